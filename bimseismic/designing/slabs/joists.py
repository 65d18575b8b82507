"""A one-way joist (asmolen) panel: its ribs as T beams, and its topping. In N and mm."""

from __future__ import annotations

import numpy as np
import shapely

from bimseismic.codes import slab_rules
from bimseismic.codes.static_combinations import GRAVITY
from bimseismic.codes.ts500 import bending, shear, slabs
from bimseismic.codes.ts500.anchorage import lap_length
from bimseismic.designing.context import mm
from bimseismic.designing.records import Gap, Rule, area, shear_force, spacing
from bimseismic.designing.results import BarGroup, Mesh
from bimseismic.designing.slabs import sections
from bimseismic.designing.slabs.results import Layer, PanelBars, RibBars, per_metre
from bimseismic.designing.slabs.work import Work, covered_by, swept
from bimseismic.mechanics.areas import tee_inertia
from bimseismic.model.check import Step, given
from bimseismic.model.errors import InputError
from bimseismic.model.joists import Joists
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M, N_PER_KN, NMM_PER_KNM

STIRRUP = 8
_STEPS = [slabs.RIB_STIRRUPS.result, 200.0, 150.0, 125.0, 100.0, 75.0]
_DEEPEN = Text(
    "Make the ribs deeper or wider, or set them closer.",
    "Dişleri derinleştirin, genişletin veya sıklaştırın.",
)
RIB_DEPTH = Rule("slab.rib_depth", Text("Depth of the ribs", "Diş yüksekliği"), _DEEPEN)
RIB_WIDTH = Rule("slab.rib_width", Text("Width of the ribs", "Diş genişliği"), _DEEPEN)
RIB_GAP = Rule("slab.rib_gap", Text("Gap between the ribs", "Dişler arası serbest aralık"), _DEEPEN)
RIB_BENDING = Rule("slab.rib_bending", Text("Bending of a rib", "Dişte eğilme"), _DEEPEN)
RIB_SHEAR = Rule("slab.rib_shear", Text("Shear in a rib", "Dişte kesme"), _DEEPEN)
RIB_CONNECTION = Rule(
    "slab.rib_connection",
    Text("Connection of a rib to the topping", "Diş ile tabla arasındaki kesme bağlantısı"),
    _DEEPEN,
)
RIB_FIT = Rule("slab.rib_fit", Text("Room for a rib's bars", "Diş donatısının yerleşimi"), _DEEPEN)
BESIDE_CANTILEVER = Gap(
    "slab.cantilever_support", Text("Cantilever beside joists", "Dişli döşemeye komşu konsol"), "TS 500 8.2, 11.3",
    Text(
        "The joists behind this cantilever run along its support and cannot take its moment, which twists the beam. That is not checked: turn the joists, or make the panel behind solid.",
        "Konsolun arkasındaki dişler mesnede paraleldir ve konsol momentini alamaz; moment kirişi burar. Bu durum denetlenmemiştir: dişlerin yönünü değiştirin veya arkadaki döşemeyi dolu plak yapın.",
    ),
)  # fmt: skip
_NO_BOTTOM_MESH = Text("A joist floor has no bottom mesh.", "Dişli döşemede alt donatı ağı yoktur.")
_TOPPING_ONLY = Text(
    "Give only `top`, which is the topping's mesh; the ribs' bars are chosen.",
    "Yalnız tabla donatısı olan `top` değerini verin; diş donatısı hesapla seçilir.",
)
_MOMENT = Text("Design moment of one rib", "Bir dişin tasarım momenti")
_WIDTH = Text("Rib width", "Diş genişliği")
_GAP = Text("Clear gap between ribs", "Dişler arası serbest aralık")
_ROOM = Text("Width that the bars need", "Donatının gerektirdiği genişlik")
_TOPPING, _RIB = Text("topping", "tabla"), Text("rib", "diş")
_FACES = (Text("span", "açıklık"), Text("support", "mesnet"))
_GROUPS = sorted(
    (BarGroup(count, diameter) for count in (1, 2, 3) for diameter in (10, 12, 14, 16, 18, 20, 22)),
    key=lambda group: group.area * (1.3 if group.count == 1 else 1.0),
)


def rib_levels(joists: Joists, bars: RibBars, topping: Mesh, cover: float) -> tuple[float, float]:
    """Of the bottom and top bars, below the floor's top. The top ones lie under the mesh's cross bars."""
    return mm(
        joists.depth
    ) - cover - STIRRUP - bars.bottom.diameter / 2, cover + topping.diameter + bars.top.diameter / 2


class Ribbed:
    def __init__(self, work: Work, index: int, joists: Joists) -> None:
        self.work, self.index, self.joists = work, index, joists
        self.panel, self.strip, self.sheet = (
            work.floor.panels[index],
            work.strips[index],
            work.sheets[index],
        )
        self.b_w, self.b, self.h = mm(joists.width), mm(joists.spacing), mm(joists.depth)
        own, given_ = work.moments.samples.of_panel[index], work.given[index]
        if given_.bottom_x or given_.bottom_y:
            raise InputError(_NO_BOTTOM_MESH, _TOPPING_ONLY, self.panel.slab.name)
        low, high = work.moments.along(own, self.panel.angle)
        self.moments = (
            max(float(high.max()), 0.0) * joists.spacing,
            max(float(-low.min()), 0.0) * joists.spacing,
        )
        least = self.strip.least(slabs.TOPPING_RATIO).result
        x, y = (
            given_.top or self.strip.choose(max(least, extra), sections.SECOND_SPACING, True)
            for extra in work.in_plane[index]
        )
        work.bottom[index], work.spare[index] = (x, y), (per_metre(x), per_metre(y))

    def _room(self, group: BarGroup) -> float:
        gaps = (group.count - 1) * bending.clear_spacing(phi=group.diameter)
        return 2 * (self.strip.cover + STIRRUP) + group.count * group.diameter + gaps

    def _depth(self, group: BarGroup, top: bool) -> float:
        over = self.work.bottom[self.index][1].diameter if top else STIRRUP
        return self.h - self.strip.cover - over - group.diameter / 2

    def _strength(self, group: BarGroup, top: bool) -> tuple[Step, ...]:
        section = bending.BentSection(
            self.b_w,
            self._depth(group, top),
            group.area,
            b=0.0 if top else self.b,
            h_f=self.strip.h,
        )
        return bending.moment_of_resistance(section, self.strip.strengths)

    def _bars(self, top: bool) -> BarGroup:
        s, sheet = self.strip.strengths, self.sheet
        moment = self.moments[top] * NMM_PER_KNM
        if top:
            moment = max(moment, slabs.edge_moment(k=0.5, M_span=self.moments[0] * NMM_PER_KNM))
        ratio = bending.least_ratio.explain(f_ctd=s.f_ctd, f_yd=s.f_yd)
        fitting = [group for group in _GROUPS if self._room(group) <= self.b_w] or _GROUPS[:1]
        enough = (
            group for group in fitting
            if group.area >= ratio.result * self.b_w * self._depth(group, top) and self._strength(group, top)[-1].result >= moment
        )  # fmt: skip
        group = next(enough, max(fitting, key=lambda each: each.area))
        *steps, strength = self._strength(group, top)
        where = _FACES[top]
        sheet.add(
            RIB_BENDING,
            given(_MOMENT, "M_d", moment, "Nmm"),
            strength,
            steps=tuple(steps),
            combination=GRAVITY.name,
            location=where,
        )
        least = slabs.least_steel.explain(
            rho_min=ratio.result, b=self.b_w, h=self._depth(group, top)
        )
        sheet.add(sections.LEAST, least, area(group.area), steps=(ratio,), location=_RIB)
        balanced = bending.balanced_ratio.explain(k_1=s.k_1, f_cd=s.f_cd, f_yd=s.f_yd)
        sheet.add(
            sections.LARGEST,
            steps[0],
            bending.largest_ratio.explain(rho_b=balanced.result, rho_c=0.0),
            steps=(balanced,),
            location=where,
        )
        sheet.add(
            RIB_FIT,
            given(_ROOM, "b_req", self._room(group), "mm", "TS 500 9.5.2"),
            given(_WIDTH, "b_w", self.b_w, "mm"),
        )
        return group

    def _connection(self, step: float) -> Step:
        s = self.strip.strengths
        return slab_rules.rib_connection.explain(
            mu=slab_rules.FRICTION,
            A_sw=2 * bar_area(STIRRUP),
            f_yd=s.f_yd,
            s=step,
            f_cd=s.f_cd,
            b_w=self.b_w,
        )

    def _stirrups(self, d: float) -> Mesh:
        work, s, sheet = self.work, self.strip.strengths, self.sheet
        per_width, _ = work.moments.shear(self.index, shapely.Polygon(), 0.0, self.panel.angle)
        force = per_width * self.joists.spacing * N_PER_KN
        cracking = shear.cracking_shear.explain(
            f_ctd=s.f_ctd, b_w=self.b_w, d=d, gamma=0.0, N_d=0.0, A_c=self.b_w * self.h
        )
        flow = slab_rules.rib_shear_flow.explain(V_d=force, d=d)
        steps = [each for each in _STEPS if self._connection(each).result >= flow.result] or _STEPS[
            -1:
        ]
        if force <= cracking.result:
            sheet.add(RIB_SHEAR, shear_force(force), cracking, combination=GRAVITY.name)
            sheet.add(RIB_CONNECTION, flow, self._connection(steps[0]), combination=GRAVITY.name)
            return Mesh(STIRRUP, steps[0])
        concrete = shear.concrete_shear.explain(V_cr=cracking.result)
        widest = shear.stirrup_spacing.explain(
            d=d, n=shear.stirrups_per_depth(V_d=force, V_cr=cracking.result)
        )
        for step in steps:
            strength = shear.shear_strength.explain(
                V_c=concrete.result, A_sw=2 * bar_area(STIRRUP), s=step, f_ywd=s.f_yd, d=d
            )
            if step <= widest.result and strength.result >= force:
                break
        crushing = shear.crushing_shear.explain(f_cd=s.f_cd, b_w=self.b_w, d=d)
        for limit in (strength, crushing):
            sheet.add(
                RIB_SHEAR,
                shear_force(force),
                limit,
                steps=(cracking, concrete),
                combination=GRAVITY.name,
            )
        sheet.add(sections.SPACING, spacing(step), widest, location=_RIB)
        sheet.add(RIB_CONNECTION, flow, self._connection(step), combination=GRAVITY.name)
        return Mesh(STIRRUP, step)

    def _check_sizes(self) -> None:
        sheet, panel = self.sheet, self.panel
        depth = slabs.rib_depth.explain(l_n=mm(panel.span), k=slabs.RIB_SLENDERNESS[panel.support])
        sheet.add(RIB_DEPTH, depth, sections.thickness(self.h))
        sheet.add(RIB_WIDTH, slabs.RIB_WIDTH, given(_WIDTH, "b_w", self.b_w, "mm"))
        sheet.add(RIB_GAP, given(_GAP, "e", self.b - self.b_w, "mm"), slabs.RIB_GAP)
        topping = slabs.topping_thickness.explain(t_0=slab_rules.LEAST_TOPPING, e=self.b - self.b_w)
        sheet.add(
            sections.THICKNESS, topping, sections.thickness(self.strip.h, "t"), location=_TOPPING
        )

    def _check_deflection(self, bars: RibBars) -> None:
        work, s, t = self.work, self.strip.strengths, self.strip.h
        gross = tee_inertia(self.b_w, self.h, self.b, t)
        wings, stem = (self.b - self.b_w) * t, self.b_w * self.h
        above = (wings * t + stem * self.h) / 2 / (wings + stem)
        span, support = (moment / GRAVITY.dead for moment in self.moments)
        parts = [
            sections.effective_steps(
                s,
                gross,
                self.h - above,
                self.b,
                t,
                self._depth(bars.bottom, False),
                bars.bottom.area,
                span,
            ),
            sections.effective_steps(
                s,
                gross,
                above,
                self.b_w,
                self.h,
                self._depth(bars.top, True),
                bars.top.area,
                support,
            ),
        ]
        parts = {"simple": parts[:1], "continuous": parts, "cantilever": parts[1:]}[
            self.panel.support
        ]
        dead, live, _ = work.moments.deflection(self.index, work.lasting)
        sections.check_deflection(
            self.sheet,
            self.panel,
            (dead * MM_PER_M, live * MM_PER_M),
            parts,
            mm(self.panel.span),
            work.lasting,
            work.under_walls[self.index],
        )

    def finish(self, load: float) -> PanelBars:
        work, panel, strip = self.work, self.panel, self.strip
        self._check_sizes()
        bottom, top = self._bars(False), self._bars(True)
        bars = RibBars(
            bottom, top, self._stirrups(min(self._depth(bottom, False), self._depth(top, True)))
        )
        self._check_deflection(bars)
        meshes = work.bottom[self.index]
        for axis, mesh in enumerate(meshes):
            strip.check_least(
                self.sheet, strip.least(slabs.TOPPING_RATIO), per_metre(mesh), _TOPPING
            )
            widest = given(
                slabs.largest_spacing.title, "s_max", sections.SECOND_SPACING, "mm", "TS 500 11.3.3"
            )
            self.sheet.add(sections.SPACING, spacing(mesh.spacing), widest, location=_TOPPING)
            angle, reach = (
                panel.angle + 90 * axis,
                lap_length(r=1, l_b=strip.bond(mesh.diameter, True).result),
            )
            depth = strip.cover + meshes[1].diameter * (1 - axis) + mesh.diameter / 2
            zone = swept(covered_by(work.floor, panel), angle, np.ceil(reach / 100) / 10)
            work.layers.append(Layer(panel.index, "topping", mesh, angle, zone, depth, 100.0))
        room = 2 * strip.cover + sum(mesh.diameter for mesh in meshes)
        self.sheet.add(
            sections.THICKNESS,
            given(_ROOM, "t_req", room, "mm", "TS 500 9.5.1"),
            sections.thickness(strip.h, "t"),
            location=_TOPPING,
        )
        return PanelBars(
            panel,
            meshes,
            None,
            (None, None),
            load,
            (self.moments[0], 0.0),
            (self.moments[1], 0.0),
            ribs=bars,
        )
