"""Loads as weights at points in plan, from which resultants and masses both follow."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bimseismic.mechanics.areas import AreaMoments
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.geometry import Point, Segment

CASES = ("G", "Q", "S")
DEAD, LIVE, SNOW = np.eye(len(CASES))


@dataclass(frozen=True, eq=False)
class Weights:
    points: Floats  # (k, 2)
    load: Floats  # (k, case), downward
    spread: Floats  # the square of each one's own polar radius of gyration

    @classmethod
    def at(cls, point: Point, dead: float) -> Weights:
        return cls(np.array([point]), dead * DEAD[None], np.zeros(1))

    @classmethod
    def along(cls, line: Segment, dead: float, piece: float) -> Weights:
        count = math.ceil(line.length / piece)
        shares = (np.arange(count)[:, None] + 0.5) / count
        points = np.add(line.start, shares * np.subtract(line.end, line.start))
        spread = np.full(count, (line.length / count) ** 2 / 12)
        return cls(points, np.tile(dead / count * DEAD, (count, 1)), spread)

    @classmethod
    def of_areas(cls, areas: AreaMoments, intensity: Floats) -> Weights:
        return cls(areas.centroid, areas.area[:, None] * intensity, areas.polar / areas.area)

    @classmethod
    def joined(cls, parts: Sequence[Weights]) -> Weights:
        return cls(
            np.vstack([np.empty((0, 2)), *(part.points for part in parts)]),
            np.vstack([np.empty((0, len(CASES))), *(part.load for part in parts)]),
            np.concatenate([np.empty(0), *(part.spread for part in parts)]),
        )

    def resultant(self) -> Floats:
        """(case, 6) about the origin."""
        total = np.zeros((len(CASES), 6))
        total[:, 2] = -self.load.sum(axis=0)
        total[:, 3], total[:, 4] = -self.points[:, 1] @ self.load, self.points[:, 0] @ self.load
        return total
