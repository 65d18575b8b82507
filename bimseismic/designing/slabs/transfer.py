"""The bars that tie a floor to a wall along its length (TBDY 2018 7.11.5). In N and mm."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely

from bimseismic.analysis.ribs import axes
from bimseismic.codes import slab_rules
from bimseismic.designing.records import Rule
from bimseismic.designing.results import Mesh
from bimseismic.designing.slabs.results import Layer, per_metre
from bimseismic.designing.slabs.sections import DISTRIBUTION_SPACING, Strip
from bimseismic.designing.slabs.top import Top
from bimseismic.designing.slabs.work import Contacts, Work, rectangle
from bimseismic.model.building import Wall
from bimseismic.model.check import Step
from bimseismic.model.geometry import Segment
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M

WALL_TRANSFER = Rule(
    "slab.wall_transfer", Text("Transfer from the floor to the wall", "Döşemeden perdeye yük aktarımı"),
    Text(
        "Let more slab touch the wall, thicken the slab, or continue the wall with beams in its line.",
        "Perdeye değen döşeme boyunu artırın, döşemeyi kalınlaştırın veya perde doğrultusunda kiriş ekleyin.",
    ),
)  # fmt: skip
_LONGEST_COLLECTOR = 8.0  # m beyond the wall
_COLLECTOR_PITCH = 55.0
_STEP = 0.5


@dataclass(frozen=True)
class _Joint:
    """Between the slab and the two sides of a line."""

    length: float  # m
    concrete: float
    steel: float  # that bending leaves over

    def strength(self, strip: Strip) -> float:
        s = strip.strengths
        return min(
            slab_rules.FRICTION * self.steel * s.f_yd,
            slab_rules.friction_limit(s.f_cd) * self.concrete,
        )


def _joint(work: Work, contacts: Contacts, line: Segment, width: float, top: float = 0.0) -> _Joint:
    """`top` is the spare steel of the bars across the top, in mm²/m."""
    length = concrete = steel = 0.0
    for side in contacts.beside(line, width):
        for i, contact in side.items():
            panel, strip = work.floor.panels[i], work.strips[i]
            across = np.square(axes(panel.angle) @ axes(line.angle)[1])
            bond = max(strip.bond(mesh.diameter, False).result for mesh in work.bottom[i])
            anchored = min((width * MM_PER_M - strip.cover) / bond, 1.0)
            # At a support the bottom bars have no bending to resist.
            bottom = float(across @ [per_metre(mesh) for mesh in work.bottom[i]])
            length, concrete = length + contact, concrete + contact * MM_PER_M * strip.h
            steel += contact * (anchored * bottom + top * (not panel.ribs))
    return _Joint(length, concrete, steel)


def tie_wall(work: Work, top: Top, contacts: Contacts, number: int, force: float) -> Step:
    """Adds dowels and then collectors, as far as `force` needs them. Returns the strength."""
    wall = work.floor.walls[number]
    beside = [i for side in contacts.beside(wall, wall.thickness) for i in side]
    panel = min(beside, key=lambda i: work.strips[i].h, default=0)
    strip, s = work.strips[panel], work.strips[panel].strengths
    bands = [band for band in top.bands if band.support.bearer == number]
    spare = max((per_metre(band.mesh) - band.needed for band in bands), default=0.0)
    joint = _joint(work, contacts, wall, wall.thickness, max(spare, 0.0))
    useful = (
        min(force, slab_rules.friction_limit(s.f_cd) * joint.concrete)
        / s.f_yd
        / slab_rules.FRICTION
    )
    if useful > joint.steel:
        mesh = strip.choose((useful - joint.steel) / joint.length, DISTRIBUTION_SPACING)
        bond = strip.bond(mesh.diameter, True).result
        reach = wall.thickness / 2 + math.ceil(bond / 100) / 10
        zone = rectangle(
            np.array(wall.middle),
            wall.angle + 90,
            (-reach, reach),
            (-wall.length / 2, wall.length / 2),
        )
        leg = 50 * math.ceil(
            max(12 * mesh.diameter, bond - wall.thickness * MM_PER_M + strip.cover) / 50
        )
        work.layers.append(
            Layer(
                work.floor.panels[panel].index,
                "dowel",
                mesh,
                wall.angle + 90,
                zone,
                strip.h / 2,
                leg,
            )
        )
        joint = _Joint(joint.length, joint.concrete, joint.steel + joint.length * per_metre(mesh))
    ends, area = 0, 0.0
    if (rest := force - joint.strength(strip)) > 0:
        ends, area = _collect(work, contacts, wall, panel, rest)
    return slab_rules.transfer_strength.explain(
        n=ends,
        A_sa=area,
        A_sb=joint.steel,
        mu=slab_rules.FRICTION,
        f_yd=s.f_yd,
        f_cd=s.f_cd,
        A_c=joint.concrete,
    )


def _collect(
    work: Work, contacts: Contacts, wall: Wall, panel: int, force: float
) -> tuple[int, float]:
    """Bars in the wall's line, which gather the force from the slab beyond its ends.

    Returns how many ends work, and the steel that each can be counted on for.
    """
    strip, floor = work.strips[panel], work.floor
    f_yd, concrete = strip.strengths.f_yd, floor.concrete(strip.h / MM_PER_M)
    others = shapely.union_all(
        [
            w.footprint
            for w in floor.walls
            if w is not wall and abs(np.dot(w.direction, wall.direction)) > 0.95
        ]
    )
    reaches: list[list[tuple[float, float]]] = []
    for start, sign in ((0.0, -1), (wall.length, 1)):
        found = []
        for reach in np.arange(2 * _STEP, _LONGEST_COLLECTOR, _STEP).tolist():
            line = Segment(wall.point(start), wall.point(start + sign * reach))
            path = shapely.Polygon(line.strip(0.9 * wall.thickness, 0.01, reach))
            if not concrete.contains(path) or path.intersects(others):
                break
            found.append((reach, _joint(work, contacts, line, wall.thickness).strength(strip)))
        reaches.append(found if found and found[-1][1] else [])
    usable = [found for found in reaches if found]
    if not usable:
        return 0, 0.0
    if len(usable) == 2 and 2 * min(found[-1][1] for found in usable) < min(
        force, max(found[-1][1] for found in usable)
    ):
        usable = [max(usable, key=lambda found: found[-1][1])]
    each = min(force / len(usable), *(found[-1][1] for found in usable))
    most = max(int((wall.thickness * MM_PER_M - 2 * strip.cover - 30) // _COLLECTOR_PITCH), 1)
    options = [
        (count, diameter)
        for diameter in (12, 16, 20, 25)
        for count in range(min(2, most), most + 1)
        if diameter <= strip.h - 2 * strip.cover
    ]
    count, diameter = next(
        (o for o in options if o[0] * bar_area(o[1]) * f_yd >= each), options[-1]
    )
    bond = strip.bond(diameter, True).result / MM_PER_M
    chosen = [
        next(pair for pair in found if pair[1] >= each)
        if any(found is own for own in usable)
        else None
        for found in reaches
    ]
    before, after = (max(pair[0], bond) if pair else 0.0 for pair in chosen)
    half = count * _COLLECTOR_PITCH / MM_PER_M / 2
    zone = rectangle(
        np.array(wall.start), wall.angle, (-before, wall.length + after), (-half, half)
    )
    work.layers.append(
        Layer(
            floor.panels[panel].index,
            "collector",
            Mesh(diameter, _COLLECTOR_PITCH),
            wall.angle,
            zone,
            strip.h / 2,
        )
    )
    return len(usable), min(
        count * bar_area(diameter), *(pair[1] / f_yd for pair in chosen if pair)
    )
