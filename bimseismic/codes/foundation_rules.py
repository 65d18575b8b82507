"""What each edition asks of the soil under shallow foundations, and of tie beams."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from bimseismic.codes.basis import SeismicBasis
from bimseismic.codes.clause import clause
from bimseismic.codes.tbdy2018.site import hazard_of
from bimseismic.codes.ts500 import footings as ts500
from bimseismic.model.check import Step, given
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text

TIE_SIDE = 300.0  # mm

_CHAPTERS = {"DBYBHY-2007": "6.3", "ABYYHY-1998": "12.3", "ABYYHY-1975": "4"}

_TIE_FORCE = Text("Axial force of the tie beam", "Bağ kirişi eksenel kuvveti")
_EARLIER = Text(
    "{edition} works with an allowable soil stress. Factored pressures are held to site.bearing_resistance here too, so give 1.5 times the allowable stress. Sliding follows TBDY 2018 16.8.4, and tie beams take the rules for the poorest soil group. These readings are unverified.",
    "{edition} zemin emniyet gerilmesini esas alır. Burada da katsayılı taban basınçları site.bearing_resistance ile karşılaştırılmıştır; bu nedenle emniyet gerilmesinin 1,5 katı verilmelidir. Kayma TBDY 2018 16.8.4'e, bağ kirişleri en elverişsiz zemin grubuna göre denetlenmiştir. Bu yorumlar doğrulanmamıştır.",
)
_OVERSTRENGTH = Text(
    "Earthquake forces reach the foundation with the overstrength of TBDY 2018 4.10.3, and in punching with that of 7.11.7. A wall's moment is not capped at its yield moment.",
    "Deprem kuvvetleri temele TBDY 2018 4.10.3'teki, zımbalamada ise 7.11.7'deki dayanım fazlalığıyla aktarılmıştır. Perde momenti akma momentiyle sınırlandırılmamıştır.",
)


@clause(
    "TBDY 2018 Eq. (16.10)",
    "R_th",
    "{P_tv} * {mu} / 1.1",
    "kN",
    Text("Design friction resistance", "Tasarım sürtünme direnci"),
)
def friction(*, P_tv: float, mu: float) -> float:
    """`mu` is tan δ."""
    return P_tv * mu / 1.1


@clause(
    "TBDY 2018 Eq. (16.12)",
    "R_pt",
    "{K_p} * {gamma} * {z} * {A_y} / 1.4",
    "kN",
    Text("Design passive resistance", "Tasarım pasif direnci"),
)
def passive(*, K_p: float, gamma: float, z: float, A_y: float) -> float:
    """On side faces of area `A_y`, whose middle is `z` below the ground."""
    return K_p * gamma * z * A_y / 1.4


@clause(
    "TBDY 2018 Eq. (16.9)",
    "R_t",
    "{R_th} + 0.3 * {R_pt}",
    "kN",
    Text("Design sliding resistance", "Tasarım kayma direnci"),
)
def sliding_resistance(*, R_th: float, R_pt: float) -> float:
    return R_th + 0.3 * R_pt


@clause(
    "",
    "M_r",
    "{P_tv} * {a} / 1.1",
    "kNm",
    Text("Restoring moment", "Devrilmeye karşı koyan moment"),
)
def restoring_moment(*, P_tv: float, a: float) -> float:
    """`a` is from the footing's centroid to its edge. No code gives the 1.1; it is that of sliding."""
    return P_tv * a / 1.1


@clause(
    "TBDY 2018 Eq. (7.28)",
    "k",
    "1 - 1 / (1 + 2 / 3 * sqrt({b_1} / {b_2}))",
    "",
    ts500.shear_share.title,
)
def shear_share(*, b_1: float, b_2: float) -> float:
    return 1 - 1 / (1 + 2 / 3 * math.sqrt(b_1 / b_2))


@clause("TBDY 2018 Eq. (16.13)", "N_b", "0.10 * {S_DS} * {N_k}", "N", _TIE_FORCE)
def tie_force(*, S_DS: float, N_k: float) -> float:
    return 0.10 * S_DS * N_k


@clause("DBYBHY 2007 Table 6.3", "N_b", "{k} * {N_k}", "N", _TIE_FORCE)
def zoned_tie_force(*, k: float, N_k: float) -> float:
    return k * N_k


@clause(
    "TBDY 2018 16.8.5.4",
    "N_r",
    "min({A_s} * {f_yd}, 0.85 * {f_cd} * {A_c})",
    "N",
    Text("Strength in tension and in compression", "Çekme ve basınç dayanımı"),
)
def tie_strength(*, A_s: float, f_yd: float, f_cd: float, A_c: float) -> float:
    return min(A_s * f_yd, 0.85 * f_cd * A_c)


@clause(
    "TBDY 2018 16.8.5.4",
    "A_s_min",
    "max(0.005 * {A_c}, {A_0})",
    "mm²",
    Text("Least longitudinal steel", "En az boyuna donatı"),
)
def tie_steel(*, A_c: float, A_0: float) -> float:
    return max(0.005 * A_c, A_0)


@clause(
    "TBDY 2018 Eq. (7.17)",
    "V_r",
    "{b_w} * {h} * (0.65 * {f_ctd} + {rho} * {f_yd})",
    "N",
    Text("Shear strength of the wall's upright section", "Perde düşey kesitinin kesme dayanımı"),
)
def wall_shear_strength(*, b_w: float, h: float, f_ctd: float, rho: float, f_yd: float) -> float:
    return b_w * h * (0.65 * f_ctd + rho * f_yd)


@clause(
    "TS 500 7.1",
    "M_r",
    "0.5 * {rho} * {f_yd} * {b_w} * {h}**2 * (1 - 1 / (2 + 0.85 * {k_1} * {f_cd} / ({rho} * {f_yd})))",
    "Nmm",
    Text("Bending strength of the wall's upright section", "Perde düşey kesitinin eğilme dayanımı"),
)
def wall_bending_strength(
    *, b_w: float, h: float, rho: float, f_yd: float, f_cd: float, k_1: float
) -> float:
    """Of evenly spread bars without axial force, after Cardenas and Magura (1973)."""
    return 0.5 * rho * f_yd * b_w * h**2 * (1 - 1 / (2 + 0.85 * k_1 * f_cd / (rho * f_yd)))


@dataclass(frozen=True)
class FoundationRules:
    """Those of TBDY 2018."""

    settings: Settings
    basis: SeismicBasis

    @property
    def clause(self) -> str:
        return "TBDY 2018 16.7, 16.8"

    @property
    def tie_clause(self) -> str:
        return "TBDY 2018 16.8.5"

    @property
    def assumptions(self) -> tuple[Text, ...]:
        return (_OVERSTRENGTH,)

    @property
    def needs_ties(self) -> bool:
        return self.settings.site.soil != "ZA"

    @property
    def punching_factor(self) -> float:
        """7.11.7. In a basement, D is already that of the foundation (4.10.1.5)."""
        return 0.0 if self.basis.basement_storeys else max(s.d for s in self.basis.systems)

    def bearing(self, q_t: float) -> Step:
        title = Text("Design bearing resistance", "Temel taşıma gücü tasarım dayanımı")
        return given(title, "q_t", q_t, "kN/m²", "TBDY 2018 Eq. (16.6)")

    def punching_limit(self, f_ctd: float) -> Step:
        title = Text("Design tensile strength of concrete", "Betonun tasarım çekme dayanımı")
        return given(title, "f_ctd", f_ctd, "MPa", "TBDY 2018 7.11.7, 7.11.8")

    def shear_share(self, *, b_1: float, b_2: float) -> Step:
        return shear_share.explain(b_1=b_1, b_2=b_2)

    def tie_force(self, N_k: float) -> Step:
        return tie_force.explain(S_DS=hazard_of(self.settings.site).design.S_DS, N_k=N_k)

    def tie_steel(self, A_c: float) -> Step:
        return tie_steel.explain(A_c=A_c, A_0=0.0)


class _EarlierRules(FoundationRules):
    @property
    def clause(self) -> str:
        return f"{self.basis.edition} {_CHAPTERS[self.settings.project.code]}"

    @property
    def tie_clause(self) -> str:
        return self.clause

    @property
    def assumptions(self) -> tuple[Text, ...]:
        return (_EARLIER.format(edition=self.basis.edition),)

    @property
    def needs_ties(self) -> bool:
        return True

    @property
    def punching_factor(self) -> float:
        return 0.0

    def bearing(self, q_t: float) -> Step:
        return replace(super().bearing(q_t), clause=self.clause)

    def punching_limit(self, f_ctd: float) -> Step:
        return replace(super().punching_limit(f_ctd), clause="TS 500 Eq. (8.21)")

    def shear_share(self, *, b_1: float, b_2: float) -> Step:
        return ts500.shear_share.explain(b_1=b_1, b_2=b_2)

    def tie_force(self, N_k: float) -> Step:
        k = 0.12 if (self.settings.site.zone or 1) <= 2 else 0.10
        return replace(zoned_tie_force.explain(k=k, N_k=N_k), clause=self.clause)

    def tie_steel(self, A_c: float) -> Step:
        return replace(tie_steel.explain(A_c=A_c, A_0=1017.0), clause=self.clause)  # 4Ø18


def foundation_rules(settings: Settings, basis: SeismicBasis) -> FoundationRules:
    return (_EarlierRules if settings.project.code in _CHAPTERS else FoundationRules)(
        settings, basis
    )
