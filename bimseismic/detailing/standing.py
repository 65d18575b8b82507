"""What the bars of columns and walls share. Lengths are in mm, in the member's own axes.

In elevation a bar's x is along its hook and its y is up from the floor.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from bimseismic.designing.context import Context, mm
from bimseismic.designing.records import Rule, Sheet
from bimseismic.designing.results import Design
from bimseismic.detailing.cage import XYZ, Bar, Row
from bimseismic.detailing.shapes import STOCK, Shape, bent, longest, metres, rounded_up
from bimseismic.model.building import Column, Wall
from bimseismic.model.check import given
from bimseismic.model.geometry import Point, turned
from bimseismic.model.text import Text

_FOOT_COVER = 65.0
UP = (0.0, 0.0, 1.0)
_LENGTH = {
    kind: Rule(
        f"{kind}.bar_length",
        Text("Length of the bars", "Çubuk boyu"),
        Text("Use couplers or longer stock.", "Manşon veya özel boy donatı kullanın."),
    )
    for kind in ("column", "wall")
}
_SEATED = {
    kind: Rule(
        f"{kind}.starter_anchorage",
        Text("Anchorage of starters in the floor", "Filizlerin döşeme kotunda kenetlenmesi"),
        Text(
            "Some of its bars stand on a shallow beam, a slab or nothing. Put it wholly on the member below, or deepen and widen the beam.",
            "Donatısının bir bölümü sığ bir kirişe, döşemeye veya boşluğa oturuyor. Elemanı tümüyle alttakinin üzerine alın ya da kirişi derinleştirip genişletin.",
        ),
    )
    for kind in ("column", "wall")
}
_DEPTH = Text("Length before the bend", "Bükümden önceki boy")
_SEAM = 0.005
_HALF_A_BAR = 5.0


def steps(length: float, spacing: float) -> int:
    return max(math.ceil(length / spacing - 1e-6), 0)


@dataclass(frozen=True)
class Levels:
    """Heights at even steps."""

    first: float
    count: int
    step: float

    @classmethod
    def within(cls, low: float, high: float, spacing: float) -> Levels:
        """At no more than that spacing, and half a step from each end."""
        count = steps(high - low, spacing)
        step = (high - low) / max(count, 1)
        return cls(low + step / 2, count, step)


@dataclass(frozen=True)
class Axes:
    """A member's own, at its foot."""

    centre: Point  # these two are in m
    z: float
    angle: float

    def point(self, x: float, y: float, z: float = 0.0) -> XYZ:
        u, v = turned((x / 1e3, y / 1e3), self.angle)
        return (
            round(self.centre[0] + u, 5),
            round(self.centre[1] + v, 5),
            round(self.z + z / 1e3, 5),
        )

    def own(self, point: Sequence[float]) -> Point:
        x, y = turned((point[0] - self.centre[0], point[1] - self.centre[1]), -self.angle)
        return (x * 1e3, y * 1e3)

    def vector(self, x: float, y: float) -> XYZ:
        u, v = turned((x, y), self.angle)
        return (round(u, 7) + 0.0, round(v, 7) + 0.0, 0.0)

    def flat(self, levels: Iterable[Levels], lift: float = 0.0) -> list[Row]:
        """For a shape that is drawn in plan."""
        x, y = self.vector(1, 0), self.vector(0, 1)
        return [
            Row(self.point(0, 0, each.first + lift), x, y, each.count, (0.0, 0.0, each.step / 1e3))
            for each in levels
            if each.count
        ]

    def upright(self, places: Iterable[tuple[float, float, Point]]) -> list[Row]:
        """For a shape in elevation, at each x and y with its hook's direction."""
        runs: list[list[tuple[float, float, Point]]] = []
        for place in sorted(places, key=lambda p: (p[2], round(p[1]), p[0])):
            run = runs[-1] if runs else []
            even = len(run) < 2 or 0.05 > math.hypot(
                place[0] - run[-1][0] - run[1][0] + run[0][0],
                place[1] - run[-1][1] - run[1][1] + run[0][1],
            )
            if run and run[0][2] == place[2] and even:
                run.append(place)
            else:
                runs.append([place])
        rows = []
        for run in runs:
            (x, y, hook), gaps = run[0], max(len(run) - 1, 1) * 1e3
            step = self.vector((run[-1][0] - x) / gaps, (run[-1][1] - y) / gaps)
            rows.append(Row(self.point(x, y), self.vector(*hook), UP, len(run), step))
        return rows


def end_anchorage(context: Context, diameter: int) -> float:
    l_b = context.anchorage(diameter).result
    return context.rules.columns.end_anchorage(l_b=l_b, phi=diameter)


def hook_after(context: Context, diameter: int, straight: float) -> float:
    """The leg that completes the anchorage of a bar which ends after `straight`."""
    needed = end_anchorage(context, diameter)
    return rounded_up(context.rules.beams.hook_leg(l_b=needed, a=straight, phi=diameter).result)


def founded_depth(context: Context, design: Design, member: str, diameter: int) -> float:
    """To a starter's foot, which lies on the foundation's bottom bars if that is designed."""
    if depth := design.foundation.starter_depths.get(member):
        return 5.0 * ((depth - diameter / 2) // 5)
    return rounded_up(context.anchorage(diameter).result)


def foot_directions(
    design: Design, member: str, axes: Axes, feet: Sequence[tuple[float, float, Point, float]]
) -> list[Point]:
    """For each x, y, way out and length: outwards, or else a way that stays in the foundation."""
    footing = design.foundation.footing_under(member)
    found = [outwards for _, _, outwards, _ in feet]
    if footing is None:
        return found
    inside, waiting = footing.footprint, list(range(len(feet)))
    for turn in (0, 168, -168, 90, -90):  # a little aside, so that two feet pass each other
        ways = [turned(feet[i][2], turn) for i in waiting]
        tips = [
            axes.point(x + u * (length + _FOOT_COVER), y + v * (length + _FOOT_COVER))[:2]
            for (x, y, _, length), (u, v) in zip((feet[i] for i in waiting), ways, strict=True)
        ]
        fits = shapely.contains_xy(inside, *np.array(tips).T).tolist() if tips else []
        for i, way, is_inside in zip(waiting, ways, fits, strict=True):
            found[i] = (round(way[0], 6) + 0.0, round(way[1], 6) + 0.0) if is_inside else found[i]
        waiting = [i for i, is_inside in zip(waiting, fits, strict=True) if not is_inside]
    return found


def hooked_starter(context: Context, diameter: int, depth: float, top: float) -> Shape:
    return bent((hook_after(context, diameter, depth), -depth), (0.0, -depth), (0.0, top))


def straight_starter(context: Context, diameter: int, top: float) -> Shape:
    """Into the column or the wall below."""
    lap = 1.5 * context.anchorage(diameter).result
    return bent((0.0, -rounded_up(max(end_anchorage(context, diameter), lap))), (0.0, top))


def seat_depths(context: Context, member: Column | Wall, points: Sequence[XYZ]) -> list[float]:
    """How deep the concrete is under each point of its foot; without end in a column or a wall."""
    building, storey = context.building, member.storey - 1
    near = member.footprint.buffer(0.05)
    uprights: tuple[Column | Wall, ...] = (*building.columns, *building.walls)
    seats = [(math.inf, m.footprint) for m in uprights if m.storey == storey]
    seats += [
        (mm(beam.depth), shapely.Polygon(beam.strip(beam.width, 0.0, beam.length)))
        for beam in building.beams
        if beam.storey == storey and beam.footprint.dwithin(near, 1.0)
    ]
    seats += [
        (mm(slab.thickness), slab.footprint) for slab in building.slabs if slab.storey == storey
    ]
    seats = [(depth, shape) for depth, shape in seats if shape.intersects(near)]
    x, y, _ = np.array(points).reshape(-1, 3).T
    found = np.zeros(len(x))
    for depth in sorted({depth for depth, _ in seats}):
        shapes = [shape for own, shape in seats if own >= depth]
        solid = shapely.union_all(shapely.buffer(shapes, _SEAM, join_style="mitre"))
        core = solid.buffer(-_SEAM - (context.cover + _HALF_A_BAR) / 1e3, join_style="mitre")
        found[shapely.contains_xy(core, x, y)] = depth
    depths: list[float] = found.tolist()
    return depths


def seated_starter(
    context: Context, sheet: Sheet, kind: str, diameter: int, seat: float, top: float
) -> Shape:
    """Straight into a column or a wall, and hooked into a beam or a slab."""
    if math.isinf(seat):
        return straight_starter(context, diameter, top)
    depth = max(10.0 * ((seat - context.cover - 40) // 10), 0.0)
    needed = context.rules.beams.hook_run(l_b=context.anchorage(diameter).result)
    sheet.add(_SEATED[kind], needed, given(_DEPTH, "a", depth, "mm"))
    return hooked_starter(context, diameter, depth, top)


def check_length(sheet: Sheet, kind: str, bars: Sequence[Bar]) -> None:
    sheet.add(_LENGTH[kind], longest(bars), replace(STOCK, clause="TS 500 9.2"))


def in_metres(points: Iterable[Sequence[float]]) -> tuple[Point, ...]:
    return tuple((metres(point[0]), metres(point[1])) for point in points)
