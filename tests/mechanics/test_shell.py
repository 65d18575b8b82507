"""The shell element: patch, rigid-body and convergence tests."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from bimseismic.mechanics.links import freedoms_of, rigid_link, scatter
from bimseismic.mechanics.shell import ShellFactors, shell_stiffness
from bimseismic.mechanics.solver import Solver
from tests.verification.shells import plate

# MacNeal and Harder's patch: a rectangle cut into five irregular elements.
PATCH = np.array(
    [
        [0, 0],
        [0.24, 0],
        [0.24, 0.12],
        [0, 0.12],
        [0.04, 0.02],
        [0.18, 0.03],
        [0.16, 0.08],
        [0.08, 0.08],
    ]
)
PATCH_QUADS = np.array([[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7], [4, 5, 6, 7]])
SKEW = np.array([[0.0, 0, 0], [2, 0.2, 0], [2.3, 1.4, 0], [-0.1, 1, 0]])


def assembled(plan, quads, thickness, nu=0.3):
    points = np.column_stack([plan, np.zeros(len(plan))])
    blocks = shell_stiffness(points[quads], np.full(len(quads), thickness), 1.0, nu, ShellFactors())
    return scatter(blocks, freedoms_of(quads), freedoms_of(quads), (6 * len(plan),) * 2)


def one(corners):
    return shell_stiffness(corners[None], np.array([0.2]), 1.0, 0.2, ShellFactors())[0]


def test_patch_of_constant_strain_and_curvature():
    x, y = PATCH.T
    w = (x**2 + x * y + y**2) / 2
    exact = np.column_stack(
        [x + y / 2, y + 0.9 * x, w, y + x / 2, -(x + y / 2), np.full(8, 0.2)]
    ).ravel()
    stiffness = assembled(PATCH, PATCH_QUADS, 0.001).toarray()
    inner = np.linalg.solve(stiffness[24:, 24:], -stiffness[24:, :24] @ exact[:24])
    assert inner == pytest.approx(exact[24:], rel=1e-7)


def test_only_rigid_movements_are_free_of_strain():
    corners = Rotation.from_euler("xyz", [20, 50, 110], degrees=True).apply(SKEW)
    stiffness = one(corners)
    assert np.abs(stiffness @ rigid_link(corners).reshape(24, 6)).max() < 1e-9
    assert (np.linalg.eigvalsh(stiffness) < 1e-9).sum() == 6


@pytest.mark.parametrize("order", [[1, 2, 3, 0], [3, 2, 1, 0]])
def test_the_order_of_the_corners_changes_nothing(order):
    freedoms = freedoms_of(np.array([order]))[0]
    assert one(SKEW[order]) == pytest.approx(one(SKEW)[np.ix_(freedoms, freedoms)], abs=1e-9)


def test_a_twisted_element_is_refused():
    with pytest.raises(ValueError, match="twisted"):
        one(SKEW[[0, 2, 1, 3]])


def test_a_plate_converges_with_the_square_of_the_element_size():
    """To Navier's series for a simply supported square."""
    terms = [(m, n) for m in range(1, 60, 2) for n in range(1, 60, 2)]
    exact = (
        16
        / np.pi**6
        * sum((-1) ** ((m + n) // 2 - 1) / (m * n * (m**2 + n**2) ** 2) for m, n in terms)
    )
    errors = [
        abs(plate("simply_supported", 1, 0.3, count)["w_centre"] / exact - 1)
        for count in (4, 8, 16)
    ]
    assert errors[0] > 3.5 * errors[1] > 3.5**2 * errors[2] and errors[2] < 0.002


def test_a_skewed_membrane_converges_to_cooks_deflection():
    """Cook's tapered panel under unit shear: 23.96 in the middle of its free edge."""
    errors = []
    for count in (2, 4, 8, 16):
        s, t = np.meshgrid(*[np.linspace(0, 1, count + 1)] * 2)
        grid = np.arange(s.size).reshape(s.shape)
        quads = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], -1).reshape(
            -1, 4
        )
        plan = np.column_stack([48 * s.ravel(), (44 * s + t * (44 - 28 * s)).ravel()])
        free = np.zeros((*s.shape, 6), dtype=bool)
        free[:, 1:, :2] = free[..., 5] = True
        loads = np.zeros(free.shape)
        loads[:, -1, 1] = np.convolve(np.ones(count), [0.5, 0.5]) / count
        kept, moved = np.flatnonzero(free), np.zeros(free.size)
        stiffness = assembled(plan, quads, 1.0, nu=1 / 3)[kept][:, kept]
        moved[kept] = Solver(stiffness).solve(loads.reshape(-1, 1)[kept])[:, 0]
        errors.append(abs(moved[6 * grid[count // 2, -1] + 1] / 23.96 - 1))
    assert errors == sorted(errors, reverse=True) and errors[-1] < 0.005
