"""What openings leave of a wall: the piers beside them, and the spandrels over and under them."""

from __future__ import annotations

from itertools import product

import numpy as np

from bimseismic.analysis.forces import MX, MY, VX, VY, N
from bimseismic.analysis.wall_parts import Part, holes, piers, spandrels
from bimseismic.codes import wall_details
from bimseismic.codes.ts500 import bending
from bimseismic.codes.ts500 import shear as ts500
from bimseismic.designing import records
from bimseismic.designing.context import mm
from bimseismic.designing.interaction import Actions
from bimseismic.designing.records import Gap, Rule, Sheet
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
_DIAGONALS = Text(
    "The wall over an opening is a coupling beam that needs diagonal bars, which are designed only for beams. Model the wall as two walls and a beam.",
    "Boşluğun üstündeki parça, çapraz donatı gerektiren bir bağ kirişidir; çapraz donatı yalnız kirişlerde hesaplanır. Perdeyi iki perde ve bir kiriş olarak modelleyin.",
)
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


def design_spandrels(
    sheet: Sheet, section: LoadedWall, index: int, inset: float, web: tuple[Mesh, Mesh]
) -> tuple[Spandrel, ...]:
    """As beams. `web` is the vertical and the horizontal mesh; stirrups replace the first."""
    context, wall, leg = section.context, section.walls[index], section.legs[index]
    s, rules, b_w, found = context.strengths, context.rules.coupling_beams, leg.thickness, []
    height = section.storey_height / 1e3
    kept = context.given.walls.get(wall.name)
    for part in _analysed(section, spandrels(wall, height)):
        hole = next(hole for hole in holes(wall, height) if hole.along == part.left)
        h, l_n = mm(part.high - part.low), mm(part.right - part.left)
        d = max(h - inset - 25, h / 2)
        forces, factor = context.forces(part.name), section.magnifier(leg.axis)
        moment, bent_by = context.peak(np.abs(forces.static + factor * forces.earthquake)[..., MX])
        analysed, combination = context.analysed_shear(
            forces.static[..., VY], factor * forces.earthquake[..., VY], context.rules.overstrength
        )
        gravity, _ = context.peak(np.abs(forces.static[..., VY]), context.static)
        shear = records.higher(
            context.rules.magnified_shear(analysed).value, records.shear_force(gravity)
        )
        # A door cuts no steel that could be replaced: its piers have end zones instead.
        cut = mm(hole.height) if hole.sill and hole.sill + hole.height < height else 0.0
        least = wall_details.trimming_steel.explain(rho=mesh_ratio(web[1], b_w), b_w=b_w, l_o=cut)
        # A deep spandrel's lever arm is that of its span, not of its depth.
        arm = min(d, l_n)

        def strength(bars: BarGroup, arm: float = arm) -> tuple[Step, ...]:
            return bending.moment_of_resistance(bending.BentSection(b_w, arm, bars.area), s)

        room = b_w - 2 * inset - 2 * BAR_DIAMETERS[-1]
        groups = [
            BarGroup(count, phi)
            for count, phi in product(range(2, 9), BAR_DIAMETERS[1:])
            if count == 2 or count * phi + (count - 1) * 1.5 * phi <= room
        ]
        groups.sort(key=lambda bars: bars.area + 40 * bars.count)
        enough = (g for g in groups if g.area >= least.result and strength(g)[-1].result >= moment)
        bars = next(enough, groups[-1])

        def shear_strength(mesh: Mesh, d: float = d) -> Step:
            A_sw = 2 * bar_area(mesh.diameter)
            return ts500.shear_strength.explain(V_c=0, A_sw=A_sw, s=mesh.spacing, f_ywd=s.f_yd, d=d)

        fine = [m for m in _STIRRUPS if m.spacing <= max(d / 2, _STIRRUPS[-1].spacing)]
        fine = [m for m in fine if mesh_ratio(m, b_w) >= mesh_ratio(web[0], b_w)] or fine[-1:]
        stirrups = next((m for m in fine if shear_strength(m).result >= shear.result), fine[-1])
        left, right = mm(part.left) - leg.length / 2, mm(part.right) - leg.length / 2
        own = Spandrel(left, right, mm(part.low), mm(part.high), bars, stirrups)
        own = next(
            (k for k in (kept.spandrels if kept else ()) if (k.left, k.low) == (left, own.low)), own
        )
        found.append(own)

        *steps, resistance = strength(own.bars)
        demand = given(_MOMENT, "M_d", moment, "Nmm")
        sheet.add(_BENDING, demand, resistance, steps=tuple(steps), combination=bent_by)
        sheet.add(TRIMMING, least, records.area(own.bars.area))
        limit = rules.shear_limit(b_w=b_w, d=d, f_ck=s.f_ck)
        sheet.add(
            _SHEAR,
            shear,
            records.lower(shear_strength(own.stirrups), limit),
            combination=combination,
        )
        coupling = rules.yielding if section.yielding(leg.axis) else None
        if coupling and coupling.needs_diagonals(
            l_n=l_n, h=h, V_d=analysed.total, b_w=b_w, d=d, f_ctd=s.f_ctd
        ):
            title = Text("Diagonal bars over an opening", "Boşluk üstünde çapraz donatı")
            gap = Gap("wall.lintel_diagonals", title, coupling.coupling_clause, _DIAGONALS)
            sheet.leave_out(gap, withhold=(_SHEAR, _BENDING))
    return tuple(found)
