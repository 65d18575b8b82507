"""Places a line's longitudinal bars in elevation, with their anchorages and laps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from bimseismic.codes.ts500.anchorage import lap_length
from bimseismic.designing import records
from bimseismic.designing.beam_lines import Anchorage, Line, anchored, room, room_alone
from bimseismic.designing.context import Context, mm
from bimseismic.designing.records import Rule
from bimseismic.designing.results import BarGroup
from bimseismic.detailing.beam_spans import PlacedSpan, Stretch
from bimseismic.detailing.cage import Bar, Role, Row
from bimseismic.detailing.shapes import STOCK, Schedule, bent, longest, rounded_up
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
    side: int | None = None  # of the first span, for extra bars

    @property
    def top(self) -> bool:
        return self.role.startswith("top")


def _ended(span: PlacedSpan, side: int, needs: Anchorage, diameter: int) -> _End:
    """Ends bars beyond the support's face, and checks that there is room for that."""
    space, out, place = needs.room, 2 * side - 1, (records.START, records.END)[span.end(side)]
    span.sheet.add(
        _ANCHORAGE,
        needs.least_run,
        given(_RUN, "a", space.run, "mm"),
        steps=needs.steps,
        location=place,
    )
    if needs.least_leg is None:
        return _End(span.faces[side] + out * min(rounded_up(needs.least_run.result), space.run))
    span.sheet.add(
        _ANCHORAGE,
        needs.least_leg,
        given(_LEG, "b", space.leg, "mm"),
        steps=needs.steps,
        location=place,
    )
    leg = needs.least_leg.result
    bend = span.faces[side] + out * (space.run - diameter / 2)  # the run is to the leg's outside
    return _End(bend, max(min(rounded_up(leg), space.leg), leg))


class Elevation:
    def __init__(
        self, context: Context, line: Line, spans: Sequence[PlacedSpan], schedule: Schedule
    ) -> None:
        self.context, self.line, self.spans, self.schedule = context, line, spans, schedule

    def _at_tip(self, span: PlacedSpan, side: int, diameter: int, top: bool) -> _End:
        context, out = self.context, 2 * side - 1
        x = span.faces[side] - out * (context.cover + diameter / 2)
        if not top:
            return _End(x)
        l_b, run = context.anchorage(diameter, top=True), span.length - context.cover
        most = span.depth - context.cover - span.bars.inset - diameter / 2
        span.sheet.add(
            _ANCHORAGE, l_b, given(_TO_TIP, "l", run + most, "mm"), location=records.SPAN
        )
        leg = context.rules.beams.hook_leg(l_b=l_b.result, a=run, phi=diameter).result
        return _End(x, min(rounded_up(leg), most))

    def _anchor(
        self, span: PlacedSpan, side: int, diameter: int, top: bool, usage: float | None = None
    ) -> _End:
        end = span.end(side)
        space = room(self.context, self.line, span.beam, end, top=top)
        if space is None:
            return self._at_tip(span, side, diameter, top)
        if usage is None:
            usage = (span.bars.top_usage if top else span.bars.bottom_usage)[end]
        needs = anchored(self.context, space, diameter, top=top, usage=usage)
        return _ended(span, side, needs, diameter)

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
                    side,
                )
                if runs and (merged := _merged(runs[-1], run, self.schedule.stock(group.diameter))):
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
        """In the middle of the farthest window within a stock length, or else off its middle."""
        limit = start.x + self.schedule.stock(run.group.diameter) - start.leg
        centred: list[tuple[PlacedSpan, Stretch]] = []
        pushed: list[tuple[PlacedSpan, Stretch]] = []
        for span in run.spans:
            for low, high in span.lap_windows(run.role == "bottom"):
                for found, stop in ((centred, (low + high + lap) / 2), (pushed, min(high, limit))):
                    stop = start.x + 10 * ((stop - start.x) // 10)
                    if max(low, start.x + lap) <= stop - lap and stop <= limit:
                        found.append((span, (stop - lap, stop)))
        return next(reversed(centred or pushed), None)

    def _next_break(self, run: _Run, start: _End) -> tuple[_End, _End] | None:
        """Both ends in the farthest joint that can anchor top bars from either side."""
        diameter = run.group.diameter
        for pair in reversed(list(pairwise(run.spans if run.role == "top" else ()))):
            rooms = [room_alone(self.context, s.beam, s.end(1 - i)) for i, s in enumerate(pair)]
            left, right = rooms
            if not (left and right and start.x < pair[0].faces[0]):
                continue
            needs = [
                anchored(self.context, r, diameter, top=True, usage=1.0) for r in (left, right)
            ]
            length = pair[0].faces[1] - start.x + start.leg + needs[0].length + 20
            if length <= self.schedule.stock(diameter) and all(need.fits for need in needs):
                return _ended(pair[0], 1, needs[0], diameter), _ended(
                    pair[1], 0, needs[1], diameter
                )
        return None

    def _pieces(self, run: _Run) -> list[tuple[_End, _End]]:
        l_b = self.context.anchorage(run.group.diameter, top=run.top).result
        lap = rounded_up(lap_length(r=1.0, l_b=l_b))
        (start, end), pieces = run.ends, []
        while end.x - start.x + start.leg + end.leg > self.schedule.stock(run.group.diameter):
            if found := self._next_lap(run, start, lap):
                span, (low, high) = found
                cut = (_End(high), _End(low))
                reaches = [span.bars.hogging_reach[span.end(side)] for side in (0, 1)]
                idle = span.faces[0] + reaches[0] <= low and high <= span.faces[1] - reaches[1]
                if not (run.top and idle):
                    span.laps.append((low, high))
            elif broken := self._next_break(run, start):
                cut = broken
            else:
                break
            pieces.append((start, cut[0]))
            start = cut[1]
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
                rows = _rows(run, (start.x, end.x))
                bars.append(
                    self.schedule.add(
                        span.beam.name, run.role, run.group.diameter, run.group.count, shape, rows
                    )
                )
                span.sheet.add(_LENGTH, longest(bars[-1:]), stock)
        return tuple(bars)


def _rows(run: _Run, stretch: Stretch) -> list[Row]:
    """Bars that run through several spans lie as the narrowest has them."""
    passed = [s for s in run.spans if s.faces[0] < stretch[1] and s.faces[1] > stretch[0]]
    span = min(passed or run.spans, key=lambda each: (each.beam.width, -each.bars.inset))
    if run.role == "web":
        beside = mm(span.beam.width) / 2 - span.bars.inset - run.group.diameter / 2
        return [span.row(-beside), span.row(beside)]
    return span.rows(
        run.top, run.side if run.side is None or span is run.spans[0] else 0, run.level
    )


def _merged(one: _Run, other: _Run, stock: float) -> _Run | None:
    """Like bars that overlap in a short span become one, if a stock length allows."""
    if (
        one.group != other.group
        or one.spans[-1] is not other.spans[0]
        or one.ends[1].x < other.ends[0].x
    ):
        return None
    start = min(one.ends[0], other.ends[0], key=lambda end: (end.x, -end.leg))
    end = max(one.ends[1], other.ends[1], key=lambda end: (end.x, end.leg))
    if end.x - start.x + start.leg + end.leg > stock:
        return None
    return replace(one, spans=one.spans + other.spans[1:], ends=(start, end))
