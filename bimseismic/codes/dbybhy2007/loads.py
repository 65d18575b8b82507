"""The spectrum and the equivalent load (chapter 2), which the 1998 edition has too."""

from __future__ import annotations

from dataclasses import dataclass

from bimseismic.codes import storeys
from bimseismic.codes.clause import clause
from bimseismic.model.check import Step
from bimseismic.model.settings import Use
from bimseismic.model.text import Text

GROUND_ACCELERATIONS = {1: 0.40, 2: 0.30, 3: 0.20, 4: 0.10}
CORNER_PERIODS = {"Z1": (0.10, 0.30), "Z2": (0.15, 0.40), "Z3": (0.15, 0.60), "Z4": (0.20, 0.90)}
_IMPORTANCE: dict[Use, float] = {"hospital": 1.5, "school": 1.4, "assembly": 1.2}
_SHAPE = Text("Spectrum coefficient", "Spektrum katsayısı")


def importance(use: Use) -> float:
    return _IMPORTANCE.get(use, 1.0)


@clause("2.4.3", "S", "min(1 + 1.5 * {T} / {T_A}, 2.5)", "", _SHAPE)
def rising_shape(*, T: float, T_A: float) -> float:
    return min(1 + 1.5 * T / T_A, 2.5)


@clause("2.4.3", "S", "2.5 * ({T_B} / {T})**0.8", "", _SHAPE)
def falling_shape(*, T: float, T_B: float) -> float:
    return float(2.5 * (T_B / T) ** 0.8)


@clause(
    "2.4",
    "A",
    "{A_0} * {I} * {S}",
    "g",
    Text("Spectral acceleration coefficient", "Spektral ivme katsayısı"),
)
def acceleration(*, A_0: float, I: float, S: float) -> float:
    return A_0 * I * S


@clause(
    "2.5",
    "R_a",
    "1.5 + ({R} - 1.5) * min({T} / {T_A}, 1)",
    "",
    Text("Load reduction factor", "Deprem yükü azaltma katsayısı"),
)
def reduction(*, R: float, T: float, T_A: float) -> float:
    return 1.5 + (R - 1.5) * min(T / T_A, 1)


@clause("2.7.1", "V_min", "0.10 * {A_0} * {I} * {W}", "kN", storeys.LEAST_BASE_SHEAR)
def least_base_shear(*, A_0: float, I: float, W: float) -> float:
    return 0.10 * A_0 * I * W


@clause("2.7.1", "V_t", "max({W} * {A} / {R_a}, {V_min})", "kN", storeys.BASE_SHEAR)
def base_shear(*, W: float, A: float, R_a: float, V_min: float) -> float:
    return max(W * A / R_a, V_min)


@clause("2.7.4.2", "T_1", "min({T}, 0.1 * {N})", "s", storeys.DESIGN_PERIOD)
def capped_period(*, T: float, N: float) -> float:
    """For more than 13 storeys."""
    return min(T, 0.1 * N)


@clause("2.7.2.4", "A_b", "{A_0} * {I} / 1.5", "g", storeys.BASEMENT_ACCELERATION)
def basement_acceleration(*, A_0: float, I: float) -> float:
    return A_0 * I / 1.5


@clause("2.10.1", "r", "{R} * {Delta_max} / {h}", "", storeys.DRIFT_RATIO)
def drift_ratio(*, R: float, Delta_max: float, h: float) -> float:
    return R * Delta_max / h


@clause("2.10.3", "alpha", "{R} / 4", "", storeys.GAP_FACTOR)
def gap_factor(*, R: float) -> float:
    return R / 4


@dataclass(frozen=True)
class Spectrum:
    A_0: float
    I: float
    T_A: float
    T_B: float

    def at(self, T: float, R: float) -> tuple[Step, Step, Step]:
        """S, A and R_a."""
        if T > self.T_B:
            shape = falling_shape.explain(T=T, T_B=self.T_B)
        else:
            shape = rising_shape.explain(T=T, T_A=self.T_A)
        elastic = acceleration.explain(A_0=self.A_0, I=self.I, S=shape.result)
        return shape, elastic, reduction.explain(R=R, T=T, T_A=self.T_A)

    def base_shear(self, T: float, R: float, W: float) -> tuple[Step, ...]:
        shape, elastic, factor = self.at(T, R)
        least = least_base_shear.explain(A_0=self.A_0, I=self.I, W=W)
        shear = base_shear.explain(W=W, A=elastic.result, R_a=factor.result, V_min=least.result)
        return shape, elastic, factor, least, shear
