"""How the mesh moves, kept small enough to be drawn."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bimseismic.analysis.mesh import Mesh
from bimseismic.mechanics.arrays import Floats, Ints, repeated
from bimseismic.mechanics.frame import Bars
from bimseismic.mechanics.links import freedoms_of
from bimseismic.mechanics.span_loads import SpanLoads

Motions = NDArray[np.float32]  # (case, point, 3), in the building's axes
_LONGEST_PIECE, _MOST_HALVES = 1.5, 3  # a bar is drawn in an even number of straight pieces


@dataclass(frozen=True, eq=False)
class Shapes:
    points: Floats
    lines: dict[str, range]  # the points along each column and beam
    quads: dict[str, Ints]  # of each wall, and of each slab that bends with the frame
    gravity: Motions  # in m, under G and under Q
    sways: Motions  # in m, under the reduced equivalent load at the mass centres, along x and y
    modes: Motions  # to no scale


class Tracer:
    """Picks the points, and finds their motions from those of the nodes."""

    def __init__(self, mesh: Mesh) -> None:
        self._mesh = mesh
        chains = mesh.chains
        halves = np.minimum(chains.bar_length // _LONGEST_PIECE, _MOST_HALVES).astype(np.int64)
        pieces, continues = np.maximum(2 * halves, 1), np.diff(chains.chain, prepend=-1) == 0
        self._bar, place = repeated(pieces + ~continues)
        self._position = (
            chains.bar_length[self._bar] * (place + continues[self._bar]) / pieces[self._bar]
        )
        firsts = np.searchsorted(self._bar, chains.first_bar).tolist()
        self._lines = dict(zip(chains, map(range, firsts, firsts[1:]), strict=True))
        self._quads = {name: wall.quads for name, wall in mesh.walls.items()}
        for floor in (floor for floor in mesh.slabs if floor.flat):
            names = np.array([panel.name for panel in floor.panels])
            self._quads |= {str(name): floor.quads[names == name] for name in np.unique(names)}
        self._nodes = np.unique(np.vstack([np.empty((0, 4), dtype=int), *self._quads.values()]))

    def motions(self, bars: Bars, moved: Floats, loads: SpanLoads | None = None) -> Motions:
        """From (6 × node, case) movements, and the weights on the beams if any."""
        ends = moved[freedoms_of(self._mesh.chains.bar_nodes)]
        on_bars = bars.movements(self._bar, self._position, ends)
        if loads:
            on_bars[:, 2] += bars.held_sag(self._bar, self._position, loads)
        on_shells = moved.reshape(-1, 6, moved.shape[1])[self._nodes, :3]
        return np.concatenate([on_bars, on_shells], dtype=np.float32).transpose(2, 0, 1)

    def shapes(self, bars: Bars, gravity: Motions, sways: Floats, modes: Floats) -> Shapes:
        mesh, bar = self._mesh, self._bar
        starts = mesh.points[mesh.chains.bar_nodes[:, 0]]
        motions = self.motions(bars, np.hstack([sways, modes]))
        along = starts[bar] + self._position[:, None] * bars.axes[:, 2][bar]
        quads = {n: len(bar) + np.searchsorted(self._nodes, q) for n, q in self._quads.items()}
        return Shapes(
            np.vstack([along, mesh.points[self._nodes]]),
            self._lines,
            quads,
            gravity,
            motions[: sways.shape[1]],
            motions[sways.shape[1] :],
        )
