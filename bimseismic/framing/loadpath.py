"""The proof that everything reaches the ground, and the refusals when it does not."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import shapely
from shapely import Polygon

from bimseismic.framing.plan import TOUCH, Index, axis, centre, close_pairs, groups, written
from bimseismic.framing.spans import Span
from bimseismic.model.building import Beam, Building, Column, Member, Slab, Storey, Wall
from bimseismic.model.errors import InputError
from bimseismic.model.geometry import Point
from bimseismic.model.text import Text, listed

LOAD_REACH = 0.5  # m: a wall this far beside a slab or beam is still carried by it
ROOF_REACH = 2.0  # and a roof or stair, which spans by itself

Part = Column | Beam | Wall | Slab


def storey_place(storey: Storey) -> Text:
    return Text("storey {name}", "kat: {name}").format(name=storey.name)


def located(members: Iterable[tuple[Member | Span, Point]]) -> str:
    """Names with what finds them in the source: the id, or else the place in plan."""
    return listed(f"{m.name} ({next(iter(m.source_ids), written(at))})" for m, at in members)


def no_verticals(storey: Storey) -> InputError:
    return InputError(
        Text(
            "The storey has no column or wall, so nothing holds its floor.",
            "Katta kolon veya perde yok; döşemeyi taşıyan eleman bulunmuyor.",
        ),
        Text(
            "Add its columns and walls, or remove the storey.",
            "Kolon ve perdeleri ekleyin veya katı kaldırın.",
        ),
        storey_place(storey),
    )


def overlapping(members: Sequence[Column | Wall], storey: Storey) -> InputError:
    names = located((member, centre(member.footprint)) for member in members)
    return InputError(
        Text(
            "These members stand in the same place: {names}.",
            "Şu elemanlar aynı yerde duruyor: {names}.",
        ).format(names=names),
        Text("Remove the copy, or move it.", "Kopyayı silin veya yerini değiştirin."),
        storey_place(storey),
    )


def floating(members: Sequence[Column | Wall], storey: Storey) -> InputError:
    names = located((member, centre(member.footprint)) for member in members)
    return InputError(
        Text(
            "No support under {names}: no column, wall or beam of the storey below holds the foot.",
            "{names} mesnetsiz: alt katta onu taşıyan kolon, perde veya kiriş yok.",
        ).format(names=names),
        Text(
            "Continue it down to the foundation, or stand it on a beam; a slab is no support.",
            "Elemanı temele kadar indirin veya bir kirişe oturtun; döşeme mesnet olamaz.",
        ),
        storey_place(storey),
    )


def unsupported_beams(spans: Sequence[Span], storey: Storey) -> InputError:
    names = located((span, span.clear.middle) for span in spans)
    return InputError(
        Text(
            "No support for {names}: neither end reaches a column, a wall or a beam that is held.",
            "{names} mesnetsiz: iki ucu da bir kolona, perdeye veya taşınan bir kirişe ulaşmıyor.",
        ).format(names=names),
        Text(
            "Extend each beam to its supports, or remove it.",
            "Kirişleri mesnetlerine kadar uzatın veya kaldırın.",
        ),
        storey_place(storey),
    )


def floor_parts(building: Building) -> list[Index[Part]]:
    """By storey, its members."""
    members = building.members.values()
    return [Index(m for m in members if m.storey == s) for s in range(len(building.storeys))]


def prove(building: Building) -> None:
    """Columns, walls and beams were proven as they were connected; this does the rest."""
    floors = floor_parts(building)
    for storey, floor in zip(building.storeys, floors, strict=True):
        _prove_slabs(storey, floor)
    for line in building.line_loads:
        if line.storey >= 0 and not carried(axis(line), floors[line.storey]):
            raise _loose_load(line.source_ids, line.middle, building.storeys[line.storey])
    for area in building.area_loads:
        outline = Polygon(area.outline)
        if not floors[area.storey].near(outline, ROOF_REACH):
            raise _loose_load(area.source_ids, centre(outline), building.storeys[area.storey])
    found = blocks(building, floors)
    if len(found) > 1:
        raise InputError(
            Text(
                "The model holds {count} structures that do not touch: {names}.",
                "Modelde birbirine değmeyen {count} ayrı yapı var: {names}.",
            ).format(count=len(found), names="; ".join(_block_name(block) for block in found[:4])),
            Text(
                "Give each block a file of its own, or connect them with beams or slabs.",
                "Her bloğu ayrı bir dosyada verin veya blokları kiriş ya da döşemeyle bağlayın.",
            ),
        )


def carried(line: shapely.LineString, floor: Index[Part]) -> bool:
    """Whether most of the line lies on the floor's members."""
    points = [line.interpolate((k + 0.5) / 5, normalized=True) for k in range(5)]
    return sum(bool(floor.near(point, LOAD_REACH)) for point in points) > len(points) / 2


def blocks(building: Building, floors: Sequence[Index[Part]]) -> list[list[Part]]:
    """The sets of members that hang together above the ground, the largest first."""
    members = list(building.members.values())
    number = {member.name: i for i, member in enumerate(members)}
    links = []
    at_joint: dict[int, int] = {}
    for i, member in enumerate(members):
        links += [(i, at_joint.setdefault(joint, i)) for joint in _joints(member)]
        if isinstance(member, Wall):
            links += [(i, number[name]) for name in member.below]
        if isinstance(member, Slab):
            touching = floors[member.storey].near(member.footprint, TOUCH)
            links += [(i, number[other.name]) for other in touching]
    found = [[members[i] for i in group] for group in groups(len(members), links)]
    return sorted(found, key=len, reverse=True)


def _joints(member: Part) -> list[int]:
    if isinstance(member, Column):
        return [member.foot, member.head]
    if isinstance(member, Beam):
        return [end.joint for end in member.ends] + [place.joint for place in member.inner]
    return [place.joint for place in member.foot + member.head] if isinstance(member, Wall) else []


def _block_name(block: Sequence[Part]) -> str:
    first = block[0]
    more = f" +{len(block) - 1}" if len(block) > 1 else ""
    return located([(first, centre(first.footprint))]) + more


def _prove_slabs(storey: Storey, floor: Index[Part]) -> None:
    slabs = [member for member in floor.items if isinstance(member, Slab)]
    for group in groups(len(slabs), close_pairs([slab.footprint for slab in slabs], TOUCH)):
        touching = (m for i in group for m in floor.near(slabs[i].footprint, TOUCH))
        if all(isinstance(member, Slab) for member in touching):
            names = located((slabs[i], centre(slabs[i].footprint)) for i in group)
            raise InputError(
                Text(
                    "No support for {names}: the slab touches no beam, wall or column.",
                    "{names} mesnetsiz: döşeme hiçbir kirişe, perdeye veya kolona değmiyor.",
                ).format(names=names),
                Text(
                    "Extend it to its supports, or remove it.",
                    "Döşemeyi mesnetlerine kadar uzatın veya kaldırın.",
                ),
                storey_place(storey),
            )


def _loose_load(source_ids: tuple[str, ...], at: Point, storey: Storey) -> InputError:
    return InputError(
        Text(
            "No support for the load at {at}: there is no slab, beam or wall under it.",
            "{at} konumundaki yük mesnetsiz: altında döşeme, kiriş veya perde yok.",
        ).format(at=" ".join((written(at), *source_ids[:1]))),
        Text(
            "Move it onto the floor, or add what carries it.",
            "Yükü döşemenin üzerine alın veya onu taşıyan elemanı ekleyin.",
        ),
        storey_place(storey),
    )
