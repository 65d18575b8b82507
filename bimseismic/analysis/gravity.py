"""The gravity loads, put on the mesh."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from bimseismic.analysis.bar_loads import MemberLoads, loaded_bars, on_bars
from bimseismic.analysis.floor_loads import faces_by_storey, infill_on, supports_of, whole_weights
from bimseismic.analysis.mesh import Mesh
from bimseismic.analysis.own_weights import OwnWeights, own_weights
from bimseismic.analysis.structure import Loads
from bimseismic.analysis.tributary import Face, SeatLoads, Seats, hand_down
from bimseismic.analysis.wall_mesh import edge_nodes
from bimseismic.analysis.weights import CASES, DEAD, Weights
from bimseismic.codes.ts498.loads import UnitLoads
from bimseismic.mechanics.arrays import Flags, Floats
from bimseismic.mechanics.frame import Bars
from bimseismic.mechanics.span_loads import SpanLoads
from bimseismic.model.building import Beam, Building, Column, Wall


@dataclass(frozen=True, eq=False)
class Gravity:
    """The last axis of its loads is the case of CASES."""

    on_nodes: Floats  # (6 × node, case)
    on_bars: SpanLoads
    on_wall_quads: Floats  # (element, 24, case)
    loaded: Flags  # (bar, pattern): whether it has its live load
    applied: Floats  # (case, 6): resultants about the origin
    weights: list[Weights]  # by storey: what moves with its floor
    faces: tuple[tuple[Face, ...], ...]

    def loads(self, bars: Bars) -> Loads:
        return Loads(self.on_nodes, bars.own_nodal_loads(self.on_bars), self.on_wall_quads)

    def patterned_loads(self, bars: Bars) -> Loads:
        """After CASES, the live load in each pattern."""

        def extended(loads: Floats, loaded: Flags) -> Floats:
            return np.concatenate([loads, loads[..., CASES.index("Q"), None] * loaded], axis=-1)

        plain, always = self.loads(bars), np.ones(self.loaded.shape[1], dtype=bool)
        return Loads(
            extended(plain.on_nodes, always),
            extended(plain.on_bars, self.loaded[:, None]),
            extended(plain.on_wall_quads, always),
        )


def gravity_loads(building: Building, mesh: Mesh, unit: UnitLoads) -> Gravity:
    """Floors that are alike share their seats, faces and weights, and are worked out once."""
    loader = _Loader(building, mesh)
    plates = {floor.storey: floor for floor in mesh.slabs if floor.flat}
    applied = np.zeros((len(CASES), 6))
    by_level: list[list[Weights]] = [[] for _ in range(len(building.storeys) + 1)]
    floors, resultant = faces_by_storey(building, unit), cache(Weights.resultant)
    known: dict[Hashable, _FloorLoads] = {}
    of_members = {storey: own_weights(building, storey) for storey in set(building.typical)}
    for storey, faces in enumerate(floors):
        supports = [] if storey in plates else supports_of(building, storey)
        if storey in plates:
            # The corners and centres of the triangles are enough, and are half of the nodes.
            nodes = np.unique(plates[storey].quads[:, ::2])
            seats = Seats.at(mesh.points[nodes, :2])
        else:
            seats = Seats.on(supports)
        infill = infill_on(building, storey)
        key = (seats, faces, *(array.tobytes() for array in vars(infill).values()))
        if (floor := known.get(key)) is None:
            whole = whole_weights(faces).resultant() + infill.resultant()
            floor = known[key] = _floor_loads(seats, hand_down(seats, faces, infill), whole)
        if storey in plates:
            loader.on_nodes[nodes] += floor.on_seats
        else:
            loader.add_floor(supports, seats, floor)
        own = of_members[building.typical[storey]]
        halves = [own.half_columns, *loader.add_own_weights(storey, own)]
        by_level[storey] += halves
        by_level[storey + 1] += [floor.weights, *halves, own.beams]
        applied += floor.applied + resultant(own.beams) + 2 * sum(map(resultant, halves))
    return Gravity(
        loader.on_nodes.reshape(-1, len(CASES)),
        on_bars(mesh.chains, MemberLoads(*map(np.concatenate, zip(*loader.spans, strict=True)))),
        loader.on_wall_quads(),
        loaded_bars(mesh.chains),
        applied,
        [Weights.joined(parts) for parts in by_level[1:]],
        tuple(floors),
    )


class _FloorLoads(NamedTuple):
    along_beams: MemberLoads  # by the seats' owner
    on_seats: Floats  # (seat, 6, case); for a beam, only the moment of load beyond its ends
    weights: Weights
    applied: Floats


def _floor_loads(seats: Seats, handed: SeatLoads, applied: Floats) -> _FloorLoads:
    loads = np.zeros((len(seats.points), 6, len(CASES)))
    loads[:, 2], loads[:, 3], loads[:, 4] = -handed.force, -handed.lever[:, 1], handed.lever[:, 0]
    own = np.flatnonzero(seats.on_beam)
    first, last, along = seats.first[own], seats.last[own], seats.direction[own]
    torque = np.einsum("sa,sac->sc", along, loads[own, 3:5])
    intensity = np.zeros((len(own), 4, len(CASES)))
    intensity[:, 1], intensity[:, 3] = loads[own, 2], torque
    loads[own, 2] = 0.0
    loads[own, 3:5] -= along[:, :, None] * torque[:, None]
    spans = MemberLoads(seats.owner[own], first, last, intensity / (last - first)[:, None, None])
    return _FloorLoads(spans, loads, handed.weights, applied)


class _Loader:
    """Collects loads on nodes, bars and wall elements, by the cases of CASES."""

    def __init__(self, building: Building, mesh: Mesh) -> None:
        self._building, self._mesh = building, mesh
        self.on_nodes = np.zeros((len(mesh.points), 6, len(CASES)))
        self.spans: list[MemberLoads] = []  # by chain
        self._quads = {name: np.zeros(len(wall.quads)) for name, wall in mesh.walls.items()}

    def add_own_weights(self, storey: int, own: OwnWeights) -> list[Weights]:
        """Returns half of each wall's weight, as it lies in plan."""
        columns, walls, beams, _ = self._building.by_storey[storey]
        self._add_spans([*columns, *beams], own.along_members)
        height, halves = self._building.storeys[storey].height, []
        for wall, weight in zip(walls, own.walls, strict=True):
            corners = self._mesh.points[self._mesh.walls[wall.name].quads]
            widths = np.linalg.norm(corners[:, 1] - corners[:, 0], axis=1)
            areas = widths * (corners[:, 3, 2] - corners[:, 0, 2])
            self._quads[wall.name] = weight * areas / (wall.length * height)
            load = np.outer(self._quads[wall.name] / 2, DEAD)
            halves.append(Weights(corners.mean(axis=1)[:, :2], load, widths**2 / 12))
        return halves

    def add_floor(
        self, supports: Sequence[Beam | Wall | Column], seats: Seats, floor: _FloorLoads
    ) -> None:
        self._add_spans(supports, floor.along_beams)
        for owner in np.unique(seats.owner[floor.on_seats.any(axis=(1, 2))]):
            member, own = supports[owner], seats.owner == owner
            at, loads = (seats.first[own] + seats.last[own]) / 2, floor.on_seats[own]
            if isinstance(member, Wall):
                self._add_between(*edge_nodes(self._mesh.walls[member.name], -1), at, loads)
            elif isinstance(member, Column):
                self.on_nodes[self._mesh.chains[member.name].nodes[-1]] += loads[0]
            else:
                chain = self._mesh.chains[member.name]
                self._add_between(np.array(chain.nodes), chain.along, at, loads)

    def _add_spans(self, members: Sequence[Beam | Wall | Column], loads: MemberLoads) -> None:
        index = self._mesh.chains.index
        chains = np.array([index.get(member.name, -1) for member in members], dtype=np.int64)
        self.spans.append(loads._replace(member=chains[loads.member]))

    def _add_between(self, nodes: np.ndarray, along: Floats, at: Floats, loads: Floats) -> None:
        """Share loads on a line between the two nodes beside each, by the lever rule."""
        before = np.clip(np.searchsorted(along, at) - 1, 0, len(along) - 2)
        share = ((at - along[before]) / np.diff(along)[before])[:, None, None]
        np.add.at(self.on_nodes, nodes[before], (1 - share) * loads)
        np.add.at(self.on_nodes, nodes[before + 1], share * loads)

    def on_wall_quads(self) -> Floats:
        loads = np.zeros((len(self._mesh.wall_quads), 24, len(CASES)))
        loads[:, 2::6, 0] = -np.concatenate([[], *self._quads.values()])[:, None] / 4
        return loads
