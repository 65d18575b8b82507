"""Modes of lumped masses, and their combination."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from scipy.sparse.linalg import LinearOperator, eigsh

from bimseismic.mechanics.arrays import Floats

_ROUND_OFF = 1e-13  # of the first mode's squared period: what is left of a massless freedom
_SAME_PERIOD = 1e-8
_CONVERGED = 1e-11


@dataclass(frozen=True, eq=False)
class Modes:
    periods: Floats  # the longest first
    inertia: Floats  # (freedom, mode): M·φ, with φᵀ·M·φ = 1

    def participation(self, influence: Floats) -> Floats:
        """Γ by mode, for a ground motion that moves the freedoms so. Γ² is the effective mass."""
        return self.inertia.T @ influence

    def aligned(self, influences: Floats) -> Modes:
        """Turn modes of one period, which a solver mixes at will, to follow the (freedom, k)
        ground motions one by one.
        """
        inertia = self.inertia.copy()
        breaks = np.flatnonzero(-np.diff(self.periods) > _SAME_PERIOD * self.periods[1:]) + 1
        for group in np.split(np.arange(len(self.periods)), breaks):
            if len(group) > 1:
                turn, _ = np.linalg.qr(inertia[:, group].T @ influences, mode="complete")
                inertia[:, group] = inertia[:, group] @ turn
        return Modes(self.periods, inertia)


def all_modes(flexibility: Floats, masses: Floats) -> Modes:
    """Every mode, from the dense flexibility at the masses. Some masses may be zero."""
    root = np.sqrt(masses)
    matrix = root[:, None] * flexibility * root
    return _modes(*np.linalg.eigh((matrix + matrix.T) / 2), root)


def first_modes(deflect: Callable[[Floats], Floats], masses: Floats, count: int) -> Iterator[Modes]:
    """The `count` longest periods, then twice as many, and so on, to all but the last.

    `deflect` gives the displacements at the masses under (freedom, case) loads.
    """
    root, rng = np.sqrt(masses), np.random.default_rng(0)
    values, vectors, most = np.empty(0), np.empty((len(root), 0)), int(np.count_nonzero(root)) - 1

    def unknown(vector: Floats) -> Floats:
        """Without the modes found so far, which then need not be found again."""
        rest: Floats = vector - vectors @ (vector @ vectors)
        return rest

    def product(vector: Floats) -> Floats:
        return unknown(root * deflect((root * unknown(vector.ravel()))[:, None])[:, 0])

    operator = LinearOperator((len(root), len(root)), matvec=product, dtype=np.float64)
    while (more := min(max(count, len(values)), most - len(values))) > 0:
        start = rng.standard_normal(len(root))
        found = eigsh(operator, k=more, which="LA", v0=start, tol=_CONVERGED)
        values, vectors = np.append(values, found[0]), np.hstack([vectors, found[1]])
        yield _modes(values, vectors, root)


def _modes(values: Floats, vectors: Floats, root: Floats) -> Modes:
    order = np.argsort(-values)
    order = order[values[order] > _ROUND_OFF * values.max()]
    return Modes(2 * np.pi * np.sqrt(values[order]), root[:, None] * vectors[:, order])


def correlation(periods: Floats, damping: float) -> Floats:
    """Der Kiureghian's coefficients for the complete quadratic combination."""
    ratio = periods[:, None] / periods
    spread = (1 - ratio**2) ** 2 + 4 * damping**2 * ratio * (1 + ratio) ** 2
    coefficients: Floats = 8 * damping**2 * (1 + ratio) * ratio**1.5 / spread
    return coefficients


def uncorrelated(coefficients: Floats) -> Floats:
    """(mode, mode): mixes modal loads into ones whose plain root sum of squares is their CQC."""
    values, vectors = np.linalg.eigh(coefficients)
    mixes: Floats = vectors * np.sqrt(np.maximum(values, 0.0))
    return mixes


def combined(responses: Floats, coefficients: Floats) -> Floats:
    """CQC over the last axis, which holds each mode's signed response."""
    squares = np.einsum("...m,...m->...", responses @ coefficients, responses)
    magnitudes: Floats = np.sqrt(np.maximum(squares, 0.0))
    return magnitudes
