"""What the design of every member starts from, in N, mm and MPa."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bimseismic.analysis.forces import MemberForces
from bimseismic.analysis.results import Analysis
from bimseismic.codes.member_rules import AnalysedShear, MemberRules
from bimseismic.codes.ts500 import materials as ts500
from bimseismic.codes.ts500.anchorage import anchorage
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.mechanics.section import Bars, SectionMaterial, Surface, surface
from bimseismic.model.building import Building, Column, Section, Wall
from bimseismic.model.check import Step
from bimseismic.model.settings import Materials
from bimseismic.model.units import MM_PER_M, N_PER_KN, NMM_PER_KNM

USUAL_HOOP = 10  # bars are placed for hoops up to this diameter, and again if one is thicker
_TO_N_AND_MM = np.array([N_PER_KN] * 3 + [NMM_PER_KNM] * 3)


def mm(metres: float) -> float:
    """Rounded, so that like members share their cached results."""
    return round(metres * MM_PER_M, 1)


@dataclass(frozen=True, eq=False)
class Context:
    building: Building
    materials: Materials
    rules: MemberRules

    @cached_property
    def strengths(self) -> ts500.Strengths:
        return ts500.Strengths.of(
            self.materials.concrete_class.f_ck, self.materials.steel_grade.f_yk
        )

    @cached_property
    def cover(self) -> float:
        return mm(self.materials.cover)

    @cached_property
    def column_on(self) -> dict[int, Column]:
        """By joint, the column that stands on it."""
        return {column.foot: column for column in self.building.columns}

    @cached_property
    def column_under(self) -> dict[int, Column]:
        return {column.head: column for column in self.building.columns}

    @cached_property
    def walls_under(self) -> dict[int, list[Wall]]:
        """By joint, the walls that have it on their heads."""
        found: dict[int, list[Wall]] = {joint: [] for joint in range(len(self.building.joints))}
        for wall in self.building.walls:
            for joint in dict.fromkeys(attachment.joint for attachment in wall.head):
                found[joint].append(wall)
        return found

    def anchorage(self, diameter: float, *, top: bool = False) -> Step:
        thinnest_hoop = self.rules.beams.least_hoop.result
        return anchorage(diameter, self.strengths, top=top, cover=self.cover + thinnest_hoop)

    def surface(self, size: tuple[float, float], bars: Bars) -> Surface:
        s = self.strengths
        material = SectionMaterial(
            ts500.BLOCK_STRESS * s.f_cd, s.k_1, ts500.CRUSHING_STRAIN, s.f_yd, ts500.STEEL_MODULUS
        )
        return surface(Section(size).outline, bars, material)


@dataclass(frozen=True, eq=False)
class Loaded(Context):
    """With the forces."""

    analysis: Analysis

    @cached_property
    def seismic(self) -> Ints:
        """The combinations that hold an earthquake."""
        return np.flatnonzero(self.analysis.forces.combinations.directions >= 0)

    @cached_property
    def static(self) -> Ints:
        return np.flatnonzero(self.analysis.forces.combinations.directions < 0)

    def combination(self, index: int | np.integer) -> str:
        return self.analysis.forces.combinations.items[index].name

    def forces(self, member: str) -> MemberForces:
        found = self.analysis.forces.of(member)
        return MemberForces(
            found.stations * MM_PER_M, found.static * _TO_N_AND_MM, found.earthquake * _TO_N_AND_MM
        )

    def peak(self, values: Floats, among: Ints | None = None) -> tuple[float, str]:
        """The largest of (combination, station) values, and its combination."""
        by_combination = values.max(axis=1)
        index = by_combination.argmax() if among is None else among[by_combination[among].argmax()]
        return float(by_combination[index]), self.combination(index)

    def analysed_shear(
        self, static: Floats, earthquake: Floats, factor: float
    ) -> tuple[AnalysedShear, str]:
        """From (combination, station) shears; `factor` is what the earthquake may be magnified by."""
        gravity, quake = static[self.seismic], earthquake[self.seismic]
        magnified = np.abs(gravity) + factor * np.abs(quake)
        row, station = divmod(int(magnified.argmax()), magnified.shape[1])
        parts = (gravity[row, station], quake[row, station], np.abs(gravity + quake).max())
        return AnalysedShear(*(abs(float(part)) for part in parts)), self.combination(
            self.seismic[row]
        )
