"""The IFC4 that make_sample.py needs: boxes, openings, stairs and a grid, with fixed ids."""

from __future__ import annotations

import uuid
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

import ifcopenshell
import ifcopenshell.guid
from ifcopenshell import entity_instance as Entity

Range = tuple[float, float]
Layers = tuple[tuple[str, float], ...]

RISERS = 9  # in each of a stair's two flights
TREAD = 0.28
WAIST = 0.15
LANDING = 0.22  # it spans from wall to wall, and carries the flights


class Box(NamedTuple):
    """Heights are measured from the floor of the current storey."""

    x: Range
    y: Range
    z: Range


def numbers(*values: float) -> tuple[float, ...]:
    return tuple(round(value, 6) + 0.0 for value in values)


class IfcWriter:
    def __init__(self, name: str) -> None:
        self.model = ifcopenshell.file(schema="IFC4")
        self._made: dict[Any, Entity] = {}
        self._related: dict[tuple[str, Entity], list[Entity]] = defaultdict(list)
        self._storey_name = ""
        units = [
            self._new("IfcSIUnit", None, "LENGTHUNIT", None, "METRE"),
            self._new("IfcSIUnit", None, "PLANEANGLEUNIT", None, "RADIAN"),
        ]
        context = self._new(
            "IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self._axes()
        )
        self._body = self._new(
            "IfcGeometricRepresentationSubContext",
            ContextIdentifier="Body",
            ContextType="Model",
            ParentContext=context,
            TargetView="MODEL_VIEW",
        )
        self._storey_place = self._new("IfcLocalPlacement", None, self._axes())
        project = self._rooted(
            "IfcProject",
            name,
            RepresentationContexts=[context],
            UnitsInContext=self._new("IfcUnitAssignment", units),
        )
        site = self._rooted("IfcSite", "Arsa", ObjectPlacement=self._place(None))
        self._building = self._rooted("IfcBuilding", name, ObjectPlacement=self._place(None))
        self._related["IfcRelAggregates", project].append(site)
        self._related["IfcRelAggregates", site].append(self._building)
        self._bearing = {flag: self._wall_properties(flag) for flag in (True, False)}

    def begin_storey(self, name: str, elevation: float) -> None:
        self._storey_name = name
        self._storey_place = self._place(self._building.ObjectPlacement, elevation)
        self._storey = self._rooted(
            "IfcBuildingStorey", name, ObjectPlacement=self._storey_place, Elevation=elevation
        )
        self._related["IfcRelAggregates", self._building].append(self._storey)

    def member(self, kind: str, name: str, box: Box, material: str) -> Entity:
        return self._element(kind, name, [self._box(box)], self._shared("IfcMaterial", material))

    def wall(self, name: str, box: Box, layers: Layers, bearing: bool) -> Entity:
        if layers not in self._made:
            parts = [
                self._new("IfcMaterialLayer", self._shared("IfcMaterial", material), thickness)
                for material, thickness in layers
            ]
            self._made[layers] = self._new("IfcMaterialLayerSet", parts)
        wall = self._element("IfcWall", name, [self._box(box)], self._made[layers])
        self._related["IfcRelDefinesByProperties", self._bearing[bearing]].append(wall)
        return wall

    def opening(self, host: Entity, name: str, box: Box) -> None:
        hole = self._product("IfcOpeningElement", name, [self._box(box)])
        self._new("IfcRelVoidsElement", self._id(f"void {name}"), None, None, None, host, hole)

    def stair(self, name: str, well: Box, material: str) -> None:
        """Two flights along y, side by side, with a half landing at the back."""
        (left, right), (front, back), (_, top) = well
        middle, turn = (left + right) / 2, front + (RISERS - 1) * TREAD
        solids = [
            self._flight((left, middle), front, 1, (0.0, top / 2)),
            self._box(Box(well.x, (turn, back), (top / 2 - LANDING, top / 2))),
            self._flight((middle, right), turn, -1, (top / 2, top)),
        ]
        self._element("IfcStair", name, solids, self._shared("IfcMaterial", material))

    def grid(self, xs: dict[str, float], ys: dict[str, float], overrun: float) -> None:
        def axis(tag: str, *ends: Range) -> Entity:
            return self._new("IfcGridAxis", tag, self._line(*ends), True)

        width, depth = max(xs.values()) + overrun, max(ys.values()) + overrun
        grid = self._rooted(
            "IfcGrid",
            "Akslar",
            ObjectPlacement=self._place(self._storey_place),
            UAxes=[axis(tag, (x, -overrun), (x, depth)) for tag, x in xs.items()],
            VAxes=[axis(tag, (-overrun, y), (width, y)) for tag, y in ys.items()],
        )
        self._related["IfcRelContainedInSpatialStructure", self._storey].append(grid)

    def save(self, path: Path) -> None:
        for number, ((kind, one), many) in enumerate(self._related.items()):
            ends = (one, many) if kind == "IfcRelAggregates" else (many, one)
            self._new(kind, self._id(f"relation {number}"), None, None, None, *ends)
        self.model.header.file_description.description = ("ViewDefinition [DesignTransferView]",)
        header = self.model.header.file_name
        header.name, header.time_stamp = "apartment.ifc", "2026-01-01T00:00:00"
        header.preprocessor_version, header.originating_system = "IfcOpenShell", "make_sample.py"
        path.write_text(self.model.to_string(), encoding="ascii", newline="\n")

    def _new(self, kind: str, *values: Any, **named: Any) -> Entity:
        return self.model.create_entity(kind, *values, **named)

    def _shared(self, kind: str, *values: Any) -> Entity:
        if (kind, values) not in self._made:
            self._made[kind, values] = self._new(kind, *values)
        return self._made[kind, values]

    def _id(self, key: str) -> str:
        made = uuid.uuid5(uuid.NAMESPACE_OID, f"{self._storey_name}/{key}")
        return ifcopenshell.guid.compress(made.hex)

    def _rooted(self, kind: str, name: str, **named: Any) -> Entity:
        return self._new(kind, GlobalId=self._id(f"{kind} {name}"), Name=name, **named)

    def _point(self, *values: float) -> Entity:
        return self._shared("IfcCartesianPoint", numbers(*values))

    def _direction(self, *values: float) -> Entity:
        return self._shared("IfcDirection", numbers(*values))

    def _line(self, *points: Range) -> Entity:
        return self._shared("IfcPolyline", tuple(self._point(*point) for point in points))

    def _axes(self, x: float = 0, y: float = 0, z: float = 0, *turn: Entity) -> Entity:
        return self._shared("IfcAxis2Placement3D", self._point(x, y, z), *turn)

    def _place(self, parent: Entity | None, z: float = 0) -> Entity:
        return self._new("IfcLocalPlacement", parent, self._axes(z=z))

    def _extrusion(self, profile: Entity, axes: Entity, reach: Range) -> Entity:
        (depth,) = numbers(reach[1] - reach[0])
        return self._new("IfcExtrudedAreaSolid", profile, axes, self._direction(0, 0, 1), depth)

    def _box(self, box: Box) -> Entity:
        sizes = numbers(box.x[1] - box.x[0], box.y[1] - box.y[0])
        profile = self._shared("IfcRectangleProfileDef", "AREA", None, None, *sizes)
        return self._extrusion(profile, self._axes(sum(box.x) / 2, sum(box.y) / 2, box.z[0]), box.z)

    def _flight(self, x: Range, start: float, way: int, z: Range) -> Entity:
        rise = (z[1] - z[0]) / RISERS
        steps = [
            (start + way * step * TREAD, z[0] + (step + up) * rise)
            for step in range(RISERS)
            for up in (0, 1)
        ][:-1]
        under = WAIST * (1 + (rise / TREAD) ** 2) ** 0.5
        soffit = [(y, height - under) for y, height in (steps[-1], steps[0])]
        outline = self._line(*steps, *soffit, steps[0])
        profile = self._shared("IfcArbitraryClosedProfileDef", "AREA", None, outline)
        axes = self._axes(x[0], 0, 0, self._direction(1, 0, 0), self._direction(0, 1, 0))
        return self._extrusion(profile, axes, x)

    def _product(self, kind: str, name: str, solids: list[Entity]) -> Entity:
        body = self._new("IfcShapeRepresentation", self._body, "Body", "SweptSolid", solids)
        return self._rooted(
            kind,
            name,
            ObjectPlacement=self._place(self._storey_place),
            Representation=self._new("IfcProductDefinitionShape", None, None, [body]),
        )

    def _element(self, kind: str, name: str, solids: list[Entity], material: Entity) -> Entity:
        element = self._product(kind, name, solids)
        self._related["IfcRelContainedInSpatialStructure", self._storey].append(element)
        self._related["IfcRelAssociatesMaterial", material].append(element)
        return element

    def _wall_properties(self, bearing: bool) -> Entity:
        flag = self._new(
            "IfcPropertySingleValue", "LoadBearing", None, self._new("IfcBoolean", bearing)
        )
        return self._new(
            "IfcPropertySet", self._id(f"bearing {bearing}"), None, "Pset_WallCommon", None, [flag]
        )
