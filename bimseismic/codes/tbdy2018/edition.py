"""TBDY 2018 behind the interface that all editions share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from bimseismic.codes.basis import SeismicBasis
from bimseismic.codes.earth_pressure import map_increment
from bimseismic.codes.edition import (
    UNCRACKED,
    Edition,
    LoadFactors,
    LocalVertical,
    SeismicRules,
    StiffnessFactors,
)
from bimseismic.codes.features import Features, PlanFeatures
from bimseismic.codes.irregularities import has_irregular_floors
from bimseismic.codes.member_rules import MemberRules
from bimseismic.codes.tbdy2018 import loads
from bimseismic.codes.tbdy2018.classes import classify, live_load_share
from bimseismic.codes.tbdy2018.members import Tbdy2018Members
from bimseismic.codes.tbdy2018.rules import MODAL_MASS, Tbdy2018Rules, top_force_share
from bimseismic.codes.tbdy2018.site import hazard_of
from bimseismic.codes.ts498.loads import LIVE_SHARE, SNOW_SHARE
from bimseismic.model.building import Storey
from bimseismic.model.check import Step, given
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text

_LONG_SPAN, _LONG_CANTILEVER = 20.0, 5.0  # 4.4.3.1
_TABLE_4_2 = replace(
    UNCRACKED,
    column=0.70,
    beam=0.35,
    coupling_beam=0.15,
    wall=(0.50, 0.50, 0.25),
    basement_wall=(0.80, 0.50, 0.50),
    slab=(0.25, 0.25, 0.25),
    notes=(
        Text(
            "Combinations with earthquake, their gravity loads included, use the stiffness factors of TBDY 2018 Table 4.2: beams 0.35, coupling beams 0.15, columns 0.70, walls 0.50 in their plane and 0.25 out of it, basement walls 0.80 and 0.50, shell floors 0.25.",
            "Depremli birleşimlerde, düşey yükler de dâhil, TBDY 2018 Tablo 4.2'deki etkin kesit rijitlikleri kullanıldı: kiriş 0.35, bağ kirişi 0.15, kolon 0.70, perde düzlem içi 0.50 ve düzlem dışı 0.25, bodrum perdesi 0.80 ve 0.50, kabuk döşeme 0.25.",
        ),
    ),
)


class Tbdy2018(Edition):
    wall_ratio = 6.0
    factor_keys = ("r", "d")
    modal_mass_share = MODAL_MASS
    pins_flat_slab_columns = True
    basement_by_modes = True

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._hazard = hazard_of(settings.site)
        self._uniform_vertical = 2 / 3 * self._hazard.design.S_DS  # Eq. (4.10), as a share of G

    def stiffness(self, seismic: bool) -> StiffnessFactors:
        return _TABLE_4_2 if seismic else UNCRACKED

    def basement_is_rigid(self, whole_period: float, upper_period: float) -> bool:
        return whole_period <= 1.1 * upper_period  # 3.3.1.1 (b)

    def earth_pressure(self, depth: float, wall_height: float) -> Step:
        site = self.settings.site
        k = 0.2 if site.backfill == "granular" else 0.3
        return loads.earth_pressure.explain(
            k=k, gamma=site.soil_weight, H_b=wall_height, q=site.surcharge
        )

    def seismic_earth_pressure(self, depth: float, wall_height: float) -> tuple[Step, ...]:
        return map_increment(self.settings, self._hazard.design.S_DS, wall_height)

    def local_vertical(self, plan: PlanFeatures) -> LocalVertical:
        if not classify(self.settings.building.use, self._hazard.design.S_DS, 0.0).high_hazard:
            return LocalVertical()
        beams = [name for name, span in plan.spans.items() if span >= _LONG_SPAN]
        beams += [name for name, reach in plan.cantilevers.items() if reach >= _LONG_CANTILEVER]
        columns = (*plan.columns_on_beams, *plan.columns_on_cantilevers)
        return LocalVertical(tuple(beams), columns, self._uniform_vertical)

    def vertical_acceleration(self, period: float) -> float:
        return self._hazard.design.vertical(period)

    def mass_shares(self) -> tuple[Step, Step]:
        return (
            given(
                LIVE_SHARE,
                "n",
                live_load_share(self.settings.building.use),
                "",
                "TBDY 2018 Table 4.3",
            ),
            given(SNOW_SHARE, "n_s", 0.3, "", "TBDY 2018 4.5.9.2"),
        )

    def shell_storeys(self, plan: PlanFeatures, count: int) -> set[int]:
        if plan.flat_slab or has_irregular_floors(plan):
            return set(range(count))
        return {plan.basements - 1} if plan.basements else set()  # the transfer floor of 4.5.7

    def top_force_share(self, storeys: Sequence[Storey], period: float, length: float) -> Step:
        return top_force_share(len(storeys))

    def seismic_combinations(self) -> tuple[LoadFactors, ...]:
        vertical = 0.3 * self._uniform_vertical
        return (
            LoadFactors(
                "G+Q+0.2S+0.3EZ",
                "TBDY 2018 Eq. (4.9), (4.10), (4.11)",
                1 + vertical,
                1.0,
                0.2,
                vertical=0.3,
            ),
            LoadFactors(
                "0.9G-0.3EZ",
                "TBDY 2018 Eq. (4.9), (4.10), (4.12)",
                0.9 - vertical,
                earth=1.0,
                vertical=-0.3,
            ),
        )

    def rules_for(self, features: Features) -> SeismicRules:
        return Tbdy2018Rules(self.settings, self._hazard, features)

    def member_rules(self, basis: SeismicBasis) -> MemberRules:
        return Tbdy2018Members(basis)
