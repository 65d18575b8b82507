"""The bars of round and polygonal columns, and the hoops of any column."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import shapely
from shapely import LineString, Polygon

from bimseismic.codes.ts500.columns import clear_spacing, least_tie
from bimseismic.designing import records
from bimseismic.designing.beam_sections import spread
from bimseismic.designing.column_shapes import Shape, chord, corners, limbs
from bimseismic.designing.context import Context
from bimseismic.designing.given import Hoops
from bimseismic.designing.results import Link, PlacedBar, Ties
from bimseismic.designing.ties import (
    TIE_DIAMETERS,
    Grid,
    TieNeeds,
    counts_for,
    round_spacing,
    tie_cost,
)
from bimseismic.model.geometry import Point, Segment, turned
from bimseismic.model.materials import bar_area

LEAST_IN_A_CIRCLE = 6
_SAME = 25.0  # corners of two limbs that lie this close share a bar


@dataclass(frozen=True)
class Rim:
    """Bars round the edge of a section that is no rectangle. Hoops or cross-ties hold them all."""

    shape: Shape
    wanted: int
    diameter: int
    inset: float

    @cached_property
    def _inner(self) -> Polygon:
        inner = self.shape.polygon.buffer(-self.inset - self.diameter / 2, join_style="mitre")
        parts = [part for part in shapely.get_parts(inner) if part.area > 1]
        return max(parts, key=lambda part: part.area) if parts else self.shape.polygon

    @cached_property
    def _hoops(self) -> list[list[Point]]:
        return [corners(part) for part in limbs(self._inner)]

    @cached_property
    def _marks(self) -> list[Point]:
        """Where a hoop turns, in order round the section."""
        marks = corners(self._inner)
        for point in (point for hoop in self._hoops for point in hoop):
            if all(math.dist(point, mark) > _SAME for mark in marks):
                marks.append(point)
        ring = self._inner.exterior
        return sorted(marks, key=lambda mark: ring.project(shapely.Point(mark)))

    @cached_property
    def places(self) -> tuple[Point, ...]:
        if self.shape.kind == "circle":
            radius = max(self.shape.size[0] / 2 - self.inset - self.diameter / 2, 1.0)
            points = [turned((radius, 0.0), 360 * i / self.wanted) for i in range(self.wanted)]
        else:
            sides = [Segment(a, b) for a, b in pairwise([*self._marks, self._marks[0]])]
            gaps = [1] * len(sides)
            for _ in range(self.wanted - len(sides)):
                gaps[max(range(len(sides)), key=lambda i: round(sides[i].length / gaps[i]))] += 1
            pairs = zip(sides, gaps, strict=True)
            points = [side.point(side.length * i / n) for side, n in pairs for i in range(n)]
        return tuple((round(x, 1) + 0.0, round(y, 1) + 0.0) for x, y in points)

    def count_at(self, pitch: float) -> int:
        if self.shape.kind == "circle":
            around = math.pi * (self.shape.size[0] - 2 * self.inset - self.diameter)
            return max(2 * math.ceil(around / pitch / 2), LEAST_IN_A_CIRCLE)
        sides = pairwise([*self._marks, self._marks[0]])
        return sum(math.ceil(math.dist(a, b) / pitch) for a, b in sides)

    @cached_property
    def bars(self) -> tuple[PlacedBar, ...]:
        return tuple((x, y, self.diameter) for x, y in self.places)

    @property
    def count(self) -> int:
        return len(self.places)

    @property
    def area(self) -> float:
        return self.count * bar_area(self.diameter)

    @cached_property
    def clear(self) -> float:
        apart = (math.dist(a, b) for i, a in enumerate(self.places) for b in self.places[:i])
        return min(apart) - self.diameter

    @property
    def fits(self) -> bool:
        return self.clear >= clear_spacing(phi=self.diameter)

    @property
    def widest_gap(self) -> float:
        return max(math.dist(a, b) for a, b in pairwise([*self.places, self.places[0]]))

    def _nearest(self, point: Sequence[float]) -> Point:
        return min(self.places, key=lambda place: math.dist(place, point))

    @cached_property
    def links(self) -> tuple[Link, ...]:
        if self.shape.kind == "circle":
            return (Link("ring", ()),)
        hoops = [Link("hoop", tuple(map(self._nearest, hoop))) for hoop in self._hoops]
        held = {self._nearest(mark) for mark in self._marks}
        turning = {point for hoop in hoops for point in hoop.points}
        sense, ties = 1 if self._inner.exterior.is_ccw else -1, []
        for place, following in pairwise([*self.places, self.places[0]]):
            if place in held:
                continue
            side = Segment(place, following)
            ray = LineString([side.point(0, sense * 1.0), side.point(0, sense * 1e5)])
            hits = shapely.get_coordinates(ray.intersection(self._inner.exterior)).tolist()
            other = self._nearest(min(hits, key=lambda hit: math.dist(hit, place), default=place))
            if other != place:
                ties.append(Link("cross_tie", (place, other)))
                held |= {place} if other in turning else {place, other}
        return (*hoops, *ties)

    def _legs_at(self, axis: int, at: float) -> float:
        """Those that a cut across `axis` meets, each by its part along the axis."""
        total = 0.0
        for link in self.links:
            path = [*link.points, *link.points[: link.kind == "hoop"]]
            for a, b in pairwise(path):
                if min(a[axis], b[axis]) < at < max(a[axis], b[axis]):
                    total += abs(b[axis] - a[axis]) / math.dist(a, b)
        return total

    @cached_property
    def _cuts(self) -> tuple[list[tuple[float, float]], ...]:
        """By axis, between each two rows of bars: the legs, and the width between the outer bars."""
        found = []
        for axis in (0, 1):
            rows = sorted({place[axis] for place in self.places})
            cuts = ((a + b) / 2 for a, b in pairwise(rows) if b - a > _SAME)
            found.append([(self._legs_at(axis, at), chord(self._inner, axis, at)) for at in cuts])
        return tuple(each or [(2.0, self.shape.least)] for each in found)

    def shear_legs(self, axis: int) -> float:
        """A ring's two legs count by their mean slope."""
        if self.shape.kind == "circle":
            return math.pi / 2
        return max(min(legs for legs, _ in self._cuts[axis]), 0.1)

    def confined(self, axis: int, tie: int, cover: float) -> tuple[float, float]:
        """The legs and the core's width, where there are fewest for the width; a ring is one leg."""
        if self.shape.kind == "circle":
            return 1.0, max(self.shape.size[0] - 2 * cover - tie, 1.0)
        beyond = 2 * (self.inset - cover) + self.diameter - tie
        cuts = ((max(legs, 0.1), width + beyond) for legs, width in self._cuts[axis])
        return min(cuts, key=lambda cut: cut[0] / cut[1])


Steel = Grid | Rim
Pattern = tuple[int, int]  # a rectangle's bars along x and y; for other shapes the count, and 0


@lru_cache(maxsize=4096)
def steel_in(shape: Shape, pattern: Pattern, diameter: int, inset: float) -> Steel:
    if shape.kind == "rectangle":
        return Grid(shape.size, pattern, diameter, inset)
    return Rim(shape, pattern[0], diameter, inset)


def pattern_of(steel: Steel) -> Pattern:
    return steel.counts if isinstance(steel, Grid) else (steel.wanted, 0)


def pattern_at(shape: Shape, inset: float, pitch: float) -> Pattern:
    if shape.kind == "rectangle":
        return counts_for(shape.size, inset, pitch)
    return (Rim(shape, 0, 16, inset).count_at(pitch), 0)


def pattern_with(shape: Shape, count: int) -> Pattern:
    """In a rectangle, the one whose widest gap is the least."""
    if shape.kind != "rectangle":
        return (count, 0)
    x, y = (side - 90 for side in shape.size)
    patterns = ((n, count // 2 + 2 - n) for n in range(2, count // 2 + 1))
    return min(patterns, key=lambda p: max(x / (p[0] - 1), y / (p[1] - 1)))


def choose_rim_ties(
    context: Context, rim: Rim, needs: TieNeeds, end_zone: float, hoops: Hoops | None
) -> Ties:
    limits, confinement, shear = needs
    legs = (max(round(rim.shear_legs(0)), 2), max(round(rim.shear_legs(1)), 2))
    if hoops:
        return Ties(hoops.diameter, hoops.spacing_end, hoops.spacing_mid, legs, end_zone)
    thinnest, options = max(limits.least_diameter.result, least_tie(phi_l=rim.diameter)), []
    for tie in (tie for tie in TIE_DIAMETERS if tie >= thinnest):
        if (
            rim.shape.kind == "polygon"
            and rim.widest_gap > context.rules.leg_spacing(phi_w=tie).result
        ):
            continue
        area, ends, middles = (
            bar_area(tie),
            [limits.end_spacing.result],
            [limits.middle_spacing.result],
        )
        for axis in (0, 1):
            needed = max(records.minimum(confinement(axis, tie, 1.0)), 1e-9)
            ends.append(rim.confined(axis, tie, context.cover)[0] * area / needed)
            ends.append(rim.shear_legs(axis) * area / max(shear[axis][0], 1e-9))
            middles.append(rim.shear_legs(axis) * area / max(shear[axis][1], 1e-9))
        end, middle = round_spacing(min(*ends, *middles)), round_spacing(min(middles))
        if end >= limits.closest:
            options.append((tie_cost(tie, 1.0, end, middle), tie, end, middle))
    _, tie, end, middle = min(
        options, default=(0, TIE_DIAMETERS[-1], limits.closest, limits.closest)
    )
    return Ties(tie, end, middle, legs, end_zone)


def links_of(steel: Steel, ties: Ties) -> tuple[Link, ...]:
    if isinstance(steel, Rim):
        return steel.links
    xs, ys = steel.places(0), steel.places(1)
    hoop = Link("hoop", ((xs[0], ys[0]), (xs[-1], ys[0]), (xs[-1], ys[-1]), (xs[0], ys[-1])))
    along_x = (((xs[0], ys[i]), (xs[-1], ys[i])) for i in spread(len(ys), ties.legs[0])[1:-1])
    along_y = (((xs[i], ys[0]), (xs[i], ys[-1])) for i in spread(len(xs), ties.legs[1])[1:-1])
    return (hoop, *(Link("cross_tie", ends) for ends in (*along_x, *along_y)))
