"""The `explain` command."""

from __future__ import annotations

from pathlib import Path

from rich.console import Console

from bimseismic import api, pipeline
from bimseismic.cli.summary import printable
from bimseismic.inputs.project_file import parse_assignment
from bimseismic.model.check import Verdict, verdict
from bimseismic.model.errors import working_on
from bimseismic.model.text import Language
from bimseismic.writers.explanation import explanation, find_member
from bimseismic.writers.outputs import write_results_only

_STYLES = {"title": "bold", "pass": "green", "fail": "red", "not_checked": "yellow", "": ""}


def run_explain(
    path: Path, member: str, output: Path | None, assignments: list[str], language: Language
) -> Verdict:
    """The verdict is that of the member's own checks."""
    project = api.load(path, dict(map(parse_assignment, assignments)))
    blocks = [pipeline.design_analysed(block) for block in pipeline.analyse_blocks(project)]
    owners = {check.member: block for block in blocks for check in block.checks if check.member}
    with working_on(path):
        name = find_member(list(owners), member)
    if output:
        write_results_only(blocks, output)
    console = Console(markup=False, emoji=False, highlight=False)
    for line, kind in explanation(owners[name], name, language):
        console.print(printable(line), style=_STYLES[kind], soft_wrap=True)
    return verdict(check for check in owners[name].checks if check.member == name)
