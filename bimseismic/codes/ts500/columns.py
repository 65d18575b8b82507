"""Columns: limits (6.3.10, 7.4) and slenderness (7.6)."""

from __future__ import annotations

import math

import numpy as np

from bimseismic.codes.clause import clause
from bimseismic.model.check import given
from bimseismic.model.text import Text

Values = float | np.ndarray[tuple[int, ...], np.dtype[np.float64]]

STOCKY = 22.0  # l_k / i up to which slenderness is ignored, whatever the end moments
LARGEST_MAGNIFIER = 100.0  # stands for a column that buckles
BRACED_INDEX = 0.05  # Eq. (7.13)
SLENDERNESS_LIMIT = given(
    Text("Limit of the moment magnifier method", "Moment büyütme yönteminin sınırı"),
    "lambda_max",
    100,
    "",
    "TS 500 7.6.1",
)


@clause(
    "TS 500 Eq. (7.7)",
    "N_max",
    "0.9 * {f_cd} * {A_c}",
    "N",
    Text("Largest axial force", "Eksenel kuvvet üst sınırı"),
)
def axial_limit(*, f_cd: float, A_c: float) -> float:
    return 0.9 * f_cd * A_c


@clause(
    "TS 500 Eq. (6.16)",
    "e_min",
    "15 + 0.03 * {h}",
    "mm",
    Text("Least eccentricity", "En küçük dışmerkezlik"),
)
def least_eccentricity(*, h: float) -> float:
    return 15 + 0.03 * h


@clause(
    "TS 500 7.4.1",
    "phi_min",
    "{phi_l} / 3",
    "mm",
    Text("Least tie diameter", "En küçük etriye çapı"),
)
def least_tie(*, phi_l: float) -> float:
    return phi_l / 3


@clause(
    "TS 500 7.4.1",
    "s_max",
    "min(12 * {phi_l}, 200)",
    "mm",
    Text("Largest tie spacing", "En büyük etriye aralığı"),
)
def tie_spacing(*, phi_l: float) -> float:
    return min(12 * phi_l, 200)


@clause(
    "TS 500 9.5.2",
    "s_min",
    "max(1.5 * {phi}, 40)",
    "mm",
    Text("Least clear spacing", "En küçük net aralık"),
)
def clear_spacing(*, phi: float) -> float:
    return max(1.5 * phi, 40)


def braced_length_factor(alpha_1: float, alpha_2: float) -> float:
    """Eq. (7.14)."""
    return min(0.7 + 0.05 * (alpha_1 + alpha_2), 0.85 + 0.05 * min(alpha_1, alpha_2), 1.0)


def sway_length_factor(alpha_1: float, alpha_2: float) -> float:
    """Eq. (7.15)."""
    mean = (alpha_1 + alpha_2) / 2
    return ((20 - mean) / 20 if mean < 2 else 0.9) * math.sqrt(1 + mean)


@clause(
    "TS 500 7.6.2", "lambda", "{k} * {l_n} / (0.3 * {h})", "", Text("Slenderness", "Narinlik oranı")
)
def slenderness(*, k: float, l_n: float, h: float) -> float:
    return k * l_n / (0.3 * h)


@clause("TS 500 7.6.2", "lambda", "{k} * {l_n} / {i}", "", slenderness.title)
def slenderness_of_any(*, k: float, l_n: float, i: float) -> float:
    """Of a section whose radius of gyration is `i`."""
    return k * l_n / i


def cantilever_length_factor(alpha: float) -> float:
    """7.6.2.2, with the stiffness ratio of the end that is held."""
    return 2 + 0.3 * alpha


@clause(
    "TS 500 Eq. (7.19), (7.21)",
    "N_k",
    "pi ** 2 * 0.4 * {E_c} * {I_c} / (1 + {R_m}) / ({k} * {l_n}) ** 2",
    "N",
    Text("Buckling load", "Burkulma yükü"),
)
def buckling_load(*, E_c: float, I_c: float, R_m: Values, k: float, l_n: float) -> Values:
    return math.pi**2 * 0.4 * E_c * I_c / (1 + R_m) / (k * l_n) ** 2


@clause(
    "TS 500 Eq. (7.24), (7.27)",
    "beta",
    "1 / max(0.01, 1 - 1.3 * {N_d} / {N_k})",
    "",
    Text("Moment magnifier", "Moment büyütme katsayısı"),
)
def magnifier(*, N_d: Values, N_k: Values) -> Values:
    """With C_m = 1, of one column or, from the sums, of a storey that sways."""
    return 1 / np.maximum(1 / LARGEST_MAGNIFIER, 1 - 1.3 * N_d / N_k)


@clause(
    "TS 500 Eq. (7.28)",
    "N_max",
    "0.45 * {N_k}",
    "N",
    Text("Largest load on the storey's columns", "Kat kolonlarının yük üst sınırı"),
)
def storey_load_limit(*, N_k: float) -> float:
    return 0.45 * N_k


def magnifiers_multiply(*, l_n: float, h: float, N_d: Values, f_ck: float, A_c: float) -> Values:
    """Eq. (7.29): 1 where the column's and the storey's magnifiers both apply, else 0."""
    return np.where(l_n / (0.3 * h) * np.sqrt(N_d / (f_ck * A_c)) > 35, 1.0, 0.0)


@clause(
    "TS 500 6.3.10, 7.6.2",
    "M_d",
    "{beta} * max({M}, {N_d} * {e_min})",
    "Nmm",
    Text("Design moment about one axis", "Bir eksen etrafındaki tasarım momenti"),
)
def design_moment(*, beta: Values, M: Values, N_d: Values, e_min: float) -> Values:
    return beta * np.maximum(M, N_d * e_min)


@clause(
    "TS 500 7.1",
    "M_d",
    "sqrt({M_dx} ** 2 + {M_dy} ** 2)",
    "Nmm",
    Text("Resultant design moment", "Bileşke tasarım momenti"),
)
def resultant_moment(*, M_dx: float, M_dy: float) -> float:
    return math.hypot(M_dx, M_dy)
