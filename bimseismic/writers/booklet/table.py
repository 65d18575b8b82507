"""A ruled table of plain text that runs over pages. It is many times faster than platypus's."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from reportlab.platypus import Flowable

from bimseismic.writers.booklet import numbers, style
from bimseismic.writers.lettering import BOLD, REGULAR, em_width, printable, wrapped

_PAD = 2.6
_GUTTER = 5.0  # between figures and the words to their right
_SUBSCRIPT = 0.75
_MOST_LINES = 40  # a taller row goes on in the next one, so that it can cross a page


class Symbol(str):
    """A cell that starts with a symbol to be typeset: "V_t (kN)"."""


class Row(NamedTuple):
    cells: Sequence[str]
    status: str = ""  # "fail" and "not_checked" are coloured, "total" is bold


class _Set(NamedTuple):
    cells: Sequence[Sequence[str]]  # the lines of each
    status: str
    height: float


class Table(Flowable):
    """`align` has a letter a column: l or r, or L for one that wraps when room is short."""

    def __init__(
        self, head: Sequence[str], rows: Sequence[Row], align: str, size: float = 7.6
    ) -> None:
        super().__init__()
        self.spaceAfter = 8
        self.align = align
        self.indents = [_GUTTER * (a == "r" != b) for a, b in pairwise(f"l{align}")]
        rows = [Row([_printable(cell) for cell in row.cells], row.status) for row in rows]
        self.size, self.widths = _fitted(head, rows, align, size, sum(self.indents))
        self.leading = self.size * 1.25
        self.head = self._set(Row(head, "head")) if any(head) else []
        self.rows = [part for row in rows for part in self._set(row)]

    def _set(self, row: Row) -> list[_Set]:
        font, cells = BOLD if row.status in ("head", "total") else REGULAR, []
        for cell, width in zip(row.cells, self.widths, strict=True):
            room = (width - 2 * _PAD + 0.01) / self.size
            if isinstance(cell, Symbol):
                symbol, _, rest = cell.partition(" ")
                whole = _width(cell, font) <= room
                cells.append([cell] if whole else [Symbol(symbol), *_lines(rest, font, room)])
            else:
                cells.append(_lines(cell, font, room))
        parts = []
        for first in range(0, max(map(len, cells)), _MOST_LINES):
            part = [lines[first : first + _MOST_LINES] for lines in cells]
            parts.append(_Set(part, row.status, max(map(len, part)) * self.leading + 2 * _PAD))
        return parts

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self.width = sum(self.widths) + sum(self.indents)
        self.height = sum(row.height for row in (*self.head, *self.rows))
        return self.width, self.height

    def split(self, aW: float, aH: float) -> list[Flowable]:
        room, count = aH - sum(row.height for row in self.head), 0
        while count < len(self.rows) and room >= self.rows[count].height:
            room -= self.rows[count].height
            count += 1
        if count == 0 or (count < 3 and aH < style.TEXT_HEIGHT / 4):
            return []
        parts: list[Flowable] = []
        for rows in (self.rows[:count], self.rows[count:]):
            part = copy.copy(self)
            part.rows = rows
            part.__dict__.pop("_postponed", None)  # platypus's note on the whole table
            parts.append(part)
        return parts

    def draw(self) -> None:
        canvas, top = self.canv, self.height
        washes = {"head": style.WASH, "fail": style.RED_WASH, "not_checked": style.AMBER_WASH}
        text, rules, pen = canvas.beginText(), [(0.0, top, self.width, top)], None
        for row in (*self.head, *self.rows):
            if row.status in washes:
                canvas.setFillColor(washes[row.status])
                canvas.rect(0, top - row.height, self.width, row.height, stroke=0, fill=1)
            font = BOLD if row.status in ("head", "total") else REGULAR
            if pen != row.status:
                pen = row.status
                text.setFont(font, self.size)
                text.setFillColor(style.RED if row.status == "fail" else style.INK)
            left = 0.0
            columns = zip(row.cells, self.widths, self.align, self.indents, strict=True)
            for lines, width, align, indent in columns:
                left += indent
                for index, line in enumerate(lines):
                    x = left + _PAD
                    if align == "r":
                        x = left + width - _PAD - _width(line, font) * self.size
                    y = top - _PAD - self.size * 0.95 - index * self.leading
                    if isinstance(line, Symbol):
                        for words, scale in _runs(line):
                            text.setFont(font, self.size * scale)
                            text.setTextOrigin(x, y - (scale < 1) * 0.2 * self.size)
                            text.textOut(words)
                            x += em_width(words, font) * self.size * scale
                        text.setFont(font, self.size)
                    elif line:
                        text.setTextOrigin(round(x, 1), round(y, 1))
                        text.textLine(line)
                left += width
            top -= row.height
            rules.append((0.0, top, self.width, top))
        canvas.setStrokeColor(style.RULE)
        canvas.setLineWidth(0.3)
        canvas.lines(rules)
        canvas.drawText(text)


def _printable(cell: str) -> str:
    return Symbol(printable(cell)) if isinstance(cell, Symbol) else printable(cell)


def _runs(cell: str) -> list[tuple[str, float]]:
    symbol, space, rest = cell.partition(" ")
    parts = numbers.symbol_parts(symbol)
    runs = [run for base, below in parts for run in ((base, 1.0), (below, _SUBSCRIPT))]
    return [run for run in (*runs, (space + rest, 1.0)) if run[0]]


def _width(cell: str, font: str) -> float:
    if isinstance(cell, Symbol):
        return sum(em_width(words, font) * scale for words, scale in _runs(cell))
    return em_width(cell, font)


def _lines(cell: str, font: str, room: float) -> list[str]:
    return wrapped(cell, lambda line: em_width(line, font) <= room)


def _fitted(
    head: Sequence[str], rows: Sequence[Row], align: str, size: float, gutters: float
) -> tuple[float, list[float]]:
    """The type size and the column widths that fill the page's width."""
    wanted, least = [], []
    for column, (title, kind) in enumerate(zip(head, align, strict=True)):
        cells = {(row.cells[column], BOLD if row.status == "total" else REGULAR) for row in rows}
        word = max(_width(type(title)(word), BOLD) for word in title.split(" "))
        wanted.append(max(word, 1.0, *(_width(cell, font) for cell, font in cells)))
        least.append(max(word, min(wanted[-1], 11.0 if kind == "L" else 17.0)))
    room = style.TEXT_WIDTH - gutters - 2 * _PAD * len(align)
    size = min(size, room / sum(least))
    spare, short = room / size - sum(least), sum(wanted) - sum(least)
    share = min(1.0, spare / short) if short > 0 else 0.0
    extra = (spare - share * short) / len(align)
    widths = [low + share * (high - low) + extra for low, high in zip(least, wanted, strict=True)]
    return size, [width * size + 2 * _PAD for width in widths]
