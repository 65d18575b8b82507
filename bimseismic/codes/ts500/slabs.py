"""Slabs (11), their punching (8.3) and their deflection and cracking (13), in N and mm."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from bimseismic.codes.clause import clause
from bimseismic.model.check import given
from bimseismic.model.text import Text

STRIP = 1000.0  # the width that a slab's moments, shears and bars are given for
ONE_WAY_BEYOND = 2.0  # long over short span
ONE_WAY_SLENDERNESS = {"simple": 25, "continuous": 30, "cantilever": 12}
RIB_SLENDERNESS = {"simple": 20, "continuous": 25, "cantilever": 10}
TWO_WAY_RATIO = TOPPING_RATIO = 0.0015
# Table 13.1, by continuous ends: none, one and two; then a cantilever.
STIFF_ENOUGH = {"one_way": (20, 25, 30, 10), "two_way": (25, 30, 35), "joist": (15, 18, 20, 8)}
CREEP = 2.0  # Table 13.2, after five years
RIB_WIDTH = given(
    Text("Least rib width", "En küçük diş genişliği"), "b_min", 100, "mm", "TS 500 11.3.2"
)
RIB_GAP = given(
    Text("Largest clear gap between ribs", "Dişler arasındaki en büyük serbest aralık"),
    "e_max",
    700,
    "mm",
    "TS 500 11.3.1",
)
RIB_STIRRUPS = given(
    Text("Largest stirrup spacing", "En büyük etriye aralığı"), "s_max", 250, "mm", "TS 500 11.3.3"
)

_THICKNESS = Text("Least thickness", "En küçük kalınlık")
_LEAST = Text("Least steel", "En az donatı")
_ASPECTS = (1.0, 1.1, 1.2, 1.3, 1.4, 1.5, 1.75, 2.0)
# Table 11.1 in thousandths, by the number of discontinuous long and short edges: the short
# direction's support and span rows, then the long direction's support and span.
_ONE_EDGE = (42, 47, 53, 57, 61, 65, 75, 85), (31, 35, 40, 43, 46, 49, 56, 64), 42, 31
_THREE_EDGES = (58, 65, 71, 77, 81, 85, 92, 98), (44, 49, 54, 58, 61, 64, 69, 74), 58, 44
_TABLE = {
    (0, 0): ((33, 40, 45, 50, 54, 59, 71, 83), (25, 30, 34, 38, 41, 45, 53, 62), 33, 25),
    (1, 0): _ONE_EDGE,
    (0, 1): _ONE_EDGE,
    (1, 1): ((49, 56, 62, 66, 70, 73, 82, 90), (37, 42, 47, 50, 53, 55, 62, 68), 49, 37),
    (0, 2): ((56, 61, 65, 69, 71, 73, 77, 80), (44, 46, 49, 51, 53, 55, 58, 60), 0, 44),
    (2, 0): ((0,) * 8, (44, 53, 60, 65, 68, 71, 77, 80), 56, 44),
    (1, 2): (*_THREE_EDGES[:2], 0, 44),
    (2, 1): ((0,) * 8, *_THREE_EDGES[1:]),
    (2, 2): ((0,) * 8, (50, 57, 62, 67, 71, 75, 81, 83), 0, 50),
}


def two_way_coefficients(m: float, long_edges: int, short_edges: int) -> tuple[float, ...]:
    """Span and support the short way, then the long way. The edges counted are discontinuous."""
    support, span, long_support, long_span = _TABLE[long_edges, short_edges]
    short = (float(np.interp(m, _ASPECTS, row)) for row in (span, support))
    return tuple(value / 1000 for value in (*short, long_span, long_support))


def one_way_coefficients(continuous_ends: int) -> tuple[float, float]:
    """11.2.2: the span and the worse support, in a row of three or more like spans."""
    return ((1 / 8, 1 / 24), (1 / 11, 1 / 9), (1 / 15, 1 / 10))[continuous_ends]


@clause(
    "TS 500 Eq. (11.3)",
    "M_d",
    "{alpha} * {p_d} * {l_sn} ** 2",
    "Nmm",
    Text("Moment from the coefficient", "Katsayıyla bulunan moment"),
)
def coefficient_moment(*, alpha: float, p_d: float, l_sn: float) -> float:
    """`p_d` is the load on a strip, in N/mm."""
    return alpha * p_d * l_sn**2


def balanced_support(moments: tuple[float, float], stiffness: tuple[float, float]) -> float:
    """11.4.3: the design moment where two panels meet; a strip's stiffness is h³/l."""
    (small, _), (large, k) = sorted(zip(moments, stiffness, strict=True))
    return large if small >= 0.8 * large else large - 2 / 3 * (large - small) * k / sum(stiffness)


@clause("TS 500 11.2.2", "h_min", "max(80, {l_n} / {k})", "mm", _THICKNESS)
def one_way_thickness(*, l_n: float, k: float) -> float:
    return max(80, l_n / k)


@clause(
    "TS 500 Eq. (11.1)",
    "h_min",
    "max(80, {l_sn} / (15 + 20 / {m}) * (1 - {alpha_s} / 4))",
    "mm",
    _THICKNESS,
)
def two_way_thickness(*, l_sn: float, m: float, alpha_s: float) -> float:
    return max(80, l_sn / (15 + 20 / m) * (1 - alpha_s / 4))


@clause("TS 500 11.4.2", "h_min", "max(180, {l_l} / 30)", "mm", _THICKNESS)
def flat_thickness(*, l_l: float) -> float:
    return max(180, l_l / 30)


@clause(
    "TS 500 11.4.2",
    "b_min",
    "max(300, {l_1} / 20)",
    "mm",
    Text("Least side along the span", "Açıklık doğrultusunda en küçük kolon boyutu"),
)
def flat_column_side(*, l_1: float) -> float:
    return max(300, l_1 / 20)


@clause(
    "TS 500 11.3.2",
    "h_min",
    "{l_n} / {k}",
    "mm",
    Text("Least depth of the ribs", "En küçük diş yüksekliği"),
)
def rib_depth(*, l_n: float, k: float) -> float:
    return l_n / k


@clause(
    "TS 500 11.3.2",
    "t_min",
    "max({t_0}, {e} / 10)",
    "mm",
    Text("Least topping", "En küçük tabla kalınlığı"),
)
def topping_thickness(*, t_0: float, e: float) -> float:
    return max(t_0, e / 10)


@clause(
    "TS 500 Table 13.1",
    "h_min",
    "{l_n} / {k}",
    "mm",
    Text("Depth that needs no deflection check", "Sehim hesabı gerektirmeyen kalınlık"),
)
def depth_without_calculation(*, l_n: float, k: float) -> float:
    return l_n / k


def cross_ribs(span: float) -> int:
    """11.3.2, from the span in mm."""
    return (span >= 4000) + (span > 7000)


def one_way_ratio(plain_bars: bool) -> float:
    return 0.003 if plain_bars else 0.002


def summed_ratio(plain_bars: bool) -> float:
    """Of a two-way slab's two directions together."""
    return 0.004 if plain_bars else 0.0035


@clause("TS 500 11.2.3, 11.4.5", "A_smin", "{rho_min} * {b} * {h}", "mm²", _LEAST)
def least_steel(*, rho_min: float, b: float, h: float) -> float:
    return rho_min * b * h


@clause(
    "TS 500 11.2.3",
    "A_smin",
    "{k} * {A_s}",
    "mm²",
    Text("Least steel, from the main bars", "Ana donatıya göre en az donatı"),
)
def share_of_main(*, k: float, A_s: float) -> float:
    return k * A_s


@clause(
    "TS 500 11.2.3, 11.4.5",
    "s_max",
    "min(1.5 * {h}, {s_0})",
    "mm",
    Text("Largest spacing", "En büyük donatı aralığı"),
)
def largest_spacing(*, h: float, s_0: float) -> float:
    return min(1.5 * h, s_0)


@clause(
    "TS 500 11.4.3",
    "M_d",
    "{k} * {M_span}",
    "Nmm",
    Text("Moment at a discontinuous edge", "Süreksiz kenar momenti"),
)
def edge_moment(*, k: float, M_span: float) -> float:
    return k * M_span


@clause(
    "TS 500 7.1",
    "M_r",
    "{A_s} * {f_yd} * ({d} - {A_s} * {f_yd} / (1.7 * {f_cd} * {b}))",
    "Nmm",
    Text("Moment of resistance", "Taşıma gücü momenti"),
)
def strip_moment(*, A_s: float, f_yd: float, f_cd: float, b: float, d: float) -> float:
    """For steel that yields, which the limit on its ratio ensures."""
    return A_s * f_yd * (d - A_s * f_yd / (1.7 * f_cd * b))


def steel_for(
    M: NDArray[np.float64] | float,
    d: NDArray[np.float64] | float,
    f_cd: float | NDArray[np.float64],
    f_yd: float,
    b: float = STRIP,
) -> NDArray[np.float64]:
    """The inverse of `strip_moment`. A moment that no steel can resist gets the block's whole depth."""
    block = d - np.sqrt(np.maximum(d * d - 2 * M / (0.85 * f_cd * b), 0.0))
    return np.asarray(0.85 * f_cd * b * block / f_yd)


@clause(
    "TS 500 Eq. (8.21)",
    "V_pr",
    "{gamma} * {f_ctd} * {u_p} * {d}",
    "N",
    Text("Punching strength", "Zımbalama dayanımı"),
)
def punching_strength(*, gamma: float, f_ctd: float, u_p: float, d: float) -> float:
    return gamma * f_ctd * u_p * d


@clause(
    "TS 500 Eq. (13.2)",
    "M_cr",
    "2.5 * {f_ctd} * {I_c} / {y}",
    "Nmm",
    Text("Cracking moment", "Çatlama momenti"),
)
def cracking_moment(*, f_ctd: float, I_c: float, y: float) -> float:
    return 2.5 * f_ctd * I_c / y


@clause(
    "TS 500 Eq. (13.1)",
    "I_ef",
    "{I_cr} + ({I_c} - {I_cr}) * min(1, {M_cr} / {M_max}) ** 3",
    "mm^4",
    Text("Effective second moment", "Etkili eylemsizlik momenti"),
)
def effective_inertia(*, I_c: float, I_cr: float, M_cr: float, M_max: float) -> float:
    return I_cr + (I_c - I_cr) * min(1, M_cr / M_max) ** 3


@clause(
    "TS 500 13.2.2",
    "I_ef",
    "({I_1} + {I_2}) / 2",
    "mm^4",
    Text("Mean of the span and the support", "Açıklık ve mesnet değerlerinin ortalaması"),
)
def mean_inertia(*, I_1: float, I_2: float) -> float:
    return (I_1 + I_2) / 2


def cracked_inertia(*, b: float, h_f: float, d: float, nA_s: float) -> float:
    """`b` is the compressed width, down to `h_f`; any web below that is left out."""
    x = (math.sqrt(nA_s**2 + 2 * b * nA_s * d) - nA_s) / b
    if x > h_f:
        x = (b * h_f**2 / 2 + nA_s * d) / (b * h_f + nA_s)
    return b * (x**3 - max(x - h_f, 0.0) ** 3) / 3 + nA_s * (d - x) ** 2


@clause(
    "TS 500 13.2.2",
    "delta_i",
    "{delta_e} * {I_c} / {I_ef}",
    "mm",
    Text("Immediate deflection under live load", "Hareketli yükten doğan ani sehim"),
)
def immediate_deflection(*, delta_e: float, I_c: float, I_ef: float) -> float:
    return delta_e * I_c / I_ef


@clause(
    "TS 500 Eq. (13.3), (13.4)",
    "delta_t",
    "({delta_g} + {delta_q} + {gamma_t} * ({delta_g} + {n} * {delta_q})) * {I_c} / {I_ef}",
    "mm",
    Text("Total deflection", "Toplam sehim"),
)
def total_deflection(
    *, delta_g: float, delta_q: float, gamma_t: float, n: float, I_c: float, I_ef: float
) -> float:
    """From the uncracked plate's deflections; `n` is the lasting share of the live load."""
    return (delta_g + delta_q + gamma_t * (delta_g + n * delta_q)) * I_c / I_ef


@clause(
    "TS 500 Table 13.3", "delta_max", "{l_n} / {k}", "mm", Text("Deflection limit", "Sehim sınırı")
)
def deflection_limit(*, l_n: float, k: float) -> float:
    return l_n / k


@clause(
    "TS 500 Eq. (13.5)",
    "w",
    "{k} * 1.3 * (2 * {c} ** 2 * {s}) ** (1 / 3) * 0.7 * {f_yd} / 100000",
    "mm",
    Text("Crack width", "Çatlak genişliği"),
)
def crack_width(*, k: float, c: float, s: float, f_yd: float) -> float:
    """`c` is to the bars' axes, and `k` is 1.7 for plain bars."""
    return float(k * 1.3 * (2 * c**2 * s) ** (1 / 3) * 0.7 * f_yd / 100000)
