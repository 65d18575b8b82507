"""How the nodes follow the free freedoms: rigid joints, rigid floors and the supports."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from bimseismic.analysis.mesh import Mesh
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.mechanics.links import free_freedoms, freedoms_of, rigid_link, scatter


class Constraints:
    """Without `rigid_floors`, a floor is rigid only where it has no shells."""

    def __init__(self, mesh: Mesh, rigid_floors: bool) -> None:
        self.mesh, bodies = mesh, mesh.bodies
        meshed = {floor.storey + 1 for floor in mesh.slabs}
        rigid = np.array([rigid_floors or each.level not in meshed for each in mesh.diaphragms])
        own = mesh.body_diaphragm
        self.body_diaphragm: Ints = np.where((own >= 0) & rigid[own], own, -1)
        used, first, floor = np.unique(self.body_diaphragm, return_index=True, return_inverse=True)
        follow = bodies.followers.matrix(len(mesh.points), len(bodies.points))
        held = np.repeat(bodies.fixed[:, None], 6, axis=1)
        centres = bodies.points[first[used >= 0], :2]
        free = free_freedoms(bodies.points, held, floor - int(used[0] < 0), centres)
        self.expand = follow @ free
        by_freedom = free.tocsc()
        self.heights: Floats = bodies.points[by_freedom.indices[by_freedom.indptr[:-1]] // 6, 2]
        fixed = np.flatnonzero(bodies.fixed)[:, None]
        about_origin = scatter(
            rigid_link(bodies.points[bodies.fixed]),
            freedoms_of(fixed),
            freedoms_of(0 * fixed),
            (held.size, 6),
        )
        # From nodal forces to the resultant of those that reach the supports.
        self.at_supports = sparse.csr_array((follow @ about_origin).T)
