"""Runs the stages in order."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from bimseismic.analysis.results import Analysis
from bimseismic.designing.results import Design
from bimseismic.detailing.cage import Cage
from bimseismic.model.check import Check, Verdict, verdict
from bimseismic.model.project import Project
from bimseismic.model.text import Text


@dataclass(frozen=True, eq=False)
class Designed:
    """Everything that is known about a designed building: what the writers render."""

    project: Project
    analysis: Analysis
    design: Design
    cage: Cage
    timings: Mapping[str, float]

    @property
    def checks(self) -> tuple[Check, ...]:
        return (*self.analysis.checks, *self.design.checks, *self.cage.checks)

    @property
    def assumptions(self) -> tuple[Text, ...]:
        stages = (self.project.building.report, self.analysis, self.design, self.cage)
        return tuple(text for stage in stages for text in stage.assumptions)

    @property
    def status(self) -> Verdict:
        return verdict(self.checks)
