"""The drawings: for each storey a column layout, a formwork plan and beam elevations."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from bimseismic.pipeline import Designed
from bimseismic.writers.drawings.canvas import Sheet
from bimseismic.writers.drawings.dxf import write_dxf
from bimseismic.writers.drawings.sheets import sheets


def drawing_jobs(designed: Designed, folder: Path) -> Iterator[partial[Path]]:
    """Each writes one sheet's DXF file, named so that the files sort in sheet order."""
    with _collector_paused():
        for stem, sheet in sheets(designed):
            yield partial(_write, sheet, folder / f"{stem}.dxf")


def _write(sheet: Sheet, path: Path) -> Path:
    with _collector_paused():
        write_dxf(sheet, path)
        gc.collect(0)
    return path


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Collecting once a sheet, and not all the time, saves about a tenth of the time."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
