"""Small drawings that recur: bubbles, marks, levels, titles, the north arrow."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache

from shapely import LineString, Polygon, get_parts
from shapely.geometry.base import BaseGeometry

from bimseismic.model.geometry import Ring, turned
from bimseismic.writers import notation
from bimseismic.writers.drawings import layers
from bimseismic.writers.drawings.canvas import (
    LARGE,
    LINE_PITCH,
    NORMAL,
    SMALL,
    Align,
    Figure,
    on_paper,
    text_width,
)
from bimseismic.writers.drawings.layers import Layer
from bimseismic.writers.lettering import printable

BUBBLE_RADIUS = 5.0


@lru_cache(maxsize=256)
def bubble(name: str, radius: float = BUBBLE_RADIUS) -> Figure:
    figure = Figure("AKS")
    height = min(0.9 * radius, 1.5 * radius / max(text_width(printable(name), 1.0), 0.1))
    figure.circle((0, 0), radius, layers.BUBBLE)
    figure.text(name, (0, -height / 2), height, "centre", layer=layers.BUBBLE)
    return figure


def call_out(mark: int, words: str) -> Figure:
    """A mark in its circle, and the words after it. The origin is on the baseline, at the left."""
    figure = Figure()
    radius = max(2.2, text_width(str(mark), SMALL) / 2 + 0.6)
    figure.circle((radius, NORMAL / 2), radius, layers.MARK)
    figure.text(str(mark), (radius, (NORMAL - SMALL) / 2), SMALL, "centre", layer=layers.MARK)
    figure.text(words, (2 * radius + 1, 0), layer=layers.MARK)
    return figure


def level_mark(elevation: float) -> Figure:
    """Its tip is at the origin."""
    figure = Figure()
    figure.line([(0, 0), (-1.5, 2), (1.5, 2)], layers.LEVEL, closed=True)
    figure.hatch([((0, 0), (0, 2), (1.5, 2))], layers.LEVEL, pitch=0)
    box = figure.text(notation.level(elevation), (0, 2.9), layer=layers.LEVEL)
    figure.line([(1.5, 2), (box.right, 2)], layers.LEVEL)
    return figure


def north_arrow(letter: str, angle: float) -> Figure:
    figure = Figure("KUZEY")
    tip, left, notch, right = (turned(p, angle) for p in ((0, 8), (-3.5, -7), (0, -4), (3.5, -7)))
    figure.circle((0, 0), 8, layers.TEXT)
    figure.line([tip, left, notch, right], layers.TEXT, closed=True)
    figure.hatch([(tip, notch, right)], layers.TEXT, pitch=0)
    x, y = turned((0, 12), angle)
    figure.text(letter, (x, y - LARGE / 2), LARGE, "centre", bold=True)
    return figure


def note(
    lines: Iterable[str], warning: str = "", align: Align = "left", height: float = NORMAL
) -> Figure:
    """A name in bold over its data, and under them a warning in red."""
    figure = Figure()
    y = 0.0
    for line in filter(None, lines):
        figure.text(line, (0, y), height, align, bold=y == 0)
        y -= LINE_PITCH * height
    if warning:
        figure.text(warning, (0, y), height, align, layer=layers.WARNING, bold=True)
    return figure


def heading(words: str, beneath: str, height: float, width: float) -> Figure:
    """An underlined title hanging from the origin, with its scale beneath."""
    figure = Figure()
    y = figure.paragraph(words, (0, 0), width, height, bold=True) - 0.3
    figure.line([(0, y), (figure.box.right, y)], layers.BUBBLE)
    if beneath:
        figure.paragraph(beneath, (0, y - 0.6), width, max(NORMAL, 0.6 * height))
    return figure


def polygons(shape: BaseGeometry) -> Iterator[Polygon]:
    return (part for part in get_parts(shape) if isinstance(part, Polygon) and not part.is_empty)


def strings(shape: BaseGeometry) -> Iterator[LineString]:
    return (part for part in get_parts(shape) if isinstance(part, LineString) and not part.is_empty)


def rings(polygon: Polygon, scale: float) -> list[Ring]:
    return [on_paper(ring.coords[:-1], scale) for ring in (polygon.exterior, *polygon.interiors)]


def cut_concrete(
    figure: Figure, shape: BaseGeometry, scale: float, layer: Layer, pitch: float = 1.0
) -> None:
    """A shape in m, with a heavy outline and hatching."""
    for polygon in polygons(shape):
        outlines = rings(polygon, scale)
        for ring in outlines:
            figure.line(ring, layer, closed=True, avoid=True)
        figure.hatch(outlines, layer, pitch)
