"""The formulas of chapter 6 that the 2007 edition no longer has."""

from __future__ import annotations

import math
from collections.abc import Sequence

from bimseismic.codes import storeys
from bimseismic.codes.clause import clause
from bimseismic.model.text import Text


@clause("ABYYHY 1998 6.7.2.2", "r_N", "min(0.07 * {T_1}, 0.2)", "", storeys.TOP_FORCE)
def top_force_share(*, T_1: float) -> float:
    """For more than 25 m."""
    return min(0.07 * T_1, 0.2)


@clause(
    "ABYYHY 1998 6.7.4.2",
    "C_t",
    "min(0.075 / sqrt({A_t}), 0.05)",
    "",
    Text("Period coefficient of a wall building", "Perdeli binada periyot katsayısı"),
)
def wall_period_coefficient(*, A_t: float) -> float:
    return min(0.075 / math.sqrt(A_t), 0.05)


def effective_wall_area(walls: Sequence[tuple[float, float]], height: float) -> float:
    """From each wall's area and length."""
    return sum(area * (0.2 + min(length / height, 0.9) ** 2) for area, length in walls)


@clause("ABYYHY 1998 6.7.4.4", "T_1", "min({T}, 1.3 * {T_pA})", "s", storeys.DESIGN_PERIOD)
def capped_period(*, T: float, T_pA: float) -> float:
    """Where the empirical period is above 1 s."""
    return min(T, 1.3 * T_pA)


@clause("ABYYHY 1998 6.10.1", "r_lim", "min(0.0035, 0.02 / {R})", "", storeys.DRIFT_LIMIT)
def drift_limit(*, R: float) -> float:
    return min(0.0035, 0.02 / R)
