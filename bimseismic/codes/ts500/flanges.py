"""The slab that works with a beam (6.3.6), in mm."""

from __future__ import annotations

from typing import Literal

Position = Literal["simple", "end", "interior", "cantilever"]

_BETWEEN_ZERO_MOMENTS = {"simple": 1.0, "end": 0.8, "interior": 0.6, "cantilever": 1.5}


def flange_width(
    *, b_w: float, h_f: float, span: float, position: Position, room: tuple[float, float]
) -> float:
    """`room` is the slab on each side: half the clear distance to the next web, or the overhang."""
    widest = min(0.1 * _BETWEEN_ZERO_MOMENTS[position] * span, 6 * h_f)
    return b_w + sum(min(widest, max(side, 0.0)) for side in room)
