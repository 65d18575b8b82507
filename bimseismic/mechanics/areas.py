"""Areas and second moments of plane shapes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from bimseismic.mechanics.arrays import Floats


@dataclass(frozen=True, eq=False)
class AreaMoments:
    area: Floats
    centroid: Floats  # (n, 2)
    second: Floats  # (n, 2, 2): ∫ r·rᵀ dA about the centroid

    @property
    def polar(self) -> Floats:
        return self.second[:, 0, 0] + self.second[:, 1, 1]


def area_moments(shapes: NDArray[Any]) -> AreaMoments:
    """Of shapely geometries, each with some area. Holes count; stray lines and points do not."""
    centroid = shapely.get_coordinates(shapely.centroid(shapes))
    parts, shape_of_part = shapely.get_parts(shapes, return_index=True)
    rings, part_of_ring = shapely.get_rings(shapely.orient_polygons(parts), return_index=True)
    points, ring = shapely.get_coordinates(rings, return_index=True)
    shape = shape_of_part[part_of_ring[ring]]
    points = points - centroid[shape]
    edge = np.flatnonzero(ring[1:] == ring[:-1])
    a, b = points[edge], points[edge + 1]
    twice_area = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
    products = sum(p[:, :, None] * p[:, None, :] for p in (a, b, a + b))
    second = np.zeros((len(shapes), 2, 2))
    np.add.at(second, shape[edge], products * twice_area[:, None, None] / 24)
    return AreaMoments(shapely.area(shapes), centroid, second)


def rectangle_torsion(first_side: float, second_side: float) -> float:
    """Saint-Venant's constant, by Roark's formula."""
    short, long = sorted((first_side, second_side))
    return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))


def tee_inertia(web: float, depth: float, flange: float, flange_depth: float) -> float:
    """About the level axis through the centroid. `flange` is the whole width."""
    stem, wings = web * depth, (flange - web) * flange_depth
    apart = (depth - flange_depth) / 2
    own = (stem * depth**2 + wings * flange_depth**2) / 12
    return own + stem * wings / (stem + wings) * apart**2
