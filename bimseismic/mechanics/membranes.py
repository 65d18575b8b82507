"""Stresses in the plane of a free plate, under forces that its own inertia balances."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from bimseismic.mechanics.arrays import Floats
from bimseismic.mechanics.plate_mesh import PlateMesh
from bimseismic.mechanics.solver import Solver

_CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])
# A bed this soft lets each part move as a rigid body, and so reacts as the part's mass would.
_BED = 1e-8


class Membrane:
    """Bilinear elements; a triangle is one with two corners in one place."""

    def __init__(self, mesh: PlateMesh, thickness: Floats, nu: float) -> None:
        self._corners = mesh.nodes[mesh.cells]
        self._elastic = np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
        self._freedoms = (2 * mesh.cells[..., None] + np.arange(2)).reshape(-1, 8)
        k = np.zeros((len(mesh.cells), 8, 8))
        for point in _CORNERS / np.sqrt(3):
            B, area = self._strains(point)
            k += B.mT @ (self._elastic @ B) * (area * thickness)[:, None, None]
        places = np.repeat(self._freedoms, 8, axis=1).ravel(), np.tile(self._freedoms, 8).ravel()
        bed = sparse.diags_array(_BED * np.repeat(mesh.pressure_load(thickness), 2))
        self._solver = Solver(sparse.csr_array(sparse.csr_array((k.ravel(), places)) + bed))

    def _strains(self, point: Floats) -> tuple[Floats, Floats]:
        natural = (_CORNERS * (1 + _CORNERS * point)[:, ::-1] / 4).T
        (a, b), (c, d) = (natural @ self._corners).transpose(1, 2, 0)[..., None]
        area = a * d - b * c
        B = np.zeros((len(area), 3, 8))
        B[:, 0, 0::2] = B[:, 2, 1::2] = (d * natural[0] - b * natural[1]) / area
        B[:, 1, 1::2] = B[:, 2, 0::2] = (a * natural[1] - c * natural[0]) / area
        return B, area[:, 0]

    def stresses(self, forces: Floats) -> Floats:
        """(n, 2, case) nodal forces -> (m, 3, case): σx, σy and τ at the cells' centres."""
        moved = self._solver.solve(forces.reshape(-1, forces.shape[-1]))
        stresses: Floats = self._elastic @ self._strains(np.zeros(2))[0] @ moved[self._freedoms]
        return stresses
