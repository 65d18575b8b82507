"""The walls: an elevation of each set of identical ones, and each distinct section once."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from bimseismic.analysis.wall_parts import holes
from bimseismic.detailing.cage import Bar
from bimseismic.model.building import Wall
from bimseismic.model.text import Text
from bimseismic.writers import notation
from bimseismic.writers.drawings import bands, layers
from bimseismic.writers.drawings.bands import Band
from bimseismic.writers.drawings.canvas import NORMAL, SMALL, Figure, across, on_paper, upward
from bimseismic.writers.drawings.column_details import link_rows
from bimseismic.writers.drawings.context import Context, Subject, View
from bimseismic.writers.drawings.placer import Box
from bimseismic.writers.drawings.sections import SECTION_SCALE
from bimseismic.writers.drawings.wall_cuts import (
    in_plan,
    section_name,
    section_types,
    section_view,
    zone_edges,
)
from bimseismic.writers.wall_sections import wall_stacks

SCALE = 50.0
_MM = 1000 / SCALE  # on paper, of a metre
_WORDS = 46.0
_OPENING_WIDTH = 170.0


def wall_sets(context: Context) -> list[list[list[Sequence[Wall]]]]:
    design = context.designed.design

    def key(wall: Wall) -> Hashable:
        bars, building = design.walls[wall.name], context.building
        foot, head = (building.elevation(wall.storey + i) for i in (0, 1))
        ends_here = bars.critical_top if foot < (bars.critical_top or 0.0) <= head + 1e-6 else None
        number = section_types(context).numbers[wall.name]
        return (number, bars.zones, bars.spandrels, ends_here, bands.bars_key(context, wall))

    stacks = (s for s in wall_stacks(context.designed) if all(w.name in design.walls for w in s))
    return context.kept("wall sets", lambda: bands.alike(stacks, key))


def type_name(context: Context, number: int) -> str:
    return context.say(f"WALL TYPE {number}", f"PERDE TİP {number}")


def wall_details(context: Context) -> Subject | None:
    views = []
    for number, runs in enumerate(wall_sets(context), 1):
        parts = list(bands.in_views(context, runs, SCALE))
        for index, part in enumerate(parts, 1):
            title = type_name(context, number) + f" ({index}/{len(parts)})" * (len(parts) > 1)
            views.append(_view(context, title, part))
        views += _opening_views(context, type_name(context, number), runs)
    if not views:
        return None
    views += [section_view(context, n) for n in range(1, len(section_types(context).sets) + 1)]
    notes = [
        context.say(
            "Counts are for one wall in one storey; the schedule counts them all. Storeys that are "
            "alike are drawn once. Elevations are seen from the south or the east, and sections from above.",
            "Adetler bir perdenin bir katı içindir; metraj bütün perdeleri kapsar. Aynı olan katlar "
            "bir kez çizilmiştir. Görünüşler güneyden veya doğudan, kesitler üstten çizilmiştir.",
        ),
        context.say(
            "Where legs meet, the corner bars belong to both end zones and are counted once. "
            "Construction joints are roughened by at least 5 mm.",
            "Kolların birleştiği yerde köşe donatıları iki uç bölgesinde ortaktır ve bir kez "
            "sayılmıştır. İş derzleri en az 5 mm pürüzlendirilecektir.",
        ),
    ]
    title = context.capitals(Text("Wall details", "Perde detayları"))
    slug = context.say("wall-details", "perde-detaylari")
    return Subject(slug, None, title, (SCALE, SECTION_SCALE), views, notes, reinforced=True)


def _view(context: Context, title: str, part: Sequence[Band[Wall]]) -> View:
    figure, first = Figure(), part[0].member
    for band in part:
        _elevation(context, figure, band, first)
    whole = figure.box
    zones = context.designed.design.walls[first.name].zones
    half = first.length / 2 * _MM
    stops = [x for zone in zones for x in zone_edges(context, first, zone)]
    if stops:
        figure.chain(across(whole.bottom - 6), [-half, *(x / SCALE for x in stops), half], SCALE, 3)
    figure.chain(across(whole.bottom - (12 if stops else 6)), [-half, half], SCALE, 3)
    for band in part:
        _band_words(context, figure, band, whole.right + 3)
        figure.chain(upward(whole.left - 5), [band.foot, band.head], SCALE, -3)
    _critical_height(context, figure, part, whole.left - 12, whole.right)
    for band in part:
        bands.storey_words(context, figure, band, whole.left - 20, _WORDS)
    bands.top_level(context, figure, part[-1], whole.left - 20, _WORDS)
    bands.pull_out_verticals(context, figure, part, figure.box.right + 3, SCALE)
    count = len(part[0].members[0])
    beneath = context.say(f"({count} no.); ", f"({count} adet); ") + context.scale_note(SCALE)
    bars = [b for band in part for b in context.bars_of(band.names) if b.role == "vertical"]
    return View(bands.titled(context, figure, f"{title} ({notation.size(first)})", beneath), bars)


def _opening_views(
    context: Context, title: str, runs: Sequence[Sequence[Sequence[Wall]]]
) -> list[View]:
    """The bars over and under the openings, once for the storeys that have the same."""
    alike: dict[Hashable, dict[str, list[Bar]]] = {}
    for wall in (wall for run in runs for storey in run for wall in storey):
        bars = [b for b in context.bars_of([wall.name]) if b.role != "vertical" and not in_plan(b)]
        if bars:
            alike.setdefault(tuple((b.mark, b.count) for b in bars), {})[wall.name] = bars
    views = []
    for same in alike.values():
        figure, say, (name, bars) = Figure(), context.say, next(iter(same.items()))
        y = figure.paragraph(", ".join(same), (0, 0), _OPENING_WIDTH)
        for part in context.designed.design.walls[name].spandrels:
            size = "/".join(
                notation.cm(mm / 1e3) for mm in (part.right - part.left, part.high - part.low)
            )
            words = say("Over", "Üst") if part.low else say("Under", "Alt")
            words += f" ({size}): {notation.bar_groups(part.bars)} "
            words += say("along top and bottom; hoops ", "üstte ve altta; etriye ") + notation.mesh(
                part.stirrups
            )
            if part.diagonals.count:
                words += say("; diagonals 2×", "; çapraz 2×") + notation.bar_groups(part.diagonals)
            y = figure.paragraph(words, (0, y), _OPENING_WIDTH)
        link_rows(context, figure, bars, y - 3, _OPENING_WIDTH)
        heading = title + say(": OVER AND UNDER OPENINGS", ": BOŞLUK ÜSTÜ VE ALTI")
        figure = bands.titled(context, figure, heading, context.scale_note(SECTION_SCALE))
        views.append(View(figure, [bar for own in same.values() for bar in own]))
    return views


def _elevation(context: Context, figure: Figure, band: Band[Wall], first: Wall) -> None:
    """The bars of one face. Those that repeat along the wall are placed as one block."""
    building, wall, foot = context.building, band.member, band.foot
    left = bands.along(wall.start, first.middle, first.angle) * _MM
    figure.rectangle(Box(left, foot, left + wall.length * _MM, band.head), layers.WALL)
    for hole in holes(wall, building.storeys[wall.storey].height):
        x, y = left + hole.along * _MM, foot + hole.sill * _MM
        box = Box(x, y, x + hole.width * _MM, y + hole.height * _MM)
        figure.rectangle(box, layers.WALL)
        figure.line([box.corners[i] for i in (0, 2, 1, 3)], layers.OPENING)
    bars = context.designed.design.walls[wall.name]
    web, middle = bars.vertical.diameter, left + wall.length * _MM / 2
    for x in (x / SCALE for x in bars.run if abs(x) > wall.length * 500 + 1):
        figure.line(
            [(middle, foot), (middle + x, foot), (middle + x, band.head), (middle, band.head)],
            layers.BEAM,
        )
    floor, horizontal = building.elevation(wall.storey), set()
    for bar in context.bars_of([wall.name]):
        if bar.role == "cross_tie" or (bar.role == "horizontal" and bar.points[1][1] > 0):
            continue
        if not in_plan(bar):
            layer = layers.MESH if bar.role == "hoop" or bar.diameter == web else layers.HOOP
            for shape in sorted(bands.seen(bar, first.middle, first.angle, floor)):
                figure.line([(x, y + foot) for x, y in on_paper(shape, SCALE)], layer)
            continue
        shift = bands.along(wall.middle, first.middle, first.angle)
        start, end = ((pick(x for x, _ in bar.points) + shift) * _MM for pick in (min, max))
        for row in bar.rows:
            heights = (row.origin[2] - floor + i * row.step[2] for i in range(row.copies))
            horizontal |= {(bar.role, start, end, foot + z * _MM) for z in heights}
    for role, start, end, y in sorted(horizontal):
        figure.line([(start, y), (end, y)], layers.HOOP if role == "hoop" else layers.MESH)


def _band_words(context: Context, figure: Figure, band: Band[Wall], x: float) -> None:
    say, wall = context.say, band.member
    bars = context.designed.design.walls[wall.name]
    number = section_types(context).numbers[wall.name]
    y = figure.paragraph(section_name(context, number), (x, band.head - 2), 44, bold=True)
    lines = [
        f"2×{notation.mesh(bars.vertical)} " + say("vertical", "düşey"),
        f"2×{notation.mesh(bars.horizontal)} " + say("horizontal", "yatay"),
        say(f"{bars.cross_ties} ties per m²", f"{bars.cross_ties} çiroz/m²"),
    ]
    if ties := next((zone.ties for zone in bars.zones if zone.ties), None):
        groups = dict.fromkeys(notation.bar_groups(zone.bars) for zone in bars.zones)
        lines += [
            say("Zones: ", "Uç böl.: ") + ", ".join(groups),
            say("Hoops: ", "Etriye: ") + notation.hoops(ties),
        ]
    if laps := context.designed.cage.sections[wall.name].laps:
        words = ", ".join(f"Ø{diameter}: {notation.cm(length)}" for diameter, length in laps)
        lines.append(say("Least laps: ", "En az bindirme: ") + words)
    for line in lines:
        y = figure.paragraph(line, (x, y), 44, SMALL)


def _critical_height(
    context: Context, figure: Figure, part: Sequence[Band[Wall]], x: float, right: float
) -> None:
    """A line from the foot of the critical storeys to its top, which is drawn across the wall."""
    building, walls = context.building, context.designed.design.walls
    critical = [band for band in part if walls[band.member.name].critical]
    bars = walls[critical[0].member.name] if critical else None
    if not bars or bars.critical_top is None:
        return
    tops = [
        band.foot + (bars.critical_top - building.elevation(band.members[-1][0].storey)) * _MM
        for band in critical
        if building.elevation(band.members[-1][0].storey) < bars.critical_top - 1e-6
    ]
    foot, top = critical[0].foot, min(tops[-1] if tops else part[-1].head, critical[-1].head)
    figure.line([(x, foot), (x, top)], layers.CUT)
    for y in (foot, top):
        figure.line([(x - 1, y - 1), (x + 1, y + 1)], layers.CUT)
    figure.line([(x - 2, top), (right + 2, top)], layers.CUT_LINE)
    words = f"Hcr = {notation.cm(bars.critical_height / 1000)} ({context.level(bars.critical_top)})"
    figure.text(
        words, (x - 1.5, (foot + top) / 2), NORMAL, "centre", angle=90, bold=True, others=()
    )
