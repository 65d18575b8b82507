"""Bending across a wall, under a beam that meets its face."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bimseismic.analysis.forces import MX, VY, N
from bimseismic.codes import wall_details
from bimseismic.codes.ts500.bending import BentSection, moment_of_resistance
from bimseismic.designing.beam_lines import away, ends_at, wall_in_plane
from bimseismic.designing.context import Loaded, mm
from bimseismic.designing.records import Rule, Sheet
from bimseismic.designing.ties import BAR_DIAMETERS
from bimseismic.designing.wall_actions import LoadedWall
from bimseismic.designing.wall_geometry import Span
from bimseismic.designing.wall_layout import Layout, Want, steel_of
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Wall
from bimseismic.model.check import Step, given
from bimseismic.model.geometry import Point
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text, same

_RULE = Rule(
    "wall.face_bending",
    Text("Bending under a beam that meets the face", "Yüzüne saplanan kirişin altında eğilme"),
    Text(
        "Thicken the wall, or put a column or a cross wall under the beam.",
        "Perdeyi kalınlaştırın veya kirişin altına kolon ya da dik perde koyun.",
    ),
)
_FULLEST_RIB = 0.02
_MOMENT = Text("The wall's share of the beams' moment", "Kiriş momentinin perdeye düşen payı")


@dataclass(frozen=True, eq=False)
class FaceBeam:
    beam: str
    x: float
    beam_width: float
    width: Step
    span: Span  # of the wall that works with it
    moment: float
    pull: float  # on each face of that stretch, from the section's mean stress
    combination: str


def _at_head(context: Loaded, wall: Wall) -> Iterator[tuple[str, Point, float, Floats]]:
    """Each joint's beams: a name, the place, the width and the moment about the wall's axis."""
    dx, dy = wall.direction
    for at in wall.head:
        ends = ends_at(context.building, at.joint)
        ends = [(beam, end) for beam, end in ends if not wall_in_plane(context, beam, end)]
        if not ends or at.joint in context.column_under:
            continue
        static = earthquake = np.zeros(1)
        for beam, end in ends:
            forces, face, (u, v) = (
                context.forces(beam.name),
                mm(beam.ends[end].face),
                away(beam, end),
            )
            side, lever = v * dx - u * dy, face if end else -face
            gravity, quake = (f[:, -end] for f in (forces.static, forces.earthquake))
            static = static + side * (gravity[:, MX] + lever * gravity[:, VY])
            earthquake = earthquake + abs(side) * (
                np.abs(quake[:, MX]) + face * np.abs(quake[:, VY])
            )
        width = max(mm(beam.width) for beam, _ in ends)
        yield ends[0][0].name, wall.point(at.distance), width, np.abs(static) + earthquake


def _covers(wall: Wall, point: Point) -> bool:
    return -0.05 <= wall.along(point) <= wall.length + 0.05


def face_beams(section: LoadedWall, index: int) -> list[FaceBeam]:
    """At its head and its foot. The walls under and over a floor share by their stiffness."""
    context, wall, leg = section.context, section.walls[index], section.legs[index]
    building, outer, found = context.building, context.analysis.basement_walls, []

    def stiffness(each: Wall) -> float:
        return each.thickness**3 / building.storeys[each.storey].height

    below = [w for name in wall.below if isinstance(w := building.members[name], Wall)]
    for lower in (wall, *below):
        for name, point, b, moments in _at_head(context, lower):
            if not _covers(wall, point):
                continue
            upper = [w for w in context.walls_on.get(lower.name, ()) if _covers(w, point)][:1]
            share = stiffness(wall) / sum(map(stiffness, (lower, *upper)))
            x = mm(wall.along(point) - wall.length / 2)
            first, last = min(
                leg.stretches or [leg.reach], key=lambda span: max(span[0] - x, x - span[1])
            )
            b = min(b, last - first)
            x = min(max(x, first + b / 2), last - b / 2)
            left, right = x - b / 2 - first, last - x - b / 2
            width = wall_details.working_width.explain(b=b, b_w=leg.thickness, a_1=left, a_2=right)
            start = x - b / 2 - min(2 * leg.thickness, left)
            moments = share * moments
            if section.soil and (lower is not wall or any(w.name in outer for w in upper)):
                moments = moments + section.soil.vertical * width.result  # the plate is continuous
            tension = np.maximum(-section.total[:, -(lower is wall), N], 0.0) / section.area
            pull = tension * width.result * leg.thickness / 2
            row = int((moments + pull * 0.75 * leg.thickness).argmax())
            found.append(
                FaceBeam(
                    name, x, b, width, (start, start + width.result), float(moments[row]),
                    float(pull[row]), context.combination(row),
                )
            )  # fmt: skip
    return found


def _strength(section: LoadedWall, index: int, layout: Layout, beam: FaceBeam) -> tuple[Step, ...]:
    """Compression is not counted on."""
    leg, strengths = section.legs[index], section.context.strengths
    bars = [bar for bar in layout.within(leg, beam.span) if bar[1] > leg.thickness / 8]
    d = leg.thickness / 2 + min((y for _, y, _ in bars), default=0.0)
    steel = wall_details.spare_steel.explain(A_0=steel_of(bars), T=beam.pull, f_yd=strengths.f_yd)
    bent = BentSection(beam.width.result, d, math.floor(steel.result))
    return (beam.width, steel, *moment_of_resistance(bent, strengths))


def ribs(section: LoadedWall, index: int, layout: Layout, beams: list[FaceBeam]) -> list[Want]:
    """More bars, in hoops, under each beam for which that layout has too few."""
    leg, cover, found = section.legs[index], section.context.cover, []
    for beam in beams:
        lacking = beam.moment - _strength(section, index, layout, beam)[-1].result
        if lacking <= 0:
            continue
        more = 2.1 * lacking / (0.8 * (leg.thickness - 50) * section.context.strengths.f_yd)
        zone, half = layout.legs[index].zone_at(beam.x), beam.beam_width / 2 + 50
        while True:
            first, last = max(beam.x - half, beam.span[0]), min(beam.x + half, beam.span[1])
            if zone:
                first, last = min(first, zone.first + cover), max(last, zone.last - cover)
            steel = more + steel_of(layout.within(leg, (first - cover, last + cover)))
            most = _FULLEST_RIB * (last - first) * leg.thickness
            if steel <= most or half > beam.width.result:
                break
            half += 100
        steel, count = min(steel, 1.3 * most), 2 * math.ceil((last - first) / 150 + 0.5)
        allowed = [d for d in BAR_DIAMETERS if d <= max(leg.thickness / 10, BAR_DIAMETERS[0])]
        diameter = next((d for d in allowed if count * bar_area(d) >= steel), allowed[-1])
        found.append(Want("rib", first, last, steel, diameter))
    return found


def check_faces(
    sheet: Sheet, section: LoadedWall, index: int, layout: Layout, beams: list[FaceBeam]
) -> None:
    for beam in beams:
        *steps, strength = _strength(section, index, layout, beam)
        sheet.add(
            _RULE,
            given(_MOMENT, "M_d", beam.moment, "Nmm"),
            strength,
            steps=tuple(steps),
            combination=beam.combination,
            location=same(beam.beam),
        )
