"""Where members are cut to read their forces."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from bimseismic.analysis.bar_mesh import Chains, upright_axes
from bimseismic.analysis.cuts import Cuts
from bimseismic.analysis.mesh import Mesh
from bimseismic.analysis.wall_mesh import WallMesh
from bimseismic.analysis.wall_parts import Joined, joined_walls, piers, spandrels
from bimseismic.mechanics.arrays import Floats, Ints, repeated
from bimseismic.mechanics.links import freedoms_of, rigid_link, rotated, scatter
from bimseismic.model.building import Building, Column

_BEAM_STATIONS = 21
# From force and moment along (x, y, member) to the components of `analysis.forces`.
COMPONENTS = np.eye(6)[[2, 0, 1, 5, 3, 4]] * np.array([[-1], [1], [1], [1], [1], [1]])


class _Stations(NamedTuple):
    """Those that design reads, then the member's two nodes."""

    along: Floats
    bar: Ints  # which of the member's bars each is read from
    position: Floats


class _Slice(NamedTuple):
    """A cut through some of a wall's elements."""

    beside: Ints
    corners: tuple[int, int]  # of those elements, on the cut
    sign: float
    about: tuple[float, float, float]
    station: float


def make_cuts(building: Building, mesh: Mesh, basement_walls: frozenset[str]) -> Cuts:
    chains = mesh.chains
    stations, counts = _on_chains(chains)
    bar, position, lasts = stations.bar, stations.position, counts.cumsum() - 2
    rows = dict(zip(chains, map(slice, (lasts + 2 - counts).tolist(), lasts.tolist()), strict=True))
    ends = {name: (own.stop, own.stop + 1) for name, own in rows.items()}
    axes: list[Floats] = []  # of the readings after the bars'
    along: list[float] = []

    def next_two() -> slice:
        return slice(len(bar) + len(along), len(bar) + len(along) + 2)

    members: dict[str, tuple[str, ...]] = {}
    cuts, quads = [np.empty(0, dtype=int)], [np.empty(0, dtype=int)]
    transfers, first_quad = [np.empty((0, 6, 24))], 0
    for wall, own in mesh.walls.items():
        ends[wall] = (len(bar) + len(along), len(bar) + len(along) + 1)
        for name, own_axes, slices in _wall_slices(building, mesh, own):
            rows[name] = next_two()
            if name != wall:
                members[name] = (wall,)
            for each in slices:
                cuts.append(np.full(len(each.beside), len(bar) + len(along)))
                quads.append(first_quad + each.beside)
                transfers.append(_transfer(mesh, own, each))
                along.append(each.station)
                axes.append(own_axes)
        first_quad += len(own.quads)
    sections = [each for each in joined_walls(building, basement_walls) if len(each.members) > 1]
    for section in sections:
        rows[section.name] = next_two()
        members[section.name] = tuple(member.name for member in section.members)
        along += [0.0, building.storeys[section.walls[0].storey].height]
        axes += [upright_axes(section.walls[0].angle)] * 2
    every_axes = np.vstack([chains.lines.axes[chains.chain], np.reshape(axes, (-1, 3, 3))])
    to_section = COMPONENTS @ rotated(every_axes, 2)
    reading = np.append(bar, np.arange(len(chains.chain), len(every_axes)))
    storey = np.append(np.repeat(chains.lines.storey, counts), np.zeros(len(along), dtype=int))
    for name in (*mesh.walls, *members):
        storey[rows[name]] = building.members[members.get(name, (name,))[0]].storey
    pier_cut = np.concatenate(cuts)
    return Cuts(
        rows,
        ends,
        np.append(stations.along, along),
        storey,
        reading,
        to_section,
        bar,
        position,
        pier_cut,
        np.concatenate(quads),
        to_section[reading[pier_cut]] @ np.concatenate(transfers),
        _sums(sections, rows, ends, reading, to_section),
        members,
    )


def _on_chains(chains: Chains) -> tuple[_Stations, Ints]:
    """With the bars' own numbers, and how many stations each member has."""
    lines, along, kinds = chains.lines, chains.along.tolist(), dict[tuple[float, ...], int]()
    nodes = pairwise((chains.first_bar + np.arange(len(lines.members) + 1)).tolist())
    is_column = (np.arange(len(lines.members)) < lines.columns).tolist()
    faces = lines.faces[:, 0].tolist(), (lines.length - lines.faces[:, 1]).tolist()
    kind = np.array([
        kinds.setdefault((column, first, last, *along[low:high]), len(kinds))
        for column, first, last, (low, high) in zip(is_column, *faces, nodes, strict=True)
    ], dtype=np.int64)  # fmt: skip
    own = [
        _column_stations(last, at[-1]) if column else _beam_stations(first, last, tuple(at))
        for column, first, last, *at in kinds
    ]
    none = _Stations(np.empty(0), np.empty(0, dtype=np.int64), np.empty(0))
    sizes = np.array([len(each.along) for each in own], dtype=np.int64)
    chain, place = repeated(sizes[kind])
    place += (sizes.cumsum() - sizes)[kind][chain]
    stations, bar, position = (
        np.concatenate(column)[place] for column in zip(none, *own, strict=True)
    )
    return _Stations(stations, bar + chains.first_bar[chain], position), sizes[kind]


def _column_stations(clear: float, height: float) -> _Stations:
    along = np.array([0.0, clear, 0.0, height])
    return _Stations(along, np.zeros(len(along), dtype=int), along)


@lru_cache(maxsize=1024)
def _beam_stations(first: float, last: float, nodes: tuple[float, ...]) -> _Stations:
    inner = np.array(nodes[1:-1])
    even = np.linspace(first, last, _BEAM_STATIONS)
    pieces = np.searchsorted(inner, even)
    pieces[0] = np.searchsorted(inner, first, side="right")
    jumps = np.flatnonzero((inner > first) & (inner < last))
    stations = np.concatenate([even, inner[jumps], inner[jumps]])
    pieces = np.concatenate([pieces, jumps, jumps + 1])
    order = np.lexsort((stations, pieces))
    stations = np.append(stations[order], [nodes[0], nodes[-1]])
    pieces = np.append(pieces[order], [0, len(inner)])
    return _Stations(stations, pieces, stations - np.array(nodes)[pieces])


def _wall_slices(
    building: Building, mesh: Mesh, own: WallMesh
) -> Iterator[tuple[str, Floats, tuple[_Slice, _Slice]]]:
    """The wall and its piers at foot and head, and its spandrels, as beams, at both faces."""
    wall, upright = own.wall, upright_axes(own.wall.angle)
    foot, height = building.elevation(wall.storey), building.storeys[wall.storey].height

    def level(inside: Ints, at: float, low: float, high: float) -> tuple[_Slice, _Slice]:
        rows, point = own.rows[inside], wall.point(at)
        return (
            _Slice(inside[rows == rows.min()], (0, 1), -1.0, (*point, foot + low), low),
            _Slice(inside[rows == rows.max()], (2, 3), 1.0, (*point, foot + high), high),
        )

    yield wall.name, upright, level(np.arange(len(own.quads)), wall.length / 2, 0.0, height)
    if not wall.openings:
        return
    centres = mesh.points[own.quads].mean(axis=1)
    x, z = (centres[:, :2] - wall.start) @ wall.direction, centres[:, 2] - foot
    for part in (*(upright_parts := piers(wall, height)), *spandrels(wall, height)):
        name, left, right, low, high = part
        inside = np.flatnonzero((x > left) & (x < right) & (z > low) & (z < high))
        if not len(inside):
            continue
        if part in upright_parts:
            yield name, upright, level(inside, (left + right) / 2, low, high)
            continue
        # About the floor that it is cast with, which takes its axial force as it does a beam's.
        floor, places = foot + (height if low else 0.0), x[inside]
        first, last = inside[places < places.min() + 1e-6], inside[places > places.max() - 1e-6]
        yield (
            name,
            upright[[1, 2, 0]],
            (
                _Slice(first, (0, 3), -1.0, (*wall.point(left), floor), 0.0),
                _Slice(last, (1, 2), 1.0, (*wall.point(right), floor), right - left),
            ),
        )


def _transfer(mesh: Mesh, own: WallMesh, cut: _Slice) -> Floats:
    """(element, 6, 24): a cut's forces are the nodal forces of the elements beside it, summed."""
    transfer = np.zeros((len(cut.beside), 6, 24))
    for corner in cut.corners:
        offsets = mesh.points[own.quads[cut.beside, corner]] - cut.about
        transfer[:, :, 6 * corner : 6 * corner + 6] = cut.sign * rigid_link(offsets).mT
    return transfer


def _sums(
    sections: Sequence[Joined],
    rows: Mapping[str, slice],
    ends: Mapping[str, tuple[int, int]],
    reading: Ints,
    to_section: Floats,
) -> sparse.csr_array:
    shape = (6 * len(reading), 6 * len(reading))
    if not sections:
        return sparse.csr_array(shape)
    pairs, offsets = [], []
    for section in sections:
        for member in section.members:
            x, y = member.at if isinstance(member, Column) else member.middle
            for station, cut in enumerate(ends[member.name]):
                pairs.append((rows[section.name].start + station, cut))
                offsets.append((x - section.centre[0], y - section.centre[1], 0.0))
    whole, part = np.array(pairs).T
    blocks = (
        to_section[reading[whole]] @ rigid_link(np.array(offsets)).mT @ to_section[reading[part]].mT
    )
    return scatter(blocks, freedoms_of(whole[:, None]), freedoms_of(part[:, None]), shape)
