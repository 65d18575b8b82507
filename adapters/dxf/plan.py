"""One floor plan as members, in m."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely
from shapely import Point

from bimseismic.framing import solids
from bimseismic.framing.generated import BEAMS_GENERATED, GENERATED
from bimseismic.framing.generated_beams import beam_lines
from bimseismic.framing.plan import Index, strip
from bimseismic.model.building import GridLine
from bimseismic.model.errors import InputError
from bimseismic.model.source import Source
from bimseismic.model.text import Text, fold, listed

from . import beams
from .flatten import Sheet
from .floors import floor_pieces
from .grid import grid_lines
from .infill import infill_walls
from .labels import Label, labels_in
from .layers import Roles
from .outlines import SNAP, TOO_SMALL, Account, Piece, uprights

_LABEL_REACH = 1.5  # m

_FOUND = Text(
    "{columns} columns, {walls} shear walls, {beams} drawn beams and {grid} named grid lines",
    "{columns} kolon, {walls} perde, {beams} çizili kiriş ve {grid} adlı aks",
)
_NO_FRAME = Text(
    "There is no frame to analyse: the columns and walls are too few or stand in one line. Found: {found}.{small}{loose}",
    "Çözümlenecek bir çerçeve yok: kolon ve perdeler çok az ya da tek sıra hâlinde. Bulunanlar: {found}.{small}{loose}",
)
_SMALL = Text(
    " {count} outlines under 20 cm wide are too small for concrete.",
    " 20 cm'den dar {count} şekil betonarme için çok küçük.",
)
_LOOSE = Text(" Loose beam ends, in m: {ends}.", " Boşta kalan kiriş uçları (m): {ends}.")
_WHOLE_PLAN = Text(
    "Give a whole floor plan, and check source.layers and source.window.",
    "Kat planının tamamını verin; source.layers ve source.window değerlerini denetleyin.",
)
_LABELS_ALONE = Text(
    "WARNING: the plan labels beams, but no layer of beams was recognised. Name it in source.layers.beams.",
    "UYARI: planda kiriş yazıları var, ancak kiriş katmanı tanınmadı. source.layers.beams içine yazın.",
)
_FLAT = Text(
    "The plan has slabs but no beams, and is read as a flat slab.",
    "Planda döşeme var, kiriş yok; kirişsiz döşeme olarak okunmuştur.",
)


@dataclass(frozen=True)
class Plan:
    pieces: list[Piece]
    grid: list[GridLine]
    found: Text

    @property
    def supports(self) -> list[Piece]:
        return [p for p in self.pieces if p.kind in ("column", "wall") and not p.masonry]


def supports_in(sheet: Sheet, roles: Roles, account: Account) -> list[Piece]:
    return uprights(roles.strokes(sheet, "columns"), roles.strokes(sheet, "walls"), account)


def plan_labels(sheet: Sheet, roles: Roles) -> list[Label]:
    """On an architect's plan K1 and D1 are doors, P1 is a window and h a height."""
    labels = labels_in(sheet.words)
    if roles.strokes(sheet, "beams"):
        return labels
    is_formwork = not roles.strokes(sheet, "infill")
    return [
        label
        for label in labels
        if label.kind == "column"
        or (label.thickness and (is_formwork or re.search(r"\bd ?=", fold(label.words.text))))
    ]


def read_plan(sheet: Sheet, roles: Roles, source: Source, account: Account) -> Plan:
    labels = plan_labels(sheet, roles)
    standing, labels = _named(supports_in(sheet, roles, account), labels, account)
    supports = Index(standing)
    grid = grid_lines(roles.strokes(sheet, "grid"), sheet.words)
    bars = beams.drawn_beams(roles.strokes(sheet, "beams"), supports, account)
    own = [label for label in labels if label.kind in ("beam", "")]
    leaders = [s for s in sheet.strokes if s.layer not in roles.of or s.kind == "leader"]
    bars = beams.sized(bars, own, leaders, source.beam_size, account)
    bars, loose = beams.reaching(bars, supports, account)
    kinds = Counter(piece.kind for piece in standing)
    found = _FOUND.format(
        columns=kinds["column"], walls=kinds["wall"], beams=len(bars), grid=len(grid)
    )
    _require_frame(standing, found, loose, account)

    spans = [Piece("beam", b.footprint, b.stroke.id, b.stroke.layer, b.depth, b.name) for b in bars]
    slab_labels = [label for label in labels if label.kind == "slab"]
    flat = not spans and _is_flat_slab(sheet, roles, standing, slab_labels)
    if flat:
        account.note(_FLAT)
    elif not spans:
        width, depth = source.beam_size
        lines = beam_lines([part for piece in standing for part in piece.parts], width)
        spans = [
            Piece("beam", strip(line, width, 0, line.length), f"{GENERATED}-beam-{n}", "", depth)
            for n, line in enumerate(lines, 1)
        ]
        account.note(BEAMS_GENERATED.format(width=width, depth=depth))
        for label in labels_in(sheet.words):
            if label.kind == "beam" and label.size and label.size[0] < 0.65:  # a door is wider
                account.note(_LABELS_ALONE, label.name)
    members = [*standing, *spans]
    floor = floor_pieces(sheet, roles, members, slab_labels, source.slab_thickness, account)
    return Plan(
        _distinct([*members, *floor, *infill_walls(sheet, roles, supports, account)]), grid, found
    )


def _named(
    supports: list[Piece], labels: Sequence[Label], account: Account
) -> tuple[list[Piece], list[Label]]:
    """The supports with their names, and the labels that are left."""
    index = Index(supports)
    claims = []
    for label in labels:
        if label.kind in ("column", "wall") or (not label.kind and label.size):
            at = Point(label.words.at)
            for piece in index.near(at, _LABEL_REACH):
                line, width = solids.bar(piece.footprint)
                drawn = zip(sorted(label.size or ()), (width, line.length), strict=False)
                unlike = any(abs(said - size) > 3 * SNAP for said, size in drawn)
                unlike &= len(piece.footprint.exterior.coords) == 5
                if label.name or not (unlike or piece.footprint.distance(at) > 0.6):
                    cost = piece.footprint.distance(at) + unlike + (label.kind != piece.kind) / 2
                    claims.append((cost, piece, label, unlike))
    names: dict[Piece, str] = {}
    spent: set[int] = set()
    for _, piece, label, unlike in sorted(claims, key=lambda claim: claim[0]):
        if piece not in names and id(label) not in spent:
            names[piece] = label.name
            spent.add(id(label))
            if unlike:
                account.note(beams.DIFFERS, label.name)
    named = [replace(piece, name=names.get(piece, "")) for piece in supports]
    return named, [label for label in labels if id(label) not in spent]


def _require_frame(
    supports: Sequence[Piece], found: Text, loose: list[str], account: Account
) -> None:
    points = [
        point
        for piece in supports
        for point in (
            piece.footprint.exterior.coords
            if piece.kind == "wall"
            else piece.footprint.centroid.coords
        )
    ]
    hull = shapely.MultiPoint(points).convex_hull
    if isinstance(hull, shapely.Polygon) and solids.bar(hull)[1] > 1.0:
        return
    small = sum(reason == TOO_SMALL for reason in account.skipped.values())
    cause = _NO_FRAME.format(
        found=found,
        small=_SMALL.format(count=small) if small else "",
        loose=_LOOSE.format(ends=listed(loose, 30)) if loose else "",
    )
    raise InputError(cause, _WHOLE_PLAN)


def _is_flat_slab(
    sheet: Sheet, roles: Roles, supports: Sequence[Piece], labels: Sequence[Label]
) -> bool:
    """A slab's edge round the columns, and its thickness written: an architect gives no thickness."""
    edge = shapely.MultiLineString([s.line for s in roles.strokes(sheet, "slabs")]).convex_hull
    inside = sum(edge.intersects(piece.footprint) for piece in supports)
    return inside > 0.8 * len(supports) and any(label.thickness for label in labels)


def _distinct(pieces: list[Piece]) -> list[Piece]:
    """One entity may give several members, each of which needs an id of its own."""
    counts = Counter(piece.id for piece in pieces)
    seen: Counter[str] = Counter()
    found = []
    for piece in sorted(pieces, key=lambda p: [round(v, 2) for v in p.footprint.bounds]):
        seen[piece.id] += 1
        own = f"{piece.id}.{seen[piece.id]}" if counts[piece.id] > 1 else piece.id
        found.append(replace(piece, id=own))
    return found
