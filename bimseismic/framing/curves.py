"""A curved beam or wall as a chain of straight chords."""

from __future__ import annotations

import math
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Polygon

from bimseismic.framing.plan import corners, forwards, tidy
from bimseismic.framing.solids import PLACES, SIZES
from bimseismic.model.geometry import Segment

_SHARP = 50.0  # degrees of turn: a corner of an end face, not a facet of the curve
_LEAST_CHORD = 0.6  # m


def chords(footprint: Polygon, least_ratio: float = 0.0) -> list[tuple[Segment, float]]:
    """The fewest equal chords that stay within a quarter of its width of the centre line.

    None are given for a shape that is no band of even width, or whose chords would be shorter
    than `least_ratio` widths.
    """
    sides = _sides(footprint)
    if sides is None:
        return []
    shares = np.linspace(0, 1, 97)
    inner, outer = (
        shapely.get_coordinates(shapely.line_interpolate_point(side, shares, normalized=True))
        for side in sides
    )
    middle = LineString((inner + outer) / 2)
    widths = shapely.distance(shapely.points(inner[8:-8]), sides[1])
    width = round(float(np.median(widths)), SIZES)
    if np.ptp(widths) > 0.2 * width:
        return []
    most = int(middle.length / max(_LEAST_CHORD, least_ratio * width * 1.05))
    for count in range(2, most + 1):
        marks = shapely.line_interpolate_point(
            middle, np.linspace(0, 1, count + 1), normalized=True
        )
        points = [tidy(point, PLACES) for point in shapely.get_coordinates(marks).tolist()]
        allowed = width / 4 if count < most else width
        if LineString(points).hausdorff_distance(middle) <= allowed:
            return [(Segment(*forwards(*pair)), width) for pair in pairwise(points)]
    return []


def _sides(footprint: Polygon) -> tuple[LineString, LineString] | None:
    """Its two long faces, running the same way."""
    if footprint.interiors:
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(footprint)]
        if len(rings) != 2:
            return None
        outer, inner = (r[:-1] if shapely.LinearRing(r).is_ccw else r[:0:-1] for r in rings)
        inner = np.roll(inner, -np.argmin(np.linalg.norm(inner - outer[0], axis=1)), axis=0)
        return LineString([*inner, inner[0]]), LineString([*outer, outer[0]])
    points = corners(footprint.exterior, 1e-4)
    angles = [Segment(*pair).angle for pair in pairwise([points[-1], *points, points[0]])]
    turns = [abs((after - before + 180) % 360 - 180) for before, after in pairwise(angles)]
    sharp = [i for i, turn in enumerate(turns) if turn > _SHARP]
    if len(sharp) < 4:
        return None
    twice = points * 2
    runs = [twice[i : j + 1] for i, j in pairwise([*sharp, sharp[0] + len(points)])]
    runs.sort(key=lambda run: -sum(math.dist(*pair) for pair in pairwise(run)))
    return LineString(runs[0]), LineString(runs[1][::-1])
