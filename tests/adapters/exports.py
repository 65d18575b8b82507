"""Writes prisms as IFC, in the ways that exporters do."""

import ifcopenshell
import ifcopenshell.api.context
import ifcopenshell.api.geometry
import ifcopenshell.api.project
import ifcopenshell.api.unit
import ifcopenshell.util.unit
import numpy as np
from ifcopenshell import api
from ifcopenshell.guid import new as guid
from ifcopenshell.util.shape_builder import ShapeBuilder

from bimseismic.model.geometry import turned
from tests.framing.plans import drawn_frame, solid

SHAPES = [*drawn_frame(), solid("wall", "wall", (2, -0.15, 4, 0.15), 0, 6)]
BOX_FACES = [(0, 3, 2, 1), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)]
UNITS = {
    "m": lambda model: api.unit.add_si_unit(model, "LENGTHUNIT"),
    "cm": lambda model: api.unit.add_si_unit(model, "LENGTHUNIT", "CENTI"),
    "mm": lambda model: api.unit.add_si_unit(model, "LENGTHUNIT", "MILLI"),
    "ft": lambda model: api.unit.add_conversion_based_unit(model, "foot"),
}


class Export:
    """The building is turned by `angle` and then moved by `shift`, in m."""

    def __init__(self, schema="IFC4", unit="m", angle=0.0, shift=(0, 0, 0)):
        self.model = model = api.project.create_file(schema)
        model.create_entity("IfcProject", guid(), Name="Deneme")
        api.unit.assign_unit(model, [UNITS[unit](model)])
        self.scale = ifcopenshell.util.unit.calculate_unit_scale(model)
        parent = api.context.add_context(model, "Model")
        self.body = api.context.add_context(model, "Model", "Body", "MODEL_VIEW", parent)
        self.axis = api.context.add_context(model, "Model", "Axis", "GRAPH_VIEW", parent)
        self.builder = ShapeBuilder(model)
        self.site = None
        self.site = self.place(shift, (*turned((1, 0), angle), 0.0))

    def units(self, values):
        return (np.array(values, dtype=float) / self.scale).tolist()

    def place(self, at, x_axis=(1.0, 0.0, 0.0)):
        axes = self.builder.create_axis2_placement_3d(self.units(at), x_axis=x_axis)
        return self.model.createIfcLocalPlacement(self.site, axes)

    def solid(self, size, style):
        x, y, z = self.units(size)
        corners = [(0.0, 0.0), (x, 0.0), (x, y), (0.0, y)]
        builder = self.builder
        if style == "mesh":
            item = builder.faceted_brep([(*c, h) for h in (0.0, z) for c in corners], BOX_FACES)
        elif style == "sideways":
            face = builder.polyline([(0.0, 0.0), (y, 0.0), (y, z), (0.0, z)], closed=True)
            axes = {"position_z_axis": (1.0, 0.0, 0.0), "position_x_axis": (0.0, 1.0, 0.0)}
            item = builder.extrude(builder.profile(face), x, **axes)
        else:
            item = builder.extrude(builder.profile(builder.polyline(corners, closed=True)), z)
        shape = builder.get_representation(self.body, [item])
        return api.geometry.map_representation(self.model, shape) if style == "mapped" else shape

    def product(self, ifc_class, placement, view, **attributes):
        shape = self.model.createIfcProductDefinitionShape(None, None, [view])
        return self.model.create_entity(
            ifc_class, guid(), ObjectPlacement=placement, Representation=shape, **attributes
        )

    def add(self, shape, style="extrusion", ifc_class=None, **attributes):
        left, front, right, back = shape.footprint.bounds
        view = self.solid((right - left, back - front, shape.top - shape.bottom), style)
        placement = self.place((left, front, shape.bottom))
        return self.product(ifc_class or f"Ifc{shape.kind.title()}", placement, view, **attributes)

    def made_of(self, material, elements):
        material = self.model.createIfcMaterial(material) if isinstance(material, str) else material
        self.model.createIfcRelAssociatesMaterial(guid(), None, None, None, elements, material)

    def vertex(self, at):
        return self.model.createIfcVertexPoint(self.model.createIfcCartesianPoint(self.units(at)))

    def topology(self, ifc_class, item, kind, **attributes):
        view = self.model.createIfcTopologyRepresentation(self.body, "Reference", kind, [item])
        return self.product(ifc_class, self.site, view, **attributes)

    def bar(self, start, end, size, up):
        """A member of an analysis model."""
        model = self.model
        edge = model.createIfcEdge(self.vertex(start), self.vertex(end))
        axis = model.createIfcDirection(up)
        member = self.topology("IfcStructuralCurveMember", edge, "Edge", Axis=axis)
        profile = model.createIfcRectangleProfileDef("AREA", None, None, *self.units(size))
        part = model.createIfcMaterialProfile(None, None, model.createIfcMaterial("C30"), profile)
        self.made_of(model.createIfcMaterialProfileSet(None, None, [part]), [member])
        return member

    def plate(self, corners, thickness):
        model = self.model
        loop = model.createIfcPolyLoop([self.vertex(at).VertexGeometry for at in corners])
        face = model.createIfcFace([model.createIfcFaceOuterBound(loop, True)])
        (depth,) = self.units([thickness])
        member = self.topology("IfcStructuralSurfaceMember", face, "Face", Thickness=depth)
        self.made_of("C30", [member])


def exported(schema="IFC4", unit="m", style="extrusion", shapes=SHAPES, **position):
    export = Export(schema, unit, **position)
    export.made_of("Beton", [export.add(shape, style) for shape in shapes])
    return export.model
