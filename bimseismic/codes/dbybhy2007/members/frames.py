"""Columns and joints (3.3, 3.5, 3.7, 3.9). Its beams have only the shared rules."""

from __future__ import annotations

from bimseismic.codes.clause import clause
from bimseismic.codes.ductile.citation import Citation
from bimseismic.codes.ductile.columns import DuctileColumns
from bimseismic.codes.ductile.joints import DuctileJoints
from bimseismic.codes.member_rules import (
    YieldingColumn,
)
from bimseismic.codes.ts500.materials import compressive_strength
from bimseismic.codes.ts500.members import titles
from bimseismic.codes.ts500.members.titles import SHEAR_LIMIT
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text


@clause("#.3.4.1", "s_max", "min({b_min} / 3, 100)", "mm", titles.HOOP_SPACING)
def ductile_spacing(*, b_min: float) -> float:
    return min(b_min / 3, 100)


@clause(
    "#.3.3.1",
    "l_max",
    "max(0, {l_n} - 2 * {l_c})",
    "mm",
    Text("Length of the middle zone", "Kolon orta bölgesinin uzunluğu"),
)
def lap_room(*, l_n: float, l_c: float) -> float:
    return max(0, l_n - 2 * l_c)


@clause("Eq. (#.7)", "V_max", "0.22 * {A_w} * {f_cd}", "N", SHEAR_LIMIT)
def shear_limit(*, A_w: float, f_cd: float) -> float:
    return 0.22 * A_w * f_cd


@clause("Eq. (#.12), (#.13)", "V_max", "{k} * {b_j} * {h} * {f_cd}", "N", titles.JOINT_STRENGTH)
def joint_strength(*, k: float, b_j: float, h: float, f_cd: float) -> float:
    return k * b_j * h * f_cd


class Columns(DuctileColumns):
    shortest_side = 250.0
    axial_share = 0.50
    zone_sides = 1.0
    limited_confinement = 0.0

    def __init__(self, cite: Citation, yielding: YieldingColumn | None) -> None:
        super().__init__(cite, yielding)
        title = Text("Least area", "En küçük enkesit alanı")
        self.least_area = cite(given(title, "A_min", 75_000, "mm²", "#.3.1.1"))

    def ductile_spacing(self, *, b_min: float, phi_l: float) -> Step:
        return ductile_spacing.explain(b_min=b_min)

    def lap_room(self, *, l_n: float, l_c: float) -> Step:
        return self.cite(lap_room.explain(l_n=l_n, l_c=l_c))

    def foot_lap(self, *, l_b: float) -> Step | None:
        step = super().foot_lap(l_b=l_b)
        return step and self.cite(step, "#.3.3.2")

    def footing_hoops(self, *, b_min: float, phi_l: float) -> float:
        return max(25 * phi_l, 300)

    def shear_limit(self, *, A_w: float, f_ck: float) -> Step:
        return self.cite(shear_limit.explain(A_w=A_w, f_cd=compressive_strength(f_ck=f_ck)))


class Joints(DuctileJoints):
    def shear_strength(self, *, b_j: float, h: float, f_ck: float, confined: bool) -> Step:
        k, f_cd = 0.60 if confined else 0.45, compressive_strength(f_ck=f_ck)
        return self.cite(joint_strength.explain(k=k, b_j=b_j, h=h, f_cd=f_cd))
