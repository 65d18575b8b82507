"""Deflection and cracking (13)."""

from __future__ import annotations

import math

from bimseismic.codes.clause import clause
from bimseismic.codes.ts500.materials import STEEL_MODULUS
from bimseismic.model.text import Text

SUSTAINED_LIVE = 0.3  # the share of the live load that is taken to stay
UNDER_LIVE_LOAD, UNDER_PARTITIONS, OTHERWISE = 360, 480, 240  # Table 13.3, spans over deflection


@clause(
    "TS 500 Eq. (13.2)", "M_cr", "2.5 * {f_ctd} * {I_c} / {y}", "Nmm",
    Text("Cracking moment", "Çatlama momenti"),
)  # fmt: skip
def cracking_moment(*, f_ctd: float, I_c: float, y: float) -> float:
    return 2.5 * f_ctd * I_c / y


def cracked_inertia(
    *, b: float, d: float, A_s: float, E_c: float, overhang: tuple[float, float] = (0.0, 0.0)
) -> float:
    """Without compression steel. `overhang` is the area and thickness of a compressed flange's."""
    steel, (area, h_f) = STEEL_MODULUS / E_c * A_s, overhang
    both = steel + area
    depth = (math.sqrt(both**2 + b * (2 * steel * d + area * h_f)) - both) / b
    if area and depth < h_f:
        return cracked_inertia(b=b + area / h_f, d=d, A_s=A_s, E_c=E_c)
    flange = area * (h_f**2 / 12 + (depth - h_f / 2) ** 2)
    return b * depth**3 / 3 + flange + steel * (d - depth) ** 2


@clause(
    "TS 500 Eq. (13.1)",
    "I_ef",
    "min({I_c}, {I_cr} + ({M_cr} / max({M_max}, {M_cr})) ** 3 * ({I_c} - {I_cr}))",
    "mm⁴",
    Text("Effective second moment of area", "Etkili eylemsizlik momenti"),
)
def effective_inertia(*, M_cr: float, M_max: float, I_c: float, I_cr: float) -> float:
    return min(I_c, I_cr + (M_cr / max(M_max, M_cr)) ** 3 * (I_c - I_cr))


@clause(
    "TS 500 Eq. (13.3), (13.4)",
    "delta_t",
    "{delta_i} + 2 / (1 + 50 * {rho_c}) * {delta_ig}",
    "mm",
    Text("Deflection after five years", "Beş yıl sonundaki toplam sehim"),
)
def total_deflection(*, delta_i: float, delta_ig: float, rho_c: float) -> float:
    """`delta_ig` is the immediate deflection under the sustained load, `delta_i` under all."""
    return delta_i + 2 / (1 + 50 * rho_c) * delta_ig


@clause(
    "TS 500 Table 13.3", "delta_max", "{l_n} / {n}", "mm",
    Text("Largest deflection", "Sehim sınırı"),
)  # fmt: skip
def deflection_limit(*, l_n: float, n: float) -> float:
    return l_n / n


@clause(
    "TS 500 Eq. (13.5)",
    "w",
    "{k} * 1.3 * (2 * {a} * {b_w} / {n} * {c}) ** (1 / 3) * {sigma_s} / 100000",
    "mm",
    Text("Crack width", "Çatlak genişliği"),
)
def crack_width(*, k: float, a: float, b_w: float, n: float, c: float, sigma_s: float) -> float:
    """`a` is to the centroid of the `n` bars and `c` to the outer ones; `k` is 1.7 if plain."""
    return k * 1.3 * math.pow(2 * a * b_w / n * c, 1 / 3) * sigma_s / 100000


@clause(
    "TS 500 13.3", "sigma_s", "{M} / (0.87 * {d} * {A_s})", "MPa",
    Text("Steel stress in service", "Kullanım yükünde donatı gerilmesi"),
)  # fmt: skip
def steel_stress(*, M: float, d: float, A_s: float) -> float:
    return M / (0.87 * d * A_s)
