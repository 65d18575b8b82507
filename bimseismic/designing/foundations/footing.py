"""One footing: its soil pressure, its bars and all its checks but sliding."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from bimseismic.codes.foundation_rules import restoring_moment
from bimseismic.codes.ts500 import footings as ts500
from bimseismic.codes.ts500.anchorage import anchorage
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.designing.foundations import rules
from bimseismic.designing.foundations.bed import Bed, bedded
from bimseismic.designing.foundations.loading import Burdened, standing
from bimseismic.designing.foundations.meshes import Meshes
from bimseismic.designing.foundations.moments import envelope
from bimseismic.designing.foundations.punching import Punching
from bimseismic.designing.foundations.results import Contours, DesignedFooting
from bimseismic.designing.foundations.shear import (
    check_shear,
    check_wall_bending,
    check_wall_shear,
    is_lone_pad,
)
from bimseismic.designing.foundations.sliding import WHOLE_SET
from bimseismic.designing.records import Sheet
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text, listed, same
from bimseismic.model.units import MM_PER_M

_PRESSURE = Text("Largest soil pressure", "En büyük taban basıncı")
_MOMENT = Text("Overturning moment about the centroid", "Ağırlık merkezine göre devirici moment")
_THICKNESS = Text("Thickness", "Kalınlık")
_SIDE = Text("Shorter side", "Kısa kenar")
_AREA = Text("Area", "Taban alanı")
_DEPTH = Text("Depth down to the bottom bars", "Alt donatıya kadar olan derinlik")
_OUR_LIMIT = Text(
    "The code gives no formula for overturning; the factor 1.1 is that of sliding.",
    "Yönetmelikte devrilme için bağıntı yoktur; kaymadaki 1,1 katsayısı kullanılmıştır.",
)
_HANGING = 0.25  # of its largest load: a pad that presses less hangs from its tie beams
_SCREED = 0.1  # m between a footing and a foot, that is no pedestal yet
_AT = Text("at ({x:.1f}, {y:.1f})", "({x:.1f}; {y:.1f})")


@dataclass(frozen=True, eq=False)
class Outcome:
    load: Burdened
    bed: Bed | None
    designed: DesignedFooting
    starter_depths: dict[str, float]

    def ratio(self, *ids: str) -> float:
        own = (check.ratio or 0.0 for check in self.designed.checks if check.id in ids)
        return max(own, default=0.0)


def starter_anchorage(diameter: int, strengths: Strengths) -> tuple[Step, Step]:
    l_b = anchorage(diameter, strengths, top=False, cover=ts500.COVER)
    return l_b, ts500.hooked_anchorage.explain(l_b=l_b.result)


def _check_overturning(load: Burdened, sheet: Sheet) -> None:
    weights, moments, reach = load.tied.tipping if load.tied else load.tipping
    worst = int((moments.clip(1e-6) / (weights * reach).clip(1e-9)).argmax())
    strength = restoring_moment.explain(P_tv=weights[worst], a=reach[worst])
    sheet.add(
        rules.OVERTURNING,
        given(_MOMENT, "M_o", moments[worst], "kNm"),
        replace(strength, clause=load.ground.rules.clause),
        combination=load.ground.loads.names[worst],
        location=WHOLE_SET if load.tied else None,
        remark=_OUR_LIMIT,
    )


def _check_left_out(load: Burdened, bed: Bed | None, sheet: Sheet) -> None:
    """The combinations that leave too little contact for the plate's analysis."""
    ground, weights = load.ground, load.resultant[0]
    rows = np.setdiff1d(np.arange(len(weights)), bed.rows if bed else [])
    if load.tied and len(rows):
        worst = int(rows[load.tied.peaks[rows].argmax()])
        peak = given(_PRESSURE, "q_0", load.tied.peaks[worst], "kN/m²")
        limit = ground.rules.bearing(ground.bearing)
        sheet.add(rules.BEARING, peak, limit, combination=ground.loads.names[worst])
        if bed and is_lone_pad(bed):
            light = rows[weights[rows] < _HANGING * weights.max()]
            rows = np.setdiff1d(rows, np.intersect1d(light, standing(load.tied.tipping)))
    if len(rows):
        withheld = (rules.BEARING, rules.BENDING, rules.SHEAR)
        sheet.leave_out(rules.toppling(ground.rules.clause), withhold=withheld)


def _check_size(load: Burdened, sheet: Sheet) -> None:
    footing = load.footing
    least = ts500.FLAT_RAFT if footing.kind == "raft" and not load.ribs else ts500.FLANGE
    if footing.kind == "pad":
        bounds, feet = np.array(load.plan.bounds), np.array([f.plan.bounds for f in load.feet])
        reach = np.append(
            feet[:, :2].min(axis=0) - bounds[:2], bounds[2:] - feet[:, 2:].max(axis=0)
        )
        least = ts500.pad_thickness.explain(a=round(reach.max() * MM_PER_M))
        side = round((bounds[2:] - bounds[:2]).min() * MM_PER_M)
        sheet.add(rules.PAD_SIDE, ts500.PAD_SIDE, given(_SIDE, "b", side, "mm"))
        sheet.add(rules.PAD_AREA, ts500.PAD_AREA, given(_AREA, "A", round(load.plan.area, 3), "m²"))
    sheet.add(rules.THICKNESS, least, given(_THICKNESS, "h", footing.thickness * MM_PER_M, "mm"))


def _check_starters(load: Burdened, bars_top: float, sheet: Sheet) -> dict[str, float]:
    """Only the footing and its ribs count for anchorage, not the pedestal above them."""
    depths, raised, footing = {}, [], load.footing
    for foot in load.feet:
        name = foot.member.name
        depths[name] = round((foot.level - footing.bottom) * MM_PER_M - bars_top)
        ribs = [rib.top for rib in load.ribs if rib.footprint.intersects(foot.member.footprint)]
        top = max([footing.top, *ribs])
        held = round((top - footing.bottom) * MM_PER_M - bars_top)
        if round(foot.level - top, 3) > _SCREED:
            raised.append(name)
        if diameter := load.ground.starters.get(name):
            l_b, needed = starter_anchorage(diameter, load.ground.strengths(footing))
            depth = given(_DEPTH, "l", held, "mm")
            sheet.add(rules.STARTERS, needed, depth, steps=(l_b,), location=same(name))
    if raised:
        sheet.leave_out(rules.pedestals(listed(raised)))
    return {name: float(depth) for name, depth in depths.items()}


def design_footing(load: Burdened, sized: bool = False) -> Outcome:
    ground, footing = load.ground, load.footing
    sheet, names = Sheet(footing.name), tuple(foot.member.name for foot in load.feet)
    bed = bedded(load)
    if bed:
        node, worst = np.unravel_index(bed.pressure.argmax(), bed.pressure.shape)
        x, y = (load.turn @ bed.mesh.nodes[node]).round(1) + 0.0
        sheet.add(
            rules.BEARING,
            given(_PRESSURE, "q_0", bed.pressure[node, worst], "kN/m²"),
            ground.rules.bearing(ground.bearing),
            combination=bed.name(worst),
            location=_AT.format(x=x, y=y),
        )
    _check_overturning(load, sheet)
    _check_size(load, sheet)
    _check_left_out(load, bed, sheet)
    water = ground.settings.site.water_depth
    if water is not None and ground.surface - water > footing.bottom:
        sheet.leave_out(rules.under_water(ground.rules.clause), withhold=(rules.OVERTURNING,))
    if not bed:
        nothing = Contours((0.0, 0.0), 1.0, np.empty((0, 0)), np.empty((4, 0, 0)))
        bare = DesignedFooting(
            footing, sized, names, load.angle, (), nothing, 0.0, 0.0, 0.0, tuple(sheet.checks())
        )
        return Outcome(load, None, bare, {})
    meshes = Meshes(bed, envelope(bed))
    meshes.check(sheet)
    outer, inner = meshes.layers[:2]
    # Shear is brittle, so it must also hold before the walls yield.
    states = [bed, bed.unyielded] if bed.unyielded else [bed]
    for state in states:
        check_shear(state, footing.thickness - inner.inset / MM_PER_M, sheet)
        check_wall_shear(state, sheet)
    check_wall_bending(bed, sheet)
    depths = _check_starters(load, inner.inset + inner.thickest / 2, sheet)
    d = footing.thickness - (outer.inset + inner.inset) / 2 / MM_PER_M
    places = zip(*(Punching(state, d).checks() for state in states), strict=True)
    punching = [max(own, key=lambda check: check.ratio or 0.0) for own in places]
    seismic, peaks = ground.loads.seismic[bed.rows], bed.pressure.max(axis=0)
    contact = bed.areas @ (bed.pressure > 0) / bed.areas.sum()
    designed = DesignedFooting(
        footing, sized, names, load.angle, meshes.layers, meshes.envelope.contours,
        static_pressure=float(peaks[~seismic].max(initial=0.0)),
        seismic_pressure=float(peaks[seismic].max(initial=0.0)),
        least_contact=float(contact.min()) if len(bed.rows) == len(ground.loads.names) else 0.0,
        checks=(*sheet.checks(), *punching),
    )  # fmt: skip
    return Outcome(load, bed, designed, depths)
