"""What the design of every footing starts from, in kN and m."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import shapely
from shapely import Polygon, affinity
from shapely.geometry.base import BaseGeometry

from bimseismic.analysis.foot_loads import FootLoads
from bimseismic.codes.foundation_rules import FoundationRules
from bimseismic.codes.ts498.loads import UnitLoads, unit_loads
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.designing.foundations.results import FootingWish
from bimseismic.model.building import Building, Column, Wall
from bimseismic.model.footings import Footing, Part
from bimseismic.model.settings import Settings

CONCRETE_WEIGHT = 25.0
_NOTCH = 5.0  # a recess of the plan under twice this width is closed
_COVERED = 0.9


def _boxed(member: Column | Wall) -> Polygon:
    """A round column gives no round corner to the plan."""
    if isinstance(member, Wall):
        return member.footprint
    upright = affinity.rotate(member.footprint, -member.angle, member.at)
    box = shapely.box(*upright.bounds)
    return affinity.rotate(box, member.angle, member.at)


@dataclass(frozen=True, eq=False)
class Ground:
    building: Building
    settings: Settings
    rules: FoundationRules
    loads: FootLoads
    bearing: float
    modulus: float
    basement_walls: frozenset[str]
    starters: Mapping[str, int]  # the thickest bar of each column and wall
    web_ratios: Mapping[str, float]
    wishes: Mapping[str, FootingWish]

    @cached_property
    def unit_loads(self) -> UnitLoads:
        return unit_loads(self.settings)

    @cached_property
    def surface(self) -> float:
        """The ground's level: the top of the basement, or else the base."""
        storeys = (self.building.members[name].storey + 1 for name in self.basement_walls)
        return self.building.elevation(max(storeys, default=0))

    def strengths(self, part: Part | Wall) -> Strengths:
        materials = self.settings.materials
        concrete = part.concrete or materials.concrete_class
        return Strengths.of(concrete.f_ck, materials.steel_grade.f_yk)

    def level(self, foot: int) -> float:
        return self.building.elevation(self.loads.members[foot].storey)

    def feet_on(self, footing: Footing) -> list[int]:
        plan = footing.footprint.buffer(0.02, join_style="mitre")
        return [
            i
            for i, member in enumerate(self.loads.members)
            if footing.bottom - 0.05 <= self.level(i) <= footing.top + 2.0
            if plan.intersects(member.footprint)
            if plan.intersection(member.footprint).area >= _COVERED * member.footprint.area
        ]

    @cached_property
    def plan(self) -> Polygon:
        """Of the lowest storey, out to the faces of its columns and walls."""
        building = self.building
        feet = [_boxed(member) for member in building.feet if member.storey == 0]
        floor = [slab.footprint for slab in building.slabs if slab.storey == 0 and not slab.balcony]
        floor += [beam.footprint for beam in building.beams if beam.storey == 0]
        around = shapely.box(*shapely.total_bounds(feet))
        parts = shapely.buffer(
            [*feet, *shapely.intersection(floor, around)], 0.05, join_style="mitre"
        )
        whole: BaseGeometry = shapely.union_all(parts).simplify(1e-3)
        whole = whole.buffer(_NOTCH, join_style="mitre")
        whole = whole.buffer(-_NOTCH - 0.05, join_style="mitre").simplify(0.01)
        if not isinstance(whole, Polygon) or not whole.buffer(0.05).covers(shapely.union_all(feet)):
            whole = shapely.union_all(feet).convex_hull
        plan = Polygon(shapely.get_exterior_ring(whole))
        return around if plan.area > 0.9 * around.area else plan

    @cached_property
    def _walls_on(self) -> dict[str, list[Wall]]:
        found: dict[str, list[Wall]] = {}
        for wall in self.building.walls:
            for name in wall.below:
                found.setdefault(name, []).append(wall)
        return found

    def acting_height(self, wall: Wall) -> float:
        """How much of a wall and of those on it works as a deep beam: no more than its length."""
        height, own = self.building.storeys[wall.storey].height, wall
        while height < wall.length:
            above = self._walls_on.get(own.name, ())
            whole = [w for w in above if w.length > 0.95 * wall.length and not w.openings]
            if not whole:
                break
            own = whole[0]
            height += self.building.storeys[own.storey].height
        return min(height, wall.length)
