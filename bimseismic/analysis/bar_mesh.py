"""Cuts columns and beams into bars between nodes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from bimseismic.analysis.nodes import Nodes
from bimseismic.mechanics.arrays import Floats, Ints, repeated, table
from bimseismic.model.building import Beam, Building, Column
from bimseismic.model.geometry import turned

_SAME_NODE = 0.05
_MOST_RIGID = 0.45  # of a bar, at each end, so that a very short one still bends


class BarChain(NamedTuple):
    """A member as bars that follow each other."""

    member: Column | Beam
    nodes: range
    along: Floats  # of each node


@dataclass(frozen=True, eq=False)
class Lines:
    """The axes of the columns, and then of the beams."""

    members: tuple[Column | Beam, ...]
    columns: int
    storey: Ints
    joints: Ints  # (n, 2)
    start: Floats  # in plan
    length: Floats
    faces: Floats  # (n, 2): how much of each end lies within a joint
    axes: Floats  # (n, 3, 3): the section's x and y, and the member's direction


@dataclass(frozen=True, eq=False)
class Chains(Mapping[str, BarChain]):
    """By name. Bars and nodes are numbered through the members in order."""

    lines: Lines
    rigid_share: float
    first_node: int
    along: Floats  # of each node
    chain: Ints  # of each bar

    def __getitem__(self, name: str) -> BarChain:
        index = self.index[name]
        low, high = (self.first_bar[index : index + 2] + index + (0, 1)).tolist()
        nodes = range(self.first_node + low, self.first_node + high)
        return BarChain(self.lines.members[index], nodes, self.along[low:high])

    def __iter__(self) -> Iterator[str]:
        return iter(self.index)

    def __len__(self) -> int:
        return len(self.lines.members)

    @cached_property
    def index(self) -> dict[str, int]:
        return {member.name: index for index, member in enumerate(self.lines.members)}

    @cached_property
    def first_bar(self) -> Ints:
        """Of each chain, and then the number of bars."""
        return np.searchsorted(self.chain, np.arange(len(self) + 1))

    @cached_property
    def bar_nodes(self) -> Ints:
        return (self.first_node + self.chain + np.arange(len(self.chain)))[:, None] + np.arange(2)

    @cached_property
    def bar_ends(self) -> Floats:
        """(bar, 2) along their member."""
        return self.along[self.bar_nodes - self.first_node]

    @cached_property
    def bar_length(self) -> Floats:
        return self.bar_ends[:, 1] - self.bar_ends[:, 0]

    @cached_property
    def bar_rigid(self) -> Floats:
        """(bar, 2): the rigid length at each end."""
        rigid = np.zeros((len(self.chain), 2))
        at_ends = self.rigid_share * self.lines.faces.T
        rigid[self.first_bar[:-1], 0], rigid[self.first_bar[1:] - 1, 1] = at_ends
        return np.minimum(rigid, _MOST_RIGID * self.bar_length[:, None])

    @property
    def column_nodes(self) -> Ints:
        """(column, 2)"""
        return self.bar_nodes[: self.lines.columns]


def upright_axes(angle: float) -> Floats:
    cos, sin = turned((1.0, 0.0), angle)
    return np.array([[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]])


def lines_of(building: Building) -> Lines:
    rows = []
    for c in building.columns:
        height = building.storeys[c.storey].height
        # Beams are analysed at floor level, so the whole joint lies in the column below.
        joint = height - building.clear_height(c)
        rows.append((c.storey, c.foot, c.head, *c.at, *c.at, height, 0.0, joint))
    for b in building.beams:
        near, far = b.ends
        rows.append(
            (b.storey, near.joint, far.joint, *b.start, *b.end, b.length, near.face, far.face)
        )
    found, columns, upright = table(rows, 10), len(building.columns), cache(upright_axes)
    start, length, axes = found[:, 3:5], found[:, 7], np.zeros((len(rows), 3, 3))
    axes[:columns] = np.reshape([upright(c.angle) for c in building.columns], (-1, 3, 3))
    dx, dy = (found[:, 5:7] - start)[columns:].T / length[columns:]
    level = axes[columns:]
    level[:, 0, 0], level[:, 0, 1], level[:, 1, 2] = -dy, dx, 1.0
    level[:, 2, 0], level[:, 2, 1] = dx, dy
    members: tuple[Column | Beam, ...] = (*building.columns, *building.beams)
    whole = found[:, :3].astype(np.int64)
    return Lines(members, columns, whole[:, 0], whole[:, 1:], start, length, found[:, 8:], axes)


def mesh_lines(
    building: Building, lines: Lines, rigid_share: float, longest: Floats, nodes: Nodes
) -> Chains:
    """No bar of a member is longer than its `longest`."""
    carriers = {i: beam for i, beam in enumerate(building.beams, lines.columns) if beam.inner}
    chain, starts = _bar_starts(lines, carriers, longest)
    owner, place = repeated(np.bincount(chain, minlength=len(lines.members)) + 1)
    along = lines.length[owner]
    along[np.arange(len(chain)) + chain] = starts
    chains = Chains(lines, rigid_share, len(nodes.points), along, chain)

    levels = lines.storey[owner] + ((owner >= lines.columns) | (place > 0))
    z = np.array([building.elevation(level) for level in range(len(building.storeys) + 1)])[levels]
    plan = lines.start[owner] + along[:, None] * lines.axes[owner, 2, :2]
    names = list(chains)
    nodes.extend(np.column_stack([plan, z]), levels, [names[each] for each in owner.tolist()])
    for end, bars in enumerate((chains.first_bar[:-1], chains.first_bar[1:] - 1)):
        own, joints = chains.bar_nodes[bars, end], lines.joints[:, end]
        nodes.ties += zip(own.tolist(), joints.tolist(), strict=True)
    for beam in carriers.values():
        _, own_nodes, at = chains[beam.name]
        nodes.ties += [(own_nodes[np.abs(at - a.distance).argmin()], a.joint) for a in beam.inner]
    return chains


def _bar_starts(lines: Lines, carriers: Mapping[int, Beam], longest: Floats) -> tuple[Ints, Floats]:
    """Each bar's member, and where it starts along it."""
    inner = table([(i, mark) for i, beam in carriers.items() for mark in _marks(beam)], 2)
    owner = np.append(np.arange(len(lines.members)), inner[:, 0].astype(np.int64))
    order = np.argsort(owner, kind="stable")
    owner, low = owner[order], np.append(np.zeros(len(lines.members)), inner[:, 1])[order]
    high = np.where(np.roll(low, -1) > 0, np.roll(low, -1), lines.length[owner])
    counts = np.maximum(np.ceil((high - low) / longest[owner]), 1).astype(np.int64)
    stretch, place = repeated(counts)
    return owner[stretch], low[stretch] + place * ((high - low) / counts)[stretch]


def _marks(beam: Beam) -> list[float]:
    """The inner joints that lie far enough apart to have nodes of their own."""
    marks = [0.0]
    for inner in beam.inner:
        if inner.distance - marks[-1] > _SAME_NODE and beam.length - inner.distance > _SAME_NODE:
            marks.append(inner.distance)
    return marks[1:]
