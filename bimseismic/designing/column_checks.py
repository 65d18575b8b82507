"""A column's size, axial force, steel and strength, and what is left unchecked in it."""

from __future__ import annotations

from dataclasses import replace

from bimseismic.analysis.forces import MX, MY, N
from bimseismic.codes.ts500 import columns as ts500
from bimseismic.designing import records
from bimseismic.designing.column_actions import AT_FOOT, AT_HEAD, BETWEEN, LoadedColumn
from bimseismic.designing.column_bars import Lap, surface_of
from bimseismic.designing.column_lengths import on_a_slab
from bimseismic.designing.column_patterns import Steel
from bimseismic.designing.context import Loaded
from bimseismic.designing.records import ENLARGE, NO_BARS_SUFFICE, Rule, Sheet
from bimseismic.designing.results import GoverningForces
from bimseismic.designing.slabs.notes import SLAB_MOMENT
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text

_GROW = Text("Enlarge the section.", "Kesiti büyütün.")
_COUPLERS = Text(
    "Enlarge the section so that lighter bars suffice, or join the bars with couplers.",
    "Daha az ve ince donatı yetecek şekilde kesiti büyütün veya manşonlu ek kullanın.",
)
_SIZE = Rule("column.size", Text("Least side", "En küçük enkesit boyutu"), _GROW)
_AREA = Rule("column.area", Text("Least area", "En küçük enkesit alanı"), _GROW)
_AXIAL = Rule(
    "column.axial_limit",
    Text("Axial limit of the earthquake code", "Deprem yönetmeliğinin eksenel kuvvet sınırı"),
    ENLARGE,
)
_ANY_AXIAL = Rule(
    "column.axial_strength",
    Text("Axial force in any combination", "Tüm birleşimlerde eksenel kuvvet"),
    ENLARGE,
)
_SLENDERNESS = Rule(
    "column.slenderness",
    Text("Slenderness", "Narinlik"),
    Text(
        "Enlarge the section, or hold the column with beams.",
        "Kesiti büyütün veya kolonu kirişlerle tutun.",
    ),
)
_STOREY = Rule(
    "column.storey_buckling",
    Text("Buckling of the storey", "Katın burkulma güvenliği"),
    Text(
        "Enlarge the storey's columns, or add walls.",
        "Katın kolonlarını büyütün veya perde ekleyin.",
    ),
)
_STRENGTH = Rule(
    "column.strength",
    Text("Axial force with biaxial bending", "Eksenel kuvvet ve iki eksenli eğilme"),
    NO_BARS_SUFFICE,
)
_LEAST = Rule(
    "column.min_steel",
    Text("Least steel ratio", "En küçük donatı oranı"),
    Text("Add bars.", "Donatıyı artırın."),
)
_MOST = Rule("column.max_steel", Text("Largest steel ratio", "En büyük donatı oranı"), _GROW)
_LAPPED = Rule(
    "column.lap_steel", Text("Steel ratio at the lap", "Bindirmeli ekte donatı oranı"), _COUPLERS
)
_LAP = Rule("column.lap_length", Text("Room for the lap", "Bindirmeli ekin sığması"), _COUPLERS)
_DIAMETER = Rule(
    "column.bar_diameter",
    Text("Bar diameter", "Donatı çapı"),
    Text("Use thicker bars.", "Daha kalın donatı kullanın."),
)

_COUNT = Rule("column.bar_count", Text("Number of bars", "Çubuk sayısı"), _LEAST.cure)

_BARS = Text("Bars in the section", "Kesitteki çubuk sayısı")
_GIVEN = Text("Bars that were given", "Verilen çubuk sayısı")
_SIDE = Text("Shorter side, diameter or thinnest limb", "Kısa kenar, çap veya en ince kol")
_A_C = Text("Area of the section", "Enkesit alanı")
_RATIO = Text("Steel ratio", "Donatı oranı")
_PLACES = {
    AT_FOOT: records.FOOT,
    AT_HEAD: records.HEAD,
    BETWEEN: Text("between the ends", "uçlar arasında"),
}


def steel_ratio(steel: float, concrete: float) -> Step:
    return Step(
        _RATIO, "", "rho", "{A_s} / {A_c}", {"A_s": steel, "A_c": concrete}, steel / concrete, ""
    )


def check_section(sheet: Sheet, context: Loaded, column: LoadedColumn) -> None:
    s, rules = context.strengths, context.rules.columns
    least = rules.least_round if column.shape.kind == "circle" else rules.least_side
    sheet.add(_SIZE, least, given(_SIDE, "b", column.shape.least, "mm"))
    sheet.add(_AREA, rules.least_area, given(_A_C, "A_c", column.area, "mm²"))
    limited = None if rules.axial_limit_always else context.seismic
    for rule, rows, limit in (
        (_AXIAL, limited, rules.axial_limit(A_c=column.area, f_ck=s.f_ck)),
        (_ANY_AXIAL, None, ts500.axial_limit.explain(f_cd=s.f_cd, A_c=column.area)),
    ):
        force, combination = context.peak(column.total[..., N], rows)
        sheet.add(rule, records.axial_force(force), limit, combination=combination)
    for bending, along in zip(column.bending, records.ALONG, strict=True):
        sheet.add(_SLENDERNESS, bending.slenderness, ts500.SLENDERNESS_LIMIT, location=along)
        if bending.sway and bending.slender:
            load, combination = context.peak(bending.sway.load[:, None])
            limit = ts500.storey_load_limit.explain(N_k=bending.sway.buckling)
            sheet.add(
                _STOREY, records.axial_force(load), limit, combination=combination, location=along
            )


def check_steel(
    sheet: Sheet, context: Loaded, column: LoadedColumn, grid: Steel, at_foot: Steel, lap: Lap
) -> None:
    rules, ratio = context.rules.columns, steel_ratio(grid.area, column.area)
    sheet.add(_LEAST, rules.least_ratio, ratio)
    count = given(_BARS, "n", grid.count)
    if column.shape.kind == "circle":
        sheet.add(_COUNT, rules.least_round_bars, count)
    wish = context.given.column_wishes.get(column.column.name)
    if wish and wish.bars and wish.bars[0] < grid.count:  # each corner of a hoop needs a bar
        sheet.add(_COUNT, replace(count, clause="TS 500 7.4.1"), given(_GIVEN, "n", wish.bars[0]))
    sheet.add(_MOST, ratio, rules.largest_ratio)
    sheet.add(_DIAMETER, rules.least_diameter, records.diameter(grid.diameter))
    sheet.add(
        _LAPPED, steel_ratio(grid.area + at_foot.area, column.area), rules.largest_lapped_ratio
    )
    sheet.add(_LAP, lap.length, lap.room, location=records.FOOT if lap.at_foot else None)


def check_strength(
    sheet: Sheet, context: Loaded, column: LoadedColumn, grid: Steel, at_foot: Steel
) -> tuple[GoverningForces, tuple[tuple[float, float], ...]]:
    """Returns the governing forces and the curve in their plane."""
    weaker = min(grid, at_foot, key=lambda each: each.area)
    surfaces = {
        place: surface_of(column, grid if place == AT_HEAD else weaker) for place in column.actions
    }
    (_, row), place = max(
        (column.actions[place].worst(surfaces[place]), place) for place in surfaces
    )
    actions, surface, number = column.actions[place], surfaces[place], row % len(column.total)
    combination = context.combination(number)
    steps = (records.axial_force(actions.n[row]), *column.explain(place, number))
    sheet.add(
        _STRENGTH,
        *actions.sides(surface, row),
        steps=steps,
        combination=combination,
        location=_PLACES[place],
    )
    signs = column.places[place][number].copy()
    if column.shape.kind == "polygon":
        signs[[MX, MY]] = actions.mx[row], actions.my[row]
    return actions.governing(row, combination, (signs[MX], signs[MY])), actions.curve(surface, row)


def note_gaps(sheet: Sheet, context: Loaded, column: LoadedColumn) -> None:
    own = column.column
    bare = not (column.walls or context.building.beams_at[own.head]) and on_a_slab(context, own)
    if bare and own.storey not in context.analysis.plate_storeys:
        sheet.leave_out(SLAB_MOMENT, withhold=(_STRENGTH,))
