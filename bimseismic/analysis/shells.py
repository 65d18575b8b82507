"""The walls' and the slabs' elements, assembled over the nodes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from bimseismic.analysis.bar_properties import POISSON, Elasticity
from bimseismic.analysis.cuts import Cuts
from bimseismic.analysis.mesh import Mesh
from bimseismic.codes.edition import StiffnessFactors
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.mechanics.links import freedoms_of, scatter
from bimseismic.mechanics.shell import ShellFactors, shell_stiffness

# A slab on beams works as a membrane: its bending is in their flanges, and they are designed for
# all of the moment. This much is kept so that its nodes have some stiffness.
_IDLE = 1e-3


@dataclass(frozen=True, eq=False)
class Shells:
    matrix: sparse.csr_array
    readings: sparse.csr_array  # from displacements to the readings that follow the bars'


def assemble_shells(
    mesh: Mesh, cuts: Cuts, elasticity: Elasticity, factors: StiffnessFactors
) -> Shells:
    size, bars = 6 * len(mesh.points), len(mesh.chains.chain)

    def elements(
        quads: Ints, thickness: Floats, names: list[str], own: tuple[float, ...]
    ) -> Floats:
        unit = shell_stiffness(mesh.points[quads], thickness, 1.0, POISSON, ShellFactors(*own))
        unit *= np.array([elasticity.of(name) for name in names])[:, None, None]
        return unit

    def assembled(blocks: Floats, nodes: Ints) -> sparse.csr_array:
        return scatter(blocks, freedoms_of(nodes), freedoms_of(nodes), (size, size))

    walls = np.zeros((len(mesh.wall_quads), 24, 24))
    names = [name for name, wall in mesh.walls.items() for _ in wall.quads]
    buried = np.array([name in elasticity.basement_walls for name in names], dtype=bool)
    for chosen, own in ((~buried, factors.wall), (buried, factors.basement_wall)):
        if chosen.any():
            owners = [names[quad] for quad in np.flatnonzero(chosen)]
            walls[chosen] = elements(
                mesh.wall_quads[chosen], mesh.wall_thickness[chosen], owners, own
            )
    matrix = assembled(walls, mesh.wall_quads)
    readings = scatter(
        cuts.pier_transfer @ walls[cuts.pier_quad],
        freedoms_of(cuts.reading[cuts.pier_cut, None] - bars),
        freedoms_of(mesh.wall_quads[cuts.pier_quad]),
        (6 * (len(cuts.to_section) - bars), size),
    )
    del walls
    for floor in mesh.slabs:
        thickness = np.array([slab.thickness for slab in floor.panels])
        owners = [slab.name for slab in floor.panels]
        of_floor = factors.slab if floor.flat else (*factors.slab[:2], _IDLE, _IDLE)
        matrix = matrix + assembled(elements(floor.quads, thickness, owners, of_floor), floor.quads)
    return Shells(matrix, readings)
