"""A line of beams as it is drawn: supports, bars, hoop zones and sections."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from bimseismic.designing.beam_lines import Line, away
from bimseismic.designing.beam_sections import spread
from bimseismic.designing.context import Context, mm
from bimseismic.designing.records import Sheet
from bimseismic.designing.results import BeamBars
from bimseismic.detailing.beam_bars import Elevation
from bimseismic.detailing.beam_diagonals import diagonal_bars
from bimseismic.detailing.beam_spans import PlacedSpan
from bimseismic.detailing.cage import Bar, BeamLine, HoopZone, LineSupport, SectionView, Span
from bimseismic.detailing.shapes import Schedule, cross_tie, hoop, metres, rounded_up, view
from bimseismic.model.building import Building
from bimseismic.model.check import Check
from bimseismic.model.geometry import Segment

_TIES_APART = 600.0  # up the web
_Zone = tuple[float, float, float]  # its first hoop, its last, and the spacing


def _place(building: Building, line: Line, design: Mapping[str, BeamBars]) -> list[PlacedSpan]:
    spans: list[PlacedSpan] = []
    x = 0.0
    for beam, first in line.spans:
        if spans:
            last = spans[-1]
            along = last.beam.along((beam.start, beam.end)[first])
            x += -along if last.first else along - last.beam.length
        start = x + beam.ends[first].face
        faces = (mm(start), mm(start + max(beam.clear_span, 1e-3)))
        own = Segment(beam.end, beam.start) if first else beam
        axis, floor = Segment(own.point(-x), own.point(1 - x)), building.elevation(beam.storey + 1)
        spans.append(
            PlacedSpan(beam, first, design[beam.name], faces, Sheet(beam.name), axis, floor)
        )
        x += beam.length
    return spans


def _supports(spans: Sequence[PlacedSpan]) -> tuple[LineSupport, ...]:
    supports = []
    for before, after in zip([None, *spans], [*spans, None], strict=True):
        sides = [(span, side) for span, side in ((before, 1), (after, 0)) if span]
        for span, side in sides:
            end = span.beam.ends[span.end(side)]
            if end.support != "free":
                far = (
                    after.faces[0]
                    if before and after and side
                    else span.faces[side] + (2 * side - 1) * mm(end.bearing)
                )
                low, high = sorted((span.faces[side], far))
                supports.append(LineSupport(end.member, end.support, (metres(low), metres(high))))
                break
    return tuple(supports)


def _hoop_zones(context: Context, span: PlacedSpan) -> tuple[HoopZone, ...]:
    stirrups, rules = span.bars.stirrups, context.rules.beams
    off = min(rules.first_hoop, span.length / 2)
    first, last = span.faces[0] + off, span.faces[1] - off
    end, middle = stirrups.spacing_end, stirrups.spacing_mid
    length = rounded_up(stirrups.end_zone - off, end)
    at_lap = min(10 * (rules.lap_spacing(h=span.depth).result // 10), middle)
    wanted = [(first, min(first + length, last), end), (max(last - length, first), last, end)]
    wanted += [(low, high, at_lap) for low, high in span.laps]
    for hanger in span.bars.hangers:
        low, high = sorted((span.along(hanger.first), span.along(hanger.last)))
        low, high = min(max(low, first), last), max(min(high, last), first)
        wanted += [(low, high, hanger.spacing)] if hanger.spacing < middle else []
    close: list[_Zone] = []
    for low, high, spacing in sorted(
        [(first, last, end)] if end == middle and len(wanted) == 2 else wanted
    ):
        if close and low <= close[-1][1] + 2 * middle:
            close[-1] = (close[-1][0], max(high, close[-1][1]), min(spacing, close[-1][2]))
        else:
            close.append((low, high, spacing))

    def zone(low: float, high: float, count: int, spacing: float) -> HoopZone:
        return HoopZone(metres(low), metres(high), count, stirrups.diameter, metres(spacing))

    zones = []
    for i, (low, high, spacing) in enumerate(close):
        if i:
            previous = close[i - 1][1]
            gaps = math.ceil((low - previous) / middle - 1e-6)
            step = (low - previous) / gaps
            zones.append(zone(previous + step, low - step, gaps - 1, middle))
        zones.append(zone(low, high, math.ceil((high - low) / spacing - 1e-6) + 1, spacing))
    return tuple(zones)


def _links(
    context: Context, span: PlacedSpan, zones: Sequence[HoopZone], schedule: Schedule
) -> list[Bar]:
    bars, rules, name = span.bars, context.rules, span.beam.name
    tie, legs = bars.stirrups.diameter, bars.stirrups.legs
    width, height = mm(span.beam.width) - 2 * context.cover, span.depth - 2 * context.cover
    count = sum(zone.count for zone in zones)
    rows = [
        span.section_row(z.first, z.count, (z.last - z.first) / max(z.count - 1, 1)) for z in zones
    ]
    shape = hoop(context, tie, (0.0, 0.0), (width, height))
    links = [schedule.add(name, "hoop", tie, count, shape, rows)]
    for x, _, held in span.face(True, None).bars[1 : legs - 1]:
        shape = cross_tie(context, tie, 1, (x, 0.0), height, held, -1 if x > 0 else 1)
        links.append(schedule.add(name, "cross_tie", tie, count, shape, rows))
    levels = span.web_levels()
    tied = min(len(levels), math.ceil(height / _TIES_APART))
    for index in spread(len(levels) + 2, tied + 2)[1:-1]:
        along = math.ceil(span.length / rules.beams.web_tie_spacing) + 1
        row = span.section_row(
            zones[0].first, along, (zones[-1].last - zones[0].first) / (along - 1)
        )
        centre = (0.0, levels[index - 1] + span.depth / 2)
        shape = cross_tie(context, tie, 0, centre, width, bars.web.diameter)
        links.append(schedule.add(name, "cross_tie", tie, along, shape, [row]))
    return links


def _sections(span: PlacedSpan, links: list[Bar]) -> tuple[tuple[float, SectionView], ...]:
    width, half, web = mm(span.beam.width), span.depth / 2, span.bars.web
    beside = width / 2 - span.bars.inset - web.diameter / 2
    webs = [
        (side * beside, level + half, web.diameter)
        for level in span.web_levels()
        for side in (-1, 1)
    ]
    near = min(250.0, span.length / 5)
    cuts: dict[SectionView, tuple[float, float]] = {}
    for side, x in (
        (0, span.faces[0] + near),
        (1, span.faces[1] - near),
        (None, sum(span.faces) / 2),
    ):
        top, bottom = span.face(True, side), span.face(False, side)
        dots = [(u, half - v, d) for u, v, d in top.bars] + [
            (u, v - half, d) for u, v, d in bottom.bars
        ]
        cuts.setdefault(
            view((width, span.depth), sorted(dots + webs), links), (-top.area - bottom.area, x)
        )
    return tuple((metres(x), cut) for cut, (_, x) in sorted(cuts.items(), key=lambda item: item[1]))


def detail_line(
    context: Context, line: Line, design: Mapping[str, BeamBars], schedule: Schedule
) -> tuple[BeamLine, list[Check]]:
    context = context.of(line.spans[0][0], line.members(context.building))
    placed = _place(context.building, line, design)
    bars = Elevation(context, line, placed, schedule).bars()
    spans = []
    for span in placed:
        zones = _hoop_zones(context, span)
        links = _links(context, span, zones, schedule)
        if span.bars.diagonals:
            crossing, hoops = diagonal_bars(context, span, span.bars.diagonals, schedule)
            bars += (*crossing, hoops)
        spans.append(
            Span(
                span.beam.name,
                (metres(span.faces[0]), metres(span.faces[1])),
                zones,
                _sections(span, links),
            )
        )
    beam, first = line.spans[0]
    drawn = BeamLine(
        beam.storey,
        (beam.start, beam.end)[first],
        away(beam, first),
        tuple(spans),
        _supports(placed),
        bars,
    )
    return drawn, [check for span in placed for check in span.sheet.checks()]
