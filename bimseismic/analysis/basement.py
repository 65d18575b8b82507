"""Finds the storeys that are below ground, and the walls round them."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from bimseismic.model.building import Building, Wall
from bimseismic.model.errors import InputError
from bimseismic.model.text import Text

_ON_OUTLINE = 0.5  # m
_WALLED = 0.7  # of a side's length
_SIDES = 3


@dataclass(frozen=True)
class Basement:
    storeys: int = 0
    enclosed: bool = False  # by walls, on at least three sides of every storey
    walls: frozenset[str] = frozenset()


def find_basement(building: Building, given: int | None) -> Basement:
    """Unless told, the lowest storeys that walls enclose, where a storey above is not."""
    total = len(building.storeys)
    if given and given >= total:
        raise InputError(
            Text(
                "{given} of {total} storeys cannot be basements.",
                "{total} katın {given} tanesi bodrum olamaz.",
            ).format(given=given, total=total),
            Text("Leave at least one above ground.", "En az bir kat zeminin üstünde kalmalıdır."),
            "building.basements",
        )
    enclosed = next(
        (storey for storey in range(total) if not _is_enclosed(building, storey)), total
    )
    count = enclosed % total if given is None else given
    walls = frozenset(
        wall.name for storey in range(count) for wall in _outer_walls(building, storey)
    )
    return Basement(count, 0 < count <= enclosed, walls)


def outline(building: Building, storey: int) -> shapely.Polygon:
    shapes = [column.footprint for column in building.columns if column.storey == storey]
    shapes += [wall.footprint for wall in building.walls if wall.storey == storey]
    return shapely.Polygon(shapely.get_coordinates(shapely.GeometryCollection(shapes).convex_hull))


def _outer_walls(building: Building, storey: int) -> list[Wall]:
    """Those along the edge of the floor, recesses included."""
    walls = [wall for wall in building.walls if wall.storey == storey]
    slabs = [
        slab.footprint for slab in building.slabs if slab.storey == storey and not slab.balcony
    ]
    floor = shapely.union_all([*slabs, *(wall.footprint for wall in walls)]).buffer(0.05)
    edges = [part.exterior for part in shapely.get_parts(floor) if slabs]
    band = shapely.union_all([outline(building, storey).exterior, *edges]).buffer(_ON_OUTLINE)
    return [
        w
        for w in walls
        if band.intersection(shapely.LineString([w.start, w.end])).length > _WALLED * w.length
    ]


def _is_enclosed(building: Building, storey: int) -> bool:
    walls = shapely.union_all(
        [
            shapely.LineString([wall.start, wall.end]).buffer(
                wall.thickness / 2 + _ON_OUTLINE, cap_style="flat"
            )
            for wall in building.walls
            if wall.storey == storey
        ]
    )
    if walls.is_empty:
        return False
    whole, walled = np.zeros((2, 4))
    for start, end in pairwise(outline(building, storey).exterior.coords):
        edge = shapely.LineString([start, end])
        side = round(np.arctan2(end[1] - start[1], end[0] - start[0]) / (np.pi / 2)) % 4
        whole[side] += edge.length
        walled[side] += edge.intersection(walls).length
    return bool(((walled > _WALLED * whole) & (whole > 4 * _ON_OUTLINE)).sum() >= _SIDES)
