"""A wall's size, steel, end zones and shear, and what is left unchecked in it."""

from __future__ import annotations

import numpy as np

from bimseismic.analysis.forces import VY, N
from bimseismic.codes.member_rules import DesignShear
from bimseismic.codes.ts500 import shear as ts500
from bimseismic.codes.ts500.columns import axial_limit
from bimseismic.designing import gaps, records
from bimseismic.designing.column_checks import steel_ratio
from bimseismic.designing.records import ENLARGE, NO_BARS_SUFFICE, Rule, Sheet
from bimseismic.designing.results import Mesh, Ties
from bimseismic.designing.ties import TieChecks, choose_ties, core_width
from bimseismic.designing.wall_actions import LoadedWall
from bimseismic.designing.wall_bars import Layout, mesh_ratio
from bimseismic.model.check import Step, given
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text

_THICKEN = Text("Thicken the wall.", "Perdeyi kalınlaştırın.")
_LENGTHEN = Text(
    "Lengthen the wall, or make it a column.", "Perdeyi uzatın veya kolon olarak tanımlayın."
)
_MORE_WALL = Text(
    "Thicken or lengthen the wall, or add walls.",
    "Perdeyi kalınlaştırın, uzatın veya perde ekleyin.",
)
_HEAVIER = Text(
    "Use heavier bars than the program offers.", "Programın sunduğundan daha fazla donatı kullanın."
)
STRENGTH = Rule(
    "wall.strength", Text("Axial force with bending", "Eksenel kuvvet ve eğilme"), NO_BARS_SUFFICE
)
STRONG_WALL = Rule(
    "wall.strong_wall",
    Text("Wall stronger than its beams", "Perdenin kirişlerden güçlü olması"),
    _MORE_WALL,
)
_THICKNESS = Rule("wall.thickness", Text("Thickness", "Perde kalınlığı"), _THICKEN)
_ASPECT = Rule("wall.aspect", Text("Length over thickness", "Uzunluk/kalınlık oranı"), _LENGTHEN)
_AXIAL = Rule(
    "wall.axial_limit",
    Text("Axial force in an earthquake", "Depremli durumda eksenel kuvvet"),
    ENLARGE,
)
_ANY_AXIAL = Rule(
    "wall.axial_strength",
    Text("Axial force in any combination", "Tüm birleşimlerde eksenel kuvvet"),
    ENLARGE,
)
_WEB = Rule("wall.web_steel", Text("Web steel ratio", "Gövde donatısı oranı"), _HEAVIER)
_WEB_SPACING = Rule(
    "wall.web_spacing", Text("Spacing of web bars", "Gövde donatısı aralığı"), _HEAVIER
)
_ZONE = Rule("wall.end_zone", Text("Length of the end zones", "Uç bölgesi uzunluğu"), _LENGTHEN)
_LEAST = Rule(
    "wall.min_end_steel",
    Text("Least steel in the end zones", "Uç bölgesinde en az donatı"),
    _HEAVIER,
)
_MOST = Rule(
    "wall.max_end_steel",
    Text("Largest steel ratio in the end zones", "Uç bölgesinde en büyük donatı oranı"),
    _THICKEN,
)
_SHEAR = Rule("wall.shear", Text("Shear strength", "Kesme dayanımı"), _MORE_WALL)
_CRUSHING = Rule(
    "wall.shear_limit", Text("Upper limit of shear", "Kesme kuvveti üst sınırı"), _MORE_WALL
)
_SLIDING = Rule(
    "wall.sliding", Text("Sliding at the construction joint", "İş derzinde kayma"), _MORE_WALL
)
_ACROSS = Rule("wall.shear_across", Text("Shear across the wall", "Düzlem dışı kesme"), _THICKEN)
_TIES = TieChecks("wall")

_B_W = Text("Thickness", "Kalınlık")
_L_U = Text("Length of an end zone", "Uç bölgesi uzunluğu")
_VERTICAL, _HORIZONTAL = (
    Text("vertical bars", "düşey donatı"),
    Text("horizontal bars", "yatay donatı"),
)


def _mesh_ratio(mesh: Mesh, thickness: float, symbol: str) -> Step:
    values = {"A_b": bar_area(mesh.diameter), "s": mesh.spacing, "b_w": thickness}
    ratio = 2 * values["A_b"] / (mesh.spacing * thickness)
    return Step(_WEB.title, "", symbol, "2 * {A_b} / ({s} * {b_w})", values, ratio, "")


def check_section(sheet: Sheet, wall: LoadedWall) -> None:
    context, (length, thickness) = wall.context, wall.size
    rules = wall.rules
    sheet.add(
        _THICKNESS,
        rules.least_thickness(
            h=wall.storey_height, l_w=wall.free_length, squat=wall.squat, critical=wall.critical
        ),
        given(_B_W, "b_w", thickness, "mm"),
    )
    aspect = Step(
        _ASPECT.title,
        "",
        "k",
        "{l_w} / {b_w}",
        {"l_w": length, "b_w": thickness},
        length / thickness,
        "",
    )
    if not wall.joined:
        sheet.add(_ASPECT, rules.least_aspect, aspect)
    force, combination = context.peak(wall.total[..., N], context.seismic)
    limit = rules.axial_limit(A_c=wall.area, f_ck=context.strengths.f_ck)
    sheet.add(_AXIAL, records.axial_force(force), limit, combination=combination)
    force, combination = context.peak(wall.total[..., N])
    limit = axial_limit.explain(f_cd=context.strengths.f_cd, A_c=wall.area)
    sheet.add(_ANY_AXIAL, records.axial_force(force), limit, combination=combination)


def check_webs(sheet: Sheet, wall: LoadedWall, vertical: Mesh, horizontal: Mesh) -> None:
    rules = wall.rules
    for mesh, place in ((vertical, _VERTICAL), (horizontal, _HORIZONTAL)):
        sheet.add(_WEB, rules.web_ratio, _mesh_ratio(mesh, wall.size[1], "rho"), location=place)
        sheet.add(
            _WEB_SPACING,
            records.spacing(mesh.spacing),
            rules.web_spacing(b_w=wall.size[1]),
            location=place,
        )


def end_zone(sheet: Sheet, wall: LoadedWall, layout: Layout, horizontal: Mesh) -> Ties | None:
    """Checks it, and chooses and checks its hoops."""
    context, grid, (length, thickness) = wall.context, layout.grid, wall.size
    rules = wall.rules
    shortest = rules.end_zone(l_w=length, b_w=thickness, critical=wall.criticality)
    if wall.squat or wall.wall.flange:  # a flange's belongs to the whole section, which is a gap
        shortest = None
    sheet.add(_ZONE, shortest, given(_L_U, "l_u", layout.zone, "mm"), steps=wall.height_steps)
    if grid is None:
        return None
    sheet.add(
        _LEAST, rules.end_steel(A_g=wall.area, critical=wall.criticality), records.area(grid.area)
    )
    sheet.add(_MOST, steel_ratio(grid.area, layout.zone * thickness), rules.largest_end_ratio)

    web = mesh_ratio(horizontal, thickness) * thickness

    def confinement(axis: int, tie: int, spacing: float) -> Step | None:
        b_k = core_width(context, grid, axis, tie)
        return rules.confinement(
            context.strengths, s=spacing, b_k=b_k, critical=wall.critical, web=web
        )

    limits = rules.ties(b_w=thickness, phi_l=grid.diameter, critical=wall.critical)
    ties = choose_ties(context, grid, limits, confinement, wall.storey_height)
    ties = Ties(ties.diameter, ties.spacing_end, ties.spacing_end, ties.legs, ties.end_zone)
    ties = (wall.given and wall.given.end_ties) or ties
    _TIES.add(sheet, context, grid, ties, limits, confinement)
    return ties


def check_shear(
    sheet: Sheet,
    wall: LoadedWall,
    layout: Layout,
    horizontal: Mesh,
    shear: DesignShear,
    combination: str,
) -> None:
    context, (length, thickness) = wall.context, wall.size
    s, rules = context.strengths, wall.rules
    ratio = _mesh_ratio(horizontal, thickness, "rho_sh")
    strength = rules.shear_strength(s, A_ch=wall.area, rho_sh=ratio.result)
    sheet.add(_SHEAR, shear.value, strength, steps=(*shear.steps, ratio), combination=combination)
    limit = rules.shear_limit(A_ch=wall.area, f_ck=s.f_ck, coupled=wall.base.coupled)
    sheet.add(_CRUSHING, shear.value, limit, combination=combination)
    sheet.add(
        _SLIDING,
        shear.value,
        rules.sliding_strength(s, A_c=wall.area, A_s=layout.area),
        combination=combination,
    )

    # Across the wall there are no stirrups, so the concrete must not crack.
    n = float(wall.total[..., N].min())
    d = max(thickness - layout.inset - layout.mesh.diameter / 2, thickness / 4)
    cracking = ts500.cracking_shear.explain(
        f_ctd=s.f_ctd, b_w=length, d=d, gamma=ts500.axial_factor(n), N_d=n, A_c=wall.area
    )
    analysed, combination = context.analysed_shear(
        wall.forces.static[..., VY], wall.forces.earthquake[..., VY], context.rules.overstrength
    )
    sheet.add(
        _ACROSS, context.rules.magnified_shear(analysed).value, cracking, combination=combination
    )
    gravity, combination = context.peak(np.abs(wall.total[..., VY]), context.static)
    sheet.add(_ACROSS, records.shear_force(gravity), cracking, combination=combination)


def note_gaps(sheet: Sheet, wall: LoadedWall) -> None:
    context, own = wall.context, wall.wall
    strengths = (STRENGTH, STRONG_WALL, _AXIAL, _ANY_AXIAL, _SHEAR, _CRUSHING, _SLIDING, _ACROSS)
    if wall.perimeter:
        sheet.leave_out(gaps.EARTH_PRESSURE, withhold=(STRENGTH, _ACROSS))
    if wall.perimeter and any(not above.perimeter for above in wall.above):
        sheet.leave_out(gaps.wall_on_basement_wall(context.rules), withhold=(STRENGTH,))
    ductile = context.rules.clause_of("ductile_walls")
    if wall.perimeter and ductile and not context.analysis.basis.basement_storeys:
        sheet.leave_out(gaps.wall_above_the_base(ductile), withhold=(*strengths, _THICKNESS))
    if wall.joined and not wall.perimeter:
        sheet.leave_out(
            gaps.joined_section(context.rules, "wall"),
            withhold=(*strengths, _ZONE, _LEAST),
        )
    if own.openings:
        sheet.leave_out(gaps.wall_openings(context.rules), withhold=strengths)
