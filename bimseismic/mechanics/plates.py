"""Bending of thick plates on supports and springs, with stiffening bars, for many load cases.

The elements are Katili's discrete Kirchhoff-Mindlin quadrilateral and triangle (1993). A node has
three freedoms: the deflection w, positive along the load, and the normal's slopes along x and y,
which are ∂w/∂x and ∂w/∂y in a thin plate. Moments are per unit width, in the order m_x, m_y, m_xy:
m_x is carried by bars along x, and is positive when it stretches the face that w points to.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from bimseismic.mechanics.arrays import Flags, Floats, Ints
from bimseismic.mechanics.plate_elements import bar_stiffness, plate_matrices
from bimseismic.mechanics.plate_mesh import PlateMesh
from bimseismic.mechanics.solver import Solver


@dataclass(frozen=True, eq=False)
class Stiffener:
    """A beam in the plate's plane, through `nodes` in order: see `PlateMesh.nodes_along`."""

    nodes: Ints
    EI: float
    GJ: float = 0.0
    GA: float = np.inf  # with the shear area


def _freedoms(nodes: Ints) -> Ints:
    return (3 * nodes[..., None] + np.arange(3)).reshape(len(nodes), 3 * nodes.shape[1])


def _assembled(k: Floats, freedoms: Ints, size: int) -> sparse.csr_array:
    width = freedoms.shape[1]
    places = np.repeat(freedoms, width, axis=1).ravel(), np.tile(freedoms, width).ravel()
    return sparse.csr_array((k.ravel(), places), shape=(size, size))


class Plate:
    """`thickness` and `E` are one number, or one for each cell.

    `ribs` is (m, 2): each cell's added second moment per unit width, and the angle of its ribs.
    """

    def __init__(
        self,
        mesh: PlateMesh,
        thickness: ArrayLike,
        E: ArrayLike,
        nu: float,
        stiffeners: Sequence[Stiffener] = (),
        ribs: Floats | None = None,
    ) -> None:
        self.mesh = mesh
        self.stiffeners = tuple(stiffeners)
        t, modulus = (
            np.broadcast_to(np.asarray(v, float), len(mesh.cells)) for v in (thickness, E)
        )
        ribs = np.zeros((len(t), 2)) if ribs is None else ribs
        self.k, self.recovery = plate_matrices(mesh.nodes[mesh.cells], t, modulus, nu, ribs)
        self.freedoms = _freedoms(mesh.cells)
        size = 3 * len(mesh.nodes)
        self.stiffness = _assembled(self.k, self.freedoms, size)
        if self.stiffeners:
            pairs = np.concatenate([self.pairs(bar) for bar in self.stiffeners])
            counts = [max(len(bar.nodes) - 1, 0) for bar in self.stiffeners]
            rigidity = np.repeat([(b.EI, b.GJ, b.GA) for b in self.stiffeners], counts, axis=0)
            k = bar_stiffness(mesh.nodes[pairs], *rigidity.T)
            self.stiffness = self.stiffness + _assembled(k, _freedoms(pairs), size)

    @staticmethod
    def pairs(bar: Stiffener) -> Ints:
        return np.column_stack([bar.nodes[:-1], bar.nodes[1:]])

    def supported(self, fixed: Flags | None = None, springs: Floats | None = None) -> HeldPlate:
        """Factorise. Both are (n, 3) by node and freedom, or (n,) for the deflection alone.

        A bed of modulus k is `springs=mesh.pressure_load(k)`. Raises `Mechanism`.
        """
        count = len(self.mesh.nodes)
        return HeldPlate(self, _by_freedom(fixed, count) != 0, _by_freedom(springs, count))


def _by_freedom(values: Flags | Floats | None, count: int) -> Floats:
    full = np.zeros((count, 3))
    if values is not None:
        full[:, slice(None) if values.ndim == 2 else 0] = values
    return full.ravel()


class HeldPlate:
    def __init__(self, plate: Plate, fixed: Flags, springs: Floats) -> None:
        self.plate = plate
        self._free = np.flatnonzero(~fixed)
        self._stiffness = sparse.csr_array(plate.stiffness + sparse.diags_array(springs))
        self._solver = Solver(self._stiffness[self._free][:, self._free])

    def solve(self, loads: Floats, imposed: Floats | None = None) -> PlateResult:
        """`loads` are (n, case) forces, or (n, 3, case) with the couples that work on the slopes.

        `imposed` is (n, 3, case): the movements of the fixed freedoms.
        """
        count, cases = len(loads), loads.shape[-1]
        full = np.zeros((count, 3, cases))
        full[:, slice(None) if loads.ndim == 3 else 0] = loads
        forces, moves = full.reshape(-1, cases), np.zeros((3 * count, cases))
        if imposed is not None:
            moves[:] = imposed.reshape(-1, cases)
            moves[self._free] = 0.0
            forces = forces - self._stiffness @ moves
        moves[self._free] = self._solver.solve(forces[self._free])
        return PlateResult(self.plate, moves.reshape(count, 3, cases), full)


@dataclass(frozen=True, eq=False)
class PlateResult:
    """The last axis of every array is the load case."""

    plate: Plate
    displacements: Floats  # (n, 3, case)
    loads: Floats  # (n, 3, case)

    @property
    def deflections(self) -> Floats:
        return self.displacements[:, 0]

    def combined(self, factors: Floats) -> PlateResult:
        """`factors` is (case, combination)."""
        return PlateResult(self.plate, self.displacements @ factors, self.loads @ factors)

    @cached_property
    def _flat(self) -> Floats:
        return self.displacements.reshape(-1, self.displacements.shape[-1])

    @cached_property
    def reactions(self) -> Floats:
        """(n, 3, case): what the plate puts on its supports and springs, positive along w."""
        inner: Floats = (self.plate.stiffness @ self._flat).reshape(self.loads.shape)
        return self.loads - inner

    @cached_property
    def corner_moments(self) -> Floats:
        """(m, 4, 3, case): each element's own moments at its corners."""
        moments = self.plate.recovery.reshape(-1, 12, 12) @ self._flat[self.plate.freedoms]
        return moments.reshape(len(moments), 4, 3, -1)

    def corner_forces(self, cells: Ints) -> Floats:
        """(len(cells), 4, 3, case): the force and couples that each corner's node puts on a cell.

        Their sums over a cut are in equilibrium with the nodal loads, however coarse the mesh.
        """
        forces = self.plate.k[cells] @ self._flat[self.plate.freedoms[cells]]
        return forces.reshape(len(cells), 4, 3, self._flat.shape[1])

    def smoothed_moments(self, groups: Ints | None = None) -> Floats:
        """(m, 4, 3, case): corner moments, averaged at each node among the cells of one group.

        Moments jump at a beam, at a wall and where the thickness changes: end a group there.
        """
        mesh = self.plate.mesh
        keys = mesh.cells if groups is None else mesh.cells + len(mesh.nodes) * groups[:, None]
        slot = np.unique(keys.ravel(), return_inverse=True)[1]
        weights = (mesh.corner_shares * mesh.areas[:, None]).ravel()
        weights = weights / np.bincount(slot, weights)[slot]
        mean = sparse.csr_array((weights, (slot, np.arange(len(slot)))))
        own = self.corner_moments
        return np.asarray(mean @ own.reshape(len(slot), -1))[slot].reshape(own.shape)

    @cached_property
    def moments(self) -> Floats:
        """(n, 3, case): at the nodes, averaged over all cells."""
        nodal = np.zeros(self.displacements.shape)
        nodal[self.plate.mesh.cells] = self.smoothed_moments()
        return nodal

    def shears(self, groups: Ints | None = None) -> Floats:
        """(m, 2, case): v_x and v_y per unit width at the cells' centres, from the moments' slopes."""
        return self.plate.mesh.divergence(self.smoothed_moments(groups))

    def bar_forces(self, bar: Stiffener) -> Floats:
        """(piece, 4, case): shear, sagging moment at the piece's start and at its end, torsion."""
        pairs = Plate.pairs(bar)
        ends = self.plate.mesh.nodes[pairs]
        k = bar_stiffness(ends, *(np.full(len(pairs), v) for v in (bar.EI, bar.GJ, bar.GA)))
        f = k @ self._flat[_freedoms(pairs)]
        along = ends[:, 1] - ends[:, 0]
        cos, sin = (along / np.hypot(*along.T)[:, None]).T[..., None]
        start, end = cos * f[:, 1] + sin * f[:, 2], -cos * f[:, 4] - sin * f[:, 5]
        return np.stack([f[:, 3], start, end, cos * f[:, 5] - sin * f[:, 4]], axis=1)


def turned_moments(m_x: Floats, m_y: Floats, m_xy: Floats, degrees: ArrayLike) -> Floats:
    """(3, ...): the same moments in axes turned anticlockwise."""
    twice = 2 * np.radians(degrees)
    mean, half = (m_x + m_y) / 2, (m_x - m_y) / 2
    swing = half * np.cos(twice) + m_xy * np.sin(twice)
    return np.stack([mean + swing, mean - swing, m_xy * np.cos(twice) - half * np.sin(twice)])


def wood_armer(m_x: Floats, m_y: Floats, m_xy: Floats) -> Floats:
    """(4, ...): what bars along x and y must resist, after Wood (1968) and Armer. None is negative.

    The order is sagging x, sagging y, hogging x, hogging y.
    """
    twist = np.abs(m_xy)

    def face(a: Floats, b: Floats) -> list[Floats]:
        return [
            np.maximum(own + twist * twist / np.maximum(np.maximum(-other, twist), 1e-300), 0.0)
            for own, other in ((a, b), (b, a))
        ]

    return np.stack([*face(m_x, m_y), *face(-m_x, -m_y)])
