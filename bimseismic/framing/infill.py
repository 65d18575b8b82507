"""What a masonry wall leaves open in its storey, for the search for short columns."""

from __future__ import annotations

import shapely
from shapely.geometry.base import BaseGeometry

from bimseismic.framing.plan import polygons
from bimseismic.model.building import Opening

_LEAST = 0.25  # m, of an opening's sides
_UNDER_A_BEAM = 0.8  # of the storey: masonry this high is taken to reach the beam above it


def infill_face(
    face: BaseGeometry, first: float, last: float, foot: float, head: float
) -> tuple[float | None, tuple[Opening, ...]]:
    """Its height if it stops short, and its openings from `first` along it and from the floor."""
    if face.is_empty:
        return None, ()
    _, bottom, _, top = face.bounds
    if bottom - foot > _LEAST or top - foot < 0.01:
        return None, ()  # it hangs over a window or under the floor, and holds no column's foot
    frame = shapely.box(first, bottom, last, top)
    boxes = []
    if face.area < 0.999 * frame.area:
        missing = frame.difference(face).buffer(-_LEAST / 2, join_style="mitre")
        boxes = sorted(p.bounds for p in polygons(missing.buffer(_LEAST / 2, join_style="mitre")))
    openings = tuple(
        Opening(
            *(round(max(v, 0.0), 3) for v in (left - first, low - foot, right - left, high - low))
        )
        for left, low, right, high in boxes
    )
    short = top - foot < _UNDER_A_BEAM * (head - foot) - 1e-6
    return round(top - foot, 3) if short else None, openings
