"""Shear (8.1)."""

from __future__ import annotations

from bimseismic.codes.clause import clause
from bimseismic.model.text import Text

ROUGHENED_JOINT_FRICTION = 1.0  # Table 8.1


@clause(
    "TS 500 Eq. (8.1)",
    "V_cr",
    "0.65 * {f_ctd} * {b_w} * {d} * max(0, 1 + {gamma} * {N_d} / {A_c})",
    "N",
    Text("Diagonal cracking strength", "Eğik çatlama dayanımı"),
)
def cracking_shear(
    *, f_ctd: float, b_w: float, d: float, gamma: float, N_d: float, A_c: float
) -> float:
    """`N_d` is negative in tension; `gamma` comes from `axial_factor`."""
    return 0.65 * f_ctd * b_w * d * max(0, 1 + gamma * N_d / A_c)


def axial_factor(n_d: float) -> float:
    return 0.07 if n_d >= 0 else 0.3


@clause(
    "TS 500 Eq. (8.4)",
    "V_c",
    "0.8 * {V_cr}",
    "N",
    Text("Concrete's share of the shear strength", "Betonun kesme dayanımına katkısı"),
)
def concrete_shear(*, V_cr: float) -> float:
    return 0.8 * V_cr


@clause(
    "TS 500 Eq. (8.3), (8.5)",
    "V_r",
    "{V_c} + {A_sw} / {s} * {f_ywd} * {d}",
    "N",
    Text("Shear strength", "Kesme dayanımı"),
)
def shear_strength(*, V_c: float, A_sw: float, s: float, f_ywd: float, d: float) -> float:
    return V_c + A_sw / s * f_ywd * d


@clause(
    "TS 500 Eq. (8.6)",
    "A_sw",
    "0.3 * {f_ctd} / {f_ywd} * {b_w} * {s}",
    "mm²",
    Text("Least stirrup area", "En az etriye alanı"),
)
def least_stirrups(*, f_ctd: float, f_ywd: float, b_w: float, s: float) -> float:
    return 0.3 * f_ctd / f_ywd * b_w * s


@clause(
    "TS 500 Eq. (8.7)",
    "V_max",
    "0.22 * {f_cd} * {b_w} * {d}",
    "N",
    Text("Largest shear for the section", "Kesitin kesme kuvveti üst sınırı"),
)
def crushing_shear(*, f_cd: float, b_w: float, d: float) -> float:
    return 0.22 * f_cd * b_w * d


@clause(
    "TS 500 8.1.6",
    "s_max",
    "{d} / {n}",
    "mm",
    Text("Largest stirrup spacing", "En büyük etriye aralığı"),
)
def stirrup_spacing(*, d: float, n: float) -> float:
    """`n` comes from `stirrups_per_depth`."""
    return d / n


def stirrups_per_depth(*, V_d: float, V_cr: float) -> float:
    return 4 if V_d > 3 * V_cr else 2
