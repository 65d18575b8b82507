"""Closed outlines from polylines, loose lines, arcs and hatches, and the columns and walls in them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely import LineString, Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from bimseismic.framing import solids
from bimseismic.framing.plan import Index, corners, groups, polygons
from bimseismic.model.survey import ShapeKind
from bimseismic.model.text import Text

from .flatten import Stroke
from .limbs import limbs

SNAP = 0.006  # m
_LEAST_SIDE = 0.2 - SNAP
_THICKEST_WALL = 0.8
_WIDEST_COLUMN = 2.5
_LONG = 6.0  # a limb this many times as long as it is thick makes an L or T a wall

TOO_SMALL = Text(
    "An outline less than 20 cm wide is too small for a concrete column or shear wall.",
    "20 cm'den dar bir şekil, betonarme kolon veya perde olamayacak kadar küçüktür.",
)
_NO_SECTION = Text(
    "A line on a column or wall layer that outlines no section was left out.",
    "Kolon veya perde katmanında olup bir kesit çevrelemeyen çizgi model dışı bırakılmıştır.",
)


@dataclass(frozen=True, eq=False)
class Piece:
    """A member in plan."""

    kind: ShapeKind
    footprint: Polygon
    id: str
    layer: str
    depth: float = 0.0  # of a beam or slab
    name: str = ""
    masonry: bool = False
    gaps: tuple[Polygon, ...] = ()  # the doors and windows of masonry

    @property
    def parts(self) -> tuple[Polygon, ...]:
        """A shear wall's limbs; anything else is one part."""
        split = self.kind == "wall" and not self.masonry
        return (limbs(self.footprint) if split else ()) or (self.footprint,)


@dataclass
class Account:
    """What was assumed, and what became of the entities that are no member."""

    notes: dict[Text, list[str]] = field(default_factory=dict)
    skipped: dict[str, Text] = field(default_factory=dict)

    def note(self, what: Text, *names: str) -> None:
        self.notes.setdefault(what, []).extend(names)


def first_id(strokes: Sequence[Stroke]) -> Stroke:
    return min(strokes, key=lambda stroke: (stroke.kind != "line", len(stroke.id), stroke.id))


def own_outline(stroke: Stroke, snap: float) -> Polygon | None:
    """Of a stroke that returns to its start."""
    points = stroke.points
    if len(points) < 4 or np.hypot(*(points[0] - points[-1])) > 2 * snap:
        return None
    return max(
        polygons(shapely.make_valid(Polygon(points[:-1])), 0), key=shapely.area, default=None
    )


def faces(lines: Sequence[BaseGeometry], snap: float) -> list[Polygon]:
    """What the lines enclose, once near ends are joined and ends run on to meet a side."""
    runs = [shapely.get_coordinates(line) for line in shapely.get_parts(list(lines))]
    runs = [run for run in runs if len(run) > 1]
    if not runs:
        return []
    ends = np.array([run[i] for run in runs for i in (0, -1)])
    for group in groups(len(ends), KDTree(ends).query_pairs(2 * snap)):
        ends[group] = ends[group].mean(axis=0)
    joined = []
    for run, start, end in zip(runs, ends[::2], ends[1::2], strict=True):
        run = np.vstack([start, run[1:-1], end])
        joined.append(LineString(run))
        for tip, before in ((run[0], run[1]), (run[-1], run[-2])):
            if length := np.hypot(*(tip - before)):
                joined.append(LineString([tip, tip + (tip - before) * 2 * snap / length]))
    noded: list[BaseGeometry] = shapely.get_parts(
        shapely.union_all(joined, grid_size=snap / 600)
    ).tolist()
    found = polygons(shapely.polygonize(noded), 25 * snap**2)
    return [shapely.set_precision(face, 0) for face in found]


def merged(shapes: Sequence[Polygon], snap: float) -> list[Polygon]:
    grown = shapely.union_all(shapely.buffer(list(shapes), snap, join_style="mitre"))
    parts = polygons(grown.buffer(-snap, join_style="mitre"), 25 * snap**2)
    return [_plain(part, snap) for part in parts]


def _plain(shape: Polygon, snap: float) -> Polygon:
    within = snap / 50 if len(shape.exterior.coords) > 24 and _is_round(shape) else snap
    plain = Polygon(corners(shape.exterior, within), [corners(h, within) for h in shape.interiors])
    return plain if plain.is_valid else shape


def _is_round(shape: Polygon) -> bool:
    return 4 * np.pi * shape.area / shape.length**2 > 0.95


def _fits(shape: BaseGeometry, width: float) -> bool:
    """Whether a circle of this diameter fits inside."""
    return not shape.buffer(-width / 2).is_empty


def _sections(
    strokes: Sequence[Stroke], against: Sequence[Polygon], widest: float, account: Account
) -> list[Polygon]:
    closed = [(stroke, own_outline(stroke, SNAP)) for stroke in strokes]
    drawn = Index(Piece("wall", shape, s.id, s.layer) for s, shape in closed if shape is not None)
    solid: list[Polygon] = []
    voids = set()
    for piece in drawn.items:
        shape = piece.footprint
        # A core is drawn as an outline within an outline.
        inner = [
            other
            for other in drawn.near(shape)
            if _fits(other.footprint, _THICKEST_WALL)
            and shape.buffer(-0.14).contains(other.footprint)
        ]
        hollow = shape.difference(shapely.union_all([other.footprint for other in inner]))
        if inner and not _fits(hollow, 2 * _THICKEST_WALL):
            voids |= {other.footprint for other in inner}
            solid += polygons(hollow)
        elif not _fits(shape, _LEAST_SIDE):
            account.skipped[piece.id] = TOO_SMALL
        else:
            solid.append(shape)
    solid = [shape for shape in solid if shape not in voids and not _fits(shape, widest)]
    loose = [stroke.line for stroke, shape in closed if shape is None]
    if loose:
        taken = STRtree([*solid, *against])
        touched = STRtree(loose)
        found = faces([*loose, *(shape.boundary for shape in (*solid, *against))], SNAP)
        holes = STRtree([Polygon(hole) for face in found for hole in face.interiors])
        for face in found:
            point = face.representative_point()
            room = len(holes.query(point, "within")) and _fits(face, _THICKEST_WALL)
            free = not len(taken.query(point, "within")) and not room
            if free and len(touched.query(face, "dwithin", SNAP)) and not _fits(face, widest):
                solid.append(face)
    return merged(solid, SNAP)


def uprights(columns: Sequence[Stroke], walls: Sequence[Stroke], account: Account) -> list[Piece]:
    """Shape decides between column and wall, where the layer is not plainly right."""
    column_shapes = _sections(columns, [], _WIDEST_COLUMN, account)
    wall_shapes = _sections(walls, column_shapes, 1.5 * _THICKEST_WALL, account)
    pieces: list[Piece] = []
    for strokes, shapes, kind in ((columns, column_shapes, "column"), (walls, wall_shapes, "wall")):
        tree = STRtree([stroke.line for stroke in strokes])
        used: set[Stroke] = set()
        for shape in shapes:
            own = [strokes[i] for i in tree.query(shape.buffer(3 * SNAP), "covers")]
            own = own or [strokes[i] for i in tree.query(shape, "dwithin", 3 * SNAP)]
            own = [stroke for stroke in own if stroke not in used] or own
            if not own:
                continue
            used.update(own)
            first = first_id(own)
            if not _fits(shape, _LEAST_SIDE):
                account.skipped[first.id] = TOO_SMALL
                account.note(TOO_SMALL, first.id)
                continue
            piece = Piece("column", _squared(shape), first.id, first.layer)
            pieces.append(replace(piece, kind="wall") if _is_wall(shape, kind) else piece)
        for stroke in strokes:
            if stroke not in used:
                account.note(account.skipped.setdefault(stroke.id, _NO_SECTION), stroke.id)
    return pieces


def _squared(shape: Polygon) -> Polygon:
    """A rectangle drawn a few millimetres out is that rectangle, in whole centimetres."""
    points = np.array(shape.exterior.coords[:-1])
    if len(points) != 4 or shape.interiors or shape.area < 0.95 * shape.oriented_envelope.area:
        return shape
    a, b, c, d = points
    sides = sorted([(b - a + c - d) / 2, (d - a + c - b) / 2], key=lambda side: np.hypot(*side))
    sizes = [float(np.hypot(*side)) for side in sides]
    sizes = [round(s, 2) if abs(s - round(s, 2)) < 0.004 else s for s in sizes]
    along = sides[1] / np.hypot(*sides[1])
    across = along[::-1] * (-1, 1) * sizes[0] / 2
    along = along * sizes[1] / 2
    signs = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    return Polygon([points.mean(axis=0) + i * along + j * across for i, j in signs])


def _is_wall(shape: Polygon, drawn_as: str) -> bool:
    legs = [] if _is_round(shape) else [solids.bar(limb) for limb in limbs(shape)]
    if not legs:
        return solids.bar(shape)[0].length > _WIDEST_COLUMN
    return drawn_as == "wall" or any(line.length >= _LONG * width for line, width in legs)
