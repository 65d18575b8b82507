"""The cage of a column: its bars from lap to lap, and its hoops zone by zone."""

from __future__ import annotations

import math
from collections import defaultdict
from functools import lru_cache

from shapely import LineString
from shapely import Point as Dot

from bimseismic.designing.column_bars import CRANK_MARGIN
from bimseismic.designing.column_shapes import Shape as Outline
from bimseismic.designing.column_shapes import corners, shape_of
from bimseismic.designing.context import Context, mm
from bimseismic.designing.records import Sheet
from bimseismic.designing.results import ColumnBars, Design, PlacedBar
from bimseismic.detailing import standing
from bimseismic.detailing.cage import Bar, HoopZone, Role, SectionView
from bimseismic.detailing.links import link_shape, ring
from bimseismic.detailing.shapes import Schedule, Shape, bent, metres, rounded_up
from bimseismic.detailing.standing import Axes, Levels
from bimseismic.model.building import Column
from bimseismic.model.check import Check
from bimseismic.model.geometry import Point, Segment

_FIRST_HOOP = 50.0
_UNDER_THE_TOP_BARS = 35.0  # below the cover, so that hooks pass under the beams' bars


def column_axes(context: Context, column: Column) -> Axes:
    return Axes(column.at, context.building.elevation(column.storey), column.angle)


def lap_of(context: Context, design: Design, column: Column) -> tuple[float, float]:
    """From the floor to its start and its end, as a rule about the middle of the clear height."""
    bars = design.columns[column.name]
    if bars.foot_lap:
        return 0.0, bars.foot_lap
    thickest = max(bars.bars[0][2], design.columns[bars.bars_from or column.name].bars[0][2])
    l_b = context.of_column(column).anchorage(thickest).result
    middle = mm(context.building.clear_height(column)) / 2
    # Whole centimetres, unless that would take it out of the middle third.
    length = rounded_up(l_b, 20.0 if not l_b <= 2 * middle / 3 < rounded_up(l_b, 20.0) else 2.0)
    return middle - length / 2, middle + length / 2


@lru_cache(maxsize=256)
def _inwards(
    outline: Outline, bars: tuple[PlacedBar, ...], cover: float
) -> list[tuple[Point, float]]:
    """For each bar, the direction from its face into the core, and the room that a hook has."""
    core = outline.polygon.buffer(-cover - 14 - bars[0][2] / 2, join_style="mitre")
    points = corners(outline.polygon)
    sides = [Segment(a, b) for a, b in zip(points, [*points[1:], points[0]], strict=True)]
    found = []
    for x, y, _ in bars:
        side = min(sides, key=lambda s: round(LineString([s.start, s.end]).distance(Dot(x, y))))
        dx, dy = -side.direction[1], side.direction[0]
        if outline.kind == "circle":
            dx, dy = Segment((x, y), (0.0, 0.0)).direction
        inside = LineString([(x, y), (x + 1e4 * dx, y + 1e4 * dy)]).intersection(core.buffer(6))
        room = min(getattr(inside, "geoms", [inside]), key=Dot(x, y).distance).length - 12
        found.append(((round(dx, 6) + 0.0, round(dy, 6) + 0.0), max(10.0 * (room // 10), 10.0)))
    return found


def hoop_levels(context: Context, column: Column, bars: ColumnBars) -> list[tuple[Levels, float]]:
    """With each zone's spacing: in the footing, the two end zones and between, and the joint."""
    building, ties = context.building, bars.ties
    height, clear = mm(building.storeys[column.storey].height), mm(building.clear_height(column))
    zones = []
    if building.joints[column.foot].fixed:
        least = shape_of(column.section).least
        depth = context.rules.columns.footing_hoops(b_min=least, phi_l=bars.bars[0][2])
        zones.append((Levels.within(-depth, 0.0, ties.spacing_end), ties.spacing_end))
    count = standing.steps(ties.end_zone - _FIRST_HOOP, ties.spacing_end) + 1
    low = _FIRST_HOOP + (count - 1) * ties.spacing_end
    last = clear - max(_FIRST_HOOP, context.cover + 30 - (height - clear))
    high = last - low + _FIRST_HOOP
    if ties.spacing_mid == ties.spacing_end or high - low < 2 * ties.spacing_mid:
        closest = min(ties.spacing_end, ties.spacing_mid)
        gaps = max(standing.steps(last - _FIRST_HOOP, closest), 1)
        zones.append((Levels(_FIRST_HOOP, gaps + 1, (last - _FIRST_HOOP) / gaps), closest))
    else:
        gaps = standing.steps(high - low, ties.spacing_mid)
        step = (high - low) / gaps
        zones += [
            (Levels(_FIRST_HOOP, count, ties.spacing_end), ties.spacing_end),
            (Levels(low + step, gaps - 1, step), ties.spacing_mid),
            (Levels(high, count, ties.spacing_end), ties.spacing_end),
        ]
    top = height - context.cover - 50
    if top > last + _FIRST_HOOP:
        gaps = standing.steps(top - last, bars.joint_spacing)
        step = (top - last) / gaps
        zones.append((Levels(last + step, gaps, step), bars.joint_spacing))
    return zones


class ColumnCage:
    def __init__(
        self, context: Context, design: Design, schedule: Schedule, column: Column
    ) -> None:
        self.context, self.design, self.schedule = context.of_column(column), design, schedule
        self.whole, self.column, self.bars = context, column, design.columns[column.name]
        self.axes, self.outline = column_axes(context, column), shape_of(column.section)
        self.height = mm(context.building.storeys[column.storey].height)
        self.clear = mm(context.building.clear_height(column))
        self.diameter, self.sheet = self.bars.bars[0][2], Sheet(column.name)

    def _starters(self, top: float) -> list[tuple[Shape, Point]]:
        context, column, diameter, bars = self.context, self.column, self.diameter, self.bars.bars
        inwards = [direction for direction, _ in _inwards(self.outline, bars, context.cover)]
        if context.building.joints[column.foot].fixed:
            depth = standing.founded_depth(context, self.design, column.name, diameter)
            shape = standing.hooked_starter(context, diameter, depth, top)
            feet = [
                (x, y, (-u + 0.0, -v + 0.0), shape.points[0][0])
                for (x, y, _), (u, v) in zip(bars, inwards, strict=True)
            ]
            ways = standing.foot_directions(self.design, column.name, self.axes, feet)
            return [(shape, way) for way in ways]
        seats = standing.seat_depths(context, column, [self.axes.point(x, y) for x, y, _ in bars])
        shapes = {
            seat: standing.seated_starter(context, self.sheet, "column", diameter, seat, top)
            for seat in sorted(set(seats))
        }
        return [(shapes[seat], direction) for seat, direction in zip(seats, inwards, strict=True)]

    def _endings(self, foot: float) -> list[tuple[Shape, Point]]:
        """Bent across the column, and down its far face if that is not long enough."""
        context, diameter = self.context, self.diameter
        top = self.height - context.cover - _UNDER_THE_TOP_BARS
        leg = standing.hook_after(context, diameter, max(top - self.clear, 0.0))
        found = []
        for direction, room in _inwards(self.outline, self.bars.bars, context.cover):
            down = rounded_up(max(leg - room, 12 * diameter)) if leg > room else 0.0
            across = min(leg, room)
            shape = bent((0.0, foot), (0.0, top), (across, top), (across, top - down))
            found.append((shape, direction))
        return found

    def _going_on(self, foot: float, above: Column) -> list[tuple[Shape, Point]]:
        """Cranked within the joint, where the section above differs."""
        top = self.height + lap_of(self.whole, self.design, above)[1]
        straight = (bent((0.0, foot), (0.0, top)), (1.0, 0.0))
        if (above.at, above.section) == (self.column.at, self.column.section):
            return [straight] * len(self.bars.bars)
        axes, found = column_axes(self.context, above), []
        upper = self.design.columns[above.name].bars
        for (x, y, _), (u, v, _) in zip(self.bars.bars, upper, strict=True):
            u, v = self.axes.own(axes.point(u, v))
            aside = 5.0 * math.ceil(math.hypot(u - x, v - y) / 5 - 0.2)
            if aside <= 5:
                found.append(straight)
                continue
            low, high = self.clear + CRANK_MARGIN, self.height - CRANK_MARGIN
            shape = bent((0.0, foot), (0.0, low), (aside, high), (aside, top))
            dx, dy = Segment((x, y), (u, v)).direction
            found.append((shape, (round(dx, 4), round(dy, 4))))
        return found

    def _verticals(self) -> list[Bar]:
        name, (start, end) = self.column.name, lap_of(self.whole, self.design, self.column)
        above = self.context.column_on.get(self.column.head)
        parts = [] if self.bars.bars_from else [self._starters(end)]
        if above and self.design.columns[above.name].bars_from == name:
            parts.append(self._going_on(start, above))
        else:
            parts.append(self._endings(start))
        sets: dict[Shape, list[tuple[float, float, Point]]] = defaultdict(list)
        for part in parts:
            for (x, y, _), (shape, hook) in zip(self.bars.bars, part, strict=True):
                sets[shape].append((x, y, hook))
        return [
            self.schedule.add(
                name, "vertical", self.diameter, len(at), shape, self.axes.upright(at)
            )
            for shape, at in sets.items()
        ]

    def detail(self) -> tuple[SectionView, list[Check]]:
        context, bars, name, tie = (
            self.context,
            self.bars,
            self.column.name,
            self.bars.ties.diameter,
        )
        vertical, zones = self._verticals(), hoop_levels(context, self.column, bars)
        levels, links, hoops = [each for each, _ in zones], [], 0
        for link in bars.links:
            role: Role = "cross_tie" if link.kind == "cross_tie" else "hoop"
            if link.kind == "ring":
                shape = ring(context, tie, self.outline.size[0] - 2 * context.cover)
            else:
                shape = link_shape(context, link, tie, self.diameter, bars.inset)
            # The links of one set lie on each other: the hoops, then the ties along x and along y.
            hoops += role == "hoop"
            steep = role == "cross_tie" and abs(Segment(*link.points).direction[1]) > 0.7
            lift = -tie * (hoops - 1) if role == "hoop" else tie * (1 + steep)
            count = sum(each.count for each in levels)
            links.append(
                self.schedule.add(name, role, tie, count, shape, self.axes.flat(levels, lift))
            )
        cut = SectionView(
            standing.in_metres(self.outline.outline),
            tuple((metres(x), metres(y), d) for x, y, d in bars.bars),
            tuple(links),
            tuple(
                HoopZone(
                    metres(z.first),
                    metres(z.first + (z.count - 1) * z.step),
                    z.count,
                    tie,
                    metres(s),
                )
                for z, s in zones
            ),
        )
        standing.check_length(self.sheet, "column", vertical + links)
        return cut, self.sheet.checks()
