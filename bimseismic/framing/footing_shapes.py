"""Footings and ground beams from surveyed shapes and from the project file's table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import Polygon

from bimseismic.framing import solids
from bimseismic.framing.draft import Ledger
from bimseismic.framing.levels import structural_top
from bimseismic.framing.plan import corners, tidy
from bimseismic.framing.sorting import concrete_part
from bimseismic.framing.typed import BEAM, check_metres, concrete_named
from bimseismic.model.errors import InputError
from bimseismic.model.footings import Footing, GroundBeam, TypedFooting, TypedFoundation
from bimseismic.model.geometry import Point, Ring, Segment
from bimseismic.model.survey import Shape
from bimseismic.model.text import Text

_THICKNESS = (0.1, 6.0)  # m, and the plan's sizes below
_PLAN = (0.2, 500.0)
_THINNEST = 0.15  # less is blinding
_THINNEST_RAFT = 0.25  # less is a slab on the ground
_WIDEST_BEAM = 0.7
_WIDEST_STRIP = 3.5
_LARGEST_PAD = 36.0  # m²

_SLAB = Text(
    "A slab of 25 cm or more under the feet of columns and walls is taken as their footing. If it is only a floor, set foundation.use_model = false, and a raft is sized.",
    "Kolon ve perde tabanlarının altındaki, 25 cm veya daha kalın döşeme temel sayılmıştır. Yalnızca zemin döşemesiyse foundation.use_model = false verin; o zaman radye boyutlandırılır.",
)
_SHAPED = Text(
    "A sloped or stepped footing is designed as a flat one of the same plan and volume.",
    "Eğimli veya kademeli temel, planı ve hacmi aynı olan düz bir temel olarak tasarlanmıştır.",
)


def with_plan(footing: Footing, plan: Polygon) -> Footing:
    """Its corners start from the lowest left one, so that the same plan is always written alike."""

    def ring(line: shapely.LinearRing) -> Ring:
        points = [tidy(point, solids.PLACES) for point in corners(line, 2e-3)]
        first = points.index(min(points))
        return tuple(points[first:] + points[:first])

    plan = shapely.orient_polygons(plan)
    holes = sorted(ring(hole) for hole in plan.interiors if Polygon(hole).area > 0.01)
    return replace(footing, outline=ring(plan.exterior), holes=tuple(holes))


def is_broad(plan: Polygon) -> bool:
    return plan.area > _LARGEST_PAD and not plan.buffer(-_WIDEST_STRIP / 2).is_empty


def is_long(plan: Polygon) -> bool:
    return plan.length**2 > 24 * plan.area  # a rectangle nearly four times as long as wide


def _footing(plan: Polygon, top: float, thickness: float, source_ids: tuple[str, ...]) -> Footing:
    bare = Footing(
        name="",
        kind="raft" if is_broad(plan) else "strip" if is_long(plan) else "pad",
        outline=(),
        top=round(top, solids.SIZES) + 0.0,
        thickness=round(thickness, solids.SIZES),
        source_ids=source_ids,
    )
    return with_plan(bare, plan)


def surveyed(shape: Shape, base: float, ledger: Ledger) -> list[Footing | GroundBeam]:
    """What a shape in the building's axes could be; `base` is the height of the building's foot."""
    ids, height = (shape.source_id,), shape.top - shape.bottom

    def beams(plan: Polygon) -> list[GroundBeam]:
        return [
            GroundBeam(
                *solids.rounded(line),
                name="",
                top=round(shape.top - base, solids.SIZES) + 0.0,
                width=width,
                depth=round(height, solids.SIZES),
                source_ids=ids,
            )
            for line, width in solids.legs(plan)
            if line.length > 2 * width and min(width, height) >= _THINNEST
        ]

    if shape.kind == "beam":
        return [*beams(shape.footprint)]
    if shape.kind == "slab":
        top, thickness = structural_top(shape), concrete_part(shape, height)[1]
        footing = _footing(shape.footprint, top - base, thickness, ids)
        if thickness < _THINNEST_RAFT:
            return []
        ledger.assume(_SLAB)
        return [footing]
    own = beams(shape.footprint)
    if own and all(beam.width < _WIDEST_BEAM and beam.depth >= beam.width for beam in own):
        return [*own]
    ribs: list[GroundBeam] = []
    if not solids.is_prism(shape):
        mean, web = solids.volume(shape) / shape.footprint.area, solids.cut(shape, 0.95)
        upright = abs(solids.cut(shape, 0.75).area - web.area) < 0.05 * web.area
        if upright and is_long(web) and web.area < 0.8 * shape.footprint.area:
            ribs = beams(web)
        if ribs:
            mean = (mean * shape.footprint.area - height * web.area) / (
                shape.footprint.area - web.area
            )
        elif mean < 0.98 * height:
            ledger.assume(_SHAPED, shape.source_id)
        height = round(mean, 2)
    footing = _footing(shape.footprint, shape.bottom + height - base, height, ids)
    thinnest = _THINNEST_RAFT if footing.kind == "raft" else _THINNEST
    return [footing, *ribs] if footing.thickness >= thinnest else []


def typed(table: TypedFoundation) -> list[tuple[Footing | GroundBeam, str]]:
    """Each with its place in the file."""
    found: list[tuple[Footing | GroundBeam, str]] = []
    for number, entry in enumerate(table.footings, 1):
        place = f"foundation.footings[{number}]"
        check_metres(place, _THICKNESS, entry.thickness)
        footing = _footing(_plan(entry, place), entry.top, entry.thickness, entry.source_ids)
        footing = replace(
            footing,
            name=(entry.name or "").strip(),
            kind=entry.kind or ("strip" if entry.start else "pad" if entry.at else footing.kind),
            concrete=concrete_named(entry.concrete),
        )
        found.append((footing, place))
    for number, own in enumerate(table.beams, 1):
        place = f"foundation.beams[{number}]"
        check_metres(place, BEAM, *own.size)
        check_metres(place, _PLAN, Segment(own.start, own.end).length)
        beam = GroundBeam(
            own.start,
            own.end,
            name=(own.name or "").strip(),
            top=own.top,
            width=own.size[0],
            depth=own.size[1],
            source_ids=own.source_ids,
            concrete=concrete_named(own.concrete),
        )
        found.append((beam, place))
    return found


def _plan(entry: TypedFooting, place: str) -> Polygon:
    ring: Sequence[Point]
    match entry.outline, entry.at, entry.size, entry.start, entry.end, entry.width:
        case tuple() as ring, None, None, None, None, None:
            pass
        case None, (x, y), tuple() as size, None, None, None:
            check_metres(place, _PLAN, *size)
            ring = Segment((x, y), (x + 1, y)).strip(size[1], -size[0] / 2, size[0] / 2)
        case None, None, None, tuple() as start, tuple() as end, float() as width:
            line = Segment(start, end)
            check_metres(place, _PLAN, width, line.length)
            ring = line.strip(width, 0.0, line.length)
        case _:
            raise InputError(
                Text("A footing needs exactly one plan.", "Temelin tek bir planı olmalıdır."),
                Text(
                    "Give outline; or at and size; or start, end and width.",
                    "outline; ya da at ve size; ya da start, end ve width verin.",
                ),
                place,
            )
    plan = Polygon(ring, entry.holes) if len(set(ring)) > 2 else Polygon()
    if not plan.is_valid or plan.area < _PLAN[0] ** 2:
        raise InputError(
            Text(
                "The outline crosses itself, has no area, or has a hole that is not inside it.",
                "Çevre çizgisi kendini kesiyor, alanı yok veya bir boşluk çevrenin içinde değil.",
            ),
            Text(
                "List the corners in order round the edge.",
                "Köşeleri çevre boyunca sırayla yazın.",
            ),
            place,
        )
    check_metres(place, _PLAN, solids.bar(plan)[0].length)
    return plan
