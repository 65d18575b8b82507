"""Parts a connected draft into the structures that do not touch above the ground."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import Polygon

from bimseismic.framing import loadpath
from bimseismic.framing.draft import source_ids
from bimseismic.framing.grid import made_grid, near_grid
from bimseismic.framing.loadpath import Part
from bimseismic.framing.plan import TOUCH, Index, axis, groups
from bimseismic.model.building import (
    Attachment,
    Beam,
    Building,
    Column,
    ImportReport,
    Slab,
    Wall,
)
from bimseismic.model.text import Text

_SEPARATE = Text(
    "The model holds {count} blocks that do not touch above the ground. Each is analysed by "
    "itself; the joints between them and any common foundation are not checked.",
    "Modelde zemin üstünde birbirine değmeyen {count} blok var. Her biri ayrı çözümlenmiştir; "
    "aralarındaki derzler ve varsa ortak temel denetlenmemiştir.",
)


def separated(building: Building) -> list[Building]:
    """The largest block first. Each load goes to the block that it lies on."""
    floors = loadpath.floor_parts(building)
    found = _connected(building, floors)
    if len(found) == 1:
        return [building]
    alone = [block for block in found if all(isinstance(m, Column | Wall) for m in block)]
    if alone:
        members = [member for block in alone for member in block]
        raise loadpath.standing_alone(members, building.storeys[members[0].storey])
    number = {member.name: i for i, block in enumerate(found) for member in block}

    def owner(storey: int, shape: shapely.Geometry) -> int:
        return number[floors[max(storey, 0)].nearest(shapely.centroid(shape)).name]

    lines = [owner(load.storey, axis(load)) for load in building.line_loads]
    areas = [owner(load.storey, Polygon(load.outline)) for load in building.area_loads]
    return [
        replace(
            _only(building, block),
            line_loads=tuple(x for x, o in zip(building.line_loads, lines, strict=True) if o == i),
            area_loads=tuple(x for x, o in zip(building.area_loads, areas, strict=True) if o == i),
            stairs=tuple(s for s in building.stairs if owner(s.storey, s.footprint) == i),
        )
        for i, block in enumerate(found)
    ]


def as_blocks(buildings: Sequence[Building]) -> tuple[Building, ...]:
    """Each with its grid, and with every source element in the account of exactly one."""
    members = {i for b in buildings for i in source_ids((*b.members.values(), *b.stairs))}
    loads = [set(source_ids((*b.line_loads, *b.area_loads))) - members for b in buildings]
    told = members.union(*loads)
    weighed: set[str] = set()
    done = []
    several = len(buildings) > 1
    for building, own in zip(buildings, loads, strict=True):
        skipped = tuple(entry for entry in building.report.skipped if entry.source_id not in told)
        told.update(entry.source_id for entry in skipped)
        assumptions = building.report.assumptions
        assumptions += (_SEPARATE.format(count=len(buildings)),) if several else ()
        report = ImportReport(skipped, tuple(sorted(own - weighed)), assumptions)
        weighed |= own
        grid = near_grid(building) if several else building.grid
        done.append(replace(building, grid=grid or made_grid(building), report=report))
    return tuple(done)


def _connected(building: Building, floors: Sequence[Index[Part]]) -> list[list[Part]]:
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


def _only(building: Building, block: Sequence[Part]) -> Building:
    """The block's members, storeys and joints, counted from its own base."""
    lowest, highest = min(m.storey for m in block), max(m.storey for m in block)
    if lowest:
        raise loadpath.starts_higher(block, building.storeys[lowest])
    new = {old: i for i, old in enumerate(sorted({j for m in block for j in _joints(m)}))}

    def moved(places: tuple[Attachment, ...]) -> tuple[Attachment, ...]:
        return tuple(replace(place, joint=new[place.joint]) for place in places)

    def beam(old: Beam) -> Beam:
        start, end = (replace(end, joint=new[end.joint]) for end in old.ends)
        return replace(old, ends=(start, end), inner=moved(old.inner))

    return replace(
        building,
        storeys=building.storeys[: highest + 1],
        joints=tuple(building.joints[old] for old in new),
        columns=tuple(
            replace(m, foot=new[m.foot], head=new[m.head]) for m in block if isinstance(m, Column)
        ),
        walls=tuple(
            replace(m, foot=moved(m.foot), head=moved(m.head)) for m in block if isinstance(m, Wall)
        ),
        beams=tuple(beam(m) for m in block if isinstance(m, Beam)),
        slabs=tuple(m for m in block if isinstance(m, Slab)),
    )
