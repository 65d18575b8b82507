"""The nodes of the mesh, and which of them move together."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from bimseismic.mechanics.arrays import Flags, Floats, Ints, table
from bimseismic.mechanics.links import Followers
from bimseismic.model.building import Building
from bimseismic.model.geometry import Point

BETWEEN_FLOORS = -1


def groups_of(count: int, pairs: list[tuple[int, int]]) -> Ints:
    """Each item's group, where a pair puts two items in one."""
    first, second = table(pairs, 2).astype(np.int64).T
    graph = sparse.coo_array((np.ones(len(pairs)), (first, second)), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.int64)


@dataclass(frozen=True, eq=False)
class Bodies:
    """Sets of nodes that are tied rigidly. Bodies have the freedoms, and nodes follow them."""

    points: Floats
    fixed: Flags
    of_node: Ints  # -1 for a node that lies between two others
    followers: Followers


@dataclass
class Nodes:
    """The first nodes are the building's joints, in their order."""

    points: list[tuple[float, float, float]] = field(default_factory=list)
    levels: list[int] = field(default_factory=list)
    owners: list[str] = field(default_factory=list)  # the member to name in a message
    ties: list[tuple[int, int]] = field(default_factory=list)
    fixed: list[int] = field(default_factory=list)
    between: dict[int, tuple[int, int, float]] = field(default_factory=dict)

    @classmethod
    def at_joints(cls, building: Building) -> Nodes:
        joints = building.joints
        return cls(
            [(*joint.at, building.elevation(joint.level)) for joint in joints],
            [joint.level for joint in joints],
            [""] * len(joints),
            fixed=[node for node, joint in enumerate(joints) if joint.fixed],
        )

    def add(self, at: Point, z: float, level: int, owner: str, tied_to: int | None = None) -> int:
        node = len(self.points)
        self.points.append((at[0], at[1], z))
        self.levels.append(level)
        self.owners.append(owner)
        if tied_to is not None:
            self.ties.append((node, tied_to))
        return node

    def extend(self, points: Floats, levels: Ints, owners: list[str]) -> None:
        self.points += zip(*points.T.tolist(), strict=True)
        self.levels += levels.tolist()
        self.owners += owners

    def bodies(self, points: Floats) -> Bodies:
        groups = groups_of(len(self.points), self.ties)
        # A joint that no member uses has no stiffness, and must have no freedoms.
        in_use = np.isin(groups, groups[[bool(owner) for owner in self.owners]])
        in_use[list(self.between)] = False
        own = np.flatnonzero(in_use)
        _, first, body = np.unique(groups[own], return_index=True, return_inverse=True)
        of_node = np.full(len(groups), -1)
        of_node[own] = body
        between = table([(node, *rest) for node, rest in self.between.items()], 4)
        node, near, far = between[:, :3].astype(int).T
        share = between[:, 3]
        # With half of each lever arm, a node between two others lies on their parabola.
        half = (points[far] - points[near]) / 2
        followed = [
            points[own],
            points[node] - share[:, None] * half,
            points[node] + (1 - share[:, None]) * half,
        ]
        leaders = np.concatenate([body, of_node[near], of_node[far]])
        followers = Followers(
            np.concatenate([own, node, node]),
            leaders,
            np.concatenate([np.ones(len(own)), 1 - share, share]),
            np.vstack(followed) - points[own[first]][leaders],
        )
        fixed = np.isin(np.arange(len(first)), of_node[self.fixed])
        return Bodies(points[own[first]], fixed, of_node, followers)
