"""The plans of a raft's or a strip's bars, a face or a layer at a time."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from bimseismic.detailing.cage import Bar
from bimseismic.detailing.foundations import BarSet
from bimseismic.detailing.mats import Run
from bimseismic.model.geometry import Point, Segment, turned
from bimseismic.model.text import Text
from bimseismic.writers import notation
from bimseismic.writers.drawings import grid, layers, symbols
from bimseismic.writers.drawings.canvas import NORMAL, SMALL, Figure, on_paper
from bimseismic.writers.drawings.context import Context, View
from bimseismic.writers.drawings.formwork import finish_plan
from bimseismic.writers.drawings.foundations import (
    base_plan,
    cut_lines,
    label_beam,
    mark_cut,
)
from bimseismic.writers.drawings.placer import Box

_CROWDED = 24  # runs of bars, beyond which each direction has its own plan
_ROLES = {
    "bottom": Text("bottom", "alt"),
    "top": Text("top", "üst"),
    "bottom_extra": Text("bottom, extra", "alt ilave"),
    "top_extra": Text("top, extra", "üst ilave"),
    "edge": Text("edge U-bar", "kenar firketesi"),
    "web": Text("side", "gövde"),
    "chair": Text("chair", "sehpa"),
    "hoop": Text("stirrup", "etriye"),
}


def called(context: Context, bar: Bar, count: int, spacing: float = 0.0) -> str:
    pitch = f"/{notation.cm(spacing)}" if spacing and count != 1 else ""
    role = _ROLES[bar.role][context.language]
    return f"{count or ''}Ø{bar.diameter}{pitch} L={notation.cm(bar.length)} {role}"


def pitch_of(bar: Bar) -> float:
    return round(math.hypot(*bar.rows[0].step), 3) if bar.role not in ("chair", "web") else 0.0


def draw_run(
    context: Context, figure: Figure, run: Run, bar: Bar, share: float, scale: float
) -> tuple[Segment, float]:
    """One bar with its legs laid flat, and a thin line across all that it stands for."""
    mm, pitch = 1000 / scale, math.hypot(*run.step)
    start, end = on_paper([run.start, run.end], scale)
    first, width = Segment(start, end), (run.copies - 1) * pitch * mm
    hand = 1 if first.direction[0] * run.step[1] - first.direction[1] * run.step[0] > 0 else -1
    at = hand * share * width
    legs = [abs(leg) / scale * (-1 if bar.role.startswith("top") else 1) * hand for leg in run.legs]
    points = [(0, at + legs[0]), (0, at), (first.length, at), (first.length, at + legs[1])]
    figure.line(dict.fromkeys(first.point(*point) for point in points), layers.BAR, avoid=True)
    cross = (
        first.length * (0.12 + 0.1 * share)
        if "extra" not in bar.role
        else min(4.0, first.length / 5)
    )
    if run.copies > 1:
        figure.line([first.point(cross), first.point(cross, hand * width)], layers.MARK, avoid=True)
        for side in (0.0, hand * width):
            figure.line(
                [first.point(cross - 1, side - 1), first.point(cross + 1, side + 1)], layers.BUBBLE
            )
        figure.circle(first.point(cross, at), 0.7, layers.MARK)
    return Segment(first.point(0, at), first.point(first.length, at)), pitch


def label_run(figure: Figure, line: Segment, mark: int, text: str) -> None:
    angle = grid.readable(line.angle)
    label, (dx, dy) = Figure(), turned((1.0, 0.0), angle)
    flat = symbols.call_out(mark, text)
    radius, width = flat.box.height / 2, flat.box.width
    centre = (radius * dx - NORMAL / 2 * dy, radius * dy + NORMAL / 2 * dx)
    label.circle(centre, radius, layers.MARK)
    label.text(str(mark), (centre[0], centre[1] - SMALL / 2), SMALL, "centre", layer=layers.MARK)
    label.text(text, ((2 * radius + 1) * dx, (2 * radius + 1) * dy), angle=angle, layer=layers.MARK)
    axis = Segment(line.middle, (line.middle[0] + dx, line.middle[1] + dy))
    room = max(line.length - width, 10.0) / 2
    spots = [
        axis.point(shift * room - width / 2, side)
        for side in (1.7, -4.4, 6.5, -9.2)
        for shift in (0, 0.35, -0.35, 0.7, -0.7, 1)
    ]
    figure.tag(label, spots, line.middle)


def _ruler(point: Point, angle: float) -> Segment:
    dx, dy = turned((1.0, 0.0), grid.readable(angle))
    return Segment(point, (point[0] + dx, point[1] + dy))


def _dimension_lap(figure: Figure, first: Segment, second: Segment, scale: float) -> None:
    lap = first.length - first.along(second.start)
    if 0 < lap < first.length and math.dist(first.end, second.start) < lap + 4:
        ruler = _ruler(first.point(first.length, -4.5), first.angle)
        figure.chain(ruler, (0.0, ruler.along(second.start)), scale, 0)


def _set_out(context: Context, figure: Figure, run: Run, scale: float) -> None:
    """A thin frame round a patch, and its first corner measured from the nearest grid lines."""
    far = [(run.copies - 1) * step for step in run.step]
    beyond = [(x + far[0], y + far[1]) for x, y in (run.end, run.start)]
    figure.line(on_paper([run.start, run.end, *beyond], scale), layers.OPENING, True, avoid=True)
    middle = Segment(run.start, beyond[0]).middle
    for end in (run.end, beyond[1]) if run.copies > 1 else (run.end,):
        ruler = _ruler(run.start, Segment(run.start, end).angle)
        lines = [along for along, _ in grid.crossings(context.building.grid, ruler)]
        if lines:
            (dx, dy), mm = ruler.direction, 1000 / scale
            side = -1 if dx * (middle[1] - run.start[1]) > dy * (middle[0] - run.start[0]) else 1
            line = on_paper([ruler.point(along, side * 4 / mm) for along in (0, 1)], scale)
            figure.chain(Segment(*line), (0.0, min(lines, key=abs) * mm), scale, -3 * side)


def _draw_sets(context: Context, figure: Figure, sets: Sequence[BarSet], scale: float) -> None:
    drawn = []
    for own in sets:
        if own.patch:
            _set_out(context, figure, own.runs[0][0], scale)
        before = None
        for index, (run, bar) in enumerate(own.runs):
            # Lapping bars are drawn a little apart, and the two faces and directions further.
            span = max((run.copies - 1) * math.hypot(*run.step) * 1000 / scale, 1.0)
            share = 0.5 if own.patch else 0.36 + 0.04 * own.layer.axis
            share = min(share + index % 2 * 2.0 / span, 1.0)
            line, pitch = draw_run(context, figure, run, bar, share, scale)
            drawn.append((line, bar.mark, called(context, bar, run.copies, pitch)))
            if before and run.copies > 5:
                _dimension_lap(figure, before, line, scale)
            before = line
    for line, mark, text in sorted(drawn, key=lambda each: each[0].length):
        label_run(figure, line, mark, text)


def _bars_of(sets: Sequence[BarSet]) -> list[Bar]:
    return list({id(bar): bar for own in sets for _, bar in own.runs}.values())


def _cross(sets: Sequence[BarSet]) -> bool:
    """Whether more than a few patches of the two directions lie over each other."""
    x, y = ([Box(*s.patch.bounds) for s in sets if s.patch and s.layer.axis == k] for k in (0, 1))
    return sum(one.meets(other) for one in x for other in y) > 2


def layer_plans(context: Context, sets: Sequence[BarSet], scale: float) -> Iterator[View]:
    say, design = context.say, context.designed.design.foundation
    faces = {
        "bottom": say("FOUNDATION: BOTTOM BARS", "TEMEL ALT DONATI PLANI"),
        "top": say("FOUNDATION: TOP BARS", "TEMEL ÜST DONATI PLANI"),
    }
    for face, title in faces.items():
        both = [own for own in sets if own.layer.face == face]
        apart = sum(len(own.runs) for own in both) > _CROWDED or _cross(both)
        for axis in (0, 1) if apart else (None,):
            if shown := [own for own in both if axis in (None, own.layer.axis)]:
                figure = base_plan(context, scale)
                for letter, line in cut_lines(context):
                    mark_cut(figure, letter, line, scale)
                _draw_sets(context, figure, shown, scale)
                for beam in design.beams.values():
                    label_beam(context, figure, beam.beam, scale)
                way = "" if axis is None else say(" ALONG {}", ", {} YÖNÜ").format("XY"[axis])
                finish_plan(context, figure, title + way, context.scale_note(scale))
                yield View(figure, _bars_of(shown))
