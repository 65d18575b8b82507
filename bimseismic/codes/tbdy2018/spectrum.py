"""Ground motion (chapter 2) and its reduction (4.2, 4.4). Accelerations are in g."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from bimseismic.codes.clause import clause
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text

T_L = 6.0
_SS_COLUMNS = (0.25, 0.50, 0.75, 1.00, 1.25, 1.50)
_S1_COLUMNS = (0.10, 0.20, 0.30, 0.40, 0.50, 0.60)
_TABLE_2_1 = {
    "ZA": (0.8,) * 6,
    "ZB": (0.9,) * 6,
    "ZC": (1.3, 1.3, 1.2, 1.2, 1.2, 1.2),
    "ZD": (1.6, 1.4, 1.2, 1.1, 1.0, 1.0),
    "ZE": (2.4, 1.7, 1.3, 1.1, 0.9, 0.8),
}
_TABLE_2_2 = {
    "ZA": (0.8,) * 6,
    "ZB": (0.8,) * 6,
    "ZC": (1.5, 1.5, 1.5, 1.5, 1.5, 1.4),
    "ZD": (2.4, 2.2, 2.0, 1.9, 1.8, 1.7),
    "ZE": (4.2, 3.3, 2.8, 2.4, 2.2, 2.0),
}
_EQ_2_2 = "TBDY 2018 Eq. (2.2)"
_ELASTIC = Text("Elastic spectral acceleration", "Elastik tasarım spektral ivmesi")
_REDUCTION = Text("Load reduction factor", "Deprem yükü azaltma katsayısı")


@clause(
    "TBDY 2018 Eq. (2.1)",
    "S_DS",
    "{S_S} * {F_S}",
    "g",
    Text("Design acceleration at short periods", "Kısa periyot tasarım spektral ivme katsayısı"),
)
def short_period_acceleration(*, S_S: float, F_S: float) -> float:
    return S_S * F_S


@clause(
    "TBDY 2018 Eq. (2.1)",
    "S_D1",
    "{S_1} * {F_1}",
    "g",
    Text("Design acceleration at 1 s", "1 s periyot için tasarım spektral ivme katsayısı"),
)
def one_second_acceleration(*, S_1: float, F_1: float) -> float:
    return S_1 * F_1


@clause(
    "TBDY 2018 Eq. (2.3)",
    "T_A",
    "0.2 * {S_D1} / {S_DS}",
    "s",
    Text("First corner period", "Birinci köşe periyodu"),
)
def first_corner(*, S_D1: float, S_DS: float) -> float:
    return 0.2 * S_D1 / S_DS


@clause(
    "TBDY 2018 Eq. (2.3)",
    "T_B",
    "{S_D1} / {S_DS}",
    "s",
    Text("Second corner period", "İkinci köşe periyodu"),
)
def second_corner(*, S_D1: float, S_DS: float) -> float:
    return S_D1 / S_DS


@clause(_EQ_2_2, "S_ae", "(0.4 + 0.6 * {T} / {T_A}) * {S_DS}", "g", _ELASTIC)
def rising_branch(*, T: float, T_A: float, S_DS: float) -> float:
    return (0.4 + 0.6 * T / T_A) * S_DS


@clause(_EQ_2_2, "S_ae", "{S_DS}", "g", _ELASTIC)
def plateau(*, S_DS: float) -> float:
    return S_DS


@clause(_EQ_2_2, "S_ae", "{S_D1} / {T}", "g", _ELASTIC)
def falling_branch(*, T: float, S_D1: float) -> float:
    return S_D1 / T


@clause(_EQ_2_2, "S_ae", "{S_D1} * {T_L} / {T}**2", "g", _ELASTIC)
def long_period_branch(*, T: float, T_L: float, S_D1: float) -> float:
    return S_D1 * T_L / T**2


@clause("TBDY 2018 Eq. (4.1a)", "R_a", "{R} / {I}", "", _REDUCTION)
def full_reduction(*, R: float, I: float) -> float:
    return R / I


@clause("TBDY 2018 Eq. (4.1b)", "R_a", "{D} + ({R} / {I} - {D}) * {T} / {T_B}", "", _REDUCTION)
def short_period_reduction(*, R: float, I: float, D: float, T: float, T_B: float) -> float:
    return D + (R / I - D) * T / T_B


@clause(
    "TBDY 2018 Eq. (4.8)",
    "S_aR",
    "{S_ae} / {R_a}",
    "g",
    Text("Reduced spectral acceleration", "Azaltılmış tasarım spektral ivmesi"),
)
def reduced_acceleration(*, S_ae: float, R_a: float) -> float:
    return S_ae / R_a


@dataclass(frozen=True)
class Spectrum:
    S_DS: float
    S_D1: float

    @property
    def T_A(self) -> float:
        return first_corner(S_D1=self.S_D1, S_DS=self.S_DS)

    @property
    def T_B(self) -> float:
        return second_corner(S_D1=self.S_D1, S_DS=self.S_DS)

    def elastic(self, T: float) -> Step:
        if T < self.T_A:
            return rising_branch.explain(T=T, T_A=self.T_A, S_DS=self.S_DS)
        if T <= self.T_B:
            return plateau.explain(S_DS=self.S_DS)
        if T <= T_L:
            return falling_branch.explain(T=T, S_D1=self.S_D1)
        return long_period_branch.explain(T=T, T_L=T_L, S_D1=self.S_D1)

    def vertical(self, T: float) -> float:
        """Eq. (2.5). The code defines it up to 3 s; its last branch is continued beyond."""
        rising = (0.32 + 0.48 * T / (self.T_A / 3)) * self.S_DS
        return min(rising, 0.8 * self.S_DS * min(1.0, self.T_B / 3 / max(T, 1e-9)))

    def reduced(self, T: float, R: float, D: float, I: float) -> tuple[Step, Step, Step]:
        """S_ae, R_a and S_aR."""
        elastic = self.elastic(T)
        if T > self.T_B:
            factor = full_reduction.explain(R=R, I=I)
        else:
            factor = short_period_reduction.explain(R=R, I=I, D=D, T=T, T_B=self.T_B)
        return elastic, factor, reduced_acceleration.explain(S_ae=elastic.result, R_a=factor.result)


def site_factors(S_S: float, S_1: float, soil: str) -> tuple[float, float]:
    """F_S and F_1, interpolated, and held at the tables' ends."""
    return (
        float(np.interp(S_S, _SS_COLUMNS, _TABLE_2_1[soil])),
        float(np.interp(S_1, _S1_COLUMNS, _TABLE_2_2[soil])),
    )


def site_spectrum(S_S: float, S_1: float, soil: str) -> tuple[Spectrum, tuple[Step, ...]]:
    F_S, F_1 = site_factors(S_S, S_1, soil)
    short = short_period_acceleration.explain(S_S=S_S, F_S=F_S)
    long = one_second_acceleration.explain(S_1=S_1, F_1=F_1)
    steps = (
        given(
            Text(
                "Map acceleration at short periods", "Kısa periyot harita spektral ivme katsayısı"
            ),
            "S_S",
            S_S,
            "g",
            "TBDY 2018 2.3.2",
        ),
        given(
            Text("Map acceleration at 1 s", "1 s periyot için harita spektral ivme katsayısı"),
            "S_1",
            S_1,
            "g",
            "TBDY 2018 2.3.2",
        ),
        given(
            Text("Site factor at short periods", "Kısa periyot için yerel zemin etki katsayısı"),
            "F_S",
            F_S,
            "",
            "TBDY 2018 Table 2.1",
        ),
        given(
            Text("Site factor at 1 s", "1 s periyot için yerel zemin etki katsayısı"),
            "F_1",
            F_1,
            "",
            "TBDY 2018 Table 2.2",
        ),
        short,
        long,
        first_corner.explain(S_D1=long.result, S_DS=short.result),
        second_corner.explain(S_D1=long.result, S_DS=short.result),
    )
    return Spectrum(short.result, long.result), steps
