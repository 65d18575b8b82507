"""The plan sections of walls, each with all its legs, and its hoops and horizontal bars pulled out."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

from bimseismic.designing.results import WallBars, Zone
from bimseismic.detailing.cage import Bar
from bimseismic.model.building import Wall
from bimseismic.model.geometry import Segment
from bimseismic.model.units import MM_PER_M
from bimseismic.writers import notation
from bimseismic.writers.drawings import bands, layers, symbols
from bimseismic.writers.drawings.canvas import NORMAL, Figure, on_paper
from bimseismic.writers.drawings.column_details import link_rows
from bimseismic.writers.drawings.context import Context, View
from bimseismic.writers.drawings.grid import readable
from bimseismic.writers.drawings.placer import Box
from bimseismic.writers.drawings.sections import SECTION_SCALE, rounded, section
from bimseismic.writers.wall_sections import WholeSection, whole_section

_LONGEST = 800.0  # mm on paper
_NARROWEST = 130.0


@dataclass(frozen=True)
class SectionTypes:
    sets: list[list[tuple[str, ...]]]  # by type, the members of each section
    numbers: dict[str, int]  # by wall


def in_plan(bar: Bar) -> bool:
    """Whether it lies level, and so is drawn with a section."""
    return bool(bar.rows) and bar.rows[0].y[2] == 0 and bar.role != "diagonal"


def section_name(context: Context, number: int) -> str:
    return context.say(f"SECTION {number}", f"KESİT {number}")


def section_types(context: Context) -> SectionTypes:
    def find() -> SectionTypes:
        designed, members = context.designed, context.building.members
        types: dict[Hashable, list[tuple[str, ...]]] = {}
        for names in dict.fromkeys(bars.section for bars in designed.design.walls.values()):
            first = members[names[0]]
            assert isinstance(first, Wall)
            key: list[Hashable] = []
            for name in names:
                member, view = members[name], designed.cage.sections[name]
                x, y = member.footprint.centroid.coords[0]
                place = (first.along((x, y)), bands.along((x, y), first.start, first.angle + 90))
                level = tuple((b.mark, b.count) for b in context.bars_of([name]) if in_plan(b))
                bars = designed.design.walls.get(name)
                own = bars and (bars.zones, bars.vertical, bars.horizontal, bars.critical, bars.run)
                key.append(
                    (rounded([place]), view.outline, view.dots, level, own, context.warning(name))
                )
            types.setdefault(tuple(key), []).append(names)
        sets = list(types.values())
        numbers = {n: i for i, same in enumerate(sets, 1) for names in same for n in names}
        return SectionTypes(sets, numbers)

    return context.kept("wall sections", find)


def zone_edges(context: Context, wall: Wall, zone: Zone) -> tuple[float, float]:
    """In mm from the wall's middle: to its hoop's outside, or to a face of the concrete."""
    bars, cover = context.designed.design.walls[wall.name], context.settings.materials.cover * 1e3
    half = wall.length * 500
    faces = [-half, half, *bars.run]
    faces += [
        1e3 * x - half for hole in wall.openings for x in (hole.along, hole.along + hole.width)
    ]
    first, last = (
        x if any(abs(x - face) < 1 for face in faces) else x + sense * cover
        for x, sense in ((zone.first, 1), (zone.last, -1))
    )
    return first, last


def measured_walls(context: Context, whole: WholeSection) -> tuple[Figure, float]:
    """The section with each leg's dimensions and bars, and its scale."""
    extent = Box.around(whole.view.outline)
    longest = max(extent.width, extent.height) * MM_PER_M / _LONGEST
    scale = next((s for s in (SECTION_SCALE, 50, 100) if s >= longest), longest)

    def draw() -> Figure:
        figure = Figure()
        figure.place(section(context, replace(whole.view, outline=()), layers.WALL, scale), (0, 0))
        for polygon in symbols.polygons(whole.concrete):
            for ring in symbols.rings(polygon, scale):
                figure.line(ring, layers.WALL, closed=True, avoid=True)
        for polygon in symbols.polygons(whole.neighbours):
            for ring in symbols.rings(polygon, scale):
                figure.line(ring, layers.OPENING, closed=True)
        for opening in whole.openings:
            a, b, c, d = symbols.rings(opening, scale)[0]
            figure.line([a, b, c, d, a, c, d, b], layers.OPENING)
        axes = [Segment(*on_paper((axis.start, axis.end), scale)) for axis in whole.axes]
        for wall, axis in zip(whole.walls, axes, strict=True):
            body = Box.around(axis.strip(wall.thickness * 1000 / scale, 0, axis.length))
            if min(body.width, body.height) < 1.1 * wall.thickness * 1000 / scale:
                figure.placer.reserve(body)
        for wall, axis in zip(whole.walls, axes, strict=True):
            _measure_leg(context, figure, whole, wall, axis, scale)
        return figure

    number = section_types(context).numbers[whole.walls[0].name]
    return context.once(("measured walls", number), draw), scale


def _measure_leg(
    context: Context, figure: Figure, whole: WholeSection, wall: Wall, axis: Segment, scale: float
) -> None:
    """Dimensions on the side away from the section's middle, and words on the other."""
    bars, angle = context.designed.design.walls[wall.name], readable(axis.angle)
    sense = 1 if abs((angle - axis.angle + 180) % 360 - 180) < 1 else -1
    line = Segment(axis.middle, axis.point(axis.length / 2 + sense))
    left = Segment(line.start, line.point(0, 1))
    middle = on_paper([whole.concrete.centroid.coords[0]], scale)[0]
    side = 1 if left.along(middle) < -1 else -1
    half, ends = wall.thickness * 500 / scale, [-wall.length * 500, wall.length * 500]
    columns = [
        context.building.members[n] for n in bars.section if n not in context.designed.design.walls
    ]
    corners = (point for c in columns if c.footprint.distance(wall.footprint) < 0.02 for point in c.footprint.exterior.coords)  # fmt: skip
    beyond = max(
        [half, *(abs(bands.along(p, wall.start, wall.angle + 90)) * 1000 / scale for p in corners)]
    )
    edges = [x for zone in bars.zones for x in zone_edges(context, wall, zone)]
    edges += [1e3 * x + ends[0] for h in wall.openings for x in (h.along, h.along + h.width)]
    ends = [min([ends[0], *edges]), max([ends[1], *edges])]
    for row, stops in enumerate(([*ends, *edges], ends) if edges else (ends,)):
        offset = side * (beyond + 6 + 6 * row)
        chain = Segment(line.point(0, offset), line.point(1, offset))
        figure.chain(chain, [sense * x / scale for x in stops], scale, -side * 4)
    if wall is whole.walls[0] or wall.thickness != whole.walls[0].thickness:
        start = line.point(min(sense * x for x in (*ends, *bars.run)) / scale - 5)
        cross = Segment(start, (start[0] + left.direction[0], start[1] + left.direction[1]))
        if readable(cross.angle) == cross.angle:
            figure.chain(cross, [-half, half], scale, -3)

    def write(words: str, x: float, rows: Sequence[int]) -> None:
        spots = [line.point(sense * x / scale, -side * (half + 2 + 4.5 * row) - NORMAL * (side > 0)) for row in rows]  # fmt: skip
        figure.text(words, spots[0], NORMAL, "centre", angle=angle, others=spots[1:])

    for zone in bars.zones:
        first, last = max(zone.first, -wall.length * 500), min(zone.last, wall.length * 500)
        write(notation.bar_groups(zone.bars), (first + last) / 2, (0, 1, 2))
    words = f"2×{notation.mesh(bars.vertical)} " + context.say("vertical", "düşey")
    words += f", 2×{notation.mesh(bars.horizontal)} " + context.say("horizontal", "yatay")
    write(words, 0.0, (0, 1, 2, 3))


def wall_words(context: Context, wall: Wall, bars: WallBars) -> str:
    say, parts = context.say, []
    if ties := next((zone.ties for zone in bars.zones if zone.ties), None):
        parts.append(
            say("hoops and ties of the zones ", "uç bölgesi etriye ve çirozları ")
            + notation.hoops(ties)
        )
    parts.append(
        say(f"{bars.cross_ties} cross-ties per m² of web", f"gövdede m²'de {bars.cross_ties} çiroz")
    )
    if bars.critical_height and bars.critical:
        parts.append(say("within the critical height", "kritik perde yüksekliği içinde"))
    elif bars.critical_height:
        parts.append(say("outside the critical height", "kritik perde yüksekliği dışında"))
    return f"{notation.size(wall)}: " + "; ".join(parts)


def section_figure(
    context: Context,
    number: int,
    bars: Sequence[Bar],
    names: Sequence[str],
    warning: str,
    more: str = "",
) -> Figure:
    """With those of the first section's bars pulled out."""
    figure, first = Figure(), section_types(context).sets[number - 1][0]
    whole = context.kept(
        ("whole section", number), lambda: whole_section(context.designed, first[0])
    )
    cut, scale = measured_walls(context, whole)
    width = max(_NARROWEST, cut.box.width)
    y = figure.paragraph(", ".join(names), (0, 0), width)
    if warning:
        y = figure.paragraph(warning, (0, y), width, layer=layers.WARNING, bold=True)
    y = figure.place(cut, (-cut.box.left, y - 2 - cut.box.top)).bottom - 2
    walls = context.designed.design.walls
    for words in dict.fromkeys(wall_words(context, wall, walls[wall.name]) for wall in whole.walls):
        y = figure.paragraph(words, (0, y), width)
    link_rows(context, figure, bars, y - 3, width, scale)
    return bands.titled(
        context, figure, section_name(context, number) + more, context.scale_note(scale)
    )


def section_view(context: Context, number: int) -> View:
    same, walls = section_types(context).sets[number - 1], context.designed.design.walls

    def level_bars(sections: Sequence[tuple[str, ...]]) -> list[Bar]:
        names = (name for names in sections for name in names if name in walls)
        return [bar for bar in context.bars_of(names) if in_plan(bar)]

    names = ["+".join(names) for names in same]
    figure = section_figure(
        context,
        number,
        level_bars(same[:1]),
        names,
        context.warning(*(n for each in same for n in each)),
    )
    return View(figure, level_bars(same))
