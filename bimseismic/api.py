"""The Python interface. `bimseismic.__all__` lists what is public."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from bimseismic import pipeline
from bimseismic.loading import load_project
from bimseismic.model.check import Verdict
from bimseismic.model.project import Project
from bimseismic.writers.outputs import write_outputs
from bimseismic.writers.results import results_of


class Result:
    """What `analyze` or `design` found. A draft until an engineer signs it."""

    def __init__(self, outcome: pipeline.Inspected) -> None:
        self._outcome = outcome

    @property
    def status(self) -> Verdict:
        """`pass`, `fail`, or `incomplete` when nothing fails but something was not checked."""
        return self._outcome.status

    def to_dict(self) -> dict[str, Any]:
        """The content of `results.json`."""
        return results_of(self._outcome)

    def write(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write all of the outputs or none, and return their paths."""
        return write_outputs(self._outcome, Path(folder))

    def __repr__(self) -> str:
        return f"<bimseismic.Result {self._outcome.project.name!r}: {self.status}>"


def load(path: str | os.PathLike[str], settings: Mapping[str, object] | None = None) -> Project:
    """Read a project file or a model, and connect its structure.

    `settings` overrules keys of the project file, as in `{"site.ss": 1.0}`. Here and in the other
    functions, input that cannot be used raises `InputError`.
    """
    return load_project(Path(path), settings or {})


def analyze(project: Project) -> Result:
    """Loads, modes, forces, drifts and irregularities."""
    return Result(pipeline.run_analysis(project))


def design(project: Project) -> Result:
    """Analyse, then choose and check the reinforcement."""
    return Result(pipeline.run_design(project))
