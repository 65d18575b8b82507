"""Surveyed columns and concrete walls as drafts: cut at floors, with pieces and copies joined."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimseismic.framing import solids
from bimseismic.framing.curves import chords
from bimseismic.framing.draft import DraftColumn, DraftStorey, Ledger
from bimseismic.framing.horizontals import CURVED, unreadable
from bimseismic.framing.levels import ON_GROUND, ONE_FLOOR, Levels
from bimseismic.framing.plan import (
    IN_LINE,
    TOUCH,
    Index,
    close_pairs,
    collinear,
    extent,
    groups,
    polygons,
    strip,
)
from bimseismic.framing.sorting import Sorted, concrete_part
from bimseismic.framing.verticals import copies
from bimseismic.model.building import Opening, Wall
from bimseismic.model.geometry import Segment
from bimseismic.model.survey import Shape
from bimseismic.model.text import Text

_LEAST_OPENING = 0.25  # m
_MOST_LEAN = 0.05
_CHORD_RATIO = 7.0  # length over thickness, so that each chord is a wall in every edition

_COPIES = Text(
    "Columns or walls drawn more than once in the same place are counted once.",
    "Aynı yerde birden çok kez çizilmiş kolon veya perdeler bir kez sayılmıştır.",
)
_SHORT = Text(
    "Columns and concrete walls that do not reach from one floor to the next are weight only.",
    "Bir kattan diğerine ulaşmayan kolon ve beton duvarlar yalnızca ağırlık olarak alınmıştır.",
)
_LEANING = Text(
    "A column that leans up to 5 % is taken as upright in each storey, where it is at mid-height.",
    "Eğimi %5'i aşmayan kolon, her katta kat ortasındaki yerinde düşey olarak alınmıştır.",
)
_STUB = Text(
    "A short piece that lies within the depth of a floor or the foundation.",
    "Döşeme veya temel kalınlığı içinde kalan kısa bir parça.",
)
_TO_BASE = Text(
    "Columns and walls whose foundation lies above or below the level that most of them start "
    "from are fixed at that level.",
    "Temeli, çoğunun başladığı kotun üstünde veya altında kalan kolon ve perdeler o kotta ankastre "
    "alınmıştır.",
)
_STEPPED = Text(
    "Columns and walls that stand on a foundation above the base are fixed there.",
    "Taban kotundan yukarıdaki bir temele oturan kolon ve perdeler orada ankastre alınmıştır.",
)


@dataclass(frozen=True, eq=False)
class _Piece:
    """A column, or one straight leg of a wall."""

    shape: Shape
    footprint: Polygon
    line: Segment
    thickness: float

    @cached_property
    def volume(self) -> float:
        return self.footprint.area * (self.shape.top - self.shape.bottom)


class Uprights:
    """Parts that reach no floor, such as parapets, are added to `found.weights`."""

    def __init__(self, found: Sorted, levels: Levels, ledger: Ledger) -> None:
        self._found, self._levels, self._ledger = found, levels, ledger
        self._columns = [
            p for shape in found.columns for p in _column_pieces(shape, levels, ledger)
        ]
        self._walls = [piece for shape in found.walls for piece in _wall_pieces(shape, ledger)]
        horizontals = [(levels.of(shape), shape) for shape in (*found.beams, *found.slabs)]
        self._ceilings = [
            Index(shape for level, shape in horizontals if level == storey + 1)
            for storey in range(levels.count)
        ]
        self._footings = Index(found.footings)
        ledger.skip([shape.source_id for shape in (*found.columns, *found.walls)], _STUB)

    def draft(self, storeys: Sequence[DraftStorey]) -> None:
        for index, storey in enumerate(storeys):
            columns = self._within(self._columns, index)
            for group in groups(len(columns), copies(columns)):
                own = [columns[i] for i in group]
                if self._stands(own, index):
                    storey.columns.append(self._column(own, index))
            walls = self._within(self._walls, index)
            pairs = close_pairs([piece.footprint for piece in walls], TOUCH)
            for group in groups(
                len(walls), (p for p in pairs if _one_wall(*(walls[i] for i in p)))
            ):
                own = [walls[i] for i in group]
                if self._stands(own, index):
                    storey.walls.append(self._wall(own, index))
        top = self._levels.heights[-1]
        self._as_weight([*self._columns, *self._walls], top, float("inf"))

    def _within(self, pieces: Sequence[_Piece], storey: int) -> list[_Piece]:
        """The pieces in the storey, but not those that only poke into it from another."""
        foot, head = self._levels.heights[storey : storey + 2]
        return [
            piece
            for piece in pieces
            if (inside := min(piece.shape.top, head) - max(piece.shape.bottom, foot)) > TOUCH
            and (inside > ONE_FLOOR or inside > (piece.shape.top - piece.shape.bottom) / 2)
        ]

    def _soffit(self, pieces: Sequence[_Piece], storey: int) -> float:
        """The underside of the beams and slabs over the pieces."""
        over = [s for piece in pieces for s in self._ceilings[storey].near(piece.footprint, TOUCH)]
        head = self._levels.heights[storey + 1]
        return min((s.bottom for s in over), default=head)

    def _stands(self, pieces: Sequence[_Piece], storey: int) -> bool:
        foot, head = self._levels.heights[storey : storey + 2]
        shapes = sorted((piece.shape for piece in pieces), key=lambda shape: shape.bottom)
        reached = max(shapes[0].bottom, foot)
        raised = reached - foot
        for shape in shapes:
            if shape.bottom <= reached + ONE_FLOOR:
                reached = max(reached, shape.top)
        soffit = self._soffit(pieces, storey)
        _, (_, upper_step) = self._levels.ranges[storey]
        highest_foot = upper_step - foot + ONE_FLOOR if storey else head - foot - ON_GROUND
        founded = self._founded(pieces, storey)
        if reached < min(soffit - 0.1, head - ONE_FLOOR) or (raised > highest_foot and not founded):
            self._as_weight(pieces, foot, head)
            return False
        if abs(shapes[0].bottom - foot) > 0.1 and (storey == 0 or founded):
            self._ledger.assume(_TO_BASE, *(shape.source_id for shape in shapes))
        return True

    def _founded(self, pieces: Sequence[_Piece], storey: int) -> bool:
        """Whether it stands on a footing of its own, above the base."""
        lowest = min(pieces, key=lambda piece: piece.shape.bottom)
        bottom = lowest.shape.bottom
        if storey == 0 or bottom < self._levels.heights[storey] - ON_GROUND:
            return False
        if lowest.shape.on_ground and bottom < self._levels.heights[storey + 1] - ON_GROUND:
            return not self._continues_down(lowest, storey)
        footings = self._footings.under(lowest.footprint)
        on_footing = any(f.bottom <= bottom <= f.top + ONE_FLOOR for f in footings)
        return on_footing and not self._continues_down(lowest, storey)

    def _continues_down(self, lowest: _Piece, storey: int) -> bool:
        return any(
            piece.footprint.intersection(lowest.footprint).area > lowest.footprint.area / 4
            for piece in self._within([*self._columns, *self._walls], storey - 1)
        )

    def _on_ground(self, pieces: Sequence[_Piece], storey: int) -> bool:
        founded = self._founded(pieces, storey)
        if founded:
            self._ledger.assume(_STEPPED, pieces[0].shape.source_id)
        return founded

    def _as_weight(self, pieces: Sequence[_Piece], foot: float, head: float) -> None:
        for shape in dict.fromkeys(piece.shape for piece in pieces):
            bottom, top = max(shape.bottom, foot), min(shape.top, head)
            if top - bottom > _LEAST_OPENING:
                self._found.weights.append(replace(shape, bottom=bottom, top=top))
                self._ledger.assume(_SHORT, shape.source_id)

    def _column(self, pieces: Sequence[_Piece], storey: int) -> DraftColumn:
        foot, head = self._levels.heights[storey : storey + 2]
        heights = [min(p.shape.top, head) - max(p.shape.bottom, foot) for p in pieces]
        main = [p for p, height in zip(pieces, heights, strict=True) if height > max(heights) / 2]
        if sum(heights) > 1.5 * (head - foot):
            self._ledger.assume(_COPIES, *(piece.shape.source_id for piece in main))
        # A column drawn with a casing round it is the inner one.
        inner = min(main, key=lambda piece: round(piece.footprint.area, 4))
        at, section, angle = solids.column_section(inner.footprint)
        return DraftColumn(
            name="",
            storey=storey,
            source_ids=_ids(pieces),
            at=at,
            section=section,
            angle=angle,
            on_ground=self._on_ground(pieces, storey),
        )

    def _wall(self, pieces: Sequence[_Piece], storey: int) -> Wall:
        foot, head = self._levels.heights[storey : storey + 2]
        main = max(pieces, key=lambda piece: round(piece.volume, 3))
        reaches = [extent(main.line, piece.line) for piece in pieces]
        first, last = min(reaches)[0], max(last for _, last in reaches)
        line = Segment(*solids.rounded(Segment(main.line.point(first), main.line.point(last))))
        box = shapely.box(0, foot, line.length, head)
        views = [solids.wall_face(p.shape, line, p.thickness).intersection(box) for p in pieces]
        face = shapely.union_all(views)
        if sum(view.area for view in views) > 1.3 * face.area:
            self._ledger.assume(_COPIES, *(piece.shape.source_id for piece in pieces))
        return Wall(
            line.start,
            line.end,
            name="",
            storey=storey,
            source_ids=_ids(pieces),
            thickness=concrete_part(main.shape, main.thickness)[1],
            openings=_openings(face, line.length, foot, self._soffit(pieces, storey)),
            on_ground=self._on_ground(pieces, storey),
        )


def _ids(pieces: Sequence[_Piece]) -> tuple[str, ...]:
    return tuple(sorted({piece.shape.source_id for piece in pieces}))


def _column_pieces(shape: Shape, levels: Levels, ledger: Ledger) -> list[_Piece]:
    """A column that leans or changes its section is measured storey by storey."""
    section = solids.cut(shape, 0.5)
    if section.area >= 0.95 * shape.footprint.area or shape.top - shape.bottom <= ON_GROUND:
        return [_Piece(shape, section, *solids.bar(section))]
    floors = [h for h in levels.heights if shape.bottom + ON_GROUND < h < shape.top - ON_GROUND]
    pieces = []
    for bottom, top in pairwise([shape.bottom, *floors, shape.top]):
        part = replace(shape, bottom=bottom, top=top)
        low, section, high = (solids.cut(part, share) for share in (0.3, 0.5, 0.7))
        lean = low.centroid.distance(high.centroid) / 0.4
        if lean > _MOST_LEAN * (top - bottom):
            what = Text("A column that leans more than 5 %", "Eğimi %5'i aşan kolon")
            raise unreadable(shape, what)
        if lean > TOUCH:
            ledger.assume(_LEANING, shape.source_id)
        pieces.append(_Piece(part, section, *solids.bar(section)))
    return pieces


def _wall_pieces(shape: Shape, ledger: Ledger) -> list[_Piece]:
    legs: Sequence[tuple[Segment, float]] = solids.legs(shape.footprint)
    if legs:
        return [_Piece(shape, strip(line, t, 0, line.length), line, t) for line, t in legs]
    legs = chords(shape.footprint, _CHORD_RATIO)
    if not legs:
        what = Text(
            "A tightly curved or irregular concrete wall", "Dar eğrilikli veya düzensiz perde"
        )
        raise unreadable(shape, what)
    ledger.assume(CURVED, shape.source_id)
    plain = replace(shape, triangles=None)
    return [_Piece(plain, strip(line, t, 0, line.length), line, t) for line, t in legs]


def _one_wall(a: _Piece, b: _Piece) -> bool:
    """Panels of one thickness in one plane, or one wall drawn over another."""
    if collinear(a.line, b.line) and abs(a.thickness - b.thickness) <= TOUCH:
        return True
    shared = a.footprint.intersection(b.footprint).area
    in_line = collinear(a.line, b.line, max(a.thickness, b.thickness) / 2 + IN_LINE)
    return in_line and shared > min(a.footprint.area, b.footprint.area) / 2


def _openings(face: BaseGeometry, length: float, foot: float, soffit: float) -> tuple[Opening, ...]:
    """What is missing from the wall's face below the floor above, as enclosing rectangles."""
    if face.is_empty:
        return ()
    _, bottom, _, top = face.bounds
    missing = shapely.box(0, bottom, length, min(soffit, top)).difference(face)
    half = _LEAST_OPENING / 2
    wide = missing.buffer(-half, join_style="mitre").buffer(half, join_style="mitre")
    boxes = sorted([round(v, solids.SIZES) for v in hole.bounds] for hole in polygons(wide))
    return tuple(
        Opening(
            max(left, 0.0),
            *(round(v, solids.SIZES) for v in (low - foot, right - left, high - low)),
        )
        for left, low, right, high in boxes
    )
