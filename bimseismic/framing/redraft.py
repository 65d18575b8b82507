"""Connects a building's own members again, as reading its model.toml would."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from bimseismic.framing.connect import connect
from bimseismic.framing.draft import (
    Draft,
    DraftColumn,
    DraftSlab,
    DraftStorey,
    Ledger,
    common,
    drafted_beam,
    source_ids,
)
from bimseismic.framing.stairs import with_stairs
from bimseismic.model.building import Building, Skipped, Wall
from bimseismic.model.text import Text

_SWALLOWED = Text(
    "It lies inside a member whose section was changed.",
    "Kesiti değiştirilen bir elemanın içinde kalıyor.",
)


def reconnected(building: Building, wall_ratio: float) -> Building:
    """With its report, and with what the new sections make of the members added to that."""
    ledger = Ledger()
    again = with_stairs(connect(_draft(building), wall_ratio, ledger), ledger)
    before, after = (set(source_ids(b.members.values())) for b in (building, again))
    report = building.report
    report = replace(
        report,
        skipped=(*report.skipped, *(Skipped(i, _SWALLOWED) for i in sorted(before - after))),
        assumptions=tuple(dict.fromkeys((*report.assumptions, *ledger.assumptions()))),
    )
    return replace(again, report=report)


def _draft(building: Building) -> Draft:
    storeys = [DraftStorey(storey.name, storey.height) for storey in building.storeys]
    for c in building.columns:
        fixed = building.joints[c.foot].fixed
        storeys[c.storey].columns.append(
            DraftColumn(
                **common(c),
                at=c.at,
                section=c.section,
                angle=c.angle,
                on_ground=fixed,
                free_height=c.free_height,
            )
        )
    for wall in building.walls:
        bare: Wall = replace(wall, below=(), foot=(), head=())
        storeys[wall.storey].walls.append(bare)
    for b in building.beams:
        storeys[b.storey].beams.append(drafted_beam(b))
    for s in building.slabs:
        loads: dict[str, Any] = {"balcony": s.balcony, "finishes": s.finishes, "live": s.live}
        loads["joists"] = s.joists
        storeys[s.storey].slabs.append(
            DraftSlab(**common(s), footprint=s.footprint, thickness=s.thickness, **loads)
        )
    lines, areas = list(building.line_loads), list(building.area_loads)
    return Draft(
        storeys, lines, areas, building.grid, building.placement, stairs=list(building.stairs)
    )
