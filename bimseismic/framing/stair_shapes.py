"""Reads flights and landings from the solids of a stair."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon

from bimseismic.framing import solids
from bimseismic.framing.draft import source_ids
from bimseismic.framing.plan import centre, close_pairs, groups, polygons, ring, tidy
from bimseismic.framing.sorting import stated
from bimseismic.model.geometry import Segment
from bimseismic.model.stairs import Flight, Landing, Stair
from bimseismic.model.survey import Shape

Floats = NDArray[np.float64]

_GOING = (0.2, 0.45)
_RISE = (0.1, 0.25)
_NARROWEST = 0.6
_FINISH = 0.09  # a level face no further above another is its covering
_FLOOR_FINISH = 0.3
_WAIST = (0.08, 0.5)


@dataclass(frozen=True)
class _Step:
    height: float
    face: Polygon

    @property
    def is_tread(self) -> bool:
        return solids.bar(self.face)[1] <= _GOING[1]


def read_stairs(
    shapes: Sequence[Shape], heights: Sequence[float]
) -> tuple[list[Stair], list[Shape]]:
    """The concrete stairs of straight flights, and the shapes that are something else."""
    found: list[Stair] = []
    rest: list[Shape] = []
    for group in groups(len(shapes), close_pairs([s.footprint for s in shapes], 0.05)):
        well = [shapes[i] for i in group]
        stairs = _in_one_well(well, heights)
        found += stairs
        rest += [] if stairs else well
    return found, rest


def _in_one_well(shapes: Sequence[Shape], heights: Sequence[float]) -> list[Stair]:
    if any(stated(shape).family in ("steel", "timber") for shape in shapes):
        return []
    triangles = np.concatenate([_triangles(shape) for shape in shapes])
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    # Exporters wind faces either way, so a top is told from an underside by what lies below it.
    flatness = np.abs(normals[:, 2]) / np.maximum(np.linalg.norm(normals, axis=1), 1e-12)
    soffits = triangles[flatness > 0.5]
    steps = list(_steps(triangles[flatness > 0.999], soffits))
    runs: list[list[_Step]] = []
    for tread in (step for step in steps if step.is_tread):
        if runs and _follows(runs[-1], tread):
            runs[-1].append(tread)
        else:
            runs.append([tread])
    stairs = []
    for storey, (foot, head) in enumerate(pairwise(heights)):
        own = [run for run in runs if foot < run[len(run) // 2].height <= head]
        if not own:
            continue
        # Stairs are drawn between the finished floors, which lie above the structure's.
        wide = [s for s in steps if not s.is_tread and foot < s.height - _FLOOR_FINISH <= head]
        parts = _flights_and_landings(own, wide, soffits, head - foot)
        if parts is None:
            return []
        inside = [
            s for s in shapes if s.top > foot + _FLOOR_FINISH and s.bottom < head - 2 * _RISE[1]
        ]
        stairs.append(
            Stair(
                name="",
                storey=storey,
                flights=parts[0],
                landings=parts[1],
                source_ids=tuple(sorted({shape.source_id for shape in inside})),
            )
        )
    # A part that lies in no storey's stair must not lose its weight.
    return stairs if set(source_ids(stairs)) == {shape.source_id for shape in shapes} else []


def _triangles(shape: Shape) -> Floats:
    """A prism gives only its top and its underside."""
    if shape.triangles is not None:
        return shape.triangles
    faces = polygons(
        shapely.orient_polygons(shapely.constrained_delaunay_triangles(shape.footprint))
    )
    plan = [list(face.exterior.coords)[:3] for face in faces]
    top = [[(x, y, shape.top) for x, y in corners] for corners in plan]
    under = [[(x, y, shape.bottom) for x, y in corners[::-1]] for corners in plan]
    return np.array([*top, *under]).reshape(-1, 3, 3)


def _steps(level: Floats, soffits: Floats) -> Iterator[_Step]:
    """From the bottom up, without the coverings."""
    heights = level[:, 0, 2].round(3)
    found: list[_Step] = []
    for height in np.unique(heights).tolist():
        faces = shapely.buffer(
            shapely.polygons(level[heights == height][:, :, :2]), 1e-4, quad_segs=1
        )
        for face in polygons(shapely.union_all(faces).simplify(1e-3), _GOING[0] * _NARROWEST):
            middle = face.representative_point()
            covers = _FINISH if _Step(height, face).is_tread else _FLOOR_FINISH
            near = (s for s in found if height - s.height < covers and s.face.area > face.area / 2)
            if solids.bar(face)[1] < _GOING[0] or any(s.face.contains(middle) for s in near):
                continue
            if _under(soffits, middle.x, middle.y, height):
                found.append(_Step(height, face))
                yield found[-1]


def _flights_and_landings(
    runs: Sequence[Sequence[_Step]], wide: Sequence[_Step], soffits: Floats, height: float
) -> tuple[tuple[Flight, ...], tuple[Landing, ...]] | None:
    flights = [_flight(run, soffits) if len(run) > 1 else None for run in runs]
    landings = [_landing(step, soffits) for step in wide]
    if None in flights or None in landings:
        return None
    rise = runs[0][1].height - runs[0][0].height
    if abs(rise * sum(len(run) + 1 for run in runs) - height) > 1.5 * rise:
        return None
    return tuple(filter(None, flights)), tuple(filter(None, landings))


def _follows(run: Sequence[_Step], tread: _Step) -> bool:
    last, here = centre(run[-1].face), centre(tread.face)
    rises = _RISE[0] <= tread.height - run[-1].height <= _RISE[1]
    if not rises or not _GOING[0] <= math.dist(last, here) <= _GOING[1]:
        return False
    before = centre(run[-2].face) if len(run) > 1 else None
    return (
        before is None or math.dist(here, (2 * last[0] - before[0], 2 * last[1] - before[1])) < 0.03
    )


def _under(soffits: Floats, x: float, y: float, height: float) -> float | None:
    """How far below a point the nearest underside is, less the thickness of a covering."""
    soffits = soffits[
        (soffits[:, :, 2].max(1) > height - 2 * _WAIST[1]) & (soffits[:, :, 2].min(1) < height)
    ]
    over = shapely.intersects_xy(shapely.polygons(soffits[:, :, :2]), x, y)
    a, b, c = np.moveaxis(soffits[over], 1, 0)
    normals = np.cross(b - a, c - a)
    depths = height - a[:, 2] + (normals[:, :2] * ((x, y) - a[:, :2])).sum(axis=1) / normals[:, 2]
    covering = depths[(depths > 0) & (depths < _WAIST[0])].max(initial=0.0)
    depths = depths[(depths >= _WAIST[0]) & (depths <= 2 * _WAIST[1])]
    return float(depths.min() - covering) if len(depths) else None


def _flight(treads: Sequence[_Step], soffits: Floats) -> Flight | None:
    line = Segment(centre(treads[0].face), centre(treads[-1].face))
    going = line.length / (len(treads) - 1)
    rise = (treads[-1].height - treads[0].height) / (len(treads) - 1)
    middle = treads[len(treads) // 2]
    # At the middle of a tread, the line of the inner corners is half a riser down.
    depths = [
        _under(soffits, *line.point(line.along(centre(middle.face)) + shift), middle.height)
        for shift in (-going / 4, going / 4)
    ]
    first, second = depths
    if first is None or second is None or abs(first - second - rise / 2) > 0.01:
        return None  # no sloping soffit: treads on stringers
    waist = ((first + second) / 2 - rise / 2) / math.hypot(1, rise / going)
    ends = solids.rounded(Segment(line.point(-going / 2), line.point(line.length + going / 2)))
    width = min(solids.bar(tread.face)[0].length for tread in treads)
    if not _WAIST[0] <= waist <= _WAIST[1]:
        return None
    return Flight(*ends, width=round(width, 2), risers=len(treads) + 1, waist=round(waist, 3))


def _landing(step: _Step, soffits: Floats) -> Landing | None:
    point = step.face.representative_point()
    thickness = _under(soffits, point.x, point.y, step.height)
    outline = tuple(tidy(corner, 3) for corner in ring(step.face.exterior))
    return Landing(outline, round(thickness, 3)) if thickness else None
