"""What a reader saw in a file: shapes with hints, not yet a structure. Lengths are in m."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from shapely import Polygon

from bimseismic.model.building import GridLine, Skipped
from bimseismic.model.text import Text

ShapeKind = Literal["column", "beam", "wall", "slab", "stair", "roof", "footing"]
Role = Literal["structure", "weight", "cladding"]


@dataclass(frozen=True)
class Layer:
    material: str
    thickness: float = 0.0  # 0 where the material is that of the whole body


@dataclass(frozen=True, eq=False)
class Shape:
    """One solid. An element in separate pieces gives several with the same `source_id`."""

    source_id: str
    kind: ShapeKind  # as the source classes it
    footprint: Polygon  # its shadow in plan
    bottom: float
    top: float
    name: str = ""  # with the name of its type
    drawing_layer: str = ""
    layers: tuple[Layer, ...] = ()
    load_bearing: bool | None = None
    triangles: NDArray[np.float64] | None = None  # (n, 3, 3); without them it is an upright prism
    openings: tuple[Shape, ...] = ()  # a wall's doors and windows, where they are not cut from it
    own_name: str = ""  # without the name of its type, where `name` holds both
    types: tuple[str, ...] = ()  # its class and the names of its type
    role: Role | None = None  # where the source or the engineer leaves no doubt
    on_ground: bool = False  # its foot is known to be on a foundation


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
    unclassified: tuple[Shape, ...] = ()  # solids of no structural class; `kind` means nothing
    permit: Mapping[str, object] = field(default_factory=dict)  # by the keys of [permit]
