"""The earthquake: measure the building, let the edition decide, then find forces and drifts."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from bimseismic.analysis.cuts import Cuts
from bimseismic.analysis.measures import direction_features, drift_range
from bimseismic.analysis.plan import floor_bounds
from bimseismic.analysis.results import DirectionResult, Mode, StoreyMass
from bimseismic.analysis.sway import Response, StaticResponse, Sway
from bimseismic.codes.edition import Edition, EquivalentLoad, SeismicRules
from bimseismic.codes.features import DIRECTIONS, Features, PlanFeatures
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Building
from bimseismic.model.check import Check, Step
from bimseismic.model.text import Text


@dataclass(frozen=True, eq=False)
class Direction:
    result: DirectionResult
    cases: dict[str, Floats]  # the design forces, by name
    centred: StaticResponse  # under the equivalent load at the mass centres
    checks: tuple[Check, ...]
    assumptions: tuple[Text, ...]


class Earthquake:
    """With shell floors there are two models, and design takes the worse of them: the flexible
    one without accidental eccentricity, and the rigid one with it.
    """

    def __init__(
        self,
        building: Building,
        edition: Edition,
        plan: PlanFeatures,
        masses: tuple[StoreyMass, ...],
        cuts: Cuts,
        rigid: Sway,
        flexible: Sway | None,
    ) -> None:
        self._building, self._edition = building, edition
        self._rigid, self._flexible, self._main = rigid, flexible, flexible or rigid
        weights = tuple(mass.weight for mass in masses)
        self._elevations = [storey.elevation for storey in building.storeys]
        self._shares = np.array(edition.force_shares(weights, self._elevations))
        sizes = np.diff(floor_bounds(building), axis=1)[:, 0]
        self._accidental = edition.settings.analysis.eccentricity * sizes[:, ::-1].T
        self._mass_ratios = self._main.mass_ratios(self._main.modes)
        count_infill = edition.settings.building.infill_joints == "rigid"
        x, y = (
            direction_features(
                building,
                direction,
                rigid,
                list(
                    self._eccentric(direction, self._shares, self._accidental[direction]).values()
                ),
                cuts.end_forces(self._centred(direction, self._shares).response.forces),
                float(self._shares @ self._elevations),
                count_infill,
            )
            for direction in (0, 1)
        )
        self._features = Features(
            building.storeys, weights, plan, (x, y), bool(building.columns), flexible is not None
        )
        self.rules: SeismicRules = edition.rules_for(self._features)

    def modes(self) -> tuple[Mode, ...]:
        pairs = zip(self._main.modes.periods.tolist(), self._mass_ratios.tolist(), strict=True)
        return tuple(Mode(period, (x, y, rz)) for period, (x, y, rz) in pairs)

    def _centred(self, direction: int, forces: Floats) -> StaticResponse:
        return self._main.static(direction, forces, np.zeros(len(forces)))

    def _eccentric(self, direction: int, forces: Floats, shifts: Floats) -> dict[str, Response]:
        """P and N: the load shifted to the positive and to the negative side."""
        senses = {"P": 1.0, "N": -1.0} if shifts.any() else {"": 0.0}
        return {
            f"E{DIRECTIONS[direction]}{name}": self._rigid.static(
                direction, forces, sense * shifts
            ).response
            for name, sense in senses.items()
        }

    def along(self, direction: int) -> Direction:
        rules, name = self.rules, f"E{DIRECTIONS[direction]}"
        computed = float(self._main.modes.periods[self._mass_ratios[:, direction].argmax()])
        chosen = self._edition.settings.analysis.periods
        period = chosen[direction] if chosen else computed
        load = rules.equivalent_load(direction, period)
        forces = load.base_shear * self._shares
        shifts = self._accidental[direction] * rules.eccentricity_factors()
        centred = self._centred(direction, forces)
        spectrum = partial(rules.reduced_acceleration, direction)
        modal = self._main.modal(direction, self._main.modes, spectrum, self._edition.damping)
        modal_shear = float(modal.shears[0])
        steps, checks, scale = load.steps, [], 1.0
        if rules.method == "modal":
            scaling, responses = self._modal_cases(direction, load, modal, shifts)
            steps, scale = (*steps, scaling), scaling.result
            reached = float(self._mass_ratios[:, direction].sum())
            checks.append(self._edition.modal_mass_check(direction, reached))
            cases = {name: np.max([each.forces for each in responses], axis=0)}
        else:
            named = self._eccentric(direction, forces, shifts)
            if self._flexible:
                named[f"{name}F"] = centred.response
            responses = [
                r.scaled(1.0, load.drift_base_shear / load.base_shear) for r in named.values()
            ]
            cases = {case: response.forces for case, response in named.items()}
        ranges = np.array([drift_range(self._rigid, response) for response in responses])
        drift = rules.drift(direction, period, ranges[:, 0].max(axis=0).tolist())
        # The index is a drift per unit of shear, so both must come from one load.
        shears = responses[0].shears
        mean_drifts = np.max(
            ranges[:, 1] * shears / [r.shears * r.drift_scale for r in responses], axis=0
        )
        stability = rules.second_order(direction, mean_drifts.tolist(), shears.tolist())
        own = self._features.directions[direction]
        result = DirectionResult(
            computed_period=computed,
            period=load.period,
            base_shear=load.base_shear,
            storey_forces=tuple(forces.tolist()),
            storey_displacements=tuple(centred.displacements.tolist()),
            modal_base_shear=modal_shear,
            modal_scale=scale,
            storey_shears=tuple(shears.tolist()),
            eccentricities=tuple(shifts.tolist()),
            torsion_ratios=own.torsion_ratios,
            soft_storey_ratios=own.soft_storey_ratios,
            weak_storey_ratios=own.weak_storey_ratios,
            drifts=tuple(ranges[:, 0].max(axis=0).tolist()),
            drift_ratios=drift.figures,
            drift_limit=drift.limit,
            stability=stability.figures,
            stability_limit=stability.limit,
            second_order_factor=stability.force_factor,
            wall_share=own.wall_share,
            steps=steps,
        )
        return Direction(
            result,
            {case: stability.force_factor * found for case, found in cases.items()},
            centred,
            (*checks, *drift.checks, *stability.checks),
            (*drift.assumptions, *stability.assumptions),
        )

    def _modal_cases(
        self, direction: int, load: EquivalentLoad, centred: Response, shifts: Floats
    ) -> tuple[Step, list[Response]]:
        """The masses in place and shifted both ways, each scaled by its own base shear."""
        spectrum = partial(self.rules.reduced_acceleration, direction)
        others = [self._rigid.modes] if self._flexible else []
        if shifts.any():
            others += [self._rigid.shifted_modes(direction, sense * shifts) for sense in (1, -1)]
        damping = self._edition.damping
        responses = [centred, *(self._rigid.modal(direction, m, spectrum, damping) for m in others)]

        def scale(shear: float, response: Response) -> Step:
            return self.rules.modal_scale(shear, float(response.shears[0]))

        return scale(load.base_shear, centred), [
            each.scaled(
                scale(load.base_shear, each).result, scale(load.drift_base_shear, each).result
            )
            for each in responses
        ]
