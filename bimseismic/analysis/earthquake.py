"""The earthquake: measure the building, let the edition decide, then find forces and drifts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, repeat

import numpy as np

from bimseismic.analysis.cuts import Cuts
from bimseismic.analysis.measures import direction_features, drift_range
from bimseismic.analysis.plan import floor_bounds
from bimseismic.analysis.results import DirectionResult, Mode, StoreyMass
from bimseismic.analysis.sway import Response, StaticResponse, Sway
from bimseismic.analysis.wall_systems import wall_systems
from bimseismic.codes.edition import Edition, EquivalentLoad, SeismicRules
from bimseismic.codes.features import DIRECTIONS, DirectionFeatures, Features, PlanFeatures
from bimseismic.codes.storeys import force_shares
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Building
from bimseismic.model.check import Check, Step
from bimseismic.model.text import Text

_SHAPES_KEPT = 6


@dataclass(frozen=True, eq=False)
class Models:
    """Members take the worst of these. Drifts come from the first two."""

    rigid: Sway  # with rigid floors and the accidental eccentricity
    flexible: Sway | None = None  # with shell floors, and without that eccentricity
    pinned: Sway | None = None  # as the first, with a flat slab's columns pinned

    @property
    def main(self) -> Sway:
        return self.flexible or self.rigid

    def by_letter(self) -> dict[str, Sway]:
        every = {"": self.rigid, "F": self.flexible, "H": self.pinned}
        return {letter: sway for letter, sway in every.items() if sway}


@dataclass(frozen=True, eq=False)
class Direction:
    result: DirectionResult
    cases: list[dict[str, Floats]]  # the design forces by name, for each model
    centred: StaticResponse  # under the equivalent load at the mass centres
    checks: tuple[Check, ...]
    assumptions: tuple[Text, ...]


class Earthquake:
    def __init__(
        self,
        building: Building,
        edition: Edition,
        plan: PlanFeatures,
        masses: Sequence[StoreyMass],
        cuts: Cuts,
        models: Models,
        enclosed: bool,
    ) -> None:
        self._building, self._edition, self._plan = building, edition, plan
        self._cuts, self._models = cuts, models
        self._weights = np.array([mass.weight for mass in masses])
        self._base = base = plan.basements if enclosed and self._basement_is_rigid() else 0
        self._upper = {
            letter: sway.of_storeys(base, None) for letter, sway in models.by_letter().items()
        }
        self._main = self._upper["F" if models.flexible else ""]
        self._mass_ratios = self._main.mass_ratios(self._main.modes)
        ground = building.elevation(base)
        self._storeys = tuple(
            replace(s, elevation=s.elevation - ground) for s in building.storeys[base:]
        )
        sizes = np.diff(floor_bounds(building), axis=1)[:, 0]
        self._accidental = edition.settings.analysis.eccentricity * sizes[:, ::-1].T
        self._features = Features(
            self._storeys,
            tuple(self._weights[base:].tolist()),
            base,
            plan,
            (self._measured(0), self._measured(1)),
            any(column.storey >= base for column in building.columns),
            models.flexible is not None,
        )
        self.rules: SeismicRules = edition.rules_for(self._features)

    def modes(self) -> tuple[Mode, ...]:
        pairs = zip(self._main.modes.periods.tolist(), self._mass_ratios.tolist(), strict=True)
        storeys = len(self._building.storeys)
        shapes = self._main.floor_motions(self._main.modes, _SHAPES_KEPT, storeys).round(4).tolist()
        return tuple(
            Mode(period, (x, y, rz), tuple(map(tuple, shape)))
            for (period, (x, y, rz)), shape in zip(pairs, chain(shapes, repeat(())), strict=False)
        )

    def mode_movements(self) -> Floats:
        return self._main.mode_movements(_SHAPES_KEPT)

    def _basement_is_rigid(self) -> bool:
        whole = self._models.rigid
        ratios = whole.mass_ratios(whole.modes)
        upper = whole.of_storeys(self._plan.basements, None)
        for direction in (0, 1):
            period = upper.dominant_period(direction)
            # More mass only lengthens a mode, so the basement's own short ones are no candidates.
            candidates = ratios[:, direction] * (whole.modes.periods >= 0.999 * period)
            if not self._edition.basement_is_rigid(
                whole.modes.periods[candidates.argmax()], period
            ):
                return False
        return True

    def _period(self, direction: int) -> float:
        chosen = self._edition.settings.analysis.periods
        return chosen[direction] if chosen else self._main.dominant_period(direction)

    def _shares(self, top: float) -> Floats:
        """Of the base shear, for every storey."""
        elevations = [storey.elevation for storey in self._storeys]
        return self._padded(
            force_shares(self._weights[self._base :].tolist(), elevations, top), 0.0
        )

    def _padded(self, upper: Sequence[float], below: float) -> Floats:
        return np.concatenate([np.full(self._base, below), upper])

    def _measured(self, direction: int) -> DirectionFeatures:
        """Under a unit base shear: what is measured does not depend on R."""
        building, plan, models = self._building, self._plan, self._models
        top = self._edition.top_force_share(
            self._storeys, self._period(direction), plan.size[direction]
        )
        shares = self._shares(top.result)
        centred = self._cuts.forces(models.main.static(direction, shares, 0 * shares).readings)
        heights = np.array([s.elevation for s in building.storeys]) - building.elevation(
            plan.basements
        )
        totals = (float(shares[plan.basements :].sum()), float(shares @ heights.clip(0)))
        walls = wall_systems(
            building,
            plan,
            direction,
            self._cuts.end_forces(centred),
            totals,
            self._edition.least_coupling,
        )
        eccentric = [
            models.rigid.static(direction, shares, s * self._accidental[direction]).response
            for s in (1, -1)
        ]
        infill = self._edition.settings.building.infill_joints == "rigid"
        return direction_features(
            building, direction, self._base, walls, models.rigid, eccentric, infill
        )

    def along(self, direction: int) -> Direction:
        rules, decisions, base = self.rules, self.rules.decisions, self._base
        period = self._period(direction)
        load = rules.equivalent_load(direction, period)
        on_basement = rules.basement_acceleration(0.0)
        upper = load.base_shear * self._shares(load.top_share)
        lower = on_basement.result * self._weights * (np.arange(len(upper)) < base)
        shifts = self._accidental[direction] * self._padded(decisions.eccentricity_factors, 1.0)
        centred = self._models.main.static(direction, upper + lower, 0 * shifts)
        spectrum = partial(rules.reduced_acceleration, direction)
        modal = self._main.modal(direction, self._main.modes, spectrum, self._edition.damping)
        modal_shear = float(modal[0].shears[0])
        steps, checks, scale = (*load.steps, *([on_basement] if base else [])), [], 1.0
        if decisions.method == "modal":
            scaling = rules.modal_scale(load.base_shear, modal_shear)
            steps, scale = (*steps, scaling), scaling.result
            checks.append(
                rules.modal_mass_check(direction, float(self._mass_ratios[:, direction].sum()))
            )
            responses, cases = self._modal_cases(direction, load, modal, lower, shifts)
        else:
            responses, cases = self._equivalent_cases(direction, load, upper, lower, shifts)

        ranges = np.array([drift_range(self._models.rigid, response) for response in responses])
        largest = ranges[:, 0].max(axis=0).tolist()
        drift = rules.drift(direction, period, self._building.storeys, largest)
        # The index is a drift per unit of shear, so both must come from one load.
        shears = responses[0].shears
        mean_drifts = np.max(
            ranges[:, 1] * shears / [r.shears * r.drift_scale for r in responses], axis=0
        )
        stability = rules.second_order(
            direction, mean_drifts[base:].tolist(), shears[base:].tolist()
        )
        own, gap = self._features.directions[direction], rules.gap_factor(direction)

        def by_storey(values: Sequence[float], below: float) -> tuple[float, ...]:
            return tuple(self._padded(values, below).tolist())

        result = DirectionResult(
            computed_period=self._main.dominant_period(direction),
            period=load.period,
            base_shear=load.base_shear,
            storey_forces=tuple((upper + lower).tolist()),
            storey_displacements=tuple(centred.displacements.tolist()),
            modal_base_shear=modal_shear,
            modal_scale=scale,
            storey_shears=tuple((shears + np.cumsum(lower[::-1])[::-1]).tolist()),
            eccentricities=tuple(shifts.tolist()),
            torsion_ratios=by_storey(own.torsion_ratios, 1.0),
            soft_storey_ratios=by_storey(decisions.soft_storey_ratios[direction], 1.0),
            weak_storey_ratios=by_storey(own.weak_storey_ratios, 1.0),
            drifts=tuple(largest),
            drift_ratios=drift.figures,
            drift_limit=drift.limit,
            stability=by_storey(stability.figures, 0.0),
            stability_limit=stability.limit,
            second_order_factor=stability.force_factor,
            wall_share=own.wall_share,
            steps=steps,
            wall_systems=own.wall_systems,
            gap_factor=gap.result if gap else None,
            gap_clause=gap.clause if gap else decisions.basis.edition,
        )
        raised = [
            {case: stability.force_factor * found for case, found in model.items()}
            for model in cases
        ]
        return Direction(
            result,
            raised,
            centred,
            (*checks, *drift.checks, *stability.checks),
            (*drift.assumptions, *stability.assumptions),
        )

    def _equivalent_cases(
        self, direction: int, load: EquivalentLoad, upper: Floats, lower: Floats, shifts: Floats
    ) -> tuple[list[Response], list[dict[str, Floats]]]:
        """The responses that give drifts, and the forces. P and N shift the load each way."""
        responses, cases = [], []
        for letter, sway in self._models.by_letter().items():
            senses = {"P": 1.0, "N": -1.0} if shifts.any() and letter != "F" else {"": 0.0}
            own = {}
            for name, sense in senses.items():
                found = sway.static(direction, upper, sense * shifts)
                if letter != "H":
                    share = load.drift_base_shear / load.base_shear
                    responses.append(found.response.scaled(1.0, share))
                forces = self._cuts.forces(found.readings)
                if self._base:
                    below = sway.static(direction, lower, sense * shifts)
                    forces = self._with_basement(forces, self._cuts.forces(below.readings))
                own[f"E{DIRECTIONS[direction]}{letter}{name}"] = forces
            cases.append(own)
        return responses, cases

    def _modal_cases(
        self,
        direction: int,
        load: EquivalentLoad,
        centred: tuple[Response, Floats],
        lower: Floats,
        shifts: Floats,
    ) -> tuple[list[Response], list[dict[str, Floats]]]:
        """The masses in place and shifted both ways, each scaled by its own base shear."""
        rules, damping = self.rules, self._edition.damping
        spectrum = partial(rules.reduced_acceleration, direction)
        responses, envelope = [], np.zeros_like(centred[1])
        for letter, sway in sorted(self._upper.items(), key=lambda item: item[1] is not self._main):
            for index, modes in enumerate(sway.modes_for(direction, shifts * (letter != "F"))):
                known = sway is self._main and not index
                found, forces = (
                    centred if known else sway.modal(direction, modes, spectrum, damping)
                )
                scales: list[Step] = [
                    rules.modal_scale(shear, float(found.shears[0]))
                    for shear in (load.base_shear, load.drift_base_shear)
                ]
                found = found.scaled(scales[0].result, scales[1].result)
                np.maximum(envelope, scales[0].result * forces, out=envelope)
                if letter != "H":
                    responses.append(found)
        if self._base:
            envelope = self._with_basement(
                envelope, self._basement_envelope(direction, lower, shifts)
            )
        return responses, [{f"E{DIRECTIONS[direction]}": envelope}]

    def _basement_envelope(self, direction: int, lower: Floats, shifts: Floats) -> Floats:
        rigid = self._models.rigid
        if self._edition.basement_by_modes:
            sway = rigid.of_storeys(0, self._base)

            def spectrum(period: float) -> float:
                return self.rules.basement_acceleration(period).result

            found = [
                sway.modal(direction, modes, spectrum, self._edition.damping)[1]
                for modes in sway.modes_for(direction, shifts)
            ]
        else:
            found = [
                self._cuts.forces(rigid.static(direction, lower, sense * shifts).readings)
                for sense in (1, -1)
            ]
        envelope: Floats = np.abs(found).max(axis=0)
        return envelope

    def _with_basement(self, upper: Floats, lower: Floats) -> Floats:
        """The basement's members also take the load case of its own mass.

        The two may not cancel, as they would where the basement props a wall and turns its shear.
        """
        by_squares = self._edition.basement_by_squares
        size = np.hypot(upper, lower) if by_squares else np.abs(upper) + np.abs(lower)
        both = np.copysign(size, upper + lower)
        return np.where(self._cuts.storey[:, None] < self._base, both, upper)
