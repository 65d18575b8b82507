"""A ruled table of words on a sheet."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from bimseismic.writers.drawings import layers
from bimseismic.writers.drawings.canvas import LARGE, NORMAL, Figure, text_width
from bimseismic.writers.lettering import printable

_PAD = 1.8


def table(
    title: str, head: Sequence[str], rows: Sequence[Sequence[str]], widest: float = 150.0
) -> Figure:
    """It hangs from the origin. A cell wider than `widest` mm wraps."""
    figure, layer = Figure(), layers.SCHEDULE
    widths = [
        min(max(text_width(printable(row[i]), NORMAL, True) for row in (head, *rows)), widest)
        for i in range(len(head))
    ]
    edges = [0.0, *accumulate(width + 2 * _PAD for width in widths)]
    figure.text(title, (0, 2.2), LARGE, layer=layer, bold=True)
    levels = [0.0]
    for row in (head, *rows):
        feet = [
            figure.paragraph(
                words, (x + _PAD, levels[-1] - 0.6), width + 0.1, layer=layer, bold=row is head
            )
            for words, x, width in zip(row, edges, widths, strict=False)
        ]
        levels.append(min(feet) - 0.6)
    for y in levels:
        figure.line([(0, y), (edges[-1], y)], layer)
    for x in edges:
        figure.line([(x, 0), (x, levels[-1])], layer)
    return figure
