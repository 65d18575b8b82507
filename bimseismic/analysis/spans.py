"""How beams continue each other, and the slab that works with each."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
import shapely

from bimseismic.analysis.bar_mesh import Lines
from bimseismic.analysis.results import Flange
from bimseismic.codes.ts500.flanges import Position, flange_width
from bimseismic.mechanics.arrays import Ints, repeated, table
from bimseismic.model.building import Beam, Building, Slab
from bimseismic.model.units import MM_PER_M

_IN_LINE = 0.95  # the cosine of the kink between two spans
_PROBES = (0.25, 0.5, 0.75)  # of the span: where the slab beside it is measured
_REACH = 3.0  # m, further than any flange needs


def next_spans(lines: Lines) -> Ints:
    """Ends are numbered 2 × member + side. For each, the end of the beam that carries on, or -1."""
    ends = np.arange(2 * lines.columns, 2 * len(lines.members))
    joints = lines.joints.ravel()
    ends = ends[np.argsort(joints[ends], kind="stable")]
    outward = np.reshape(lines.axes[:, 2:, :2] * [[1.0], [-1.0]], (-1, 2))
    low, high = (np.searchsorted(joints[ends], joints[ends], side) for side in ("left", "right"))
    own, place = repeated(high - low)
    own, other = ends[own], ends[low[own] + place]
    in_line = (np.vecdot(outward[own], outward[other]) < -_IN_LINE) & (own // 2 != other // 2)
    own, first = np.unique(own[in_line], return_index=True)
    found = np.full(len(joints), -1)
    found[own] = other[in_line][first]
    return found


def span_numbers(lines: Lines) -> Ints:
    """Each beam's place in its line of spans, counted from one end of the line. 0 for a column."""
    following: list[int] = next_spans(lines).tolist()
    ends, numbers = range(2 * lines.columns, len(following)), [-1] * len(lines.members)
    for end in [*(end for end in ends if following[end] < 0), *ends[::2]]:
        number = 0
        while end >= 0 and numbers[end // 2] < 0:
            numbers[end // 2] = number
            end, number = following[end ^ 1], number + 1
    return np.maximum(np.array(numbers, dtype=np.int64), 0)


def flanges(building: Building, lines: Lines) -> dict[str, Flange]:
    found = {}
    continued = next_spans(lines)[2 * lines.columns :].reshape(-1, 2) >= 0
    positions = {
        beam.name: _position(beam, *own)
        for beam, own in zip(building.beams, continued.tolist(), strict=True)
    }
    beside: dict[int, list[list[float]]] = {}
    for own, typical in zip(building.by_storey, building.typical, strict=True):
        if typical not in beside:
            sides = _slab_beside(own.beams, own.slabs)
            room = sides[..., 0].min(axis=2)
            thinnest = np.where(room > 0, sides[..., 1].min(axis=2), np.inf).min(axis=1)
            sizes = table([(beam.width, beam.depth, beam.length) for beam in own.beams], 3)
            beside[typical] = np.column_stack([sizes, room, thinnest]).tolist()
        for beam, sizes_beside in zip(own.beams, beside[typical], strict=True):
            found[beam.name] = _flange(positions[beam.name], *sizes_beside)
    return found


@lru_cache(maxsize=1024)
def _flange(
    position: Position, b: float, h: float, span: float, left: float, right: float, thinnest: float
) -> Flange:
    thickness = min(thinnest, h) if left or right else 0.0
    width = flange_width(
        b_w=b * MM_PER_M,
        h_f=thickness * MM_PER_M,
        span=span * MM_PER_M,
        position=position,
        room=(left * MM_PER_M, right * MM_PER_M),
    )
    return Flange(width / MM_PER_M, thickness)


def _position(beam: Beam, continues_before: bool, continues_after: bool) -> Position:
    near, far = beam.ends[0].support, beam.ends[1].support
    if near == "free" or far == "free":
        return "cantilever"
    positions: tuple[Position, ...] = ("simple", "end", "interior")
    return positions[(continues_before or near == "wall") + (continues_after or far == "wall")]


def _slab_beside(beams: list[Beam], slabs: list[Slab]) -> np.ndarray:
    """(beam, side, probe, 2): the width of slab that is the beam's own, and its thickness."""
    found = np.zeros((len(beams) * 2 * len(_PROBES), 2))
    if beams and slabs:
        rays = np.array([
            [beam.point(share * beam.length, side * (beam.width / 2 + out)) for out in (0.01, _REACH)]
            for beam in beams
            for side in (1, -1)
            for share in _PROBES
        ])  # fmt: skip
        tree = shapely.STRtree([slab.footprint for slab in slabs])
        ray, slab = tree.query(shapely.points(rays[:, 0]), "intersects")
        across = shapely.intersection(shapely.linestrings(rays[ray]), tree.geometries[slab])
        shares = np.array([1.0 if each.balcony else 0.5 for each in slabs])
        found[ray, 0] = shapely.length(across) * shares[slab]
        found[ray, 1] = np.array([each.thickness for each in slabs])[slab]
    return found.reshape(len(beams), 2, len(_PROBES), 2)
