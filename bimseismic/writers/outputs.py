"""Which files each command writes."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from bimseismic.model.timing import stopwatch
from bimseismic.pipeline import Analysed, Designed, Inspected
from bimseismic.writers.output_folder import MODEL, RESULTS, files_in, write_whole
from bimseismic.writers.results import results_of


def write_outputs(outcome: Inspected, folder: Path) -> list[Path]:
    elapsed = stopwatch()

    def write(empty: Path) -> None:
        if isinstance(outcome, Designed):
            _write_documents(outcome, empty)
        elif not isinstance(outcome, Analysed):
            from bimseismic.writers.model_file import model_text

            (empty / MODEL).write_text(model_text(outcome.project), encoding="utf-8", newline="\n")
        results = results_of(outcome)
        results["files"] = files_in(empty)
        results["timings"]["write"] = elapsed()
        (empty / RESULTS).write_text(
            _json(results), encoding="utf-8", errors="replace", newline="\n"
        )

    return write_whole(folder, write, [file.path for file in outcome.project.files])


def _write_documents(designed: Designed, folder: Path) -> None:
    # Imported here because the PDF and DXF libraries take a second to load.
    from bimseismic.writers.booklet import write_booklet
    from bimseismic.writers.drawings import write_drawings

    (folder / "drawings").mkdir()
    write_drawings(designed, folder / "drawings")
    write_booklet(designed, folder / "booklet.pdf")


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
