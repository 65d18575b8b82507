"""`compare`, and its percentages against M. Çoban's MSc thesis (Sakarya University, 2009)."""

import json
from functools import cache

import pypdfium2
import pytest

from bimseismic.comparing import (
    ComparedMember,
    Figures,
    change,
    compare_editions,
    mean_steel_changes,
    member_rules,
)
from bimseismic.designing.results import GivenBars
from bimseismic.designing.run import design_members
from bimseismic.writers.comparison import comparison_results, write_comparison
from tests.designing.buildings import dual, dual_storey, random_building
from tests.support import shared
from tests.typed import analysed, grid_storey

KEYS = {"N": "n", "Mx": "mx", "My": "my", "As": "steel"}
OLD_SITE = {"site.zone": 1, "site.soil_2007": "Z4", "site.ground_period": 0.8}


@cache
def coban():
    return json.loads(shared("reference/coban-2009-editions.json").read_text(encoding="utf-8"))


def as_compared(row):
    figures = {
        code: Figures(
            row["member"], None, {new: row[code][old] for old, new in KEYS.items()}, False
        )
        for code in ("1975", *row["increase_percent"])
    }
    return ComparedMember(row["member"], row["kind"], row["storey"], figures)


@pytest.mark.parametrize("building", ["1", "2", "4", "6"])
def test_the_thesis_percentages(building):
    case, tested = coban()["published"][building], 0
    members = [as_compared(row) for row in case["members"]]
    for row, member in zip(case["members"], members, strict=True):
        for code, printed in row["increase_percent"].items():
            for key, expected in printed.items():
                if expected is not None and f"{code}.{key}" not in row.get("skip_increase", ()):
                    assert member.change(code, KEYS[key]) == pytest.approx(expected, abs=0.3)
                    tested += 1
    assert tested > 75
    for kinds, codes in coban()["recomputed"]["cases"][building][
        "mean_steel_increase_percent"
    ].items():
        for code, means in codes.items():
            found = mean_steel_changes(members, code)
            assert {s: found[kinds[:-1], int(s)] for s in means} == pytest.approx(means, abs=0.3)
            shears = (case[each]["base_shear"] for each in ("1975", code))
            assert change(*shears) == pytest.approx(case[code]["increase_percent"], abs=0.3)


def projects(storeys, codes, settings):
    return [
        analysed(storeys, OLD_SITE | settings | {"project.code": code}).project for code in codes
    ]


@cache
def old_frame():
    """With the weights, the period, the materials and the factors of the thesis's first building."""
    settings = {
        "loads.storey_weights": [3005, 2936, 2936, 2936, 2936, 2993],
        "analysis.periods": 0.511,
        "analysis.method": "equivalent",
        "building.ductility": "limited",
        "building.k": 1.0,
        "materials.concrete": "C16",
        "materials.steel": "S220",
        "project.language": "en",
    }
    storey = grid_storey((0, 4.7, 9.3, 14), (0, 4.1, 8.2, 12.3), column=(0.55, 0.55), repeat=6)
    return compare_editions(projects([storey], ["ABYYHY-1975", "DBYBHY-2007"], settings))


def test_a_1975_frame_under_2007():
    compared = old_frame()
    results = json.loads(json.dumps(comparison_results(compared), allow_nan=False))["comparison"]
    changes = results["changes"]["DBYBHY-2007"]["x"]
    assert changes["base_shear"] == pytest.approx(149.9, abs=0.3)
    assert changes["storey_forces"][-1] == pytest.approx(100 * (1425.18 / 513.33 - 1), abs=0.3)
    assert results["status"]["DBYBHY-2007"] == "fail"
    short = {(each["cause"], each["id"]) for each in results["insufficient"]["DBYBHY-2007"]}
    assert {
        ("bars", "column.strength"),
        ("bars", "beam.hogging"),
        ("bars", "column.tie_spacing"),
    } <= short
    for each in compared.shortfalls["DBYBHY-2007"]:
        redesigned = next(
            c
            for c in compared.designs["DBYBHY-2007"].checks
            if (c.member, c.id) == (each.member, each.check.id)
        )
        assert (redesigned.status == "fail") == (each.cause == "section")


@pytest.mark.parametrize("build", [dual, lambda: random_building(1)])
def test_a_design_given_its_own_bars_has_the_same_checks(build):
    designed = build()
    design, project = designed.design, designed.project
    given = GivenBars(design.beams, design.columns, design.walls)
    again = design_members(
        project.building,
        designed.analysis,
        project.settings.materials,
        member_rules(designed),
        given,
    )
    ratios = {(check.member, check.id): check.ratio or 0 for check in again.checks}
    for check in (check for check in design.checks if check.id != "foundation.design"):
        assert ratios[check.member, check.id] == pytest.approx(check.ratio or 0, rel=1e-3), check


@cache
def four_editions():
    """One wall is 6.4 times as long as it is thick: a column to 1998 and 2007."""
    storey = dual_storey(repeat=3)
    storey["walls"][0]["thickness"] = 0.55
    codes = ["ABYYHY-1975", "ABYYHY-1998", "DBYBHY-2007", "TBDY-2018"]
    return compare_editions(projects([storey], codes, {}))


def test_members_are_matched_by_their_places():
    compared = four_editions()
    baseline = compared.designs["ABYYHY-1975"].project.building
    for member in compared.members:
        for code, own in member.figures.items():
            other = compared.designs[code].project.building.members[own.name]
            assert (
                other.footprint.centroid.distance(baseline.members[member.name].footprint.centroid)
                < 0.05
            )
    assert compared.unmatched("TBDY-2018") == []
    thick = {wall.name for wall in baseline.walls if wall.thickness > 0.5}
    assert len(thick) == 3
    assert set(compared.unmatched("DBYBHY-2007")) == thick


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (old_frame, ["Members That Would No Longer Suffice", "4436 (+150.0)", "Steel grade"]),
        (four_editions, ["Artık Yeterli Olmayan Elemanlar", "ABYYHY 1998", "Perdeler"]),
        (lambda: compare_editions([dual().project]), ["Özet"]),
    ],
)
def test_the_document(build, words, tmp_path):
    write_comparison(build(), tmp_path / "comparison.pdf")
    pages = pypdfium2.PdfDocument(tmp_path / "comparison.pdf")
    text = " ".join(page.get_textpage().get_text_range() for page in pages)
    assert [each for each in words if each not in text] == []
