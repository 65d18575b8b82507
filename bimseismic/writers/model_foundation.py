"""The `[foundation]` table of model.toml."""

from __future__ import annotations

from bimseismic.model.footings import Part
from bimseismic.model.project import Project

Entry = dict[str, object]


def _common(part: Part) -> Entry:
    concrete = f"C{part.concrete.f_ck}" if part.concrete else None
    return {"top": part.top or None, "concrete": concrete, "source_ids": part.source_ids}


def foundation_table(project: Project) -> tuple[Entry, dict[str, list[Entry]]]:
    """Its plain keys and its lists. What is None or empty is not written."""
    foundation, table = project.building.foundation, project.settings.foundation
    keys: Entry = {
        "piles": foundation.piles or None,
        "shared": foundation.shared or None,
        "thickness": table.thickness,
        "overhang": table.overhang,
    }
    footings: list[Entry] = [
        {key: getattr(own, key) for key in ("name", "kind", "thickness", "outline", "holes")}
        | _common(own)
        for own in foundation.footings
    ]
    beams: list[Entry] = [
        {"name": own.name, "start": own.start, "end": own.end, "size": (own.width, own.depth)}
        | _common(own)
        for own in foundation.beams
    ]
    return keys, {"footings": footings, "beams": beams}
