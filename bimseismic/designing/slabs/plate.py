"""The whole floor as one plate, in kN and m.

Beams and walls are rigid lines about which it turns freely, since the frame is designed for all
that they receive. A floor that bends with the frame has its beams as bars instead, and its columns
and walls as springs.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from scipy.sparse.csgraph import connected_components

from bimseismic.analysis.bar_properties import POISSON
from bimseismic.analysis.ribs import axes, width_of
from bimseismic.analysis.tributary import Face
from bimseismic.analysis.weights import DEAD, Weights
from bimseismic.codes.ts498.loads import CONCRETE_WEIGHT
from bimseismic.designing.slabs.floors import TOUCH, Floor
from bimseismic.mechanics.areas import area_moments, rectangle_torsion, tee_inertia
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.mechanics.plate_mesh import mesh_plate
from bimseismic.mechanics.plates import Plate, PlateResult, Stiffener
from bimseismic.model.building import Beam, Column, Wall
from bimseismic.model.geometry import Point

G, S, FIRST_LIVE = 0, 1, 2  # the load cases; each bay's live load is one
_SIZE, _MOST_CELLS = 0.5, 3000
_LOOSE = 1e-5  # of the plate's rigidity: keeps a line support from being a hinge with no stiffness
_CRACKED_TORSION = 0.1
_TOPPING = 0.4  # of its thickness, so that the ribs carry all of the load
_SWAY_SPRINGS = 4.0  # 6EI/h for 4EI/h, on columns that crack less than the slab: 1.5 × 0.70 / 0.25
_NARROWEST_BAY = 2.0
_SURROUNDED = 0.25  # of the plan round a wall's end
END_LENGTH = 1.5  # of a wall's thickness: the part of it that punches as a column would


class FloorPlate:
    """`moduli` are each slab's, and `modulus` that of the other members."""

    def __init__(self, floor: Floor, moduli: Sequence[float], modulus: float) -> None:
        self.floor, self._modulus = floor, modulus
        self.elastic = floor.columns if floor.bends_with_frame else floor.bare
        points = [column.at for column in floor.columns]
        points += [p for c in self.elastic for p in np.reshape(c.footprint.bounds, (2, 2)).tolist()]
        lines = [(bearer.start, bearer.end) for bearer in floor.bearers]
        lines += self._steps()
        size = max(_SIZE, math.sqrt(floor.region.area / _MOST_CELLS))
        self.mesh = mesh = mesh_plate(floor.region, size, lines, points)
        self.owner = np.full(len(mesh.cells), -1)
        for index, slab in enumerate(floor.slabs):
            self.owner[shapely.intersects_xy(slab.footprint, *mesh.centres.T)] = index
        if (stray := self.owner < 0).any():
            tree = shapely.STRtree([slab.footprint for slab in floor.slabs])
            self.owner[stray] = tree.nearest(shapely.points(mesh.centres[stray]))
        self.thickness = np.array([slab.thickness for slab in floor.slabs])[self.owner]
        self.tile = self._tiles()
        bending, ribs = self.thickness.copy(), np.zeros((len(mesh.cells), 2))
        for index, own in floor.ribs.items():
            slab, cells = floor.slabs[index], self.owner == index
            if joists := slab.joists:
                inertia = tee_inertia(joists.width, joists.depth, joists.spacing, slab.thickness)
                bending[cells] *= _TOPPING
                ribs[cells] = inertia / joists.spacing, own.angle
        self.nodes = {
            member.name: self._nodes_of(member) for member in (*floor.bearers, *floor.columns)
        }
        bars = [self._bar(beam) for beam in floor.beams if floor.bends_with_frame]
        self._plate = Plate(mesh, bending, np.array(moduli)[self.owner], POISSON, bars, ribs)
        self._fixed, self._springs = self._supports()
        self._held = self._plate.supported(self._fixed, self._springs)

    def _steps(self) -> list[tuple[Point, Point]]:
        """Where two slabs meet with no beam between them."""
        floor = self.floor
        edges = shapely.union_all([slab.footprint.exterior for slab in floor.slabs])
        hidden = shapely.union(floor.supports, floor.region.boundary).buffer(
            TOUCH, join_style="mitre"
        )
        parts = (
            shapely.get_coordinates(part) for part in shapely.get_parts(edges.difference(hidden))
        )
        return [(a, b) for part in parts for a, b in pairwise(part) if math.dist(a, b) > _SIZE]

    def _tiles(self) -> Ints:
        """Each cell's bay: a panel, cut along the lines of any columns that stand in it."""
        keys = self.owner.copy()
        for panel in self.floor.panels:
            if panel.kind != "flat":
                continue
            cells = self.owner == panel.index
            inside = [c.at for c in self.floor.columns if panel.bay.dwithin(c.footprint, TOUCH)]
            for axis, weight in ((0, 1_000), (1, 1_000_000)):
                lines: list[float] = []
                for place in sorted(at[axis] for at in inside):
                    if not lines or place - lines[-1] > _NARROWEST_BAY:
                        lines.append(place)
                keys[cells] += weight * np.searchsorted(lines, self.mesh.centres[cells, axis])
        return np.unique(keys, return_inverse=True)[1].astype(np.int64)

    def _nodes_of(self, member: Beam | Wall | Column) -> Ints:
        if not isinstance(member, Column):
            along = self.mesh.nodes_along(member.start, member.end)
            if len(along) > 1:
                return along
        elif member not in self.elastic:
            nearest = self.mesh.nearest_nodes(member.at)
            return nearest[
                [math.dist(self.mesh.nodes[nearest[0]], member.at) < max(member.section.size)]
            ]
        return self.mesh.nodes_in(member.footprint.buffer(self.mesh.snap, join_style="mitre"))

    def _bar(self, beam: Beam) -> Stiffener:
        E = self._modulus
        GJ = _CRACKED_TORSION * E / (2 + 2 * POISSON) * rectangle_torsion(beam.width, beam.depth)
        return Stiffener(
            self.mesh.nodes_along(beam.start, beam.end), E * beam.width * beam.depth**3 / 12, GJ
        )

    def shares(self, member: Beam | Wall | Column) -> Floats:
        """Of the member, for each of its nodes."""
        nodes = self.nodes[member.name]
        if isinstance(member, Column) or len(nodes) < 2:
            return np.full(len(nodes), 1 / max(len(nodes), 1))
        steps = np.hypot(*np.diff(self.mesh.nodes[nodes], axis=0).T)
        lengths: Floats = np.append(steps, 0.0) + np.append(0.0, steps)
        return lengths / float(lengths.sum())

    def _supports(self) -> tuple[np.ndarray, Floats]:
        floor, E, count = self.floor, self._modulus, len(self.mesh.nodes)
        fixed, springs = np.zeros((count, 3), dtype=bool), np.zeros((count, 3))
        tops = shapely.STRtree([member.footprint for member in floor.above])
        for member in (*floor.bearers, *floor.columns):
            nodes = self.nodes[member.name]
            springs[nodes, 1:] += _LOOSE * E * self.thickness.min() ** 3 / 12
            if isinstance(member, Beam) or not (floor.bends_with_frame or member in self.elastic):
                fixed[nodes, 0] |= not floor.bends_with_frame
                continue
            if not len(nodes):
                continue
            shares, area = self.shares(member), member.footprint.area
            storeys = 1 + bool(len(tops.query(member.footprint.centroid, "intersects")))
            axial = E * area / floor.height * shares
            if isinstance(member, Wall):
                across = np.square(member.direction)[::-1]
                turning = 4 * storeys * E * area * member.thickness**2 / 12 / floor.height * across
            else:
                second = np.diagonal(area_moments(np.array([member.footprint])).second[0])
                by_axial = axial @ (self.mesh.nodes[nodes] - member.at) ** 2
                turning = np.maximum(4 * storeys * E * second / floor.height - by_axial, 0.0)
            springs[nodes, 0] += axial
            springs[nodes, 1:] += shares[:, None] * turning
        for panel in floor.panels:
            if (
                panel.support == "cantilever"
                and panel.kind != "flat"
                and not panel.continuous_share
            ):
                # Nothing behind it takes its moment, so its support must.
                own = np.unique(self.mesh.cells[self.owner == panel.index])
                for bearer in floor.bearers:
                    if not panel.ribs or abs(axes(panel.angle)[1] @ bearer.direction) > 0.7:
                        fixed[np.intersect1d(own, self.nodes[bearer.name]), 1:] = True
        return fixed, springs

    def gravity(self, faces: Sequence[Face], lines: Weights) -> PlateResult:
        floor, mesh = self.floor, self.mesh
        own = faces[len(faces) - len(floor.slabs) :]
        pressure = np.array([face.uniform for face in own])[self.owner]
        loads = np.zeros((len(mesh.nodes), FIRST_LIVE + self.tile.max() + 1))
        weights = mesh.corner_shares * mesh.areas[:, None]
        np.add.at(loads, (mesh.cells, FIRST_LIVE + self.tile[:, None]), weights * pressure[:, 1:2])
        loads[:, G], loads[:, S] = (mesh.pressure_load(pressure[:, case]) for case in (0, 2))

        def add(nodal: Floats, by_case: Floats, at: shapely.Point) -> None:
            live = FIRST_LIVE + self.tile[mesh.cells_at(at.coords[0])[0]]
            loads[:, [G, live, S]] += nodal[:, None] * by_case

        for shape, load in (patch for face in own for patch in face.patches):
            nodal = mesh.patch_load(shape, 1.0)
            if nodal.any():
                add(
                    nodal * shapely.area(shape) / nodal.sum(), load, shapely.point_on_surface(shape)
                )
        for face in faces[: len(faces) - len(own)]:
            if len(edge := self._free_contact(face)):
                whole = face.uniform * shapely.area(face.shape)
                whole = whole + sum(load * shapely.area(shape) for shape, load in face.patches)
                # What spans from this edge to another puts half of its weight on each.
                spans = len(edge) * TOUCH * 2 < 0.3 * shapely.length(face.shape)
                add(
                    mesh.point_load(edge, (0.5 if spans else 1.0) / len(edge)),
                    whole,
                    shapely.Point(edge[0]),
                )
        carried = floor.supports
        if floor.bends_with_frame:
            carried = shapely.union_all(
                [*(w.footprint for w in floor.walls), *(c.footprint for c in floor.columns)]
            )
            for beam in floor.beams:
                stem = max(beam.depth - self.thickness.min(), 0.0)
                loads[:, G] += mesh.line_load(
                    beam.start, beam.end, CONCRETE_WEIGHT * beam.width * stem
                )
        loose = ~shapely.intersects_xy(carried, *lines.points.T)
        if loose.any():
            loads[:, G] += mesh.point_load(lines.points[loose], lines.load[loose] @ DEAD)
        return self._held.solve(loads)

    def _free_contact(self, face: Face) -> Floats:
        """Points along the unsupported edge of slab that a load beside the slabs touches."""
        points = shapely.get_coordinates(
            shapely.segmentize(shapely.boundary(face.shape), 2 * TOUCH)
        )
        spots = shapely.points(points)
        free = shapely.dwithin(self.floor.region, spots, TOUCH)
        found: Floats = points[free & ~shapely.dwithin(self.floor.supports, spots, TOUCH)]
        return found

    @cached_property
    def sway(self) -> PlateResult:
        """Two cases: every column and wall leans by one radian, along x and along y."""
        floor, nodes = self.floor, self.mesh.nodes
        moved = np.zeros((len(nodes), 3, 2))
        uprights: list[Column | Wall] = [*floor.walls * floor.bends_with_frame, *self.elastic]
        shapes = np.array([member.footprint for member in uprights])
        group = connected_components(shapely.dwithin(shapes[:, None], shapes, TOUCH))[1]
        for member, own in zip(uprights, group, strict=True):
            centre = shapely.union_all(shapes[group == own]).centroid.coords[0]
            at = self.nodes[member.name]
            moved[at, 0], moved[at, 1:] = nodes[at] - centre, np.eye(2)
        springs = _SWAY_SPRINGS * self._springs
        return self._plate.supported(self._fixed, springs).solve(springs[..., None] * moved)

    def column_forces(self, result: PlateResult, column: Column, swaying: bool = False) -> Floats:
        """(3, case): the force on a column, and its first moments about the column's centre."""
        at = self.nodes[column.name]
        forces = result.reactions[at] - swaying * result.loads[at]
        levers = (self.mesh.nodes[at] - column.at).T @ forces[:, 0]
        return np.vstack([forces[:, 0].sum(axis=0), levers + forces[:, 1:].sum(axis=0)])

    @cached_property
    def wall_ends(self) -> list[tuple[Wall, Point]]:
        """Ends and corners of walls that a solid slab surrounds, and that no beam relieves."""
        floor, found = self.floor, list[tuple[Wall, Point]]()
        bays = shapely.STRtree([panel.bay for panel in floor.panels if not panel.ribs])
        beams = shapely.STRtree([beam.footprint for beam in floor.beams])
        for wall in floor.walls:
            inset = width_of(wall) / 2
            for end in (wall.point(inset), wall.point(wall.length - inset)):
                spot = shapely.Point(end)
                if len(beams.query(spot, "dwithin", wall.thickness)):
                    continue
                round_it = spot.buffer(2 * wall.thickness)
                slab = (
                    shapely.area(
                        shapely.intersection(bays.geometries[bays.query(round_it)], round_it)
                    ).sum()
                    / round_it.area
                )
                known = (math.dist(end, other) < 2 * wall.thickness for _, other in found)
                if slab > _SURROUNDED and not self._runs_on(wall, end) and not any(known):
                    found.append((wall, end))
        return found

    def _runs_on(self, wall: Wall, end: Point) -> bool:
        """Whether it ends against a wall that passes on both sides, so that nothing can punch."""
        for other in self.floor.walls:
            if other is not wall and other.footprint.dwithin(shapely.Point(end), wall.thickness):
                in_line = abs(np.dot(other.direction, wall.direction)) > 0.95
                if (
                    in_line
                    or 2 * wall.thickness < other.along(end) < other.length - 2 * wall.thickness
                ):
                    return True
        return False
