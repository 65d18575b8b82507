"""Punching of a slab round columns and the ends of walls, with the moment that it hands over."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from bimseismic.analysis.ribs import axes
from bimseismic.codes import slab_rules
from bimseismic.codes.static_combinations import GRAVITY
from bimseismic.codes.ts500.slabs import flat_column_side, punching_strength
from bimseismic.designing.context import mm
from bimseismic.designing.records import ALONG, Gap, Rule, Sheet
from bimseismic.designing.results import Mesh
from bimseismic.designing.slabs.field import seismic_values, static_range
from bimseismic.designing.slabs.floors import TOUCH
from bimseismic.designing.slabs.plate import END_LENGTH, FIRST_LIVE, G, S
from bimseismic.designing.slabs.results import Head
from bimseismic.designing.slabs.work import Work, rectangle
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Column, Wall
from bimseismic.model.check import Step, given
from bimseismic.model.geometry import Point
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text
from bimseismic.model.units import KPA_PER_MPA, MM_PER_M, N_PER_KN

_CURE = Text(
    "Thicken the slab, enlarge the column or add a beam; from 250 mm a slab may also take punching ties.",
    "Döşemeyi kalınlaştırın, kolonu büyütün veya kiriş ekleyin; 250 mm ve daha kalın döşemede zımbalama donatısı da kullanılabilir.",
)
PUNCHING = Rule("slab.punching", Text("Punching", "Zımbalama"), _CURE)
BEYOND_TIES = Rule(
    "slab.punching_outer",
    Text("Punching beyond the ties", "Zımbalama donatısının dışında kayma"),
    _CURE,
)
TRANSFER = Rule(
    "slab.moment_transfer",
    Text("Moment handed to the column", "Kolona eğilmeyle moment aktarımı"),
    _CURE,
)
_COLUMN_SIZE = Rule(
    "slab.column_size",
    Text("Size of a column under a flat slab", "Kirişsiz döşemeyi taşıyan kolonun boyutu"),
    Text("Enlarge the column, or add a beam.", "Kolonu büyütün veya kiriş ekleyin."),
)
_SIDE = Text("Side of the column", "Kolon boyutu")
UNDER_JOISTS = Gap(
    "slab.punching", PUNCHING.title, "TS 500 8.3",
    Text(
        "A joist floor rests on this column without a beam. That is not designed: add a beam, or make the panel solid.",
        "Dişli döşeme bu kolona kirişsiz oturmaktadır. Bu durum hesaplanmamıştır: kiriş ekleyin veya döşemeyi dolu plak yapın.",
    ),
)  # fmt: skip
_FROM_MOMENT = Text(
    "Shear stress from the unbalanced moment", "Dengelenmemiş momentten doğan kayma gerilmesi"
)
_LIMIT = Text("Limit of the punching stress", "Zımbalama gerilmesi sınırı")
_WALL_END = Text("end of the wall", "perde ucu")
_NEAR = 5.0  # depths: openings this near cast a shadow, and an edge this near may shorten the line
_LONGEST_SIDE = 3.0  # of the short one
_FURTHEST_TIES = 10.0  # thicknesses


def critical_line(
    core: BaseGeometry, angle: float, region: BaseGeometry, offset: float, d: float
) -> BaseGeometry:
    """`offset` from the column: the shortest way round it or out to an edge, less what openings shade."""
    centre = np.array(core.centroid.coords[0])
    ring = core.convex_hull.buffer(offset, join_style="mitre" if offset <= d else "round")
    line: BaseGeometry = ring.exterior
    local = region.intersection(ring.buffer(3 * _NEAR * d, join_style="mitre"))
    if not region.contains(ring.buffer(_NEAR * d, join_style="mitre")):
        corners, inner = shapely.get_coordinates(ring), local.buffer(-1e-3)
        options = []
        for x, y in product((0, 1, -1), repeat=2):
            shifts = _NEAR * d * np.array([(0, 0), (x, 0), (0, y), (x, y)]) @ axes(angle)
            hull = shapely.multipoints((corners + shifts[:, None]).reshape(-1, 2)).convex_hull
            options.append(hull.boundary.intersection(inner))
        line = min(options, key=lambda option: round(option.length, 3))
        for hole in (hole for part in shapely.get_parts(region) for hole in part.interiors):
            if hole.dwithin(core, _NEAR * d):
                far = affinity.scale(hole, 50, 50, origin=tuple(centre))
                line = line.difference(shapely.union(far, core.centroid).convex_hull)
    sizes = np.ptp(shapely.get_coordinates(core) @ axes(angle).T, axis=0)
    if (idle := (sizes.max() - _LONGEST_SIDE * sizes.min()) / 2) > 0:
        line = line.difference(
            rectangle(centre, angle + 90 * int(sizes.argmax()), (-idle, idle), (-50, 50))
        )
    return line


@dataclass(frozen=True, eq=False)
class Perimeter:
    """In m. Rows of `unit` give the shear per unit length at each corner, from (V, Mx, My)."""

    length: float
    unit: Floats
    shares: tuple[Step, ...]  # γf along the column's own x and y

    @classmethod
    def of(cls, line: BaseGeometry, centre: Point, angle: float, round_: bool = False) -> Perimeter:
        points, part = shapely.get_coordinates(shapely.get_parts(line), return_index=True)
        edge = np.flatnonzero(part[1:] == part[:-1])
        if line.length < TOUCH:
            return cls(TOUCH, np.array([[1 / TOUCH, 0.0, 0.0]]), ())
        points = (points - centre) @ axes(angle).T
        a, b = points[edge], points[edge + 1]
        lengths = np.hypot(*(b - a).T)
        middle = lengths @ (a + b) / 2 / lengths.sum()
        a, b = a - middle, b - middle
        second = sum((p * lengths[:, None]).T @ p for p in (a, b, a + b)) / 6
        sides = np.maximum(np.ptp(points, axis=0), TOUCH) * MM_PER_M
        shares = tuple(
            slab_rules.bending_share.explain(b_1=x, b_2=y) for x, y in (sides, sides[::-1])
        )
        if round_:
            shares = (
                given(
                    shares[0].title,
                    "gamma_f",
                    slab_rules.ROUND_COLUMN_BENDING,
                    "",
                    "TBDY 2018 7.11.9",
                ),
            ) * 2
        by_moment = (
            (points - middle) @ np.linalg.pinv(second) * [1 - share.result for share in shares]
        )
        by_force = 1 / lengths.sum() - by_moment @ middle
        return cls(
            float(lengths.sum()), np.column_stack([by_force, by_moment @ axes(angle)]), shares
        )


@dataclass(frozen=True, eq=False)
class Loaded:
    """(3, case) forces on a head, and (3, 2) from the sway."""

    work: Work
    gravity: Floats
    sway: Floats | None

    def worst(self, unit: Floats) -> tuple[float, Floats, str]:
        """The largest size of the rows of `unit` times the forces, those forces and their combination."""
        unit = np.vstack([unit, -unit])
        values = unit @ self.gravity
        highs = static_range(values)[1]
        row = int(highs.argmax())
        factors = np.where(values[row] > 0, GRAVITY.live, 0.0)
        factors[G], factors[S:FIRST_LIVE] = GRAVITY.dead, GRAVITY.snow * (values[row, S] > 0)
        found = float(highs[row]), self.gravity @ factors, GRAVITY.name
        if (quake := self.work.moments.quake) and self.sway is not None:
            forces = seismic_values(self.gravity, self.sway, quake, True)
            shaken = (unit @ forces).max(axis=0)
            if shaken.max() > found[0]:
                return float(shaken.max()), forces[:, shaken.argmax()], quake.name
        return found

    def stress(self, perimeter: Perimeter, d: float) -> tuple[Step, Floats, str]:
        flow, forces, combination = self.worst(perimeter.unit)
        force = abs(float(forces[0]))
        from_moment = (flow - force / perimeter.length) / d / KPA_PER_MPA
        step = slab_rules.punching_stress.explain(
            V_d=force * N_PER_KN, u_p=perimeter.length * MM_PER_M, d=d * MM_PER_M, tau_M=from_moment
        )
        return step, forces, combination


def column_loads(work: Work, column: Column) -> Loaded:
    plate = work.moments.plate
    sway = plate.column_forces(plate.sway, column, True) if work.moments.quake else None
    return Loaded(work, plate.column_forces(work.moments.result, column), sway)


def check_column(work: Work, number: int, panel: int, d: float, sheet: Sheet) -> Head:
    """`d` is the mean effective depth, in m."""
    column, region = work.floor.columns[number], work.floor.concrete(0.0)
    round_ = column.section.shape == "circle"
    sides = np.ptp(shapely.get_coordinates(column.footprint), axis=0)
    sides = np.maximum(sides, column.section.size[0] * round_)
    for side, span, along in zip(sides, work.floor.spans_from(column.at), ALONG, strict=True):
        least = flat_column_side.explain(l_1=mm(span))
        sheet.add(_COLUMN_SIZE, least, given(_SIDE, "b", mm(side), "mm"), location=along)

    def at(offset: float) -> tuple[BaseGeometry, Perimeter]:
        line = critical_line(column.footprint, column.angle, region, offset, d)
        return line, Perimeter.of(line, column.at, column.angle, round_)

    loads, (line, perimeter) = column_loads(work, column), at(d / 2)
    stress, forces, combination = loads.stress(perimeter, d)
    head = Head(number, panel, column.at, line, forces[0], (forces[1], forces[2]), stress.result)
    strip = work.strips[panel]
    ties = _judge(work, panel, sheet, stress, perimeter.shares, combination, d, None)
    if ties is None:
        return head
    limit = given(_LIMIT, "f_ctd/2", strip.strengths.f_ctd / 2, "MPa", "TBDY 2018 7.11.13")
    for reach in np.arange(4, _FURTHEST_TIES + 0.1, 0.5) * strip.h / MM_PER_M:
        outer, _, combination = loads.stress(at(reach + d / 2)[1], d)
        if outer.result <= limit.result:
            break
    sheet.add(BEYOND_TIES, outer, limit, combination=combination)
    return replace(
        head, ties=ties, tied=column.footprint.convex_hull.buffer(reach, join_style="mitre")
    )


def _judge(
    work: Work,
    panel: int,
    sheet: Sheet,
    stress: Step,
    shares: tuple[Step, ...],
    combination: str,
    d: float,
    where: Text | None,
) -> Mesh | None:
    """Records the check, and returns the ties that it needs. A wall's end takes none."""
    strip, s = work.strips[panel], work.strips[panel].strengths
    values = stress.values
    gamma = min((stress.result - values["tau_M"]) / max(stress.result, 1e-9), 1.0)
    plain = punching_strength.explain(gamma=gamma, f_ctd=s.f_ctd, u_p=values["u_p"], d=values["d"])
    steps = (
        *shares,
        given(_FROM_MOMENT, "tau_M", values["tau_M"], "MPa", "TBDY 2018 7.11.8"),
        plain,
    )
    limit, ties = given(_LIMIT, "f_ctd", s.f_ctd, "MPa", "TBDY 2018 Eq. (7.27), TS 500 8.3.1"), None
    if stress.result > s.f_ctd and strip.h >= slab_rules.LEAST_REINFORCED and where is None:
        # The ties alone must supply f_ctd, which is all that they may be counted for.
        step = min(25 * math.floor(d * MM_PER_M / 2 / 25), 200)
        diameter = next(
            each for each in (8, 10, 12, 14, 16, 20) if bar_area(each) * s.f_yd >= s.f_ctd * step**2
        )
        ties = Mesh(diameter, step)
        limit = slab_rules.reinforced_punching.explain(
            f_ctd=s.f_ctd, rho=bar_area(diameter) / step**2, f_yd=s.f_yd
        )
    sheet.add(PUNCHING, stress, limit, steps=steps, combination=combination, location=where)
    return ties


def check_wall_end(work: Work, wall: Wall, end: Point, panel: int, d: float, sheet: Sheet) -> Head:
    floor, plate = work.floor, work.moments.plate
    half = (END_LENGTH - 0.5) * wall.thickness + d / 2
    near = rectangle(np.array(end), wall.angle, (-half, half), (-half, half))
    members: list[Wall | Column] = [*floor.walls, *floor.columns]
    members = [member for member in members if member.footprint.intersects(near)]
    grown = shapely.union_all([member.footprint for member in members]).buffer(
        d / 2, join_style="mitre"
    )
    line = grown.boundary.intersection(near).intersection(floor.region)
    nodes = np.unique(np.concatenate([plate.nodes[member.name] for member in members]))
    away = np.abs((plate.mesh.nodes[nodes] - end) @ axes(wall.angle).T).max(axis=1)
    weights = np.clip((half - away) / 0.5 + 0.5, 0.0, 1.0)
    first = np.eye(3)[:, :1]
    gravity = first * (weights @ work.moments.result.reactions[nodes, 0])
    sway = (
        first * (weights @ (plate.sway.reactions - plate.sway.loads)[nodes, 0])
        if work.moments.quake
        else None
    )
    length = max(line.length, TOUCH)
    stress, forces, combination = Loaded(work, gravity, sway).stress(
        Perimeter(length, first.T / length, ()), d
    )
    _judge(work, panel, sheet, stress, (), combination, d, _WALL_END)
    return Head(
        len(floor.columns) + floor.walls.index(wall),
        panel,
        end,
        line,
        forces[0],
        (0.0, 0.0),
        stress.result,
    )


@dataclass(frozen=True)
class Handed:
    """The share of a column's unbalanced moment that a width of slab carries in bending."""

    moment: Step
    share: Step
    combination: str
    width: float  # m
    both_faces: bool  # the bottom bars on the far side help


def handed_moment(work: Work, column: Column, axis: int, h: float, d: float) -> Handed:
    region = work.floor.concrete(0.0)
    low, high = np.reshape(column.footprint.bounds, (2, 2))
    sizes, (along, across) = high - low, np.eye(2)[[axis, 1 - axis]]
    share = slab_rules.bending_share.explain(
        b_1=(sizes[axis] + d) * MM_PER_M, b_2=(sizes[1 - axis] + d) * MM_PER_M
    )
    if column.section.shape == "circle":
        share = given(
            share.title, "gamma_f", slab_rules.ROUND_COLUMN_BENDING, "", "TBDY 2018 7.11.9"
        )
    # At the face, the column's force relieves the moment about its centre; that is left out.
    moment, _, combination = column_loads(work, column).worst(np.eye(3)[[1 + axis]])
    reach = np.outer((-1, 1), sizes / 2 + 1.5 * h)
    width = shapely.LineString(column.at + reach * across).intersection(region).length
    both = bool(shapely.contains_xy(region, *(column.at + 2 * reach * along).T).all())
    step = slab_rules.moment_in_bending.explain(gamma_f=share.result, M_d=moment * 1e6)
    return Handed(step, share, combination, max(width, TOUCH), both)
