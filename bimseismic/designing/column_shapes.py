"""What the rules ask of a column's section, whatever its shape. In mm, about its centroid."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Polygon

from bimseismic.designing.context import mm
from bimseismic.mechanics.section import Outline, inertias
from bimseismic.model.building import Section
from bimseismic.model.geometry import Point, Segment

_FAR = 1e5


def corners(shape: Polygon) -> list[Point]:
    """Anticlockwise, without points that lie on a straight side."""
    ring = shapely.geometry.polygon.orient(
        Polygon(shape.exterior.simplify(0.5).coords)
    ).exterior.coords[:-1]
    points = [(float(p[0]), float(p[1])) for p in ring]
    return [p for i, p in enumerate(points) if abs(_turn(points, i)) > 1e-3]


def _turn(points: list[Point], index: int) -> float:
    before = Segment(points[index - 1], points[index]).direction
    after = Segment(points[index], points[(index + 1) % len(points)]).direction
    return before[0] * after[1] - before[1] * after[0]


def limbs(shape: Polygon) -> list[Polygon]:
    """Convex parts that overlap and together cover it: the two bars of an L or a T."""
    points = corners(shape)
    reflex = next((i for i in range(len(points)) if _turn(points, i) < 0), None)
    if reflex is None:
        return [Polygon(points)]
    found: list[Polygon] = []
    for start in (reflex - 1, reflex):
        edge = Segment(points[start], points[(start + 1) % len(points)])
        inner = Polygon([edge.point(x, y) for x, y in ((-_FAR, 0.01), (_FAR, 0.01), (_FAR, _FAR), (-_FAR, _FAR))])  # fmt: skip
        parts = (p for p in shapely.get_parts(shape.intersection(inner)) if p.area > 1)
        found += limbs(min(parts, key=shapely.Point(edge.middle).distance))
    kept: list[Polygon] = []
    for part in sorted(found, key=lambda part: -round(part.area)):
        if part.difference(shapely.union_all(kept)).area > 0.01 * part.area:
            kept.append(part)
    return kept


def chord(shape: Polygon, axis: int, at: float) -> float:
    """The width of the shape where it is cut across `axis`."""
    ends = [(at, side) if axis == 0 else (side, at) for side in (-_FAR, _FAR)]
    return float(shape.intersection(LineString(ends)).length)


def _least_width(part: Polygon) -> float:
    points = corners(part)
    edges = (Segment(a, b) for a, b in pairwise([*points, points[0]]))
    return min(
        max(Segment(edge.start, edge.point(0, 1)).along(point) for point in points)
        for edge in edges
    )


@dataclass(frozen=True)
class Shape:
    kind: str
    size: tuple[float, float]
    outline: Outline
    area: float

    @cached_property
    def polygon(self) -> Polygon:
        return Polygon(self.outline)

    @cached_property
    def least(self) -> float:
        """b_min: the shorter side, the diameter, or the thinnest limb."""
        if self.kind != "polygon":
            return min(self.size)
        return round(min(map(_least_width, limbs(self.polygon))), 1)

    def core_area(self, cover: float) -> float:
        """To the outside of the hoops."""
        if self.kind == "circle":
            return math.pi * max(self.size[0] - 2 * cover, 1.0) ** 2 / 4
        if self.kind == "rectangle":
            return max(self.size[0] - 2 * cover, 1.0) * max(self.size[1] - 2 * cover, 1.0)
        return max(float(self.polygon.buffer(-cover, join_style="mitre").area), 1.0)

    @cached_property
    def gyration(self) -> tuple[float, float]:
        """Against sway along x and y. A section with skew principal axes takes the least for both."""
        if self.kind == "circle":
            return (self.size[0] / 4, self.size[0] / 4)
        xx, yy, xy = inertias(self.outline)
        if abs(xy) > 0.01 * min(xx, yy):
            xx = yy = (xx + yy) / 2 - math.hypot((xx - yy) / 2, xy)
        return (math.sqrt(xx / self.area), math.sqrt(yy / self.area))

    @cached_property
    def webs(self) -> tuple[tuple[float, float], ...]:
        """By axis, the width and the depth of the rectangle that carries the shear along it."""
        if self.kind != "polygon":
            return (self.size[::-1], self.size)
        found = []
        for axis in (0, 1):
            low, high = self.polygon.bounds[axis], self.polygon.bounds[axis + 2]
            places = low + (high - low) * (np.arange(100) + 0.5) / 100
            widths = np.array([chord(self.polygon, axis, at) for at in places])
            width = float(widths[20:80].min())
            found.append(
                (round(width, 1), round((high - low) * float(np.mean(widths > width - 0.5))))
            )
        return tuple(found)

    def effective_depth(self, axis: int, to_bars: float) -> float:
        depth = self.webs[axis][1]
        return max(min(depth - to_bars, 0.8 * depth if self.kind == "circle" else depth), depth / 4)

    def shear_area(self, axis: int) -> float:
        """A_w, which leaves out the flanges."""
        return min(self.area, math.prod(self.webs[axis]))

    @cached_property
    def blocks(self) -> list[tuple[Point, tuple[float, float]]]:
        """For a joint: the centre and the sides of a rectangle with the area of each limb."""
        if self.kind == "rectangle":
            return [((0.0, 0.0), self.size)]
        found = []
        for part in limbs(self.polygon) if self.kind == "polygon" else [self.polygon]:
            left, low, right, high = part.bounds
            scale = math.sqrt(part.area / part.envelope.area)
            sides = (round(scale * (right - left)), round(scale * (high - low)))
            found.append(((part.centroid.x, part.centroid.y), (float(sides[0]), float(sides[1]))))
        return found


@lru_cache(maxsize=1024)
def shape_of(section: Section) -> Shape:
    size = (mm(section.size[0]), mm(section.size[1]))
    points = tuple((mm(x), mm(y)) for x, y in section.points)
    own = Section(size, section.shape, points)
    return Shape(section.shape, size, own.outline, own.area)
