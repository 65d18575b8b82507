"""Takes a command through its stages, showing which one is running."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from bimseismic import api, pipeline
from bimseismic.cli.summary import print_summary
from bimseismic.edition_runs import compare_blocks
from bimseismic.inputs.project_file import parse_assignment
from bimseismic.model.check import Verdict
from bimseismic.model.text import Language, Text
from bimseismic.writers.outputs import Outcome, write_outputs
from bimseismic.writers.second_process import second_process


def run_stages(
    command: str, path: Path, output: Path, assignments: list[str], codes: str, language: Language
) -> Verdict:
    console = Console(stderr=True)
    columns = (
        SpinnerColumn("line", finished_text="+"),
        TextColumn("{task.description}"),
        TimeElapsedColumn(),
    )
    progress = Progress(*columns, console=console, transient=True, disable=not console.is_terminal)
    with second_process(wanted=command == "design") as helper, progress:

        @contextmanager
        def stage(english: str, turkish: str) -> Iterator[None]:
            task = progress.add_task(Text(english, turkish)[language], total=1)
            yield
            progress.advance(task)

        with stage("Reading the structure", "Taşıyıcı sistem okunuyor"):
            project = api.load(path, dict(map(parse_assignment, assignments)))
            outcomes: Sequence[Outcome] = [pipeline.run_inspection(b) for b in project.blocks()]
        if command in ("analyze", "design"):
            with stage("Analysing", "Analiz yapılıyor"):
                outcomes = analysed = pipeline.analyse_blocks(project)
        if command == "design":
            with stage("Designing the members", "Donatı hesaplanıyor"):
                outcomes = [pipeline.design_analysed(block) for block in analysed]
        if command == "compare":
            with stage("Designing under each edition", "Her yönetmeliğe göre hesaplanıyor"):
                outcomes = compare_blocks(project, codes.split(","))
        with stage("Writing the outputs", "Çıktılar yazılıyor"):
            files = write_outputs(outcomes, output, helper)
    print_summary(outcomes, files, language)
    return api.Result(outcomes).status
