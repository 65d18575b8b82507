"""The vertical bars of walls. They are lapped just above each floor."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from bimseismic.analysis.wall_parts import holes
from bimseismic.codes.ts500.anchorage import lap_length
from bimseismic.designing.context import Context, mm
from bimseismic.designing.records import Sheet
from bimseismic.designing.results import Design, PlacedBar, Zone
from bimseismic.designing.wall_layout import steel_of
from bimseismic.detailing import standing
from bimseismic.detailing.cage import Bar, Role
from bimseismic.detailing.shapes import Schedule, Shape, bent, rounded_up
from bimseismic.detailing.standing import Axes
from bimseismic.model.building import Wall
from bimseismic.model.geometry import Point

_BESIDE = 60.0  # beyond a zone, a bar is still within a lap's reach of the zone's last
_MOST_MISSING = 0.2  # of a wall's steel; with less from below, all its bars get starters
_PAST = (math.sin(math.radians(12)), math.cos(math.radians(12)))  # lets two hooks pass each other


def wall_axes(context: Context, wall: Wall) -> Axes:
    return Axes(wall.middle, context.building.elevation(wall.storey), wall.angle)


def wall_lap(context: Context, diameter: int, *, top: bool = False) -> float:
    return rounded_up(lap_length(r=1.0, l_b=context.anchorage(diameter, top=top).result))


class Verticals:
    """The bars from below serve as a wall's starters where they lie in it and have its area."""

    def __init__(self, context: Context, design: Design) -> None:
        self.context, self.design = context, design
        self.unstarted: dict[str, list[PlacedBar]] = {}  # that the bars from below do not serve
        self.laps: dict[tuple[str, int], float] = {}  # by wall and bar: its reach above the floor
        for wall in context.building.walls:
            if wall.below:
                self._start(wall)

    def _from_below(self, wall: Wall) -> dict[tuple[str, int], tuple[float, float, int]]:
        context, walls, own = self.context, self.design.walls, wall_axes(self.context, wall)
        xs = [x for x, _, _ in walls[wall.name].bars] or [0.0]
        half = mm(wall.length) / 2
        first, last = (
            min(min(xs) - 20, context.cover - half),
            max(max(xs) + 20, half - context.cover),
        )
        height = context.building.storeys[wall.storey].height
        gaps = [(mm(h.along) - half, mm(h.along + h.width) - half) for h in holes(wall, height)]
        found = {}
        for name in dict.fromkeys(n for below in wall.below for n in walls[below].section):
            if isinstance(lower := context.building.members[name], Wall):
                axes = wall_axes(context, lower)
                for index, (u, v, d) in enumerate(walls[name].bars):
                    x, y = own.own(axes.point(u, v))
                    inside = abs(y) + d / 2 + context.cover + 7 <= mm(wall.thickness) / 2
                    clear = all(
                        not a - context.cover - d < x < b + context.cover + d for a, b in gaps
                    )
                    if inside and clear and first + d / 2 <= x <= last - d / 2:
                        found[name, index] = (x, y, d)
        return found

    def _start(self, wall: Wall) -> None:
        bars, context = self.design.walls[wall.name], self.context.of_wall(wall)
        below = self._from_below(wall)

        def within(zone: Zone, each: Iterable[PlacedBar], more: float = 0.0) -> float:
            return steel_of(bar for bar in each if zone.first - more <= bar[0] <= zone.last + more)

        lacking = [
            zone
            for zone in bars.zones
            if within(zone, below.values(), _BESIDE) < within(zone, bars.bars) - 1
        ]
        below = {
            key: bar for key, bar in below.items() if not any(within(z, [bar]) for z in lacking)
        }
        own = [bar for bar in bars.bars if any(within(zone, [bar]) for zone in lacking)]
        rest = [bar for bar in bars.bars if bar not in own]
        missing = steel_of(rest) - steel_of(below.values())
        if not below or missing > _MOST_MISSING * steel_of(rest):
            return
        if missing > 1:  # the bars that lie furthest from any below get starters
            lower = np.array(list(below.values()))[:, :2]
            rest.sort(key=lambda bar: np.hypot(*(lower - bar[:2]).T).min().round())
        while missing > 1:
            own.append(rest.pop())
            missing -= steel_of(own[-1:])
        self.unstarted[wall.name] = own
        for key, (x, _, diameter) in below.items():
            zones = (zone.diameter for zone in bars.zones if zone.first <= x <= zone.last)
            lap = wall_lap(context, max(diameter, *zones, bars.vertical.diameter))
            self.laps[key] = max(lap, self.laps.get(key, 0.0))

    def _inwards(self, wall: Wall, x: float, y: float, diameter: int, leg: float) -> Point:
        """Across the wall where the hook has room, and otherwise along it."""
        room = abs(y) + mm(wall.thickness) / 2 - self.context.cover - diameter / 2
        towards = -math.copysign(1.0, x)
        if leg > room or abs(y) < 1:
            return (towards, 0.0)
        return (towards * _PAST[0], -_PAST[1]) if y > 0 else (0.0, 1.0)

    def _starters(
        self, wall: Wall, bars: list[PlacedBar], sheet: Sheet
    ) -> list[tuple[Shape, Point]]:
        context, axes = self.context.of_wall(wall), wall_axes(self.context, wall)
        tops = {diameter: wall_lap(context, diameter) for _, _, diameter in bars}
        if wall.on_ground:
            depths = {d: standing.founded_depth(context, self.design, wall.name, d) for d in tops}
            shapes = {d: standing.hooked_starter(context, d, depths[d], tops[d]) for d in tops}
            feet = [
                (x, y, (0.0, math.copysign(1.0, y)), shapes[d].points[0][0]) for x, y, d in bars
            ]
            ways = standing.foot_directions(self.design, wall.name, axes, feet)
            return [(shapes[bar[2]], way) for bar, way in zip(bars, ways, strict=True)]
        seats = standing.seat_depths(context, wall, [axes.point(x, y) for x, y, _ in bars])
        found = []
        for (x, y, d), seat in zip(bars, seats, strict=True):
            shape = standing.seated_starter(context, sheet, "wall", d, seat, tops[d])
            leg = shape.points[0][0]
            found.append((shape, self._inwards(wall, x, y, d, leg) if leg else (1.0, 0.0)))
        return found

    def add(self, wall: Wall, schedule: Schedule, sheet: Sheet) -> list[Bar]:
        context, name = self.context.of_wall(wall), wall.name
        height = mm(context.building.storeys[wall.storey].height)
        bars = self.design.walls[name].bars
        sets: dict[tuple[Role, int, Shape], list[tuple[float, float, Point]]] = defaultdict(list)
        own = self.unstarted.get(name, list(bars))
        starters = self._starters(wall, own, sheet) if own else []
        for (x, y, diameter), (shape, hook) in zip(own, starters, strict=True):
            sets["vertical", diameter, shape].append((x, y, hook))
        shapes: dict[tuple[int, float | None], Shape] = {}
        for index, (x, y, diameter) in enumerate(bars):
            lap = self.laps.get((name, index))
            if (diameter, lap) not in shapes:
                top = height - context.cover - 15
                end = ((0.0, top), (standing.hook_after(context, diameter, top), top))
                shapes[diameter, lap] = bent((0.0, 0.0), *([(0.0, height + lap)] if lap else end))
            shape = shapes[diameter, lap]
            hook = (1.0, 0.0) if lap else self._inwards(wall, x, y, diameter, shape.points[-1][0])
            sets["vertical", diameter, shape].append((x, y, hook))
        axes = wall_axes(context, wall)
        return [
            schedule.add(name, role, diameter, len(places), shape, axes.upright(places))
            for (role, diameter, shape), places in sets.items()
        ]
