"""A slab's `reinforcement` in `results.json`."""

from __future__ import annotations

from typing import Any

from bimseismic.designing.results import Mesh
from bimseismic.designing.slabs.results import PanelBars
from bimseismic.model.units import MM_PER_M


def _mesh(mesh: Mesh | None) -> dict[str, float] | None:
    return {"diameter": mesh.diameter, "spacing": mesh.spacing / MM_PER_M} if mesh else None


def _pair(meshes: tuple[Mesh | None, Mesh | None] | None) -> dict[str, Any] | None:
    return {"x": _mesh(meshes[0]), "y": _mesh(meshes[1])} if meshes else None


def slab_reinforcement(bars: PanelBars, turn: float) -> dict[str, Any]:
    """`turn` is from the source's x axis to the building's."""
    entry: dict[str, Any] = {
        "type": bars.panel.kind,
        "angle": bars.panel.angle + turn,
        "moments": {
            "bottom": [round(moment, 3) for moment in bars.sagging],
            "top": [round(moment, 3) for moment in bars.hogging],
        },
    }
    if ribs := bars.ribs:
        groups = {"bottom": ribs.bottom, "top": ribs.top}
        own = {face: {"count": g.count, "diameter": g.diameter} for face, g in groups.items()}
        return entry | {
            "topping": _pair(bars.bottom),
            "ribs": own | {"stirrups": _mesh(ribs.stirrups)},
        }
    return entry | {
        "bottom": _pair(bars.bottom),
        "top": _pair(bars.top),
        "supports": _pair(bars.supports),
    }
