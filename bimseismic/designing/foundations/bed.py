"""A footing as a plate on soil that takes no tension, stiffened by its walls and ribs."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimseismic.codes.foundation_rules import wall_bending_strength
from bimseismic.designing.foundations.loading import Burdened, Foot, standing
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.mechanics.bedding import rest_on_bed
from bimseismic.mechanics.plate_mesh import PlateMesh, mesh_plate
from bimseismic.mechanics.plates import Plate, PlateResult, Stiffener
from bimseismic.model.building import Wall
from bimseismic.model.check import Step
from bimseismic.model.footings import GroundBeam
from bimseismic.model.geometry import Segment
from bimseismic.model.units import KPA_PER_MPA, MM_PER_M, NMM_PER_KNM

_NU = 0.2
_CRACKED_WALL, _CRACKED_BASEMENT = 0.5, 0.8  # as in TBDY 2018 Table 4.2
_ALLOWANCE = ((0.3, 0.8), (1.0, 1.2))  # elements in m, and their factors
_SOFTENINGS = 4
_CELLS = 900  # that a raft aims at
_ELEMENT = (0.15, 1.0)  # m
_DEEP_RIB = 1.5
_TOUCH = 0.03
_GAUSS = 1 / math.sqrt(3)


class Spine(NamedTuple):
    """A solid stretch of a wall, or a rib, that bends with the plate."""

    member: Wall | GroundBeam
    ends: Floats
    width: float
    height: float


def is_deep(rib: GroundBeam, thickness: float) -> bool:
    """Whether it takes its columns' shear in place of the plate's punching strength."""
    return rib.depth >= _DEEP_RIB * thickness


def _joint(wall: Wall, end: float, feet: Sequence[Foot]) -> float:
    """An end runs to the centre of a column or the axis of a wall that it meets, to share a node."""
    tip = shapely.Point(wall.point(end))
    for other in (foot.member for foot in feet if foot.member is not wall):
        if other.footprint.dwithin(tip, _TOUCH):
            if not isinstance(other, Wall):
                return wall.along(other.at)
            (ax, ay), (bx, by) = wall.direction, other.direction
            if abs(sine := ax * by - ay * bx) > 0.5:
                dx, dy = other.start[0] - wall.start[0], other.start[1] - wall.start[1]
                return (dx * by - dy * bx) / sine
    return end


def _spines(load: Burdened) -> Iterator[Spine]:
    for foot in load.feet:
        if isinstance(wall := foot.member, Wall):
            start, end = (_joint(wall, along, load.feet) for along in (0.0, wall.length))
            height = load.ground.acting_height(wall)
            gaps = sorted((hole.along, hole.along + hole.width) for hole in wall.openings)
            for first, last in (*gaps, (end, end)):
                if first - start > 2 * wall.thickness:
                    pier = Segment(wall.point(start), wall.point(first))
                    yield Spine(wall, load.axis(pier), wall.thickness, min(height, pier.length))
                start = max(start, last)
    for rib in load.ribs:
        yield Spine(rib, load.axis(rib), rib.width, rib.depth)


def _mesh(load: Burdened, spines: list[Spine]) -> tuple[PlateMesh, float]:
    """Grid lines run through the columns, unless another is near."""
    plan = load.plan
    breadth = 2 * plan.area / plan.length
    size = min(max(math.sqrt(plan.area / _CELLS), 0.4), breadth / 3.5)
    size = min(max(size, _ELEMENT[0]), _ELEMENT[1])
    lines = np.array([spine.ends for spine in spines]).reshape(-1, 2, 2)
    points = np.array([f.centre for f in load.feet if not isinstance(f.member, Wall)]).reshape(
        -1, 2
    )
    for axis in (0, 1):
        keys = [*lines[..., axis].ravel(), *shapely.get_coordinates(plan)[:, axis]]
        for point in points:
            nearest = min(keys, key=lambda key: abs(key - point[axis]))
            if abs(nearest - point[axis]) < size / 2:
                point[axis] = nearest
            keys.append(point[axis])
    return mesh_plate(plan, size, lines, points), size


def _samples(foot: Foot, load: Burdened, size: float) -> Floats:
    if not isinstance(foot.member, Wall):
        return np.asarray(
            foot.centre + _GAUSS * (shapely.get_coordinates(foot.plan)[:-1] - foot.centre)
        )
    start, end = load.axis(foot.member)
    count = math.ceil(4 * foot.member.length / size)
    return np.asarray(start + (np.arange(count)[:, None] + 0.5) / count * (end - start))


def _spread(mesh: PlateMesh, foot: Foot, points: Floats) -> tuple[Ints, Floats]:
    """Nodes, and (node, freedom, 3): their loads under a unit force and unit couples at a foot.

    Couples become a linear stress over the foot. What that cannot give, as across a wall, and what
    the mesh's edge cuts off, is put on as nodal couples, so that the resultant is exact.
    """
    shapes = np.column_stack([np.ones(len(points)), points - foot.centre])
    forces = mesh.interpolation(points).T @ (shapes @ np.linalg.pinv(shapes.T @ shapes, 1e-10))
    nodes = np.flatnonzero(np.abs(forces).sum(axis=1) > 1e-12)
    forces = forces[nodes]
    missing = np.eye(3)[1:] - (mesh.nodes[nodes] - foot.centre).T @ forces
    return nodes, np.concatenate([forces[:, None], forces[:, :1, None] * missing], axis=1)


@dataclass(frozen=True, eq=False)
class Bed:
    """The last axis of its arrays runs over `rows`: the combinations that do not overturn it."""

    load: Burdened
    rows: Ints
    size: float
    spines: list[tuple[Spine, Stiffener]]
    spreads: list[tuple[Ints, Floats]]  # for each foot
    surcharge: Floats  # (n, combination) in kN/m²
    result: PlateResult
    unyielded: Bed | None = None  # as it was before any wall was softened

    @property
    def mesh(self) -> PlateMesh:
        return self.result.plate.mesh

    @cached_property
    def areas(self) -> Floats:
        return self.mesh.pressure_load(1.0)

    @cached_property
    def pressure(self) -> Floats:
        return np.asarray(self.load.ground.modulus * self.result.deflections.clip(0))

    @cached_property
    def net_pressure(self) -> Floats:
        return self.pressure - self.surcharge

    @cached_property
    def balanced_shears(self) -> Floats:
        """(cell, 2, combination): from the corners' forces, so a cut's add up to its load."""
        mesh = self.mesh
        forces = self.result.corner_forces(np.arange(len(mesh.cells)))[:, :, 0]
        arms = (mesh.nodes[mesh.cells] - mesh.centres[:, None]) / mesh.areas[:, None, None]
        return np.asarray(arms.transpose(0, 2, 1) @ forces)

    @property
    def allowance(self) -> float:
        """On shears, and on moments at walls, whose peaks a coarse mesh rounds off."""
        return round(float(np.interp(self.size, *_ALLOWANCE)), 2)

    def name(self, index: int | np.integer) -> str:
        return self.load.ground.loads.names[int(self.rows[index])]

    def wall_bending(self, spine: Spine, bar: Stiffener) -> tuple[Floats, Step] | None:
        """A designed wall's largest moments in Nmm, and what its web's bars resist."""
        wall, ground = spine.member, self.load.ground
        if not isinstance(wall, Wall) or wall.name not in ground.web_ratios:
            return None
        s = ground.strengths(wall)
        strength = wall_bending_strength.explain(
            b_w=spine.width * MM_PER_M, h=spine.height * MM_PER_M,
            rho=ground.web_ratios[wall.name], f_yd=s.f_yd, f_cd=s.f_cd, k_1=s.k_1,
        )  # fmt: skip
        return np.abs(self.result.bar_forces(bar)[:, 1:3]).max(axis=(0, 1)) * NMM_PER_KNM, strength

    def upthrust(self, region: BaseGeometry, about: Floats) -> Floats:
        """(3, combination): the net pressure's force on a region, and its two moments."""
        pieces = shapely.intersection(self.mesh.polygons[self._tree.query(region)], region)
        pieces = pieces[shapely.area(pieces) > 1e-9]
        if not len(pieces):
            return np.zeros((3, len(self.rows)))
        centres = shapely.get_coordinates(shapely.centroid(pieces))
        forces = shapely.area(pieces)[:, None] * (
            self.mesh.interpolation(centres) @ self.net_pressure
        )
        return np.vstack([forces.sum(axis=0), (centres - about).T @ forces])

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.mesh.polygons)


def _softened(bed: Bed, spine: Spine, bar: Stiffener) -> Stiffener:
    """A wall that its bars cannot hold yields, and leaves that moment to the plate."""
    bending = bed.wall_bending(spine, bar)
    usage = float(bending[0].max()) / bending[1].result if bending else 0.0
    # The moment falls far more slowly than the stiffness.
    return replace(bar, EI=bar.EI / min(1.1 * usage, 3.0) ** 3) if usage > 1 else bar


def bedded(load: Burdened, among: Ints | None = None) -> Bed | None:
    """Under all combinations, or as a trial under those `among`. None if every one overturns it."""
    rows, softenings = standing(load.tipping), _SOFTENINGS if among is None else 0
    if load.tied:
        among = standing(load.tied.tipping)
    rows = rows if among is None else np.intersect1d(rows, among)
    if not len(rows):
        return None
    ground, thickness = load.ground, load.footing.thickness
    spines = list(_spines(load))
    mesh, size = _mesh(load, spines)
    E = ground.strengths(load.footing).e_c * KPA_PER_MPA
    bars = []
    for spine in spines:
        cracked = _CRACKED_BASEMENT if spine.member.name in ground.basement_walls else _CRACKED_WALL
        own, shared = (cracked * E, 0.0) if isinstance(spine.member, Wall) else (E, thickness)
        EI = own * spine.width * (spine.height**3 - shared**3) / 12
        GA = own / (2 + 2 * _NU) * 5 / 6 * spine.width * spine.height
        if len(nodes := mesh.nodes_along(*spine.ends)) > 1:
            bars.append((spine, Stiffener(nodes, EI, GA=GA)))
    areas, weight = mesh.pressure_load(1.0), np.zeros((len(mesh.nodes), len(rows)))
    for each in load.surcharges:
        if each.shape.area:
            unit = areas if each.shape is load.plan else mesh.patch_load(each.shape, 1.0)
        else:
            unit = mesh.line_load(each.shape.coords[0], each.shape.coords[-1], 1.0)
        weight += np.outer(unit, load.factored(each)[rows])
    loads = np.zeros((len(mesh.nodes), 3, len(rows)))
    loads[:, 0] = weight
    spreads = [_spread(mesh, foot, _samples(foot, load, size)) for foot in load.feet]
    for index, (nodes, unit) in enumerate(spreads):
        loads[nodes] += unit @ load.foot_forces[rows, index].T
    first = None
    for _ in range(1 + softenings):
        plate = Plate(mesh, thickness, E, _NU, [bar for _, bar in bars])
        result = rest_on_bed(plate, ground.modulus * areas, loads)
        bed = Bed(load, rows, size, bars, spreads, weight / areas[:, None], result, first)
        first = first or bed
        bars = [(spine, _softened(bed, spine, bar)) for spine, bar in bars]
        if all(new is old for (_, new), (_, old) in zip(bars, bed.spines, strict=True)):
            break
    return bed
