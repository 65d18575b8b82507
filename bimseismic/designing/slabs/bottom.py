"""The bottom bars of a solid panel, and its thickness, shear and deflection."""

from __future__ import annotations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimseismic.codes import slab_rules
from bimseismic.codes.static_combinations import GRAVITY
from bimseismic.codes.ts500 import shear, slabs
from bimseismic.codes.ts500.anchorage import lap_length
from bimseismic.designing.context import mm
from bimseismic.designing.records import shear_force
from bimseismic.designing.results import Mesh
from bimseismic.designing.slabs import sections
from bimseismic.designing.slabs.floors import Panel
from bimseismic.designing.slabs.results import Layer, per_metre
from bimseismic.designing.slabs.sections import ALONG, MAIN_SPACING, SECOND_SPACING, Strip
from bimseismic.designing.slabs.work import Work, covered_by, splices, swept
from bimseismic.model.check import Step
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M, N_PER_KN

_BOTH = Text("both directions together", "iki doğrultunun toplamı")
_OVER_SUPPORT = 0.2  # m


def least_thickness(panel: Panel) -> Step:
    span = mm(panel.span)
    if panel.kind == "flat":
        return slabs.flat_thickness.explain(l_l=span)
    if panel.kind == "two_way":
        return slabs.two_way_thickness.explain(
            l_sn=span, m=panel.aspect, alpha_s=panel.continuous_share
        )
    support = "cantilever" if panel.kind == "cantilever" else panel.support
    return slabs.one_way_thickness.explain(l_n=span, k=slabs.ONE_WAY_SLENDERNESS[support])


class Bottom:
    """Pairs are along the panel's x and y. `over_columns` is a flat slab's heaviest top steel."""

    def __init__(self, work: Work, index: int, over_columns: tuple[float, float] = (0, 0)) -> None:
        self.work, self.index, self._over_columns = work, index, over_columns
        self.panel, self.strip = work.floor.panels[index], work.strips[index]
        own = work.moments.samples.of_panel[index]
        moments = work.moments.moments(own, self.panel.angle)[:2]
        self.sagging: list[float] = moments.max(axis=1).tolist()
        self._worst = own[moments.argmax(axis=1)]
        self.meshes = [Mesh(8, MAIN_SPACING)] * 2
        for _ in range(3):  # the depths follow the diameters
            before = list(self.meshes)
            for axis in (1 - self.panel.main, self.panel.main):
                self.meshes[axis] = self._given(axis) or self.strip.choose(
                    self._wanted(axis),
                    self._widest(axis),
                    cap=self.strip.uncracked(self.depth(axis), self.panel.slab.balcony),
                )
            if self.meshes == before:
                break
        work.bottom[index] = self.meshes[0], self.meshes[1]
        x, y = (per_metre(self.meshes[axis]) - self._needed(axis) for axis in (0, 1))
        work.spare[index] = max(x, 0.0), max(y, 0.0)

    def _given(self, axis: int) -> Mesh | None:
        return self.work.given[self.index][axis]

    def depth(self, axis: int) -> float:
        under = self.meshes[self.panel.main].diameter * (axis != self.panel.main)
        return self.strip.h - self.strip.cover - under - self.meshes[axis].diameter / 2

    def _needed(self, axis: int) -> float:
        return float(self.strip.needed(self.sagging[axis], self.depth(axis)))

    def _widest(self, axis: int) -> float:
        bent = axis == self.panel.main or self.panel.kind in ("two_way", "flat")
        return MAIN_SPACING if bent else SECOND_SPACING

    def _least(self, axis: int) -> list[Step]:
        strip, panel = self.strip, self.panel
        if panel.kind == "one_way" and axis == panel.main:
            return [strip.least(slabs.one_way_ratio(strip.strengths.plain_bars))]
        if panel.kind in ("one_way", "cantilever") and axis != panel.main:
            return [
                slabs.share_of_main.explain(
                    k=sections.DISTRIBUTION_SHARE, A_s=per_metre(self.meshes[panel.main])
                )
            ]
        through = slab_rules.through_steel.explain(
            k=slab_rules.THROUGH_BOTTOM, A_top=self._over_columns[axis]
        )
        return [strip.least(slabs.TWO_WAY_RATIO), through]

    def _summed(self) -> Step | None:
        ratio = slabs.summed_ratio(self.strip.strengths.plain_bars)
        return self.strip.least(ratio) if self.panel.kind in ("two_way", "flat") else None

    def _wanted(self, axis: int) -> float:
        wanted = [self._needed(axis) + self.work.in_plane[self.index, axis]]
        wanted += [step.result for step in self._least(axis)]
        if summed := self._summed():
            other = per_metre(self.meshes[1 - axis])
            if axis == self.panel.main or self._given(1 - axis):
                wanted.append(summed.result - other)
        return float(max(wanted))

    def finish(self) -> None:
        work, panel, strip = self.work, self.panel, self.strip
        sheet = work.sheets[self.index]
        sheet.add(sections.THICKNESS, least_thickness(panel), sections.thickness(strip.h))
        if panel.kind == "flat":
            corners = shapely.points(shapely.get_coordinates(panel.bay))
            overhang = mm(float(shapely.distance(corners, work.floor.supports.envelope).max()))
            least = slabs.one_way_thickness.explain(
                l_n=overhang, k=slabs.ONE_WAY_SLENDERNESS["cantilever"]
            )
            sheet.add(sections.THICKNESS, least, sections.thickness(strip.h))
        for axis, mesh in enumerate(self.meshes):
            provided, d, where = per_metre(mesh), self.depth(axis), ALONG[axis]
            combination = work.moments.combination(self._worst[axis], panel.angle, axis)
            moment = sections.design_moment(self.sagging[axis])
            sheet.add(
                sections.SAGGING,
                moment,
                strip.strength(provided, d),
                combination=combination,
                location=where,
            )
            strip.check_bars(
                sheet, mesh, provided, d, self._widest(axis), panel.slab.balcony, where
            )
            for least in self._least(axis):
                strip.check_least(sheet, least, provided, where)
            reach = strip.bond(mesh.diameter, False).result
            if work.in_plane[self.index, axis]:  # it must then be lapped with the next panel's
                reach = lap_length(r=1, l_b=reach)
            angle = panel.angle + 90 * axis
            zone = swept(
                covered_by(work.floor, panel),
                angle,
                np.ceil(max(reach / MM_PER_M, _OVER_SUPPORT) * 20) / 20,
            )
            laps = splices(work.floor, angle, False) if panel.kind == "flat" else ()
            work.layers.append(Layer(panel.index, "bottom", mesh, angle, zone, d, splices=laps))
        if summed := self._summed():
            strip.check_least(sheet, summed, sum(map(per_metre, self.meshes)), _BOTH)

    def check_shear(self, d: float, punched: BaseGeometry) -> None:
        """Round a column or a wall's end, punching takes its place."""
        work, strength = self.work, _cracking_shear(self.strip, d)
        force, combination = work.moments.shear(
            self.index, punched, 0.7 * strength.result / N_PER_KN
        )
        work.sheets[self.index].add(
            sections.SHEAR, shear_force(force * N_PER_KN), strength, combination=combination
        )

    def check_deflection(self, over_supports: tuple[Step, ...] | None) -> None:
        work, panel = self.work, self.panel
        spans = [
            self.strip.effective(
                per_metre(self.meshes[axis]), self.depth(axis), self.sagging[axis] / GRAVITY.dead
            )
            for axis in (0, 1)
        ]
        parts = [min(spans, key=lambda steps: steps[-1].result)]
        held = panel.support == "continuous" if panel.kind == "one_way" else panel.continuous_share
        if over_supports and panel.kind == "cantilever":
            parts = [min(*parts, over_supports, key=lambda steps: steps[-1].result)]
        elif over_supports and (panel.kind == "flat" or held):
            parts.append(over_supports)
        # An overhang has a limit of its own, which the bays' larger deflection must not hide.
        bays = [work.floor.supports.convex_hull.buffer(0.5)] if panel.kind == "flat" else []
        for outside in (None, *bays):
            dead, live, at = work.moments.deflection(self.index, work.lasting, outside)
            span = panel.span
            if panel.kind == "flat":
                span = min(span, 2 * work.floor.supports.distance(shapely.Point(at)) + 0.5)
            sections.check_deflection(
                work.sheets[self.index], panel, (dead * MM_PER_M, live * MM_PER_M), parts, mm(span),
                work.lasting, work.under_walls[self.index],
            )  # fmt: skip


def _cracking_shear(strip: Strip, d: float) -> Step:
    b = slabs.STRIP
    return shear.cracking_shear.explain(
        f_ctd=strip.strengths.f_ctd, b_w=b, d=d, gamma=0.0, N_d=0.0, A_c=b * strip.h
    )


def coefficient_moments(panel: Panel, load: float) -> tuple[float | None, ...] | None:
    """TS 500's sagging moments along x and y and then its hogging ones, for a plain rectangle."""
    if not panel.rectangular or panel.kind not in ("two_way", "one_way", "cantilever"):
        return None
    main = panel.main
    held, other = (panel.continuous[2 * axis : 2 * axis + 2] for axis in (main, 1 - main))
    alphas: tuple[float | None, ...]
    span = panel.clear[main]
    if panel.kind == "two_way":
        alphas = slabs.two_way_coefficients(panel.aspect, 2 - sum(held), 2 - sum(other))
    elif panel.kind == "one_way":
        alphas, span = (*slabs.one_way_coefficients(sum(held)), None, None), panel.spans[main]
    else:
        alphas = (None, 0.5, None, None)
    found = [slabs.coefficient_moment(alpha=a, p_d=load, l_sn=span) if a else None for a in alphas]
    return tuple(found[i] for i in ((0, 2, 1, 3), (2, 0, 3, 1))[main])
