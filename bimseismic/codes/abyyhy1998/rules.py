"""Chapter 6, as its differences from the 2007 edition's chapter 2."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from bimseismic.codes import irregularities
from bimseismic.codes import storeys as shared
from bimseismic.codes.abyyhy1998 import loads
from bimseismic.codes.dbybhy2007.rules import Dbybhy2007Rules
from bimseismic.codes.edition import StoreyVerdict
from bimseismic.model.building import Storey
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text


class Abyyhy1998Rules(Dbybhy2007Rules):
    name = "ABYYHY 1998"
    chapter = "6"
    soft_limit = 1.5
    modal_floors = (0.90, 1.00)
    tallest = (25.0, 60.0, 75.0)
    wall_share_by_moment = True

    @classmethod
    def top_force_share(cls, storeys: Sequence[Storey], period: float) -> Step:
        if storeys[-1].elevation > 25:
            return loads.top_force_share.explain(T_1=period)
        return given(shared.TOP_FORCE, "r_N", 0.0, "", cls.cite("2.7.2.2"))

    def _soft_storey_ratios(self) -> irregularities.SoftRatios:
        """Drifts are not divided by the heights, and only the storey above counts."""

        def ratios(drifts: Sequence[float]) -> list[float]:
            return [*(own / max(above, 1e-6 * max(drifts)) for own, above in pairwise(drifts)), 1.0]

        return irregularities.soft_storey_ratios(self._features, ratios)

    def _orthogonal_share(self) -> float:
        """Only for irregularity A4: members that are not parallel to the axes."""
        return 0.3 if self._features.plan.skew else 0.0

    def _interruptions(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        plan = self._features.plan
        under_walls = (column for columns in plan.walls_on_columns.values() for column in columns)
        return (*plan.columns_on_cantilevers, *plan.walls_on_beams), (
            *plan.transfer_members,
            *under_walls,
        )

    def _design_period(self, direction: int, period: float) -> tuple[Step, ...]:
        features = self._features
        walls = features.directions[direction].base_walls
        if features.walls_alone(direction):
            coefficient = loads.wall_period_coefficient.explain(
                A_t=loads.effective_wall_area(walls, features.height)
            )
        else:
            coefficient = given(
                Text("Period coefficient", "Periyot katsayısı"),
                "C_t",
                0.05 if walls else 0.07,
                "",
                self.cite("2.7.4.2"),
            )
        empirical = shared.cited(
            shared.empirical_period.explain(C_t=coefficient.result, H_N=features.height),
            coefficient.clause,
        )
        if empirical.result > 1.0:
            return (
                coefficient,
                empirical,
                loads.capped_period.explain(T=period, T_pA=empirical.result),
            )
        return (
            coefficient,
            empirical,
            given(shared.DESIGN_PERIOD, "T_1", period, "s", self.cite("2.7.4")),
        )

    def _drift_base_shear(self, direction: int, period: float, design: float) -> float:
        return design

    def drift(
        self, direction: int, period: float, storeys: Sequence[Storey], largest: Sequence[float]
    ) -> StoreyVerdict:
        limit = loads.drift_limit.explain(R=self._systems[direction].r)
        return shared.plain_drift_verdict(direction, storeys, largest, limit)
