"""What soil and water add to a basement wall's static earth pressure, in kN and m."""

from __future__ import annotations

import math

from bimseismic.codes.clause import clause
from bimseismic.codes.dbybhy2007.loads import GROUND_ACCELERATIONS, importance
from bimseismic.model.check import Step, given
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text

WATER_WEIGHT = 9.81  # kN/m³
FRICTION_ANGLE = 30.0  # degrees, as behind the pressure at rest
_OLDER = "ABYYHY 1998 12.4, DBYBHY 2007 6.4"
_INCREMENT = Text("Earth pressure added by the earthquake", "Depremde ek zemin basıncı")
_COEFFICIENT = Text("Horizontal seismic coefficient", "Yatay eşdeğer deprem katsayısı")
_DYNAMIC = Text(
    "Dynamic earth pressure coefficient, by Mononobe and Okabe",
    "Dinamik aktif basınç katsayısı (Mononobe-Okabe)",
)


@clause("TBDY 2018 16.11.1", "p_w", "9.81 * {z_w}", "kN/m²", Text("Water pressure", "Su basıncı"))
def water_pressure(*, z_w: float) -> float:
    return WATER_WEIGHT * z_w


@clause("TBDY 2018 Eq. (16.18)", "Delta_p", "0.4 * {S_DS} * {gamma} * {H_b}", "kN/m²", _INCREMENT)
def uniform_increment(*, S_DS: float, gamma: float, H_b: float) -> float:
    return 0.4 * S_DS * gamma * H_b


@clause(
    "TBDY 2018 Eq. (16.19)",
    "Delta_pw",
    "7 / 8 * {k_h} * 9.81 * sqrt({z_w} * {d_w})",
    "kN/m²",
    Text("Water pressure added by the earthquake", "Depremde ek su basıncı"),
)
def water_increment(*, k_h: float, z_w: float, d_w: float) -> float:
    """`k_h` is 0.4 S_DS; `z_w` and `d_w` are from the water table, to the point and to the foot."""
    return 7 / 8 * k_h * WATER_WEIGHT * math.sqrt(z_w * d_w)


@clause(_OLDER, "C_h", "0.3 * ({I} + 1) * {A_0}", "", _COEFFICIENT)
def propped_coefficient(*, I: float, A_0: float) -> float:
    """Of a wall that floors prop, which has no vertical coefficient."""
    return 0.3 * (I + 1) * A_0


def active_coefficient(C_h: float, friction: float = FRICTION_ANGLE) -> float:
    """Mononobe and Okabe's, for a smooth upright wall behind level ground."""
    phi = math.radians(friction)
    tilt = min(math.atan(C_h), phi)
    root = math.sqrt(math.sin(phi) * math.sin(phi - tilt) / math.cos(tilt))
    return (math.cos(phi - tilt) / math.cos(tilt) / (1 + root)) ** 2


@clause(
    _OLDER,
    "Delta_p",
    "{K_ad} * (3 * {gamma} * {z} + 2 * {q}) * (1 - {z} / {H_b})",
    "kN/m²",
    _INCREMENT,
)
def parabolic_increment(*, K_ad: float, gamma: float, z: float, q: float, H_b: float) -> float:
    return K_ad * (3 * gamma * z + 2 * q) * (1 - z / H_b)


def zone_increment(settings: Settings, depth: float, wall_height: float) -> tuple[Step, ...]:
    """Of the editions that have zones. The first step is the seismic coefficient."""
    site = settings.site
    C_h = propped_coefficient.explain(
        I=importance(settings.building.use), A_0=GROUND_ACCELERATIONS[site.zone or 1]
    )
    K_ad = active_coefficient(C_h.result) - active_coefficient(0.0)
    pressure = parabolic_increment.explain(
        K_ad=K_ad, gamma=site.soil_weight, z=depth, q=site.surcharge, H_b=wall_height
    )
    return C_h, given(_DYNAMIC, "K_ad", K_ad, "", _OLDER), pressure


def map_increment(settings: Settings, S_DS: float, wall_height: float) -> tuple[Step, ...]:
    """Of TBDY 2018. The first step is the seismic coefficient."""
    k_h = Step(
        _COEFFICIENT, "TBDY 2018 16.11.2", "k_h", "0.4 * {S_DS}", {"S_DS": S_DS}, 0.4 * S_DS, ""
    )
    gamma = settings.site.soil_weight
    return k_h, uniform_increment.explain(S_DS=S_DS, gamma=gamma, H_b=wall_height)
