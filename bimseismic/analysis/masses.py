"""The seismic masses, and the points that carry them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from bimseismic.analysis.constraints import Constraints
from bimseismic.analysis.results import StoreyMass
from bimseismic.analysis.weights import Weights
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.model.errors import InputError
from bimseismic.model.text import Text
from bimseismic.model.units import GRAVITY


@dataclass(frozen=True, eq=False)
class FloorMass:
    weights: Weights
    masses: Floats  # t, of each of the weights

    def lumped(self, group: Ints) -> tuple[Floats, Floats, Floats]:
        """Mass, centre and polar inertia of each group."""
        points = self.weights.points
        mass = np.bincount(group, self.masses).astype(float)
        moments = [np.bincount(group, self.masses * points[:, axis]) for axis in (0, 1)]
        centre = np.column_stack(moments) / mass[:, None]
        squares = ((points - centre[group]) ** 2).sum(axis=1) + self.weights.spread
        return mass, centre, np.bincount(group, self.masses * squares).astype(float)

    @cached_property
    def whole(self) -> tuple[Floats, Floats, Floats]:
        """As `lumped`, for one group."""
        mass = self.masses.sum(keepdims=True)
        centre = self.masses[None] @ self.weights.points / mass
        offsets = self.weights.points - centre
        return mass, centre, self.masses[None] @ (offsets**2 @ np.ones(2) + self.weights.spread)

    def summary(self) -> StoreyMass:
        (mass,), ((x, y),), (inertia,) = self.whole
        dead, live, snow = (np.ones(len(self.masses)) @ self.weights.load).tolist()
        return StoreyMass(
            dead, live, snow, float(mass * GRAVITY), (float(x), float(y)), float(inertia)
        )


def floor_masses(
    by_storey: Sequence[Weights],
    live_share: float,
    snow_share: float,
    given: Sequence[float] | None,
) -> list[FloorMass]:
    """Weights that the engineer gives keep the computed distribution over the floor."""
    if given is not None and len(given) != len(by_storey):
        raise InputError(
            Text(
                "There are {weights} weights for {storeys} storeys.",
                "{storeys} kat için {weights} ağırlık verilmiş.",
            ).format(weights=len(given), storeys=len(by_storey)),
            Text(
                "Give one for each storey, from the bottom up.",
                "Alttan başlayarak her kat için bir ağırlık verin.",
            ),
            "loads.storey_weights",
        )
    found = []
    for storey, weights in enumerate(by_storey):
        own = weights.load @ (1.0, live_share, snow_share)
        kept = own > 0
        scale = 1.0 if given is None else given[storey] / own[kept].sum()
        with_mass = Weights(*(column.compress(kept, axis=0) for column in vars(weights).values()))
        found.append(FloorMass(with_mass, own[kept] * scale / GRAVITY))
    return found


@dataclass(frozen=True, eq=False)
class MassPoints:
    """One for each rigid floor region, and one for each loaded node outside them."""

    node: Ints  # that the point moves with
    storey: Ints
    mass: Floats
    points: Floats
    inertia: Floats


def mass_points(floors: Sequence[FloorMass], constraints: Constraints) -> MassPoints:
    mesh = constraints.mesh
    body = mesh.bodies.of_node
    moving = (body >= 0) & ~mesh.bodies.fixed[body]
    diaphragm = np.where(moving, constraints.body_diaphragm[body], -1)
    lead = np.full(len(mesh.diaphragms) + 1, -1)  # a node of each rigid region, then -1 for none
    lead[diaphragm[diaphragm >= 0]] = np.flatnonzero(diaphragm >= 0)
    parts = []
    for storey, floor in enumerate(floors):
        candidates = np.flatnonzero(moving & (mesh.levels == storey + 1))
        if diaphragm[candidates].min() == diaphragm[candidates].max() >= 0:  # one rigid floor
            parts.append((lead[diaphragm[candidates[:1]]], np.array([storey]), *floor.whole))
            continue
        points = floor.weights.points
        nearest = candidates[KDTree(mesh.points[candidates, :2]).query(points)[1]]
        carrier = np.where(diaphragm[nearest] >= 0, lead[diaphragm[nearest]], nearest)
        own = np.array([i for i, each in enumerate(mesh.diaphragms) if each.level == storey + 1])
        if len(np.unique(carrier)) > 1 and (lead[own] >= 0).any():
            under = lead[mesh.diaphragm_at(storey + 1, points)]
            carrier = np.where(under >= 0, under, carrier)
        nodes, group = np.unique(carrier, return_inverse=True)
        mass, centre, inertia = floor.lumped(group)
        # A lone node is weak in drilling, so it takes its mass on itself and no rotary inertia.
        rigid = diaphragm[nodes] >= 0
        centre = np.where(rigid[:, None], centre, mesh.points[nodes, :2])
        parts.append((nodes, np.full(len(nodes), storey), mass, centre, inertia * rigid))
    return MassPoints(*(np.concatenate(column) for column in zip(*parts, strict=True)))
