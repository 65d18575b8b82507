"""The architect's named levels and grid lines."""

from __future__ import annotations

import math

import ifcopenshell
import ifcopenshell.util.placement as placing
import numpy as np

from bimseismic.model.building import GridLine
from bimseismic.model.geometry import Point
from bimseismic.model.survey import Level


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
