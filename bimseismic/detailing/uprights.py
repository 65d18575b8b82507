"""The bars of columns and walls. In elevation, x is across the bar and y is up from the floor."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from bimseismic.designing.beam_sections import spread
from bimseismic.designing.context import Context, mm
from bimseismic.designing.records import Rule, Sheet
from bimseismic.designing.results import Design, PlacedBar, Ties
from bimseismic.detailing.cage import Bar, SectionView
from bimseismic.detailing.shapes import (
    STOCK,
    Schedule,
    Shape,
    bent,
    cross_tie,
    hoop,
    longest,
    rounded_up,
    view,
)
from bimseismic.model.building import Column
from bimseismic.model.check import Check
from bimseismic.model.text import Text

_LENGTH = {
    kind: Rule(
        f"{kind}.bar_length",
        Text("Length of the bars", "Çubuk boyu"),
        Text("Use couplers or longer stock.", "Manşon veya özel boy donatı kullanın."),
    )
    for kind in ("column", "wall")
}


def _steps(length: float, spacing: float) -> int:
    return max(math.ceil(length / spacing - 1e-6), 0)


class Uprights:
    """`context` is that of the member which is detailed."""

    def __init__(self, context: Context, design: Design, schedule: Schedule) -> None:
        self.context, self.design, self.schedule = context, design, schedule

    def _ties(
        self,
        member: str,
        bars: Sequence[PlacedBar],
        ties: Ties,
        count: int,
        centre: float,
        size: tuple[float, float],
    ) -> list[Bar]:
        """A hoop of that outer size round `bars`, and a cross-tie on each pair that it holds."""
        context, tie = self.context, ties.diameter
        links = [
            self.schedule.add(member, "hoop", tie, count, hoop(context, tie, (centre, 0.0), size))
        ]
        for axis, legs in enumerate(ties.legs):
            places = sorted({bar[1 - axis] for bar in bars})
            for index in spread(len(places), legs)[1:-1]:
                middle = (places[index], 0.0) if axis else (centre, places[index])
                shape = cross_tie(context, tie, axis, middle, size[axis], bars[0][2])
                links.append(self.schedule.add(member, "cross_tie", tie, count, shape))
        return links

    def _hook(self, diameter: int, straight: float) -> float:
        """The leg that completes the anchorage of a bar which ends after `straight`."""
        l_b = self.context.anchorage(diameter).result
        needed = self.context.rules.columns.end_anchorage(l_b=l_b, phi=diameter)
        return rounded_up(
            self.context.rules.beams.hook_leg(l_b=needed, a=straight, phi=diameter).result
        )

    def _starter(self, diameter: int, top: float, carrier: float | None) -> Shape:
        """`carrier` is the depth of a beam that it stands on; else there is room for the whole length."""
        l_b = self.context.anchorage(diameter).result
        depth = rounded_up(l_b if carrier is None else carrier - 2 * self.context.cover)
        return bent((self._hook(diameter, depth), -depth), (0.0, -depth), (0.0, top))

    def _ending(self, diameter: int, foot: float, height: float, joint: float) -> Shape:
        top = height - self.context.cover
        return bent(
            (0.0, foot),
            (0.0, top),
            (self._hook(diameter, max(joint - self.context.cover, 0.0)), top),
        )

    def _checked(self, kind: str, member: str, bars: Sequence[Bar]) -> list[Check]:
        sheet = Sheet(member)
        sheet.add(_LENGTH[kind], longest(bars), replace(STOCK, clause="TS 500 9.2"))
        return sheet.checks()

    def _carrier(self, joints: Sequence[int]) -> float | None:
        """The depth of the shallowest beam that alone carries one of those joints."""
        context = self.context
        bare = {
            j
            for j in joints
            if not (
                context.building.joints[j].fixed
                or j in context.column_under
                or context.walls_under[j]
            )
        }
        if not bare:
            return None
        beams = (
            b
            for b in context.building.beams
            if bare.intersection([end.joint for end in b.ends] + [at.joint for at in b.inner])
        )
        return min((mm(beam.depth) for beam in beams), default=None)

    def _lap(self, column: Column) -> tuple[float, float]:
        """From the floor to its start and its end, as a rule about the middle of the clear height."""
        bars = self.design.columns[column.name]
        if bars.foot_lap:
            return 0.0, bars.foot_lap
        thickest = max(
            bars.bars[0][2], self.design.columns[bars.bars_from or column.name].bars[0][2]
        )
        length = rounded_up(self.context.of_column(column).anchorage(thickest).result, 2.0)
        middle = mm(self.context.building.clear_height(column)) / 2
        return middle - length / 2, middle + length / 2

    def column(self, column: Column) -> tuple[SectionView, list[Check]]:
        context, name, building = self.context, column.name, self.context.building
        bars = self.design.columns[name]
        count, diameter, ties = len(bars.bars), bars.bars[0][2], bars.ties
        height, clear = (
            mm(building.storeys[column.storey].height),
            mm(building.clear_height(column)),
        )
        size = (mm(column.section.size[0]), mm(column.section.size[1]))
        start, end = self._lap(column)
        shapes = (
            [] if bars.bars_from else [self._starter(diameter, end, self._carrier([column.foot]))]
        )
        above = context.column_on.get(column.head)
        if (
            above
            and above.name in self.design.columns
            and self.design.columns[above.name].bars_from == name
        ):
            shapes.append(bent((0.0, start), (0.0, height + self._lap(above)[1])))
        else:
            shapes.append(self._ending(diameter, start, height, height - clear))
        vertical = [self.schedule.add(name, "vertical", diameter, count, shape) for shape in shapes]

        zone = min(ties.end_zone, clear / 2)
        sets = 2 * _steps(zone, ties.spacing_end) + _steps(clear - 2 * zone, ties.spacing_mid)
        sets += _steps(height - clear, bars.joint_spacing)
        if building.joints[column.foot].fixed:
            sets += _steps(
                context.rules.columns.footing_hoops(b_min=min(size), phi_l=diameter),
                ties.spacing_end,
            )
        outside = (size[0] - 2 * context.cover, size[1] - 2 * context.cover)
        links = self._ties(name, bars.bars, ties, sets, 0.0, outside)
        return view(size, bars.bars, links), self._checked("column", name, vertical)
