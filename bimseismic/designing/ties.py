"""Bars round a rectangle, and the hoops and cross-ties that hold them.

It serves columns and the end zones of walls. Axis 0 is x: its legs run along x, stand side by
side along y, and resist the shear along x.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from bimseismic.codes.member_rules import TieLimits
from bimseismic.codes.ts500.columns import clear_spacing, least_tie
from bimseismic.designing import records
from bimseismic.designing.beam_sections import spread
from bimseismic.designing.context import USUAL_HOOP, Context
from bimseismic.designing.given import Hoops
from bimseismic.designing.records import NO_HOOPS_SUFFICE, Rule, Sheet
from bimseismic.designing.results import PlacedBar, Ties
from bimseismic.model.check import Step, given
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text

BAR_DIAMETERS = (14, 16, 18, 20, 22, 25, 28)
TIE_DIAMETERS = (8, 10, 12, 14)
_SPACINGS = (200, 150, 130, 120, 100, 90, 80, 70, 60, 50)
_ROOMY = 80  # closer hoops hinder the concreting
_HOOKS = 200.0  # mm of bar in a leg's two hooks
_CLEAR = Text("Clear spacing", "Net aralık")
_CLOSEST = Text("Least hoop spacing", "En küçük etriye aralığı")

Confinement = Callable[[int, int, float], Step | None]  # of an axis, a tie diameter and a spacing


class TieNeeds(NamedTuple):
    limits: TieLimits
    confinement: Confinement
    shear: tuple[tuple[float, float], ...] = ((0.0, 0.0), (0.0, 0.0))  # see `choose_ties`


@dataclass(frozen=True)
class Grid:
    size: tuple[float, float]
    counts: tuple[int, int]  # bars on each face along x, and along y
    diameter: int
    inset: float  # from the concrete's face to the bars
    stops: tuple[float, ...] = ()  # the x of its bars, where they are not evenly spaced

    @classmethod
    def of(cls, size: tuple[float, float], bars: Sequence[PlacedBar]) -> Grid:
        """The grid that placed those bars."""
        xs, ys = ({bar[axis] for bar in bars} for axis in (0, 1))
        diameter = bars[0][2]
        return cls(size, (len(xs), len(ys)), diameter, round((size[1] - diameter) / 2 - max(ys), 1))

    def places(self, axis: int) -> tuple[float, ...]:
        if self.stops and not axis:
            return self.stops
        count = self.counts[axis]
        pitch = max(self.size[axis] - 2 * self.inset - self.diameter, 1.0) / (count - 1)
        return tuple(round(pitch * (i - (count - 1) / 2), 2) for i in range(count))

    @cached_property
    def bars(self) -> tuple[PlacedBar, ...]:
        xs, ys = self.places(0), self.places(1)
        return tuple(
            (x, y, self.diameter)
            for y, x in product(ys, xs)
            if x in (xs[0], xs[-1]) or y in (ys[0], ys[-1])
        )

    @property
    def count(self) -> int:
        return 2 * sum(self.counts) - 4

    @property
    def area(self) -> float:
        return self.count * bar_area(self.diameter)

    @cached_property
    def clear(self) -> float:
        return min(b - a for axis in (0, 1) for a, b in pairwise(self.places(axis))) - self.diameter

    @property
    def fits(self) -> bool:
        return self.clear >= clear_spacing(phi=self.diameter)

    def leg_gap(self, axis: int, legs: int, tie: int, cover: float) -> float:
        """The widest gap between legs, wherever a cross-tie passes its bar."""
        places = self.places(1 - axis)
        held = [places[index] for index in spread(len(places), legs)]
        beside = self.inset + self.diameter / 2 - cover - tie / 2
        return max(b - a for a, b in pairwise(held)) + 2 * beside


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
    context: Context, grid: Grid, needs: TieNeeds, end_zone: float, hoops: Hoops | None = None
) -> Ties:
    """The lightest; with `hoops`, the fewest legs.

    The shear that is needed is, by axis, the mm² per mm of the end zones and of the middle.
    """
    limits, confinement, shear = needs
    thinnest = max(limits.least_diameter.result, least_tie(phi_l=grid.diameter))
    diameters = [hoops.diameter] if hoops else [tie for tie in TIE_DIAMETERS if tie >= thinnest]
    options = []
    for tie in diameters:
        area, widest = bar_area(tie), context.rules.leg_spacing(phi_w=tie).result
        by_axis = []
        for axis in (0, 1):
            end = max(shear[axis][0], records.minimum(confinement(axis, tie, 1.0)), 1e-9)
            middle = max(shear[axis][1], 1e-9)
            counts = _leg_counts(grid, axis, tie, context.cover, widest)
            if hoops:
                least = max(end * hoops.spacing_end, middle * hoops.spacing_mid) / area - 1e-9
                fewest = next((n for n in counts if n >= least), grid.counts[1 - axis])
                by_axis.append([(fewest, hoops.spacing_end, hoops.spacing_mid)])
                continue
            spacings: dict[tuple[float, float], int] = {}
            for legs in counts:
                at_end = round_spacing(min(limits.end_spacing.result, legs * area / end))
                between = round_spacing(min(limits.middle_spacing.result, legs * area / middle))
                spacings.setdefault((at_end, between), legs)
            by_axis.append([(legs, *pair) for pair, legs in spacings.items()])
        for x, y in product(*by_axis):
            middle = min(x[2], y[2])
            end = min(x[1], y[1], math.inf if hoops else middle)
            if hoops or end >= limits.closest:
                length = x[0] * (grid.size[0] + _HOOKS) + y[0] * (grid.size[1] + _HOOKS)
                options.append((tie_cost(tie, length, end, middle), tie, end, middle, (x[0], y[0])))
    if not options:
        closest, legs_at_most = limits.closest, (grid.counts[1], grid.counts[0])
        return Ties(TIE_DIAMETERS[-1], closest, closest, legs_at_most, end_zone)
    _, tie, end, middle, chosen = min(options)
    return Ties(tie, end, middle, chosen, end_zone)


def tie_cost(diameter: int, length: float, end: float, middle: float) -> float:
    """The steel of a set of that length, weighted against close and thick hoops."""
    cost = bar_area(diameter) * length * (2 / end + 1 / middle)
    return cost * (1.5 if end < _ROOMY else 1.0) * (1.3 if diameter > USUAL_HOOP else 1.0)


@lru_cache(maxsize=4096)
def _leg_counts(grid: Grid, axis: int, tie: int, cover: float, widest: float) -> list[int]:
    counts = range(2, grid.counts[1 - axis] + 1)
    return [legs for legs in counts if grid.leg_gap(axis, legs, tie, cover) <= widest]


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
        self.closeness = rule(
            "tie_closeness",
            _CLOSEST,
            Text("Use thicker hoops, further apart.", "Daha kalın ve daha seyrek etriye kullanın."),
        )
        self.legs = rule("leg_spacing", Text("Distance between hoop legs", "Etriye kolu aralığı"))
        self.confinement = rule("confinement", Text("Confinement", "Sargı donatısı"))

    def add(self, sheet: Sheet, context: Context, grid: Grid, ties: Ties, needs: TieNeeds) -> None:
        self.add_sizes(sheet, grid.diameter, grid.clear, ties, needs.limits)
        for axis, legs in enumerate(ties.legs):
            gap = grid.leg_gap(axis, legs, ties.diameter, context.cover)
            self.add_legs(sheet, context, ties, needs, axis, legs, gap)

    def add_sizes(
        self, sheet: Sheet, phi: int, clear: float, ties: Ties, limits: TieLimits
    ) -> None:
        sheet.add(self.fit, clear_spacing.explain(phi=phi), given(_CLEAR, "s", clear, "mm"))
        thinnest = records.higher(limits.least_diameter, least_tie.explain(phi_l=phi))
        sheet.add(self.diameter, thinnest, records.diameter(ties.diameter, "phi_w"))
        for spacing, widest, place in (
            (ties.spacing_end, limits.end_spacing, records.END_ZONE),
            (ties.spacing_mid, limits.middle_spacing, records.MIDDLE_ZONE),
        ):
            sheet.add(self.spacing, records.spacing(spacing), widest, location=place)
        if ties.spacing_end < limits.closest:
            least = given(_CLOSEST, "s_min", limits.closest, "mm", limits.end_spacing.clause)
            sheet.add(self.closeness, least, records.spacing(ties.spacing_end))

    def add_legs(
        self, sheet: Sheet, context: Context, ties: Ties, needs: TieNeeds, axis: int, legs: float,
        gap: float | None,
    ) -> None:  # fmt: skip
        """`gap` is the widest between legs, and None in a ring."""
        place = records.ALONG[axis]
        if gap:
            widest = context.rules.leg_spacing(phi_w=ties.diameter)
            sheet.add(self.legs, records.spacing(gap, "a"), widest, location=place)
        provided = records.area(legs * bar_area(ties.diameter), "A_sh")
        needed = needs.confinement(axis, ties.diameter, ties.spacing_end)
        sheet.add(self.confinement, needed, provided, location=place)
