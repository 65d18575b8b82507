"""One type of column or wall: its section, its bars in words, and its hoops pulled out."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from shapely import Polygon

from bimseismic.designing.results import ColumnBars, WallBars
from bimseismic.detailing.cage import Bar, SectionView
from bimseismic.model.building import Column, Wall
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M
from bimseismic.writers import notation
from bimseismic.writers.drawings import layers, symbols
from bimseismic.writers.drawings.canvas import LARGE, NORMAL, Figure, across, on_paper, upward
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
}
_VERTICAL_BAR_SCALE = 50.0
_NARROWEST = 105.0  # mm
_LONGEST_SECTION = 800.0


def type_key(context: Context, member: Column | Wall) -> Hashable:
    """Equal for members whose details would be the same."""
    view = context.designed.cage.sections.get(member.name)
    bars = tuple((bar.mark, bar.count) for bar in context.bars_of([member.name]))
    shape = section_key(view) if view else rounded(_outline(member))
    words = tuple(_description(context, member))
    return (isinstance(member, Wall), shape, bars, words, context.warning(member.name))


def detail(context: Context, name: str, members: Sequence[Column | Wall]) -> View:
    member, figure = members[0], Figure()
    view = context.designed.cage.sections.get(member.name)
    outline = view.outline if view else _outline(member)
    longest = Box.around(outline).width * MM_PER_M / _LONGEST_SECTION
    scale = next((s for s in (SECTION_SCALE, 50, 100) if s >= longest), longest)
    concrete = Box.around(on_paper(outline, scale))
    width = max(_NARROWEST, concrete.width + 16)

    title = f"{name} ({notation.size(member)})"
    count = context.say(f"{len(members)} no.", f"{len(members)} adet")
    y = (
        figure.place(
            symbols.heading(title, f"({count}); {context.scale_note(scale)}", LARGE, width), (0, 0)
        ).bottom
        - 0.5
    )
    names = ", ".join(other.name for other in members)
    y = figure.paragraph(names, (0, y), width)
    if warning := context.warning(member.name):
        y = figure.paragraph(warning, (0, y), width, LARGE, layer=layers.WARNING, bold=True)
    cut = _dimensioned(context, member, view, concrete, scale)
    box = figure.place(cut, (-cut.box.left, y - 2 - cut.box.top))

    # The words stand beside a small section, and under a long one.
    x, y = (box.right + 5, box.top - 2) if width - box.width > 50 else (0.0, box.bottom - 2)
    for line in _description(context, member):
        y = figure.paragraph(line, (x, y), width - x)
    _bars(context, figure, member, min(y, box.bottom) - 3, width, scale)
    figure.rectangle(figure.box.grown(3), layers.PAPER)
    return View(figure, context.bars_of(other.name for other in members))


def _outline(member: Column | Wall) -> tuple[tuple[float, float], ...]:
    if isinstance(member, Column):
        return member.section.outline
    x, y = member.length / 2, member.thickness / 2
    return Box(-x, -y, x, y).corners


def _dimensioned(
    context: Context, member: Column | Wall, view: SectionView | None, box: Box, scale: float
) -> Figure:
    figure = Figure()
    layer = layers.WALL if isinstance(member, Wall) else layers.COLUMN
    if view:
        figure.place(section(context, view, layer, scale), (0, 0))
    else:
        symbols.cut_concrete(figure, Polygon(_outline(member)), scale, layer, 2.0)
    figure.placer.reserve(box)
    y = box.bottom - 6
    wall = context.designed.design.walls.get(member.name)
    if wall and wall.end_zone:
        zone = wall.end_zone / scale
        figure.chain(across(y), [box.left, box.left + zone, box.right - zone, box.right], scale, 5)
        y -= 6
        words = notation.bar_groups(wall.end_bars)
        for x in (box.left + zone / 2, box.right - zone / 2):
            figure.text(words, (x, box.top + 2), NORMAL, "centre", others=())
    if wall:
        words = f"2×{notation.mesh(wall.vertical)} " + context.say("vertical", "düşey")
        words += f", 2×{notation.mesh(wall.horizontal)} " + context.say("horizontal", "yatay")
        figure.text(words, (0, box.top + 2), NORMAL, "centre", others=[(0, box.top + 6.5)])
    figure.chain(across(y), [box.left, box.right], scale, 5)
    figure.chain(upward(box.left - 4), [box.bottom, box.top], scale, -3)
    return figure


def _description(context: Context, member: Column | Wall) -> list[str]:
    design = context.designed.design
    if column := design.columns.get(member.name):
        return _column_words(context, column)
    if wall := design.walls.get(member.name):
        return _wall_words(context, wall)
    return [
        context.say(
            "NOT DESIGNED: concrete only. See the booklet.",
            "DONATISI HESAPLANMADI: yalnızca kalıp ölçüleri. Hesap raporuna bakınız.",
        )
    ]


def _column_words(context: Context, bars: ColumnBars) -> list[str]:
    zone, joint = (notation.cm(mm / MM_PER_M) for mm in (bars.ties.end_zone, bars.joint_spacing))
    lines = [
        context.say("Bars: ", "Boyuna donatı: ") + notation.placed_bars(bars.bars),
        context.say("Hoops: ", "Etriye: ") + notation.hoops(bars.ties),
    ]
    if bars.ties.end_zone:
        lines.append(context.say("End zones: ", "Sarılma bölgesi: ") + f"{zone} cm")
    lines.append(context.say("In the joint: ", "Birleşimde: ") + f"Ø{bars.ties.diameter}/{joint}")
    if bars.foot_lap:
        lap = notation.cm(bars.foot_lap / MM_PER_M)
        lines.append(context.say("Lap at the foot: ", "Alt uçta bindirme: ") + f"{lap} cm")
    return lines


def _wall_words(context: Context, bars: WallBars) -> list[str]:
    say, lines = context.say, []
    if bars.end_ties:
        ends = f"{notation.bar_groups(bars.end_bars)}, "
        ends += say("hoops ", "etriye ") + notation.hoops(bars.end_ties)
        lines.append(say("Each end zone: ", "Her uç bölgesinde: ") + ends)
    vertical, horizontal = notation.mesh(bars.vertical), notation.mesh(bars.horizontal)
    lines.append(
        say(
            f"Web, on each face: {vertical} vertical, {horizontal} horizontal; "
            f"{bars.cross_ties} cross-ties per m²",
            f"Gövdenin her yüzünde: {vertical} düşey, {horizontal} yatay; "
            f"m²'de {bars.cross_ties} çiroz",
        )
    )
    if bars.critical_height:
        where = say("Above the critical height", "Kritik perde yüksekliğinin üstünde")
        if bars.critical:
            where = say("Within the critical height", "Kritik perde yüksekliği içinde")
        lines.append(f"{where} (Hcr = {notation.cm(bars.critical_height / MM_PER_M)} cm)")
    return lines


def _bars(
    context: Context, figure: Figure, member: Column | Wall, y: float, width: float, scale: float
) -> None:
    """Each bar under its call-out, in rows from `y` down."""
    x, lowest = 0.0, y
    for bar, count in by_mark(context.bars_of([member.name])):
        if bar.role == "vertical":
            shape = pulled_out(context, bar, _VERTICAL_BAR_SCALE, layers.BAR)
        else:
            shape = pulled_out(context, bar, scale, layers.HOOP)
        words = symbols.call_out(bar.mark, f"{bar_words(count, bar)} {_role(context, bar)}")
        needed = max(shape.box.width, words.box.width)
        if x and x + needed > width:
            x, y = 0.0, lowest - 2.5
        box = figure.place(words, (x, y - words.box.top))
        box = figure.place(shape, (x - shape.box.left, box.bottom - 1 - shape.box.top))
        x, lowest = x + needed + 5, min(lowest, box.bottom)


def _role(context: Context, bar: Bar) -> str:
    if bar.role == "vertical":
        starter = min(y for _, y in bar.points) < 0  # it begins under the floor
        words = context.say("starter", "filiz") if starter else context.say("vertical", "boyuna")
        return f"{words} (1/{_VERTICAL_BAR_SCALE:g})"
    return _ROLES[bar.role][context.language] if bar.role in _ROLES else ""
