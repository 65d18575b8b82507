"""The equivalent load, modal scaling, drift and second-order effects (4.7 to 4.9), in kN, m and s."""

from __future__ import annotations

import math
from collections.abc import Sequence

from bimseismic.codes.clause import clause
from bimseismic.codes.storeys import (
    BASE_SHEAR,
    DESIGN_PERIOD,
    DRIFT_RATIO,
    GAP_FACTOR,
    LEAST_BASE_SHEAR,
    STABILITY_LIMIT,
)
from bimseismic.model.text import Text


@clause(
    "TBDY 2018 Eq. (4.28a)",
    "C_t",
    "min(0.1 / sqrt({A_t}), 0.07)",
    "",
    Text("Period coefficient of a wall building", "Perdeli binada periyot katsayısı"),
)
def wall_period_coefficient(*, A_t: float) -> float:
    return min(0.1 / math.sqrt(A_t), 0.07)


def effective_wall_area(walls: Sequence[tuple[float, float]], height: float) -> float:
    """Eq. (4.28b), from each wall's area and length."""
    weighted = sum(area * (0.2 + (length / height) ** 2) for area, length in walls)
    return min(weighted, sum(area for area, _ in walls))


@clause(
    "TBDY 2018 4.7.3.2",
    "T_p",
    "min({T}, 1.4 * {T_pA})",
    "s",
    DESIGN_PERIOD,
)
def capped_period(*, T: float, T_pA: float) -> float:
    return min(T, 1.4 * T_pA)


@clause(
    "TBDY 2018 Eq. (4.19)",
    "V_min",
    "0.04 * {W} * {I} * {S_DS}",
    "kN",
    LEAST_BASE_SHEAR,
)
def least_base_shear(*, W: float, I: float, S_DS: float) -> float:
    return 0.04 * W * I * S_DS


@clause(
    "TBDY 2018 Eq. (4.19)",
    "V_tE",
    "max({W} * {S_aR}, {V_min})",
    "kN",
    BASE_SHEAR,
)
def base_shear(*, W: float, S_aR: float, V_min: float) -> float:
    return max(W * S_aR, V_min)


@clause(
    "TBDY 2018 4.9.1.4",
    "lambda",
    "{S_ae_DD3} / {S_ae_DD2}",
    "",
    Text("DD-3 over DD-2 acceleration", "DD-3 ve DD-2 spektral ivmelerinin oranı"),
)
def service_ratio(*, S_ae_DD3: float, S_ae_DD2: float) -> float:
    return S_ae_DD3 / S_ae_DD2


@clause(
    "TBDY 2018 Eq. (4.33)",
    "delta_max",
    "{R} / {I} * {Delta_max}",
    "m",
    Text("Effective storey drift", "Etkin göreli kat ötelemesi"),
)
def effective_drift(*, R: float, I: float, Delta_max: float) -> float:
    return R / I * Delta_max


@clause(
    "TBDY 2018 Eq. (4.34)",
    "r",
    "{lambda_} * {delta_max} / {h}",
    "",
    DRIFT_RATIO,
)
def drift_ratio(*, lambda_: float, delta_max: float, h: float) -> float:
    return lambda_ * delta_max / h


@clause(
    "TBDY 2018 Eq. (4.36)",
    "theta_lim",
    "0.12 * {D} / (0.5 * {R})",
    "",
    STABILITY_LIMIT,
)
def stability_limit(*, D: float, R: float) -> float:
    return 0.12 * D / (0.5 * R)


@clause(
    "TBDY 2018 Eq. (4.37)",
    "beta_II",
    "max(1, 0.88 + 0.5 * {R} / {D} * {theta})",
    "",
    Text("Second-order factor", "İkinci mertebe büyütme katsayısı"),
)
def second_order_factor(*, R: float, D: float, theta: float) -> float:
    return max(1.0, 0.88 + 0.5 * R / D * theta)


@clause("TBDY 2018 4.9.3.1", "alpha", "0.25 * {R} / {I}", "", GAP_FACTOR)
def gap_factor(*, R: float, I: float) -> float:
    return 0.25 * R / I


@clause(
    "TBDY 2018 Table 16.6",
    "p",
    "{k} * ({gamma} * {H_b} + {q})",
    "kN/m²",
    Text("Earth pressure, uniform", "Düzgün yayılı zemin basıncı"),
)
def earth_pressure(*, k: float, gamma: float, H_b: float, q: float) -> float:
    return k * (gamma * H_b + q)
