"""Line plots, drawn with reportlab's own shapes because matplotlib is slow to load."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from reportlab.graphics.shapes import Circle, Drawing, Group, Line, PolyLine, Rect, String
from reportlab.lib.colors import Color

from bimseismic.model.geometry import Point
from bimseismic.writers.booklet import numbers, style
from bimseismic.writers.lettering import REGULAR, em_width, printable

_SIZE = 6.6


class Series(NamedTuple):
    name: str
    points: Sequence[Point]
    colour: Color = style.BLUE
    dashed: bool = False
    dots: bool = False


def label(
    x: float,
    y: float,
    words: str,
    anchor: Literal["start", "middle", "end"] = "start",
    size: float = _SIZE,
    colour: Color = style.INK,
) -> String:
    return String(
        x, y, printable(words), fontName=REGULAR, fontSize=size, textAnchor=anchor, fillColor=colour
    )


def blank(width: float, height: float) -> Drawing:
    return Drawing(width, height, initialFontName=REGULAR)


def side_by_side(*drawings: Drawing) -> Drawing:
    height = max(drawing.height for drawing in drawings)
    whole, x = blank(sum(drawing.width for drawing in drawings), height), 0.0
    for drawing in drawings:
        whole.add(
            Group(*drawing.contents, transform=(1, 0, 0, 1, x, (height - drawing.height) / 2))
        )
        x += drawing.width
    return whole


def _ticks(values: Sequence[float], room: float) -> list[float]:
    low, high = 1.03 * min([0.0, *values]), 1.03 * max([0.0, *values])
    rough = (high - low or 1.0) / min(7, room / 30)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 2.5, 5, 10) if power * factor >= rough)
    first = math.floor(low / step + 1e-9)
    return [i * step for i in range(first, max(math.ceil(high / step - 1e-9), first + 1) + 1)]


def plot(series: Sequence[Series], axes: Sequence[str], width: float, height: float) -> Drawing:
    """`axes` are the titles of x and y. Both take in zero, and the legend stands above."""
    drawing = blank(width, height)
    left, bottom, right, top = 44.0, 28.0, width - 12, height - 20
    finite = [[p for p in line.points if all(map(math.isfinite, p))] for line in series]
    xs, ys = (
        _ticks([point[i] for points in finite for point in points], room)
        for i, room in enumerate((right - left, 2 * (top - bottom)))
    )

    def at(x: float, y: float) -> Point:
        across, up = (x - xs[0]) / (xs[-1] - xs[0]), (y - ys[0]) / (ys[-1] - ys[0])
        return (left + across * (right - left), bottom + up * (top - bottom))

    for tick in xs:
        x = at(tick, 0)[0]
        drawing.add(Line(x, bottom, x, top, strokeColor=style.RULE, strokeWidth=0.25))
        drawing.add(label(x, bottom - 9, numbers.number(tick), "middle"))
    for tick in ys:
        y = at(0, tick)[1]
        drawing.add(Line(left, y, right, y, strokeColor=style.RULE, strokeWidth=0.25))
        drawing.add(label(left - 3, y - 2.3, numbers.number(tick), "end"))
    frame = Rect(left, bottom, right - left, top - bottom)
    frame.fillColor, frame.strokeColor, frame.strokeWidth = None, style.GREY, 0.5
    drawing.add(frame)
    drawing.add(label((left + right) / 2, 7, axes[0], "middle"))
    drawing.add(
        Group(label(0, 0, axes[1], "middle"), transform=(0, 1, -1, 0, 12, (bottom + top) / 2))
    )
    x = left
    for line, points in zip(series, finite, strict=True):
        shown = [at(*point) for point in points]
        key = [(x, top + 9), (x + 16, top + 9)] if len(shown) > 1 else [(x + 12, top + 9)]
        for path in (shown, key):
            if len(path) > 1:
                curve = PolyLine([value for point in path for value in point])
                curve.strokeColor, curve.strokeWidth = line.colour, 1.1
                curve.strokeDashArray = [4, 2] if line.dashed else []
                drawing.add(curve)
            for point in path if line.dots else ():
                radius = 1.5 if len(path) > 1 else 2.6
                drawing.add(Circle(*point, radius, fillColor=line.colour, strokeColor=None))
        drawing.add(label(x + 20, top + 6.7, line.name))
        x += 30 + em_width(line.name) * _SIZE
    return drawing
