"""The bars of each strip of a stair, in its long section: x along it, y up from the floor."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from bimseismic.codes.ts500.anchorage import hook_leg, reduced_anchorage
from bimseismic.designing import records
from bimseismic.designing.context import Context, mm
from bimseismic.designing.records import Rule, Sheet
from bimseismic.designing.results import BarGroup
from bimseismic.designing.stairs import KINDS, StairsDesign, StripBars
from bimseismic.detailing.cage import Bar, Role, Row, StripSection
from bimseismic.detailing.shapes import STOCK, Schedule, bent, hoop, longest, metres, rounded_up
from bimseismic.model.check import Check, given
from bimseismic.model.geometry import Point, Ring
from bimseismic.model.stairs import Stair, Strip
from bimseismic.model.text import Text

_ANCHORAGE = Rule(
    "stair.anchorage", Text("Anchorage in the support", "Mesnette kenetlenme"),
    Text("Widen or deepen what the stair bears on.", "Merdivenin oturduğu elemanı genişletin veya derinleştirin."),
)  # fmt: skip
_LENGTH = Rule(
    "stair.bar_length", Text("Bars within a stock length", "Çubukların boy demirden kesilebilmesi"),
    Text("Support the stair between its ends.", "Merdivene ara mesnet koyun."),
)  # fmt: skip
_AVAILABLE = Text("Length available", "Kullanılabilir boy")
_SHOWN = 600.0  # mm of a support that the section shows


class _Line(NamedTuple):
    level: float  # at x = 0
    slope: float

    def at(self, x: float) -> Point:
        return (x, self.level + self.slope * x)

    def meets(self, other: _Line) -> float:
        return (other.level - self.level) / (self.slope - other.slope)


class _Plate(NamedTuple):
    top: _Line
    thickness: float

    def face(self, top: bool, inset: float = 0.0) -> _Line:
        depth = inset if top else self.thickness - inset
        return self.top._replace(level=self.top.level - depth * math.hypot(1, self.top.slope))


def _path(lines: Sequence[_Line], first: float, last: float) -> list[Point]:
    """Along each line in turn, from one x to another in either direction."""
    stops = [first, *(a.meets(b) for a, b in pairwise(lines)), last]
    low, high = sorted((first, last))
    points: list[Point] = []
    for line, ends in zip(lines, pairwise(stops), strict=True):
        start, end = (min(max(x, low), high) for x in ends)
        if (end - start) * (last - first) > 0:
            points += [line.at(end)] if points else [line.at(start), line.at(end)]
    return points


class _Section:
    def __init__(
        self, context: Context, stair: Stair, strip: Strip, bars: StripBars, schedule: Schedule
    ) -> None:
        self.context, self.stair, self.strip = context, stair, strip
        self.bars, self.schedule = bars, schedule
        self.length = mm(strip.length)
        flat = [_Plate(_Line(mm(b.height), 0.0), mm(b.thickness)) for b in strip.bearings]
        own = [
            _Plate(_Line(mm(p.top) - p.slope * mm(p.first), p.slope), mm(p.thickness))
            for p in strip.pieces
        ]
        self.plates: list[_Plate] = []
        for plate in (flat[0], *own, flat[1]):
            if self.plates and self.plates[-1].top.slope == plate.top.slope:
                plate = min(self.plates.pop(), plate, key=lambda each: each.thickness)
            self.plates.append(plate)

    def _row(self, x: float, across: float, y: float = 0.0) -> Row:
        (px, py), (dx, dy) = self.strip.point(metres(x), metres(across)), self.strip.direction
        floor = self.context.building.elevation(self.stair.storey)
        return Row((px, py, floor + metres(y)), (dx, dy, 0.0), (0.0, 0.0, 1.0))

    def _end(self, sheet: Sheet, end: int, bars: BarGroup, top: bool) -> tuple[float, float]:
        """Where the bars stop in a support, and their leg: down if positive."""
        bearing, cover = self.strip.bearings[end], self.context.cover
        inset = self.bars.inset + bars.diameter / 2
        # Bottom bars are idle at a simple support, so half of the length serves them.
        l_b = self.context.anchorage(bars.diameter).result
        needed = reduced_anchorage.explain(u=float(top), l_b=l_b)
        needed_length = max(needed.result, 20 * bars.diameter)
        room = mm(bearing.reach) - cover - bars.diameter / 2
        down = mm(bearing.depth) - cover - (inset if top else mm(bearing.thickness) - inset)
        most = max(down, mm(bearing.thickness) - 2 * inset)
        on_the_stair = bearing.member is None and bearing.height > 0
        run, leg = room if on_the_stair else min(room, rounded_up(1.4 * l_b, 50)), 0.0
        if run < needed_length:
            leg = min(rounded_up(hook_leg(l_b=needed_length, a=run, phi=bars.diameter)), most)
        sheet.add(
            _ANCHORAGE, given(needed.title, "l_b", needed_length, "mm", needed.clause),
            given(_AVAILABLE, "l", run + leg, "mm"), location=(records.START, records.END)[end],
        )  # fmt: skip
        return (self.length + run if end else -run), (leg if top or leg <= down else -leg)

    def _shapes(self, sheet: Sheet, bars: BarGroup, top: bool) -> Iterator[list[Point]]:
        """A bar that would pull out of a re-entrant corner crosses to the far face instead."""
        inset = self.bars.inset + bars.diameter / 2
        own, far = ([p.face(side, inset) for p in self.plates] for side in (top, not top))
        (first, first_leg), (last, last_leg) = (self._end(sheet, end, bars, top) for end in (0, 1))
        l_b = self.context.anchorage(bars.diameter).result
        breaks = [i for i in range(1, len(own)) if (own[i].slope > own[i - 1].slope) == top]
        for low, high in pairwise([0, *breaks, len(own)]):
            lines, start, stop = own[low:high], first, last
            if low:
                corner = own[low - 1].meets(own[low])
                if corner > self.length - l_b / 2 and high == len(own):
                    continue  # the corner lies at the support, whose own bars serve
                lines = [far[low - 1], *lines]
                start = max(corner - l_b, first)
            if high < len(own):
                corner = own[high - 1].meets(own[high])
                if corner < l_b / 2 and not low:
                    continue
                lines, stop = [*lines, far[high]], min(corner + l_b, last)
            points = _path(lines, start, stop)
            if start == first and first_leg:
                points.insert(
                    0, (first, points[0][1] - first_leg * (1 if not low or not top else -1))
                )
            if stop == last and last_leg:
                points.append(
                    (last, points[-1][1] - (abs(last_leg) if high < len(own) else last_leg))
                )
            yield points

    def main_bars(self, sheet: Sheet) -> Iterator[Bar]:
        half = mm(self.strip.width) / 2 - max(self.bars.inset, self.context.cover)
        for bars, top in ((self.bars.bottom, False), (self.bars.top, True)):
            reach, (dx, dy) = half - bars.diameter / 2, self.strip.direction
            step = metres(2 * reach / (bars.count - 1))
            row = self._row(0.0, -reach)._replace(
                copies=bars.count, step=(-dy * step, dx * step, 0.0)
            )
            for points in self._shapes(sheet, bars, top):
                role: Role = "top" if top else "bottom"
                yield self.schedule.add(
                    self.stair.name, role, bars.diameter, bars.count, bent(*points), [row]
                )

    def crossing_bars(self) -> tuple[list[Bar], list[Point]]:
        """A landing that spans by itself and the flights' bars on it are each other's."""
        strip, cross, cover = self.strip, self.bars.cross, self.context.cover
        (dx, dy), width = strip.direction, mm(strip.width) - 2 * cover
        rows, dots = [], []
        pieces = [p for p in strip.pieces if p.dead and strip.kind != "landing"]
        for piece in pieces:
            plate = _Plate(
                _Line(mm(piece.top) - piece.slope * mm(piece.first), piece.slope),
                mm(piece.thickness),
            )
            faces = [plate.face(False, plate.thickness / 2)]
            if strip.kind == "flight":
                inner = self.bars.inset + cross.diameter / 2
                groups = ((False, self.bars.bottom), (True, self.bars.top))
                faces = [plate.face(top, inner + bars.diameter) for top, bars in groups]
            run = mm(piece.last - piece.first)
            count = math.ceil(run * math.hypot(1, piece.slope) / cross.spacing)
            step = run / count
            for face in faces:
                x, y = face.at(mm(piece.first) + step / 2)
                along = (metres(step * dx), metres(step * dy), metres(step * piece.slope))
                rows.append(
                    self._row(x, 0.0, y)._replace(x=(-dy, dx, 0.0), copies=count, step=along)
                )
                dots += [face.at(x + i * step) for i in range(count)]
        if not rows:
            return [], []
        shape = bent((-width / 2, 0.0), (width / 2, 0.0))
        if strip.kind == "beam":
            size = (width, mm(strip.pieces[0].thickness) - 2 * cover)
            shape = hoop(self.context, cross.diameter, (0.0, 0.0), size)
        count = sum(row.copies for row in rows)
        role: Role = "hoop" if strip.kind == "beam" else "distribution"
        return [self.schedule.add(self.stair.name, role, cross.diameter, count, shape, rows)], dots

    def outline(self) -> Ring:
        first, last = (
            min(mm(b.reach), _SHOWN if b.member else math.inf) for b in self.strip.bearings
        )
        ends = (-first, self.length + last)
        under = _path([plate.face(False) for plate in self.plates], *ends)
        over = [(ends[0], self.plates[0].top.level)]
        rise = mm(self.context.building.storeys[self.stair.storey].height) / self.stair.risers
        for piece in (p for p in self.strip.pieces if p.slope):
            going = rise / piece.slope
            for step in range(round(mm(piece.last - piece.first) / going) + 1):
                x, y = mm(piece.first) + step * going, mm(piece.top) + step * rise
                over += [(x, y), (x, y + rise)]
        over.append((ends[1], self.plates[-1].top.level))
        return tuple((metres(x), metres(y)) for x, y in (*under, *reversed(over)))


def detail_stairs(
    context: Context, design: StairsDesign, schedule: Schedule
) -> tuple[dict[str, tuple[StripSection, ...]], tuple[Check, ...]]:
    sections, checks = {}, []
    for stair in (each for each in context.building.stairs if each.name in design.bars):
        sheet, own = Sheet(stair.name), []
        for strip, bars in zip(stair.strips, design.bars[stair.name], strict=True):
            section = _Section(context, stair, strip, bars, schedule)
            main, (crossing, dots) = tuple(section.main_bars(sheet)), section.crossing_bars()
            sheet.add(
                _LENGTH,
                longest(main),
                replace(STOCK, clause="TS 500 9.2"),
                location=KINDS[strip.kind],
            )
            placed = tuple((metres(x), metres(y)) for x, y in dots)
            own.append(StripSection(strip, section.outline(), main, tuple(crossing), placed))
        sections[stair.name] = tuple(own)
        checks += sheet.checks()
    return sections, tuple(checks)
