"""Other people's exports, against the figures in their manifest, and our own sample."""

import subprocess
import sys
from functools import cache

import ifcopenshell
import ifcopenshell.validate
import pytest
from pytest import approx

from bimseismic.framing import frame
from bimseismic.model.errors import InputError
from bimseismic.model.source import Source
from bimseismic_adapters.ifc import read
from tests.framing.plans import WALL_RATIO, assert_accounted, assert_same, assumed
from tests.support import SAMPLE, shared

CLASSES = ("IfcColumn", "IfcBeam", "IfcWall", "IfcSlab", "IfcStair", "IfcRoof", "IfcFooting")


@cache
def imported(path):
    building = frame(read(path, Source(file=path.name)), WALL_RATIO)
    model = ifcopenshell.open(path)
    assert_accounted([e.GlobalId for name in CLASSES for e in model.by_type(name)], building)
    return building


def real(name):
    return imported(shared(f"ifc/{name}.ifc"))


def test_the_nine_storey_frame():
    building = real("frame-9-storey")
    assert [storey.height for storey in building.storeys] == [4] * 9
    assert (len(building.columns), len(building.beams), len(building.walls)) == (180, 279, 0)
    assert sum(column.section.area * 4 for column in building.columns) == approx(115.2)
    assert sum(b.width * b.depth * b.clear_span for b in building.beams) == approx(170.21, rel=2e-3)
    assert sorted(load.storey for load in building.line_loads) == sorted(list(range(-1, 8)) * 4)
    assert [(load.kind, load.storey) for load in building.area_loads] == [("roof", 8)] * 4
    assert assumed(building, "cast in place")


def test_columns_through_two_storeys_are_split():
    building = real("frame-2-storey-rebar")
    assert [storey.height for storey in building.storeys] == [4.3, 2.8]
    assert [sum(c.storey == s for c in building.columns) for s in (0, 1)] == [11, 8]
    assert len(building.beams) == 25


def test_two_exporters_give_the_same_box():
    one, other = real("box-archicad"), real("box-vectorworks")
    assert (len(one.columns), len(one.walls), len(one.slabs)) == (8, 8, 2)
    assert [storey.elevation for storey in one.storeys] == [
        storey.elevation for storey in other.storeys
    ]
    for name, member in one.members.items():
        assert member.footprint.symmetric_difference(other.members[name].footprint).area < 1e-3
    assert_same(one.columns, other.columns, without=["source_ids"])
    # The window as ifcopenshell cuts it from the solid, without its reveal.
    assert [(o.width, o.height) for wall in one.walls for o in wall.openings] == [(1.988, 1.2)]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("refuse-steel-frame", "8 steel columns"),
        ("refuse-masonry-row", "154 masonry walls"),
        ("refuse-timber-house", "17 timber slabs"),
        ("refuse-electrical-feet", r"building services \(99\)"),
        ("refuse-spaces-only", r"rooms \(732\)"),
        ("tower-analysis-model", "analysis model"),
        ("office-flat-slab", "No support under P"),
        ("two-blocks-georeferenced", "No support under P"),
        ("villa-split-level", "No support"),
    ],
)
def test_what_cannot_be_framed_is_refused_with_the_reason(name, words):
    with pytest.raises(InputError, match=words):
        real(name)


def test_the_sample_is_what_its_script_writes_and_is_valid(tmp_path):
    made = tmp_path / "apartment.ifc"
    subprocess.run([sys.executable, "-B", SAMPLE / "make_sample.py", made], check=True)
    assert made.read_bytes() == (SAMPLE / "apartment.ifc").read_bytes()
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(ifcopenshell.open(made), log)
    assert log.statements == []


def test_every_element_of_the_sample_is_a_member_or_a_load():
    building = imported(SAMPLE / "apartment.ifc")
    model = ifcopenshell.open(SAMPLE / "apartment.ifc")
    assert building.report.skipped == ()
    assert len(building.columns) == len(model.by_type("IfcColumn"))
    assert len(building.beams) == len(model.by_type("IfcBeam"))
    assert len(building.walls) == sum(w.Name.startswith("Perde") for w in model.by_type("IfcWall"))
    balconies = [slab for slab in model.by_type("IfcSlab") if slab.Name.startswith("Balkon")]
    assert sum(slab.balcony for slab in building.slabs) == len(balconies)
    assert [(load.kind, load.storey) for load in building.area_loads] == [
        ("stair", s) for s in range(7)
    ]
    assert {line.name for line in building.grid} == {
        a.AxisTag for a in model.by_type("IfcGridAxis")
    }
