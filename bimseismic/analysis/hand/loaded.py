"""A building under the equivalent load in one direction, as every hand method reads it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from bimseismic.analysis.results import Analysis
from bimseismic.codes.ts500.materials import elastic_modulus
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Building, Member, Wall
from bimseismic.model.units import KPA_PER_MPA

_ALONG = 0.5  # the least cosine between the load and a wall that resists it


@dataclass(frozen=True, eq=False)
class Loaded:
    building: Building
    analysis: Analysis
    modulus: float
    direction: int

    @property
    def storeys(self) -> range:
        """Those above a rigid basement."""
        return range(self.analysis.basis.basement_storeys, len(self.building.storeys))

    @cached_property
    def shears(self) -> tuple[float, ...]:
        forces = self.analysis.directions[self.direction].storey_forces
        return tuple(accumulate(forces[::-1]))[::-1]

    @cached_property
    def walls(self) -> dict[int, list[Wall]]:
        """By storey, those that run along the load."""
        found: dict[int, list[Wall]] = {}
        for wall in self.building.walls:
            if wall.storey in self.storeys and abs(wall.direction[self.direction]) > _ALONG:
                found.setdefault(wall.storey, []).append(wall)
        return found

    def height(self, storey: int) -> float:
        return self.building.storeys[storey].height

    def modular_ratio(self, member: Member) -> float:
        own = member.concrete
        return elastic_modulus(f_ck=own.f_ck) * KPA_PER_MPA / self.modulus if own else 1.0

    def end_forces(self, member: str) -> Floats:
        return self.analysis.end_forces[member][("EX", "EY")[self.direction]]

    def overturning(self, forces: Floats) -> float:
        """The moment of one end's forces that acts against the load's."""
        return float(forces[3] if self.direction else -forces[4])
