"""A column's design forces: least eccentricity and the moment magnifier of TS 500 7.6."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from bimseismic.analysis.forces import MX, MY, VX, VY, N
from bimseismic.codes.ts500 import columns as ts500
from bimseismic.designing.beam_lines import ends_at, is_cantilever
from bimseismic.designing.column_lengths import (
    Span,
    clear_height,
    free_height,
    short_height,
    span_of,
    walls_with,
)
from bimseismic.designing.column_shapes import shape_of
from bimseismic.designing.context import Loaded
from bimseismic.designing.interaction import Actions
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Column
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text
from bimseismic.model.units import N_PER_KN

AT_FOOT, AT_HEAD, BETWEEN = range(3)
_NO_RESTRAINT = 20.0  # the stiffness ratio of an end without beams
_CRACKED_BEAM = 0.5
_STOREY = Text("Moment magnifier of the storey", "Kat moment büyütme katsayısı")
_USED = Text("Moment magnifier applied", "Uygulanan moment büyütme katsayısı")


def _inertia(column: Column, angle: float) -> float:
    """Against sway along `angle`, in m⁴."""
    shape, turn = shape_of(column.section), math.radians(angle - column.angle)
    x, y = shape.gyration
    return shape.area * ((x * math.cos(turn)) ** 2 + (y * math.sin(turn)) ** 2) / 1e12


def _restraint(context: Loaded, joint: int, angle: float) -> float:
    """Eq. (7.16): the columns' stiffness at a joint over the beams'."""
    building = context.building
    if building.joints[joint].fixed:
        return 0.0
    columns = (context.column_on.get(joint), context.column_under.get(joint))
    upright = sum(_inertia(c, angle) / building.storeys[c.storey].height for c in columns if c)
    level = sum(
        _CRACKED_BEAM
        * beam.width
        * beam.depth**3
        / 12
        / beam.length
        * math.cos(math.radians(beam.angle - angle)) ** 2
        for beam, _ in ends_at(building, joint)
        if not is_cantilever(beam)
    )
    return min(upright / max(level, 1e-12), _NO_RESTRAINT)


def _restraints(context: Loaded, span: Span, angle: float) -> tuple[float, float]:
    foot, head = span.columns[0].foot, span.columns[-1].head
    return _restraint(context, foot, angle), _restraint(context, head, angle)


def directions_of(angle: float) -> tuple[int, ...]:
    """The building's axes whose earthquakes sway a member along `angle`."""
    parts = (math.cos(math.radians(angle)), math.sin(math.radians(angle)))
    return tuple(direction for direction in (0, 1) if abs(parts[direction]) > 0.26)


@dataclass(frozen=True)
class Sway:
    """A storey that is not braced in one direction. Its walls are not counted on."""

    load: Floats  # on all its columns, by combination
    buckling: float


def storey_sway(context: Loaded, storey: int, loads: Floats) -> tuple[Sway | None, ...]:
    """Along the building's x and y. The analysed drifts are of cracked sections: the safe side."""
    analysis = context.analysis
    found: list[Sway | None] = []
    above = analysis.masses[storey:]
    unfactored = sum(m.dead + m.live + m.snow for m in above) / max(
        sum(m.weight for m in above), 1 / N_PER_KN
    )
    for direction, result in enumerate(analysis.directions):
        if 1.5 * result.stability[storey] * max(unfactored, 1.0) <= ts500.BRACED_INDEX:
            found.append(None)
            continue
        angle, buckling = 90.0 * direction, 0.0
        for column in (c for c in context.building.columns if c.storey == storey):
            span = span_of(context, column, angle)
            k = ts500.sway_length_factor(*_restraints(context, span, angle))
            inertia, l_n = _inertia(column, angle) * 1e12, span.length
            buckling += float(
                ts500.buckling_load(
                    E_c=context.of(column).strengths.e_c, I_c=inertia, R_m=0.0, k=k, l_n=l_n
                )
            )
        found.append(Sway(loads, buckling))
    return tuple(found)


class Bending:
    """The magnifier, by combination, of a section that bends along its depth `h`.

    It is a rectangle `b` wide, unless it has a radius of gyration `i`; its area is then b·h.
    """

    def __init__(
        self, context: Loaded, *, b: float, h: float, l_n: float, n: Floats, permanent: float,
        restraints: tuple[float, float] = (_NO_RESTRAINT, _NO_RESTRAINT), sway: Sway | None = None,
        i: float | None = None, cantilever: bool = False,
    ) -> None:  # fmt: skip
        self.sway, self.n = sway, np.maximum(n, 1.0)
        braced = ts500.braced_length_factor(*restraints)
        k = ts500.sway_length_factor(*restraints) if sway else braced
        if cantilever:
            k = braced = ts500.cantilever_length_factor(restraints[0])
        self.slenderness = ts500.slenderness.explain(k=k, l_n=l_n, h=h)
        if i:
            self.slenderness = ts500.slenderness_of_any.explain(k=k, l_n=l_n, i=i)
        self.eccentricity = ts500.least_eccentricity.explain(h=h)
        self.slender = self.slenderness.result > ts500.STOCKY
        I_c = b * h * i**2 if i else b * h**3 / 12
        self._column = {"E_c": context.strengths.e_c, "I_c": I_c, "k": braced, "l_n": l_n}
        self._creep = np.clip(1.4 * permanent / self.n, 0.0, 1.0)
        self.factor = np.ones_like(n)
        if self.slender:
            own = ts500.magnifier(
                N_d=self.n, N_k=ts500.buckling_load(R_m=self._creep, **self._column)
            )
            storey = (
                ts500.magnifier(N_d=np.maximum(sway.load, 0.0), N_k=sway.buckling) if sway else 1.0
            )
            both = ts500.magnifiers_multiply(
                l_n=l_n, h=i / 0.3 if i else h, N_d=self.n, f_ck=context.strengths.f_ck, A_c=b * h
            )
            self.factor = np.where(both, own * storey, np.maximum(own, storey))

    def moments(self, m: Floats, n: Floats) -> Floats:
        return np.asarray(
            ts500.design_moment(beta=self.factor, M=m, N_d=n, e_min=self.eccentricity.result)
        )

    def explain(self, row: int, m: float, n: float, symbol: str) -> tuple[Step, ...]:
        steps = [self.eccentricity, self.slenderness]
        if self.slender:
            buckling = ts500.buckling_load.explain(R_m=self._creep[row], **self._column)
            steps += [buckling, ts500.magnifier.explain(N_d=self.n[row], N_k=buckling.result)]
        if self.slender and self.sway:
            storey = ts500.magnifier.explain(
                N_d=max(self.sway.load[row], 0.0), N_k=self.sway.buckling
            )
            steps.append(replace(storey, title=_STOREY, symbol="beta_s"))
            steps.append(given(_USED, "beta", self.factor[row], "", "TS 500 Eq. (7.29)"))
        moment = ts500.design_moment.explain(
            beta=self.factor[row], M=m, N_d=n, e_min=self.eccentricity.result
        )
        return (*steps, replace(moment, symbol=symbol))


class LoadedColumn:
    """A column with its design forces at its foot, its head and, if slender, between."""

    def __init__(self, context: Loaded, column: Column, sways: tuple[Sway | None, ...]) -> None:
        self.column, self.context, self.shape = column, context, shape_of(column.section)
        self.size, self.area = self.shape.size, self.shape.area
        self.height = clear_height(context, column)
        self.forces = context.forces(column.name)
        self.total = self.forces.total
        self.seismic_n = self.total[context.seismic][..., N]
        angles = (column.angle, column.angle + 90)
        self.walls = walls_with(context, column)
        self.walled = [
            any(abs(math.cos(math.radians(wall.angle - angle))) > 0.9 for wall in self.walls)
            for angle in angles
        ]
        self.short = [short_height(context, column, angle) for angle in angles]
        for angle, (moment, shear) in zip(angles, ((MY, VX), (MX, VY)), strict=True):
            # Towards a shallower beam the column goes on bending above the deepest soffit.
            more, head = free_height(context, column, angle) - self.height, self.total[:, -1]
            head[:, moment] += np.copysign(more * head[:, shear], head[:, moment])
        spans = [span_of(context, column, angle) for angle in angles]
        self.bending = [self._bending(axis, span, sways) for axis, span in enumerate(spans)]
        self.places = {AT_FOOT: self.total[:, 0], AT_HEAD: self.total[:, -1]}
        if any(bending.slender for bending in self.bending):
            # Each direction's largest moment is magnified, and the two may meet anywhere.
            between = self.total[:, 0].copy()
            for part, span in zip((MY, MX), spans, strict=True):
                others = (c for c in span.columns if c is not column and c.angle == column.angle)
                ends = np.hstack([self.total[..., part], *(context.forces(c.name).total[..., part] for c in others)])  # fmt: skip
                between[:, part] = ends[np.arange(len(ends)), np.abs(ends).argmax(axis=1)]
            self.places[BETWEEN] = between
        self.actions = {place: self._actions(forces) for place, forces in self.places.items()}

    def _bending(self, axis: int, span: Span, sways: tuple[Sway | None, ...]) -> Bending:
        """Over several storeys it has the most slender section among them, and the largest load."""
        context, column, h = self.context, self.column, self.size[axis]
        angle = column.angle + 90 * axis
        swaying = [sway for d in directions_of(angle) if (sway := sways[d])]
        inertia = min(_inertia(each, angle) for each in span.columns) * 1e12
        plain = self.shape.kind == "rectangle" and all(
            c.section == column.section for c in span.columns
        )
        lowest = span.columns[0]
        n = self.total[:, 0, N] if lowest is column else context.forces(lowest.name).total[:, 0, N]
        return Bending(
            context, b=self.area / h, h=h, l_n=span.length, n=n,
            permanent=float(context.analysis.forces.case(lowest.name, "G")[0, N]) * N_PER_KN,
            restraints=_restraints(context, span, angle),
            sway=min(swaying, key=lambda sway: sway.buckling, default=None),
            i=None if plain else math.sqrt(inertia / self.area), cantilever=span.cantilever,
        )  # fmt: skip

    def _actions(self, f: Floats) -> Actions:
        """A polygon's moments keep their signs, but its least eccentricity may lie either way."""
        n = f[:, N]
        mx, my = (b.moments(np.abs(f[:, part]), n) for b, part in zip(self.bending[::-1], (MX, MY), strict=True))  # fmt: skip
        if self.shape.kind != "polygon":
            return Actions(n, mx, my)
        either = [
            [np.copysign(m, f[:, part]) * np.where(np.abs(f[:, part]) < n * b.eccentricity.result, sign, 1) for sign in signs]
            for m, part, b, signs in ((mx, MX, self.bending[1], (1, 1, -1, -1)), (my, MY, self.bending[0], (1, -1, 1, -1)))
        ]  # fmt: skip
        return Actions(np.tile(n, 4), np.concatenate(either[0]), np.concatenate(either[1]))

    def explain(self, place: int, row: int) -> tuple[Step, ...]:
        f = self.places[place][row]
        return (
            *self.bending[1].explain(row, abs(f[MX]), f[N], "M_dx"),
            *self.bending[0].explain(row, abs(f[MY]), f[N], "M_dy"),
        )
