"""What a storey's columns, walls and beams weigh."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from bimseismic.analysis.bar_loads import MemberLoads
from bimseismic.analysis.weights import CASES, DEAD, Weights
from bimseismic.codes.ts498.loads import CONCRETE_WEIGHT
from bimseismic.mechanics.arrays import Floats, table
from bimseismic.model.building import Beam, Building, Column, Wall
from bimseismic.model.geometry import Segment

_MASS_PIECE = 1.0


class OwnWeights(NamedTuple):
    along_members: MemberLoads  # the storey's columns, and then its beams
    half_columns: Weights  # which moves with each of the two floors
    beams: Weights
    walls: Floats


def own_weights(building: Building, storey: int) -> OwnWeights:
    columns, walls, beams, _ = building.by_storey[storey]
    splits = [len(columns), len(columns) + len(walls)]
    of_columns, of_walls, of_beams = np.split(CONCRETE_WEIGHT * _volumes(building, storey), splits)
    faces = [(beam.ends[0].face, beam.length - beam.ends[1].face) for beam in beams]
    first, last = table([(0.0, building.storeys[storey].height)] * len(columns) + faces, 2).T
    member = np.arange(len(first))
    intensity = np.zeros((len(member), 4, len(CASES)))
    way = np.where(member < len(columns), 2, 1)
    intensity[member, way] = np.outer(-np.append(of_columns, of_beams) / (last - first), DEAD)
    clear = [Segment(*map(beam.point, own)) for beam, own in zip(beams, faces, strict=True)]
    return OwnWeights(
        MemberLoads(member, first, last, intensity),
        Weights.at([column.at for column in columns], of_columns / 2),
        Weights.along(clear, of_beams, _MASS_PIECE),
        of_walls,
    )


def _volumes(building: Building, storey: int) -> Floats:
    """Less the concrete that they share with the slab."""
    columns, walls, beams, slabs = building.by_storey[storey]
    members: list[Column | Wall | Beam] = [*columns, *walls, *beams]
    height = building.storeys[storey].height
    shapes = np.array([member.footprint for member in members])
    depths = np.array([member.depth if isinstance(member, Beam) else height for member in members])
    volumes: Floats = shapely.area(shapes) * depths
    tree = shapely.STRtree([slab.footprint for slab in slabs])
    member, slab = tree.query(shapes, "intersects")
    shared = np.minimum(np.array([each.thickness for each in slabs])[slab], depths[member])
    overlaps = shapely.area(shapely.intersection(shapes[member], tree.geometries[slab]))
    np.subtract.at(volumes, member, shared * overlaps)
    return volumes
