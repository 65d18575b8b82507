"""Factorises a stiffness matrix once, and refuses a mechanism."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from bimseismic.mechanics.arrays import Floats
from bimseismic.mechanics.layered import LayeredFactors, layer_starts

# Against a unit diagonal. Real buildings stay above 1e-7, and a mechanism falls to round-off.
_SMALLEST_PIVOT = 1e-11
_LARGEST_LAYER = 400  # freedoms, beyond which the sparse solver is as fast


class Mechanism(Exception):
    """The structure can move without straining. `motion` is one way in which it can."""

    def __init__(self, motion: Floats) -> None:
        super().__init__("the structure is a mechanism")
        self.motion = motion


class Solver:
    def __init__(self, stiffness: sparse.csr_array, heights: Floats | None = None) -> None:
        """The freedoms' `heights` can only make it faster."""
        diagonal = stiffness.diagonal()
        if (diagonal <= 0).any():
            raise Mechanism((diagonal <= 0).astype(float))
        self._scale = 1 / np.sqrt(diagonal)[:, None]
        scaled = stiffness.copy()
        scaled.data *= np.repeat(self._scale, np.diff(scaled.indptr)) * self._scale.take(
            scaled.indices
        )
        layered = None if heights is None else _in_layers(scaled, heights)
        factors = layered or _if_stable(scaled.tocsc())
        if factors is None:
            raise Mechanism(self._scale[:, 0] * _softest_motion(scaled.tocsc()))
        self._factors = factors

    def solve(self, loads: Floats) -> Floats:
        """(freedom, case) loads -> displacements."""
        displacements: Floats = self._scale * self._factors.solve(self._scale * loads)
        return displacements


def _in_layers(scaled: sparse.csr_array, heights: Floats) -> LayeredFactors | None:
    """None where the layers are too large, or the structure may be a mechanism."""
    order = np.argsort(heights, kind="stable")
    ordered = scaled[order][:, order]
    starts = layer_starts(ordered, int((heights == heights.min()).sum()))
    if np.diff(starts).max() > _LARGEST_LAYER:
        return None
    try:
        factors = LayeredFactors(ordered, starts, order)
    except np.linalg.LinAlgError:
        return None
    return factors if factors.smallest_pivot > _SMALLEST_PIVOT else None


def _if_stable(scaled: sparse.csc_array) -> SuperLU[np.float64] | None:
    try:
        factors = _factorised(scaled)
    except RuntimeError:  # a pivot of exactly zero
        return None
    # Reading the pivots doubles the factors' memory, so only a soft response asks for it.
    probe = factors.solve(np.random.default_rng(0).standard_normal(scaled.shape[0]))
    stiff = np.linalg.norm(probe) * _SMALLEST_PIVOT < 1e-3
    return factors if stiff or factors.U.diagonal().min() > _SMALLEST_PIVOT else None


def _factorised(matrix: sparse.csc_array) -> SuperLU[np.float64]:
    options = {"SymmetricMode": True, "Equil": False}  # it is scaled already
    return splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, panel_size=4, options=options)


def _softest_motion(scaled: sparse.csc_array) -> Floats:
    """By inverse iteration on the matrix made just regular."""
    size = scaled.shape[0]
    factors = _factorised(sparse.csc_array(scaled + 100 * _SMALLEST_PIVOT * sparse.eye_array(size)))
    motion = np.random.default_rng(0).standard_normal(size)
    for _ in range(3):
        motion = factors.solve(motion / np.abs(motion).max())
    return motion
