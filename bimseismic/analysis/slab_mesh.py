"""Meshes a floor of any outline into quadrilaterals, for floors that are not taken as rigid.

Delaunay triangles through the supports' nodes are each cut in three. A node that falls on a beam,
a wall or a column follows it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree

from bimseismic.analysis.nodes import Nodes
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.model.building import Column, Slab

TRIANGLE_SIDE = 1.2
_CLOSEST = 0.3
_SLIVER = 0.02  # area over the square of the longest side


@dataclass(frozen=True)
class Edge:
    """A piece of a beam or of a wall's head, between two nodes."""

    start: int
    end: int
    width: float


@dataclass(frozen=True, eq=False)
class SlabMesh:
    quads: Ints
    panels: tuple[Slab, ...]  # of each element
    flat: bool  # it has to bend, because it spans between columns

    @property
    def storey(self) -> int:
        return self.panels[0].storey


def mesh_floor(
    slabs: Sequence[Slab],
    edges: Sequence[Edge],
    columns: Sequence[Column],
    elevation: float,
    flat: bool,
    nodes: Nodes,
) -> SlabMesh:
    panels = shapely.STRtree([slab.footprint for slab in slabs])
    floor = shapely.union_all(shapely.buffer(panels.geometries, 0.01, join_style="mitre"))
    ends = np.array([[nodes.points[e.start][:2], nodes.points[e.end][:2]] for e in edges])
    ends = ends.reshape(-1, 2, 2)
    supports = np.vstack([np.array([c.at for c in columns]).reshape(-1, 2), ends.reshape(-1, 2)])
    vertices = _vertices(floor, supports)
    corners = _quadrilaterals(vertices[_triangles(vertices, floor)])
    points, quads = np.unique(corners.reshape(-1, 2).round(9), axis=0, return_inverse=True)
    panel = panels.nearest(shapely.points(corners.mean(axis=1)))
    level = slabs[0].storey + 1
    owners = np.zeros(len(points), dtype=int)
    owners[quads] = np.repeat(panel, 4)
    own = np.array(
        [
            nodes.add((x, y), elevation, level, slabs[o].name)
            for (x, y), o in zip(points, owners, strict=True)
        ],
        dtype=int,
    )
    _follow_supports(own, np.asarray(shapely.points(points)), ends, edges, columns, nodes)
    return SlabMesh(own[quads.reshape(-1, 4)], tuple(slabs[i] for i in panel), flat)


def _vertices(floor: shapely.Geometry, supports: Floats) -> Floats:
    """Supports first, then corners, edges and the inside, each only where there is room."""
    outline = shapely.simplify(shapely.boundary(floor), 0.02)
    x0, y0, x1, y1 = shapely.bounds(floor)
    x, y = np.meshgrid(
        *(np.linspace(a, b, 2 + int((b - a) / TRIANGLE_SIDE)) for a, b in ((x0, x1), (y0, y1)))
    )
    inside = shapely.contains_xy(floor, x, y)
    candidates = (
        (supports[shapely.dwithin(floor, shapely.points(supports), 0.5)], _CLOSEST),
        (shapely.get_coordinates(outline), _CLOSEST),
        (shapely.get_coordinates(shapely.segmentize(outline, TRIANGLE_SIDE)), 0.6 * TRIANGLE_SIDE),
        (np.column_stack([x[inside], y[inside]]), 0.6 * TRIANGLE_SIDE),
    )
    kept = np.empty((0, 2))
    for points, room in candidates:
        every = np.vstack([kept, points])
        keep = np.ones(len(every), dtype=bool)
        for earlier, later in sorted(KDTree(every).query_pairs(room)):
            if keep[earlier] and later >= len(kept):
                keep[later] = False
        kept = every[keep]
    return kept


def _triangles(vertices: Floats, floor: shapely.Geometry) -> Ints:
    triangles = Delaunay(vertices).simplices.astype(np.int64)
    corners = vertices[triangles]
    sides = corners - np.roll(corners, 1, axis=1)
    areas = np.abs(np.linalg.det(sides[:, :2])) / 2
    stout = areas > _SLIVER * (sides**2).sum(axis=2).max(axis=1)
    kept: Ints = triangles[stout & shapely.contains_xy(floor, *corners.mean(axis=1).T)]
    return kept


def _quadrilaterals(triangles: Floats) -> Floats:
    ahead = (triangles + np.roll(triangles, -1, axis=1)) / 2
    centres = np.broadcast_to(triangles.mean(axis=1, keepdims=True), triangles.shape)
    return np.stack([triangles, ahead, centres, np.roll(ahead, 1, axis=1)], axis=2).reshape(
        -1, 4, 2
    )


def _follow_supports(
    own: Ints,
    points: np.ndarray,
    ends: Floats,
    edges: Sequence[Edge],
    columns: Sequence[Column],
    nodes: Nodes,
) -> None:
    if edges:
        lines = np.asarray(shapely.linestrings(ends))
        nearest = lines[index := shapely.STRtree(lines).nearest(points)]
        distances = shapely.distance(nearest, points)
        shares = shapely.line_locate_point(nearest, points, normalized=True)
        for node, i, distance, share in zip(own, index, distances, shares, strict=True):
            if distance <= edges[i].width / 2:
                nodes.between[node] = (edges[i].start, edges[i].end, share)
    tree = shapely.STRtree([column.footprint for column in columns])
    for point, column in tree.query(points, "intersects").T:
        nodes.between[own[point]] = (columns[column].head, columns[column].head, 0.0)
