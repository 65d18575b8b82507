"""The concrete of a beam line in elevation: spans, supports, grid, names and dimensions."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from shapely import box, union_all
from shapely.geometry.base import BaseGeometry

from bimseismic.detailing.cage import BeamLine, LineSupport, Span
from bimseismic.model.building import Beam, Column, Wall
from bimseismic.model.geometry import Segment
from bimseismic.writers import notation
from bimseismic.writers.drawings import grid, layers, symbols
from bimseismic.writers.drawings.canvas import LARGE, SMALL, Figure, across, upward
from bimseismic.writers.drawings.context import Context

_STUB = 0.2  # m of a column or wall that is shown beyond the beams
_PAST_THE_BARS = 0.35  # m
_CONTACT = 0.02  # m


def beam(context: Context, span: Span) -> Beam:
    found = context.building.members[span.beam]
    if not isinstance(found, Beam):
        raise TypeError(f"{span.beam} is in a beam line but is no beam")
    return found


def bare_line(member: Beam) -> BeamLine:
    """A line without bars, for a beam that the cage does not hold."""
    start, end = member.ends
    faces = (start.face, member.length - end.face)
    extents = ((faces[0] - start.bearing, faces[0]), (faces[1], faces[1] + end.bearing))
    supports = tuple(
        LineSupport(at.member, at.support, extent)
        for at, extent in zip(member.ends, extents, strict=True)
        if at.support != "free"
    )
    span = Span(member.name, faces, (), ())
    return BeamLine(member.storey, member.start, member.direction, (span,), supports, ())


def _whole(line: BeamLine) -> tuple[float, float]:
    faces = [face for span in line.spans for face in span.faces]
    faces += [face for support in line.supports for face in support.faces]
    return min(faces), max(faces)


def ends(line: BeamLine) -> tuple[float, float]:
    """What is shown: a long wall at an end is broken off past the bars that enter it."""
    first, last = _whole(line)
    held = [face for span in line.spans for face in span.faces]
    held += [x for bar in line.bars for x, _ in bar.points]
    start, end = min(held) - _PAST_THE_BARS, max(held) + _PAST_THE_BARS
    return (start if start - first > 0.5 else first, end if last - end > 0.5 else last)


def axes(context: Context, line: BeamLine) -> list[tuple[float, str]]:
    (x, y), (dx, dy), (first, last) = line.origin, line.direction, ends(line)
    found = grid.crossings(context.building.grid, Segment((x, y), (x + dx, y + dy)))
    return [(along, name) for along, name in found if first - _CONTACT <= along <= last + _CONTACT]


def reach(context: Context, support: LineSupport) -> tuple[float, float]:
    """How far down a supporting beam goes, and how far up a support is shown, in m."""
    building = context.building
    member = building.members.get(support.member or "")
    if isinstance(member, Column):
        return 0.0, _STUB * any(above.foot == member.head for above in building.columns)
    if isinstance(member, Wall):
        return 0.0, _STUB * any(member.name in above.below for above in building.walls)
    return (member.depth if isinstance(member, Beam) else 0.0), 0.0


def draw_outline(
    context: Context, figure: Figure, lines: Sequence[BeamLine], scale: float
) -> float:
    """Draw it with the floor at y = 0, and return the y of its lowest point."""
    line, mm = lines[0], 1000 / scale
    depths = [beam(context, span).depth for span in line.spans]
    deepest = max([*depths, *(reach(context, support)[0] for support in line.supports)])
    foot = max([deepest + _STUB, *(0.05 - y for bar in line.bars for _, y in bar.points)])
    parts = [
        box(span.faces[0] - 1e-4, -depth, span.faces[1] + 1e-4, 0)
        for span, depth in zip(line.spans, depths, strict=True)
    ]
    for (left, right), pair in zip(pairwise(line.spans), pairwise(depths), strict=True):
        parts.append(box(left.faces[1], -min(pair), right.faces[0], 0))
    for support in line.supports:
        (left_face, right_face), (depth, rise) = support.faces, reach(context, support)
        if support.kind == "beam":
            cut = box(left_face, -(depth or max(depths)), right_face, 0)
            parts.append(cut)
            for polygon in symbols.polygons(cut):
                figure.hatch(symbols.rings(polygon, scale), layers.BEAM, 1.5)
        else:
            parts.append(box(left_face, -foot, right_face, rise))
    shown = ends(line)
    broken = [end for end in shown if end not in _whole(line)]
    concrete = union_all(parts).intersection(box(shown[0], -2 * foot, shown[1], foot))
    _draw_concrete(figure, concrete, (broken, (_STUB, -foot)), scale)

    top, under = max(_STUB * mm + 4, 11.0), -foot * mm
    for index, support in enumerate(line.supports):
        y = under - 1.5 * SMALL - 1
        for name in dict.fromkeys(other.supports[index].member for other in lines):
            at = ((max(support.faces[0], shown[0]) + min(support.faces[1], shown[1])) * mm / 2, y)
            y = figure.text(name or "", at, SMALL, "centre", others=()).bottom - 1.5 * SMALL
    faces = [face * mm for span in line.spans for face in span.faces]
    figure.chain(
        across(top), [*faces, *(end * mm for end in shown if end not in broken)], scale, -3
    )
    for along, name in axes(context, line):
        held = figure.tag(
            symbols.bubble(name, 3.5), [(along * mm, top + 9), (along * mm, top + 17)]
        )
        figure.line([(along * mm, held.bottom), (along * mm, top + 4)], layers.GRID)
        figure.line([(along * mm, top - 1), (along * mm, under)], layers.GRID)
    figure.chain(upward(shown[0] * mm - 4), [-depths[0] * mm, 0], scale, -2.5)
    level = symbols.level_mark(context.building.storeys[line.storey].elevation - context.datum)
    start, end = line.spans[0].faces
    figure.tag(level, [((start + share * (end - start)) * mm, 0) for share in (0.27, 0.73)])
    for index, span in enumerate(line.spans):
        _name_span(
            context, figure, [other.spans[index] for other in lines], sum(span.faces) * mm / 2, top
        )
    return under


def _draw_concrete(
    figure: Figure, shape: BaseGeometry, breaks: Sequence[Sequence[float]], scale: float
) -> None:
    """One outline, with a break line on each edge that lies at an x or a y of `breaks`."""
    cut_off = [(axis, at * 1000 / scale) for axis in (0, 1) for at in breaks[axis]]
    for polygon in symbols.polygons(shape.simplify(2e-4)):
        ring, points = symbols.rings(polygon, scale)[0], []
        for start, end in pairwise((*ring, ring[0])):
            points.append(start)
            edge = Segment(start, end)
            if edge.length > 5 and any(
                abs(start[axis] - at) + abs(end[axis] - at) < 1e-3 for axis, at in cut_off
            ):
                kinks = ((-1.2, 0), (-0.6, 0.9), (0.6, -0.9), (1.2, 0))
                points += [edge.point(edge.length / 4 + x, y) for x, y in kinks]
        figure.line(points, layers.BEAM, closed=True)


def _name_span(
    context: Context, figure: Figure, spans: Sequence[Span], x: float, top: float
) -> None:
    names = [span.beam for span in spans]
    rows = [", ".join(names[i : i + 3]) for i in range(0, len(names), 3)]
    rows[-1] += f" {notation.size(beam(context, spans[0]))}"
    label = symbols.note(rows, context.warning(*names), "centre", LARGE)
    y = top + 5 - label.box.bottom
    figure.tag(label, [(x + shift, y) for shift in (0, 12, -12, 24, -24)] + [(x, y + 9)], (x, top))
