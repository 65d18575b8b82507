"""Beams, columns and joints (7.3 to 7.5, 7.7 to 7.9)."""

from __future__ import annotations

import math

from bimseismic.codes.clause import clause
from bimseismic.codes.ductile.beams import DuctileBeams
from bimseismic.codes.ductile.columns import DuctileColumns
from bimseismic.codes.ductile.joints import DuctileJoints
from bimseismic.codes.ts500.members import titles
from bimseismic.codes.ts500.members.titles import SHEAR_LIMIT
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text


@clause("#.8.4", "s_max", "min({h} / 4, 8 * {phi_l}, 200)", "mm", titles.HOOP_SPACING)
def limited_spacing(*, h: float, phi_l: float) -> float:
    return min(h / 4, 8 * phi_l, 200)


@clause("#.3.4.1", "s_max", "min({b_min} / 3, 150, 6 * {phi_l})", "mm", titles.HOOP_SPACING)
def ductile_spacing(*, b_min: float, phi_l: float) -> float:
    return min(b_min / 3, 150, 6 * phi_l)


@clause("TBDY 2018 Eq. (7.10)", "V_max", "0.85 * {b_w} * {d} * sqrt({f_ck})", "N", SHEAR_LIMIT)
def shear_limit(*, b_w: float, d: float, f_ck: float) -> float:
    return 0.85 * b_w * d * math.sqrt(f_ck)


@clause("TBDY 2018 Eq. (7.7)", "V_max", "0.85 * {A_w} * sqrt({f_ck})", "N", SHEAR_LIMIT)
def column_shear_limit(*, A_w: float, f_ck: float) -> float:
    return 0.85 * A_w * math.sqrt(f_ck)


@clause(
    "TBDY 2018 7.3.3.1",
    "l_max",
    "{l_n} / 3",
    "mm",
    Text("Middle third of the clear height", "Serbest yüksekliğin orta üçte biri"),
)
def lap_room(*, l_n: float) -> float:
    return l_n / 3


@clause(
    "TBDY 2018 Eq. (7.12), (7.13)",
    "V_max",
    "{k} * {b_j} * {h} * sqrt({f_ck})",
    "N",
    Text("Shear strength of the joint", "Birleşimin kesme dayanımı"),
)
def joint_strength(*, k: float, b_j: float, h: float, f_ck: float) -> float:
    return k * b_j * h * math.sqrt(f_ck)


class Beams(DuctileBeams):
    leg_spacing = given(titles.LEG_SPACING, "a_max", 350, "mm", "TBDY 2018 7.4.4, 7.8.4")

    def end_spacing(self, *, h: float, d: float, phi_l: float) -> Step:
        if self.yielding:
            return super().end_spacing(h=h, d=d, phi_l=phi_l)
        return self.cite(limited_spacing.explain(h=h, phi_l=phi_l))

    def shear_limit(self, *, b_w: float, d: float, f_ck: float) -> Step:
        return shear_limit.explain(b_w=b_w, d=d, f_ck=f_ck)


class Columns(DuctileColumns):
    shortest_side = 300.0
    smallest_round = 350.0
    axial_share = 0.40
    zone_sides = 1.5
    limited_confinement = 0.5

    def ductile_spacing(self, *, b_min: float, phi_l: float) -> Step:
        return ductile_spacing.explain(b_min=b_min, phi_l=phi_l)

    def lap_room(self, *, l_n: float, l_c: float) -> Step:
        return lap_room.explain(l_n=l_n)

    def foot_lap(self, *, l_b: float) -> None:
        return None

    def shear_limit(self, *, A_w: float, f_ck: float) -> Step:
        return column_shear_limit.explain(A_w=A_w, f_ck=f_ck)


class Joints(DuctileJoints):
    def shear_strength(self, *, b_j: float, h: float, f_ck: float, confined: bool) -> Step:
        return joint_strength.explain(k=1.7 if confined else 1.0, b_j=b_j, h=h, f_ck=f_ck)
