"""The `members` of `results.json`, in the source's coordinates."""

from __future__ import annotations

from typing import Any

from bimseismic.analysis.bar_mesh import upright_axes
from bimseismic.designing.results import (
    BarGroup,
    Design,
    GoverningForces,
    Mesh,
    PlacedBar,
    Ties,
    WallBars,
)
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Beam, Building, Column, Slab, Wall
from bimseismic.model.geometry import Placement
from bimseismic.model.units import MM_PER_M
from bimseismic.pipeline import Analysed, Designed, Inspected
from bimseismic.writers.results_foundation import foundation_members
from bimseismic.writers.results_slabs import slab_reinforcement
from bimseismic.writers.results_stairs import stair_entry


def members_of(outcome: Inspected) -> list[dict[str, Any]]:
    building = outcome.project.building
    members = []
    for name, member in building.members.items():
        entry = {"name": name, "storey": member.storey, "source_ids": member.source_ids}
        entry |= _geometry(building, member)
        entry["concrete"] = (
            member.concrete or outcome.project.settings.materials.concrete_class
        ).name
        if isinstance(outcome, Analysed) and name in outcome.analysis.end_forces:
            entry["forces"] = {
                case: dict(
                    zip(("start", "end"), in_source_axes(building.placement, ends), strict=True)
                )
                for case, ends in outcome.analysis.end_forces[name].items()
            }
        if isinstance(outcome, Designed):
            entry["reinforcement"] = _reinforcement(outcome.design, name)
            if (slabs := outcome.design.slabs) and name in slabs.panels:
                entry["reinforcement"] = slab_reinforcement(
                    slabs.panels[name], building.placement.angle
                )
        members.append(entry)
    return (
        members
        + foundation_members(outcome)
        + [stair_entry(outcome, stair) for stair in building.stairs]
    )


def in_source_axes(placement: Placement, forces: Floats) -> Floats:
    """Forces and moments, without the round-off that stands for zero."""
    turned: Floats = forces.reshape(-1, 3) @ upright_axes(placement.angle)
    return turned.reshape(forces.shape).round(7)


def _geometry(building: Building, member: Column | Beam | Wall | Slab) -> dict[str, Any]:
    place, turn = building.placement.to_source, building.placement.angle
    foot, head = building.elevation(member.storey), building.elevation(member.storey + 1)
    if isinstance(member, Slab):
        rings = [[place(point)[:2] for point in ring] for ring in (member.outline, *member.holes)]
        return {
            "kind": "slab",
            "outline": rings[0],
            "holes": rings[1:],
            "thickness": member.thickness,
        }
    if isinstance(member, Beam):
        ends = {"start": place(member.start, head), "end": place(member.end, head)}
        return {"kind": "beam", **ends, "size": (member.width, member.depth)}
    middle = member.at if isinstance(member, Column) else member.middle
    upright = {
        "start": place(middle, foot),
        "end": place(middle, head),
        "angle": member.angle + turn,
    }
    if isinstance(member, Wall):
        plan = [place(point)[:2] for point in (member.start, member.end)]
        return {"kind": "wall", **upright, "size": (member.length, member.thickness), "plan": plan}
    return {"kind": "column", **upright, "size": member.section.size, "shape": member.section.shape}


def _reinforcement(design: Design, name: str) -> dict[str, Any] | None:
    if beam := design.beams.get(name):
        stirrups = beam.stirrups
        return {
            "top": beam.top_areas,
            "bottom": beam.bottom_areas,
            "stirrups": {
                "diameter": stirrups.diameter,
                "spacing_end": stirrups.spacing_end / MM_PER_M,
                "spacing_mid": stirrups.spacing_mid / MM_PER_M,
                "legs": stirrups.legs,
            },
        }
    if column := design.columns.get(name):
        return {
            "bars": _placed(column.bars),
            "ties": _ties(column.ties),
            "governing": _governing(column.governing),
            "links": [
                {"kind": link.kind, "bars": [(x / MM_PER_M, y / MM_PER_M) for x, y in link.points]}
                for link in column.links
            ],
            "bars_from": column.bars_from,
            "short_height": column.short / MM_PER_M or None,
        }
    if wall := design.walls.get(name):
        return {
            "bars": _placed(wall.bars),
            "end_zone": wall.end_zone / MM_PER_M,
            "end_bars": _group(wall.end_bars),
            "ties": _ties(wall.end_ties) if wall.end_ties else None,
            "vertical": _mesh(wall.vertical),
            "horizontal": _mesh(wall.horizontal),
            "governing": _governing(wall.governing),
            **_wall_parts(wall),
        }
    return None


def _wall_parts(wall: WallBars) -> dict[str, Any]:
    zones = [
        {
            "kind": zone.kind,
            "reach": (zone.first / MM_PER_M, zone.last / MM_PER_M),
            "bars": _group(zone.bars),
            "ties": _ties(zone.ties) if zone.ties else None,
        }
        for zone in wall.zones
    ]
    spandrels = [
        {
            "reach": (part.left / MM_PER_M, part.right / MM_PER_M),
            "heights": (part.low / MM_PER_M, part.high / MM_PER_M),
            "bars": _group(part.bars),
            "stirrups": _mesh(part.stirrups),
            "diagonals": _group(part.diagonals),
        }
        for part in wall.spandrels
    ]
    return {
        "section": wall.section,
        "zones": zones,
        "spandrels": spandrels,
        "critical": wall.critical,
        "critical_height": wall.critical_height / MM_PER_M,
        "design_moments": wall.design_moments,
        "design_shear": wall.design_shear,
        "soil": vars(wall.soil) if wall.soil else None,
    }


def _placed(bars: tuple[PlacedBar, ...]) -> list[tuple[float, float, int]]:
    return [(x / MM_PER_M, y / MM_PER_M, diameter) for x, y, diameter in bars]


def _group(bars: BarGroup) -> dict[str, int]:
    return {"count": bars.count, "diameter": bars.diameter}


def _mesh(mesh: Mesh) -> dict[str, float]:
    return {"diameter": mesh.diameter, "spacing": mesh.spacing / MM_PER_M}


def _ties(ties: Ties) -> dict[str, Any]:
    return {
        "diameter": ties.diameter,
        "spacing_end": ties.spacing_end / MM_PER_M,
        "spacing_mid": ties.spacing_mid / MM_PER_M,
        "legs": ties.legs,
    }


def _governing(forces: GoverningForces) -> dict[str, float]:
    return {"n": forces.n, "mx": forces.mx, "my": forces.my}
