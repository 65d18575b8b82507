"""Names the stairs, finds what holds them, and puts their reactions on the frame."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import accumulate, count

import shapely
from shapely import Polygon

from bimseismic.framing.draft import Ledger, source_ids
from bimseismic.framing.plan import TOUCH, tidy
from bimseismic.framing.stair_strips import LANDING_BEAM, flight_weight, landing_weight, strips_of
from bimseismic.model.building import AreaLoad, Building
from bimseismic.model.errors import InputError
from bimseismic.model.geometry import Point, Segment
from bimseismic.model.stairs import Flight, Landing, Stair, Strip
from bimseismic.model.text import Text
from bimseismic.model.typed import TypedStair

_SEAT_WIDTH = 0.05  # of the patch that stands for a reaction
_GOING = (0.15, 0.6)
_RISE = (0.08, 0.26)
_THICKNESS = (0.05, 0.6)

_AS_STRIPS = Text(
    "Stairs are simply supported strips with 1.5 kN/m² of finishes. Their reactions load the frame, "
    "a landing's at the floor above it; they add no stiffness.",
    "Merdivenler 1,5 kN/m² kaplamalı basit mesnetli şeritler olarak alınmıştır. Mesnet tepkileri "
    "taşıyıcı sisteme (ara sahanlığınki üstündeki kata) etkitilmiş, rijitlikleri hesaba katılmamıştır.",
)
_BEAM_ADDED = Text(
    "No wall holds the half landing, so it is given a beam of {size} cm between the columns or walls "
    "at its far corners. The beam is no part of the frame's analysis.",
    "Ara sahanlığı taşıyan perde olmadığından, dış köşelerindeki kolon veya perdeler arasına {size} cm "
    "sahanlık kirişi eklenmiştir. Bu kiriş çerçeve çözümüne katılmamıştır.",
).format(size="/".join(f"{100 * side:g}" for side in LANDING_BEAM))


def typed_stair(
    stair: TypedStair,
    storey: int,
    height: float,
    place: str,
    own: Callable[[Point], Point] = lambda point: point,
) -> Stair:
    """`own` leads from the coordinates that were typed to the building's."""
    flights = tuple(
        Flight(own(f.start), own(f.end), width=f.width, risers=f.risers, waist=f.waist)
        for f in stair.flights
    )
    landings = tuple(Landing(tuple(map(own, e.outline)), e.thickness) for e in stair.landings)
    rise = height / sum(flight.risers for flight in flights)
    sizes = [(Text("riser", "rıht"), rise, _RISE)]
    sizes += [(Text("going", "basamak genişliği"), f.going, _GOING) for f in flights]
    thicknesses = [f.waist for f in flights] + [landing.thickness for landing in landings]
    sizes += [(Text("thickness", "kalınlık"), each, _THICKNESS) for each in thicknesses]
    for what, size, (least, most) in sizes:
        if not least <= size <= most:
            raise InputError(
                Text(
                    "The stair's {what} comes to {size:.3g} m, outside {least:g} to {most:g} m.",
                    "Merdivende {what} {size:.3g} m çıkıyor; {least:g} – {most:g} m arasında olmalı.",
                ).format(what=what, size=size, least=least, most=most),
                Text(
                    "List all of the storey's flights, each from its first riser to its last, in m.",
                    "Katın bütün kollarını, ilk rıhttan son rıhta kadar, m cinsinden yazın.",
                ),
                place,
            )
    ends = shapely.multipoints([point for f in flights for point in (f.start, f.end)])
    if not all(e.footprint.is_valid and e.footprint.dwithin(ends, 0.35) for e in landings):
        raise InputError(
            Text(
                "A landing crosses itself or meets no flight.",
                "Bir sahanlığın çevresi kendini kesiyor veya sahanlık hiçbir kola değmiyor.",
            ),
            Text(
                "List its corners in order, with one edge at a flight's first or last riser.",
                "Köşeleri sırayla, bir kenarı kolun ilk veya son rıhtında olacak biçimde yazın.",
            ),
            place,
        )
    return Stair(
        name=stair.name or "",
        storey=storey,
        flights=flights,
        landings=landings,
        source_ids=stair.source_ids,
    )


def in_place_of_others(building: Building, stair: Stair) -> Building:
    """With the stair, which takes over from those that it covers, read or only weighed."""

    def covered(storey: int, shape: Polygon) -> bool:
        return storey == stair.storey and shape.intersection(stair.footprint).area > shape.area / 3

    stairs = [other for other in building.stairs if covered(other.storey, other.footprint)]
    loads = [
        load
        for load in building.area_loads
        if load.kind == "stair" and covered(load.storey, Polygon(load.outline))
    ]
    stair = replace(stair, source_ids=source_ids([stair, *stairs, *loads]))
    return replace(
        building,
        stairs=(*(other for other in building.stairs if other not in stairs), stair),
        area_loads=tuple(load for load in building.area_loads if load not in loads),
    )


def with_stairs(building: Building, ledger: Ledger, prefix: str = "") -> Building:
    """Safe to repeat after the members have changed."""
    taken = set(building.members)
    stairs: list[Stair] = []
    for stair in sorted(building.stairs, key=lambda each: (each.storey, each.flights[0].start)):
        storey = building.storeys[stair.storey]
        made = (f"{prefix}M{storey.code}{number:02}" for number in count(1))
        name = stair.name if stair.name and stair.name not in taken else None
        name = name or next(each for each in made if each not in taken)
        taken.add(name)
        stair = replace(stair, name=name, landings=_levelled(stair, storey.height))
        below = [
            landing
            for other in stairs
            if other.storey == stair.storey - 1
            for landing in other.landings
            if landing.height > building.storeys[other.storey].height - TOUCH
        ]
        stairs.append(replace(stair, strips=strips_of(building, stair, below)))
        ledger.assume(_AS_STRIPS)
        if any(strip.kind == "beam" for strip in stairs[-1].strips):
            ledger.assume(_BEAM_ADDED, name)
    loads = [load for load in building.area_loads if not load.stair]
    loads += [load for stair in stairs for load in _loads(building, stair)]
    return replace(building, stairs=tuple(stairs), area_loads=tuple(loads))


def _levelled(stair: Stair, height: float) -> tuple[Landing, ...]:
    """A landing is at the head of the flight that ends nearest to it, or at the stair's foot."""
    heads = accumulate(height * flight.risers / stair.risers for flight in stair.flights)
    ends = [*zip((f.end for f in stair.flights), heads, strict=True), (stair.flights[0].start, 0.0)]

    def level(landing: Landing) -> float:
        apart = [round(landing.footprint.distance(shapely.Point(point)), 2) for point, _ in ends]
        return round(ends[apart.index(min(apart))][1], 6)

    return tuple(replace(landing, height=level(landing)) for landing in stair.landings)


def _loads(building: Building, stair: Stair) -> Iterator[AreaLoad]:
    def load(storey: int, shape: Polygon, dead: float, share: float = 1.0) -> AreaLoad:
        outline = tuple(tidy((x, y), 6) for x, y in shape.exterior.coords[:-1])
        return AreaLoad(
            storey=storey, kind="stair", outline=outline, dead=round(dead, 6),
            stair=stair.name, live_share=round(share, 6),
        )  # fmt: skip

    if not stair.strips:
        rise = building.storeys[stair.storey].height / stair.risers
        yield from (load(stair.storey, f.footprint, flight_weight(f, rise)) for f in stair.flights)
        for landing in stair.landings:
            yield load(stair.storey, landing.footprint, landing_weight(landing.thickness))
    for strip in stair.strips:
        for end, bearing in enumerate(strip.bearings):
            if bearing.member is not None:
                seat = _seat(strip, end)
                dead, live = (strip.reactions(*f)[end] / seat.area for f in ((1, 0), (0, 1)))
                yield load(building.members[bearing.member].storey, seat, dead, live)


def _seat(strip: Strip, end: int) -> Polygon:
    """Just inside the support's face."""
    out = (
        Segment(strip.end, strip.point(strip.length + 1))
        if end
        else Segment(strip.start, strip.point(-1))
    )
    return Polygon(out.strip(strip.width, 0.0, _SEAT_WIDTH))
