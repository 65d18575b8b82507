"""The checks of a floor's top bars, and the layers that they are laid in."""

from __future__ import annotations

import math

from bimseismic.analysis.ribs import axes
from bimseismic.codes import slab_rules
from bimseismic.codes.static_combinations import GRAVITY
from bimseismic.codes.ts500.anchorage import lap_length, reduced_anchorage
from bimseismic.designing.results import Mesh
from bimseismic.designing.slabs import sections
from bimseismic.designing.slabs.bands import Band, Bands, rounded
from bimseismic.designing.slabs.results import Layer, per_metre
from bimseismic.designing.slabs.sections import ALONG, MAIN_SPACING
from bimseismic.designing.slabs.work import covered_by, rectangle, splices, swept
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M

_ANCHORED = Text("Length in the support, with the bend", "Mesnet içindeki boy, kancayla birlikte")
_OVER_SUPPORT = Text("over the support", "mesnet üstü")
_PLAIN = Text("Moment that needs no top bars", "Üst donatı gerektirmeyen moment")


class Top(Bands):
    @property
    def diameter(self) -> int:
        meshes = [m for band in self.bands for m in (band.mesh, *band.ties) if m]
        return max(
            (m.diameter for m in (*meshes, *(m for own in self.meshes.values() for m in own))),
            default=8,
        )

    def check_panel(self, i: int) -> tuple[Step, ...] | None:
        """Returns the steps to the effective second moment where it hogs the most."""
        work, panel, strip = self.work, self.work.floor.panels[i], self.work.strips[i]
        sheet, (usage, moments, areas, angles) = work.sheets[i], self.usage(i)
        if not len(usage):
            return None
        worst = int(usage.argmax() if usage.any() else moments.argmax())
        angle = float(angles[worst])
        where = ALONG[(angle + 45) % 180 >= 90]
        strength = strip.strength(areas[worst], strip.h - self.level(angle))
        if not usage.any() and strength.result < strip.plain * 1e6:
            strength = given(_PLAIN, "M_0", strip.plain * 1e6, "Nmm")
        combination = work.moments.combination(self.samples.of_panel[i][worst], angle, 2)
        sheet.add(
            sections.HOGGING,
            sections.design_moment(moments[worst]),
            strength,
            combination=combination,
            location=where,
        )
        for axis, mesh in enumerate(self.meshes.get(i, ())):
            own = panel.angle + 90 * axis
            strip.check_bars(
                sheet,
                mesh,
                per_metre(mesh),
                strip.h - self.level(own),
                MAIN_SPACING,
                panel.slab.balcony,
                ALONG[axis],
            )
            if panel.kind == "flat":
                least = slab_rules.through_steel.explain(
                    k=slab_rules.THROUGH_TOP, A_top=self.over_columns(i)[axis]
                )
                strip.check_least(sheet, least, per_metre(mesh), ALONG[axis])
        peak = int(moments.argmax())
        return strip.effective(
            areas[peak], strip.h - self.level(angles[peak]), moments[peak] / GRAVITY.dead
        )

    def finish(self) -> None:
        work = self.work
        for band in self.bands:
            self._finish_band(band)
        for i, meshes in self.meshes.items():
            panel, strip = work.floor.panels[i], work.strips[i]
            for axis, mesh in enumerate(meshes):
                angle, bond = panel.angle + 90 * axis, strip.bond(mesh.diameter, True).result
                zone = swept(
                    covered_by(work.floor, panel),
                    angle,
                    rounded(lap_length(r=1, l_b=bond) / MM_PER_M, 0.1),
                )
                depth = self.level(angle)
                legs = (
                    rounded(max(12 * mesh.diameter, bond - 200), 50),
                    self._edge_leg(strip.h, depth, mesh),
                )
                work.layers.append(
                    Layer(
                        panel.index,
                        "top",
                        mesh,
                        angle,
                        zone,
                        depth,
                        *legs,
                        splices(work.floor, angle, True),
                    )
                )

    def _edge_leg(self, h: float, depth: float, mesh: Mesh) -> float:
        return max(10 * math.floor((h - depth - self.work.cover - mesh.diameter / 2) / 10), 0)

    def _finish_band(self, band: Band) -> None:
        work, support, mesh = self.work, band.support, band.mesh
        panels = [i for side in support.sides for i in side.solid]
        h, depth = min(work.strips[i].h for i in panels), self.level(support.angle)
        owner = work.floor.panels[panels[0]].index
        bond = max(
            (work.strips[i].bond(mesh.diameter, True) for i in panels), key=lambda step: step.result
        )
        within = 2 * support.half_width * MM_PER_M - work.cover
        edge_leg = self._edge_leg(h, depth, mesh) * (not work.strips[0].strengths.plain_bars)
        leg = rounded(max(12 * mesh.diameter, bond.result - within), 50)
        leg = (
            max(min(leg, self._edge_leg(support.depth * MM_PER_M, depth, mesh)), 0)
            if support.depth
            else edge_leg
        )
        for side, other in zip(support.sides, support.sides[::-1], strict=True):
            for i in side.solid:
                strip, sheet = work.strips[i], work.sheets[i]
                provided = per_metre(mesh) + self.mesh_area(i, support.angle)
                outdoors = work.floor.panels[i].slab.balcony
                strip.check_bars(
                    sheet, mesh, provided, strip.h - depth, MAIN_SPACING, outdoors, _OVER_SUPPORT
                )
                passes = all(
                    work.strips[n].h >= depth + mesh.diameter / 2 + work.cover for n in other.panels
                )
                if (room := within + passes * other.depth * MM_PER_M) < bond.result:
                    demand = reduced_anchorage.explain(
                        u=min(band.needed / provided, 1.0), l_b=bond.result
                    )
                    sheet.add(
                        sections.ANCHORAGE,
                        demand,
                        given(_ANCHORED, "a+b", room + leg, "mm"),
                        steps=(bond,),
                    )
        for i, least in band.least:
            strip, provided = work.strips[i], per_metre(mesh) + self.mesh_area(i, support.angle)
            if least.unit == "Nmm":
                strength = strip.strength(provided, strip.h - depth)
                work.sheets[i].add(
                    sections.HOGGING,
                    least,
                    strength,
                    combination=GRAVITY.name,
                    location=_OVER_SUPPORT,
                )
            else:
                strip.check_least(work.sheets[i], least, provided, _OVER_SUPPORT)
        half, across = support.half_width, (-support.half_length, support.half_length)
        zone = rectangle(
            support.centre, support.angle, (-half - band.reach[0], half + band.reach[1]), across
        )
        work.layers.append(
            Layer(
                owner,
                "support",
                mesh,
                support.angle,
                zone,
                depth,
                leg,
                edge_leg,
                over=(support.centre[0], support.centre[1]),
            )
        )
        for sign, side, reach, ties in zip(
            (-1, 1), support.sides, band.reach, band.ties, strict=True
        ):
            if ties:
                along = (sign * half, sign * (half + min(reach, side.depth)))
                zone = rectangle(support.centre, support.angle, along, side.extent)
                turned = support.angle + 90
                work.layers.append(
                    Layer(
                        work.floor.panels[side.solid[0]].index,
                        "distribution",
                        ties,
                        turned,
                        zone,
                        self.level(turned),
                    )
                )

    def heaviest(self, panel: int) -> tuple[Mesh | None, Mesh | None]:
        own = axes(self.work.floor.panels[panel].angle)
        x, y = (
            max(
                (b.mesh for b in self._beside[panel] if abs(axis @ axes(b.support.angle)[0]) > 0.7),
                key=per_metre,
                default=None,
            )
            for axis in own
        )
        return x, y
