"""Bars round a rectangle, and the hoops and cross-ties that hold them.

It serves columns and the end zones of walls. Axis 0 is x: its legs run along x, stand side by
side along y, and resist the shear along x.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product

from bimseismic.codes.member_rules import TieLimits
from bimseismic.codes.ts500.columns import clear_spacing, least_tie
from bimseismic.designing import records
from bimseismic.designing.beam_sections import spread
from bimseismic.designing.context import USUAL_HOOP, Context
from bimseismic.designing.records import NO_HOOPS_SUFFICE, Rule, Sheet
from bimseismic.designing.results import PlacedBar, Ties
from bimseismic.model.check import Step, given
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text

BAR_DIAMETERS = (14, 16, 18, 20, 22, 25, 28)
_TIE_DIAMETERS = (8, 10, 12, 14)
_SPACINGS = (200, 150, 130, 120, 100, 90, 80, 70, 60, 50)
_ROOMY = 80  # closer hoops hinder the concreting
_HOOKS = 200.0  # mm of bar in a leg's two hooks
_CLEAR = Text("Clear spacing", "Net aralık")

Confinement = Callable[[int, int, float], Step | None]  # of an axis, a tie diameter and a spacing


@dataclass(frozen=True)
class Grid:
    size: tuple[float, float]
    counts: tuple[int, int]  # bars on each face along x, and along y
    diameter: int
    inset: float  # from the concrete's face to the bars

    @classmethod
    def of(cls, size: tuple[float, float], bars: Sequence[PlacedBar]) -> Grid:
        """The grid that placed those bars."""
        xs, ys = ({bar[axis] for bar in bars} for axis in (0, 1))
        diameter = bars[0][2]
        return cls(size, (len(xs), len(ys)), diameter, round((size[1] - diameter) / 2 - max(ys), 1))

    def pitch(self, axis: int) -> float:
        between = self.size[axis] - 2 * self.inset - self.diameter
        return max(between, 1.0) / (self.counts[axis] - 1)

    @cached_property
    def bars(self) -> tuple[PlacedBar, ...]:
        (nx, ny), dx, dy = self.counts, self.pitch(0), self.pitch(1)
        return tuple(
            (round(dx * (i - (nx - 1) / 2), 2), round(dy * (j - (ny - 1) / 2), 2), self.diameter)
            for j, i in product(range(ny), range(nx))
            if i in (0, nx - 1) or j in (0, ny - 1)
        )

    @property
    def count(self) -> int:
        return 2 * sum(self.counts) - 4

    @property
    def area(self) -> float:
        return self.count * bar_area(self.diameter)

    @property
    def clear(self) -> float:
        return min(self.pitch(0), self.pitch(1)) - self.diameter

    @property
    def fits(self) -> bool:
        return self.clear >= clear_spacing(phi=self.diameter)

    def leg_gap(self, axis: int, legs: int, tie: int, cover: float) -> float:
        """The widest gap between legs, wherever a cross-tie passes its bar."""
        held = spread(self.counts[1 - axis], legs)
        beside = self.inset + self.diameter / 2 - cover - tie / 2
        return max(b - a for a, b in pairwise(held)) * self.pitch(1 - axis) + 2 * beside


def counts_for(size: tuple[float, float], inset: float, pitch: float) -> tuple[int, int]:
    nx, ny = (max(math.ceil((side - 2 * inset - 16) / pitch), 1) + 1 for side in size)
    return nx, ny


def core_width(context: Context, grid: Grid, axis: int, tie: int) -> float:
    """Between the centres of the outer legs along `axis`."""
    return max(grid.size[1 - axis] - 2 * context.cover - tie, 1.0)


def round_spacing(most: float) -> float:
    """0 if even the closest is too wide."""
    return next((spacing for spacing in _SPACINGS if spacing <= most + 1e-9), 0)


def choose_ties(
    context: Context,
    grid: Grid,
    limits: TieLimits,
    confinement: Confinement,
    end_zone: float,
    shear: tuple[tuple[float, float], ...] = ((0.0, 0.0), (0.0, 0.0)),
) -> Ties:
    """The lightest. `shear` is, by axis, the mm² per mm that the end and the middle zones need."""
    thinnest = max(limits.least_diameter.result, least_tie(phi_l=grid.diameter))
    options = []
    for tie in (tie for tie in _TIE_DIAMETERS if tie >= thinnest):
        area, widest = bar_area(tie), context.rules.leg_spacing(phi_w=tie).result
        by_axis = []
        for axis in (0, 1):
            end = max(shear[axis][0], records.minimum(confinement(axis, tie, 1.0)), 1e-9)
            by_axis.append(
                [
                    (
                        legs,
                        round_spacing(min(limits.end_spacing.result, legs * area / end)),
                        round_spacing(
                            min(
                                limits.middle_spacing.result,
                                legs * area / max(shear[axis][1], 1e-9),
                            )
                        ),
                    )
                    for legs in range(2, grid.counts[1 - axis] + 1)
                    if grid.leg_gap(axis, legs, tie, context.cover) <= widest
                ]
            )
        for x, y in product(*by_axis):
            middle = min(x[2], y[2])
            end = min(x[1], y[1], middle)
            if end >= limits.closest:
                length = x[0] * (grid.size[0] + _HOOKS) + y[0] * (grid.size[1] + _HOOKS)
                cost = area * length * (2 / end + 1 / middle)
                cost *= (1.5 if end < _ROOMY else 1.0) * (1.3 if tie > USUAL_HOOP else 1.0)
                options.append((cost, tie, end, middle, (x[0], y[0])))
    if not options:
        return Ties(
            _TIE_DIAMETERS[-1],
            limits.closest,
            limits.closest,
            (grid.counts[1], grid.counts[0]),
            end_zone,
        )
    _, tie, end, middle, legs = min(options)
    return Ties(tie, end, middle, legs, end_zone)


class TieChecks:
    """The rules that a column and a wall's end zone share."""

    def __init__(self, kind: str) -> None:
        def rule(name: str, title: Text, cure: Text = NO_HOOPS_SUFFICE) -> Rule:
            return Rule(f"{kind}.{name}", title, cure)

        self.fit = rule(
            "bar_spacing",
            Text("Clear spacing of bars", "Donatılar arası net aralık"),
            records.ENLARGE,
        )
        self.diameter = rule("tie_diameter", Text("Hoop diameter", "Etriye çapı"))
        self.spacing = rule("tie_spacing", Text("Hoop spacing", "Etriye aralığı"))
        self.legs = rule("leg_spacing", Text("Distance between hoop legs", "Etriye kolu aralığı"))
        self.confinement = rule("confinement", Text("Confinement", "Sargı donatısı"))

    def add(
        self,
        sheet: Sheet,
        context: Context,
        grid: Grid,
        ties: Ties,
        limits: TieLimits,
        confinement: Confinement,
    ) -> None:
        sheet.add(
            self.fit, clear_spacing.explain(phi=grid.diameter), given(_CLEAR, "s", grid.clear, "mm")
        )
        thinnest = records.higher(limits.least_diameter, least_tie.explain(phi_l=grid.diameter))
        sheet.add(self.diameter, thinnest, records.diameter(ties.diameter, "phi_w"))
        sheet.add(
            self.spacing,
            records.spacing(ties.spacing_end),
            limits.end_spacing,
            location=records.END_ZONE,
        )
        sheet.add(
            self.spacing,
            records.spacing(ties.spacing_mid),
            limits.middle_spacing,
            location=records.MIDDLE_ZONE,
        )
        widest = context.rules.leg_spacing(phi_w=ties.diameter)
        for axis, legs in enumerate(ties.legs):
            gap = grid.leg_gap(axis, legs, ties.diameter, context.cover)
            sheet.add(self.legs, records.spacing(gap, "a"), widest, location=records.ALONG[axis])
            if needed := confinement(axis, ties.diameter, ties.spacing_end):
                sheet.add(
                    self.confinement,
                    needed,
                    records.area(legs * bar_area(ties.diameter), "A_sh"),
                    location=records.ALONG[axis],
                )
