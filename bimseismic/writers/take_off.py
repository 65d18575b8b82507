"""Concrete, formwork and steel by storey."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

from bimseismic.pipeline import Designed

FOUNDATION = -1  # its place among the storeys


@dataclass(frozen=True)
class Amounts:
    concrete: float
    formwork: float
    steel: dict[int, float] = field(default_factory=lambda: defaultdict(float))  # kg by diameter

    @property
    def density(self) -> float:
        """kg of steel in a m³."""
        return sum(self.steel.values()) / self.concrete if self.concrete else 0.0


def storeys_of(designed: Designed) -> dict[str, int]:
    """By member."""
    building = designed.project.building
    found = {member.name: member.storey for member in building.members.values()}
    found |= {stair.name: stair.storey for stair in building.stairs}
    return found | dict.fromkeys(designed.design.foundation.parts, FOUNDATION)


def take_off(designed: Designed) -> dict[int, Amounts]:
    """From the foundation up. A bar counts where the first member that it runs through is."""
    cage, storeys = designed.cage, storeys_of(designed)
    found = {}
    if cage.foundation and designed.design.foundation.parts:
        found[FOUNDATION] = Amounts(cage.foundation.concrete, cage.foundation.formwork)
    found |= {storey: Amounts(*poured) for storey, poured in enumerate(cage.poured)}
    for bar in cage.bars:
        found[storeys[bar.member]].steel[bar.diameter] += bar.mass
    return found
