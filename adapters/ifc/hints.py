"""What the file says about an element besides its shape."""

from __future__ import annotations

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


def kind(element: entity_instance) -> ShapeKind:
    found = next(kind for name, kind in CLASSES.items() if element.is_a(name))
    if found != "slab":
        return found
    whole = about.get_aggregate(element)
    if whole and whole.is_a("IfcStair"):
        return "stair"
    return _SLAB_TYPES.get(about.get_predefined_type(element), "slab")


def name(element: entity_instance) -> str:
    family = about.get_type(element)
    names = (element.Name, element.ObjectType, family.Name if family else None)
    return " ".join(dict.fromkeys(name for name in names if name))


def layers(element: entity_instance, scale: float) -> tuple[Layer, ...]:
    material = about.get_material(element, should_skip_usage=True)
    if material is None:
        whole = about.get_aggregate(element)
        return layers(whole, scale) if whole and whole.is_a("IfcElement") else ()
    if material.is_a("IfcMaterialLayerSet"):
        return tuple(
            Layer(_material_name(layer.Material), (layer.LayerThickness or 0.0) * scale)
            for layer in material.MaterialLayers or ()
        )
    names = (_material_name(part) for part in about.get_materials(element))
    return tuple(Layer(name) for name in dict.fromkeys(names))


def load_bearing(element: entity_instance) -> bool | None:
    if not element.is_a("IfcWall"):
        return None
    flag = about.get_pset(element, "Pset_WallCommon", "LoadBearing")
    return flag if isinstance(flag, bool) else None


def _material_name(material: entity_instance | None) -> str:
    return (material.Name or "") if material else ""
