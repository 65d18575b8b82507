"""Floors in an earthquake (TBDY 2018 7.11), in N and mm.

The earlier editions demand the same checks without giving formulas, so these serve for all.
"""

from __future__ import annotations

import math

from bimseismic.codes.clause import clause
from bimseismic.model.text import Text

LEAST_TOPPING = 70.0  # 7.11.2
LEAST_REINFORCED = 250.0  # 7.11.10: a thinner slab takes no punching steel
ROUND_COLUMN_BENDING = 0.60  # 7.11.9
FRICTION = 1.0  # of concrete that is cast in one
THROUGH_TOP, THROUGH_BOTTOM = 1 / 4, 1 / 3  # Figure 7.17, of a column strip's top steel
OPENING_HOOPS = 150.0  # 7.11.6

_SHEAR = Text("Limit of in-plane shear", "Düzlem içi kayma gerilmesi sınırı")


@clause(
    "TBDY 2018 7.11.3",
    "sigma_d",
    "{D} * {sigma_E}",
    "MPa",
    Text("Mean in-plane stress", "Düzlem içi ortalama gerilme"),
)
def magnified_stress(*, D: float, sigma_E: float) -> float:
    return D * sigma_E


@clause(
    "TBDY 2018 7.11.3",
    "tau_d",
    "{D} * {tau_E}",
    "MPa",
    Text("Mean in-plane shear stress", "Düzlem içi ortalama kayma gerilmesi"),
)
def magnified_shear_stress(*, D: float, tau_E: float) -> float:
    return D * tau_E


@clause(
    "TBDY 2018 7.11.3",
    "sigma_r",
    "max({f_ctd}, {rho} * {f_yd})",
    "MPa",
    Text("Limit of in-plane tension", "Düzlem içi çekme gerilmesi sınırı"),
)
def tension_limit(*, f_ctd: float, rho: float, f_yd: float) -> float:
    """`rho` is the steel that bending leaves over."""
    return max(f_ctd, rho * f_yd)


@clause(
    "TBDY 2018 7.11.3",
    "sigma_r",
    "0.85 * {f_cd}",
    "MPa",
    Text("Limit of in-plane compression", "Düzlem içi basınç gerilmesi sınırı"),
)
def compression_limit(*, f_cd: float) -> float:
    return 0.85 * f_cd


@clause(
    "TBDY 2018 Eq. (7.25)",
    "tau_r",
    "min(0.65 * {f_ctd} + {rho} * {f_yd}, 0.65 * sqrt({f_ck}))",
    "MPa",
    _SHEAR,
)
def shear_limit(*, f_ctd: float, rho: float, f_yd: float, f_ck: float) -> float:
    return min(0.65 * f_ctd + rho * f_yd, 0.65 * math.sqrt(f_ck))


def friction_limit(f_cd: float) -> float:
    """TS 500 8.1.7: the largest stress that shear friction carries."""
    return 0.2 * min(f_cd, 25)


def ratio_needed(*, sigma: float, tau: float, f_ctd: float, f_yd: float) -> float:
    """Of steel beyond that for bending, to meet the two limits above."""
    return max(sigma * (sigma > f_ctd), tau - 0.65 * f_ctd, 0.0) / f_yd


@clause(
    "TBDY 2018 7.11.5",
    "V_d",
    "{D} * {Delta_V}",
    "N",
    Text("Force from the floor to the wall", "Döşemeden perdeye aktarılan kuvvet"),
)
def transferred_force(*, D: float, Delta_V: float) -> float:
    return D * Delta_V


@clause(
    "TBDY 2018 7.11.5, TS 500 8.1.7",
    "V_r",
    "{n} * {A_sa} * {f_yd} + min({mu} * {A_sb} * {f_yd}, 0.2 * min({f_cd}, 25) * {A_c})",
    "N",
    Text("Strength of the connection", "Birleşimin aktarma dayanımı"),
)
def transfer_strength(
    *, n: float, A_sa: float, A_sb: float, mu: float, f_yd: float, f_cd: float, A_c: float
) -> float:
    """Collectors of `A_sa` at `n` ends, and the steel `A_sb` across the joint of area `A_c`."""
    return n * A_sa * f_yd + min(mu * A_sb * f_yd, friction_limit(f_cd) * A_c)


@clause(
    "TBDY 2018 7.11.2",
    "v_d",
    "{V_d} / (0.85 * {d})",
    "N/mm",
    Text("Shear flow between a rib and the topping", "Diş ile tabla arasındaki kayma akımı"),
)
def rib_shear_flow(*, V_d: float, d: float) -> float:
    return V_d / (0.85 * d)


@clause(
    "TS 500 8.1.7",
    "v_r",
    "min({mu} * {A_sw} * {f_yd} / {s}, 0.2 * min({f_cd}, 25) * {b_w})",
    "N/mm",
    Text("Shear friction of the stirrups", "Etriyelerin sürtünme kesmesi dayanımı"),
)
def rib_connection(
    *, mu: float, A_sw: float, f_yd: float, s: float, f_cd: float, b_w: float
) -> float:
    return min(mu * A_sw * f_yd / s, friction_limit(f_cd) * b_w)


@clause(
    "TBDY 2018 Eq. (7.28)",
    "gamma_f",
    "1 / (1 + 2 / 3 * sqrt({b_1} / {b_2}))",
    "",
    Text("Share of the moment that bending carries", "Momentin eğilmeyle aktarılan payı"),
)
def bending_share(*, b_1: float, b_2: float) -> float:
    return 1 / (1 + 2 / 3 * math.sqrt(b_1 / b_2))


@clause(
    "TBDY 2018 7.11.8",
    "tau_pd",
    "{V_d} / ({u_p} * {d}) + {tau_M}",
    "MPa",
    Text("Punching stress", "Zımbalama gerilmesi"),
)
def punching_stress(*, V_d: float, u_p: float, d: float, tau_M: float) -> float:
    """`tau_M` is from the share of the moment that shear carries."""
    return V_d / (u_p * d) + tau_M


@clause(
    "TBDY 2018 Eq. (7.29a)",
    "tau_pr",
    "min(0.5 * {f_ctd} + {rho} * {f_yd}, 1.5 * {f_ctd})",
    "MPa",
    Text("Punching strength with ties", "Donatılı zımbalama dayanımı"),
)
def reinforced_punching(*, f_ctd: float, rho: float, f_yd: float) -> float:
    return min(0.5 * f_ctd + rho * f_yd, 1.5 * f_ctd)


@clause(
    "TBDY 2018 7.11.8",
    "M_f",
    "{gamma_f} * {M_d}",
    "Nmm",
    Text("Moment carried by bending", "Eğilmeyle aktarılan moment"),
)
def moment_in_bending(*, gamma_f: float, M_d: float) -> float:
    return gamma_f * M_d


@clause(
    "TBDY 2018 Figure 7.17",
    "A_smin",
    "{k} * {A_top}",
    "mm²",
    Text("Least steel that runs through", "En az sürekli donatı"),
)
def through_steel(*, k: float, A_top: float) -> float:
    return k * A_top
