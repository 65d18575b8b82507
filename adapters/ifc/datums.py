"""The architect's named levels and grid lines."""

from __future__ import annotations

import math

import ifcopenshell
import ifcopenshell.util.element as about
import ifcopenshell.util.placement as placing
import numpy as np
from numpy.typing import NDArray

from bimseismic.model.building import GridLine
from bimseismic.model.errors import InputError
from bimseismic.model.geometry import Point
from bimseismic.model.survey import Level
from bimseismic.model.text import Text


def levels(model: ifcopenshell.file, scale: float) -> tuple[Level, ...]:
    """The placement wins over the Elevation attribute, which can lack the site's height."""
    found = []
    for storey in model.by_type("IfcBuildingStorey"):
        height = storey.Elevation or 0.0
        if storey.ObjectPlacement:
            height = placing.get_local_placement(storey.ObjectPlacement)[2, 3]
        found.append(Level((storey.Name or "").strip(), float(height) * scale))
    return tuple(sorted(found, key=lambda level: (level.elevation, level.name)))


def grid(model: ifcopenshell.file, scale: float) -> tuple[GridLine, ...]:
    """The straight axes. Exporters repeat the grid on each storey; a name is kept once."""
    lines = []
    for system in model.by_type("IfcGrid"):
        matrix = placing.get_local_placement(system.ObjectPlacement)
        for axis in (*(system.UAxes or ()), *(system.VAxes or ()), *(system.WAxes or ())):
            ends = [matrix @ np.array([x, y, 0.0, 1.0]) * scale for x, y in _ends(axis.AxisCurve)]
            if axis.AxisTag and len(ends) == 2 and math.dist(ends[0][:2], ends[1][:2]) > 0.1:
                start, end = ((float(point[0]), float(point[1])) for point in ends)
                lines.append(GridLine(start, end, name=axis.AxisTag))
    lines.sort(key=lambda line: (line.name, line.length, line.start))
    return tuple({line.name: line for line in lines}.values())


def resolve_grid_placements(model: ifcopenshell.file) -> None:
    """Rewrite each IfcGridPlacement as the local placement it means; ifcopenshell reads none."""
    for placement in model.by_type("IfcGridPlacement"):
        location, towards = placement.PlacementLocation, placement.PlacementRefDirection
        first = location.IntersectingAxes[0]
        at, system = _crossing(location), (*first.PartOfU, *first.PartOfV, *first.PartOfW)
        direction = np.array([1.0, 0.0])
        if towards and towards.is_a("IfcDirection"):
            direction = np.array(towards.DirectionRatios[:2])
        elif towards:
            direction = (_crossing(towards) - at)[:2]
        axes = model.create_entity(
            "IfcAxis2Placement3D",
            model.create_entity("IfcCartesianPoint", at.tolist()),
            model.create_entity("IfcDirection", (0.0, 0.0, 1.0)),
            model.create_entity("IfcDirection", (*direction.tolist(), 0.0)),
        )
        parent = system[0].ObjectPlacement if system else None
        local = model.create_entity("IfcLocalPlacement", parent, axes)
        for user in model.get_inverse(placement):
            about.replace_attribute(user, placement, local)


def _crossing(intersection: ifcopenshell.entity_instance) -> NDArray[np.float64]:
    """Each axis is moved to its left by its offset; a third offset is the height."""
    offsets = (*(intersection.OffsetDistances or ()), 0.0, 0.0, 0.0)
    normals, distances = [], []
    for axis, offset in zip(intersection.IntersectingAxes, offsets, strict=False):
        ends = np.array(_ends(axis.AxisCurve))
        if len(ends) == 2:
            dx, dy = (ends[1] - ends[0]) * (-1 if axis.SameSense is False else 1)
            normals.append(np.array([-dy, dx]) / (math.hypot(dx, dy) or 1.0))
            distances.append(normals[-1] @ ends[0] + offset)
    if len(normals) != 2 or abs(np.linalg.det(normals)) < 1e-6:
        raise InputError(
            Text(
                "Elements are placed on grid axes that are curved or do not cross.",
                "Elemanlar, eğri olan veya kesişmeyen akslara göre yerleştirilmiş.",
            ),
            Text(
                "Export the model with local placements, as the Reference View does.",
                "Modeli yerel yerleşimle (Reference View) dışa aktarın.",
            ),
            f"IfcVirtualGridIntersection #{intersection.id()}",
        )
    return np.append(np.linalg.solve(normals, distances), offsets[2])


def _ends(curve: ifcopenshell.entity_instance | None) -> list[Point]:
    points = []
    if curve is None:
        return []
    if curve.is_a("IfcPolyline"):
        points = [point.Coordinates for point in curve.Points]
    elif curve.is_a() == "IfcIndexedPolyCurve":
        points = curve.Points.CoordList
    elif curve.is_a("IfcTrimmedCurve") and curve.BasisCurve.is_a("IfcLine"):
        trims = (*curve.Trim1, *curve.Trim2)
        points = [trim.Coordinates for trim in trims if trim.is_a("IfcCartesianPoint")]
    return [(point[0], point[1]) for point in points]
