"""Rectangular walls (3.6, 3.10)."""

from __future__ import annotations

from bimseismic.codes.clause import clause
from bimseismic.codes.dbybhy2007.members.frames import shear_limit
from bimseismic.codes.ductile.shear import uncapped
from bimseismic.codes.ductile.walls import DuctileWalls, YieldingWalls
from bimseismic.codes.member_rules import (
    AnalysedShear,
    DesignShear,
)
from bimseismic.codes.ts500.materials import compressive_strength
from bimseismic.codes.ts500.members import titles
from bimseismic.model.check import Step


@clause("#.6.1.1, #.6.2.1", "b_min", "max(200, {h} / {n})", "mm", titles.LEAST_THICKNESS)
def least_thickness(*, h: float, n: float) -> float:
    return max(200, h / n)


@clause("#.6.5.2", "s_max", "min({b_w} / 2, 100)", "mm", titles.HOOP_SPACING)
def critical_spacing(*, b_w: float) -> float:
    return min(b_w / 2, 100)


class UncappedYielding(YieldingWalls):
    def design_shear(
        self, analysed: AnalysedShear, *, M_rt: float, M_dt: float, V_base: float, coupled: bool
    ) -> DesignShear:
        at_yield = self.at_yield(M_rt=M_rt, M_dt=M_dt, V_d=analysed.total)
        return uncapped(at_yield, analysed, self.cite.of("#.6.6.3"), analysed.gravity)


class Walls(DuctileWalls):
    shortest = 7.0

    def height_over_thickness(self, *, squat: bool, critical: bool) -> float:
        """A wall is as thick as its end zones throughout."""
        return 20 if squat else 15

    def least_thickness(self, *, h: float, l_w: float, squat: bool, critical: bool) -> Step:
        n = self.height_over_thickness(squat=squat, critical=critical)
        return self.cite(least_thickness.explain(h=h, n=n))

    def critical_spacing(self, *, b_w: float, phi_l: float) -> Step:
        return critical_spacing.explain(b_w=b_w)

    def design_shear(self, analysed: AnalysedShear) -> DesignShear:
        if self.yielding:
            return super().design_shear(analysed)
        return self.magnified(analysed, 1.5)

    def footing_hoops(self, *, b_w: float) -> float:
        return 2 * b_w

    def shear_limit(self, *, A_ch: float, f_ck: float, coupled: bool) -> Step:
        step = shear_limit.explain(A_w=A_ch, f_cd=compressive_strength(f_ck=f_ck))
        return self.cite(step, "Eq. (#.18)")
