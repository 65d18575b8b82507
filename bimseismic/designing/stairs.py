"""Designs each strip of each stair as simply supported."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import shapely

from bimseismic.codes.ts500 import bending, one_way, serviceability, shear
from bimseismic.designing import records
from bimseismic.designing.context import Context, mm
from bimseismic.designing.records import Gap, Rule, Sheet
from bimseismic.designing.results import BarGroup, Mesh
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.check import Check, Step, given
from bimseismic.model.materials import bar_area
from bimseismic.model.stairs import Stair, Strip
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M, N_PER_KN, NMM_PER_KNM

_THICKEN = Text(
    "Thicken the flight or the landing, or shorten its span.",
    "Kol veya sahanlık kalınlığını artırın ya da açıklığı küçültün.",
)
_MORE = Text("Add steel.", "Donatıyı artırın.")
_BENDING = Rule("stair.bending", Text("Bending", "Eğilme"), _THICKEN)
_SHEAR = Rule("stair.shear", Text("Shear", "Kesme"), _THICKEN)
_THICKNESS = Rule("stair.thickness", Text("Thickness", "Kalınlık"), _THICKEN)
_DEFLECTION = Rule("stair.deflection", Text("Deflection", "Sehim"), _THICKEN)
_MOST = Rule("stair.max_steel", Text("Largest steel ratio", "En büyük donatı oranı"), _THICKEN)
_LEAST = Rule("stair.min_steel", Text("Least steel", "En az donatı"), _MORE)
_TOP = Rule("stair.top_steel", Text("Top steel at the supports", "Mesnet üst donatısı"), _MORE)
_CROSS = Rule("stair.cross_steel", Text("Distribution bars or stirrups", "Dağıtma donatısı veya etriye"), _MORE)  # fmt: skip
_SPACING = Rule("stair.spacing", Text("Spacing of bars", "Donatı aralığı"), _MORE)

_TITLE, _CLAUSE = Text("Stairs", "Merdivenler"), "TS 500 11"
_UNREAD = Gap(
    "stair.design", _TITLE, _CLAUSE,
    Text(
        "The model has a stair that is no concrete one of straight flights, or that is drawn only in plan. It is weighed and not designed; give its flights as `stair` under [[overrides]].",
        "Modelde düz kollu betonarme olmayan ya da yalnız planda çizilmiş bir merdiven var. Ağırlığı alınmış, tasarımı yapılmamıştır; kollarını [[overrides]] altında `stair` ile verin.",
    ),
)  # fmt: skip
_UNHELD = Gap(
    "stair.design", _TITLE, _CLAUSE,
    Text(
        "Its flights are not parallel, or no floor, wall or pair of columns holds one of its ends or landings. It is weighed and not designed.",
        "Kolları paralel değil ya da bir ucunu veya sahanlığını taşıyan döşeme, perde veya kolon çifti yok. Ağırlığı alınmış, tasarımı yapılmamıştır.",
    ),
)  # fmt: skip
_WIDE_LANDING = Gap(
    "stair.landing", Text("Landing beside the flights", "Kolların dışında kalan sahanlık"), _CLAUSE,
    Text(
        "Part of a landing lies over 0.5 m beside every strip. The strips carry its weight, but it has no bars of its own.",
        "Sahanlığın bir bölümü bütün şeritlerden 0,5 m'den fazla uzaktadır. Ağırlığını şeritler taşır, ancak kendi donatısı yoktur.",
    ),
)  # fmt: skip
_NO_STAIR = Text(
    "The model has no stair, so none is weighed or designed.",
    "Modelde merdiven bulunmadığından merdiven ağırlığı alınmamış, hesabı yapılmamıştır.",
)
KINDS = {
    "flight": Text("flight", "merdiven kolu"),
    "landing": Text("landing", "sahanlık"),
    "beam": Text("landing beam", "sahanlık kirişi"),
}
_SPAN = Text("Span between the bearings", "Hesap açıklığı")
_MOMENT = Text("Design moment", "Tasarım momenti")
_DESIGN, _SERVICE = "1.4G+1.6Q", "G+Q"
_STATIONS = 201
FLIGHT_BARS = 14.0  # mm that a landing's bars lie inside, to let those of the flights pass
_MESHES = sorted(
    (Mesh(d, s) for d in (10, 12, 14) for s in (200, 150, 120, 100)),
    key=lambda mesh: bar_area(mesh.diameter) / mesh.spacing,
)
_CROSSING = [Mesh(8, 200), Mesh(8, 150), Mesh(10, 150), Mesh(10, 100)]


@dataclass(frozen=True)
class StripBars:
    bottom: BarGroup
    top: BarGroup
    spacings: tuple[float, float]  # of those two; 0 in a beam
    cross: Mesh  # distribution bars, or a beam's stirrups
    inset: float  # from the concrete's face to the main bars
    moment: float  # kNm, on the whole width
    shear: float  # kN


@dataclass(frozen=True, eq=False)
class StairsDesign:
    bars: Mapping[str, tuple[StripBars, ...]]  # by stair, one for each strip
    checks: tuple[Check, ...]
    assumptions: tuple[Text, ...] = ()


def design_stairs(
    context: Context, live: float, meshes: Mapping[str, tuple[Mesh | None, Mesh | None]]
) -> StairsDesign:
    """`live` is in kN/m²; `meshes` has the engineer's bottom and top bars of the flights."""
    building, bars, checks = context.building, {}, []
    for stair in building.stairs:
        sheet = Sheet(stair.name)
        if stair.strips:
            own = meshes.get(stair.name, (None, None))
            bars[stair.name] = tuple(
                _Strip(context, s, live).design(sheet, own) for s in stair.strips
            )
        if gap := _UNHELD if not stair.strips else _WIDE_LANDING if _spills(stair) else None:
            sheet.leave_out(gap)
        checks += sheet.checks()
    if unread := any(load.kind == "stair" and not load.stair for load in building.area_loads):
        checks.append(_UNREAD.record())
    return StairsDesign(bars, tuple(checks), () if building.stairs or unread else (_NO_STAIR,))


def _spills(stair: Stair) -> bool:
    strips = [shapely.Polygon(s.strip(s.width, 0, s.length)) for s in stair.strips]
    covered = shapely.union_all(strips).buffer(0.5, join_style="mitre")
    return any(each.footprint.difference(covered).area > 0.01 for each in stair.landings)


class _Strip:
    def __init__(self, context: Context, strip: Strip, live: float) -> None:
        self.strip, self.s, self.is_beam = strip, context.strengths, strip.kind == "beam"
        self.width = mm(strip.width)
        self.depth = mm(min(piece.thickness for piece in strip.pieces))
        self.inset = (
            context.cover + {"flight": 0.0, "landing": FLIGHT_BARS, "beam": 10.0}[strip.kind]
        )
        self.cover = context.cover
        self.x = np.linspace(0.0, strip.span, _STATIONS)
        self.dead, self.live = self._moments(1.0, 0.0), self._moments(0.0, live)
        self.moment = float((1.4 * self.dead + 1.6 * self.live).max())
        self.shear = max(strip.reactions(1.4, 1.6 * live)) * N_PER_KN

    def _moments(self, dead: float, live: float) -> Floats:
        strip, along = self.strip, self.x - self.strip.bearings[0].seat
        moments = strip.reactions(dead, live)[0] * self.x
        for p in strip.pieces:
            load = (dead * p.dead + live * p.live) * strip.width
            moments -= load * ((along - p.first).clip(0) ** 2 - (along - p.last).clip(0) ** 2) / 2
        return moments * NMM_PER_KNM

    def _group(self, mesh: Mesh) -> BarGroup:
        return BarGroup(math.ceil((self.width - 2 * self.cover) / mesh.spacing), mesh.diameter)

    def _options(self, own: Mesh | None) -> Iterator[tuple[BarGroup, float]]:
        if self.is_beam:
            groups = (BarGroup(n, d) for n in (2, 3, 4) for d in (12, 14, 16, 20))
            yield from ((group, 0.0) for group in sorted(groups, key=lambda g: g.area))
        else:
            meshes = [own] if own and self.strip.kind == "flight" else _MESHES
            yield from ((self._group(mesh), mesh.spacing) for mesh in meshes)

    def design(self, sheet: Sheet, own: tuple[Mesh | None, Mesh | None]) -> StripBars:
        """The least bottom steel that passes, or else the one that fails least."""

        def severity(bottom: tuple[BarGroup, float]) -> float:
            self._check_span(trial := Sheet(None), *bottom)
            return max(1.0, *(check.ratio or 0.0 for check in trial.checks()))

        options = list(self._options(own[0]))
        bottom = next((o for o in options if severity(o) == 1), None) or min(options, key=severity)
        self._check_span(sheet, *bottom)
        place = KINDS[self.strip.kind]
        half = one_way.support_steel.explain(A_s=bottom[0].area)
        tops = list(self._options(own[1]))
        spacing = one_way.main_spacing.explain(h=self.depth)
        top = next(
            (o for o in tops if o[0].area >= half.result and o[1] <= spacing.result), tops[-1]
        )
        sheet.add(_TOP, half, records.area(top[0].area), location=place)
        if not self.is_beam:
            sheet.add(_SPACING, records.spacing(top[1]), spacing, location=place)
            least = one_way.least_thickness.explain(l_n=mm(self.strip.length))

            sheet.add(
                _THICKNESS, least, given(_THICKNESS.title, "h", self.depth, "mm"), location=place
            )
        cross = self._cross(sheet, bottom[0])
        return StripBars(
            bottom[0], top[0], (bottom[1], top[1]), cross, self.inset,
            self.moment / NMM_PER_KNM, self.shear / N_PER_KN,
        )  # fmt: skip

    def _effective_depth(self, bars: BarGroup) -> float:
        return max(self.depth - self.inset - bars.diameter / 2, self.depth / 4)

    def _check_span(self, sheet: Sheet, bars: BarGroup, spacing: float) -> None:
        s, d, place = self.s, self._effective_depth(bars), KINDS[self.strip.kind]
        steps = bending.moment_of_resistance(bending.BentSection(self.width, d, bars.area), s)
        sheet.add(
            _BENDING, given(_MOMENT, "M_d", self.moment, "Nmm"), steps[-1],
            steps=(given(_SPAN, "l", mm(self.strip.span), "mm"), *steps[:2]),
            combination=_DESIGN, location=place,
        )  # fmt: skip
        balanced = bending.balanced_ratio(k_1=s.k_1, f_cd=s.f_cd, f_yd=s.f_yd)
        sheet.add(
            _MOST, steps[0], bending.largest_ratio.explain(rho_b=balanced, rho_c=0), location=place
        )
        ratio = bending.least_ratio(f_ctd=s.f_ctd, f_yd=s.f_yd)
        ratio = ratio if self.is_beam else one_way.least_ratio(s.plain_bars)
        least = one_way.least_steel.explain(rho=ratio, b=self.width, h=self.depth)
        sheet.add(_LEAST, least, records.area(bars.area), location=place)
        if not self.is_beam:
            widest = one_way.main_spacing.explain(h=self.depth)
            sheet.add(_SPACING, records.spacing(spacing), widest, location=place)
        inertia, total = self._deflection(bars, d)
        limit = serviceability.deflection_limit.explain(
            l_n=mm(self.strip.span), n=serviceability.OTHERWISE
        )
        sheet.add(_DEFLECTION, total, limit, steps=(inertia,), combination=_SERVICE, location=place)

    def _deflection(self, bars: BarGroup, d: float) -> tuple[Step, Step]:
        """At midspan, by virtual work along the slope."""
        s, gross = self.s, self.width * self.depth**3 / 12
        inertia = serviceability.effective_inertia.explain(
            M_cr=serviceability.cracking_moment(f_ctd=s.f_ctd, I_c=gross, y=self.depth / 2),
            M_max=float((self.dead + self.live).max()),
            I_c=gross,
            I_cr=serviceability.cracked_inertia(b=self.width, d=d, A_s=bars.area, E_c=s.e_c),
        )
        x = self.x * MM_PER_M
        slope = max(piece.slope for piece in self.strip.pieces)
        unit = np.minimum(x, x[-1] - x) / 2 * math.hypot(1, slope) / (s.e_c * inertia.result)
        dead, live = (float(np.trapezoid(unit * each, x)) for each in (self.dead, self.live))
        return inertia, serviceability.total_deflection.explain(
            delta_i=dead + live,
            delta_ig=dead + serviceability.SUSTAINED_LIVE * live,
            rho_c=one_way.support_steel(A_s=bars.area) / (self.width * d),  # it runs the whole span
        )

    def _cross(self, sheet: Sheet, bottom: BarGroup) -> Mesh:
        s, d, place = self.s, self._effective_depth(bottom), KINDS[self.strip.kind]
        strength = shear.cracking_shear.explain(
            f_ctd=s.f_ctd, b_w=self.width, d=d, gamma=0.0, N_d=0.0, A_c=self.width * self.depth
        )
        if self.is_beam:
            concrete = shear.concrete_shear(V_cr=strength.result)
            strengths = {
                mesh: shear.shear_strength.explain(
                    V_c=concrete,
                    A_sw=2 * bar_area(mesh.diameter),
                    s=mesh.spacing,
                    f_ywd=s.f_yd,
                    d=d,
                )
                for mesh in _CROSSING[1:]
            }
            cross = next((m for m in strengths if strengths[m].result >= self.shear), _CROSSING[-1])
            crushing = shear.crushing_shear.explain(f_cd=s.f_cd, b_w=self.width, d=d)
            strength = records.lower(strengths[cross], crushing)
            least = shear.least_stirrups.explain(
                f_ctd=s.f_ctd, f_ywd=s.f_yd, b_w=self.width, s=cross.spacing
            )
            area = 2 * bar_area(cross.diameter)
        else:
            least = one_way.distribution_steel.explain(A_s=bottom.area, b=self.width)
            areas = {mesh: bar_area(mesh.diameter) * MM_PER_M / mesh.spacing for mesh in _CROSSING}
            cross = next((mesh for mesh in areas if areas[mesh] >= least.result), _CROSSING[-1])
            area = areas[cross]
        sheet.add(_CROSS, least, records.area(area), location=place)
        demand = records.shear_force(self.shear)
        sheet.add(_SHEAR, demand, strength, combination=_DESIGN, location=place)
        return cross
