"""ABYYHY 1998 chapter 7, where it differs from chapter 3 of 2007. None is from its own text."""

from __future__ import annotations

from dataclasses import replace

from bimseismic.codes.clause import clause
from bimseismic.codes.dbybhy2007.members import Dbybhy2007Members
from bimseismic.codes.dbybhy2007.members.frames import Columns
from bimseismic.codes.dbybhy2007.members.general import RENUMBERED
from bimseismic.codes.dbybhy2007.members.walls import Walls
from bimseismic.codes.ductile.beams import DuctileBeams, YieldingBeams
from bimseismic.codes.ductile.citation import Citation
from bimseismic.codes.ductile.columns import YieldingColumns
from bimseismic.codes.ductile.shear import uncapped
from bimseismic.codes.ductile.walls import YieldingWalls
from bimseismic.codes.member_rules import (
    AnalysedShear,
    BeamRules,
    ColumnRules,
    DesignShear,
    WallRules,
)
from bimseismic.codes.ts500 import bending
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.codes.ts500.members.walls import as_analysed
from bimseismic.model.check import Step
from bimseismic.model.text import Text

_READINGS = Text(
    "The axial limit of columns holds in every combination, 1.4G + 1.6Q included. Joints have the shear limits of 2007. In zones 1 and 2 a building with any member of high ductility needs C20.",
    "Kolon eksenel kuvvet sınırı 1,4G + 1,6Q dahil bütün yük birleşimlerinde aranmıştır. Birleşim bölgelerinde 2007 yönetmeliğinin kesme sınırları kullanılmıştır. 1. ve 2. derece deprem bölgelerinde süneklik düzeyi yüksek eleman içeren binalarda en az C20 aranmıştır.",
)


@clause("Eq. (#.8)", "rho_min", "{f_ctd} / {f_yd}", "", bending.least_ratio.title)
def support_ratio(*, f_ctd: float, f_yd: float) -> float:
    return f_ctd / f_yd


@clause(
    "#.6.5.2",
    "A_sh",
    "{a_sh} * {s}",
    "mm²",
    Text(
        "Hoops as heavy as the horizontal web steel", "Yatay gövde donatısından az olmayan etriye"
    ),
)
def upper_hoops(*, a_sh: float, s: float) -> float:
    return a_sh * s


def _capacity_shear(
    at_yield: Step, analysed: AnalysedShear, reference: str, gravity: float
) -> DesignShear:
    """#.4.5.3 compares the end moments' part with the analysed shear. A column has no other part."""
    shear = uncapped(at_yield, analysed, reference, gravity)
    return replace(shear, mostly_seismic=shear.value.result - gravity >= analysed.total / 2)


class _Beams(DuctileBeams):
    def least_ratio(self, strengths: Strengths, *, at_support: bool) -> Step:
        if at_support:
            return self.cite(support_ratio.explain(f_ctd=strengths.f_ctd, f_yd=strengths.f_yd))
        return super().least_ratio(strengths, at_support=False)


class _Columns(Columns):
    axial_limit_always = True


class _Yielding(YieldingWalls):
    def design_shear(
        self, analysed: AnalysedShear, *, M_rt: float, M_dt: float, V_base: float, coupled: bool
    ) -> DesignShear:
        return as_analysed(analysed)


class _Walls(Walls):
    def height_over_thickness(self, *, squat: bool, critical: bool) -> float:
        return 12 if critical else 15

    def squat_factor(self, *, H_w: float, l_w: float) -> None:
        return None

    def confinement(
        self, strengths: Strengths, *, s: float, b_k: float, critical: bool, web: float
    ) -> Step | None:
        confining = super().confinement(strengths, s=s, b_k=b_k, critical=critical, web=web)
        return confining or self.cite(upper_hoops.explain(a_sh=web, s=s))

    def design_shear(self, analysed: AnalysedShear) -> DesignShear:
        return as_analysed(analysed)


class Abyyhy1998Members(Dbybhy2007Members):
    cite = Citation(
        "ABYYHY 1998",
        7,
        RENUMBERED | {"Eq. (#.17)": "#.6.7", "Eq. (#.18)": "#.6.7", "2.11": "6.11"},
    )
    steel_grades = ("S220", *Dbybhy2007Members.steel_grades)
    hardening = 1.25
    concrete_shear_reading = Text(
        "The concrete carries no shear in an end zone when the end moments at yield cause half of the analysed shear or more; in a column, only under a light axial force.",
        "Akma momentlerinden gelen kesme kuvveti analizden bulunanın yarısına ulaşıyorsa sarılma bölgesinde beton katkısı sıfır alınmıştır; kolonlarda bu yalnız düşük eksenel kuvvette geçerlidir.",
    )

    def beam_rules(self, high: bool) -> BeamRules:
        yielding = YieldingBeams(self.cite, _capacity_shear, short_span=3)
        return _Beams(self.cite, self.basis.design_class, yielding if high else None)

    def column_rules(self, high: bool) -> ColumnRules:
        return _Columns(self.cite, YieldingColumns(self.cite, _capacity_shear) if high else None)

    def wall_rules(self, high: bool) -> WallRules:
        return _Walls(self.cite, _Yielding(self.cite, self.basis) if high else None)

    def readings(self) -> list[Text]:
        return [*super().readings(), _READINGS]

    def least_concrete(self) -> int:
        """In zones 1 and 2 an important building needs C20 too, and is never of normal ductility."""
        ductile = self.basis.ductility != "limited"
        return 20 if ductile and self.basis.design_class in ("1", "2") else 16
