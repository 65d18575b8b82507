"""Footings (10), with the bending (7.1) and punching (8.3) of their plates."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from bimseismic.codes.clause import clause
from bimseismic.codes.ts500.materials import BLOCK_STRESS
from bimseismic.model.check import given
from bimseismic.model.text import Text

Floats = NDArray[np.float64]

COVER = 50.0  # mm, against soil (10.1)
RAFT_RATIO = 0.00175  # each way: half of what 11.4.5 asks of both
FOOTING_RATIO = 0.002
LONGEST_SIDE = 3.0  # of a column, in its short sides, that counts in punching (8.3.1)

_THICKNESS = Text("Least thickness", "En küçük kalınlık")
FLAT_RAFT = given(_THICKNESS, "h_min", 300, "mm", "TS 500 10.4.2")
FLANGE = given(_THICKNESS, "h_min", 200, "mm", "TS 500 10.2, 10.4.2")
PAD_SIDE = given(Text("Least side", "En küçük kenar"), "b_min", 700, "mm", "TS 500 10.3.2")
PAD_AREA = given(Text("Least area", "En küçük alan"), "A_min", 1.0, "m²", "TS 500 10.3.2")
WIDEST_SPACING = given(
    Text("Largest spacing", "En büyük donatı aralığı"), "s_max", 250, "mm", "TS 500 10.3, 11.4.5"
)


@clause("TS 500 10.3.2", "h_min", "max(250, {a} / 4)", "mm", _THICKNESS)
def pad_thickness(*, a: float) -> float:
    """`a` is how far it projects from the column's face."""
    return max(250, a / 4)


@clause(
    "TS 500 10.3, 10.4.3",
    "A_s_min",
    "{rho} * {b} * {d}",
    "mm²",
    Text("Least steel in a metre", "Bir metrede en az donatı"),
)
def least_steel(*, rho: float, b: float, d: float) -> float:
    return rho * b * d


@clause(
    "TS 500 10.4.3",
    "A_s_min",
    "{A_s} / 3",
    "mm²",
    Text("Least steel on the compressed face", "Basınç yüzünde en az donatı"),
)
def opposite_steel(*, A_s: float) -> float:
    return A_s / 3


@clause(
    "TS 500 7.1",
    "M_r",
    "{A_s} * {f_yd} * ({d} - {A_s} * {f_yd} / (1.7 * {f_cd} * {b}))",
    "Nmm",
    Text("Moment of resistance", "Taşıma gücü momenti"),
)
def yielding_moment(*, A_s: float, f_yd: float, f_cd: float, b: float, d: float) -> float:
    """Of a section under its balanced ratio, without its compression steel."""
    return A_s * f_yd * (d - A_s * f_yd / (1.7 * f_cd * b))


def steel_for(M: Floats, *, f_yd: float, f_cd: float, b: float, d: float) -> Floats:
    """The inverse of `yielding_moment`. A moment beyond all steel gets a block as deep as d."""
    block = BLOCK_STRESS * f_cd * b
    area: Floats = block / f_yd * (d - np.sqrt((d * d - 2 * M / block).clip(0)))
    return area


@clause(
    "TS 500 10.3",
    "M_r",
    "0.5 * {f_ctd} * {b} * {h}**2 / 6",
    "Nmm",
    Text("Moment that needs no top steel", "Üst donatı gerektirmeyen moment"),
)
def plain_moment(*, f_ctd: float, b: float, h: float) -> float:
    """Half of the design tensile strength; the half is our choice."""
    return 0.5 * f_ctd * b * h**2 / 6


@clause(
    "TS 500 Eq. (8.22), (8.23)",
    "k",
    "0.4 / (1 + sqrt({b_2} / {b_1}))",
    "",
    Text("Share of the moment carried by shear", "Momentin kayma gerilmeleriyle aktarılan payı"),
)
def shear_share(*, b_1: float, b_2: float) -> float:
    """The 0.4 of the eccentricity, times eta."""
    return 0.4 / (1 + math.sqrt(b_2 / b_1))


@clause(
    "TS 500 8.3.1",
    "tau_pd",
    "{V_pd} / ({u_p} * {d}) + {k_x} * {M_x} / {W_x} + {k_y} * {M_y} / {W_y}",
    "MPa",
    Text(
        "Largest shear stress on the perimeter", "Zımbalama çevresindeki en büyük kayma gerilmesi"
    ),
)
def punching_stress(
    *,
    V_pd: float,
    u_p: float,
    d: float,
    k_x: float,
    M_x: float,
    W_x: float,
    k_y: float,
    M_y: float,
    W_y: float,
) -> float:
    """Holding this to f_ctd is Eq. (8.20) to (8.23), without dividing by a force that may be nil."""
    return V_pd / (u_p * d) + k_x * M_x / W_x + k_y * M_y / W_y


@clause(
    "TS 500 8.3.1",
    "tau_pd",
    "{V_pd} / ({u_p} * {d})",
    "MPa",
    Text("Shear stress round the wall's end", "Perde ucundaki kayma gerilmesi"),
)
def end_stress(*, V_pd: float, u_p: float, d: float) -> float:
    return V_pd / (u_p * d)


@clause(
    "TS 500 9.1.2.2",
    "l_bk",
    "0.75 * {l_b}",
    "mm",
    Text("Anchorage length of a hooked bar", "Kancalı çubuğun kenetlenme boyu"),
)
def hooked_anchorage(*, l_b: float) -> float:
    return 0.75 * l_b
