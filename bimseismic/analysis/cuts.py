"""Where members are cut to read their forces."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from bimseismic.analysis.bar_mesh import BarChain, upright_axes
from bimseismic.analysis.mesh import Mesh
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.mechanics.links import rigid_link, rotated
from bimseismic.model.building import Building, Column

_BEAM_STATIONS = 21
# From force and moment along (x, y, member) to the components of `analysis.forces`.
_COMPONENTS = np.eye(6)[[2, 0, 1, 5, 3, 4]] * np.array([[-1], [1], [1], [1], [1], [1]])


@dataclass(frozen=True, eq=False)
class Cuts:
    """The cuts through bars come first, then two through each wall."""

    rows: dict[str, slice]  # the cuts that design reads
    ends: dict[str, tuple[int, int]]  # the cuts at each member's nodes
    along: Floats
    storey: Ints
    to_section: Floats  # (cut, 6, 6): from global axes to the section's components
    bar: Ints
    position: Floats  # along that bar
    pier_cut: Ints  # these three list each wall element beside a cut
    pier_quad: Ints
    pier_transfer: Floats  # (k, 6, 24): from the element's nodal forces to the cut's components

    def end_forces(self, forces: Floats) -> dict[str, Floats]:
        """(cut, 6) section forces -> by member, (2, 6) acting on it at its nodes, globally."""
        ends = np.array(list(self.ends.values()))
        turned = (self.to_section[ends].mT @ forces[ends][..., None])[..., 0]
        return dict(zip(self.ends, turned * np.array([[-1.0], [1.0]]), strict=True))


def make_cuts(building: Building, mesh: Mesh) -> Cuts:
    rows: dict[str, slice] = {}
    ends: dict[str, tuple[int, int]] = {}
    along: list[float] = []
    axes: list[Floats] = []
    bars, positions = [np.empty(0, dtype=int)], [np.empty(0)]
    for name, chain in mesh.chains.items():
        stations, pieces = _stations(building, chain)
        first, count = len(along), len(stations)
        rows[name], ends[name] = slice(first, first + count), (first + count, first + count + 1)
        stations = np.append(stations, chain.along[[0, -1]])
        pieces = np.append(pieces, [0, len(chain.along) - 2])
        along += stations.tolist()
        axes += [chain.axes] * len(stations)
        bars.append(mesh.first_bar[name] + pieces)
        positions.append(stations - chain.along[pieces])
    for name, wall_mesh in mesh.walls.items():
        first = len(along)
        rows[name], ends[name] = slice(first, first + 2), (first, first + 1)
        along += [0.0, building.storeys[wall_mesh.wall.storey].height]
        axes += [upright_axes(wall_mesh.wall.angle)] * 2
    to_section = _COMPONENTS @ rotated(np.array(axes), 2)
    storey = np.zeros(len(along), dtype=int)
    for name, own in rows.items():
        storey[own] = storey[list(ends[name])] = building.members[name].storey
    pier_cut, pier_quad, transfer = _pier_cuts(mesh, ends)
    return Cuts(
        rows,
        ends,
        np.array(along),
        storey,
        to_section,
        np.concatenate(bars),
        np.concatenate(positions),
        pier_cut,
        pier_quad,
        to_section[pier_cut] @ transfer,
    )


def _stations(building: Building, chain: BarChain) -> tuple[Floats, Ints]:
    """Distances along the member, and which of its bars each is read from."""
    member = chain.member
    if isinstance(member, Column):
        return np.array([0.0, building.clear_height(member)]), np.zeros(2, dtype=int)
    first, last = member.ends[0].face, member.length - member.ends[1].face
    inner = chain.along[1:-1]
    even = np.linspace(first, last, _BEAM_STATIONS)
    pieces = np.searchsorted(inner, even)
    pieces[0] = np.searchsorted(inner, first, side="right")
    jumps = np.flatnonzero((inner > first) & (inner < last))
    stations = np.concatenate([even, inner[jumps], inner[jumps]])
    pieces = np.concatenate([pieces, jumps, jumps + 1])
    order = np.lexsort((stations, pieces))
    return stations[order], pieces[order]


def _pier_cuts(mesh: Mesh, ends: dict[str, tuple[int, int]]) -> tuple[Ints, Ints, Floats]:
    """A wall's forces are the nodal forces of its lowest or highest row, summed at its middle."""
    cuts, quads, transfers = (
        [np.empty(0, dtype=int)],
        [np.empty(0, dtype=int)],
        [np.empty((0, 6, 24))],
    )
    first = 0
    for name, own in mesh.walls.items():
        edges = ((0, (0, 1), -1.0), (len(own.grid) - 2, (2, 3), 1.0))
        for cut, (row, corners, sign) in zip(ends[name], edges, strict=True):
            beside = np.flatnonzero(own.rows == row)
            transfer = np.zeros((len(beside), 6, 24))
            for corner in corners:
                offsets = (mesh.points[own.quads[beside, corner]] - (*own.wall.middle, 0)) * (
                    1,
                    1,
                    0,
                )
                transfer[:, :, 6 * corner : 6 * corner + 6] = sign * rigid_link(offsets).mT
            cuts.append(np.full(len(beside), cut))
            quads.append(first + beside)
            transfers.append(transfer)
        first += len(own.quads)
    return np.concatenate(cuts), np.concatenate(quads), np.concatenate(transfers)
