"""What both IFC files have: units, the spatial tree, the grid, and the relations of elements."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence

from bimseismic.model.geometry import turned
from bimseismic.model.project import Project
from bimseismic.writers import notation
from bimseismic.writers.ifc.step import StepFile, real, several, text

# A property is text, a truth value, a whole number, or a number with its IFC type.
Value = str | bool | int | tuple[str, float | None] | None
_UNITS = (
    (".LENGTHUNIT.", "$", ".METRE."),
    (".AREAUNIT.", "$", ".SQUARE_METRE."),
    (".VOLUMEUNIT.", "$", ".CUBIC_METRE."),
    (".MASSUNIT.", ".KILO.", ".GRAM."),
    (".PLANEANGLEUNIT.", "$", ".RADIAN."),
)


class Model:
    def __init__(self, project: Project, schema: str) -> None:
        self.project, self.building = project, project.building
        self.file = file = StepFile(schema, f"bimseismic {project.name}")
        self.units = [file.once("IFCSIUNIT", "*", *unit) for unit in _UNITS]
        self.context = file.add(
            "IFCGEOMETRICREPRESENTATIONCONTEXT", "$", "'Model'", "3", "1.E-05", file.axes(), "$"
        )
        self.body = file.add(
            "IFCGEOMETRICREPRESENTATIONSUBCONTEXT", "'Body'", "'Model'", "*", "*", "*", "*",
            self.context, "$", ".MODEL_VIEW.", "$",
        )  # fmt: skip
        self._site_place = self.place("$")
        placement = self.building.placement
        along = (*turned((1, 0), placement.angle), 0)
        self._building_place = self.place(self._site_place, placement.origin, (0, 0, 1), along)
        self.storey_places = [
            self.place(self._building_place, (0, 0, self.building.elevation(storey)))
            for storey in range(len(self.building.storeys))
        ]
        self.storeys: list[str] = []
        self._contained: dict[int, list[str]] = defaultdict(list)
        self._related: dict[tuple[str, str], list[str]] = defaultdict(list)
        self._sets: dict[tuple[str, ...], str] = {}

    def place(self, parent: str, at: Sequence[float] = (0, 0, 0), *z_and_x: Sequence[float]) -> str:
        return self.file.add("IFCLOCALPLACEMENT", parent, self.file.axes(at, *z_and_x))

    def shape(self, kind: str, items: Sequence[str]) -> str:
        body = self.file.add(
            "IFCSHAPEREPRESENTATION", self.body, "'Body'", f"'{kind}'", several(items)
        )
        return self.file.add("IFCPRODUCTDEFINITIONSHAPE", "$", "$", several([body]))

    def contain(self, element: str, storey: int, material: str) -> None:
        self._contained[storey].append(element)
        made_of = self.file.once("IFCMATERIAL", text(material), "$", "$")
        self._related["IFCRELASSOCIATESMATERIAL", made_of].append(element)

    def properties(self, owner: str, name: str, values: Mapping[str, Value]) -> None:
        """What is missing is left out."""
        made = [
            self.file.once("IFCPROPERTYSINGLEVALUE", text(key), "$", written, "$")
            for key, value in values.items()
            if (written := _written(value))
        ]
        self._define(owner, "IFCPROPERTYSET", name, made)

    def quantities(self, owner: str, name: str, values: Mapping[str, tuple[str, float]]) -> None:
        """Each value with its kind: LENGTH, AREA, VOLUME, WEIGHT or COUNT."""
        made = [
            self.file.once(f"IFCQUANTITY{kind}", f"'{key}'", "$", "$", real(value), "$")
            for key, (kind, value) in values.items()
        ]
        self._define(owner, "IFCELEMENTQUANTITY", name, made)

    def _define(self, owner: str, kind: str, name: str, items: list[str]) -> None:
        key = (name, *items)
        if items and key not in self._sets:
            blanks = ["$"] * (1 + (kind == "IFCELEMENTQUANTITY"))
            self._sets[key] = self.file.rooted(
                kind, f"{owner} {name}", f"'{name}'", *blanks, several(items)
            )
        if items:
            self._related["IFCRELDEFINESBYPROPERTIES", self._sets[key]].append(owner)

    def spatial_tree(
        self, name: str, site_type: str | None = None, site_elevation: float | None = None
    ) -> tuple[str, str, str]:
        """The project, the site and the building. The storeys are in `storeys` afterwards."""
        file, info, title = self.file, self.project.settings.project, text(self.project.name)
        units = file.add("IFCUNITASSIGNMENT", several(self.units))
        draft = text(notation.DRAFT[info.language])
        project = file.rooted(
            "IFCPROJECT", "", text(name), draft, "$", title, "$", several([self.context]), units
        )
        plot = " / ".join(filter(None, (info.block, info.parcel)))
        where = " ".join(filter(None, (info.province, info.district, info.neighbourhood, plot)))
        site = file.rooted(
            "IFCSITE", "", text(plot or "Saha"), "$", text(site_type), self._site_place, "$",
            text(where), ".ELEMENT.", "$", "$", real(site_elevation), "$", "$",
        )  # fmt: skip
        building = file.rooted(
            "IFCBUILDING",
            "",
            title,
            "$",
            "$",
            self._building_place,
            "$",
            title,
            ".ELEMENT.",
            "$",
            "$",
            "$",
        )
        base = self.building.placement.origin[2]
        self.storeys = [
            file.rooted(
                "IFCBUILDINGSTOREY", str(index), text(storey.name), "$", "$", self.storey_places[index],
                "$", "$", ".ELEMENT.", real(base + self.building.elevation(index)),
            )
            for index, storey in enumerate(self.building.storeys)
        ]  # fmt: skip
        for whole, parts in ((project, [site]), (site, [building]), (building, self.storeys)):
            file.rooted("IFCRELAGGREGATES", whole, "$", "$", whole, several(parts))
        self._add_grid()
        return project, site, building

    def _add_grid(self) -> None:
        axes: tuple[list[str], list[str]] = ([], [])
        lines = self.building.grid
        along_x = [abs(line.direction[0]) > abs(line.direction[1]) for line in lines]
        if len(set(along_x)) < 2:
            return
        for line, way in zip(lines, along_x, strict=True):
            curve = self.file.polyline([line.start, line.end])
            axes[way].append(self.file.add("IFCGRIDAXIS", text(line.name), curve, ".T."))
        place = self.place(self.storey_places[0])
        self._contained[0].append(
            self.file.rooted(
                "IFCGRID", "", "'ST-AKS'", "$", "$", place, "$", *map(several, axes), "$", "$"
            )
        )

    def finish(self) -> StepFile:
        for storey, elements in self._contained.items():
            holder = self.storeys[storey]
            self.file.rooted(
                "IFCRELCONTAINEDINSPATIALSTRUCTURE", holder, "$", "$", several(elements), holder
            )
        for (kind, one), many in self._related.items():
            self.file.rooted(kind, one, "$", "$", several(many), one)
        return self.file


def _written(value: Value) -> str:
    if isinstance(value, bool):
        return f"IFCBOOLEAN(.{'T' if value else 'F'}.)"
    if isinstance(value, int):
        return f"IFCINTEGER({value})"
    if isinstance(value, tuple):
        return "" if value[1] is None else f"IFC{value[0]}({real(value[1])})"
    return f"IFCLABEL({text(value)})" if value else ""
