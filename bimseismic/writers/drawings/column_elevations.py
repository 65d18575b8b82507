"""Each set of identical columns over its height: bars, laps, hoop zones and sections."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from bimseismic.model.building import Column
from bimseismic.model.text import Text
from bimseismic.writers import notation
from bimseismic.writers.drawings import bands, layers
from bimseismic.writers.drawings.bands import Band
from bimseismic.writers.drawings.canvas import NORMAL, SMALL, Figure, on_paper, text_width, upward
from bimseismic.writers.drawings.column_details import (
    column_words,
    cut_key,
    link_rows,
    measured_section,
)
from bimseismic.writers.drawings.context import Context, Subject, View
from bimseismic.writers.drawings.placer import Box
from bimseismic.writers.drawings.sections import SECTION_SCALE, section_key

SCALE = 50.0
_MM = 1000 / SCALE  # on paper, of a metre
_STUB = 6.0
_WORDS = 44.0
_DETAIL = 84.0


def _stacks(context: Context) -> list[list[Column]]:
    above = {column.foot: column for column in context.building.columns}
    heads = {column.head for column in context.building.columns}
    found = []
    for column in (column for column in context.building.columns if column.foot not in heads):
        found.append(stack := [column])
        while stack[-1].head in above:
            stack.append(above[stack[-1].head])
    return [s for s in found if all(c.name in context.designed.cage.sections for c in s)]


def column_sets(context: Context) -> list[list[list[Sequence[Column]]]]:
    def key(column: Column) -> Hashable:
        view = context.designed.cage.sections[column.name]
        words = tuple(column_words(context, context.designed.design.columns[column.name]))
        return (section_key(view), view.zones, words, bands.bars_key(context, column))

    return context.kept("column sets", lambda: bands.alike(_stacks(context), key))


def type_name(context: Context, number: int) -> str:
    return context.say(f"COLUMN TYPE {number}", f"KOLON TİP {number}")


def column_elevations(context: Context) -> Subject | None:
    views = []
    for number, runs in enumerate(column_sets(context), 1):
        parts = list(bands.in_views(context, runs, SCALE))
        for index, part in enumerate(parts, 1):
            title = type_name(context, number) + f" ({index}/{len(parts)})" * (len(parts) > 1)
            views.append(_view(context, title, part))
    if not views:
        return None
    notes = [
        context.say(
            "Counts are for one column in one storey; the schedule counts them all. Storeys that "
            "are alike are drawn once.",
            "Adetler bir kolonun bir katı içindir; metraj bütün kolonları kapsar. Aynı olan katlar "
            "bir kez çizilmiştir.",
        ),
        context.say(
            "Bars are lapped only where shown. Cross-ties have the hoops' diameter and spacing.",
            "Boyuna donatı yalnız gösterilen yerlerde eklenecektir. Çirozlar etriyelerle aynı çap "
            "ve aralıktadır.",
        ),
    ]
    title = context.capitals(Text("Column elevations", "Kolon düşey açılımları"))
    slug = context.say("column-elevations", "kolon-dusey-acilimlari")
    return Subject(slug, None, title, (SCALE, SECTION_SCALE), views, notes, reinforced=True)


def _view(context: Context, title: str, part: Sequence[Band[Column]]) -> View:
    figure, first = Figure(), part[0].member
    reach = Box.around(point for band in part for point in _faces(band.member, first))
    left, right = reach.left - _STUB, reach.right + _STUB
    cuts: dict[Hashable, tuple[str, Band[Column]]] = {}
    for index, band in enumerate(part):
        key = cut_key(context, band.member)
        letter, _ = cuts.setdefault(key, (chr(ord("A") + len(cuts)), band))
        _elevation(context, figure, band, first, (left, right), index)
        y = band.foot + 0.8 * context.building.clear_height(band.member) * _MM
        figure.line([(left + 2, y), (right - 2, y)], layers.CUT_LINE)
        for side in (left + 1, right - 1):
            figure.text(letter, (side, y + 0.6), SMALL, "centre", bold=True, others=())
    _ground(context, figure, part[0], (left, right))
    left = min(left - 20, figure.box.left)
    for band in part:
        bands.storey_words(context, figure, band, left, _WORDS)
    bands.top_level(context, figure, part[-1], left, _WORDS)
    x = bands.pull_out_verticals(context, figure, part, figure.box.right + 3, SCALE) + 3
    details = [_detail(context, letter, band.member) for letter, band in cuts.values()]
    top, right = part[-1].head, x
    for detail in reversed(details):
        if top - detail.box.height < -25 and top < part[-1].head:
            top, x = part[-1].head, right + 6
        box = figure.place(detail, (x - detail.box.left, top - detail.box.top))
        top, right = box.bottom - 6, max(right, box.right)
    count = len(part[0].members[0])
    beneath = context.say(f"({count} no.); ", f"({count} adet); ") + context.scale_note(
        SCALE, SECTION_SCALE
    )
    bars = context.bars_of(name for band in part for name in band.names)
    return View(bands.titled(context, figure, title, beneath), bars)


def _faces(column: Column, first: Column) -> list[tuple[float, float]]:
    """Its two faces on paper, seen across the lowest column's x."""
    axis = first.at, first.angle
    xs = [bands.along(point, *axis) * _MM for point in column.footprint.exterior.coords]
    return [(min(xs), 0.0), (max(xs), 0.0)]


def _elevation(
    context: Context,
    figure: Figure,
    band: Band[Column],
    first: Column,
    edges: tuple[float, float],
    index: int,
) -> None:
    building, column, foot = context.building, band.member, band.foot
    (left, _), (right, _) = _faces(column, first)
    soffit = foot + building.clear_height(column) * _MM
    for face, edge in zip((left, right), edges, strict=True):
        beams = [
            beam.depth * _MM
            for beam in building.beams_at[column.head]
            if bands.along(beam.middle, column.at, first.angle) * (edge - face) > 0.3 * _STUB
        ]
        under = band.head - max(beams, default=0.0)
        figure.line([(face, foot), (face, under), *[(edge, under)] * bool(beams)], layers.COLUMN)
        figure.line(
            [((left + right) / 2, band.head), (edge if beams else face, band.head)], layers.BEAM
        )
    floor, laps = building.elevation(column.storey), []
    for bar in (bar for bar in context.bars_of([column.name]) if bar.role == "vertical"):
        starter = min(y for _, y in bar.points) < 0
        aside = 0.0 if starter else 0.6 * (1 - index % 2)
        for shape in sorted(bands.seen(bar, first.at, first.angle, floor)):
            figure.line([(x + aside, y + foot) for x, y in on_paper(shape, SCALE)], layers.HOOP)
        laps += [] if starter else [min(y for _, y in bar.points)]
    cover = context.settings.materials.cover * _MM
    zones = context.designed.cage.sections[column.name].zones
    for zone in zones:
        for i in range(zone.count):
            y = foot + (zone.first + i * (zone.last - zone.first) / max(zone.count - 1, 1)) * _MM
            figure.line([(left + cover, y), (right - cover, y)], layers.MESH)
    # Each zone reaches to its last hoop, but the middle one lies between the end zones' hoops.
    above = [zone for zone in zones if zone.last > 0]
    inner = [above[0].last, above[2].first] if len(above) > 2 else []
    stops = [foot, *(foot + z * _MM for z in inner), soffit, band.head]
    figure.chain(upward(edges[1] + 4), stops, SCALE, 3)
    for zone in zones:
        words = f"{zone.count}Ø{zone.diameter}/{notation.cm(zone.spacing)}"
        at = (edges[1] + 9.5, foot + (zone.first + zone.last) / 2 * _MM)
        height = NORMAL if text_width(words, NORMAL) < (zone.last - zone.first) * _MM + 6 else SMALL
        figure.text(words, at, height, "centre", angle=90, others=[(at[0] + 4, at[1])])
    if laps:
        bars = context.designed.design.columns[column.name]
        start = laps[0] * _MM
        end = bars.foot_lap / SCALE or soffit - foot - start
        figure.chain(upward(edges[0] - 4), [foot, foot + start, foot + end, soffit], SCALE, -3)
        at = (edges[0] - 9, foot + (start + end) / 2)
        figure.text(context.say("lap", "bindirme"), at, SMALL, "centre", angle=90, others=())
    figure.chain(upward(edges[0] - 15), [foot, band.head], SCALE, -3)


def _ground(
    context: Context, figure: Figure, band: Band[Column], edges: tuple[float, float]
) -> None:
    """The top of the foundation, and the depth of the starters."""
    bars = context.bars_of([band.member.name])
    depth = min((y for bar in bars if bar.role == "vertical" for _, y in bar.points), default=0.0)
    figure.line([(edges[0], 0.0), (edges[1], 0.0)], layers.BEAM)
    if depth < 0:
        figure.chain(upward(min(edges[0] - 4, figure.box.left + 8)), [depth * _MM, 0.0], SCALE, -3)


def _detail(context: Context, letter: str, column: Column) -> Figure:
    figure = Figure()
    figure.text(f"{letter}-{letter} ({notation.size(column)})", (0, 0), bold=True)
    cut = measured_section(context, column)
    box = figure.place(cut, (-cut.box.left, -2 - cut.box.top))
    width = max(_DETAIL, box.width + 45)
    x, y = box.right + 3, box.top
    for line in column_words(context, context.designed.design.columns[column.name]):
        y = figure.paragraph(line, (x, y), width + 8 - x, SMALL)
    links = [bar for bar in context.bars_of([column.name]) if bar.role != "vertical"]
    link_rows(context, figure, links, min(y, box.bottom) - 3, width + 8)
    return figure
