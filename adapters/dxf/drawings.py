"""Tells apart the drawings that share one model space."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimseismic.framing.plan import close_pairs, groups
from bimseismic.model.source import FoundDrawing
from bimseismic.model.text import fold

from .flatten import Sheet
from .layers import Roles
from .outlines import Piece

_TOUCHING = 1.0  # m
_MARGIN = 9.0  # round a drawing, for its labels, balconies and grid bubbles
_LEAST = 3  # columns and walls: fewer are a legend or a detail
_TITLE = re.compile(r"plan|kalip|平面|配筋|简图")


def drawings_in(
    sheet: Sheet, roles: Roles, supports: Sequence[Piece], metres: float
) -> list[FoundDrawing]:
    """`sheet` is in m, and the windows are in drawing units."""
    links = roles.strokes(sheet, "beams", "infill", "slabs", "grid")
    shapes: list[BaseGeometry] = [*(s.footprint for s in supports), *(s.line for s in links)]
    count = len(supports)
    parts = [g for g in groups(len(shapes), close_pairs(shapes, _TOUCHING)) if g[0] < count]
    sizes = [sum(i < count for i in part) for part in parts]
    hulls = [shapely.GeometryCollection([shapes[i] for i in part]).convex_hull for part in parts]
    # Columns that nothing links belong to whatever lies within about a bay and a half.
    marks = shapely.centroid(shapes[:count])
    _, gaps = shapely.STRtree(marks).query_nearest(marks, exclusive=True, return_distance=True)
    bay = min(max(8.0, 1.6 * float(np.median(gaps)) if len(gaps) else 0.0), 15.0)
    near = (
        (i, j)
        for i, j in close_pairs(hulls, bay)
        if min(sizes[i], sizes[j]) < _LEAST or hulls[i].distance(hulls[j]) < _TOUCHING
    )
    clusters = [[i for k in group for i in parts[k]] for group in groups(len(parts), near)]
    clusters = [c for c in clusters if sum(i < count for i in c) >= _LEAST] or [
        [i for cluster in clusters for i in cluster]
    ]
    boxes = [shapely.box(*shapely.total_bounds([shapes[i] for i in c])) for c in clusters]
    found = []
    for cluster, box in zip(clusters, boxes, strict=True):
        margin = min([_MARGIN, *(box.distance(other) / 2 for other in boxes if other is not box)])
        left, low, right, high = box.buffer(margin, join_style="mitre").bounds
        step = 0.1 if metres > 0.1 else round(0.1 / metres)
        window = [round(round(v / metres / step) * step, 1) for v in (left, low, right, high)]
        kinds = [supports[i].kind for i in cluster if i < count]
        found.append(
            FoundDrawing(
                _title(sheet, box),
                (window[0], window[1], window[2], window[3]),
                kinds.count("column"),
                kinds.count("wall"),
            )
        )
    return sorted(found, key=lambda d: (-math.floor(d.window[3] * metres / 10), d.window[0]))


def _title(sheet: Sheet, box: shapely.Polygon) -> str:
    titles = [
        (round(distance / 3), -words.height, words.text)
        for words in sheet.words
        if len(words.text) < 80
        and _TITLE.search(fold(words.text))
        and (distance := box.distance(shapely.Point(words.at))) < _MARGIN
    ]
    return min(titles)[2] if titles else ""
