"""The moments that a footing's four layers of bars must resist, on a square grid."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse

from bimseismic.designing.foundations.bed import Bed
from bimseismic.designing.foundations.results import Contours
from bimseismic.designing.foundations.shear import face_cuts, is_lone_pad
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.mechanics.plates import wood_armer

_BAND = (1.0, 2.5)  # m: the least and the most that a peak is spread over, across the bars
_SAMPLES = 5


@dataclass(frozen=True, eq=False)
class Envelope:
    contours: Contours
    governing: Ints  # (layer, x, y): the combination, among the bed's

    def centre(self, i: int, j: int) -> Floats:
        return np.asarray(self.contours.origin + (np.array([i, j]) + 0.5) * self.contours.step)


def _across(bed: Bed, axis: int) -> sparse.csr_array:
    """(n, n): the mean over a band of twice the thickness, across bars that run along `axis`."""
    nodes = bed.mesh.nodes
    band = min(max(2 * bed.load.footing.thickness, _BAND[0]), _BAND[1])
    offsets = band * ((np.arange(_SAMPLES) + 0.5) / _SAMPLES - 0.5)
    points = nodes[:, None] + offsets[:, None] * np.eye(2)[1 - axis]
    inside = shapely.contains_xy(bed.load.plan, points[..., 0], points[..., 1])
    inside[:, _SAMPLES // 2] = True
    node = np.nonzero(inside)[0]
    mean = sparse.csr_array((1 / inside.sum(axis=1)[node], (node, np.arange(len(node)))))
    return sparse.csr_array(mean @ bed.mesh.interpolation(points[inside]))


def _nodal(bed: Bed) -> Floats:
    """(layer, n, combination). A pad takes the moment at its column's face over its whole width."""
    if is_lone_pad(bed):
        moments = np.zeros((4, 1, len(bed.rows)))
        for axis, _, _, moment in face_cuts(bed):
            moments[axis] = np.maximum(moments[axis], moment)
            moments[2 + axis] = np.maximum(moments[2 + axis], -moment)
        if len(bed.rows) < len(bed.load.ground.loads.names):  # it can hang from its column
            reach = np.abs(np.subtract(bed.load.plan.bounds, bed.load.feet[0].plan.bounds))
            hanging = reach.reshape(2, 2).max(axis=0) ** 2 / 2
            moments[2:] = np.maximum(
                moments[2:], hanging[:, None, None] * bed.surcharge.max(axis=0)
            )
        return np.repeat(moments, len(bed.mesh.nodes), axis=1)
    needed = wood_armer(*bed.result.moments.transpose(1, 0, 2))
    means = [_across(bed, axis) for axis in (0, 1)]
    return np.array([means[layer % 2] @ needed[layer] for layer in range(4)])


def envelope(bed: Bed) -> Envelope:
    """Each square takes the value at its centre, or that of a node in it if that is larger."""
    left, low, right, top = bed.load.plan.bounds
    step = max(0.05 * round(bed.size / 0.1), 0.1)
    shape = math.ceil((right - left) / step - 1e-6), math.ceil((top - low) / step - 1e-6)
    x, y = np.meshgrid(*((np.arange(count) + 0.5) * step for count in shape), indexing="ij")
    inside = shapely.intersects_xy(bed.load.plan.buffer(step / 2), left + x, low + y)
    points = np.column_stack([left + x[inside], low + y[inside]])
    nodal = np.concatenate([_nodal(bed), bed.pressure[None]])
    peaks, worst = nodal.max(axis=2), nodal.argmax(axis=2)
    values = np.full((5, *shape), np.nan)
    values[:, inside] = (bed.mesh.interpolation(points) @ peaks.T).T
    governing = np.zeros((5, *shape), dtype=np.int64)
    governing[:, inside] = worst[:, bed.mesh.nearest_nodes(points)]
    i, j = ((bed.mesh.nodes - (left, low)) // step).astype(int).clip(0, np.subtract(shape, 1)).T
    for layer in range(5):
        np.fmax.at(values[layer], (i, j), peaks[layer])
    return Envelope(Contours((left, low), step, values[4], values[:4]), governing[:4])
