"""Brings a model that is turned in plan, or far from the origin, into axes of its own."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import NDArray

from bimseismic.framing import solids
from bimseismic.framing.plan import centre, tidy
from bimseismic.model.building import GridLine
from bimseismic.model.geometry import Placement, Point, Segment, turned
from bimseismic.model.survey import Shape

_FAR = 500.0  # m
_SAME_DIRECTION = 0.5  # degrees


def own_axes(columns: Sequence[Shape], bars: Sequence[Shape]) -> Placement:
    """X follows most of the length of the beams and walls, or failing those the columns."""
    lines = [solids.bar(shape.footprint)[0] for shape in bars]
    if not lines:
        lines = _to_nearest([centre(column.footprint) for column in columns])
    angle = _main_direction(lines)
    angle = round(angle, 6) if abs(angle) > 0.01 else 0.0
    points = [turned(centre(shape.footprint), -angle) for shape in columns or bars]
    corner = (min(x for x, _ in points), min(y for _, y in points))
    if not angle and math.hypot(*corner) < _FAR:
        return Placement()
    return Placement((*tidy(turned(corner, angle), 6), 0.0), angle)


def placed(shape: Shape, placement: Placement) -> Shape:
    if placement == Placement():
        return shape
    footprint = shapely.transform(shape.footprint, lambda points: _own(points, placement))
    triangles = shape.triangles
    if triangles is not None:
        triangles = np.concatenate(
            [_own(triangles[..., :2], placement), triangles[..., 2:]], axis=2
        )
    openings = tuple(placed(opening, placement) for opening in shape.openings)
    return replace(shape, footprint=footprint, triangles=triangles, openings=openings)


def placed_line(line: GridLine, placement: Placement) -> GridLine:
    start, end = _own(np.array([line.start, line.end]), placement).tolist()
    return GridLine(*solids.rounded(Segment(start, end)), name=line.name)


def _own(points: NDArray[np.float64], placement: Placement) -> NDArray[np.float64]:
    axes = np.array([turned((1, 0), placement.angle), turned((0, 1), placement.angle)])
    return np.asarray((points - placement.origin[:2]) @ axes.T)


def _to_nearest(points: Sequence[Point]) -> list[Segment]:
    places = sorted({tidy(point, solids.SIZES) for point in points})
    marks = shapely.points(places)
    own, nearest = shapely.STRtree(marks).query_nearest(marks, exclusive=True)
    return [Segment(places[i], places[j]) for i, j in zip(own, nearest, strict=True)]


def _main_direction(lines: Sequence[Segment]) -> float:
    if not lines:
        return 0.0
    angles = np.array([solids.quarter_turn(line.angle) for line in lines])
    lengths = np.array([line.length for line in lines])

    def apart(angle: float) -> NDArray[np.float64]:
        return np.asarray((angles - angle + 45) % 90 - 45)

    def support(angle: float) -> tuple[float, float]:
        return round(lengths[np.abs(apart(angle)) < _SAME_DIRECTION].sum(), 2), -abs(angle)

    best = max(np.unique(angles.round(1)).tolist(), key=support)
    near = np.abs(apart(best)) < _SAME_DIRECTION
    # The median, so that one line drawn a little askew does not turn the building.
    order = np.argsort(apart(best)[near])
    middle = np.searchsorted(np.cumsum(lengths[near][order]), lengths[near].sum() / 2)
    return solids.quarter_turn(best + float(apart(best)[near][order][middle]))
