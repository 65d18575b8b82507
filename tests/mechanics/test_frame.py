"""Bars against closed forms and the published cases named in each test."""

import numpy as np
import pytest
from scipy import sparse

from bimseismic.mechanics.frame import Bars
from bimseismic.mechanics.modal import all_modes, combined, correlation, first_modes, uncorrelated
from bimseismic.mechanics.solver import Mechanism, Solver
from bimseismic.mechanics.span_loads import SpanLoads

ALONG_X = np.array([[0.0, 1, 0], [0, 0, 1], [1, 0, 0]])


def bar(length, EI, GA=np.inf, rigid=(0.0, 0.0), axes=ALONG_X, EA=1e7, GJ=1.0):
    pair = np.ones((1, 2))
    return Bars(
        axes[None],
        np.array([length]),
        rigid * pair,
        np.array([EA]),
        np.array([GJ]),
        EI * pair,
        GA * pair,
    )


def downward(first, last, intensity):
    loads = np.zeros((len(first), 4, 1))
    loads[:, 1, 0] = -np.asarray(intensity)
    return SpanLoads(np.zeros(len(first), dtype=int), np.array(first), np.array(last), loads)


def solve(one, loads, free, positions):
    """Displacements, and the forces on cuts, with only these of the twelve freedoms free."""
    nodal = one.to_global(one.own_nodal_loads(loads))[0, :, 0]
    moved = np.zeros(12)
    moved[free] = np.linalg.solve(one.stiffness()[0][np.ix_(free, free)], nodal[free])
    cuts = (np.zeros(len(positions), dtype=int), np.array(positions))
    return moved, one.cut_matrices(*cuts) @ moved + one.cut_loads(*cuts, loads)[:, :, 0]


@pytest.mark.parametrize(
    ("rigid", "deflection"), [((0, 0), 0.399506), ((6, 0), 0.351967), ((0, 24), 0.39694)]
)
def test_cantilever_with_shear_deformation_and_a_rigid_end(rigid, deflection):
    """SAP2000 verification 1-010, in kip and inches."""
    stiffness = bar(144.0, 4320 * 5832, 1800 * 180, rigid).stiffness()[0]
    moved = np.linalg.solve(stiffness[6:, 6:], [0, 0, -10, 0, 0, 0])
    assert moved[2] == pytest.approx(-deflection, rel=1e-4)
    assert (stiffness[:6, 6:] @ moved)[4] == pytest.approx(-1440)


def test_span_load_on_a_deep_propped_cantilever():
    phi = 12 * (0.3 / 12) / (0.25 / 2.4 * 4)
    _, forces = solve(
        bar(2.0, 0.3 / 12, 0.25 / 2.4), downward([0.0], [2.0], [100]), [10], [0.0, 2.0]
    )
    assert forces[:, 3] == pytest.approx([50 * 4 / (4 + phi), 0], abs=1e-9)


def test_rising_load_on_a_cantilever():
    edges = np.linspace(0, 10, 201)
    loads = downward(edges[:-1], edges[1:], (edges[:-1] + edges[1:]) / 10)
    moved, forces = solve(bar(10.0, 1e4), loads, list(range(6, 12)), [0.0, 10.0])
    assert forces[:, [1, 3]] == pytest.approx(
        np.array([[-10, 200 / 3], [0, 0]]), rel=1e-4, abs=1e-9
    )
    assert moved[8] == pytest.approx(-11 * 2 * 10**4 / (120 * 1e4), rel=1e-4)


def test_load_on_rigid_ends_goes_straight_to_the_supports():
    _, forces = solve(
        bar(6.0, 1e4, rigid=(0.5, 0.5)), downward([0.0], [6.0], [12]), [6], [0.0, 0.5, 3.0]
    )
    face = 12 * 5**2 / 12
    assert forces[:, 3] == pytest.approx([face + 30 * 0.5 + 12 * 0.5**2 / 2, face, -face / 2])


@pytest.mark.parametrize("seed", range(20))
def test_the_loads_before_a_cut_act_on_it_as_their_resultants(seed):
    """Quarter metres make cuts meet the loads' ends. Some bars have no cut, and some no load."""
    rng = np.random.default_rng(seed)
    first, length = rng.integers(0, 16, 12) / 4, rng.integers(1, 12, 12) / 4
    loads = SpanLoads(rng.integers(0, 6, 12), first, first + length, rng.normal(size=(12, 4, 2)))
    bars, positions = rng.integers(0, 6, 15), rng.integers(0, 28, 15) / 4
    for own, at, found in zip(bars, positions, loads.passed(bars, positions), strict=True):
        covered = np.clip(at - first, 0, length) * (loads.bar == own)
        resultants = covered[:, None, None] * loads.intensity
        arms = np.outer(first + covered / 2 - at, [0, 0, 1])[:, :, None]
        moment = np.cross(arms, resultants[:, :3], axis=1).sum(axis=0)
        moment[2] += resultants[:, 3].sum(axis=0)
        assert found == pytest.approx(-np.vstack([resultants[:, :3].sum(axis=0), moment]), abs=1e-9)


def test_each_inertia_acts_about_its_own_axis():
    tip = np.linalg.inv(bar(2.0, np.array([3.0, 7.0])).stiffness()[0, 6:, 6:])
    assert (tip[2, 2], tip[1, 1]) == pytest.approx((8 / (3 * 3), 8 / (3 * 7)))


def test_close_modes_of_a_bent_cantilever():
    """Clough and Penzien, Dynamics of Structures, example E26.8."""
    directions = np.array([[0.0, -1, 0], [0, 0, -1], [1, 0, 0]])
    stiffness = np.zeros((24, 24))
    for index, along in enumerate(directions):
        across = np.roll(np.abs(along), 1)
        own = bar(1.0, 1.0, axes=np.array([across, np.cross(along, across), along]), GJ=2 / 3)
        stiffness[6 * index : 6 * index + 12, 6 * index : 6 * index + 12] += own.stiffness()[0]
    flexibility = Solver(sparse.csr_array(stiffness[6:, 6:])).solve(np.eye(18))[12:15, 12:15]
    modes = all_modes(flexibility, np.full(3, 0.01))
    assert 2 * np.pi / modes.periods == pytest.approx([4.59, 4.83, 14.56], rel=0.003)
    coefficients = correlation(modes.periods, 0.05)
    assert coefficients[0, 1:] == pytest.approx([0.7928, 0.005705], rel=0.002)
    loads = modes.inertia * modes.participation(np.array([1.0, 0, 0])) * [2.27, 2.45, 6.98]
    printed = pytest.approx([0.04653, 0.01918, 0.05253], rel=0.005)
    assert combined(flexibility @ loads, coefficients) == printed
    assert np.linalg.norm(flexibility @ loads @ uncorrelated(coefficients), axis=1) == printed


def test_first_modes_of_a_shear_building():
    storeys = np.arange(1, 41)
    flexibility = np.minimum.outer(storeys, storeys).astype(float)
    rounds = list(first_modes(lambda loads: flexibility @ loads, np.ones(40), 4))
    assert [len(modes.periods) for modes in rounds] == [4, 8, 16, 32, 39]
    for modes in rounds:
        odd = 2 * storeys[: len(modes.periods)] - 1
        assert 2 * np.pi / modes.periods == pytest.approx(2 * np.sin(odd * np.pi / 162))
        shapes = 2 / 9 * np.sin(np.outer(storeys, odd) * np.pi / 81)
        assert np.abs(modes.inertia) == pytest.approx(np.abs(shapes), abs=1e-7)


def test_both_modes_of_each_period_are_found_in_a_square_building():
    """A round ends between two of them, and half of the freedoms have no mass."""
    storeys = np.arange(1, 81)
    flexibility = np.kron(np.minimum.outer(storeys, storeys) / 2, np.eye(2))
    rounds = first_modes(lambda loads: flexibility @ loads, np.tile([0.0, 0, 1, 1], 40), 5)
    expected = np.repeat(2 * np.sin((2 * storeys[:40] - 1) * np.pi / 162), 2)
    for modes in rounds:
        assert 2 * np.pi / modes.periods == pytest.approx(expected[: len(modes.periods)])
    assert len(modes.periods) == 79


def test_a_mechanism_is_refused_with_its_motion():
    pinned = np.delete(np.arange(12), [0, 1, 2, 3, 5])
    with pytest.raises(Mechanism) as refusal:
        Solver(sparse.csr_array(bar(4.0, 1e4).stiffness()[0][np.ix_(pinned, pinned)]))
    motion = refusal.value.motion
    assert motion / motion[0] == pytest.approx([1, 0, 0, -4, 0, 1, 0], abs=1e-6)
