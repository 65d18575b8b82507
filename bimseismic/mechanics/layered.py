"""Cholesky factors of a matrix whose freedoms lie in layers, each touching only the next.

A frame's floors are such layers. Dense routines on one floor at a time are several times as fast
as a general sparse solver, and most of all for many load cases.
"""

from __future__ import annotations

from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack

from bimseismic.mechanics.arrays import Floats, Ints


def layer_starts(matrix: sparse.csr_array, first: int) -> list[int]:
    """After the `first` freedoms, each layer holds all that the one before it reaches."""
    reach = np.maximum.accumulate(np.maximum.reduceat(matrix.indices, matrix.indptr[:-1])) + 1
    starts = [0, first]
    while starts[-1] < len(reach):
        end = starts[-1]
        starts.append(max(int(reach[end - 1]), min(end + first, len(reach))))
    return starts


class LayeredFactors:
    """Raises LinAlgError unless the matrix is positive definite."""

    def __init__(self, matrix: sparse.csr_array, starts: list[int], order: Ints) -> None:
        """The matrix has its freedoms in that `order` already. The loads will not."""
        self._order, self._layers = order, [slice(*ends) for ends in pairwise(starts)]
        self._own: list[Floats] = []
        self._coupling: list[Floats] = []  # of each layer but the first, with the one before
        for before, layer in pairwise([slice(0, 0), *self._layers]):
            strip = matrix[layer, before.start : layer.stop].toarray(order="F")
            coupling, own = (
                strip[:, : before.stop - before.start],
                strip[:, before.stop - before.start :],
            )
            if self._own:
                coupling = blas.dtrsm(
                    1.0, self._own[-1], coupling, side=1, lower=1, trans_a=1, overwrite_b=1
                )
                own = blas.dsyrk(-1.0, coupling, 1.0, own, lower=1, overwrite_c=1)
                self._coupling.append(coupling)
            own, failed = lapack.dpotrf(own, lower=1, clean=0, overwrite_a=1)
            if failed:
                raise np.linalg.LinAlgError("the matrix is not positive definite")
            self._own.append(own)

    @property
    def smallest_pivot(self) -> float:
        return float(np.concatenate([own.diagonal() for own in self._own]).min()) ** 2

    def solve(self, loads: Floats) -> Floats:
        """(freedom, case) -> the same."""
        ordered = loads[self._order]
        parts = [ordered[layer] for layer in self._layers]

        def divide(index: int, transposed: bool) -> None:
            own, part = self._own[index], parts[index].T
            parts[index] = blas.dtrsm(1.0, own, part, side=1, lower=1, trans_a=not transposed).T

        for index in range(len(parts)):
            if index:
                parts[index] -= self._coupling[index - 1] @ parts[index - 1]
            divide(index, False)
        for index in reversed(range(len(parts))):
            if index < len(self._coupling):
                parts[index] -= self._coupling[index].T @ parts[index + 1]
            divide(index, True)
        ordered[self._order] = np.concatenate(parts)
        return ordered
