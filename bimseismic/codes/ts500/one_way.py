"""One-way strips, as stairs are designed (11.2)."""

from __future__ import annotations

from bimseismic.codes.clause import clause
from bimseismic.model.text import Text


@clause(
    "TS 500 11.2.2", "h_min", "max(80, {l_n} / 25)", "mm",
    Text("Least thickness", "En küçük kalınlık"),
)  # fmt: skip
def least_thickness(*, l_n: float) -> float:
    return max(80, l_n / 25)


@clause(
    "TS 500 11.2.3", "A_min", "{rho} * {b} * {h}", "mm²",
    Text("Least main steel", "En az ana donatı"),
)  # fmt: skip
def least_steel(*, rho: float, b: float, h: float) -> float:
    return rho * b * h


def least_ratio(plain_bars: bool) -> float:
    return 0.003 if plain_bars else 0.002


@clause(
    "TS 500 11.2.3", "s_max", "min(1.5 * {h}, 200)", "mm",
    Text("Largest spacing of main bars", "En büyük ana donatı aralığı"),
)  # fmt: skip
def main_spacing(*, h: float) -> float:
    return min(1.5 * h, 200)


@clause(
    "TS 500 11.2.2", "A_min", "{A_s} / 2", "mm²",
    Text("Least top steel at a support", "Mesnette en az üst donatı"),
)  # fmt: skip
def support_steel(*, A_s: float) -> float:
    return A_s / 2


@clause(
    "TS 500 11.2.3", "A_min", "{A_s} / {b} * 1000 / 5", "mm²",
    Text("Least distribution steel in a metre", "Bir metrede en az dağıtma donatısı"),
)  # fmt: skip
def distribution_steel(*, A_s: float, b: float) -> float:
    return A_s / b * 1000 / 5
