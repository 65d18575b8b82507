"""Anchorage and laps (9.1, 9.2)."""

from __future__ import annotations

from functools import lru_cache

from bimseismic.codes.clause import clause
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.model.check import Step
from bimseismic.model.text import Text

LEAST_STRESS_SHARE = 0.5  # 9.1.2: spare steel shortens an anchorage by no more than half


@clause(
    "TS 500 Eq. (9.1)",
    "l_b",
    "{k} * max(0.12 * {f_yd} / {f_ctd}, 20) * {phi}",
    "mm",
    Text("Anchorage length", "Kenetlenme boyu"),
)
def anchorage_length(*, k: float, f_yd: float, f_ctd: float, phi: float) -> float:
    return k * max(0.12 * f_yd / f_ctd, 20) * phi


@lru_cache(maxsize=1024)
def anchorage(phi: float, strengths: Strengths, *, top: bool, cover: float) -> Step:
    """`top` is position I. `cover` is to this bar; bars must stand 1.5 diameters clear."""
    k = (1.4 if top else 1.0) * (1.2 if cover < phi else 1.0)
    k *= 2.0 if strengths.plain_bars else 1.0
    return anchorage_length.explain(k=k, f_yd=strengths.f_yd, f_ctd=strengths.f_ctd, phi=phi)


@clause(
    "TS 500 Eq. (9.2)", "l_0", "(1 + 0.5 * {r}) * {l_b}", "mm", Text("Lap length", "Bindirme boyu")
)
def lap_length(*, r: float, l_b: float) -> float:
    """`r` is the share of the bars that are lapped at one section."""
    return (1 + 0.5 * r) * l_b


@clause(
    "TS 500 9.1.2",
    "l_b",
    "max(0.5, {u}) * {l_b}",
    "mm",
    Text(
        "Anchorage length of bars with steel to spare", "Gerekenden fazla donatıda kenetlenme boyu"
    ),
)
def reduced_anchorage(*, u: float, l_b: float) -> float:
    """`u` is the design moment over the moment of resistance."""
    return max(LEAST_STRESS_SHARE, u) * l_b


@clause(
    "ABYYHY 1998 7.4.3.1",
    "a_min",
    "0.4 * {l_b}",
    "mm",
    Text("Least length before the bend", "Kancanın en küçük yatay boyu"),
)
def hook_run(*, l_b: float) -> float:
    return 0.4 * l_b


@clause(
    "TS 500 9.1.2, 9.3.1",
    "b_min",
    "max(12 * {phi}, {l_b} - {a})",
    "mm",
    Text("Least length after the bend", "Kancanın en küçük düşey boyu"),
)
def hook_leg(*, l_b: float, a: float, phi: float) -> float:
    return max(12 * phi, l_b - a)


def plain_hook(*, phi: float) -> tuple[float, float]:
    """9.3.1: the inner diameter and the tail of the 180° hook in which a plain bar ends."""
    return 6 * phi, max(4 * phi, 60)


def cut_off_extension(*, d: float, phi: float) -> float:
    """How far a bar runs past the point where the moment no longer needs it."""
    return max(d, 20 * phi)
