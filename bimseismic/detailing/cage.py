"""The one cage behind drawings, schedules and quantities. Lengths are in m, diameters in mm."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple

from bimseismic.model.check import Check
from bimseismic.model.geometry import Point, Ring
from bimseismic.model.materials import STEEL_DENSITY, bar_area
from bimseismic.model.stairs import Strip
from bimseismic.model.text import Text

if TYPE_CHECKING:
    from bimseismic.detailing.foundations import FoundationCage
    from bimseismic.detailing.slabs import FloorCage

Role = Literal[
    "top", "bottom", "top_extra", "bottom_extra", "web",
    "vertical", "horizontal", "hoop", "cross_tie",
    "diagonal", "distribution", "trimming", "starter", "edge", "chair",
]  # fmt: skip
XYZ = tuple[float, float, float]


class Row(NamedTuple):
    """Where bars lie, in the building's axes: a shape's point (u, v) is at origin + u·x + v·y."""

    origin: XYZ
    x: XYZ
    y: XYZ
    copies: int = 1
    step: XYZ = (0.0, 0.0, 0.0)  # from one bar to the next


@dataclass(frozen=True)
class Bar:
    """A set of identical bars. Sets of one diameter and one shape share a mark."""

    mark: int
    member: str  # the first member that it runs through
    role: Role
    diameter: int
    count: int
    points: tuple[Point, ...]  # its bent shape, hooks included, placed in the view that holds it
    length: float  # of one bar, as cut
    rows: tuple[Row, ...] = ()  # their copies add up to `count`

    @property
    def mass(self) -> float:
        """kg, of all `count` bars."""
        return self.count * self.length * bar_area(self.diameter) * 1e-6 * STEEL_DENSITY


@dataclass(frozen=True)
class SectionView:
    """A cut through a member, about its centroid, in the axes of `analysis.forces`."""

    outline: Ring
    dots: tuple[tuple[float, float, int], ...]  # x, y and diameter of each bar that is cut
    links: tuple[Bar, ...]  # each hoop, cross-tie and horizontal wall bar, where it lies
    zones: tuple[HoopZone, ...] = ()  # of a column, by height above its floor
    laps: tuple[tuple[int, float], ...] = ()  # of a wall's vertical bars, by diameter


@dataclass(frozen=True)
class HoopZone:
    first: float  # position of the first hoop and of the last
    last: float
    count: int
    diameter: int
    spacing: float


@dataclass(frozen=True)
class Span:
    beam: str
    faces: tuple[float, float]  # positions of its supports' faces along the line
    zones: tuple[HoopZone, ...]
    sections: tuple[tuple[float, SectionView], ...]  # position and cut, the fullest first


@dataclass(frozen=True)
class LineSupport:
    member: str | None
    kind: Literal["column", "wall", "beam"]
    faces: tuple[float, float]


@dataclass(frozen=True)
class BeamLine:
    """Spans that continue each other, in elevation: x along the line, y up from the floor."""

    storey: int
    origin: Point  # where x = 0 lies in plan
    direction: Point
    spans: tuple[Span, ...]
    supports: tuple[LineSupport, ...]
    bars: tuple[Bar, ...]  # the longitudinal ones


@dataclass(frozen=True)
class StripSection:
    """Along one strip of a stair: x from its start, y up from the stair's floor."""

    strip: Strip
    outline: Ring  # with its steps, and the first part of each support
    bars: tuple[Bar, ...]  # that lie in the section
    crossing: tuple[Bar, ...]
    dots: tuple[Point, ...]  # where those cross it


@dataclass(frozen=True)
class Quantities:
    concrete: float  # m³
    formwork: float  # m²
    steel: float  # kg, of the bars in the cage


@dataclass(frozen=True, eq=False)
class Cage:
    bars: tuple[Bar, ...]  # every set, once
    beam_lines: tuple[BeamLine, ...]
    sections: Mapping[str, SectionView]  # of columns and walls, by name
    stairs: Mapping[str, tuple[StripSection, ...]]
    hooks: Mapping[int, tuple[float, float]]  # by hoop diameter: inside bend and tail, in mm
    quantities: Quantities
    poured: tuple[tuple[float, float], ...]  # concrete and formwork, by storey
    checks: tuple[Check, ...]  # anchorage and fit
    assumptions: tuple[Text, ...]
    foundation: FoundationCage | None = None
    floors: tuple[FloorCage, ...] = ()
