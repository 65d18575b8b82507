"""The `members` of kind `foundation` in `results.json`, in the source's coordinates."""

from __future__ import annotations

from typing import Any

from bimseismic.designing.foundations.results import DesignedFooting, DesignedGroundBeam, Spaced
from bimseismic.model.footings import Footing, GroundBeam
from bimseismic.model.geometry import Placement, turned
from bimseismic.model.units import MM_PER_M
from bimseismic.pipeline import Designed, Inspected


def foundation_members(outcome: Inspected) -> list[dict[str, Any]]:
    """Those that were designed, or else the model's."""
    building, place = outcome.project.building, outcome.project.building.placement
    design = outcome.design.foundation if isinstance(outcome, Designed) else None
    entries = []
    for name, part in ((design.parts if design else None) or building.foundation.parts).items():
        concrete = part.concrete or outcome.project.settings.materials.concrete_class
        entry = {"name": name, "storey": 0, "source_ids": part.source_ids, "kind": "foundation"}
        entry |= _geometry(part, place) | {"concrete": concrete.name}
        if design and name in design.footings:
            entry |= _footing(design.footings[name], place)
        elif design and name in design.beams:
            entry |= _beam(design.beams[name])
        elif design:
            entry["reinforcement"] = None
        entries.append(entry)
    return entries


def _geometry(part: Footing | GroundBeam, place: Placement) -> dict[str, Any]:
    if isinstance(part, GroundBeam):
        start, end = (place.to_source(point, part.top) for point in (part.start, part.end))
        return {"type": "beam", "start": start, "end": end, "size": (part.width, part.depth)}
    rings = [[place.to_source(point)[:2] for point in ring] for ring in (part.outline, *part.holes)]
    return {
        "type": part.kind,
        "outline": rings[0],
        "holes": rings[1:],
        "thickness": part.thickness,
        "top": place.origin[2] + part.top,
    }


def _spaced(bars: Spaced) -> dict[str, float]:
    return {"diameter": bars.diameter, "spacing": bars.spacing / MM_PER_M}


def _footing(own: DesignedFooting, place: Placement) -> dict[str, Any]:
    layers: dict[str, Any] = {"angle": own.angle + place.angle}
    for layer in own.layers:
        extras = [
            {
                "diameter": patch.diameter,
                "outline": [
                    place.to_source(turned((patch.bounds[i], patch.bounds[j]), own.angle))[:2]
                    for i, j in ((0, 1), (2, 1), (2, 3), (0, 3))
                ],
            }
            for patch in layer.patches
        ]
        layers[f"{layer.face}_{'xy'[layer.axis]}"] = {**_spaced(layer.base), "extra": extras}
    soil = {"static": own.static_pressure, "seismic": own.seismic_pressure}
    return {
        "sized": own.sized,
        "carries": own.feet,
        "soil_pressure": soil | {"contact": own.least_contact} if own.layers else None,
        "reinforcement": layers if own.layers else None,
    }


def _beam(own: DesignedGroundBeam) -> dict[str, Any]:
    rows = {"top": own.top, "bottom": own.bottom, "web": own.web}
    bars = {key: {"count": count, "diameter": diameter} for key, (count, diameter) in rows.items()}
    return {"reinforcement": {**bars, "stirrups": _spaced(own.stirrups)}}
