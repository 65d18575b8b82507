"""An elastic frame in which plastic deformations are imposed at stations along its bars.

A station's forces are the axial force (compression positive), the moments towards the section's x
and y, as in `fibres`, and the shears along them. The first three have plastic deformations.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.mechanics.frame import Bars
from bimseismic.mechanics.links import freedoms_of, rigid_link, scatter
from bimseismic.mechanics.solver import Solver
from bimseismic.mechanics.span_loads import SpanLoads

AXIAL, MOMENTS, SHEARS = 0, slice(1, 3), slice(3, 5)
_FROM_CUT = np.eye(6)[[2, 4, 3, 0, 1]] * np.array([[-1], [1], [-1], [1], [1]])


@dataclass(frozen=True, eq=False)
class Layout:
    """All of a frame but its bars' properties."""

    nodes: Ints  # (bar, 2)
    expand: sparse.csr_array  # from the free freedoms to the nodes'
    station_bar: Ints
    station_position: Floats
    other_stiffness: sparse.csr_array | None = None  # over the nodes; it stays elastic
    leading: int = 0  # so many first freedoms take loads, even if no bar touches them

    @cached_property
    def kept(self) -> Ints:
        """Freedoms that no bar touches would only slow each of the many solutions."""
        touched = abs(self.expand[np.unique(freedoms_of(self.nodes))]).sum(axis=0)
        return np.union1d(np.flatnonzero(touched), np.arange(self.leading))

    @cached_property
    def condensation(self) -> sparse.csr_array | None:
        """The stiffness that the kept freedoms lose when the others are set free."""
        kept, inner = self.kept, np.setdiff1d(np.arange(self.expand.shape[1]), self.kept)
        if self.other_stiffness is None or not inner.size:
            return None
        stiffness = sparse.csr_array(self.expand.T @ self.other_stiffness @ self.expand)[inner]
        coupling = sparse.csc_array(stiffness[:, kept])
        edge = np.flatnonzero(np.diff(coupling.indptr))
        dense = coupling[:, edge].toarray()
        lost = coupling[:, edge].T @ Solver(stiffness[:, inner]).solve(dense)
        return scatter(lost[None], edge[None], edge[None], (len(kept), len(kept)))


@dataclass(frozen=True, eq=False)
class State:
    displacements: Floats  # of the frame's `kept` freedoms
    forces: Floats  # (station, 5)
    plastic: Floats  # (station, 3)


class HingedFrame:
    """Factorised once. `compression`, by bar, gives the second-order stiffness."""

    def __init__(self, layout: Layout, bars: Bars, compression: Floats | None = None) -> None:
        self.layout, self.bars = layout, bars
        expand, count = layout.expand, len(layout.station_bar)
        freedoms, size = freedoms_of(layout.nodes), expand.shape[0]
        blocks = bars.stiffness()
        if compression is not None:
            across = np.zeros((len(bars.length), 6, 6))
            across[:, :3, :3] = bars.axes[:, :2].mT @ bars.axes[:, :2]
            string = np.block([[across, -across], [-across, across]])
            blocks = blocks - string * (compression / bars.length)[:, None, None]
        matrix = scatter(blocks, freedoms, freedoms, (size, size))
        if layout.other_stiffness is not None:
            matrix = matrix + layout.other_stiffness
        stiffness = sparse.csr_array(expand.T @ matrix @ expand)
        self._whole = Solver(stiffness)
        self.kept, self._solver = layout.kept, self._whole
        if (lost := layout.condensation) is not None:
            self._solver = Solver(sparse.csr_array(stiffness[self.kept][:, self.kept] - lost))
        self.to_nodes = sparse.csr_array(expand[:, self.kept])

        rows = np.arange(5 * count).reshape(count, 5)
        cuts = _FROM_CUT @ bars.cut_matrices(layout.station_bar, layout.station_position)
        over_nodes = scatter(cuts, rows, freedoms[layout.station_bar], (5 * count, size))
        self._cuts = sparse.csr_array(over_nodes @ self.to_nodes)
        self._held = self._held_stiffness()
        plastic_rows = rows[:, :3].ravel()
        self._hinge_cuts, self.hinge_stiffness = self._cuts[plastic_rows], self._held[plastic_rows]
        self._hinge_loads = sparse.csr_array(self._hinge_cuts.T)

    def _held_stiffness(self) -> sparse.csr_array:
        """From plastic deformations to the forces that they relieve while the nodes are held."""
        bar, count = self.layout.station_bar, len(self.layout.station_bar)
        carry = _FROM_CUT @ rigid_link(np.outer(-self.layout.station_position, [0, 0, 1.0])).mT
        on_bar = sparse.csr_array((np.ones(count), (np.arange(count), bar)))
        pairs = (on_bar @ on_bar.T).tocoo()
        here, there = pairs.row.astype(np.int64), pairs.col.astype(np.int64)
        blocks = carry[here] @ self.bars.start_stiffness()[bar[here]] @ carry[there, :3].mT
        rows, columns = 5 * here[:, None] + np.arange(5), 3 * there[:, None] + np.arange(3)
        return scatter(blocks, rows, columns, (5 * count, 3 * count))

    def deflect(self, loads: Floats) -> Floats:
        """(kept freedom, case) -> the same."""
        return self._solver.solve(loads)

    def forces(self, displacements: Floats) -> Floats:
        """(kept freedom, ...) -> (station, 5, ...), without span loads."""
        return np.reshape(self._cuts @ displacements, (-1, 5, *displacements.shape[1:]))

    def loaded(self, on_nodes: Floats, on_bars: SpanLoads) -> State:
        """The elastic state under one case."""
        layout, nodal = self.layout, on_nodes.copy()
        from_bars = self.bars.to_global(self.bars.own_nodal_loads(on_bars))
        np.add.at(nodal, freedoms_of(layout.nodes), from_bars[..., 0])
        moved = self._whole.solve(layout.expand.T @ nodal[:, None])[self.kept, 0]
        held = self.bars.cut_loads(layout.station_bar, layout.station_position, on_bars)[..., 0]
        return State(moved, self.forces(moved) + held @ _FROM_CUT.T, self.unyielded)

    @cached_property
    def unyielded(self) -> Floats:
        return np.zeros((len(self.layout.station_bar), 3))

    def relief(self, plastic: Floats) -> Floats:
        """The hinge forces that plastic deformations cause. Both are flat."""
        moved = self.deflect((self._hinge_loads @ plastic)[:, None])[:, 0]
        return np.asarray(self._hinge_cuts @ moved - self.hinge_stiffness @ plastic)

    def changed(self, start: State, loads: Floats, plastic: Floats) -> State:
        """With more loads on the kept freedoms, and more (flat) plastic deformation."""
        moved = self.deflect((loads + self._hinge_loads @ plastic)[:, None])[:, 0]
        forces = self.forces(moved) - np.reshape(self._held @ plastic, (-1, 5))
        return State(
            start.displacements + moved,
            start.forces + forces,
            start.plastic + plastic.reshape(-1, 3),
        )

    def added_shears(self, loads: Floats, plastic: Floats) -> Floats:
        """As in `changed`, for many cases at once: (station, 2, case)."""
        cuts, held = self._shear_rows
        moved = self.deflect(loads + self._hinge_loads @ plastic)
        return np.reshape(cuts @ moved - held @ plastic, (-1, 2, loads.shape[1]))

    @cached_property
    def _shear_rows(self) -> tuple[sparse.csr_array, sparse.csr_array]:
        rows = np.arange(self._cuts.shape[0]).reshape(-1, 5)[:, SHEARS].ravel()
        return self._cuts[rows], self._held[rows]
