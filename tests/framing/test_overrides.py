import tomllib
from dataclasses import replace

import pytest
from pytest import approx
from shapely import Polygon, affinity

import bimseismic
from bimseismic.loading import framed
from bimseismic.model.errors import InputError
from bimseismic.model.materials import Concrete
from bimseismic.model.project import Project
from bimseismic.model.settings import Settings
from bimseismic.model.survey import Layer, Level, Survey
from bimseismic.writers.model_file import model_text
from tests.framing.plans import assert_accounted, assert_same, assumed, bays, drawn_frame, solid
from tests.support import SAMPLE

LEVELS = (Level("Zemin Kat", 0), Level("Çatı Katı", 3))
WALL = solid("w", "wall", (2, -0.15, 4, 0.15), 0, 6, name="DIŞ Duvar 30", drawing_layer="A-DUVAR")
BRICK = replace(WALL, layers=(Layer("Tuğla"),), types=("IfcWall", "Tip 7"))


def overridden(*rules, shapes=(BRICK,), frame=None):
    shapes = (*(frame or drawn_frame()), *shapes)
    (building,), _ = framed(Settings.model_validate({"overrides": rules}), Survey(shapes, LEVELS))
    assert_accounted([shape.source_id for shape in shapes], building)
    return building


@pytest.mark.parametrize(
    "choice",
    [
        {"id": "w"},
        {"name": "dis duvar*"},
        {"type": ["Tip ?", "other"]},
        {"layer": "a-duvar"},
        {"material": "TUĞLA"},
        {"kind": "wall", "region": [[1, -1], [5, 1]]},
    ],
)
def test_an_element_is_chosen_in_each_way(choice):
    building = overridden({**choice, "use": "wall"})
    assert [(w.start, w.end, w.thickness) for w in building.walls] == [((2, 0), (4, 0), 0.3)] * 2
    assert assumed(building, "overrides[1] of the project file sets use = wall")


def test_concrete_becomes_infill_or_nothing_and_the_last_rule_wins():
    infill, ignore = ({"id": "w", "use": use} for use in ("infill", "ignore"))
    building = overridden(ignore, infill, shapes=[WALL])
    assert not building.walls
    assert [load.dead for load in building.line_loads] == approx([0.3 * 25 * 2.4] * 2)
    building = overridden(infill, ignore, shapes=[WALL])
    assert (building.walls, building.line_loads) == ((), ())
    assert "overrides[2]" in building.report.skipped[0].reason.en


@pytest.mark.parametrize("storey", ["çatı*", 1])
def test_a_wall_through_two_storeys_is_overruled_in_one(storey):
    building = overridden({"id": "w", "storey": storey, "use": "infill"}, shapes=[WALL])
    assert [wall.storey for wall in building.walls] == [0]
    assert [(load.storey, load.dead) for load in building.line_loads] == [(0, approx(18))]


def test_the_refusal_of_a_floating_column_names_the_override_that_cures_it():
    more = [
        solid("post", "column", (13.8, -0.2, 14.2, 0.2), 3, 6),
        solid("arm", "beam", (10.2, -0.15, 13.8, 0.15), 5.4, 6),
    ]
    with pytest.raises(InputError, match='id = "post" and on_ground = true'):
        overridden(shapes=more)
    building = overridden({"id": "post", "on_ground": True}, shapes=more)
    assert [joint.at for joint in building.joints if joint.fixed and joint.level] == [(14, 0)]


def test_a_new_section_moves_the_faces_of_the_beams():
    building = overridden({"name": "SZ04", "size": [0.8, 0.4]})
    assert building.members["SZ04"].section.size == (0.8, 0.4)
    faces = {b.name: b.ends[0].face for b in building.beams if b.ends[0].member == "SZ04"}
    assert sorted(faces.values()) == approx([0.2, 0.4])
    assert sum(column.section.size == (0.4, 0.4) for column in building.columns) == 11


RULES = (
    {"storey": "Z", "kind": ["column", "wall"], "concrete": "c40/50"},
    {"kind": "beam", "storey": "1", "size": [0.25, 0.5]},
    {"region": [[6, 0], [10, 5]], "storey": "Z", "live": 5, "finishes": 2.5, "thickness": 0.2},
    {"region": [[1, 1], [3, 4]], "storey": "1", "area_load": 10},
    {"name": "KZ01", "line_load": 4},
    {"line": [[1, 2], [5, 2]], "line_load": 3},
)


def assert_follows_the_rules(building):
    stronger = {m.name for m in building.members.values() if m.concrete == Concrete(40)}
    assert stronger == {f"SZ0{n}" for n in range(1, 7)}
    assert {(b.storey, b.width, b.depth) for b in building.beams} == {(0, 0.3, 0.6), (1, 0.25, 0.5)}
    slabs = {s.name: (s.live, s.finishes, s.thickness) for s in building.slabs if s.live}
    assert slabs == {"DZ02": (5, 2.5, 0.2)}
    areas = [(a.storey, a.dead * Polygon(a.outline).area) for a in building.area_loads]
    assert areas == [(1, approx(60))]
    lines = [(line.storey, line.dead * line.length) for line in building.line_loads]
    assert lines == [(0, approx(24)), (0, approx(12)), (1, approx(12))]


def test_materials_and_loads_by_storey_region_and_member_read_back():
    building = overridden(*RULES, shapes=())
    assert_follows_the_rules(building)
    text = model_text(Project(Settings.model_validate({"overrides": RULES}), (building,), ()))
    (again,), _ = framed(Settings.model_validate(tomllib.loads(text)), None)
    assert_same(again, building, within=1e-4)


def test_the_same_rules_work_on_typed_storeys():
    given = {"storeys": [bays((0, 6, 10), repeat=2)], "overrides": RULES}
    assert_follows_the_rules(*framed(Settings.model_validate(given), None)[0])


def test_the_rules_survive_a_revision_with_new_ids():
    revised = [replace(shape, source_id=f"new{n}") for n, shape in enumerate(drawn_frame()[::-1])]
    assert_follows_the_rules(overridden(*RULES, shapes=(), frame=revised))


def test_a_region_is_in_the_architects_coordinates():
    def moved(outline):
        return affinity.translate(affinity.rotate(outline, 30, (0, 0)), 4e5, 4e6)

    frame = [replace(shape, footprint=moved(shape.footprint)) for shape in drawn_frame()]
    region = moved(Polygon([(6, 0), (10, 0), (10, 5), (6, 5)])).exterior.coords[:-1]
    building = overridden({"region": region, "live": 5}, shapes=(), frame=frame)
    assert [slab.name for slab in building.slabs if slab.live] == ["DZ02", "D102"]


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ({"id": "gone", "use": "ignore"}, "finds nothing that it can apply to (id = 'gone')"),
        ({"storey": "Bodrum", "concrete": "C35"}, "finds nothing"),
        ({"kind": "column", "live": 3, "concrete": "C35"}, "finds nothing"),
        ({"line": [[30, 0], [35, 0]], "line_load": 3}, "finds nothing"),
        ({"id": "w"}, "changes nothing"),
        ({"live": 3}, "chooses nothing"),
        ({"storey": "Z", "size": [0.4, 0.4]}, "two kinds: beam, column"),
        ({"kind": "column", "size": [40, 60]}, "not cm or mm"),
        ({"id": "w", "use": "ignore", "concrete": "C35"}, "together: use, concrete"),
        ({"region": [[0, 0], [0, 5]], "live": 3}, "no area"),
    ],
)
def test_a_rule_that_cannot_work_stops_the_run(rule, words):
    with pytest.raises(InputError) as refusal:
        overridden({"id": "w", "use": "infill"}, rule)
    assert words in str(refusal.value)
    assert refusal.value.place == "overrides[2]"


def test_a_drawing_is_overruled_by_layer_and_by_kind():
    overrides = [
        {"layer": "duvar gaz*", "use": "ignore"},
        {"kind": "column", "storey": "Z", "size": [0.7, 0.7]},
    ]
    project = bimseismic.load(SAMPLE / "apartment-plans.toml", {"overrides": overrides})
    building = project.building
    assert {c.section.size for c in building.columns if c.storey == 1} == {(0.7, 0.7)}
    aerated = {s.source_id for s in project.survey.shapes if "GAZBETON" in s.drawing_layer}
    assert aerated and aerated <= {entry.source_id for entry in building.report.skipped}
