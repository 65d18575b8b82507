"""What the architect's model says of the site, the building and its place on the map."""

from __future__ import annotations

import math
import re
from typing import Any

import ifcopenshell
import ifcopenshell.util.element as about
import ifcopenshell.util.unit as units

_PROPERTIES = {
    "IfcProject": {"project_type": ("Pset_ProjectCommon", "ProjectType")},
    "IfcBuilding": {
        "building_id": ("Pset_BuildingCommon", "BuildingID"),
        "permanent_id": ("Pset_BuildingCommon", "IsPermanentID"),
        "fire_class": ("Pset_BuildingCommon", "FireProtectionClass"),
        "gross_area": ("Pset_BuildingCommon", "GrossPlannedArea"),
        "net_area": ("Pset_BuildingCommon", "NetPlannedArea"),
        "address": ("Pset_Address", "AddressLines"),
        "postal_box": ("Pset_Address", "PostalBox"),
    },
    "IfcSite": {
        "site_area": ("Pset_SiteCommon", "TotalArea"),
        "land_title": ("Pset_LandRegistration", "LandTitleID"),
        "taks": ("TREpys_ParselOzellikSeti", "TAKS"),
        "kaks": ("TREpys_ParselOzellikSeti", "KAKS"),
        **{
            f"setback_{side}": ("TREpys_ParselOzellikSeti", f"Cekme{side}")
            for side in ("On", "Yan", "Arka")
        },
    },
}


def permit_data(model: ifcopenshell.file, scale: float) -> dict[str, object]:
    """By the keys of `[permit]`. The values are not yet checked."""
    found: dict[str, Any] = {}
    for kind, wanted in _PROPERTIES.items():
        for entity in model.by_type(kind)[:1]:
            sets = about.get_psets(entity)
            found |= {key: sets.get(own, {}).get(name) for key, (own, name) in wanted.items()}
    for project in model.by_type("IfcProject")[:1]:
        found["project_number"] = (
            project.Name if re.fullmatch(r"\d{6}", project.Name or "") else None
        )
    for site in model.by_type("IfcSite")[:1]:
        found["site_type"] = site.ObjectType
        found["site_elevation"] = site.RefElevation and site.RefElevation * scale
    setbacks = [found.pop(f"setback_{side}", None) for side in ("On", "Yan", "Arka")]
    if all(isinstance(each, int | float) for each in setbacks):
        found["setbacks"] = tuple(each * scale for each in setbacks)
    for key in ("gross_area", "net_area", "site_area"):
        if isinstance(found.get(key), int | float):
            found[key] *= units.calculate_unit_scale(model, "AREAUNIT")
    found = {k: ", ".join(map(str, v)) if isinstance(v, list) else v for k, v in found.items()}
    return {
        key: value
        for key, value in (found | _on_the_map(model, scale)).items()
        if value not in (None, "")
    }


def _on_the_map(model: ifcopenshell.file, scale: float) -> dict[str, object]:
    """Only a place in one of the TUREF zones serves."""
    for conversion in model.by_type("IfcMapConversion") if model.schema != "IFC2X3" else ():
        target = conversion.TargetCRS
        code = re.fullmatch(r"EPSG:(525[3-9])", getattr(target, "Name", None) or "")
        origin = (conversion.Eastings, conversion.Northings, conversion.OrthogonalHeight)
        if code and None not in origin:
            unit = getattr(target, "MapUnit", None)
            metres = scale
            if unit and unit.is_a("IfcSIUnit"):
                metres = units.get_prefix_multiplier(unit.Prefix)
            x, y = conversion.XAxisAbscissa, conversion.XAxisOrdinate
            return {
                "epsg": int(code[1]),
                "map_origin": tuple(value * metres for value in origin),
                "map_angle": math.degrees(math.atan2(y or 0.0, 1.0 if x is None else x)),
            }
    return {}
