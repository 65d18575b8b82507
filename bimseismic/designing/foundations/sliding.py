"""Sliding of each set of footings that beams tie together."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from bimseismic.analysis.foot_loads import HX, HY
from bimseismic.codes import foundation_rules as code
from bimseismic.designing.foundations import rules
from bimseismic.designing.foundations.loading import Burdened
from bimseismic.designing.foundations.punching import gathered
from bimseismic.designing.records import Sheet
from bimseismic.model.check import Check, given
from bimseismic.model.footings import GroundBeam
from bimseismic.model.text import Text

_FORCE = Text("Level force at the underside", "Temel tabanındaki yatay kuvvet")
WHOLE_SET = Text("with the footings tied to it", "bağlı olduğu temellerle birlikte")


def passive_factor(friction_angle: float) -> float:
    """Rankine's."""
    return math.tan(math.radians(45 + friction_angle / 2)) ** 2


def sliding_checks(loads: Sequence[Burdened], beams: Sequence[GroundBeam]) -> Iterator[Check]:
    plans = [*(load.footing.footprint for load in loads), *(beam.footprint for beam in beams)]
    for group in gathered(plans, 0.05):
        if own := [loads[i] for i in group if i < len(loads)]:
            yield from _check(own)


def _check(loads: Sequence[Burdened]) -> list[Check]:
    ground = loads[0].ground
    site, sheet = ground.settings.site, Sheet(loads[0].footing.name)
    feet = [index for load in loads for index in load.indices]
    forces = ground.loads.forces[:, feet][..., [HX, HY]].sum(axis=1)
    sizes, weights = np.hypot(*forces.T), np.sum([load.resultant[0] for load in loads], axis=0)
    across = forces[:, ::-1] * (1, -1) / sizes.clip(1e-9)[:, None]
    faces, depths = np.zeros(len(sizes)), np.zeros(len(sizes))
    for footing in (load.footing for load in loads):
        buried = min(footing.thickness, max(ground.surface - footing.bottom, 0.0))
        face = buried * np.ptp(shapely.get_coordinates(footing.footprint) @ across.T, axis=0)
        faces += face
        depths += face * (ground.surface - footing.bottom - buried / 2)
    depths /= faces.clip(1e-9)

    for row, name in enumerate(ground.loads.names):
        friction = code.friction.explain(P_tv=max(weights[row], 0.0), mu=site.base_friction)
        passive = code.passive.explain(
            K_p=passive_factor(site.friction_angle),
            gamma=site.soil_weight,
            z=depths[row],
            A_y=faces[row],
        )
        sheet.add(
            rules.SLIDING,
            given(_FORCE, "V_th", sizes[row], "kN"),
            code.sliding_resistance.explain(R_th=friction.result, R_pt=passive.result),
            steps=(friction, passive),
            combination=name,
            location=WHOLE_SET if len(loads) > 1 else None,
        )
    lowest = min(load.footing.bottom for load in loads)
    is_wet = site.water_depth is not None and ground.surface - site.water_depth > lowest
    kept = [check for check in sheet.checks() if check.status == "fail" or not is_wet]
    return [replace(check, member=load.footing.name) for check in kept for load in loads]
