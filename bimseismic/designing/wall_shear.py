"""A wall's shear, leg by leg: in its plane, at the construction joint and across it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from bimseismic.analysis.forces import MX, MY, VX, VY, N
from bimseismic.codes import wall_details
from bimseismic.codes.member_rules import DesignShear
from bimseismic.codes.ts500 import shear as ts500
from bimseismic.codes.ts500.bending import BentSection, moment_of_resistance
from bimseismic.designing import records
from bimseismic.designing.interaction import sense_strengths
from bimseismic.designing.records import Rule, Sheet
from bimseismic.designing.results import Mesh, Zone
from bimseismic.designing.wall_actions import LoadedWall
from bimseismic.designing.wall_bars import mesh_ratio, meshes
from bimseismic.designing.wall_checks import MORE_WALL, THICKEN, web_ratio
from bimseismic.designing.wall_layout import Layout, steel_of
from bimseismic.designing.wall_openings import Pier
from bimseismic.model.check import Step, given
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text

_SHEAR = Rule("wall.shear", Text("Shear strength", "Kesme dayanımı"), MORE_WALL)
_CRUSHING = Rule(
    "wall.shear_limit", Text("Upper limit of shear", "Kesme kuvveti üst sınırı"), MORE_WALL
)
_SLIDING = Rule(
    "wall.sliding", Text("Sliding at the construction joint", "İş derzinde kayma"), MORE_WALL
)
_ACROSS = Rule("wall.shear_across", Text("Shear across the wall", "Düzlem dışı kesme"), THICKEN)
_SOIL = Rule(
    "wall.soil_bending",
    Text("Horizontal bending under the soil", "Zemin basıncı altında yatay eğilme"),
    THICKEN,
)
_THRUST = Text(
    "Share of the seismic earth pressure on the walls across it",
    "Dik perdelere gelen deprem zemin basıncından aldığı pay",
)
_WITH_THRUST = Text(
    "Design shear, with the soil's", "Zemin itkisiyle birlikte tasarım kesme kuvveti"
)
_FROM_ABOVE = Text(
    "Design shear of the shear walls that stand on it", "Üstüne oturan perdelerin tasarım kesme kuvveti"
)  # fmt: skip
_PIER = Text(
    "A pier's part of the design shear", "Tasarım kesme kuvvetinin perde parçasına düşen payı"
)
_IN_A_PIER = Text("pier", "perde parçası")


@dataclass(frozen=True)
class LegShear:
    shear: DesignShear
    combination: str
    analysed: float

    @property
    def value(self) -> float:
        return self.shear.value.result


def _at_yield(
    section: LoadedWall, index: int, layouts: Mapping[LoadedWall, Layout]
) -> tuple[float, float]:
    """The base's strength and moment along a leg, in the sense in which their ratio is larger."""
    base = section.base
    x, y = base.seen_from(section, section.legs[index].direction)
    forces = base.total[section.context.seismic, 0]
    moments, n = forces[:, MY] * x - forces[:, MX] * y, forces[:, N]
    strengths = sense_strengths(
        base.surface(layouts[base]), np.linspace(n.min(), n.max(), 9), (x, y)
    )
    pairs = [
        (float(strength.max()), max(float((sense * moments).max()), 1.0))
        for sense, strength in zip((1, -1), strengths, strict=True)
    ]
    # Where gravity all but cancels one sense's moment, that sense does not yield first.
    floor = max(moment for _, moment in pairs) / 2
    return max(((r, max(d, floor)) for r, d in pairs), key=lambda pair: pair[0] / pair[1])


def design_shear(
    section: LoadedWall,
    index: int,
    layouts: Mapping[LoadedWall, Layout],
    known: Mapping[str, LegShear],
) -> LegShear:
    """`known` holds, by wall, the shears of its base and of the shear walls that stand on it."""
    context, base, wall = section.context, section.base, section.walls[index]
    axis, forces = section.legs[index].axis, context.forces(wall.name)
    yielding = section.yielding(axis)
    factor = (
        yielding.magnification(coupled=base.coupled) if yielding else context.rules.overstrength
    )
    analysed, combination = context.analysed_shear(
        forces.static[..., VX], section.magnifier(axis) * forces.earthquake[..., VX], factor
    )
    if yielding:
        M_rt, M_dt = _at_yield(section, index, layouts)
        under = max(base.walls, key=lambda other: other.footprint.intersection(wall.footprint).area)
        V_base = 0.0 if section is base else known[under.name].value
        shear = yielding.design_shear(
            analysed, M_rt=M_rt, M_dt=M_dt, V_base=V_base, coupled=base.coupled
        )
    else:
        shear = section.rules.design_shear(analysed)
    shear = replace(shear, steps=section.height_steps(axis) + shear.steps)
    if section.outer:
        upper = (a for a in section.above if a.base is not base and not a.outer)
        names = [w.name for a in upper for w in a.walls if w.below == (wall.name,)]
        if (carried := sum(known[name].value for name in names)) > shear.value.result:
            shear = DesignShear((), given(_FROM_ABOVE, "V_e", carried, "N"))
    if section.soil:
        values = {"V_w": shear.value.result, "V_H": section.soil.thrust}
        total = Step(_WITH_THRUST, shear.value.clause, "V_e", "{V_w} + {V_H}", values, sum(values.values()), "N")  # fmt: skip
        own = replace(shear.value, symbol="V_w")
        shear = DesignShear((*shear.steps, own, given(_THRUST, "V_H", values["V_H"], "N")), total)
    gravity, static_combination = context.peak(np.abs(forces.static[..., VX]), context.static)
    if gravity > shear.value.result:
        return LegShear(DesignShear((), records.shear_force(gravity)), static_combination, gravity)
    return LegShear(shear, combination, analysed.total)


def _webs(
    section: LoadedWall, index: int, own: LegShear, piers: Sequence[Pier]
) -> list[tuple[Step, float, Text | None]]:
    """The shear and the area of the leg's net web, and of each pier."""
    leg = section.legs[index]
    found: list[tuple[Step, float, Text | None]] = [
        (own.shear.value, leg.net_length * leg.thickness, None)
    ]
    largest = [float(pier.shears.max()) for pier in piers]
    for pier, shear in zip(piers, largest, strict=True):
        values = {"V_e": own.value, "V_i": shear, "V_t": max(sum(largest), 1.0)}
        part = own.value * shear / values["V_t"]
        formula = "max({V_i}, {V_e} * {V_i} / {V_t})"
        step = Step(_PIER, own.shear.value.clause, "V_ei", formula, values, max(shear, part), "N")
        found.append((step, (pier.span[1] - pier.span[0]) * leg.thickness, _IN_A_PIER))
    return found


def _soil_strength(section: LoadedWall, mesh: Mesh, shear: float) -> tuple[Step, ...]:
    """Of a metre of the horizontal bars, with the steel that the shear in its plane leaves."""
    leg, s = section.legs[0], section.context.strengths
    area, ratio = leg.net_length * leg.thickness, mesh_ratio(mesh, leg.thickness)
    bare, full = (section.rules.shear_strength(s, A_ch=area, rho_sh=r).result for r in (0.0, ratio))
    A_0 = 1e3 * bar_area(mesh.diameter) / mesh.spacing
    used = max(shear - bare, 0.0) / (full - bare)
    steel = wall_details.spare_steel.explain(A_0=A_0, T=used * A_0 * s.f_yd, f_yd=s.f_yd)
    d = leg.thickness - section.context.cover - mesh.diameter / 2
    return (steel, *moment_of_resistance(BentSection(1000, d, steel.result), s))


def horizontal_mesh(section: LoadedWall, index: int, own: LegShear, piers: Sequence[Pier]) -> Mesh:
    s, thickness = section.context.strengths, section.legs[index].thickness
    webs = _webs(section, index, own, piers)

    def suffices(mesh: Mesh) -> bool:
        ratio = mesh_ratio(mesh, thickness)
        if any(
            section.rules.shear_strength(s, A_ch=area, rho_sh=ratio).result < shear.result
            for shear, area, _ in webs
        ):
            return False
        soil = section.soil
        return not soil or (
            _soil_strength(section, mesh, own.value)[-1].result >= 1e3 * soil.horizontal.max()
        )

    options = meshes(section, index, "horizontal")
    return next(filter(suffices, options), options[-1])


def sliding_strength(section: LoadedWall, index: int, steel: float) -> Step:
    leg = section.legs[index]
    area = leg.net_length * leg.thickness
    return section.rules.sliding_strength(section.context.strengths, A_c=area, A_s=steel)


def crossing_steel(section: LoadedWall, index: int, layout: Layout) -> float:
    leg = section.legs[index]
    return steel_of(layout.within(leg, (-leg.length / 2, leg.length / 2)))


def check_shear(
    sheet: Sheet,
    section: LoadedWall,
    index: int,
    layout: Layout,
    horizontal: Mesh,
    own: LegShear,
    piers: Sequence[Pier],
) -> None:
    s, rules, combination = section.context.strengths, section.rules, own.combination
    ratio = web_ratio(horizontal, section.legs[index].thickness, "rho_sh")
    for shear, area, place in _webs(section, index, own, piers):
        strength = rules.shear_strength(s, A_ch=area, rho_sh=ratio.result)
        steps = (*own.shear.steps, ratio)
        sheet.add(_SHEAR, shear, strength, steps=steps, combination=combination, location=place)
        limit = rules.shear_limit(A_ch=area, f_ck=s.f_ck, coupled=section.base.coupled)
        sheet.add(_CRUSHING, shear, limit, combination=combination, location=place)
    sliding = sliding_strength(section, index, crossing_steel(section, index, layout))
    sheet.add(_SLIDING, own.shear.value, sliding, combination=combination)
    if soil := section.soil:
        row = int(soil.horizontal.argmax())
        *loads, moment = soil.steps(row, "horizontal")
        *more, resistance = _soil_strength(section, horizontal, own.value)
        name = section.context.combination(row)
        sheet.add(_SOIL, moment, resistance, steps=(*loads, *more), combination=name)


class Across:
    """Shear across a leg. The concrete must not crack, unless its zones' hoops serve as stirrups."""

    def __init__(self, section: LoadedWall, index: int, layout: Layout) -> None:
        context, leg, bars = section.context, section.legs[index], layout.legs[index]
        self.strengths, self.soil = context.strengths, section.soil
        forces = context.forces(section.walls[index].name)
        static, quake = forces.static[..., VY], forces.earthquake[..., VY]
        if soil := self.soil:
            rest = [
                section.without_soil(i, VY) - section.magnifier(1) * quake[:, i] for i in (0, -1)
            ]
            static = np.abs(np.column_stack(rest)) + soil.shear[:, None] * leg.net_length
        n = float((forces.static + section.magnifier(leg.axis) * forces.earthquake)[..., N].min())
        self.d = max(leg.thickness - bars.inset - bars.mesh.diameter / 2, leg.thickness / 4)
        self.cracking = ts500.cracking_shear.explain(
            f_ctd=self.strengths.f_ctd, b_w=leg.net_length, d=self.d, gamma=ts500.axial_factor(n),
            N_d=n, A_c=leg.net_length * leg.thickness,
        )  # fmt: skip
        analysed, combination = context.analysed_shear(static, quake, context.rules.overstrength)
        gravity, static_combination = context.peak(np.abs(static), context.static)
        self.demand, self.combination, self.rows = max(
            (context.rules.magnified_shear(analysed).value, combination, context.seismic),
            (records.shear_force(gravity), static_combination, context.static),
            key=lambda case: case[0].result,
        )

    @property
    def hoop_spacing(self) -> Step | None:
        """The widest, if hoops must help. They cannot against soil, which presses between them."""
        if self.soil or self.demand.result <= self.cracking.result:
            return None
        return ts500.stirrup_spacing.explain(d=self.d, n=2)

    def check(self, sheet: Sheet, zones: Sequence[Zone]) -> None:
        s, d, soil, strength = self.strengths, self.d, self.soil, self.cracking
        steps = soil.steps(int(self.rows[soil.shear[self.rows].argmax()]), "shear") if soil else ()
        hooped = [(z, z.ties) for z in zones if z.ties and z.ties.spacing_end <= d / 2]
        if hooped and self.hoop_spacing:
            concrete = ts500.concrete_shear.explain(V_cr=strength.result)
            steps = (strength, concrete)
            width = sum(zone.last - zone.first for zone, _ in hooped)
            strength = records.lower(
                ts500.shear_strength.explain(
                    V_c=concrete.result,
                    A_sw=sum(ties.legs[1] * bar_area(ties.diameter) for _, ties in hooped),
                    s=max(ties.spacing_end for _, ties in hooped),
                    f_ywd=s.f_yd,
                    d=d,
                ),
                ts500.crushing_shear.explain(f_cd=s.f_cd, b_w=width, d=d),
            )
        sheet.add(_ACROSS, self.demand, strength, steps=steps, combination=self.combination)
