"""Chooses the bars of a run of columns: one section, standing on itself storey after storey.

Bars are lapped at mid-height, so those of one storey also make the foot of the next. A run keeps
one pattern of bars, and only their diameter changes.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from bimseismic.designing.column_actions import AT_FOOT, BETWEEN, LoadedColumn
from bimseismic.designing.context import Loaded
from bimseismic.designing.joints import Joint
from bimseismic.designing.records import minimum
from bimseismic.designing.ties import BAR_DIAMETERS, Grid, counts_for
from bimseismic.mechanics.section import Surface
from bimseismic.model.building import Section
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text

_PITCHES = (220, 175, 135, 105, 80)
_PATTERNS_COMPARED = 2
_COST_OF_A_BAR = 15.0  # mm²
_CLEAR_HEIGHT = Text("Clear height", "Serbest yükseklik")


class Lap(NamedTuple):
    length: Step
    room: Step
    at_foot: bool

    @property
    def fits(self) -> bool:
        return self.length.result <= self.room.result


def end_zone(column: LoadedColumn, joint: Joint) -> float:
    cantilever = not (joint.is_framed(0) and joint.is_framed(1))
    zone = column.context.rules.columns.end_zone(
        l_n=column.height, b_max=max(column.size), cantilever=cantilever
    )
    return 50.0 * -(-minimum(zone) // 50)


def lap_in(column: LoadedColumn, joint: Joint, diameter: int) -> Lap:
    """At mid-height, or at the foot where only that has room and the edition allows it."""
    rules, l_b = column.context.rules.columns, column.context.anchorage(diameter)
    lap = Lap(l_b, rules.lap_room(l_n=column.height, l_c=end_zone(column, joint)), False)
    if lap.fits or not (longer := rules.foot_lap(l_b=l_b.result)):
        return lap
    return Lap(longer, given(_CLEAR_HEIGHT, "l_n", column.height, "mm"), True)


def runs(context: Loaded, columns: Mapping[str, LoadedColumn]) -> list[list[LoadedColumn]]:
    """Each from the bottom up; a run comes before the one that it stands on."""
    run_of: dict[str, list[LoadedColumn]] = {}
    found = []
    for loaded in sorted(columns.values(), key=lambda loaded: loaded.column.storey):
        own, under = loaded.column, context.column_under.get(loaded.column.foot)
        run = run_of.get(under.name, []) if under else []
        last = run[-1] if run else None
        alike = (
            last
            and last.column is under
            and last.size == loaded.size
            and last.context.concrete == loaded.context.concrete
            and abs(math.sin(math.radians(last.column.angle - own.angle))) < 0.01
        )
        if not (last and alike and math.dist(last.column.at, own.at) < 0.02):
            run = []
            found.append(run)
        run.append(loaded)
        run_of[own.name] = run
    return sorted(found, key=lambda run: -run[-1].column.storey)


def surface_of(column: LoadedColumn, grid: Grid) -> Surface:
    return column.context.surface(Section(grid.size).outline, grid.bars)


def _try_pattern(
    context: Loaded,
    run: Sequence[LoadedColumn],
    options: Sequence[Grid],
    joints: Mapping[str, Joint],
    on_top: Surface | None,
) -> tuple[tuple[int, int, int, float], list[Grid]]:
    """Its score (weak columns, weak joints, bad laps, steel) and the bars of each storey."""
    rules = context.rules.columns
    weak = weak_joints = bad_laps = 0
    chosen = []
    for i, column in enumerate(run):
        above = run[i + 1] if i + 1 < len(run) else None
        actions = list(column.actions.values())
        if above:
            actions += [
                above.actions[place] for place in (AT_FOOT, BETWEEN) if place in above.actions
            ]
        lappable = [
            grid for grid in options
            if all(lap_in(c, joints[c.column.name], grid.diameter).fits for c in (column, above or column))
            and 2 * grid.area <= rules.largest_lapped_ratio.result * column.area
        ]  # fmt: skip
        strong = (
            g for g in options if all(each.carried_by(surface_of(column, g)) for each in actions)
        )
        grid = next(strong, None)
        if grid is None:
            grid, weak = options[-1], weak + 1
        joint = joints[column.column.name]
        if (above or on_top) and joint.must_be_strong:
            for stronger in (grid, *(g for g in lappable if g.diameter > grid.diameter)):
                own = surface_of(column, stronger)
                if joint.is_strong(own, own if above or not on_top else on_top):
                    grid = stronger
                    break
            else:
                weak_joints += 1
        bad_laps += grid not in lappable
        chosen.append(grid)
    cost = sum(grid.area + _COST_OF_A_BAR * grid.count for grid in chosen)
    return (weak, weak_joints, bad_laps, cost), chosen


def choose_bars(
    context: Loaded,
    run: Sequence[LoadedColumn],
    joints: Mapping[str, Joint],
    on_top: Surface | None,
    inset: float,
) -> list[Grid]:
    """`on_top` is the foot of the run that stands on this one."""
    rules, size, area = context.rules.columns, run[0].size, run[0].area
    diameters = [d for d in BAR_DIAMETERS if d >= rules.least_diameter.result]
    patterns = dict.fromkeys(counts_for(size, inset, pitch) for pitch in _PITCHES)
    tried = []
    for counts in patterns:
        grids = (Grid(size, counts, diameter, inset) for diameter in diameters)
        options = [
            g
            for g in grids
            if g.fits and rules.least_ratio.result <= g.area / area <= rules.largest_ratio.result
        ]
        if options:
            tried.append(_try_pattern(context, run, options, joints, on_top))
        if sum(not any(score[:3]) for score, _ in tried) == _PATTERNS_COMPARED:
            break
    if not tried:
        return [Grid(size, next(iter(patterns)), diameters[0], inset)] * len(run)
    return min(tried, key=lambda each: each[0])[1]
