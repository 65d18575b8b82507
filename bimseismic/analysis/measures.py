"""Measures how a building resists a level load: its twist, drifts, frames and weak storeys."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from bimseismic.analysis.sway import Response, Sway
from bimseismic.analysis.wall_systems import runs
from bimseismic.codes.features import DirectionFeatures, WallSystem
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Building

_PURE_TWIST = 5.0  # stands for a torsion ratio whose mean drift is next to nothing
_INFILL_SHARE = 0.15


def drift_range(sway: Sway, response: Response) -> tuple[Floats, Floats]:
    """By storey: the largest drift, and the mean of the largest and the smallest."""
    by_storey = [response.drifts[sway.drift_storey == s] for s in range(len(response.shears))]
    largest = np.array([np.abs(drifts).max() for drifts in by_storey])
    return largest, np.array([abs(drifts.max() + drifts.min()) / 2 for drifts in by_storey])


def direction_features(
    building: Building,
    direction: int,
    base: int,
    systems: tuple[WallSystem, ...],
    sway: Sway,
    eccentric: Sequence[Response],
    count_infill: bool,
) -> DirectionFeatures:
    """Of the storeys from `base` up."""
    names = {name for system in systems for name in system.walls}
    walls = [wall for wall in building.walls if wall.name in names and runs(wall, direction)]
    walled = {wall.storey for wall in building.walls if runs(wall, direction)}
    framed = _framed_shares(building, direction, base)
    torsion = np.max([_torsion_ratios(sway, each) for each in eccentric], axis=0)
    return DirectionFeatures(
        framed_share=min(framed, default=1.0),
        has_frames=any(framed),
        base_walls=tuple((wall.footprint.area, wall.length) for wall in walls),
        wall_systems=systems,
        torsion_ratios=tuple(torsion[base:].tolist()),
        mean_drifts=tuple(tuple(drift_range(sway, each)[1][base:].tolist()) for each in eccentric),
        weak_storey_ratios=_weak_ratios(building, direction, count_infill)[base:],
        storeys_without_walls=tuple(
            storey.name
            for index, storey in enumerate(building.storeys)
            if index >= base and index not in walled
        ),
    )


def _framed_shares(building: Building, direction: int, base: int) -> list[float]:
    """For each storey with columns, the share of them that a beam holds in this direction."""
    by_storey: dict[int, list[bool]] = {}
    ends = [beam.ends for beam in building.beams if runs(beam, direction)]
    framed = {near.joint for near, far in ends if far.support != "free" and far.joint != near.joint}
    framed |= {
        far.joint for near, far in ends if near.support != "free" and far.joint != near.joint
    }
    for column in (column for column in building.columns if column.storey >= base):
        by_storey.setdefault(column.storey, []).append(column.head in framed)
    return [sum(held) / len(held) for held in by_storey.values()]


def _torsion_ratios(sway: Sway, response: Response) -> Floats:
    ratios = np.ones(len(response.shears))
    for diaphragm in np.unique(sway.drift_diaphragm[sway.drift_diaphragm >= 0]):
        own = sway.drift_diaphragm == diaphragm
        drifts, storey = response.drifts[own], sway.drift_storey[own][0]
        largest, mean = np.abs(drifts).max(), abs(drifts.max() + drifts.min()) / 2
        if largest > 0:
            ratios[storey] = max(ratios[storey], largest / max(mean, largest / _PURE_TWIST))
    return ratios


def _weak_ratios(building: Building, direction: int, count_infill: bool) -> tuple[float, ...]:
    """Each storey's effective shear area over that of the storey above; 1 for the top one."""
    concrete, infill = np.zeros((2, len(building.storeys) + 1))
    for column in building.columns:
        concrete[column.storey] += column.section.area
    for wall in building.walls:
        open_length = sum(opening.width for opening in wall.openings)
        solid = max(wall.length - open_length, 0.0) * wall.thickness
        concrete[wall.storey] += solid * wall.direction[direction] ** 2
    for line in building.line_loads if count_infill else ():
        infill[line.storey + 1] += _INFILL_SHARE * line.shear_area * line.direction[direction] ** 2
    ratios = []
    for below in range(len(building.storeys) - 1):
        both = slice(below, below + 2)
        # More infill below than above may not hide a weak storey.
        own, above = concrete[both] + infill[both] * (infill[below] <= infill[below + 1])
        ratios.append(float(own / above) if above > 1e-9 else 1.0)
    return (*ratios, 1.0)
