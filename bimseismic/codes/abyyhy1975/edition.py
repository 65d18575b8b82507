"""ABYYHY 1975 behind the interface that all editions share."""

from __future__ import annotations

from collections.abc import Sequence

from bimseismic.codes import zones
from bimseismic.codes.abyyhy1975.loads import GROUND_PERIODS, NAME
from bimseismic.codes.abyyhy1975.members import Abyyhy1975Members
from bimseismic.codes.abyyhy1975.rules import MODAL_MASS, Abyyhy1975Rules, top_force_share
from bimseismic.codes.basis import SeismicBasis
from bimseismic.codes.earth_pressure import zone_increment
from bimseismic.codes.edition import Edition, LoadFactors, SeismicRules
from bimseismic.codes.features import Features, PlanFeatures
from bimseismic.codes.member_rules import MemberRules
from bimseismic.codes.ts498.loads import LIVE_SHARE, SNOW_SHARE
from bimseismic.model.building import Storey
from bimseismic.model.check import Step, given
from bimseismic.model.settings import Settings


class Abyyhy1975(Edition):
    wall_ratio = 5.0
    factor_keys = ("k",)
    modal_mass_share = MODAL_MASS

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        site = settings.site
        ground_period = site.ground_period or GROUND_PERIODS.get(site.soil_2007 or "")
        if site.zone is None or ground_period is None:
            values = {"site.zone": site.zone, "site.ground_period": ground_period}
            raise zones.missing_site(NAME, [key for key, value in values.items() if value is None])
        self._zone, self._ground_period = site.zone, ground_period

    def basement_is_rigid(self, whole_period: float, upper_period: float) -> bool:
        """Heights are always measured from the foundation."""
        return False

    def seismic_earth_pressure(self, depth: float, wall_height: float) -> tuple[Step, ...]:
        return zone_increment(self.settings, depth, wall_height)

    def mass_shares(self) -> tuple[Step, Step]:
        live = zones.live_load_share(self.settings.building.use)
        return given(LIVE_SHARE, "n", live, "", NAME), given(SNOW_SHARE, "n_s", 0.3)

    def shell_storeys(self, plan: PlanFeatures, count: int) -> set[int]:
        return set(range(count)) if plan.flat_slab else set()

    def top_force_share(self, storeys: Sequence[Storey], period: float, length: float) -> Step:
        return top_force_share(storeys[-1].elevation, length)

    def seismic_combinations(self) -> tuple[LoadFactors, ...]:
        return zones.COMBINATIONS

    def rules_for(self, features: Features) -> SeismicRules:
        return Abyyhy1975Rules(self.settings, self._zone, self._ground_period, features)

    def member_rules(self, basis: SeismicBasis) -> MemberRules:
        return Abyyhy1975Members(basis)
