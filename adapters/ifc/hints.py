"""What the file says about an element besides its shape."""

from __future__ import annotations

from typing import TypedDict

import ifcopenshell
import ifcopenshell.util.element as about
from ifcopenshell import entity_instance

from bimseismic.model.survey import Layer, ShapeKind

CLASSES: dict[str, ShapeKind] = {
    "IfcColumn": "column",
    "IfcBeam": "beam",
    "IfcWall": "wall",
    "IfcSlab": "slab",
    "IfcStair": "stair",
    "IfcStairFlight": "stair",
    "IfcRamp": "stair",
    "IfcRampFlight": "stair",
    "IfcRoof": "roof",
    "IfcFooting": "footing",
    "IfcPile": "footing",
}
_SLAB_TYPES: dict[str | None, ShapeKind] = {"BASESLAB": "footing", "LANDING": "stair"}


class Description(TypedDict):
    name: str
    own_name: str
    types: tuple[str, ...]
    drawing_layer: str
    layers: tuple[Layer, ...]
    load_bearing: bool | None


def source_id(element: entity_instance) -> str:
    return str(element.GlobalId or f"#{element.id()}")


class Hints:
    """Reads each relation once, which is several times faster than asking element by element."""

    def __init__(self, model: ifcopenshell.file, scale: float) -> None:
        self._scale = scale
        self._types = _related(model, "IfcRelDefinesByType", "RelatingType")
        self._materials = _related(model, "IfcRelAssociatesMaterial", "RelatingMaterial")
        self._wholes = _related(model, "IfcRelAggregates", "RelatingObject")
        self._layers: dict[int, tuple[Layer, ...]] = {}
        self._bearing: dict[int, bool | None] = {}
        self._drawn_on = {
            item.id(): layer.Name or ""
            for layer in model.by_type("IfcPresentationLayerAssignment")
            for item in layer.AssignedItems or ()
        }

    def whole(self, element: entity_instance) -> entity_instance | None:
        """The element that this one is a part of."""
        whole = self._wholes.get(element.id())
        return whole if whole and whole.is_a("IfcElement") else None

    def family(self, element: entity_instance) -> entity_instance | None:
        return self._types.get(element.id())

    def material(self, element: entity_instance) -> entity_instance | None:
        owners = (element, self.family(element), self.whole(element))
        return next(filter(None, (self._materials.get(e.id()) for e in owners if e)), None)

    def kind(self, element: entity_instance, by_class: ShapeKind) -> ShapeKind:
        if by_class != "slab":
            return by_class
        whole = self.whole(element)
        if whole and (whole.is_a("IfcStair") or whole.is_a("IfcRamp")):
            return "stair"
        return _SLAB_TYPES.get(about.get_predefined_type(element), "slab")

    def described(self, element: entity_instance) -> Description:
        family, own, shape = self.family(element), element.Name or "", element.Representation
        types = [name for name in (element.ObjectType, family.Name if family else None) if name]
        views = shape.Representations or () if shape and self._drawn_on else ()
        ifc_class = element.is_a().removesuffix("StandardCase")
        return Description(
            name=" ".join(dict.fromkeys(filter(None, (own, *types)))),
            own_name=own,
            types=tuple(dict.fromkeys((ifc_class, *types))),
            drawing_layer=next(filter(None, (self._drawn_on.get(v.id()) for v in views)), ""),
            layers=self._layers_of(self.material(element)),
            load_bearing=self._load_bearing(element) if ifc_class == "IfcWall" else None,
        )

    def _layers_of(self, material: entity_instance | None) -> tuple[Layer, ...]:
        if material is None:
            return ()
        if material.is_a("IfcMaterialLayerSetUsage"):
            return self._layers_of(material.ForLayerSet)
        if material.id() not in self._layers:
            if material.is_a("IfcMaterialLayerSet"):
                found = [
                    Layer(_name(layer.Material), (layer.LayerThickness or 0.0) * self._scale)
                    for layer in material.MaterialLayers or ()
                ]
            else:
                parts = (e for e in material.file.traverse(material) if e.is_a("IfcMaterial"))
                found = [Layer(name) for name in dict.fromkeys(map(_name, parts))]
            self._layers[material.id()] = tuple(found)
        return self._layers[material.id()]

    def _load_bearing(self, wall: entity_instance) -> bool | None:
        family = self.family(wall)
        sets = [getattr(r, "RelatingPropertyDefinition", None) for r in wall.IsDefinedBy]
        for properties in (*sets, *(family.HasPropertySets or () if family else ())):
            if isinstance(properties, entity_instance):
                if properties.id() not in self._bearing:
                    self._bearing[properties.id()] = _bearing_flag(properties)
                if (flag := self._bearing[properties.id()]) is not None:
                    return flag
        return None


def _related(model: ifcopenshell.file, relation: str, key: str) -> dict[int, entity_instance]:
    found = {}
    for link in model.by_type(relation):
        if target := getattr(link, key):
            found.update({element.id(): target for element in link.RelatedObjects or ()})
    return found


def _bearing_flag(properties: entity_instance) -> bool | None:
    if not properties.is_a("IfcPropertySet") or properties.Name != "Pset_WallCommon":
        return None
    for entry in properties.HasProperties or ():
        if entry.Name == "LoadBearing" and getattr(entry, "NominalValue", None):
            flag = entry.NominalValue.wrappedValue
            return flag if isinstance(flag, bool) else None
    return None


def _name(material: entity_instance | None) -> str:
    return (material.Name or "") if material else ""
