"""What lies on each floor: slabs, finishes, live load, snow, roofs, stairs and infill."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

import numpy as np
import shapely

from bimseismic.analysis.ribs import Ribs, ribs_of
from bimseismic.analysis.tributary import Face
from bimseismic.analysis.weights import DEAD, LIVE, SNOW, Weights
from bimseismic.codes.ts498.loads import CONCRETE_WEIGHT, UnitLoads
from bimseismic.mechanics.areas import area_moments
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Beam, Building, Column, Slab, Wall

Patch = tuple[shapely.Geometry, Floats]
_LINE_PIECE = 0.05
_SLIVER = 1e-4  # m²


def supports_of(building: Building, storey: int) -> list[Beam | Wall | Column]:
    """A column is a seat only where no beam or wall takes the slab for it."""
    columns, walls, beams, _ = building.by_storey[storey]
    served = {a.joint for wall in walls for a in wall.head} | {
        e.joint for b in beams for e in b.ends
    }
    bare = [column for column in columns if column.head not in served]
    return [*beams, *walls, *bare]


def infill_on(building: Building, storey: int) -> Weights:
    lines = [line for line in building.line_loads if line.storey == storey]
    return Weights.along(lines, [line.dead * line.length for line in lines], _LINE_PIECE)


def faces_by_storey(building: Building, unit: UnitLoads) -> list[tuple[Face, ...]]:
    """Like floors get the same faces."""
    found, known = [], dict[Hashable, tuple[Face, ...]]()
    floors = {
        storey: shapely.union_all([slab.footprint for slab in building.by_storey[storey].slabs])
        for storey in set(building.typical)
    }
    sheltered: shapely.Geometry = shapely.Polygon()
    for storey in reversed(range(len(building.storeys))):
        slabs = building.by_storey[storey].slabs
        patches: list[Patch] = [
            (
                shapely.make_valid(shapely.Polygon(load.outline)),
                load.dead * DEAD + (load.kind == "stair") * load.live_share * unit.stair * LIVE,
            )
            for load in building.area_loads
            if load.storey == storey
        ]
        floor = floors[building.typical[storey]]
        loaded = shapely.union_all([floor, *(s for s, _ in patches)]) if patches else floor
        if not (exposed := loaded.difference(sheltered)).is_empty:
            patches.append((exposed, unit.snow * SNOW))
            sheltered = shapely.union(sheltered, loaded)
        ribbed = ribs_of(building, storey)
        key = (
            tuple(_likeness(slab, ribbed.get(slab.name)) for slab in slabs),
            tuple((shape, *load.tolist()) for shape, load in patches),
        )
        if (faces := known.get(key)) is None:
            beyond = [p for p in shapely.get_parts(loaded.difference(floor)) if p.area > _SLIVER]
            faces = known[key] = (
                *(_face(part, 0 * DEAD, patches) for part in beyond),
                *(_panel(slab, ribbed.get(slab.name), unit, patches) for slab in slabs),
            )
        found.append(faces)
    return found[::-1]


def _likeness(slab: Slab, ribs: Ribs | None) -> Hashable:
    """All that `_panel` reads of them."""
    loads = (slab.thickness, slab.finishes, slab.balcony, slab.live)
    return (slab.outline, slab.holes, loads, slab.joists, ribs)


def _panel(slab: Slab, ribs: Ribs | None, unit: UnitLoads, patches: list[Patch]) -> Face:
    finishes = unit.finishes if slab.finishes is None else slab.finishes
    usual = unit.balcony if slab.balcony else unit.live
    live = usual if slab.live is None else slab.live
    uniform = (CONCRETE_WEIGHT * slab.thickness + finishes) * DEAD + live * LIVE
    if slab.joists and ribs:
        patches = [*patches, (ribs.bay, ribs.weight(slab, slab.joists) * DEAD)]
    return _face(slab.footprint, uniform, patches, ribs.angle if ribs else None)


def _face(
    shape: shapely.Geometry,
    uniform: Floats,
    patches: list[Patch],
    span: float | None = None,
) -> Face:
    partial = []
    for patch, load in patches:
        common = shapely.intersection(shape, patch)
        if common.area > shapely.area(shape) - _SLIVER:
            uniform = uniform + load
        elif common.area > _SLIVER:
            pieces = [part for part in shapely.get_parts(common) if part.area > 0]
            partial.append((shapely.union_all(pieces), load))
    return Face(shape, uniform, tuple(partial), span)


def whole_weights(faces: Sequence[Face]) -> Weights:
    """Before any sharing out, so that the balance of loads and reactions tests that too."""
    layers = [layer for face in faces for layer in ((face.shape, face.uniform), *face.patches)]
    if not layers:
        return Weights.joined([])
    shapes, loads = zip(*layers, strict=True)
    return Weights.of_areas(area_moments(np.array(shapes)), np.array(loads))
