"""Runs the stages in order."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from bimseismic.analysis.results import Analysis
from bimseismic.analysis.run import analyse
from bimseismic.codes.editions import edition_named
from bimseismic.designing.results import Design
from bimseismic.detailing.cage import Cage
from bimseismic.inputs.files import identified
from bimseismic.inputs.project_file import is_project_file, read_settings
from bimseismic.inputs.readers import read_survey
from bimseismic.model.check import Check, Verdict, verdict
from bimseismic.model.errors import InputError
from bimseismic.model.project import Project
from bimseismic.model.text import Text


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


@contextmanager
def _working_on(file: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.in_file(file) from None


def stopwatch() -> Callable[[], float]:
    start = time.perf_counter()
    return lambda: time.perf_counter() - start


def load_project(path: Path, overrides: Mapping[str, object]) -> Project:
    from bimseismic import framing

    elapsed = stopwatch()
    files = [identified(path)]
    with _working_on(path):
        settings = read_settings(path, overrides)
        wall_ratio = edition_named(settings.project.code).wall_ratio
        if settings.source is None:
            building = framing.frame_typed(settings, wall_ratio)
        else:
            model = path
            if is_project_file(path):
                model = path.parent / settings.source.file.replace("\\", "/")
                files.append(identified(model))
            with _working_on(model):
                building = framing.frame(read_survey(model, settings.source), wall_ratio)
    return Project(settings, building, tuple(files), elapsed())


def run_inspection(project: Project) -> Inspected:
    return Inspected(project, {"read": project.read_seconds})


def run_analysis(project: Project) -> Analysed:
    elapsed = stopwatch()
    with _working_on(project.files[0].path):
        edition = edition_named(project.settings.project.code)(project.settings)
        analysis = analyse(project.building, edition)
    return Analysed(project, {"read": project.read_seconds, "analysis": elapsed()}, analysis)


def design_analysed(analysed: Analysed) -> Designed:
    from bimseismic.designing.run import design_members
    from bimseismic.detailing.run import detail

    elapsed = stopwatch()
    project, analysis = analysed.project, analysed.analysis
    settings = project.settings
    with _working_on(project.files[0].path):
        rules = edition_named(settings.project.code)(settings).member_rules(analysis.basis)
        design = design_members(project.building, analysis, settings.materials, rules)
        cage = detail(project.building, design, settings.materials, rules)
    return Designed(project, {**analysed.timings, "design": elapsed()}, analysis, design, cage)


def run_design(project: Project) -> Designed:
    return design_analysed(run_analysis(project))
