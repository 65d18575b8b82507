"""Sizes a raft under the lowest storey: a first guess by hand methods, then by the full design."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimseismic.analysis.foot_loads import P
from bimseismic.codes.ts500.footings import COVER
from bimseismic.designing.foundations import rules
from bimseismic.designing.foundations.bed import bedded
from bimseismic.designing.foundations.footing import Outcome, design_footing, starter_anchorage
from bimseismic.designing.foundations.ground import Ground
from bimseismic.designing.foundations.loading import Burdened
from bimseismic.designing.foundations.punching import Punching
from bimseismic.designing.foundations.shear import check_shear
from bimseismic.designing.foundations.sliding import sliding_checks
from bimseismic.designing.foundations.tying import about_centroid, rigid_peaks, soil_points
from bimseismic.designing.records import Sheet
from bimseismic.mechanics.arrays import Ints
from bimseismic.mechanics.bedding import rest_bodies
from bimseismic.model.building import Column
from bimseismic.model.check import Check
from bimseismic.model.footings import Footing
from bimseismic.model.units import KPA_PER_MPA, MM_PER_M

_OVERHANGS = tuple(0.25 * step for step in range(2, 13))  # m, beyond the outer faces
_THICKNESS = (0.4, 4.0)
_TRIALS, _ROUNDS, _SLIDING_STEPS = 3, 6, 22
_BARS = 40.0  # mm that the two bottom layers are guessed to take
_FLEXING = 1.1  # a plate's peak pressure over a rigid footing's, as a first guess
_TIPPING = 0.7  # of the way to the edge, for the resultant
_RELIEF = 0.45  # about how fast the logarithm of the peak pressure falls, for each m of overhang
_POWERS = {
    rules.PUNCHING.id: 0.6, rules.END_PUNCHING.id: 0.6, rules.SHEAR.id: 0.6,
    rules.BENDING.id: 1.0, rules.MOST_STEEL.id: 0.5, rules.STARTERS.id: 1.0,
    rules.BAR_ANCHORAGE.id: 1.0,
}  # fmt: skip
_JOINT = 0.025  # m, half of the gap to the next block's raft


def _rounded(thickness: float) -> float:
    step = 0.05 if thickness < 0.6 else 0.1
    return min(round(step * math.ceil(thickness / step - 1e-6), 2), _THICKNESS[1])


def _outline(ground: Ground, overhang: float) -> Polygon:
    """It stops halfway to another block."""
    plan: BaseGeometry = ground.plan.buffer(overhang, join_style="mitre")
    if plan.area > 0.999 * plan.envelope.area:
        bounds = np.array(plan.bounds).round(3) / 0.05
        plan = shapely.box(
            *(0.05 * np.append(np.floor(bounds[:2] + 1e-6), np.ceil(bounds[2:] - 1e-6)))
        )
    for ring in ground.building.foundation.neighbours:
        other = Polygon(ring)
        link = shapely.shortest_line(ground.plan, other)
        if 0 < link.length < 2 * _OVERHANGS[-1] + 2 * _JOINT:
            near, far = shapely.get_coordinates(link)
            out = (far - near) / link.length
            start, side = near + out * max(link.length / 2 - _JOINT, 0.0), 1e3 * out[::-1] * (1, -1)
            beyond = Polygon(
                [start - side, start + side, start + side + 1e3 * out, start - side + 1e3 * out]
            )
            plan = plan.difference(beyond.difference(ground.plan.buffer(1e-3, join_style="mitre")))
    whole = max(shapely.get_parts(plan), key=lambda part: part.area)
    return Polygon(whole.simplify(0.005).exterior)


def _raft(
    ground: Ground, feet: Sequence[int], overhang: float, thickness: float, ids: tuple[str, ...]
) -> Burdened:
    points = shapely.get_coordinates(shapely.orient_polygons(_outline(ground, overhang)))[:-1]
    footing = Footing(
        name=ground.building.foundation.raft_name,
        kind="raft",
        outline=tuple((x, y) for x, y in (points.round(3) + 0.0).tolist()),
        thickness=thickness,
        source_ids=ids,
    )
    return Burdened(ground, footing, feet)


def _first_thickness(ground: Ground, feet: Sequence[int]) -> float:
    """What the starters need, and the punching of each free column under its axial force alone."""
    strengths = ground.strengths(Footing(name="", kind="raft", outline=(), thickness=0.0))
    members = [ground.loads.members[i] for i in feet]
    thickest = max((ground.starters.get(member.name, 0) for member in members), default=0)
    depth = starter_anchorage(thickest, strengths)[1].result / MM_PER_M if thickest else 0.0
    walls = shapely.union_all([m.footprint for m in members if not isinstance(m, Column)])
    for index, member in zip(feet, members, strict=True):
        if isinstance(member, Column) and not walls.dwithin(member.footprint, 0.05):
            force = 0.9 * ground.loads.brittle[:, index, P].max() / (strengths.f_ctd * KPA_PER_MPA)
            around = member.footprint.length
            depth = max(depth, (math.sqrt(around**2 + 16 * max(force, 0.0)) - around) / 8)
    return _rounded(max(depth + (COVER + _BARS) / MM_PER_M, _THICKNESS[0]))


def _stands(load: Burdened) -> bool:
    """As a rigid body."""
    weights, moments, reach = load.tipping
    if (moments >= _TIPPING * weights * reach).any():
        return False
    points, areas = soil_points(load)
    moves = rest_bodies(
        [points], [load.ground.modulus * areas], np.zeros((3, 3)), about_centroid(load)
    )
    return bool(_FLEXING * rigid_peaks(load, moves).max() <= load.ground.bearing)


def _heavy_enough(
    raft: Callable[[float, float], Burdened], overhangs: list[float], thickness: float, fixed: bool
) -> tuple[list[float], float]:
    """Thicker and wider in turn until it does not slide; as it was, if that cannot be reached."""
    for step in range(_SLIDING_STEPS):
        own = overhangs[min(step // 2, len(overhangs) - 1) :]
        thicker = thickness if fixed else _rounded(thickness + 0.1 * ((step + 1) // 2))
        if all(check.status != "fail" for check in sliding_checks([raft(own[0], thicker)], ())):
            return own, thicker
    return overhangs, thickness


def _telling(load: Burdened) -> Ints:
    """Of the combinations that push it much the same way, the one that pushes hardest."""
    centre = np.array(load.plan.centroid.coords[0])
    moments = load.resultant[1:] - np.outer(centre, load.resultant[0])
    ways = np.floor(np.arctan2(moments[1], moments[0]) / (np.pi / 4)) * load.ground.loads.seismic
    kinds = zip(load.ground.loads.dead.tolist(), ways.tolist(), strict=True)
    rows = sorted(zip(load.tipping.moments.tolist(), range(len(ways)), kinds, strict=True))
    return np.array(list({kind: row for _, row, kind in rows}.values()))


def _trial(load: Burdened) -> tuple[float, list[Check]]:
    """Bearing's ratio and the checks of shear, under few combinations and with the bars guessed."""
    bed = bedded(load, _telling(load))
    if not bed:
        return math.inf, []
    sheet, d = Sheet(""), load.footing.thickness - (COVER + _BARS / 2) / MM_PER_M
    check_shear(bed, d - _BARS / 4 / MM_PER_M, sheet)
    return float(bed.pressure.max()) / load.ground.bearing, [
        *sheet.checks(),
        *Punching(bed, d).checks(),
    ]


def _growth(checks: Sequence[Check]) -> float:
    """The factor on the effective depth that should cure them."""
    own = ((check.ratio or 0.0) ** _POWERS[check.id] for check in checks if check.id in _POWERS)
    return min(max(own, default=0.0), 2.0)


def size_raft(ground: Ground, feet: Sequence[int], ids: tuple[str, ...]) -> tuple[Outcome, float]:
    """With its overhang. Where no size passes, the last one tried stays, with its failures."""
    table = ground.settings.foundation
    thickness = table.thickness or _first_thickness(ground, feet)
    overhangs = list(_OVERHANGS) if table.overhang is None else [table.overhang]

    def raft(overhang: float, thickness: float) -> Burdened:
        return _raft(ground, feet, overhang, thickness, ids)

    while len(overhangs) > 1 and not _stands(raft(overhangs[0], thickness)):
        del overhangs[0]
    thinnest, fixed = thickness, bool(table.thickness)

    def deepened(growth: float) -> float:
        change = (thickness - (COVER + _BARS) / MM_PER_M) * (growth - 1)
        return thickness if fixed else max(_rounded(thickness + change), thinnest)

    def widened(bearing: float) -> list[float]:
        wanted = overhangs[0] + math.log(min(max(bearing, 1.0), 10.0)) / _RELIEF
        return [own for own in overhangs if own >= wanted] or overhangs[-1:]

    # A thicker raft also evens the pressure out, so the thickness is settled first.
    for left in reversed(range(_TRIALS)):
        bearing, checks = _trial(raft(overhangs[0], thickness))
        before, thickness = thickness, deepened(_growth(checks) or 1.0)
        if not left or abs(thickness - before) < 0.15 * before:
            overhangs = widened(bearing)
            break
    for _ in range(_ROUNDS):
        overhangs, thickness = _heavy_enough(raft, overhangs, thickness, fixed)
        tried = overhangs[0], thickness
        outcome = design_footing(raft(*tried), sized=True)
        overhangs = widened(outcome.ratio(rules.BEARING.id))
        thickness = deepened(max(_growth(outcome.designed.checks), 1.0))
        if (overhangs[0], thickness) == tried:
            break
    return outcome, tried[0]
