"""The drawings: for each storey a column layout, a formwork plan and beam elevations."""

from __future__ import annotations

from pathlib import Path

from bimseismic.pipeline import Designed
from bimseismic.writers.drawings.dxf import write_dxf
from bimseismic.writers.drawings.sheets import sheets


def write_drawings(designed: Designed, folder: Path) -> list[Path]:
    """One DXF file a sheet, named so that the files sort in sheet order."""
    paths = []
    for stem, sheet in sheets(designed):
        paths.append(folder / f"{stem}.dxf")
        write_dxf(sheet, paths[-1])
    return paths
