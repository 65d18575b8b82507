"""The 1975 edition, applied to one building. It has a factor K in place of R, and no spectrum."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from bimseismic.codes import irregularities, readings, systems, zones
from bimseismic.codes import storeys as shared
from bimseismic.codes.abyyhy1975 import loads
from bimseismic.codes.abyyhy1975.loads import NAME
from bimseismic.codes.basis import SeismicBasis, StructuralSystem
from bimseismic.codes.edition import Decisions, EquivalentLoad, SeismicRules, StoreyVerdict
from bimseismic.codes.features import Features
from bimseismic.model.building import Storey
from bimseismic.model.check import Check, Step, given, not_checked
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text

MODAL_MASS = 0.90
_TALLEST = 75.0
_STRUCTURE_FACTOR = Text("Structure-type factor", "Yapı tipi katsayısı")


def top_force_share(height: float, length: float) -> Step:
    if height > 3 * length:
        return loads.slender_top_force_share.explain(H=height, D=length)
    return given(shared.TOP_FORCE, "r_N", 0.0, "", NAME)


class Abyyhy1975Rules(SeismicRules):
    def __init__(
        self, settings: Settings, zone: int, ground_period: float, features: Features
    ) -> None:
        self._settings, self._features, self._ground_period = settings, features, ground_period
        self._C_0, self._I = loads.ZONE_COEFFICIENTS[zone], loads.importance(settings.building.use)
        self._low = len(features.storeys) <= 2
        kinds = [self._kind(direction) for direction in (0, 1)]
        self._K = [settings.building.k or K for K, _ in kinds]
        x, y = (
            StructuralSystem(
                f"K = {K:g}",
                kind,
                1.0,
                1.0,
                features.walls_alone(direction) and not features.has_columns,
                self._reasons(),
            )
            for direction, (K, (_, kind)) in enumerate(zip(self._K, kinds, strict=True))
        )
        steps = (
            given(Text("Zone coefficient", "Deprem bölge katsayısı"), "C_0", self._C_0, "", NAME),
            given(
                Text("Period of the ground", "Zemin hâkim periyodu"),
                "T_0",
                ground_period,
                "s",
                NAME,
            ),
        )
        classes = ((zones.ZONE, str(zone)), (zones.IMPORTANCE, f"{self._I:.1f}"))
        on_sheets = (
            ("C0", f"{self._C_0:.2f}"),
            ("I", f"{self._I:.1f}"),
            ("T0", f"{ground_period:g}"),
            ("K (X / Y)", f"{self._K[0]:g} / {self._K[1]:g}"),
        )
        asked = settings.analysis.method
        modal = asked == "modal" or (asked == "auto" and features.height > _TALLEST)
        self.decisions = Decisions(
            basis=SeismicBasis(
                NAME, str(zone), (x, y), steps, classes, on_sheets, settings.building.ductility
            ),
            method="modal" if modal else "equivalent",
            irregularities=(),
            soft_storey_ratios=irregularities.against_both_neighbours(features),
            checks=(
                *self._checks(modal, [K for K, _ in kinds]),
                *readings.small_eccentricity(settings.analysis, NAME),
            ),
            assumptions=(*self._readings(), *readings.base_readings(features)),
            orthogonal_share=0.0,
            eccentricity_factors=(1.0,) * len(features.storeys),
        )

    def _kind(self, direction: int) -> tuple[float, Text]:
        """K for partitions of plain masonry."""
        features, ductile = self._features, self._settings.building.ductility == "high"
        if features.walls_alone(direction):
            return 1.33, Text("walls alone", "yalnız perdeler")
        if features.directions[direction].base_walls:
            return 1.0, Text("walls with frames", "perdeler ve çerçeveler")
        if ductile and features.directions[direction].has_frames and not features.plan.flat_slab:
            return (1.0 if self._low else 0.8), Text("ductile frames", "sünek çerçeveler")
        return 1.5, Text("frames that are not ductile", "sünek olmayan çerçeveler")

    def _reasons(self) -> tuple[Text, ...]:
        if k := self._settings.building.k:
            return (systems.OVERRULED.format(symbol="K", value=k),)
        return (
            Text(
                "K is that for partitions of plain masonry. This edition has no R.",
                "K, donatısız yığma bölme duvarlarına göre alındı. Bu yönetmelikte R yoktur.",
            ),
        )

    def _checks(self, modal: bool, own: list[float]) -> Iterator[Check]:
        features, plan = self._features, self._features.plan
        if (k := self._settings.building.k) and k < max(own):
            reason = Text(
                "building.k is below the {own:g} of plain masonry partitions. Whether the building earns it was not checked.",
                "building.k, donatısız yığma bölme duvarlarına karşı gelen {own:g} değerinden küçüktür. Binanın bunu sağlayıp sağlamadığı denetlenmedi.",
            )
            yield not_checked(
                "building.given_k", _STRUCTURE_FACTOR, NAME, reason.format(own=max(own))
            )
        if modal:
            return
        title = Text(
            "Use of the equivalent-load method", "Eşdeğer deprem yükü yönteminin uygulanabilirliği"
        )
        height = given(Text("Height", "Bina yüksekliği"), "H", features.height, "m")
        tallest = given(Text("Greatest height", "En büyük yükseklik"), "H_max", _TALLEST, "m", NAME)
        yield systems.rule_check("building.method", title, NAME, None, height, tallest)
        if (
            plan.columns_on_beams
            or plan.columns_on_cantilevers
            or plan.walls_on_columns
            or plan.walls_on_beams
        ):
            reason = Text(
                "A column or a wall does not reach the foundation, so the building is not regular and needs a dynamic analysis.",
                "Temele inmeyen kolon veya perde bulunduğundan bina düzenli değildir; dinamik hesap gerekir.",
            )
            yield not_checked("building.regularity", title, NAME, reason)

    def _readings(self) -> Iterator[Text]:
        yield Text(
            "ABYYHY 1975 was applied from a thesis that restates it, with the computed period and the strength combinations of TS 500. These of its rules are unverified: K = 0.80 for ductile frames, S = 1 and K ≥ 1 up to two storeys, 5 % eccentricity, the 75 m limit and the drift limit. It has no limit on θ; second-order effects are left to TS 500.",
            "ABYYHY 1975, onu aktaran bir tezden, hesapla bulunan periyotla ve TS 500 taşıma gücü birleşimleriyle uygulandı. Şu kuralları doğrulanmadı: sünek çerçevelerde K = 0.80, iki kata kadar S = 1 ve K ≥ 1, %5 dışmerkezlik, 75 m sınırı ve öteleme sınırı. θ için sınır içermez; ikinci mertebe etkileri TS 500'e bırakıldı.",
        )
        if self._settings.site.ground_period is None:
            yield Text(
                "site.ground_period is not given; {period:g} s is assumed from site.soil_2007.",
                "site.ground_period verilmedi; site.soil_2007 değerine göre {period:g} s kabul edildi.",
            ).format(period=self._ground_period)

    def _coefficient(self, K: float, period: float) -> tuple[Step, Step]:
        shape = loads.spectrum_coefficient.explain(T=period, T_0=self._ground_period)
        if self._low:
            shape = given(shape.title, shape.symbol, 1.0, "", NAME)
        return shape, loads.seismic_coefficient.explain(
            C_0=self._C_0, K=K, S=shape.result, I=self._I
        )

    def elastic_acceleration(self, period: float) -> float:
        return self._coefficient(1.0, period)[1].result

    def reduced_acceleration(self, direction: int, period: float) -> float:
        return self._coefficient(self._K[direction], period)[1].result

    def basement_acceleration(self, period: float) -> Step:
        return self._coefficient(max(self._K), period)[1]

    def equivalent_load(self, direction: int, period: float) -> EquivalentLoad:
        features, length = self._features, self._features.plan.size[direction]
        shape, coefficient = self._coefficient(self._K[direction], period)
        shear = loads.base_shear.explain(C=coefficient.result, W=sum(features.weights))
        top = top_force_share(features.height, length)
        steps = (
            loads.approximate_period.explain(
                H=features.height, D=length, c=0.07, N=len(features.storeys)
            ),
            given(shared.DESIGN_PERIOD, "T", period, "s", NAME),
            given(_STRUCTURE_FACTOR, "K", self._K[direction], "", NAME),
        )
        return EquivalentLoad(
            period, shear.result, shear.result, top.result, (*steps, shape, coefficient, shear, top)
        )

    def modal_scale(self, equivalent_shear: float, modal_shear: float) -> Step:
        return shared.cited(
            shared.modal_scale.explain(gamma_E=1.0, V_tE=equivalent_shear, V_t=modal_shear), NAME
        )

    def modal_mass_check(self, direction: int, reached: float) -> Check:
        return shared.modal_mass_check(NAME, direction, MODAL_MASS, reached)

    def drift(
        self, direction: int, period: float, storeys: Sequence[Storey], largest: Sequence[float]
    ) -> StoreyVerdict:
        limit = given(shared.DRIFT_LIMIT, "r_lim", 0.0025, "", NAME)
        return shared.plain_drift_verdict(direction, storeys, largest, limit)

    def second_order(
        self, direction: int, mean_drifts: Sequence[float], shears: Sequence[float]
    ) -> StoreyVerdict:
        """The indices are for information, beside the limit of the later editions."""
        limit = given(shared.STABILITY_LIMIT, "theta_lim", 0.12)
        return replace(
            shared.stability_verdict(self._features, direction, mean_drifts, shears, limit),
            checks=(),
        )

    def gap_factor(self, direction: int) -> None:
        return None
