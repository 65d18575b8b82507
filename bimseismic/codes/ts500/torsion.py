"""Torsion of rectangular beams (8.2). Every formula here is unverified."""

from __future__ import annotations

from bimseismic.codes.clause import clause
from bimseismic.model.text import Text

LARGEST_BAR_DISTANCE = 300.0  # 8.2.6, between the long bars


@clause(
    "TS 500 Table 8.2", "S", "{x} ** 2 * {y} / 3", "mm³",
    Text("Torsional section modulus", "Burulma dayanım momenti"),
)  # fmt: skip
def section_modulus(*, x: float, y: float) -> float:
    """`x` is the shorter side."""
    return x**2 * y / 3


@clause(
    "TS 500 8.2.3", "T_0", "0.65 * {f_ctd} * {S}", "Nmm",
    Text("Torque that may be ignored", "İhmal edilebilen burulma momenti"),
)  # fmt: skip
def negligible_torque(*, f_ctd: float, S: float) -> float:
    return 0.65 * f_ctd * S


@clause(
    "TS 500 Eq. (8.12), 8.2.3", "T_d", "max({T}, 1.35 * {f_ctd} * {S})", "Nmm",
    Text("Design torque, at least the cracking one", "Tasarım burulma momenti (en az çatlama momenti)"),
)  # fmt: skip
def design_torque(*, T: float, f_ctd: float, S: float) -> float:
    return max(T, 1.35 * f_ctd * S)


@clause(
    "TS 500 Eq. (8.15)", "A_ot", "{T_d} * {s} / (2 * {A_e} * {f_ywd})", "mm²",
    Text("Area of one leg for torsion", "Burulma için bir kolun alanı"),
)  # fmt: skip
def leg_for_torsion(*, T_d: float, s: float, A_e: float, f_ywd: float) -> float:
    return T_d * s / (2 * A_e * f_ywd)


@clause(
    "TS 500 Eq. (8.13), (8.14), (8.17)",
    "A_o",
    "max({A_ot} + max(0, {V_d} - {V_c}) * {s} / ({n} * {d} * {f_ywd}),"
    " 0.15 * {f_ctd} / {f_ywd} * (1 + 1.3 * {k}) * {b_w} * {s})",
    "mm²",
    Text("Area of one leg for shear and torsion", "Kesme ve burulma için bir kolun alanı"),
)
def leg_for_both(
    *, A_ot: float, V_d: float, V_c: float, s: float, n: float, d: float, f_ywd: float,
    f_ctd: float, k: float, b_w: float,
) -> float:  # fmt: skip
    """`k` is the torque over the shear times the width, and at most 1."""
    return max(
        A_ot + max(0, V_d - V_c) * s / (n * d * f_ywd),
        0.15 * f_ctd / f_ywd * (1 + 1.3 * k) * b_w * s,
    )


@clause(
    "TS 500 Eq. (8.16), (8.18)", "N_T", "{T_d} * {u_e} / (2 * {A_e})", "N",
    Text("Force in the long bars from torsion", "Burulmadan doğan boyuna donatı kuvveti"),
)  # fmt: skip
def longitudinal_force(*, T_d: float, u_e: float, A_e: float) -> float:
    return T_d * u_e / (2 * A_e)


@clause(
    "TS 500 Eq. (8.19)", "tau", "{T} / {S} + {V_d} / ({b_w} * {d})", "MPa",
    Text("Stress from torsion and shear", "Burulma ve kesme gerilmesi"),
)  # fmt: skip
def web_stress(*, T: float, S: float, V_d: float, b_w: float, d: float) -> float:
    return T / S + V_d / (b_w * d)


@clause(
    "TS 500 Eq. (8.19)", "tau_max", "0.22 * {f_cd}", "MPa",
    Text("Largest stress in the web", "Gövdede en büyük gerilme"),
)  # fmt: skip
def largest_web_stress(*, f_cd: float) -> float:
    return 0.22 * f_cd


@clause(
    "TS 500 8.2.6", "s_max", "min({d} / 2, {u_e} / 8, 300)", "mm",
    Text("Largest stirrup spacing under torsion", "Burulmada en büyük etriye aralığı"),
)  # fmt: skip
def stirrup_spacing(*, d: float, u_e: float) -> float:
    return min(d / 2, u_e / 8, 300)
