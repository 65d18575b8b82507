from dataclasses import replace

import pytest
from pytest import approx
from shapely import Polygon, affinity

from bimseismic.framing import frame, frame_blocks, frame_typed_blocks
from bimseismic.model.errors import InputError
from bimseismic.model.settings import Settings
from bimseismic.model.survey import Survey
from tests.framing.plans import (
    WALL_RATIO,
    assert_accounted,
    assert_same,
    assumed,
    bays,
    drawn_frame,
    solid,
    typed,
    wall,
)


def beside(shapes, dx, dz=0.0):
    return [
        replace(
            s,
            source_id=f"{s.source_id}'",
            footprint=affinity.translate(s.footprint, dx),
            bottom=s.bottom + dz,
            top=s.top + dz,
        )
        for s in shapes
    ]


def blocks_of(shapes):
    blocks = frame_blocks(Survey(tuple(shapes)), WALL_RATIO)
    assert_accounted([shape.source_id for shape in shapes], *blocks)
    names = [name for block in blocks for name in block.members]
    assert len(set(names)) == len(names)
    return blocks


def test_a_joint_of_five_centimetres_parts_two_blocks_on_one_raft():
    raft = solid("raft", "slab", (-1, -1, 22, 6), -0.5, 0)
    high, low = blocks_of([*drawn_frame(), *beside(drawn_frame(storeys=1), 10.45), raft])
    assert (len(high.storeys), len(low.storeys)) == (2, 1)
    assert_same(high, frame(Survey(tuple(drawn_frame())), WALL_RATIO), without=["name", "member"])
    assert {name[:2] for name in low.members} == {"B-"}
    assert assumed(low, "joints between them")


def test_each_block_has_its_own_base_and_floors():
    lower, upper = blocks_of([*drawn_frame(), *beside(drawn_frame(), 30, dz=1.6)])
    assert (lower.placement.origin, upper.placement.origin) == ((0, 0, 0), (0, 0, 1.6))
    assert [storey.height for storey in (*lower.storeys, *upper.storeys)] == [3] * 4


def test_towers_on_a_common_podium_are_one_building():
    upper = [s for s in drawn_frame((0, 6)) + beside(drawn_frame((0, 6)), 12) if s.top > 4]
    (building,) = blocks_of([*drawn_frame((0, 6, 12, 18), storeys=1), *upper])
    assert len(building.columns) == 16


def test_a_canopy_on_posts_ties_no_blocks_and_weighs_on_both():
    posts = [solid(f"p{y}", "column", (15.8, y - 0.2, 16.2, y + 0.2), 2, 2.85) for y in (0, 5)]
    canopy = solid("canopy", "slab", (10.15, -0.2, 16.25, 5.2), 2.85, 3)
    blocks = blocks_of([*drawn_frame(), *beside(drawn_frame(storeys=1), 16, dz=-1), *posts, canopy])
    weights = [sum(a.dead * Polygon(a.outline).area for a in b.area_loads) for b in blocks]
    assert weights == approx([6.1 * 5.4 * 0.15 * 25 / 2] * 2, rel=0.1)


def test_typed_structures_that_do_not_touch_are_blocks():
    load = {"start": (21, 1), "end": (24, 1), "dead": 5}
    both = bays(**{k: v for k, v in bays((20, 25)).items() if k != "height"}, line_loads=[load])
    tall, low = frame_typed_blocks(Settings.model_validate({"storeys": [both, bays()]}), WALL_RATIO)
    assert_same(tall, typed(bays(repeat=2)), without=["name", "member"])
    assert_same(low, typed(bays((20, 25), line_loads=[load])), without=["name", "member"])


def test_wall_legs_that_meet_on_their_axes_fill_the_corner_once():
    legs = [wall((0, 0), (4, 0)), wall((0, 0), (0, 1.8)), wall((2, 0), (2, 3))]
    walls = typed({"height": 3, "walls": legs}).walls
    assert sorted((w.start, w.end) for w in walls) == [
        ((-0.15, 0), (4, 0)),
        ((0, 0.15), (0, 1.8)),
        ((2, 0.15), (2, 3)),
    ]


def test_more_storeys_or_members_than_any_building_has_are_refused():
    with pytest.raises(InputError, match="200 storeys; at most 100"):
        typed(bays(repeat=100), bays(repeat=100))
    with pytest.raises(InputError, match="at most 100000"):
        typed(bays(range(0, 160, 4), range(0, 160, 4), repeat=100))
