"""Ribs, which bend with their footing, and tie beams between footings. In N and mm."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from bimseismic.analysis.foot_loads import P
from bimseismic.codes import foundation_rules as code
from bimseismic.codes.ts500 import bending, shear
from bimseismic.codes.ts500 import footings as ts500
from bimseismic.codes.ts500.anchorage import anchorage
from bimseismic.designing import records
from bimseismic.designing.beam_lines import shortened
from bimseismic.designing.foundations import rules
from bimseismic.designing.foundations.bed import Bed
from bimseismic.designing.foundations.ground import Ground
from bimseismic.designing.foundations.loading import Burdened
from bimseismic.designing.foundations.results import DesignedFooting, DesignedGroundBeam, Spaced
from bimseismic.designing.foundations.shear import rib_shears
from bimseismic.designing.records import Sheet
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Wall
from bimseismic.model.check import Check, given
from bimseismic.model.footings import GroundBeam
from bimseismic.model.geometry import turned
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text, same
from bimseismic.model.units import MM_PER_M, N_PER_KN, NMM_PER_KNM

_DIAMETERS = (14, 16, 18, 20, 22, 25, 30)
_STIRRUPS = sorted(
    (Spaced(d, s) for d in (8, 10, 12, 14) for s in (200.0, 150.0, 100.0, 75.0)),
    key=lambda own: own.area * (1 + 25 / own.spacing),
)
_UNLAPPED = 10.0  # m of beam that one bar surely spans
_NEAR = 0.5  # m from a foot, for a beam to tie it
_FACES = (Text("bottom", "alt"), Text("top", "üst"))
_SIDE = Text("Shorter side", "Kısa kenar")
_LEAST_SIDE = Text("Least side", "En küçük kenar")
_HELD = Text("Length in the support, with the hook", "Mesnet içindeki boy, kancayla birlikte")
_WANTED = Text("Directions to be tied", "Bağlanması gereken doğrultu sayısı")
_FOUND = Text("Directions tied", "Bağlanan doğrultu sayısı")


def _bars(area: float, width: float) -> tuple[int, int]:
    """The lightest row that has that area; else the heaviest that fits."""
    room = width - 2 * (ts500.COVER + _STIRRUPS[-1].diameter)
    fewest = max(2, math.ceil(room / 250) + 1)
    rows = [
        (count, d)
        for d in _DIAMETERS
        for count in range(fewest, max(int((room + max(25, d)) // (d + max(25, d))), fewest) + 1)
    ]
    rows.sort(key=lambda row: _area(row) * (1 + 0.02 * row[0]))
    return next((row for row in rows if _area(row) >= area), max(rows, key=_area))


def _area(row: tuple[int, int]) -> float:
    return row[0] * bar_area(row[1])


def _web(b: float, h: float) -> tuple[int, int]:
    if h <= bending.SIDE_BARS_ABOVE:
        return (0, 12)
    pairs = math.ceil(bending.side_steel(b_w=b, d=h) / 2 / bar_area(12))
    return (2 * max(pairs, math.ceil((h - 2 * ts500.COVER) / 300) - 1), 12)


@dataclass(frozen=True, eq=False)
class _Section:
    """A beam with bars for its largest forces all along. `forces` are (span, 3, combination)."""

    ground: Ground
    beam: GroundBeam
    insets: tuple[float, float]
    forces: Floats
    names: Sequence[str]
    sheet: Sheet
    tension: float = 0.0

    @property
    def size(self) -> tuple[float, float]:
        return self.beam.width * MM_PER_M, self.beam.depth * MM_PER_M

    @property
    def depths(self) -> list[float]:
        """Of the bottom bars and of the top ones."""
        h = self.size[1]
        h -= _DIAMETERS[-1] * (
            self.beam.length > _UNLAPPED
        )  # a lapping bar lies one bar further in
        return [
            max(h - inset - _STIRRUPS[-1].diameter - _DIAMETERS[-1] / 2, h / 4)
            for inset in self.insets
        ]

    def rows(self, least_total: float = 0.0) -> list[tuple[int, int]]:
        """The bottom bars and the top ones."""
        s, sheet, (b, h) = self.ground.strengths(self.beam), self.sheet, self.size
        moments = [
            (sign * self.forces[:, 1:3]).max(axis=(0, 1)).clip(0) * NMM_PER_KNM for sign in (1, -1)
        ]
        demands = [
            bending.moment_with_tension.explain(M=m.max(), N_t=self.tension, h=h) for m in moments
        ]
        needs = [
            float(ts500.steel_for(np.array(demand.result), f_yd=s.f_yd, f_cd=s.f_cd, b=b, d=d))
            for demand, d in zip(demands, self.depths, strict=True)
        ]
        rho = bending.least_ratio(f_ctd=s.f_ctd, f_yd=s.f_yd)
        balanced = bending.balanced_ratio.explain(k_1=s.k_1, f_cd=s.f_cd, f_yd=s.f_yd)
        most, rows = bending.largest_ratio.explain(rho_b=balanced.result, rho_c=0.0), []
        for own, demand, d, need, face in zip(
            moments, demands, self.depths, needs, _FACES, strict=True
        ):
            least = records.higher(
                ts500.least_steel.explain(rho=rho, b=b, d=d),
                ts500.opposite_steel.explain(A_s=max(needs)),
            )
            rows.append(_bars(max(need, least.result, least_total / 2), b))
            area = _area(rows[-1])
            strength = ts500.yielding_moment.explain(A_s=area, f_yd=s.f_yd, f_cd=s.f_cd, b=b, d=d)
            combination = self.names[int(own.argmax())]
            sheet.add(rules.BEAM_BENDING, demand, strength, combination=combination, location=face)
            least = replace(least, title=rules.BEAM_STEEL.title)
            sheet.add(rules.BEAM_STEEL, least, records.area(area), location=face)
            sheet.add(
                rules.BEAM_RATIO,
                bending.steel_ratio.explain(A_s=area, b_w=b, d=d),
                most,
                location=face,
            )
        return rows

    def stirrups(self) -> Spaced:
        s, sheet, (b, h), d = (
            self.ground.strengths(self.beam),
            self.sheet,
            self.size,
            min(self.depths),
        )
        shears = np.abs(self.forces[:, 0]).max(axis=0) * N_PER_KN
        V_d, combination = records.shear_force(shears.max()), self.names[int(shears.argmax())]
        V_cr = shear.cracking_shear.explain(
            f_ctd=s.f_ctd,
            b_w=b,
            d=d,
            gamma=shear.axial_factor(-self.tension),
            N_d=-self.tension,
            A_c=b * h,
        )
        V_c = shear.concrete_shear.explain(V_cr=V_cr.result)
        widest = d / shear.stirrups_per_depth(V_d=V_d.result, V_cr=V_cr.result)
        for stirrups in [own for own in _STIRRUPS if own.spacing <= widest] or _STIRRUPS[-1:]:
            legs = 2 * bar_area(stirrups.diameter)
            V_r = shear.shear_strength.explain(
                V_c=V_c.result, A_sw=legs, s=stirrups.spacing, f_ywd=s.f_yd, d=d
            )
            fewest = shear.least_stirrups(f_ctd=s.f_ctd, f_ywd=s.f_yd, b_w=b, s=stirrups.spacing)
            if V_r.result >= V_d.result and legs >= fewest:
                break
        sheet.add(rules.BEAM_SHEAR, V_d, V_r, steps=(V_cr, V_c), combination=combination)
        V_max = shear.crushing_shear.explain(f_cd=s.f_cd, b_w=b, d=d)
        sheet.add(rules.BEAM_CRUSHING, V_d, V_max, combination=combination)
        return stirrups

    def designed(self, rib: bool, rows: Sequence[tuple[int, int]]) -> DesignedGroundBeam:
        stirrups, web = self.stirrups(), _web(*self.size)
        checks = tuple(self.sheet.checks())
        return DesignedGroundBeam(
            self.beam, rib, rows[1], rows[0], web, stirrups, self.insets, checks
        )


def design_rib(bed: Bed, footing: DesignedFooting, rib: GroundBeam) -> DesignedGroundBeam:
    """It stands on the footing's bottom bars."""
    forces, inner = np.zeros((1, 4, len(bed.rows))), footing.layers[1]
    for spine, bar in bed.spines:
        if spine.member is rib:
            forces = bed.result.bar_forces(bar)
            d = footing.footing.thickness - inner.inset / MM_PER_M
            forces[:, 0] = rib_shears(bed, spine, bar, d)
    insets = (inner.inset + inner.thickest / 2, ts500.COVER)
    names = [bed.name(index) for index in range(len(bed.rows))]
    section = _Section(bed.load.ground, rib, insets, forces, names, Sheet(rib.name))
    return section.designed(True, section.rows())


def design_tie(
    ground: Ground, beam: GroundBeam, loads: Sequence[Burdened], forces: Floats | None
) -> DesignedGroundBeam:
    """It ties the feet of the pads that it meets, and on a longer footing those beside it."""
    s, sheet, names = ground.strengths(beam), Sheet(beam.name), ground.loads.names
    met = [load for load in loads if load.footing.footprint.dwithin(beam.footprint, 0.05)]
    feet = []
    for load in met:
        gaps = {i: ground.loads.members[i].footprint.distance(beam.footprint) for i in load.indices}
        feet += [i for i, gap in gaps.items() if gap <= min(gaps.values()) + _NEAR]
    axial = ground.loads.forces[:, feet, P] if feet else np.zeros((1, 1))
    force = ground.rules.tie_force(max(float(axial.max()), 0.0) * N_PER_KN)
    forces = np.zeros((1, 3, len(names))) if forces is None else forces
    section = _Section(ground, beam, (ts500.COVER, ts500.COVER), forces, names, sheet, force.result)
    (b, h), clause = section.size, ground.rules.tie_clause
    least = ground.rules.tie_steel(b * h)
    rows = section.rows(least.result)
    area = _area(rows[0]) + _area(rows[1])
    strength = code.tie_strength.explain(A_s=area, f_yd=s.f_yd, f_cd=s.f_cd, A_c=b * h)
    combination = names[int(axial.max(axis=1).argmax())]
    sheet.add(rules.TIE_FORCE, force, replace(strength, clause=clause), combination=combination)
    sheet.add(rules.BEAM_STEEL, least, records.area(area))
    side = given(_SIDE, "b", min(b, h), "mm")
    sheet.add(rules.TIE_SIZE, given(_LEAST_SIDE, "b_min", code.TIE_SIDE, "mm", clause), side)
    holders = [ground.loads.members[i].footprint for i in feet]
    holders += [own.footing.footprint for own in met if own.footing.top > beam.top - beam.depth / 2]
    held = shapely.LineString([beam.start, beam.end]).intersection(shapely.union_all(holders))
    parts, thickest = shapely.get_parts(shapely.line_merge(held)), max(rows[0][1], rows[1][1])
    usage = max(c.ratio or 0.0 for c in sheet.checks() if c.id == rules.BEAM_BENDING.id)
    l_b = anchorage(thickest, s, top=h > 300, cover=ts500.COVER)
    needed = shortened(l_b, thickest, usage)
    for end in map(shapely.Point, (beam.start, beam.end)):
        if inside := max((part.length for part in parts if part.dwithin(end, 0.02)), default=0.0):
            length = inside * MM_PER_M + h - 3 * ts500.COVER - 2 * _STIRRUPS[-1].diameter - thickest
            sheet.add(rules.BEAM_ANCHORAGE, needed, given(_HELD, "l", length, "mm"), steps=(l_b,))
    return section.designed(False, rows)


def _tied_ways(load: Burdened, index: int, ties: Sequence[GroundBeam]) -> Iterator[float]:
    """The directions in which beams, walls and the footing itself lead from a foot to another."""
    ground, member = load.ground, load.ground.loads.members[index]
    footing = load.footing.footprint
    reach = footing if load.footing.kind == "pad" else member.footprint.buffer(_NEAR)
    yield from (tie.angle for tie in ties if tie.footprint.dwithin(reach, 0.05))
    others = [ground.loads.members[i] for i in load.indices if i != index]
    for wall in (member, *others) if load.footing.kind == "strip" else ():
        if isinstance(wall, Wall) and wall.footprint.dwithin(member.footprint, 0.05):
            yield wall.angle
    standing = shapely.union_all([other.footprint.buffer(_NEAR) for other in others])
    starts = (member.start, member.middle, member.end) if isinstance(member, Wall) else (member.at,)
    for (x, y), angle in ((start, load.angle + 90 * k) for start in starts for k in range(4)):
        dx, dy = turned((footing.length, 0.0), angle)
        ray = shapely.LineString([(x, y), (x + dx, y + dy)]).intersection(footing)
        for part in shapely.get_parts(ray):
            if part.dwithin(shapely.Point(x, y), 0.05) and part.intersects(standing):
                yield angle


def tie_checks(loads: Sequence[Burdened], ties: Sequence[GroundBeam]) -> Iterator[Check]:
    """One footing alone holds its feet together."""
    for load in loads if len(loads) > 1 and loads[0].ground.rules.needs_ties else ():
        sheet = Sheet(load.footing.name)
        wanted = given(_WANTED, "n_min", 2, "", load.ground.rules.tie_clause)
        if load.footing.kind == "raft":
            met = any(tie.footprint.dwithin(load.footing.footprint, 0.05) for tie in ties)
            sheet.add(rules.TIED, replace(wanted, result=1.0), given(_FOUND, "n", met))
        for index in load.indices if load.footing.kind != "raft" else ():
            ways = np.radians(list(_tied_ways(load, index, ties)))
            count = 2 if (np.abs(np.sin(ways[:, None] - ways)) > 0.5).any() else min(len(ways), 1)
            name = same(load.ground.loads.members[index].name)
            sheet.add(rules.TIED, wanted, given(_FOUND, "n", count), location=name)
        yield from sheet.checks()
