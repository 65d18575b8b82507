"""Straight Timoshenko bars with rigid ends, in batches.

A bar's own axes are x and y of its section, then its length. Each node has three displacements
and three rotations, in the order of the axes.

A bar strains in six independent ways: it stretches, it twists, and in each plane it bends into an
arc and into an S. So its stiffness is strainsᵀ · rigidities · strains, with a diagonal in between.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.mechanics.links import rigid_link, stacked, summing
from bimseismic.mechanics.span_loads import SpanLoads

# The freedoms that each way of a span load works on: (v_i, turn_i, v_j, turn_j) across the bar.
_LOADED = ([0, 4, 6, 10], [1, 3, 7, 9], [2, 8], [5, 11])
_SLOPE_OF_TURN = (1.0, -1.0)  # in each plane of bending
# A movement along a bar is a sum of six terms: 1, s, s² and s³, where s runs from 0 to 1 over the
# flexible part, and the distances into the two rigid ends.
_TERMS = 6
_LINEAR = np.array([[1.0, -1, 0, 0, 0, 0], [0, 1, 0, 0, 0, 0]])


@dataclass(frozen=True, eq=False)
class Bars:
    axes: Floats  # (n, 3, 3): each row is one of the bar's own axes
    length: Floats  # from node to node
    rigid: Floats  # (n, 2): the rigid length at each end
    EA: Floats
    GJ: Floats
    EI: Floats  # (n, 2): about x and about y
    GA: Floats  # (n, 2): for shear along x and along y; inf gives an Euler-Bernoulli bar

    @cached_property
    def _flexible(self) -> Floats:
        flexible: Floats = self.length - self.rigid[:, 0] - self.rigid[:, 1]
        return flexible

    @cached_property
    def _phi(self) -> Floats:
        """(plane, n): the shear parameter."""
        phi: Floats = 12 * self.EI.T[::-1] / (self.GA.T * self._flexible**2)
        return phi

    @cached_property
    def rigidities(self) -> Floats:
        """(n, 6): against stretching, twisting, the two arcs and the two S shapes."""
        arcs = self.EI.T[::-1]
        found: Floats = (np.array([self.EA, self.GJ, *arcs, *(3 * arcs / (1 + self._phi))])).T
        return found / self._flexible[:, None]

    @cached_property
    def _own_strains(self) -> Floats:
        strains = np.zeros((len(self.length), 6, 12))
        strains[:, 0, _LOADED[2]] = strains[:, 1, _LOADED[3]] = -1.0, 1.0
        chord = 2 / self._flexible
        for plane, slope in enumerate(_SLOPE_OF_TURN):
            near, near_turn, far, far_turn = _LOADED[plane]
            strains[:, 2 + plane, [near_turn, far_turn]] = -slope, slope
            strains[:, 4 + plane, near], strains[:, 4 + plane, far] = chord, -chord
            strains[:, 4 + plane, [near_turn, far_turn]] = slope * (1 + chord[:, None] * self.rigid)
        return strains

    @cached_property
    def strains(self) -> Floats:
        """(n, 6, 12): from the nodes' global movements."""
        return np.reshape(self._own_strains.reshape(-1, 24, 3) @ self.axes, (-1, 6, 12))

    @cached_property
    def to_start(self) -> Floats:
        """(n, 6, 6): from the strains to the forces on each bar's start, in its axes."""
        return (self._own_strains[:, :, :6] * self.rigidities[:, :, None]).mT

    def start_stiffness(self) -> Floats:
        """(n, 6, 6) in the bar's axes, with its end held."""
        return self.to_start @ self._own_strains[:, :, :6]

    def stiffness(self) -> Floats:
        """(n, 12, 12) in global axes."""
        return self.strains.mT @ (self.rigidities[:, :, None] * self.strains)

    def to_global(self, own: Floats) -> Floats:
        """(n, 12, case) at the nodes, from each bar's axes."""
        return np.reshape(self.axes.mT[:, None] @ own.reshape(-1, 4, 3, own.shape[2]), own.shape)

    @cached_property
    def _shapes(self) -> list[Floats]:
        """For each way, (n, freedom, term): the movement along a bar when one freedom moves."""
        L, (start, end) = self._flexible, self.rigid.T
        one, into_start, into_end = np.eye(_TERMS)[[0, 4, 5], :, None]
        shapes = []
        for phi, slope in zip(self._phi, _SLOPE_OF_TURN, strict=True):
            cubics = np.zeros((3, _TERMS, len(L)))
            cubics[:, 1] = phi, 1 + phi / 2, -phi / 2
            cubics[:, 2] = 3 + 0 * phi, -2 - phi / 2, phi / 2 - 1
            cubics[:, 3] = [[-2.0], [1.0], [1.0]]
            far, near_slope, far_slope = cubics / (1 + phi)
            near_turn = slope * (L * near_slope + into_start + start * (one - far))
            far_turn = slope * (L * far_slope + into_end - end * far)
            shapes.append(np.array([one - far, near_turn, far, far_turn]).transpose(2, 0, 1).copy())
        return [*shapes, _LINEAR[None], _LINEAR[None]]

    def _places(self, bar: Ints, position: Floats) -> tuple[Floats, Floats, Floats]:
        """s, and how far points lie into the first rigid end (negative) and into the second."""
        L, along = self._flexible[bar], position - self.rigid[:, 0][bar]
        within = np.minimum(np.maximum(along, 0.0), L)
        return within / L, np.minimum(along, 0.0), np.maximum(along - L, 0.0)

    def own_nodal_loads(self, loads: SpanLoads) -> Floats:
        """(n, 12, case): the nodal loads that do the same work, in the bar's own axes."""
        L, (count, _, cases) = self._flexible[loads.bar], loads.intensity.shape

        def integrals(position: Floats) -> Floats:
            s, before, beyond = self._places(loads.bar, position)
            square = L * s * s
            powers = (square / 2 + beyond, square * s / 3 + beyond, square * s * s / 4 + beyond)
            return np.array([position, *powers, before**2 / 2, beyond**2 / 2])

        on_bars, intensity = (
            summing(loads.bar, len(self.length)),
            loads.intensity.reshape(count, 4 * cases),
        )
        work = np.empty((_TERMS, len(self.length), 4 * cases))
        for term, weights in enumerate(integrals(loads.last) - integrals(loads.first)):
            on_bars.data = weights
            work[term] = on_bars @ intensity
        nodal = np.empty((len(self.length), 12, cases))
        by_way = work.reshape(_TERMS, -1, 4, cases).transpose(2, 1, 0, 3)
        for freedoms, shapes, own in zip(_LOADED, self._shapes, by_way, strict=True):
            nodal[:, freedoms] = shapes @ own
        return nodal

    def movements(self, bar: Ints, position: Floats, ends: Floats) -> Floats:
        """(k, 3, case): how points on unloaded bars move with the (n, 12, case) nodes, globally."""
        count, _, cases = ends.shape
        own = (self.axes[:, None] @ ends.reshape(count, 4, 3, cases)).reshape(ends.shape)
        by_way = [self._shapes[way].mT @ own[:, _LOADED[way]] for way in range(3)]
        factors = self.axes.mT @ np.stack(by_way, axis=1).reshape(count, 3, _TERMS * cases)
        by_term = factors.reshape(count, 3, _TERMS, cases).transpose(0, 2, 1, 3)
        s, before, beyond = self._places(bar, position)
        terms = np.column_stack([np.ones(len(s)), s, s * s, s * s * s, before, beyond])
        columns = _TERMS * bar[:, None] + np.arange(_TERMS)
        at_points: sparse.csr_array = stacked(terms[:, None], columns, _TERMS * count)
        return np.reshape(at_points @ by_term.reshape(-1, 3 * cases), (-1, 3, cases))

    def held_sag(self, bar: Ints, position: Floats, loads: SpanLoads) -> Floats:
        """(k, case): what loads along y add to `movements`, with both nodes held.

        Exact in the middle, by its influence line. Elsewhere it has a uniform load's curve.
        """
        bending = (self._flexible**4 / (48 * self.EI[:, 0]))[loads.bar]
        shear = (self._flexible**2 / (4 * self.GA[:, 1]))[loads.bar]

        def from_middle(along: Floats) -> Floats:
            s = self._places(loads.bar, along)[0]
            near = np.minimum(s, 1 - s)
            area = bending * (1 / 16 - near**2 * near * (1 - near)) + shear * (1 / 4 - near**2)
            signed: Floats = np.copysign(area, s - 0.5)
            return signed

        on_bars = summing(loads.bar, len(self.length))
        on_bars.data = from_middle(loads.last) - from_middle(loads.first)
        s = self._places(bar, position)[0]
        sag: Floats = (4 * s * (1 - s))[:, None] ** 2 * (on_bars @ loads.intensity[:, 1])[bar]
        return sag

    def cut_matrices(self, bar: Ints, position: Floats) -> Floats:
        """(k, 6, 12): from global nodal movements to the forces on cuts, in the bar's own axes.

        The forces are those that the part beyond the cut puts on the part before it.
        """
        return to_cuts(position) @ (self.to_start @ self.strains)[bar]

    def cut_loads(self, bar: Ints, position: Floats, loads: SpanLoads) -> Floats:
        """(k, 6, case): what the span loads add to the forces of `cut_matrices`."""
        held = to_cuts(position) @ -self.own_nodal_loads(loads)[bar, :6]
        return held + loads.passed(bar, position)


def to_cuts(position: Floats) -> Floats:
    """(k, 6, 6): from the forces on a bar's start to those on cuts, with no load between."""
    return -rigid_link(np.outer(-position, [0.0, 0.0, 1.0])).mT
