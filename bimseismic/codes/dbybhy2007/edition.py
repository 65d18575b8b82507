"""DBYBHY 2007 behind the interface that all editions share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import ClassVar

from bimseismic.codes import zones
from bimseismic.codes.basis import SeismicBasis
from bimseismic.codes.dbybhy2007.members import Dbybhy2007Members
from bimseismic.codes.dbybhy2007.rules import MODAL_MASS, Dbybhy2007Rules
from bimseismic.codes.earth_pressure import zone_increment
from bimseismic.codes.edition import Edition, LoadFactors, SeismicRules
from bimseismic.codes.features import Features, PlanFeatures
from bimseismic.codes.irregularities import has_irregular_floors
from bimseismic.codes.member_rules import MemberRules
from bimseismic.codes.ts498.loads import LIVE_SHARE, SNOW_SHARE
from bimseismic.model.building import Storey
from bimseismic.model.check import Step, given
from bimseismic.model.settings import Settings


class Dbybhy2007(Edition):
    wall_ratio = 7.0
    modal_mass_share = MODAL_MASS
    rules: ClassVar[type[Dbybhy2007Rules]] = Dbybhy2007Rules

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        site = settings.site
        if site.zone is None or site.soil_2007 is None:
            missing = [f"site.{key}" for key in ("zone", "soil_2007") if getattr(site, key) is None]
            raise zones.missing_site(self.rules.name, missing)
        self._zone, self._soil = site.zone, site.soil_2007

    def seismic_earth_pressure(self, depth: float, wall_height: float) -> tuple[Step, ...]:
        return zone_increment(self.settings, depth, wall_height)

    def mass_shares(self) -> tuple[Step, Step]:
        live = zones.live_load_share(self.settings.building.use)
        return (
            given(LIVE_SHARE, "n", live, "", self.rules.cite("Table 2.7")),
            given(SNOW_SHARE, "n_s", 0.3, "", self.rules.cite("2.7.1.2")),
        )

    def shell_storeys(self, plan: PlanFeatures, count: int) -> set[int]:
        needed = plan.flat_slab or (self._zone <= 2 and has_irregular_floors(plan))
        return set(range(count)) if needed else set()

    def top_force_share(self, storeys: Sequence[Storey], period: float, length: float) -> Step:
        return self.rules.top_force_share(storeys, period)

    def seismic_combinations(self) -> tuple[LoadFactors, ...]:
        return zones.COMBINATIONS

    def rules_for(self, features: Features) -> SeismicRules:
        return self.rules(self.settings, self._zone, self._soil, features)

    def member_rules(self, basis: SeismicBasis) -> MemberRules:
        return Dbybhy2007Members(basis)
