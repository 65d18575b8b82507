"""Where the ribs of a joist floor lie, and what they weigh."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimseismic.codes.ts498.loads import CONCRETE_WEIGHT
from bimseismic.codes.ts500.slabs import cross_ribs
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Beam, Building, Slab, Wall
from bimseismic.model.geometry import Segment, turned
from bimseismic.model.joists import Joists
from bimseismic.model.units import MM_PER_M

_LIP = 0.1  # m: half of the narrowest strip of slab that counts as a bay
_SQUARE = 1.0  # degrees


def axes(angle: float) -> Floats:
    """(2, 2): `points @ axes(angle).T` are their coordinates along the angle and across it."""
    return np.array([turned((1.0, 0.0), angle), turned((0.0, 1.0), angle)])


def width_of(bearer: Beam | Wall) -> float:
    return bearer.width if isinstance(bearer, Beam) else bearer.thickness


def bearers_area(bearers: Iterable[Beam | Wall]) -> BaseGeometry:
    """Beams from joint to joint, and walls."""
    strips = [shapely.Polygon(b.strip(width_of(b), 0.0, b.length)) for b in bearers]
    return shapely.union_all(strips, grid_size=1e-4)


def bay_of(slab: Slab, bearers: BaseGeometry) -> BaseGeometry:
    """The slab between the faces of its beams and walls."""
    between = slab.footprint.difference(bearers)
    inner = between.buffer(-_LIP, join_style="mitre")
    return inner.buffer(_LIP, join_style="mitre").simplify(1e-3)


def main_angle(shape: BaseGeometry) -> float:
    """From -45° to 45°: the direction that most of the outline runs along or across."""
    rings = shapely.get_exterior_ring(shapely.get_parts(shape))
    sides = np.concatenate([np.diff(shapely.get_coordinates(ring), axis=0) for ring in rings])
    angles = (np.degrees(np.arctan2(sides[:, 1], sides[:, 0])) + 45) % 90 - 45
    alike = np.abs((angles[:, None] - angles + 45) % 90 - 45) < _SQUARE
    square = np.abs(angles) < _SQUARE
    best = int((alike @ np.hypot(*sides.T) * (1 + 0.5 * square)).argmax())
    return 0.0 if square[best] else round(float(angles[best]), 2)


@dataclass(frozen=True, eq=False)
class Ribs:
    bay: BaseGeometry
    angle: float
    main: tuple[Segment, ...]  # from face to face, all pointing along `angle`
    cross: tuple[Segment, ...]
    area: BaseGeometry  # of both, in plan

    def weight(self, slab: Slab, joists: Joists) -> float:
        """kN/m² of the bay: ribs and blocks, without the topping."""
        solid = self.area.area / self.bay.area
        return (joists.depth - slab.thickness) * (
            CONCRETE_WEIGHT * solid + joists.filler * (1 - solid)
        )


def ribs_of(building: Building, storey: int) -> dict[str, Ribs]:
    """By name, for the floor's joist panels."""
    slabs = [(s, s.joists) for s in building.by_storey[storey].slabs if s.joists]
    if not slabs:
        return {}
    every: tuple[Beam | Wall, ...] = (*building.beams, *building.walls)
    bearers = bearers_area(member for member in every if member.storey == storey)
    bays = ((slab, joists, bay_of(slab, bearers)) for slab, joists in slabs)
    return {slab.name: _ribs(bay, joists) for slab, joists, bay in bays if not bay.is_empty}


@lru_cache(maxsize=256)
def _ribs(bay: BaseGeometry, joists: Joists) -> Ribs:
    angle = joists.angle
    if angle is None:
        angle = main_angle(bay)
        x, y = np.ptp(shapely.get_coordinates(bay) @ axes(angle).T, axis=0)
        angle += 90.0 * bool(y < x - 1e-6)
    angle = (angle + 45) % 180 - 45
    turn = axes(angle)
    local = shapely.transform(bay, lambda points: points @ turn.T)
    x0, y0, x1, y1 = local.bounds

    def whole(rib: Segment) -> bool:
        """It is not, where it runs along the bay's edge."""
        sides = [rib.point(rib.length / 2, side * 0.499 * joists.width) for side in (-1, 1)]
        return bool(shapely.intersects_xy(bay, *np.transpose(sides)).all())

    def cut(lines: list[list[tuple[float, float]]]) -> tuple[Segment, ...]:
        pieces = shapely.get_parts([local.intersection(shapely.LineString(line)) for line in lines])
        ends = (
            (np.array(sorted(piece.coords))[[0, -1]] @ turn).tolist()
            for piece in pieces
            if piece.length > 3 * _LIP
        )
        ribs = tuple(Segment((a[0], a[1]), (b[0], b[1])) for a, b in ends)
        return tuple(rib for rib in ribs if whole(rib)) or ribs

    # On one lattice for the whole floor, so that ribs continue from panel to panel.
    first = math.ceil((y0 + joists.width / 2) / joists.spacing - 1e-6)
    last = math.floor((y1 - joists.width / 2) / joists.spacing + 1e-6)
    places = [i * joists.spacing for i in range(first, last + 1)] or [(y0 + y1) / 2]
    main = cut([[(x0, y), (x1, y)] for y in places])
    count = cross_ribs((x1 - x0) * MM_PER_M)
    stops = [x0 + (x1 - x0) * (i + 1) / (count + 1) for i in range(count)]
    cross = cut([[(x, y0), (x, y1)] for x in stops]) if stops else ()
    strips = [shapely.Polygon(rib.strip(joists.width, 0.0, rib.length)) for rib in (*main, *cross)]
    return Ribs(bay, angle, main, cross, shapely.union_all(strips).intersection(bay))
