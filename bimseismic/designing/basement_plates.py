"""A basement wall as a plate between its floors and cross walls, under soil and water."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely

from bimseismic.analysis.combinations import EARTH
from bimseismic.analysis.soil import Soil
from bimseismic.analysis.wall_parts import holes
from bimseismic.designing.context import Loaded
from bimseismic.designing.results import SoilMoments
from bimseismic.mechanics.arrays import Floats
from bimseismic.mechanics.plate_mesh import PlateMesh
from bimseismic.mechanics.plates import Plate, wood_armer
from bimseismic.model.building import Wall
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text
from bimseismic.model.units import N_PER_KN

_ROWS = 8
_POISSON = 0.2
_NEAR = 0.3  # m from a wall's face: a floor or a cross wall this close holds it
_TITLES = {
    "vertical": Text("Soil's moment for the vertical bars, a metre", "Düşey donatı için zemin basıncı momenti (1 m)"),
    "horizontal": Text("Soil's moment for the horizontal bars, a metre", "Yatay donatı için zemin basıncı momenti (1 m)"),
    "shear": Text("Soil's shear at the supports, a metre", "Mesnetlerde zemin basıncı kesme kuvveti (1 m)"),
}  # fmt: skip


@dataclass(frozen=True)
class Panel:
    """In m, from the wall's start and foot. The foot is held wherever `foot` says."""

    length: float
    height: float
    thickness: float
    foot: tuple[tuple[float, float], ...]
    head: tuple[tuple[float, float], ...]
    cross_walls: tuple[float, ...] = ()
    openings: tuple[tuple[float, float, float, float], ...] = ()  # left, right, low, high


def _lines(marks: list[float], last: float, size: float) -> Floats:
    kept = [0.0]
    for mark in sorted(marks):
        if mark - kept[-1] > 0.1 and last - mark > 0.1:
            kept.append(mark)
    parts = [
        np.linspace(a, b, math.ceil((b - a) / size - 1e-6), endpoint=False)
        for a, b in pairwise([*kept, last])
    ]
    return np.append(np.concatenate(parts), last)


@lru_cache(maxsize=256)
def plate_forces(panel: Panel, pressures: tuple[tuple[float, ...], ...]) -> Floats:
    """(case, 3): the largest moments for the vertical and the horizontal bars, and shear, a metre.

    Each case gives the pressure at even heights from foot to head. The worse of two plates
    counts: one clamped at its foot and its cross walls, and one that may turn there.
    """
    size = panel.height / _ROWS
    edges = [x for span in (*panel.foot, *panel.head, *panel.openings) for x in span[:2]]
    xs = _lines([*edges, *panel.cross_walls], panel.length, size)
    zs = _lines([z for hole in panel.openings for z in hole[2:]], panel.height, size)
    index = np.arange(len(xs) * len(zs)).reshape(len(zs), len(xs))
    corners = (index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1])
    nodes = np.stack(np.meshgrid(xs, zs), axis=-1).reshape(-1, 2)
    mesh = PlateMesh(nodes, np.stack(corners, axis=-1).reshape(-1, 4), 0.1)
    x, z = nodes[mesh.cells].mean(axis=1).T
    solid = np.ones(len(x), dtype=bool)
    for left, right, low, high in panel.openings:
        solid &= ~((x > left) & (x < right) & (z > low) & (z < high))
    # What closes an opening is limp, and hands its load to the edges.
    plate = Plate(mesh, panel.thickness, np.where(solid, 3e7, 3e4), _POISSON)
    heights = np.linspace(0, panel.height, len(pressures[0]))
    loads = np.column_stack([mesh.pressure_load(np.interp(z, heights, p)) for p in pressures])

    def held(spans: tuple[tuple[float, float], ...]) -> np.ndarray:
        return np.array([any(a - 0.11 <= at <= b + 0.11 for a, b in spans) for at in xs])

    foot, head = held(panel.foot), held(panel.head)
    sides = [int(np.abs(xs - at).argmin()) for at in panel.cross_walls]
    found = np.zeros((len(pressures), 3))
    for clamped in (True, False):
        fixed = np.zeros((len(zs), len(xs), 3), dtype=bool)
        fixed[0, foot, :2] = fixed[-1, head, :2] = True
        fixed[0, foot & (clamped | ~head), 2] = fixed[-1, head & ~foot, 2] = True
        for side in sides:
            fixed[:, side, [0, 2]] = True
            fixed[:, side, 1] |= clamped or (len(sides) == 1 and not (foot | head).any())
        result = plate.supported(fixed.reshape(-1, 3)).solve(loads)
        moments = np.moveaxis(result.smoothed_moments(solid.astype(int))[solid], 2, 0)
        needed = wood_armer(*moments).max(axis=(1, 2))
        reactions = result.reactions[:, 0].reshape(len(zs), len(xs), -1)
        shears = [_line_shear(reactions[row], xs, on) for row, on in ((0, foot), (-1, head))]
        shears += [
            _line_shear(reactions[1:-1, side], zs[1:-1], np.ones(len(zs) - 2, dtype=bool))
            * (1.0 if side in (0, len(xs) - 1) else 0.7)  # an inner wall has a panel on each side
            for side in sides
        ]
        own = (needed[[1, 3]].max(axis=0), needed[[0, 2]].max(axis=0), np.max(shears, axis=0))
        found = np.maximum(found, np.column_stack(own))
    return found


def _line_shear(reactions: Floats, places: Floats, held: np.ndarray) -> Floats:
    """The largest reaction a metre, over three nodes so that the end of a support is no peak."""
    widths = np.gradient(places)
    widths[[0, -1]] /= 2
    window = np.abs(np.subtract.outer(np.arange(len(places)), np.arange(len(places)))) <= 1
    spread = (window @ (reactions * held[:, None])) / (window @ widths)[:, None]
    largest: Floats = np.abs(spread).max(axis=0)
    return largest


def _held_by_floor(context: Loaded, wall: Wall, storey: int) -> tuple[tuple[float, float], ...]:
    building, spans = context.building, []
    beside = shapely.Polygon(wall.strip(wall.thickness + 2 * _NEAR, 0.0, wall.length))
    web = shapely.Polygon(wall.strip(wall.thickness + 0.1, -1.0, wall.length + 1.0))
    for slab in (slab for slab in building.slabs if slab.storey == storey):
        if slab.footprint.intersects(beside):
            for part in shapely.get_parts(slab.footprint.intersection(beside).difference(web)):
                if part.area > 1e-3:
                    places = [wall.along((x, y)) for x, y in shapely.get_coordinates(part)]
                    spans.append((min(places), max(places)))
    joined: list[tuple[float, float]] = []
    for first, last in sorted(spans):
        first = 0.0 if first <= _NEAR else first
        last = wall.length if last >= wall.length - _NEAR else last
        if joined and first - joined[-1][1] <= 2 * _NEAR:
            first, last = joined[-1][0], max(last, joined.pop()[1])
        joined.append((round(first, 2), round(last, 2)))
    return tuple(joined)


def panel_of(context: Loaded, wall: Wall) -> Panel:
    """Columns in the wall are not counted on."""
    height, whole = context.building.storeys[wall.storey].height, ((0.0, round(wall.length, 2)),)
    crossing = [
        round(at.distance, 2)
        for at in wall.head
        if any(
            abs(np.dot(w.direction, wall.direction)) < 0.7 for w in context.walls_under[at.joint]
        )
    ]
    ends = [
        0.0 if at < _NEAR else whole[0][1] if at > wall.length - _NEAR else at for at in crossing
    ]
    foot = whole if wall.on_ground else _held_by_floor(context, wall, wall.storey - 1)
    head = _held_by_floor(context, wall, wall.storey)
    return Panel(
        whole[0][1],
        height,
        wall.thickness,
        foot if foot or head or ends else whole,  # then it is a cantilever from the wall below
        head,
        tuple(sorted(set(ends))),
        tuple((h.along, h.along + h.width, h.sill, h.sill + h.height) for h in holes(wall, height)),
    )


@dataclass(frozen=True, eq=False)
class SoilLoad:
    """By combination, in N and mm for each mm of wall."""

    soil: Soil
    depths: tuple[float, float]  # of its head and its foot, in m
    in_analysis: Floats  # the factor on the static pressure in the analysis of the building
    seismic: np.ndarray
    vertical: Floats
    horizontal: Floats
    shear: Floats
    thrust: float  # in its own plane, from the seismic pressure on the walls across it

    def steps(
        self, combination: int, part: Literal["vertical", "horizontal", "shear"]
    ) -> tuple[Step, ...]:
        steps = self.soil.static_steps(self.depths[1])
        if self.seismic[combination]:
            steps += self.soil.seismic_steps(sum(self.depths) / 2)
        symbol, unit = ("V_H", "N") if part == "shear" else ("M_H", "Nmm")
        value = 1e3 * getattr(self, part)[combination]
        return (*steps, given(_TITLES[part], symbol, value, unit, "TS 500 6.2.6, 11"))

    @property
    def summary(self) -> SoilMoments:
        depths = np.linspace(*self.depths, _ROWS + 1).tolist()
        return SoilMoments(
            max(map(self.soil.static, depths)),
            max(map(self.soil.seismic, depths)),
            float(self.vertical.max()) / N_PER_KN,
            float(self.horizontal.max()) / N_PER_KN,
            float(self.shear.max()),
        )


def _thrust(context: Loaded, soil: Soil, wall: Wall, depth: float) -> float:
    """The floors hand it the pressure down to `depth`, shared with the walls that run its way."""
    members = context.building.members
    outer = [members[name] for name in context.analysis.basement_walls]
    walls = [w for w in outer if isinstance(w, Wall) and w.storey == wall.storey]
    dx, dy = wall.direction
    width = np.ptp([y * dx - x * dy for w in walls for x, y in (w.start, w.end)])
    areas = math.fsum(w.footprint.area * np.dot(w.direction, wall.direction) ** 2 for w in walls)
    mean = np.mean([soil.seismic(depth * (i + 0.5) / _ROWS) for i in range(_ROWS)])
    return float(mean * depth * width * wall.footprint.area / areas) * N_PER_KN


def soil_load(context: Loaded, wall: Wall) -> SoilLoad | None:
    """Every earthquake comes with the static and the seismic pressure."""
    soil, building = context.analysis.soil, context.building
    if soil is None:
        return None
    head, foot = (max(soil.height - building.elevation(wall.storey + i), 0.0) for i in (1, 0))
    depths = np.linspace(foot, head, 2 * _ROWS + 1).tolist()
    static = tuple(map(soil.static, depths))
    both = tuple(p + soil.seismic(depth) for p, depth in zip(static, depths, strict=True))
    at_rest, shaken = plate_forces(panel_of(context, wall), (static, both))
    combinations = context.analysis.forces.combinations
    factors = combinations.static_factors[:, combinations.cases.index(EARTH), 0]
    seismic = combinations.directions >= 0
    forces = np.where(seismic[:, None], shaken, factors[:, None] * at_rest)
    vertical, horizontal, shear = (forces * (N_PER_KN, N_PER_KN, 1.0)).T
    thrust = _thrust(context, soil, wall, (head + foot) / 2)
    return SoilLoad(soil, (head, foot), factors, seismic, vertical, horizontal, shear, thrust)
