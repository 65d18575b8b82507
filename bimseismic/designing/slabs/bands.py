"""Top bars: across every beam and wall, over a flat slab's columns, and as a mesh where needed.

Each point's hogging belongs to the nearest support whose bars run its way, and those bars reach
past the last such point. What no support's bars cover takes a mesh over the whole panel.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np

from bimseismic.analysis.ribs import axes
from bimseismic.codes import slab_rules
from bimseismic.codes.ts500 import slabs
from bimseismic.codes.ts500.anchorage import cut_off_extension
from bimseismic.designing.results import Mesh
from bimseismic.designing.slabs import sections
from bimseismic.designing.slabs.results import per_metre
from bimseismic.designing.slabs.sections import DISTRIBUTION_SPACING
from bimseismic.designing.slabs.supports import Support, is_parallel
from bimseismic.designing.slabs.work import Work
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.model.check import Step
from bimseismic.model.units import MM_PER_M

_LIGHTEST = per_metre(Mesh(8, DISTRIBUTION_SPACING))
_PAST_THE_EDGE = 0.25  # m: enough to reach the edge of any lip of slab


@dataclass(eq=False)
class Band:
    """The bars over one support. Pairs are behind it and ahead of it."""

    support: Support
    mesh: Mesh
    reach: list[float]  # m, from its faces
    working: list[float]  # m: as far as they are anchored beyond
    needed: float  # mm²/m for bending, with any mesh
    least: list[tuple[int, Step]] = field(default_factory=list)
    ties: list[Mesh | None] = field(default_factory=lambda: [None, None])


def rounded(length: float, step: float) -> float:
    return step * math.ceil(length / step - 1e-6)


class Bands:
    """`thickest` is the diameter that the two layers' depths allow for."""

    def __init__(self, work: Work, supports: list[Support], thickest: int) -> None:
        self.work, self.supports, self.thickest = work, supports, thickest
        self.samples, panels, strips = work.moments.samples, work.floor.panels, work.strips
        self._h = np.array([strip.h for strip in strips])[self.samples.panel]
        self._f_cd = np.array([strip.strengths.f_cd for strip in strips])[self.samples.panel]
        self._plain = np.array([strip.plain for strip in strips])[self.samples.panel]
        self.solid = [i for i, panel in enumerate(panels) if not panel.ribs]
        self._square: dict[float, tuple[Floats, Floats]] = {}
        self.meshes: dict[int, list[Mesh]] = {}
        for i in self.solid:
            if panels[i].kind == "flat":
                least = strips[i].choose(strips[i].least(slabs.TWO_WAY_RATIO).result)
                self.meshes[i] = [work.given[i].top or least] * 2
        for _ in range(5):
            self._choose()
            if not self._raise_meshes():
                break
        else:
            self._choose()

    def _choose(self) -> None:
        self.bands = [band for support in self.supports if (band := self._band(support))]
        self._beside: list[list[Band]] = [[] for _ in self.work.strips]
        for band in self.bands:
            for panel in band.support.panels:
                self._beside[panel].append(band)
        for band in self.bands:
            self._tie(band)

    def level(self, angle: float) -> float:
        """Bars that run nearer to x lie outermost."""
        inner = (angle + 45) % 180 >= 90
        return self.work.cover + self.thickest * (0.5 + inner)

    def _needed(self, index: Ints, angle: float) -> tuple[Floats, Floats]:
        """The hogging moments along the angle, and the steel for those that need any."""
        if angle % 90:
            return self._steel(index, angle)
        if angle % 180 not in self._square:
            self._square[angle % 180] = self._steel(np.arange(len(self._h)), angle)
        moments, areas = self._square[angle % 180]
        return moments[index], areas[index]

    def _steel(self, index: Ints, angle: float) -> tuple[Floats, Floats]:
        moments = self.work.moments.moments(index, angle)[2]
        f_yd = self.work.strips[0].strengths.f_yd
        areas = slabs.steel_for(
            moments * 1e6, self._h[index] - self.level(angle), self._f_cd[index], f_yd
        )
        return moments, areas * (moments > self._plain[index])

    def mesh_area(self, panel: int, angle: float) -> float:
        if panel not in self.meshes:
            return 0.0
        own, areas = self.work.floor.panels[panel].angle, [per_metre(m) for m in self.meshes[panel]]
        along = [areas[axis] for axis in (0, 1) if is_parallel(angle, own + 90 * axis)]
        return along[0] if along else min(areas)

    def _base(self, index: Ints, angle: float) -> Floats:
        if not self.meshes:
            return np.zeros(len(index))
        by_panel = [self.mesh_area(i, angle) for i in range(len(self.work.strips))]
        found: Floats = np.array(by_panel)[self.samples.panel[index]]
        return found

    def _least(self, support: Support) -> list[tuple[int, Step, float]]:
        """By panel, each rule's step and the steel that it asks for."""
        work, found = self.work, []
        for side in support.sides:
            for i in side.solid:
                panel, strip = work.floor.panels[i], work.strips[i]
                if panel.kind == "flat":
                    continue
                along = abs(axes(panel.angle)[panel.main] @ axes(support.angle)[0]) > 0.7
                one_way = panel.kind != "two_way" and along
                ratio = (
                    slabs.one_way_ratio(strip.strengths.plain_bars)
                    if one_way
                    else slabs.TWO_WAY_RATIO
                )
                steps = [strip.least(ratio)]
                if panel.kind == "one_way":
                    main = per_metre(work.bottom[i][panel.main])
                    steps.append(slabs.share_of_main.explain(k=0.5 if along else 0.6, A_s=main))
                found += [(i, step, step.result) for step in steps]
                if panel.kind != "cantilever":
                    own = side.index[self.samples.panel[side.index] == i]
                    span = work.moments.moments(own, support.angle)[0].max(initial=0.0)
                    held = support.wall and not all(each.panels for each in support.sides)
                    edge = slabs.edge_moment.explain(k=1.0 if held else 0.5, M_span=span * 1e6)
                    found.append(
                        (
                            i,
                            edge,
                            float(
                                strip.needed(edge.result / 1e6, strip.h - self.level(support.angle))
                            ),
                        )
                    )
        return found

    def _band(self, support: Support) -> Band | None:
        work, angle = self.work, support.angle
        panels = [i for side in support.sides for i in side.solid]
        if not panels:
            return None
        strip = min((work.strips[i] for i in panels), key=lambda each: each.h)
        least = self._least(support)
        extra = max((area - self.mesh_area(i, angle) for i, _, area in least), default=0.0)
        # An edge's nominal moment and a column's are bending too, though the plate lacks them.
        needed = max((area for _, step, area in least if step.unit == "Nmm"), default=0.0)
        if support.transfer:
            wanted = float(strip.needed(support.transfer, strip.h - self.level(angle)))
            extra = max(extra, wanted - min(self.mesh_area(i, angle) for i in panels))
            needed = max(needed, wanted)
        furthest = []
        for side in support.sides:
            areas = self._needed(side.index, angle)[1]
            short = (areas - self._base(side.index, angle)) * side.owned
            extra, needed = (
                max(extra, short.max(initial=0.0)),
                max(needed, (areas * side.owned).max(initial=0.0)),
            )
            wants = (short > 0) & ~(side.tied & (areas <= _LIGHTEST))
            furthest.append(float(side.distance[wants].max(initial=0.0)))
        if extra <= 0:
            return None
        owns = [
            top
            for i in panels
            if work.floor.panels[i].kind != "flat" and (top := work.given[i].top)
        ]
        outdoors = any(work.floor.panels[i].slab.balcony for i in panels)
        cap = strip.uncracked(strip.h - self.level(angle), outdoors)
        mesh = max(owns, key=per_metre) if owns else strip.choose(extra, cap=cap)
        bond = strip.bond(mesh.diameter, True).result / MM_PER_M
        past = cut_off_extension(d=strip.h - self.level(angle), phi=mesh.diameter) / MM_PER_M
        reach, working = [], []
        for side, other, far in zip(support.sides, support.sides[::-1], furthest, strict=True):
            wanted = rounded(max(far + past, side.nominal, bond, other.overhang), 0.1)
            through = wanted >= side.depth or side.overhang > 0
            if not side.panels:
                wanted = _PAST_THE_EDGE
            elif through:
                wanted = rounded(side.depth + max(bond, _PAST_THE_EDGE), 0.1)
            reach.append(wanted)
            working.append(wanted - past + 1e-6)
        return Band(support, mesh, reach, working, needed, [(i, step) for i, step, _ in least])

    def _tie(self, band: Band) -> None:
        """Distribution bars, which also take the hogging along the support."""
        support = band.support
        for n, side in enumerate(support.sides):
            if support.column or not side.solid or all(i in self.meshes for i in side.solid):
                continue
            index = side.index[side.distance <= band.reach[n]]
            areas = self._needed(index, support.angle + 90)[1]
            open_ = areas > self._base(index, support.angle + 90) + self._added(
                index, support.angle + 90, False
            )
            wanted = max(
                areas[open_].max(initial=0.0), sections.DISTRIBUTION_SHARE * per_metre(band.mesh)
            )
            band.ties[n] = self.work.strips[side.solid[0]].choose(wanted, DISTRIBUTION_SPACING)

    def _added(self, index: Ints, angle: float, ties: bool = True) -> Floats:
        """The steel of the heaviest band that works at each point along the angle."""
        areas, panels = np.zeros(len(self._h)), np.unique(self.samples.panel[index]).tolist()
        for band in (band for panel in panels for band in self._beside[panel]):
            support = band.support
            main, cross = is_parallel(support.angle, angle), is_parallel(support.angle + 90, angle)
            for n, side in enumerate(support.sides):
                if main or (cross and ties and band.ties[n]):
                    covered = side.index[side.distance <= (band.working if main else band.reach)[n]]
                    areas[covered] = np.maximum(
                        areas[covered], per_metre(band.mesh if main else band.ties[n])
                    )
        found: Floats = areas[index]
        return found

    def usage(self, panel: int) -> tuple[Floats, Floats, Floats, Floats]:
        """At each point, in the axes that serve it best: usage, moment, steel, and the bars' angle."""
        index = self.samples.of_panel[panel]
        frames = [self.work.floor.panels[panel].angle]
        for band in self._beside[panel]:
            angle = band.support.angle
            if not any(is_parallel(2 * angle, 2 * f) for f in frames):
                frames.append(angle)
        best = np.full((4, len(index)), np.inf)
        for frame in frames:
            worst = np.full((4, len(index)), -1.0)
            for angle in (frame, frame + 90):
                moments, needed = self._needed(index, angle)
                areas = self._base(index, angle) + self._added(index, angle)
                own = np.array(
                    [needed / np.maximum(areas, 1e-3), moments, areas, np.full(len(index), angle)]
                )
                worst = np.where(own[0] > worst[0], own, worst)
            best = np.where(worst[0] < best[0], worst, best)
        return best[0], best[1], best[2], best[3]

    def over_columns(self, panel: int) -> tuple[float, float]:
        x, y = (
            self.mesh_area(panel, angle)
            + max(
                (
                    per_metre(b.mesh)
                    for b in self._beside[panel]
                    if b.support.head is not None and is_parallel(b.support.angle, angle)
                ),
                default=0.0,
            )
            for angle in (0.0, 90.0)
        )
        return x, y

    def _raise_meshes(self) -> bool:
        work, raised = self.work, False
        for i in self.solid:
            panel, strip = work.floor.panels[i], work.strips[i]
            usage, _, areas, _ = self.usage(i)
            # Under a band that is itself too light, a mesh would only hide the fault.
            bare = self.samples.of_panel[i][
                (usage > 1 + 1e-9) & ((areas == 0) | (work.given[i].top is None))
            ]
            if (not len(bare) and panel.kind != "flat") or (work.given[i].top and i in self.meshes):
                continue
            meshes = []
            for axis, over in enumerate(self.over_columns(i)):
                angle = panel.angle + 90 * axis
                short = self._needed(bare, angle)[1] - self._added(bare, angle, False)
                wanted = max(
                    short.max(initial=0.0),
                    self.mesh_area(i, angle),
                    strip.least(slabs.TWO_WAY_RATIO).result,
                    slab_rules.THROUGH_TOP * over,
                )
                cap = strip.uncracked(strip.h - self.level(angle), panel.slab.balcony)
                meshes.append(work.given[i].top or strip.choose(wanted, cap=cap))
            raised |= meshes != self.meshes.get(i)
            self.meshes[i] = meshes
        return raised
