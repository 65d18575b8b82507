"""The engineer's sections, materials and loads, applied to the members of connected buildings."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import shapely
from shapely import Polygon

from bimseismic.framing import loadpath
from bimseismic.framing.blocks import as_blocks
from bimseismic.framing.choosing import SECTIONS, Rule
from bimseismic.framing.draft import Ledger
from bimseismic.framing.joists import joists_of
from bimseismic.framing.loadpath import Part
from bimseismic.framing.overruling import stated_by
from bimseismic.framing.plan import TOUCH, axis, polygons, ring, tidy
from bimseismic.framing.redraft import reconnected
from bimseismic.framing.solids import PLACES
from bimseismic.framing.stairs import in_place_of_others, typed_stair, with_stairs
from bimseismic.framing.typed import BEAM, COLUMN, THICKNESS, check_metres, concrete_named
from bimseismic.model.building import (
    AreaLoad,
    Beam,
    Building,
    Column,
    LineLoad,
    Section,
    Slab,
    Wall,
)
from bimseismic.model.geometry import Placement, Point, Segment, turned
from bimseismic.model.survey import Shape, Survey
from bimseismic.model.text import Text
from bimseismic.model.typed import TypedStair

_OWN_STAIR = Text(
    "{place} of the project file gives the stair.",
    "Merdiven, proje dosyasındaki {place} ile tanımlanmıştır.",
)
_KINDS: dict[type[Part], str] = {Column: "column", Beam: "beam", Wall: "wall", Slab: "slab"}
_APPLIES_TO: dict[str, tuple[type[Part], ...]] = {
    "size": (Column, Beam),
    "diameter": (Column,),
    "thickness": (Wall, Slab),
    "concrete": (Column, Beam, Wall, Slab),
    "free_height": (Column,),
    "finishes": (Slab,),
    "live": (Slab,),
    "joists": (Slab,),
    "area_load": (Slab,),
    "line_load": (Beam, Wall),
    "stair": (),
}


def amended(
    buildings: Sequence[Building], rules: Sequence[Rule], survey: Survey | None, wall_ratio: float
) -> tuple[Building, ...]:
    """Sections come first, since they can move joints and the edges of slabs."""
    rules = [rule for rule in rules if rule.on_members]
    if not rules:
        return tuple(buildings)
    shapes: dict[str, list[Shape]] = defaultdict(list)
    for shape in survey.shapes if survey else ():
        shapes[shape.source_id].append(shape)
    applied: set[tuple[Rule, str]] = set()
    done = []
    for building in buildings:
        placement = building.placement if survey else Placement()
        amender = _Amender(building, placement, shapes, applied)
        for rule in rules:
            amender.apply(rule, SECTIONS)
        if amender.building != building:
            amender.building = reconnected(amender.building, wall_ratio)
        for rule in rules:
            amender.apply(rule, [key for key in _APPLIES_TO if key not in SECTIONS])
        done.append(amender.finished())
    for rule in rules:
        rule.found = all((rule, key) in applied for key in rule.given(_APPLIES_TO)) and (
            rule.found or not rule.on_elements
        )
    return as_blocks(done)


class _Amender:
    """`placement` leads from the building's axes to those in which regions are given."""

    def __init__(
        self,
        building: Building,
        placement: Placement,
        shapes: Mapping[str, list[Shape]],
        applied: set[tuple[Rule, str]],
    ) -> None:
        self.building = building
        self._placement, self._shapes, self._applied = placement, shapes, applied
        self._ledger = Ledger()

    def apply(self, rule: Rule, keys: Sequence[str]) -> None:
        for key in rule.given(keys):
            if rule.says.stair:
                self._add_stair(rule, rule.says.stair)
                continue
            if rule.says.line:
                names = self._add_line(rule, Segment(*map(self._own, rule.says.line)))
            else:
                names = self._apply(rule, key, self._chosen(rule, key))
            if names:
                self._applied.add((rule, key))
                self._ledger.assume(stated_by(rule, [key]), *names)

    def finished(self) -> Building:
        report = self.building.report
        assumptions = tuple(dict.fromkeys(report.assumptions + self._ledger.assumptions()))
        return replace(self.building, report=replace(report, assumptions=assumptions))

    def _own(self, point: Point) -> Point:
        x, y, _ = self._placement.origin
        return tidy(turned((point[0] - x, point[1] - y), -self._placement.angle), PLACES)

    def _region(self, rule: Rule) -> Polygon | None:
        return rule.region and Polygon([self._own((x, y)) for x, y in rule.region.exterior.coords])

    def _chosen(self, rule: Rule, key: str) -> list[Part]:
        region = self._region(rule)
        # Where `use` is given, `kind` has already chosen among the source's elements.
        kinds = () if rule.says.use else rule.says.kind
        chosen = []
        for member in self.building.members.values():
            sources = [shape for i in member.source_ids for shape in self._shapes.get(i, ())]
            if (
                isinstance(member, _APPLIES_TO[key])
                and (not kinds or _KINDS[type(member)] in kinds)
                and (not rule.says.use or any(shape.role for shape in sources))
                and rule.chooses_storey(self.building.storeys[member.storey])
                and rule.chooses_source(sources, member.source_ids, member.name)
                and (region is None or _lies_in(member, region, partly=key == "area_load"))
            ):
                chosen.append(member)
        if key in SECTIONS and len(found := sorted({_KINDS[type(m)] for m in chosen})) > 1:
            raise rule.fault(
                Text(
                    "{key} would change members of two kinds: {kinds}.",
                    "{key} iki ayrı türden elemanı değiştirir: {kinds}.",
                ).format(key=key, kinds=", ".join(found)),
                Text('Say which, as in kind = "{kind}".', 'Türü belirtin: kind = "{kind}".').format(
                    kind=found[0]
                ),
            )
        return chosen

    def _apply(self, rule: Rule, key: str, chosen: Sequence[Part]) -> list[str]:
        says, building = rule.says, self.building
        if key == "area_load":
            region = self._region(rule)
            loads = [load for m in chosen for load in _area_loads(m, region, says.area_load or 0.0)]
            self.building = replace(building, area_loads=(*building.area_loads, *loads))
        elif key == "line_load":
            dead = says.line_load or 0.0
            bars = [member for member in chosen if isinstance(member, Segment)]
            lines = [LineLoad(m.start, m.end, storey=m.storey, dead=dead) for m in bars]
            self.building = replace(building, line_loads=(*building.line_loads, *lines))
        else:
            members = building.members | {m.name: _changed(m, rule, key) for m in chosen}
            self.building = replace(
                building,
                columns=tuple(m for m in members.values() if isinstance(m, Column)),
                walls=tuple(m for m in members.values() if isinstance(m, Wall)),
                beams=tuple(m for m in members.values() if isinstance(m, Beam)),
                slabs=tuple(m for m in members.values() if isinstance(m, Slab)),
            )
        return [member.name for member in chosen]

    def _add_stair(self, rule: Rule, typed: TypedStair) -> None:
        building = self.building
        for index, floor in enumerate(loadpath.floor_parts(building)):
            storey = building.storeys[index]
            if not rule.chooses_storey(storey):
                continue
            stair = typed_stair(typed, index, storey.height, f"{rule.place}.stair", self._own)
            if floor.near(stair.footprint, loadpath.ROOF_REACH):
                self.building = in_place_of_others(self.building, stair)
                self._applied.add((rule, "stair"))
                self._ledger.assume(_OWN_STAIR.format(place=rule.place), storey.name)
        self.building = with_stairs(self.building, self._ledger)

    def _add_line(self, rule: Rule, line: Segment) -> list[str]:
        building = self.building
        floors = loadpath.floor_parts(building)
        storeys = [
            index
            for index, storey in enumerate(building.storeys)
            if rule.chooses_storey(storey) and line.length > TOUCH
            if loadpath.carried(axis(line), floors[index])
        ]
        dead = rule.says.line_load or 0.0
        lines = [LineLoad(line.start, line.end, storey=storey, dead=dead) for storey in storeys]
        self.building = replace(building, line_loads=(*building.line_loads, *lines))
        return [building.storeys[storey].name for storey in storeys]


def _lies_in(member: Part, region: Polygon, partly: bool) -> bool:
    """A bar by its middle; a slab if half of it is in the region, or half of the region in it."""
    if not isinstance(member, Slab):
        return bool(region.dwithin(member.footprint.centroid, 1e-3))
    least = 0.01 if partly else min(member.footprint.area, region.area) / 2 - 1e-6
    return member.footprint.intersection(region).area >= least


def _area_loads(slab: Part, region: Polygon | None, dead: float) -> list[AreaLoad]:
    """A load has no holes, so a panel that has is covered in triangles."""
    covered = slab.footprint if region is None else slab.footprint.intersection(region)
    parts: list[Polygon] = []
    for part in polygons(covered, 1e-3):
        parts += (
            polygons(shapely.constrained_delaunay_triangles(part), 1e-3)
            if part.interiors
            else [part]
        )
    return [
        AreaLoad(storey=slab.storey, kind="other", outline=ring(part.exterior), dead=dead)
        for part in parts
    ]


def _changed(member: Part, rule: Rule, key: str) -> Part:
    says = rule.says
    if key == "size" and says.size and isinstance(member, Column):
        check_metres(rule.place, COLUMN, *says.size)
        return replace(member, section=Section(says.size))
    if key == "size" and says.size and isinstance(member, Beam):
        check_metres(rule.place, BEAM, *says.size)
        return replace(member, width=says.size[0], depth=says.size[1])
    if key == "diameter" and says.diameter and isinstance(member, Column):
        check_metres(rule.place, COLUMN, says.diameter)
        return replace(member, section=Section((says.diameter,) * 2, "circle"), angle=0.0)
    if key == "thickness" and says.thickness and isinstance(member, Wall | Slab):
        check_metres(rule.place, THICKNESS, says.thickness)
        return replace(member, thickness=says.thickness)
    if key == "joists" and isinstance(member, Slab):
        return replace(member, joists=joists_of(says.joists, member.thickness, rule.place))
    if key == "free_height" and isinstance(member, Column):
        return replace(member, free_height=says.free_height)
    if key in ("finishes", "live") and isinstance(member, Slab):
        return replace(member, **{key: getattr(says, key)})
    return replace(member, concrete=concrete_named(says.concrete))
