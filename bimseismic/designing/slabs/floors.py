"""A floor's geometry as slab design sees it, in m."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimseismic.analysis.ribs import Ribs, axes, bay_of, bearers_area, main_angle, ribs_of, width_of
from bimseismic.codes.ts500.slabs import ONE_WAY_BEYOND
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Beam, Building, Column, Slab, Wall
from bimseismic.model.geometry import Point

Kind = Literal["two_way", "one_way", "cantilever", "flat", "joist"]

TOUCH = 0.03
_PROBE_STEP = 0.25
_MOSTLY = 0.6  # of a side's length
_CRACK = 1e-3
_CONE = math.tan(math.radians(30))


@dataclass(frozen=True, eq=False)
class Panel:
    """Its own x lies at `angle`. Sides come in the order -x, +x, -y, +y."""

    index: int
    slab: Slab
    bay: BaseGeometry  # between the faces of beams and walls
    angle: float
    clear: tuple[float, float]
    spans: tuple[float, float]  # between the supports' axes
    held: tuple[bool, ...]
    kind: Kind
    main: int  # the axis of the main bars
    span: float  # the clear span that its thickness and deflection go by
    ribs: Ribs | None = None
    continuous: tuple[bool, ...] = (False,) * 4
    continuous_share: float = 0.0  # of its outline
    rectangular: bool = False

    @property
    def aspect(self) -> float:
        return max(self.spans) / min(self.spans)

    @property
    def support(self) -> str:
        ends = slice(2 * self.main, 2 * self.main + 2)
        if not all(self.held[ends]):
            return "cantilever"
        return "continuous" if any(self.continuous[ends]) else "simple"

    @property
    def depth(self) -> float:
        return self.slab.joists.depth if self.slab.joists else self.slab.thickness


def solid(shapes: Sequence[BaseGeometry]) -> BaseGeometry:
    """Their union, without the cracks that round-off leaves."""
    grown = shapely.union_all(shapely.buffer(shapes, _CRACK, join_style="mitre"))
    return grown.buffer(-_CRACK, join_style="mitre").simplify(_CRACK / 10)


class Floor:
    def __init__(self, building: Building, storey: int, bends_with_frame: bool) -> None:
        self.building, self.storey = building, storey
        self.slabs = [slab for slab in building.slabs if slab.storey == storey]
        self.beams = [beam for beam in building.beams if beam.storey == storey]
        self.walls = [wall for wall in building.walls if wall.storey == storey]
        self.columns = [column for column in building.columns if column.storey == storey]
        self.bearers: list[Beam | Wall] = [*self.walls, *self.beams]
        self.bends_with_frame = bends_with_frame
        self.height = building.storeys[storey].height
        served = {a.joint for wall in self.walls for a in wall.head}
        served |= {end.joint for beam in self.beams for end in beam.ends}
        self.served = served = served | {a.joint for beam in self.beams for a in beam.inner}
        self.bare = [column for column in self.columns if column.head not in served]

    @cached_property
    def above(self) -> list[Column | Wall]:
        every: tuple[Column | Wall, ...] = (*self.building.columns, *self.building.walls)
        return [member for member in every if member.storey == self.storey + 1]

    @property
    def key(self) -> Hashable:
        """The same for floors whose plates are the same, which columns under beams do not change."""
        above = self.above if self.bare else []
        return (
            tuple(
                (s.outline, s.holes, s.thickness, s.balcony, s.joists, s.concrete)
                for s in self.slabs
            ),
            tuple((b.start, b.end, b.width, b.depth) for b in self.beams),
            tuple((w.start, w.end, w.thickness) for w in self.walls),
            tuple(c in self.bare for c in self.columns),
            tuple((c.at, c.section, c.angle) for c in self.columns) if self.bare else None,
            tuple(member.footprint.bounds for member in above),
            (self.height, self.bends_with_frame) if self.bare else None,
        )

    @cached_property
    def region(self) -> BaseGeometry:
        return solid([slab.footprint for slab in self.slabs])

    @cached_property
    def bearing(self) -> BaseGeometry:
        """Beams and walls."""
        return bearers_area(self.bearers)

    @cached_property
    def supports(self) -> BaseGeometry:
        """Beams, walls and columns."""
        found = shapely.union_all(
            [self.bearing, *(c.footprint for c in self.columns)], grid_size=1e-4
        )
        shapely.prepare(found)
        return found

    @cached_property
    def ribs(self) -> dict[int, Ribs]:
        found = ribs_of(self.building, self.storey)
        return {i: found[slab.name] for i, slab in enumerate(self.slabs) if slab.name in found}

    @cached_property
    def _solids(self) -> list[tuple[float, BaseGeometry]]:
        parts: list[tuple[float, BaseGeometry]] = [(b.depth, b.footprint) for b in self.beams]
        parts += [(self.height, column.footprint) for column in self.columns]
        for wall in self.walls:
            lintels = (self.height - hole.sill - hole.height for hole in wall.openings)
            parts.append((min(lintels, default=self.height), wall.footprint))
        for index, slab in enumerate(self.slabs):
            parts.append((slab.thickness, slab.footprint))
            if slab.joists and index in self.ribs:
                parts.append((slab.joists.depth, self.ribs[index].area))
        return parts

    @cached_property
    def _slices(self) -> dict[float, BaseGeometry]:
        return {}

    def concrete(self, depth: float) -> BaseGeometry:
        """In plan, where the concrete reaches at least this far below the floor's top."""
        least = min((own for own, _ in self._solids if own >= depth - 1e-6), default=math.inf)
        if least not in self._slices:
            self._slices[least] = solid([shape for own, shape in self._solids if own >= least])
            shapely.prepare(self._slices[least])
        return self._slices[least]

    def clearances(self, points: Floats) -> Floats:
        """From (p, 3) points, with z from the floor's top, to the nearest face; 0 outside."""
        x, y, z = points.T
        found, spots = np.zeros(len(points)), shapely.points(points[:, :2])
        for depth in {own for own, _ in self._solids}:
            shape = self.concrete(depth)
            aside = shapely.distance(shape.boundary, spots) * shapely.contains_xy(shape, x, y)
            found = np.maximum(found, np.min([aside, -z, depth + z], axis=0))
        return found

    @cached_property
    def panels(self) -> list[Panel]:
        """A slab that lies wholly within its beams has none."""
        bays = [(i, slab, bay_of(slab, self.bearing)) for i, slab in enumerate(self.slabs)]
        found = [self._panel(i, slab, bay) for i, slab, bay in bays if not bay.is_empty]
        backs = [panel for panel, _ in found if panel.kind != "cantilever"]
        tree = shapely.STRtree([panel.bay for panel in backs])
        return [_continued(panel, probes, backs, tree) for panel, probes in found]

    @cached_property
    def _bearer_tree(self) -> shapely.STRtree:
        strips = [b.strip(width_of(b), 0.0, b.length) for b in self.bearers]
        return shapely.STRtree([shapely.Polygon(strip) for strip in strips])

    def _panel(self, index: int, slab: Slab, bay: BaseGeometry) -> tuple[Panel, _Probes]:
        shapely.prepare(bay)
        ribs = self.ribs.get(index)
        columns = [c for c in self.bare if bay.dwithin(c.footprint, TOUCH)]
        angle = ribs.angle if ribs else 0.0 if columns else main_angle(bay)
        points, normals, lengths = _outline_probes(bay)
        local = normals @ axes(angle).T
        along_y = np.abs(local[:, 1]) > np.abs(local[:, 0])
        side = 2 * along_y + (np.where(along_y, local[:, 1], local[:, 0]) > 0)
        widths = np.zeros(len(points))
        probe, bearer = self._bearer_tree.query(
            shapely.points(points + TOUCH * normals), "intersects"
        )
        np.maximum.at(widths, probe, [width_of(self.bearers[i]) for i in bearer])
        probes = _Probes(
            points + (widths + 0.1)[:, None] * normals, normals, side, lengths, widths > 0
        )
        held = probes.mostly(probes.held)
        if probes.lengths[probes.held].sum() > 0.85 * lengths.sum():
            held = (True,) * 4
        x, y = np.ptp(shapely.get_coordinates(bay) @ axes(angle).T, axis=0).tolist()
        half = [
            float(np.median(widths[side == s])) / 2 if (side == s).any() else 0.0 for s in range(4)
        ]
        spans = (x + half[0] + half[1], y + half[2] + half[3])
        rectangular = bay.area > 0.95 * x * y
        between = [axis for axis in (0, 1) if held[2 * axis] and held[2 * axis + 1]]
        reach = self._reach(bay) if len(between) < 2 else 0.0
        kind: Kind
        if columns and not ribs:
            kind, main, span = "flat", 0, self._flat_span(bay, columns)
        elif ribs:
            kind, main, span = "joist", 0, max(rib.length for rib in ribs.main)
        elif len(between) == 2:
            kind = "one_way" if max(spans) > ONE_WAY_BEYOND * min(spans) else "two_way"
            main, span = int(y < x), min(x, y)
            if not rectangular:
                whole = shapely.union_all(
                    shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(bay)))
                )
                span = min(span, 2 * shapely.maximum_inscribed_circle([whole], 0.01)[0].length)
        elif between and (x, y)[between[0]] < 2.4 * reach:
            kind, main, span = "one_way", between[0], (x, y)[between[0]]
        else:
            roots = np.bincount(side // 2, lengths * probes.held, 2)
            kind, main, span = "cantilever", int(roots.argmax()), reach
        panel = Panel(index, slab, bay, angle, (x, y), spans, held, kind, main, span, ribs)
        return replace(panel, rectangular=rectangular), probes

    def _flat_span(self, bay: BaseGeometry, columns: Sequence[Column]) -> float:
        """The longest from a column, or that of the widest field where no column has it."""
        field = bay.difference(self.supports).intersection(self.supports.convex_hull)
        spans = [max(self.column_spans(column)) for column in columns]
        if field.area > 1.0:
            parts = [part for part in shapely.get_parts(field) if part.area > 0]
            radius = max(
                shapely.maximum_inscribed_circle(parts, 0.05), key=lambda line: line.length
            )
            on_bearer = self.bearing.dwithin(shapely.Point(radius.coords[0]), radius.length + 0.1)
            spans.append(2 * radius.length / (1.25 if on_bearer else math.sqrt(2)))
        return max(spans)

    def _reach(self, bay: BaseGeometry) -> float:
        """The furthest that its outline lies from a support."""
        points = shapely.get_coordinates(shapely.segmentize(bay, _PROBE_STEP))
        return float(shapely.distance(shapely.points(points), self.supports).max())

    @cached_property
    def _support_points(self) -> Floats:
        lines = [shapely.LineString([b.start, b.end]) for b in self.bearers]
        along = shapely.get_coordinates(shapely.segmentize(lines, _PROBE_STEP))
        return np.vstack([np.reshape([c.at for c in self.columns], (-1, 2)), along])

    def spans_from(self, point: Point) -> tuple[float, float]:
        """Along x and y, the longer distance to the next support; 0 where there is none."""
        offsets = self._support_points - point
        found = []
        for along, aside in (offsets.T, offsets.T[::-1]):
            ahead = [
                np.abs(along[(sign * along > 1.0) & (np.abs(aside) < _CONE * np.abs(along))])
                for sign in (1, -1)
            ]
            found.append(max((float(each.min()) for each in ahead if len(each)), default=0.0))
        return found[0], found[1]

    def column_spans(self, column: Column) -> tuple[float, float]:
        """A lone column has the spans of its overhangs."""
        x, y = self.spans_from(column.at)
        x0, y0, x1, y1 = self.region.bounds
        return x or x1 - x0, y or y1 - y0


@dataclass(frozen=True, eq=False)
class _Probes:
    beyond: Floats  # just past the support, if there is one
    normals: Floats
    side: np.ndarray
    lengths: Floats
    held: np.ndarray

    def mostly(self, flags: np.ndarray) -> tuple[bool, ...]:
        whole, part = (np.bincount(self.side, self.lengths * f, 4) for f in (1.0, flags))
        return tuple((part > _MOSTLY * whole).tolist())


def _outline_probes(bay: BaseGeometry) -> tuple[Floats, Floats, Floats]:
    """The middles of short pieces of the outline, with their outward normals and lengths."""
    parts = shapely.get_parts(shapely.orient_polygons(shapely.segmentize(bay, _PROBE_STEP)))
    rings = (shapely.get_coordinates(ring) for ring in shapely.get_exterior_ring(parts))
    pieces = np.array([pair for ring in rings for pair in pairwise(ring)])
    steps = pieces[:, 1] - pieces[:, 0]
    lengths = np.maximum(np.hypot(*steps.T), 1e-9)
    return pieces.mean(axis=1), steps[:, ::-1] * (1, -1) / lengths[:, None], lengths


def _continued(panel: Panel, probes: _Probes, backs: list[Panel], tree: shapely.STRtree) -> Panel:
    """A cantilever does not hold its neighbour's edge, nor do joists that run along it."""
    flags = np.zeros(len(probes.side), dtype=bool)
    for probe, other in tree.query(shapely.points(probes.beyond), "intersects").T.tolist():
        ribs = backs[other].ribs
        flags[probe] = not ribs or abs(axes(ribs.angle)[0] @ probes.normals[probe]) > 0.7
    flags &= probes.held
    share = float(probes.lengths[flags].sum() / probes.lengths.sum())
    return replace(panel, continuous=probes.mostly(flags), continuous_share=share)
