"""Hands the load on a floor to its nearest beams, walls and columns.

Supports are cut into short seats, and each part of a panel goes to its nearest seat: the 45°
pattern on a rectangle. That keeps the force but not always the moment, so the rest is restored. A
panel shifts load between its own seats. An overhang hands its moment to the panel behind its beam,
or else twists its support.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from bimseismic.analysis.weights import Weights
from bimseismic.mechanics.areas import AreaMoments, area_moments
from bimseismic.mechanics.arrays import Flags, Floats, Ints, repeated, table
from bimseismic.mechanics.links import summing
from bimseismic.model.building import Beam, Column, Wall
from bimseismic.model.geometry import turned

_SEAT_LENGTH = 0.25
_NODE_REACH = 0.3
_TOUCHING = 0.06
_NARROWEST = 0.4  # m: a panel whose seats spread less than this cannot resist a moment
_ACROSS = 0.3  # the sine of the least angle between joists and a support that they load
_NO_AREA = 1e-10
_PLACES = 12
_SNAP = 1e-9  # m: without it, an overlay can count a patch with a hairline spike twice


@dataclass(frozen=True, eq=False)
class Seats:
    """Like floors get the same object."""

    owner: Ints  # which of the supports each seat is on
    points: Floats
    first: Floats  # the seat's extent along its member
    last: Floats
    reach: Floats  # from the seat to its member's face
    direction: Floats  # of that member; nothing for a column or a node
    on_beam: Flags

    @staticmethod
    def at(points: Floats) -> Seats:
        """A flat slab's own nodes."""
        return _seats(tuple((x, y, x, y, _NODE_REACH, False) for x, y in points.tolist()))

    @staticmethod
    def on(supports: Sequence[Beam | Wall | Column]) -> Seats:
        def row(member: Beam | Wall | Column) -> tuple[float, ...]:
            if isinstance(member, Beam):
                return (*member.start, *member.end, member.width / 2, True)
            if isinstance(member, Wall):
                return (*member.start, *member.end, member.thickness / 2, False)
            return (*member.at, *member.at, math.hypot(*member.section.size) / 2, False)

        return _seats(tuple(map(row, supports)))


@lru_cache(maxsize=32)
def _seats(rows: tuple[tuple[float, ...], ...]) -> Seats:
    """From each support's two ends, its reach, and whether it is a beam."""
    found, length = table(rows, 6), np.array([math.dist(row[:2], row[2:4]) for row in rows])
    direction = (found[:, 2:4] - found[:, :2]) / np.where(length > 0, length, 1.0)[:, None]
    counts = np.where(length > 0, np.maximum(4, 2 * np.round(length / _SEAT_LENGTH / 2)), 1)
    owner, place = repeated(counts)
    own, step = found[owner], (length / counts)[owner]
    points = own[:, :2] + ((place + 0.5) * step)[:, None] * direction[owner]
    return Seats(
        owner, points, place * step, (place + 1) * step, own[:, 4], direction[owner], own[:, 5] > 0
    )


@dataclass(frozen=True, eq=False)
class Face:
    """A panel, or a load that lies over no slab."""

    shape: shapely.Geometry
    uniform: Floats  # kN/m² by case
    patches: tuple[tuple[shapely.Geometry, Floats], ...] = ()
    span: float | None = None  # the angle of its joists, which load only the supports across them


@dataclass(frozen=True, eq=False)
class SeatLoads:
    force: Floats  # (seat, case), downward
    lever: Floats  # (seat, 2, case): force times its offset in plan
    weights: Weights  # the same load where it really lies


def hand_down(seats: Seats, faces: Sequence[Face], lines: Weights) -> SeatLoads:
    """`lines` are the pieces of the walls that stand on the floor."""
    panels = _panels(seats, tuple((face.shape, face.span) for face in faces))
    parts: list[tuple[Weights, Ints, Ints]] = []
    for index, (face, panel) in enumerate(zip(faces, panels, strict=True)):
        layers = [(panel.shares.moments, face.uniform)]
        for shape, load in face.patches:
            patch = _moved(shape, -panel.corner)
            pieces = shapely.intersection(panel.shares.cells, patch, grid_size=_SNAP)
            layers.append((_with_area(pieces), load))
        for (kept, moments), load in layers:
            weights = Weights.of_areas(moments, load, panel.corner)
            parts.append((weights, panel.seats[kept], np.full(len(kept), index)))
    parts.append((lines, *_place_lines(lines.points, seats, faces, panels)))
    weights = Weights.joined([part[0] for part in parts])
    seat, face_of = (np.concatenate([part[i] for part in parts]) for i in (1, 2))

    def summed(places: Ints, size: int, values: Floats) -> Floats:
        flat = summing(places, size) @ values.reshape(len(values), np.prod(values.shape[1:]))
        return np.reshape(flat, (size, *values.shape[1:]))

    force = summed(seat, len(seats.points), weights.load)
    levers = (weights.points - seats.points[seat])[:, :, None] * weights.load[:, None, :]
    resisting = _resisting_face(weights.points, seat, face_of, panels, seats)
    left = np.array([*(panel.shares.shift is None for panel in panels), True])[resisting]
    resisted = summed(resisting[~left], len(panels), levers[~left])
    for panel, moment in zip(panels, resisted, strict=True):
        if panel.shares.shift is not None:
            force[panel.seats] += panel.shares.shift @ moment
    return SeatLoads(force, summed(seat[left], len(force), levers[left]), weights)


class _Panel(NamedTuple):
    """A face with its seats. Its shares are about its corner, so that equal bays have the same."""

    seats: Ints
    corner: Floats
    shares: _Shares


@lru_cache(maxsize=8)  # a roof differs from the floor below it by its loads alone
def _panels(seats: Seats, faces: tuple[tuple[shapely.Geometry, float | None], ...]) -> list[_Panel]:
    sites, found = np.asarray(shapely.points(seats.points)), []
    for shape, span in faces:
        own, corner = _seats_of(shape, span, seats, sites), shapely.bounds(shape)[:2]
        points = (seats.points[own] - corner).round(_PLACES) + 0.0
        found.append(_Panel(own, corner, _shares(_moved(shape, -corner), points.tobytes())))
    return found


def _seats_of(shape: shapely.Geometry, span: float | None, seats: Seats, sites: np.ndarray) -> Ints:
    (left, low, right, high), (x, y) = shapely.bounds(shape), seats.points.T
    outside = np.maximum(np.maximum(left - x, x - right), np.maximum(low - y, y - high))
    # A face nearly always touches a seat, and then those far from its box need not be measured.
    for near in (np.flatnonzero(outside - seats.reach <= _TOUCHING), np.arange(len(outside))):
        clear = shapely.distance(shape, sites[near]) - seats.reach[near]
        if (clear <= 0).any():
            break
    near = near[clear <= max(clear.min(), 0.0) + _TOUCHING]
    if span is not None:
        direction = seats.direction[near]
        across = (np.abs(direction @ turned((0.0, 1.0), span)) > _ACROSS) | ~direction.any(axis=1)
        near = near[across] if across.any() else near
    _, distinct = np.unique(seats.points[near].round(3) @ (1, 1j), return_index=True)
    return near[np.sort(distinct)]


class _Shares(NamedTuple):
    """A face, cut into the cell of each seat."""

    cells: np.ndarray
    hull: shapely.Geometry  # of the seats
    areas_between: Floats  # of the cells that lie in it
    moments: tuple[Ints, AreaMoments]
    shift: Floats | None


def _moved(shape: shapely.Geometry, by: Floats) -> shapely.Geometry:
    return shapely.transform(shape, lambda points: (points + by).round(_PLACES) + 0.0)


def _with_area(shapes: np.ndarray) -> tuple[Ints, AreaMoments]:
    kept = np.flatnonzero(shapely.area(shapes) > _NO_AREA)
    return kept, area_moments(shapes[kept])


@lru_cache(maxsize=512)
def _shares(shape: shapely.Geometry, seat_bytes: bytes) -> _Shares:
    points = np.frombuffer(seat_bytes).reshape(-1, 2)
    cells, hull = _cells(shape, points), shapely.MultiPoint(points).convex_hull.buffer(0.02)
    shapely.prepare(hull)
    areas = shapely.area(cells) * shapely.intersects(hull, shapely.centroid(cells))
    return _Shares(cells, hull, areas, _with_area(cells), _shift(points, areas))


def _cells(shape: shapely.Geometry, points: Floats) -> np.ndarray:
    if len(points) == 1:
        return np.array([shape])
    # Evenly spaced seats lie four to a circle, which can break the diagram; a nudge cures that.
    nudges = np.random.default_rng(0).uniform(-1, 1, points.shape)
    for size in (1e-7, 1e-5, 1e-3):
        sites = shapely.multipoints(points + size * nudges)
        diagram = shapely.get_parts(shapely.voronoi_polygons(sites, extend_to=shape, ordered=True))
        if shapely.is_valid(diagram).all():
            cells: np.ndarray = shapely.intersection(diagram, shape)
            if np.isclose(shapely.area(cells).sum(), shapely.area(shape), rtol=1e-8, atol=1e-9):
                return cells
    raise ArithmeticError("a panel could not be shared among its supports")


def _place_lines(
    points: Floats, seats: Seats, faces: Sequence[Face], panels: list[_Panel]
) -> tuple[Ints, Ints]:
    """Each point's seat, and the face that it stands on: -1 for one right on its support."""
    if not len(points):
        return np.empty(0, dtype=np.int64), np.empty(0, dtype=np.int64)
    distance, seat = KDTree(seats.points).query(points)
    seat, face = np.array(seat, dtype=np.int64), np.full(len(points), -1)
    reach = np.hypot(seats.reach + _TOUCHING, (seats.last - seats.first) / 2)
    loose = np.flatnonzero(distance > reach[seat])
    if faces and len(loose):
        face[loose] = shapely.STRtree([f.shape for f in faces]).nearest(
            shapely.points(points[loose])
        )
        for index in np.unique(face[loose]):
            own = panels[index].seats
            seat[face == index] = own[KDTree(seats.points[own]).query(points[face == index])[1]]
    return seat, face


def _resisting_face(
    points: Floats, seat: Ints, face: Ints, panels: list[_Panel], seats: Seats
) -> Ints:
    """The face that takes each load's moment about its seat, or -1 for the support itself."""
    if not panels:
        return face
    behind, largest = np.full(len(seats.points), -1), np.zeros(len(seats.points))
    for index, (own, _, shares) in enumerate(panels):
        larger = (shares.areas_between > largest[own]) & seats.on_beam[own]
        behind[own[larger]], largest[own[larger]] = index, shares.areas_between[larger]
    hulls = np.array([panel.shares.hull for panel in panels])
    x, y = (points - np.array([panel.corner for panel in panels])[face]).T
    return np.where((face < 0) | shapely.intersects_xy(hulls[face], x, y), face, behind[seat])


def _shift(points: Floats, areas: Floats) -> Floats | None:
    """(seat, 2): forces that sum to nothing and have a unit first moment along x, and along y."""
    if not areas.any():
        return None
    offsets = points - areas @ points / areas.sum()
    spread = offsets.T @ (offsets * areas[:, None])
    if np.linalg.eigvalsh(spread)[0] < _NARROWEST**2 * areas.sum():
        return None
    forces: Floats = (offsets * areas[:, None]) @ np.linalg.inv(spread)
    return forces
