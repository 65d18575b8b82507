"""One type of column: its section, its bars in words, and its hoops pulled out."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from shapely import Polygon

from bimseismic.designing.results import ColumnBars
from bimseismic.detailing.cage import Bar
from bimseismic.model.building import Column
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M
from bimseismic.writers import notation
from bimseismic.writers.drawings import layers, symbols
from bimseismic.writers.drawings.canvas import LARGE, Figure, across, on_paper, upward
from bimseismic.writers.drawings.context import Context, View
from bimseismic.writers.drawings.placer import Box
from bimseismic.writers.drawings.sections import (
    SECTION_SCALE,
    bar_words,
    by_mark,
    pulled_out,
    rounded,
    section,
    section_key,
)

_ROLES = {
    "hoop": Text("hoop", "etriye"),
    "cross_tie": Text("tie", "çiroz"),
    "horizontal": Text("horizontal", "yatay"),
    "vertical": Text("starter", "filiz"),
    "trimming": Text("along the opening", "boşluk kenarı"),
    "diagonal": Text("diagonal", "çapraz"),
}
_LONG_BAR_SCALE = 50.0
_WIDTH = 105.0  # mm


def starters(context: Context, names: Iterable[str]) -> list[Bar]:
    bars = (bar for bar in context.bars_of(names) if bar.role == "vertical")
    return [bar for bar in bars if min(y for _, y in bar.points) < 0]


def _shown(context: Context, column: Column) -> list[Bar]:
    links = [bar for bar in context.bars_of([column.name]) if bar.role != "vertical"]
    return starters(context, [column.name]) + links


def cut_key(context: Context, column: Column) -> Hashable:
    """Equal for columns whose sections and hoops are the same."""
    view = context.designed.cage.sections.get(column.name)
    counts = tuple(link.count for link in view.links) if view else ()
    shape = section_key(view) if view else rounded(column.section.outline)
    return (shape, counts, tuple(_description(context, column)))


def type_key(context: Context, column: Column) -> Hashable:
    """Equal for columns whose details would be the same."""
    bars = tuple((bar.mark, bar.count) for bar in starters(context, [column.name]))
    return (cut_key(context, column), bars, context.warning(column.name))


def detail(context: Context, name: str, columns: Sequence[Column]) -> View:
    column, figure = columns[0], Figure()
    cut = measured_section(context, column)
    width = max(_WIDTH, cut.box.width + 55)
    count = context.say(f"{len(columns)} no.", f"{len(columns)} adet")
    beneath = f"({count}); {context.scale_note(SECTION_SCALE)}"
    heading = symbols.heading(f"{name} ({notation.size(column)})", beneath, LARGE, width)
    y = figure.place(heading, (0, 0)).bottom - 0.5
    y = figure.paragraph(", ".join(other.name for other in columns), (0, y), width)
    if warning := context.warning(column.name):
        y = figure.paragraph(warning, (0, y), width, LARGE, layer=layers.WARNING, bold=True)
    box = figure.place(cut, (-cut.box.left, y - 2 - cut.box.top))
    x, y = box.right + 5, box.top - 2
    for line in _description(context, column):
        y = figure.paragraph(line, (x, y), width - x)
    link_rows(context, figure, _shown(context, column), min(y, box.bottom) - 3, width)
    figure.rectangle(figure.box.grown(3), layers.PAPER)
    return View(figure)


def measured_section(context: Context, column: Column) -> Figure:
    view, outline = context.designed.cage.sections.get(column.name), column.section.outline

    def draw() -> Figure:
        figure, corners = Figure("KOLONKESIT"), on_paper(outline, SECTION_SCALE)
        if view:
            figure.place(section(context, view, layers.COLUMN, SECTION_SCALE), (0, 0))
        else:
            symbols.cut_concrete(figure, Polygon(outline), SECTION_SCALE, layers.COLUMN, 2.0)
        box = Box.around(corners)
        figure.placer.reserve(box)
        stops = corners if column.section.shape == "polygon" else box.corners
        figure.chain(across(box.bottom - 6), [x for x, _ in stops], SECTION_SCALE, 5)
        figure.chain(upward(box.left - 4), [y for _, y in stops], SECTION_SCALE, -3)
        return figure

    return context.once(("measured", section_key(view) if view else None, outline), draw)


def _description(context: Context, column: Column) -> list[str]:
    bars, view = (
        context.designed.design.columns.get(column.name),
        context.designed.cage.sections.get(column.name),
    )
    if bars is None or view is None:
        return [
            context.say(
                "NOT DESIGNED: concrete only. See the booklet.",
                "DONATISI HESAPLANMADI: yalnızca kalıp ölçüleri. Hesap raporuna bakınız.",
            )
        ]
    in_footing = [
        context.say("In the foundation: ", "Temel içinde: ")
        + f"{z.count}Ø{z.diameter}/{notation.cm(z.spacing)}"
        for z in view.zones
        if z.last < 0
    ]
    return column_words(context, bars) + in_footing


def column_words(context: Context, bars: ColumnBars) -> list[str]:
    zone, joint = (notation.cm(mm / MM_PER_M) for mm in (bars.ties.end_zone, bars.joint_spacing))
    lines = [
        context.say("Bars: ", "Boyuna donatı: ") + notation.placed_bars(bars.bars),
        context.say("Hoops: ", "Etriye: ") + notation.hoops(bars.ties),
    ]
    if bars.short:
        free = notation.cm(bars.short / MM_PER_M)
        lines.append(
            context.say("Short column, free over ", "Kısa kolon; serbest boyu ") + f"{free} cm"
        )
    elif bars.ties.end_zone and bars.ties.spacing_end != bars.ties.spacing_mid:
        lines.append(context.say("End zones: at least ", "Sarılma bölgesi: en az ") + f"{zone} cm")
    lines.append(context.say("In the joint: ", "Birleşimde: ") + f"Ø{bars.ties.diameter}/{joint}")
    if bars.foot_lap:
        lap = notation.cm(bars.foot_lap / MM_PER_M)
        lines.append(context.say("Lap at the foot: ", "Alt uçta bindirme: ") + f"{lap} cm")
    return lines


def link_rows(
    context: Context,
    figure: Figure,
    bars: Iterable[Bar],
    y: float,
    width: float,
    scale: float = SECTION_SCALE,
) -> None:
    """Each bar under its call-out, in rows from `y` down. Long bars have a smaller scale."""
    x, lowest = 0.0, y
    for bar, count in by_mark(bars):
        link = bar.role in ("hoop", "cross_tie")
        own = min(scale, SECTION_SCALE) if link else max(scale, _LONG_BAR_SCALE)
        shape = pulled_out(context, bar, own, layers.HOOP if link else layers.BAR)
        role = _ROLES[bar.role][context.language] + f" (1/{own:g})" * (own != scale)
        words = symbols.call_out(bar.mark, f"{bar_words(count, bar)} {role}")
        needed = max(shape.box.width, words.box.width)
        if x and x + needed > width:
            x, y = 0.0, lowest - 2.5
        box = figure.place(words, (x, y - words.box.top))
        box = figure.place(shape, (x - shape.box.left, box.bottom - 1 - shape.box.top))
        x, lowest = x + needed + 5, min(lowest, box.bottom)
