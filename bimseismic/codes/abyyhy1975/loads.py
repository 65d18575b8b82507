"""The equivalent load, as Çoban (2009, Sakarya University) restates it. Its clause numbers are not known."""

from __future__ import annotations

import math

from bimseismic.codes import storeys
from bimseismic.codes.clause import clause
from bimseismic.model.settings import Use
from bimseismic.model.text import Text

NAME = "ABYYHY 1975"
ZONE_COEFFICIENTS = {1: 0.10, 2: 0.08, 3: 0.06, 4: 0.03}
GROUND_PERIODS = {"Z1": 0.25, "Z2": 0.42, "Z3": 0.60, "Z4": 0.80}  # the means of groups I to IV
_IMPORTANCE: dict[Use, float] = {"hospital": 1.5, "school": 1.5, "assembly": 1.5}


def importance(use: Use) -> float:
    return _IMPORTANCE.get(use, 1.0)


@clause(
    NAME,
    "T_a",
    "min(0.09 * {H} / sqrt({D}), {c} * {N})",
    "s",
    Text("Approximate period, for comparison", "Yaklaşık periyot (karşılaştırma için)"),
)
def approximate_period(*, H: float, D: float, c: float, N: float) -> float:
    """D is the plan's size along the load, and c is between 0.07 and 0.10."""
    return min(0.09 * H / math.sqrt(D), c * N)


@clause(
    NAME,
    "S",
    "1 / max(1, abs(0.8 + {T} - {T_0}))",
    "",
    Text("Spectrum coefficient", "Yapı dinamik katsayısı"),
)
def spectrum_coefficient(*, T: float, T_0: float) -> float:
    return 1 / max(1, abs(0.8 + T - T_0))


@clause(
    NAME,
    "C",
    "{C_0} * max({K} * {S} * {I}, 0.5)",
    "",
    Text("Seismic coefficient", "Deprem katsayısı"),
)
def seismic_coefficient(*, C_0: float, K: float, S: float, I: float) -> float:
    return C_0 * max(K * S * I, 0.5)


@clause(NAME, "F", "{C} * {W}", "kN", storeys.BASE_SHEAR)
def base_shear(*, C: float, W: float) -> float:
    return C * W


@clause(NAME, "r_N", "min(0.004 * ({H} / {D})**2, 0.15)", "", storeys.TOP_FORCE)
def slender_top_force_share(*, H: float, D: float) -> float:
    """For H/D above 3."""
    return min(0.004 * (H / D) ** 2, 0.15)
