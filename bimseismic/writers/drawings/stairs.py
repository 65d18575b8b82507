"""The stairs: for each set of identical ones a plan, and a section along each strip."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import pairwise
from string import ascii_uppercase

from bimseismic.designing.stairs import KINDS, StripBars
from bimseismic.detailing.cage import StripSection
from bimseismic.model.building import Beam, Slab
from bimseismic.model.geometry import Segment
from bimseismic.model.stairs import Flight, Stair
from bimseismic.writers import notation
from bimseismic.writers.drawings import grid, layers, symbols
from bimseismic.writers.drawings.canvas import (
    LARGE,
    NORMAL,
    SMALL,
    Figure,
    across,
    on_paper,
    upward,
)
from bimseismic.writers.drawings.context import Context, Subject, View
from bimseismic.writers.drawings.placer import Box
from bimseismic.writers.drawings.sections import bar_words, bent_bar, rounded

_SCALE = 20.0
_MM = 1000 / _SCALE
_STAIR = layers.Layer("ST-BETO-MERDIVEN", 0.25)
_AROUND = 0.45  # m of the floor that the plan shows


def stair_details(context: Context) -> Subject | None:
    sections = context.designed.cage.stairs
    alike: dict[Hashable, list[Stair]] = defaultdict(list)
    for stair in (each for each in context.building.stairs if each.name in sections):
        bars = tuple((b.mark, b.count, rounded(b.points)) for b in context.bars_of([stair.name]))
        landings = tuple(landing.outline for landing in stair.landings)
        alike[stair.flights, landings, bars, context.warning(stair.name)].append(stair)
    if not alike:
        return None
    notes = [
        context.say(
            "Identical stairs are drawn once, with the levels of the lowest. Counts in a section "
            "are for one stair; the schedule counts them all.",
            "Özdeş merdivenler bir kez çizilmiş, kotlar en alttakine göre verilmiştir. Kesitlerdeki "
            "adetler bir merdiven içindir; metraj bütün merdivenleri kapsar.",
        ),
        context.say(
            "At a re-entrant corner the bars cross and are anchored apart; none is bent round it.",
            "İç bükey köşelerde çubuklar köşeyi dönmez; çaprazlanıp ayrı ayrı kenetlenir.",
        ),
    ]
    views = [view for stairs in alike.values() for view in _views(context, stairs)]
    title = context.say("STAIR DETAILS", "MERDİVEN DETAYLARI")
    slug = context.say("stairs", "merdiven")
    return Subject(
        slug,
        None,
        title,
        (_SCALE,),
        views,
        notes,
        reinforced=True,
    )


def _views(context: Context, stairs: Sequence[Stair]) -> list[View]:
    stair, names = stairs[0], ", ".join(each.name for each in stairs)
    count = context.say(f" ({len(stairs)} no.)", f" ({len(stairs)} adet)") * (len(stairs) > 1)
    warning = context.warning(stair.name)
    plan = _plan(context, stair)
    _title(context, plan, f"{names}{count}: {context.say('PLAN', 'PLAN')} {warning}")
    views = [View(plan)]
    own = zip(
        context.designed.cage.stairs[stair.name],
        context.designed.stairs.bars[stair.name],
        strict=True,
    )
    for index, (section, bars) in enumerate(own):
        figure, letter = _section(context, stair, section, bars), ascii_uppercase[index]
        kind = context.capitals(KINDS[section.strip.kind])
        _title(context, figure, f"{letter}-{letter}: {kind} ({names}) {warning}")
        every = (context.designed.cage.stairs[each.name][index] for each in stairs)
        views.append(View(figure, [bar for cut in every for bar in (*cut.bars, *cut.crossing)]))
    return views


def _title(context: Context, figure: Figure, words: str) -> None:
    box = figure.box
    heading = symbols.heading(words, context.scale_note(_SCALE), LARGE, max(box.width, 150))
    figure.place(heading, (box.left, box.top + 4 - heading.box.bottom))


def _level_mark(context: Context, stair: Stair, height: float) -> Figure:
    return symbols.level_mark(context.building.elevation(stair.storey) + height - context.datum)


def _plan(context: Context, stair: Stair) -> Figure:
    figure, building = Figure(), context.building
    window = stair.footprint.buffer(_AROUND, join_style="mitre")
    for member in building.members.values():
        near = member.storey == stair.storey and not isinstance(member, Slab)
        if near and member.footprint.intersects(window):
            seen = member.footprint.intersection(window)
            if isinstance(member, Beam):
                for polygon in symbols.polygons(seen):
                    figure.line(symbols.rings(polygon, _SCALE)[0], layers.BEAM, closed=True)
            else:
                symbols.cut_concrete(figure, seen, _SCALE, layers.WALL, pitch=2.0)
    rise, first = building.storeys[stair.storey].height / stair.risers, 1
    for flight in stair.flights:
        _steps(figure, flight, first, rise)
        first += flight.risers
    _walking_line(figure, stair)
    for index, strip in enumerate(stair.strips):
        line = [
            strip.point(s, strip.width / 3) for s in (-_AROUND - 0.1, strip.length + _AROUND + 0.1)
        ]
        figure.line(on_paper(line, _SCALE), layers.CUT_LINE)
        for s in (-_AROUND - 0.2, strip.length + _AROUND + 0.2):
            (x, y), = on_paper([strip.point(s, strip.width / 3)], _SCALE)  # fmt: skip
            figure.text(
                ascii_uppercase[index], (x, y - LARGE / 2), LARGE, "centre", bold=True, others=()
            )
    for landing in stair.landings:
        figure.line(on_paper(landing.outline, _SCALE), _STAIR, closed=True, avoid=True)
        (x, y), = on_paper(landing.footprint.representative_point().coords, _SCALE)  # fmt: skip
        figure.tag(_level_mark(context, stair, landing.height), [(x, y + dy) for dy in (3, -9, 12)])
        figure.text(f"h={notation.cm(landing.thickness)}", (x, y - 14), NORMAL, "centre", others=())
    box, parts = figure.box, [flight.footprint.bounds for flight in stair.flights]
    parts += [landing.footprint.bounds for landing in stair.landings]
    for axis, side_line in enumerate((across(box.bottom - 6), upward(box.left - 6))):
        stops = [part[axis + side] * _MM for part in parts for side in (0, 2)]
        figure.chain(side_line, stops, _SCALE, 4 - 8 * axis)
    return figure


def _steps(figure: Figure, flight: Flight, first: int, rise: float) -> None:
    figure.line(on_paper(flight.footprint.exterior.coords[:-1], _SCALE), _STAIR, closed=True)
    half, angle = flight.width / 2, grid.readable(flight.angle + 90)
    for step in range(flight.risers):
        along = step * flight.going
        figure.line(on_paper([flight.point(along, side) for side in (-half, half)], _SCALE), _STAIR)
        (x, y), = on_paper([flight.point(along + flight.going / 2, 0.15 - half)], _SCALE)  # fmt: skip
        if step < flight.risers - 1:
            figure.text(str(first + step), (x, y - SMALL / 2), SMALL, "centre", others=())
    (x, y), = on_paper([flight.point(flight.length / 2 + flight.going / 2, flight.width / 6)], _SCALE)  # fmt: skip
    words = f"{flight.risers}x{notation.cm(rise)}/{notation.cm(flight.going)}"
    figure.text(words, (x, y - NORMAL / 2), NORMAL, "centre", angle=angle, others=())


def _walking_line(figure: Figure, stair: Stair) -> None:
    """From a dot at the first riser to an arrow at the last."""
    points = [stair.flights[0].start]
    for lower, upper in pairwise(stair.flights):
        points += [lower.point(lower.length + lower.width / 4), upper.point(-upper.width / 4)]
    last = stair.flights[-1]
    figure.line(on_paper([*points, last.end], _SCALE), layers.TEXT, avoid=True)
    figure.circle(on_paper(points, _SCALE)[0], 1.0, layers.TEXT, filled=True)
    head = [last.point(last.length - 0.1, -0.04), last.end, last.point(last.length - 0.1, 0.04)]
    figure.line(on_paper(head, _SCALE), layers.TEXT)


def _section(context: Context, stair: Stair, section: StripSection, bars: StripBars) -> Figure:
    figure, strip = Figure(), section.strip
    figure.line(on_paper(section.outline, _SCALE), layers.CUT, closed=True, avoid=True)
    for bar in section.bars:
        figure.line(on_paper(bar.points, _SCALE), layers.BAR)
    for dot in on_paper(section.dots, _SCALE):
        figure.circle(dot, 0.4, layers.HOOP, filled=True)
    for end, bearing in enumerate(strip.bearings):
        x, out = end * strip.length * _MM, 2 * end - 1
        figure.tag(
            _level_mark(context, stair, bearing.height), [(x + out * 22 - 4, bearing.height * _MM)]
        )
        if bearing.member:
            top, depth = (bearing.height - bearing.thickness) * _MM, 18.0
            far = x + out * 2 * bearing.seat * _MM
            if isinstance(context.building.members[bearing.member], Slab):
                depth = 0.0
            else:
                stub = [(x, top), (x, top - depth), (far, top - depth), (far, top)]
                figure.line(stub, layers.BEAM)
            figure.text(
                bearing.member, ((x + far) / 2, top - depth - 4), SMALL, "centre", others=()
            )
    pieces = strip.pieces if strip.kind == "flight" else strip.pieces[:1]
    for piece in (each for each in pieces if each.last - each.first > _AROUND):
        along = (piece.first + piece.last) / 2
        y = piece.top + piece.slope * (along - piece.first) - piece.thickness * (1 + piece.slope)
        figure.text(
            f"h={notation.cm(piece.thickness)}", (along * _MM, y * _MM - 5), NORMAL, others=()
        )
    box = figure.box
    stops = {0.0, strip.length}
    stops |= {piece.last for piece in strip.pieces if strip.kind == "flight"}
    figure.chain(across(box.bottom - 6), [stop * _MM for stop in stops], _SCALE, 4)
    heights = [bearing.height * _MM for bearing in strip.bearings]
    figure.chain(upward(box.right + 8), heights, _SCALE, 4)
    _pull_out(context, figure, section, bars)
    return figure


def _pull_out(context: Context, figure: Figure, section: StripSection, bars: StripBars) -> None:
    """Each bar under its place, nested so that the sloping ones take little room."""
    highest = max(y for bar in section.bars for _, y in bar.points) * _MM
    drop = figure.box.bottom - 10 - highest
    for bar in sorted(section.bars, key=lambda each: each.role != "top"):
        box, shape = (
            Box.around(on_paper(bar.points, _SCALE)),
            bent_bar(bar.points, _SCALE, layers.BAR),
        )
        figure.place(shape, (box.left, box.top + drop))
        for start, end in pairwise((x, y + drop) for x, y in on_paper(bar.points, _SCALE)):
            figure.placer.avoid_line(start, end)
        longest = max(
            (Segment(*leg) for leg in pairwise(bar.points)),
            key=lambda s: s.length,
        )
        spacing = bars.spacings[bar.role == "top"]
        words = bar_words(bar.count, bar, f"/{notation.cm(spacing / 1000)}" if spacing else "")
        label = symbols.call_out(bar.mark, f"{words} {notation.ROLES[bar.role][context.language]}")
        x, y = on_paper([longest.middle], _SCALE)[0]
        spots = [(x + 6, y + drop - 5.5), (x - label.box.width - 8, y + drop + 4)]
        figure.tag(label, spots[::-1] if bar.role == "top" and box.height > 20 else spots)
        drop -= 20
    for bar in section.crossing:
        words = bar_words(bar.count, bar, f"/{notation.cm(bars.cross.spacing / 1000)}")
        label = symbols.call_out(bar.mark, f"{words} {notation.ROLES[bar.role][context.language]}")
        held = figure.place(label, (0, figure.box.bottom - 7))
        shape = bent_bar(bar.points, _SCALE, layers.HOOP)
        figure.place(shape, (held.right + 6, held.top - shape.box.top))
