"""The concrete: each member as an element with its solid."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from bimseismic.analysis.ribs import ribs_of
from bimseismic.framing.plan import polygons, ring
from bimseismic.model.building import Beam, Column, Slab, Wall
from bimseismic.model.footings import Footing, GroundBeam
from bimseismic.model.geometry import Point, Ring, Segment, turned
from bimseismic.model.stairs import Flight, Stair
from bimseismic.model.text import fold
from bimseismic.pipeline import Designed
from bimseismic.writers import notation
from bimseismic.writers.ifc.model import Model
from bimseismic.writers.ifc.step import is_global_id, real, several, text

Part = Column | Beam | Wall | Slab | Stair | Footing | GroundBeam
_UP = (0, 0, 1)


@dataclass(frozen=True)
class Element:
    part: Part
    reference: str
    storey: int


def parts_of(designed: Designed) -> list[Part]:
    building = designed.project.building
    foundation = designed.design.foundation.parts or building.foundation.parts
    return [*foundation.values(), *building.members.values(), *building.stairs]


def add_elements(model: Model, designed: Designed, coded_names: bool) -> Iterator[Element]:
    """With `coded_names`, as the regulation names them: ST-KLN-S101_40x60."""
    parts, file = parts_of(designed), model.file
    uses = Counter(source for part in parts for source in part.source_ids)
    usual = designed.project.settings.materials.concrete_class
    for part in parts:
        storey = 0 if isinstance(part, Footing | GroundBeam) else part.storey
        kind, code, predefined = _class_of(part)
        own = part.source_ids[0] if len(part.source_ids) == 1 else ""
        if uses[own] != 1 or not is_global_id(own):
            own = file.global_id(f"member {part.name}")
        solids = _Solids(model, storey).of(part)
        name = f"ST-{code}-{_description(part)}" if coded_names else part.name
        reference = file.add(
            kind, f"'{own}'", "$", text(name), "$", "$", model.place(model.storey_places[storey]),
            model.shape("SweptSolid", solids), text(part.name), f".{predefined}.",
        )  # fmt: skip
        concrete = (None if isinstance(part, Stair) else part.concrete) or usual
        model.contain(reference, storey, f"Beton_C{concrete.f_ck}")
        if isinstance(part, Wall):
            _add_openings(model, part, reference)
        yield Element(part, reference, storey)


def _class_of(part: Part) -> tuple[str, str, str]:
    """The IFC class, the regulation's code and the predefined type."""
    match part:
        case Column():
            return "IFCCOLUMN", "KLN", "COLUMN"
        case Beam():
            return "IFCBEAM", "KRS", "BEAM"
        case Wall():
            return "IFCWALL", "DVR", "SHEAR"
        case Slab():
            return "IFCSLAB", "DSM", "FLOOR"
        case Stair():
            return "IFCSTAIR", "MRD", _stair_type(part)
        case GroundBeam():
            return "IFCFOOTING", "TML", "FOOTING_BEAM"
    if part.kind == "raft":
        return "IFCSLAB", "DSM", "BASESLAB"
    return "IFCFOOTING", "TML", f"{part.kind.upper()}_FOOTING"


def _stair_type(stair: Stair) -> str:
    turns = [round((f.angle - stair.flights[0].angle) / 90) % 4 for f in stair.flights[1:]]
    known = {(): "STRAIGHT_RUN", (0,): "TWO_STRAIGHT_RUN", (2,): "HALF_TURN"}
    known |= {(1,): "QUARTER_TURN", (3,): "QUARTER_TURN"}
    return f"{known[tuple(turns)]}_STAIR" if tuple(turns) in known else "NOTDEFINED"


def _description(part: Part) -> str:
    words = part.name
    if isinstance(part, Column | Beam | Wall | Slab):
        words += " " + notation.size(part).replace("/", "x").replace("Ø", "D").replace("=", "")
    plain = (letter if letter.isascii() else fold(letter).upper() for letter in words)
    return re.sub(r"[^A-Za-z0-9.]+", "_", "".join(plain))


def _add_openings(model: Model, wall: Wall, host: str) -> None:
    solids, foot = _Solids(model, wall.storey), model.building.elevation(wall.storey)
    for number, hole in enumerate(wall.openings, 1):
        plan = wall.strip(wall.thickness + 0.02, hole.along, hole.along + hole.width)
        solid = solids.prism(plan, (), foot + hole.sill, foot + hole.sill + hole.height)
        key = f"{wall.name} {number}"
        opening = model.file.rooted(
            "IFCOPENINGELEMENT", key, text(f"ST-ACL-{_description(wall)}_{number}"), "$", "$",
            model.place(model.storey_places[wall.storey]), model.shape("SweptSolid", [solid]),
            "$", ".OPENING.",
        )  # fmt: skip
        model.file.rooted("IFCRELVOIDSELEMENT", key, "$", "$", host, opening)


class _Solids:
    """In the axes of a storey. Heights are given above the building's base."""

    def __init__(self, model: Model, storey: int) -> None:
        self.file, self.building = model.file, model.building
        self.foot, self.head = (model.building.elevation(storey + i) for i in (0, 1))

    def of(self, part: Part) -> list[str]:
        match part:
            case Column():
                return [self._column(part)]
            case Beam():
                first, last = part.ends[0].face, part.length - part.ends[1].face
                if last - first < 0.01:
                    first, last = 0.0, part.length
                return [self._box(part, part.width, first, last, self.head - part.depth, self.head)]
            case Wall():
                return [self._box(part, part.thickness, 0.0, part.length, self.foot, self.head)]
            case Slab():
                plate = self.prism(part.outline, part.holes, self.head - part.thickness, self.head)
                return [plate, *self._ribs(part)]
            case Stair():
                return list(self._stair(part))
            case GroundBeam():
                return [self._box(part, part.width, 0.0, part.length, part.bottom, part.top)]
        return [self.prism(part.outline, part.holes, part.bottom, part.top)]

    def _extruded(self, profile: str, axes: str, depth: float) -> str:
        return self.file.add(
            "IFCEXTRUDEDAREASOLID", profile, axes, self.file.direction(_UP), real(depth)
        )

    def _upright(self, profile: str, at: Point, angle: float, low: float, high: float) -> str:
        axes = self.file.axes((*at, low - self.foot), _UP, (*turned((1, 0), angle), 0))
        return self._extruded(profile, axes, high - low)

    def _profile(self, outline: Ring, holes: Sequence[Ring] = ()) -> str:
        outer, *inner = (self.file.polyline([*ring, ring[0]]) for ring in (outline, *holes))
        if inner:
            return self.file.once(
                "IFCARBITRARYPROFILEDEFWITHVOIDS", ".AREA.", "$", outer, several(inner)
            )
        return self.file.once("IFCARBITRARYCLOSEDPROFILEDEF", ".AREA.", "$", outer)

    def _rectangle(self, x: float, y: float) -> str:
        return self.file.once("IFCRECTANGLEPROFILEDEF", ".AREA.", "$", "$", real(x), real(y))

    def prism(self, outline: Ring, holes: Sequence[Ring], low: float, high: float) -> str:
        return self._upright(self._profile(outline, holes), (0, 0), 0, low, high)

    def _box(
        self, line: Segment, width: float, first: float, last: float, low: float, high: float
    ) -> str:
        middle = line.point((first + last) / 2)
        return self._upright(self._rectangle(last - first, width), middle, line.angle, low, high)

    def _column(self, column: Column) -> str:
        section = column.section
        if section.shape == "circle":
            profile = self.file.once(
                "IFCCIRCLEPROFILEDEF", ".AREA.", "$", "$", real(section.size[0] / 2)
            )
        elif section.shape == "polygon":
            profile = self._profile(section.points)
        else:
            profile = self._rectangle(*section.size)
        return self._upright(profile, column.at, column.angle, self.foot, self.head)

    def _ribs(self, slab: Slab) -> Iterator[str]:
        if slab.joists and (ribs := ribs_of(self.building, slab.storey).get(slab.name)):
            low, high = self.head - slab.joists.depth, self.head - slab.thickness
            for part in polygons(ribs.area):
                yield self.prism(ring(part.exterior), [*map(ring, part.interiors)], low, high)

    def _stair(self, stair: Stair) -> Iterator[str]:
        rise, height = (self.head - self.foot) / stair.risers, 0.0
        for flight in stair.flights:
            yield self._flight(flight, height, rise)
            height += rise * flight.risers
        for landing in stair.landings:
            top = self.foot + landing.height
            yield self.prism(landing.outline, (), top - landing.thickness, top)
        for beam in (strip for strip in stair.strips if strip.kind == "beam"):
            top = self.foot + beam.pieces[0].top
            yield self._box(beam, beam.width, 0.0, beam.length, top - beam.pieces[0].thickness, top)

    def _flight(self, flight: Flight, foot: float, rise: float) -> str:
        steps = [
            (step * flight.going, foot + (step + up) * rise)
            for step in range(flight.risers)
            for up in (0, 1)
        ][:-1]
        under = flight.waist * math.hypot(1, rise / flight.going)
        outline = (*steps, *((x, y - under) for x, y in (steps[-1], steps[0])))
        dx, dy = flight.direction
        axes = self.file.axes((*flight.point(0, flight.width / 2), 0), (dy, -dx, 0), (dx, dy, 0))
        return self._extruded(self._profile(outline[::-1]), axes, flight.width)
