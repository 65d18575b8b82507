"""Runs the stages in order."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from bimseismic.analysis.results import Analysis
from bimseismic.analysis.run import analyse
from bimseismic.codes.editions import edition_named
from bimseismic.designing.results import Design
from bimseismic.designing.run import design_members
from bimseismic.detailing.cage import Cage
from bimseismic.detailing.run import detail
from bimseismic.model.check import Check, Verdict, verdict
from bimseismic.model.errors import working_on
from bimseismic.model.project import Project
from bimseismic.model.text import Text
from bimseismic.model.timing import stopwatch


@dataclass(frozen=True, eq=False)
class Inspected:
    """What is known of a building after a stage. Each stage adds to the one before."""

    project: Project
    timings: Mapping[str, float]

    @property
    def checks(self) -> tuple[Check, ...]:
        return ()

    @property
    def assumptions(self) -> tuple[Text, ...]:
        return self.project.building.report.assumptions

    @property
    def status(self) -> Verdict:
        return verdict(self.checks)


@dataclass(frozen=True, eq=False)
class Analysed(Inspected):
    analysis: Analysis

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.analysis.checks

    @property
    def assumptions(self) -> tuple[Text, ...]:
        return (*super().assumptions, *self.analysis.assumptions)


@dataclass(frozen=True, eq=False)
class Designed(Analysed):
    design: Design
    cage: Cage

    @property
    def checks(self) -> tuple[Check, ...]:
        return (*super().checks, *self.design.checks, *self.cage.checks)

    @property
    def assumptions(self) -> tuple[Text, ...]:
        return (*super().assumptions, *self.design.assumptions, *self.cage.assumptions)


def run_inspection(project: Project) -> Inspected:
    return Inspected(project, {"read": project.read_seconds})


def run_analysis(project: Project) -> Analysed:
    elapsed = stopwatch()
    with working_on(project.files[0].path):
        edition = edition_named(project.settings.project.code)(project.settings)
        analysis = analyse(project.building, edition)
    return Analysed(project, {"read": project.read_seconds, "analysis": elapsed()}, analysis)


def design_analysed(analysed: Analysed) -> Designed:
    elapsed = stopwatch()
    project, analysis = analysed.project, analysed.analysis
    settings = project.settings
    with working_on(project.files[0].path):
        rules = edition_named(settings.project.code)(settings).member_rules(analysis.basis)
        design = design_members(project.building, analysis, settings.materials, rules)
        cage = detail(project.building, design, settings.materials, rules)
    return Designed(project, {**analysed.timings, "design": elapsed()}, analysis, design, cage)


def run_design(project: Project) -> Designed:
    return design_analysed(run_analysis(project))
