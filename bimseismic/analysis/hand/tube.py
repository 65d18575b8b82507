"""Shear lag: the axial forces along the flange of a framed tube."""

from __future__ import annotations

from itertools import pairwise

from bimseismic.analysis.hand.loaded import Loaded
from bimseismic.analysis.hand.results import ShearLag
from bimseismic.model.building import Building, Column

_FEWEST_STOREYS = 8
_FEWEST_COLUMNS = 5  # on each face
_WIDEST_BAY = 4.0  # m
_IN_LINE = 0.5  # m behind the outermost column


def _face(columns: list[Column], axis: int, side: int) -> list[Column]:
    """The outermost columns towards one side, in their order along that face."""
    edge = max(side * column.at[axis] for column in columns)
    face = (column for column in columns if side * column.at[axis] > edge - _IN_LINE)
    return sorted(face, key=lambda column: column.at[1 - axis])


def _is_tube_face(building: Building, face: list[Column], axis: int) -> bool:
    return len(face) >= _FEWEST_COLUMNS and all(
        other.at[1 - axis] - one.at[1 - axis] <= _WIDEST_BAY and building.beams_at[one.head]
        for one, other in pairwise(face)
    )


def shear_lag(loaded: Loaded) -> ShearLag | None:
    """None unless close columns and beams run along all four faces of a tall building."""
    building, storey, axis = loaded.building, loaded.storeys.start, loaded.direction
    columns = [column for column in building.columns if column.storey == storey]
    if not columns or len(loaded.storeys) < _FEWEST_STOREYS:
        return None
    if not all(
        _is_tube_face(building, _face(columns, a, side), a) for a in (0, 1) for side in (1, -1)
    ):
        return None
    flange = _face(columns, axis, 1)
    forces = tuple(float(loaded.end_forces(column.name)[0, 2]) for column in flange)
    stress = sum(forces) / sum(column.section.area for column in flange)
    return ShearLag(
        storey,
        tuple(column.name for column in flange),
        tuple(column.at[1 - axis] - flange[0].at[1 - axis] for column in flange),
        forces,
        tuple(stress * column.section.area for column in flange),
    )
