"""The stiffness properties of the bars."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
import shapely

from bimseismic.analysis.bar_mesh import Chains, upright_axes
from bimseismic.analysis.results import Flange
from bimseismic.codes.edition import StiffnessFactors
from bimseismic.mechanics.areas import area_moments, rectangle_torsion, tee_inertia
from bimseismic.mechanics.arrays import table
from bimseismic.mechanics.frame import Bars
from bimseismic.model.building import Beam, Section

POISSON = 0.2  # TS 500 3.3.3, which also gives the shear modulus
_SHEAR_MODULUS = 0.4
_SHEAR_AREA = 5 / 6


@dataclass(frozen=True)
class Elasticity:
    """What the project file and the slabs add to a set of stiffness factors."""

    modulus: float  # kN/m²
    own_moduli: Mapping[str, float]  # of the members with another concrete
    shear_deformation: bool
    flanges: Mapping[str, Flange]  # empty to take beams as rectangles
    coupling_beams: tuple[str, ...]
    basement_walls: frozenset[str]

    def of(self, member: str) -> float:
        return self.own_moduli.get(member, self.modulus)


class BarSections:
    """Each member's uncracked section, from which any set of factors makes the bars."""

    def __init__(self, chains: Chains, elasticity: Elasticity) -> None:
        self._chains, lines = chains, chains.lines
        rows = [
            _beam(member.width, member.depth, elasticity.flanges.get(member.name))
            if isinstance(member, Beam)
            else _column(member.section)
            for member in lines.members
        ]
        sections = table(rows, 5)
        moduli = np.array([elasticity.of(name) for name in chains])
        self._rigidities = moduli[:, None] * sections[:, :4]
        axes = lines.axes.copy()
        for turned in np.flatnonzero(sections[:, 4]):
            axes[turned] = upright_axes(sections[turned, 4]) @ axes[turned]
        self._axes = axes[chains.chain]
        self._coupling = [chains.index[name] for name in elasticity.coupling_beams]
        self._shear = _SHEAR_MODULUS * _SHEAR_AREA if elasticity.shear_deformation else np.inf

    def bars(self, factors: StiffnessFactors) -> Bars:
        chains, own = self._chains, np.ones_like(self._rigidities)
        own[: chains.lines.columns, 1:3] = factors.column
        own[chains.lines.columns :, 1:] = factors.beam, factors.beam, factors.beam_torsion
        own[self._coupling, 1:3] = factors.coupling_beam
        found = (own * self._rigidities)[chains.chain]
        return Bars(
            axes=self._axes,
            length=chains.bar_length,
            rigid=chains.bar_rigid,
            EA=found[:, 0],
            GJ=_SHEAR_MODULUS * found[:, 3],
            EI=found[:, 1:3],
            GA=self._shear * found[:, [0, 0]],
        )


@lru_cache(maxsize=1024)
def _beam(b: float, h: float, flange: Flange | None) -> tuple[float, float, float, float, float]:
    """As `_column`."""
    flange = flange or Flange(b, 0.0)
    upright = tee_inertia(b, h, flange.width, flange.thickness)
    return b * h, upright, h * b**3 / 12, rectangle_torsion(b, h), 0.0


@cache
def _column(section: Section) -> tuple[float, float, float, float, float]:
    """Area, the two principal inertias, the torsion constant, and the principal axes' turn."""
    x, y = section.size
    if section.shape == "rectangle":
        return x * y, x * y**3 / 12, y * x**3 / 12, rectangle_torsion(x, y), 0.0
    if section.shape == "circle":
        inertia = math.pi * x**4 / 64
        return section.area, inertia, inertia, 2 * inertia, 0.0
    second = area_moments(np.array([shapely.Polygon(section.points)])).second[0]
    (about_y, about_x), directions = np.linalg.eigh(second)
    turn = math.degrees(math.atan2(directions[1, 0], directions[0, 0]))
    torsion = section.area**4 / (40 * (about_x + about_y))  # Saint-Venant's approximation
    return section.area, about_x, about_y, torsion, turn
