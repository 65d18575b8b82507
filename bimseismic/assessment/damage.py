"""From a hinge's plastic rotation to its strains, and to what the codes read their limits with."""

from __future__ import annotations

import math
from typing import NamedTuple

from bimseismic.assessment.basis import Basis
from bimseismic.assessment.elements import Element, Station
from bimseismic.assessment.sections import Section
from bimseismic.codes.performance import tbdy2018
from bimseismic.codes.performance.measures import CONCRETE_STRAIN, Hinge, Measure, Stressed
from bimseismic.mechanics.arrays import Floats
from bimseismic.mechanics.fibres import Bending
from bimseismic.model.check import Step
from bimseismic.model.units import KPA_PER_MPA

YIELDED = 1e-6  # rad, or m
_CRUSHED = 1.0  # the strain of a section that cannot carry its axial force


def is_crushed(measure: Measure) -> bool:
    return measure.title == CONCRETE_STRAIN and measure.demand == _CRUSHED


class _Turn(NamedTuple):
    axis: int
    side: Bending
    rotation: float
    limit: Step

    @property
    def usage(self) -> float:
        return self.rotation / max(self.limit.result, 1e-9)


def stressed(
    element: Element, station: Station, side: Bending, axis: int, axial: float, shear: float
) -> Stressed:
    section, kind, area = station.section, element.kind_along(axis), station.shear_area(axis)
    steel_index = 0.0
    if kind == "beam":
        steel_index = section.steel_index(side)
    elif kind == "wall":
        steel_index = section.wall_index(side, axial, area)
    return Stressed(
        kind,
        element.material.f_c,
        0.0 if kind == "beam" else section.axial_index(axial),
        steel_index,
        abs(shear) / area / KPA_PER_MPA,
    )


def ultimate_curvature(section: Section, side: Bending, axial: float, grade: str) -> float:
    """At the strains that TBDY 2018 allows for collapse prevention."""
    fibres = section.concrete_fibres(side)
    limits = tuple((place, tbdy2018.concrete_limit(core)) for core, place in fibres)
    return side.limit_curve(limits, tbdy2018.steel_limit(grade)).at(axial).curvature


def _turn(
    element: Element, station: Station, axis: int, rotation: float, axial: float, grade: str
) -> _Turn:
    section = station.section
    side = section.fibres.side(axis, rotation > 0)
    limit = tbdy2018.rotation_limit.explain(
        phi_u=ultimate_curvature(section, side, axial, grade),
        phi_y=side.bilinear(axial).curvature,
        L_p=side.depth / 2,
        L_s=element.shear_span(axis),
        d_b=section.bar_diameter,
    )
    return _Turn(axis, side, abs(rotation), limit)


def hinge_at(
    element: Element, station: Station, forces: Floats, plastic: Floats, basis: Basis
) -> Hinge:
    """A hinge that turns about both axes is rated about the worse, with its rotation raised so
    that the two shares of their limits add as squares.
    """
    section, grade = station.section, basis.rules.settings.materials.steel
    axial = float(forces[0]) * (element.kind != "beam")
    turns = [
        _turn(element, station, axis, float(plastic[1 + axis]), axial, grade)
        for axis in element.bending_axes
    ]
    turn = max(turns, key=lambda each: each.usage)
    rotation = math.hypot(*(each.usage for each in turns)) * max(turn.limit.result, 1e-9)
    side, values = turn.side, turn.limit.values
    curvature = values["phi_y"] + rotation / values["L_p"]
    top = side.top_strain(axial, curvature)
    crushed = math.isinf(top)

    def strain(place: float) -> float:
        return _CRUSHED if crushed else top - curvature * (side.top - place)

    at = stressed(element, station, side, turn.axis, axial, float(forces[3 + turn.axis]))
    stretch = -float(plastic[0]) / values["L_p"]
    return Hinge(
        at,
        rotation,
        turn.limit,
        strain(side.top),
        tuple((core, strain(place)) for core, place in section.concrete_fibres(side)),
        max(-strain(side.lowest_bar), stretch, 0.0),
        grade,
        basis.plain_bars,
        basis.knowledge is not None,
        _conforms(station, at, side, turn.axis, element.material.f_yw),
    )


def _conforms(station: Station, at: Stressed, side: Bending, axis: int, f_yw: float) -> bool:
    """FEMA 356 asks for hoops at a third of the depth that carry three quarters of the shear."""
    cores, bar = station.section.cores, station.section.bar_diameter
    if not cores or not all(core.hooked or at.kind == "beam" for core in cores):
        return False
    if at.kind == "wall":
        return all(core.spacing <= 8 * bar for core in cores)
    close = all(core.spacing <= (side.top - side.lowest_bar) / 3 for core in cores)
    steel = sum(web.steel * web.direction[axis] ** 2 for web in station.webs)
    return close and steel * f_yw >= 0.75 * at.shear_stress * station.shear_area(axis)
