import math
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from bimseismic.model.errors import InputError
from tests.framing.plans import assert_same, assumed, bays, beam, beam_at, column, slab, typed, wall


def supports(found):
    return tuple(end.support for end in found.ends)


def test_a_beam_over_several_columns_is_cut_into_spans():
    building = typed(bays(xs=(0, 6, 10)))
    span = beam_at(building, 8, 0)
    assert len(building.beams) == 7
    assert (span.start, span.end) == ((6, 0), (10, 0))
    assert [(end.face, end.bearing) for end in span.ends] == [(0.2, 0.4)] * 2
    assert span.clear_span == approx(3.6)


def test_an_eccentric_beam_that_stops_at_faces_keeps_its_own_axis():
    columns = [column(0, 0, (0.6, 0.8)), column(5, 0)]
    building = typed({"height": 3, "columns": columns, "beams": [beam((0.3, -0.1), (4.75, -0.1))]})
    (span,) = building.beams
    assert (span.start, span.end) == ((0, -0.1), (5, -0.1))
    assert [building.joints[end.joint].at for end in span.ends] == [(0, 0), (5, 0)]
    assert [end.face for end in span.ends] == approx([0.3, 0.2])


def test_a_skew_beam_meets_the_face_along_its_own_axis():
    span = beam_at(typed(bays(beams=[beam((0, 0), (6, 5))])), 3, 2.5)
    assert span.ends[0].face == approx(0.2 * math.hypot(6, 5) / 6)


def test_a_main_beam_in_pieces_stays_whole_under_a_secondary_beam():
    storey = bays(beams=[beam((2, 0.15), (2, 4.85), (0.25, 0.5))])
    storey["beams"][:1] = [beam((0, 0), (2, 0)), beam((2, 0), (6, 0))]
    building = typed(storey)
    main, secondary = beam_at(building, 3, 0), beam_at(building, 2, 2.5)
    assert main.length == 6
    assert [(a.joint, a.distance) for a in main.inner] == [(secondary.ends[0].joint, 2)]
    assert (secondary.start, secondary.end) == ((2, 0), (2, 5))
    assert (secondary.ends[0].member, secondary.ends[0].face) == (main.name, 0.15)


def test_beams_that_cross_share_a_joint_though_one_is_drawn_in_two():
    halves = [beam((0, 2), (2.85, 2)), beam((3.15, 2), (6, 2))]
    building = typed(bays(beams=[beam((3, 0), (3, 5)), *halves]))
    one, other = beam_at(building, 3, 2), beam_at(building, 3, 2.5)
    assert len(building.beams) == 6
    assert one.inner[0].joint == other.inner[0].joint
    assert (one.inner[0].distance, other.inner[0].distance) == (3, 2)


def test_cantilevers_carry_the_beam_across_their_tips():
    arms = [beam((6, y), (7.5, y)) for y in (0, 5)]
    building = typed(bays(beams=[*arms, beam((7.5, 0), (7.5, 5))]))
    arm, edge = beam_at(building, 6.75, 0), beam_at(building, 7.5, 2.5)
    assert supports(arm) == ("column", "free")
    assert supports(edge) == ("beam", "beam")
    assert edge.ends[0].joint == arm.ends[1].joint


def test_beams_meet_a_wall_at_its_ends_and_on_its_axis():
    storey = bays(xs=(0, 10), walls=[wall((3, 0), (7, 0))], beams=[beam((5, 0.15), (5, 5))])
    building = typed(storey)
    in_plane, across = beam_at(building, 1.5, 0), beam_at(building, 5, 2.5)
    assert in_plane.end == (3, 0)
    assert (in_plane.ends[1].face, in_plane.ends[1].bearing) == (0, 4)
    assert (across.start, across.ends[0].face, across.ends[0].bearing) == ((5, 0), 0.15, 0.3)
    assert [a.distance for a in building.walls[0].head] == [0, 2, 4]
    assert assumed(building, "inside a wall")


def test_a_typed_beam_inside_a_wall_is_accounted_for():
    storey = {
        "height": 3,
        "walls": [wall((0, 0), (4, 0))],
        "beams": [beam((0, 0), (4, 0), name="K")],
    }
    assert [entry.source_id for entry in typed(storey).report.skipped] == ["K"]


def test_walls_that_meet_and_a_column_in_a_wall_share_head_joints():
    walls = [wall((0, 0), (6, 0), name="web"), wall((3, 0.15), (3, 3), name="leg")]
    building = typed({"height": 3, "walls": walls, "columns": [column(6.2, 0)]})
    web, leg = building.members["web"], building.members["leg"]
    assert [(a.joint, a.distance) for a in web.head] == [
        (leg.head[0].joint, 3),
        (building.columns[0].head, 6),
    ]
    assert leg.head[0].distance == 0


def test_a_column_stands_on_the_head_of_a_larger_one_off_its_centre():
    building = typed(
        {"height": 3, "columns": [column(0, 0, (0.8, 0.8))]},
        {"height": 3, "columns": [column(0.2, 0.2)]},
    )
    lower, upper = building.columns
    assert (upper.foot, upper.at) == (lower.head, (0.2, 0.2))
    assert [joint.fixed for joint in building.joints] == [True, False, False]


def test_a_column_and_a_wall_stand_on_beams():
    building = typed(bays(), bays(columns=[column(2, 0)], walls=[wall((1, 5), (4, 5))]))
    planted = next(c for c in building.columns if c.at == (2, 0))
    assert [(a.joint, a.distance) for a in beam_at(building, 3, 0).inner] == [(planted.foot, 2)]
    foot = building.walls[0].foot
    assert [a.distance for a in foot] == [0, 1, 2, 3]
    assert [a.joint for a in foot] == [a.joint for a in beam_at(building, 3, 5).inner]


def test_a_wall_continues_the_wall_below():
    lower, upper = typed(bays(walls=[wall((2, 0), (4, 0))], repeat=2)).walls
    assert (lower.on_ground, upper.on_ground, upper.below) == (True, False, (lower.name,))
    assert upper.foot == ()


@pytest.mark.parametrize(("length", "walls"), [(1.79, 0), (1.8, 1)])
def test_the_editions_ratio_tells_walls_from_columns(length, walls):
    as_wall = typed({"height": 3, "walls": [wall((0, -length / 2), (0, length / 2))]})
    as_column = typed({"height": 3, "columns": [column(0, 0, (0.3, length))]})
    assert (len(as_wall.walls), len(as_wall.columns)) == (walls, 1 - walls)
    assert_same(as_wall, as_column)


def test_names_run_from_the_top_left_with_x_beams_first():
    building = typed(bays(name="Bodrum"), bays(repeat=11))
    assert [storey.code for storey in building.storeys][:3] == ["B", "Z", "1"]
    assert [building.members[name].at for name in ("SB01", "SZ02", "S103", "S10-04")] == [
        (0, 5), (6, 5), (0, 0), (6, 0),
    ]  # fmt: skip
    middles = [building.members[f"K10{n}"].middle for n in (1, 2, 3, 4)]
    assert middles == [(3, 5), (3, 0), (0, 2.5), (6, 2.5)]


def test_a_column_keeps_its_number_when_others_stop():
    building = typed(bays(xs=(0, 6, 10)), bays(xs=(6, 10)))
    assert building.members["S102"].at == building.members["SZ02"].at == (6, 5)
    assert "S101" not in building.members


def test_typed_names_are_kept_or_made_unique():
    lower = bays(xs=(0, 6, 10), repeat=2)
    lower["beams"][0]["name"] = "K1"
    upper = bays()
    upper["columns"][0]["name"] = "S201"  # the name that the top left column would be given
    building = typed(lower, upper)
    assert {"K1.1-Z", "K1.2-Z", "K1.1-1", "K1.2-1"} < set(building.members)
    assert building.members["S201"].at == (0, 0)
    assert len(building.members) == 2 * (6 + 7 + 2) + 9


def test_a_made_grid_has_one_line_for_each_frame():
    storey = bays(xs=(0, 6, 10))
    storey["columns"][0] = column(0.15, 0.25, (0.6, 0.8))
    grid = {line.name: line for line in typed(storey).grid}
    assert [grid[name].start[0] for name in "123"] == [0, 6, 10]
    assert [grid[name].start[1] for name in "AB"] == [0, 5]
    assert len(grid) == 5


RING = [((1, 1), (4, 1)), ((4, 1), (4, 4)), ((4, 4), (1, 4)), ((1, 4), (1, 1))]


@pytest.mark.parametrize(
    ("storeys", "words"),
    [
        ([bays(), bays(columns=[column(3, 2, name="X")])], "No support under X"),
        ([bays(), bays(walls=[wall((2, 2), (4, 2), name="X")])], "No support under X"),
        ([bays(beams=[beam((2, 2), (4, 2), name="X")])], "No support for X"),
        ([bays(beams=[beam((3, -1), (3, 1), name="X")])], "No support for X"),
        ([bays(beams=[beam(*ends, name="X") for ends in RING])], "X.4"),
        ([bays(slabs=[slab(8, 0, 10, 2, name="X")])], "No support for X"),
        ([bays(), {"height": 3, "name": "X", "slabs": [slab(0, 0, 6, 5)]}], "storey X"),
        ([bays(columns=[column(0.05, 0, name="X")])], "same place"),
        ([bays(columns=[column(20, 0, name="X")])], "No beam or slab joins X"),
        ([bays(line_loads=[{"start": (9, 0), "end": (9, 5), "dead": 5}])], "load at [9.00, 2.50]"),
        ([bays(columns=[column(3, 0, (40, 60))])], "not cm or mm"),
        ([bays(columns=[{"at": (3, 0)}])], "storeys[1].columns[5]"),
        ([bays(beams=[beam((1, 1), (1, 1))])], "same point"),
        (
            [bays(slabs=[{"outline": [(0, 0), (1, 1), (1, 0), (0, 1)], "thickness": 0.1}])],
            "crosses",
        ),
        ([], "no structure"),
    ],
)
def test_what_cannot_stand_is_refused_by_name(storeys, words):
    with pytest.raises(InputError) as refusal:
        typed(*storeys)
    assert words in str(refusal.value)
    assert refusal.value.message("tr") != refusal.value.message("en")


@settings(derandomize=True, max_examples=15, deadline=None)
@given(st.randoms(use_true_random=False))
def test_the_order_of_typed_members_does_not_matter(random):
    storey = bays(
        xs=(0, 6, 10), repeat=2, walls=[wall((2, 0), (4, 0))], beams=[beam((3, 0), (3, 5))]
    )
    shuffled = {
        k: random.sample(v, len(v)) if isinstance(v, list) else v for k, v in storey.items()
    }
    assert typed(shuffled) == typed(storey)


def test_a_wall_over_a_column_and_beams_has_no_two_foot_joints_in_one_place():
    lower = bays()
    lower["columns"][0] = column(0, -0.09, (0.3, 0.3))
    building = typed(lower, bays(walls=[wall((0, 0), (2, 0))]))
    foot = building.walls[0].foot
    assert foot[0].joint == building.members["SZ03"].head
    assert all(b.distance - a.distance >= 0.25 for a, b in pairwise(foot))
