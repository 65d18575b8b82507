"""The moments that a footing's four layers of bars must resist, on a square grid."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse

from bimseismic.designing.foundations.bed import Bed, is_deep
from bimseismic.designing.foundations.results import Contours
from bimseismic.designing.foundations.shear import face_cuts, is_lone_pad
from bimseismic.mechanics.arrays import Flags, Floats, Ints
from bimseismic.mechanics.plates import wood_armer
from bimseismic.model.building import Wall

_BAND = (1.0, 2.5)  # m: the least and the most that a peak is spread over, across the bars
_SAMPLES = 5
_TOUCH = 0.03


@dataclass(frozen=True, eq=False)
class Envelope:
    contours: Contours
    governing: Ints  # (layer, x, y): the combination, among the bed's

    def centre(self, i: int, j: int) -> Floats:
        return np.asarray(self.contours.origin + (np.array([i, j]) + 0.5) * self.contours.step)


def _bands(bed: Bed, centres: Floats, axis: int) -> tuple[Floats, Flags, float]:
    """Points over twice the thickness, across bars along `axis`; which are inside; their pitch."""
    pitch = min(max(2 * bed.load.footing.thickness, _BAND[0]), _BAND[1]) / _SAMPLES
    offsets = pitch * (np.arange(_SAMPLES) - _SAMPLES // 2)
    points = centres[:, None] + offsets[:, None] * np.eye(2)[1 - axis]
    inside = shapely.contains_xy(bed.load.plan, points[..., 0], points[..., 1])
    inside[:, _SAMPLES // 2] = True
    return points, inside, pitch


def _across(bed: Bed, axis: int) -> sparse.csr_array:
    """(n, n): the mean over each node's band."""
    points, inside, _ = _bands(bed, bed.mesh.nodes, axis)
    node = np.nonzero(inside)[0]
    mean = sparse.csr_array((1 / inside.sum(axis=1)[node], (node, np.arange(len(node)))))
    return sparse.csr_array(mean @ bed.mesh.interpolation(points[inside]))


def _steps(bed: Bed, axis: int) -> Floats:
    """(n, combination): half of each free column's couple, over its band.

    The moment steps by the couple from one face to the other. The mesh smears that step over two
    elements, and keeps only its middle.
    """
    load, found = bed.load, np.zeros_like(bed.pressure)
    members = [spine.member for spine, _ in bed.spines]
    stiff = [m for m in members if isinstance(m, Wall) or is_deep(m, load.footing.thickness)]
    stiffened = shapely.union_all([load.own(member.footprint) for member in stiff])
    centres = np.array([foot.centre for foot in load.feet])
    points, inside, pitch = _bands(bed, centres, axis)
    for i, foot in enumerate(load.feet):
        if not stiffened.dwithin(foot.plan, _TOUCH):
            nodes = bed.mesh.nearest_nodes(points[i, inside[i]])
            couple = np.abs(load.foot_forces[bed.rows, i, 1 + axis])
            found[np.unique(nodes)] += couple / 2 / (pitch * inside[i].sum())
    return found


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
    own = bed.result.moments.transpose(1, 0, 2)
    needed = wood_armer(*own)
    for axis in (0, 1):
        mean, steps = _across(bed, axis), _steps(bed, axis)
        at = np.flatnonzero(steps.any(axis=1))
        for layer, sign in ((axis, 1.0), (2 + axis, -1.0)):
            needed[layer] = mean @ needed[layer]
            at_face = mean[at] @ (sign * own[axis] + np.abs(own[2])) + steps[at]
            needed[layer, at] = np.maximum(needed[layer, at], at_face)
    walls = shapely.union_all([f.plan for f in bed.load.feet if isinstance(f.member, Wall)])
    needed[:, shapely.intersects_xy(walls.buffer(bed.size / 2), *bed.mesh.nodes.T)] *= bed.allowance
    return needed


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
