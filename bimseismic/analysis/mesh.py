"""The building as nodes, bars and shells."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from bimseismic.analysis.bar_mesh import Chains, lines_of, mesh_lines
from bimseismic.analysis.nodes import Bodies, Nodes
from bimseismic.analysis.plan import is_flat
from bimseismic.analysis.slab_mesh import TRIANGLE_SIDE, Edge, SlabMesh, mesh_floor
from bimseismic.analysis.wall_mesh import WallMesh, edge_nodes, mesh_walls
from bimseismic.mechanics.arrays import Floats, Ints, table
from bimseismic.model.building import Building, StoreyMembers

_HELD_BY_SLAB = 0.5  # m from its edge: the axis of a column that the slab only touches
_GAP = 0.01
_FINE_PIECES = 9.5


@dataclass(frozen=True)
class Diaphragm:
    """One connected region of a floor."""

    level: int
    region: shapely.Polygon
    has_slab: bool


@dataclass(frozen=True, eq=False)
class Mesh:
    points: Floats
    levels: Ints
    owners: tuple[str, ...]
    bodies: Bodies
    chains: Chains
    walls: dict[str, WallMesh]
    slabs: tuple[SlabMesh, ...]
    diaphragms: tuple[Diaphragm, ...]

    @cached_property
    def wall_quads(self) -> Ints:
        """The elements of all walls, in order."""
        return np.vstack([np.empty((0, 4), dtype=int), *(w.quads for w in self.walls.values())])

    @cached_property
    def wall_thickness(self) -> Floats:
        walls = self.walls.values()
        return np.repeat([float(w.wall.thickness) for w in walls], [len(w.quads) for w in walls])

    @cached_property
    def body_diaphragm(self) -> Ints:
        """The diaphragm that each body belongs to, or -1."""
        found = np.full(len(self.bodies.points), -1)
        for level in {diaphragm.level for diaphragm in self.diaphragms}:
            nodes = np.flatnonzero((self.levels == level) & (self.bodies.of_node >= 0))
            diaphragm = self.diaphragm_at(level, self.points[nodes, :2])
            np.maximum.at(found, self.bodies.of_node[nodes], diaphragm)
        found[self.bodies.fixed] = -1
        return found

    def diaphragm_at(self, level: int, points: Floats) -> Ints:
        own = np.array([i for i, each in enumerate(self.diaphragms) if each.level == level])
        regions, found = [self.diaphragms[i].region for i in own], np.full(len(points), -1)
        for index, region in zip(own, regions, strict=True):
            shapely.prepare(region)
            found[shapely.intersects_xy(region, points[:, 0], points[:, 1])] = index
        if len(outside := np.flatnonzero(found < 0)):
            point, nearest = shapely.STRtree(regions).query_nearest(
                shapely.points(points[outside]), _HELD_BY_SLAB, all_matches=False
            )
            found[outside[point]] = own[nearest]
        return found


def mesh_building(
    building: Building,
    rigid_share: float,
    shell_storeys: Collection[int],
    fine_beams: Collection[str],
) -> Mesh:
    """`fine_beams` get nodes enough to carry their own vertical modes."""
    nodes = Nodes.at_joints(building)
    lines = lines_of(building)
    longest = np.where(np.isin(lines.storey, list(shell_storeys)), TRIANGLE_SIDE, np.inf)
    fine = [index for index, member in enumerate(lines.members) if member.name in fine_beams]
    longest[fine] = np.minimum(longest[fine], lines.length[fine] / _FINE_PIECES)
    longest[: lines.columns] = np.inf
    chains = mesh_lines(building, lines, rigid_share, longest, nodes)
    walls = mesh_walls(building, nodes)
    floors = []
    for index, own in enumerate(building.by_storey):
        if index in shell_storeys and own.slabs:
            edges, z = _edges(own, chains, walls), building.storeys[index].elevation
            floors.append(
                mesh_floor(own.slabs, edges, own.columns, z, is_flat(building, index), nodes)
            )
    regions = {storey: _regions(building.by_storey[storey]) for storey in set(building.typical)}
    diaphragms = [
        Diaphragm(index + 1, region, bool(building.by_storey[index].slabs))
        for index, typical in enumerate(building.typical)
        for region in regions[typical]
    ]
    points = table(nodes.points, 3)
    return Mesh(
        points,
        np.array(nodes.levels),
        tuple(nodes.owners),
        nodes.bodies(points),
        chains,
        walls,
        tuple(floors),
        tuple(diaphragms),
    )


def _edges(own: StoreyMembers, chains: Chains, walls: dict[str, WallMesh]) -> list[Edge]:
    lines = [(list(chains[beam.name].nodes), beam.width) for beam in own.beams]
    lines += [(edge_nodes(walls[w.name], -1)[0].tolist(), w.thickness) for w in own.walls]
    return [Edge(start, end, width) for nodes, width in lines for start, end in pairwise(nodes)]


def _regions(own: StoreyMembers) -> list[shapely.Polygon]:
    shapes = [slab.footprint for slab in own.slabs]
    if not shapes:
        shapes = [member.footprint for member in own.every()]
        shapes += [shapely.Polygon(beam.strip(beam.width, 0, beam.length)) for beam in own.beams]
    floor = shapely.union_all(shapely.buffer(shapes, _GAP, join_style="mitre"))
    return list(shapely.get_parts(floor))
