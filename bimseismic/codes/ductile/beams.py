"""Beams (#.4, #.8), and when a coupling beam is more than a beam (#.6.8)."""

from __future__ import annotations

from bimseismic.codes.clause import clause
from bimseismic.codes.ductile.citation import Citation
from bimseismic.codes.ductile.shear import AT_YIELD, NO_CONCRETE, Bound
from bimseismic.codes.member_rules import (
    AnalysedShear,
    BeamSizes,
    DesignShear,
    YieldingBeam,
)
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.codes.ts500.members import titles
from bimseismic.codes.ts500.members.beams import Ts500Beams, lap_spacing
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text

_SIZES = "#.4.1.1"
_ANCHORAGE = "#.4.3.1"
_HOOPS = "#.4.4"


@clause(_SIZES, "h_max", "3.5 * {b_w}", "mm", Text("Largest depth", "En büyük yükseklik"))
def largest_depth(*, b_w: float) -> float:
    return 3.5 * b_w


@clause(
    "#.4.2.3",
    "A_min",
    "{k} * {A_top}",
    "mm²",
    Text("Least bottom steel at the support", "Mesnette en az alt donatı"),
)
def bottom_steel(*, k: float, A_top: float) -> float:
    return k * A_top


@clause(
    _ANCHORAGE,
    "A_min",
    "{A_top} / 4",
    "mm²",
    Text("Least continuous top steel", "En az sürekli üst donatı"),
)
def through_steel(*, A_top: float) -> float:
    return A_top / 4


@clause(_SIZES, "A_sl", "0.30 * {A_s}", "mm²", Text("Least web steel", "En az gövde donatısı"))
def web_steel(*, A_s: float) -> float:
    return 0.30 * A_s


@clause("Eq. (#.9)", "V_p", "{V_dy} + 1.4 * ({M_ri} + {M_rj}) / {l_n}", "N", AT_YIELD)
def shear_at_yield(*, V_dy: float, M_ri: float, M_rj: float, l_n: float) -> float:
    return V_dy + 1.4 * (M_ri + M_rj) / l_n


@clause(
    _ANCHORAGE,
    "l_min",
    "max({l_b}, 50 * {phi})",
    "mm",
    Text("Least straight anchorage", "En küçük düz kenetlenme boyu"),
)
def straight_anchorage(*, l_b: float, phi: float) -> float:
    return max(l_b, 50 * phi)


class YieldingBeams(YieldingBeam):
    def __init__(self, cite: Citation, bound: Bound, short_span: float) -> None:
        """A coupling beam of up to `short_span` depths may need diagonal bars."""
        self._cite, self._bound, self._short_span = cite, bound, short_span
        self.no_concrete_shear = cite(given(NO_CONCRETE, "V_c", 0, "N", "#.4.5.3"))
        self.coupling_clause = cite.of("#.6.8.2")

    def design_shear(
        self, analysed: AnalysedShear, *, V_dy: float, M_ri: float, M_rj: float, l_n: float
    ) -> DesignShear:
        at_yield = self._cite(shear_at_yield.explain(V_dy=V_dy, M_ri=M_ri, M_rj=M_rj, l_n=l_n))
        return self._bound(at_yield, analysed, self._cite.of("#.4.5.1"), V_dy)

    def needs_diagonals(
        self, *, l_n: float, h: float, V_d: float, b_w: float, d: float, f_ctd: float
    ) -> bool:
        return l_n <= self._short_span * h and V_d > 1.5 * b_w * d * f_ctd


class DuctileBeams(Ts500Beams):
    web_diameter = 12.0

    def __init__(self, cite: Citation, design_class: str, yielding: YieldingBeam | None) -> None:
        self.cite, self.yielding = cite, yielding
        self.least_diameter = cite(self.least_diameter, "#.4.2.2")
        self.least_hoop = cite(self.least_hoop, _HOOPS)
        self.web_spacing = cite(self.web_spacing, _SIZES)
        self.lap_clause = cite.of("#.4.3.2")
        self._bottom_share = 0.3 if design_class[:1] in ("3", "4") else 0.5

    def sizes(self, *, b_w: float, h: float, h_f: float, b_c: float) -> BeamSizes:
        plain = super().sizes(b_w=b_w, h=h, h_f=h_f, b_c=b_c)
        limits = (
            given(titles.LEAST_WIDTH, "b_min", 250, "mm"),
            plain.largest_width,
            plain.least_depth,
            largest_depth.explain(b_w=b_w),
        )
        return BeamSizes(*(self.cite(limit, _SIZES) for limit in limits))

    def axial_limit(self, *, A_c: float, f_ck: float) -> Step:
        return self.cite(super().axial_limit(A_c=A_c, f_ck=f_ck), "#.4.1.2")

    def least_ratio(self, strengths: Strengths, *, at_support: bool) -> Step:
        step = super().least_ratio(strengths, at_support=at_support)
        return self.cite(step, "Eq. (#.8)") if at_support else step

    def bottom_steel(self, *, A_top: float) -> Step:
        return self.cite(bottom_steel.explain(k=self._bottom_share, A_top=A_top))

    def through_steel(self, *, A_top: float) -> Step:
        return self.cite(through_steel.explain(A_top=A_top))

    def web_steel(self, *, h: float, l_n: float, A_s: float) -> Step | None:
        return self.cite(web_steel.explain(A_s=A_s)) if h > l_n / 4 else None

    def end_zone(self, *, h: float) -> Step:
        return self.cite(super().end_zone(h=h), _HOOPS)

    def end_spacing(self, *, h: float, d: float, phi_l: float) -> Step:
        step = super().end_spacing(h=h, d=d, phi_l=phi_l)
        return self.cite(step, _HOOPS) if self.yielding else step

    def lap_spacing(self, *, h: float) -> Step:
        return self.cite(lap_spacing.explain(h=h, s_0=100), "#.4.3.2")

    def straight_anchorage(self, *, l_b: float, phi: float) -> Step:
        return self.cite(straight_anchorage.explain(l_b=l_b, phi=phi))

    def hook_run(self, *, l_b: float) -> Step:
        return self.cite(super().hook_run(l_b=l_b), _ANCHORAGE)

    def hook_leg(self, *, l_b: float, a: float, phi: float) -> Step:
        return self.cite(super().hook_leg(l_b=l_b, a=a, phi=phi), _ANCHORAGE)
