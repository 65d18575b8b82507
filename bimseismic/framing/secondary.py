"""Which imported members are only weight. A doubtful element does not refuse a whole building."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import shapely

from bimseismic.framing import solids
from bimseismic.framing.draft import DraftBeam, DraftColumn, DraftSlab, DraftStorey, Ledger
from bimseismic.framing.floor import overlap
from bimseismic.framing.ground import enclosed
from bimseismic.framing.levels import ON_GROUND, Levels
from bimseismic.framing.loadpath import Loose, Unsupported
from bimseismic.framing.plan import PARALLEL, REACH, TOUCH, Index, axis, sine
from bimseismic.framing.sorting import Sorted
from bimseismic.framing.spans import Span
from bimseismic.model.building import Column, Slab, Wall
from bimseismic.model.survey import Layer, Shape
from bimseismic.model.text import Text, fold

Drafted = DraftColumn | Wall | DraftBeam | DraftSlab
WallType = tuple[float, tuple[Layer, ...]]

_SHEAR_WALL = re.compile(r"perde|shear|core|cekirdek|retaining|istinat|voile|pantalla|剪力")
_PENTHOUSE = 0.3  # of the floor under it
_MAIN_BEAM = (2.0, 0.2, 0.3)  # m: the least length, width and depth

_IN_FRAME = Text(
    "Concrete walls that the model marks not load-bearing, and that fill a frame under its beams, "
    'are taken as infill. If they are cast with the frame, set use = "wall".',
    "Modelde taşıyıcı değil işaretli olup kirişlerin altında çerçeveyi dolduran beton duvarlar "
    'dolgu alınmıştır. Çerçeveyle birlikte dökülüyorsa use = "wall" yazın.',
)
_BROKEN = Text(
    "Concrete walls that do not continue to the foundation, and are marked not load-bearing or "
    "stand on no beam, are taken as weight only. The code does not allow such a shear wall.",
    "Temele kadar sürmeyen ve taşıyıcı değil işaretli olan ya da kirişe oturmayan beton duvarlar "
    "yalnızca ağırlık alınmıştır. Yönetmelik böyle bir perdeye izin vermez.",
)
_FLAGGED_IDLE = Text(
    "Concrete walls that continue to the foundation are taken as structural although the model "
    "marks them not load-bearing.",
    "Temele kadar süren beton duvarlar, modelde taşıyıcı değil işaretli olsa da perde alınmıştır.",
)
_IDLE = Text(
    "Concrete columns and walls that hold no floor are not taken as part of the structure.",
    "Hiçbir döşemeyi taşımayan beton kolon ve duvarlar taşıyıcı sisteme katılmamıştır.",
)
_STRAY = Text(
    "Minor beams and slabs that reach no column, wall or beam are taken as weight only, and are "
    "not designed.",
    "Hiçbir kolona, perdeye veya kirişe ulaşmayan tali kiriş ve döşemeler yalnızca ağırlık alınmış, "
    "tasarlanmamıştır.",
)
_ON_ROOF = Text(
    "A small structure on the roof that stands on the slab is taken as weight only, and is not "
    "designed.",
    "Çatıda döşemeye oturan küçük yapı yalnızca ağırlık olarak alınmış, tasarlanmamıştır.",
)
_BESIDE_BASEMENT = Text(
    "Columns and walls that start at ground level beside the basement are fixed there.",
    "Bodrumun dışında zemin kotundan başlayan kolon ve perdeler orada ankastre alınmıştır.",
)


class Secondary:
    """Takes members out of the drafted storeys and adds their shapes to `found.weights`."""

    def __init__(
        self,
        storeys: list[DraftStorey],
        found: Sorted,
        levels: Levels,
        ground: float | None,
        ledger: Ledger,
    ) -> None:
        self._storeys, self._found, self._levels, self._ledger = storeys, found, levels, ledger
        self._ground = ground
        self._shapes: dict[str, list[Shape]] = defaultdict(list)
        for shape in (*found.columns, *found.walls, *found.beams, *found.slabs):
            self._shapes[shape.source_id].append(shape)

    def judge(self) -> None:
        """From the ground up, weigh what the source says of each wall against where it stands."""
        for index, storey in enumerate(self._storeys):
            self._found_beside_basement(index)
            below = Index(self._storeys[index - 1].walls if index else [])
            beams = Index(storey.beams)
            in_basement = self._levels.heights[index + 1] < self._ground_or(-1e9) + ON_GROUND
            floor = Index[DraftBeam | DraftSlab]([*storey.beams, *storey.slabs])
            framed = set() if in_basement else self._infill_types(storey, beams)
            plan = shapely.GeometryCollection([m.footprint for m in floor.items]).convex_hull
            for wall in list(storey.walls):
                if self._is_insisted(wall):
                    continue
                if plan.distance(shapely.Point(wall.middle)) > ON_GROUND and self._is_idle(
                    wall, floor, below
                ):
                    self._drop(wall, _IDLE)
                elif not self._is_marked_idle(wall):
                    continue
                elif self._type(wall) in framed:
                    self._drop(wall, _IN_FRAME)
                elif index and not wall.on_ground and _share_on(wall, below) < 0.5:
                    self._drop(wall, _BROKEN)
                else:
                    self._ledger.assume(_FLAGGED_IDLE, *wall.source_ids)

    def _infill_types(self, storey: DraftStorey, beams: Index[DraftBeam]) -> set[WallType]:
        """The build-ups of which most, by length, fill a frame although marked not load-bearing."""
        balance: dict[WallType, float] = defaultdict(float)
        for wall in filter(self._is_marked_idle, storey.walls if storey.columns else ()):
            balance[self._type(wall)] += wall.length * (_share_on(wall, beams) - 0.5)
        return {wall_type for wall_type, lead in balance.items() if lead > 0}

    def _type(self, wall: Wall) -> WallType:
        return wall.thickness, self._sources(wall)[0].layers

    def relieve(self, fault: Unsupported) -> bool:
        """Make weight of what the fault names, where it is secondary. False if none of it is."""
        before = self._count()
        if fault.kind in ("foot", "storey") and self._is_penthouse(fault.storey):
            for storey in self._storeys[fault.storey :]:
                for member in _members(storey):
                    self._drop(member, _ON_ROOF)
            del self._storeys[fault.storey :]
            return True
        for loose in fault.members:
            reason = self._excuse(loose, fault)
            storey = self._storeys[fault.storey if isinstance(loose, Span) else loose.storey]
            for member in _members(storey) if reason and not self._is_insisted(loose) else ():
                shared = member.footprint.intersection(loose.footprint).area
                same = set(member.source_ids) & set(loose.source_ids)
                if (
                    reason
                    and same
                    and shared > min(member.footprint.area, loose.footprint.area) / 2
                ):
                    self._drop(member, reason)
        return self._count() < before

    def _excuse(self, loose: Loose, fault: Unsupported) -> Text | None:
        storey = self._storeys[fault.storey]
        if fault.kind == "alone":
            return _IDLE
        if isinstance(loose, Column | Wall):
            is_wall = all(shape.kind == "wall" for shape in self._sources(loose))
            return _BROKEN if is_wall and fault.kind == "foot" else None
        uprights = [member.footprint for member in storey.uprights]
        plan = shapely.GeometryCollection(uprights).convex_hull
        outside = not plan.intersects(loose.footprint.centroid)
        if isinstance(loose, Slab):
            whole = sum(slab.footprint.area for slab in storey.slabs)
            return _STRAY if outside or loose.footprint.area < whole / 4 else None
        assert isinstance(loose, Span)
        sizes = (loose.clear.length, loose.width, loose.depth)
        small = any(size < least - 1e-6 for size, least in zip(sizes, _MAIN_BEAM, strict=True))
        bare = bool(storey.slabs) and not self._is_loaded(loose, fault.storey)
        stray = outside or small or bare or self._caps_a_wall(loose, fault.storey)
        return _STRAY if stray else None

    def _is_loaded(self, span: Span, index: int) -> bool:
        """A slab lies along it, or a column or wall stands on it; a pergola's beams have neither."""
        slabs = shapely.union_all([slab.footprint for slab in self._storeys[index].slabs])
        along = axis(span.clear).intersection(slabs.buffer(span.width / 2 + TOUCH)).length
        above = [m for s in self._storeys[index + 1 :][:1] for m in s.uprights]
        return along > span.clear.length / 3 or bool(Index(above).under(span.footprint))

    def _caps_a_wall(self, span: Span, storey: int) -> bool:
        foot, head = self._levels.heights[storey : storey + 2]
        walls = [
            shape.footprint
            for shape in self._found.weights
            if shape.kind == "wall" and shape.bottom < (foot + head) / 2 < shape.top
            if shape.footprint.intersects(span.footprint)
        ]
        return shapely.union_all(walls).intersection(span.footprint).area > span.footprint.area / 4

    def _ground_or(self, otherwise: float) -> float:
        return otherwise if self._ground is None else self._ground

    def _found_beside_basement(self, index: int) -> None:
        if not index or abs(self._levels.heights[index] - self._ground_or(-1e9)) > ON_GROUND:
            return
        lower, storey = self._storeys[index - 1], self._storeys[index]
        uprights = [member.footprint for member in lower.uprights]
        basement = shapely.GeometryCollection(uprights).convex_hull
        if lower.walls:
            # Retaining walls that surround the basement's columns give its true outline.
            walled = enclosed([wall.footprint for wall in lower.walls])
            basement = walled if walled.area > basement.area / 2 else basement
        beside = [
            member
            for member in storey.uprights
            if not basement.intersects(member.footprint) and not self._is_marked_idle(member)
            if not any(member.footprint.intersects(footprint) for footprint in uprights)
        ]
        for member in beside:
            self._ledger.assume(_BESIDE_BASEMENT, *member.source_ids)
        storey.columns = [replace(c, on_ground=True) if c in beside else c for c in storey.columns]
        storey.walls = [replace(w, on_ground=True) if w in beside else w for w in storey.walls]

    def _is_idle(self, wall: Wall, floor: Index[DraftBeam | DraftSlab], below: Index[Wall]) -> bool:
        """A garden wall: no floor along it, and no wall over or under it."""
        near = floor.near(wall.footprint, REACH)
        met = Index(self._storeys[wall.storey].walls).near(wall.footprint, TOUCH)
        closes_a_shaft = sum(bool(floor.near(w.footprint, TOUCH)) for w in met if w is not wall) > 1
        if closes_a_shaft or _share_on(wall, below) > 0.5:
            return False
        reach = wall.footprint.buffer(2 * REACH)
        beside = shapely.union_all([m.footprint.intersection(reach) for m in near])
        held = axis(wall).intersection(beside.buffer(wall.thickness + REACH)).length
        above = [w for storey in self._storeys[wall.storey + 1 :][:1] for w in storey.walls]
        continued = not all(map(self._is_marked_idle, Index(above).under(wall.footprint)))
        return held < 0.2 * wall.length and not continued

    def _is_penthouse(self, index: int) -> bool:
        def area(storey: DraftStorey) -> float:
            return shapely.GeometryCollection(
                [m.footprint for m in _members(storey)]
            ).convex_hull.area

        small = area(self._storeys[index]) < _PENTHOUSE * area(self._storeys[index - 1])
        insisted = any(map(self._is_insisted, _members(self._storeys[index])))
        return 0 < index == len(self._storeys) - 1 and small and not insisted

    def _sources(self, member: Drafted | Loose) -> list[Shape]:
        return [shape for source_id in member.source_ids for shape in self._shapes[source_id]]

    def _is_insisted(self, member: Drafted | Loose) -> bool:
        return any(shape.role == "structure" for shape in self._sources(member))

    def _is_marked_idle(self, member: Drafted) -> bool:
        shapes = self._sources(member)
        return all(s.load_bearing is False and not _SHEAR_WALL.search(fold(s.name)) for s in shapes)

    def _count(self) -> int:
        return sum(len(_members(storey)) for storey in self._storeys)

    def _drop(self, member: Drafted, reason: Text) -> None:
        self._storeys[member.storey].remove(member)
        self._ledger.assume(reason, *member.source_ids)
        foot, head = self._levels.heights[member.storey : member.storey + 2]
        for shape in self._sources(member):
            if not shape.footprint.intersects(member.footprint):
                continue
            if shape.kind in ("beam", "slab"):
                self._found.weights += [] if shape in self._found.weights else [shape]
            elif min(shape.top, head) - max(shape.bottom, foot) > TOUCH:
                part = replace(shape, bottom=max(shape.bottom, foot), top=min(shape.top, head))
                if len(solids.legs(shape.footprint)) != 1:
                    part = replace(part, footprint=member.footprint, triangles=None)
                self._found.weights.append(part)


def _members(storey: DraftStorey) -> list[Drafted]:
    return [*storey.columns, *storey.walls, *storey.beams, *storey.slabs]


def _share_on(wall: Wall, others: Index[Wall] | Index[DraftBeam]) -> float:
    """Of its length, that walls or beams run along."""
    along: Sequence[Wall | DraftBeam] = others.under(wall.footprint)
    reaches = [overlap(wall, other) for other in along if sine(wall, other) < PARALLEL]
    return sum(max(0.0, last - first) for first, last in reaches) / wall.length
