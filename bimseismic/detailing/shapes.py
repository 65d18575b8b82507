"""Bent shapes and their marks. Shapes are worked out in mm and handed to the cage in m."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from bimseismic.codes.ts500.anchorage import plain_hook
from bimseismic.designing.context import Context
from bimseismic.designing.results import PlacedBar
from bimseismic.detailing.cage import Bar, Role, Row, SectionView
from bimseismic.model.building import Section
from bimseismic.model.check import Step, given
from bimseismic.model.geometry import Point
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M

STOCK = given(Text("Stock length", "Boy demir uzunluğu"), "l_max", 12_000, "mm")
_DIAGONAL = math.sqrt(0.5)


def metres(length: float) -> float:
    return round(length / MM_PER_M, 4) + 0.0


def rounded_up(length: float, step: float = 10.0) -> float:
    return step * math.ceil(length / step - 1e-6)


@dataclass(frozen=True)
class Shape:
    points: tuple[Point, ...]
    length: float  # as cut


def bent(*points: Point) -> Shape:
    """A main bar. Its length is taken round sharp corners, which is a little on the long side."""
    kept = tuple(point for i, point in enumerate(points) if not i or point != points[i - 1])
    return Shape(kept, sum(math.dist(a, b) for a, b in pairwise(kept)))


def _hook_length(diameter: int) -> float:
    bend, tail = plain_hook(phi=diameter)
    return math.pi * (bend + diameter) / 2 + tail


def _hooked(shape: Shape, diameter: int, role: Role) -> Shape:
    """A plain main bar, with a 180° hook at each end that turns towards the bar's own middle."""
    bend, tail = plain_hook(phi=diameter)
    count = len(shape.points)
    x_0, y_0 = (sum(point[axis] for point in shape.points) / count for axis in (0, 1))
    x_0, y_0 = x_0 + 1, y_0 + (-1 if role.startswith("top") else 1)  # decides for a straight bar

    def hook(before: Point, end: Point) -> tuple[Point, Point]:
        u, v = ((end[axis] - before[axis]) / math.dist(before, end) for axis in (0, 1))
        width = math.copysign(bend + diameter, u * (y_0 - end[1]) - v * (x_0 - end[0]))
        x, y, back = end[0] - v * width, end[1] + u * width, tail + abs(width) / 2
        return (x, y), (x - u * back, y - v * back)

    points = shape.points
    hooked = (*reversed(hook(points[1], points[0])), *points, *hook(points[-2], points[-1]))
    return Shape(hooked, shape.length + 2 * _hook_length(diameter))


def longest(bars: Iterable[Bar]) -> Step:
    length = max((bar.length for bar in bars), default=0.0) * MM_PER_M
    return given(Text("Longest bar", "En uzun çubuk"), "l", round(length), "mm")


def hoop(context: Context, diameter: int, centre: Point, size: tuple[float, float]) -> Shape:
    """Closed by two 135° hooks round one corner bar; `size` is over its outside."""
    bend, tail = context.hook(diameter)
    radius = (bend + diameter) / 2
    width, height = (side - diameter for side in size)
    left, right, low, top = (
        centre[0] - width / 2,
        centre[0] + width / 2,
        centre[1] - height / 2,
        centre[1] + height / 2,
    )
    reach = tail * _DIAGONAL
    points = (
        (left + reach, top - radius - reach), (left, top - radius), (left, top), (right, top),
        (right, low), (left, low), (left, top), (left + radius, top), (left + radius + reach, top - reach),
    )  # fmt: skip
    # Three bends of 90° and two of 135° make three half turns.
    return Shape(points, 2 * (width + height) + (3 * math.pi - 8) * radius + 2 * tail)


def cross_tie(
    context: Context,
    diameter: int,
    axis: int,
    centre: Point,
    span: float,
    held: float,
    hand: int = 1,
) -> Shape:
    """Along `axis`, with a 135° hook round a bar of diameter `held` at each end.

    `centre` is midway between those bars, and `span` is over the tie's outside. The hooks
    point towards the positive side if `hand` is 1, and the other way if it is -1.
    """
    bend, tail = context.hook(diameter)
    radius, half, reach = (bend + diameter) / 2, (span - diameter) / 2, tail * _DIAGONAL
    side = -(held + diameter) / 2
    end = ((half, side), (half, side + radius), (half - reach, side + radius + reach))
    local = (*((-u, v) for u, v in reversed(end)), *end)
    points = tuple(
        (centre[0] + (u, hand * v)[axis], centre[1] + (hand * v, u)[axis]) for u, v in local
    )
    return Shape(points, 2 * half + (1.5 * math.pi - 2) * radius + 2 * tail)


def view(size: tuple[float, float], dots: Iterable[PlacedBar], links: Sequence[Bar]) -> SectionView:
    outline = Section((metres(size[0]), metres(size[1]))).outline
    return SectionView(outline, tuple((metres(x), metres(y), d) for x, y, d in dots), tuple(links))


def _form(points: Sequence[Point]) -> tuple[float, ...]:
    """The same for a shape however it is placed, turned over or run through."""
    forms = []
    for path in (points, points[::-1]):
        legs = [(b[0] - a[0], b[1] - a[1]) for a, b in pairwise(path)]
        lengths = tuple(round(math.hypot(*leg) / 10) for leg in legs)
        turns = [
            round(math.degrees(math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1])))
            for a, b in pairwise(legs)
        ]
        forms += [(*lengths, *(sign * turn for turn in turns)) for sign in (1, -1)]
    return min(forms)


class Schedule:
    """Every set of bars so far. Marks count up in the order in which shapes first appear."""

    def __init__(self, plain_bars: bool = False) -> None:
        self._plain_bars = plain_bars
        self.bars: list[Bar] = []
        self._marks: dict[tuple[int, float, tuple[float, ...]], int] = {}
        self._placed: dict[tuple[int, Shape], tuple[int, tuple[Point, ...], float]] = {}

    def stock(self, diameter: int) -> float:
        """The longest main bar that can be cut, less its hooks."""
        return STOCK.result - (rounded_up(2 * _hook_length(diameter)) if self._plain_bars else 0.0)

    def add(
        self,
        member: str,
        role: Role,
        diameter: int,
        count: int,
        shape: Shape,
        rows: Iterable[Row] = (),
    ) -> Bar:
        if self._plain_bars and role not in ("hoop", "cross_tie") and len(shape.points) > 1:
            shape = _hooked(shape, diameter, role)
        if (diameter, shape) not in self._placed:
            length = metres(rounded_up(shape.length))
            mark = self._marks.setdefault(
                (diameter, length, _form(shape.points)), len(self._marks) + 1
            )
            self._placed[diameter, shape] = (
                mark,
                tuple((metres(x), metres(y)) for x, y in shape.points),
                length,
            )
        mark, points, length = self._placed[diameter, shape]
        self.bars.append(Bar(mark, member, role, diameter, count, points, length, tuple(rows)))
        return self.bars[-1]
