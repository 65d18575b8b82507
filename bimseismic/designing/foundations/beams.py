"""Ribs, which bend with their footing, and tie beams, which take an axial force. In N and mm."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from bimseismic.analysis.foot_loads import P
from bimseismic.codes import foundation_rules as code
from bimseismic.codes.ts500 import bending, shear
from bimseismic.codes.ts500 import footings as ts500
from bimseismic.codes.ts500.anchorage import anchorage, reduced_anchorage
from bimseismic.designing import records
from bimseismic.designing.foundations import rules
from bimseismic.designing.foundations.bed import Bed
from bimseismic.designing.foundations.ground import Ground
from bimseismic.designing.foundations.loading import Burdened
from bimseismic.designing.foundations.results import DesignedFooting, DesignedGroundBeam, Spaced
from bimseismic.designing.records import Sheet
from bimseismic.model.building import Wall
from bimseismic.model.check import Check, given
from bimseismic.model.footings import GroundBeam
from bimseismic.model.geometry import turned
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text, same
from bimseismic.model.units import MM_PER_M, N_PER_KN, NMM_PER_KNM

_DIAMETERS = (14, 16, 18, 20, 22, 26, 30)
_STIRRUPS = sorted(
    (Spaced(d, s) for d in (8, 10, 12, 14) for s in (200.0, 150.0, 100.0, 75.0)),
    key=lambda own: own.area * (1 + 25 / own.spacing),
)
_NEAR = 0.5  # m from a foot, for a beam to tie it
_FACES = (Text("bottom", "alt"), Text("top", "üst"))
_MOMENT = Text("Design moment", "Tasarım momenti")
_SIDE = Text("Shorter side", "Kısa kenar")
_LEAST_SIDE = Text("Least side", "En küçük kenar")
_HELD = Text("Length in the support, with the hook", "Mesnet içindeki boy, kancayla birlikte")
_WANTED = Text("Directions to be tied", "Bağlanması gereken doğrultu sayısı")
_FOUND = Text("Directions tied", "Bağlanan doğrultu sayısı")


def _bars(area: float, width: float) -> tuple[int, int]:
    """The lightest row that has that area, with room for laps; else the heaviest that fits."""
    room = width - 2 * (ts500.COVER + _STIRRUPS[-1].diameter)
    fewest = max(2, math.ceil(room / 250) + 1)
    rows = [
        (count, d)
        for d in _DIAMETERS
        for count in range(fewest, max(int((room + 25) // (2 * d + 25)), fewest) + 1)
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


def design_tie(ground: Ground, beam: GroundBeam, loads: Sequence[Burdened]) -> DesignedGroundBeam:
    """It ties the feet of the pads that it meets, and on a longer footing those beside it."""
    s, sheet = ground.strengths(beam), Sheet(beam.name)
    b, h = beam.width * MM_PER_M, beam.depth * MM_PER_M
    met = [load for load in loads if load.footing.footprint.dwithin(beam.footprint, 0.05)]
    feet = []
    for load in met:
        gaps = {i: ground.loads.members[i].footprint.distance(beam.footprint) for i in load.indices}
        feet += [i for i, gap in gaps.items() if gap <= min(gaps.values()) + _NEAR]
    axial = ground.loads.forces[:, feet, P] if feet else np.zeros((1, 1))
    force = ground.rules.tie_force(max(float(axial.max()), 0.0) * N_PER_KN)
    least = ground.rules.tie_steel(b * h)
    row = _bars(max(force.result / s.f_yd, least.result) / 2, b)
    strength = code.tie_strength.explain(A_s=2 * _area(row), f_yd=s.f_yd, f_cd=s.f_cd, A_c=b * h)
    clause = ground.rules.tie_clause
    combination = ground.loads.names[int(axial.max(axis=1).argmax())]
    sheet.add(rules.TIE_FORCE, force, replace(strength, clause=clause), combination=combination)
    sheet.add(rules.BEAM_STEEL, least, records.area(2 * _area(row)))
    sheet.add(
        rules.TIE_SIZE,
        given(_LEAST_SIDE, "b_min", code.TIE_SIDE, "mm", clause),
        given(_SIDE, "b", min(b, h), "mm"),
    )
    holders = [ground.loads.members[i].footprint for i in feet]
    holders += [own.footing.footprint for own in met if own.footing.top > beam.top - beam.depth / 2]
    held = shapely.LineString([beam.start, beam.end]).intersection(shapely.union_all(holders))
    for end in map(shapely.Point, (beam.start, beam.end)):
        parts = shapely.get_parts(shapely.line_merge(held))
        if inside := max((part.length for part in parts if part.dwithin(end, 0.02)), default=0.0):
            length = inside * MM_PER_M + h - 3 * ts500.COVER - 2 * code.TIE_HOOP - row[1]
            needed = anchorage(row[1], s, top=False, cover=ts500.COVER)
            share = max(0.5, force.result / strength.result)
            needed = reduced_anchorage.explain(u=share, l_b=needed.result)
            sheet.add(rules.BEAM_ANCHORAGE, needed, given(_HELD, "l", length, "mm"))
    stirrups, insets = Spaced(code.TIE_HOOP, code.TIE_SPACING), (ts500.COVER, ts500.COVER)
    return DesignedGroundBeam(
        beam, False, row, row, _web(b, h), stirrups, insets, tuple(sheet.checks())
    )


def design_rib(bed: Bed, footing: DesignedFooting, rib: GroundBeam) -> DesignedGroundBeam:
    """Its largest moments and shear, on the axes of the supports, give bars for its whole length."""
    s, sheet = bed.load.ground.strengths(rib), Sheet(rib.name)
    b, h = rib.width * MM_PER_M, rib.depth * MM_PER_M
    bars = [bar for spine, bar in bed.spines if spine.member is rib]
    forces = bed.result.bar_forces(bars[0]) if bars else np.zeros((1, 4, len(bed.rows)))
    inner = footing.layers[1]
    insets = (inner.inset + inner.thickest / 2, ts500.COVER)
    depths = [h - inset - _STIRRUPS[-1].diameter - _DIAMETERS[-1] / 2 for inset in insets]
    moments = [(sign * forces[:, 1:3]).max(axis=(0, 1)).clip(0) * NMM_PER_KNM for sign in (1, -1)]
    needs = [
        float(ts500.steel_for(own, f_yd=s.f_yd, f_cd=s.f_cd, b=b, d=d).max())
        for own, d in zip(moments, depths, strict=True)
    ]
    rho = bending.least_ratio(f_ctd=s.f_ctd, f_yd=s.f_yd)
    balanced = bending.balanced_ratio.explain(k_1=s.k_1, f_cd=s.f_cd, f_yd=s.f_yd)
    rows = []
    for own, d, need, face in zip(moments, depths, needs, _FACES, strict=True):
        least = records.higher(
            ts500.least_steel.explain(rho=rho, b=b, d=d),
            ts500.opposite_steel.explain(A_s=max(needs)),
        )
        least = replace(least, title=rules.BEAM_STEEL.title)
        rows.append(_bars(max(need, least.result), b))
        area = _area(rows[-1])
        sheet.add(
            rules.BEAM_BENDING,
            given(_MOMENT, "M_d", own.max(), "Nmm"),
            ts500.yielding_moment.explain(A_s=area, f_yd=s.f_yd, f_cd=s.f_cd, b=b, d=d),
            combination=bed.name(own.argmax()),
            location=face,
        )
        sheet.add(rules.BEAM_STEEL, least, records.area(area), location=face)
        sheet.add(
            rules.BEAM_RATIO,
            bending.steel_ratio.explain(A_s=area, b_w=b, d=d),
            bending.largest_ratio.explain(rho_b=balanced.result, rho_c=0.0),
            location=face,
        )
    shears, d = np.abs(forces[:, 0]).max(axis=0) * N_PER_KN, min(depths)
    V_d, combination = records.shear_force(shears.max()), bed.name(shears.argmax())
    V_cr = shear.cracking_shear.explain(f_ctd=s.f_ctd, b_w=b, d=d, gamma=0, N_d=0, A_c=b * h)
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
    return DesignedGroundBeam(
        rib, True, rows[1], rows[0], _web(b, h), stirrups, insets, tuple(sheet.checks())
    )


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
