"""The mesh with one set of stiffnesses: factorised once, then solved for any loads."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from bimseismic.analysis.constraints import Constraints
from bimseismic.analysis.cuts import Cuts
from bimseismic.analysis.mesh import Mesh
from bimseismic.analysis.shells import Shells
from bimseismic.mechanics.arrays import Floats
from bimseismic.mechanics.frame import Bars
from bimseismic.mechanics.links import freedoms_of, rigid_link, stacked, summing
from bimseismic.mechanics.solver import Mechanism, Solver
from bimseismic.model.errors import InputError
from bimseismic.model.text import Text, listed


@dataclass(frozen=True, eq=False)
class Loads:
    """All as forces at nodes. The last axis of each array is the load case."""

    on_nodes: Floats  # (6 × node, case)
    on_bars: Floats  # (bar, 12, case), in the bar's own axes
    on_wall_quads: Floats  # (element, 24, case)


@dataclass(frozen=True, eq=False)
class Solution:
    readings: Floats  # (case, reading, 6), which give the forces at the cuts
    reactions: Floats  # (case, 6): their resultant about the origin
    displacements: Floats  # (6 × node, case)


class Stiffness:
    """The elements, assembled over the nodes."""

    def __init__(self, mesh: Mesh, cuts: Cuts, bars: Bars, shells: Shells) -> None:
        self.mesh, self.cuts, self.bars, self.shells = mesh, cuts, bars, shells
        size, count = 6 * len(mesh.points), len(bars.length)
        self._strains = stacked(bars.strains, freedoms_of(mesh.chains.bar_nodes), size)
        self._rigidities = sparse.diags_array(bars.rigidities.ravel(), format="csr")
        to_section = cuts.to_section[:count]
        self._to_section = np.reshape(to_section.reshape(-1, 12, 3) @ bars.axes.mT, (-1, 6, 6))
        of_bar = freedoms_of(np.arange(count)[:, None])
        at_starts = stacked(-self._to_section @ bars.to_start, of_bar, 6 * count) @ self._strains
        self.readings = sparse.csr_array(sparse.vstack([at_starts, shells.readings], format="csr"))

    def over(self, expand: sparse.csr_array) -> sparse.csr_array:
        """The matrix over the freedoms that the nodes follow."""
        strains = self._strains @ expand
        matrix = strains.T.tocsr() @ (self._rigidities @ strains)
        if self.shells.matrix.nnz:
            matrix = matrix + expand.T.tocsr() @ (self.shells.matrix @ expand)
        return sparse.csr_array(matrix)

    def resisting(self, displacements: Floats) -> Floats:
        """(6 × node, case): the nodal forces that hold them."""
        in_bars = self._strains.T @ (self._rigidities @ (self._strains @ displacements))
        return np.asarray(in_bars + self.shells.matrix @ displacements)

    def felt_by(self, gauges: sparse.csr_array) -> sparse.csr_array:
        """From displacements to `gauges` times the forces of `resisting`."""
        in_bars = (self._strains @ gauges.T).T @ self._rigidities @ self._strains
        return sparse.csr_array(in_bars + gauges @ self.shells.matrix)

    def read(self, displacements: Floats, loads: Loads | None) -> Floats:
        """(case, reading, 6)"""
        cuts = self.cuts
        readings = np.reshape(self.readings @ displacements, (-1, 6, displacements.shape[1]))
        if loads:
            readings[: len(loads.on_bars)] += self._to_section @ loads.on_bars[:, :6]
            in_piers = -cuts.pier_transfer @ loads.on_wall_quads[cuts.pier_quad]
            np.add.at(readings, cuts.reading[cuts.pier_cut], in_piers)
        return readings.transpose(2, 0, 1)

    def nodal_loads(self, loads: Loads) -> Floats:
        nodal = loads.on_nodes.copy()
        for nodes, own in (
            (self.mesh.chains.bar_nodes, self.bars.to_global(loads.on_bars)),
            (self.mesh.wall_quads, loads.on_wall_quads),
        ):
            if own.size:
                places = summing(freedoms_of(nodes).ravel(), len(nodal))
                nodal += places @ own.reshape(-1, nodal.shape[1])
        return nodal


class Structure:
    """A stiffness on its supports."""

    def __init__(self, stiffness: Stiffness, constraints: Constraints) -> None:
        self.stiffness, self.constraints, self.expand = stiffness, constraints, constraints.expand
        try:
            self.solver = Solver(stiffness.over(self.expand), constraints.heights)
        except Mechanism as mechanism:
            raise _unstable(stiffness.mesh, self.expand @ mechanism.motion) from None
        self._to_reactions = stiffness.felt_by(constraints.at_supports)

    def displacements(self, nodal_loads: Floats) -> Floats:
        """(6 × node, case) -> the same."""
        return np.asarray(self.expand @ self.solver.solve(self.expand.T @ nodal_loads))

    def respond(
        self, nodal_loads: Floats, displacements: Floats, loads: Loads | None = None
    ) -> Solution:
        """`loads` are those on the elements, from which the nodal ones come."""
        reactions = self._to_reactions @ displacements - self.constraints.at_supports @ nodal_loads
        return Solution(self.stiffness.read(displacements, loads), reactions.T, displacements)

    def impose(self, moved: Floats) -> Solution:
        """Under (6 × node, case) movements of some nodes away from the bodies that they follow."""
        displacements = moved + self.displacements(-self.stiffness.resisting(moved))
        return self.respond(np.zeros_like(moved), displacements)

    def solve(self, loads: Loads) -> Solution:
        nodal = self.stiffness.nodal_loads(loads)
        return self.respond(nodal, self.displacements(nodal), loads)


def resultant(points: Floats, forces: Floats) -> Floats:
    """(k, 3) points and (k, 6, case) forces -> (case, 6) about the origin."""
    total: Floats = (rigid_link(points).mT @ forces).sum(axis=0).T
    return total


def _unstable(mesh: Mesh, motion: Floats) -> InputError:
    size = np.abs(motion).reshape(-1, 6).max(axis=1)
    moving = {mesh.owners[node] for node in np.flatnonzero(size > 0.1 * size.max())} - {""}
    return InputError(
        Text(
            "These members can move without resistance: the structure is a mechanism.",
            "Bu elemanlar dirençsiz hareket edebiliyor: taşıyıcı sistem mekanizma durumunda.",
        ),
        Text(
            "Connect them to a column or a wall that reaches the foundation.",
            "Bunları temele inen bir kolona veya perdeye bağlayın.",
        ),
        listed(sorted(moving)),
    )
