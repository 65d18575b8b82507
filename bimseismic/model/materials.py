"""Concrete and steel by their characteristic strengths, in MPa."""

from __future__ import annotations

import math
from dataclasses import dataclass

CUBE_STRENGTHS = {14: 16, 16: 20, 18: 22, 20: 25, 25: 30, 30: 37, 35: 45, 40: 50, 45: 55, 50: 60}
YIELD_STRENGTHS = {"S220": 220, "S420": 420, "B420B": 420, "B420C": 420, "B500B": 500, "B500C": 500}
STEEL_DENSITY = 7850.0  # kg/m³


@dataclass(frozen=True)
class Concrete:
    f_ck: int

    @property
    def name(self) -> str:
        """The class as TS EN 206 writes it: C30/37."""
        return f"C{self.f_ck}/{CUBE_STRENGTHS[self.f_ck]}"


@dataclass(frozen=True)
class Steel:
    name: str

    @property
    def f_yk(self) -> int:
        return YIELD_STRENGTHS[self.name]


def bar_area(diameter: float) -> float:
    """mm² from mm."""
    return math.pi * diameter**2 / 4
