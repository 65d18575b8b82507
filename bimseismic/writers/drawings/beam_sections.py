"""The numbered cuts through a beam line, and its hoops pulled out."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable

from bimseismic.designing.results import BarGroup
from bimseismic.detailing.cage import BeamLine, SectionView
from bimseismic.writers import notation
from bimseismic.writers.drawings import layers, symbols
from bimseismic.writers.drawings.canvas import NORMAL, SMALL, Figure, across, on_paper, upward
from bimseismic.writers.drawings.context import Context
from bimseismic.writers.drawings.placer import Box
from bimseismic.writers.drawings.sections import (
    SECTION_SCALE,
    bar_words,
    by_mark,
    pulled_out,
    section,
    section_key,
)

_NARROWEST_ROW = 170.0  # mm

Cuts = dict[Hashable, str]  # each different section's letter


def mark_cuts(context: Context, figure: Figure, line: BeamLine, depth: float, scale: float) -> Cuts:
    """A letter over and a stroke under each cut. Equal sections share their letter."""
    cuts: Cuts = {}
    for span in line.spans:
        for position, view in sorted(span.sections, key=lambda cut: cut[0]):
            rounds, index = divmod(len(cuts), 26)
            letter = cuts.setdefault(
                section_key(view), "abcdefghijklmnopqrstuvwxyz"[index] * (rounds + 1)
            )
            x = position * 1000 / scale
            figure.place(context.once(("cut", depth), lambda: _strokes(depth)), (x, 0))
            figure.text(letter, (x, 5.5), NORMAL, "centre", bold=True, others=())
    return cuts


def _strokes(depth: float) -> Figure:
    figure = Figure("KESITHATTI")
    figure.line([(0, 1), (0, 4.5)], layers.CUT)
    figure.line([(0, -depth - 1), (0, -depth - 4.5)], layers.CUT)
    return figure


def draw_cuts(context: Context, figure: Figure, line: BeamLine, cuts: Cuts, scale: float) -> None:
    """In a row under the bars: each section as near its first cut as fits, then the hoops."""
    box, waiting = figure.box, dict(cuts)
    row: list[tuple[Figure, float]] = []
    for span in line.spans:
        for position, view in sorted(span.sections, key=lambda cut: cut[0]):
            if letter := waiting.pop(section_key(view), None):
                part = _titled(context, view, letter)
                row.append((part, position * 1000 / scale + part.box.left))
    bars = context.bars_of(span.beam for span in line.spans)
    for bar, count in by_mark(bar for bar in bars if bar.role in ("hoop", "cross_tie")):
        part = Figure()
        held = part.place(symbols.call_out(bar.mark, bar_words(count, bar)), (0, 0))
        shape = pulled_out(context, bar, SECTION_SCALE, layers.HOOP)
        part.place(shape, (-shape.box.left, held.bottom - 0.5 - shape.box.top))
        row.append((part, box.left))
    right = max(box.right, box.left + _NARROWEST_ROW)
    x, y = box.left, box.bottom - 3
    remaining = sum(part.box.width + 5 for part, _ in row)
    for part, start in row:
        x = max(x, min(start, right - remaining))
        if x > box.left and x + part.box.width > right:
            x, y = box.left, figure.box.bottom - 3
        x = figure.place(part, (x - part.box.left, y - part.box.top)).right + 5
        remaining -= part.box.width + 5


def _titled(context: Context, view: SectionView, letter: str) -> Figure:
    figure = Figure()
    cut = context.once(("beam section", section_key(view)), lambda: _lettered(context, view))
    figure.place(cut, (0, 0))
    title = f"{letter}-{letter} (1/{SECTION_SCALE:g})"
    figure.text(title, (0, cut.box.top + 1.5), NORMAL, "centre", bold=True)
    return figure


def _lettered(context: Context, view: SectionView) -> Figure:
    """With its size, and the bars of each layer named beside it."""
    figure, box = Figure("KESIT"), Box.around(on_paper(view.outline, SECTION_SCALE))
    figure.place(section(context, view, layers.BEAM, SECTION_SCALE), (0, 0))
    figure.placer.reserve(box)
    figure.chain(across(box.bottom - 5), [box.left, box.right], SECTION_SCALE, 4)
    figure.chain(upward(box.left - 3), [box.bottom, box.top], SECTION_SCALE, -2)
    bands: list[tuple[float, Counter[int]]] = []
    for _, y, diameter in sorted(view.dots, key=lambda dot: -dot[1]):
        height = y * 1000 / SECTION_SCALE
        if not bands or bands[-1][0] - height > 1.7 * SMALL + 0.5:
            bands.append((height, Counter()))
        bands[-1][1][diameter] += 1
    for height, counts in bands:
        words = notation.bar_groups(
            *(BarGroup(n, d) for d, n in sorted(counts.items(), reverse=True))
        )
        figure.text(words, (box.right + 1.5, height - SMALL / 2), SMALL, others=())
    return figure
