"""The foundation's plates, soil and formulas against publications and closed forms."""

import inspect
import random

import numpy as np
import pytest
import shapely

from bimseismic.codes import foundation_rules
from bimseismic.codes.clause import Clause
from bimseismic.codes.ts500 import footings
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.designing.foundations.punching import perimeters
from bimseismic.mechanics.bedding import rest_bodies, rest_on_bed
from bimseismic.mechanics.plate_mesh import mesh_plate
from bimseismic.mechanics.plates import Plate, Stiffener
from tests.support import evaluated

CLAUSES = {
    f"{module.__name__}.{name}": item
    for module in (footings, foundation_rules)
    for name, item in vars(module).items()
    if isinstance(item, Clause)
}


@pytest.mark.parametrize("name", CLAUSES)
def test_printed_formula_is_the_function(name):
    clause, dice = CLAUSES[name], random.Random(0)
    for _ in range(20):
        keys = inspect.signature(clause.function).parameters
        step = clause.explain(**{key: 10 ** dice.uniform(-1, 3) for key in keys})
        assert evaluated(step) == pytest.approx(step.result)


def length(sides):
    return np.hypot(*(sides[:, 1] - sides[:, 0]).T).sum()


def test_punching_of_the_tube_s_raft():
    """Aydın, 5.7.2: a 75 cm column on a raft with d = 1.45 m resists 14674 kN at 1.15 MPa."""
    ((_, sides, edges),) = perimeters(
        shapely.box(0, 0, 0.75, 0.75), shapely.box(-9, -9, 9, 9), 1.45
    )
    assert (length(sides), edges) == (pytest.approx(8.8), 0)
    stress = footings.end_stress(V_pd=14674e3, u_p=1000 * length(sides), d=1450)
    assert stress == pytest.approx(1.15, rel=0.002)


@pytest.mark.parametrize(
    ("moment", "published", "block"), [(1500, 2948, 2907.7), (1200, 2342, 2313.6)]
)
def test_bending_of_the_tube_s_raft(moment, published, block):
    """The same source, whose tables give 1 to 2 % more than the rectangular block."""
    s = Strengths.of(25, 420)
    section = {"f_yd": s.f_yd, "f_cd": s.f_cd, "b": 1000, "d": 1450}
    steel = footings.steel_for(np.array(moment * 1e6), **section)
    assert steel == pytest.approx(published, rel=0.02)
    assert steel == pytest.approx(block, rel=0.001)
    assert footings.yielding_moment(A_s=steel, **section) == pytest.approx(moment * 1e6)
    least = footings.least_steel(rho=footings.RAFT_RATIO, b=1000, d=1450)
    assert least == pytest.approx(2538, rel=0.002)


@pytest.mark.parametrize(
    ("plan", "expected", "edges"),
    [((-0.4, -9, 9, 9), 2 * 1.2 + 1.1, 1), ((-0.4, -0.4, 9, 9), 2 * 1.2, 2)],
)
def test_a_perimeter_runs_out_to_free_edges_where_that_is_shorter(plan, expected, edges):
    closed, opened = perimeters(shapely.box(0, 0, 0.5, 0.5), shapely.box(*plan), 0.6)
    assert length(closed[1]) == pytest.approx(4.4)
    assert (length(opened[1]), opened[2]) == (pytest.approx(expected, abs=0.01), edges)


def test_the_stress_form_is_ts_500_s_gamma_for_a_square_column():
    """Eq. (8.24): gamma = 1 / (1 + 1.5 e / b), with e = 0.4 M / V."""
    b, d, V, M = 1100.0, 600.0, 2e6, 3e8
    k = footings.shear_share(b_1=b, b_2=b)
    stress = footings.punching_stress(
        V_pd=V, u_p=4 * b, d=d, k_x=k, M_x=M, W_x=4 / 3 * b * b * d, k_y=k, M_y=0, W_y=1
    )
    assert stress == pytest.approx(V / (4 * b * d) * (1 + 1.5 * 0.4 * M / V / b))


def test_beam_on_an_elastic_foundation():
    """Timoshenko (1956), SAP2000 verification 1-013, in kip and inch: as a rib on a limp plate."""
    mesh = mesh_plate(shapely.box(0, -7.5, 180, 7.5), 7.5, [[(0, 0), (180, 0)]])
    rib = Stiffener(mesh.nodes_along((0, 0), (180, 0)), 3600 * 139968)
    springs, loads = np.zeros(len(mesh.nodes)), np.zeros((len(mesh.nodes), 3, 1))
    springs[rib.nodes], springs[rib.nodes[[0, -1]]] = 125.0, 1e10
    springs[springs == 0] = 1e-3
    loads[rib.nodes[12], 0] = 500
    result = rest_on_bed(Plate(mesh, 1.0, 3600, 0.2, [rib]), springs, loads)
    assert result.deflections[rib.nodes[12], 0] == pytest.approx(0.08933, rel=0.002)
    assert result.bar_forces(rib)[11, 2, 0] == pytest.approx(17698, rel=0.002)


@pytest.mark.parametrize("e", [0.3, 0.8, 1.2, 1.5])
def test_a_stiff_footing_lifts_as_the_closed_form_says(e):
    L, B, P, k = 4.0, 2.0, 1000.0, 30_000.0
    peak = P / (L * B) * (1 + 6 * e / L) if e < L / 6 else 2 * P / (3 * B * (L / 2 - e))
    mesh = mesh_plate(shapely.box(-L / 2, -B / 2, L / 2, B / 2), 0.1)
    areas, loads = mesh.pressure_load(1.0), np.zeros((len(mesh.nodes), 3, 1))
    loads[:, 0, 0] = mesh.point_load([(e, 0)], P)
    w = rest_on_bed(Plate(mesh, 3.0, 3e8, 0.2), k * areas, loads).deflections[:, 0]
    assert k * w.max() == pytest.approx(peak, rel=0.005)
    assert areas @ (w > 0) / B == pytest.approx(min(3 * (L / 2 - e), L), abs=0.1)
    moves = rest_bodies([mesh.nodes], [k * areas], np.zeros((3, 3)), np.array([[P], [P * e], [0]]))
    assert k * (moves[0, 0] + moves[1, 0] * L / 2) == pytest.approx(peak, rel=0.005)


def test_a_long_strip_touches_over_pi_by_beta():
    """Weitsman (1970): a weightless beam under one load, on a bed that takes no tension."""
    E, t, k, P = 3e7, 0.1, 30_000.0, 100.0
    beta = (k / (4 * E * t**3 / 12)) ** 0.25
    mesh = mesh_plate(shapely.box(-2, 0, 2, 0.1), 0.05)
    loads = np.zeros((len(mesh.nodes), 3, 1))
    loads[:, 0, 0] = mesh.line_load((0, 0), (0, 0.1), P)
    w = rest_on_bed(Plate(mesh, t, E, 0.0), mesh.pressure_load(k), loads).deflections[:, 0]
    assert np.ptp(mesh.nodes[w > 0, 0]) == pytest.approx(np.pi / beta, abs=0.1)
    assert w.max() == pytest.approx(P * beta / (2 * k) / np.tanh(np.pi / 2), rel=0.015)


@pytest.mark.parametrize("seed", range(4))
def test_the_soil_balances_any_load_without_pulling(seed):
    dice = np.random.default_rng(seed)
    plan = shapely.Polygon([(0, 0), (9, 0), (9, 4), (5, 4), (4, 8), (0, 8)])
    mesh = mesh_plate(plan, 0.7)
    springs, loads = mesh.pressure_load(20_000.0), np.zeros((len(mesh.nodes), 3, 12))
    for case in range(12):
        loads[:, 0, case] = mesh.point_load(
            dice.uniform(0.5, 3.8, (3, 2)), dice.uniform(50, 900, 3)
        )
    w = rest_on_bed(Plate(mesh, 0.4, 3e7, 0.2), springs, loads).deflections
    assert (w < 0).any()
    arms = np.column_stack([np.ones(len(w)), mesh.nodes]).T
    assert arms @ (springs[:, None] * w.clip(0)) == pytest.approx(arms @ loads[:, 0], rel=2e-4)
