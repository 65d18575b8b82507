"""Plane frames in x and z, with hinges at the nodes and at the middle of each beam."""

import numpy as np
from scipy import sparse

from bimseismic.mechanics.frame import Bars
from bimseismic.mechanics.hinged_frame import HingedFrame, Layout
from bimseismic.mechanics.pushover import Push, Surfaces, under_gravity
from bimseismic.mechanics.span_loads import SpanLoads

UPRIGHT, LEVEL = [[0, -1, 0], [1, 0, 0], [0, 0, 1]], [[0, 1, 0], [0, 0, 1], [1, 0, 0]]


def planes(moment, squash=np.inf):
    """|N| / squash + |M| / moment ≤ 1."""
    axial = {1 / squash, -1 / squash}
    return np.array([[n, 0, sign / moment] for n in axial for sign in (1, -1)])


class PlaneFrame:
    """`columns` and `beams` are the plastic moments, by storey and then from left to right."""

    def __init__(self, spans, heights, columns, beams, squash=np.inf, compression=0.0):
        self.lines, self.storeys = lines, storeys = len(spans) + 1, len(heights)
        columns = np.broadcast_to(columns, (storeys, lines))
        beams = np.broadcast_to(beams, (storeys, lines - 1))
        rows = [
            (s * lines + i, lines, UPRIGHT, heights[s], planes(moment, squash), (0, 1))
            for (s, i), moment in np.ndenumerate(columns)
        ]
        rows += [
            ((s + 1) * lines + i, 1, LEVEL, spans[i], planes(moment), (0, 0.5, 1))
            for (s, i), moment in np.ndenumerate(beams)
        ]
        starts, steps, axes, lengths, surfaces, places = zip(*rows, strict=True)
        stations = [(bar, share * lengths[bar]) for bar, own in enumerate(places) for share in own]
        bar, position = map(np.array, zip(*stations, strict=True))
        nodes, one = lines * (storeys + 1), np.ones(len(rows))
        free = [6 * node + freedom for node in range(lines, nodes) for freedom in (0, 2, 4)]
        expand = sparse.eye_array(6 * nodes, format="csr")[:, free]
        layout = Layout(np.column_stack([starts, np.add(starts, steps)]), expand, bar, position)
        two = np.ones((len(rows), 2))
        bars = Bars(
            np.array(axes, float),
            np.array(lengths, float),
            0 * two,
            5e6 * one,
            one,
            4e4 * two,
            np.inf * two,
        )
        self.is_beam = np.arange(len(rows)) >= columns.size
        self.frame = HingedFrame(layout, bars, compression * ~self.is_beam)
        self.surfaces = Surfaces.of([surfaces[each] for each in bar])

    def loaded(self, on_beams=0.0):
        """The state under an even load, and the share of it that is carried."""
        bars = self.frame.bars
        intensity = np.zeros((len(bars.length), 4, 1))
        intensity[self.is_beam, 1] = -on_beams
        spans = SpanLoads(np.arange(len(bars.length)), 0 * bars.length, bars.length, intensity)
        elastic = self.frame.loaded(np.zeros(self.frame.layout.expand.shape[0]), spans)
        return under_gravity(self.frame, self.surfaces, elastic)

    def pushed(self, forces, on_beams=0.0, drift=0.1):
        """By storey forces that sum to one, so that the factor is the base shear."""
        pattern = np.zeros((self.storeys, self.lines, 3))
        gauge = pattern.copy()
        pattern[..., 0], gauge[-1, 0, 0] = np.c_[forces] / sum(forces) / self.lines, 1
        push = Push(
            self.frame, self.surfaces, self.loaded(on_beams)[0], pattern.ravel(), gauge.ravel()
        )
        push.advance(3 * drift * self.storeys)
        return push
