"""What a reader saw in a file: shapes with hints, not yet a structure. Units are m and kN."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from shapely import Polygon

from bimseismic.model.building import GridLine, Skipped
from bimseismic.model.text import Text

ShapeKind = Literal["column", "beam", "wall", "slab", "roof", "stair", "footing"]


@dataclass(frozen=True)
class Shape:
    source_id: str
    kind: ShapeKind
    outline: Polygon
    bottom: float
    top: float
    name: str = ""
    material: str = ""


@dataclass(frozen=True)
class Level:
    """A level that the source names. Floors are found from the shapes; this only names them."""

    name: str
    elevation: float


@dataclass(frozen=True)
class Survey:
    shapes: tuple[Shape, ...]
    levels: tuple[Level, ...] = ()
    grid: tuple[GridLine, ...] = ()
    skipped: tuple[Skipped, ...] = ()
    assumptions: tuple[Text, ...] = ()
