"""structure.ifc: the designed members with their results, and the bars."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path

from bimseismic.model.building import Beam, Column, Slab, Wall
from bimseismic.model.check import Check, verdict
from bimseismic.pipeline import Designed
from bimseismic.writers import notation
from bimseismic.writers.ifc.bars import add_bars
from bimseismic.writers.ifc.elements import add_elements
from bimseismic.writers.ifc.model import Model


def write_structure(designed: Designed, path: Path) -> None:
    project = designed.project
    model = Model(project, "IFC4")
    *_, building = model.spatial_tree(project.name)
    checks: dict[str | None, list[Check]] = defaultdict(list)
    for check in designed.checks:
        checks[check.member].append(check)
    masses: dict[str, float] = defaultdict(float)
    for bar in designed.cage.bars:
        masses[bar.member] += bar.mass
    _add_results(model, building, list(designed.checks), designed.cage.quantities.steel)
    storeys = {}
    for element in add_elements(model, designed, coded_names=False):
        part, storeys[element.part.name] = element.part, element.storey
        _add_results(model, element.reference, checks[part.name], masses[part.name])
        model.properties(
            element.reference, "Bimseismic_Source", {"SourceIds": " ".join(part.source_ids)}
        )
        if isinstance(part, Column | Beam | Wall | Slab):
            model.properties(
                element.reference, f"Pset_{type(part).__name__}Common", {"LoadBearing": True}
            )
    add_bars(model, designed, storeys)
    model.finish().write(path, notation.DRAFT.en)


def _add_results(model: Model, owner: str, checks: list[Check], steel: float) -> None:
    """The governing check is one that fails, or else the one that the forces press hardest."""
    made = [check for check in checks if check.ratio is not None]
    worst = max(
        made, key=lambda c: (c.status == "fail", bool(c.combination), c.ratio), default=None
    )

    def named(status: str) -> str:
        return ", ".join(dict.fromkeys(check.id for check in checks if check.status == status))

    model.properties(
        owner,
        "Bimseismic_Results",
        {
            "Status": verdict(checks) if checks else "incomplete",
            "Utilisation": ("RATIOMEASURE", round(worst.ratio or 0.0, 3) if worst else None),
            "GoverningCheck": worst.id if worst else None,
            "GoverningClause": worst.clause if worst else None,
            "GoverningCombination": worst.combination if worst else None,
            "FailedChecks": named("fail"),
            "NotChecked": named("not_checked"),
            "Reinforcement": ("MASSMEASURE", round(steel, 1)),
        },
    )
