"""What every check record promises, and that no rule passes by silence."""

import math
from collections import Counter

import pytest

from bimseismic.designing.records import Gap, Rule, Sheet
from bimseismic.model.check import given
from bimseismic.model.text import same
from tests.designing.buildings import (
    designed,
    dual,
    dual_storey,
    failing,
    member_checks,
    random_building,
)
from tests.support import evaluated
from tests.typed import grid_storey


@pytest.mark.parametrize("build", [dual, lambda: random_building(1), lambda: random_building(2)])
def test_every_printed_formula_gives_its_printed_result(build):
    outcome = build()
    checks = member_checks(outcome)
    steps = [s for c in checks for s in (*c.steps, c.demand, c.capacity) if s]
    assert all(math.isfinite(step.result) for step in steps)
    worked = {
        (s.formula, tuple(s.values.items())): s
        for s in (*steps, *outcome.design.materials)
        if s.formula
    }
    assert len({formula for formula, _ in worked}) > 40
    for step in worked.values():
        assert evaluated(step) == pytest.approx(step.result, rel=1e-9), step
    assert all(check.clause for check in checks)
    assert all(check.note for check in checks if check.status != "pass")
    assert max(Counter((check.member, check.id) for check in checks).values()) == 1


def test_a_sound_building_fails_nothing_and_names_what_is_left_out():
    assert failing(dual()) == set()
    left_out = [check.id for check in dual().checks if check.status == "not_checked"]
    assert left_out == ["foundation.design"]  # it has no soil values


@pytest.mark.parametrize(
    ("demands", "status"), [((1, 2), "not_checked"), ((1, 4, 2), "fail"), ((1, math.nan), "fail")]
)
def test_a_withheld_check_can_fail_but_not_pass(demands, status):
    rule, sheet = Rule("a.b", same(""), same("cure")), Sheet("K1")
    for demand in demands:
        sheet.add(rule, given(same(""), "x", demand), given(same(""), "y", 3))
    sheet.leave_out(Gap("a.gap", same(""), "", same("why")), withhold=(rule,))
    assert [check.status for check in sheet.checks()] == [status, "not_checked"]


HEAVY = {
    "loads.finishes": 40,
    "site.ss": 2.5,
    "site.s1": 1.0,
    "materials.concrete": "C20",
    "materials.steel": "S220",
}


def test_an_overloaded_frame_fails_every_rule_that_loads_or_sizes_can_break():
    storey = grid_storey(
        (0, 13, 16), (0, 6), column=(0.25, 0.3), beam=(0.2, 0.35), height=4, repeat=4
    )
    assert failing(designed([storey], HEAVY)) >= {
        "material.concrete", "material.steel", "beam.width", "beam.depth", "beam.hogging", "beam.sagging",
        "beam.shear", "beam.shear_limit", "beam.anchorage", "column.size", "column.axial_limit",
        "column.axial_strength", "column.slenderness", "column.storey_buckling", "column.strength",
        "column.lap_steel", "column.lap_length", "column.shear_limit", "joint.shear", "joint.strong_column",
    }  # fmt: skip


def test_overloaded_walls_fail():
    storey = dual_storey(repeat=8, column=(0.4, 0.4), beam=(0.3, 0.9))
    for wall in storey["walls"]:
        wall["thickness"] = 0.15
    assert failing(designed([storey], HEAVY)) >= {
        "wall.thickness", "wall.axial_limit", "wall.strength", "wall.shear", "wall.shear_limit",
        "wall.sliding", "wall.strong_wall",
    }  # fmt: skip


def test_bars_that_cannot_be_cut_from_stock_fail():
    assert failing(designed([dual_storey(repeat=2, height=13)])) >= {
        "column.bar_length",
        "wall.bar_length",
    }
    no_room_for_a_lap = grid_storey((0, 13), (0, 5), beam=(0.6, 2.0), height=5)
    assert "beam.bar_length" in failing(designed([no_room_for_a_lap]))
