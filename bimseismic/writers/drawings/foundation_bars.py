"""The foundation's reinforcement: a plan for each layer of a raft or strip, and the details."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely
from shapely import affinity

from bimseismic.designing.foundations.results import DesignedFooting, DesignedGroundBeam
from bimseismic.detailing.cage import Bar
from bimseismic.detailing.foundations import BarSet
from bimseismic.model.building import Column
from bimseismic.model.geometry import Point, Segment, turned
from bimseismic.model.text import listed
from bimseismic.writers import foundation_words as words
from bimseismic.writers import notation
from bimseismic.writers.drawings import grid, layers, symbols
from bimseismic.writers.drawings.canvas import SMALL, Figure, across, on_paper, upward
from bimseismic.writers.drawings.context import Context, Subject, View
from bimseismic.writers.drawings.foundation_cuts import Cut, pointed
from bimseismic.writers.drawings.foundation_layers import (
    called,
    draw_run,
    label_run,
    layer_plans,
    pitch_of,
)
from bimseismic.writers.drawings.foundations import (
    cut_lines,
    plan_scale,
    section_title,
    soil_notes,
)
from bimseismic.writers.drawings.placer import Box

_DETAIL = 20.0
_PAD = 25.0
_EDGE_LENGTH = 4.5  # m of a raft's edge that its detail shows


def _pulled_out(
    context: Context,
    figure: Figure,
    bars: Sequence[Bar],
    scale: float,
    under: Segment | None = None,
) -> None:
    """Each shape once, under the figure, with a length on every leg.

    In an elevation along `under`, each lies below its own place.
    """
    by_mark: dict[int, list[Bar]] = defaultdict(list)
    for bar in bars:
        by_mark[id(bar) if under else bar.mark].append(bar)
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
        pitch = pitch_of(bar) if bar.role in ("edge", "hoop") else 0.0
        label = symbols.call_out(bar.mark, called(context, bar, count, pitch))
        own.tag(label, [(own.box.left, own.box.bottom - 5)])
        if under:
            x, top = under.along(bar.rows[0].origin[:2]) * 1000 / scale + own.box.left, lowest - 1
        elif x > whole.left + 8 and x + own.box.width > max(whole.right, whole.left + 150):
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
    marks = {
        (bar.mark, bar.role, bar.rows[0].origin[2]): (bar, spots)
        for bar, spots in shown.items()
        if id(bar) in wanted
    }
    middle = cut.paper(0, (cut.slabs[0][0].top + cut.slabs[0][0].bottom) / 2)[1]
    over = max(cut.paper(0, part.top)[1] for part, _, _ in cut.slabs) + 6
    under = figure.box.bottom - 5
    width, chosen = cut.paper(cut.line.length, 0)[0], []
    for index, (bar, spots) in enumerate(marks.values()):
        wanted_x = width * (0.15 + 0.6 * index / len(marks))
        chosen.append((min((abs(x - wanted_x), x, z) for x, z in spots)[1:], bar))
    for spot, bar in sorted(chosen, key=lambda pair: -pair[0][0]):
        label = symbols.call_out(bar.mark, called(context, bar, 0, pitch_of(bar)))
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
            line, pitch = draw_run(context, figure, run, bar, share, _PAD)
            drawn.append((line, bar.mark, called(context, bar, run.copies, pitch)))
    for label in drawn:
        label_run(figure, *label)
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
    _pulled_out(context, figure, [bar for bar in bars if bar.role != "hoop"], scale, line)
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
    views = list(layer_plans(context, [own for own in sets if own.footing in names], scale))
    views += _plate_details(context, plates, scale) if plates else ()
    views += [_pad(context, alike, sets) for alike in pads.values()]
    views += [_beam(context, own, scale) for own in design.beams.values()]
    notes = soil_notes(context)
    more = [
        say(
            "One bar is drawn for each row; the thin line across it shows the width that the row covers. Bars along x lie outside those along y. Extra bars lie midway between those of the mesh, in the same layer.",
            "Her sıra için bir çubuk çizilmiştir; onu kesen ince çizgi sıranın kapladığı genişliği gösterir. X yönü donatısı Y yönü donatısının dışında kalır. İlave donatılar aynı sırada, ana donatıların tam ortasına konur.",
        ),
        say(
            "Chairs stand 125 cm apart both ways.",
            "Sehpalar iki yönde 125 cm arayla konur.",
        ),
    ]
    notes += more if plates else []
    notes.append(
        say(
            "Fix the starters before casting; they are scheduled with the columns and walls.",
            "Filizler beton dökümünden önce bağlanacaktır; metrajları kolon ve perde paftalarındadır.",
        )
    )
    title = say("FOUNDATION REINFORCEMENT AND DETAILS", "TEMEL DONATI PLANI VE DETAYLARI")
    slug = say("foundation-reinforcement", "temel-donati-plani")
    scales = (scale, _DETAIL, *[_PAD] * bool(pads))
    return Subject(slug, None, title, scales, views, notes, reinforced=True)
