"""Designs one floor, for all the storeys that share it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from bimseismic.codes.ts500.slabs import STRIP
from bimseismic.designing.records import Gap, Sheet
from bimseismic.designing.slabs import punching, sections
from bimseismic.designing.slabs.bottom import Bottom, coefficient_moments
from bimseismic.designing.slabs.floors import TOUCH
from bimseismic.designing.slabs.joists import BESIDE_CANTILEVER, Ribbed
from bimseismic.designing.slabs.openings import trim_openings
from bimseismic.designing.slabs.results import Edging, Head, PanelBars, per_metre
from bimseismic.designing.slabs.supports import Support, is_parallel
from bimseismic.designing.slabs.top import Top
from bimseismic.designing.slabs.work import Work
from bimseismic.model.building import Column, Wall
from bimseismic.model.check import given
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M, NMM_PER_KNM

_PUNCHED = 2.0  # thicknesses from a column's face
_STRENGTH = Text(
    "Strength of the slab beside the column", "Kolon çevresindeki döşeme şeridinin taşıma gücü"
)
_WIDTH = Text("Width that carries the moment", "Momenti aktaran genişlik")
JOIST_OPENING = Gap(
    "slab.joist_opening", Text("Opening in a joist floor", "Dişli döşemede boşluk"), "TS 500 11.3",
    Text(
        "An opening cuts the ribs, and the trimming ribs that must carry them are not designed. Frame it with beams.",
        "Boşluk dişleri kesmektedir; bunları taşıyacak kenar dişleri hesaplanmamıştır. Boşluğu kirişlerle çevirin.",
    ),
)  # fmt: skip
JOISTS_ON_PLATE = Gap(
    "slab.joists_in_flat_slab", Text("Joists in a flat slab", "Kirişsiz döşemeli katta dişli döşeme"), "TS 500 11.3",
    Text(
        "The floor bends with the frame, but the frame's analysis has only the topping of this panel, and its ribs are not designed for the earthquake.",
        "Döşeme çerçeveyle birlikte eğilmektedir; ancak analizde bu döşemenin yalnız tablası vardır ve dişleri depreme göre hesaplanmamıştır.",
    ),
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Designed:
    panels: list[PanelBars]
    top: Top
    edgings: list[Edging]
    heads: list[Head]
    head_sheets: dict[int, Sheet]  # by place among the floor's columns, then walls


def design_floor(work: Work, supports: list[Support], loads: list[float]) -> Designed:
    floor = work.floor
    work.sheets = [Sheet(panel.slab.name) for panel in floor.panels]
    ribbed = {
        i: Ribbed(work, i, p.slab.joists)
        for i, p in enumerate(floor.panels)
        if p.slab.joists and p.ribs
    }
    bottoms = {i: Bottom(work, i) for i in range(len(floor.panels)) if i not in ribbed}
    handed = _handed_moments(work, supports, bottoms)
    thickest = 12 if floor.bare else _likely_diameter(work, list(bottoms))
    while (top := Top(work, supports, thickest)).diameter > thickest:
        thickest = top.diameter
    for i in bottoms:
        if floor.panels[i].kind == "flat":
            bottoms[i] = Bottom(work, i, top.over_columns(i))
    head_sheets: dict[int, Sheet] = {}
    heads = _punch(work, top, head_sheets)
    for support, moment in handed:
        _check_handed(work, top, support, moment, bottoms, head_sheets)
    members: list[Column | Wall] = [*floor.columns, *floor.walls]
    shapes = [
        (
            shapely.Point(head.at)
            if head.member >= len(floor.columns)
            else members[head.member].footprint
        ).buffer((_PUNCHED + (head.member >= len(floor.columns))) * floor.panels[head.panel].depth)
        for head in heads
    ]
    punched = shapely.union_all([shapely.Polygon(), *shapes])
    panels = []
    for i, panel in enumerate(floor.panels):
        _note_gaps(work, i, supports)
        if i in ribbed:
            panels.append(ribbed[i].finish(loads[i]))
            continue
        bottom = bottoms[i]
        bottom.finish()
        over_supports = top.check_panel(i)
        bottom.check_shear(
            min(bottom.depth(1 - panel.main), work.strips[i].h - top.level(90.0)), punched
        )
        bottom.check_deflection(over_supports)
        x, y = (
            work.moments.moments(work.moments.samples.of_panel[i], panel.angle)[2:]
            .max(axis=1)
            .tolist()
        )
        mesh = top.meshes.get(i)
        panels.append(
            PanelBars(
                panel, work.bottom[i], (mesh[0], mesh[1]) if mesh else None, top.heaviest(i), loads[i],
                (bottom.sagging[0], bottom.sagging[1]), (x, y), coefficient_moments(panel, loads[i]),
            )
        )  # fmt: skip
    top.finish()
    return Designed(panels, top, trim_openings(work, top), heads, head_sheets)


def _likely_diameter(work: Work, solid: list[int]) -> int:
    """Of the thickest top bars. A good guess saves choosing them all twice."""
    found = [8]
    for i in solid:
        strip, panel = work.strips[i], work.floor.panels[i]
        peak = work.moments.moments(work.moments.samples.of_panel[i], panel.angle)[2:].max()
        found.append(strip.choose(float(strip.needed(peak, strip.h - strip.cover - 12))).diameter)
    return max(found)


def _note_gaps(work: Work, i: int, supports: list[Support]) -> None:
    floor, panel, sheet = work.floor, work.floor.panels[i], work.sheets[i]
    if panel.ribs and floor.bends_with_frame:
        sheet.leave_out(JOISTS_ON_PLATE)
    if panel.ribs and panel.support != "cantilever":
        ends = [p for rib in panel.ribs.main for p in (rib.start, rib.end)]
        if not shapely.dwithin(floor.supports, shapely.points(ends), TOUCH).all():
            sheet.leave_out(JOIST_OPENING)
    if panel.support == "cantilever" and panel.kind != "flat" and not panel.continuous_share:
        behind = {n for support in supports if i in support.panels for n in support.panels} - {i}
        if any(floor.panels[n].ribs and floor.panels[n].support != "cantilever" for n in behind):
            sheet.leave_out(BESIDE_CANTILEVER)


def _bottom_strength(bottom: Bottom, axis: int) -> float:
    return bottom.strip.strength(per_metre(bottom.meshes[axis]), bottom.depth(axis)).result


def _handed_moments(
    work: Work, supports: list[Support], bottoms: dict[int, Bottom]
) -> list[tuple[Support, punching.Handed]]:
    found = []
    for support in supports:
        if support.head is None:
            continue
        panel, axis = min(support.panels), int(support.angle > 45)
        h = work.floor.panels[panel].depth
        handed = punching.handed_moment(work, work.floor.columns[support.head], axis, h, 0.8 * h)
        helped = 0.95 * handed.both_faces * _bottom_strength(bottoms[panel], axis)
        support.transfer = max(handed.moment.result / handed.width - helped, 0.0) / NMM_PER_KNM
        found.append((support, handed))
    return found


def _check_handed(
    work: Work,
    top: Top,
    support: Support,
    handed: punching.Handed,
    bottoms: dict[int, Bottom],
    sheets: dict[int, Sheet],
) -> None:
    panel, axis = min(support.panels), int(support.angle > 45)
    strip = work.strips[panel]
    added = [
        per_metre(b.mesh)
        for b in top.bands
        if b.support is support and is_parallel(b.support.angle, support.angle)
    ]
    over = strip.strength(
        top.mesh_area(panel, support.angle) + sum(added), strip.h - top.level(support.angle)
    )
    per_strip = over.result + handed.both_faces * _bottom_strength(bottoms[panel], axis)
    width = given(_WIDTH, "b_f", handed.width * MM_PER_M, "mm")
    strength = given(_STRENGTH, "M_rf", per_strip * width.result / STRIP, "Nmm", "TBDY 2018 7.11.8")
    sheets.setdefault(support.head or 0, Sheet("")).add(
        punching.TRANSFER,
        handed.moment,
        strength,
        steps=(handed.share, width, over),
        combination=handed.combination,
        location=sections.ALONG[axis],
    )


def _punch(work: Work, top: Top, sheets: dict[int, Sheet]) -> list[Head]:
    floor, heads = work.floor, []

    def thinnest(shape: shapely.Geometry) -> int | None:
        near = [i for i, panel in enumerate(floor.panels) if panel.bay.dwithin(shape, TOUCH)]
        return min(near, key=lambda i: work.strips[i].h, default=None)

    def depth(panel: int) -> float:
        return (work.strips[panel].h - float(np.mean([top.level(0.0), top.level(90.0)]))) / MM_PER_M

    for number, column in enumerate(floor.columns):
        if column in floor.bare and (panel := thinnest(column.footprint)) is not None:
            sheet = sheets.setdefault(number, Sheet(""))
            if floor.panels[panel].ribs:
                sheet.leave_out(punching.UNDER_JOISTS)
            else:
                heads.append(punching.check_column(work, number, panel, depth(panel), sheet))
    for wall, end in work.moments.plate.wall_ends:
        if (panel := thinnest(shapely.Point(end).buffer(2 * wall.thickness))) is not None:
            sheet = sheets.setdefault(len(floor.columns) + floor.walls.index(wall), Sheet(""))
            heads.append(punching.check_wall_end(work, wall, end, panel, depth(panel), sheet))
    return heads
