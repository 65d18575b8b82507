"""The equivalent load, modal scaling, drift and second-order effects (4.7 to 4.9), in kN, m and s."""

from __future__ import annotations

import math
from collections.abc import Sequence

from bimseismic.codes.clause import clause
from bimseismic.model.text import Text

_TOP_FORCE_PER_STOREY = 0.0075


@clause(
    "TBDY 2018 Eq. (4.27)",
    "T_pA",
    "{C_t} * {H_N}**0.75",
    "s",
    Text("Empirical period", "Ampirik hâkim periyot"),
)
def empirical_period(*, C_t: float, H_N: float) -> float:
    return float(C_t * H_N**0.75)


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
    Text("Period for the equivalent load", "Eşdeğer deprem yüküne esas periyot"),
)
def capped_period(*, T: float, T_pA: float) -> float:
    return min(T, 1.4 * T_pA)


@clause(
    "TBDY 2018 Eq. (4.19)",
    "V_min",
    "0.04 * {W} * {I} * {S_DS}",
    "kN",
    Text("Least base shear", "En küçük taban kesme kuvveti"),
)
def least_base_shear(*, W: float, I: float, S_DS: float) -> float:
    return 0.04 * W * I * S_DS


@clause(
    "TBDY 2018 Eq. (4.19)",
    "V_tE",
    "max({W} * {S_aR}, {V_min})",
    "kN",
    Text("Equivalent base shear", "Toplam eşdeğer deprem yükü"),
)
def base_shear(*, W: float, S_aR: float, V_min: float) -> float:
    return max(W * S_aR, V_min)


def force_shares(weights: Sequence[float], elevations: Sequence[float]) -> list[float]:
    """Eq. (4.22) and (4.23)."""
    top = _TOP_FORCE_PER_STOREY * len(weights)
    moments = [weight * elevation for weight, elevation in zip(weights, elevations, strict=True)]
    shares = [(1 - top) * moment / sum(moments) for moment in moments]
    shares[-1] += top
    return shares


@clause(
    "TBDY 2018 Eq. (4.29)",
    "D_bi",
    "max(1, ({eta_bi} / 1.2)**2)",
    "",
    Text("Eccentricity amplification", "Ek dışmerkezlik büyütme katsayısı"),
)
def eccentricity_factor(*, eta_bi: float) -> float:
    return max(1.0, (eta_bi / 1.2) ** 2)


@clause(
    "TBDY 2018 Eq. (4.31)",
    "beta_tE",
    "max(1, {gamma_E} * {V_tE} / {V_t})",
    "",
    Text("Scale on the modal results", "Eşdeğer taban kesme kuvveti büyütme katsayısı"),
)
def modal_scale(*, gamma_E: float, V_tE: float, V_t: float) -> float:
    return max(1.0, gamma_E * V_tE / V_t)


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
    Text("Drift ratio", "Göreli kat ötelemesi oranı"),
)
def drift_ratio(*, lambda_: float, delta_max: float, h: float) -> float:
    return lambda_ * delta_max / h


@clause(
    "TBDY 2018 Eq. (4.35)",
    "theta",
    "{Delta_avg} * {W} / ({V} * {h})",
    "",
    Text("Second-order index", "İkinci mertebe gösterge değeri"),
)
def stability_index(*, Delta_avg: float, W: float, V: float, h: float) -> float:
    """W is the weight on and above the storey."""
    return Delta_avg * W / (V * h)


@clause(
    "TBDY 2018 Eq. (4.36)",
    "theta_lim",
    "0.12 * {D} / (0.5 * {R})",
    "",
    Text(
        "Limit for ignoring second-order effects", "İkinci mertebe etkilerinin terk edilme sınırı"
    ),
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
