"""Places a line's longitudinal bars in elevation, with their anchorages and laps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from bimseismic.codes.ts500.anchorage import lap_length
from bimseismic.designing import records
from bimseismic.designing.beam_lines import Line, Room, anchored, room
from bimseismic.designing.beam_sections import NO_BARS, Face, face
from bimseismic.designing.context import Context, mm
from bimseismic.designing.records import Rule, Sheet
from bimseismic.designing.results import BarGroup, BeamBars
from bimseismic.detailing.cage import Bar, Role
from bimseismic.detailing.shapes import STOCK, Schedule, bent, longest, rounded_up
from bimseismic.model.building import Beam
from bimseismic.model.check import given
from bimseismic.model.text import Text

_ANCHORAGE = Rule(
    "beam.anchorage",
    Text("Anchorage of the bars", "Donatının kenetlenmesi"),
    Text(
        "Lengthen the support along the beam, or enlarge the beam so that thinner bars suffice.",
        "Mesnedi kiriş doğrultusunda büyütün veya daha ince donatı yetecek şekilde kiriş kesitini büyütün.",
    ),
)
_LENGTH = Rule(
    "beam.bar_length",
    Text("Bars lapped only where allowed", "Eklerin izin verilen yerlerde yapılması"),
    Text(
        "No place allows a lap: use couplers or longer stock.",
        "Bindirmeli ek yapılabilecek yer yok: manşon veya özel boy donatı kullanın.",
    ),
)
_RUN = Text("Length available along the beam", "Kiriş doğrultusunda kullanılabilir boy")
_LEG = Text("Length available after the bend", "Bükümden sonra kullanılabilir boy")
_TO_TIP = Text("Length from the support to the hook's end", "Mesnetten kanca ucuna kadar olan boy")

Stretch = tuple[float, float]


@dataclass(eq=False)
class PlacedSpan:
    """A span on its line. Side 0 is towards the line's origin."""

    beam: Beam
    first: int  # the beam's own end that lies on side 0
    bars: BeamBars
    faces: Stretch
    sheet: Sheet
    laps: list[Stretch] = field(default_factory=list)  # that call for close hoops

    @property
    def depth(self) -> float:
        return mm(self.beam.depth)

    @property
    def length(self) -> float:
        return self.faces[1] - self.faces[0]

    def end(self, side: int) -> int:
        return side ^ self.first

    def extra(self, top: bool, side: int | None) -> BarGroup:
        return (
            NO_BARS
            if side is None
            else (self.bars.top_extra if top else self.bars.bottom_extra)[self.end(side)]
        )

    def face(self, top: bool, side: int | None) -> Face:
        bars = self.bars
        return face(
            mm(self.beam.width),
            bars.inset,
            bars.stirrups.legs,
            bars.top if top else bars.bottom,
            self.extra(top, side),
        )

    def level(self, top: bool, side: int | None) -> float:
        """Of the through bars, or of the extra bars on one side."""
        through = (self.bars.top if top else self.bars.bottom).count
        bars = self.face(top, side).bars
        depths = [y for _, y, _ in (bars[:through] if side is None else bars[through:])]
        inward = round(sum(depths) / len(depths))
        return -inward if top else inward - self.depth

    def web_levels(self) -> list[float]:
        rows, inset = self.bars.web.count // 2, self.bars.inset
        return [-inset - (self.depth - 2 * inset) * (i + 1) / (rows + 1) for i in range(rows)]

    def lap_windows(self, bottom: bool) -> list[Stretch]:
        """Clear of the end zones and, for bottom bars, of the middle third."""
        start, end = (
            self.faces[0] + self.bars.stirrups.end_zone,
            self.faces[1] - self.bars.stirrups.end_zone,
        )
        if bottom:
            return [
                (start, self.faces[0] + self.length / 3),
                (self.faces[1] - self.length / 3, end),
            ]
        return [(start, end)]


@dataclass(frozen=True)
class _End:
    x: float
    leg: float = 0.0


@dataclass(frozen=True)
class _Run:
    """Bars from one end to the other, before they are cut to stock lengths."""

    spans: tuple[PlacedSpan, ...]
    role: Role
    group: BarGroup
    level: float
    ends: tuple[_End, _End]

    @property
    def top(self) -> bool:
        return self.role.startswith("top")


class Elevation:
    def __init__(
        self, context: Context, line: Line, spans: Sequence[PlacedSpan], schedule: Schedule
    ) -> None:
        self.context, self.line, self.spans, self.schedule = context, line, spans, schedule

    def _at_tip(self, span: PlacedSpan, side: int, diameter: int, top: bool) -> _End:
        context, out = self.context, 2 * side - 1
        x = span.faces[side] - out * context.cover
        if not top:
            return _End(x)
        l_b, run = context.anchorage(diameter, top=True), span.length - context.cover
        most = span.depth - 2 * context.cover
        span.sheet.add(
            _ANCHORAGE, l_b, given(_TO_TIP, "l", run + most, "mm"), location=records.SPAN
        )
        leg = context.rules.beams.hook_leg(l_b=l_b.result, a=run, phi=diameter).result
        return _End(x, min(rounded_up(leg), most))

    def _anchor(
        self, span: PlacedSpan, side: int, diameter: int, top: bool, usage: float | None = None
    ) -> _End:
        """Ends bars beyond the support's face, and checks that they can."""
        end, out = span.end(side), 2 * side - 1
        space: Room | None = room(self.context, self.line, span.beam, end, top=top)
        if space is None:
            return self._at_tip(span, side, diameter, top)
        if usage is None:
            usage = (span.bars.top_usage if top else span.bars.bottom_usage)[end]
        needs = anchored(self.context, space, diameter, top=top, usage=usage)
        place = (records.START, records.END)[end]
        if needs.least_leg is None:
            run = min(rounded_up(needs.least_run.result), space.run)
            span.sheet.add(
                _ANCHORAGE,
                needs.least_run,
                given(_RUN, "a", space.run, "mm"),
                steps=needs.steps,
                location=place,
            )
            return _End(span.faces[side] + out * run)
        span.sheet.add(
            _ANCHORAGE,
            needs.least_run,
            given(_RUN, "a", space.run, "mm"),
            steps=needs.steps,
            location=place,
        )
        span.sheet.add(
            _ANCHORAGE,
            needs.least_leg,
            given(_LEG, "b", space.leg, "mm"),
            steps=needs.steps,
            location=place,
        )
        leg = needs.least_leg.result
        return _End(span.faces[side] + out * space.run, max(min(rounded_up(leg), space.leg), leg))

    def _cut_off(self, span: PlacedSpan, side: int, top: bool) -> _End:
        """Where the extra bars of one side stop in the span. One that outruns it is anchored."""
        reach = (span.bars.top_reach if top else span.bars.bottom_reach)[span.end(side)]
        far, x = 1 - side, span.faces[side] + (1 - 2 * side) * reach
        carried_on = top and self.line.neighbour(span.beam, span.end(far))
        if reach > span.length - self.context.cover and not carried_on:
            return self._anchor(span, far, span.extra(top, side).diameter, top)
        return _End(x)

    def _extras(self, top: bool) -> list[_Run]:
        role: Role = "top_extra" if top else "bottom_extra"
        runs: list[_Run] = []
        for before, after in zip([None, *self.spans], [*self.spans, None], strict=True):
            shared = before and after and (top or abs(before.depth - after.depth) < 1)
            sides = [(span, side) for span, side in ((before, 1), (after, 0)) if span]
            for sharing in [sides] if shared else [[each] for each in sides]:
                span, side = sharing[0]
                if not (group := span.extra(top, side)).count:
                    continue
                ends = {1 - own: self._cut_off(each, own, top) for each, own in sharing}
                if len(ends) == 1:
                    ends[side] = self._anchor(span, side, group.diameter, top)
                run = _Run(
                    tuple(each for each, _ in sharing),
                    role,
                    group,
                    span.level(top, side),
                    (ends[0], ends[1]),
                )
                if runs and (merged := _merged(runs[-1], run)):
                    runs[-1] = merged
                else:
                    runs.append(run)
        return runs

    def _runs(self) -> list[_Run]:
        first, last, top = self.spans[0], self.spans[-1], self.spans[0].bars.top
        ends = (
            self._anchor(first, 0, top.diameter, True),
            self._anchor(last, 1, top.diameter, True),
        )
        runs = [
            _Run(
                tuple(self.spans),
                "top",
                top,
                min(span.level(True, None) for span in self.spans),
                ends,
            )
        ]
        for span in self.spans:
            bottom, web = span.bars.bottom, span.bars.web
            ends = (
                self._anchor(span, 0, bottom.diameter, False),
                self._anchor(span, 1, bottom.diameter, False),
            )
            runs.append(_Run((span,), "bottom", bottom, span.level(False, None), ends))
            if web.count:
                ends = (
                    self._anchor(span, 0, web.diameter, False, 0.0),
                    self._anchor(span, 1, web.diameter, False, 0.0),
                )
                runs += [
                    _Run((span,), "web", BarGroup(2, web.diameter), round(level), ends)
                    for level in span.web_levels()
                ]
        return runs + self._extras(True) + self._extras(False)

    def _next_lap(self, run: _Run, start: _End, lap: float) -> tuple[PlacedSpan, Stretch] | None:
        """In the middle of the farthest window that a stock bar reaches, or else as far as it goes."""
        limit = start.x + STOCK.result - start.leg
        centred, pushed = [], []
        for span in run.spans:
            for low, high in span.lap_windows(run.role == "bottom"):
                for found, stop in ((centred, (low + high + lap) / 2), (pushed, min(high, limit))):
                    stop = start.x + 10 * ((stop - start.x) // 10)
                    if max(low, start.x + lap) <= stop - lap and stop <= limit:
                        found.append((span, (stop - lap, stop)))
        return (centred or pushed or [None])[-1]

    def _pieces(self, run: _Run) -> list[tuple[_End, _End]]:
        l_b = self.context.anchorage(run.group.diameter, top=run.top).result
        lap = rounded_up(lap_length(r=1.0, l_b=l_b))
        (start, end), pieces = run.ends, []
        while end.x - start.x + start.leg + end.leg > STOCK.result and (
            found := self._next_lap(run, start, lap)
        ):
            span, (low, high) = found
            pieces.append((start, _End(high)))
            start = _End(low)
            idle = [
                span.faces[side] + (1 - 2 * side) * span.bars.hogging_reach[span.end(side)]
                for side in (0, 1)
            ]
            if not (run.top and idle[0] <= low and high <= idle[1]):
                span.laps.append((low, high))
        return [*pieces, (start, end)]

    def bars(self) -> tuple[Bar, ...]:
        bars = []
        stock = replace(STOCK, clause=self.context.rules.beams.lap_clause)
        for run in self._runs():
            y, turn = run.level, -1 if run.top else 1
            if run.role == "web" and y > -run.spans[0].depth / 2:
                turn = -1
            for start, end in self._pieces(run):
                span = next((span for span in run.spans if span.faces[1] > start.x), run.spans[-1])
                shape = bent(
                    (start.x, y + turn * start.leg),
                    (start.x, y),
                    (end.x, y),
                    (end.x, y + turn * end.leg),
                )
                bars.append(
                    self.schedule.add(
                        span.beam.name, run.role, run.group.diameter, run.group.count, shape
                    )
                )
                span.sheet.add(_LENGTH, longest(bars[-1:]), stock)
        return tuple(bars)


def _merged(one: _Run, other: _Run) -> _Run | None:
    """Like bars that overlap in a short span become one, if a stock length allows."""
    if (
        one.group != other.group
        or one.spans[-1] is not other.spans[0]
        or one.ends[1].x < other.ends[0].x
    ):
        return None
    start = min(one.ends[0], other.ends[0], key=lambda end: (end.x, -end.leg))
    end = max(one.ends[1], other.ends[1], key=lambda end: (end.x, end.leg))
    if end.x - start.x + start.leg + end.leg > STOCK.result:
        return None
    return replace(one, spans=one.spans + other.spans[1:], ends=(start, end))
