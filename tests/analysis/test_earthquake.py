"""The earthquake procedure on buildings simple enough to work by hand."""

import math

import numpy as np
import pytest

from bimseismic.analysis.forces import MX, MY, VX, N
from tests.support import evaluated
from tests.typed import (
    PLAIN,
    analysed,
    beam_between,
    checks_named,
    grid_storey,
    rectangle,
    with_walls,
)

E, S_DS, S_D1 = 30e6, 1.2, 0.42
POST = 0.4**4 / 12


def posts(height=3.0):
    """A roof on four cantilevers: one freedom each way."""
    return grid_storey([0, 10], [0, 6], column=(0.4, 0.4), height=height) | {"beams": []}


def test_a_roof_on_four_cantilevers():
    weight = 1500
    along = analysed([posts()], PLAIN | {"loads.storey_weights": [weight]}).analysis.directions[0]
    stiffness = 4 * 3 * E * POST / 27
    period = 2 * math.pi * math.sqrt(weight / 9.81 / stiffness)
    cap = 1.4 * 0.1 * 3**0.75
    assert cap < S_D1 / S_DS < period
    shear = weight * S_DS / (3 + 5 * cap / (S_D1 / S_DS))
    assert (along.computed_period, along.period) == pytest.approx((period, cap))
    assert along.base_shear == pytest.approx(shear)
    assert along.storey_displacements == pytest.approx([shear / stiffness])
    uncapped = weight * S_D1 / period / 8
    assert along.modal_base_shear == pytest.approx(uncapped)
    service = 0.11 * 1.5 / S_D1
    assert along.drift_ratios == pytest.approx([service * 8 * uncapped / stiffness / 3])
    assert along.stability == pytest.approx([weight / stiffness / 3])


def test_accidental_eccentricity_twists_the_floor():
    outcome = analysed([posts()], PLAIN | {"analysis.eccentricity": 0.05})
    sway = 3 * E * POST / 27
    twist = 4 * sway * (5**2 + 3**2) + 4 * 0.4 * E * 0.1406 * 0.4**4 / 3
    for along, size in zip(outcome.analysis.directions, (6.4, 10.4), strict=True):
        ratio = 1 + 4 * sway * 0.05 * size * (size - 0.4) / 2 / twist
        assert along.torsion_ratios == pytest.approx([ratio], rel=1e-4)


@pytest.mark.parametrize("method", ["equivalent", "modal"])
def test_a_wall_at_one_end_is_irregular_in_torsion_and_its_eccentricity_grows(method):
    storey = with_walls(grid_storey([0, 6, 12], [0, 6], repeat=3), ([0, 2], [0, 4.2]))
    analysis = analysed([storey], {"analysis.method": method}).analysis
    x, y = analysis.directions
    assert {i.code for i in analysis.irregularities if i.present} == {"A1"}
    factors = (np.array(y.torsion_ratios) / 1.2) ** 2
    assert y.eccentricities == pytest.approx(0.05 * 12.5 * factors)
    assert x.eccentricities == pytest.approx(0.05 * 6.5 * factors)


def test_second_order_effects_raise_the_forces():
    outcome = analysed([posts(8.0)], PLAIN | {"loads.storey_weights": [1500]})
    along = outcome.analysis.directions[0]
    index = 1500 / (4 * 3 * E * POST / 8**3) / 8
    factor = 0.88 + 0.5 * 8 / 3 * index
    assert index > 0.09 and along.second_order_factor == pytest.approx(factor)
    shear = outcome.analysis.forces.case(outcome.project.building.columns[0].name, "EX")[0, VX]
    assert shear == pytest.approx(factor * along.base_shear / 4)
    assert [check.status for check in checks_named(outcome, "building.drift")] == ["fail"] * 2


@pytest.mark.parametrize("method", ["equivalent", "modal"])
def test_combinations_reach_the_extremes_of_the_code(method):
    outcome = analysed([grid_storey([0, 5, 11], [0, 4], repeat=3)], {"analysis.method": method})
    forces, name = outcome.analysis.forces, outcome.project.building.columns[0].name
    dead, live, snow = (forces.case(name, case)[0, N] for case in ("Ge", "Qe", "Se"))
    x, y = (
        max(
            abs(forces.case(name, case)[0, N])
            for case in forces.combinations.cases
            if case.startswith(prefix)
        )
        for prefix in ("EX", "EY")
    )
    sway = max(x + 0.3 * y, y + 0.3 * x)
    seismic = forces.of(name).total[forces.combinations.directions >= 0, 0, N]
    assert seismic.max() == pytest.approx((1 + 0.2 * S_DS) * dead + live + 0.2 * snow + sway)
    assert seismic.min() == pytest.approx((0.9 - 0.2 * S_DS) * dead - sway)
    gravity = np.dot([forces.case(name, case)[0, N] for case in "GQS"], [1.4, 1.6, 1.6])
    assert forces.of(name).total[0, 0, N] == pytest.approx(gravity)
    signs = np.sign(
        forces.of(name).earthquake[forces.combinations.directions == 0][:, 0, [N, MX, MY]]
    )
    assert method == "equivalent" or len(np.unique(signs, axis=0)) == 8


def test_wind_on_three_storeys():
    """Matris Öğren, lesson 22: an 8 m face and storeys of 3.2 m."""
    outcome = analysed([grid_storey([0, 5], [0, 7.5], height=3.2, repeat=3)])
    assert outcome.analysis.equilibrium["WX"].reaction == pytest.approx(43.008)


def test_flanges_stiffen_a_beam_as_a_tee():
    outcome = analysed([grid_storey([0, 6, 12, 18], [0, 5, 10])])
    flanges = outcome.analysis.flanges
    widths = [
        flanges[beam_between(outcome, *ends).name].width
        for ends in (((6, 5), (12, 5)), ((0, 0), (6, 0)))
    ]
    assert widths == pytest.approx([0.3 + 0.2 * 0.6 * 6, 0.3 + 0.1 * 0.8 * 6])


@pytest.mark.parametrize(
    ("key", "value", "longer"),
    [
        ("analysis.stiffness", "code", True),
        ("analysis.shear_deformation", True, True),
        ("analysis.rigid_zones", 1.0, False),
        ("analysis.beam_flanges", True, False),
        ("materials.elastic_modulus", 36000, False),
    ],
)
def test_each_switch_moves_the_period_its_way(key, value, longer):
    storeys = [grid_storey([0, 5, 10], [0, 5], repeat=3)]
    before, after = (
        analysed(storeys, PLAIN | extra).analysis.modes[0].period for extra in ({}, {key: value})
    )
    assert after > 1.01 * before if longer else after < 0.99 * before


def test_given_periods_replace_the_computed_ones():
    options = {"analysis.periods": [0.5, 0.6], "loads.storey_weights": [1000] * 3}
    x, y = analysed([grid_storey([0, 5], [0, 5], repeat=3)], options).analysis.directions
    assert (x.base_shear, y.base_shear) == pytest.approx(
        [3000 * S_D1 / period / 8 for period in (0.5, 0.6)]
    )


def test_shell_floors_leave_a_compact_building_as_it_is():
    storeys = [grid_storey([0, 5, 11], [0, 4, 9], repeat=3)]
    rigid, shell = (
        analysed(storeys, {"analysis.floors": floors}).analysis for floors in ("rigid", "shell")
    )
    assert shell.floors == "shell"
    assert [m.period for m in shell.modes[:3]] == pytest.approx(
        [m.period for m in rigid.modes[:3]], rel=0.02
    )


def test_a_long_shell_floor_bends_as_a_beam_between_two_walls():
    """A 30 m by 4 m deck, by Timoshenko's beam, with columns too slender to help."""
    storey = grid_storey(list(range(0, 31, 5)), [0, 4], column=(0.15, 0.15), height=6.0)
    storey |= {"beams": [], "columns": [c for c in storey["columns"] if 0 < c["at"][0] < 30]}
    storey["walls"] = [{"start": [x, -4], "end": [x, 8], "thickness": 0.15} for x in (0, 30)]
    options = PLAIN | {"analysis.floors": "shell", "loads.balcony": 2.0}
    analysis = analysed([storey], options).analysis
    per_metre = (4 * (3.75 + 1.5 + 0.6 + 0.18) + 10 * 25 * 0.15**2 * 3 / 30) / 9.81
    wave = math.pi / 30
    flexibility = 1 / (E * 0.15 * 4**3 / 12 * wave**4) + 1 / (E / 2.4 * 0.6 * 5 / 6 * wave**2)
    expected = 2 * math.pi * math.sqrt(per_metre * flexibility)
    assert analysis.directions[1].computed_period == pytest.approx(expected, rel=0.04)


def test_two_towers_on_a_podium_have_a_diaphragm_each():
    left, right = grid_storey([0, 5], [0, 5]), grid_storey([10, 15], [0, 5], column=(0.35, 0.35))
    towers = {"height": 3} | {key: left[key] + right[key] for key in ("columns", "beams", "slabs")}
    analysis = analysed([grid_storey([0, 5, 10, 15], [0, 5]), towers], PLAIN).analysis
    assert len(analysis.modes) == 9
    assert np.sum([mode.mass_ratio for mode in analysis.modes], axis=0) == pytest.approx([1, 1, 1])


def test_an_l_shaped_plan_gets_shell_floors_or_says_that_it_did_not():
    storey = grid_storey([0, 6, 12], [0, 6, 12], repeat=2)
    storey["columns"].pop()
    storey["beams"] = [beam for beam in storey["beams"] if beam["end"] != [12, 12]]
    storey["slabs"] = [
        {"outline": rectangle(*box), "thickness": 0.15} for box in ((0, 0, 12, 6), (0, 6, 6, 12))
    ]
    automatic, forced = analysed([storey]), analysed([storey], {"analysis.floors": "rigid"})
    assert "A3" in {i.code for i in automatic.analysis.irregularities if i.present}
    assert automatic.analysis.floors == "shell"
    assert not checks_named(automatic, "building.floor_flexibility")
    assert checks_named(forced, "building.floor_flexibility")[0].status == "not_checked"


def test_a_soft_and_weak_ground_storey():
    xs, ys = [0, 5, 10], [0, 5]
    storeys = [grid_storey(xs, ys, (0.4, 0.4), height=5), grid_storey(xs, ys, (0.4, 0.6), repeat=2)]
    analysis = analysed(storeys).analysis
    assert {i.code for i in analysis.irregularities if i.present} == {"B1", "B2"}
    assert [system.r for system in analysis.basis.systems] == pytest.approx(
        [8 * 1.25 * 0.4 / 0.6] * 2
    )


def test_walls_decide_the_system_in_their_own_direction():
    frame = grid_storey([0, 9, 18], [0, 5, 10], beam=(0.25, 0.45), repeat=3)
    on_edges = with_walls(frame, *(([x, y], [x + 5, y]) for x in (2, 11) for y in (0, 10)))
    x, y = analysed([on_edges]).analysis.basis.systems
    assert (x.code, x.r, x.d, y.code, y.r, y.d) == ("A13", 6, 2.5, "A11", 8, 3)
    inside = analysed([with_walls(frame, ([3, 5], [5.5, 5]))]).analysis.basis.systems[0]
    assert (inside.code, inside.r) == ("A15", pytest.approx(0.8 * 7))


def test_what_the_code_forbids_fails():
    tall = analysed(
        [grid_storey([0, 5], [0, 5], repeat=20)],
        {"analysis.method": "equivalent", "building.r": 8, "building.d": 2},
    )
    for id in ("building.method", "building.system_height", "building.given_d"):
        assert {check.status for check in checks_named(tall, id)} == {"fail"}
    frame = grid_storey([0, 5], [0, 5])
    perched = analysed([frame, with_walls(frame, ([1, 0], [4, 0]))])
    assert checks_named(perched, "building.interrupted_verticals")[0].status == "fail"
    assert {c.status for c in checks_named(analysed([posts()]), "building.flat_slab_walls")} == {
        "fail"
    }


def test_the_method_is_modal_where_the_equivalent_load_is_not_permitted():
    methods = [
        analysed([grid_storey([0, 5, 10], [0, 5, 10], repeat=n)]).analysis.method for n in (14, 15)
    ]
    assert methods == ["equivalent", "modal"]


def test_leaving_the_code_is_never_a_pass():
    storeys = [grid_storey([0, 5], [0, 5])]
    assert analysed(storeys).status == "pass"
    for extra in ({"analysis.stiffness": "gross"}, {"analysis.eccentricity": 0.0}):
        assert analysed(storeys, extra).status == "incomplete"


def test_every_printed_formula_gives_its_printed_result():
    storey = with_walls(grid_storey([0, 6, 12], [0, 6], repeat=5), ([0, 2], [0, 4.2]))
    analysis = analysed([storey], {"analysis.method": "modal"}).analysis
    steps = [
        *analysis.loads,
        *analysis.basis.site_steps,
        *(s for d in analysis.directions for s in d.steps),
    ]
    steps += [
        s for check in analysis.checks for s in (*check.steps, check.demand, check.capacity) if s
    ]
    printed = [step for step in steps if step.formula]
    assert len({step.formula for step in printed}) > 15
    assert [evaluated(step) for step in printed] == pytest.approx([step.result for step in printed])


@pytest.mark.parametrize(
    "extra",
    [
        {"analysis.periods": 2.0},
        {"loads.live": 0.2},
        {"loads.storey_weights": [10]},
        {"materials.elastic_modulus": 50000},
    ],
)
def test_a_more_favourable_value_than_ours_is_never_a_pass(extra):
    (record,) = checks_named(
        analysed([grid_storey([0, 5], [0, 5])], extra), "building.given_values"
    )
    assert record.status == "not_checked" and next(iter(extra)) in record.note.en


def test_a_direction_without_beams_or_walls_fails():
    storey = grid_storey([0, 5, 10], [0, 5], repeat=2)
    storey["beams"] = [beam for beam in storey["beams"] if beam["start"][1] == beam["end"][1]]
    (record,) = checks_named(analysed([storey]), "building.flat_slab_walls")
    assert (record.status, record.location.en) == ("fail", "Y")


def test_a_wall_that_outgrows_the_one_below_is_forbidden():
    frame = grid_storey([0, 8], [0, 5])
    storeys = [with_walls(frame, ([2, 0], [3.8, 0])), with_walls(frame, ([2, 0], [6, 0]))]
    for order, status in ((storeys, "fail"), (storeys[::-1], "pass")):
        assert checks_named(analysed(order), "building.interrupted_verticals")[0].status == status


def test_a_column_on_the_edge_beam_of_an_overhang_is_forbidden():
    lower, upper = grid_storey([0, 6], [0, 5]), grid_storey([0, 6], [0, 5])
    for storey in (lower, upper):
        ends = (([6, 0], [8, 0]), ([6, 5], [8, 5]), ([8, 0], [8, 5]))
        storey["beams"] += [{"start": a, "end": b, "size": [0.3, 0.6]} for a, b in ends]
    upper["columns"].append({"at": [8, 2.5], "size": [0.3, 0.3]})
    assert (
        checks_named(analysed([lower, upper]), "building.interrupted_verticals")[0].status == "fail"
    )
