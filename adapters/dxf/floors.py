"""Slabs as the faces between beams and slab edges, less openings and stairs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from statistics import mode

import shapely
from shapely import Point, Polygon, STRtree
from shapely.affinity import rotate

from bimseismic.framing import solids
from bimseismic.framing.generated import GENERATED, SLABS_GENERATED, closed_frame
from bimseismic.framing.plan import REACH, axis, centre, close_pairs, groups, polygons, written
from bimseismic.model.text import Text, fold

from .bars import lines_of
from .flatten import Sheet, Stroke
from .labels import Label
from .layers import Roles
from .outlines import SNAP, Account, Piece, faces, first_id, own_outline

STAIR = 0.25  # m of concrete on plan: a 15 cm waist with its steps
_SMALLEST = 0.1  # m²
_LABEL_BOX = 2.0  # m²
_WIDEST = 12.0  # m
_OPEN_WORDS = re.compile(r"boslu[kg]|\bsaft|\b(void|opening|shaft)\b|asansor|aydinlik")
_STAIR_WORDS = re.compile(r"merdiven|\bstair")

_UNLABELLED = Text(
    "The drawing labels its slabs, so faces with no slab label are openings.",
    "Çizimde döşemeler adlandırılmış olduğundan, döşeme yazısı olmayan gözler boşluk sayılmıştır.",
)
_MARKED = Text(
    "Faces that are crossed out or marked as a void or a stair are openings.",
    "Çapraz çizilmiş ya da boşluk veya merdiven olarak işaretlenmiş gözler boşluk sayılmıştır.",
)
_THICKNESS = Text(
    "Slabs with no thickness of their own on the drawing are {thickness:g} m thick.",
    "Çizimde kalınlığı yazılmamış döşemeler {thickness:g} m alınmıştır.",
)
_STAIRS = Text(
    "A stair in plan is weighed as 25 cm of concrete over its outline.",
    "Plandaki merdiven, kapladığı alanda 25 cm beton ağırlığıyla alınmıştır.",
)
_TOO_WIDE = Text(
    "WARNING: these slabs are more than 12 m wide between beams. Check that they are floors.",
    "UYARI: şu döşemeler kirişler arasında 12 m'den geniş. Gerçekten döşeme olduklarını denetleyin.",
)
_ASTRAY = Text(
    "WARNING: these slab labels lie in no closed face, so their slabs and loads are missing. Draw the slab's edge on a slab layer.",
    "UYARI: şu döşeme yazıları kapalı bir gözde değil; döşemeleri ve yükleri modelde yok. Döşeme kenarını döşeme katmanına çizin.",
)


def floor_pieces(
    sheet: Sheet,
    roles: Roles,
    members: Sequence[Piece],
    labels: Sequence[Label],
    thickness: float,
    account: Account,
) -> list[Piece]:
    frame = closed_frame([member.footprint for member in members])
    marks = STRtree([Point(label.words.at) for label in labels])
    edges = [s for s in roles.strokes(sheet, "slabs") if not _is_label_box(s, marks)]
    found = faces([frame.boundary, *(edge.line for edge in edges)], 2 * SNAP)
    shapely.prepare(frame)
    cells = [
        c for c in found if c.area > _SMALLEST and not frame.contains(c.representative_point())
    ]
    cells.sort(key=lambda cell: [round(value, 1) for value in centre(cell)])
    within = [[labels[i] for i in sorted(marks.query(cell, "contains"))] for cell in cells]
    labelled = sum(cell.area for cell, own in zip(cells, within, strict=True) if own)
    strict = labelled > sum(cell.area for cell in cells) / 2
    stated = [label.thickness for label in labels if label.thickness]
    usual = mode(stated) if stated else thickness

    angle = solids.bar(max(members, key=lambda m: m.footprint.length).footprint)[0].angle
    stairs = [
        Piece("stair", patch, stroke.id, stroke.layer, STAIR)
        for patch, stroke in _patches(roles.strokes(sheet, "stairs"), 0.45, angle)
        if patch.area > 1
    ]
    holes = [patch for patch, _ in _patches(roles.strokes(sheet, "openings"), SNAP, angle)]
    voids = shapely.union_all([*holes, *(stair.footprint for stair in stairs)])
    ignored = (*roles.layers("grid"), *roles.muted)
    lines = lines_of([s for s in sheet.strokes if len(s.points) <= 5 and s.layer not in ignored])
    crosses = STRtree([axis(line.line) for line in lines if line.line.length > 0.5])
    words = STRtree([Point(each.at) for each in sheet.words])
    slabs = []
    for number, (cell, own) in enumerate(zip(cells, within, strict=True), 1):
        said = fold(" ".join(sheet.words[i].text for i in words.query(cell, "contains")))
        well = not own and bool(_STAIR_WORDS.search(said)) and (strict or cell.area < 30)
        if well and not any(stair.footprint.intersects(cell) for stair in stairs):
            stairs.append(Piece("stair", cell, f"{GENERATED}-stair-{number}", "", STAIR))
        void = not own and _OPEN_WORDS.search(said) and cell.area < 12
        if well or void or (not own and _is_crossed(cell, crosses)):
            account.note(_MARKED, written(centre(cell)))
            continue
        if strict and not own:
            account.note(_UNLABELLED, written(centre(cell)))
            continue
        if not cell.buffer(-_WIDEST / 2).is_empty:
            account.note(_TOO_WIDE, written(centre(cell)))
        name = next((label.name for label in own if label.name), "")
        depth = max((label.thickness or 0.0 for label in own), default=0.0)
        if not (labels or edges):
            account.note(SLABS_GENERATED.format(thickness=usual))
        elif not depth:
            account.note(_THICKNESS.format(thickness=usual), name or written(centre(cell)))
        source = f"slab-{name or number}" if labels or edges else f"{GENERATED}-slab-{number}"
        layer = first_id(edges).layer if edges else ""
        parts = polygons(cell.difference(voids), _SMALLEST)
        slabs += [Piece("slab", p, source, layer, depth or usual, name) for p in parts if _wide(p)]
    placed = {id(label) for own in within for label in own}
    for label in labels:
        if label.name and id(label) not in placed:
            account.note(_ASTRAY, label.name)
    if stairs:
        account.note(_STAIRS)
    return [*slabs, *stairs]


def _wide(shape: Polygon) -> bool:
    return not shape.buffer(-REACH / 2).is_empty


def _is_label_box(stroke: Stroke, marks: STRtree) -> bool:
    box = own_outline(stroke, SNAP)
    return box is not None and box.area < _LABEL_BOX and len(marks.query(box, "contains")) > 0


def _patches(strokes: Sequence[Stroke], gap: float, angle: float) -> list[tuple[Polygon, Stroke]]:
    """What each group of touching strokes covers: its own outline, or else its hull."""
    found = []
    for group in groups(len(strokes), close_pairs([stroke.line for stroke in strokes], gap)):
        own = [strokes[i] for i in group]
        hull = shapely.MultiLineString([stroke.line for stroke in own]).convex_hull
        closed = shapely.union_all(faces([stroke.line for stroke in own], SNAP))
        if not closed.area and hull.area:
            # Symbols and treads only hint at a rectangle, which lies square to the building.
            box = rotate(rotate(hull, -angle, (0, 0)).envelope, angle, (0, 0))
            is_symbol = len(shapely.get_coordinates(hull)) == 4
            hull = box if is_symbol or hull.area > 0.7 * box.area else hull
        patch = closed if closed.area > hull.area / 2 else hull
        found += [(part, first_id(own)) for part in polygons(patch, _SMALLEST / 4)]
    return found


def _is_crossed(cell: Polygon, lines: STRtree) -> bool:
    line, width = solids.bar(cell)
    a, b, c, d = line.strip(width, 0, line.length)
    near = lines.geometries[lines.query(cell.centroid, "dwithin", 0.15 * width)]
    slack = max(0.1 * line.length, 0.3)
    return all(
        any(shapely.hausdorff_distance(drawn, shapely.LineString(ends)) < slack for drawn in near)
        for ends in ((a, c), (b, d))
    )
