"""The foundation's reinforcement: a plan for each layer of a raft or strip, and the details."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely
from shapely import affinity

from bimseismic.designing.foundations.results import DesignedFooting, DesignedGroundBeam
from bimseismic.detailing.cage import Bar
from bimseismic.detailing.foundations import BarSet
from bimseismic.detailing.mats import Run
from bimseismic.model.building import Column
from bimseismic.model.geometry import Point, Segment, turned
from bimseismic.model.text import Text, listed
from bimseismic.writers import foundation_words as words
from bimseismic.writers import notation
from bimseismic.writers.drawings import grid, layers, symbols
from bimseismic.writers.drawings.canvas import NORMAL, SMALL, Figure, across, on_paper, upward
from bimseismic.writers.drawings.context import Context, Subject, View
from bimseismic.writers.drawings.formwork import finish_plan
from bimseismic.writers.drawings.foundation_cuts import Cut, pointed
from bimseismic.writers.drawings.foundations import (
    base_plan,
    cut_lines,
    label_beam,
    mark_cut,
    plan_scale,
    section_title,
    soil_notes,
)
from bimseismic.writers.drawings.placer import Box

_DETAIL = 20.0
_PAD = 25.0
_EDGE_LENGTH = 4.5  # m of a raft's edge that its detail shows
_CROWDED = 24  # runs of bars, beyond which each direction has its own plan
_ROLES = {
    "bottom": Text("bottom", "alt"),
    "top": Text("top", "üst"),
    "bottom_extra": Text("bottom, extra", "alt ilave"),
    "top_extra": Text("top, extra", "üst ilave"),
    "edge": Text("edge U-bar", "kenar firketesi"),
    "web": Text("side", "gövde"),
    "chair": Text("chair", "sehpa"),
    "hoop": Text("stirrup", "etriye"),
}


def _called(context: Context, bar: Bar, count: int, spacing: float = 0.0) -> str:
    pitch = f"/{notation.cm(spacing)}" if spacing and count != 1 else ""
    role = _ROLES[bar.role][context.language]
    return f"{count or ''}Ø{bar.diameter}{pitch} L={notation.cm(bar.length)} {role}"


def _pitch(bar: Bar) -> float:
    return round(math.hypot(*bar.rows[0].step), 3) if bar.role not in ("chair", "web") else 0.0


def _draw_run(
    context: Context, figure: Figure, run: Run, bar: Bar, share: float, scale: float
) -> tuple[Segment, float]:
    """One bar with its legs laid flat, and a thin line across all that it stands for."""
    mm, pitch = 1000 / scale, math.hypot(*run.step)
    start, end = on_paper([run.start, run.end], scale)
    first, width = Segment(start, end), (run.copies - 1) * pitch * mm
    hand = 1 if first.direction[0] * run.step[1] - first.direction[1] * run.step[0] > 0 else -1
    at = hand * share * width
    legs = [abs(leg) / scale * (-1 if bar.role.startswith("top") else 1) * hand for leg in run.legs]
    points = [(0, at + legs[0]), (0, at), (first.length, at), (first.length, at + legs[1])]
    figure.line(dict.fromkeys(first.point(*point) for point in points), layers.BAR, avoid=True)
    cross = (
        first.length * (0.12 + 0.1 * share)
        if "extra" not in bar.role
        else min(4.0, first.length / 5)
    )
    if run.copies > 1:
        figure.line([first.point(cross), first.point(cross, hand * width)], layers.MARK, avoid=True)
        for side in (0.0, hand * width):
            figure.line(
                [first.point(cross - 1, side - 1), first.point(cross + 1, side + 1)], layers.BUBBLE
            )
        figure.circle(first.point(cross, at), 0.7, layers.MARK)
    return Segment(first.point(0, at), first.point(first.length, at)), pitch


def _label_run(figure: Figure, line: Segment, mark: int, text: str) -> None:
    angle = grid.readable(line.angle)
    label, (dx, dy) = Figure(), turned((1.0, 0.0), angle)
    flat = symbols.call_out(mark, text)
    radius, width = flat.box.height / 2, flat.box.width
    centre = (radius * dx - NORMAL / 2 * dy, radius * dy + NORMAL / 2 * dx)
    label.circle(centre, radius, layers.MARK)
    label.text(str(mark), (centre[0], centre[1] - SMALL / 2), SMALL, "centre", layer=layers.MARK)
    label.text(text, ((2 * radius + 1) * dx, (2 * radius + 1) * dy), angle=angle, layer=layers.MARK)
    axis = Segment(line.middle, (line.middle[0] + dx, line.middle[1] + dy))
    room = max(line.length - width, 10.0) / 2
    spots = [
        axis.point(shift * room - width / 2, side)
        for side in (1.7, -4.4, 6.5, -9.2)
        for shift in (0, 0.35, -0.35, 0.7, -0.7, 1)
    ]
    figure.tag(label, spots, line.middle)


def _ruler(point: Point, angle: float) -> Segment:
    dx, dy = turned((1.0, 0.0), grid.readable(angle))
    return Segment(point, (point[0] + dx, point[1] + dy))


def _dimension_lap(figure: Figure, first: Segment, second: Segment, scale: float) -> None:
    lap = first.length - first.along(second.start)
    if 0 < lap < first.length and math.dist(first.end, second.start) < lap + 4:
        ruler = _ruler(first.point(first.length, -4.5), first.angle)
        figure.chain(ruler, (0.0, ruler.along(second.start)), scale, 0)


def _set_out(context: Context, figure: Figure, run: Run, scale: float) -> None:
    """A thin frame round a patch, and its first corner measured from the nearest grid lines."""
    far = [(run.copies - 1) * step for step in run.step]
    beyond = [(x + far[0], y + far[1]) for x, y in (run.end, run.start)]
    figure.line(on_paper([run.start, run.end, *beyond], scale), layers.OPENING, closed=True)
    middle = Segment(run.start, beyond[0]).middle
    for end in (run.end, beyond[1]) if run.copies > 1 else (run.end,):
        ruler = _ruler(run.start, Segment(run.start, end).angle)
        lines = [along for along, _ in grid.crossings(context.building.grid, ruler)]
        if lines:
            (dx, dy), mm = ruler.direction, 1000 / scale
            side = -1 if dx * (middle[1] - run.start[1]) > dy * (middle[0] - run.start[0]) else 1
            line = on_paper([ruler.point(along, side * 4 / mm) for along in (0, 1)], scale)
            figure.chain(Segment(*line), (0.0, min(lines, key=abs) * mm), scale, -3 * side)


def _draw_sets(context: Context, figure: Figure, sets: Sequence[BarSet], scale: float) -> None:
    drawn = []
    for own in sets:
        if own.patch:
            _set_out(context, figure, own.runs[0][0], scale)
        before = None
        for index, (run, bar) in enumerate(own.runs):
            # Lapping bars are drawn a little apart, and the two faces and directions further.
            span = max((run.copies - 1) * math.hypot(*run.step) * 1000 / scale, 1.0)
            share = 0.5 if own.patch else 0.36 + 0.04 * own.layer.axis
            share = min(share + index % 2 * 2.0 / span, 1.0)
            line, pitch = _draw_run(context, figure, run, bar, share, scale)
            drawn.append((line, bar.mark, _called(context, bar, run.copies, pitch)))
            if before and run.copies > 5:
                _dimension_lap(figure, before, line, scale)
            before = line
    for line, mark, text in sorted(drawn, key=lambda each: each[0].length):
        _label_run(figure, line, mark, text)


def _bars_of(sets: Sequence[BarSet]) -> list[Bar]:
    return list({id(bar): bar for own in sets for _, bar in own.runs}.values())


def _plans(context: Context, sets: Sequence[BarSet], scale: float) -> Iterator[View]:
    say, design = context.say, context.designed.design.foundation
    faces = {
        "bottom": say("FOUNDATION: BOTTOM BARS", "TEMEL ALT DONATI PLANI"),
        "top": say("FOUNDATION: TOP BARS", "TEMEL ÜST DONATI PLANI"),
    }
    for face, title in faces.items():
        both = [own for own in sets if own.layer.face == face]
        apart = sum(len(own.runs) for own in both) > _CROWDED
        for axis in (0, 1) if apart else (None,):
            if shown := [own for own in both if axis in (None, own.layer.axis)]:
                figure = base_plan(context, scale)
                for letter, line in cut_lines(context):
                    mark_cut(figure, letter, line, scale)
                _draw_sets(context, figure, shown, scale)
                for beam in design.beams.values():
                    label_beam(context, figure, beam.beam, scale)
                way = "" if axis is None else say(" ALONG {}", ", {} YÖNÜ").format("XY"[axis])
                finish_plan(context, figure, title + way, context.scale_note(scale))
                yield View(figure, _bars_of(shown))


def _pulled_out(context: Context, figure: Figure, bars: Sequence[Bar], scale: float) -> None:
    """Each shape once, under the figure, with a length on every leg."""
    by_mark: dict[int, list[Bar]] = defaultdict(list)
    for bar in bars:
        by_mark[bar.mark].append(bar)
    whole = figure.box
    x, top, lowest = whole.left + 8, whole.bottom - 6, whole.bottom
    for alike in by_mark.values():
        bar, own = alike[0], Figure()
        points = on_paper(bar.points, scale)
        own.line(points, layers.HOOP if bar.role == "hoop" else layers.BAR, avoid=True)
        legs = [Segment(a, b) for a, b in pairwise(points)]
        for leg in legs[2:4] if bar.role == "hoop" else legs:
            angle = grid.readable(leg.angle)
            spots = [
                (leg.middle[0] + u, leg.middle[1] + v)
                for u, v in (turned((0, s), angle) for s in (1, -3.2))
            ]
            text = f"{leg.length * scale / 10:.0f}"
            own.text(text, spots[0], SMALL, "centre", angle=angle, others=spots[1:])
        count = sum(each.count for each in alike)
        pitch = _pitch(bar) if bar.role in ("edge", "hoop") else 0.0
        label = symbols.call_out(bar.mark, _called(context, bar, count, pitch))
        own.tag(label, [(own.box.left, own.box.bottom - 5)])
        if x > whole.left + 8 and x + own.box.width > max(whole.right, whole.left + 150):
            x, top = whole.left + 8, lowest - 4
        box = figure.tag(own, [(x - own.box.left, top - own.box.top)])
        x, lowest = box.right + 10, min(lowest, box.bottom)


def _reinforced(context: Context, cut: Cut, named: bool, labelled: Sequence[Bar]) -> Figure:
    figure = Figure()
    cut.draw_concrete(figure, hatched=False)
    members = [*(part.name for part, _, _ in cut.slabs), *(name for name, _ in cut.stubs)]
    own = context.designed.design.foundation.parts
    bars = [
        bar
        for bar in context.bars_of(dict.fromkeys(members))
        if bar.member in own or bar.role in ("starter", "vertical")
    ]
    shown = cut.draw_bars(figure, bars)
    cut.annotate(figure, named)
    wanted = {id(bar) for bar in labelled}
    marks = {bar.mark: (bar, spots) for bar, spots in shown.items() if id(bar) in wanted}
    middle = cut.paper(0, (cut.slabs[0][0].top + cut.slabs[0][0].bottom) / 2)[1]
    over = max(cut.paper(0, part.top)[1] for part, _, _ in cut.slabs) + 6
    under = figure.box.bottom - 5
    width, chosen = cut.paper(cut.line.length, 0)[0], []
    for index, (bar, spots) in enumerate(marks.values()):
        wanted_x = width * (0.15 + 0.6 * index / len(marks))
        chosen.append((min((abs(x - wanted_x), x, z) for x, z in spots)[1:], bar))
    for spot, bar in sorted(chosen, key=lambda pair: -pair[0][0]):
        label = symbols.call_out(bar.mark, _called(context, bar, 0, _pitch(bar)))
        pointed(figure, label, spot, under if spot[1] < middle - 1 else over)
    return figure


def _plate_details(
    context: Context, plates: Sequence[DesignedFooting], scale: float
) -> Iterator[View]:
    """The sections of the plan, and a piece of each footing's edge at a large scale."""
    say, parts = context.say, list(context.designed.design.foundation.parts.values())
    for letter, line in cut_lines(context):
        if (cut := Cut(context, line, parts, scale)).slabs:
            figure, name = _reinforced(context, cut, True, ()), f"{letter}-{letter}"
            section_title(context, figure, say(f"SECTION {name}", f"{name} KESİTİ"), scale)
            yield View(figure)
    for own in plates:
        footing, bars = own.footing, context.bars_of([own.footing.name])
        feet = [context.building.members[name].footprint for name in own.feet]
        foot = min(
            feet,
            key=lambda plan: (
                round(affinity.rotate(plan, -own.angle, (0, 0)).centroid.x),
                -plan.area,
            ),
        )
        dx, dy = turned((1.0, 0.0), own.angle)
        if footing.kind == "strip":  # across it, clear of the feet
            rings = footing.footprint.exterior.coords
            side = max(
                (Segment((a[0], a[1]), (b[0], b[1])) for a, b in pairwise(rings)),
                key=lambda s: s.length,
            )
            dx, dy = turned((1.0, 0.0), grid.readable(side.angle + 90))
            foot = shapely.Point(side.point(min(side.length / 2, 2.5))).buffer(0.01)
        x, y = foot.centroid.coords[0]
        through = Segment((x - 1e3 * dx, y - 1e3 * dy), (x + 1e3 * dx, y + 1e3 * dy))
        pieces = symbols.strings(
            shapely.LineString([through.start, through.end]).intersection(footing.footprint)
        )
        piece = min(pieces, key=foot.distance)
        first, last = sorted(
            through.along((p[0], p[1])) for p in (piece.coords[0], piece.coords[-1])
        )
        line = Segment(
            through.point(first - 0.2), through.point(min(last + 0.2, first + _EDGE_LENGTH))
        )
        figure = _reinforced(context, Cut(context, line, parts, _DETAIL), False, bars)
        others = [bar for bar in bars if bar.role in ("edge", "chair", "web")]
        _pulled_out(context, figure, [bar for bar in others if bar.role != "web"], _DETAIL)
        title = (
            say("{}: EDGE DETAIL", "{} KENAR DETAYI")
            if footing.kind == "raft"
            else say("{}: SECTION", "{} KESİTİ")
        )
        section_title(context, figure, title.format(footing.name), _DETAIL)
        yield View(figure, others)


def _is_lone(own: DesignedFooting) -> bool:
    return own.footing.kind == "pad" and len(own.feet) == 1


def _pad(context: Context, alike: Sequence[DesignedFooting], sets: Sequence[BarSet]) -> View:
    """The first of a set of like pads, in plan and in section."""
    own, figure = alike[0], Figure()
    footing, foot = own.footing, context.building.members[own.feet[0]]
    figure.line(on_paper(footing.outline, _PAD), layers.FOOTING, closed=True, avoid=True)
    symbols.cut_concrete(figure, foot.footprint, _PAD, layers.COLUMN)
    box = Box.around(on_paper(footing.outline, _PAD))
    inner = Box.around(on_paper(foot.footprint.exterior.coords, _PAD))
    if not own.angle:
        figure.chain(across(box.top + 6), (box.left, inner.left, inner.right, box.right), _PAD, -5)
        figure.chain(upward(box.left - 6), (box.bottom, inner.bottom, inner.top, box.top), _PAD, -5)
    drawn = []
    for each in (each for each in sets if each.footing == footing.name):
        for run, bar in each.runs:
            share = (0.12 if each.layer.face == "bottom" else 0.8) + 0.06 * bool(each.patch)
            line, pitch = _draw_run(context, figure, run, bar, share, _PAD)
            drawn.append((line, bar.mark, _called(context, bar, run.copies, pitch)))
    for label in drawn:
        _label_run(figure, *label)
    x, y = foot.at if isinstance(foot, Column) else foot.footprint.centroid.coords[0]
    axis = Segment((x, y), (x + turned((1, 0), own.angle)[0], y + turned((1, 0), own.angle)[1]))
    stops = [axis.along(corner) for corner in footing.outline]
    cut = Cut(
        context,
        Segment(axis.point(min(stops) - 0.2), axis.point(max(stops) + 0.2)),
        [footing],
        _PAD,
    )
    section = _reinforced(context, cut, False, context.bars_of([footing.name]))
    figure.tag(section, [(box.left - 200 / _PAD, figure.box.bottom - 6 - section.box.top)])
    names = [each.footing.name for each in alike]
    size = f"({words.plan_size(own)}, h={notation.cm(footing.thickness)})"
    count = context.say(f", {len(names)} OFF", f", {len(names)} ADET") * (len(names) > 1)
    section_title(
        context, figure, f"{listed(names, 30)} {size}{count} {context.warning(*names)}", _PAD
    )
    return View(figure, context.bars_of(names))


def _beam(context: Context, own: DesignedGroundBeam, scale: float) -> View:
    """Its elevation with the bars pulled out, and beside it its section."""
    beam, design = own.beam, context.designed.design.foundation
    bars = context.bars_of([beam.name])
    figure, line = Figure(), Segment(beam.point(-0.3), beam.point(beam.length + 0.3))
    cut = Cut(context, line, [beam, *(each.footing for each in design.footings.values())], scale)
    cut.draw_concrete(figure, hatched=False)
    cut.draw_bars(figure, bars)
    cut.annotate(figure)
    _pulled_out(context, figure, [bar for bar in bars if bar.role != "hoop"], scale)
    at = min(0.4 * beam.length, 2.0)
    crossing = Segment(beam.point(at, beam.width / 2 + 0.3), beam.point(at, -beam.width / 2 - 0.3))
    cut, section = Cut(context, crossing, [beam], _DETAIL), Figure()
    outline = Box(*cut.paper(0.3, beam.bottom), *cut.paper(0.3 + beam.width, beam.top))
    section.rectangle(outline, layers.CUT)
    cut.draw_bars(section, bars)
    mm = 1000 / _DETAIL
    section.chain(across(beam.bottom * mm - 11), (0.3 * mm, (0.3 + beam.width) * mm), _DETAIL, 5)
    section.chain(upward(0.3 * mm - 10), (beam.bottom * mm, beam.top * mm), _DETAIL, -5)
    rows: tuple[tuple[tuple[int, int], float], ...]
    rows = (
        (own.top, beam.top - 0.1),
        (own.web, beam.top - beam.depth / 2),
        (own.bottom, beam.bottom + 0.07),
    )
    for (count, diameter), level in rows:
        spot: Point = ((0.3 + beam.width) * mm + 2, level * mm)
        section.text(f"{count}Ø{diameter}" * bool(count), spot, others=[])
    _pulled_out(context, section, [bar for bar in bars if bar.role == "hoop"], _DETAIL)
    whole = figure.box
    figure.tag(section, [(whole.right + 8 - section.box.left, whole.top - section.box.top)])
    title = f"{beam.name} {words.beam_size(beam)} {context.warning(beam.name)}"
    box = figure.box
    heading = symbols.heading(title, context.scale_note(scale, _DETAIL), 3.2, 200)
    figure.tag(heading, [(box.left, box.bottom - 3)])
    return View(figure, bars)


def foundation_bars(context: Context) -> Subject | None:
    design, cage, say = context.designed.design.foundation, context.designed.cage, context.say
    if not cage.foundation or not cage.foundation.sets:
        return None
    scale, sets = plan_scale(context), cage.foundation.sets
    designed = [own for own in design.footings.values() if own.layers]
    plates = [own for own in designed if not _is_lone(own)]
    pads: dict[tuple[object, ...], list[DesignedFooting]] = defaultdict(list)
    for own in filter(_is_lone, designed):
        footing, foot = own.footing, context.building.members[own.feet[0]].footprint
        place = (
            round(a - b, 2) for a, b in zip(foot.bounds, footing.footprint.bounds, strict=True)
        )
        marks = ((bar.mark, bar.count) for bar in context.bars_of([footing.name]))
        pads[words.plan_size(own), footing.top, footing.thickness, *place, *marks].append(own)
    names = {own.footing.name for own in plates}
    views = list(_plans(context, [own for own in sets if own.footing in names], scale))
    views += _plate_details(context, plates, scale) if plates else ()
    views += [_pad(context, alike, sets) for alike in pads.values()]
    views += [_beam(context, own, scale) for own in design.beams.values()]
    notes = [
        *soil_notes(context),
        say(
            "One bar is drawn for each row; the thin line across it shows the width that the row covers. Bars along x lie outside those along y. Extra bars lie midway between those of the mesh, in the same layer.",
            "Her sıra için bir çubuk çizilmiştir; onu kesen ince çizgi sıranın kapladığı genişliği gösterir. X yönü donatısı Y yönü donatısının dışında kalır. İlave donatılar aynı sırada, temel donatılarının tam ortasına konur.",
        ),
        say(
            "Chairs stand 125 cm apart both ways. Fix the starters before casting; they are scheduled with the columns and walls.",
            "Sehpalar iki yönde 125 cm arayla konur. Filizler beton dökümünden önce bağlanacaktır; metrajları kolon ve perde paftalarındadır.",
        ),
    ]
    title = say("FOUNDATION REINFORCEMENT AND DETAILS", "TEMEL DONATI PLANI VE DETAYLARI")
    slug = say("foundation-reinforcement", "temel-donati-plani")
    scales = (scale, _DETAIL, *[_PAD] * bool(pads))
    return Subject(slug, 0, title, scales, views, notes, reinforced=True)
