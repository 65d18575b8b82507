"""Rectangular walls of high ductility (7.6)."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from bimseismic.codes.clause import clause
from bimseismic.codes.member_rules import AnalysedShear, DesignShear, TieLimits, WallRules
from bimseismic.codes.tbdy2018.members.shear import DESIGN_SHEAR, SHEAR_LIMIT, magnified_shear
from bimseismic.codes.ts500.columns import Values
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.codes.ts500.shear import ROUGHENED_JOINT_FRICTION
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text

_WEB = "TBDY 2018 7.6.3.1"
_END_BARS = "TBDY 2018 7.6.5.1"
_END_TIES = "TBDY 2018 7.6.5.2"
_SPACING = Text("Largest hoop spacing", "En büyük etriye aralığı")
_LEAST_HOOP = given(
    Text("Least hoop diameter", "En küçük etriye çapı"), "phi_min", 8, "mm", _END_TIES
)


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


@clause(
    "TBDY 2018 4.3.4.9",
    "k_w",
    "min(2, 3 / (1 + {H_w} / {l_w}))",
    "",
    Text("Factor on a squat wall's forces", "Bodur perde iç kuvvet çarpanı"),
)
def squat_factor(*, H_w: float, l_w: float) -> float:
    return min(2, 3 / (1 + H_w / l_w))


@clause(
    "TBDY 2018 Eq. (7.15)",
    "H_cr",
    "min(2 * {l_w}, max({l_w}, {H_w} / 6))",
    "mm",
    Text("Critical height", "Kritik perde yüksekliği"),
)
def critical_height(*, H_w: float, l_w: float) -> float:
    return min(2 * l_w, max(l_w, H_w / 6))


@clause(
    "TBDY 2018 7.6.2.3",
    "l_u",
    "(1 + {k}) * max(0.1 * {l_w}, {b_w})",
    "mm",
    Text("Least length of an end zone", "En küçük uç bölgesi uzunluğu"),
)
def end_zone(*, k: float, l_w: float, b_w: float) -> float:
    return (1 + k) * max(0.1 * l_w, b_w)


@clause(
    _END_BARS,
    "A_min",
    "max((1 + {k}) * 0.001 * {A_g}, pi * 14 ** 2)",
    "mm²",
    Text("Least steel in an end zone", "Uç bölgesinde en az donatı"),
)
def end_steel(*, k: float, A_g: float) -> float:
    return max((1 + k) * 0.001 * A_g, math.pi * 14**2)


@clause(_END_TIES, "s_max", "min(150, 6 * {phi_l}, {b_w} / 3)", "mm", _SPACING)
def critical_spacing(*, phi_l: float, b_w: float) -> float:
    return min(150, 6 * phi_l, b_w / 3)


@clause(_END_TIES, "s_max", "min({b_w}, 200)", "mm", _SPACING)
def upper_spacing(*, b_w: float) -> float:
    return min(b_w, 200)


@clause(
    _END_TIES,
    "A_sh",
    "2 / 3 * 0.075 * {s} * {b_k} * {f_ck} / {f_ywk}",
    "mm²",
    Text("Least confining steel", "En az sargı donatısı"),
)
def confinement(*, s: float, b_k: float, f_ck: float, f_ywk: float) -> float:
    return 2 / 3 * 0.075 * s * b_k * f_ck / f_ywk


@clause(
    "TBDY 2018 7.6.6.1",
    "M_env",
    "{M_base} - ({M_base} - {M_top}) * max(0, {z} - {H_cr}) / {H_w}",
    "Nmm",
    Text("Moment on the design envelope", "Tasarım zarfındaki eğilme momenti"),
)
def envelope_moment(*, M_base: Values, M_top: Values, z: float, H_cr: float, H_w: float) -> Values:
    return M_base - (M_base - M_top) * max(0, z - H_cr) / H_w


@clause(
    "TBDY 2018 Eq. (7.16)",
    "V_p",
    "{beta_v} * 1.25 * {M_rt} / {M_dt} * {V_d}",
    "N",
    Text("Shear when the base yields", "Taban akmaya ulaştığında kesme kuvveti"),
)
def shear_at_yield(*, beta_v: float, M_rt: float, M_dt: float, V_d: float) -> float:
    return beta_v * 1.25 * M_rt / M_dt * V_d


@clause("TBDY 2018 7.6.6.3", "V_D", "{V_g} + {k} * {D} * {V_E}", "N", magnified_shear.title)
def largest_shear(*, V_g: float, k: float, D: float, V_E: float) -> float:
    return V_g + k * D * V_E


@clause(
    "TBDY 2018 7.6.6.3", "V_e", "max(min({V_p}, {V_D}), {V_d}, {V_base} / 2)", "N", DESIGN_SHEAR
)
def envelope_shear(*, V_p: float, V_D: float, V_d: float, V_base: float) -> float:
    return max(min(V_p, V_D), V_d, V_base / 2)


@clause(
    "TBDY 2018 Eq. (7.17)",
    "V_r",
    "{A_ch} * (0.65 * {f_ctd} + {rho_sh} * {f_ywd})",
    "N",
    Text("Shear strength", "Kesme dayanımı"),
)
def shear_strength(*, A_ch: float, f_ctd: float, rho_sh: float, f_ywd: float) -> float:
    return A_ch * (0.65 * f_ctd + rho_sh * f_ywd)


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


class Walls(WallRules):
    least_aspect = given(
        Text("Least length over thickness", "En küçük uzunluk/kalınlık oranı"),
        "k_min",
        6,
        "",
        "TBDY 2018 7.6.1.2",
    )
    web_ratio = given(
        Text("Least web steel ratio", "En küçük gövde donatısı oranı"), "rho_min", 0.0025, "", _WEB
    )
    web_spacing = given(
        Text("Largest spacing of web bars", "En büyük gövde donatısı aralığı"),
        "s_max",
        250,
        "mm",
        _WEB,
    )
    largest_end_ratio = given(
        Text("Largest steel ratio", "En büyük donatı oranı"), "rho_max", 0.03, "", _END_BARS
    )
    least_diameter = given(
        Text("Least bar diameter", "En küçük donatı çapı"), "phi_min", 14, "mm", _END_BARS
    )
    transition_storeys = 3
    joined_clause = "TBDY 2018 4.5.3.4, 4.5.3.5"
    opening_clause = "TBDY 2018 7.6.9"

    def __init__(self, overstrength: float, walls_carry_all: bool) -> None:
        self._overstrength = overstrength
        self._beta_v = 1.0 if walls_carry_all else 1.5

    def least_thickness(self, *, h: float, l_w: float) -> Step:
        return least_thickness.explain(h=h, l_w=l_w)

    def axial_limit(self, *, A_c: float, f_ck: float) -> Step:
        return axial_limit.explain(A_c=A_c, f_ck=f_ck)

    def starts_anew(self, *, length_ratio: float, thickness_ratio: float) -> bool:
        return length_ratio < 0.8 or thickness_ratio < 0.5

    def squat_factor(self, *, H_w: float, l_w: float) -> Step | None:
        return squat_factor.explain(H_w=H_w, l_w=l_w) if H_w <= 2 * l_w else None

    def critical_height(self, *, H_w: float, l_w: float) -> Step:
        return critical_height.explain(H_w=H_w, l_w=l_w)

    def end_zone(self, *, l_w: float, b_w: float, critical: float) -> Step:
        return end_zone.explain(k=critical, l_w=l_w, b_w=b_w)

    def end_steel(self, *, A_g: float, critical: float) -> Step:
        return end_steel.explain(k=critical, A_g=A_g)

    def ties(self, *, b_w: float, phi_l: float, critical: bool) -> TieLimits:
        spacing = (
            critical_spacing.explain(phi_l=phi_l, b_w=b_w)
            if critical
            else upper_spacing.explain(b_w=b_w)
        )
        return TieLimits(_LEAST_HOOP, spacing, spacing)

    def confinement(self, strengths: Strengths, *, s: float, b_k: float) -> Step:
        return confinement.explain(s=s, b_k=b_k, f_ck=strengths.f_ck, f_ywk=strengths.f_yk)

    def cross_ties(self, *, critical: bool) -> int:
        return 10 if critical else 4

    def moments(
        self,
        *,
        M_base: NDArray[np.float64],
        M_top: NDArray[np.float64],
        z: float,
        H_cr: float,
        H_w: float,
    ) -> NDArray[np.float64]:
        return np.asarray(envelope_moment(M_base=M_base, M_top=M_top, z=z, H_cr=H_cr, H_w=H_w))

    def moment(self, *, M_base: float, M_top: float, z: float, H_cr: float, H_w: float) -> Step:
        return envelope_moment.explain(M_base=M_base, M_top=M_top, z=z, H_cr=H_cr, H_w=H_w)

    def magnification(self, *, coupled: bool) -> float:
        return (1.4 if coupled else 1.2) * self._overstrength

    def design_shear(
        self, analysed: AnalysedShear, *, M_rt: float, M_dt: float, V_base: float, coupled: bool
    ) -> DesignShear:
        V_d = analysed.total
        at_yield = shear_at_yield.explain(beta_v=self._beta_v, M_rt=M_rt, M_dt=M_dt, V_d=V_d)
        cap = largest_shear.explain(
            V_g=analysed.gravity,
            k=1.4 if coupled else 1.2,
            D=self._overstrength,
            V_E=analysed.earthquake,
        )
        value = envelope_shear.explain(V_p=at_yield.result, V_D=cap.result, V_d=V_d, V_base=V_base)
        return DesignShear((at_yield, cap), value)

    def shear_strength(self, strengths: Strengths, *, A_ch: float, rho_sh: float) -> Step:
        return shear_strength.explain(
            A_ch=A_ch, f_ctd=strengths.f_ctd, rho_sh=rho_sh, f_ywd=strengths.f_yd
        )

    def shear_limit(self, *, A_ch: float, f_ck: float, coupled: bool) -> Step:
        return shear_limit.explain(k=0.65 if coupled else 0.85, A_ch=A_ch, f_ck=f_ck)

    def sliding_strength(self, strengths: Strengths, *, A_c: float, A_s: float) -> Step:
        return sliding_strength.explain(
            f_ctd=strengths.f_ctd,
            A_c=A_c,
            mu=ROUGHENED_JOINT_FRICTION,
            A_s=A_s,
            f_yd=strengths.f_yd,
            f_ck=strengths.f_ck,
        )
