"""Gathers the load cases into one table of section forces."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from bimseismic.analysis.balance import balance
from bimseismic.analysis.bar_loads import PATTERNS
from bimseismic.analysis.combinations import CRACKED_CASES
from bimseismic.analysis.cuts import Cuts
from bimseismic.analysis.cutting import COMPONENTS
from bimseismic.analysis.gravity import Gravity
from bimseismic.analysis.results import Balance
from bimseismic.analysis.weights import CASES
from bimseismic.mechanics.arrays import Floats


@dataclass
class Cases:
    """Readings by case, and the balance of each."""

    size: float
    readings: dict[str, Floats] = field(default_factory=dict)
    equilibrium: dict[str, Balance] = field(default_factory=dict)

    def balanced(self, case: str, applied: Floats, reactions: Floats, gross: float = 0.0) -> None:
        """A case that two models carry keeps the worse of them."""
        found = balance(applied, reactions, self.size, gross)
        if case not in self.equilibrium or found.error > self.equilibrium[case].error:
            self.equilibrium[case] = found


def case_table(
    cuts: Cuts, gravity: Gravity, readings: Mapping[str, Floats], further: int
) -> Floats:
    """(case, cut, 6), with room for `further` cases at the end."""
    # Only beams are loaded across, and their own axes are their sections'.
    in_own_axes = gravity.on_bars.passed(cuts.bar, cuts.position).T
    passed = dict(zip(CASES, (COMPONENTS @ in_own_axes).mT, strict=True))
    passed |= zip(CRACKED_CASES, list(passed.values()), strict=True)
    loaded = dict(zip(PATTERNS, gravity.loaded.T, strict=True))
    table = np.empty((len(readings) + further, 6, len(cuts.along))).mT
    for forces, (case, own) in zip(table, readings.items(), strict=False):
        on_way = passed["Q"] * loaded[case][cuts.bar, None] if case in loaded else passed.get(case)
        cuts.write_forces(forces, own, on_way)
    return table
