"""The forces at all feet that act together, with their signs, for each combination."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from bimseismic.analysis.bar_loads import PATTERNS
from bimseismic.analysis.combinations import CRACKED_CASES
from bimseismic.analysis.forces import MX, MY, VX, VY, N, T
from bimseismic.analysis.results import Analysis
from bimseismic.mechanics.arrays import Flags, Floats
from bimseismic.model.building import Building, Column, Wall

P, CX, CY, HX, HY = range(5)
_MODAL = ("EX", "EY")
_LIVE = ("Q", CRACKED_CASES[1], *PATTERNS)


@dataclass(frozen=True, eq=False)
class FootLoads:
    """What each foot puts on the foundation, in kN and kNm and in the building's axes.

    The last axis is P, downwards; CX and CY, the couples that press the +x and the +y side down;
    and the level forces HX and HY.
    """

    members: tuple[Column | Wall, ...]
    names: tuple[str, ...]  # of the combinations
    seismic: Flags
    dead: Floats  # each combination's factor on dead load, and on live load
    live: Floats
    forces: Floats  # (combination, foot, 5), with the overstrength for foundations
    brittle: Floats  # the same with the overstrength for punching


def foot_loads(building: Building, analysis: Analysis, least_factor: float = 0.0) -> FootLoads:
    """In `brittle`, no earthquake force has a factor below `least_factor`."""
    members, table = building.feet, analysis.forces.combinations
    by_case = analysis.forces.by_case[:, [analysis.forces.rows[m.name].start for m in members]]
    if analysis.method == "modal":
        for case in _MODAL:
            index = table.cases.index(case)
            by_case[index] = np.copysign(by_case[index], _equivalent(analysis, members, case))
    rows, names, quake = zip(*_signed(analysis), strict=True)
    static = table.static_factors[list(rows)]
    gravity = np.einsum("rck,cfk->rfk", static, by_case)
    by_member = {own.member: own.factors for own in analysis.foundation}
    factors = np.array([by_member[member.name] for member in members])

    def combined(factors: Floats) -> Floats:
        raised = _raised(by_case, factors, members, analysis)
        for index in np.flatnonzero(np.any(quake, axis=0)):
            raised[index, :, N] = _balanced(raised[index, :, N])
        return _on_foundation(gravity + np.einsum("rc,cfk->rfk", quake, raised), members)

    def factor_on(cases: Sequence[str]) -> Floats:
        found: Floats = static[:, [table.cases.index(case) for case in cases], N].sum(axis=1)
        return found

    return FootLoads(
        members,
        names,
        table.directions[list(rows)] >= 0,
        factor_on(("G", CRACKED_CASES[0])),
        factor_on(_LIVE),
        combined(factors),
        combined(np.maximum(factors, least_factor)),
    )


def _signed(analysis: Analysis) -> Iterator[tuple[int, str, Floats]]:
    """A row of the combinations, its name, and its factors on the earthquake's cases.

    The rows of a modal analysis try signs on each component. Of those, the two whose signs are
    all alike are kept, and each then takes the other direction with both signs.
    """
    table = analysis.forces.combinations
    for row, item in enumerate(table.items):
        factors = table.earthquake_factors[row]
        if analysis.method != "modal" or item.direction is None:
            yield row, item.name, factors[:, N]
        elif (factors == factors[:, :1]).all():
            main, other = (
                table.cases.index(_MODAL[i]) for i in (item.direction, 1 - item.direction)
            )
            for flip in (1.0, -1.0) if factors[other, N] else (1.0,):
                own, name = factors[:, N].copy(), item.name
                own[other] *= flip
                for index in (main, other):
                    name = name.replace("±", "+" if own[index] > 0 else "-", 1)
                yield row, name, own


def _turns(members: Sequence[Column | Wall]) -> Floats:
    """(foot, 2, 2): each section's x and y, as rows."""
    angles = np.radians([member.angle for member in members])
    cos, sin = np.cos(angles), np.sin(angles)
    return np.array([[cos, sin], [-sin, cos]]).transpose(2, 0, 1)


def _equivalent(analysis: Analysis, members: Sequence[Column | Wall], case: str) -> Floats:
    """(foot, 6) section forces under the equivalent load."""
    held = -np.array([analysis.end_forces[member.name][case][0] for member in members])
    turns, own = _turns(members), np.empty_like(held)
    own[:, N], own[:, T] = -held[:, 2], held[:, 5]
    own[:, [VX, VY]] = np.einsum("fij,fj->fi", turns, held[:, 0:2])
    own[:, [MX, MY]] = np.einsum("fij,fj->fi", turns, held[:, 3:5])
    return own


def _raised(
    by_case: Floats, factors: Floats, members: Sequence[Column | Wall], analysis: Analysis
) -> Floats:
    """The axial forces by which the legs of one section resist its moment are part of that moment."""
    raised = by_case * factors
    place = {member.name: i for i, member in enumerate(members)}
    for section in analysis.wall_sections:
        legs = [place[name] for name in section.walls if name in place]
        if len(legs) > 1:
            areas = np.array([members[i].footprint.area for i in legs])
            axial = by_case[:, legs, N]
            bending = axial - axial.sum(axis=1, keepdims=True) * areas / areas.sum()
            raised[:, legs, N] += (factors[legs, MY] - factors[legs, N]) * bending
    return raised


def _balanced(axial: Floats) -> Floats:
    """A level load lifts as much as it presses. The lesser side is raised, unless it is as nothing."""
    down, up = axial.clip(0), (-axial).clip(0)
    least, most = sorted((float(down.sum()), float(up.sum())))
    if least <= 1e-9:
        return np.zeros_like(axial)
    total = most if least > 0.2 * most else least
    balanced: Floats = total * (down / down.sum() - up / up.sum())
    return balanced


def _on_foundation(forces: Floats, members: Sequence[Column | Wall]) -> Floats:
    turns, loads = _turns(members), np.empty((*forces.shape[:2], 5))
    moments = np.einsum("fij,rfi->rfj", turns, forces[..., [MX, MY]])
    loads[..., P], loads[..., CX], loads[..., CY] = (
        forces[..., N],
        moments[..., 1],
        -moments[..., 0],
    )
    loads[..., [HX, HY]] = np.einsum("fij,rfi->rfj", turns, forces[..., [VX, VY]])
    return loads
