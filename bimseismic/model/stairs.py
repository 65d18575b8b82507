"""Stairs, in m and kN. Heights are measured from the floor on which the stair starts."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import shapely
from shapely import Polygon

from bimseismic.model.geometry import Ring, Segment


@dataclass(frozen=True, kw_only=True)
class Flight(Segment):
    """Its centre line in plan, from the first riser up to the last."""

    width: float
    risers: int
    waist: float

    @property
    def going(self) -> float:
        return self.length / (self.risers - 1)

    @cached_property
    def footprint(self) -> Polygon:
        return Polygon(self.strip(self.width, 0.0, self.length))


@dataclass(frozen=True)
class Landing:
    outline: Ring
    thickness: float
    height: float = 0.0  # of its top

    @cached_property
    def footprint(self) -> Polygon:
        return Polygon(self.outline)


@dataclass(frozen=True)
class Piece:
    """A flight or a landing along a strip. A flight's top runs through the steps' inner corners."""

    first: float
    last: float
    top: float  # at `first`
    slope: float
    thickness: float
    dead: float  # kN/m² of the strip's plan
    live: float  # m² of stair whose live load each m² of the strip carries


@dataclass(frozen=True)
class Bearing:
    """What lies beyond one end of a strip."""

    member: str | None  # None for the ground, or for a part of the stair itself
    height: float
    seat: float  # from the strip's end to the reaction
    reach: float  # how far the concrete goes on
    thickness: float  # of the level plate in which the bars go on
    depth: float  # that a hook has at the end of the reach


@dataclass(frozen=True, kw_only=True)
class Strip(Segment):
    """A simply supported part of a stair, from face to face."""

    kind: Literal["flight", "landing", "beam"]
    width: float
    pieces: tuple[Piece, ...]
    bearings: tuple[Bearing, Bearing]

    @property
    def span(self) -> float:
        return self.length + self.bearings[0].seat + self.bearings[1].seat

    def reactions(self, dead: float, live: float) -> tuple[float, float]:
        """Under `dead` times its dead load and a live load of `live` kN/m²."""
        total = moment = 0.0
        for piece in self.pieces:
            force = (
                (dead * piece.dead + live * piece.live) * (piece.last - piece.first) * self.width
            )
            total += force
            moment += force * ((piece.first + piece.last) / 2 + self.bearings[0].seat)
        return total - moment / self.span, moment / self.span


@dataclass(frozen=True, kw_only=True)
class Stair:
    """From the floor of `storey` to the floor at its top, in equal risers."""

    name: str
    storey: int
    flights: tuple[Flight, ...]  # from the bottom up
    landings: tuple[Landing, ...] = ()
    strips: tuple[Strip, ...] = ()  # none where the model shows nothing that holds it
    source_ids: tuple[str, ...] = ()

    @property
    def risers(self) -> int:
        return sum(flight.risers for flight in self.flights)

    @cached_property
    def footprint(self) -> Polygon:
        """The convex outline round all of it."""
        parts = [f.footprint for f in self.flights] + [each.footprint for each in self.landings]
        return Polygon(shapely.MultiPolygon(parts).convex_hull.boundary.coords)
