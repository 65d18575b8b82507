"""Where the ground lies beside a basement, and the paving that rests on it."""

from __future__ import annotations

import re
from collections.abc import Sequence

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimseismic.framing.draft import Ledger
from bimseismic.framing.levels import ON_GROUND, ONE_FLOOR
from bimseismic.framing.names import is_basement
from bimseismic.framing.plan import REACH, TOUCH, Index, polygons
from bimseismic.framing.sorting import Sorted
from bimseismic.model.survey import Level, Shape
from bimseismic.model.text import Text, fold

_DEEPEST = 30.0  # m: a base further below zero is a height above the sea, not a basement
_BALCONY = 2.5  # m: a slab flush with the ground floor that projects no further may hang from it
_GROUND_FLOOR = re.compile(r"zemin|ground|erdgeschoss|rez.de|terreo|planta baja")

_PAVING = Text(
    "A slab at ground level outside the beams and walls is taken as paving, which the ground carries.",
    "Kiriş ve perdelerin dışında, zemin kotundaki döşeme zemine oturan saha betonu alınmıştır.",
)


def ground_level(found: Sorted, named: Sequence[Level]) -> float | None:
    """The height of the ground floor, if the structure has a basement under it."""
    base = min(shape.bottom for shape in (*found.columns, *found.walls))
    higher = sorted((v for v in named if v.elevation > base + 1.5), key=lambda v: v.elevation)
    has_basement = any(is_basement(level.name) for level in named)
    for level in higher:
        if _GROUND_FLOOR.search(fold(level.name)) or (has_basement and not is_basement(level.name)):
            return level.elevation
    return 0.0 if -_DEEPEST < base < -2.0 else None


def enclosed(footprints: Sequence[BaseGeometry]) -> BaseGeometry:
    """The plan area that these members cover or surround."""
    solid = shapely.union_all(shapely.buffer(list(footprints), REACH, join_style="mitre"))
    return shapely.union_all([Polygon(part.exterior) for part in polygons(solid)])


def without_paving(found: Sorted, ground: float | None, ledger: Ledger) -> list[Shape]:
    """The slabs, less those beside the basement that no column holds and no beams surround."""
    if ground is None:
        return found.slabs
    low = [s for s in found.slabs if ground - ON_GROUND - 1e-3 <= s.top <= ground + ONE_FLOOR]
    if not low:
        return found.slabs
    under = [s for s in (*found.columns, *found.walls) if s.bottom < ground - 1.5 < s.top]
    beams = [s for s in found.beams if abs(s.top - ground) <= ON_GROUND]
    inside = enclosed([shape.footprint for shape in (*under, *beams)])
    uprights = [s for s in (*found.columns, *found.walls) if s.bottom < ground + 1.5 < s.top]
    standing = Index([*under, *uprights])

    def is_paving(slab: Shape) -> bool:
        if slab.role or slab.footprint.intersection(inside).area > 0.3 * slab.footprint.area:
            return False
        is_flush = abs(slab.top - ground) <= 2 * TOUCH
        if is_flush and inside.buffer(_BALCONY, join_style="mitre").covers(slab.footprint):
            return False
        held = standing.under(slab.footprint)
        columns = [s.footprint for s in held if s.kind == "column" or s in under]
        between = shapely.GeometryCollection(columns).convex_hull.intersection(slab.footprint)
        return between.area < 0.5 * slab.footprint.area

    paving = set(filter(is_paving, low))
    for slab in paving:
        ledger.skip([slab.source_id], _PAVING)
        ledger.assume(_PAVING, slab.source_id)
    return [slab for slab in found.slabs if slab not in paving]
