"""model.toml: the user's settings and the connected structure, as a project file to edit."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from dataclasses import asdict

from bimseismic.model.building import AreaLoad, Beam, Building, Column, LineLoad, Member, Slab, Wall
from bimseismic.model.geometry import Placement
from bimseismic.model.project import Project
from bimseismic.model.settings import FORMAT
from bimseismic.model.stairs import Stair
from bimseismic.model.text import Text
from bimseismic.writers.model_foundation import foundation_table

Entry = dict[str, object]

_PLACES = 6
_HEADING = Text(
    "The structure as bimseismic connected it. Edit it, and use it as a project file.\n"
    "Units: m, kN, degrees. Beams, slabs and loads lie on the floor at the top of their storey.",
    "bimseismic'in kurduğu taşıyıcı sistem. Düzenleyip proje dosyası olarak kullanabilirsiniz.\n"
    "Birimler: m, kN, derece. Kiriş, döşeme ve yükler, ait oldukları katın tavanındadır.",
)
_ASSUMED = Text("Assumed when the structure was read:", "Model okunurken yapılan kabuller:")


def model_text(project: Project) -> str:
    """A file that needs no source model, and reads back to the same building.

    The overrides are not repeated: the members and loads hold what they did.
    """
    building, language = project.building, project.settings.project.language
    notes = [*_HEADING[language].splitlines(), "", _ASSUMED[language]]
    notes += [f"- {assumption[language]}" for assumption in building.report.assumptions]
    lines = [_comment(note) for note in notes]
    lines += ["", f"format = {FORMAT}"]
    lines += _array(
        "grid", [{"name": g.name, "start": g.start, "end": g.end} for g in building.grid]
    )
    tables = project.settings.model_dump(
        exclude_unset=True,
        exclude_none=True,
        exclude={"format", "source", "storeys", "grid", "placement", "overrides", "foundation"},
    )
    if building.placement != Placement():
        tables["placement"] = {
            "origin": building.placement.origin,
            "angle": building.placement.angle,
        }
    lines += _array("bars", list(tables.pop("bars", ())))
    for name, table in tables.items():
        if table:
            lines += ["", f"[{name}]", *_pairs(table, exact=True)]
    keys, lists = foundation_table(project)
    if any(keys.values()) or any(lists.values()) or keys["overhang"] is not None:
        lines += ["", "[foundation]", *_pairs(keys)]
        lines += [line for key, entries in lists.items() for line in _array(key, entries)]
    for index, storey in enumerate(building.storeys):
        lines += ["", "[[storeys]]", *_pairs({"name": storey.name, "height": storey.height})]
        for key, entries in _contents(building, index).items():
            lines += _array(key, entries)
    return "\n".join(lines) + "\n"


def _contents(building: Building, storey: int) -> dict[str, list[Entry]]:
    ground = building.line_loads if storey == 0 else ()
    return {
        "columns": [_column(m, building) for m in building.columns if m.storey == storey],
        "walls": [_wall(m) for m in building.walls if m.storey == storey],
        "beams": [_beam(m) for m in building.beams if m.storey == storey],
        "slabs": [_slab(m) for m in building.slabs if m.storey == storey],
        "stairs": [_stair(stair) for stair in building.stairs if stair.storey == storey],
        "ground_infill": [_line_load(load) for load in ground if load.storey < 0],
        "line_loads": [_line_load(load) for load in building.line_loads if load.storey == storey],
        "area_loads": [
            _area_load(load)
            for load in building.area_loads
            if load.storey == storey and not load.stair
        ],
    }


def _column(column: Column, building: Building) -> Entry:
    section = column.section
    sections: dict[str, Entry] = {
        "rectangle": {"size": section.size},
        "circle": {"diameter": section.size[0]},
        "polygon": {"outline": section.points},
    }
    return {
        "name": column.name,
        "at": column.at,
        **sections[section.shape],
        "angle": column.angle or None,
        "on_ground": (column.storey > 0 and building.joints[column.foot].fixed) or None,
        "free_height": column.free_height,
        "concrete": _concrete(column),
        "source_ids": column.source_ids,
    }


def _wall(wall: Wall) -> Entry:
    return {
        "name": wall.name,
        "start": wall.start,
        "end": wall.end,
        "thickness": wall.thickness,
        "openings": tuple(vars(opening) for opening in wall.openings),
        "on_ground": (wall.storey > 0 and wall.on_ground) or None,
        "concrete": _concrete(wall),
        "source_ids": wall.source_ids,
    }


def _beam(beam: Beam) -> Entry:
    return {
        "name": beam.name,
        "start": beam.start,
        "end": beam.end,
        "size": (beam.width, beam.depth),
        "concrete": _concrete(beam),
        "source_ids": beam.source_ids,
    }


def _slab(slab: Slab) -> Entry:
    return {
        "name": slab.name,
        "thickness": slab.thickness,
        "balcony": slab.balcony,
        "finishes": slab.finishes,
        "live": slab.live,
        "joists": asdict(slab.joists) if slab.joists else None,
        "outline": slab.outline,
        "holes": slab.holes,
        "concrete": _concrete(slab),
        "source_ids": slab.source_ids,
    }


def _stair(stair: Stair) -> Entry:
    keys = ("start", "end", "width", "risers", "waist")
    return {
        "name": stair.name,
        "flights": tuple({key: getattr(flight, key) for key in keys} for flight in stair.flights),
        "landings": tuple({"outline": e.outline, "thickness": e.thickness} for e in stair.landings),
        "source_ids": stair.source_ids,
    }


def _concrete(member: Member) -> str | None:
    return f"C{member.concrete.f_ck}" if member.concrete else None


def _line_load(load: LineLoad) -> Entry:
    return {
        "start": load.start,
        "end": load.end,
        "dead": load.dead,
        "shear_area": load.shear_area or None,
        "height": load.height,
        "openings": [vars(opening) for opening in load.openings],
        "source_ids": load.source_ids,
    }


def _area_load(load: AreaLoad) -> Entry:
    return {
        "kind": load.kind,
        "dead": load.dead,
        "outline": load.outline,
        "source_ids": load.source_ids,
    }


def _comment(words: str) -> str:
    """A name from the source may hold a line break, which would end the comment."""
    return "#" + "".join(c if c.isprintable() else " " for c in f" {words}").rstrip()


def _array(key: str, entries: list[Entry]) -> list[str]:
    return [f"{key} = [", *(f"  {_value(entry)}," for entry in entries), "]"] if entries else []


def _pairs(table: Mapping[str, object], exact: bool = False) -> Iterator[str]:
    for key, value in table.items():
        if value is not None and value != ():
            yield f"{key} = {_value(value, exact)}"


def _value(value: object, exact: bool = False) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(_pairs(value, exact)) + " }"
    if isinstance(value, tuple | list):
        return "[" + ", ".join(_value(item, exact) for item in value) + "]"
    if isinstance(value, float):
        return repr(float(value) if exact else round(float(value), _PLACES) + 0.0)
    if isinstance(value, str):
        # A JSON string is a TOML string, but for the delete character.
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return str(value).lower()
