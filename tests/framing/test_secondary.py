"""What an import takes as weight, closes or approximates, and what it still refuses."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from shapely import Point, box

from bimseismic.framing import frame
from bimseismic.model.errors import InputError
from bimseismic.model.survey import Level, Survey
from bimseismic_adapters.ifc.sections import prism
from tests.framing.plans import (
    WALL_RATIO,
    assert_accounted,
    assert_same,
    assumed,
    drawn_frame,
    solid,
)

BASEMENT = (Level("Bodrum", 0), Level("Zemin", 3))


def framed(*more, frame_shapes=None, **survey):
    shapes = (*(frame_shapes or drawn_frame()), *more)
    building = frame(Survey(shapes, **survey), WALL_RATIO)
    assert_accounted([shape.source_id for shape in shapes], building)
    return building


def without(*ids):
    return [shape for shape in drawn_frame() if shape.source_id not in ids]


@pytest.mark.parametrize("flag", [None, True, False])
def test_a_wall_that_stands_on_a_slab_is_weight(flag):
    building = framed(solid("w", "wall", (1, 2, 5, 2.2), 3, 5.85, load_bearing=flag))
    assert not building.walls
    assert [load.dead for load in building.line_loads] == approx([0.2 * 25 * 2.85])
    assert assumed(building, "do not continue to the foundation")


def test_a_wall_on_a_beam_stays_a_wall_for_the_code_to_judge():
    (wall,) = framed(solid("w", "wall", (1, -0.1, 5, 0.1), 3, 6, load_bearing=True)).walls
    assert wall.foot


def test_a_wall_marked_not_bearing_is_infill_in_a_frame_but_a_core_is_not():
    core = solid("core", "wall", (1, 2, 5, 2.25), 0, 6, load_bearing=False)
    filling = solid("filling", "wall", (0.2, -0.1, 5.8, 0.1), 0, 6, load_bearing=False)
    assert [wall.source_ids for wall in framed(core, filling).walls] == [("core",)] * 2
    in_basement = framed(filling, levels=BASEMENT).walls
    assert [wall.storey for wall in in_basement] == [0]


def test_a_pergola_beam_is_weight_but_a_floor_beam_without_support_is_refused():
    (weight,) = framed(solid("b", "beam", (1, 6, 5, 6.2), 5.3, 6)).area_loads
    assert (weight.storey, weight.dead) == (1, approx(0.7 * 25))
    with pytest.raises(InputError, match=r'No support for K.*id = "b" and use = "infill"'):
        framed(solid("b", "beam", (1, 2, 5, 2.3), 5.4, 6))


def test_a_gap_of_forty_centimetres_is_closed():
    short = solid("bx000", "beam", (0.2, -0.15, 5.4, 0.15), 2.4, 3)
    building = framed(short, frame_shapes=without("bx000"))
    assert_same(building, framed())
    assert assumed(building, "50 cm short")


def test_a_stair_head_on_the_roof_slab_is_weight():
    corners = [(x, y) for x in (1, 3) for y in (1, 3)]
    posts = [solid(f"p{x}{y}", "column", (x, y, x + 0.25, y + 0.25), 6, 8.3) for x, y in corners]
    building = framed(*posts, solid("lid", "slab", (1, 1, 3.25, 3.25), 8.3, 8.45))
    assert len(building.storeys) == 2
    assert [(a.storey, a.dead) for a in building.area_loads] == [(1, approx(3.75))]
    posts_weight = sum(load.dead * load.length for load in building.line_loads)
    assert posts_weight == approx(4 * 0.25**2 * 2.3 * 25, rel=1e-2)


def test_paving_a_garden_wall_and_a_lone_post_are_no_part_of_the_structure():
    outside = [
        solid("paving", "slab", (-4, -3, -0.15, 8), 2.6, 2.8),
        solid("garden", "wall", (10.2, 4.9, 18, 5.1), 0, 3),
        solid("post", "column", (20, 0, 20.3, 0.3), 0, 3),
    ]
    building = framed(*outside, levels=BASEMENT)
    assert_same(building, framed(levels=BASEMENT))


def test_columns_beside_a_basement_stand_on_the_ground():
    upper = [shape for shape in drawn_frame() if shape.top > 4]
    building = framed(*upper, frame_shapes=drawn_frame((0, 6), storeys=1), levels=BASEMENT)
    assert [j.at for j in building.joints if j.fixed and j.level] == [(10, 5), (10, 0)]


def test_a_lift_pit_does_not_lower_the_base():
    building = framed(solid("lift", "wall", (1, 2, 3, 2.2), -1.5, 6))
    assert [storey.height for storey in building.storeys] == [3, 3]


def test_a_floor_with_a_step_is_one_floor():
    bays = [
        solid("high", "slab", (-0.15, -0.15, 6, 5.15), 2.85, 3),
        solid("low", "slab", (6, -0.15, 10.15, 5.15), 2.15, 2.3),
    ]
    building = framed(*bays, frame_shapes=without("s0"))
    assert_same(building, framed(), without=["source_ids"])
    assert assumed(building, "short columns at the step are not checked")


def test_a_column_that_leans_a_little_is_upright_in_each_storey():
    plan = np.array([[1.0, 0, 0], [0, 1, 0]])
    mesh = prism(box(9.8, 4.8, 10.2, 5.2), np.zeros(3), plan, np.array([0.12, 0, 6]))
    leaning = solid("c", "column", (9.8, 4.8, 10.32, 5.2), 0, 6, triangles=mesh)
    building = framed(leaning, frame_shapes=without("c021", "c121"))
    own = [column for column in building.columns if column.source_ids == ("c",)]
    assert [column.at[0] for column in own] == approx([10.03, 10.09], abs=1e-3)
    assert {column.section.size for column in own} == {(0.4, 0.4)}


def test_a_curved_beam_is_a_chain_of_chords_between_its_supports():
    centre = Point(10, 2.5)
    band = (centre.buffer(2.65) - centre.buffer(2.35)) & box(10, -9, 20, 9)
    building = framed(replace(solid("arc", "beam", (0, 0, 1, 1), 2.4, 3), footprint=band))
    chain = [beam for beam in building.beams if beam.source_ids == ("arc",)]
    assert sum(beam.length for beam in chain) == approx(np.pi * 2.5, rel=0.02)
    assert {beam.width for beam in chain} == {0.3}
    assert len({end.joint for beam in chain for end in beam.ends}) == len(chain) + 1
    assert sum(end.support == "column" for beam in chain for end in beam.ends) == 2


def test_the_architects_marks_are_kept_unless_they_mark_a_type():
    marks = {"c000": "S101 (40/40)", "bx000": "K7", "c010": "C1", "c011": "C1", "c020": "Kolon 3"}
    shapes = [replace(s, name=marks.get(s.source_id, "")) for s in drawn_frame()]
    names = {m.source_ids[0]: m.name for m in framed(frame_shapes=shapes).members.values()}
    assert [names[key] for key in marks] == ["S101", "K7", "SZ05", "SZ02", "SZ06"]
    assert len(set(names.values())) == len(names)
