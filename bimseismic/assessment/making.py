"""Turns members and their bars into elements."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache, partial
from itertools import pairwise
from typing import Any, cast

import numpy as np
import shapely

from bimseismic.analysis.bar_mesh import lines_of, upright_axes
from bimseismic.analysis.results import Flange
from bimseismic.analysis.spans import flanges
from bimseismic.analysis.wall_mesh import cast_together
from bimseismic.assessment.bar_layout import across_beam
from bimseismic.assessment.basis import Basis, Material
from bimseismic.assessment.elements import Element, Elements, Station, Web
from bimseismic.assessment.sections import Hooped, Shape, make_section
from bimseismic.assessment.steel import BeamSteel, ColumnSteel, WallSteel
from bimseismic.codes.features import PlanFeatures
from bimseismic.designing.column_lengths import short_height
from bimseismic.designing.context import Context, Loaded
from bimseismic.designing.results import PlacedBar
from bimseismic.mechanics.areas import area_moments, rectangle_torsion, tee_inertia
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Beam, Building, Column, Wall
from bimseismic.model.geometry import Ring, turned
from bimseismic.model.materials import bar_area
from bimseismic.model.units import MM_PER_M

_SHORTEST = 0.1  # m of clear length
_APART = 0.15  # m between hinges in a span
_WALL_LIKE = 4.0  # depth over thickness


def make_elements(building: Building, plan: PlanFeatures, basis: Basis) -> Elements:
    """A basement's outer walls are no elements: they stay elastic, as shells."""
    maker = _Maker(building, plan, basis)
    walls, taken = [], set[str]()
    for storey in range(len(building.storeys)):
        own = [
            w for w in building.walls if w.storey == storey and w.name not in plan.basement_walls
        ]
        for legs in cast_together(own) if own else ():
            joints = {attachment.joint for leg in legs for attachment in leg.head}
            columns = [column for column in building.columns if column.head in joints]
            taken |= {column.name for column in columns}
            walls.append(maker.wall(sorted(legs, key=lambda leg: -round(leg.length, 3)), columns))
    columns_alone = [maker.column(each) for each in building.columns if each.name not in taken]
    return Elements([*columns_alone, *walls, *map(maker.beam, building.beams)])


def wall_web(wall: Wall, basis: Basis) -> tuple[float, float]:
    """A_ch and the steel of a `Web`, through its openings."""
    steel = basis.steel[wall.name]
    assert isinstance(steel, WallSteel)
    length = sum(last - first for first, last in _solid_parts(wall))
    return length * wall.thickness, length * _legs(2, *steel.horizontal)


def _legs(count: float, diameter: int, spacing: float) -> float:
    """m² a metre."""
    return count * bar_area(diameter) / spacing / MM_PER_M


def _solid_parts(wall: Wall) -> list[tuple[float, float]]:
    marks = sorted(
        {0.0, wall.length, *(e for o in wall.openings for e in (o.along, o.along + o.width))}
    )
    parts = [
        (first, last)
        for first, last in pairwise(marks)
        if not any(o.along < (first + last) / 2 < o.along + o.width for o in wall.openings)
    ]
    return parts or [(0.0, wall.thickness)]


class _Frame:
    """A section's axes in plan: about its centroid, and principal."""

    def __init__(self, shape: shapely.Geometry, angle: float) -> None:
        moments = area_moments(np.array([shape]))
        self.centre, turn = moments.centroid[0], upright_axes(angle)[:2, :2]
        (xx, xy), (_, yy) = turn @ moments.second[0] @ turn.T
        if abs(xy) > 0.01 * math.sqrt(xx * yy):
            angle += math.degrees(math.atan(2 * xy / (xx - yy or 1e-12)) / 2)
        self.axes = upright_axes(angle)
        self._turn = self.axes[:2, :2]
        xx, yy = np.diag(self._turn @ moments.second[0] @ self._turn.T).tolist()
        self.inertia = (xx, yy)

    def _own(self, points: Sequence[tuple[float, float]]) -> Floats:
        return np.asarray(
            np.round((np.reshape(points, (-1, 2)) - self.centre) @ self._turn.T, 4) + 0.0
        )

    def ring(self, points: Sequence[tuple[float, float]]) -> Ring:
        return tuple((x, y) for x, y in self._own(points).tolist())

    def bars(
        self, bars: Sequence[PlacedBar], at: tuple[float, float], angle: float
    ) -> tuple[PlacedBar, ...]:
        offsets = (turned((x / MM_PER_M, y / MM_PER_M), angle) for x, y, _ in bars)
        places = self._own([(at[0] + x, at[1] + y) for x, y in offsets]) * MM_PER_M
        return tuple((x, y, bar[2]) for (x, y), bar in zip(places.tolist(), bars, strict=True))

    def direction(self, angle: float) -> tuple[float, float]:
        x, y = (self._turn @ turned((1.0, 0.0), angle)).tolist()
        return (x, y)


class _Maker:
    def __init__(self, building: Building, plan: PlanFeatures, basis: Basis) -> None:
        self._building, self._plan, self._basis = building, plan, basis
        settings = basis.rules.settings
        self._cover = settings.materials.cover
        self._flanges = (
            flanges(building, lines_of(building)) if settings.analysis.beam_flanges else {}
        )
        self._section = cache(partial(make_section, basis=basis))
        # Finding short columns asks a context for its geometry alone.
        self._around = cast(Loaded, Context(building, settings.materials, cast(Any, None)))

    def beam(self, beam: Beam) -> Element:
        steel, (b, h) = self._basis.steel[beam.name], (beam.width, beam.depth)
        assert isinstance(steel, BeamSteel)
        hoops, clear = steel.hoops, max(beam.clear_span, min(_SHORTEST, beam.length))
        first = min(beam.ends[0].face, beam.length - clear)
        places, zone = [0.0, clear], min(2 * h, clear / 4)
        cuts = [
            abs(start - reach / MM_PER_M)
            for layer in (steel.top, steel.bottom)
            for start, extra, reach in zip((0.0, clear), layer.extra, layer.reach, strict=True)
            if extra and reach / MM_PER_M < clear
        ]
        carried = (each.distance - first for each in beam.inner)
        for place in (*carried, clear / 2, zone, clear - zone, *cuts):
            if 0 < place < clear and all(abs(place - other) > _APART for other in places):
                places.append(place)
        outline = ((-b / 2, -h / 2), (b / 2, -h / 2), (b / 2, h / 2), (-b / 2, h / 2))
        inset, stations = self._cover * MM_PER_M + hoops.diameter, []
        for place in sorted(places):
            at = (place * MM_PER_M, (clear - place) * MM_PER_M)
            # A hinge in the span stands for the weakest section near it.
            slack = (_APART * MM_PER_M + 2) * (min(at) > 1)
            bars = [
                bar
                for layer, face in ((steel.top, h / 2), (steel.bottom, -h / 2))
                for bar in across_beam(
                    layer.at(at[0] + slack, at[1] + slack), b * MM_PER_M, face * MM_PER_M, inset
                )
            ]
            spacing = hoops.spacing_end if min(at) < 2 * h * MM_PER_M - 1 else hoops.spacing_mid
            hooped = Hooped(outline, (b, h), hoops._replace(spacing_end=spacing))
            shape = Shape("beam", (outline,), (hooped,), tuple(bars), self._basis.material(beam))
            d = h - (inset + max(bar[2] for bar in bars) / 2) / MM_PER_M
            # The last station in an end zone answers for the sparser hoops beyond it.
            if clear > 4 * h and min(place, clear - place) > max(zone - _APART, 0.0) - 1e-9:
                spacing = hoops.spacing_mid
            web = Web((0.0, 1.0), b * d, d * _legs(hoops.legs[1], hoops.diameter, spacing))
            stations.append(Station(first + place, self._section(shape), (web,)))
        flange, (dx, dy) = self._flanges.get(beam.name, Flange(b, 0.0)), beam.direction
        return Element(
            "beam",
            (beam,),
            (*beam.start, self._building.elevation(beam.storey + 1)),
            np.array([[-dy, dx, 0.0], [0.0, 0.0, 1.0], [dx, dy, 0.0]]),
            beam.length,
            tuple(stations),
            (h * b**3 / 12, tee_inertia(b, h, flange.width, flange.thickness)),
            rectangle_torsion(b, h),
            coupled=beam.name in self._plan.coupling_beams,
        )

    def _column_parts(
        self, column: Column, frame: _Frame
    ) -> tuple[Hooped, tuple[PlacedBar, ...], list[Web]]:
        steel, section = self._basis.steel[column.name], column.section
        assert isinstance(steel, ColumnSteel)
        hoops, round_ = steel.hoops, section.shape == "circle"
        outline = frame.ring([(x, y) for x, y in column.footprint.exterior.coords][:-1])
        inset = self._cover + (hoops.diameter + max(bar[2] for bar in steel.bars) / 2) / MM_PER_M
        webs = []
        for axis in (0, 1):
            d = 0.8 * section.size[axis] if round_ else section.size[axis] - inset
            b = section.size[1 - axis] if round_ else _least_width(section.outline, axis)
            legs = math.pi / 2 if round_ else hoops.legs[axis]
            crossing = d * _legs(legs, hoops.diameter, hoops.spacing_mid)
            webs.append(Web(frame.direction(column.angle + 90 * axis), b * d, crossing))
        hooped = Hooped(outline, section.size, hoops, round_)
        return hooped, frame.bars(steel.bars, column.at, column.angle), webs

    def column(self, column: Column) -> Element:
        building, frame = self._building, _Frame(column.footprint, column.angle)
        hooped, bars, webs = self._column_parts(column, frame)
        material = self._basis.material(column)
        section = self._section(Shape("column", (hooped.outline,), (hooped,), bars, material))
        head = max(building.clear_height(column), _SHORTEST)
        short = (short_height(self._around, column, column.angle + turn) for turn in (0, 90))
        free = min([head, *(each / MM_PER_M for each in short if each)])
        return Element(
            "column",
            (column,),
            (*column.at, building.elevation(column.storey)),
            frame.axes,
            building.storeys[column.storey].height,
            tuple(Station(along, section, tuple(webs)) for along in (head - free, head)),
            frame.inertia,
            section.area**4 / (40 * sum(frame.inertia)),
        )

    def wall(self, legs: Sequence[Wall], columns: Sequence[Column]) -> Element:
        building, storey = self._building, legs[0].storey
        rings = [leg.strip(leg.thickness, *part) for leg in legs for part in _solid_parts(leg)]
        solids = [*map(shapely.Polygon, rings), *(column.footprint for column in columns)]
        frame = _Frame(shapely.union_all(solids), legs[0].angle)
        outlines = [frame.ring(ring) for ring in rings]
        hooped, bars, webs = list[Hooped](), list[PlacedBar](), list[Web]()
        for column in columns:
            own, own_bars, own_webs = self._column_parts(column, frame)
            outlines, hooped = [*outlines, own.outline], [*hooped, own]
            bars, webs = [*bars, *own_bars], [*webs, *own_webs]
        for leg in legs:
            steel, parts, half = self._basis.steel[leg.name], _solid_parts(leg), leg.length / 2
            assert isinstance(steel, WallSteel)
            holes = [(o.along - half, o.along + o.width - half) for o in leg.openings]
            kept = [b for b in steel.bars if not any(x < b[0] / MM_PER_M < y for x, y in holes)]
            bars += frame.bars(kept or steel.bars, leg.middle, leg.angle)
            for zone in steel.zones:
                first, last = half + zone.first / MM_PER_M, half + zone.last / MM_PER_M
                ring = frame.ring(leg.strip(leg.thickness, first, last))
                hooped.append(Hooped(ring, (last - first, leg.thickness), zone.hoops))
            webs.append(Web(frame.direction(leg.angle), *wall_web(leg, self._basis), True))
            across = sum(b - a for a, b in parts) * (leg.thickness - 2 * self._cover)
            webs.append(Web(frame.direction(leg.angle + 90), across, 0.0))
        members: tuple[Wall | Column, ...] = (*legs, *columns)
        material = Material(*np.min([self._basis.material(m) for m in members], axis=0).tolist())
        section = self._section(
            Shape("wall", tuple(outlines), tuple(hooped), tuple(bars), material)
        )
        height, foot = building.storeys[storey].height, building.elevation(storey)
        span = (max(map(self._top, legs)) - foot) / 2
        x, y = (span * (section.depth(a) >= _WALL_LIKE * legs[0].thickness) for a in (0, 1))
        joints = (attachment.joint for leg in legs for attachment in leg.head)
        beams = {beam.name for joint in joints for beam in building.beams_at[joint]}
        return Element(
            "wall",
            members,
            (float(frame.centre[0]), float(frame.centre[1]), foot),
            frame.axes,
            height,
            tuple(Station(along, section, _merged(webs)) for along in (0.0, height)),
            frame.inertia,
            sum(rectangle_torsion(leg.length, leg.thickness) for leg in legs),
            (x, y),
            any(leg.openings for leg in legs) or not beams.isdisjoint(self._plan.coupling_beams),
        )

    def _top(self, wall: Wall) -> float:
        above = self._around.walls_on.get(wall.name, ())
        return max(map(self._top, above), default=self._building.elevation(wall.storey + 1))


def _merged(webs: Sequence[Web]) -> tuple[Web, ...]:
    """One for each direction. Where a leg runs that way, the legs alone count."""
    groups: list[list[Web]] = []
    for web in sorted(webs, key=lambda web: not web.wall):
        like = [each for each in groups if abs(np.dot(each[0].direction, web.direction)) > 0.97]
        if not like:
            groups.append([web])
        elif like[0][0].wall == web.wall:
            like[0].append(web)
    return tuple(
        own[0]._replace(area=sum(w.area for w in own), steel=sum(w.steel for w in own))
        for own in groups
    )


@cache
def _least_width(outline: Ring, axis: int) -> float:
    points = np.array(outline)[:, :: 1 - 2 * axis]
    (low, left), (high, right) = points.min(axis=0), points.max(axis=0)
    cuts = [shapely.LineString([(u, left), (u, right)]) for u in np.linspace(low, high, 11)[1:-1]]
    return float(shapely.length(shapely.intersection(shapely.Polygon(points), cuts)).min())
