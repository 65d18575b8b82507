"""What the elevations of columns and walls share: a band for each storey, like storeys drawn once."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Generic, TypeVar

from bimseismic.detailing.cage import Bar
from bimseismic.model.building import Column, Wall
from bimseismic.model.geometry import Point, Ring, turned
from bimseismic.writers import notation
from bimseismic.writers.drawings import layers, symbols
from bimseismic.writers.drawings.canvas import (
    LARGE,
    LINE_PITCH,
    NORMAL,
    SMALL,
    Figure,
    text_width,
)
from bimseismic.writers.drawings.context import Context
from bimseismic.writers.drawings.placer import Box
from bimseismic.writers.drawings.sections import bar_words, bent_bar, by_mark

Upright = TypeVar("Upright", Column, Wall)

TALLEST = 640.0  # mm on paper, of the bands in one view
_LANE = 6.0


@dataclass(frozen=True)
class Band(Generic[Upright]):
    """Like storeys of like stacks: `members` is by storey, then by stack."""

    members: Sequence[Sequence[Upright]]
    foot: float  # these two are on paper
    head: float

    @property
    def member(self) -> Upright:
        return self.members[0][0]

    @property
    def names(self) -> list[str]:
        return [member.name for storey in self.members for member in storey]


def alike(
    stacks: Iterable[Sequence[Upright]], key: Callable[[Upright], Hashable]
) -> list[list[list[Sequence[Upright]]]]:
    """By set of like stacks, by run of like storeys, by storey: the members."""
    sets: dict[Hashable, list[Sequence[Upright]]] = {}
    each: Sequence[Upright]
    for each in stacks:
        sets.setdefault((each[0].storey, *map(key, each)), []).append(each)
    return [
        [list(run) for _, run in groupby(zip(*same, strict=True), lambda storey: key(storey[0]))]
        for same in sets.values()
    ]


def in_views(
    context: Context, runs: Sequence[Sequence[Sequence[Upright]]], scale: float
) -> Iterator[list[Band[Upright]]]:
    """As many bands as a sheet's height takes."""
    bands: list[Band[Upright]] = []
    for run in runs:
        height = context.building.storeys[run[0][0].storey].height * 1000 / scale
        if bands and bands[-1].head + height > TALLEST:
            yield bands
            bands = []
        foot = bands[-1].head if bands else 0.0
        bands.append(Band(run, foot, foot + height))
    yield bands


def bars_key(context: Context, member: Column | Wall) -> Hashable:
    bars = tuple((bar.mark, bar.count) for bar in context.bars_of([member.name]))
    return (context.building.storeys[member.storey].height, bars, context.warning(member.name))


def seen(bar: Bar, centre: Point, angle: float, floor: float) -> set[Ring]:
    """Each of a set's bars from the front, in m from that centre and that floor."""
    dx, dy = turned((1.0, 0.0), angle)
    found = set()
    for (x, y, z), u, v, copies, step in bar.rows:
        start = (x - centre[0]) * dx + (y - centre[1]) * dy
        a, b, pitch = (each[0] * dx + each[1] * dy for each in (u, v, step))
        for i in range(copies if abs(pitch) + abs(step[2]) > 1e-4 else 1):
            left, up = start + i * pitch, z + i * step[2] - floor
            points = ((left + p * a + q * b, up + p * u[2] + q * v[2]) for p, q in bar.points)
            found.add(tuple(dict.fromkeys((round(p, 3), round(q, 3)) for p, q in points)))
    return found


def storey_words(
    context: Context, figure: Figure, band: Band[Upright], x: float, width: float
) -> None:
    """To the left of `x`: the levels of its floors, its storeys and its members."""
    building, storeys = context.building, [members[0].storey for members in band.members]
    left = x - width
    figure.line([(left, band.foot), (x, band.foot)], layers.GRID)
    mark = symbols.level_mark(building.elevation(storeys[0]) - context.datum)
    box = figure.place(mark, (left + 2, band.foot))
    if len(storeys) > 1:
        levels = [context.level(building.elevation(storey)) for storey in storeys[1:]]
        others: list[str] = levels if len(levels) < 3 else [f"… {levels[-1]}"]
        figure.text(
            ", ".join(["", *others]), (box.right + 0.3, band.foot + 2.9), SMALL, layer=layers.LEVEL
        )
    names = [
        context.capitals(notation.storey_name(building.storeys[s]))
        for s in (storeys[0], storeys[-1])
    ]
    title = " – ".join(dict.fromkeys(names))
    if len(storeys) > 1:
        title += context.say(f" ({len(storeys)} like storeys)", f" ({len(storeys)} kat aynı)")
    y = figure.paragraph(title, (left, band.head - 2), width - 2, bold=True)
    rows = [", ".join(member.name for member in members) for members in band.members]
    room = int((y - band.foot - 14) / (LINE_PITCH * SMALL)) * int(
        (width - 12) / text_width("0", SMALL)
    )
    words = "; ".join(rows)
    if len(words) > room:  # the layouts give every member's type
        words = f"{band.names[0]} … {band.names[-1]}"
    y = figure.paragraph(words, (left, y), width - 2, SMALL)
    if warning := context.warning(*band.names):
        figure.paragraph(warning, (left, y), width, layer=layers.WARNING, bold=True)


def top_level(
    context: Context, figure: Figure, band: Band[Upright], x: float, width: float
) -> None:
    figure.line([(x - width, band.head), (x, band.head)], layers.GRID)
    level = context.building.elevation(band.members[-1][0].storey + 1)
    figure.place(symbols.level_mark(level - context.datum), (x - width + 2, band.head))


def _upright_bar(context: Context, bar: Bar, count: int, scale: float) -> Figure:
    """With its call-out along it. Its origin is at the floor, on the bar's own line."""
    figure, box = Figure(), Box.around(bar.points)
    shape = context.once(
        ("upright bar", bar.points, scale), lambda: bent_bar(bar.points, scale, layers.BAR)
    )
    figure.place(shape, (box.left * 1000 / scale, box.top * 1000 / scale))
    words = bar_words(count, bar) + context.say(" starter", " filiz") * (box.bottom < 0)
    if len(bar.points) == 4 and bar.points[-1][1] > bar.points[-2][1]:
        words += context.say(", crank ", ", kırım ") + notation.cm(box.width)
    radius = max(2.2, text_width(str(bar.mark), SMALL) / 2 + 0.6)
    x = min(figure.box.left, 0.0) - radius - 0.6
    y = (box.centre[1] * 1000 / scale) - (text_width(words, NORMAL) + 2 * radius) / 2
    figure.circle((x, y), radius, layers.MARK)
    figure.text(str(bar.mark), (x, y - SMALL / 2), SMALL, "centre", layer=layers.MARK)
    figure.text(words, (x + NORMAL / 2, y + radius + 1), angle=90, layer=layers.MARK)
    return figure


def pull_out_verticals(
    context: Context, figure: Figure, bands: Sequence[Band[Upright]], x: float, scale: float
) -> float:
    """Each at its own height, from `x` to the right. Returns where they end."""
    taken: list[Box] = []
    for band in bands:
        bars = (bar for bar in context.bars_of([band.member.name]) if bar.role == "vertical")
        for bar, count in by_mark(bars):
            shape = _upright_bar(context, bar, count, scale)
            box = shape.box.moved((x - shape.box.left, band.foot))
            while blocking := [other.right for other in taken if other.meets(box)]:
                box = box.moved((max(blocking) - box.left + 0.01, 0.0))
            figure.place(shape, (box.left - shape.box.left, band.foot))
            taken.append(box._replace(right=box.right + _LANE / 2, top=box.top + 1))
    return max((box.right for box in taken), default=x)


def titled(context: Context, figure: Figure, title: str, beneath: str) -> Figure:
    """With its heading on top, in a thin frame."""
    box = figure.box
    heading = symbols.heading(title, beneath, LARGE, max(box.width, 90))
    figure.place(heading, (box.left, box.top + 3 - heading.box.bottom))
    figure.rectangle(figure.box.grown(3), layers.PAPER)
    return figure


def along(point: Sequence[float], centre: Point, angle: float) -> float:
    return turned((point[0] - centre[0], point[1] - centre[1]), -angle)[0]
