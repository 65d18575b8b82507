"""Stairs: read, held, weighed, designed and caged."""

import math
from functools import cache

import pytest
from shapely import LineString, Polygon

import bimseismic
from tests.designing.buildings import checks_of, designed, failing
from tests.support import SAMPLE
from tests.typed import analysed, grid_storey, rectangle

FLIGHT = 25 * (0.15 * math.hypot(1, (3 / 18) / 0.28) + 3 / 36) + 1.5  # kN/m² on plan


def flight(start, end, risers=9, waist=0.15):
    return {"start": start, "end": end, "width": 1.2, "risers": risers, "waist": waist}


def with_well(stair, walls=(), repeat=2):
    """The well is the bay from (0, 5) to (3, 9), entered across the beam on y = 5."""
    storey = grid_storey((0, 3, 8), (0, 5, 9), column=(0.4, 0.4), repeat=repeat)
    storey["slabs"] = [
        {"outline": outline, "thickness": 0.15}
        for outline in (rectangle(0, 0, 8, 5), rectangle(3, 5, 8, 9))
    ]
    storey["walls"] = [{"start": a, "end": b, "thickness": 0.3} for a, b in walls]
    return storey | {"stairs": [stair] if stair else []}


def half_turn(waist=0.15, far=8.85):
    return {
        "flights": [flight([0.75, 5.15], [0.75, 7.39], 9, waist), flight([2.25, 7.39], [2.25, 5.15], 9, waist)],
        "landings": [{"outline": rectangle(0.15, 7.39, 2.85, far), "thickness": 0.2}],
    }  # fmt: skip


BACK_WALL, SIDE_WALLS = [([0, 9], [3, 9])], [([x, 5], [x, 9]) for x in (0, 3)]


@cache
def built(support):
    walls = {"back": BACK_WALL, "sides": SIDE_WALLS, "columns": ()}[support]
    return designed([with_well(half_turn(0.18 if support != "sides" else 0.15), walls)])


@pytest.mark.parametrize(
    ("support", "kinds"), [("back", []), ("sides", ["landing"]), ("columns", ["beam"])]
)
def test_a_half_turn_stair_finds_what_holds_it_and_passes(support, kinds):
    outcome = built(support)
    for stair in outcome.project.building.stairs:
        assert [strip.kind for strip in stair.strips] == ["flight", "flight", *kinds]
        checks = [check for check in outcome.checks if check.member == stair.name]
        assert len(checks) > 8 and {check.status for check in checks} == {"pass"}
    assert ("is given a beam" in " ".join(map(str, outcome.assumptions))) == (kinds == ["beam"])


@pytest.mark.parametrize("support", ["back", "sides", "columns"])
def test_bars_lie_in_the_concrete_and_none_is_bent_round_a_re_entrant_corner(support):
    for section in built(support).cage.stairs["M101"]:
        concrete = Polygon(section.outline)
        for bar in section.bars:
            inside = LineString(bar.points).intersection(
                Polygon(rectangle(0, -1, section.strip.length, 4))
            )
            assert concrete.buffer(-0.025 - bar.diameter / 2e3 + 1e-3).contains(inside)
            for a, b, c in zip(bar.points, bar.points[1:], bar.points[2:], strict=False):
                if a[0] == b[0] or b[0] == c[0]:
                    continue  # a hook
                pull = (c[1] - b[1]) / (c[0] - b[0]) - (b[1] - a[1]) / (b[0] - a[0])
                beyond = LineString([b, (b[0], b[1] + math.copysign(0.08, pull))])
                assert concrete.contains(beyond) or not 0 < b[0] < section.strip.length


def test_the_frame_carries_the_whole_of_an_upper_stair():
    stair = half_turn()
    plain, loaded = (
        analysed([with_well(None, SIDE_WALLS, 1), with_well(own, SIDE_WALLS, 1)]).analysis
        for own in (None, stair)
    )
    flights, landing = 2 * 1.2 * 2.24, 2.7 * 1.46
    added = {c: loaded.equilibrium[c].reaction - plain.equilibrium[c].reaction for c in "GQ"}
    assert added["G"] == pytest.approx(FLIGHT * flights + (25 * 0.2 + 1.5) * landing, rel=1e-3)
    assert added["Q"] == pytest.approx(3.5 * (flights + landing), rel=1e-3)


def straight(waist):
    storey = grid_storey((0, 3, 8), (0, 5.06, 9), repeat=1)
    storey["slabs"] = [{"outline": rectangle(3, 0, 8, 9), "thickness": 0.15}]
    stairs = [{"flights": [flight([1.5, 0.15], [1.5, 4.91], 18, waist)]}]
    return designed([storey, storey | {"stairs": stairs}])


def test_a_straight_flight_takes_the_simple_span_moment():
    outcome = straight(0.25)
    weight = 25 * (0.25 * math.hypot(1, (3 / 18) / 0.28) + 3 / 36) + 1.5
    load = (1.4 * weight + 1.6 * 3.5) * 1.2
    (bars,) = outcome.stairs.bars["M101"]
    assert bars.moment == pytest.approx(load * 4.76 * (2 * 5.06 - 4.76) / 8, rel=1e-3)
    assert bars.bottom.area * 365 * 0.22 / 1e3 > bars.moment
    assert failing(outcome) == set() == {c.id for c in outcome.stairs.checks if c.status != "pass"}


def test_a_thin_flight_fails():
    failed = {check.id for check in straight(0.08).stairs.checks if check.status == "fail"}
    assert failed >= {"stair.bending", "stair.thickness", "stair.deflection"}


def test_a_landing_in_the_air_is_weighed_and_not_checked():
    outcome = designed([with_well(half_turn(far=8.2), repeat=1)])
    (check,) = outcome.stairs.checks
    assert (check.member, check.status) == ("MZ01", "not_checked")
    assert len(outcome.project.building.area_loads) == 3


def test_a_stair_that_is_only_a_load_is_not_checked():
    storey = with_well(None, repeat=1)
    storey["area_loads"] = [{"kind": "stair", "outline": rectangle(0, 5, 3, 9), "dead": 7}]
    assert [c.status for c in designed([storey]).stairs.checks] == ["not_checked"]
    assert "stair.design" not in checks_of(built("back"), None)


def test_a_missing_flight_is_refused():
    stair = half_turn()
    del stair["flights"][1]
    with pytest.raises(bimseismic.InputError, match=r"riser comes to 0\.333"):
        analysed([with_well(stair)])


def test_the_samples_solids_give_the_stair_that_its_plans_type():
    read, typed = (
        bimseismic.load(SAMPLE / f"{name}.toml").building
        for name in ("apartment", "apartment-plans")
    )
    assert len(read.stairs) == len(typed.stairs) == 8
    for one, other in zip(read.stairs, typed.stairs, strict=True):
        assert (one.flights, one.landings) == (other.flights, other.landings)
        assert one.source_ids and other.source_ids
    assert all(load.stair for load in (*read.area_loads, *typed.area_loads))


def test_a_landing_beam_makes_its_columns_short_even_beyond_the_landing():
    stair = half_turn(0.18)
    stair["landings"][0]["outline"] = rectangle(0.35, 7.39, 2.65, 8.85)
    outcome = designed([with_well(stair, repeat=1)])
    short = {c.at: outcome.design.columns[c.name].short for c in outcome.project.building.columns}
    assert {at: s for at, s in short.items() if s} == {(0, 9): 2400 - 1500, (3, 9): 2400 - 1500}
