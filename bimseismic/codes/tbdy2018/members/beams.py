"""Beams of high ductility (7.4), and when a coupling beam is more than a beam (7.6.8)."""

from __future__ import annotations

import math
from dataclasses import replace

from bimseismic.codes.clause import clause
from bimseismic.codes.member_rules import AnalysedShear, BeamRules, BeamSizes, DesignShear
from bimseismic.codes.tbdy2018.members.shear import AT_YIELD, NO_CONCRETE, SHEAR_LIMIT, bounded
from bimseismic.codes.ts500 import bending
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text

_SIZES = "TBDY 2018 7.4.1.1"
_ANCHORAGE = "TBDY 2018 7.4.3.1"
_HOOPS = "TBDY 2018 7.4.4"
_SPACING = Text("Largest hoop spacing", "En büyük etriye aralığı")
_LEAST_WIDTH = given(Text("Least width", "En küçük genişlik"), "b_min", 250, "mm", _SIZES)


@clause(_SIZES, "b_max", "{h} + {b_c}", "mm", Text("Largest width", "En büyük genişlik"))
def largest_width(*, h: float, b_c: float) -> float:
    return h + b_c


@clause(_SIZES, "h_max", "3.5 * {b_w}", "mm", Text("Largest depth", "En büyük yükseklik"))
def largest_depth(*, b_w: float) -> float:
    return 3.5 * b_w


@clause(
    "TBDY 2018 7.4.1.2",
    "N_max",
    "0.10 * {A_c} * {f_ck}",
    "N",
    Text("Largest axial force in a beam", "Kirişte eksenel kuvvet üst sınırı"),
)
def axial_limit(*, A_c: float, f_ck: float) -> float:
    return 0.10 * A_c * f_ck


@clause(
    "TBDY 2018 7.4.2.3",
    "A_min",
    "{k} * {A_top}",
    "mm²",
    Text("Least bottom steel at the support", "Mesnette en az alt donatı"),
)
def bottom_steel(*, k: float, A_top: float) -> float:
    return k * A_top


@clause(
    _ANCHORAGE,
    "A_min",
    "{A_top} / 4",
    "mm²",
    Text("Least continuous top steel", "En az sürekli üst donatı"),
)
def through_steel(*, A_top: float) -> float:
    return A_top / 4


@clause(_SIZES, "A_sl", "0.30 * {A_s}", "mm²", Text("Least web steel", "En az gövde donatısı"))
def web_steel(*, A_s: float) -> float:
    return 0.30 * A_s


@clause(_HOOPS, "l_c", "2 * {h}", "mm", Text("Length of the end zone", "Sarılma bölgesi uzunluğu"))
def end_zone(*, h: float) -> float:
    return 2 * h


@clause(_HOOPS, "s_max", "min({d} / 4, 8 * {phi_l}, 150)", "mm", _SPACING)
def end_spacing(*, d: float, phi_l: float) -> float:
    return min(d / 4, 8 * phi_l, 150)


@clause("TBDY 2018 7.4.3.2", "s_max", "min({h} / 4, 100)", "mm", _SPACING)
def lap_spacing(*, h: float) -> float:
    return min(h / 4, 100)


@clause("TBDY 2018 Eq. (7.9)", "V_p", "{V_dy} + 1.4 * ({M_ri} + {M_rj}) / {l_n}", "N", AT_YIELD)
def shear_at_yield(*, V_dy: float, M_ri: float, M_rj: float, l_n: float) -> float:
    return V_dy + 1.4 * (M_ri + M_rj) / l_n


@clause("TBDY 2018 Eq. (7.10)", "V_max", "0.85 * {b_w} * {d} * sqrt({f_ck})", "N", SHEAR_LIMIT)
def shear_limit(*, b_w: float, d: float, f_ck: float) -> float:
    return 0.85 * b_w * d * math.sqrt(f_ck)


@clause(
    _ANCHORAGE,
    "l_min",
    "max({l_b}, 50 * {phi})",
    "mm",
    Text("Least straight anchorage", "En küçük düz kenetlenme boyu"),
)
def straight_anchorage(*, l_b: float, phi: float) -> float:
    return max(l_b, 50 * phi)


@clause(
    _ANCHORAGE,
    "a_min",
    "0.4 * {l_b}",
    "mm",
    Text("Least length before the bend", "Kancanın en küçük yatay boyu"),
)
def hook_run(*, l_b: float) -> float:
    return 0.4 * l_b


@clause(
    _ANCHORAGE,
    "b_min",
    "max(12 * {phi}, {l_b} - {a})",
    "mm",
    Text("Least length after the bend", "Kancanın en küçük düşey boyu"),
)
def hook_leg(*, l_b: float, a: float, phi: float) -> float:
    return max(12 * phi, l_b - a)


class Beams(BeamRules):
    least_diameter = given(
        Text("Least bar diameter", "En küçük donatı çapı"), "phi_min", 12, "mm", "TBDY 2018 7.4.2.2"
    )
    least_hoop = given(
        Text("Least hoop diameter", "En küçük etriye çapı"), "phi_min", 8, "mm", _HOOPS
    )
    leg_spacing = given(
        Text("Largest distance between legs", "En büyük etriye kolu aralığı"),
        "a_max",
        350,
        "mm",
        _HOOPS,
    )
    web_spacing = given(
        Text("Largest spacing of web bars", "En büyük gövde donatısı aralığı"),
        "s_max",
        300,
        "mm",
        _SIZES,
    )
    web_diameter = 12.0
    web_tie_spacing = 400.0
    first_hoop = 50.0
    no_concrete_shear = given(NO_CONCRETE, "V_c", 0, "N", "TBDY 2018 7.4.5.3")
    coupling_clause = "TBDY 2018 7.6.8.2"
    lap_clause = "TBDY 2018 7.4.3.2"

    def __init__(self, design_class: str, overstrength: float) -> None:
        self._bottom_share = 0.3 if design_class[:1] in ("3", "4") else 0.5
        self._overstrength = overstrength

    def sizes(self, *, b_w: float, h: float, h_f: float, b_c: float) -> BeamSizes:
        return BeamSizes(
            _LEAST_WIDTH,
            largest_width.explain(h=h, b_c=b_c),
            replace(bending.least_depth.explain(h_f=h_f), clause=_SIZES),
            largest_depth.explain(b_w=b_w),
        )

    def axial_limit(self, *, A_c: float, f_ck: float) -> Step:
        return axial_limit.explain(A_c=A_c, f_ck=f_ck)

    def least_ratio(self, strengths: Strengths) -> Step:
        step = bending.least_ratio.explain(f_ctd=strengths.f_ctd, f_yd=strengths.f_yd)
        return replace(step, clause="TBDY 2018 Eq. (7.8)")

    def bottom_steel(self, *, A_top: float) -> Step:
        return bottom_steel.explain(k=self._bottom_share, A_top=A_top)

    def through_steel(self, *, A_top: float) -> Step:
        return through_steel.explain(A_top=A_top)

    def web_steel(self, *, h: float, l_n: float, A_s: float) -> Step | None:
        return web_steel.explain(A_s=A_s) if h > l_n / 4 else None

    def end_zone(self, *, h: float) -> Step:
        return end_zone.explain(h=h)

    def end_spacing(self, *, h: float, d: float, phi_l: float) -> Step:
        return end_spacing.explain(d=d, phi_l=phi_l)

    def lap_spacing(self, *, h: float) -> Step:
        return lap_spacing.explain(h=h)

    def design_shear(
        self, analysed: AnalysedShear, *, V_dy: float, M_ri: float, M_rj: float, l_n: float
    ) -> DesignShear:
        at_yield = shear_at_yield.explain(V_dy=V_dy, M_ri=M_ri, M_rj=M_rj, l_n=l_n)
        return bounded(at_yield, analysed, self._overstrength, "TBDY 2018 7.4.5.1", V_dy)

    def shear_limit(self, *, b_w: float, d: float, f_ck: float) -> Step:
        return shear_limit.explain(b_w=b_w, d=d, f_ck=f_ck)

    def needs_diagonals(
        self, *, l_n: float, h: float, V_d: float, b_w: float, d: float, f_ctd: float
    ) -> bool:
        return l_n <= 2 * h and V_d > 1.5 * b_w * d * f_ctd

    def straight_anchorage(self, *, l_b: float, phi: float) -> Step:
        return straight_anchorage.explain(l_b=l_b, phi=phi)

    def hook_run(self, *, l_b: float) -> Step:
        return hook_run.explain(l_b=l_b)

    def hook_leg(self, *, l_b: float, a: float, phi: float) -> Step:
        return hook_leg.explain(l_b=l_b, a=a, phi=phi)
