"""The vertical earthquake on long beams, long cantilevers and columns that stand on beams."""

from __future__ import annotations

import numpy as np

from bimseismic.analysis.structure import Structure
from bimseismic.codes.edition import Edition, LocalVertical
from bimseismic.mechanics.arrays import Floats
from bimseismic.mechanics.modal import all_modes, combined, correlation
from bimseismic.model.building import Building
from bimseismic.model.units import GRAVITY


def local_members(building: Building, local: LocalVertical) -> list[str]:
    """Those named, with the columns on top of them and the beams that carry them."""
    names = set(local.beams)
    feet = {column.foot for column in building.columns if column.name in local.columns}
    waiting = set(feet)
    while waiting:
        carriers = [
            beam
            for beam in building.beams
            if beam.name not in names
            and waiting
            & {*(a.joint for a in beam.inner), *(e.joint for e in beam.ends if e.support == "free")}
        ]
        names.update(beam.name for beam in carriers)
        waiting = {end.joint for beam in carriers for end in beam.ends if end.support == "beam"}
    for column in sorted(building.columns, key=lambda column: column.storey):
        if column.foot in feet:
            names.add(column.name)
            feet.add(column.head)
    return sorted(names)


def beyond_uniform(
    structure: Structure,
    edition: Edition,
    members: list[str],
    weights: Floats,
    dead: Floats,
    uniform: float,
) -> Floats:
    """(cut, 6): what these members' own modes add to the uniform share of their dead-load forces.

    `weights` are the seismic weights on the nodes. The result has the signs of `dead`.
    """
    mesh, cuts = structure.stiffness.mesh, structure.stiffness.cuts
    body = mesh.bodies.of_node
    nodes = np.array([node for name in members for node in mesh.chains[name].nodes])
    bodies, first = np.unique(body[nodes], return_index=True)
    moving = ~mesh.bodies.fixed[bodies]
    freedoms = 6 * nodes[first][moving] + 2
    masses = np.bincount(body[body >= 0], weights[body >= 0])[bodies[moving]].clip(0) / GRAVITY
    units = np.zeros((6 * len(mesh.points), len(freedoms)))
    units[freedoms, np.arange(len(freedoms))] = 1.0
    moved = structure.displacements(units)
    modes = all_modes(moved[freedoms], masses)
    accelerations = GRAVITY * np.array([edition.vertical_acceleration(T) for T in modes.periods])
    loads = modes.inertia * modes.participation(np.ones(len(freedoms))) * accelerations
    rows = np.concatenate(
        [np.arange(cuts.rows[name].start, cuts.rows[name].stop) for name in members]
    )
    own = cuts.from_readings(rows) @ structure.stiffness.readings
    modal = combined(own @ (moved @ loads), correlation(modes.periods, edition.damping)).reshape(
        -1, 6
    )
    extra = np.zeros_like(dead)
    extra[rows] = np.copysign(np.maximum(modal - uniform * np.abs(dead[rows]), 0.0), dead[rows])
    return extra
