"""Carries an imported beam on to a support that it stops just short of."""

from __future__ import annotations

from dataclasses import replace

from shapely import LineString

from bimseismic.framing.draft import DraftBeam, DraftColumn, DraftStorey, Ledger
from bimseismic.framing.plan import REACH, TOUCH, Index, extent, strip, tidy
from bimseismic.framing.solids import PLACES
from bimseismic.model.building import Wall
from bimseismic.model.geometry import Segment
from bimseismic.model.text import Text

_WIDEST = 0.5  # m

_CLOSED = Text(
    "A beam that stops up to 50 cm short of a column, wall or beam is carried on to it.",
    "Kolona, perdeye veya kirişe 50 cm'ye kadar yetişmeyen kiriş o elemana uzatılmıştır.",
)

Others = Index[DraftColumn | Wall | DraftBeam]


def close_gaps(storey: DraftStorey, ledger: Ledger) -> None:
    others: Others = Index([*storey.columns, *storey.walls, *storey.beams])
    for index, beam in enumerate(storey.beams):
        before = _gap(beam, Segment(beam.end, beam.start), others)
        after = _gap(beam, beam, others)
        if before or after:
            start, end = (tidy(beam.point(d), PLACES) for d in (-before, beam.length + after))
            storey.beams[index] = replace(beam, start=start, end=end)
            ledger.assume(_CLOSED, *beam.source_ids)


def _gap(beam: DraftBeam, line: Segment, others: Others) -> float:
    """From the line's end to what lies ahead; 0 if it is held already or has nothing near."""
    length = line.length
    tip = LineString([line.point(length, side * (beam.width / 2 - TOUCH)) for side in (-1, 1)])
    if any(other is not beam for other in others.near(tip, REACH - TOUCH)):
        return 0.0
    ahead = strip(line, beam.width - 2 * TOUCH, length, length + _WIDEST)
    hits = [o.footprint.intersection(ahead) for o in others.near(ahead) if o is not beam]
    return min((extent(line, hit)[0] - length for hit in hits if not hit.is_empty), default=0.0)
