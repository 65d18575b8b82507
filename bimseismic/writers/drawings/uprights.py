"""Columns and walls in plan, at the plan's own scale."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise

from shapely import Polygon, union_all

from bimseismic.model.building import Column, Wall
from bimseismic.model.geometry import Ring
from bimseismic.writers import notation
from bimseismic.writers.drawings import layers, symbols
from bimseismic.writers.drawings.canvas import Figure, on_paper
from bimseismic.writers.drawings.context import Context
from bimseismic.writers.drawings.placer import Box, beside


def draw_upright(context: Context, figure: Figure, member: Column | Wall, scale: float) -> None:
    """A hatched column or wall, in red if it fails."""
    wall = isinstance(member, Wall)
    layer = layers.WALL if wall else layers.COLUMN
    layer = layers.WARNING if context.warning(member.name) else layer
    x, y = member.footprint.centroid.coords[0]

    def about_centre(points: Iterable[Sequence[float]]) -> Ring:
        return tuple((round(point[0] - x, 4), round(point[1] - y, 4)) for point in points)

    corners = about_centre(member.footprint.exterior.coords)
    holes = tuple(map(about_centre, _wall_openings(member)))

    def draw() -> Figure:
        block = Figure("PERDE" if wall else "KOLON")
        solid = Polygon(corners).difference(union_all([Polygon(h).buffer(1e-3) for h in holes]))
        symbols.cut_concrete(block, solid, scale, layer, 1.4 if wall else 0.8)
        for a, b, c, d in holes:
            block.line(on_paper([a, b, c, d, a, c, d, b], scale), layers.OPENING)
        return block

    block = context.once(("upright", corners, holes, layer, scale), draw)
    box = figure.place(block, on_paper([(x, y)], scale)[0])
    if box.width * box.height < 1.5 * member.footprint.area * (1000 / scale) ** 2:
        figure.placer.reserve(box)
    else:
        for start, end in pairwise(on_paper(member.footprint.exterior.coords, scale)):
            figure.placer.avoid_line(start, end)


def _wall_openings(member: Column | Wall) -> list[Ring]:
    if isinstance(member, Column):
        return []
    return [member.strip(member.thickness, o.along, o.along + o.width) for o in member.openings]


def is_skew(angle: float) -> bool:
    return min(angle % 90, -angle % 90) > 0.05


def turn_words(member: Column | Wall) -> str:
    """A skew member's angle from x, to follow its size."""
    return f" {member.angle % 180:.1f}°" if is_skew(member.angle) else ""


def label_upright(
    context: Context, figure: Figure, member: Column | Wall, scale: float, more: str = ""
) -> None:
    lines = [member.name, f"({notation.size(member)}){turn_words(member)}", more]
    for hole in member.openings if isinstance(member, Wall) else ():
        size, sill = f"{notation.cm(hole.width)}/{notation.cm(hole.height)}", notation.cm(hole.sill)
        lines.append(context.say(f"opening {size}, sill {sill}", f"boşluk {size}, denizlik {sill}"))
    label = symbols.note(lines, context.warning(member.name))
    target = Box.around(on_paper(member.footprint.exterior.coords, scale))
    choices = beside(label.box, target) + beside(label.box, target, 4.5)
    if isinstance(member, Wall):  # beside its middle, where it cannot be taken for a neighbour's
        (x, y), half = target.centre, member.thickness * 500 / scale
        middle = Box(x, y, x, y).grown(half)
        choices = [at for gap in (1.5, 4, 9) for at in beside(label.box, middle, gap)[::-1]]
    figure.tag(label, choices, target.centre)
