"""Every kind of representation as triangles, so that none is read differently from another."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon

Triangles = NDArray[np.float64]

_GRID = 1e-6  # m
_CRACK = 1e-3  # m: a gap this thin in a shadow comes from meshing
_CIRCLE_SIDES = 24
_LEAST_AREA = 1e-4  # m²


def meshes(
    model: ifcopenshell.file, elements: Sequence[ifcopenshell.entity_instance], cut_openings: bool
) -> dict[int, Triangles]:
    """By entity number, (n, 3, 3) in m and world axes. An element that fails is absent."""
    # This kernel is ten times faster, but cuts nothing and knows few kinds of solid.
    plain = [
        element
        for element in elements
        if not (cut_openings and element.HasOpenings) and _is_extruded(element.Representation)
    ]
    found = _meshed(model, plain, "cgal-simple", cut_openings=False)
    others = [element for element in elements if element.id() not in found]
    return found | _meshed(model, others, "opencascade", cut_openings)


def _is_extruded(shape: ifcopenshell.entity_instance | None) -> bool:
    views = shape.Representations or () if shape else ()
    items = [i for v in views if v.RepresentationIdentifier == "Body" for i in v.Items or ()]
    return bool(items) and all(map(_is_extrusion, items))


def _is_extrusion(item: ifcopenshell.entity_instance) -> bool:
    if item.is_a("IfcMappedItem"):
        return all(map(_is_extrusion, item.MappingSource.MappedRepresentation.Items))
    if item.is_a() != "IfcExtrudedAreaSolid" or not item.SweptArea:
        return False
    profile = item.SweptArea
    if profile.is_a() != "IfcArbitraryClosedProfileDef":
        return profile.is_a() in ("IfcRectangleProfileDef", "IfcCircleProfileDef")
    curve = profile.OuterCurve
    return curve.is_a("IfcPolyline") or (
        curve.is_a() == "IfcIndexedPolyCurve" and not curve.Segments
    )


def _meshed(
    model: ifcopenshell.file,
    elements: Sequence[ifcopenshell.entity_instance],
    kernel: Literal["cgal-simple", "opencascade"],
    cut_openings: bool,
) -> dict[int, Triangles]:
    settings = ifcopenshell.geom.settings()
    settings.set("circle-segments", _CIRCLE_SIDES)
    settings.set("no-normals", True)
    settings.set("apply-default-materials", False)
    settings.set("disable-opening-subtractions", not cut_openings)
    found: dict[int, Triangles] = {}
    if not elements:
        return found
    iterator = ifcopenshell.geom.iterator(
        settings, model, 1, include=list(elements), geometry_library=kernel
    )
    more = iterator.initialize()
    while more:
        shape = iterator.get()
        vertices = np.frombuffer(shape.geometry.verts_buffer, dtype=np.float64).reshape(-1, 3)
        faces = np.frombuffer(shape.geometry.faces_buffer, dtype=np.int32).reshape(-1, 3)
        matrix = np.array(shape.transformation.matrix).reshape(4, 4, order="F")
        triangles = (vertices @ matrix[:3, :3].T + matrix[:3, 3])[faces]
        if len(faces) and np.isfinite(triangles).all():
            found.setdefault(shape.id, triangles)
        more = bool(iterator.next())
    return found


def solids(triangles: Triangles) -> list[tuple[tuple[Polygon, float, float], Triangles]]:
    """The parts of a body that are separate in plan, each with its shadow, bottom and top."""
    if not len(triangles):
        return []
    box = _box_shadow(triangles)
    return [
        ((shadow, float(own[:, :, 2].min()), float(own[:, :, 2].max())), own)
        for shadow, own in ([(box, triangles)] if box else _pieces(triangles))
    ]


def _box_shadow(triangles: Triangles) -> Polygon | None:
    """Most elements are prisms, whose shadow needs no overlay: it is convex, and covered twice."""
    if len(triangles) > 12 and len(np.unique(triangles[:, :, 2].round(6))) > 2:
        return None
    flat = triangles[:, :, :2]
    a, b = flat[:, 1] - flat[:, 0], flat[:, 2] - flat[:, 0]
    covered = np.abs(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]).sum() / 4
    hull = shapely.convex_hull(shapely.linestrings(flat.reshape(-1, 2).round(6)))
    if not isinstance(hull, Polygon) or covered < _LEAST_AREA:
        return None
    return hull if abs(hull.area - covered) < 1e-4 * covered else None


def _pieces(triangles: Triangles) -> list[tuple[Polygon, Triangles]]:
    faces = np.asarray(shapely.polygons(triangles[:, :, :2]))
    shadow = shapely.union_all(faces[shapely.area(faces) > _GRID**1.5], grid_size=_GRID)
    shadow = shapely.set_precision(shadow, 0)
    if not isinstance(shadow, Polygon) or shadow.interiors:
        shadow = shadow.buffer(_CRACK, join_style="mitre").buffer(-_CRACK, join_style="mitre")
    parts = [
        part
        for part in shapely.get_parts(shadow.simplify(10 * _GRID))
        if isinstance(part, Polygon) and part.area > _LEAST_AREA
    ]
    if len(parts) == 1:
        return [(parts[0], triangles)]
    centres = shapely.points(triangles[:, :, :2].mean(axis=1))
    return [(part, triangles[shapely.dwithin(part, centres, _CRACK)]) for part in parts]
