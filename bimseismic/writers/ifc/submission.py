"""The permit's model: IFC 4.3 without bars, with the names and properties of the regulation."""

from __future__ import annotations

import math
from pathlib import Path

import shapely
from shapely.geometry.base import BaseGeometry

from bimseismic.model.building import Beam, Column, Slab, Wall
from bimseismic.model.footings import Footing
from bimseismic.model.permit import Permit
from bimseismic.model.stairs import Stair
from bimseismic.pipeline import Designed
from bimseismic.writers import notation
from bimseismic.writers.ifc.elements import Part, add_elements
from bimseismic.writers.ifc.model import Model, Value
from bimseismic.writers.ifc.step import real, several, text
from bimseismic.writers.permit import permit_of

_FIRST_ZONE = (5253, 27)  # TUREF's zones are 3° apart
_AT_THE_FACADE = 0.35  # m


def write_submission(designed: Designed, path: Path) -> None:
    permit, model = permit_of(designed.project), Model(designed.project, "IFC4X3_ADD2")
    project, site, building = model.spatial_tree(
        permit.project_number or "000000", permit.site_type, permit.site_elevation
    )
    model.properties(project, "Pset_ProjectCommon", {"ProjectType": permit.project_type})
    model.properties(building, "Bimseismic_Results", {"Status": designed.status})
    floors = [
        shapely.union_all([s.footprint for s in model.building.slabs if s.storey == storey])
        for storey in range(len(model.building.storeys))
    ]
    _describe_site(model, site, permit)
    basements = notation.basements(model.building, designed.analysis.basis.basement_storeys)
    _describe_building(model, building, permit, floors, basements)
    _place_on_the_map(model, permit)
    _add_author(model, permit)
    facades = [_filled(floor).boundary for floor in floors]
    for element in add_elements(model, designed, coded_names=True):
        if found := _common(element.part, permit, floors, facades):
            model.properties(element.reference, *found)
    model.finish().write(path, notation.DRAFT.en)


def _filled(floor: BaseGeometry) -> BaseGeometry:
    parts = shapely.get_parts(shapely.buffer(floor, 1e-3))
    return shapely.MultiPolygon([shapely.Polygon(part.exterior) for part in parts if part.area])


def _common(
    part: Part, permit: Permit, floors: list[BaseGeometry], facades: list[BaseGeometry]
) -> tuple[str, dict[str, Value]] | None:
    own: dict[str, Value] = {"FireRating": permit.fire_rating, "LoadBearing": True}
    if isinstance(part, Stair):
        return "Pset_StairCommon", {"FireRating": permit.fire_rating, "FireExit": permit.fire_exit}
    if isinstance(part, Footing) and part.kind == "raft":
        return "Pset_SlabCommon", own | {"IsExternal": True}
    if isinstance(part, Wall):
        middle = shapely.Point(part.middle)
        own["IsExternal"] = bool(shapely.dwithin(facades[part.storey], middle, _AT_THE_FACADE))
    elif isinstance(part, Slab):
        inside = part.footprint.representative_point()
        own["IsExternal"] = (
            part.balcony or not shapely.intersects(floors[part.storey + 1 :], inside).any()
        )
    return (
        (f"Pset_{type(part).__name__}Common", own)
        if isinstance(part, Column | Beam | Wall | Slab)
        else None
    )


def _address(model: Model, permit: Permit) -> dict[str, Value]:
    info = model.project.settings.project
    return {"AddressLines": permit.address, "Town": info.province, "Region": info.district}


def _describe_site(model: Model, site: str, permit: Permit) -> None:
    taks, kaks = (("POSITIVERATIOMEASURE", ratio) for ratio in (permit.taks, permit.kaks))
    model.properties(
        site,
        "Pset_SiteCommon",
        {
            "FloorAreaRatio": kaks,
            "SiteCoverageRatio": taks,
            "TotalArea": ("AREAMEASURE", permit.site_area),
        },
    )
    model.properties(site, "Pset_Address", _address(model, permit))
    registered = {"LandID": model.project.settings.project.parcel, "LandTitleID": permit.land_title}
    model.properties(site, "Pset_LandRegistration", registered)
    setbacks = zip(("CekmeOn", "CekmeYan", "CekmeArka"), permit.setbacks or (), strict=False)
    plot: dict[str, Value] = {key: ("LENGTHMEASURE", length) for key, length in setbacks}
    model.properties(site, "TREpys_ParselOzellikSeti", plot | {"TAKS": taks, "KAKS": kaks})


def _describe_building(
    model: Model, reference: str, permit: Permit, floors: list[BaseGeometry], basements: int
) -> None:
    """A storey's net area is that of its ceiling, less its columns and concrete walls."""
    building = model.building
    model.properties(
        reference,
        "Pset_BuildingCommon",
        {
            "BuildingID": permit.building_id,
            "IsPermanentID": permit.permanent_id,
            "ConstructionMethod": "Yerinde dökme betonarme",
            "FireProtectionClass": permit.fire_class,
            "OccupancyType": notation.USES[model.project.settings.building.use].tr,
            "GrossPlannedArea": ("AREAMEASURE", permit.gross_area),
            "NetPlannedArea": ("AREAMEASURE", permit.net_area),
            "NumberOfStoreys": len(building.storeys),
        },
    )
    model.properties(
        reference, "Pset_Address", _address(model, permit) | {"PostalBox": permit.postal_box}
    )
    net = []
    for index, storey in enumerate(model.storeys):
        uprights = [m.footprint for m in building.columns if m.storey == index]
        uprights += [m.footprint for m in building.walls if m.storey == index]
        net.append(shapely.difference(floors[index], shapely.union_all(uprights)).area)
        model.quantities(
            storey, "Qto_BuildingStoreyBaseQuantities", {"NetFloorArea": ("AREA", net[-1])}
        )
        level = ("LENGTHMEASURE", building.elevation(index) - building.elevation(basements))
        model.properties(storey, "Pset_BuildingStoreyCommon", {"ElevationOfSSLRelative": level})
    gross = [shapely.area(_filled(floor)) for floor in floors]
    height = ("LENGTH", building.height - building.elevation(basements))
    model.quantities(
        reference,
        "Qto_BuildingBaseQuantities",
        {
            "Height": height,
            "EavesHeight": height,
            "FootPrintArea": ("AREA", gross[max(basements - 1, 0)]),
            "GrossFloorArea": ("AREA", sum(gross)),
            "NetFloorArea": ("AREA", sum(net)),
        },
    )


def _place_on_the_map(model: Model, permit: Permit) -> None:
    if permit.epsg is None or permit.map_origin is None:
        return
    zone, angle = (
        _FIRST_ZONE[1] + 3 * (permit.epsg - _FIRST_ZONE[0]),
        math.radians(permit.map_angle or 0),
    )
    system = model.file.add(
        "IFCPROJECTEDCRS", f"'EPSG:{permit.epsg}'", f"'TUREF / TM{zone}'", "'ITRF96'", "'TUDKA99'",
        "'Transverse Mercator'", f"'{zone}'", model.units[0],
    )  # fmt: skip
    numbers = (*permit.map_origin, math.cos(angle), math.sin(angle), 1.0)
    model.file.add("IFCMAPCONVERSION", model.context, system, *map(real, numbers))


def _add_author(model: Model, permit: Permit) -> None:
    file, info = model.file, model.project.settings.project
    if not info.engineer.strip() and not permit.organisation:
        return
    roles = several(
        [file.add("IFCACTORROLE", ".STRUCTURALENGINEER.", "$", text("Statik proje müellifi"))]
    )
    both = []
    if names := info.engineer.split():
        given, family = text(" ".join(names[:-1])), text(names[-1])
        both.append(
            file.add(
                "IFCPERSON", text(info.chamber_number), family, given, "$", "$", "$", roles, "$"
            )
        )
    if permit.organisation:
        address = "$"
        if permit.organisation_address:
            lines = several([text(permit.organisation_address)])
            address = several(
                [file.add("IFCPOSTALADDRESS", ".OFFICE.", "$", "$", "$", lines, *"$$$$$")]
            )
        both.append(
            file.add(
                "IFCORGANIZATION",
                text(permit.tax_number),
                text(permit.organisation),
                "$",
                roles,
                address,
            )
        )
    if len(both) == 2:
        file.add("IFCPERSONANDORGANIZATION", *both, roles)
