"""The foundation as the model gives it, in the building's axes, and its table in a project file."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated, Literal

from pydantic import Field, StrictBool
from shapely import Polygon

from bimseismic.model.geometry import Ring, Segment
from bimseismic.model.materials import Concrete
from bimseismic.model.schema import NonNegative, Number, Positive, Table
from bimseismic.model.typed import XY, ConcreteClass, Outline

FootingKind = Literal["raft", "strip", "pad"]


@dataclass(frozen=True, kw_only=True)
class Part:
    name: str
    top: float = 0.0  # above the base
    source_ids: tuple[str, ...] = ()
    concrete: Concrete | None = None


@dataclass(frozen=True, kw_only=True)
class Footing(Part):
    """A plate on the soil. Strips that cross are one footing, with a hole in each bay."""

    kind: FootingKind
    outline: Ring
    holes: tuple[Ring, ...] = ()
    thickness: float

    @property
    def bottom(self) -> float:
        return self.top - self.thickness

    @cached_property
    def footprint(self) -> Polygon:
        return Polygon(self.outline, self.holes)


@dataclass(frozen=True, kw_only=True)
class GroundBeam(Part, Segment):
    """A rib where it lies on a footing all along, and otherwise a tie beam."""

    width: float
    depth: float

    @property
    def bottom(self) -> float:
        return self.top - self.depth

    @cached_property
    def footprint(self) -> Polygon:
        return Polygon(self.strip(self.width, 0.0, self.length))


@dataclass(frozen=True)
class Foundation:
    footings: tuple[Footing, ...] = ()
    beams: tuple[GroundBeam, ...] = ()
    piles: bool = False
    shared: bool = False  # one of its footings also carries another block
    # For a raft that has to be sized: its name, and the plans of the other blocks.
    raft_name: str = field(default="RD1", compare=False)
    neighbours: tuple[Ring, ...] = field(default=(), compare=False)

    @cached_property
    def parts(self) -> dict[str, Footing | GroundBeam]:
        every: tuple[Footing | GroundBeam, ...] = (*self.footings, *self.beams)
        return {part.name: part for part in every}


class TypedFooting(Table):
    """Its plan is `outline`, or `at` with `size`, or `start` and `end` with `width`."""

    name: str | None = None
    kind: FootingKind | None = None
    outline: Outline | None = None
    holes: tuple[Outline, ...] = ()
    at: XY | None = None
    size: tuple[Positive, Positive] | None = None
    start: XY | None = None
    end: XY | None = None
    width: Positive | None = None
    thickness: Positive
    top: Number = 0.0
    concrete: ConcreteClass | None = None
    source_ids: tuple[str, ...] = ()


class TypedGroundBeam(Table):
    name: str | None = None
    start: XY
    end: XY
    size: tuple[Positive, Positive]
    top: Number = 0.0
    concrete: ConcreteClass | None = None
    source_ids: tuple[str, ...] = ()


class TypedFoundation(Table):
    footings: tuple[TypedFooting, ...] = ()
    beams: tuple[TypedGroundBeam, ...] = ()
    piles: StrictBool = False
    shared: StrictBool = False
    use_model: StrictBool = True  # false leaves the source's footings out, and a raft is sized
    # These two fix what is otherwise chosen for a raft that is sized.
    thickness: Annotated[Number, Field(ge=0.2, le=6)] | None = None
    overhang: Annotated[NonNegative, Field(le=10)] | None = None
