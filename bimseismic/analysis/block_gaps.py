"""The seismic gap between two blocks of one model."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from bimseismic.analysis.results import Analysis
from bimseismic.codes.storeys import cited, gap_for_height, least_gap
from bimseismic.model.building import Building
from bimseismic.model.check import Check, given, not_checked
from bimseismic.model.text import Text

_TITLE = Text("Seismic gap", "Deprem derzi")
_LEVEL = 0.05  # m between two floors that count as level with each other


@dataclass(frozen=True, eq=False)
class Block:
    name: Text
    building: Building
    analysis: Analysis

    @property
    def levels(self) -> list[float]:
        """The foundation and each floor, in the model's heights."""
        base = self.building.placement.origin[2]
        return [base, *(base + storey.elevation for storey in self.building.storeys)]

    def outline(self, z: float) -> shapely.Geometry:
        storey = int(np.clip(np.searchsorted(self.levels, z - _LEVEL), 1, len(self.levels) - 1)) - 1
        return shapely.union_all(
            [m.footprint for m in self.building.members.values() if m.storey == storey]
        )

    def movement(self, z: float, direction: int) -> float:
        moved = [0.0, *self.analysis.directions[direction].storey_displacements]
        return abs(float(np.interp(z, self.levels, moved)))


def gap_checks(block: Block, other: Block) -> list[Check]:
    """One record, of the worst floor of either block. The two share their axes in plan."""
    where = Text("to {name}", "{name} ile").format(name=other.name)
    lowest, top = max(block.levels[0], other.levels[0]), min(block.levels[-1], other.levels[-1])
    floors = [z for z in (*block.levels, *other.levels) if lowest + _LEVEL < z <= top + _LEVEL]
    aligned = all(
        min(abs(level - z) for level in each.levels) <= _LEVEL
        for z in floors
        for each in (block, other)
    )
    ground = min(each.levels[each.analysis.basis.basement_storeys] for each in (block, other))
    checks = []
    for z in floors:
        line = shapely.shortest_line(block.outline(z), other.outline(z))
        direction = int(np.abs(np.diff(shapely.get_coordinates(line), axis=0)).argmax())
        own, theirs = (each.analysis.directions[direction] for each in (block, other))
        if own.gap_factor is None or theirs.gap_factor is None:
            reason = Text(
                "No rule for it is known in this edition.",
                "Bu yönetmeliğin derz kuralı bilinmiyor.",
            )
            return [not_checked("building.seismic_gap", _TITLE, own.gap_clause, reason)]
        needed = least_gap.explain(
            alpha_1=own.gap_factor * (1 if aligned else 2),
            u_1=block.movement(z, direction),
            alpha_2=theirs.gap_factor * (1 if aligned else 2),
            u_2=other.movement(z, direction),
            d_0=gap_for_height(z - ground),
        )
        clear = given(Text("Clear distance", "Net aralık"), "d", line.length, "m")
        checks.append(
            Check(
                "building.seismic_gap",
                _TITLE,
                own.gap_clause,
                None,
                cited(needed, own.gap_clause),
                clear,
                f"E{'XY'[direction]}",
                where,
            )
        )
    return sorted(checks, key=lambda check: check.ratio or 0.0)[-1:]
