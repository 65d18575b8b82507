"""Model space as plain strokes and words in world coordinates, with every block resolved."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np
from ezdxf import path as paths
from ezdxf.document import Drawing
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode
from ezdxf.math import Matrix44, Vec3
from numpy.typing import NDArray
from shapely import LineString

from bimseismic.model.errors import InputError
from bimseismic.model.geometry import Point
from bimseismic.model.text import Text

from .opening import ONLY_PLANS

DEEPEST = 32
MOST_ENTITIES = 2_000_000
_FARTHEST = 1e12
_CURVES = {"LWPOLYLINE", "POLYLINE", "CIRCLE", "ARC", "ELLIPSE", "SPLINE", "SOLID", "TRACE"}
_HARMLESS = {"POINT", "ATTDEF", "VIEWPORT", "WIPEOUT", "IMAGE", "XLINE", "RAY", "OLE2FRAME"}
_MISREAD = str.maketrans("ÝÞÐýþð", "İŞĞışğ")

_TOO_DEEP = Text(
    "Blocks are nested more than {most} deep, or a block contains itself.",
    "Bloklar {most} kattan fazla iç içe ya da bir blok kendini içeriyor.",
).format(most=DEEPEST)
_TOO_MANY = Text(
    "With its blocks resolved, the drawing has more than 2 million entities.",
    "Blokları açıldığında çizimde 2 milyondan fazla nesne var.",
)


@dataclass(frozen=True, eq=False)
class Stroke:
    id: str  # the handles of its inserts, then its own
    layer: str
    points: NDArray[np.float64]
    kind: Literal["line", "fill", "leader"] = "line"

    @cached_property
    def line(self) -> LineString:
        return LineString(self.points)


@dataclass(frozen=True)
class Words:
    layer: str
    text: str
    at: Point  # about its middle
    start: Point
    angle: float
    height: float


@dataclass
class Sheet:
    strokes: list[Stroke] = field(default_factory=list)
    words: list[Words] = field(default_factory=list)
    dimensions: list[tuple[str, float]] = field(default_factory=list)  # typed text, length
    unread: Counter[tuple[str, str]] = field(default_factory=Counter)  # by layer and type
    hidden: set[str] = field(default_factory=set)  # layers that are off or frozen
    references: set[str] = field(default_factory=set)  # external drawings that are not bound
    recoded: bool = False

    def part(self, window: tuple[float, float, float, float]) -> Sheet:
        """What has its middle in the window."""
        (left, right), (low, high) = sorted(window[::2]), sorted(window[1::2])

        def inside(x: float, y: float) -> bool:
            return left <= x <= right and low <= y <= high

        strokes = [s for s in self.strokes if inside(*(s.points.min(0) + s.points.max(0)) / 2)]
        return replace(self, strokes=strokes, words=[w for w in self.words if inside(*w.at)])

    def scaled(self, factor: float) -> Sheet:
        strokes = [replace(stroke, points=stroke.points * factor) for stroke in self.strokes]
        words = [
            replace(
                w,
                at=(w.at[0] * factor, w.at[1] * factor),
                start=(w.start[0] * factor, w.start[1] * factor),
                height=w.height * factor,
            )
            for w in self.words
        ]
        return replace(self, strokes=strokes, words=words)


def flattened(document: Drawing) -> Sheet:
    if _count(document.modelspace(), {}, 0) > MOST_ENTITIES:
        raise InputError(_TOO_MANY, ONLY_PLANS)
    walker = _Walker(document)
    walker.walk(document.modelspace(), Matrix44(), "0", "")
    return walker.sheet


def _count(entities: Iterable[Any], known: dict[str, int], depth: int) -> int:
    """Without resolving anything, so that a drawing beyond the limits is refused at once."""
    if depth > DEEPEST:
        raise InputError(_TOO_DEEP, ONLY_PLANS)
    total = 0
    for entity in entities:
        total += 1
        if entity.dxftype() == "INSERT":
            name = entity.dxf.name
            if name not in known:
                known[name] = _count(entity.block() or (), known, depth + 1)
            total += (known[name] + 1) * entity.mcount
    return total


class _Walker:
    def __init__(self, document: Drawing) -> None:
        self.sheet = Sheet()
        self._outlines: dict[int, list[NDArray[np.float64]]] = {}
        self._names = {
            layer.dxf.name.casefold(): self._decoded(layer.dxf.name) for layer in document.layers
        }
        off = [layer for layer in document.layers if layer.is_off() or layer.is_frozen()]
        self.sheet.hidden = {self._layer(layer.dxf.name) for layer in off}
        self._frozen = {self._layer(layer.dxf.name) for layer in off if layer.is_frozen()} - {"0"}

    def walk(self, entities: Iterable[Any], matrix: Matrix44, inherited: str, prefix: str) -> None:
        rows = np.array(list(matrix.rows()))[:, :2]
        for entity in entities:
            kind = entity.dxftype()
            if kind in _HARMLESS:
                continue
            if not entity.dxf.is_supported("layer") or not hasattr(entity, "transform"):
                self.sheet.unread[self._stored_layer(entity), kind] += 1
                continue
            if entity.dxf.get("invisible", 0):
                continue
            layer = self._layer(entity.dxf.layer)
            layer = inherited if layer == "0" else layer
            name = f"{prefix}{entity.dxf.handle}"
            if kind == "INSERT":
                self._insert(entity, matrix, layer, name)
            elif kind in ("TEXT", "ATTRIB", "MTEXT"):
                self._words(entity, matrix, layer)
            elif kind == "DIMENSION":
                self._dimension(entity, matrix)
            elif kind in ("MULTILEADER", "MLEADER", "MLINE"):
                self._parts(entity, matrix, layer, name)
            elif kind in _CURVES or kind in ("LINE", "HATCH", "LEADER"):
                if id(entity) not in self._outlines:
                    self._outlines[id(entity)] = _outlines(entity)
                for points in self._outlines[id(entity)]:
                    self._stroke(name, layer, points @ rows[:3] + rows[3], kind)
            else:
                self.sheet.unread[layer, kind] += 1

    def _stroke(self, name: str, layer: str, points: NDArray[np.float64], kind: str) -> None:
        if len(points) > 1 and np.abs(points).max() < _FARTHEST and np.ptp(points, axis=0).any():
            stroke = Stroke(name, layer, points)
            if kind in ("HATCH", "SOLID", "TRACE", "LEADER"):
                stroke = replace(stroke, kind="leader" if kind == "LEADER" else "fill")
            self.sheet.strokes.append(stroke)

    def _parts(self, entity: Any, matrix: Matrix44, layer: str, name: str) -> None:
        rows = np.array(list(matrix.rows()))[:, :2]
        kind = "LINE" if entity.dxftype() == "MLINE" else "LEADER"
        for part in entity.virtual_entities():
            if part.dxftype() in ("TEXT", "MTEXT"):
                self._words(part, matrix, layer)
            elif part.dxftype() in ("LINE", "POLYLINE", "LWPOLYLINE"):
                for points in _outlines(part):
                    self._stroke(name, layer, points @ rows[:3] + rows[3], kind)

    def _insert(self, insert: Any, matrix: Matrix44, layer: str, name: str) -> None:
        block = insert.block()
        if block is None or block.block.is_xref:
            self.sheet.references.add(self._decoded(insert.dxf.name))
            return
        if layer in self._frozen:
            self.sheet.unread[layer, "INSERT"] += 1
            return
        for n, copy in enumerate(insert.multi_insert() if insert.mcount > 1 else [insert]):
            self.walk(block, copy.matrix44() @ matrix, layer, f"{name}.{n}/" if n else f"{name}/")
            self.walk(copy.attribs, matrix, layer, f"{name}/")

    def _words(self, entity: Any, matrix: Matrix44, layer: str) -> None:
        if entity.dxftype() == "MTEXT":
            lines, height = entity.plain_text().split("\n"), entity.dxf.char_height
            start = Vec3(entity.dxf.insert)
            way = entity.ucs().ux
            row, column = divmod(entity.dxf.attachment_point - 1, 3)
            along, up = (1 - column) / 2, (row - 1) / 2 * len(lines)
        else:
            lines, height = [entity.plain_text()], entity.dxf.height
            _, first, second = entity.get_placement()
            start = entity.ocs().to_wcs(first if second is None else first.lerp(second))
            way = entity.ocs().to_wcs(Vec3.from_deg_angle(entity.dxf.rotation))
            along = {0: 0.5, 2: -0.5}.get(entity.dxf.halign, 0.0)
            up = {2: 0.0, 3: -0.5}.get(entity.dxf.valign, 0.5)
        text = " ".join(self._decoded(re.sub(r"%%\d{3}", "Ø", " ".join(lines))).split())
        if not text:
            return
        width = 0.8 * height * max(map(len, lines))
        middle = start + way * (along * width) + way.orthogonal() * (up * height)
        at, start = matrix.transform(middle), matrix.transform(start)
        way = matrix.transform_direction(way)
        if math.isfinite(at.x + at.y):
            size = height * way.magnitude
            self.sheet.words.append(
                Words(layer, text, (at.x, at.y), (start.x, start.y), way.angle_deg, size)
            )

    def _dimension(self, entity: Any, matrix: Matrix44) -> None:
        text = entity.dxf.get("text", "")
        if entity.dimtype in (0, 1) and text not in ("", "<>"):
            self.sheet.dimensions.append((text, entity.get_measurement() * matrix.ux.magnitude))

    def _stored_layer(self, entity: Any) -> str:
        """Of an add-on's object, which is kept as raw tags."""
        tags: Iterable[Any] = getattr(entity, "xtags", None) or ()
        return self._layer(next((str(tag.value) for tag in tags if tag.code == 8), "0"))

    def _layer(self, name: str) -> str:
        if name.casefold() not in self._names:
            self._names[name.casefold()] = self._decoded(name)
        return self._names[name.casefold()]

    def _decoded(self, text: str) -> str:
        if "\\" in text:
            try:
                text = decode_mif_to_unicode(decode_dxf_unicode(text))
            except ValueError:
                text = text.replace("\\", " ")
        turkish = text.translate(_MISREAD)
        self.sheet.recoded |= turkish != text
        return turkish.encode("utf-8", "replace").decode()


def _outlines(entity: Any) -> list[NDArray[np.float64]]:
    kind = entity.dxftype()
    if kind == "LINE":
        return [np.array([entity.dxf.start.xyz, entity.dxf.end.xyz])]
    if kind == "LEADER":
        return [np.array([Vec3(point).xyz for point in entity.vertices]).reshape(-1, 3)]
    try:
        found = list(paths.from_hatch(entity)) if kind == "HATCH" else [paths.make_path(entity)]
    except (TypeError, ValueError, ZeroDivisionError, IndexError):  # a mesh, or no curve at all
        return []
    return [np.array(list(_points(part))) for p in found for part in p.sub_paths() if len(part)]


def _points(path: paths.Path) -> Iterator[tuple[float, float, float]]:
    # A fixed number of chords for each curve, since the unit is not known yet.
    return (point.xyz for point in path.flattening(math.inf, segments=8))
