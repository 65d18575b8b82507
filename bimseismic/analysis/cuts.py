"""The cuts through the members, and how their forces follow from a few readings."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from bimseismic.analysis.end_forces import EndForces
from bimseismic.analysis.forces import MX, MY, VX, VY
from bimseismic.mechanics.arrays import Floats, Ints, table
from bimseismic.mechanics.links import freedoms_of


@dataclass(frozen=True, eq=False)
class Cuts:
    """The cuts through bars come first, then two through each wall, pier, spandrel and section.

    A section of several members is cut as a whole, so that modes are combined after the sum.
    All follow from fewer readings: the forces at each bar's start, then those at the other cuts.
    """

    rows: dict[str, slice]  # the cuts that design reads
    ends: dict[str, tuple[int, int]]  # the cuts at each member's nodes
    along: Floats
    storey: Ints
    reading: Ints  # of each cut
    to_section: Floats  # (reading, 6, 6): from global axes to the section's components
    bar: Ints
    position: Floats  # along that bar
    pier_cut: Ints  # these three list each wall element beside a cut
    pier_quad: Ints
    pier_transfer: Floats  # (k, 6, 24): from the element's nodal forces to the cut's components
    sums: sparse.csr_array  # (6 × cut, 6 × cut): what the members' cuts add to their section's
    members: dict[str, tuple[str, ...]]  # of each section, pier and spandrel

    def forces(self, readings: Floats, passed: Floats | None = None) -> Floats:
        """(cut, 6) from (reading, 6), and from what span loads add at the bars' cuts."""
        found = np.empty((6, len(self.along))).T
        self.write_forces(found, readings, passed)
        return found

    def write_forces(self, forces: Floats, readings: Floats, passed: Floats | None = None) -> None:
        """As `forces`. It is quickest into an array that keeps each component together."""
        for component in range(6):
            np.take(readings[:, component], self.reading, out=forces[:, component], mode="clip")
        on_bars = forces[: len(self.bar)]
        on_bars[:, MX] += self.position * on_bars[:, VY]
        on_bars[:, MY] -= self.position * on_bars[:, VX]
        if passed is not None:
            on_bars += passed
        if self.sums.nnz:
            forces += np.reshape(self.sums @ forces.ravel(), (-1, 6))

    def from_readings(self, cuts: Ints) -> sparse.csr_array:
        """(6 × these cuts, 6 × reading), with no load on the way."""
        rows = freedoms_of(cuts[:, None]).ravel()
        own = sparse.csr_array(
            (np.ones(len(rows)), rows, np.arange(len(rows) + 1)), (len(rows), self.sums.shape[0])
        )
        picked = sparse.coo_array(own + self.sums[rows])
        cut, component = np.divmod(picked.col, 6)
        levers = np.append(self.position, np.zeros(len(self.along) - len(self.bar)))[cut]
        levers *= 1.0 * (component == MX) - (component == MY)
        shear = np.where(component == MX, VY, VX)
        columns = 6 * self.reading[cut] + np.array([component, shear])
        return sparse.csr_array(
            (
                np.append(picked.data, picked.data * levers),
                (np.tile(picked.row, 2), columns.ravel()),
            ),
            shape=(len(rows), 6 * len(self.to_section)),
        )

    @cached_property
    def _beyond_bars(self) -> sparse.csr_array:
        return self.from_readings(np.arange(len(self.bar), len(self.along)))

    def root_sum_of_squares(self, readings: Floats) -> Floats:
        """(cut, 6) over the cases of (6 × reading, case) readings.

        A moment is linear along a bar, so its cases are summed once for all of the bar's cuts.
        """
        own = readings.reshape(len(self.to_section), 6, -1)
        squares = np.vecdot(own, own).T.take(self.reading, axis=1).T
        on_bars = squares[: len(self.bar)]
        for moment, shear, lever in ((MX, VY, self.position), (MY, VX, -self.position)):
            mixed = 2 * np.vecdot(own[:, moment], own[:, shear])
            on_bars[:, moment] += lever * (mixed[self.bar] + lever * on_bars[:, shear])
            np.maximum(on_bars[:, moment], 0.0, out=on_bars[:, moment])
        others = self._beyond_bars @ readings
        squares[len(self.bar) :] = np.vecdot(others, others).reshape(-1, 6)
        found: Floats = np.sqrt(squares, out=squares)
        return found

    def by_cut(self, factors: Mapping[str, float]) -> Floats:
        """The members' factors, and for each section or part the largest of its members'."""
        own = {
            name: max(factors.get(member, 1.0) for member in members)
            for name, members in self.members.items()
        }
        found = np.ones(len(self.along))
        for name, factor in {**factors, **own}.items():
            found[self.rows[name]] = factor
        return found

    def end_forces(self, forces: Floats) -> EndForces:
        """From (cut, 6) section forces."""
        index, ends, to_section = self._at_ends
        turned = np.einsum("meca,mec->mea", to_section, forces[ends])
        return EndForces(index, turned * np.array([[-1.0], [1.0]]))

    @cached_property
    def _at_ends(self) -> tuple[dict[str, int], Ints, Floats]:
        ends = table(list(self.ends.values()), 2).astype(np.int64)
        index = dict(zip(self.ends, range(len(ends)), strict=True))
        return index, ends, self.to_section[self.reading[ends]]
