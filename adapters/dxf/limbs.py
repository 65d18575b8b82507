"""Splits an I, L, T, U or box outline into straight limbs, which overlap where they meet."""

from __future__ import annotations

from functools import lru_cache
from itertools import pairwise

import shapely
from shapely import LineString, Polygon

from bimseismic.framing.plan import corners, extent, strip
from bimseismic.model.geometry import Segment

_MOST_CORNERS = 60  # more are the facets of a curve
_THICKEST = 1.5  # m
_HAIR = 0.01


@lru_cache(maxsize=1024)
def limbs(outline: Polygon) -> tuple[Polygon, ...]:
    """None if straight limbs do not cover it."""
    rings = [corners(ring) for ring in shapely.get_rings(shapely.orient_polygons(outline))]
    edges = [Segment(*pair) for ring in rings for pair in pairwise([*ring, ring[0]])]
    if len(edges) == 4:
        return (outline,)
    if len(edges) > _MOST_CORNERS:
        return ()
    found: list[Polygon] = []
    left: shapely.Geometry = outline
    for edge in sorted(edges, key=lambda edge: (-round(edge.length, 2), edge.start)):
        limb = _behind(edge, outline)
        if limb is not None and limb.intersection(left).buffer(-_HAIR).area > 0:
            found.append(limb)
            left = shapely.difference(left, limb)
    return tuple(found) if shapely.area(left) < 0.03 * outline.area else ()


def _behind(edge: Segment, outline: Polygon) -> Polygon | None:
    """The limb that has this edge for a face, as far as it runs."""
    rays = (
        LineString([edge.point(share * edge.length, d) for d in (_HAIR, 2 * _THICKEST)])
        for share in (0.1, 0.3, 0.5, 0.7, 0.9)
    )
    inwards = Segment(edge.start, edge.point(0, 1))
    hits = [hit for ray in rays if not (hit := ray.intersection(outline.boundary)).is_empty]
    thickness = round(min((extent(inwards, hit)[0] for hit in hits), default=_THICKEST), 3)
    if thickness >= _THICKEST:
        return None
    line = Segment(edge.point(0, thickness / 2), edge.point(edge.length, thickness / 2))
    reaches = []
    for side in (-1, 1):
        aside = side * (thickness / 2 - 2 * _HAIR)
        through = LineString([line.point(d, aside) for d in (-outline.length, outline.length)])
        parts = [
            extent(line, p) for p in shapely.get_parts(through.intersection(outline)) if p.length
        ]
        reaches += [(low, high) for low, high in parts if low <= line.length / 2 <= high]
    if len(reaches) < 2:
        return None
    first, last = max(low for low, _ in reaches), min(high for _, high in reaches)
    return strip(line, thickness, first, last) if last - first > thickness - _HAIR else None
