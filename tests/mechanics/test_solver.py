"""The solver, floor by floor and whole, against LAPACK's dense solution."""

import numpy as np
import pytest
from scipy import sparse

from bimseismic.mechanics.layered import LayeredFactors, layer_starts
from bimseismic.mechanics.solver import Mechanism, Solver


def springs(rng, heights, reach):
    """Between random freedoms whose heights lie within `reach`, and each to the next above."""
    order, count = np.argsort(heights), len(heights)
    pairs = rng.integers(0, count, (8 * count, 2))
    pairs = np.vstack(
        [pairs[np.ptp(heights[pairs], axis=1) <= reach], np.c_[order[:-1], order[1:]]]
    )
    strains = np.eye(count)[pairs[:, 0]] - np.eye(count)[pairs[:, 1]]
    return strains.T @ (rng.uniform(1, 1e4, (len(pairs), 1)) * strains)


@pytest.mark.parametrize("reach", [0, 1, 2, 9])
@pytest.mark.parametrize("seed", range(5))
def test_heights_change_no_answer(seed, reach):
    rng = np.random.default_rng(seed)
    heights, loads = rng.integers(0, 9, 60).astype(float), rng.normal(size=(60, 3))
    stiffness = springs(rng, heights, reach) + np.diag(1e3 * (heights == heights.min()))
    expected, given = np.linalg.solve(stiffness, loads), loads.copy()
    for hint in (None, heights, rng.permutation(heights), 0 * heights):
        assert Solver(sparse.csr_array(stiffness), hint).solve(loads) == pytest.approx(expected)
    assert (loads == given).all()


def test_a_chain_of_springs_has_one_freedom_to_a_layer():
    count = 7
    stiffness = 2 * np.eye(count) - np.eye(count, k=1) - np.eye(count, k=-1)
    stiffness[-1, -1] = 1
    matrix, order = sparse.csr_array(stiffness), np.arange(count)
    starts = layer_starts(matrix, 1)
    assert starts == list(range(count + 1))
    flexibility = LayeredFactors(matrix, starts, order).solve(np.eye(count))
    assert flexibility == pytest.approx(np.minimum.outer(order, order) + 1)


@pytest.mark.parametrize("seed", range(10))
def test_a_structure_without_supports_is_refused_floor_by_floor_too(seed):
    rng = np.random.default_rng(seed)
    heights = rng.integers(0, 9, 60).astype(float)
    with pytest.raises(Mechanism) as refusal:
        Solver(sparse.csr_array(springs(rng, heights, 1)), heights)
    motion = refusal.value.motion
    assert motion / motion[0] == pytest.approx(np.ones(60), rel=1e-4)
