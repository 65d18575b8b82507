"""Uniform loads on parts of bars, and their statics. Axes are those of `frame`."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from bimseismic.mechanics.arrays import Floats, Ints

_FORCE_OF_WAY = (0, 1, 2, 5)
_MOMENT_OF_WAY = {0: (4, 1.0), 1: (3, -1.0)}  # with its sign


@dataclass(frozen=True, eq=False)
class SpanLoads:
    """From `first` to `last` along each bar."""

    bar: Ints
    first: Floats
    last: Floats
    intensity: Floats  # (load, way, case): force along x, y and the bar, and torque, per length

    def passed(self, bar: Ints, position: Floats) -> Floats:
        """(k, 6, case): the forces on cuts from the loads between a bar's start and each cut.

        A load is two steps in intensity. Each step is filed under the first cut beyond it, and
        running sums along each bar then give Macaulay's brackets at every cut.
        """
        forces = np.zeros((self.intensity.shape[2], 6, len(bar)))
        if not len(bar) or not len(self.bar):
            return forces.T
        bars = max(bar.max(), self.bar.max()) + 1
        steps, step_bar = np.concatenate([self.first, self.last]), np.tile(self.bar, 2)
        cut_rank, step_rank = _ranks(bar, position, step_bar, steps, bars)
        slots, own = step_rank * bars + step_bar, cut_rank * bars + bar

        def up_to_cuts(values: Floats) -> Floats:
            sums = np.bincount(slots, values, (cut_rank.max() + 2) * bars).reshape(-1, bars)
            for rank in range(1, len(sums)):
                sums[rank] += sums[rank - 1]
            found: Floats = sums.take(own)
            return found

        for way, by_case in enumerate(np.ascontiguousarray(self.intensity.transpose(1, 2, 0))):
            for case in np.flatnonzero(by_case.any(axis=1)):
                jumps = np.concatenate([by_case[case], -by_case[case]])
                rise, lever = position * up_to_cuts(jumps), up_to_cuts(jumps * steps)
                forces[case, _FORCE_OF_WAY[way]] = lever - rise
                if way in _MOMENT_OF_WAY:
                    component, sign = _MOMENT_OF_WAY[way]
                    twice = position * (rise - 2 * lever) + up_to_cuts(jumps * steps**2)
                    forces[case, component] = sign / 2 * twice
        return forces.T


def _ranks(
    bar: Ints, position: Floats, step_bar: Ints, steps: Floats, bars: int
) -> tuple[Ints, Ints]:
    """For each cut and for each step, how many of its bar's cuts come before it."""
    apart = 1 + 2 * max(np.abs(position).max(), np.abs(steps).max())
    places, counts = bar * apart + position, np.bincount(bar, minlength=bars)
    order, before = np.argsort(places, kind="stable"), counts.cumsum() - counts
    of_cuts = np.empty(len(bar), dtype=np.int64)
    of_cuts[order] = np.arange(len(bar))
    of_steps = np.searchsorted(places[order], step_bar * apart + steps)
    return of_cuts - before[bar], of_steps - before[step_bar]
