"""A span with its envelopes, as the choice of bars and the checks both read it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bimseismic.analysis.forces import MX, MemberForces, N
from bimseismic.codes.ts500.bending import moment_of_resistance
from bimseismic.designing.beam_lines import Line, Room, is_frame_end, room, wall_in_plane
from bimseismic.designing.beam_sections import ALL, NO_BARS, Face, Shape
from bimseismic.designing.context import USUAL_HOOP, Loaded, mm
from bimseismic.designing.results import BarGroup
from bimseismic.mechanics.arrays import Flags, Floats
from bimseismic.model.building import Beam
from bimseismic.model.check import Step

TOP, BOTTOM = True, False  # which face a set of bars lies on
_LEG_BESIDE_BAR = 20.0  # mm by which an inner leg may stand off its even place


class Span:
    def __init__(self, context: Loaded, line: Line, beam: Beam) -> None:
        self.line = line
        self.context = context
        self.beam = beam
        self.length = max(mm(beam.clear_span), 1.0)
        self.forces: MemberForces = context.forces(beam.name)
        self.total = self.forces.total
        x = self.forces.stations - mm(beam.ends[0].face)
        self.from_end = (x, self.length - x)
        self.frame = tuple(is_frame_end(context, beam, end) for end in (0, 1))
        self.coupling = all(wall_in_plane(context, beam, end) for end in (0, 1))
        self.rules = context.rules.coupling_beams if self.coupling else context.rules.beams
        self.rooms: dict[bool, tuple[Room | None, ...]] = {
            top: tuple(room(context, line, beam, end, top=top) for end in (0, 1))
            for top in (TOP, BOTTOM)
        }
        self.continuous = any(line.neighbour(beam, end) for end in (0, 1))
        pulled = np.maximum(-self.total[..., N], 0) * mm(beam.depth) / 2
        self.moments: dict[bool, Floats] = {
            TOP: np.maximum(self.total[..., MX], 0) + pulled,
            BOTTOM: np.maximum(-self.total[..., MX], 0) + pulled,
        }
        self.envelope = {top: moments.max(axis=0) for top, moments in self.moments.items()}

    def first_shape(self) -> Shape:
        context, width = self.context, mm(self.beam.width)
        between, limit = width - 2 * context.cover - 8, self.rules.leg_spacing
        most = limit.result if limit else np.inf
        legs = 2 if between <= most else 1 + int(np.ceil(between / (most - _LEG_BESIDE_BAR)))
        flange = context.analysis.flanges.get(self.beam.name)
        slab = (mm(flange.width), mm(flange.thickness)) if flange else (0.0, 0.0)
        return Shape(width, mm(self.beam.depth), context.cover + USUAL_HOOP, legs, *slab)

    @cached_property
    def near(self) -> tuple[Flags, Flags]:
        """The stations where extra bars may serve: the outer thirds, and none at a tip."""
        start, end = (
            (self.from_end[end] < self.length / 3) & (self.beam.ends[end].support != "free")
            for end in (0, 1)
        )
        return start, end

    def demand(self, top: bool, end: int | None) -> float:
        """The largest moment near an end, or between those parts."""
        where = ~(self.near[0] | self.near[1]) if end is None else self.near[end]
        return float(self.envelope[top][where].max(initial=0.0))

    def last_above(self, top: bool, end: int, moment: float, among: Flags) -> float:
        """From that end's face to the first station after which no moment is above `moment`."""
        distances = self.from_end[end]
        over = among & (self.envelope[top] > moment)
        if not over.any():
            return 0.0
        return float(distances[distances > distances[over].max()].min(initial=self.length))


@dataclass(frozen=True)
class Steel:
    """The bars of one face."""

    through: BarGroup
    extra: tuple[BarGroup, BarGroup] = (NO_BARS, NO_BARS)
    outside: tuple[int, int] = (ALL, ALL)  # how many of the extra bars lie in the outer layer

    def at(self, end: int | None) -> tuple[BarGroup, BarGroup]:
        return self.through, NO_BARS if end is None else self.extra[end]


@dataclass(frozen=True, eq=False)
class Reinforced:
    """A span with its longitudinal bars. An `end` of None means the middle."""

    span: Span
    shape: Shape
    steel: dict[bool, Steel]

    def face(self, top: bool, end: int | None) -> Face:
        steel = self.steel[top]
        return self.shape.face(*steel.at(end), ALL if end is None else steel.outside[end])

    def resistance(self, top: bool, end: int | None) -> tuple[Step, ...]:
        other = self.face(not top, end)
        section = self.shape.bent(
            self.face(top, end), (other.outer_depth, other.outer_area), top=top
        )
        return moment_of_resistance(section, self.span.context.strengths)

    def strength(self, top: bool, end: int | None) -> float:
        return self.resistance(top, end)[-1].result

    @cached_property
    def effective_depth(self) -> float:
        """The least in the span."""
        faces = (self.face(top, end) for top in (TOP, BOTTOM) for end in (0, 1))
        return min(self.shape.effective_depth(face) for face in faces)

    @cached_property
    def diameters(self) -> list[int]:
        groups = (group for steel in self.steel.values() for group in (steel.through, *steel.extra))
        return sorted({group.diameter for group in groups if group.count})
