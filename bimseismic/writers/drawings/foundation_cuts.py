"""Upright cuts through the foundation: its concrete, its blinding, and the bars of the cage."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from bimseismic.detailing.cage import Bar
from bimseismic.detailing.foundations import BLINDING
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.footings import Footing, GroundBeam
from bimseismic.model.geometry import Point, Segment
from bimseismic.writers.drawings import grid, layers, symbols
from bimseismic.writers.drawings.canvas import NORMAL, SMALL, Figure, across, on_paper, upward
from bimseismic.writers.drawings.context import Context

STUB = 1.0  # m of a column or wall that is shown above the foundation
_NEAR = {"chair": 0.7, "edge": 0.3, "starter": 0.35, "vertical": 0.35}  # m from the cut
_FOOT_BARS = ("starter", "vertical")


@dataclass(frozen=True, eq=False)
class Cut:
    """Along `line`, looking to its left. In the figure x is the distance along it, and y the level."""

    context: Context
    line: Segment
    parts: Sequence[Footing | GroundBeam]
    scale: float

    def _stretches(self, plan: BaseGeometry) -> Iterator[tuple[float, float]]:
        for part in symbols.strings(
            LineString([self.line.start, self.line.end]).intersection(plan)
        ):
            first, last = sorted(
                self.line.along((p[0], p[1])) for p in (part.coords[0], part.coords[-1])
            )
            yield round(first, 4), round(last, 4)

    @cached_property
    def slabs(self) -> list[tuple[Footing | GroundBeam, float, float]]:
        return [(part, *ends) for part in self.parts for ends in self._stretches(part.footprint)]

    @cached_property
    def stubs(self) -> list[tuple[str, BaseGeometry]]:
        building, found = self.context.building, list[tuple[str, BaseGeometry]]()
        for member in building.feet:
            for first, last in self._stretches(member.footprint):
                under = [p.top for p, a, b in self.slabs if a < last and first < b]
                if under:
                    top = max(building.elevation(member.storey), *under) + STUB
                    found.append((member.name, shapely.box(first, min(under) - 0.01, last, top)))
        return found

    @cached_property
    def concrete(self) -> BaseGeometry:
        boxes = [
            shapely.box(first, part.bottom, last, part.top) for part, first, last in self.slabs
        ]
        return shapely.union_all([*boxes, *(box for _, box in self.stubs)])

    def paper(self, x: float, z: float) -> Point:
        return on_paper([(x, z)], self.scale)[0]

    def draw_concrete(self, figure: Figure, hatched: bool) -> None:
        """Where the concrete runs on beyond the view, its edge is a thin chain line."""
        ends = [LineString([(x, -1e3), (x, 1e3)]) for x in (0.0, self.line.length)]
        tops = [
            LineString([box.bounds[2:], (box.bounds[0], box.bounds[3])]) for _, box in self.stubs
        ]
        open_edges = shapely.union_all([*ends, *tops]).buffer(2e-4)
        outline = self.concrete.boundary
        for part in symbols.strings(shapely.line_merge(outline.difference(open_edges))):
            figure.line(on_paper(part.simplify(1e-4).coords, self.scale), layers.CUT, avoid=True)
        for part in symbols.strings(outline.intersection(open_edges)):
            if part.length > 0.01:
                figure.line(on_paper(part.coords, self.scale), layers.CUT_LINE)
        for polygon in symbols.polygons(self.concrete) if hatched else ():
            figure.hatch(symbols.rings(polygon, self.scale), layers.CUT, 2.0)
        beds = [
            shapely.box(
                max(a - BLINDING, 0),
                p.bottom - BLINDING,
                min(b + BLINDING, self.line.length),
                p.bottom,
            )
            for p, a, b in self.slabs
        ]
        for polygon in symbols.polygons(shapely.union_all(beds).difference(self.concrete)):
            rings = symbols.rings(polygon, self.scale)
            figure.line(rings[0], layers.BLINDING, closed=True, avoid=True)
            figure.hatch(rings, layers.BLINDING, 0.7)

    def _seen(self, points: Floats) -> Floats:
        """As (along the cut, level, to its left)."""
        (dx, dy), flat = self.line.direction, points[..., :2] - self.line.start
        return np.stack([flat @ (dx, dy), points[..., 2], flat @ (-dy, dx)], axis=-1)

    def _copies(self, bar: Bar) -> Floats:
        """(copy, point, 3)."""
        shape = np.array(bar.points)
        rows = [
            row.origin + shape @ (row.x, row.y) + np.arange(row.copies)[:, None, None] * row.step
            for row in bar.rows
        ]
        return self._seen(np.concatenate(rows))

    def draw_bars(self, figure: Figure, bars: Iterable[Bar]) -> dict[Bar, list[Point]]:
        """Bars along the cut are lines and bars across it dots. Returns points on each, on paper."""
        window, shown = self.concrete.envelope, dict[Bar, list[Point]]()
        for bar in (bar for bar in bars if bar.rows):
            copies, spots = self._copies(bar), []
            flat = np.ptp(copies[..., 2], axis=1) < 0.01
            flat |= bar.role in _FOOT_BARS
            gaps = np.where(flat, np.abs(copies[..., 2]).min(axis=1), np.inf)
            near = np.flatnonzero(gaps <= min(gaps.min() + 0.04, _NEAR.get(bar.role, 0.26)))
            for path in np.unique(copies[near, :, :2].round(3), axis=0):
                for part in symbols.strings(LineString(path).intersection(window)):
                    layer = (
                        layers.HOOP
                        if bar.role in ("hoop", "chair", "edge", *_FOOT_BARS)
                        else layers.BAR
                    )
                    figure.line(on_paper(part.coords, self.scale), layer)
                    spots += [
                        self.paper(*part.interpolate(s, normalized=True).coords[0])
                        for s in (0.5, 0.3, 0.7)
                    ]
            a, b = copies[~flat, :-1], copies[~flat, 1:]
            crosses = (a[..., 2] <= 0) != (b[..., 2] <= 0)
            a, b = a[crosses], b[crosses]
            dots = a + (b - a) * (a[:, 2] / (a[:, 2] - b[:, 2]))[:, None]
            if bar.role == "hoop":
                spots += self._edge_on(figure, copies[~flat])
            elif bar.role not in ("chair", "edge"):
                for x, z, _ in dots[(dots[:, 0] > 0) & (dots[:, 0] < self.line.length)].tolist():
                    spots.append(self.paper(x, z))
                    figure.circle(
                        spots[-1], max(bar.diameter / 2 / self.scale, 0.3), layers.BAR, True
                    )
            if spots:
                shown[bar] = spots
        return shown

    def _edge_on(self, figure: Figure, hoops: Floats) -> list[Point]:
        """The stirrups of a beam that is cut along its length."""
        spots = []
        for own in hoops[(hoops[..., 2].min(axis=1) < 0) & (hoops[..., 2].max(axis=1) > 0)]:
            x, low, high = own[0, 0], own[:, 1].min(), own[:, 1].max()
            if 0 < x < self.line.length and np.ptp(own[:, 0]) < 0.01:
                figure.line([self.paper(x, low), self.paper(x, high)], layers.HOOP)
                spots.append(self.paper(x, (low + high) / 2))
        return spots

    def annotate(self, figure: Figure, named: bool = True) -> None:
        """Grid bubbles and names above, lengths below, and depths and levels at the left."""
        left, low, right, top = (v * 1000 / self.scale for v in self.concrete.bounds)
        mm, deepest = 1000 / self.scale, min(self.slabs, key=lambda slab: (slab[1], slab[0].bottom))
        footings = [slab for slab in self.slabs if isinstance(slab[0], Footing)] or self.slabs
        stops = [x * mm for _, *ends in footings for x in ends if 0 < x < self.line.length]
        for along, name in grid.crossings(self.context.building.grid, self.line) if named else ():
            if left < along * mm < right:
                box = figure.tag(
                    symbols.bubble(name, 4.0), [(along * mm, top + 11 + 9 * k) for k in range(3)]
                )
                figure.line(
                    [(along * mm, low - 8 - BLINDING * mm), (along * mm, box.bottom)], layers.GRID
                )
                stops.append(along * mm)
        for name, stub in self.stubs if named else ():
            x, y = self.paper(stub.bounds[2], stub.bounds[3])
            figure.text(name, (x + 1, y - 4), SMALL, others=[(x + 1, y - 8), (x + 1, y + 1.5)])
        faces = [stub.bounds[k] * mm for _, stub in self.stubs for k in (0, 2)]
        stops += [] if named else [x for x in faces if 1 < x < self.line.length * mm - 1]
        figure.chain(across(low - BLINDING * mm - 7), stops, self.scale, 5)
        part = deepest[0]
        heights = (part.bottom - BLINDING, part.bottom, part.top)
        figure.chain(upward(left - BLINDING * mm - 6), [z * mm for z in heights], self.scale, -4)
        for level in (part.top, part.bottom):
            x = left - BLINDING * mm - 30
            figure.line([(x - 2, level * mm), (x + 16, level * mm)], layers.LEVEL)
            figure.tag(
                symbols.level_mark(level - self.context.datum),
                [(x - 14 * k, level * mm) for k in range(3)],
            )


def pointed(figure: Figure, label: Figure, spot: Point, y: float) -> None:
    """A label on the line `y` or further out, with an upright leader. Go from right to left."""
    (x, z), rising = spot, 1 if y > spot[1] else -1
    held = figure.tag(label, [(x + 1, y + rising * 2.4 * NORMAL * row) for row in range(8)])
    figure.line([(x, z), (x, held.bottom), (held.right, held.bottom)], layers.MARK, avoid=True)
    figure.line([(x - 0.7, z - 0.7), (x + 0.7, z + 0.7)], layers.MARK)
