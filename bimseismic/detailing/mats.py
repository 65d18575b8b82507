"""Lays parallel bars over a flat member of any outline: a slab, a raft or a wall.

Outlines and places are in m; diameters, spacings, covers, legs and laps are in mm.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimseismic.detailing.cage import XYZ, Bar, Role, Row
from bimseismic.detailing.shapes import STOCK, Schedule, Shape, bent
from bimseismic.model.geometry import Point, turned
from bimseismic.model.units import MM_PER_M

_SHORTEST = 300.0
_ROUND = 10.0


class Plane(NamedTuple):
    """The outline's point (a, b) at level c is at origin + a·first + b·second + c·normal."""

    origin: XYZ = (0.0, 0.0, 0.0)
    first: XYZ = (1.0, 0.0, 0.0)
    second: XYZ = (0.0, 1.0, 0.0)
    normal: XYZ = (0.0, 0.0, 1.0)

    def vector(self, point: Point, level: float = 0.0) -> XYZ:
        x, y, z = (
            round(point[0] * a + point[1] * b + level * c, 6) + 0.0
            for a, b, c in zip(self.first, self.second, self.normal, strict=True)
        )
        return x, y, z

    def place(self, point: Point, level: float) -> XYZ:
        x, y, z = (a + b for a, b in zip(self.origin, self.vector(point, level), strict=True))
        return x, y, z


LEVEL = Plane()


@dataclass(frozen=True)
class Mat:
    diameter: int
    spacing: float  # the bars stand at exactly this, centred on the width that they cover
    angle: float  # of the bars, in degrees from the outline's first axis
    level: float  # of their axes, in m along the plane's normal
    cover: float  # clear, from the concrete's edges
    lap: float  # every bar of a run is lapped at one section
    leg: float = 0.0  # bent along the normal, or against it if negative, at the concrete's edge
    slack: float = 200.0  # how much shorter a bar may be, to be like its neighbours at a skew edge
    splices: tuple[float, ...] = ()  # where laps are best centred, in m along the bars' direction


class Run(NamedTuple):
    """Identical bars side by side. `start` and `end` are the first one's, in the outline's axes."""

    start: Point
    end: Point
    copies: int
    step: Point
    legs: tuple[float, float]  # at its start and its end

    @property
    def shape(self) -> Shape:
        length = round(math.dist(self.start, self.end) * MM_PER_M)
        return bent((0, self.legs[0]), (0, 0), (length, 0), (length, self.legs[1]))

    def row(self, level: float, plane: Plane = LEVEL) -> Row:
        length = math.dist(self.start, self.end)
        along = ((self.end[0] - self.start[0]) / length, (self.end[1] - self.start[1]) / length)
        origin = plane.place(self.start, level)
        return Row(origin, plane.vector(along), plane.normal, self.copies, plane.vector(self.step))


@dataclass
class _Group:
    first: int
    count: int
    starts: tuple[float, float]  # the least and the greatest
    ends: tuple[float, float]
    edges: tuple[bool, bool]  # whether each end is at the concrete's edge


def mat_runs(
    concrete: BaseGeometry, mat: Mat, zone: BaseGeometry | None = None, stock: float = STOCK.result
) -> list[Run]:
    """Bars over `zone`, or over all the concrete. Only the concrete's edges take cover and legs."""
    turn = np.array([turned((1.0, 0.0), mat.angle), turned((0.0, 1.0), mat.angle)])
    inset = (mat.cover + mat.diameter / 2) / MM_PER_M
    room = _room(concrete, inset)
    field = room if zone is None else zone if room.contains(zone) else room.intersection(zone)
    if field.area < 1e-6:
        return []
    back = turn / MM_PER_M
    points, ring = shapely.get_coordinates(
        shapely.get_rings(shapely.get_parts(field)), return_index=True
    )
    points = points @ turn.T * MM_PER_M
    low, high = points[:, 1].min(), points[:, 1].max()
    count = int((high - low - 1) // mat.spacing) + 1
    places = (low + high) / 2 + (np.arange(count) - (count - 1) / 2) * mat.spacing
    line, spans = _crossings(points, ring, places)
    beyond = spans + np.array([-1.0, 1.0])
    x, y = (beyond * back[0, i] + places[line, None] * back[1, i] for i in (0, 1))
    at_edge = ~shapely.contains_xy(room, x, y)
    runs = []
    for group in _grouped(line, spans, at_edge, mat.slack):
        start = group.starts[1]
        length = _ROUND * math.floor((group.ends[0] - start) / _ROUND + 1e-6)
        legs = (mat.leg * group.edges[0], mat.leg * group.edges[1])
        cuts = _pieces(start, start + length, abs(mat.leg), mat, stock)
        for index, (a, b) in enumerate(cuts):
            first = float(places[group.first])
            # A lapping bar lies beside the one that it continues, if there is room on that side.
            for side in (mat.diameter, -mat.diameter) if index % 2 else ():
                last = first + side + (group.count - 1) * mat.spacing
                lapped = shapely.box(a + 0.01, first + side, b - 0.01, last + 0.01)
                if room.covers(shapely.transform(lapped, lambda p: p @ back)):
                    first += side
                    break
            (x0, y0), (x1, y1), (dx, dy) = (
                np.array([(a, first), (b, first), (0, mat.spacing)]) @ turn / MM_PER_M
            ).tolist()
            ends = (legs[0] if index == 0 else 0.0, legs[1] if index == len(cuts) - 1 else 0.0)
            runs.append(Run((x0, y0), (x1, y1), group.count, (dx, dy), ends))
    return runs


@lru_cache(maxsize=64)
def _room(concrete: BaseGeometry, inset: float) -> BaseGeometry:
    room = concrete.buffer(-inset, join_style="mitre")
    shapely.prepare(room)
    return room


def _crossings(
    points: np.ndarray, ring: np.ndarray, places: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Each stretch of a line y = place that lies within the rings: its line, and its two ends."""
    edge = np.flatnonzero(ring[1:] == ring[:-1])
    a, b = points[edge], points[edge + 1]
    line, side = np.nonzero((a[:, 1] <= places[:, None]) != (b[:, 1] <= places[:, None]))
    a, b = a[side], b[side]
    x = a[:, 0] + (places[line] - a[:, 1]) / (b[:, 1] - a[:, 1]) * (b[:, 0] - a[:, 0])
    order = np.lexsort((x, line))
    line, spans = line[order][::2], x[order].reshape(-1, 2)
    long = spans[:, 1] - spans[:, 0] >= _SHORTEST
    return line[long], spans[long]


def _grouped(line: np.ndarray, spans: np.ndarray, edges: np.ndarray, slack: float) -> list[_Group]:
    groups: list[_Group] = []
    for index, (a, b), (left, right) in zip(
        line.tolist(), spans.tolist(), edges.tolist(), strict=True
    ):
        for group in groups:
            if group.first + group.count != index or group.edges != (left, right):
                continue
            starts = min(group.starts[0], a), max(group.starts[1], a)
            ends = min(group.ends[0], b), max(group.ends[1], b)
            spread = max(starts[1] - starts[0], ends[1] - ends[0])
            if spread <= slack + 1e-6 and ends[0] - starts[1] >= _SHORTEST:
                group.count, group.starts, group.ends = group.count + 1, starts, ends
                break
        else:
            groups.append(_Group(index, 1, (a, a), (b, b), (left, right)))
    return groups


def _pieces(start: float, end: float, leg: float, mat: Mat, stock: float) -> list[Point]:
    if end - start + 2 * leg <= stock:
        return [(start, end)]
    lap = _ROUND * math.ceil(mat.lap / _ROUND)
    longest = _ROUND * math.floor((stock - leg) / _ROUND)
    pieces: list[Point] = []
    while not pieces or end - start > longest:
        reach = min(start + longest, end - lap)
        wanted = [place * MM_PER_M + lap / 2 for place in mat.splices]
        stop = max((x for x in wanted if start + 3 * lap <= x <= reach), default=reach)
        stop = start + _ROUND * math.floor((stop - start) / _ROUND + 1e-6)
        pieces.append((start, stop))
        start = stop - lap
    return [*pieces, (start, end)]


def scheduled(
    schedule: Schedule,
    member: str,
    role: Role,
    mat: Mat,
    runs: Sequence[Run],
    plane: Plane = LEVEL,
) -> list[Bar]:
    """One set for each shape among the runs."""
    rows: dict[Shape, list[Row]] = {}
    for run in runs:
        rows.setdefault(run.shape, []).append(run.row(mat.level, plane))
    return [
        schedule.add(member, role, mat.diameter, sum(row.copies for row in own), shape, own)
        for shape, own in rows.items()
    ]


def lay_mat(
    schedule: Schedule,
    member: str,
    role: Role,
    concrete: BaseGeometry,
    mat: Mat,
    zone: BaseGeometry | None = None,
    plane: Plane = LEVEL,
) -> list[Bar]:
    runs = mat_runs(concrete, mat, zone, schedule.stock(mat.diameter))
    return scheduled(schedule, member, role, mat, runs, plane)
