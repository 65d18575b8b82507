"""Which files each command writes.

The PDF, DXF and picture writers are imported late, because their libraries take a second to load.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from concurrent.futures import Executor
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from bimseismic.comparing import Compared
from bimseismic.model.check import Check
from bimseismic.model.timing import stopwatch
from bimseismic.pipeline import Analysed, Designed, Inspected
from bimseismic.writers import permit
from bimseismic.writers.model_file import model_text
from bimseismic.writers.output_folder import MODEL, RESULTS, files_in, write_whole
from bimseismic.writers.results import results_of, results_of_blocks
from bimseismic.writers.results_editions import results_of_editions
from bimseismic.writers.second_process import shared_out

Outcome = Inspected | Compared  # of one block


def runs_of(outcome: Outcome) -> list[Inspected]:
    """One for each edition."""
    return list(outcome.designs.values()) if isinstance(outcome, Compared) else [outcome]


def checks_of(outcome: Outcome) -> list[Check]:
    return [check for run in runs_of(outcome) for check in run.checks]


def results_of_model(outcomes: Sequence[Outcome]) -> dict[str, Any]:
    return _on_top({name: _results(outcome) for name, outcome in _by_folder(outcomes).items()})


def write_outputs(
    outcomes: Sequence[Outcome], folder: Path, helper: Executor | None = None
) -> list[Path]:
    """Each of several blocks gets a folder with a whole set."""

    def write(empty: Path) -> None:
        blocks = {
            name: _write_set(own, empty / name, helper)
            for name, own in _by_folder(outcomes).items()
        }
        if len(blocks) > 1:
            _write_results(_on_top(blocks), empty)

    return write_whole(folder, write, [file.path for file in runs_of(outcomes[0])[0].project.files])


def write_results_only(outcomes: Sequence[Outcome], folder: Path) -> None:
    """Beside a whole set of the same results nothing is written, so that the set stays."""
    results = results_of_model(outcomes)
    with suppress(OSError, ValueError, KeyError, TypeError):
        there = json.loads((folder / RESULTS).read_text(encoding="utf-8"))
        if there["checks"] == json.loads(_json(results))["checks"]:
            return
    inputs = [file.path for file in runs_of(outcomes[0])[0].project.files]
    write_whole(folder, lambda empty: _write_results(results, empty), inputs)


def _by_folder(outcomes: Sequence[Outcome]) -> dict[str, Outcome]:
    return {f"block-{n}" if len(outcomes) > 1 else ".": own for n, own in enumerate(outcomes, 1)}


def _on_top(blocks: dict[str, dict[str, Any]]) -> dict[str, Any]:
    return blocks["."] if len(blocks) == 1 else results_of_blocks(blocks)


def _results(outcome: Outcome) -> dict[str, Any]:
    return results_of_editions(outcome) if isinstance(outcome, Compared) else results_of(outcome)


def _write_set(outcome: Outcome, folder: Path, helper: Executor | None) -> dict[str, Any]:
    elapsed = stopwatch()
    folder.mkdir(exist_ok=True)
    if isinstance(outcome, Compared):
        from bimseismic.writers.comparison import write_comparison

        write_comparison(outcome, folder / "comparison.pdf")
    elif isinstance(outcome, Designed):
        _write_design(outcome, folder, helper)
    elif not isinstance(outcome, Analysed):
        from bimseismic.writers.overlay import write_overlays

        write_overlays(outcome.project, folder / "overlays")
        (folder / MODEL).write_text(model_text(outcome.project), encoding="utf-8", newline="\n")
    results = _results(outcome)
    results["timings"]["write"] = elapsed()
    _write_results(results, folder)
    return results


def _write_design(designed: Designed, folder: Path, helper: Executor | None) -> None:
    from bimseismic.writers import documents
    from bimseismic.writers.drawings.files import write_sheets
    from bimseismic.writers.drawings.sheets import sheets

    (folder / permit.FOLDER).mkdir()
    with shared_out(designed, helper) as hand_over:
        hand_over(partial(documents.models, folder=folder))
        laid_out = sheets(designed)
        hand_over(partial(documents.booklet, folder=folder, sheet_list=[s.row for s in laid_out]))
        hand_over(partial(documents.schedule, folder=folder))
        write_sheets(designed, laid_out, folder)


def _write_results(results: dict[str, Any], folder: Path) -> None:
    text = _json(results | {"files": files_in(folder)})
    (folder / RESULTS).write_text(text, encoding="utf-8", errors="replace", newline="\n")


def _json(results: dict[str, Any]) -> str:
    """One line for each item of a list, so that two runs can be compared line by line."""

    def compact(value: object) -> str:
        return json.dumps(value, ensure_ascii=False, allow_nan=False)

    def entry(value: object) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"  {compact(item)}" for item in value) + "\n ]"
        return compact(value)

    return (
        "{\n"
        + ",\n".join(f" {compact(key)}: {entry(item)}" for key, item in results.items())
        + "\n}\n"
    )
