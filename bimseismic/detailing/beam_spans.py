"""A designed span where it lies on its line, in mm."""

from __future__ import annotations

from dataclasses import dataclass, field

from bimseismic.designing.beam_sections import NO_BARS, Face, face
from bimseismic.designing.context import mm
from bimseismic.designing.records import Sheet
from bimseismic.designing.results import BarGroup, BeamBars
from bimseismic.detailing.cage import Row
from bimseismic.detailing.shapes import metres
from bimseismic.model.building import Beam
from bimseismic.model.geometry import Segment

Stretch = tuple[float, float]


@dataclass(eq=False)
class PlacedSpan:
    """A span on its line. Side 0 is towards the line's origin."""

    beam: Beam
    first: int  # the beam's own end that lies on side 0
    bars: BeamBars
    faces: Stretch
    sheet: Sheet
    axis: Segment  # in plan, from the line's origin; its own centre line
    floor: float  # m above the base
    laps: list[Stretch] = field(default_factory=list)  # that call for close hoops

    @property
    def depth(self) -> float:
        return mm(self.beam.depth)

    @property
    def length(self) -> float:
        return self.faces[1] - self.faces[0]

    def end(self, side: int) -> int:
        return side ^ self.first

    def extra(self, top: bool, side: int | None) -> BarGroup:
        return (
            NO_BARS
            if side is None
            else (self.bars.top_extra if top else self.bars.bottom_extra)[self.end(side)]
        )

    def face(self, top: bool, side: int | None) -> Face:
        bars = self.bars
        through, outside = (
            (bars.top, bars.top_outside) if top else (bars.bottom, bars.bottom_outside)
        )
        extra = (self.extra(top, side), outside[self.end(side or 0)])
        return face(mm(self.beam.width), bars.inset, bars.stirrups.legs, through, *extra)

    def row(self, across: float, up: float = 0.0) -> Row:
        """For a shape in the line's elevation, so far to the left of the centre line and raised."""
        (x, y), (dx, dy) = self.axis.point(0.0, metres(across)), self.axis.direction
        return Row((x, y, self.floor + metres(up)), (dx, dy, 0.0), (0.0, 0.0, 1.0))

    def rows(self, top: bool, side: int | None, level: float) -> list[Row]:
        """Of the through bars, or of one side's extra bars, whose shape is drawn at `level`."""
        through = (self.bars.top if top else self.bars.bottom).count
        bars = self.face(top, side).bars
        return [
            self.row(across, (-inward if top else inward - self.depth) - level)
            for across, inward, _ in (bars[:through] if side is None else bars[through:])
        ]

    def section_row(self, first: float, copies: int, step: float) -> Row:
        """For a shape in its section, repeated along it. Both lengths are in m."""
        (x, y), (dx, dy) = self.axis.point(first), self.axis.direction
        middle = (x, y, self.floor - self.beam.depth / 2)
        return Row(middle, (-dy, dx, 0.0), (0.0, 0.0, 1.0), copies, (step * dx, step * dy, 0.0))

    def along(self, distance: float) -> float:
        """The place on the line of a point so far from the face at the beam's own start."""
        return self.faces[1] - distance if self.first else self.faces[0] + distance

    def level(self, top: bool, side: int | None) -> float:
        """Of the through bars, or of the extra bars on one side."""
        through = (self.bars.top if top else self.bars.bottom).count
        bars = self.face(top, side).bars
        depths = [y for _, y, _ in (bars[:through] if side is None else bars[through:])]
        inward = round(sum(depths) / len(depths))
        return -inward if top else inward - self.depth

    def web_levels(self) -> list[float]:
        """Evenly apart, but clear of a second layer of the top or bottom bars."""
        rows, inset = self.bars.web.count // 2, self.bars.inset
        if not rows:
            return []
        even, room = inset + (self.depth - 2 * inset) / (rows + 1), 25 + self.bars.web.diameter / 2
        first, last = (
            max(even, *(y + d / 2 + room for s in (0, 1) for _, y, d in self.face(top, s).bars))
            for top in (True, False)
        )
        step = (self.depth - last - first) / max(rows - 1, 1)
        return [-first - step * i for i in range(rows)]

    def lap_windows(self, bottom: bool) -> list[Stretch]:
        """Clear of the end zones and, for bottom bars, of the middle third."""
        start, end = (
            self.faces[0] + self.bars.stirrups.end_zone,
            self.faces[1] - self.bars.stirrups.end_zone,
        )
        if bottom:
            return [
                (start, self.faces[0] + self.length / 3),
                (self.faces[1] - self.length / 3, end),
            ]
        return [(start, end)]
