"""A coupling beam's two bundles, in the elevation of its line."""

from __future__ import annotations

import math

from bimseismic.designing.context import USUAL_HOOP, Context, mm
from bimseismic.designing.results import Diagonals
from bimseismic.detailing.beam_spans import PlacedSpan
from bimseismic.detailing.cage import Bar, Row
from bimseismic.detailing.shapes import Schedule, bent, hoop, metres
from bimseismic.model.building import Wall


def diagonal_bars(
    context: Context, span: PlacedSpan, diagonals: Diagonals, schedule: Schedule
) -> tuple[list[Bar], Bar]:
    """The bars of each bundle, and the hoops of both."""
    bars, pitch, name = diagonals.bars, diagonals.pitch, span.beam.name
    length = math.hypot(span.length, diagonals.rise)
    cos, sin = span.length / length, diagonals.rise / length
    layers = bars.count // 2
    size = [n * pitch + bars.diameter + 2 * diagonals.hoop for n in (1, layers - 1)]
    copies = int(length // diagonals.spacing) + 1
    crossing, hoop_rows = [], []
    for high in (0, 1):
        out, across = 2 * high - 1, (2 * high - 1) * size[0] / 2
        low_end = (span.faces[1 - high], -(span.depth + diagonals.rise) / 2)
        high_end = (span.faces[high], low_end[1] + diagonals.rise)
        beyond = diagonals.anchorage
        # With no wall above, the bars bend level and run along its top.
        slope = sin if _wall_goes_on(context, span, high) else 0.0
        shape = bent(
            (low_end[0] - out * beyond * cos, low_end[1] - beyond * sin),
            *([] if slope else [high_end]),
            (high_end[0] + out * beyond * math.sqrt(1 - slope**2), high_end[1] + beyond * slope),
        )
        rows = [
            span.row(across + side * pitch / 2, (layer - (layers - 1) / 2) * pitch / cos)
            for side in (-1, 1)
            for layer in range(layers)
        ]
        crossing.append(schedule.add(name, "diagonal", bars.diameter, bars.count, shape, rows))
        (x, y), (dx, dy) = span.axis.point(metres(low_end[0]), metres(across)), span.axis.direction
        step = metres(length) / max(copies - 1, 1)
        hoop_rows.append(
            Row(
                (x, y, span.floor + metres(low_end[1])),
                (-dy, dx, 0.0),
                (-out * sin * dx, -out * sin * dy, cos),
                copies,
                (out * cos * dx * step, out * cos * dy * step, sin * step),
            )
        )
    shape = hoop(context, diagonals.hoop, (0.0, 0.0), (size[0], size[1]))
    return crossing, schedule.add(name, "hoop", diagonals.hoop, 2 * copies, shape, hoop_rows)


def _wall_goes_on(context: Context, span: PlacedSpan, side: int) -> bool:
    wall = context.building.members.get(span.beam.ends[span.end(side)].member or "")
    above = context.walls_on.get(wall.name, ()) if isinstance(wall, Wall) else ()
    reach = span.faces[side] + (2 * side - 1) * (context.cover + USUAL_HOOP)
    x, y = span.axis.point(metres(reach))
    return any(0 <= mm(other.along((x, y))) <= mm(other.length) for other in above)
