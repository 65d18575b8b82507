"""Exact constraints, as matrices from fewer freedoms to more. Nothing is held by a penalty."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from bimseismic.mechanics.arrays import Flags, Floats, Ints

IN_PLAN = np.array([0, 1, 5])  # the freedoms that a rigid floor governs


def rigid_link(offsets: Floats) -> Floats:
    """(n, 6, 6): the movement of points at these offsets, from that of a rigid body.

    Its transpose carries forces at the points back to the body.
    """
    link = np.tile(np.eye(6), (len(offsets), 1, 1))
    x, y, z = offsets.T
    link[:, 0, 4], link[:, 0, 5] = z, -y
    link[:, 1, 3], link[:, 1, 5] = -z, x
    link[:, 2, 3], link[:, 2, 4] = y, -x
    return link


def rotated(axes: Floats, vectors: int) -> Floats:
    """(n, 3k, 3k): turns k vectors from global axes into those given as rows of `axes`."""
    matrix = np.zeros((len(axes), 3 * vectors, 3 * vectors))
    for first in range(0, 3 * vectors, 3):
        matrix[:, first : first + 3, first : first + 3] = axes
    return matrix


def freedoms_of(nodes: Ints) -> Ints:
    """(n, k) nodes -> (n, 6k) freedoms."""
    return np.reshape(6 * nodes[:, :, None] + np.arange(6), (len(nodes), 6 * nodes.shape[1]))


def scatter(blocks: Floats, rows: Ints, columns: Ints, shape: tuple[int, int]) -> sparse.csr_array:
    """Add (n, r, c) blocks into one matrix at (n, r) rows and (n, c) columns."""
    used = blocks != 0
    row = np.broadcast_to(rows.astype(np.int32)[:, :, None], blocks.shape)[used]
    column = np.broadcast_to(columns.astype(np.int32)[:, None, :], blocks.shape)[used]
    return sparse.csr_array((blocks[used], (row, column)), shape=shape)


def stacked(blocks: Floats, columns: Ints, width: int) -> sparse.csr_array:
    """(n, r, c) blocks, each under the one before, at (n, c) columns."""
    count, rows, size = blocks.shape
    indices = np.repeat(columns.astype(np.int32), rows, axis=0).ravel()
    starts = np.arange(0, blocks.size + 1, size, dtype=np.int32)
    matrix = sparse.csr_array((blocks.flatten(), indices, starts), shape=(count * rows, width))
    matrix.eliminate_zeros()
    return matrix


def summing(places: Ints, size: int) -> sparse.csc_array:
    """The matrix that adds rows into these places; far quicker than `np.add.at`."""
    count = len(places)
    return sparse.csc_array((np.ones(count), places, np.arange(count + 1)), shape=(size, count))


@dataclass(frozen=True, eq=False)
class Followers:
    """Each node moves as the weighted mean of the rigid bodies that it follows."""

    node: Ints
    body: Ints
    weight: Floats
    offset: Floats  # from the body to the point of it that the node follows

    def matrix(self, nodes: int, bodies: int) -> sparse.csr_array:
        """From the bodies' freedoms to the nodes'."""
        links = rigid_link(self.offset) * self.weight[:, None, None]
        rows, columns = freedoms_of(self.node[:, None]), freedoms_of(self.body[:, None])
        return scatter(links, rows, columns, (6 * nodes, 6 * bodies))


def free_freedoms(bodies: Floats, held: Flags, floor: Ints, centres: Floats) -> sparse.csr_array:
    """From the free freedoms to the bodies'. The first are (ux, uy, rz) of each rigid floor.

    `held` is (n, 6). `floor` is each body's index into the (m, 2) `centres`, or -1.
    """
    on_floor = np.flatnonzero(floor >= 0)
    if held[on_floor][:, IN_PLAN].any():
        raise ValueError("a body cannot both follow a rigid floor and be held in its plane")
    own = ~held
    own[on_floor[:, None], IN_PLAN] = False
    own_rows = np.flatnonzero(own)
    offsets = np.zeros((len(on_floor), 3))
    offsets[:, :2] = bodies[on_floor, :2] - centres[floor[on_floor]]
    by_floor = scatter(
        rigid_link(offsets)[:, IN_PLAN[:, None], IN_PLAN],
        6 * on_floor[:, None] + IN_PLAN,
        3 * floor[on_floor, None] + np.arange(3),
        (held.size, 3 * len(centres)),
    )
    by_itself = sparse.eye_array(held.size, format="csc")[:, own_rows]
    return sparse.csr_array(sparse.hstack([by_floor, by_itself]))
