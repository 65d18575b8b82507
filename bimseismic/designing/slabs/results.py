"""The bars chosen for slabs. Plan geometry is in m; bars, depths and legs are in mm."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from shapely.geometry.base import BaseGeometry

from bimseismic.designing.results import BarGroup, Mesh
from bimseismic.designing.slabs.floors import Floor, Panel
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.geometry import Point, Segment
from bimseismic.model.materials import bar_area

Purpose = Literal[
    "bottom", "top", "support", "distribution", "topping", "trimming", "dowel", "collector"
]


class GivenSlab(NamedTuple):
    """The engineer's bars. `top` is over the supports; in a flat slab or a topping, its mesh."""

    bottom_x: Mesh | None = None
    bottom_y: Mesh | None = None
    top: Mesh | None = None


def per_metre(mesh: Mesh | None) -> float:
    return 1000 * bar_area(mesh.diameter) / mesh.spacing if mesh else 0.0


@dataclass(frozen=True, eq=False)
class Layer:
    """Parallel bars over a zone, as far as there is concrete for them."""

    panel: int  # the slab that they are listed under, by its place on the floor
    purpose: Purpose
    mesh: Mesh
    angle: float
    zone: BaseGeometry
    depth: float  # of their axes, below the floor's top
    leg: float = 0.0  # downward, where they end at the edge of a beam or a wall
    edge_leg: float = 0.0  # downward, where they end at the edge of the slab itself
    splices: tuple[float, ...] = ()
    over: Point | None = None  # on the axis of the support that they cross


@dataclass(frozen=True)
class RibBars:
    bottom: BarGroup
    top: BarGroup
    stirrups: Mesh  # open, with two legs


@dataclass(frozen=True, eq=False)
class PanelBars:
    """Pairs are along the panel's own x and y. Moments are in kNm/m, or in kNm for a rib."""

    panel: Panel
    bottom: tuple[Mesh, Mesh]  # of a joist floor: the topping's mesh
    top: tuple[Mesh, Mesh] | None  # over the whole panel
    supports: tuple[Mesh | None, Mesh | None]  # the heaviest added over its supports
    load: float  # the design load, in kN/m²
    sagging: tuple[float, float]
    hogging: tuple[float, float]
    coefficients: tuple[float | None, ...] | None = None  # the same four moments, by TS 500
    ribs: RibBars | None = None


@dataclass(frozen=True)
class Edging:
    """Hoops round the trimming bars along one side of a large opening."""

    panel: int
    line: Segment
    width: float
    mesh: Mesh


@dataclass(frozen=True, eq=False)
class Head:
    """Where a column or a wall's end carries a slab without a beam. In kN, kNm and MPa."""

    member: int  # its place among the floor's columns, then walls
    panel: int
    at: Point
    perimeter: BaseGeometry
    force: float
    moments: tuple[float, float]
    stress: float
    ties: Mesh | None = None  # at that spacing both ways
    tied: BaseGeometry | None = None


@dataclass(frozen=True, eq=False)
class FloorBars:
    """One design for storeys that are alike. `floor` has the geometry of them all."""

    storeys: tuple[int, ...]
    names: tuple[tuple[str, ...], ...]  # by storey, of its slabs in order
    floor: Floor
    points: Floats  # between the supports
    moments: Floats  # (4, point) in kNm/m: sagging along the building's x and y, then hogging
    panels: tuple[PanelBars, ...]
    layers: tuple[Layer, ...]
    edgings: tuple[Edging, ...] = ()
    heads: tuple[Head, ...] = ()


@dataclass(frozen=True, eq=False)
class Slabs:
    floors: tuple[FloorBars, ...] = ()
    panels: Mapping[str, PanelBars] = field(default_factory=dict)
