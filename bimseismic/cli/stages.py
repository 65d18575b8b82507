"""Takes a command through its stages, showing which one is running."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from bimseismic import pipeline
from bimseismic.cli.summary import print_summary
from bimseismic.inputs.project_file import parse_assignment
from bimseismic.loading import load_project
from bimseismic.model.check import Verdict
from bimseismic.model.text import Language, Text
from bimseismic.writers.outputs import write_outputs


def run_stages(
    command: str, path: Path, output: Path, assignments: list[str], language: Language
) -> Verdict:
    console = Console(stderr=True)
    columns = (
        SpinnerColumn("line", finished_text="+"),
        TextColumn("{task.description}"),
        TimeElapsedColumn(),
    )
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as progress:

        @contextmanager
        def stage(english: str, turkish: str) -> Iterator[None]:
            task = progress.add_task(Text(english, turkish)[language], total=1)
            yield
            progress.advance(task)

        with stage("Reading the structure", "Taşıyıcı sistem okunuyor"):
            project = load_project(path, dict(map(parse_assignment, assignments)))
            outcome = pipeline.run_inspection(project)
        if command != "inspect":
            with stage("Analysing", "Analiz yapılıyor"):
                outcome = analysed = pipeline.run_analysis(project)
        if command == "design":
            with stage("Designing the members", "Donatı hesaplanıyor"):
                outcome = pipeline.design_analysed(analysed)
        with stage("Writing the outputs", "Çıktılar yazılıyor"):
            files = write_outputs(outcome, output)
    print_summary(outcome, files, language)
    return outcome.status
