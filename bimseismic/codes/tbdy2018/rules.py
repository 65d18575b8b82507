"""Chapters 3 and 4, applied to one building."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from bimseismic.codes import irregularities
from bimseismic.codes import storeys as shared
from bimseismic.codes.basis import SeismicBasis, StructuralSystem
from bimseismic.codes.edition import Decisions, EquivalentLoad, Method, SeismicRules, StoreyVerdict
from bimseismic.codes.features import DIRECTIONS, Features
from bimseismic.codes.readings import rigid_floors_forced
from bimseismic.codes.storeys import cited
from bimseismic.codes.systems import DUCTILITY
from bimseismic.codes.tbdy2018 import loads
from bimseismic.codes.tbdy2018.classes import classify
from bimseismic.codes.tbdy2018.gaps import unchecked
from bimseismic.codes.tbdy2018.readings import readings
from bimseismic.codes.tbdy2018.site import Hazard
from bimseismic.codes.tbdy2018.systems import (
    choose_system,
    essential_building_checks,
    height_class_check,
)
from bimseismic.model.building import Storey
from bimseismic.model.check import Check, Step, given
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text

MODAL_MASS = 0.95
_DRIFT_LIMITS = {"rigid": 0.008, "flexible": 0.016}
_BASEMENT_R_OVER_I, _BASEMENT_D = 2.5, 1.5  # 4.3.2.3


def top_force_share(count: int) -> Step:
    return cited(shared.top_force_by_storeys.explain(N=count), "TBDY 2018 Eq. (4.22)")


class Tbdy2018Rules(SeismicRules):
    def __init__(self, settings: Settings, hazard: Hazard, features: Features) -> None:
        self._settings, self._hazard, self._features = settings, hazard, features
        self._classes = classes = classify(
            settings.building.use, hazard.design.S_DS, features.height
        )
        soft = irregularities.against_both_neighbours(features)
        found = irregularities.find_irregularities(features, soft, 2.0)
        self._irregular = irregularities.present(found)
        (x, x_checks), (y, y_checks) = (
            choose_system(direction, features, classes, settings.building) for direction in (0, 1)
        )
        self._systems = (x, y)
        method, method_checks = self._method()
        plan = features.plan
        forbidden = (*plan.columns_on_cantilevers, *plan.walls_on_columns, *plan.walls_on_beams)
        needs_shells = bool(plan.flat_slab or plan.basements or self._irregular & {"A2", "A3"})
        self.decisions = Decisions(
            basis=self._basis(x, y),
            method=method,
            irregularities=found,
            soft_storey_ratios=soft,
            checks=(
                *x_checks,
                *y_checks,
                *essential_building_checks(classes, settings.building.ductility),
                *method_checks,
                irregularities.weak_storey_check(features, "TBDY 2018 3.6.2.3"),
                irregularities.interruption_check(forbidden, "TBDY 2018 3.6.2.4"),
                *unchecked(classes, settings.analysis),
                *rigid_floors_forced(needs_shells, features, "TBDY 2018 4.5.6.2, 4.5.7"),
            ),
            assumptions=tuple(readings(settings, features, method)),
            orthogonal_share=0.3,
            eccentricity_factors=shared.eccentricity_factors(features),
        )

    def _basis(self, x: StructuralSystem, y: StructuralSystem) -> SeismicBasis:
        classes, settings = self._classes, self._settings
        language, ductility = settings.project.language, settings.building.ductility
        rows = [
            (
                Text("Soil class", "Yerel zemin sınıfı"),
                Text("Soil", "Zemin")[language],
                self._hazard.soil,
            ),
            (
                Text("Use class, BKS (Table 3.1)", "Bina kullanım sınıfı, BKS (Tablo 3.1)"),
                "BKS",
                str(classes.use_class),
            ),
            (
                Text("Importance factor, I (Table 3.1)", "Bina önem katsayısı, I (Tablo 3.1)"),
                "I",
                f"{classes.importance:.1f}",
            ),
            (
                Text("Design class, DTS (Table 3.2)", "Deprem tasarım sınıfı, DTS (Tablo 3.2)"),
                "DTS",
                classes.design_class,
            ),
            (
                Text("Height class, BYS (Table 3.3)", "Bina yükseklik sınıfı, BYS (Tablo 3.3)"),
                "BYS",
                str(classes.height_class),
            ),
        ]
        level = (Text("Ductility level", "Süneklik düzeyi"), DUCTILITY[ductility][language])
        on_sheets = (
            ("SS", f"{settings.site.ss:g}"),
            ("S1", f"{settings.site.s1:g}"),
            *((symbol, value) for _, symbol, value in rows),
            ("R (X / Y)", f"{x.r:.3g} / {y.r:.3g}"),
            ("D (X / Y)", f"{x.d:.3g} / {y.d:.3g}"),
        )
        titled = (*((title, value) for title, _, value in rows), level)
        return SeismicBasis(
            "TBDY 2018",
            classes.design_class,
            (x, y),
            self._hazard.steps,
            titled,
            on_sheets,
            ductility,
            self._features.base,
        )

    def _method(self) -> tuple[Method, list[Check]]:
        smallest = self._classes.equivalent_load_limit(
            self._features.largest_torsion_ratio, "B2" in self._irregular
        )
        title = Text(
            "Use of the equivalent-load method", "Eşdeğer deprem yükü yönteminin uygulanabilirliği"
        )
        permitted = height_class_check(
            "building.method", title, "TBDY 2018 Table 4.4", smallest, self._classes
        )
        asked = self._settings.analysis.method
        if asked == "equivalent" or (asked == "auto" and permitted.status == "pass"):
            return "equivalent", [permitted]
        return "modal", []

    def _reduced(self, direction: int, period: float) -> tuple[Step, Step, Step]:
        system = self._systems[direction]
        return self._hazard.design.reduced(period, system.r, system.d, self._classes.importance)

    def elastic_acceleration(self, period: float) -> float:
        return self._hazard.design.elastic(period).result

    def reduced_acceleration(self, direction: int, period: float) -> float:
        return self._reduced(direction, period)[-1].result

    def basement_acceleration(self, period: float) -> Step:
        reduced = self._hazard.design.reduced(period, _BASEMENT_R_OVER_I, _BASEMENT_D, 1.0)[-1]
        return replace(reduced, title=shared.BASEMENT_ACCELERATION, clause="TBDY 2018 4.7.5.3")

    def equivalent_load(self, direction: int, period: float) -> EquivalentLoad:
        features, classes = self._features, self._classes
        W = sum(features.weights)
        coefficient = self._period_coefficient(direction)
        empirical = cited(
            shared.empirical_period.explain(C_t=coefficient.result, H_N=features.height),
            "TBDY 2018 Eq. (4.27)",
        )
        capped = loads.capped_period.explain(T=period, T_pA=empirical.result)
        reduced = self._reduced(direction, capped.result)
        least = loads.least_base_shear.explain(
            W=W, I=classes.importance, S_DS=self._hazard.design.S_DS
        )
        shear = loads.base_shear.explain(W=W, S_aR=reduced[-1].result, V_min=least.result)
        top = top_force_share(len(features.storeys))
        # 4.9.1.1: drifts take neither the cap on the period nor the least base shear.
        for_drift = W * self.reduced_acceleration(direction, period)
        steps = (coefficient, empirical, capped, *reduced, least, shear, top)
        return EquivalentLoad(capped.result, shear.result, for_drift, top.result, steps)

    def _period_coefficient(self, direction: int) -> Step:
        features = self._features
        walls = features.directions[direction].base_walls
        if features.walls_alone(direction):
            return loads.wall_period_coefficient.explain(
                A_t=loads.effective_wall_area(walls, features.height)
            )
        title = Text("Period coefficient", "Periyot katsayısı")
        return given(title, "C_t", 0.07 if walls else 0.1, "", "TBDY 2018 4.7.3.4")

    def modal_scale(self, equivalent_shear: float, modal_shear: float) -> Step:
        gamma_E = 0.9 if self._irregular else 0.8
        if self._classes.height_class == 1:
            # 13.4.3.4: a tall building is scaled to its least base shear alone.
            alpha_H = min(1.0, max(0.5, 2.05 - 0.01 * self._features.height))
            least = 0.04 * alpha_H * sum(self._features.weights) * self._hazard.design.S_DS
            if least > gamma_E * equivalent_shear:
                step = shared.modal_scale.explain(gamma_E=1.0, V_tE=least, V_t=modal_shear)
                return cited(step, "TBDY 2018 Eq. (13.1)")
        step = shared.modal_scale.explain(gamma_E=gamma_E, V_tE=equivalent_shear, V_t=modal_shear)
        return cited(step, "TBDY 2018 Eq. (4.31)")

    def modal_mass_check(self, direction: int, reached: float) -> Check:
        return shared.modal_mass_check("TBDY 2018 Eq. (4.30)", direction, MODAL_MASS, reached)

    def drift(
        self, direction: int, period: float, storeys: Sequence[Storey], largest: Sequence[float]
    ) -> StoreyVerdict:
        service = loads.service_ratio.explain(
            S_ae_DD3=self._hazard.service.elastic(period).result,
            S_ae_DD2=self.elastic_acceleration(period),
        )

        def ratio(drift: float, height: float) -> tuple[Step, ...]:
            effective = loads.effective_drift.explain(
                R=self._systems[direction].r, I=self._classes.importance, Delta_max=drift
            )
            return (
                service,
                effective,
                loads.drift_ratio.explain(
                    lambda_=service.result, delta_max=effective.result, h=height
                ),
            )

        allowed = _DRIFT_LIMITS[self._settings.building.infill_joints]
        limit = given(shared.DRIFT_LIMIT, "r_lim", allowed, "", "TBDY 2018 4.9.1.3")
        return shared.drift_verdict(direction, storeys, largest, ratio, limit)

    def second_order(
        self, direction: int, mean_drifts: Sequence[float], shears: Sequence[float]
    ) -> StoreyVerdict:
        system = self._systems[direction]
        limit = cited(loads.stability_limit.explain(D=system.d, R=system.r), "TBDY 2018 4.9.2")
        verdict = shared.stability_verdict(self._features, direction, mean_drifts, shears, limit)
        if verdict.checks[0].status == "pass":
            return verdict
        # Beyond the limit the code does not fail the building: it raises the forces.
        factor = loads.second_order_factor(R=system.r, D=system.d, theta=max(verdict.figures))
        raised = Text(
            "Along {axis} the second-order index is {index:.3f}, above {limit:.3f}, so the earthquake forces are multiplied by {factor:.3f} (TBDY 2018 Eq. 4.37).",
            "{axis} doğrultusunda ikinci mertebe gösterge değeri {index:.3f} olup {limit:.3f} sınırını aşar; deprem iç kuvvetleri {factor:.3f} ile çarpıldı (TBDY 2018 Denk. 4.37).",
        ).format(
            axis=DIRECTIONS[direction],
            index=max(verdict.figures),
            limit=limit.result,
            factor=factor,
        )
        return replace(verdict, checks=(), force_factor=factor, assumptions=(raised,))

    def gap_factor(self, direction: int) -> Step:
        return loads.gap_factor.explain(R=self._systems[direction].r, I=self._classes.importance)

    def foundation_factors(self, direction: int, wall: bool) -> tuple[float, float, float]:
        """4.10.3, without the relief that a wall's yield moment would give."""
        d = self._systems[direction].d
        if self._features.base:
            return (max(0.6 * d, _BASEMENT_D),) * 3
        coupled = any(
            w.coupling is not None for w in self._features.directions[direction].wall_systems
        )
        return (d, (1.4 if coupled else 1.2) * d, 0.6 * d) if wall else (0.6 * d,) * 3
