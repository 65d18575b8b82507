"""One-way joist (asmolen) floors, in m."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Joists:
    """Ribs under a slab, whose own thickness is then that of the topping."""

    depth: float  # with the topping
    width: float
    spacing: float  # between axes
    angle: float | None = None  # of the ribs, in degrees from x; None for the panel's short way
    filler: float = 0.0  # kN/m³, of the blocks between the ribs
