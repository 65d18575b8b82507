"""The places that top bars cross, and the points of the slab that each answers for. In m."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from bimseismic.analysis.ribs import axes, width_of
from bimseismic.designing.slabs.field import Samples
from bimseismic.designing.slabs.floors import TOUCH, Floor
from bimseismic.designing.slabs.work import Contacts
from bimseismic.mechanics.arrays import Flags, Floats, Ints
from bimseismic.model.building import Beam, Wall
from bimseismic.model.geometry import Point, Segment

_QUARTER, _OVER_COLUMN = 0.25, 0.3  # of the span: the least reach of top bars
_SAME_ANGLE = 1.0  # degrees
_LONGEST_SPAN = 8.0


def is_parallel(first: float, second: float) -> bool:
    return abs((first - second + 90) % 180 - 90) < _SAME_ANGLE


@dataclass(eq=False)
class Side:
    panels: list[int]
    solid: list[int]  # those without joists
    index: Ints  # the points of the solid ones that the bars could reach
    distance: Floats  # from the support's face
    depth: float  # to the far side of its panels
    extent: tuple[float, float]  # of those points along the support, with room to spare
    nominal: float
    overhang: float  # the length of a cantilever on this side
    owned: Flags  # no other support with bars this way is nearer
    tied: Flags  # within the distribution bars of a support that runs the other way


@dataclass(eq=False)
class Support:
    centre: Floats
    angle: float  # of the bars
    half_width: float
    half_length: float
    depth: float  # that a bar's end may be bent down into; 0 in a flat slab
    sides: tuple[Side, Side]  # behind and ahead
    wall: bool = False
    column: bool = False  # or a wall's end
    bearer: int | None = None
    head: int | None = None  # the bare column, among the floor's
    transfer: float = 0.0  # kNm/m that the top bars must carry to it in bending

    @cached_property
    def panels(self) -> set[int]:
        return {panel for side in self.sides for panel in side.panels}


def find_supports(samples: Samples, contacts: Contacts) -> list[Support]:
    found = [*_lines(samples, contacts), *_columns(samples)]
    count = len(samples.points)
    by_angle: dict[float, list[Support]] = {}
    for support in found:
        by_angle.setdefault(round(support.angle % 180, 1), []).append(support)
    nearest, tied = {}, {}
    for angle, own in by_angle.items():
        nearest[angle], tied[angle] = np.full(count, np.inf), np.zeros(count, dtype=bool)
        for support in own:
            for side in support.sides:
                np.minimum.at(nearest[angle], side.index, side.distance)
                tied[angle][side.index[side.distance <= side.nominal]] |= not support.column
    for angle, own in by_angle.items():
        alike = [other for other in by_angle if abs((other - angle + 90) % 180 - 90) < 44]
        least = np.min([nearest[other] for other in alike], axis=0)
        crossing = [tied[other] for other in by_angle if is_parallel(other + 90, angle)]
        covered = np.any([np.zeros(count, dtype=bool), *crossing], axis=0)
        for side in (side for support in own for side in support.sides):
            side.owned = side.distance <= least[side.index] + TOUCH
            side.tied = covered[side.index]
    return found


def _side(
    samples: Samples,
    panels: list[int],
    centre: Floats,
    angle: float,
    sign: int,
    half: Point,
    span: float,
    share: float,
) -> Side:
    every = samples.plate.floor.panels
    index = np.concatenate([np.empty(0, dtype=np.int64), *(samples.of_panel[i] for i in panels)])
    along, across = ((samples.points[index] - centre) @ axes(angle).T).T
    ahead = (sign * along >= -TOUCH) & (np.abs(across) <= half[1] + TOUCH)
    index, distance, across = (
        index[ahead],
        np.maximum(sign * along[ahead] - half[0], 0.0),
        across[ahead],
    )
    depth = float(distance.max(initial=0.0))
    solid = [i for i in panels if not every[i].ribs]
    kept = np.isin(samples.panel[index], solid)
    extent = (
        float(across[kept].min(initial=np.inf)) - 0.15,
        float(across[kept].max(initial=-np.inf)) + 0.15,
    )
    overhang = max(
        (min(every[i].span, depth) for i in solid if every[i].kind == "cantilever"), default=0.0
    )
    spans = [min(depth, every[i].span if every[i].kind != "two_way" else depth) for i in solid]
    nominal = share * min(span, max(spans, default=0.0))
    none = np.zeros(kept.sum(), dtype=bool)
    solid = solid if kept.any() else []
    return Side(
        panels, solid, index[kept], distance[kept], depth, extent, nominal, overhang, none, none
    )


def _clear_of_walls(floor: Floor, beam: Beam) -> Segment:
    """Where a beam continues a wall, the wall's own bars cover their overlap."""
    first, last = (
        end.face
        if isinstance(wall := floor.building.members.get(end.member or ""), Wall)
        and is_parallel(wall.angle, beam.angle)
        else 0.0
        for end in beam.ends
    )
    return Segment(beam.point(first), beam.point(beam.length - last))


def _lines(samples: Samples, contacts: Contacts) -> Iterator[Support]:
    floor = samples.plate.floor
    for number, bearer in enumerate(floor.bearers):
        line = _clear_of_walls(floor, bearer) if isinstance(bearer, Beam) else bearer
        if line.length < 4 * TOUCH:
            continue
        beside, angle = contacts.beside(line, width_of(bearer)), round(line.angle + 90, 2)
        turned = (angle + 45) % 180 - 45
        if abs(turned - angle) > 90 and abs(turned - angle) < 270:
            beside = beside[::-1]
        centre, half = np.array(line.middle), (width_of(bearer) / 2, line.length / 2)
        behind, ahead = (
            _side(samples, list(panels), centre, turned, sign, half, _LONGEST_SPAN, _QUARTER)
            for sign, panels in zip((-1, 1), beside, strict=True)
        )
        depth = bearer.depth if isinstance(bearer, Beam) else floor.height
        if isinstance(bearer, Wall):
            depth = min(
                (depth - hole.sill - hole.height for hole in bearer.openings), default=depth
            )
        yield Support(
            centre, turned, *half, depth, (behind, ahead), isinstance(bearer, Wall), bearer=number
        )


def _columns(samples: Samples) -> Iterator[Support]:
    plate, floor = samples.plate, samples.plate.floor
    flat = [i for i, panel in enumerate(floor.panels) if panel.kind == "flat"]
    if not flat:
        return
    spots: list[tuple[shapely.Polygon, int | None]] = [
        (column.footprint, number if column in floor.bare else None)
        for number, column in enumerate(floor.columns)
    ]
    spots += [
        (shapely.Point(end).buffer(wall.thickness / 2), None) for wall, end in plate.wall_ends
    ]
    for shape, head in spots:
        panels = [i for i in flat if floor.panels[i].bay.dwithin(shape, TOUCH)]
        if not panels:
            continue
        low, high = np.reshape(shape.bounds, (2, 2))
        centre, sizes = (low + high) / 2, high - low
        longest = max(floor.panels[i].span for i in panels)
        spans = [span or longest for span in floor.spans_from((centre[0], centre[1]))]
        for axis in (0, 1):
            strip = max(min(spans) / 4, sizes[1 - axis] / 2 + 3 * floor.panels[panels[0]].depth)
            half = (float(sizes[axis]) / 2, round(float(strip), 1))
            behind, ahead = (
                _side(
                    samples,
                    panels,
                    centre,
                    90.0 * axis,
                    sign,
                    half,
                    spans[axis] - sizes[axis],
                    _OVER_COLUMN,
                )
                for sign in (-1, 1)
            )
            yield Support(centre, 90.0 * axis, *half, 0.0, (behind, ahead), column=True, head=head)
