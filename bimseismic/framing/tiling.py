"""Cuts the slabs of a floor into panels that meet on the axes of beams and walls."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import shapely
from shapely import LineString, Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from bimseismic.framing.plan import TOUCH, axis, corners, extent, polygons, strip
from bimseismic.model.geometry import Segment

_GRID = 1e-6  # m: overlays are rounded to this, so that shared edges stay shared
_NARROW = 0.45  # a part of a slab narrower than this is no panel of its own
_CRUMB = 1e-4  # m²


@dataclass(frozen=True)
class FloorPlan:
    """Only geometry, so that equal floors are tiled once."""

    slabs: tuple[Polygon, ...]  # where two overlap, the earlier wins
    bars: tuple[tuple[Segment, float], ...]  # the axes of beams and walls, with their widths
    links: tuple[Segment, ...]  # from eccentric axes to their joints
    columns: tuple[Polygon, ...]


@dataclass
class Tile:
    slab: int
    footprint: Polygon
    enclosed: bool  # beams and walls run all round it


@lru_cache(maxsize=8)
def _network(plan: FloorPlan) -> tuple[list[LineString], BaseGeometry]:
    """The axes, and the bays that they enclose."""
    # Axes overshoot a little, or rounding would leave a skew one just short of its neighbour.
    segments = [*(bar for bar, _ in plan.bars), *plan.links]
    lines = [LineString([s.point(-4 * _GRID), s.point(s.length + 4 * _GRID)]) for s in segments]
    return lines, _union(_faces(lines))


@lru_cache(maxsize=8)
def open_area(plan: FloorPlan) -> float:
    """In m², of the bays that no panel covers."""
    return _minus(_network(plan)[1], _union(tile.footprint for tile in tiles(plan))).area


@lru_cache(maxsize=8)
def tiles(plan: FloorPlan) -> tuple[Tile, ...]:
    found = _tiles(plan)
    panels = replace(plan, slabs=tuple(tile.footprint for tile in found))
    if not _divides(plan, panels.slabs):
        return found
    # A panel that has grown up to the members round it can turn out to lie across an axis.
    return tuple(replace(tile, slab=found[tile.slab].slab) for tile in _tiles(panels))


def _tiles(plan: FloorPlan) -> tuple[Tile, ...]:
    lines, bays = _network(plan)
    shapely.prepare(bays)
    cutter = STRtree(lines)
    found: list[Tile] = []
    scraps: list[Polygon] = []
    covered: BaseGeometry = Polygon()
    for index, slab in enumerate(plan.slabs):
        for cell in _cells(_minus(slab, covered), cutter):
            cores, rest = _without_narrows(cell)
            found += [Tile(index, c, bays.contains(c.representative_point())) for c in cores]
            scraps += rest
        covered = _union([covered, slab])
    scraps += _cells(_minus(_over_members(covered, plan), covered), cutter)
    found.sort(key=lambda tile: (not tile.enclosed, [round(v, 3) for v in tile.footprint.bounds]))
    # Twice: up to the axis of the beam beside a tile, then beyond it if no other tile is there.
    for _ in range(2):
        straight = [_straight_out(tile.footprint) for tile in found]
        all_round = [_plain(tile.footprint).buffer(_NARROW, join_style="mitre") for tile in found]
        scraps = _absorb(found, straight, scraps, whole=False)
        scraps = _absorb(found, all_round, scraps, whole=True)
    # What is left on top of a beam or wall is that member; the rest is a panel, however narrow.
    if scraps:
        bodies = [strip(bar, width + TOUCH, -width, bar.length + width) for bar, width in plan.bars]
        members = _union([*bodies, *plan.columns])
        for scrap in polygons(_union(scraps), _CRUMB):
            shares = [scrap.intersection(slab).area for slab in plan.slabs]
            if scrap.difference(members).area > _NARROW**2 and max(shares) > scrap.area / 2:
                found.append(Tile(shares.index(max(shares)), scrap, enclosed=False))
    return tuple(Tile(t.slab, _simple(t.footprint), t.enclosed) for t in found)


def is_tiled(plan: FloorPlan) -> bool:
    """Whether its slabs are panels already: they cover the floor once, and no axis divides one."""
    drawn = sum(slab.area for slab in plan.slabs)
    covered = (_union(plan.slabs).area, sum(tile.footprint.area for tile in tiles(plan)))
    same_area = all(abs(area - drawn) <= 0.02 * drawn for area in covered)
    return same_area and not _divides(plan, plan.slabs)


def _divides(plan: FloorPlan, panels: Sequence[Polygon]) -> bool:
    """Whether the axes cut one of the panels into two wide parts."""
    cutter = STRtree(_network(plan)[0])
    crossed = (p for p in panels if len(cutter.query(p.buffer(-_NARROW / 2), "intersects")))
    return any(
        sum(cell.buffer(-_NARROW / 2).area > _NARROW**2 / 4 for cell in _cells(panel, cutter)) > 1
        for panel in crossed
    )


def _union(shapes: Iterable[BaseGeometry]) -> BaseGeometry:
    return shapely.union_all(list(shapes), grid_size=_GRID)


def _faces(lines: Iterable[BaseGeometry]) -> list[Polygon]:
    noded: list[BaseGeometry] = shapely.get_parts(_union(lines)).tolist()
    return list(polygons(shapely.polygonize(noded), _CRUMB))


def _minus(shape: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
    return shapely.MultiPolygon(list(polygons(shapely.difference(shape, other, grid_size=_GRID))))


def _plain(shape: Polygon) -> Polygon:
    """Without corners that lie in line, which would mislead `buffer`."""
    plain = Polygon(corners(shape.exterior), [corners(hole) for hole in shape.interiors])
    return plain if plain.is_valid else shape


def _simple(shape: Polygon) -> Polygon:
    """Without hairline spikes and cracks."""
    hair = 1e-3
    closed = _plain(shape).buffer(hair, join_style="mitre").buffer(-2 * hair, join_style="mitre")
    parts = polygons(closed.buffer(hair, join_style="mitre"))
    best = max(parts, key=lambda part: part.area, default=shape)
    return Polygon(best.exterior, [h for h in best.interiors if Polygon(h).area > 25 * _CRUMB])


def _cells(shape: BaseGeometry, cutter: STRtree) -> list[Polygon]:
    cells = []
    for part in polygons(shape, _CRUMB):
        lines = cutter.geometries[cutter.query(part, predicate="intersects")]
        faces = _faces([part.boundary, *lines])
        cells += [_plain(f) for f in faces if part.contains(f.representative_point())]
    return cells


def _without_narrows(cell: Polygon) -> tuple[list[Polygon], list[Polygon]]:
    """The wide parts of a cell, and the strips that are left."""
    inner = cell.buffer(-_NARROW / 2, join_style="mitre")
    if inner.is_empty:
        return [], [cell]
    wide = inner.buffer(_NARROW / 2 + 2 * _GRID, join_style="mitre", mitre_limit=20)
    rest = list(polygons(_minus(cell, wide), _CRUMB))
    if not rest:
        return [cell], []
    return list(polygons(shapely.intersection(cell, wide, grid_size=_GRID), _CRUMB)), rest


def _over_members(floor: BaseGeometry, plan: FloorPlan) -> BaseGeometry:
    """The floor carried on over the beams, walls and columns at whose faces it stops."""
    reached = floor.buffer(1e-3, join_style="mitre")
    shapely.prepare(reached)
    added: list[BaseGeometry] = [floor]
    for bar, width in plan.bars:
        if reached.contains(axis(bar)):
            continue
        for bare in shapely.get_parts(axis(bar).difference(reached)):
            if bare.length < TOUCH:
                continue
            first, last = extent(bar, bare)
            beside = strip(bar, width + 2 * TOUCH, first, last).intersection(floor)
            for part in polygons(beside, 10 * _CRUMB):
                low, high = extent(bar, part)
                low, high = max(first - 1e-3, low - _NARROW), min(last + 1e-3, high + _NARROW)
                added.append(strip(bar, width, max(low, 0.0), min(high, bar.length)))
    wider = _union(added)
    for column in plan.columns:
        if not reached.contains(column.centroid) and wider.distance(column) < TOUCH:
            around = wider.intersection(column.buffer(_NARROW, join_style="mitre"))
            added.append(column.intersection(around.envelope))
    if len(added) == 1:
        return floor
    whole = _union(part for shape in added for part in polygons(shape))
    closed = whole.buffer(TOUCH, join_style="mitre").buffer(-TOUCH, join_style="mitre")
    return _union([whole, closed])


def _absorb(
    found: Sequence[Tile], reaches: Sequence[BaseGeometry], scraps: list[Polygon], whole: bool
) -> list[Polygon]:
    """Each tile takes the scraps that it touches, as far as it reaches or only `whole` ones."""
    if not scraps:
        return []
    tree = STRtree(scraps)
    left: list[BaseGeometry] = list(scraps)
    for tile, reach in zip(found, reaches, strict=True):
        near = sorted(tree.query(tile.footprint, predicate="dwithin", distance=10 * _GRID))
        if not near:
            continue
        skin = tile.footprint.buffer(10 * _GRID, join_style="mitre")
        taken = []
        for i in near:
            if whole and not reach.covers(left[i]):
                continue
            within = polygons(shapely.intersection(left[i], reach, grid_size=_GRID), _CRUMB)
            parts = [part for part in within if part.boundary.intersection(skin).length > TOUCH]
            if parts:
                left[i] = _minus(left[i], _union(parts))
                taken += parts
        if taken:
            grown = _union([tile.footprint, *taken])
            if not isinstance(grown, Polygon):
                grown = grown.buffer(1e-4, join_style="mitre").buffer(-1e-4, join_style="mitre")
            tile.footprint = max(polygons(grown), key=lambda part: part.area)
    return [part for shape in left for part in polygons(shape, _CRUMB)]


def _straight_out(shape: Polygon) -> BaseGeometry:
    rings = [corners(boundary) for boundary in shapely.get_rings(shape)]
    edges = [Segment(*pair) for points in rings for pair in pairwise([*points, points[0]])]
    return _union(strip(e, 2 * _NARROW, 0, e.length) for e in edges if e.length > _NARROW + 1e-3)
