"""Divides surveyed shapes into blocks before floors are sought, since each has its own levels."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import STRtree
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from bimseismic.framing import solids
from bimseismic.framing.draft import Ledger
from bimseismic.framing.levels import ON_GROUND
from bimseismic.framing.plan import REACH, TOUCH, centre, extent, groups, polygons, strip
from bimseismic.framing.sorting import Sorted
from bimseismic.model.geometry import Segment
from bimseismic.model.survey import Shape
from bimseismic.model.text import Text

_GAP = 0.6  # m in height that a slab or beam which is not drawn can fill
_LOWEST_STOREY = 1.5
_POST = 1.2  # a lower column or wall joins no two blocks
_AROUND = (-8.0, -8.0, 8.0, 8.0)  # the feet this near tell where the ground is

_BRIDGE = Text(
    "A roof that spans from one block to short posts on another is taken as weight, half on each. "
    "It is not designed, and must be built so that the blocks can move apart.",
    "Bir bloktan diğerinin üzerindeki kısa dikmelere uzanan örtü, yarısı her blokta olmak üzere "
    "ağırlık alınmıştır. Tasarlanmamıştır; blokların ayrı hareketine izin verecek biçimde "
    "yapılmalıdır.",
)


def clusters(found: Sorted, ledger: Ledger) -> list[Sorted]:
    """The largest first. What belongs to no block goes with the nearest."""
    uprights = [*found.columns, *found.walls]
    posts = [shape for shape in uprights if shape.top - shape.bottom < _POST]
    tall = [shape for shape in uprights if shape.top - shape.bottom >= _POST]
    cores = _cores(tall, _above_ground([*found.beams, *found.slabs], uprights))
    if len(cores) < 2:
        return [found]
    home = {shape: index for index, core in enumerate(cores) for shape in core}
    blocks = [Sorted() for _ in cores]
    bridged = _bridges(posts, home, blocks, ledger)
    placed = list(home)
    tree = STRtree([shape.footprint for shape in placed])
    for key, shapes in vars(found).items():
        for shape in shapes:
            if shape not in bridged:
                nearest = shape if shape in home else placed[tree.nearest(shape.footprint.centroid)]
                getattr(blocks[home[nearest]], key).append(shape)
    return blocks


def _touching(
    shapes: Sequence[Shape], distance: float, gap: float = TOUCH
) -> list[tuple[int, int]]:
    footprints = np.array([shape.footprint for shape in shapes])
    bottom, top = np.array([(shape.bottom, shape.top) for shape in shapes]).T
    boxes = shapely.bounds(footprints) + np.array([-1, -1, 1, 1]) * distance
    i, j = STRtree(footprints).query(shapely.box(*boxes.T))
    level = (i < j) & (np.maximum(bottom[i], bottom[j]) - np.minimum(top[i], top[j]) <= gap)
    i, j = i[level], j[level]
    near = shapely.dwithin(footprints[i], footprints[j], distance)
    return list(zip(i[near].tolist(), j[near].tolist(), strict=True))


def _above_ground(horizontals: Sequence[Shape], uprights: Sequence[Shape]) -> list[Shape]:
    """Tie beams and slabs on the ground join no blocks."""
    feet = np.array([shape.bottom for shape in uprights])
    tree = STRtree([shape.footprint for shape in uprights])
    lowest = float(feet.min())

    def ground(shape: Shape) -> float:
        near = feet[tree.query(shapely.box(*np.add(shape.footprint.bounds, _AROUND)))]
        # The highest of the lowest feet, so that a pit or a deep footing does not lower it.
        return float(near[near < near.min() + _LOWEST_STOREY].max()) if len(near) else lowest

    return [shape for shape in horizontals if shape.top > ground(shape) + ON_GROUND]


def _cores(uprights: Sequence[Shape], horizontals: Sequence[Shape]) -> list[list[Shape]]:
    """The sets of shapes that touch, have a floor and stand by themselves."""
    shapes = [*uprights, *horizontals]
    if not uprights:
        return []

    def whole(group: list[int]) -> bool:
        held = sum(i < len(uprights) for i in group)
        return held < len(group) and (held > 2 or any(shapes[i].kind == "wall" for i in group))

    links = _touching(shapes, TOUCH)
    found = groups(len(shapes), links)
    if len(found) == 1:
        return [shapes]
    # A gap between two whole structures is a movement joint; any other is loose drawing.
    loose = {i for group in found if not whole(group) for i in group}
    links += [(i, j) for i, j in _touching(shapes, REACH, _GAP) if i in loose or j in loose]
    sets = [[shapes[i] for i in group] for group in groups(len(shapes), links) if whole(group)]
    cores: list[list[Shape]] = []
    for own in sorted(sets, key=lambda own: min(shape.bottom for shape in own)):
        plan = _hull(own)
        under = [core for core in cores if _hull(core).intersection(plan).area > plan.area / 2]
        if under and min(s.bottom for s in own) > min(s.bottom for s in under[0]) + ON_GROUND:
            under[0] += own
        else:
            cores.append(own)
    return sorted(cores, key=_size_then_place)


def _size_then_place(core: Sequence[Shape]) -> tuple[int, tuple[float, ...]]:
    return -len(core), tuple(round(value, 2) for value in _hull(core).bounds)


def _hull(shapes: Sequence[Shape]) -> BaseGeometry:
    return shapely.GeometryCollection([shape.footprint for shape in shapes]).convex_hull


def _bridges(
    posts: Sequence[Shape], home: dict[Shape, int], blocks: list[Sorted], ledger: Ledger
) -> set[Shape]:
    """Turn each roof between two blocks into weights on them; return it and its posts."""
    shapes = [*posts, *home]
    met: dict[Shape, list[Shape]] = defaultdict(list)
    for i, j in _touching(shapes, TOUCH):
        if i < len(posts) <= j:
            met[shapes[i]].append(shapes[j])
    between: dict[tuple[int, int], list[Shape]] = defaultdict(list)
    for post, others in met.items():
        lower, upper = (home[pick(others, key=lambda s: s.top)] for pick in (min, max))
        if lower != upper:
            between[lower, upper].append(post)
    taken: set[Shape] = set()
    for (lower, upper), own in between.items():
        frame = _hull([s for s in home if home[s] == upper and s.kind in ("column", "wall")])
        first = [s for post in own for s in met[post] if home[s] == upper]
        level = max(shape.top for shape in first)
        beyond = [
            shape
            for shape in home
            if home[shape] == upper and shape.kind in ("beam", "slab")
            if abs(shape.top - level) <= ON_GROUND
            if frame.distance(shape.footprint.centroid) > ON_GROUND
        ]
        parts = groups(len(beyond), _touching(beyond, TOUCH)) if beyond else []
        roof = [beyond[i] for part in parts if any(beyond[k] in first for k in part) for i in part]
        start = centre(_hull(own))
        span = Segment(start, centre(nearest_points(frame, shapely.Point(start))[0]))
        if not roof or span.length < ON_GROUND:
            continue
        for shape in roof:
            near, far = _halves(shape, span)
            blocks[lower].weights += near
            blocks[upper].weights += far
        blocks[lower].weights += own
        taken.update(roof, own)
        ledger.assume(_BRIDGE, *(shape.source_id for shape in (*roof, *own)))
    return taken


def _halves(shape: Shape, span: Segment) -> tuple[list[Shape], list[Shape]]:
    """As prisms of the same volume, on either side of the middle of the span."""
    first, _ = extent(span, shape.footprint)
    width = 2 * (shape.footprint.length + math.dist(span.start, centre(shape.footprint)))
    near = strip(span, width, min(first, 0.0), span.length / 2)
    top = shape.bottom + solids.volume(shape) / shape.footprint.area
    parts = (shape.footprint.intersection(near), shape.footprint.difference(near))
    own, other = (
        [replace(shape, footprint=p, top=top, triangles=None) for p in polygons(part, 1e-2)]
        for part in parts
    )
    return own, other
