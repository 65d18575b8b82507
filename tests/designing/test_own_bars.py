"""The engineer's own bars are kept, checked and drawn."""

import pytest
import tomlkit
from hypothesis import given, settings
from hypothesis import strategies as st

import bimseismic
from bimseismic import pipeline
from bimseismic.inputs import bar_words
from bimseismic.writers.model_file import model_text
from tests.designing.buildings import checks_of, dual_storey
from tests.typed import grid_storey, tables


def project(tmp_path, bars, storey=None):
    path = tmp_path / "own.toml"
    data = tables([storey or grid_storey((0, 5, 10), (0, 5), repeat=2)]) | {"bars": bars}
    path.write_text(tomlkit.dumps(data), encoding="utf-8")
    return bimseismic.load(path)


def designed(*arguments):
    return pipeline.design_analysed(*pipeline.analyse_blocks(project(*arguments)))


@pytest.mark.parametrize(
    "words", ["8Ø16", "8ø16", " 8 φ 16", "8Φ16", "8%%c16", "8fi16", "8f16", "8⌀16"]
)
def test_a_group_as_people_type_it(words):
    assert bar_words.group(words, "") == (8, 16)


@pytest.mark.parametrize("words", ["Ø8/10/20", "Ø8/20/10", "8/10-20", "φ8 / 20 / 10,0"])
def test_the_closer_spacing_is_at_the_ends(words):
    assert bar_words.hoops(words, "") == (8, 100, 200)


@settings(derandomize=True, max_examples=200)
@given(st.text("0123456789Øø/.,- fx", max_size=9))
def test_any_words_are_read_or_refused(words):
    for read in (bar_words.group, bar_words.hoops, bar_words.mesh):
        try:
            found = read(words, "bars[1]")
        except bimseismic.InputError as error:
            assert "bars[1]" in error.message("en")
        else:
            assert all(0 < value < 1000 for value in found)


def test_bars_are_kept_caged_and_written_back(tmp_path):
    own = [
        {"member": "S*", "bars": "12Ø18", "hoops": "Ø10/8/15"},
        {"member": "KZ01", "top": "3Ø18", "bottom": "4Ø18", "top_extra": ["2Ø14", "yok"], "hoops": "Ø10/9/18"},
    ]  # fmt: skip
    outcome = designed(tmp_path, own)
    for column in outcome.design.columns.values():
        assert [d for *_, d in column.bars] == [18] * 12
        assert (column.ties.diameter, column.ties.spacing_end, column.ties.spacing_mid) == (
            10,
            80,
            150,
        )
    caged = {(b.role, b.count, b.diameter) for b in outcome.cage.bars if b.member == "KZ01"}
    assert caged >= {("top", 3, 18), ("bottom", 4, 18), ("top_extra", 2, 14)}
    bars = outcome.design.beams["KZ01"]
    assert (bars.top_extra[1].count, bars.stirrups.spacing_end, bars.stirrups.spacing_mid) == (
        0,
        90,
        180,
    )
    (tmp_path / "model.toml").write_text(model_text(outcome.project), encoding="utf-8")
    assert bimseismic.load(tmp_path / "model.toml").settings.bars == outcome.project.settings.bars


def test_the_meshes_of_a_slab_and_a_raft_are_kept(tmp_path):
    own = [
        {"member": "DZ01", "bottom_x": "Ø12/15", "top": "Ø12/12.5"},
        {"member": "RD1", "bottom": "Ø20/15"},
    ]
    project(tmp_path, own)
    soil = {"site.bearing_resistance": 300, "site.subgrade_modulus": 30000}
    found = bimseismic.design(bimseismic.load(tmp_path / "own.toml", soil)).to_dict()
    members = {member["name"]: member["reinforcement"] for member in found["members"]}
    assert members["DZ01"]["bottom"]["x"] == {"diameter": 12, "spacing": 0.15}
    assert (members["RD1"]["bottom_y"]["diameter"], members["RD1"]["bottom_y"]["spacing"]) == (
        20,
        0.15,
    )
    assert {"bottom", "top_extra"} <= {
        b["role"] for b in found["bars"] if (b["member"][0], b["diameter"]) == ("D", 12)
    }


def test_too_few_bars_are_kept_and_fail(tmp_path):
    own = [
        {"member": "SZ01", "bars": "4Ø12", "hoops": "Ø6/30"},
        {"member": "KZ01", "bottom": "2Ø8", "bottom_extra": "0", "hoops": "Ø6/40"},
        {"member": "KZ03", "bottom": "16Ø25"},
        {"member": "PZ01", "end_bars": "4Ø12", "horizontal": "Ø8/40"},
    ]
    outcome = designed(tmp_path, own, dual_storey(repeat=4))

    def failed(name):
        return {id for id, check in checks_of(outcome, name).items() if check.status == "fail"}

    assert failed("KZ01") >= {
        "beam.sagging",
        "beam.min_steel",
        "beam.stirrup_diameter",
        "beam.stirrup_spacing",
    }
    assert failed("KZ03") >= {"beam.bar_spacing", "beam.max_steel"}
    assert failed("SZ01") and failed("PZ01")
    assert outcome.design.walls["PZ01"].horizontal.spacing == 400


@pytest.mark.parametrize(
    ("bars", "words"),
    [
        ([{"member": "S999", "bars": "8Ø16"}], ["bars[1].bars", "S999"]),
        ([{"member": "SZ01", "top": "3Ø16"}], ["bars[1].top", "column: bars, hoops"]),
        ([{"member": "SZ01"}], ["bars[1]"]),
        ([{"member": "SZ01", "bars": "8Ø17"}], ["bars[1].bars", "17 mm"]),
        ([{"member": "SZ01", "hoops": "Ø8/100/200"}], ["bars[1].hoops", "cm"]),
        ([{"member": "KZ01", "web": "3Ø12"}], ["bars[1].web", "even"]),
        ([{"member": "KZ01", "top": "3Ø16"}, {"member": "KZ02", "top": "3Ø14"}], ["KZ01, KZ02"]),
    ],
)
def test_bars_that_cannot_be_kept_are_refused(tmp_path, bars, words):
    with pytest.raises(bimseismic.InputError) as refusal:
        designed(tmp_path, bars)
    assert all(word in refusal.value.message("en") for word in ("own.toml", *words))
