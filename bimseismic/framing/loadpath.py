"""The proof that everything reaches the ground, and the refusals when it does not."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Literal

import shapely
from shapely import Polygon

from bimseismic.framing.plan import TOUCH, Index, axis, centre, close_pairs, groups, written
from bimseismic.framing.spans import Span
from bimseismic.model.building import Beam, Building, Column, Member, Slab, Storey, Wall
from bimseismic.model.errors import InputError
from bimseismic.model.geometry import Point
from bimseismic.model.text import Text, joined, listed

LOAD_REACH = 0.5  # m: a wall this far beside a slab or beam is still carried by it
ROOF_REACH = 2.0  # and a roof or stair, which spans by itself

Part = Column | Beam | Wall | Slab
Loose = Part | Span
Fault = Literal["storey", "place", "foot", "span", "slab", "alone"]

_CURE = Text(
    ' If the model is right as it is, add [[overrides]] with id = "{id}" and {keys}.',
    ' Model bu hâliyle doğruysa id = "{id}" ve {keys} içeren bir [[overrides]] ekleyin.',
)
_WEIGHT_OR_NOTHING = Text(
    'use = "infill" (weight only) or use = "ignore"',
    'use = "infill" (yalnızca ağırlık) ya da use = "ignore"',
)
_OWN_FOOTING = Text(
    "on_ground = true (a footing of its own), {others}",
    "on_ground = true (kendi temeli), {others}",
).format(others=_WEIGHT_OR_NOTHING)


class Unsupported(InputError):
    """Holds the members at fault, so that an import can take secondary ones as weight."""

    kind: Fault
    storey: int
    members: Sequence[Loose]

    def of(self, kind: Fault, storey: int, members: Sequence[Loose]) -> Unsupported:
        self.kind, self.storey, self.members = kind, storey, members
        return self


def with_cure(fault: Unsupported) -> InputError:
    """The same error, with the override that settles it for an imported model."""
    remedy = fault.remedy
    for source_id in [i for member in fault.members for i in member.source_ids][:1]:
        keys = _OWN_FOOTING if fault.kind == "foot" else _WEIGHT_OR_NOTHING
        remedy = joined([remedy, _CURE.format(id=source_id, keys=keys)], "")
    return InputError(fault.cause, remedy, fault.place)


def storey_place(storey: Storey) -> Text:
    return Text("storey {name}", "kat: {name}").format(name=storey.name)


def located(members: Iterable[tuple[Member | Span, Point]]) -> str:
    """Names with what finds them in the source: the id, or else the place in plan."""
    return listed(f"{m.name} ({next(iter(m.source_ids), written(at))})" for m, at in members)


def no_verticals(storey: Storey, index: int) -> InputError:
    return Unsupported(
        Text(
            "The storey has no column or wall, so nothing holds its floor.",
            "Katta kolon veya perde yok; döşemeyi taşıyan eleman bulunmuyor.",
        ),
        Text(
            "Add its columns and walls, or remove the storey.",
            "Kolon ve perdeleri ekleyin veya katı kaldırın.",
        ),
        storey_place(storey),
    ).of("storey", index, [])


def overlapping(members: Sequence[Column | Wall], storey: Storey) -> InputError:
    names = located((member, centre(member.footprint)) for member in members)
    return Unsupported(
        Text(
            "These members stand in the same place: {names}.",
            "Şu elemanlar aynı yerde duruyor: {names}.",
        ).format(names=names),
        Text("Remove the copy, or move it.", "Kopyayı silin veya yerini değiştirin."),
        storey_place(storey),
    ).of("place", members[0].storey, members)


def floating(members: Sequence[Column | Wall], storey: Storey) -> InputError:
    names = located((member, centre(member.footprint)) for member in members)
    return Unsupported(
        Text(
            "No support under {names}: no column, wall or beam of the storey below holds the foot.",
            "{names} mesnetsiz: alt katta onu taşıyan kolon, perde veya kiriş yok.",
        ).format(names=names),
        Text(
            "Continue it down to the foundation, or stand it on a beam; a slab is no support.",
            "Elemanı temele kadar indirin veya bir kirişe oturtun; döşeme mesnet olamaz.",
        ),
        storey_place(storey),
    ).of("foot", members[0].storey, members)


def standing_alone(members: Sequence[Part], storey: Storey) -> InputError:
    names = located((member, centre(member.footprint)) for member in members)
    return Unsupported(
        Text(
            "No beam or slab joins {names} to the rest of the structure.",
            "{names} elemanını yapının geri kalanına bağlayan kiriş veya döşeme yok.",
        ).format(names=names),
        Text("Connect it, or remove it.", "Elemanı yapıya bağlayın veya kaldırın."),
        storey_place(storey),
    ).of("alone", members[0].storey, members)


def starts_higher(block: Sequence[Part], storey: Storey) -> InputError:
    names = located((member, centre(member.footprint)) for member in block)
    return InputError(
        Text(
            "A separate block starts above the lowest storey: {names}.",
            "Ayrı bir blok en alt katın üstünden başlıyor: {names}.",
        ).format(names=names),
        Text("Give it a project file of its own.", "Bu bloğu ayrı bir proje dosyasında verin."),
        storey_place(storey),
    )


def unsupported_beams(spans: Sequence[Span], storey: Storey, index: int) -> InputError:
    names = located((span, span.clear.middle) for span in spans)
    return Unsupported(
        Text(
            "No support for {names}: neither end reaches a column, a wall or a beam that is held.",
            "{names} mesnetsiz: iki ucu da bir kolona, perdeye veya taşınan bir kirişe ulaşmıyor.",
        ).format(names=names),
        Text(
            "Extend each beam to its supports, or remove it.",
            "Kirişleri mesnetlerine kadar uzatın veya kaldırın.",
        ),
        storey_place(storey),
    ).of("span", index, spans)


def floor_parts(building: Building) -> list[Index[Part]]:
    """By storey, its members."""
    members = building.members.values()
    return [Index(m for m in members if m.storey == s) for s in range(len(building.storeys))]


def prove_slabs(building: Building) -> None:
    """Columns, walls and beams are proven as they are connected."""
    for storey, floor in zip(building.storeys, floor_parts(building), strict=True):
        _prove_slabs(storey, floor)


def prove_loads(building: Building) -> None:
    """A load from a source model may lie off the floor: it goes to the nearest member."""
    lines = [load for load in building.line_loads if load.storey >= 0 and not load.source_ids]
    areas = [load for load in building.area_loads if not load.source_ids]
    floors = floor_parts(building) if lines or areas else []
    for line in lines:
        if not carried(axis(line), floors[line.storey]):
            raise _loose_load(line.middle, building.storeys[line.storey])
    for area in areas:
        outline = Polygon(area.outline)
        if not floors[area.storey].near(outline, ROOF_REACH):
            raise _loose_load(centre(outline), building.storeys[area.storey])


def carried(line: shapely.LineString, floor: Index[Part]) -> bool:
    """Whether most of the line lies on the floor's members."""
    points = shapely.line_interpolate_point(line, [0.1, 0.3, 0.5, 0.7, 0.9], normalized=True)
    return floor.count_near(points, LOAD_REACH) > len(points) / 2


def _prove_slabs(storey: Storey, floor: Index[Part]) -> None:
    slabs = [member for member in floor.items if isinstance(member, Slab)]
    for group in groups(len(slabs), close_pairs([slab.footprint for slab in slabs], TOUCH)):
        touching = (m for i in group for m in floor.near(slabs[i].footprint, TOUCH))
        if all(isinstance(member, Slab) for member in touching):
            names = located((slabs[i], centre(slabs[i].footprint)) for i in group)
            raise Unsupported(
                Text(
                    "No support for {names}: the slab touches no beam, wall or column.",
                    "{names} mesnetsiz: döşeme hiçbir kirişe, perdeye veya kolona değmiyor.",
                ).format(names=names),
                Text(
                    "Extend it to its supports, or remove it.",
                    "Döşemeyi mesnetlerine kadar uzatın veya kaldırın.",
                ),
                storey_place(storey),
            ).of("slab", slabs[0].storey, [slabs[i] for i in group])


def _loose_load(at: Point, storey: Storey) -> InputError:
    return InputError(
        Text(
            "No support for the load at {at}: there is no slab, beam or wall under it.",
            "{at} konumundaki yük mesnetsiz: altında döşeme, kiriş veya perde yok.",
        ).format(at=written(at)),
        Text(
            "Move it onto the floor, or add what carries it.",
            "Yükü döşemenin üzerine alın veya onu taşıyan elemanı ekleyin.",
        ),
        storey_place(storey),
    )
