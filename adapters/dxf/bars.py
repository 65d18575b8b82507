"""Straight bars from their two faces: beams and infill walls."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from shapely import Polygon

from bimseismic.framing.plan import axis, close_pairs, extent, groups, offset, sine, strip
from bimseismic.model.geometry import Segment

from .flatten import Stroke
from .outlines import SNAP, first_id

_SHORTEST = 0.08  # m
Range = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Bar:
    line: Segment
    width: float  # 0 for a single line
    stroke: Stroke
    depth: float = 0.0
    name: str = ""

    @cached_property
    def footprint(self) -> Polygon:
        return strip(self.line, max(self.width, SNAP), 0, self.line.length)

    def between(self, first: float, last: float) -> Bar:
        return replace(self, line=Segment(self.line.point(first), self.line.point(last)))


def lines_of(strokes: Sequence[Stroke]) -> list[Bar]:
    found = [
        Bar(Segment((a[0], a[1]), (b[0], b[1])), 0.0, stroke)
        for stroke in strokes
        for a, b in pairwise(stroke.line.simplify(SNAP / 3).coords)
    ]
    return [bar for bar in found if bar.line.length > _SHORTEST]


def in_line(a: Bar, b: Bar) -> bool:
    long, brief = (a.line, b.line) if a.line.length > b.line.length else (b.line, a.line)
    apart = max(abs(offset(long, brief.start)), abs(offset(long, brief.end)))
    return apart < 3 * SNAP and abs(a.width - b.width) < 2 * SNAP


def runs(bars: Sequence[Bar], gap: float) -> list[list[Bar]]:
    pairs = close_pairs([axis(bar.line) for bar in bars], gap)
    links = (pair for pair in pairs if in_line(bars[pair[0]], bars[pair[1]]))
    return [[bars[i] for i in group] for group in groups(len(bars), links)]


def joined(bars: Sequence[Bar], gap: float) -> list[Bar]:
    found = []
    for run in runs(bars, gap):
        main = max(run, key=lambda bar: bar.line.length)
        ends = sorted((p for b in run for p in (b.line.start, b.line.end)), key=main.line.along)
        stroke = first_id([bar.stroke for bar in run])
        found.append(Bar(Segment(ends[0], ends[-1]), main.width, stroke))
    return found


def without(whole: Range, taken: Sequence[Range]) -> Iterator[Range]:
    first, last = whole
    for low, high in sorted(taken):
        if min(low, last) > first:
            yield first, min(low, last)
        first = max(first, high)
    if last > first:
        yield first, last


def paired(faces: Sequence[Bar], least: float, most: float) -> tuple[list[Bar], list[Bar]]:
    """The bars, and what is left of the faces. Each stretch pairs with the nearest face."""
    candidates = []
    for i, j in close_pairs([axis(face.line) for face in faces], most):
        if faces[i].line.length < faces[j].line.length:
            i, j = j, i
        a, b = faces[i].line, faces[j].line
        width = offset(a, b.middle)
        if sine(a, b) * b.length < 3 * SNAP and least <= abs(width) <= most:
            candidates.append((round(abs(width), 2), -b.length, i, j, width))
    used: list[list[Range]] = [[] for _ in faces]
    bars = []
    for size, _, i, j, width in sorted(candidates):
        a, b = faces[i].line, faces[j].line
        low, high = extent(a, b)
        theirs = [extent(a, Segment(b.point(p), b.point(q))) for p, q in used[j]]
        for first, last in list(without((max(low, 0), min(high, a.length)), used[i] + theirs)):
            if last - first < max(0.9 * size, 2 * _SHORTEST):
                continue
            line = Segment(a.point(first, width / 2), a.point(last, width / 2))
            size = size if abs(size - abs(width)) < 0.004 else round(abs(width), 3)
            bars.append(Bar(line, size, first_id([faces[i].stroke, faces[j].stroke])))
            used[i].append((first, last))
            used[j].append(extent(b, line))
    left = [
        face.between(*rest) if taken else face
        for face, taken in zip(faces, used, strict=True)
        for rest in without((0, face.line.length), taken)
        if rest[1] - rest[0] > _SHORTEST
    ]
    return bars, left
