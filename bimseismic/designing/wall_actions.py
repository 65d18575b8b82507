"""Walls as stacks: their heights, critical zones and moment envelopes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bimseismic.analysis.forces import MX, MY, N
from bimseismic.codes.member_rules import YieldingWall
from bimseismic.designing import records
from bimseismic.designing.beam_lines import ends_at, wall_in_plane
from bimseismic.designing.column_actions import Bending
from bimseismic.designing.context import Loaded, mm
from bimseismic.designing.interaction import Actions
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Beam, Wall
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text
from bimseismic.model.units import N_PER_KN

_HEIGHT = Text("Height of the wall", "Perde yüksekliği")
_MOMENT = Text("Design moment in the wall's plane", "Perde düzlemindeki tasarım momenti")


@dataclass(eq=False)
class LoadedWall:
    """One storey of a wall. Its actions have the foot's rows, then the head's."""

    context: Loaded
    wall: Wall
    below: LoadedWall | None

    def __post_init__(self) -> None:
        self.size = (mm(self.wall.length), mm(self.wall.thickness))
        self.area = self.size[0] * self.size[1]
        self.storey_height = mm(self.context.building.storeys[self.wall.storey].height)
        self.forces = self.context.forces(self.wall.name)
        self.above: list[LoadedWall] = []
        if self.below:
            self.below.above.append(self)
        rules, analysis = self.context.rules, self.context.analysis
        self.perimeter = self.wall.name in analysis.basement_walls
        self.rules = rules.basement_walls if self.perimeter else rules.walls
        self.given = self.context.given.walls.get(self.wall.name)
        self._above_ground = self.wall.storey - analysis.basis.basement_storeys  # in storeys

    @cached_property
    def _at_ground(self) -> LoadedWall | None:
        """Of a shear wall in a rigid basement: its storey that stands on the ground floor."""
        if self._above_ground >= 0:
            return self
        found = () if self.perimeter else (wall._at_ground for wall in self.above)
        return max(filter(None, found), key=lambda wall: wall.size[0], default=None)

    @cached_property
    def base(self) -> LoadedWall:
        """Where its heights are measured from."""
        if self._above_ground <= 0 and self._at_ground:
            return self._at_ground
        below = self.below
        if below is None or below.perimeter != self.perimeter or below.z < 0:
            return self
        length, thickness = (own / other for own, other in zip(self.size, below.size, strict=True))
        anew = self.rules.starts_anew(length_ratio=length, thickness_ratio=thickness)
        return self if anew else below.base

    @cached_property
    def z(self) -> float:
        """Of its foot, above the base's; negative in a rigid basement."""
        elevation = self.context.building.elevation
        return mm(elevation(self.wall.storey) - elevation(self.base.wall.storey))

    @cached_property
    def top(self) -> LoadedWall:
        return max(
            (wall.top for wall in self.above), key=lambda wall: wall.wall.storey, default=self
        )

    @cached_property
    def height(self) -> float:
        """H_w."""
        elevation = self.context.building.elevation
        return mm(elevation(self.base.top.wall.storey + 1) - elevation(self.base.wall.storey))

    @cached_property
    def squat(self) -> bool:
        return self.rules.is_squat(H_w=self.height, l_w=self.base.size[0])

    @cached_property
    def squat_factor(self) -> Step | None:
        factor = self.rules.squat_factor(H_w=self.height, l_w=self.base.size[0])
        return factor if self.squat else None

    @cached_property
    def critical_height(self) -> Step | None:
        height = self.rules.critical_height(H_w=self.height, l_w=self.base.size[0])
        return None if self.squat else height

    @property
    def yielding(self) -> YieldingWall | None:
        return None if self.squat else self.rules.yielding

    @property
    def _envelope(self) -> YieldingWall | None:
        """It reaches one storey into a rigid basement, as the critical zone does."""
        return self.yielding if self.z >= 0 or self.critical else None

    @cached_property
    def criticality(self) -> float:
        """1 in a storey that reaches into the critical height, then less in each storey above."""
        if not self.critical_height:
            return 0.0
        if self.z < 0:
            return float(self._above_ground == -1)
        if self.below is None or self.z < self.critical_height.result - 1:
            return 1.0
        return max(self.below.criticality - 1 / (self.rules.transition_storeys + 1), 0.0)

    @property
    def critical(self) -> bool:
        return self.criticality == 1.0

    @cached_property
    def earthquake(self) -> Floats:
        return self.forces.earthquake * (self.squat_factor.result if self.squat_factor else 1.0)

    @cached_property
    def total(self) -> Floats:
        return self.forces.static + self.earthquake

    @cached_property
    def beams(self) -> list[tuple[Beam, int]]:
        """The beam ends at its head that lie in its plane."""
        joints = dict.fromkeys(attachment.joint for attachment in self.wall.head)
        ends = (end for joint in joints for end in ends_at(self.context.building, joint))
        return [
            (beam, end) for beam, end in ends if wall_in_plane(self.context, beam, end) is self.wall
        ]

    @cached_property
    def coupled(self) -> bool:
        """Whether a beam joins it, or a storey above it, to another wall in its plane."""
        own = any(wall_in_plane(self.context, beam, 1 - end) for beam, end in self.beams)
        return own or any(wall.coupled for wall in self.above)

    @cached_property
    def joined(self) -> bool:
        """Whether it is cast as one section with another wall or with a column."""
        context, joints = self.context, (attachment.joint for attachment in self.wall.head)
        return any(len(context.walls_under[j]) > 1 or j in context.column_under for j in joints)

    @cached_property
    def free_length(self) -> float:
        """The longest stretch in plan that no cross wall holds."""
        held = [
            mm(attachment.distance)
            for attachment in self.wall.head
            for other in self.context.walls_under[attachment.joint]
            if abs(np.dot(other.direction, self.wall.direction)) < 0.7
        ]
        return float(np.diff(sorted([0.0, *held, self.size[0]])).max())

    @cached_property
    def across(self) -> Bending:
        permanent = float(self.context.analysis.forces.case(self.wall.name, "G")[0, N]) * N_PER_KN
        length, thickness = self.size
        return Bending(
            self.context,
            b=length,
            h=thickness,
            l_n=self.storey_height,
            n=self.total[:, 0, N],
            permanent=permanent,
        )

    def _line(self, station: int) -> dict[str, float]:
        z = self.z + (self.storey_height if station else 0.0)
        return {"z": z, "H_cr": records.minimum(self.critical_height), "H_w": self.height}

    @cached_property
    def _anchors(self) -> tuple[Floats, Floats]:
        """By combination, the analysed moments at the base and at the top."""
        return np.abs(self.base.total[:, 0, MY]), np.abs(self.base.top.total[:, -1, MY])

    def moments(self, station: int) -> Floats:
        """In its plane, by combination, and never less than analysed."""
        moments: Floats = np.abs(self.total[:, station, MY])
        if self._envelope:
            rows, (base, top) = self.context.seismic, self._anchors
            envelope = self._envelope.moments(
                M_base=base[rows], M_top=top[rows], **self._line(station)
            )
            moments[rows] = np.maximum(moments[rows], envelope)
        return moments

    @cached_property
    def actions(self) -> Actions:
        ends = [self.total[:, station] for station in (0, -1)]
        return Actions(
            np.concatenate([f[:, N] for f in ends]),
            np.concatenate([self.across.moments(np.abs(f[:, MX]), f[:, N]) for f in ends]),
            np.concatenate([self.moments(station) for station in (0, -1)]),
        )

    def place(self, row: int) -> tuple[int, int]:
        """The station and the combination of a row of its actions."""
        at_head, combination = divmod(row, len(self.total))
        return -at_head, combination

    @property
    def height_steps(self) -> tuple[Step, ...]:
        step = self.squat_factor or self.critical_height
        return (given(_HEIGHT, "H_w", self.height, "mm"), step) if step else ()

    def explain(self, row: int) -> tuple[Step, ...]:
        station, combination = self.place(row)
        f, steps = self.total[combination, station], self.height_steps
        if self._envelope and combination in self.context.seismic:
            base, top = (float(moments[combination]) for moments in self._anchors)
            steps += (self._envelope.moment(M_base=base, M_top=top, **self._line(station)),)
        steps += (given(_MOMENT, "M_dy", self.actions.my[row], "Nmm"), records.axial_force(f[N]))
        return steps + self.across.explain(combination, abs(f[MX]), f[N], "M_dx")


def stacks(context: Loaded) -> list[list[LoadedWall]]:
    """Walls that stand on each other, from the bottom up. A wall follows the longest under it."""
    loaded: dict[str, LoadedWall] = {}
    stack_of: dict[str, list[LoadedWall]] = {}
    found = []
    for wall in sorted(context.building.walls, key=lambda wall: wall.storey):
        under = (loaded[name] for name in wall.below if name in loaded)
        below = max(under, key=lambda each: each.size[0], default=None)
        loaded[wall.name] = LoadedWall(context.of_wall(wall), wall, below)
        if below is None:
            found.append(stack_of.setdefault(wall.name, []))
        else:
            stack_of[wall.name] = stack_of[below.wall.name]
        stack_of[wall.name].append(loaded[wall.name])
    return found
