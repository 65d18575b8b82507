"""Measures how a building resists a level load: twist, soft and weak storeys, the walls' share."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from bimseismic.analysis.sway import Response, Sway
from bimseismic.analysis.wall_mesh import cast_together
from bimseismic.codes.features import DirectionFeatures
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Building, Wall
from bimseismic.model.geometry import Segment

_RUNS_ALONG = 0.5  # the cosine up to which a skew wall or beam counts for a direction
_ON_EDGE = 0.6  # m from the outermost axis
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
    sway: Sway,
    eccentric: Sequence[Response],
    end_forces: Mapping[str, Floats],
    overturning: float,
    count_infill: bool,
) -> DirectionFeatures:
    """`end_forces` and `overturning` are under the load at the mass centres."""
    walls = [wall for wall in building.walls if wall.storey == 0]
    sections = [legs for legs in cast_together(walls) if any(_runs(w, direction) for w in legs)]
    shares = np.array(
        [_base_moment(legs, direction, end_forces) / overturning for legs in sections]
    )
    across = [c.at[1 - direction] for c in building.columns if c.storey == 0]
    across += [point[1 - direction] for wall in walls for point in (wall.start, wall.end)]

    framed = _framed_shares(building, direction)

    def edge_share(edge: float) -> float:
        on_edge = [
            any(
                _runs(w, direction) and abs(w.middle[1 - direction] - edge) <= _ON_EDGE
                for w in legs
            )
            for legs in sections
        ]
        return float(shares[np.array(on_edge, dtype=bool)].sum())

    return DirectionFeatures(
        framed_share=min(framed, default=1.0),
        has_frames=any(framed),
        base_walls=tuple((w.footprint.area, w.length) for w in walls if _runs(w, direction)),
        wall_share=float(shares.sum()),
        largest_wall_share=float(shares.max(initial=0.0)),
        edge_wall_share=min(edge_share(min(across)), edge_share(max(across))),
        torsion_ratios=_worst([_torsion_ratios(sway, each) for each in eccentric]),
        soft_storey_ratios=_worst([_soft_ratios(building, sway, each) for each in eccentric]),
        weak_storey_ratios=_weak_ratios(building, direction, count_infill),
    )


def _worst(cases: list[Floats]) -> tuple[float, ...]:
    return tuple(np.max(cases, axis=0).tolist())


def _runs(line: Segment, direction: int) -> bool:
    return abs(line.direction[direction]) > _RUNS_ALONG


def _framed_shares(building: Building, direction: int) -> list[float]:
    """For each storey with columns, the share of them that a beam holds in this direction."""
    by_storey: dict[int, list[bool]] = {}
    for column in building.columns:
        beams = [b for b in building.beams_at[column.head] if _runs(b, direction)]
        held = any(
            end.support != "free" for b in beams for end in b.ends if end.joint != column.head
        )
        by_storey.setdefault(column.storey, []).append(held)
    return [sum(held) / len(held) for held in by_storey.values()]


def _base_moment(legs: list[Wall], direction: int, end_forces: Mapping[str, Floats]) -> float:
    """Of one section about its centroid, positive when it resists a load along the axis."""
    middles = np.array([wall.middle[direction] for wall in legs])
    arms = middles - np.average(middles, weights=[wall.footprint.area for wall in legs])
    feet = np.array([end_forces[wall.name][0] for wall in legs])
    own = feet[:, 3] if direction else -feet[:, 4]
    return float((own + arms * feet[:, 2]).sum())


def _torsion_ratios(sway: Sway, response: Response) -> Floats:
    ratios = np.ones(len(response.shears))
    for diaphragm in np.unique(sway.drift_diaphragm[sway.drift_diaphragm >= 0]):
        own = sway.drift_diaphragm == diaphragm
        drifts, storey = response.drifts[own], sway.drift_storey[own][0]
        largest, mean = np.abs(drifts).max(), abs(drifts.max() + drifts.min()) / 2
        if largest > 0:
            ratios[storey] = max(ratios[storey], largest / max(mean, largest / _PURE_TWIST))
    return ratios


def _soft_ratios(building: Building, sway: Sway, response: Response) -> Floats:
    slopes = drift_range(sway, response)[1] / [storey.height for storey in building.storeys]
    if len(slopes) == 1:
        return np.ones(1)
    beside = np.minimum(np.append(slopes[1:], np.inf), np.append(np.inf, slopes[:-1]))
    ratios: Floats = slopes / np.maximum(beside, 1e-6 * slopes.max())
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
