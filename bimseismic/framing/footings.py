"""Puts each block on its foundation: the project file's if it has one, or else the model's."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimseismic.framing import footing_shapes, solids
from bimseismic.framing.draft import Ledger
from bimseismic.framing.footing_shapes import is_broad, with_plan
from bimseismic.framing.levels import ON_GROUND
from bimseismic.framing.placing import placed
from bimseismic.framing.plan import TOUCH, close_pairs, corners, extent, groups, offset, polygons
from bimseismic.framing.sorting import stated
from bimseismic.model.building import Building
from bimseismic.model.errors import InputError
from bimseismic.model.footings import Footing, Foundation, GroundBeam, TypedFoundation
from bimseismic.model.geometry import Placement, Point, Segment, turned
from bimseismic.model.survey import Shape, Survey
from bimseismic.model.text import Text, fold

Part = Footing | GroundBeam

_TALLEST_PEDESTAL = 2.0  # m from a footing's top up to the foot that it carries
_WIDEST_FOOT = 1.5
_SEAM = 0.01
_LETTERS = {"raft": "RD", "strip": "ST", "pad": "TT"}
_PILE = re.compile(r"\b(piles?|kazi[kg]\w*|pilotes?|\w*pfahl|estacas?)\b(?! ?(cap|basl))")

_MERGED = Text(
    "Footings that touch are designed as one, with the depth that they have in common.",
    "Birbirine değen temeller, ortak kalınlıklarıyla tek temel olarak tasarlanmıştır.",
)
_WITHIN = Text(
    "A pedestal, thickening or pit within a footing's plan is neither counted on nor detailed.",
    "Temel planı içindeki soket, kalınlaştırma ve çukurlar hesaba katılmamış, detaylandırılmamıştır.",
)


def founded(
    buildings: Sequence[Building], table: TypedFoundation, survey: Survey | None
) -> tuple[Building, ...]:
    """With a survey, the table is in the source's plan coordinates."""
    given = footing_shapes.typed(table)
    shapes = _spare_shapes(buildings, survey) if survey and table.use_model else []
    piles = [shape for shape in shapes if _is_pile(shape)]
    frames = [building.placement if survey else Placement() for building in buildings]
    ledgers, found = [Ledger() for _ in buildings], []
    for building, frame, ledger in zip(buildings, frames, ledgers, strict=True):
        if given:
            parts = [_moved(part, frame) for part, _ in given]
        else:
            base = frame.origin[2]
            low = (s for s in shapes if s.kind == "footing" or s.top <= base + ON_GROUND)
            own = (placed(shape, frame) for shape in low if shape not in piles)
            parts = [p for shape in own for p in footing_shapes.surveyed(shape, base, ledger)]
        found.append(_under(building, parts, ledger))
    for part, place in given:
        _check_used(part, place, frames, found)
    # Each block found its own, so a footing or beam that two of them found is now there twice.
    owners = Counter(_key(part) for parts in found for part in parts)
    taken = {name for building in buildings for name in building.members}
    for name, place in ((part.name, place) for part, place in given if part.name):
        if name in taken:
            raise InputError(
                Text("The name {name} is used twice.", "{name} adı iki kez kullanılmış.").format(
                    name=name
                ),
                Text("Give each member a name of its own.", "Her elemana ayrı bir ad verin."),
                place,
            )
        taken.add(name)
    used = {i for parts in found for part in parts for i in part.source_ids}
    plans = [_plan(building) for building in buildings]
    seen, done = set(), []
    for building, frame, ledger, parts, plan in zip(
        buildings, frames, ledgers, found, plans, strict=True
    ):
        shared = any(isinstance(p, Footing) and owners[_key(p)] > 1 for p in parts)
        named = _named([part for part in parts if _key(part) not in seen], taken)
        seen |= set(map(_key, parts))
        near = plan.buffer(ON_GROUND)
        foundation = Foundation(
            tuple(part for part in named if isinstance(part, Footing)),
            tuple(part for part in named if isinstance(part, GroundBeam)),
            table.piles or any(near.intersects(placed(s, frame).footprint) for s in piles),
            table.shared or shared,
            _fresh("RD", taken),
            tuple(tuple(corners(other.exterior)) for other in plans if other is not plan),
        )
        report = replace(
            building.report,
            skipped=tuple(s for s in building.report.skipped if s.source_id not in used),
            assumptions=(*building.report.assumptions, *(ledger.assumptions() if parts else ())),
        )
        done.append(replace(building, foundation=foundation, report=report))
    return tuple(done)


def _key(part: Part) -> tuple[object, ...]:
    return (*part.source_ids, *part.footprint.bounds)


def _plan(building: Building) -> Polygon:
    feet = shapely.GeometryCollection([member.footprint for member in building.feet])
    return Polygon(shapely.get_coordinates(feet.convex_hull))


def _spare_shapes(buildings: Sequence[Building], survey: Survey) -> list[Shape]:
    """Concrete that framing left out, unless the engineer did."""
    skipped = {entry.source_id for b in buildings for entry in b.report.skipped}
    skipped -= {entry.source_id for entry in survey.skipped}
    return [
        shape
        for shape in sorted(survey.shapes, key=lambda s: (s.source_id, s.footprint.bounds))
        if shape.source_id in skipped and shape.role in (None, "structure")
        if shape.kind == "footing"
        or (shape.kind in ("slab", "beam") and stated(shape).family in ("concrete", "unknown"))
    ]


def _is_pile(shape: Shape) -> bool:
    slender = shape.top - shape.bottom > max(3.0, 4 * solids.bar(shape.footprint)[0].length)
    by_name = bool(_PILE.search(fold(shape.name))) and shape.top - shape.bottom > 3.0
    return "IfcPile" in shape.types or (shape.kind == "footing" and (slender or by_name))


def _moved(part: Part, frame: Placement) -> Part:
    if not frame.angle and frame.origin[:2] == (0, 0):
        return part

    def own(point: Point) -> Point:
        return turned((point[0] - frame.origin[0], point[1] - frame.origin[1]), -frame.angle)

    if isinstance(part, GroundBeam):
        return replace(part, start=own(part.start), end=own(part.end))
    holes = [list(map(own, hole)) for hole in part.holes]
    return with_plan(part, Polygon(list(map(own, part.outline)), holes))


def _under(building: Building, parts: Sequence[Part], ledger: Ledger) -> list[Part]:
    """The footings that carry one of its feet, and the beams that meet those."""
    feet = [(member.footprint, building.elevation(member.storey)) for member in building.feet]

    def is_level(part: Part, foot: float) -> bool:
        return part.bottom - TOUCH <= foot <= part.top + _TALLEST_PEDESTAL

    levels = {foot for _, foot in feet}
    level = [part for part in parts if any(is_level(part, foot) for foot in levels)]
    footings = [
        footing
        for footing in _whole([p for p in level if isinstance(p, Footing)], ledger)
        if any(
            is_level(footing, foot) and footing.footprint.intersects(plan.buffer(-_SEAM))
            for plan, foot in feet
        )
    ]
    concrete = shapely.union_all([footing.footprint for footing in footings])
    beams = [
        part
        for part in parts
        if isinstance(part, GroundBeam) and concrete.dwithin(part.footprint, TOUCH)
        if any(part.top - ON_GROUND <= foot <= part.top + _TALLEST_PEDESTAL for foot in levels)
    ]
    beams = _continuous([_through(beam, [plan for plan, _ in feet]) for beam in beams])
    return [*footings, *beams] if footings else []


def _through(beam: GroundBeam, feet: Sequence[Polygon]) -> GroundBeam:
    """Carried on to the far face of a column or wall at which it stops."""
    line = shapely.LineString([beam.point(-_WIDEST_FOOT), beam.point(beam.length + _WIDEST_FOOT)])
    first, last = 0.0, beam.length
    for crossed in (line.intersection(plan) for plan in feet if line.intersects(plan)):
        low, high = extent(beam, crossed)
        if high - low < _WIDEST_FOOT:
            first = low if low < 0 <= high + TOUCH else first
            last = high if low - TOUCH <= beam.length < high else last
    return _between(beam, first, last)


def _between(beam: GroundBeam, first: float, last: float) -> GroundBeam:
    start, end = solids.rounded(Segment(beam.point(first), beam.point(last)))
    return replace(beam, start=start, end=end)


def _continuous(beams: Sequence[GroundBeam]) -> list[GroundBeam]:
    """Like beams that continue each other, as one. It keeps the first one's name."""

    def continues(a: GroundBeam, b: GroundBeam) -> bool:
        alike = (a.width, a.depth, a.top, a.concrete) == (b.width, b.depth, b.top, b.concrete)
        return alike and max(abs(offset(a, point)) for point in (b.start, b.end)) < _SEAM

    near = close_pairs([beam.footprint for beam in beams], _SEAM)
    found = []
    for group in groups(len(beams), ((i, j) for i, j in near if continues(beams[i], beams[j]))):
        own = [beams[i] for i in group]
        stops = [own[0].along(point) for beam in own for point in (beam.start, beam.end)]
        ids = tuple(sorted({i for beam in own for i in beam.source_ids}))
        found.append(replace(_between(own[0], min(stops), max(stops)), source_ids=ids))
    return found


def _whole(footings: list[Footing], ledger: Ledger) -> list[Footing]:
    """Pieces that touch, as one."""
    kept: list[Footing] = []
    for footing in sorted(footings, key=lambda f: -round(f.footprint.area, 2)):
        plan = footing.footprint
        around = (
            other
            for other in kept
            if footing.bottom - ON_GROUND < other.top and other.bottom - ON_GROUND < footing.top
        )
        if any(o.footprint.intersection(plan).area > 0.9 * plan.area for o in around):
            ledger.assume(_WITHIN, *footing.source_ids)
        else:
            kept.append(footing)
    if not kept:
        return []
    pairs = [
        (i, j)
        for i, j in close_pairs([footing.footprint for footing in kept], _SEAM)
        if min(kept[i].top, kept[j].top) - max(kept[i].bottom, kept[j].bottom)
        > 0.7 * min(kept[i].thickness, kept[j].thickness)
    ]
    found = []
    for own in ([kept[i] for i in sorted(group)] for group in groups(len(kept), pairs)):
        top, bottom = min(f.top for f in own), max(f.bottom for f in own)
        plans = list(polygons(_closed(f.footprint for f in own)))
        if len(own) == 1 or len(plans) > 1 or top - bottom < 0.5 * min(f.thickness for f in own):
            found += own
            continue
        if len({(f.top, f.thickness) for f in own}) > 1:
            ledger.assume(_MERGED, *(i for f in own for i in f.source_ids))
        classes = [f.concrete for f in own if f.concrete]
        whole = replace(
            own[0],
            kind="raft" if is_broad(plans[0]) and not _all_strips(own) else "strip",
            top=top,
            thickness=round(top - bottom, solids.SIZES),
            source_ids=tuple(sorted({i for f in own for i in f.source_ids})),
            concrete=min(classes, key=lambda c: c.f_ck) if len(classes) == len(own) else None,
        )
        found.append(with_plan(whole, plans[0]))
    return found


def _all_strips(footings: Iterable[Footing]) -> bool:
    return all(footing.kind == "strip" for footing in footings)


def _closed(plans: Iterable[Polygon]) -> BaseGeometry:
    grown = shapely.union_all([plan.buffer(_SEAM, join_style="mitre") for plan in plans])
    return grown.buffer(-_SEAM, join_style="mitre")


def _check_used(
    part: Part, place: str, frames: Sequence[Placement], found: Sequence[Sequence[Part]]
) -> None:
    for frame, parts in zip(frames, found, strict=True):
        inside = _moved(part, frame).footprint.representative_point()
        if any(type(p) is type(part) and p.footprint.intersects(inside) for p in parts):
            return
    raise InputError(
        Text(
            "No column or wall stands on this footing, or no footing meets this beam.",
            "Bu temele hiçbir kolon veya perde oturmuyor ya da bu kiriş hiçbir temele değmiyor.",
        ),
        Text(
            "Correct its place, or its top, which is measured up from the foot of the lowest storey.",
            "Yerini ya da en alt katın tabanından yukarı ölçülen top değerini düzeltin.",
        ),
        place,
    )


def _fresh(letters: str, taken: set[str]) -> str:
    name = next(name for number in count(1) if (name := f"{letters}{number}") not in taken)
    taken.add(name)
    return name


def _named(parts: Sequence[Part], taken: set[str]) -> list[Part]:
    """From the top left, as plans are read."""
    concrete = shapely.union_all([p.footprint for p in parts if isinstance(p, Footing)])

    def letters(part: Part) -> str:
        if isinstance(part, Footing):
            return _LETTERS[part.kind]
        return "TK" if concrete.buffer(TOUCH).covers(part.footprint) else "BK"

    def order(part: Part) -> tuple[float, float]:
        middle = part.footprint.centroid
        return -round(middle.y), round(middle.x, 2)

    return [replace(p, name=p.name or _fresh(letters(p), taken)) for p in sorted(parts, key=order)]
