"""Finds what holds a stair, and divides it into simply supported strips."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

import shapely
from shapely import LineString

from bimseismic.framing.loadpath import Part
from bimseismic.framing.materials import CONCRETE
from bimseismic.framing.plan import TOUCH, extent, offset, sine
from bimseismic.model.building import Beam, Building, Slab, Wall
from bimseismic.model.geometry import Segment
from bimseismic.model.stairs import Bearing, Flight, Landing, Piece, Stair, Strip

FINISHES = 1.5  # kN/m²
LANDING_BEAM = (0.25, 0.50)
_GAP = 0.35  # a flight may stop a tread short of what it bears on
_LONGEST_REACH = 1.0
_LONGEST_SEAT = 0.15
_GROUND_DEPTH = 0.25


class _Unheld(Exception):
    pass


def flight_weight(flight: Flight, rise: float) -> float:
    """kN/m² on plan."""
    concrete = flight.waist * math.hypot(1, rise / flight.going) + rise / 2
    return CONCRETE.unit_weight * concrete + FINISHES


def landing_weight(thickness: float) -> float:
    return CONCRETE.unit_weight * thickness + FINISHES


def strips_of(building: Building, stair: Stair, below: Sequence[Landing]) -> tuple[Strip, ...]:
    """`below` are the landings of other stairs on the floor from which this one starts."""
    try:
        return tuple(_Divider(building, stair, below).strips())
    except _Unheld:
        return ()


class _Divider:
    def __init__(self, building: Building, stair: Stair, below: Sequence[Landing]) -> None:
        self.building, self.stair = building, stair
        self.height = building.storeys[stair.storey].height
        self.rise = self.height / stair.risers
        self.landings = [*stair.landings, *(replace(each, height=0.0) for each in below)]
        self.crossings: dict[Landing, Strip] = {}

    def strips(self) -> list[Strip]:
        flights = self.stair.flights
        if any(abs(sine(flights[0], flight)) > 0.02 for flight in flights):
            raise _Unheld
        found, foot = [], 0.0
        for _, same_way in groupby(
            flights, lambda f: flights[0].along(f.end) > flights[0].along(f.start)
        ):
            chain = list(same_way)
            found.append(self._along(chain, foot))
            foot += self.rise * sum(flight.risers for flight in chain)
        for landing in self.stair.landings:
            found = self._carrying(found, landing)
        return found + [self._loaded(strip, found) for strip in self.crossings.values()]

    def _along(self, chain: Sequence[Flight], foot: float) -> Strip:
        """Flights in line, with the landings between and beyond them."""
        line, width = Segment(chain[0].start, chain[-1].end), min(f.width for f in chain)
        if any(abs(offset(line, flight.end)) > TOUCH for flight in chain):
            raise _Unheld
        head = foot + self.rise * sum(flight.risers for flight in chain)
        before, lower = self._end(Segment(line.start, line.point(-1)), width, foot, chain[0])
        after, upper = self._end(
            Segment(line.end, line.point(line.length + 1)), width, head, chain[-1]
        )
        line = Segment(line.point(-before), line.point(line.length + after))
        pieces, at, height = [], 0.0, foot
        for flight in chain:
            first = line.along(flight.start)
            pieces += self._level(line, at, first, height, flight)
            at, slope = first + flight.length, self.rise / flight.going
            dead, share = flight_weight(flight, self.rise), flight.width / width
            pieces.append(Piece(first, at, height, slope, flight.waist, dead * share, share))
            height += self.rise * flight.risers
        pieces += self._level(line, at, line.length, height, chain[-1])
        return Strip(
            line.start, line.end, kind="flight", width=width, pieces=tuple(pieces),
            bearings=(lower, upper),
        )  # fmt: skip

    def _landing_on(
        self, line: Segment, first: float, last: float, height: float
    ) -> Landing | None:
        path = LineString([line.point(first), line.point(last)])
        own = (each for each in self.landings if abs(each.height - height) < TOUCH)
        return next((each for each in own if each.footprint.intersection(path).length > 0.01), None)

    def _level(
        self, line: Segment, first: float, last: float, height: float, flight: Flight
    ) -> list[Piece]:
        if last - first < 1e-3:
            return []
        landing = self._landing_on(line, first, last, height)
        if landing is None and last - first > _GAP + 1e-3:
            raise _Unheld
        thickness = landing.thickness if landing else flight.waist
        return [Piece(first, last, height, 0.0, thickness, landing_weight(thickness), 1.0)]

    def _carrying(self, strips: list[Strip], landing: Landing) -> list[Strip]:
        """Its whole weight goes to the strips that cross it, unless it spans by itself."""

        def lies_on(strip: Strip, piece: Piece) -> bool:
            on = self._landing_on(strip, piece.first, piece.last, piece.top)
            return not piece.slope and on is landing

        area = sum(s.width * (p.last - p.first) for s in strips for p in s.pieces if lies_on(s, p))
        if not area:
            raise _Unheld
        spans = landing in self.crossings and self.crossings[landing].kind == "landing"
        share = 0.0 if spans else max(landing.footprint.area / area, 1.0)
        return [
            replace(
                strip,
                pieces=tuple(
                    replace(p, dead=p.dead * share, live=share) if lies_on(strip, p) else p
                    for p in strip.pieces
                ),
            )
            for strip in strips
        ]

    def _end(
        self, out: Segment, width: float, height: float, flight: Flight
    ) -> tuple[float, Bearing]:
        """How far the strip goes on past the flight, and what it then bears on."""
        landing = self._landing_on(out, 0.0, _GAP, height)
        far = extent(out, landing.footprint)[1] if landing else 0.0
        plate = landing.thickness if landing else flight.waist
        storey = self.stair.storey
        if height < TOUCH and not storey:
            return 0.0, Bearing(None, 0.0, 0.0, _LONGEST_REACH / 2, plate, _GROUND_DEPTH)
        if height < TOUCH or height > self.height - TOUCH:
            floor = storey - (height < TOUCH)
            members = [m for m in self.building.members.values() if m.storey == floor]
            if found := self._bearing(out, width, far + _GAP, members, height, plate):
                return found
        elif landing:
            if found := self._bearing(out, width, far + TOUCH, self._walls(height), height, plate):
                return found
            if landing not in self.crossings:
                self.crossings[landing] = self._across(out, landing)
            carrier = self.crossings[landing]
            seat = out.along(carrier.middle)
            reach = max(far, seat + carrier.width / 2) - seat
            return seat, Bearing(None, height, 0.0, reach, plate, carrier.pieces[0].thickness)
        raise _Unheld

    def _walls(self, height: float) -> list[Part]:
        return [
            wall
            for wall in self.building.walls
            if wall.storey == self.stair.storey
            and not any(o.sill < height < o.sill + o.height + 0.3 for o in wall.openings)
        ]

    def _across(self, out: Segment, landing: Landing) -> Strip:
        """The landing from side wall to side wall, or else a beam under its far edge."""
        near, far = extent(out, landing.footprint)
        height, (beam_width, beam_depth) = landing.height, LANDING_BEAM
        walls = self._walls(height)
        uprights = [*walls, *(c for c in self.building.columns if c.storey == self.stair.storey)]
        trials = [("landing", (near + far) / 2, far - near, landing.thickness, walls)]
        trials += [
            ("beam", far + side * beam_width / 2, beam_width, beam_depth, uprights)
            for side in (-1, 1)
        ]
        for kind, along, width, thickness, members in trials:
            line = Segment(out.point(along), out.point(along, 1))
            first, last = extent(line, landing.footprint)
            middle, half = line.point((first + last) / 2), (last - first) / 2
            slack = TOUCH if kind == "landing" else _GAP
            rays = (Segment(middle, line.point(end)) for end in (first, last))
            left, right = (
                self._bearing(ray, width, half + slack, members, height, thickness) for ray in rays
            )
            if left and right:
                centre = (first + last) / 2
                length = left[0] + right[0]
                own = Piece(0.0, length, height, 0.0, thickness, landing_weight(thickness), 1.0)
                return Strip(
                    line.point(centre - left[0]), line.point(centre + right[0]),
                    kind="landing" if kind == "landing" else "beam",
                    width=width, pieces=(own,), bearings=(left[1], right[1]),
                )  # fmt: skip
        raise _Unheld

    def _loaded(self, carrier: Strip, strips: Sequence[Strip]) -> Strip:
        """With the reactions of the flights that end on it, each spread over its own width."""
        own, loads = carrier.pieces[0], []
        for strip in strips:
            for end, point in enumerate((strip.start, strip.end)):
                if abs(strip.bearings[end].height - own.top) < TOUCH:
                    at = carrier.along(point)
                    first, last = max(at - strip.width / 2, 0), min(at + strip.width / 2, own.last)
                    area = (last - first) * carrier.width
                    dead, live = (strip.reactions(*f)[end] / area for f in ((1, 0), (0, 1)))
                    loads.append((first, last, dead, live))
        stops = sorted({0.0, own.last, *(round(s, 6) for load in loads for s in load[:2])})
        pieces = []
        for first, last in pairwise(stops):
            here = [load for load in loads if load[0] < (first + last) / 2 < load[1]]
            dead, live = own.dead + sum(h[2] for h in here), own.live + sum(h[3] for h in here)
            pieces.append(replace(own, first=first, last=last, dead=dead, live=live))
        return replace(carrier, pieces=tuple(p for p in pieces if p.last - p.first > 1e-5))

    def _bearing(
        self,
        out: Segment,
        width: float,
        farthest: float,
        members: Sequence[Part],
        height: float,
        plate: float,
    ) -> tuple[float, Bearing] | None:
        """The concrete that three rays across the width all meet."""
        faces, reaches, met = [], [], []
        for side in (-0.4, 0.4, 0.0):
            ray = LineString([out.point(s, side * width) for s in (0, farthest + _LONGEST_REACH)])
            near = [m for m in members if shapely.intersects(m.footprint, ray)]
            met = sorted(
                ((*extent(out, m.footprint.intersection(ray)), m) for m in near),
                key=lambda hit: (round(hit[0], 3), isinstance(hit[2], Slab)),
            )
            if not met or met[0][0] > farthest + 1e-3:
                return None
            reach = met[0][1]
            for first, last, _ in met:
                reach = max(reach, last) if first <= reach + 1e-3 else reach
            faces.append(met[0][0])
            reaches.append(reach)
        face = round(max(faces), 4)
        reach = round(min(min(reaches) - face, _LONGEST_REACH), 4)
        beyond = [m for first, last, m in met if first <= face + reach - 0.01 <= last]
        if reach < TOUCH or not beyond:
            return None
        plate = min([plate, *(m.thickness for *_, m in met if isinstance(m, Slab))])
        seat = min((met[0][1] - met[0][0]) / 2, _LONGEST_SEAT)
        depth = max(self._depth(member) for member in beyond)
        return face, Bearing(met[0][2].name, height, round(seat, 4), reach, plate, depth)

    def _depth(self, member: Part) -> float:
        if isinstance(member, Beam):
            return member.depth
        if isinstance(member, Slab):
            return member.thickness
        return min(self.height / 4, 2 * member.thickness if isinstance(member, Wall) else 0.6)
