"""Whole foundations under small typed buildings."""

import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import shapely

from bimseismic.analysis.foot_loads import CX, HX, P, foot_loads
from bimseismic.designing.foundations.results import FootingWish, Spaced
from bimseismic.designing.foundations.run import with_foundation
from bimseismic.loading import framed
from bimseismic.model.errors import InputError
from bimseismic.model.project import InputFile, Project
from bimseismic.model.settings import Settings
from bimseismic.model.survey import Layer, Shape, Survey
from bimseismic.pipeline import run_design
from bimseismic.writers.booklet import write_booklet
from bimseismic.writers.drawings.context import Context
from bimseismic.writers.drawings.foundation_bars import foundation_bars
from bimseismic.writers.model_file import model_text
from bimseismic.writers.results import results_of
from tests.support import evaluated
from tests.typed import grid_storey, rectangle, tables, with_walls

XS, YS = (0, 5, 10), (0, 4.5)
SOIL = {"site.bearing_resistance": 300, "site.subgrade_modulus": 30_000}
LINES = [([0, y], [10, y]) for y in YS] + [([x, 0], [x, 4.5]) for x in XS]
LONG = [([-1, y], [11, y]) for y in YS] + [([x, -1], [x, 5.5]) for x in XS]
PADS = [{"at": [x, y], "size": [3.2, 3.2], "thickness": 0.7} for x in XS for y in YS]
TIES = [{"start": a, "end": b, "size": [0.5, 0.7]} for a, b in LINES]
KINDS = {
    "sized": {},
    "skew raft": {
        "footings": [{"outline": [[-2, -3], [13, -1.5], [12.2, 7], [-2.8, 5.5]], "thickness": 0.7}]
    },
    "pads": {"footings": PADS, "beams": TIES},
    "strips": {
        "footings": [
            {"start": a, "end": b, "width": 1.5, "thickness": 0.3, "top": -0.7} for a, b in LONG
        ],
        "beams": [{"start": a, "end": b, "size": [0.6, 1.0]} for a, b in LONG],
    },
}
EDITIONS = {
    "DBYBHY-2007": {"site.zone": 1, "site.soil_2007": "Z2"},
    "ABYYHY-1998": {"site.zone": 1, "site.soil_2007": "Z2"},
    "ABYYHY-1975": {"site.zone": 1, "site.ground_period": 0.42},
}


def project(foundation, settings=SOIL, storeys=None):
    data = tables(storeys or [grid_storey(XS, YS, repeat=2)], settings)
    checked = Settings.model_validate(data | {"foundation": foundation})
    return Project(checked, framed(checked, None)[0], (InputFile(Path("typed.toml"), ""),))


@cache
def designed(kind):
    return run_design(project(KINDS[kind]))


def again(outcome, foundation=None, wishes=None, **site):
    """The same building on another foundation or soil."""
    own = project(foundation or {}, SOIL | {f"site.{key}": value for key, value in site.items()})
    return with_foundation(
        outcome.design, own.building, outcome.analysis, own.settings, wishes
    ).foundation


def failing(foundation):
    return {check.id for check in foundation.checks if check.status == "fail"}


def unchecked(foundation):
    return {check.id for check in foundation.checks if check.status == "not_checked"}


def worst(foundation, id):
    return max((check for check in foundation.checks if check.id == id), key=lambda c: c.ratio)


@pytest.mark.parametrize("kind", KINDS)
def test_an_ordinary_foundation_passes_and_its_formulas_give_its_numbers(kind):
    foundation = designed(kind).design.foundation
    assert {check.status for check in foundation.checks} == {"pass"}
    assert set(foundation.starter_depths) == {f.name for f in designed(kind).project.building.feet}
    for check in foundation.checks:
        for step in (step for step in (*check.steps, check.demand, check.capacity) if step.formula):
            assert evaluated(step) == pytest.approx(step.result)


@pytest.mark.parametrize("kind", KINDS)
def test_every_bar_lies_in_the_concrete_with_its_cover(kind):
    outcome = designed(kind)
    parts = outcome.design.foundation.parts
    bars = [bar for bar in outcome.cage.bars if bar.member in parts]
    assert {bar.member for bar in bars} == set(parts)
    for bar in bars:
        part, inset = parts[bar.member], 0.05 + bar.diameter / 2000 - 1e-3
        assert sum(row.copies for row in bar.rows) == bar.count
        assert bar.length <= 12
        for row in bar.rows:
            shape = np.add(row.origin, np.array(bar.points) @ (row.x, row.y))
            points = (shape + np.arange(row.copies)[:, None, None] * row.step).reshape(-1, 3)
            assert shapely.intersects_xy(part.footprint.buffer(-inset), *points[:, :2].T).all()
            assert (
                part.bottom + inset <= points[:, 2].min() <= points[:, 2].max() <= part.top - inset
            )


@pytest.mark.parametrize("kind", KINDS)
def test_each_bar_is_on_one_sheet_and_each_part_in_the_results(kind, tmp_path):
    outcome = designed(kind)
    parts = outcome.design.foundation.parts
    drawn = [bar for view in foundation_bars(Context(outcome)).views for bar in view.bars]
    assert sorted(map(id, drawn)) == sorted(id(b) for b in outcome.cage.bars if b.member in parts)
    listed = [m["name"] for m in results_of(outcome)["members"] if m["kind"] == "foundation"]
    assert listed == list(parts)
    if kind == "pads":
        write_booklet(outcome, tmp_path / "booklet.pdf")


def test_concrete_is_counted_once():
    between = 2 * 2 * (5 - 3.2) + 3 * (4.5 - 3.2)
    expected = 6 * 3.2**2 * 0.7 + between * 0.5 * 0.7
    assert designed("pads").cage.foundation.concrete == pytest.approx(expected)


@pytest.mark.parametrize("method", ["equivalent", "modal"])
def test_the_feet_carry_an_earthquake_that_overturns(method):
    storeys = [with_walls(grid_storey(XS, YS, repeat=4), ([0, 0], [5, 0]), ([0, 4.5], [5, 4.5]))]
    settings = {"analysis.method": method, "project.code": "DBYBHY-2007", **EDITIONS["DBYBHY-2007"]}
    outcome = run_design(project({}, settings, storeys))
    building, along = outcome.project.building, outcome.analysis.directions[0]
    loads = foot_loads(building, outcome.analysis)
    xs = np.array([member.footprint.centroid.x for member in loads.members])
    rows = [i for i, name in enumerate(loads.names) if name.startswith("0.9G") and loads.seismic[i]]
    forces = loads.forces[rows]
    assert np.ptp(forces[..., P].sum(axis=1)) < 1e-3
    moments = forces[..., P] @ xs + forces[..., CX].sum(axis=1)
    overturning = np.dot(along.storey_forces, [storey.elevation for storey in building.storeys])
    within = 1e-6 if method == "equivalent" else 0.2
    assert forces[..., HX].sum(axis=1).max() == pytest.approx(along.base_shear, rel=within)
    assert np.ptp(moments) / 2 == pytest.approx(overturning, rel=within)


def test_a_pad_against_a_hand_calculation():
    """A stiff square pad, by the linear pressure under the combination that the check names."""
    outcome = designed("pads")
    pads = [pad | {"size": [4.2, 4.2], "thickness": 1.6} for pad in PADS]
    foundation = again(outcome, {"footings": pads})
    check = worst(foundation, "foundation.bearing")
    loads = foot_loads(outcome.project.building, outcome.analysis)
    row, own = loads.names.index(check.combination), foundation.footings[check.member]
    foot = [member.name for member in loads.members].index(own.feet[0])
    axial, *couples, h_x, h_y = loads.forces[row, foot]
    inside = own.footing.footprint.intersection(shapely.box(-0.25, -0.25, 10.25, 4.75))
    floor = (1.5 * loads.dead[row] + 2.0 * loads.live[row]) * inside.area
    arm = np.subtract(inside.centroid.coords[0], own.footing.footprint.centroid.coords[0])
    moments = np.abs(couples + 1.6 * np.array([h_x, h_y]) + floor * arm).sum()
    expected = (axial + floor) / 4.2**2 + 25 * 1.6 * loads.dead[row] + moments / (4.2**3 / 6)
    assert check.demand.result == pytest.approx(expected, rel=0.02)
    assert "foundation.ties" in failing(foundation)


def raft(thickness, reach):
    return {
        "footings": [
            {"outline": rectangle(-reach, -reach, 10 + reach, 4.5 + reach), "thickness": thickness}
        ]
    }


@pytest.mark.parametrize(
    ("foundation", "site", "expected"),
    [
        (raft(0.7, 1), {"bearing_resistance": 40}, {"bearing"}),
        (raft(0.7, 1), {"base_friction": 0.05}, {"sliding"}),
        (raft(0.2, 0.3), {}, {"thickness", "punching", "shear", "starter_anchorage"}),
        ({"footings": [p | {"size": [0.6, 0.9]} for p in PADS]}, {}, {"overturning", "pad_side", "pad_area"}),
        ({"footings": PADS, "beams": [t | {"size": [0.2, 0.25]} for t in TIES]}, {}, {"tie_size"}),
    ],
)  # fmt: skip
def test_checks_can_fail_and_say_the_cure(foundation, site, expected):
    found = again(designed("sized"), foundation, **site)
    assert {f"foundation.{name}" for name in expected} <= failing(found)
    assert all(check.note for check in found.checks if check.status == "fail")


def test_the_engineer_s_mesh_is_kept_and_checked():
    light = (Spaced(10, 300.0),) * 2
    found = again(designed("sized"), raft(0.7, 1), {"RD1": FootingWish(bottom=light)})
    assert [layer.base for layer in found.footings["RD1"].layers[:2]] == list(light)
    assert {"foundation.least_steel", "foundation.spacing"} <= failing(found)


def test_what_is_not_designed_says_so():
    outcome = designed("sized")
    assert unchecked(again(outcome, {"piles": True})) == {"foundation.piles"}
    assert "foundation.ground_water" in unchecked(again(outcome, water_depth=0.0))
    bare = project({}, {"site.bearing_resistance": 300})
    (check,) = with_foundation(
        outcome.design, bare.building, outcome.analysis, bare.settings
    ).foundation.checks
    assert check.status == "not_checked"
    assert "site.subgrade_modulus" in check.note.en


def test_a_raft_is_sized_when_one_foot_has_no_footing():
    found = again(designed("sized"), {"footings": PADS[1:]})
    assert [own.sized for own in found.footings.values()] == [True]
    assert any("no foundation under SZ04" in note.en for note in found.assumptions)


@pytest.mark.parametrize("code", EDITIONS)
def test_the_earlier_editions(code):
    outcome = run_design(project(KINDS["pads"], SOIL | {"project.code": code} | EDITIONS[code]))
    foundation = outcome.design.foundation
    assert {check.status for check in foundation.checks} == {"pass"}
    tie = worst(foundation, "foundation.tie_force").demand
    assert tie.result == pytest.approx(0.12 * tie.values["N_k"])


@pytest.mark.parametrize("kind", KINDS)
def test_model_toml_reads_back_the_same(kind):
    first = project(KINDS[kind])
    settings = Settings.model_validate(tomllib.loads(model_text(first)))
    assert framed(settings, None)[0][0].foundation == first.building.foundation


@pytest.mark.parametrize(
    "footing",
    [
        {"at": [40, 40], "size": [2, 2]},
        {"at": [0, 0]},
        {"at": [0, 0], "size": [2, 2], "thickness": 60},
    ],
)
def test_a_wrong_footing_is_named(footing):
    with pytest.raises(InputError, match=r"foundation.footings\[1\]"):
        project({"footings": [{"thickness": 0.6} | footing]})


def solid(name, kind, bounds, bottom, top):
    return Shape(name, kind, shapely.box(*bounds), bottom, top, layers=(Layer("Concrete"),))


def surveyed(*under, blocks=(0,)):
    shapes = list(under)
    for x0 in blocks:
        spots = [(x0 + x, y) for x in (0, 5) for y in (0, 5)]
        shapes += [
            solid(f"c{x}{y}", "column", (x - 0.2, y - 0.2, x + 0.2, y + 0.2), 100, 103)
            for x, y in spots
        ]
        shapes.append(solid(f"floor{x0}", "slab", (x0 - 0.2, -0.2, x0 + 5.2, 5.2), 102.8, 103))
    return framed(Settings(), Survey(tuple(shapes)))[0]


def test_a_model_s_slab_is_a_raft_only_if_it_is_thick():
    (thin,), (thick,) = (
        surveyed(solid("r", "slab", (-1, -1, 6, 6), 100 - h, 100)) for h in (0.15, 0.6)
    )
    assert (thin.foundation.footings, [s.source_id for s in thin.report.skipped]) == ((), ["r"])
    (found,) = thick.foundation.footings
    assert (found.kind, found.thickness, found.top, found.source_ids) == ("raft", 0.6, 0.0, ("r",))
    assert thick.report.skipped == ()


def test_piles_and_a_common_raft_are_noticed():
    common = solid("r", "footing", (-1, -1, 12, 6), 99.4, 100)
    assert [block.foundation.shared for block in surveyed(common, blocks=(0, 6))] == [True, True]
    pile = replace(solid("p", "footing", (0, 0, 0.6, 0.6), 88, 99.4), types=("IfcPile",))
    assert surveyed(common, pile)[0].foundation.piles


def test_the_rafts_of_two_blocks_do_not_overlap():
    settings = Settings.model_validate(tables([], SOIL))
    rafts = []
    for block in surveyed(blocks=(0, 6)):
        outcome = run_design(Project(settings, (block,), (InputFile(Path("two.ifc"), ""),)))
        rafts += outcome.design.foundation.parts.values()
    assert len({own.name for own in rafts}) == 2
    assert rafts[0].footprint.distance(rafts[1].footprint) == pytest.approx(0.05, abs=0.005)
