"""Measures what the geometry alone says about a building's regularity."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
import shapely

from bimseismic.analysis.basement import Basement
from bimseismic.codes.features import PlanFeatures
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Beam, Building, Slab, StoreyMembers, Wall

_IN_LINE = 0.95
_SQUARE = 2.0  # degrees
_NOTCH = 0.25  # m: half the width of the narrowest recess that counts
_COUPLING_SPAN = 5.0  # depths; longer beams between two walls act as frame beams


def floor_bounds(building: Building) -> Floats:
    """(storey, 2, 2): the least and the greatest x and y of each floor."""
    bounds = {
        storey: shapely.total_bounds([m.footprint for m in building.by_storey[storey].every()])
        for storey in set(building.typical)
    }
    return np.reshape([bounds[storey] for storey in building.typical], (-1, 2, 2))


def plan_features(building: Building, basement: Basement) -> PlanFeatures:
    above_ground = range(basement.storeys, len(building.storeys))
    floors = [
        _floor_ratios(building.by_storey[s]) for s in set(building.typical[basement.storeys :])
    ]
    cantilevers = [b for b in building.beams if any(end.support == "free" for end in b.ends)]
    on_cantilevers = _overhanging_joints(building, cantilevers)
    held = {column.head for column in building.columns}
    held |= {a.joint for wall in building.walls for a in wall.head}
    hanging = [
        c for c in building.columns if c.foot not in held and not building.joints[c.foot].fixed
    ]
    perched = {
        w.name: _end_columns(building, w)
        for w in building.walls
        if not _is_carried_down(building, w)
    }
    angles = [member.angle for member in building.walls]
    angles += [column.angle for column in building.columns if column.section.shape != "circle"]
    x, y = np.diff(floor_bounds(building)[basement.storeys :], axis=1).max(axis=0)[0].tolist()
    reaches = {beam.name: beam.clear_span for beam in cantilevers}
    return PlanFeatures(
        opening_ratio=max(opening for opening, _ in floors),
        projection_ratio=max(projection for _, projection in floors),
        flat_slab=any(is_flat(building, storey) for storey in above_ground),
        skew=any(_SQUARE < angle % 90 < 90 - _SQUARE for angle in angles),
        size=(x, y),
        basements=basement.storeys,
        basement_walls=basement.walls,
        spans={beam.name: beam.length for beam in building.beams if beam.name not in reaches},
        cantilevers=reaches,
        columns_on_beams=tuple(c.name for c in hanging if c.foot not in on_cantilevers),
        columns_on_cantilevers=tuple(c.name for c in hanging if c.foot in on_cantilevers),
        transfer_members=_transfer_members(building, {column.foot for column in hanging}),
        walls_on_columns={name: columns for name, columns in perched.items() if columns},
        walls_on_beams=tuple(name for name, columns in perched.items() if not columns),
        coupling_beams=tuple(beam.name for beam in building.beams if couples(building, beam)),
        joists=any(slab.joists for slab in building.slabs if slab.storey in above_ground),
    )


def _transfer_members(building: Building, feet: set[int]) -> tuple[str, ...]:
    carriers = [beam for beam in building.beams if feet & {a.joint for a in beam.inner}]
    ends = {end.joint for beam in carriers for end in beam.ends}
    names = [beam.name for joint in sorted(ends) for beam in building.beams_at[joint]]
    names += [column.name for column in building.columns if ends & {column.foot, column.head}]
    return tuple(dict.fromkeys(names))


def _end_columns(building: Building, wall: Wall) -> tuple[str, ...]:
    """The columns that a wall stands on, if one is under each of its ends."""
    under = [c for c in building.columns if c.head in {a.joint for a in wall.foot}]
    ends = (shapely.Point(point) for point in (wall.start, wall.end))
    held = all(any(c.footprint.distance(end) <= _NOTCH for c in under) for end in ends)
    return tuple(column.name for column in under) if held else ()


def _overhanging_joints(building: Building, cantilevers: list[Beam]) -> set[int]:
    """On cantilevers, and on the beams that they carry."""
    joints = {a.joint for beam in cantilevers for a in beam.inner}
    joints |= {e.joint for beam in cantilevers for e in beam.ends if e.support == "free"}
    waiting = list(joints)
    while waiting:
        for beam in building.beams_at[waiting.pop()]:
            carried = {a.joint for a in beam.inner} - joints
            joints |= carried
            waiting += carried
    return joints


def _is_carried_down(building: Building, wall: Wall) -> bool:
    if wall.on_ground:
        return True
    below = [building.members[name].footprint for name in wall.below]
    if any(shapely.equals_exact(footprint, wall.footprint, 1e-6) for footprint in below):
        return True
    below += [c.footprint for c in building.columns if below and c.storey == wall.storey - 1]
    covered = shapely.union_all(below).buffer(wall.thickness / 2)
    return shapely.LineString([wall.start, wall.end]).difference(covered).length <= _NOTCH


def _floor_ratios(own: StoreyMembers) -> tuple[float, float]:
    """The share of the floor that is open, and its deepest recess as a share of its size."""
    if not own.slabs:
        return 0.0, 0.0
    shapes = [m.footprint for m in own.every() if not (isinstance(m, Slab) and m.balcony)]
    return _outline_ratios(tuple(shapely.to_wkb(shapes)))


@lru_cache(maxsize=8)  # sizing analyses the same floors again
def _outline_ratios(footprints: tuple[bytes, ...]) -> tuple[float, float]:
    shapes = shapely.from_wkb(footprints)
    solid = shapely.union_all(shapely.buffer(shapes, 0.01, join_style="mitre"))
    gross = shapely.union_all([shapely.Polygon(part.exterior) for part in shapely.get_parts(solid)])
    # Beams and walls that stand alone are no part of the floor's outline.
    body = gross.buffer(-2 * _NOTCH, join_style="mitre").buffer(2 * _NOTCH, join_style="mitre")
    if body.is_empty:
        return 0.0, 0.0
    size = np.diff(np.reshape(body.bounds, (2, 2)), axis=0)[0]
    projections = [0.0]
    for recess in shapely.get_parts(body.convex_hull.difference(body)):
        if not recess.buffer(-_NOTCH).is_empty:
            extent = np.diff(np.reshape(recess.bounds, (2, 2)), axis=0)[0]
            corners = shapely.points(shapely.get_coordinates(recess))
            depth = shapely.distance(corners, body.convex_hull.boundary).max()
            projections.append(max((extent / size).min(), depth / size.max()))
    return 1 - solid.area / gross.area, float(max(projections))


def is_flat(building: Building, storey: int) -> bool:
    """Whether the floor's slab rests mostly on columns that meet no beam."""
    columns, walls, _, slabs = building.by_storey[storey]
    in_walls = {a.joint for wall in walls for a in wall.head}
    heads = [column.head for column in columns if column.head not in in_walls]
    return bool(slabs) and sum(not building.beams_at[head] for head in heads) > len(heads) / 2


def couples(building: Building, beam: Beam) -> bool:
    supports = (building.members.get(end.member or "") for end in beam.ends)
    return beam.clear_span <= _COUPLING_SPAN * beam.depth and all(
        isinstance(wall, Wall) and abs(np.dot(wall.direction, beam.direction)) > _IN_LINE
        for wall in supports
    )
