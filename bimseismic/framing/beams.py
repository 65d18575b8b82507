"""Which beam holds which, and the finished beams of a floor."""

from __future__ import annotations

from collections import defaultdict

from bimseismic.framing.draft import Ledger
from bimseismic.framing.floor import Floor, attachments
from bimseismic.framing.loadpath import unsupported_beams
from bimseismic.framing.plan import PARALLEL, sine, tidy
from bimseismic.framing.spans import Span
from bimseismic.model.building import Beam, BeamEnd, Storey, Wall
from bimseismic.model.geometry import Segment
from bimseismic.model.text import Text

_ON_TORSION = Text(
    "A cantilever that springs from the side of a beam is held only by that beam's torsion.",
    "Bir kirişin yanından çıkan konsol, yalnızca o kirişin burulmasıyla taşınmaktadır.",
)


def holding_order(floor: Floor, storey: Storey, ledger: Ledger) -> dict[Span, int]:
    """Rank the spans so that each is held by supports and by spans of a lower rank.

    A span held at two points comes before a cantilever, so a beam from a column to another beam
    is taken to rest on that beam unless that beam has nothing else to rest on.
    """
    held = set(floor.heads.values()).union(*floor.on_wall.values())
    waiting = list(floor.spans.items)
    ranks: dict[Span, int] = {}
    while waiting:
        ready = [span for span in waiting if len(span.joints & held) > 1]
        ready = ready or [span for span in waiting if any(span.seats)]
        if not ready:
            ready = [span for span in waiting if held.intersection(span.ends)]
            if not ready:
                raise unsupported_beams(waiting, storey, floor.level - 1)
            ledger.assume(_ON_TORSION, *(span.name for span in ready))
        ranks.update(dict.fromkeys(ready, len(ranks)))
        held.update(*(span.joints for span in ready))
        waiting = [span for span in waiting if span not in ranks]
    return ranks


def finished_beams(floor: Floor, ranks: dict[Span, int]) -> list[Beam]:
    meeting: dict[int, list[Span]] = defaultdict(list)
    for span in floor.spans.items:
        for joint in span.joints:
            meeting[joint].append(span)

    def end(span: Span, side: int) -> BeamEnd:
        joint, seat = span.ends[side], span.seats[side]
        assert joint is not None
        if seat:
            at = floor.end_distance(span, side)
            face = max(0.0, at - span.last if side else span.first - at)
            name, bearing = seat.member.name, round(seat.last - seat.first, 9)
            is_wall = isinstance(seat.member, Wall)
            return BeamEnd(joint, "wall" if is_wall else "column", name, round(face, 9), bearing)
        # Of two spans of one rank, only one that runs on past the joint carries the other.
        carriers = [
            other for other in meeting[joint] if ranks[other] < ranks[span] + (joint in other.inner)
        ]
        if not carriers:
            return BeamEnd(joint, "free")
        carrier = min(carriers, key=lambda other: (ranks[other], -other.depth))
        slant = sine(span.line, carrier.line)
        length = floor.end_distance(span, 1) - floor.end_distance(span, 0)
        bearing = min(carrier.width / slant, length / 2) if slant > PARALLEL else 0.0
        return BeamEnd(joint, "beam", carrier.name, round(bearing / 2, 9), round(bearing, 9))

    beams = []
    for span in floor.spans.items:
        first, last = floor.end_distance(span, 0), floor.end_distance(span, 1)
        line = Segment(tidy(span.line.point(first)), tidy(span.line.point(last)))
        inner = {j: d - first for j, d in span.inner.items() if j not in span.ends}
        beams.append(
            Beam(
                line.start,
                line.end,
                name=span.name,
                storey=floor.level - 1,
                source_ids=span.source_ids,
                concrete=span.concrete,
                width=span.width,
                depth=span.depth,
                ends=(end(span, 0), end(span, 1)),
                inner=attachments(inner, line.length),
            )
        )
    return beams
