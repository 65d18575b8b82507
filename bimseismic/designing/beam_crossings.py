"""Bars that meet in a joint: which pass under which, and whether they clear the column's."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from bimseismic.designing.beam_lines import away, ends_at
from bimseismic.designing.beam_sections import face
from bimseismic.designing.context import Context, mm
from bimseismic.designing.records import Rule, Sheet
from bimseismic.designing.results import BeamBars, ColumnBars
from bimseismic.model.building import Beam, Building
from bimseismic.model.check import Check, given
from bimseismic.model.geometry import turned
from bimseismic.model.text import Text, same

_PASSAGE = Rule(
    "joint.congestion", Text("Beam bars between the column's", "Kiriş donatısının kolon donatıları arasından geçişi"),
    Text(
        "Widen the beam or the column, or give either fewer and thicker bars under [[bars]].",
        "Kirişi veya kolonu genişletin ya da [[bars]] ile daha az sayıda kalın çubuk verin.",
    ),
)  # fmt: skip
_BARS = Text("Bars in the beam's outer layer", "Kirişin dış sırasındaki çubuk sayısı")
_PLACES = Text("Places between the column's bars", "Kolon donatıları arasındaki yer sayısı")
_CLEAR = 25.0  # between bars that lie side by side; bars that cross may touch
_CRANK = 50.0  # mm that an outer bar may be led aside


def crosses(one: Beam, other: Beam) -> bool:
    (ax, ay), (bx, by) = one.direction, other.direction
    return abs(ax * by - ay * bx) > 0.05


def laying_order(beam: Beam) -> float:
    """Beams are laid from the one most nearly along x. The bars of later ones pass under."""
    return round(abs((beam.angle + 89.5) % 180 - 89.5), 1)


def sinking(
    building: Building, beam: Beam, laid: Mapping[str, BeamBars]
) -> dict[bool, tuple[float, ...]]:
    """By face (True for the top) and end, the depth that its bars lose in the support."""
    lost = {top: [0.0, 0.0] for top in (True, False)}
    for end in (0, 1):
        for other, own_end in ends_at(building, beam.ends[end].joint):
            bars = laid.get(other.name)
            if bars is None or not crosses(beam, other) or laying_order(other) > laying_order(beam):
                continue
            over = max(bars.top.diameter, bars.top_extra[own_end].diameter)
            lost[True][end] = max(lost[True][end], over)
            if abs(other.depth - beam.depth) < 0.02:
                under = max(bars.bottom.diameter, bars.bottom_extra[own_end].diameter)
                lost[False][end] = max(lost[False][end], under)
    return {top: tuple(ends) for top, ends in lost.items()}


def congestion_checks(
    context: Context, beams: Mapping[str, BeamBars], columns: Mapping[str, ColumnBars]
) -> list[Check]:
    checks = []
    for column in (c for c in context.building.columns if c.name in columns):
        sheet = Sheet(column.name)
        placed = [(turned((x, y), column.angle), d) for x, y, d in columns[column.name].bars]
        for beam, end in ends_at(context.building, column.head):
            (dx, dy), (x, y), bars = away(beam, end), (beam.start, beam.end)[end], beams[beam.name]
            shift = mm((column.at[1] - y) * dx - (column.at[0] - x) * dy)
            half = mm(beam.width) / 2 - bars.inset + _CRANK
            across = sorted((shift + py * dx - px * dy, d) for (px, py), d in placed)
            solid = [(-half, -half), *((u - d / 2, u + d / 2) for u, d in across if abs(u) < half)]
            gaps = [b[0] - a[1] for a, b in pairwise([*solid, (half, half)])]
            for through, extra, outside in (
                (bars.top, bars.top_extra, bars.top_outside),
                (bars.bottom, bars.bottom_extra, bars.bottom_outside),
            ):
                layer = face(
                    mm(beam.width),
                    bars.inset,
                    bars.stirrups.legs,
                    through,
                    extra[end],
                    outside[end],
                )
                pitch = max(d for *_, d in layer.bars[: layer.outer_count]) + _CLEAR
                places = sum(int((gap + _CLEAR) // pitch) for gap in gaps if gap > 0)
                sheet.add(
                    _PASSAGE,
                    given(_BARS, "n", layer.outer_count),
                    given(_PLACES, "n_max", places, clause="TS 500 9.5.2"),
                    location=same(beam.name),
                )
        checks += sheet.checks()
    return checks
