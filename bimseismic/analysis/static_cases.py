"""Wind, earth pressure and temperature."""

from __future__ import annotations

import numpy as np
import shapely

from bimseismic.analysis.basement import outline
from bimseismic.analysis.mesh import Mesh
from bimseismic.analysis.plan import floor_bounds
from bimseismic.analysis.results import StoreyMass
from bimseismic.analysis.soil import Soil
from bimseismic.analysis.structure import Loads, Solution, Structure
from bimseismic.analysis.sway import StaticResponse, Sway
from bimseismic.analysis.wall_mesh import edge_nodes
from bimseismic.codes.edition import Edition
from bimseismic.codes.features import PlanFeatures
from bimseismic.codes.static_combinations import LONGEST_WITHOUT_JOINT, THERMAL_EXPANSION
from bimseismic.codes.ts498.loads import wind_force
from bimseismic.model.building import Building, Column, Wall

USUAL_TEMPERATURE = 20.0  # °C either way, shrinkage included


def wind(
    building: Building, masses: tuple[StoreyMass, ...], basements: int, sway: Sway, direction: int
) -> StaticResponse:
    """Each floor takes the wind on half of the storey below it and half of the one above."""
    low, high = floor_bounds(building)[:, :, 1 - direction].T
    halves = (high - low) * [storey.height / 2 for storey in building.storeys]
    halves[:basements] = 0.0
    areas, ground = halves + np.append(halves[1:], 0.0), building.elevation(basements)
    forces = [
        wind_force(storey.elevation - ground, area)
        for storey, area in zip(building.storeys, areas, strict=True)
    ]
    shifts = (low + high) / 2 - [mass.centre[1 - direction] for mass in masses]
    return sway.static(direction, np.array(forces), shifts)


def earth_pressure(building: Building, mesh: Mesh, plan: PlanFeatures, edition: Edition) -> Loads:
    """On the outer face of each basement wall, with the ground level with the basement's top."""
    ground = building.elevation(plan.basements)
    soil, on_quads = Soil(edition, ground), []
    for name, own in mesh.walls.items():
        corners = mesh.points[own.quads]
        loads = np.zeros((len(corners), 4, 6))
        if name in plan.basement_walls:
            depths = ground - corners[:, :, 2].mean(axis=1)
            pressure = {z: soil.static(z) for z in set(depths.tolist())}
            sides = np.linalg.norm(corners[:, [1, 3]] - corners[:, :1], axis=2)
            forces = sides.prod(axis=1) * [pressure[depth] for depth in depths.tolist()]
            loads[:, :, :2] = forces[:, None, None] * _inward(building, own.wall) / 4
        on_quads.append(loads.reshape(-1, 24, 1))
    on_bars = np.zeros((len(mesh.chains.chain), 12, 1))
    return Loads(np.zeros((6 * len(mesh.points), 1)), on_bars, np.concatenate(on_quads))


def _inward(building: Building, wall: Wall) -> np.ndarray:
    """Towards the side that has more floor, or else towards the middle of the storey."""
    slabs = [slab.footprint for slab in building.slabs if slab.storey == wall.storey]
    left = np.array([-wall.direction[1], wall.direction[0]])
    axis = shapely.LineString([wall.start, wall.end])
    sides = [axis.buffer(reach, single_sided=True) for reach in (1.0, -1.0)]
    floor = [sum(side.intersection(slab).area for slab in slabs) for side in sides]
    if abs(floor[0] - floor[1]) > 0.1 * sides[0].area:
        return left if floor[0] > floor[1] else -left
    middle = outline(building, wall.storey).centroid
    return left if left @ np.subtract((middle.x, middle.y), wall.middle) > 0 else -left


def temperature_change(given: float | None, plan: PlanFeatures) -> float:
    if given is not None:
        return given
    return USUAL_TEMPERATURE if max(plan.size) > LONGEST_WITHOUT_JOINT else 0.0


def temperature(
    building: Building, structure: Structure, basements: int, change: float
) -> Solution:
    """Warming all that is above ground strains it just as pulling its feet together would."""
    mesh = structure.stiffness.mesh

    def on_ground(member: Column | Wall) -> bool:
        held = member.on_ground if isinstance(member, Wall) else building.joints[member.foot].fixed
        return member.storey == basements or (member.storey > basements and held)

    feet = [mesh.chains[column.name].nodes[0] for column in building.columns if on_ground(column)]
    feet += [
        node
        for wall in building.walls
        if on_ground(wall)
        for node in edge_nodes(mesh.walls[wall.name], 0)[0]
    ]
    moved = np.zeros((len(mesh.points), 6))
    plan = mesh.points[feet, :2]
    moved[feet, :2] = -THERMAL_EXPANSION * change * (plan - plan.mean(axis=0))
    return structure.impose(moved.reshape(-1, 1))
