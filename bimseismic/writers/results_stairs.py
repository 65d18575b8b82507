"""A stair among the `members` of `results.json`."""

from __future__ import annotations

from typing import Any

from bimseismic.model.stairs import Stair
from bimseismic.model.units import MM_PER_M
from bimseismic.pipeline import Designed, Inspected


def stair_entry(outcome: Inspected, stair: Stair) -> dict[str, Any]:
    building, first = outcome.project.building, stair.flights[0]
    place = building.placement.to_source
    entry: dict[str, Any] = {
        "name": stair.name,
        "storey": stair.storey,
        "source_ids": stair.source_ids,
        "kind": "stair",
        "start": place(first.start, building.elevation(stair.storey)),
        "end": place(stair.flights[-1].end, building.elevation(stair.storey + 1)),
        "size": (first.width, first.waist),
        "risers": [flight.risers for flight in stair.flights],
        "concrete": outcome.project.settings.materials.concrete_class.name,
    }
    if isinstance(outcome, Designed):
        strips = [
            {
                "kind": strip.kind,
                "span": strip.span,
                "width": strip.width,
                "moment": bars.moment,
                "bottom": vars(bars.bottom),
                "top": vars(bars.top),
                "cross": {
                    "diameter": bars.cross.diameter,
                    "spacing": bars.cross.spacing / MM_PER_M,
                },
            }
            for strip, bars in zip(
                stair.strips, outcome.stairs.bars.get(stair.name, ()), strict=True
            )
        ]
        entry["reinforcement"] = {"strips": strips} if strips else None
    return entry
