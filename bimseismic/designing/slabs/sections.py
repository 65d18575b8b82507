"""A metre's width of slab: its bars, its strength and its rules. In N and mm."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from bimseismic.codes.ts500 import bending, slabs
from bimseismic.codes.ts500.anchorage import anchorage
from bimseismic.codes.ts500.materials import STEEL_MODULUS, Strengths
from bimseismic.codes.ts500.slabs import STRIP
from bimseismic.designing.context import mm
from bimseismic.designing.records import Rule, Sheet, area, spacing
from bimseismic.designing.results import Mesh
from bimseismic.designing.slabs.floors import Panel
from bimseismic.designing.slabs.results import per_metre
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text
from bimseismic.model.units import NMM_PER_KNM

DIAMETERS = (8, 10, 12, 14, 16, 20)
_SPACINGS = (300.0, 250.0, 200.0, 180.0, 150.0, 125.0, 100.0)
MAIN_SPACING, SECOND_SPACING, DISTRIBUTION_SPACING = 200.0, 250.0, 300.0
DISTRIBUTION_SHARE = 0.2
_CRACKS = (0.4, 0.3)  # mm, indoors and outdoors
_MOST_EXCESS = (
    2.0  # of the limit: a panel that deflects more is not one that Table 13.1 has in mind
)

THICKEN = Text(
    "Thicken the slab, or shorten its span with a beam.",
    "Döşemeyi kalınlaştırın veya kiriş ekleyerek açıklığı küçültün.",
)
MORE_BARS = Text(
    "Give more bars, or thicken the slab.", "Donatıyı artırın veya döşemeyi kalınlaştırın."
)
CLOSER = Text("Set the bars closer.", "Donatı aralığını küçültün.")
THICKNESS = Rule("slab.thickness", Text("Thickness", "Döşeme kalınlığı"), THICKEN)
SAGGING = Rule(
    "slab.bending_bottom",
    Text("Bending, bottom in tension", "Eğilme, açıklık (alt donatı)"),
    MORE_BARS,
)
HOGGING = Rule(
    "slab.bending_top", Text("Bending, top in tension", "Eğilme, mesnet (üst donatı)"), MORE_BARS
)
SHEAR = Rule("slab.shear", Text("Shear", "Kesme dayanımı"), THICKEN)
LEAST = Rule("slab.least_steel", Text("Least steel", "En az donatı"), MORE_BARS)
LARGEST = Rule("slab.largest_steel", Text("Largest steel ratio", "En büyük donatı oranı"), THICKEN)
SPACING = Rule("slab.spacing", Text("Spacing of bars", "Donatı aralığı"), CLOSER)
CRACKS = Rule("slab.crack_width", Text("Crack width", "Çatlak genişliği"), CLOSER)
LIVE_DEFLECTION = Rule(
    "slab.live_deflection", Text("Deflection under live load", "Hareketli yük sehimi"), THICKEN
)
DEFLECTION = Rule("slab.deflection", Text("Long-term deflection", "Uzun süreli sehim"), THICKEN)
STIFFNESS = Rule(
    "slab.deflection_depth",
    Text("Depth that needs no deflection check", "Sehim hesabı gerektirmeyen kalınlık"),
    THICKEN,
)
_EXEMPT = Text(
    "The computed long-term deflection is {total:.0f} mm, more than Table 13.3 allows where a calculation is needed: consider a camber.",
    "Hesaplanan uzun süreli sehim {total:.0f} mm olup hesap gereken durumlar için Tablo 13.3'te verilen sınırı aşar: ters sehim verilmesi önerilir.",
)
ANCHORAGE = Rule(
    "slab.anchorage", Text("Anchorage at an outer support", "Kenar mesnette kenetlenme"),
    Text("Widen or deepen the support, or use thinner bars.", "Mesnedi genişletin veya derinleştirin ya da daha ince çubuk kullanın."),
)  # fmt: skip
ALONG = (Text("along x", "x doğrultusu"), Text("along y", "y doğrultusu"))

_MOMENT = Text("Design moment on a metre's width", "Bir metre genişlikte tasarım momenti")
_DEPTH = Text("Thickness provided", "Seçilen kalınlık")
_CRACKED = Text("Second moment of the cracked section", "Çatlamış kesitin eylemsizlik momenti")
_CRACK_LIMIT = Text("Largest crack width", "İzin verilen çatlak genişliği")


def thickness(value: float, symbol: str = "h") -> Step:
    return given(_DEPTH, symbol, value, "mm")


def design_moment(kilonewton_metres: float) -> Step:
    return given(_MOMENT, "M_d", kilonewton_metres * NMM_PER_KNM, "Nmm")


@dataclass(frozen=True)
class Strip:
    h: float
    cover: float
    strengths: Strengths

    def choose(
        self,
        needed: float,
        widest: float = MAIN_SPACING,
        topping: bool = False,
        cap: float = math.inf,
    ) -> Mesh:
        """The thinnest bars that need not stand closer than 125 mm; else the most that fit."""
        widest = widest if topping else max(self.widest(widest).result, _SPACINGS[-1])
        thickest = max(d for d in DIAMETERS if d <= max(12, self.h / 9))
        for diameter in DIAMETERS[: DIAMETERS.index(thickest) + 1]:
            for step in _SPACINGS if diameter == thickest else _SPACINGS[:-1]:
                if (
                    step <= min(widest, max(cap, _SPACINGS[-1]))
                    and per_metre(Mesh(diameter, step)) >= needed
                ):
                    return Mesh(diameter, step)
        return Mesh(thickest, _SPACINGS[-1])

    def uncracked(self, d: float, outdoors: bool) -> float:
        """The widest spacing that keeps cracks within their limit."""
        s = self.strengths
        unit = slabs.crack_width(k=1.7 if s.plain_bars else 1.0, c=self.h - d, s=1.0, f_yd=s.f_yd)
        return (_CRACKS[outdoors] / unit) ** 3

    def widest(self, s_0: float) -> Step:
        if s_0 == DISTRIBUTION_SPACING:
            return given(slabs.largest_spacing.title, "s_max", s_0, "mm", "TS 500 11.2.3")
        return slabs.largest_spacing.explain(h=self.h, s_0=s_0)

    def needed(self, moments: Floats | float, d: float) -> Floats:
        """mm²/m from kNm/m."""
        return slabs.steel_for(moments * NMM_PER_KNM, d, self.strengths.f_cd, self.strengths.f_yd)

    def strength(self, A_s: float, d: float) -> Step:
        s = self.strengths
        return slabs.strip_moment.explain(A_s=A_s, f_yd=s.f_yd, f_cd=s.f_cd, b=STRIP, d=d)

    def least(self, ratio: float) -> Step:
        return slabs.least_steel.explain(rho_min=ratio, b=STRIP, h=self.h)

    def bond(self, diameter: int, top: bool) -> Step:
        return anchorage(diameter, self.strengths, top=top, cover=self.cover)

    @property
    def plain(self) -> float:
        """kNm/m: a fifth of the cracking moment, which the top face takes without bars."""
        return 0.5 * self.strengths.f_ctd * STRIP * self.h**2 / 6 / NMM_PER_KNM

    def check_bars(
        self,
        sheet: Sheet,
        mesh: Mesh,
        A_s: float,
        d: float,
        s_0: float,
        outdoors: bool,
        where: Text,
    ) -> None:
        """`A_s` is with any other bars that lie between these."""
        s = self.strengths
        sheet.add(SPACING, spacing(mesh.spacing), self.widest(s_0), location=where)
        balanced = bending.balanced_ratio.explain(k_1=s.k_1, f_cd=s.f_cd, f_yd=s.f_yd)
        limit = bending.largest_ratio.explain(rho_b=balanced.result, rho_c=0.0)
        ratio = bending.steel_ratio.explain(A_s=A_s, b_w=STRIP, d=d)
        sheet.add(LARGEST, ratio, limit, steps=(balanced,), location=where)
        if s_0 == MAIN_SPACING:
            apart = mesh.spacing * per_metre(mesh) / A_s
            width = slabs.crack_width.explain(
                k=1.7 if s.plain_bars else 1.0, c=self.h - d, s=apart, f_yd=s.f_yd
            )
            most = given(_CRACK_LIMIT, "w_max", _CRACKS[outdoors], "mm", "TS 500 Table 13.4")
            sheet.add(CRACKS, width, most, location=where)

    def check_least(self, sheet: Sheet, least: Step, provided: float, where: Text | None) -> None:
        sheet.add(LEAST, least, area(provided), location=where)

    def effective(self, A_s: float, d: float, moment: float) -> tuple[Step, ...]:
        gross = STRIP * self.h**3 / 12
        return effective_steps(self.strengths, gross, self.h / 2, STRIP, self.h, d, A_s, moment)


def effective_steps(
    s: Strengths, I_c: float, y: float, b: float, h_f: float, d: float, A_s: float, moment: float
) -> tuple[Step, ...]:
    """The steps to I_ef under a service moment in kNm. `b` and `h_f` are of the compressed part."""
    cracking = slabs.cracking_moment.explain(f_ctd=s.f_ctd, I_c=I_c, y=y)
    cracked = slabs.cracked_inertia(b=b, h_f=h_f, d=d, nA_s=STEEL_MODULUS / s.e_c * max(A_s, 1.0))
    effective = slabs.effective_inertia.explain(
        I_c=I_c, I_cr=min(cracked, I_c), M_cr=cracking.result, M_max=max(moment * NMM_PER_KNM, 1.0)
    )
    return cracking, given(_CRACKED, "I_cr", min(cracked, I_c), "mm^4", "TS 500 13.2.2"), effective


def check_deflection(
    sheet: Sheet,
    panel: Panel,
    elastic: tuple[float, float],
    sections: list[tuple[Step, ...]],
    span: float,
    lasting: float,
    under_walls: bool,
) -> None:
    """`elastic` is under dead and live load. `sections` are those whose stiffnesses are averaged.

    Where the computed deflection is too large, a depth for which TS 500 asks no calculation serves.
    """
    support = "cantilever" if panel.kind == "cantilever" else panel.support
    gross = sections[0][-1].values["I_c"]
    mean = float(np.mean([steps[-1].result for steps in sections]))
    steps = tuple(step for each in sections for step in each)
    if len(sections) > 1:
        steps += (
            slabs.mean_inertia.explain(I_1=sections[0][-1].result, I_2=sections[1][-1].result),
        )
    live = slabs.immediate_deflection.explain(delta_e=elastic[1], I_c=gross, I_ef=mean)
    live_limit = slabs.deflection_limit.explain(l_n=span, k=360)
    total = slabs.total_deflection.explain(
        delta_g=elastic[0], delta_q=elastic[1], gamma_t=slabs.CREEP, n=lasting, I_c=gross, I_ef=mean
    )
    limit = slabs.deflection_limit.explain(l_n=span, k=480 if under_walls else 240)
    if (
        (live.result > live_limit.result or total.result > limit.result)
        and not under_walls
        and panel.kind != "flat"
    ):
        ends = (
            3
            if support == "cantilever"
            else sum(panel.continuous[2 * panel.main : 2 * panel.main + 2])
        )
        row = slabs.STIFF_ENOUGH["one_way" if panel.kind == "cantilever" else panel.kind]
        least = slabs.depth_without_calculation.explain(
            l_n=mm(panel.span), k=row[min(ends, len(row) - 1)]
        )
        # A cantilever's figure takes the cracking at its root's worst point, and so runs far too high.
        credible = support == "cantilever" or total.result <= _MOST_EXCESS * limit.result
        if least.result <= mm(panel.depth) and credible:
            sheet.add(
                STIFFNESS,
                least,
                thickness(mm(panel.depth)),
                steps=(total,),
                remark=_EXEMPT.format(total=total.result),
            )
            return
    sheet.add(LIVE_DEFLECTION, live, live_limit, steps=steps, combination="Q")
    sheet.add(DEFLECTION, total, limit, steps=steps, combination="G+Q")
