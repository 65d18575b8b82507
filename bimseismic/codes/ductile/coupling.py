"""The diagonal bars of a short coupling beam (#.6.8)."""

from __future__ import annotations

from bimseismic.codes.clause import clause
from bimseismic.model.text import Text

FEWEST_BARS = 4  # in a bundle
HOOP = 8


@clause(
    "", "V_r", "2 * {A_sd} * {f_yd} * {sin_gamma}", "N",
    Text("Shear strength of the diagonal bars", "Çapraz donatının kesme dayanımı"),
)  # fmt: skip
def diagonal_strength(*, A_sd: float, f_yd: float, sin_gamma: float) -> float:
    return 2 * A_sd * f_yd * sin_gamma


@clause(
    "", "l_min", "1.5 * {l_b}", "mm",
    Text("Least length in the wall", "Perde içinde en küçük boy"),
)  # fmt: skip
def diagonal_anchorage(*, l_b: float) -> float:
    return 1.5 * l_b


def bundle_hoop_spacing(*, phi: float) -> float:
    return min(8 * phi, 100)
