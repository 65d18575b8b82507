"""Columns (7.4, 9.2.7)."""

from __future__ import annotations

from bimseismic.codes.clause import clause
from bimseismic.codes.member_rules import (
    ColumnRules,
    TieLimits,
)
from bimseismic.codes.ts500.columns import tie_spacing
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.codes.ts500.members import titles
from bimseismic.codes.ts500.members.beams import Ts500Beams
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text

_LAPS = "TS 500 9.2.7"


@clause(
    _LAPS,
    "l_0",
    "1.5 * {l_b}",
    "mm",
    Text("Lap length at the foot", "Kolon alt ucunda bindirme boyu"),
)
def foot_lap(*, l_b: float) -> float:
    return 1.5 * l_b


@clause(
    "TBDY 2018 7.3.8",
    "V_e",
    "2 * 1.4 * {M_r} / {l_n}",
    "N",
    Text(
        "Shear when both ends of the short column yield",
        "Kısa kolonun iki ucu akmaya ulaştığında kesme kuvveti",
    ),
)
def short_shear(*, M_r: float, l_n: float) -> float:
    """TS 500 has no such rule, so an edition without one of its own borrows this."""
    return 2 * 1.4 * M_r / l_n


def plain_ties(phi_l: float) -> TieLimits:
    spacing = tie_spacing.explain(phi_l=phi_l)
    return TieLimits(Ts500Beams.least_hoop, spacing, spacing)


class Ts500Columns(ColumnRules):
    least_side = given(titles.LEAST_SIDE, "b_min", 250, "mm", "TS 500 7.4.1")
    least_round = given(Text("Least diameter", "En küçük çap"), "D_min", 300, "mm", "TS 500 7.4.1")
    least_round_bars = given(
        Text("Fewest bars", "En az çubuk sayısı"), "n_min", 6, "", "TS 500 7.4.1"
    )
    least_diameter = given(titles.LEAST_BAR, "phi_min", 14, "mm", "TS 500 7.4.1")
    least_ratio = given(
        Text("Least steel ratio", "En küçük donatı oranı"), "rho_min", 0.01, "", "TS 500 Eq. (7.8)"
    )
    largest_ratio = given(titles.LARGEST_RATIO, "rho_max", 0.04, "", "TS 500 Eq. (7.9)")
    largest_lapped_ratio = given(
        Text("Largest steel ratio at a lap", "Bindirmeli ekte en büyük donatı oranı"),
        "rho_max",
        0.06,
        "",
        "TS 500 Eq. (7.10)",
    )

    def axial_limit(self, *, A_c: float, f_ck: float) -> Step | None:
        return None

    def lap_room(self, *, l_n: float, l_c: float) -> Step:
        return given(Text("Clear height", "Serbest yükseklik"), "l_n", l_n, "mm", _LAPS)

    def foot_lap(self, *, l_b: float) -> Step | None:
        return foot_lap.explain(l_b=l_b)

    def end_anchorage(self, *, l_b: float, phi: float) -> float:
        return l_b

    def end_zone(self, *, l_n: float, b_max: float, cantilever: bool) -> Step | None:
        return None

    def ties(self, *, b_min: float, phi_l: float) -> TieLimits:
        return plain_ties(phi_l)

    def confinement(
        self, strengths: Strengths, *, s: float, b_k: float, A_c: float, A_ck: float, N_d: float
    ) -> Step | None:
        return None

    def ring_confinement(
        self, strengths: Strengths, *, s: float, D_k: float, A_c: float, A_ck: float, N_d: float
    ) -> Step | None:
        return None

    def short_shear(self, *, M_r: float, l_n: float) -> Step:
        return short_shear.explain(M_r=M_r, l_n=l_n)

    def shear_limit(self, *, A_w: float, f_ck: float) -> Step | None:
        return None

    def footing_hoops(self, *, b_min: float, phi_l: float) -> float:
        return max(b_min, 300)

    def joint_spacing(self, *, s_end: float, confined: bool) -> Step | None:
        return None
