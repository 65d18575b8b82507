"""Columns (#.3, #.7)."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import replace

from bimseismic.codes.clause import clause
from bimseismic.codes.ductile.citation import Citation
from bimseismic.codes.ductile.joints import hoop_spacing
from bimseismic.codes.ductile.shear import AT_YIELD, NO_CONCRETE, Bound
from bimseismic.codes.member_rules import (
    AnalysedShear,
    DesignShear,
    TieLimits,
    YieldingColumn,
)
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.codes.ts500.members import titles
from bimseismic.codes.ts500.members.columns import Ts500Columns
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text

_BARS = "#.3.2.1"
_ENDS = "#.3.4.1"

_SPACING = titles.HOOP_SPACING


@clause("#.3.1.2", "N_max", "{k} * {A_c} * {f_ck}", "N", titles.AXIAL_LIMIT)
def axial_limit(*, k: float, A_c: float, f_ck: float) -> float:
    return k * A_c * f_ck


@clause("#.7.4.1", "s_max", "min({b_min} / 3, 150, 8 * {phi_l})", "mm", _SPACING)
def limited_spacing(*, b_min: float, phi_l: float) -> float:
    return min(b_min / 3, 150, 8 * phi_l)


@clause(
    _ENDS,
    "l_c",
    "max({l_n} / 6, {k} * {b_max}, 500)",
    "mm",
    Text("Length of the end zone", "Sarılma bölgesi uzunluğu"),
)
def end_zone(*, l_n: float, k: float, b_max: float) -> float:
    return max(l_n / 6, k * b_max, 500)


@clause("#.3.3.1, #.3.4.2", "s_max", "min({b_min} / 3, 150)", "mm", _SPACING)
def middle_spacing(*, b_min: float) -> float:
    """The spacing over the laps, which is closer than the middle zone's own and fills most of it."""
    return min(b_min / 3, 150)


@clause(
    "Eq. (#.1)",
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
    "Eq. (#.2)",
    "A_sh",
    "{k} * max(0.45 * ({A_c} / {A_ck} - 1), 0.12) * {s} * {D_k} / 4 * {f_ck} / {f_ywk}",
    "mm²",
    Text("Least area of a round hoop's bar", "Dairesel etriye çubuğunun en küçük alanı"),
)
def ring_confinement(
    *, k: float, A_c: float, A_ck: float, s: float, D_k: float, f_ck: float, f_ywk: float
) -> float:
    """The volume ratio of the code, times s·D_k/4."""
    return k * max(0.45 * (A_c / A_ck - 1), 0.12) * s * D_k / 4 * f_ck / f_ywk


@clause(
    "#.3.7.3",
    "M_p",
    "1.4 * {M_r}",
    "Nmm",
    Text("End moment when the column yields", "Kolon akmaya ulaştığında uç momenti"),
)
def own_end_moment(*, M_r: float) -> float:
    return 1.4 * M_r


@clause(
    "#.3.7.2",
    "M_p",
    "{k} * 1.4 * {M_rb}",
    "Nmm",
    Text("End moment when the beams yield", "Kirişler akmaya ulaştığında uç momenti"),
)
def shared_end_moment(*, k: float, M_rb: float) -> float:
    return k * 1.4 * M_rb


@clause("Eq. (#.5)", "V_p", "({M_a} + {M_u}) / {l_n}", "N", AT_YIELD)
def shear_at_yield(*, M_a: float, M_u: float, l_n: float) -> float:
    return (M_a + M_u) / l_n


class YieldingColumns(YieldingColumn):
    def __init__(self, cite: Citation, bound: Bound) -> None:
        self._cite, self._bound = cite, bound
        self.no_concrete_shear = cite(given(NO_CONCRETE, "V_c", 0, "N", "#.3.7.6"))

    def own_end_moment(self, *, M_r: float) -> Step:
        return self._cite(own_end_moment.explain(M_r=M_r))

    def shared_end_moment(self, *, M_rb: float, share: float) -> Step:
        return self._cite(shared_end_moment.explain(k=share, M_rb=M_rb))

    def design_shear(
        self, analysed: AnalysedShear, *, M_a: float, M_u: float, l_n: float
    ) -> DesignShear:
        at_yield = self._cite(shear_at_yield.explain(M_a=M_a, M_u=M_u, l_n=l_n))
        return self._bound(at_yield, analysed, self._cite.of("#.3.7"), 0.0)

    def loses_concrete_shear(
        self, shear: DesignShear, *, N_d: float, A_c: float, f_ck: float
    ) -> bool:
        return shear.mostly_seismic and N_d <= 0.05 * A_c * f_ck


class DuctileColumns(Ts500Columns):
    shortest_side: float
    smallest_round = 300.0
    axial_share: float  # of A_c f_ck
    zone_sides: float  # an end zone's length, in the section's longer sides
    limited_confinement: float  # the share of Eq. (#.1) that limited ductility asks for

    def __init__(self, cite: Citation, yielding: YieldingColumn | None) -> None:
        self.cite, self.yielding = cite, yielding
        self.least_side = cite(
            given(titles.LEAST_SIDE, "b_min", self.shortest_side, "mm", "#.3.1.1")
        )
        self.least_round = cite(replace(self.least_round, result=self.smallest_round), "#.3.1.1")
        self.least_round_bars = cite(self.least_round_bars, _BARS)
        self.least_diameter = cite(self.least_diameter, _BARS)
        self.least_ratio = cite(self.least_ratio, _BARS)
        self.largest_ratio = cite(self.largest_ratio, _BARS)
        self.largest_lapped_ratio = cite(self.largest_lapped_ratio, "#.3.2.2")

    @abstractmethod
    def ductile_spacing(self, *, b_min: float, phi_l: float) -> Step:
        """Of the hoops in an end zone of high ductility."""

    def axial_limit(self, *, A_c: float, f_ck: float) -> Step:
        return self.cite(axial_limit.explain(k=self.axial_share, A_c=A_c, f_ck=f_ck))

    def end_anchorage(self, *, l_b: float, phi: float) -> float:
        return max(1.5 * l_b, 40 * phi)

    def end_zone(self, *, l_n: float, b_max: float, cantilever: bool) -> Step:
        k = 2.0 if cantilever else self.zone_sides
        return self.cite(end_zone.explain(l_n=l_n, k=k, b_max=b_max))

    def ties(self, *, b_min: float, phi_l: float) -> TieLimits:
        spacing = self.ductile_spacing if self.yielding else limited_spacing.explain
        return TieLimits(
            self.cite(given(titles.LEAST_HOOP, "phi_min", 8, "mm", _ENDS)),
            self.cite(spacing(b_min=b_min, phi_l=phi_l)),
            self.cite(middle_spacing.explain(b_min=b_min)),
        )

    def _confinement_share(self, *, N_d: float, A_c: float, f_ck: float) -> tuple[float, str]:
        if self.yielding:
            return 1.0 if N_d > 0.20 * A_c * f_ck else 2 / 3, ""
        return self.limited_confinement, "#.7.4.1"

    def confinement(
        self, strengths: Strengths, *, s: float, b_k: float, A_c: float, A_ck: float, N_d: float
    ) -> Step | None:
        k, reference = self._confinement_share(N_d=N_d, A_c=A_c, f_ck=strengths.f_ck)
        step = confinement.explain(
            k=k, A_c=A_c, A_ck=A_ck, s=s, b_k=b_k, f_ck=strengths.f_ck, f_ywk=strengths.f_yk
        )
        return self.cite(step, reference) if k else None

    def ring_confinement(
        self, strengths: Strengths, *, s: float, D_k: float, A_c: float, A_ck: float, N_d: float
    ) -> Step | None:
        k, reference = self._confinement_share(N_d=N_d, A_c=A_c, f_ck=strengths.f_ck)
        step = ring_confinement.explain(
            k=k, A_c=A_c, A_ck=A_ck, s=s, D_k=D_k, f_ck=strengths.f_ck, f_ywk=strengths.f_yk
        )
        return self.cite(step, reference) if k else None

    def short_shear(self, *, M_r: float, l_n: float) -> Step:
        return self.cite(super().short_shear(M_r=M_r, l_n=l_n), "#.3.8")

    def joint_spacing(self, *, s_end: float, confined: bool) -> Step:
        share, largest = (0.4, 150) if confined else (0.6, 100)
        return self.cite(hoop_spacing.explain(s_c=s_end, k=share, s_0=largest))
