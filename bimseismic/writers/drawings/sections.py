"""Cuts through members, and bars pulled out beside them."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise

from bimseismic.detailing.cage import Bar, SectionView
from bimseismic.model.geometry import Ring, Segment, turned
from bimseismic.writers import notation
from bimseismic.writers.drawings import layers
from bimseismic.writers.drawings.canvas import SMALL, Figure, on_paper, text_width
from bimseismic.writers.drawings.context import Context
from bimseismic.writers.drawings.grid import readable
from bimseismic.writers.drawings.layers import Layer
from bimseismic.writers.drawings.placer import Box

SECTION_SCALE = 20.0
_SMALLEST_DOT = 0.45  # mm on paper, in radius
_SHORTEST_LEG = 50.0  # mm; anything shorter stands for a bend
_LONGEST_HOOK = 12.0  # mm on paper
_MOST_LEGS = 12  # a shape with more is a circle


def rounded(points: Iterable[Sequence[float]]) -> tuple[tuple[float, ...], ...]:
    """To the millimetre, for telling whether two things are the same."""
    return tuple(tuple(round(value, 3) for value in point) for point in points)


def section_key(view: SectionView) -> Hashable:
    links = tuple((link.mark, link.points) for link in view.links)
    return (view.outline, view.dots, links)


def section(
    context: Context, view: SectionView, layer: Layer, scale: float, angle: float = 0.0
) -> Figure:
    """The concrete, its hoops and ties, and a dot for each bar, about the centroid."""

    def shown(points: Iterable[Sequence[float]]) -> Ring:
        return on_paper((turned((point[0], point[1]), angle) for point in points), scale)

    def draw() -> Figure:
        figure = Figure("KESIT")
        if view.outline:
            figure.line(shown(view.outline), layer, closed=True)
        for link in view.links:
            figure.line(shown(link.points), layers.HOOP)
        for centre, (_, _, diameter) in zip(shown(view.dots), view.dots, strict=True):
            figure.circle(centre, max(diameter / 2 / scale, _SMALLEST_DOT), layers.BAR, filled=True)
        return figure

    return context.once(("section", section_key(view), layer, scale, angle), draw)


def bent_bar(points: Ring, scale: float, layer: Layer) -> Figure:
    """A bar's shape with a length on each leg. Its top left corner is at the origin."""
    figure, box = Figure("ACILIM"), Box.around(points)
    shape = on_paper(((x - box.left, y - box.top) for x, y in points), scale)
    figure.line(shape, layer, avoid=True)
    centre = Box.around(shape).centre
    if len(shape) - 1 > _MOST_LEGS:
        figure.text(f"Ø{notation.cm(box.width)}", centre, SMALL, "centre", layer=layers.MARK)
        return figure
    legs = [Segment(a, b) for a, b in pairwise(shape)]
    legs = [leg for leg in legs if leg.length * scale >= _SHORTEST_LEG]
    lettered = set()
    for leg in sorted(legs, key=lambda leg: -round(leg.length, 2)):
        words, angle = f"{leg.length * scale / 10 + 1e-3:.0f}", readable(leg.angle)
        if layer == layers.HOOP:  # opposite sides of a hoop, and its two hooks, are lettered once
            if (kind := (words, angle if angle % 90 == 0 else None)) in lettered:
                continue
            lettered.add(kind)
        _letter_leg(figure, leg, words, angle, centre, outside=layer == layers.HOOP)
    return figure


def _letter_leg(
    figure: Figure, leg: Segment, words: str, angle: float, centre: Sequence[float], outside: bool
) -> None:
    (x, y), (dx, dy) = leg.middle, turned((1.0, 0.0), angle)
    if (
        12 < angle % 90 < 78 and leg.length < _LONGEST_HOOK
    ):  # a hook: level text past its tip is easier to read
        reach = leg.length / 2 + 1.2 + text_width(words, SMALL) / 2
        tips = [(x + s * reach * dx, y + s * reach * dy - SMALL / 2) for s in (1, -1)]
        tips.sort(key=lambda tip: abs(tip[0] - centre[0]) + abs(tip[1] - centre[1]))
        others = [(x + side * (reach + 1), y - SMALL / 2) for side in (1, -1)]
        figure.text(words, tips[0], SMALL, "centre", layer=layers.MARK, others=tips[1:] + others)
        return
    axis = Segment((x, y), (x + dx, y + dy))
    spots = [axis.point(0, 1.0), axis.point(0, -1.0 - 1.3 * SMALL)]
    centre_is_left = (centre[1] - y) * dx - (centre[0] - x) * dy > 1e-6
    if centre_is_left and (outside or angle):
        spots.reverse()
    figure.text(words, spots[0], SMALL, "centre", angle=angle, layer=layers.MARK, others=spots[1:])


def pulled_out(context: Context, bar: Bar, scale: float, layer: Layer) -> Figure:
    """Ties and vertical bars are laid on their side, to save paper."""
    points, box = bar.points, Box.around(bar.points)
    if bar.role == "cross_tie":
        longest = max((Segment(a, b) for a, b in pairwise(points)), key=lambda leg: leg.length)
        points = tuple(turned(point, -readable(longest.angle)) for point in points)
        box = Box.around(points)
    elif box.height > box.width * {"vertical": 1, "hoop": 4}.get(bar.role, math.inf):
        points = tuple((y, -x) for x, y in points)
        box = Box.around(points)
    shape = rounded((x - box.left, y - box.top) for x, y in points)
    return context.once(("bar", shape, scale, layer), lambda: bent_bar(points, scale, layer))


def bar_words(count: int, bar: Bar, spacing: str = "") -> str:
    return f"{count}Ø{bar.diameter}{spacing} L={notation.cm(bar.length)}"


def by_mark(bars: Iterable[Bar]) -> list[tuple[Bar, int]]:
    """The first set of each mark, with the count of all its sets."""
    found: dict[int, tuple[Bar, int]] = {}
    for bar in bars:
        first, count = found.get(bar.mark, (bar, 0))
        found[bar.mark] = (first, count + bar.count)
    return list(found.values())
