"""Chapter 2, applied to one building. The 1998 edition overrides where it differs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from bimseismic.codes import irregularities, readings, zones
from bimseismic.codes import storeys as shared
from bimseismic.codes.basis import SeismicBasis, StructuralSystem
from bimseismic.codes.dbybhy2007 import loads
from bimseismic.codes.dbybhy2007.systems import LEVELS, Situation, choose_system
from bimseismic.codes.edition import Decisions, EquivalentLoad, Method, SeismicRules, StoreyVerdict
from bimseismic.codes.features import Features
from bimseismic.codes.systems import rule_check
from bimseismic.model.building import Storey
from bimseismic.model.check import Check, Step, given
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text

MODAL_MASS = 0.90
TRANSFER_FACTOR = 1.5  # 2.3.2.4


class Dbybhy2007Rules(SeismicRules):
    name = "DBYBHY 2007"
    chapter = "2"
    soft_limit = 2.0
    modal_floors = (0.80, 0.90)  # of the equivalent base shear, for a regular building and not
    tallest = (
        25.0,
        40.0,
        40.0,
    )  # for the equivalent load: with a soft storey, without, in zone 3 or 4
    wall_share_by_moment = False

    def __init__(self, settings: Settings, zone: int, soil: str, features: Features) -> None:
        self._settings, self._zone, self._soil, self._features = settings, zone, soil, features
        importance = loads.importance(settings.building.use)
        self._spectrum = loads.Spectrum(
            loads.GROUND_ACCELERATIONS[zone], importance, *loads.CORNER_PERIODS[soil]
        )
        soft = self._soft_storey_ratios()
        found = irregularities.find_irregularities(features, soft, self.soft_limit)
        self._irregular = irregularities.present(found)
        situation = Situation(
            features, settings.building, zone, importance, self.cite, self.wall_share_by_moment
        )
        (x, x_checks), (y, y_checks) = (choose_system(direction, situation) for direction in (0, 1))
        self._systems = (x, y)
        method, method_checks = self._method()
        forbidden, raised = self._interruptions()
        needs_shells = zone <= 2 and bool(self._irregular & {"A2", "A3"})
        self.decisions = Decisions(
            basis=self._basis(x, y),
            method=method,
            irregularities=found,
            soft_storey_ratios=soft,
            checks=(
                *x_checks,
                *y_checks,
                *method_checks,
                irregularities.weak_storey_check(features, self.cite("2.3.2.3")),
                irregularities.interruption_check(forbidden, self.cite("2.3.2.4")),
                *readings.small_eccentricity(settings.analysis, self.cite("2.7.3.1")),
                *readings.rigid_floors_forced(needs_shells, features, self.cite("2.3.2.2")),
            ),
            assumptions=tuple(self._readings(method, bool(raised))),
            orthogonal_share=self._orthogonal_share(),
            eccentricity_factors=shared.eccentricity_factors(features),
            member_factors=dict.fromkeys(raised, TRANSFER_FACTOR),
        )

    @classmethod
    def cite(cls, clause: str) -> str:
        """From a clause as the 2007 edition numbers it."""
        return f"{cls.name} {clause.replace('2.', f'{cls.chapter}.', 1)}"

    def _cited(self, step: Step) -> Step:
        return shared.cited(step, self.cite(step.clause))

    @classmethod
    def top_force_share(cls, storeys: Sequence[Storey], period: float) -> Step:
        return shared.cited(
            shared.top_force_by_storeys.explain(N=len(storeys)), cls.cite("2.7.2.2")
        )

    def _soft_storey_ratios(self) -> irregularities.SoftRatios:
        return irregularities.against_both_neighbours(self._features)

    def _orthogonal_share(self) -> float:
        return 0.3

    def _interruptions(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The members that are forbidden, and those whose forces are raised."""
        plan = self._features.plan
        forbidden = (*plan.columns_on_cantilevers, *plan.walls_on_columns, *plan.walls_on_beams)
        return forbidden, plan.transfer_members

    def _readings(self, method: Method, raised: bool) -> Iterator[Text]:
        yield Text(
            "{name} was applied from secondary sources, not from its own text, and several of its limits and clause numbers are unverified. Snow counts as live load beside the earthquake.",
            "{name} kendi metninden değil, ikincil kaynaklardan uygulandı; bazı sınırları ve madde numaraları doğrulanmadı. Depremli birleşimlerde kar hareketli yük sayıldı.",
        ).format(name=self.name)
        yield from readings.base_readings(self._features)
        yield from readings.irregularity_readings(self._features, method == "modal")
        if self._orthogonal_share():
            yield Text(
                "30 % of the other direction's earthquake is added for every member, skew or not.",
                "Diğer doğrultudaki depremin %30'u, eğik olsun olmasın bütün elemanlara eklendi.",
            )
        if raised:
            yield Text(
                "Members that carry an interrupted column or wall, and those that they join, take 50 % more in the seismic combinations.",
                "Süreksiz kolon veya perde taşıyan elemanlarda ve bunlara bağlananlarda depremli iç kuvvetler %50 artırıldı.",
            )

    def _basis(self, x: StructuralSystem, y: StructuralSystem) -> SeismicBasis:
        spectrum, language = self._spectrum, self._settings.project.language
        ductility = self._settings.building.ductility
        steps = (
            given(
                Text("Effective ground acceleration", "Etkin yer ivmesi katsayısı"),
                "A_0",
                spectrum.A_0,
                "g",
                self.cite("Table 2.2"),
            ),
            given(
                Text("First corner period", "Birinci köşe periyodu"),
                "T_A",
                spectrum.T_A,
                "s",
                self.cite("Table 2.4"),
            ),
            given(
                Text("Second corner period", "İkinci köşe periyodu"),
                "T_B",
                spectrum.T_B,
                "s",
                self.cite("Table 2.4"),
            ),
        )
        classes = (
            (zones.ZONE, str(self._zone)),
            (Text("Soil class", "Yerel zemin sınıfı"), self._soil),
            (zones.IMPORTANCE, f"{spectrum.I:.1f}"),
            (Text("Ductility level", "Süneklik düzeyi"), LEVELS[ductility][language]),
        )
        on_sheets = (
            ("A0", f"{spectrum.A_0:.2f}"),
            ("I", f"{spectrum.I:.1f}"),
            (Text("Soil", "Zemin")[language], self._soil),
            ("R (X / Y)", f"{x.r:.3g} / {y.r:.3g}"),
        )
        return SeismicBasis(
            self.name,
            str(self._zone),
            (x, y),
            steps,
            classes,
            on_sheets,
            ductility,
            self._features.base,
        )

    def _method(self) -> tuple[Method, list[Check]]:
        features, reference = self._features, self.cite("Table 2.6")
        title = Text(
            "Use of the equivalent-load method", "Eşdeğer deprem yükü yönteminin uygulanabilirliği"
        )
        tallest = self.tallest[2 if self._zone > 2 else 0 if "B2" in self._irregular else 1]
        sides = [(
            given(Text("Height", "Bina yüksekliği"), "H_N", features.height, "m"),
            given(Text("Greatest height", "En büyük yükseklik"), "H_max", tallest, "m", reference),
        )]  # fmt: skip
        if self._zone <= 2:
            sides.append((
                given(Text("Torsion ratio", "Burulma düzensizliği katsayısı"), "eta_bi", features.largest_torsion_ratio),
                given(Text("Largest torsion ratio", "En büyük burulma düzensizliği katsayısı"), "eta_max", 2.0, "", reference),
            ))  # fmt: skip
        checks = [rule_check("building.method", title, reference, None, *pair) for pair in sides]
        asked = self._settings.analysis.method
        if asked == "equivalent" or (asked == "auto" and all(c.status == "pass" for c in checks)):
            return "equivalent", checks
        return "modal", []

    def elastic_acceleration(self, period: float) -> float:
        return self._spectrum.at(period, 1.5)[1].result

    def reduced_acceleration(self, direction: int, period: float) -> float:
        _, elastic, factor = self._spectrum.at(period, self._systems[direction].r)
        return elastic.result / factor.result

    def basement_acceleration(self, period: float) -> Step:
        return self._cited(
            loads.basement_acceleration.explain(A_0=self._spectrum.A_0, I=self._spectrum.I)
        )

    def _design_period(self, direction: int, period: float) -> tuple[Step, ...]:
        count = len(self._features.storeys)
        if count > 13:
            return (self._cited(loads.capped_period.explain(T=period, N=count)),)
        return (given(shared.DESIGN_PERIOD, "T_1", period, "s", self.cite("2.7.4")),)

    def _drift_base_shear(self, direction: int, period: float, design: float) -> float:
        """2.10.1.1 leaves out the least base shear and the cap on the period."""
        return sum(self._features.weights) * self.reduced_acceleration(direction, period)

    def equivalent_load(self, direction: int, period: float) -> EquivalentLoad:
        periods = self._design_period(direction, period)
        used = periods[-1].result
        steps = self._spectrum.base_shear(
            used, self._systems[direction].r, sum(self._features.weights)
        )
        shear, top = steps[-1].result, self.top_force_share(self._features.storeys, used)
        for_drift = self._drift_base_shear(direction, period, shear)
        return EquivalentLoad(
            used, shear, for_drift, top.result, (*periods, *map(self._cited, steps), top)
        )

    def modal_scale(self, equivalent_shear: float, modal_shear: float) -> Step:
        floor = self.modal_floors[bool(self._irregular & {"A1", "B2", "B3"})]
        step = shared.modal_scale.explain(gamma_E=floor, V_tE=equivalent_shear, V_t=modal_shear)
        return shared.cited(step, self.cite("2.8.5"))

    def modal_mass_check(self, direction: int, reached: float) -> Check:
        return shared.modal_mass_check(self.cite("2.8.3"), direction, MODAL_MASS, reached)

    def drift(
        self, direction: int, period: float, storeys: Sequence[Storey], largest: Sequence[float]
    ) -> StoreyVerdict:
        def ratio(drift: float, height: float) -> tuple[Step]:
            return (
                self._cited(
                    loads.drift_ratio.explain(
                        R=self._systems[direction].r, Delta_max=drift, h=height
                    )
                ),
            )

        limit = given(shared.DRIFT_LIMIT, "r_lim", 0.02, "", self.cite("2.10.1"))
        return shared.drift_verdict(direction, storeys, largest, ratio, limit)

    def second_order(
        self, direction: int, mean_drifts: Sequence[float], shears: Sequence[float]
    ) -> StoreyVerdict:
        limit = given(shared.STABILITY_LIMIT, "theta_lim", 0.12, "", self.cite("2.10.2"))
        return shared.stability_verdict(self._features, direction, mean_drifts, shears, limit)

    def gap_factor(self, direction: int) -> Step:
        return self._cited(loads.gap_factor.explain(R=self._systems[direction].r))
