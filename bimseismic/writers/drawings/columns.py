"""The column layout of a storey: where each column and wall stands, and which type it is."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace

from bimseismic.model.building import Column, Wall
from bimseismic.model.geometry import Point
from bimseismic.model.text import Text
from bimseismic.writers import notation
from bimseismic.writers.drawings import (
    column_elevations,
    formwork,
    grid,
    layers,
    symbols,
    uprights,
    wall_cuts,
    wall_details,
)
from bimseismic.writers.drawings.canvas import Figure, across, on_paper, upward
from bimseismic.writers.drawings.column_details import detail, starters, type_key
from bimseismic.writers.drawings.context import Context, Subject, View
from bimseismic.writers.drawings.like_storeys import Part, like_storeys, naming_note, shortened
from bimseismic.writers.drawings.packing import LARGEST_VIEW
from bimseismic.writers.drawings.placer import Box, beside
from bimseismic.writers.drawings.sections import SECTION_SCALE, rounded, section

_CHAIN_OFFSET = 5.0  # mm from a face to its dimension line
_NEAR_THE_GRID = 0.3  # m; a column further from a crossing is not enlarged about it


def column_layout(context: Context, storey: int) -> Subject | None:
    building, elevations = context.building, _elevation_names(context)

    def shown(member: Part) -> Hashable | None:
        if isinstance(member, Column):
            return (elevations.get(member.name), type_key(context, member))
        return (elevations.get(member.name), member.on_ground) if isinstance(member, Wall) else None

    storeys = like_storeys(context, storey, "columns", shown)
    if not storeys:
        return None
    scale = grid.plan_scale(building, (LARGEST_VIEW[0] - 70, LARGEST_VIEW[1] - 95))
    every: tuple[Column | Wall, ...] = (*building.columns, *building.walls)
    members = [member for member in every if member.storey == storey]
    types: dict[Hashable, list[Column]] = defaultdict(list)
    for column in (column for column in building.columns if column.storey == storey):
        types[type_key(context, column)].append(column)
    type_names, details = dict(elevations), []
    for number, alike in enumerate(types.values(), 1):
        name = context.say(f"DETAIL {number}", f"DETAY {number}")
        type_names |= {
            c.name: ", ".join(filter(None, (name, type_names.get(c.name)))) for c in alike
        }
        details.append(detail(context, name, alike))
    details += _wall_starters(context, storey)

    figure = _plan(context, members, type_names, scale)
    title = Text("{storey}: COLUMN LAYOUT", "{storey} KOLON APLİKASYON PLANI")
    names = [notation.storey_name(building.storeys[each])[context.language] for each in storeys]
    words = context.capitals(title.format(storey=shortened(names)))
    levels = " / ".join(context.level(building.elevation(i)) for i in (storey, storeys[-1] + 1))
    beneath = f"{context.scale_note(scale, SECTION_SCALE)}; " + context.say("LEVELS ", "KOT: ")
    formwork.finish_plan(context, figure, words, beneath + levels)

    notes = [
        *naming_note(context, storeys, names),
        context.say(
            "Columns shown with their bars are enlarged to 1/20 about their grid crossing. "
            "Hatched sections are at the plan's scale.",
            "Donatısı gösterilen kolonlar aks kesişimi çevresinde 1/20 ölçeğe büyütülmüştür. "
            "Taralı kesitler plan ölçeğindedir.",
        ),
        context.say(
            "Ø8/20/10 gives the spacing in the middle, then in the end zones. Counts in a detail "
            "are for one member. The bars are scheduled with the column elevations and the wall "
            "details, under the type that each member names.",
            "Ø8/20/10: önce orta bölge, sonra sarılma bölgesi aralığıdır. Detaylardaki adetler "
            "bir eleman içindir. Donatı metrajı, elemanın yanında yazan tip altında, kolon düşey "
            "açılımlarında ve perde detaylarındadır.",
        ),
    ]
    slug, views = context.say("column-layout", "kolon-aplikasyon"), [View(figure), *details]
    return Subject(slug, storey, words, (scale, SECTION_SCALE), views, notes, reinforced=True)


def _elevation_names(context: Context) -> dict[str, str]:
    """By member, its type among the column elevations or the wall details."""

    def find() -> dict[str, str]:
        names: dict[str, str] = {}
        for number, runs in enumerate(column_elevations.column_sets(context), 1):
            name = column_elevations.type_name(context, number)
            names |= {column.name: name for run in runs for storey in run for column in storey}
        for number, walls in enumerate(wall_details.wall_sets(context), 1):
            name = wall_details.type_name(context, number)
            names |= {wall.name: name for run in walls for storey in run for wall in storey}
        return names

    return context.kept("elevation names", find)


def _wall_starters(context: Context, storey: int) -> list[View]:
    """The sections of the walls that stand on the foundation, with their starters and hoops."""
    members, views = context.building.members, []
    for number, same in enumerate(wall_cuts.section_types(context).sets, 1):
        sets: dict[Hashable, list[tuple[str, ...]]] = defaultdict(list)
        for names in same:
            walls = [wall for name in names if isinstance(wall := members[name], Wall)]
            if walls[0].storey == storey and any(wall.on_ground for wall in walls):
                own = tuple(wall.name for wall in walls)
                sets[tuple((bar.mark, bar.count) for bar in starters(context, own))].append(own)
        for alike in sets.values():
            hooped = [bar for bar in context.bars_of(alike[0]) if bar.rows[0].origin[2] < context.building.elevation(storey)]  # fmt: skip
            hoops = [replace(bar, count=bar.rows[0].copies) for bar in hooped]
            bars, warning = starters(context, alike[0]) + hoops, context.warning(*alike[0])
            title = context.say(
                ": STARTERS AND THEIR HOOPS", ": FİLİZLER VE TEMEL İÇİNDEKİ ETRİYELERİ"
            )
            shown = ["+".join(names) for names in alike]
            views.append(
                View(wall_cuts.section_figure(context, number, bars, shown, warning, title))
            )
    return views


def _plan(
    context: Context, members: Sequence[Column | Wall], types: dict[str, str], scale: float
) -> Figure:
    building, figure = context.building, Figure()
    crossings = {m.name: _crossing(context, m) for m in members}
    enlarged = _enlarged(context, members, crossings, scale)
    whole = Box.around(on_paper(grid.extent(building).corners, scale))
    around = Box.around(c for box in (whole, *enlarged.values()) for c in box.corners).grown(12)
    grid.draw_grid(figure, building.grid, around, scale)
    for member in members:
        crossing = crossings[member.name]
        at = on_paper([crossing], scale)[0]
        if isinstance(member, Column) and member.name in enlarged:
            figure.place(_set_out(context, member, crossing), at)
            figure.placer.reserve(enlarged[member.name])
        else:
            uprights.draw_upright(context, figure, member, scale)
    for member in members:
        if member.name not in enlarged:
            origin = crossings[member.name]
            _dimension(figure, member, origin, on_paper([origin], scale)[0], scale)
    for member in members:
        bars = context.designed.design.columns.get(member.name)
        if box := enlarged.get(member.name):
            words = f"{notation.placed_bars(bars.bars)} {notation.hoops(bars.ties)}" if bars else ""
            name = f"{member.name} ({notation.size(member)}){uprights.turn_words(member)}"
            lines = [name, words, types.get(member.name, "")]
            label = symbols.note(lines, context.warning(member.name))
            concrete = box._replace(left=box.left + 6, bottom=box.bottom + 6)
            spots = beside(label.box, concrete)
            above = [(spots[4][0] + x, spots[4][1]) for x in (0, -6, 6)]
            figure.tag(label, [spots[0], *above, spots[1], spots[6]], box.centre)
        else:
            uprights.label_upright(context, figure, member, scale, types.get(member.name, ""))
    return figure


def _crossing(context: Context, member: Column | Wall) -> Point:
    point = member.at if isinstance(member, Column) else member.start
    return grid.nearest_crossing(context.building.grid, point)


def _enlarged(
    context: Context, members: Sequence[Column | Wall], crossings: dict[str, Point], scale: float
) -> dict[str, Box]:
    """The columns that have room to be enlarged, with the paper that each then takes."""
    taken = {m.name: Box.around(on_paper(m.footprint.exterior.coords, scale)) for m in members}
    found = {}
    for member in members:
        crossing = crossings[member.name]
        near = Box(*member.footprint.bounds).grown(_NEAR_THE_GRID).meets(Box(*crossing, *crossing))
        if isinstance(member, Column) and near and member.name in context.designed.cage.sections:
            box = _set_out(context, member, crossing).box.moved(on_paper([crossing], scale)[0])
            if not any(box.meets(other) for name, other in taken.items() if name != member.name):
                taken[member.name] = found[member.name] = box
    return found


def _set_out(context: Context, column: Column, crossing: Point) -> Figure:
    """An enlarged column with its dimensions, about its grid crossing."""
    layer = layers.WARNING if context.warning(column.name) else layers.COLUMN
    view = context.designed.cage.sections[column.name]
    cut = section(context, view, layer, SECTION_SCALE, column.angle)
    offset = (column.at[0] - crossing[0], column.at[1] - crossing[1])

    def draw() -> Figure:
        figure = Figure("KOLON")
        figure.placer.reserve(figure.place(cut, on_paper([offset], SECTION_SCALE)[0]))
        _dimension(figure, column, crossing, (0.0, 0.0), SECTION_SCALE)
        return figure

    return context.once(("set out", cut, rounded([offset])), draw)


def _dimension(
    figure: Figure, member: Column | Wall, crossing: Point, at: Point, scale: float
) -> None:
    """From the grid crossing, drawn `at`, to each face, or to the axis of a skew member."""

    def shown(points: Sequence[Sequence[float]]) -> Box:
        offsets = [(point[0] - crossing[0], point[1] - crossing[1]) for point in points]
        return Box.around(on_paper(offsets, scale)).moved(at)

    box = measured = shown(list(member.footprint.exterior.coords))
    if uprights.is_skew(member.angle):
        measured = shown([member.at] if isinstance(member, Column) else [member.start, member.end])
    reach = _CHAIN_OFFSET - 1
    under, left = across(box.bottom - _CHAIN_OFFSET), upward(box.left - _CHAIN_OFFSET)
    figure.chain(under, [measured.left, at[0], measured.right], scale, reach)
    figure.chain(left, [measured.bottom, at[1], measured.top], scale, -reach)
