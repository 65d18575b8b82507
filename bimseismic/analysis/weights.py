"""Loads as weights at points in plan, from which resultants and masses both follow."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bimseismic.mechanics.areas import AreaMoments
from bimseismic.mechanics.arrays import Floats, repeated
from bimseismic.model.geometry import Point, Segment

CASES = ("G", "Q", "S")
DEAD, LIVE, SNOW = np.eye(len(CASES))


@dataclass(frozen=True, eq=False)
class Weights:
    points: Floats  # (k, 2)
    load: Floats  # (k, case), downward
    spread: Floats  # the square of each one's own polar radius of gyration

    @classmethod
    def at(cls, points: Sequence[Point], dead: Floats) -> Weights:
        return cls(np.reshape(points, (-1, 2)), np.outer(dead, DEAD), np.zeros(len(dead)))

    @classmethod
    def along(cls, lines: Sequence[Segment], dead: ArrayLike, piece: float) -> Weights:
        """Each line's whole weight, in equal pieces."""
        ends = np.reshape([(line.start, line.end) for line in lines], (-1, 2, 2))
        lengths = np.array([line.length for line in lines])
        counts = np.ceil(lengths / piece).astype(int)
        line, place = repeated(counts)
        shares = ((place + 0.5) / counts[line])[:, None]
        points = ends[line, 0] + shares * (ends[line, 1] - ends[line, 0])
        each = np.asarray(dead, float)[line] / counts[line]
        return cls(points, np.outer(each, DEAD), (lengths[line] / counts[line]) ** 2 / 12)

    @classmethod
    def of_areas(
        cls, areas: AreaMoments, intensity: Floats, origin: Floats | float = 0.0
    ) -> Weights:
        return cls(
            areas.centroid + origin, areas.area[:, None] * intensity, areas.polar / areas.area
        )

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
        total[:, 2] = -np.ones(len(self.load)) @ self.load
        total[:, 3], total[:, 4] = -self.points[:, 1] @ self.load, self.points[:, 0] @ self.load
        return total
