"""Columns of high ductility (7.3)."""

from __future__ import annotations

import math

from bimseismic.codes.clause import clause
from bimseismic.codes.member_rules import AnalysedShear, ColumnRules, DesignShear, TieLimits
from bimseismic.codes.tbdy2018.members.shear import AT_YIELD, NO_CONCRETE, SHEAR_LIMIT, bounded
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text

_BARS = "TBDY 2018 7.3.2.1"
_ENDS = "TBDY 2018 7.3.4.1"
_SPACING = Text("Largest hoop spacing", "En büyük etriye aralığı")
_LEAST_HOOP = given(Text("Least hoop diameter", "En küçük etriye çapı"), "phi_min", 8, "mm", _ENDS)


@clause(
    "TBDY 2018 7.3.1.2",
    "N_max",
    "0.40 * {A_c} * {f_ck}",
    "N",
    Text("Largest axial force in an earthquake", "Depremli durumda eksenel kuvvet üst sınırı"),
)
def axial_limit(*, A_c: float, f_ck: float) -> float:
    return 0.40 * A_c * f_ck


@clause(
    "TBDY 2018 7.3.3.1",
    "l_max",
    "{l_n} / 3",
    "mm",
    Text("Middle third of the clear height", "Serbest yüksekliğin orta üçte biri"),
)
def lap_room(*, l_n: float) -> float:
    return l_n / 3


@clause(
    "TBDY 2018 7.3.3.2",
    "l_min",
    "max(1.5 * {l_b}, 40 * {phi})",
    "mm",
    Text("Anchorage of bars that end at a floor", "Katta biten donatının kenetlenme boyu"),
)
def end_anchorage(*, l_b: float, phi: float) -> float:
    return max(1.5 * l_b, 40 * phi)


@clause(
    _ENDS,
    "l_c",
    "max({l_n} / 6, {k} * {b_max}, 500)",
    "mm",
    Text("Length of the end zone", "Sarılma bölgesi uzunluğu"),
)
def end_zone(*, l_n: float, k: float, b_max: float) -> float:
    return max(l_n / 6, k * b_max, 500)


@clause(_ENDS, "s_max", "min({b_min} / 3, 150, 6 * {phi_l})", "mm", _SPACING)
def end_spacing(*, b_min: float, phi_l: float) -> float:
    return min(b_min / 3, 150, 6 * phi_l)


@clause("TBDY 2018 7.3.3.1, 7.3.4.2", "s_max", "min({b_min} / 3, 150)", "mm", _SPACING)
def middle_spacing(*, b_min: float) -> float:
    """The spacing over the laps, which is closer than the middle zone's own and fills most of it."""
    return min(b_min / 3, 150)


@clause(
    "TBDY 2018 Eq. (7.1)",
    "A_sh",
    "{k} * max(0.30 * ({A_c} / {A_ck} - 1), 0.075) * {s} * {b_k} * {f_ck} / {f_ywk}",
    "mm²",
    Text("Least confining steel", "En az sargı donatısı"),
)
def confinement(
    *, k: float, A_c: float, A_ck: float, s: float, b_k: float, f_ck: float, f_ywk: float
) -> float:
    return k * max(0.30 * (A_c / A_ck - 1), 0.075) * s * b_k * f_ck / f_ywk


@clause(
    "TBDY 2018 7.3.7.3",
    "M_p",
    "1.4 * {M_r}",
    "Nmm",
    Text("End moment when the column yields", "Kolon akmaya ulaştığında uç momenti"),
)
def own_end_moment(*, M_r: float) -> float:
    return 1.4 * M_r


@clause(
    "TBDY 2018 7.3.7.2",
    "M_p",
    "{k} * 1.4 * {M_rb}",
    "Nmm",
    Text("End moment when the beams yield", "Kirişler akmaya ulaştığında uç momenti"),
)
def shared_end_moment(*, k: float, M_rb: float) -> float:
    return k * 1.4 * M_rb


@clause("TBDY 2018 Eq. (7.5)", "V_p", "({M_a} + {M_u}) / {l_n}", "N", AT_YIELD)
def shear_at_yield(*, M_a: float, M_u: float, l_n: float) -> float:
    return (M_a + M_u) / l_n


@clause("TBDY 2018 Eq. (7.7)", "V_max", "0.85 * {A_w} * sqrt({f_ck})", "N", SHEAR_LIMIT)
def shear_limit(*, A_w: float, f_ck: float) -> float:
    return 0.85 * A_w * math.sqrt(f_ck)


class Columns(ColumnRules):
    least_side = given(
        Text("Least side", "En küçük enkesit boyutu"), "b_min", 300, "mm", "TBDY 2018 7.3.1.1"
    )
    least_diameter = given(
        Text("Least bar diameter", "En küçük donatı çapı"), "phi_min", 14, "mm", _BARS
    )
    least_ratio = given(
        Text("Least steel ratio", "En küçük donatı oranı"), "rho_min", 0.01, "", _BARS
    )
    largest_ratio = given(
        Text("Largest steel ratio", "En büyük donatı oranı"), "rho_max", 0.04, "", _BARS
    )
    largest_lapped_ratio = given(
        Text("Largest steel ratio at a lap", "Bindirmeli ekte en büyük donatı oranı"),
        "rho_max",
        0.06,
        "",
        "TBDY 2018 7.3.2.2",
    )
    no_concrete_shear = given(NO_CONCRETE, "V_c", 0, "N", "TBDY 2018 7.3.7.6")

    def __init__(self, overstrength: float) -> None:
        self._overstrength = overstrength

    def axial_limit(self, *, A_c: float, f_ck: float) -> Step:
        return axial_limit.explain(A_c=A_c, f_ck=f_ck)

    def lap_room(self, *, l_n: float) -> Step:
        return lap_room.explain(l_n=l_n)

    def end_anchorage(self, *, l_b: float, phi: float) -> Step:
        return end_anchorage.explain(l_b=l_b, phi=phi)

    def end_zone(self, *, l_n: float, b_max: float, cantilever: bool) -> Step:
        return end_zone.explain(l_n=l_n, k=2.0 if cantilever else 1.5, b_max=b_max)

    def ties(self, *, b_min: float, phi_l: float) -> TieLimits:
        end = end_spacing.explain(b_min=b_min, phi_l=phi_l)
        return TieLimits(_LEAST_HOOP, end, middle_spacing.explain(b_min=b_min))

    def confinement(
        self, strengths: Strengths, *, s: float, b_k: float, A_c: float, A_ck: float, N_d: float
    ) -> Step:
        f_ck = strengths.f_ck
        k = 1.0 if N_d > 0.20 * A_c * f_ck else 2 / 3
        return confinement.explain(
            k=k, A_c=A_c, A_ck=A_ck, s=s, b_k=b_k, f_ck=f_ck, f_ywk=strengths.f_yk
        )

    def own_end_moment(self, *, M_r: float) -> Step:
        return own_end_moment.explain(M_r=M_r)

    def shared_end_moment(self, *, M_rb: float, share: float) -> Step:
        return shared_end_moment.explain(k=share, M_rb=M_rb)

    def design_shear(
        self, analysed: AnalysedShear, *, M_a: float, M_u: float, l_n: float
    ) -> DesignShear:
        at_yield = shear_at_yield.explain(M_a=M_a, M_u=M_u, l_n=l_n)
        return bounded(at_yield, analysed, self._overstrength, "TBDY 2018 7.3.7", 0.0)

    def loses_concrete_shear(
        self, shear: DesignShear, *, N_d: float, A_c: float, f_ck: float
    ) -> bool:
        return shear.mostly_seismic and N_d <= 0.05 * A_c * f_ck

    def shear_limit(self, *, A_w: float, f_ck: float) -> Step:
        return shear_limit.explain(A_w=A_w, f_ck=f_ck)
