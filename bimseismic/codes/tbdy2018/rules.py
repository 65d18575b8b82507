"""Chapters 3 and 4, applied to one building."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from bimseismic.codes.basis import SeismicBasis
from bimseismic.codes.edition import EquivalentLoad, SeismicRules, StoreyVerdict
from bimseismic.codes.features import DIRECTIONS, Features
from bimseismic.codes.tbdy2018 import loads
from bimseismic.codes.tbdy2018.classes import classify
from bimseismic.codes.tbdy2018.gaps import switched_off, unchecked
from bimseismic.codes.tbdy2018.irregularities import (
    find_irregularities,
    forbidden_irregularities,
    largest_torsion_ratio,
)
from bimseismic.codes.tbdy2018.readings import readings
from bimseismic.codes.tbdy2018.site import Hazard
from bimseismic.codes.tbdy2018.systems import choose_system, height_class_check
from bimseismic.model.check import Check, Step, given
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text, same

_DRIFT_LIMITS = {"rigid": 0.008, "flexible": 0.016}


class Tbdy2018Rules(SeismicRules):
    def __init__(self, settings: Settings, hazard: Hazard, features: Features) -> None:
        self._settings, self._hazard, self._features = settings, hazard, features
        self._classes = classify(settings.building.use, hazard.design.S_DS, features.height)
        self.irregularities = find_irregularities(features)
        (x, x_checks), (y, y_checks) = (
            choose_system(direction, features, self._classes, settings.building)
            for direction in (0, 1)
        )
        classes = self._class_list()
        self.basis = SeismicBasis(
            "TBDY 2018",
            self._classes.design_class,
            (x, y),
            hazard.steps,
            tuple((title, value) for title, _, value in classes),
            (
                ("SS", f"{settings.site.ss:g}"),
                ("S1", f"{settings.site.s1:g}"),
                *((symbol, value) for _, symbol, value in classes),
                ("R (X / Y)", f"{x.r:.3g} / {y.r:.3g}"),
                ("D (X / Y)", f"{x.d:.3g} / {y.d:.3g}"),
            ),
        )
        self.checks = (
            *x_checks,
            *y_checks,
            *self._choose_method(),
            *forbidden_irregularities(features),
            *unchecked(features, self._classes),
            *switched_off(settings.analysis),
        )
        self.assumptions = tuple(readings(settings, features, self.method))

    def _class_list(self) -> list[tuple[Text, str, str]]:
        classes = self._classes
        return [
            (
                Text("Soil class", "Yerel zemin sınıfı"),
                "Zemin" if self._settings.project.language == "tr" else "Soil",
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

    def _has(self, code: str) -> bool:
        return any(found.present for found in self.irregularities if found.code == code)

    def _choose_method(self) -> list[Check]:
        smallest = self._classes.equivalent_load_limit(
            largest_torsion_ratio(self._features), self._has("B2")
        )
        title = Text(
            "Use of the equivalent-load method", "Eşdeğer deprem yükü yönteminin uygulanabilirliği"
        )
        permitted = height_class_check(
            "building.method", title, "TBDY 2018 Table 4.4", smallest, self._classes
        )
        asked = self._settings.analysis.method
        if asked == "auto":
            asked = "equivalent" if permitted.status == "pass" else "modal"
        self.method = asked
        return [permitted] if asked == "equivalent" else []

    def _reduced(self, direction: int, period: float) -> tuple[Step, Step, Step]:
        system = self.basis.systems[direction]
        return self._hazard.design.reduced(period, system.r, system.d, self._classes.importance)

    def elastic_acceleration(self, period: float) -> float:
        return self._hazard.design.elastic(period).result

    def reduced_acceleration(self, direction: int, period: float) -> float:
        return self._reduced(direction, period)[-1].result

    def equivalent_load(self, direction: int, period: float) -> EquivalentLoad:
        W = sum(self._features.weights)
        coefficient = self._period_coefficient(direction)
        empirical = loads.empirical_period.explain(
            C_t=coefficient.result, H_N=self._features.height
        )
        capped = loads.capped_period.explain(T=period, T_pA=empirical.result)
        reduced = self._reduced(direction, capped.result)
        least = loads.least_base_shear.explain(
            W=W, I=self._classes.importance, S_DS=self._hazard.design.S_DS
        )
        shear = loads.base_shear.explain(W=W, S_aR=reduced[-1].result, V_min=least.result)
        # 4.9.1.1: drifts take neither the cap on the period nor the least base shear.
        for_drift = W * self.reduced_acceleration(direction, period)
        steps = (coefficient, empirical, capped, *reduced, least, shear)
        return EquivalentLoad(capped.result, shear.result, for_drift, steps)

    def _period_coefficient(self, direction: int) -> Step:
        system = self.basis.systems[direction]
        # A13 reached through the overturning share still has its frames, and keeps 0.07.
        features = self._features
        own = features.directions[direction]
        if own.base_walls and (features.plan.flat_slab or not own.has_frames):
            area = loads.effective_wall_area(own.base_walls, features.height)
            return loads.wall_period_coefficient.explain(A_t=area)
        title = Text("Period coefficient", "Periyot katsayısı")
        return given(title, "C_t", 0.1 if system.code == "A11" else 0.07, "", "TBDY 2018 4.7.3.4")

    def eccentricity_factors(self) -> tuple[float, ...]:
        ratios = zip(*(own.torsion_ratios for own in self._features.directions), strict=True)
        return tuple(loads.eccentricity_factor(eta_bi=max(both)) for both in ratios)

    def modal_scale(self, equivalent_shear: float, modal_shear: float) -> Step:
        gamma_E = 0.9 if any(found.present for found in self.irregularities) else 0.8
        return loads.modal_scale.explain(gamma_E=gamma_E, V_tE=equivalent_shear, V_t=modal_shear)

    def drift(self, direction: int, period: float, largest: Sequence[float]) -> StoreyVerdict:
        service = loads.service_ratio.explain(
            S_ae_DD3=self._hazard.service.elastic(period).result,
            S_ae_DD2=self.elastic_acceleration(period),
        )
        allowed = _DRIFT_LIMITS[self._settings.building.infill_joints]
        limit = given(
            Text("Drift limit", "Göreli kat ötelemesi sınırı"),
            "r_lim",
            allowed,
            "",
            "TBDY 2018 Eq. (4.34)",
        )
        cure = Text(
            "Stiffen this direction with walls or larger sections.",
            "Bu doğrultuyu perdelerle veya daha büyük kesitlerle rijitleştirin.",
        )
        checks, ratios = [], []
        for storey, drift in zip(self._features.storeys, largest, strict=True):
            effective = loads.effective_drift.explain(
                R=self.basis.systems[direction].r, I=self._classes.importance, Delta_max=drift
            )
            ratio = loads.drift_ratio.explain(
                lambda_=service.result, delta_max=effective.result, h=storey.height
            )
            check = Check(
                "building.drift",
                Text("Storey drift", "Göreli kat ötelemesi"),
                "TBDY 2018 4.9.1.3",
                demand=ratio,
                capacity=limit,
                combination=f"E{DIRECTIONS[direction]}",
                location=same(storey.name),
                steps=(service, effective),
            )
            checks.append(replace(check, note=cure) if check.status == "fail" else check)
            ratios.append(ratio.result)
        return StoreyVerdict(tuple(ratios), allowed, tuple(checks))

    def second_order(
        self, direction: int, mean_drifts: Sequence[float], shears: Sequence[float]
    ) -> StoreyVerdict:
        storeys, weights = self._features.storeys, self._features.weights
        system = self.basis.systems[direction]
        indices = [
            loads.stability_index.explain(
                Delta_avg=mean_drifts[i], W=sum(weights[i:]), V=shears[i], h=storey.height
            )
            for i, storey in enumerate(storeys)
        ]
        figures = tuple(index.result for index in indices)
        worst = figures.index(max(figures))
        limit = loads.stability_limit.explain(D=system.d, R=system.r)
        negligible = Check(
            "building.second_order",
            Text("Second-order effects", "İkinci mertebe etkileri"),
            "TBDY 2018 4.9.2",
            demand=indices[worst],
            capacity=limit,
            combination=f"E{DIRECTIONS[direction]}",
            location=same(storeys[worst].name),
        )
        if negligible.status == "pass":
            return StoreyVerdict(figures, limit.result, (negligible,))
        # Beyond the limit the code does not fail the building: it raises the forces.
        factor = loads.second_order_factor(R=system.r, D=system.d, theta=figures[worst])
        raised = Text(
            "Along {axis} the second-order index is {index:.3f}, above {limit:.3f}, so the earthquake forces are multiplied by {factor:.3f} (TBDY 2018 Eq. 4.37).",
            "{axis} doğrultusunda ikinci mertebe gösterge değeri {index:.3f} olup {limit:.3f} sınırını aşar; deprem iç kuvvetleri {factor:.3f} ile çarpıldı (TBDY 2018 Denk. 4.37).",
        ).format(
            axis=DIRECTIONS[direction], index=figures[worst], limit=limit.result, factor=factor
        )
        return StoreyVerdict(figures, limit.result, (), factor, (raised,))
