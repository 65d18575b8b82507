"""Joints of frames of high ductility: the strong column (7.3.5) and the joint itself (7.5)."""

from __future__ import annotations

import math

from bimseismic.codes.clause import clause
from bimseismic.codes.member_rules import JointRules
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text

_WIDTH = Text("Effective width of the joint", "Birleşimin etkin genişliği")


@clause(
    "TBDY 2018 Eq. (7.3)",
    "M_min",
    "1.2 * {M_rb}",
    "Nmm",
    Text("Strength that the beams call for", "Kirişlerin gerektirdiği taşıma gücü"),
)
def column_strength(*, M_rb: float) -> float:
    return 1.2 * M_rb


@clause(
    "TBDY 2018 7.3.5.3",
    "N_max",
    "0.10 * {A_c} * {f_ck}",
    "N",
    Text(
        "Axial force up to which the rule is waived", "Koşulun aranmadığı en büyük eksenel kuvvet"
    ),
)
def light_load(*, A_c: float, f_ck: float) -> float:
    return 0.10 * A_c * f_ck


@clause(
    "TBDY 2018 Eq. (7.11)",
    "V_e",
    "1.25 * {f_yk} * ({A_s1} + {A_s2}) - {V_kol}",
    "N",
    Text("Shear in the joint", "Birleşim kesme kuvveti"),
)
def joint_shear(*, f_yk: float, A_s1: float, A_s2: float, V_kol: float) -> float:
    return 1.25 * f_yk * (A_s1 + A_s2) - V_kol


@clause("TBDY 2018 7.5.2.2", "b_j", "max(0, min({b} - 2 * {e}, {b_w} + {h}))", "mm", _WIDTH)
def joint_width(*, b: float, e: float, b_w: float, h: float) -> float:
    return max(0, min(b - 2 * e, b_w + h))


@clause(
    "TBDY 2018 Eq. (7.12), (7.13)",
    "V_max",
    "{k} * {b_j} * {h} * sqrt({f_ck})",
    "N",
    Text("Shear strength of the joint", "Birleşimin kesme dayanımı"),
)
def joint_strength(*, k: float, b_j: float, h: float, f_ck: float) -> float:
    return k * b_j * h * math.sqrt(f_ck)


@clause(
    "TBDY 2018 7.5.2.3",
    "s_max",
    "min({s_c} / {k}, {s_0})",
    "mm",
    Text("Largest hoop spacing in the joint", "Birleşimde en büyük etriye aralığı"),
)
def hoop_spacing(*, s_c: float, k: float, s_0: float) -> float:
    return min(s_c / k, s_0)


class Joints(JointRules):
    confining_width = 0.75

    def column_strength(self, *, M_rb: float) -> Step:
        return column_strength.explain(M_rb=M_rb)

    def light_load(self, *, A_c: float, f_ck: float) -> Step:
        return light_load.explain(A_c=A_c, f_ck=f_ck)

    def shear(self, *, f_yk: float, A_s1: float, A_s2: float, V_col: float) -> Step:
        return joint_shear.explain(f_yk=f_yk, A_s1=A_s1, A_s2=A_s2, V_kol=V_col)

    def width(self, *, b: float, h: float, b_w: float, e: float) -> Step:
        if b_w - 2 * e >= b:
            return given(_WIDTH, "b_j", b, "mm", joint_width.reference)
        return joint_width.explain(b=b, e=e, b_w=b_w, h=h)

    def shear_strength(self, *, b_j: float, h: float, f_ck: float, confined: bool) -> Step:
        return joint_strength.explain(k=1.7 if confined else 1.0, b_j=b_j, h=h, f_ck=f_ck)

    def hoop_spacing(self, *, s_end: float, confined: bool) -> Step:
        share, largest = (0.4, 150) if confined else (0.6, 100)
        return hoop_spacing.explain(s_c=s_end, k=share, s_0=largest)
