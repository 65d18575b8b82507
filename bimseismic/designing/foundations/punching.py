"""Punching: round each column and wall, round those that stand close, and at the ends of walls."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from bimseismic.codes.ts500 import footings as ts500
from bimseismic.designing.foundations import rules
from bimseismic.designing.foundations.bed import Bed, is_deep
from bimseismic.designing.foundations.loading import Foot
from bimseismic.designing.records import Sheet
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Column, Wall
from bimseismic.model.check import Check, Step, given
from bimseismic.model.text import Text, listed, same
from bimseismic.model.units import MM_PER_M, N_PER_KN, NMM_PER_KNM

_HAIR = 2e-3  # m
_TOUCH = 0.03
_AXIAL = Text("Axial force", "Eksenel kuvvet")
_RELIEF = Text(
    "Net soil reaction inside the perimeter", "Zımbalama çevresi içindeki net zemin tepkisi"
)
_HANDED = Text("Force that the wall's end hands over", "Perde ucunun temele aktardığı kuvvet")
_ALLOWANCE = Text(
    "Allowance for the size of the elements", "Sonlu eleman boyutu için artırma katsayısı"
)
_PLACES = (Text("", ""), Text(", at an edge", ", kenarda"), Text(", at a corner", ", köşede"))
_AT = Text("{name} at ({x:.1f}, {y:.1f})", "{name}, ({x:.1f}; {y:.1f})")


def gathered(plans: Sequence[BaseGeometry], distance: float) -> list[list[int]]:
    pairs = shapely.STRtree(plans).query(plans, "dwithin", distance)
    links = sparse.csr_array((np.ones(pairs.shape[1]), (pairs[0], pairs[1])), (len(plans),) * 2)
    count, labels = connected_components(links, directed=False)
    return [np.flatnonzero(labels == label).tolist() for label in range(count)]


def _sides(line: BaseGeometry) -> Floats:
    """(side, 2, 2)."""
    points, part = shapely.get_coordinates(shapely.get_parts(line), return_index=True)
    first = np.flatnonzero(part[1:] == part[:-1])
    sides = np.stack([points[first], points[first + 1]], axis=1)
    return np.asarray(sides[np.hypot(*(sides[:, 1] - sides[:, 0]).T) > 5 * _HAIR])


def _turns(sides: Floats) -> bool:
    """A perimeter of parallel lines alone is a case of one-way shear."""
    along = sides[:, 1] - sides[:, 0]
    spread = np.linalg.eigvalsh(along.T @ (along / np.hypot(*along.T)[:, None]))
    return bool(spread[0] > 0.02 * spread[1])


def perimeters(
    loaded: BaseGeometry, plan: BaseGeometry, d: float, open_too: bool = True
) -> Iterator[tuple[BaseGeometry, Floats, int]]:
    """The region within d/2, its sides in the concrete, and how many free edges it runs out to.

    After the closed one comes the shortest that runs out to free edges, if that is shorter.
    """
    region = loaded.convex_hull.buffer(d / 2, join_style="mitre")
    inner = plan.buffer(-_HAIR, join_style="mitre")
    left, low, right, top = region.bounds
    reach = max(right - left, top - low)
    shortest, best = region.boundary.intersection(inner).length, None
    within = region.intersection(plan)
    edges = int((np.abs(np.subtract(within.bounds, region.bounds)) > _HAIR).sum())
    yield within, _sides(region.boundary.intersection(inner)), min(edges, 2)
    if not open_too or inner.covers(region.buffer(reach, join_style="mitre")):
        return
    for dx, dy in product((0, -reach, reach), repeat=2):
        steps = ((0, 0), (dx, 0), (0, dy), (dx, dy))
        swept = shapely.MultiPolygon([affinity.translate(region, *s) for s in steps]).convex_hull
        line = swept.boundary.intersection(inner)
        if _HAIR < line.length < shortest - _HAIR:
            shortest, best = (
                line.length,
                (swept.intersection(plan), _sides(line), bool(dx) + bool(dy)),
            )
    if best:
        yield best


class Punching:
    def __init__(self, bed: Bed, d: float) -> None:
        """`d` is the mean effective depth, in m."""
        load = bed.load
        self.bed, self.load, self.d = bed, load, d
        middle = load.footing.top - load.footing.thickness / 2
        self.forces = load.at_level(load.ground.loads.brittle, middle)[bed.rows]
        self.limit = load.ground.rules.punching_limit(load.ground.strengths(load.footing).f_ctd)

    def checks(self) -> Iterator[Check]:
        feet = self.load.feet
        plans = [foot.plan for foot in feet]
        deep = (rib for rib in self.load.ribs if is_deep(rib, self.load.footing.thickness))
        ribs = shapely.union_all([self.load.own(rib.footprint) for rib in deep])
        touching = gathered(plans, _TOUCH)
        close = [group for group in gathered(plans, self.d) if group not in touching]
        for group in (*touching, *close):
            whole = shapely.union_all([plans[i] for i in group])
            if ribs.intersects(whole):
                continue  # the rib's shear is checked instead
            compact = len(feet) == len(group) or whole.convex_hull.area < self.load.plan.area / 2
            names = (feet[i].member.name for i in group)
            if compact and self.load.ground.basement_walls.isdisjoint(names):
                yield from self._whole(group, whole)
            if group in touching and any(isinstance(feet[i].member, Wall) for i in group):
                yield from self._ends(group, whole)

    def _whole(self, group: list[int], whole: BaseGeometry) -> list[Check]:
        load, sheet = self.load, Sheet(self.load.footing.name)
        hull = whole.convex_hull
        inside = [i for i, f in enumerate(load.feet) if i in group or hull.covers(f.plan.centroid)]
        others = [foot.plan for i, foot in enumerate(load.feet) if i not in inside]
        names = listed((load.feet[i].member.name for i in inside), 3)
        found = perimeters(whole, load.plan, self.d, load.footing.kind == "raft")
        for opened, (region, sides, edges) in enumerate(found):
            # The way to a free edge is barred by any other column or wall.
            barred = opened and shapely.intersects(others, region).any()
            if len(sides) and _turns(sides) and not barred:
                steps, worst = self._stress(inside, region, sides)
                place = Text(names + _PLACES[edges].en, names + _PLACES[edges].tr)
                sheet.add(
                    rules.PUNCHING, steps[-1], self.limit,
                    steps=steps[:-1], combination=self.bed.name(worst), location=place,
                )  # fmt: skip
        return sheet.checks()

    def _stress(
        self, group: list[int], region: BaseGeometry, sides: Floats
    ) -> tuple[tuple[Step, ...], int]:
        """Shear varies linearly about the perimeter's own centroid."""
        load, d = self.load, self.d
        along = sides[:, 1] - sides[:, 0]
        lengths = np.hypot(*along.T)
        centre = lengths @ sides.mean(axis=1) / lengths.sum()
        middles = sides.mean(axis=1) - centre
        inertia = (middles.T * lengths) @ middles + (along.T * lengths) @ along / 12
        levers = (sides.reshape(-1, 2) - centre) @ np.linalg.inv(inertia * d)
        own = self.forces[:, group]
        applied = own.sum(axis=1).T
        applied[1:] += (own[..., 0] @ (np.array([load.feet[i].centre for i in group]) - centre)).T
        relief = self.bed.upthrust(region, centre)
        if len(group) == len(load.feet):  # then the soil's reaction follows the load
            usual = load.foot_forces[self.bed.rows, :, 0].sum(axis=1)
            relief *= np.where(usual > 1.0, applied[0] / usual.clip(1.0), 1.0).clip(0)
        net = applied - relief
        b = np.ptp(sides.reshape(-1, 2), axis=0) * MM_PER_M
        shares = [load.ground.rules.shear_share(b_1=b[i], b_2=b[1 - i]) for i in (0, 1)]
        k = np.array([share.result for share in shares])
        u = float(lengths.sum())
        u -= min(_uncounted([load.feet[i] for i in group]), u / 2)
        stresses = net[0] / (u * d) + (levers * k) @ net[1:]
        point, worst = np.unravel_index(np.abs(stresses).argmax(), stresses.shape)
        sign = np.sign(stresses[point, worst])
        moments = sign * net[1:, worst] * np.sign(levers[point]) * NMM_PER_KNM
        moduli = MM_PER_M**3 / np.abs(levers[point]).clip(1e-9)
        stress = ts500.punching_stress.explain(
            V_pd=sign * net[0, worst] * N_PER_KN, u_p=u * MM_PER_M, d=d * MM_PER_M,
            k_x=k[0], M_x=moments[0], W_x=moduli[0], k_y=k[1], M_y=moments[1], W_y=moduli[1],
        )  # fmt: skip
        steps = (
            given(_AXIAL, "N_d", applied[0, worst] * N_PER_KN, "N"),
            given(_RELIEF, "F_a", relief[0, worst] * N_PER_KN, "N"),
            *(replace(share, symbol=f"k_{axis}") for share, axis in zip(shares, "xy", strict=True)),
        )
        return (*steps, stress), int(worst)

    def _handed_over(self, group: list[int]) -> Floats:
        """(n, combination): the feet's nodal forces, less what the walls carry on along themselves."""
        bed, members = self.bed, [self.load.feet[i].member for i in group]
        forces = np.zeros_like(bed.pressure)
        for index in group:
            nodes, unit = bed.spreads[index]
            forces[nodes] += unit[:, 0] @ self.forces[:, index].T
        for spine, bar in bed.spines:
            if any(spine.member is member for member in members):
                shears = bed.result.bar_forces(bar)[:, 0]
                forces[bar.nodes[1:]] -= shears
                forces[bar.nodes[:-1]] += shears
        return forces

    def _spots(self, group: list[int]) -> Iterator[tuple[int, Floats, BaseGeometry]]:
        """Each column of the group and each wall's end, with the square about it."""
        taken: list[Floats] = []
        for index in sorted(group, key=lambda i: isinstance(self.load.feet[i].member, Wall)):
            foot = self.load.feet[index]
            wall = foot.member if isinstance(foot.member, Wall) else None
            for point in self.load.axis(wall) if wall else [foot.centre]:
                reach = min(max(self.d, 2 * wall.thickness), wall.length / 3) if wall else 0.0
                if not wall or all(np.hypot(*(point - other)) > reach for other in taken):
                    taken.append(point)
                    square = shapely.Point(point).buffer(reach, cap_style="square")
                    yield index, point, square if wall else foot.plan

    def _ends(self, group: list[int], whole: BaseGeometry) -> Iterator[Check]:
        bed, load, d = self.bed, self.load, self.d
        handed = self._handed_over(group)
        around = whole.buffer(d / 2, join_style="mitre").intersection(load.plan)
        line = around.boundary.intersection(load.plan.buffer(-_HAIR, join_style="mitre"))
        for index, point, spot in self._spots(group):
            window = spot.intersection(whole).convex_hull.buffer(d / 2 + _HAIR, join_style="mitre")
            region, length = window.intersection(around), window.intersection(line).length
            if length < d:
                continue
            nodes = bed.mesh.nodes_in(window)
            if isinstance(load.feet[index].member, Column):
                nodes = np.union1d(nodes, bed.spreads[index][0])
            force, relief = handed[nodes].sum(axis=0), bed.upthrust(region, point)[0]
            worst = np.abs(force - relief).argmax()
            stress = ts500.end_stress.explain(
                V_pd=bed.allowance * abs(force[worst] - relief[worst]) * N_PER_KN,
                u_p=length * MM_PER_M,
                d=d * MM_PER_M,
            )
            x, y = (load.turn @ point).round(1) + 0.0
            member = load.feet[index].member
            sheet = Sheet(load.footing.name)
            sheet.add(
                rules.END_PUNCHING, stress, self.limit,
                steps=(
                    given(_HANDED, "N_d", force[worst] * N_PER_KN, "N"),
                    given(_RELIEF, "F_a", relief[worst] * N_PER_KN, "N"),
                    given(_ALLOWANCE, "k", bed.allowance, ""),
                ),
                combination=bed.name(worst),
                location=_AT.format(name=member.name, x=x, y=y) if isinstance(member, Wall) else same(member.name),
            )  # fmt: skip
            yield from sheet.checks()


def _uncounted(feet: Sequence[Foot]) -> float:
    """What the perimeter of a lone long column loses."""
    if len(feet) > 1 or not isinstance(column := feet[0].member, Column):
        return 0.0
    short, long = sorted(column.section.size)
    return 2 * max(long - ts500.LONGEST_SIDE * short, 0.0)
