"""Joints of frames: the strong column (#.3.5) and the joint itself (#.5)."""

from __future__ import annotations

from bimseismic.codes.clause import clause
from bimseismic.codes.ductile.citation import Citation
from bimseismic.codes.member_rules import (
    JointRules,
)
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text

_WIDTH = Text("Effective width of the joint", "Birleşimin etkin genişliği")


@clause(
    "Eq. (#.3)",
    "M_min",
    "1.2 * {M_rb}",
    "Nmm",
    Text("Strength that the beams call for", "Kirişlerin gerektirdiği taşıma gücü"),
)
def column_strength(*, M_rb: float) -> float:
    return 1.2 * M_rb


@clause(
    "#.3.5.3",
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
    "Eq. (#.11)",
    "V_e",
    "1.25 * {f_yk} * ({A_s1} + {A_s2}) - {V_kol}",
    "N",
    Text("Shear in the joint", "Birleşim kesme kuvveti"),
)
def joint_shear(*, f_yk: float, A_s1: float, A_s2: float, V_kol: float) -> float:
    return 1.25 * f_yk * (A_s1 + A_s2) - V_kol


@clause("#.5.2.2", "b_j", "max(0, min({b} - 2 * {e}, {b_w} + {h}))", "mm", _WIDTH)
def joint_width(*, b: float, e: float, b_w: float, h: float) -> float:
    return max(0, min(b - 2 * e, b_w + h))


@clause(
    "#.5.2.3",
    "s_max",
    "min({s_c} / {k}, {s_0})",
    "mm",
    Text("Largest hoop spacing in the joint", "Birleşimde en büyük etriye aralığı"),
)
def hoop_spacing(*, s_c: float, k: float, s_0: float) -> float:
    return min(s_c / k, s_0)


class DuctileJoints(JointRules):
    def __init__(self, cite: Citation) -> None:
        self.cite = cite

    def column_strength(self, *, M_rb: float) -> Step:
        return self.cite(column_strength.explain(M_rb=M_rb))

    def light_load(self, *, A_c: float, f_ck: float) -> Step:
        return self.cite(light_load.explain(A_c=A_c, f_ck=f_ck))

    def shear(self, *, f_yk: float, A_s1: float, A_s2: float, V_col: float) -> Step:
        return self.cite(joint_shear.explain(f_yk=f_yk, A_s1=A_s1, A_s2=A_s2, V_kol=V_col))

    def width(self, *, b: float, h: float, b_w: float, e: float) -> Step:
        if b_w - 2 * e >= b:
            return self.cite(given(_WIDTH, "b_j", b, "mm", joint_width.reference))
        return self.cite(joint_width.explain(b=b, e=e, b_w=b_w, h=h))
