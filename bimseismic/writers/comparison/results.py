"""The `comparison` entry of results.json. Changes are in per cent of the baseline."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

from bimseismic.analysis.results import DirectionResult
from bimseismic.comparing import Compared, ComparedMember, Shortfall, change, mean_steel_changes
from bimseismic.pipeline import Designed


def comparison_results(compared: Compared) -> dict[str, Any]:
    """To be merged into results.json."""
    return {
        "comparison": {
            "baseline": compared.baseline,
            "status": {code: designed.status for code, designed in compared.designs.items()},
            "steel": {code: d.cage.quantities.steel for code, d in compared.designs.items()},
            "changes": {code: _changes(compared, code) for code in compared.shortfalls},
            "members": [_member(member) for member in compared.members],
            "insufficient": {
                code: [_shortfall(each) for each in found]
                for code, found in compared.shortfalls.items()
            },
            "unmatched": {code: compared.unmatched(code) for code in compared.shortfalls},
        }
    }


def weight(designed: Designed) -> float:
    return sum(mass.weight for mass in designed.analysis.masses)


def _direction(old: DirectionResult, new: DirectionResult) -> dict[str, Any]:
    return {
        "period": change(old.period, new.period),
        "base_shear": change(old.base_shear, new.base_shear),
        "storey_forces": list(map(change, old.storey_forces, new.storey_forces)),
        "drifts": list(map(change, old.drifts, new.drifts)),
    }


def _changes(compared: Compared, code: str) -> dict[str, Any]:
    old, new = compared.designs[compared.baseline], compared.designs[code]
    x, y = map(_direction, old.analysis.directions, new.analysis.directions)
    return {
        "x": x,
        "y": y,
        "weight": change(weight(old), weight(new)),
        "steel": change(old.cage.quantities.steel, new.cage.quantities.steel),
        "mean_steel": [
            {"kind": kind, "storey": storey, "change": mean}
            for (kind, storey), mean in mean_steel_changes(compared.members, code).items()
        ],
    }


def _member(member: ComparedMember) -> dict[str, Any]:
    return {
        "name": member.name,
        "kind": member.kind,
        "storey": member.storey,
        "editions": {
            code: {
                "name": own.name,
                "governing": asdict(own.governing) if own.governing else None,
                "fails": own.fails,
                **own.values,
                "change": {key: member.change(code, key) for key in own.values},
            }
            for code, own in member.figures.items()
        },
    }


def _shortfall(shortfall: Shortfall) -> dict[str, Any]:
    check = shortfall.check
    return {
        "member": shortfall.member,
        "cause": shortfall.cause,
        "id": check.id,
        "clause": check.clause,
        "combination": check.combination,
        "ratio": check.ratio,
    }
