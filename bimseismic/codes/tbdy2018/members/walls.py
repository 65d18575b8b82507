"""Rectangular walls (7.6, 7.10)."""

from __future__ import annotations

import math

from bimseismic.codes.basis import SeismicBasis
from bimseismic.codes.clause import clause
from bimseismic.codes.ductile.citation import Citation
from bimseismic.codes.ductile.walls import DuctileWalls, YieldingWalls
from bimseismic.codes.member_rules import (
    AnalysedShear,
    DesignShear,
    YieldingWall,
)
from bimseismic.codes.tbdy2018.members.shear import magnified_shear
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.codes.ts500.members import titles
from bimseismic.codes.ts500.members.titles import DESIGN_SHEAR, SHEAR_LIMIT
from bimseismic.codes.ts500.shear import ROUGHENED_JOINT_FRICTION
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text


@clause(
    "TBDY 2018 7.6.1.2",
    "b_min",
    "max(250, {h} / 16, {l_w} / 30)",
    "mm",
    Text("Least thickness", "En küçük kalınlık"),
)
def least_thickness(*, h: float, l_w: float) -> float:
    return max(250, h / 16, l_w / 30)


@clause(
    "TBDY 2018 7.6.1.1",
    "N_max",
    "0.35 * {A_c} * {f_ck}",
    "N",
    Text("Largest axial force in an earthquake", "Depremli durumda eksenel kuvvet üst sınırı"),
)
def axial_limit(*, A_c: float, f_ck: float) -> float:
    return 0.35 * A_c * f_ck


@clause("#.6.5.2", "s_max", "min(150, 6 * {phi_l}, {b_w} / 3)", "mm", titles.HOOP_SPACING)
def critical_spacing(*, phi_l: float, b_w: float) -> float:
    return min(150, 6 * phi_l, b_w / 3)


@clause("TBDY 2018 7.6.6.3", "V_D", "{V_g} + {k} * {D} * {V_E}", "N", magnified_shear.title)
def largest_shear(*, V_g: float, k: float, D: float, V_E: float) -> float:
    return V_g + k * D * V_E


@clause(
    "TBDY 2018 7.6.6.3", "V_e", "max(min({V_p}, {V_D}), {V_d}, {V_base} / 2)", "N", DESIGN_SHEAR
)
def envelope_shear(*, V_p: float, V_D: float, V_d: float, V_base: float) -> float:
    return max(min(V_p, V_D), V_d, V_base / 2)


@clause("TBDY 2018 Eq. (7.18)", "V_max", "{k} * {A_ch} * sqrt({f_ck})", "N", SHEAR_LIMIT)
def shear_limit(*, k: float, A_ch: float, f_ck: float) -> float:
    return k * A_ch * math.sqrt(f_ck)


@clause(
    "TBDY 2018 Eq. (7.19)",
    "V_r",
    "min({f_ctd} * {A_c} + {mu} * {A_s} * {f_yd}, min(0.2 * {f_ck}, 3.3 + 0.08 * {f_ck}) * {A_c})",
    "N",
    Text("Shear friction at the construction joint", "İş derzinde sürtünme kesmesi dayanımı"),
)
def sliding_strength(
    *, f_ctd: float, A_c: float, mu: float, A_s: float, f_yd: float, f_ck: float
) -> float:
    return min(f_ctd * A_c + mu * A_s * f_yd, min(0.2 * f_ck, 3.3 + 0.08 * f_ck) * A_c)


class CappedYielding(YieldingWalls):
    def __init__(self, cite: Citation, basis: SeismicBasis, overstrength: float) -> None:
        super().__init__(cite, basis)
        self._overstrength = overstrength

    def magnification(self, *, coupled: bool) -> float:
        return (1.4 if coupled else 1.2) * self._overstrength

    def design_shear(
        self, analysed: AnalysedShear, *, M_rt: float, M_dt: float, V_base: float, coupled: bool
    ) -> DesignShear:
        V_d = analysed.total
        at_yield = self.at_yield(M_rt=M_rt, M_dt=M_dt, V_d=V_d)
        cap = largest_shear.explain(
            V_g=analysed.gravity,
            k=1.4 if coupled else 1.2,
            D=self._overstrength,
            V_E=analysed.earthquake,
        )
        value = envelope_shear.explain(V_p=at_yield.result, V_D=cap.result, V_d=V_d, V_base=V_base)
        return DesignShear((at_yield, cap), value)


class Walls(DuctileWalls):
    shortest = 6.0
    largest_end_ratio = given(titles.LARGEST_RATIO, "rho_max", 0.03, "", "TBDY 2018 7.6.5.1")
    transition_storeys = 3
    joined_clause = "TBDY 2018 4.5.3.4, 4.5.3.5"

    def __init__(self, cite: Citation, yielding: YieldingWall | None, overstrength: float) -> None:
        super().__init__(cite, yielding)
        self._overstrength = overstrength

    def least_thickness(self, *, h: float, l_w: float, squat: bool, critical: bool) -> Step:
        return least_thickness.explain(h=h, l_w=l_w)

    def axial_limit(self, *, A_c: float, f_ck: float) -> Step:
        return axial_limit.explain(A_c=A_c, f_ck=f_ck)

    def starts_anew(self, *, length_ratio: float, thickness_ratio: float) -> bool:
        return length_ratio < 0.8 or thickness_ratio < 0.5

    def critical_spacing(self, *, b_w: float, phi_l: float) -> Step:
        return critical_spacing.explain(phi_l=phi_l, b_w=b_w)

    def design_shear(self, analysed: AnalysedShear) -> DesignShear:
        if not self.yielding:
            return self.magnified(analysed, self._overstrength)
        D, V_E = self._overstrength, analysed.earthquake
        return DesignShear((), magnified_shear.explain(V_g=analysed.gravity, D=D, V_E=V_E))

    def shear_limit(self, *, A_ch: float, f_ck: float, coupled: bool) -> Step:
        return shear_limit.explain(k=0.65 if coupled else 0.85, A_ch=A_ch, f_ck=f_ck)

    def sliding_strength(self, strengths: Strengths, *, A_c: float, A_s: float) -> Step:
        s = strengths
        return sliding_strength.explain(
            f_ctd=s.f_ctd, A_c=A_c, mu=ROUGHENED_JOINT_FRICTION, A_s=A_s, f_yd=s.f_yd, f_ck=s.f_ck
        )
