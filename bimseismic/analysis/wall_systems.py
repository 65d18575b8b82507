"""Walls that act as one: legs cast together, and piers coupled by beams."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from bimseismic.analysis.nodes import groups_of
from bimseismic.analysis.results import WallSection
from bimseismic.analysis.wall_mesh import cast_together
from bimseismic.codes.features import PlanFeatures, WallSystem
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Building, Wall
from bimseismic.model.geometry import Segment

_RUNS_ALONG = 0.5  # the cosine up to which a skew wall or beam counts for a direction
_ON_EDGE = 0.6  # m from the outermost axis

EndForces = Mapping[str, Floats]


def runs(line: Segment, direction: int) -> bool:
    flange = isinstance(line, Wall) and line.flange
    return not flange and abs(line.direction[direction]) > _RUNS_ALONG


def _centroid(legs: Sequence[Wall]) -> Floats:
    centre: Floats = np.average(
        [w.middle for w in legs], axis=0, weights=[w.footprint.area for w in legs]
    )
    return centre


def _foot_resultant(legs: Sequence[Wall], end_forces: EndForces) -> Floats:
    """On the feet of the legs together, about their centroid."""
    feet = np.array([end_forces[wall.name][0] for wall in legs])
    arms = np.column_stack([[wall.middle for wall in legs] - _centroid(legs), np.zeros(len(legs))])
    return np.concatenate(
        [feet[:, :3].sum(axis=0), (feet[:, 3:] + np.cross(arms, feet[:, :3])).sum(axis=0)]
    )


def wall_sections(
    building: Building, by_case: Mapping[str, EndForces], left_out: frozenset[str]
) -> tuple[WallSection, ...]:
    """Each L, T, U or box of each storey."""
    sections = [
        legs
        for own in building.by_storey
        if own.walls
        for legs in cast_together([wall for wall in own.walls if wall.name not in left_out])
        if len(legs) > 1
    ]
    return tuple(
        WallSection(
            tuple(wall.name for wall in legs),
            legs[0].storey,
            (float(x), float(y)),
            {case: _foot_resultant(legs, forces) for case, forces in by_case.items()},
        )
        for legs in sections
        for x, y in [_centroid(legs)]
    )


def wall_systems(
    building: Building,
    plan: PlanFeatures,
    direction: int,
    end_forces: EndForces,
    totals: tuple[float, float],
    least_coupling: float,
) -> tuple[WallSystem, ...]:
    """At the foot of the ground storey, where the building's shear and moment are the `totals`."""
    walls = [wall for wall in building.walls if wall.storey == plan.basements]
    sections = cast_together(walls)
    across = [c.at[1 - direction] for c in building.columns if c.storey == plan.basements]
    across += [point[1 - direction] for wall in walls for point in (wall.start, wall.end)]

    def moment(legs: Sequence[Wall]) -> float:
        """Positive when it resists a load along the axis."""
        own = _foot_resultant(legs, end_forces)
        return float(own[3] if direction else -own[4])

    def system(legs: Sequence[Wall], coupling: float | None) -> WallSystem:
        lines = [wall.middle[1 - direction] for wall in legs if runs(wall, direction)]
        edges = (min(lines) <= min(across) + _ON_EDGE, max(lines) >= max(across) - _ON_EDGE)
        shear = -float(_foot_resultant(legs, end_forces)[direction])
        names, sides = (
            tuple(wall.name for wall in legs),
            tuple(side for side in (0, 1) if edges[side]),
        )
        return WallSystem(names, moment(legs) / totals[1], shear / totals[0], coupling, sides)

    found = []
    for piers in _coupled(building, plan, direction, sections):
        legs = [wall for pier in piers for wall in pier]
        counted = [pier for pier in piers if any(runs(wall, direction) for wall in pier)]
        whole = moment(legs)
        coupling = 1 - sum(map(moment, piers)) / whole if whole > 0 else 0.0
        if counted and coupling >= least_coupling:
            found.append(system(legs, coupling))
        else:
            found += [system(pier, None) for pier in counted]
    return tuple(found)


def _coupled(
    building: Building, plan: PlanFeatures, direction: int, sections: list[list[Wall]]
) -> list[list[list[Wall]]]:
    """The sections, in sets that coupling beams of this direction join on some floor."""
    section_of = {wall.name: index for index, legs in enumerate(sections) for wall in legs}
    for wall in sorted(building.walls, key=lambda wall: wall.storey):
        for below in wall.below:
            if below in section_of:
                section_of[wall.name] = section_of[below]
    ends = [
        [section_of.get(end.member or "") for end in beam.ends]
        for beam in building.beams
        if beam.name in plan.coupling_beams and runs(beam, direction)
    ]
    group = groups_of(len(sections), [(a, b) for a, b in ends if a is not None and b is not None])
    return [[sections[i] for i in np.flatnonzero(group == g)] for g in np.unique(group)]
