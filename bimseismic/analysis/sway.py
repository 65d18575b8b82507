"""A structure with its masses: level loads, drifts and modes.

Loads act on the mass points, as (x, y, torque) of each in turn. Directions are 0 for x, 1 for y.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice

import numpy as np
from scipy import sparse

from bimseismic.analysis.masses import MassPoints
from bimseismic.analysis.structure import Solution, Structure, resultant
from bimseismic.analysis.wall_mesh import edge_nodes
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.mechanics.links import IN_PLAN, freedoms_of, rigid_link, scatter
from bimseismic.mechanics.modal import Modes, all_modes, correlation, first_modes, uncorrelated
from bimseismic.model.units import GRAVITY

_MOST_DENSE = 600  # freedoms with mass, up to which every mode is found
_ROUND_OFF = 1e-9
_FEWEST_MODES, _MOST_ROUNDS = 12, 6  # each round doubles them, up to 384


@dataclass(frozen=True, eq=False)
class Response:
    """To one level load. A modal one has magnitudes only."""

    drifts: Floats  # along the load, of each column and each end of a wall
    shears: Floats  # by storey
    drift_scale: float = 1.0  # the drifts belong to the load times this

    def scaled(self, forces: float, drifts: float) -> Response:
        """Codes find drifts under a smaller load than forces."""
        scale = self.drift_scale * drifts / forces
        return Response(self.drifts * drifts, self.shears * forces, scale)


@dataclass(frozen=True, eq=False)
class StaticResponse:
    response: Response
    readings: Floats  # (reading, 6), which give the forces at the cuts
    displacements: Floats  # of each storey's mass centre, along the load
    applied: Floats  # resultants about the origin
    reactions: Floats
    movements: Floats  # (6 × node,)


class Sway:
    def __init__(self, structure: Structure, masses: MassPoints, mass_share: float) -> None:
        self._structure, self._masses, self._mass_share = structure, masses, mass_share
        self._mesh = mesh = structure.stiffness.mesh
        count = len(masses.node)
        offsets = np.zeros((count, 3))
        offsets[:, :2] = masses.points - mesh.points[masses.node, :2]
        self._to_points = scatter(
            rigid_link(offsets)[:, IN_PLAN],
            np.arange(3 * count).reshape(-1, 3),
            freedoms_of(masses.node[:, None]),
            (3 * count, 6 * len(mesh.points)),
        )
        self._from_free = sparse.csr_array(self._to_points @ structure.expand)
        self._dense = 3 * count <= _MOST_DENSE
        self._share = masses.mass / np.bincount(masses.storey, masses.mass)[masses.storey]
        self._feet, self._heads = self._plumb_lines()
        self.drift_storey: Ints = mesh.levels[self._heads] - 1
        self.drift_diaphragm: Ints = mesh.body_diaphragm[mesh.bodies.of_node[self._heads]]

    def of_storeys(self, first: int, end: int | None) -> Sway:
        """The same structure, with the mass of these storeys only."""
        storey = self._masses.storey
        kept = (storey >= first) & (storey < (np.inf if end is None else end))
        if kept.all():
            return self
        masses = MassPoints(*(column[kept] for column in vars(self._masses).values()))
        part = Sway(self._structure, masses, self._mass_share)
        if "_unit_displacements" in vars(self):  # they are solved already
            part._unit_displacements = self._unit_displacements[:, np.repeat(kept, 3)]
        return part

    def _plumb_lines(self) -> tuple[Ints, Ints]:
        pairs = [self._mesh.chains.column_nodes]
        for wall in self._mesh.walls.values():
            foot, head = edge_nodes(wall, 0)[0], edge_nodes(wall, -1)[0]
            pairs.append(np.column_stack([foot[[0, -1]], head[[0, -1]]]))
        feet, heads = np.vstack(pairs).T
        return feet, heads

    @cached_property
    def _unit_displacements(self) -> Floats:
        """(free freedom, load)"""
        return self._structure.solver.solve(self._from_free.T.toarray())

    def _moved(self, loads: Floats) -> Floats:
        """The free freedoms under (load, case)."""
        if "_unit_displacements" in vars(self):
            return self._unit_displacements @ loads
        return self._structure.solver.solve(self._from_free.T @ loads)

    def _observer(self, matrix: sparse.csr_array) -> Callable[[Floats], Floats]:
        """From loads to that matrix times the displacements of the free freedoms."""
        if self._dense:
            return partial(np.matmul, matrix @ self._unit_displacements)
        solver, to_free = self._structure.solver, self._from_free.T
        return lambda loads: matrix @ solver.solve(to_free @ loads)

    @cached_property
    def _at_points(self) -> Callable[[Floats], Floats]:
        return self._observer(self._from_free)

    @cached_property
    def _drifts_and_readings(self) -> Callable[[Floats], Floats]:
        """Drifts along x, then along y, then the readings."""
        expand = self._structure.expand
        drifts = [expand[6 * self._heads + way] - expand[6 * self._feet + way] for way in (0, 1)]
        rows = sparse.vstack([*drifts, self._structure.stiffness.readings @ expand], format="csr")
        return self._observer(sparse.csr_array(rows))

    def _drifts(self, displacements: Floats, direction: int) -> Floats:
        drifts: Floats = (
            displacements[6 * self._heads + direction] - displacements[6 * self._feet + direction]
        )
        return drifts

    def _shears(self, loads: Floats, direction: int) -> Floats:
        forces = np.zeros((self.drift_storey.max() + 1, loads.shape[1]))
        np.add.at(forces, self._masses.storey, loads[direction::3])
        return np.cumsum(forces[::-1], axis=0)[::-1]

    def static(self, direction: int, forces: Floats, shifts: Floats) -> StaticResponse:
        """Under storey forces at the mass centres, each shifted along the other axis."""
        masses = self._masses
        own = np.zeros((len(masses.node), 3))
        own[:, direction] = forces[masses.storey] * self._share
        own[:, 2] = own[:, direction] * shifts[masses.storey] * (1 if direction else -1)
        loads = own.reshape(-1, 1)
        nodal = self._to_points.T @ loads
        moved = self._structure.expand @ self._moved(loads)
        solution: Solution = self._structure.respond(nodal, moved)
        along = (self._to_points @ moved)[direction::3, 0]
        spatial = np.zeros((len(own), 6, 1))
        spatial[:, IN_PLAN, 0] = own
        points = np.column_stack([masses.points, self._mesh.points[masses.node, 2]])
        return StaticResponse(
            Response(self._drifts(moved, direction)[:, 0], self._shears(loads, direction)[:, 0]),
            solution.readings[0],
            np.bincount(masses.storey, along * self._share).astype(float),
            resultant(points, spatial)[0],
            solution.reactions[0],
            moved[:, 0],
        )

    @cached_property
    def _diagonal(self) -> Floats:
        return np.column_stack([self._masses.mass, self._masses.mass, self._masses.inertia]).ravel()

    @cached_property
    def _ground_motions(self) -> Floats:
        """(freedom, 3): along x, along y, and turning about the building's centre of mass."""
        masses = self._masses
        offsets = np.zeros((len(masses.node), 3))
        offsets[:, :2] = masses.points - np.average(masses.points, axis=0, weights=masses.mass)
        return rigid_link(offsets)[:, IN_PLAN[:, None], IN_PLAN].reshape(-1, 3)

    def mass_ratios(self, modes: Modes) -> Floats:
        """(mode, 3): effective over total mass, along x and y and in rotation."""
        totals = self._diagonal @ self._ground_motions**2
        ratios: Floats = modes.participation(self._ground_motions) ** 2 / np.maximum(totals, 1e-30)
        return ratios

    def floor_motions(self, modes: Modes, count: int, storeys: int) -> Floats:
        """(mode, storey, 3): the mean motion of each floor's mass, as `Mode.shape` has it."""
        masses, motions = self._masses, np.zeros((min(count, len(modes.periods)), storeys, 3))
        inertia = modes.inertia[:, :count].reshape(len(masses.node), 3, -1)
        for storey in np.unique(masses.storey):
            own = masses.storey == storey
            mass, (along_x, along_y, torque) = masses.mass[own], inertia[own].transpose(1, 0, 2)
            x, y = (masses.points[own] - np.average(masses.points[own], axis=0, weights=mass)).T
            polar = masses.inertia[own].sum() + mass @ (x**2 + y**2)
            turn = (torque.sum(axis=0) + x @ along_y - y @ along_x) / np.sqrt(
                max(polar * mass.sum(), 1e-30)
            )
            sways = np.array([along_x.sum(axis=0), along_y.sum(axis=0)]) / mass.sum()
            motions[:, storey] = np.vstack([sways, turn]).T
        flat = motions.reshape(len(motions), -1)
        peaks = np.take_along_axis(flat, np.abs(flat).argmax(axis=1)[:, None], axis=1)
        still = peaks**2 * masses.mass.sum() < _ROUND_OFF  # the floors only change their shape
        scaled: Floats = motions / np.where(still, np.inf, peaks)[:, None]
        return scaled

    def mode_movements(self, count: int) -> Floats:
        """(6 × node, mode) of the first modes, to no scale."""
        return np.asarray(self._structure.expand @ self._moved(self.modes.inertia[:, :count]))

    @cached_property
    def modes(self) -> Modes:
        return self._modes(sparse.eye_array(len(self._diagonal), format="csr"))

    def dominant_period(self, direction: int) -> float:
        return float(self.modes.periods[self.mass_ratios(self.modes)[:, direction].argmax()])

    def modes_for(self, direction: int, shifts: Floats) -> list[Modes]:
        """With the masses in place, and then shifted each way."""
        senses = (1, -1) if shifts.any() else ()
        return [self.modes, *(self._shifted_modes(direction, sense * shifts) for sense in senses)]

    def _shifted_modes(self, direction: int, shifts: Floats) -> Modes:
        """With each storey's mass moved across the direction."""
        count = len(self._masses.node)
        offsets = np.zeros((count, 3))
        offsets[:, 1 - direction] = shifts[self._masses.storey]
        own = np.arange(3 * count).reshape(-1, 3)
        links = rigid_link(offsets)[:, IN_PLAN[:, None], IN_PLAN]
        return self._modes(scatter(links, own, own, (3 * count, 3 * count)))

    def _modes(self, shift: sparse.csr_array) -> Modes:
        def deflect(loads: Floats) -> Floats:
            return np.asarray(shift @ self._at_points(shift.T @ loads))

        if self._dense:
            modes = all_modes(deflect(np.eye(len(self._diagonal))), self._diagonal)
        else:
            for modes in islice(first_modes(deflect, self._diagonal, _FEWEST_MODES), _MOST_ROUNDS):
                if self.mass_ratios(modes).sum(axis=0)[:2].min() >= self._mass_share:
                    break
        modes = modes.aligned(self._ground_motions)
        return Modes(modes.periods, shift.T @ modes.inertia)

    def modal(
        self, direction: int, modes: Modes, spectrum: Callable[[float], float], damping: float
    ) -> tuple[Response, Floats]:
        """With the (cut, 6) forces. Each is found mode by mode, and combined last, by CQC."""
        factors = modes.participation(self._ground_motions[:, direction])
        excited = np.abs(factors) >= _ROUND_OFF * np.abs(factors).max()  # symmetry stills the rest
        periods = modes.periods[excited]
        accelerations = GRAVITY * np.array([spectrum(period) for period in periods.tolist()])
        by_mode = (modes.inertia * factors)[:, excited] * accelerations
        loads = by_mode @ uncorrelated(correlation(periods, damping))
        found = self._drifts_and_readings(loads)
        *drifts, readings = np.split(found, [len(self._feet), 2 * len(self._feet)])
        own = (drifts[direction], self._shears(loads, direction))
        response = Response(np.linalg.norm(own[0], axis=1), np.linalg.norm(own[1], axis=1))
        return response, self._structure.stiffness.cuts.root_sum_of_squares(readings)
