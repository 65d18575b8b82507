"""The shell element: patch tests, and the plates of Timoshenko and Woinowsky-Krieger."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from bimseismic.mechanics.links import freedoms_of, rigid_link, scatter
from bimseismic.mechanics.shell import ShellFactors, shell_stiffness
from bimseismic.mechanics.solver import Solver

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


@pytest.mark.parametrize(
    ("held", "aspect", "published"),
    [
        ([2], 1, 0.00406),
        ([2], 1.5, 0.00772),
        ([2], 2, 0.01013),
        ([2, 3, 4], 1, 0.00126),
        ([2, 3, 4], 1.5, 0.0022),
        ([2, 3, 4], 2, 0.00254),
    ],
)
def test_uniformly_loaded_plates(held, aspect, published):
    """Tables 8 and 35: the deflection at the centre in qa⁴/D, simply supported and clamped."""
    count, thickness = 16, 0.002
    x, y = np.meshgrid(np.linspace(0, 1, count + 1), np.linspace(0, aspect, count + 1))
    grid = np.arange(x.size).reshape(x.shape)
    quads = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], -1).reshape(
        -1, 4
    )
    free = np.zeros((x.size, 6), dtype=bool)
    free[:, 2:5] = True
    free[np.ix_(np.setdiff1d(grid, grid[1:-1, 1:-1]), held)] = False
    loads = np.zeros((x.size, 6))
    loads[:, 2] = aspect / count**2
    kept = np.flatnonzero(free)
    stiffness = assembled(np.column_stack([x.ravel(), y.ravel()]), quads, thickness)[kept][:, kept]
    moved = np.zeros(free.size)
    moved[kept] = Solver(stiffness).solve(loads.reshape(-1, 1)[kept])[:, 0]
    rigidity = thickness**3 / (12 * (1 - 0.3**2))
    assert moved[6 * grid[count // 2, count // 2] + 2] * rigidity == pytest.approx(
        published, rel=0.015
    )
