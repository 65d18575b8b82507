"""Beams (7.3, 8.1.6, 9)."""

from __future__ import annotations

from bimseismic.codes.clause import clause
from bimseismic.codes.member_rules import (
    BeamRules,
    BeamSizes,
)
from bimseismic.codes.ts500 import anchorage, bending, shear
from bimseismic.codes.ts500.materials import Strengths, compressive_strength
from bimseismic.codes.ts500.members import titles
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text

_SIZES = "TS 500 7.3"
_HOOPS = "TS 500 8.1.6"


@clause(_SIZES, "b_max", "{h} + {b_c}", "mm", Text("Largest width", "En büyük genişlik"))
def largest_width(*, h: float, b_c: float) -> float:
    return h + b_c


@clause("TS 500 Eq. (7.2)", "N_max", "0.10 * {A_c} * {f_ck}", "N", titles.AXIAL_LIMIT)
def axial_limit(*, A_c: float, f_ck: float) -> float:
    return 0.10 * A_c * f_ck


@clause(_HOOPS, "l_c", "2 * {h}", "mm", titles.END_ZONE)
def end_zone(*, h: float) -> float:
    return 2 * h


@clause(_HOOPS, "s_max", "min({d} / 4, 8 * {phi_l}, 150)", "mm", titles.HOOP_SPACING)
def end_spacing(*, d: float, phi_l: float) -> float:
    return min(d / 4, 8 * phi_l, 150)


@clause("TS 500 9.2.5", "s_max", "min({h} / 4, {s_0})", "mm", titles.HOOP_SPACING)
def lap_spacing(*, h: float, s_0: float) -> float:
    return min(h / 4, s_0)


class Ts500Beams(BeamRules):
    least_diameter = given(titles.LEAST_BAR, "phi_min", 12, "mm", _SIZES)
    least_hoop = given(titles.LEAST_HOOP, "phi_min", 8, "mm", "TS 500 9.2.5")
    leg_spacing: Step | None = None
    web_spacing = given(titles.WEB_SPACING, "s_max", 300, "mm", _SIZES)
    web_diameter = 10.0
    web_tie_spacing = 400.0
    first_hoop = 50.0
    lap_clause = "TS 500 9.2.5"

    def sizes(self, *, b_w: float, h: float, h_f: float, b_c: float) -> BeamSizes:
        widest = largest_width.explain(h=h, b_c=b_c)
        return BeamSizes(bending.LEAST_WIDTH, widest, bending.least_depth.explain(h_f=h_f), None)

    def axial_limit(self, *, A_c: float, f_ck: float) -> Step:
        return axial_limit.explain(A_c=A_c, f_ck=f_ck)

    def least_ratio(self, strengths: Strengths, *, at_support: bool) -> Step:
        return bending.least_ratio.explain(f_ctd=strengths.f_ctd, f_yd=strengths.f_yd)

    def bottom_steel(self, *, A_top: float) -> Step | None:
        return None

    def through_steel(self, *, A_top: float) -> Step | None:
        return None

    def web_steel(self, *, h: float, l_n: float, A_s: float) -> Step | None:
        return None

    def end_zone(self, *, h: float) -> Step:
        return end_zone.explain(h=h)

    def end_spacing(self, *, h: float, d: float, phi_l: float) -> Step:
        return end_spacing.explain(d=d, phi_l=phi_l)

    def lap_spacing(self, *, h: float) -> Step:
        return lap_spacing.explain(h=h, s_0=200)

    def shear_limit(self, *, b_w: float, d: float, f_ck: float) -> Step:
        return shear.crushing_shear.explain(f_cd=compressive_strength(f_ck=f_ck), b_w=b_w, d=d)

    def straight_anchorage(self, *, l_b: float, phi: float) -> Step:
        return given(anchorage.anchorage_length.title, "l_min", l_b, "mm", "TS 500 9.1.2")

    def hook_run(self, *, l_b: float) -> Step:
        return anchorage.hook_run.explain(l_b=l_b)

    def hook_leg(self, *, l_b: float, a: float, phi: float) -> Step:
        return anchorage.hook_leg.explain(l_b=l_b, a=a, phi=phi)
