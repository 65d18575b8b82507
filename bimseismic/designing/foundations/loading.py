"""A footing and all that it carries, in its own axes, in kN and m."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeVar

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from bimseismic.analysis.foot_loads import CX, CY, HX, HY, P
from bimseismic.codes.foundation_rules import restoring_moment
from bimseismic.designing.foundations.ground import CONCRETE_WEIGHT, Ground
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.model.building import Column, Wall
from bimseismic.model.footings import Footing, GroundBeam
from bimseismic.model.geometry import Segment, turned

Geometry = TypeVar("Geometry", bound=BaseGeometry)

_WEIGHTLESS = 1.0  # kN


class Foot(NamedTuple):
    member: Column | Wall
    plan: Polygon
    centre: Floats
    level: float


class Surcharge(NamedTuple):
    """Weight spread evenly over an area or along a line."""

    shape: BaseGeometry
    dead: float
    live: float = 0.0


class Tipping(NamedTuple):
    """By combination."""

    weights: Floats
    moments: Floats  # about the centroid
    reach: Floats  # from the centroid to the edge, in the moment's direction


class Tied(NamedTuple):
    """A footing's part in a set that tie beams join."""

    forces: Floats  # (combination, foot, 3): what the beams add, in the building's axes
    peaks: Floats  # its largest pressure as a rigid body
    tipping: Tipping  # of the whole set


def tipping(plan: BaseGeometry, resultant: Floats) -> Tipping:
    centre = np.array(plan.centroid.coords[0])
    moments = resultant[1:] - np.outer(centre, resultant[0])
    size = np.hypot(*moments)
    towards = np.where(size > 1e-9, moments / size.clip(1e-9), [[1.0], [0.0]])
    hull = shapely.get_coordinates(shapely.orient_polygons(plan.convex_hull)) - centre
    normals = np.diff(hull, axis=0)[:, ::-1] * (1, -1)
    reach = (normals * hull[:-1]).sum(axis=1)[:, None] / (normals @ towards).clip(1e-12)
    return Tipping(resultant[0], size, reach.min(axis=0))


def standing(tips: Tipping) -> Ints:
    """The combinations that do not overturn it."""
    limits = [restoring_moment(P_tv=p, a=a) for p, a in zip(tips.weights, tips.reach, strict=True)]
    return np.flatnonzero((tips.moments < limits) & (tips.weights > _WEIGHTLESS))


def own_angle(plan: Polygon) -> float:
    """The direction that most of its edges follow or cross, within 45° of x."""
    lengths: Counter[float] = Counter()
    for a, b in pairwise(plan.exterior.coords):
        edge = Segment((a[0], a[1]), (b[0], b[1]))
        lengths[round(45 - (45 - edge.angle) % 90, 1)] += round(100 * edge.length)
    return max(lengths, key=lambda angle: (lengths[angle], -abs(angle))) + 0.0


@dataclass(frozen=True, eq=False)
class Burdened:
    ground: Ground
    footing: Footing
    indices: Sequence[int]  # of its feet among all
    ribs: Sequence[GroundBeam] = ()
    tied: Tied | None = None

    @cached_property
    def angle(self) -> float:
        return own_angle(self.footing.footprint)

    @cached_property
    def turn(self) -> Floats:
        """Points in the building's axes, times this, are in the footing's."""
        return np.array([turned((1.0, 0.0), -self.angle), turned((0.0, 1.0), -self.angle)])

    def own(self, shape: Geometry) -> Geometry:
        return shapely.transform(shape, lambda points: points @ self.turn) if self.angle else shape

    def axis(self, line: Segment) -> Floats:
        ends: Floats = np.array([line.start, line.end]) @ self.turn
        return ends

    @cached_property
    def plan(self) -> Polygon:
        return self.own(self.footing.footprint)

    @cached_property
    def feet(self) -> list[Foot]:
        found = []
        for index in self.indices:
            member = self.ground.loads.members[index]
            centre = (
                np.array(member.at if isinstance(member, Column) else member.middle) @ self.turn
            )
            found.append(Foot(member, self.own(member.footprint), centre, self.ground.level(index)))
        return found

    def at_level(self, forces: Floats, level: float) -> Floats:
        """(combination, foot, 3): P and the two couples, with the level forces' lever to there."""
        own, arms = forces[:, self.indices], np.array([f.level - level for f in self.feet])
        couples = own[..., [CX, CY]] + own[..., [HX, HY]] * arms[:, None]
        found = np.concatenate([own[..., P, None], couples], axis=2)
        if self.tied:
            found += self.tied.forces
        found[..., 1:] = found[..., 1:] @ self.turn
        return found

    @cached_property
    def foot_forces(self) -> Floats:
        return self.at_level(self.ground.loads.forces, self.footing.bottom)

    @cached_property
    def surcharges(self) -> list[Surcharge]:
        """Its own weight; fill, floor and walls inside the building; backfill outside it."""
        ground, footing = self.ground, self.footing
        soil, floor = ground.settings.site.soil_weight, min(foot.level for foot in self.feet)
        inside = self.plan if floor else self.plan.intersection(self.own(ground.plan))
        fill = soil * max(floor - footing.top, 0.0) + ground.unit_loads.finishes
        backfill = soil * max(ground.surface - footing.top, 0.0)
        found = [
            Surcharge(self.plan, CONCRETE_WEIGHT * footing.thickness),
            Surcharge(inside, fill, ground.unit_loads.live),
            Surcharge(self.plan.difference(inside), backfill),
            *self._lines(),
        ]
        return [load for load in found if load.dead and load.shape.length > 0.01]

    def _lines(self) -> Iterator[Surcharge]:
        for rib in self.ribs:
            weight = CONCRETE_WEIGHT * rib.width * (rib.top - self.footing.top)
            yield Surcharge(LineString(self.axis(rib)), weight)
        for load in self.ground.building.line_loads:
            if load.storey < 0 and self.footing.bottom < 0:
                for part in shapely.get_parts(LineString(self.axis(load)).intersection(self.plan)):
                    yield Surcharge(part, load.dead)

    def factored(self, load: Surcharge) -> Floats:
        return self.ground.loads.dead * load.dead + self.ground.loads.live * load.live

    @cached_property
    def resultant(self) -> Floats:
        """(3, combination) at its underside: the force, and its x and y times it."""
        forces, centres = self.foot_forces, np.array([foot.centre for foot in self.feet])
        total: Floats = forces.sum(axis=1).T
        total[1:] += (forces[..., 0] @ centres).T
        for load in self.surcharges:
            size = load.shape.area or load.shape.length
            total += np.outer([1.0, *load.shape.centroid.coords[0]], size * self.factored(load))
        return total

    @cached_property
    def tipping(self) -> Tipping:
        return tipping(self.plan, self.resultant)
