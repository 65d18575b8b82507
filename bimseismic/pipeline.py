"""Runs the stages in order."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from bimseismic.analysis.block_gaps import Block, gap_checks
from bimseismic.analysis.hand import HandMethods, cross_check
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
from bimseismic.model.units import KPA_PER_MPA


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

    @cached_property
    def hand_methods(self) -> HandMethods:
        modulus = self.analysis.modulus * KPA_PER_MPA
        return cross_check(self.project.building, self.analysis, modulus)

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


def analyse_blocks(project: Project) -> list[Analysed]:
    """Each block on its own, and then the gaps between them."""
    analysed = [run_analysis(block) for block in project.blocks()]
    blocks = [
        Block(each.project.block_name, each.project.building, each.analysis) for each in analysed
    ]
    found = []
    for each, block in zip(analysed, blocks, strict=True):
        gaps = [
            check for other in blocks if other is not block for check in gap_checks(block, other)
        ]
        found.append(
            replace(each, analysis=replace(each.analysis, checks=(*each.analysis.checks, *gaps)))
        )
    return found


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
