"""Solids from an axis and a section, for members that the file gives no body."""

from __future__ import annotations

from functools import lru_cache

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import shapely
from ifcopenshell import entity_instance
from numpy.typing import NDArray
from shapely import Polygon

from .bodies import Triangles

Vector = NDArray[np.float64]

UP = np.array([0.0, 0.0, 1.0])
TOP_CENTRE = 8  # a cardinal point


def profile_of(material: entity_instance | None) -> tuple[entity_instance | None, int | None]:
    """The profile that a material gives, and the cardinal point that the axis passes through."""
    if material is not None and material.is_a("IfcMaterialProfileSetUsage"):
        return profile_of(material.ForProfileSet)[0], material.CardinalPoint
    if material is not None and material.is_a("IfcMaterialProfileSet"):
        return next((part.Profile for part in material.MaterialProfiles or ()), None), None
    return None, None


def outline(profile: entity_instance, scale: float) -> Polygon | None:
    """In m, in the profile's own plane."""
    if profile.is_a() == "IfcRectangleProfileDef" and not _is_moved(profile.Position):
        x, y = float(profile.XDim) * scale / 2, float(profile.YDim) * scale / 2
        return shapely.box(-x, -y, x, y)
    try:
        face = ifcopenshell.geom.create_shape(_curve_settings(), profile)
    except (RuntimeError, TypeError):
        return None
    points = np.array(getattr(face, "verts", ())).reshape(-1, 3)[:, :2]
    edges = shapely.linestrings(points[np.array(getattr(face, "edges", ()), int).reshape(-1, 2)])
    area = shapely.build_area(shapely.union_all(edges))
    return area if isinstance(area, Polygon) and area.area > 0 else None


def about_cardinal_point(section: Polygon, cardinal: int | None) -> Polygon:
    """Points 1 to 9 run from bottom left to top right; left is +x, as seen along the member."""
    if cardinal is None or not 1 <= cardinal <= 9:
        return section
    low_x, low_y, high_x, high_y = section.bounds
    row, place = divmod(cardinal - 1, 3)
    shift = (high_x + (low_x - high_x) * place / 2, low_y + (high_y - low_y) * row / 2)
    return shapely.transform(section, lambda points: points - shift)


def axis_ends(element: entity_instance) -> tuple[Vector, Vector] | None:
    """Of a straight Axis representation, in m and world axes."""
    views = element.Representation.Representations if element.Representation else ()
    for view in views or ():
        if view.RepresentationIdentifier != "Axis":
            continue
        try:
            shape = ifcopenshell.geom.create_shape(_curve_settings(), element, view)
        except RuntimeError:
            return None
        points = np.array(getattr(shape, "geometry").verts).reshape(-1, 3)  # noqa: B009
        if len(points) == 2:
            return points[0], points[1]
    return None


def cross(a: Vector, b: Vector) -> Vector:
    """Several times as quick as numpy's on a few vectors."""
    ax, ay, az = a.T
    bx, by, bz = b.T
    return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx]).T


def swept(section: Polygon, start: Vector, end: Vector, up: Vector) -> Triangles:
    """The section's y lies towards `up`."""
    along = (end - start) / np.linalg.norm(end - start)
    x = cross(up, along)
    if np.linalg.norm(x) < 1e-6:
        x = cross(np.roll(along, 1), along)
    x = x / np.linalg.norm(x)
    return prism(section, start, np.array([x, cross(along, x)]), end - start)


def prism(face: Polygon, origin: Vector, axes: Vector, through: Vector) -> Triangles:
    """A closed mesh of a face, given in the plane of two axes, moved along a vector."""
    flat, moved = _unit_prism(face.wkb)
    return np.asarray(origin + flat @ axes + moved * through)


@lru_cache(maxsize=256)  # sections repeat
def _unit_prism(wkb: bytes) -> tuple[Vector, Vector]:
    """The triangles' corners in the face's plane, and 1 for each corner of the far face."""
    face = shapely.orient_polygons(shapely.from_wkb(wkb))
    parts = shapely.orient_polygons(shapely.get_parts(shapely.constrained_delaunay_triangles(face)))
    cap = shapely.get_coordinates(parts).reshape(-1, 4, 2)[:, :3]
    found = [(cap[:, ::-1], (0, 0, 0)), (cap, (1, 1, 1))]
    for ring in shapely.get_rings(face):
        points = shapely.get_coordinates(ring)
        a, b = points[:-1], points[1:]
        found += [(np.stack([a, b, b], 1), (0, 0, 1)), (np.stack([a, b, a], 1), (0, 1, 1))]
    moved = np.repeat([far for _, far in found], [len(flat) for flat, _ in found], axis=0)
    return np.concatenate([flat for flat, _ in found]), moved[:, :, None]


def _is_moved(position: entity_instance | None) -> bool:
    if position is None:
        return False
    turned = position.RefDirection and position.RefDirection.DirectionRatios[1]
    return bool(turned or any(position.Location.Coordinates))


def _curve_settings() -> ifcopenshell.geom.settings:
    settings = ifcopenshell.geom.settings()
    settings.set("dimensionality", ifcopenshell.ifcopenshell_wrapper.CURVES_SURFACES_AND_SOLIDS)
    settings.set("use-world-coords", True)
    return settings
