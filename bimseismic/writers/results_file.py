"""Writes `results.json` with a line for each item of a list, so that two runs can be compared."""

from __future__ import annotations

import json
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from bimseismic.writers.output_folder import RESULTS, UNFINISHED, files_in


def write_results(results: Mapping[str, Any], folder: Path) -> None:
    begin_results(results, folder)
    end_results(results["timings"], folder)


def begin_results(results: Mapping[str, Any], folder: Path) -> None:
    """All but what is known only when the other files are there."""
    _append("{\n", {key: value for key, value in results.items() if key != "timings"}, "", folder)


def end_results(timings: Mapping[str, float], folder: Path) -> None:
    _append(",\n", {"timings": dict(timings), "files": files_in(folder)}, "\n}\n", folder)


def add_to_set(name: str, text: str, folder: Path) -> None:
    """The results list it, so that it leaves with them and never stands beside newer ones."""
    results = read_results(folder)
    results["files"] = sorted({*results["files"], name})
    with tempfile.TemporaryDirectory(prefix=UNFINISHED, dir=folder) as work:
        _append("{\n", results, "\n}\n", Path(work))
        Path(work, RESULTS).replace(folder / RESULTS)
    (folder / name).write_text(text, encoding="utf-8")


def read_results(folder: Path) -> dict[str, Any]:
    results: dict[str, Any] = json.loads((folder / RESULTS).read_text(encoding="utf-8"))
    return results


def _append(before: str, entries: Mapping[str, Any], after: str, folder: Path) -> None:
    mode = "a" if after else "w"
    with (folder / RESULTS).open(mode, encoding="utf-8", errors="replace", newline="\n") as file:
        file.write(before)
        file.writelines(_lines(entries))
        file.write(after)


def _lines(entries: Mapping[str, Any]) -> Iterator[str]:
    compact = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
    for index, (key, value) in enumerate(entries.items()):
        yield ",\n" * bool(index) + f" {compact(key)}: "
        if isinstance(value, list) and value:
            for place, item in enumerate(value):
                yield f"{',' if place else '['}\n  {compact(item)}"
            yield "\n ]"
        else:
            yield compact(value)
