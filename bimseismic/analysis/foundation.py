"""The forces that columns and walls hand to the foundation."""

from __future__ import annotations

import numpy as np

from bimseismic.analysis.forces import MX, MY, VX, VY, N, SectionForces
from bimseismic.analysis.results import FoundationForces
from bimseismic.codes.edition import SeismicRules
from bimseismic.model.building import Building


def foundation_forces(
    building: Building, forces: SectionForces, rules: SeismicRules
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
        total = own.static[:, 0] + factors.max(axis=0) * own.earthquake[:, 0]
        vx, vy, mx, my = np.abs(total[:, [VX, VY, MX, MY]]).max(axis=0).tolist()
        found.append(
            FoundationForces(
                name, float(total[:, N].min()), float(total[:, N].max()), (vx, vy), (mx, my)
            )
        )
    return tuple(found)
