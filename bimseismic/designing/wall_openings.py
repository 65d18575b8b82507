"""What openings leave of a wall: the piers beside them, and the spandrels over and under them."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import product

import numpy as np

from bimseismic.analysis.forces import MX, MY, VX, VY, N
from bimseismic.analysis.wall_parts import Part, holes, piers, spandrels
from bimseismic.codes import wall_details
from bimseismic.codes.ductile import coupling as coupling_rules
from bimseismic.codes.ts500 import bending
from bimseismic.codes.ts500 import shear as ts500
from bimseismic.designing import records
from bimseismic.designing.context import mm
from bimseismic.designing.interaction import Actions
from bimseismic.designing.records import Rule, Sheet
from bimseismic.designing.results import BarGroup, Mesh, Spandrel
from bimseismic.designing.ties import BAR_DIAMETERS
from bimseismic.designing.wall_actions import LoadedWall
from bimseismic.designing.wall_bars import mesh_ratio
from bimseismic.designing.wall_geometry import outline_of
from bimseismic.designing.wall_layout import Layout
from bimseismic.mechanics.section import Surface
from bimseismic.model.check import Step, given
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text

_SMALLER = Text(
    "Make the opening smaller or move it, or thicken the wall.",
    "Boşluğu küçültün, yerini değiştirin veya perdeyi kalınlaştırın.",
)
TRIMMING = Rule(
    "wall.opening_steel", Text("Bars round an opening", "Boşluk çevresi donatısı"), _SMALLER
)
_PIER = Rule(
    "wall.pier_strength",
    Text("Pier beside an opening: axial force with bending", "Boşluk yanındaki perde parçasında eksenel kuvvet ve eğilme"),
    _SMALLER,
)  # fmt: skip
_BENDING = Rule(
    "wall.lintel_bending", Text("Bending over or under an opening", "Boşluk üstünde veya altında eğilme"), _SMALLER
)  # fmt: skip
_SHEAR = Rule(
    "wall.lintel_shear", Text("Shear over or under an opening", "Boşluk üstünde veya altında kesme"), _SMALLER
)  # fmt: skip
_MOMENT = Text("Design moment", "Tasarım momenti")
_STIRRUPS = tuple(
    Mesh(*pair) for pair in ((10, 150), (12, 150), (10, 100), (12, 100), (14, 100), (14, 70))
)


class Pier:
    """With the forces of its own elements, on its own concrete and bars."""

    def __init__(self, section: LoadedWall, index: int, part: Part) -> None:
        self.section, self.leg = section, section.legs[index]
        self.span = (mm(part.left) - self.leg.length / 2, mm(part.right) - self.leg.length / 2)
        whole = self.leg.rectangle(*self.span)
        shape = whole.intersection(section.plan.walls)
        shape = shape if shape.area > 0.2 * whole.area else whole
        self.area = float(shape.area)
        self.outline = tuple(self.leg.own(point) for point in outline_of(shape))
        self.forces = section.context.forces(part.name)
        total = self.forces.static + section.magnifier(self.leg.axis) * self.forces.earthquake
        n, mx, my = (total[..., each].T.ravel() for each in (N, MX, MY))
        shift = self.leg.own(shape.centroid.coords[0])[0] - sum(self.span) / 2
        if section.soil:
            soil = np.tile(section.soil.vertical, 2) * self.area / self.leg.thickness
            mx = np.abs(mx) + soil
        self.actions = Actions(n, mx, my - n * shift)
        self.shears = np.abs(total[..., VX]).max(axis=1)

    def surface(self, layout: Layout) -> Surface:
        bars = layout.within(self.leg, self.span) or [(sum(self.span) / 2, 0.0, 1)]
        return self.section.context.surface(self.outline, tuple(bars))

    def check(self, sheet: Sheet, layout: Layout) -> None:
        surface = self.surface(layout)
        _, row = self.actions.worst(surface)
        sheet.add(
            _PIER,
            *self.actions.sides(surface, row),
            steps=(records.axial_force(self.actions.n[row]),),
            combination=self.section.context.combination(row % len(self.shears)),
        )


def _analysed(section: LoadedWall, parts: list[Part]) -> list[Part]:
    return [part for part in parts if part.name in section.context.analysis.forces.rows]


def piers_of(section: LoadedWall, index: int) -> list[Pier]:
    parts = piers(section.walls[index], section.storey_height / 1e3)
    return [Pier(section, index, part) for part in _analysed(section, parts)]


class _Spandrel:
    """As a beam. `web` is the vertical and the horizontal mesh; stirrups replace the first."""

    def __init__(
        self, section: LoadedWall, index: int, part: Part, inset: float, web: tuple[Mesh, Mesh]
    ) -> None:
        self.context = context = section.context
        leg, height, self.inset, self.web = (
            section.legs[index],
            section.storey_height / 1e3,
            inset,
            web,
        )
        self.b_w, self.h, self.l_n = (
            leg.thickness,
            mm(part.high - part.low),
            mm(part.right - part.left),
        )
        self.place = (mm(part.left) - leg.length / 2, mm(part.right) - leg.length / 2, mm(part.low), mm(part.high))  # fmt: skip
        self.d = max(self.h - inset - 25, self.h / 2)
        forces, factor = context.forces(part.name), section.magnifier(leg.axis)
        total = np.abs(forces.static + factor * forces.earthquake)
        self.moment, self.bent_by = context.peak(total[..., MX])
        analysed, self.sheared_by = context.analysed_shear(
            forces.static[..., VY], factor * forces.earthquake[..., VY], context.rules.overstrength
        )
        gravity = records.shear_force(context.peak(total[..., VY], context.static)[0])
        self.shear = records.higher(context.rules.magnified_shear(analysed).value, gravity)
        coupling = context.rules.coupling_beams.yielding if section.yielding(leg.axis) else None
        openings = holes(section.walls[index], height)
        number = next(i for i, hole in enumerate(openings) if hole.along == part.left)
        self.large, self.diagonal_clause = section.is_large(index, number), ""
        if not self.large:  # it needs only the steel that the opening cuts
            self.moment, self.shear = 0.0, records.shear_force(0.0)
        elif coupling and coupling.needs_diagonals(
            l_n=self.l_n, h=self.h, V_d=analysed.total, b_w=self.b_w, d=self.d, f_ctd=context.strengths.f_ctd
        ):  # fmt: skip
            # The diagonals yield, and so take the shear as analysed, and its moment.
            self.diagonal_clause = coupling.coupling_clause
            self.shear = records.higher(records.shear_force(analysed.total), gravity)
        # A door cuts no steel that could be replaced: its piers have end zones instead.
        hole = openings[number]
        cut = mm(hole.height) if hole.sill and hole.sill + hole.height < height else 0.0
        self.least = wall_details.trimming_steel.explain(
            rho=mesh_ratio(web[1], self.b_w), b_w=self.b_w, l_o=cut
        )

    def _bending(self, bars: BarGroup, diagonals: BarGroup) -> tuple[Step, ...]:
        """A deep spandrel's lever arm is that of its span. Diagonals add their level part."""
        sin = wall_details.bundle_slope(h=self.h, l_n=self.l_n)
        level = (
            diagonals.area
            * math.sqrt(1 - sin**2)
            * max(self.h - 2 * wall_details.BUNDLE_EDGE, 0)
            / self.h
        )
        bent = bending.BentSection(self.b_w, min(self.d, self.l_n), bars.area + level)
        return bending.moment_of_resistance(bent, self.context.strengths)

    def _shear(self, stirrups: Mesh, diagonals: BarGroup) -> Step:
        f_yd, A_sw = self.context.strengths.f_yd, 2 * bar_area(stirrups.diameter)
        if not self.diagonal_clause:
            return ts500.shear_strength.explain(
                V_c=0, A_sw=A_sw, s=stirrups.spacing, f_ywd=f_yd, d=self.d
            )
        sin = wall_details.bundle_slope(h=self.h, l_n=self.l_n)
        step = coupling_rules.diagonal_strength.explain(
            A_sd=diagonals.area, f_yd=f_yd, sin_gamma=sin
        )
        return replace(step, clause=self.diagonal_clause)

    def chosen(self) -> Spandrel:
        room, diagonals = self.b_w - 2 * self.inset - 2 * BAR_DIAMETERS[-1], BarGroup()
        fine = [m for m in _STIRRUPS if m.spacing <= max(self.d / 2, _STIRRUPS[-1].spacing)]
        fine = [
            m for m in fine if mesh_ratio(m, self.b_w) >= mesh_ratio(self.web[0], self.b_w)
        ] or fine[-1:]
        if self.diagonal_clause:
            # The two bundles pass each other, each with two bars across the wall.
            bundles = [
                BarGroup(n, phi)
                for n in (4, 6)
                for phi in BAR_DIAMETERS
                if 4 * phi + 75 <= room + 25
            ]
            bundles = sorted(bundles or [BarGroup(4, BAR_DIAMETERS[0])], key=lambda bars: bars.area)
            strong = (b for b in bundles if self._shear(fine[0], b).result >= self.shear.result)
            diagonals, fine = next(strong, bundles[-1]), fine[:1]
        groups = [
            BarGroup(count, phi)
            for count, phi in product(range(2, 9), BAR_DIAMETERS[1:])
            if count == 2 or count * phi + (count - 1) * 1.5 * phi <= room
        ]
        groups.sort(key=lambda bars: bars.area + 40 * bars.count)
        enough = (
            bars for bars in groups
            if bars.area >= self.least.result and self._bending(bars, diagonals)[-1].result >= self.moment
        )  # fmt: skip
        hooped = (m for m in fine if self._shear(m, diagonals).result >= self.shear.result)
        return Spandrel(*self.place, next(enough, groups[-1]), next(hooped, fine[-1]), diagonals)

    def check(self, sheet: Sheet, own: Spandrel) -> None:
        sheet.add(TRIMMING, self.least, records.area(own.bars.area))
        if not self.large:
            return
        *steps, resistance = self._bending(own.bars, own.diagonals)
        demand = given(_MOMENT, "M_d", self.moment, "Nmm")
        sheet.add(_BENDING, demand, resistance, steps=tuple(steps), combination=self.bent_by)
        rules, f_ck = self.context.rules.coupling_beams, self.context.strengths.f_ck
        limit = rules.shear_limit(b_w=self.b_w, d=self.d, f_ck=f_ck)
        strength = records.lower(self._shear(own.stirrups, own.diagonals), limit)
        sheet.add(_SHEAR, self.shear, strength, combination=self.sheared_by)


def design_spandrels(
    sheet: Sheet, section: LoadedWall, index: int, inset: float, web: tuple[Mesh, Mesh]
) -> tuple[Spandrel, ...]:
    wall, found = section.walls[index], []
    kept = section.context.given.walls.get(wall.name)
    for part in _analysed(section, spandrels(wall, section.storey_height / 1e3)):
        spandrel = _Spandrel(section, index, part, inset, web)
        own = spandrel.chosen()
        same = (
            k for k in (kept.spandrels if kept else ()) if (k.left, k.low) == (own.left, own.low)
        )
        found.append(next(same, own))
        spandrel.check(sheet, found[-1])
    return tuple(found)
