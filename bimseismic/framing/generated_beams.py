"""Where beams would run between columns and walls that have none."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon, STRtree

from bimseismic.framing import solids
from bimseismic.framing.plan import axis, centre, clamp, extent, offset, sine
from bimseismic.model.geometry import Point, Segment, turned

LONGEST = 15.0  # m
_USUAL = 12.0  # a longer beam is added only where a side is bare, like a skew one
_SHORTEST = 0.3
_NEIGHBOURS = 16
_LONG_SUPPORT = 1.5  # a longer support takes beams at its ends, not at its middle
_SHARPEST = math.cos(math.radians(40))  # between a skew beam and another at the same seat
_BESIDE = 1.2  # m: a beam this close alongside another is not needed


class _Seat(NamedTuple):
    support: int
    at: Point


class _Candidate(NamedTuple):
    skew: bool
    line: Segment
    seats: tuple[_Seat, _Seat]


def beam_lines(supports: Sequence[Polygon], width: float) -> list[Segment]:
    """Neighbours in the building's two directions first, then skew beams where a side is bare."""
    seats = [_Seat(i, at) for i, shape in enumerate(supports) for at in _seats(shape, width)]
    if len(supports) < 2:
        return []
    angle = _direction(supports)
    tree = STRtree(supports)
    points = np.array([seat.at for seat in seats])
    marks = STRtree([shapely.Point(seat.at) for seat in seats])
    pairs = set()
    for i, mark in enumerate(marks.geometries):
        near = marks.query(mark, predicate="dwithin", distance=LONGEST)
        near = near[np.argsort(np.hypot(*(points[near] - points[i]).T))][: _NEIGHBOURS + 1]
        pairs |= {(min(i, j), max(i, j)) for j in near.tolist()}
    candidates = []
    for i, j in sorted(pairs):
        a, b = seats[i], seats[j]
        if a.support == b.support or supports[a.support].distance(supports[b.support]) < _SHORTEST:
            continue
        square = _square_line(a, b, supports, angle, width)
        line = square or Segment(a.at, b.at)
        met = set(tree.query(axis(line), predicate="dwithin", distance=width / 2).tolist())
        own = (supports[a.support], supports[b.support])
        others = [supports[k] for k in met - {a.support, b.support}]
        inside = sum(axis(line).intersection(shape).length for shape in own)
        if inside < 2.0 and all(min(map(other.distance, own)) < 0.02 for other in others):
            candidates.append(_Candidate(square is None or line.length > _USUAL, line, (a, b)))
    candidates.sort(key=lambda c: (c.skew, round(c.line.length, 3), c.line.middle))
    axes = STRtree([axis(candidate.line) for candidate in candidates])
    taken: dict[int, _Candidate] = {}
    for k, candidate in enumerate(candidates):
        near = axes.query(axes.geometries[k], predicate="dwithin", distance=_BESIDE)
        rivals = [taken[n] for n in near.tolist() if n in taken]
        if not any(_clash(candidate, rival) for rival in rivals) and not (
            candidate.skew
            and (_is_diagonal(candidate, rivals, supports) or _is_framed(candidate, rivals))
        ):
            taken[k] = candidate
    # Whatever is still loose is tied in by its shortest beams, however close to others they run.
    held = Counter(seat.support for candidate in taken.values() for seat in candidate.seats)
    for k in sorted(range(len(candidates)), key=lambda k: round(candidates[k].line.length, 3)):
        ends = {seat.support for seat in candidates[k].seats}
        if k not in taken and any(held[end] < 2 and _is_column(supports[end]) for end in ends):
            met = axes.query(axes.geometries[k], predicate="intersects").tolist()
            if all(ends & {s.support for s in taken[n].seats} for n in met if n in taken):
                taken[k] = candidates[k]
                held.update(ends)
    return [candidate.line for candidate in taken.values()]


def _is_column(shape: Polygon) -> bool:
    return solids.bar(shape)[0].length < _LONG_SUPPORT


def _is_framed(new: _Candidate, rivals: Sequence[_Candidate]) -> bool:
    """Whether both ends have square beams both ways, as across the notch of an L-shaped plan."""
    for seat in new.seats:
        own = [
            r.line for r in rivals if not r.skew and any(s.support == seat.support for s in r.seats)
        ]
        if not any(sine(own[0], line) > 0.9 for line in own):
            return False
    return True


def _seats(shape: Polygon, width: float) -> list[Point]:
    legs = solids.legs(shape)
    if not legs or _is_column(shape):
        return [centre(shape)]
    return [line.point(d) for line, _ in legs for d in (width / 2, line.length - width / 2)]


def _direction(supports: Sequence[Polygon]) -> float:
    """The turn that most supports share; round ones follow their nearest neighbours."""
    lines = [solids.bar(s)[0] for s in supports if len(s.exterior.coords) < 14]
    if not lines:
        marks = shapely.centroid(list(supports))
        own, near = STRtree(marks).query_nearest(marks, exclusive=True)
        lines = [
            Segment(centre(marks[i]), centre(marks[j])) for i, j in zip(own, near, strict=True)
        ]
    angles = np.array([solids.quarter_turn(line.angle) for line in lines] or [0.0])
    apart = (angles[None, :] - angles[:, None] + 45) % 90 - 45
    best = int((np.abs(apart) < 1).sum(axis=1).argmax())
    return float(angles[best] + np.median(apart[best][np.abs(apart[best]) < 1]))


def _square_line(
    a: _Seat, b: _Seat, supports: Sequence[Polygon], angle: float, width: float
) -> Segment | None:
    """A beam in one of the building's directions that lies within both supports, if one does."""
    dx, dy = turned((b.at[0] - a.at[0], b.at[1] - a.at[1]), -angle)
    x, y = turned((0, 1) if abs(dx) > abs(dy) else (1, 0), angle)
    across = Segment(a.at, (a.at[0] + x, a.at[1] + y))
    reaches = []
    for seat in (a, b):
        low, high = extent(across, supports[seat.support])
        own = across.along(seat.at)
        near = 1.0 if _is_column(supports[seat.support]) else width
        reaches.append((max(low, own - near), min(high, own + near)))
    low, high = max(reaches)[0], min(high for _, high in reaches)
    if high - low < 0.6 * width:
        return None
    # Through the columns' centres, as nearly as the beam's width allows.
    columns = [s for s in (a, b) if _is_column(supports[s.support])] or [a, b]
    wanted = sum(across.along(seat.at) for seat in columns) / len(columns)
    play = max(high - low - width, 0.0) / 2
    chosen = clamp(wanted, (low + high) / 2 - play, (low + high) / 2 + play)
    shifts = [chosen - across.along(seat.at) for seat in (a, b)]
    start, end = ((s.at[0] + d * x, s.at[1] + d * y) for s, d in zip((a, b), shifts, strict=True))
    return Segment(start, end)


def _away(candidate: _Candidate, support: int) -> Point:
    dx, dy = candidate.line.direction
    return (dx, dy) if candidate.seats[0].support == support else (-dx, -dy)


def _clash(new: _Candidate, old: _Candidate) -> bool:
    shared = {s.support for s in new.seats} & {s.support for s in old.seats}
    if sine(new.line, old.line) < 0.2 and abs(offset(old.line, new.line.middle)) < _BESIDE:
        first, last = extent(old.line, new.line)
        if min(last, old.line.length) - max(first, 0) > 1.0:
            return True
    for support in shared:
        (ax, ay), (bx, by) = _away(new, support), _away(old, support)
        if new.skew and ax * bx + ay * by > _SHARPEST:
            return True
    return not shared and axis(new.line).intersects(axis(old.line))


def _is_diagonal(
    new: _Candidate, rivals: Sequence[_Candidate], supports: Sequence[Polygon]
) -> bool:
    """Whether each end already has a beam or wall within a quarter turn on both sides of it."""
    for seat in new.seats:
        ax, ay = _away(new, seat.support)
        ways = [
            _away(rival, seat.support)
            for rival in rivals
            if any(s.support == seat.support and math.dist(s.at, seat.at) < 1 for s in rival.seats)
        ]
        for leg, _ in solids.legs(supports[seat.support]):
            if leg.length >= _LONG_SUPPORT and axis(leg).distance(shapely.Point(seat.at)) < 0.3:
                sign = 1 if leg.along(seat.at) < leg.length / 2 else -1
                ways.append((sign * leg.direction[0], sign * leg.direction[1]))
        sides = {ax * by - ay * bx > 0 for bx, by in ways if ax * bx + ay * by > 0.1}
        if len(sides) < 2:
            return False
    return True
