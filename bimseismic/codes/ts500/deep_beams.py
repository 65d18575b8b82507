"""Beams that are deep for their span (7.3, 8.5). Every formula here is unverified."""

from __future__ import annotations

from bimseismic.codes.clause import clause
from bimseismic.model.check import Step
from bimseismic.model.text import Text

_SHEAR = "TS 500 8.5"


def is_deep_in_bending(*, l_n: float, h: float, continuous: bool) -> bool:
    """Whether plane sections no longer hold."""
    return l_n < (2.5 if continuous else 1.5) * h


def is_deep_in_shear(*, l_n: float, d: float) -> bool:
    return l_n < 5 * d


@clause(
    "TS 500 7.3, CEB 1970", "z", "min(0.2 * ({l_n} + 1.5 * {h}), 0.5 * {l_n})", "mm",
    Text("Lever arm of a deep beam", "Yüksek kirişte moment kolu"),
)  # fmt: skip
def lever_arm(*, l_n: float, h: float) -> float:
    """The standard gives none. This is the one for continuous spans, which is the smaller."""
    return min(0.2 * (l_n + 1.5 * h), 0.5 * l_n)


@clause(
    "TS 500 7.3, CEB 1970", "M_r", "{A_s} * {f_yd} * {z}", "Nmm",
    Text("Moment of resistance of a deep beam", "Yüksek kirişin taşıma gücü momenti"),
)  # fmt: skip
def tie_moment(*, A_s: float, f_yd: float, z: float) -> float:
    return A_s * f_yd * z


@clause(
    _SHEAR, "V_max", "0.017 * (10 + {l_n} / {d}) * {f_cd} * {b_w} * {d}", "N",
    Text("Largest shear in a deep beam", "Yüksek kirişte kesme kuvveti üst sınırı"),
)  # fmt: skip
def _limit_from_two_depths(*, l_n: float, d: float, f_cd: float, b_w: float) -> float:
    return 0.017 * (10 + l_n / d) * f_cd * b_w * d


@clause(_SHEAR, "V_max", "0.2 * {f_cd} * {b_w} * {d}", "N", _limit_from_two_depths.title)
def _limit_under_two_depths(*, f_cd: float, b_w: float, d: float) -> float:
    return 0.2 * f_cd * b_w * d


def shear_limit(*, l_n: float, d: float, f_cd: float, b_w: float) -> Step:
    if l_n < 2 * d:
        return _limit_under_two_depths.explain(f_cd=f_cd, b_w=b_w, d=d)
    return _limit_from_two_depths.explain(l_n=l_n, d=d, f_cd=f_cd, b_w=b_w)


@clause(
    _SHEAR,
    "V_r",
    "{V_c} + {d} / 12 * ((1 + {l_n} / {d}) * {A_v} / {s} + (11 - {l_n} / {d}) * {A_vh} / {s_h}) * {f_yd}",
    "N",
    Text("Shear strength of a deep beam", "Yüksek kirişin kesme dayanımı"),
)
def shear_strength(
    *, V_c: float, d: float, l_n: float, A_v: float, s: float, A_vh: float, s_h: float, f_yd: float
) -> float:
    return V_c + d / 12 * ((1 + l_n / d) * A_v / s + (11 - l_n / d) * A_vh / s_h) * f_yd


@clause(
    _SHEAR, "A_min", "0.8 * {f_ctd} / {f_yd} * {b_w} * {s}", "mm²",
    Text("Least web steel of a deep beam", "Yüksek kirişte en az gövde donatısı"),
)  # fmt: skip
def least_web_steel(*, f_ctd: float, f_yd: float, b_w: float, s: float) -> float:
    """Of the stirrups, and of the level bars."""
    return 0.8 * f_ctd / f_yd * b_w * s


@clause(
    _SHEAR, "s_max", "min({d} / 5, 400)", "mm",
    Text("Largest spacing in a deep beam's web", "Yüksek kiriş gövdesinde en büyük donatı aralığı"),
)  # fmt: skip
def web_spacing(*, d: float) -> float:
    return min(d / 5, 400)
