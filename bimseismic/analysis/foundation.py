"""The forces that columns and walls hand to the foundation."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from bimseismic.analysis.forces import MX, MY, VX, VY, N, SectionForces
from bimseismic.analysis.results import FoundationForces
from bimseismic.codes.edition import SeismicRules
from bimseismic.codes.features import PlanFeatures
from bimseismic.codes.member_rules import WallRules
from bimseismic.model.building import Building
from bimseismic.model.units import MM_PER_M


def squat_factors(building: Building, plan: PlanFeatures, rules: WallRules) -> dict[str, float]:
    """On the earthquake forces of the squat walls that stand on the foundation."""
    tops: dict[str, int] = {}
    factors = {}
    for wall in sorted(building.walls, key=lambda wall: -wall.storey):
        top = tops.get(wall.name, wall.storey + 1)
        tops |= {name: max(top, tops.get(name, 0)) for name in wall.below}
        if wall.on_ground and wall.name not in plan.basement_walls:
            foot = max(wall.storey, plan.basements) if top > plan.basements else wall.storey
            height = building.elevation(top) - building.elevation(foot)
            size = {"H_w": height * MM_PER_M, "l_w": wall.length * MM_PER_M}
            if rules.is_squat(**size) and (factor := rules.squat_factor(**size)):
                factors[wall.name] = factor.result
    return factors


def foundation_forces(
    building: Building,
    forces: SectionForces,
    rules: SeismicRules,
    squat: Mapping[str, float],
) -> tuple[FoundationForces, ...]:
    feet = [(c.name, False) for c in building.columns if building.joints[c.foot].fixed]
    feet += [(wall.name, True) for wall in building.walls if wall.on_ground]
    found = []
    for name, is_wall in feet:
        factors = np.zeros((2, 6))
        for direction in (0, 1):
            moment, shear, factors[direction] = rules.foundation_factors(direction, is_wall)
            factors[direction, [MY, VX]] = moment, shear
        own = forces.of(name)
        # Both directions act in each combination, so each takes the larger factor.
        larger = squat.get(name, 1.0) * factors.max(axis=0)
        total = own.static[:, 0] + larger * own.earthquake[:, 0]
        vx, vy, mx, my = np.abs(total[:, [VX, VY, MX, MY]]).max(axis=0).tolist()
        axial = float(total[:, N].min()), float(total[:, N].max())
        found.append(FoundationForces(name, *axial, (vx, vy), (mx, my), tuple(larger.tolist())))
    return tuple(found)
