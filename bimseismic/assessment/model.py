"""The building as a frame with rigid floors, under its vertical loads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from scipy import sparse

from bimseismic.analysis.bar_properties import POISSON
from bimseismic.analysis.gravity import gravity_loads
from bimseismic.analysis.masses import floor_masses
from bimseismic.analysis.mesh import mesh_building
from bimseismic.analysis.nodes import groups_of
from bimseismic.analysis.wall_mesh import edge_nodes
from bimseismic.assessment.basis import Basis
from bimseismic.assessment.elements import Element, Elements
from bimseismic.codes.features import PlanFeatures
from bimseismic.codes.ts498.loads import unit_loads
from bimseismic.codes.ts500.materials import elastic_modulus
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.mechanics.frame import Bars
from bimseismic.mechanics.hinged_frame import Layout
from bimseismic.mechanics.links import Followers, free_freedoms, freedoms_of, scatter
from bimseismic.mechanics.shell import ShellFactors, shell_stiffness
from bimseismic.mechanics.span_loads import SpanLoads
from bimseismic.model.building import Building, Wall
from bimseismic.model.units import KPA_PER_MPA

_MOST_RIGID = 0.45  # of a bar, at each end
_BEAM_TORSION = 0.1
_IDLE = 1e-3  # of the bending stiffness of a slab on beams
_LIGHT_ROOF = 0.25  # of the mean floor: a stair tower is not the roof


class Model:
    """The first freedoms are x, y and the turn of each rigid floor, at its mass centre."""

    def __init__(
        self, building: Building, plan: PlanFeatures, basis: Basis, elements: Elements
    ) -> None:
        self.building, self.plan, self.basis, self.elements = building, plan, basis, elements
        self.rules, self._settings = basis.rules, basis.rules.settings
        transfer = {plan.basements - 1} if plan.basement_walls else set()
        self._mesh = mesh = mesh_building(building, 1.0, transfer, ())
        self._points, self._ties = list(mesh.points), list[tuple[int, int]]()
        self._levels = mesh.levels.tolist()
        self.chains = {element: self._chain(element) for element in elements}
        self.points = np.array(self._points)
        counts = [len(nodes) - 1 for nodes, _ in self.chains.values()]
        self.bar_element = np.repeat(np.arange(len(elements)), counts)
        self._first_bar = dict(zip(elements, np.cumsum([0, *counts]).tolist(), strict=False))
        self.bare_floors = sorted({each.level - 1 for each in mesh.diaphragms if not each.has_slab})
        self.unit_loads = unit_loads(self._settings)
        self._gravity = gravity_loads(building, mesh, self.unit_loads)
        nodes = np.array([pair for own, _ in self.chains.values() for pair in pairwise(own)])
        shells, shell_nodes = self._shells()
        expand = self._constraints(np.union1d(nodes, shell_nodes))
        self.layout = Layout(nodes, expand, *self._stations(), shells, len(self.masses))

    def _chain(self, element: Element) -> tuple[Sequence[int], Floats]:
        """Its nodes and their distances. A wall's foot and head become rigid bodies."""
        mesh = self._mesh
        if element.kind != "wall":
            chain = mesh.chains[element.name]
            return chain.nodes, chain.along
        ends = [len(self._points), len(self._points) + 1]
        self._points += [element.point(0.0), element.point(element.length)]
        self._levels += [element.storey, element.storey + 1]
        for member in element.members:
            for node, row in zip(ends, (0, -1), strict=True):
                if isinstance(member, Wall):
                    self._ties += [(node, n) for n in edge_nodes(mesh.walls[member.name], row)[0]]
                else:
                    self._ties.append((node, mesh.chains[member.name].nodes[row]))
        return ends, np.array([0.0, element.length])

    def _stations(self) -> tuple[Ints, Floats]:
        bars, positions = [], []
        for element, (_, along) in self.chains.items():
            places = np.array([station.along for station in element.stations])
            own = np.clip(np.searchsorted(along, places + 1e-9) - 1, 0, len(along) - 2)
            bars.append(self._first_bar[element] + own)
            positions.append(places - along[own])
        return np.concatenate(bars), np.concatenate(positions)

    @property
    def given_mass_share(self) -> float:
        """The storey weights of the project file over the model's own."""
        live, snow = (share.result for share in self.rules.edition.mass_shares())
        given, own = (
            sum(
                float(floor.masses.sum())
                for floor in floor_masses(self._gravity.weights, live, snow, each)
            )
            for each in (self._settings.loads.storey_weights, None)
        )
        return given / own

    def modulus(self, f_c: float) -> float:
        return (self._settings.materials.elastic_modulus or elastic_modulus(f_ck=f_c)) * KPA_PER_MPA

    def _shells(self) -> tuple[sparse.csr_array | None, Ints]:
        """A basement's outer walls, and the floor that hands them the building's shear."""
        factors, parts = self.rules.edition.stiffness(True), []
        for name, own in self._mesh.walls.items():
            if name in self.plan.basement_walls:
                thickness = np.full(len(own.quads), own.wall.thickness)
                f_c = self.basis.material(own.wall).f_c
                parts.append((own.quads, thickness, f_c, ShellFactors(*factors.basement_wall)))
        for floor in self._mesh.slabs:
            thickness = np.array([slab.thickness for slab in floor.panels])
            own_factors = factors.slab if floor.flat else (*factors.slab[:2], _IDLE, _IDLE)
            parts.append(
                (floor.quads, thickness, self.basis.concrete.result, ShellFactors(*own_factors))
            )
        if not parts:
            return None, np.empty(0, dtype=np.int64)
        blocks = [
            shell_stiffness(self.points[quads], thickness, self.modulus(f_c), POISSON, own_factors)
            for quads, thickness, f_c, own_factors in parts
        ]
        quads = np.vstack([part[0] for part in parts])
        freedoms, size = freedoms_of(quads), 6 * len(self.points)
        return scatter(np.concatenate(blocks), freedoms, freedoms, (size, size)), quads.ravel()

    def _constraints(self, used: Ints) -> sparse.csr_array:
        """The mesh's rigid bodies and the walls' two new nodes merge into larger bodies."""
        bodies, nodes = self._mesh.bodies, len(self._mesh.points)
        count, added = len(bodies.points), len(self.points) - nodes
        part = np.concatenate([bodies.of_node, count + np.arange(added)])
        points = np.vstack([bodies.points, self.points[nodes:]])
        body = groups_of(len(points), [(part[a], part[b]) for a, b in self._ties])
        centres = points[np.unique(body, return_index=True)[1]]
        held = ~np.isin(np.arange(len(centres)), body[part[used][part[used] >= 0]])
        held[body[:count][bodies.fixed]] = True
        diaphragm = np.full(len(centres), -1)
        np.maximum.at(diaphragm, body[:count], self._rigid_floors())
        diaphragm[held] = -1
        floors = self._lump_masses(np.unique(diaphragm[diaphragm >= 0]).tolist())
        floor = np.array([floors.index(each) if each in floors else -1 for each in diaphragm])
        to_nodes = sparse.block_diag(
            [bodies.followers.matrix(nodes, count), sparse.eye_array(6 * added)], format="csr"
        )
        merged = Followers(np.arange(len(body)), body, np.ones(len(body)), points - centres[body])
        free = free_freedoms(centres, np.repeat(held[:, None], 6, axis=1), floor, self.centres)
        return sparse.csr_array(to_nodes @ merged.matrix(len(body), len(centres)) @ free)

    def _rigid_floors(self) -> Ints:
        """Each body's. Of a floor of shells only the heads of the outer walls move as one."""
        mesh, found = self._mesh, self._mesh.body_diaphragm.copy()
        for floor in mesh.slabs:
            walls = (mesh.walls[name] for name in self.plan.basement_walls)
            heads = [edge_nodes(own, -1)[0] for own in walls if own.wall.storey == floor.storey]
            rim = mesh.bodies.of_node[np.concatenate([np.empty(0, dtype=int), *heads])]
            loose = np.isin(found, found[rim])
            loose[rim] = False
            found[loose] = -1
        return found

    def _lump_masses(self, diaphragms: list[int]) -> list[int]:
        """Returns the floor regions that have mass, in the order of their freedoms."""
        live, snow = (share.result for share in self.rules.edition.mass_shares())
        given = self._settings.loads.storey_weights
        regions, rows = self._mesh.diaphragms, []
        for storey, floor in enumerate(floor_masses(self._gravity.weights, live, snow, given)):
            own = [each for each in diaphragms if regions[each].level == storey + 1]
            if not own:
                continue
            tree = shapely.STRtree([regions[each].region for each in own])
            nearest = tree.nearest(shapely.points(floor.weights.points))
            used, group = np.unique(nearest, return_inverse=True)
            rows += [
                (own[each], storey, mass, *centre, inertia)
                for each, mass, centre, inertia in zip(used, *floor.lumped(group), strict=True)
            ]
        table = np.array(rows)
        self.floor_storey, self.centres = table[:, 1].astype(int), table[:, 3:5]
        self.masses = table[:, [2, 2, 5]].ravel()
        by_storey = [
            np.flatnonzero(self.floor_storey == each) for each in np.unique(self.floor_storey)
        ]
        self.main_floors = np.array([own[table[own, 2].argmax()] for own in by_storey])
        heavy = table[self.main_floors, 2] >= _LIGHT_ROOF * table[self.main_floors, 2].mean()
        self.roof = int(self.main_floors[heavy][-1])
        return [int(each) for each in table[:, 0]]

    def bars(self, bending: Floats, shear: Floats) -> Bars:
        """From each element's two bending stiffnesses, and the factor on its shear stiffness."""
        options, rows, rigid = self._settings.analysis, [], []
        share = options.rigid_zones if "rigid_zones" in options.model_fields_set else 1.0
        for element, own in zip(self.elements, bending, strict=True):
            E, lengths = self.modulus(element.material.f_c), np.diff(self.chains[element][1])
            cracked = float((own / E / element.inertia).min())
            torsion = element.torsion * (_BEAM_TORSION if element.kind == "beam" else cracked)
            station = element.stations[0]
            areas = [
                station.shear_area(a) if element.wall_spans[a] else station.section.area
                for a in (0, 1)
            ]
            rows.append(E * np.array([station.section.area, 0.4 * torsion, *areas]))
            ends = np.zeros((len(lengths), 2))
            ends[-1, 1] = share * (element.length - element.stations[-1].along)
            ends[0, 0] = element.stations[0].along * (share if element.kind == "beam" else 1.0)
            most = _MOST_RIGID if element.kind == "beam" else 1.0
            rigid.append(np.minimum(ends, most * lengths[:, None]))
        table = np.array(rows)[self.bar_element]
        factors = shear[self.bar_element] * (1.0 if options.shear_deformation else np.inf)
        return Bars(
            np.array([element.axes for element in self.elements])[self.bar_element],
            np.concatenate([np.diff(along) for _, along in self.chains.values()]),
            np.vstack(rigid),
            table[:, 0],
            table[:, 1],
            bending[self.bar_element, ::-1],
            0.4 * 5 / 6 * table[:, 2:] * factors[:, None],
        )

    def vertical_loads(self) -> tuple[Floats, SpanLoads]:
        """The weight of a wall that is a bar, and of its columns, goes to its head."""
        mesh, loads = self._mesh, self._gravity
        factors = np.array(self.rules.gravity_factors())
        nodal = np.zeros((len(self.points), 6))
        nodal[: len(mesh.points)] = (loads.on_nodes @ factors).reshape(-1, 6)
        corners = (loads.on_wall_quads @ factors)[:, 2::6]
        first = np.cumsum([0, *(len(own.quads) for own in mesh.walls.values())])
        for start, (name, own) in zip(first, mesh.walls.items(), strict=False):
            weights, element = corners[start : start + len(own.quads)], self.elements.of.get(name)
            if element:
                nodal[self.chains[element][0][1], 2] += weights.sum()
            else:
                np.add.at(nodal[:, 2], own.quads, weights)
        spans = loads.on_bars
        chains = mesh.chains
        intensity, bars = spans.intensity @ factors, np.full(len(chains.chain), -1)
        for name, (low, high) in zip(chains, pairwise(chains.first_bar), strict=True):
            if (element := self.elements.of[name]).kind != "wall":
                bars[low:high] = self._first_bar[element] + np.arange(high - low)
        kept = bars[spans.bar] >= 0
        totals = intensity[:, 2] * (spans.last - spans.first)
        np.add.at(nodal[:, 2], chains.bar_nodes[spans.bar[~kept], 1], totals[~kept])
        on_bars = replace(
            spans,
            bar=bars[spans.bar[kept]],
            first=spans.first[kept],
            last=spans.last[kept],
            intensity=intensity[kept, :, None],
        )
        return nodal.ravel(), on_bars
