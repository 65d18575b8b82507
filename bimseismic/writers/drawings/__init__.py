"""The drawings: for each storey a column layout, a formwork plan and beam elevations."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bimseismic.pipeline import Designed
from bimseismic.writers.drawings.dxf import write_dxf
from bimseismic.writers.drawings.sheets import sheets


def write_drawings(designed: Designed, folder: Path) -> list[Path]:
    """One DXF file a sheet, named so that the files sort in sheet order."""
    paths = []
    with _collector_paused():
        for stem, sheet in sheets(designed):
            paths.append(folder / f"{stem}.dxf")
            write_dxf(sheet, paths[-1])
            gc.collect(0)
    return paths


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
