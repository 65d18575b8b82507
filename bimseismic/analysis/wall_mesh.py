"""Meshes walls into rectangles that meet their joints, their openings and each other."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from bimseismic.analysis.nodes import BETWEEN_FLOORS, Nodes, groups_of
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.model.building import Building, Wall

_DIVISIONS = 6  # of a storey's height and a wall's length: within 2 % of the converged stiffness
_WIDEST = 1.0
_SAME_LINE = 0.02
_ROUND_OPENINGS = (-0.2, -0.06, 0.0, 0.06, 0.2)  # finer lines, where the corners are singular
# A beam in a wall's plane grips it over this many beam depths. At one node it would act as pinned.
_GRIP = 2.0
_IN_PLANE = 0.7  # the cosine of the angle between them


@dataclass(frozen=True, eq=False)
class WallMesh:
    wall: Wall
    along: Floats  # the vertical lines, from the wall's start
    grid: Ints  # (row, line): the nodes from the foot up, and -1 inside an opening
    quads: Ints  # (element, 4), anticlockwise from the lower start corner
    rows: Ints  # of each element

    def line_at(self, distance: float) -> int:
        return int(np.abs(self.along - distance).argmin())


def mesh_walls(building: Building, nodes: Nodes) -> dict[str, WallMesh]:
    lines = _vertical_lines(building)
    rows = [_row_heights(building, storey) for storey in range(len(building.storeys))]
    meshes = {
        wall.name: _mesh_wall(building, wall, lines[wall.name], rows[wall.storey], nodes)
        for wall in building.walls
    }
    meeting: dict[int, list[Ints]] = defaultdict(list)
    for mesh in meshes.values():
        _attach(building, mesh, nodes)
        for name in mesh.wall.below:
            _stand_on(mesh, meshes[name], nodes)
        for attachment in mesh.wall.head:
            meeting[attachment.joint].append(mesh.grid[:, mesh.line_at(attachment.distance)])
    for edges in meeting.values():
        for first, second in pairwise(edges):
            nodes.ties += [(a, b) for a, b in zip(first, second, strict=True) if min(a, b) >= 0]
    return meshes


def _divided(marks: Iterable[float], size: float) -> Floats:
    """The marks that are apart, with the gaps between them divided down to `size`."""
    first, *inner, last = sorted(marks)
    kept = [first]
    for mark in inner:
        if mark - kept[-1] > _SAME_LINE and last - mark > _SAME_LINE:
            kept.append(mark)
    parts = [
        np.linspace(low, high, math.ceil((high - low) / size - 1e-6), endpoint=False)
        for low, high in pairwise([*kept, last])
    ]
    return np.append(np.concatenate(parts), last)


def _round_edges(edges: Iterable[float], limit: float) -> list[float]:
    # The edge itself must survive the merging of close lines, so no helper line crowds an edge.
    exact = [edge for edge in edges if 0 < edge < limit]
    near = [edge + step for edge in exact for step in _ROUND_OPENINGS]
    return exact + [m for m in near if 0 < m < limit and all(abs(m - e) > 0.04 for e in exact)]


def _row_heights(building: Building, storey: int) -> Floats:
    height = building.storeys[storey].height
    openings = [o for wall in building.walls if wall.storey == storey for o in wall.openings]
    edges = [edge for o in openings for edge in (o.sill, o.sill + o.height)]
    return _divided([0.0, height, *_round_edges(edges, height)], height / _DIVISIONS)


def _vertical_lines(building: Building) -> dict[str, Floats]:
    """Walls that stand on each other share their lines, so that their nodes meet."""
    walls = building.walls
    index = {wall.name: i for i, wall in enumerate(walls)}
    pairs = [(index[wall.name], index[name]) for wall in walls for name in wall.below]
    stack_of = groups_of(len(walls), pairs)
    lines = {}
    for stack in np.unique(stack_of):
        members = [walls[i] for i in np.flatnonzero(stack_of == stack)]
        axis = members[0]
        marks = [axis.along(wall.point(mark)) for wall in members for mark in _marks(wall)]
        longest = max(wall.length for wall in members)
        shared = _divided(marks, min(longest / _DIVISIONS, _WIDEST))
        for wall in members:
            own = np.sort([wall.along(axis.point(mark)) for mark in shared])
            inner = own[(own > _SAME_LINE) & (own < wall.length - _SAME_LINE)]
            lines[wall.name] = np.concatenate([[0.0], inner, [wall.length]])
    return lines


def _marks(wall: Wall) -> list[float]:
    edges = [edge for o in wall.openings for edge in (o.along, o.along + o.width)]
    joints = [attachment.distance for attachment in (*wall.foot, *wall.head)]
    return [0.0, wall.length, *joints, *_round_edges(edges, wall.length)]


def _mesh_wall(
    building: Building, wall: Wall, along: Floats, heights: Floats, nodes: Nodes
) -> WallMesh:
    x, z = np.meshgrid((along[1:] + along[:-1]) / 2, (heights[1:] + heights[:-1]) / 2)
    solid = np.ones(x.shape, dtype=bool)
    for o in wall.openings:
        solid &= ~((o.along < x) & (x < o.along + o.width) & (o.sill < z) & (z < o.sill + o.height))
    rows, lines = np.nonzero(solid)
    corners = (rows[:, None] + np.array([0, 0, 1, 1]), lines[:, None] + np.array([0, 1, 1, 0]))
    used = np.zeros((len(heights), len(along)), dtype=bool)
    used[corners] = True
    levels = [wall.storey, *[BETWEEN_FLOORS] * (len(heights) - 2), wall.storey + 1]
    points = [wall.point(distance) for distance in along]
    foot = building.elevation(wall.storey)
    grid = np.full(used.shape, -1)
    for row, line in zip(*np.nonzero(used), strict=True):
        grid[row, line] = nodes.add(points[line], foot + heights[row], levels[row], wall.name)
    return WallMesh(wall, along, grid, grid[corners], rows)


def edge_nodes(mesh: WallMesh, row: int) -> tuple[Ints, Floats]:
    """The nodes of the foot (0) or the head (-1), with their distances from the wall's start."""
    present = mesh.grid[row] >= 0
    return mesh.grid[row, present], mesh.along[present]


def _attach(building: Building, mesh: WallMesh, nodes: Nodes) -> None:
    wall = mesh.wall
    if wall.on_ground:
        nodes.fixed += list(edge_nodes(mesh, 0)[0])
    for row, attachments in ((0, wall.foot), (-1, wall.head)):
        edge, along = edge_nodes(mesh, row)
        for attachment in attachments:
            distances = np.abs(along - attachment.distance)
            depths = [
                beam.depth
                for beam in building.beams_at[attachment.joint]
                if abs(np.dot(beam.direction, wall.direction)) > _IN_PLANE
            ]
            reach = distances.min()
            if depths:
                # To the first node at or beyond the grip, so that a coarse mesh does not shorten it.
                grip = min(_GRIP * max(depths), wall.length / 3)
                reach = distances[distances >= grip - _SAME_LINE].min(initial=distances.max())
            nodes.ties += [(node, attachment.joint) for node in edge[distances <= reach]]


def _stand_on(upper: WallMesh, lower: WallMesh, nodes: Nodes) -> None:
    heads, head_along = edge_nodes(lower, -1)
    for node, distance in zip(*edge_nodes(upper, 0), strict=True):
        gaps = np.abs(head_along - lower.wall.along(upper.wall.point(distance)))
        if gaps.min() <= 2 * _SAME_LINE:
            nodes.ties.append((node, heads[gaps.argmin()]))


def cast_together(walls: Sequence[Wall]) -> list[list[Wall]]:
    """The walls of one storey, in sets that form one section."""
    at_joint: dict[int, list[int]] = defaultdict(list)
    for i, wall in enumerate(walls):
        for attachment in wall.head:
            at_joint[attachment.joint].append(i)
    group = groups_of(len(walls), [pair for each in at_joint.values() for pair in pairwise(each)])
    return [[walls[i] for i in np.flatnonzero(group == g).tolist()] for g in np.unique(group)]
