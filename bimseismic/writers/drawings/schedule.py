"""The bar schedule of one sheet."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from bimseismic.detailing.cage import Bar
from bimseismic.writers.drawings import layers
from bimseismic.writers.drawings.canvas import LARGE, SMALL, Figure
from bimseismic.writers.drawings.context import Context
from bimseismic.writers.drawings.placer import Box

_ROW = 4.6
_ROWS_IN_A_TABLE = 36
_WIDTHS = (11.0, 24.0, 10.0, 13.0, 18.0)  # mark, shape, diameter, count, length
_DIAMETER_WIDTH = 15.0
_THICKEST_THIN_BAR = 12


class _Table:
    def __init__(self, diameters: int) -> None:
        self.figure = Figure()
        self.y = 0.0
        self.edges = [0.0]
        for width in (*_WIDTHS, *[_DIAMETER_WIDTH] * diameters):
            self.edges.append(self.edges[-1] + width)
        self._rule()

    def row(self, cells: dict[int, str], caption: str = "", bold: bool = False) -> None:
        baseline, layer = self.y - (_ROW + SMALL) / 2, layers.SCHEDULE
        self.figure.text(caption, (1.5, baseline), SMALL, layer=layer, bold=bold)
        for column, words in cells.items():
            at = (self.edges[column + 1] - 1.2, baseline)
            self.figure.text(words, at, SMALL, "right", layer=layer, bold=bold)
        self.y -= _ROW
        self._rule()

    def uprights(self, edges: Sequence[float], top: float) -> None:
        for x in edges:
            self.figure.line([(x, top), (x, self.y)], layers.SCHEDULE)

    def _rule(self) -> None:
        self.figure.line([(0, self.y), (self.edges[-1], self.y)], layers.SCHEDULE)


def schedule(context: Context, bars: Sequence[Bar]) -> list[Figure]:
    """A row for each mark, in tables short enough to fit between the views. Totals come last."""
    by_mark: dict[int, list[Bar]] = defaultdict(list)
    for bar in sorted(bars, key=lambda bar: bar.mark):
        by_mark[bar.mark].append(bar)
    sets, say = list(by_mark.values()), context.say
    diameters = sorted({bar.diameter for bar in bars})
    columns = {diameter: len(_WIDTHS) + index for index, diameter in enumerate(diameters)}
    heads = say("MARK,SHAPE,Ø,COUNT,LENGTH m", "POZ,ŞEKİL,ÇAP,ADET,BOY (m)").split(",")
    tables = []
    for first in range(0, len(sets), _ROWS_IN_A_TABLE):
        table = _Table(len(diameters))
        title = say("BAR SCHEDULE", "DONATI METRAJI")
        title += say(" (continued)", " (devamı)") if first else ""
        table.figure.text(title, (0, 2), LARGE, layer=layers.SCHEDULE, bold=True)
        table.row(dict(enumerate([*heads, *(f"Ø{d} (m)" for d in diameters)])))
        for same_mark in sets[first : first + _ROWS_IN_A_TABLE]:
            bar, count = same_mark[0], sum(bar.count for bar in same_mark)
            _sketch(table, bar)
            cells = {0: str(bar.mark), 2: str(bar.diameter), 3: str(count), 4: f"{bar.length:.2f}"}
            table.row(cells | {columns[bar.diameter]: f"{count * bar.length:.2f}"})
        table.uprights(table.edges, 0)
        tables.append(table)
    if tables:
        _totals(context, tables[-1], bars, columns)
    return [table.figure for table in tables]


def _sketch(table: _Table, bar: Bar) -> None:
    """The shape, with its long side level, squeezed into its cell."""
    points = bar.points
    if (box := Box.around(points)).height > box.width:
        points = tuple((y, x) for x, y in points)
        box = Box.around(points)
    height = min(_ROW - 1.6, box.height * 20)
    width = min(_WIDTHS[1] - 4, box.width * 12)
    x, y = (table.edges[1] + table.edges[2]) / 2, table.y - _ROW / 2
    sx, sy = width / max(box.width, 1e-9), height / max(box.height, 1e-9)
    cx, cy = box.centre
    table.figure.line([(x + (a - cx) * sx, y + (b - cy) * sy) for a, b in points], layers.HOOP)


def _totals(context: Context, table: _Table, bars: Sequence[Bar], columns: dict[int, int]) -> None:
    say, top = context.say, table.y
    lengths = {d: sum(b.count * b.length for b in bars if b.diameter == d) for d in columns}
    masses = {d: sum(b.mass for b in bars if b.diameter == d) for d in columns}
    rows = {
        say("TOTAL LENGTH (m)", "TOPLAM BOY (m)"): {d: f"{lengths[d]:.1f}" for d in columns},
        say("UNIT MASS (kg/m)", "BİRİM AĞIRLIK (kg/m)"): {
            d: f"{masses[d] / lengths[d]:.3f}" for d in columns if lengths[d]
        },
        say("MASS (kg)", "AĞIRLIK (kg)"): {d: f"{masses[d]:.1f}" for d in columns},
    }
    for caption, cells in rows.items():
        table.row({columns[d]: words for d, words in cells.items()}, caption)
    table.uprights(table.edges[len(_WIDTHS) : -1], top)
    thin = sum(mass for d, mass in masses.items() if d <= _THICKEST_THIN_BAR)
    total, last = sum(masses.values()), max(columns.values())
    table.row({last: f"{thin:.1f}"}, say("THIN BARS, TO Ø12 (kg)", "İNCE DONATI, Ø8–Ø12 (kg)"))
    thick = say("THICK BARS, FROM Ø14 (kg)", "KALIN DONATI, Ø14 VE ÜSTÜ (kg)")
    table.row({last: f"{abs(total - thin):.1f}"}, thick)
    table.row({last: f"{total:.1f}"}, say("GRAND TOTAL (kg)", "GENEL TOPLAM (kg)"), bold=True)
    table.uprights([0, table.edges[-1]], top)
