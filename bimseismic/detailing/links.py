"""Hoops and cross-ties of any shape, round the bars that they hold. In mm."""

from __future__ import annotations

import math
from functools import lru_cache
from itertools import pairwise

from shapely import Polygon

from bimseismic.designing.column_shapes import corners
from bimseismic.designing.context import Context
from bimseismic.designing.results import Link
from bimseismic.detailing.shapes import Shape, cross_tie, hoop
from bimseismic.model.geometry import Point, Segment, turned

_RING_SIDES = 36
_RING_OVERLAP = 150.0  # between the two hooks of a round hoop


def ring(context: Context, diameter: int, outside: float) -> Shape:
    """Its ends pass each other, and each is hooked into the core."""
    bend, tail = context.hook(diameter)
    radius, hook = (outside - diameter) / 2, (bend + diameter) / 2
    over = math.degrees(_RING_OVERLAP / radius) / 2
    turns = [90 - over + (360 + 2 * over) * i / _RING_SIDES for i in range(_RING_SIDES + 1)]
    arc = [turned((radius, 0.0), turn) for turn in turns]
    reach = tail * math.sqrt(0.5)
    tips = [
        turned((radius - hook - reach, s * reach), t) for s, t in ((1, turns[0]), (-1, turns[-1]))
    ]
    length = 2 * math.pi * radius + _RING_OVERLAP + 2 * (0.75 * math.pi * hook + tail)
    return Shape((tips[0], *arc, tips[1]), length)


def _polygon_hoop(context: Context, diameter: int, points: list[Point]) -> Shape:
    """Through those corners, and closed by two hooks that point into the core at the first."""
    bend, tail = context.hook(diameter)
    radius = (bend + diameter) / 2
    out, back = Segment(points[0], points[1]), Segment(points[0], points[-1])
    inwards = Segment((0.0, 0.0), (out.direction[0] + back.direction[0], out.direction[1] + back.direction[1]))  # fmt: skip
    dx, dy = inwards.point(tail)
    start, end = back.point(radius), out.point(radius)
    path = (
        (start[0] + dx, start[1] + dy),
        start,
        *points,
        points[0],
        end,
        (end[0] + dx, end[1] + dy),
    )
    around = sum(math.dist(a, b) for a, b in pairwise([*points, points[0]]))
    return Shape(path, around + (3 * math.pi - 8) * radius + 2 * tail)


@lru_cache(maxsize=1024)
def link_shape(context: Context, link: Link, diameter: int, held: int, inset: float) -> Shape:
    """Its outside lies at the cover. `held` is the bars' diameter, and `inset` their cover."""
    beyond = inset + held / 2 - context.cover  # from a bar's centre to the link's outside
    if link.kind == "cross_tie":
        line = Segment(*link.points)
        (x, y), span = line.middle, round(line.length + 2 * beyond, 1)
        hand = 1 if x * line.direction[1] - y * line.direction[0] >= 0 else -1  # towards the middle
        flat = cross_tie(context, diameter, 0, (0.0, 0.0), span, held, hand)
        return Shape(tuple(line.point(line.length / 2 + u, v) for u, v in flat.points), flat.length)
    outside = Polygon(link.points).convex_hull.buffer(beyond, join_style="mitre")
    left, low, right, high = (round(edge, 1) for edge in outside.bounds)
    if outside.area > 0.999 * outside.envelope.area:
        centre = ((left + right) / 2, (low + high) / 2)
        return hoop(context, diameter, centre, (right - left, high - low))
    return _polygon_hoop(
        context, diameter, corners(outside.buffer(-diameter / 2, join_style="mitre"))
    )
