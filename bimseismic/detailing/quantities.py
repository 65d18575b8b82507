"""Concrete and formwork, with every overlap counted once."""

from __future__ import annotations

import math
from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from bimseismic.analysis.ribs import ribs_of
from bimseismic.model.building import Building
from bimseismic.model.stairs import Stair

_CRACK = 1e-3  # m: members that round-off has parted are closed up again


def _solid(shapes: Sequence[BaseGeometry]) -> BaseGeometry:
    grown = shapely.union_all(shapely.buffer(shapes, _CRACK, join_style="mitre"))
    return grown.buffer(-_CRACK, join_style="mitre")


def concrete_and_formwork(building: Building) -> list[tuple[float, float]]:
    """By storey, in m³ and m². Every member of a storey hangs from its floor, so it is cut into layers."""
    found = []
    for index, storey in enumerate(building.storeys):
        own = [
            _of_stair(stair, storey.height) for stair in building.stairs if stair.storey == index
        ]
        concrete, formwork = (sum(each[i] for each in own) + 0.0 for i in (0, 1))
        walls = [wall for wall in building.walls if wall.storey == index]
        parts: list[tuple[float, BaseGeometry]]
        parts = [(storey.height, c.footprint) for c in building.columns if c.storey == index]
        parts += [(storey.height, wall.footprint) for wall in walls]
        parts += [(beam.depth, beam.footprint) for beam in building.beams if beam.storey == index]
        parts += [
            (slab.thickness, slab.footprint) for slab in building.slabs if slab.storey == index
        ]
        ribbed = ribs_of(building, index)
        parts += [
            (slab.joists.depth, ribbed[slab.name].area)
            for slab in building.slabs
            if slab.joists and slab.name in ribbed
        ]
        parts = [(min(depth, storey.height), shape) for depth, shape in parts]
        depths = sorted({depth for depth, _ in parts}, reverse=True)
        layer: BaseGeometry = shapely.Polygon()
        for depth, next_depth in zip(depths, [*depths[1:], 0.0], strict=False):
            under = layer.area
            layer = _solid([layer, *(shape for own, shape in parts if own == depth)])
            concrete += layer.area * (depth - next_depth)
            formwork += layer.length * (depth - next_depth)
            if depth < storey.height:
                formwork += layer.area - under
        for wall in walls:
            for opening in wall.openings:
                area = opening.width * opening.height
                concrete -= area * wall.thickness
                formwork += (opening.width + 2 * opening.height) * wall.thickness - 2 * area
        found.append((concrete, formwork))
    return found


def _of_stair(stair: Stair, height: float) -> tuple[float, float]:
    """Concrete, and the formwork of soffits, risers and the flights' sides."""
    rise = height / stair.risers
    concrete = sum(each.footprint.area * each.thickness for each in stair.landings)
    formwork = sum(each.footprint.area for each in stair.landings)
    for flight in stair.flights:
        slant = math.hypot(1, rise / flight.going)
        side = flight.length * (flight.waist * slant + rise / 2)
        concrete += side * flight.width
        formwork += 2 * side + flight.width * (flight.length * slant + flight.risers * rise)
    for beam in (strip for strip in stair.strips if strip.kind == "beam"):
        concrete += beam.length * beam.width * beam.pieces[0].thickness
        formwork += 2 * beam.length * beam.pieces[0].thickness
    return concrete, formwork
