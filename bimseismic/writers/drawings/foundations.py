"""The foundation's formwork plan, seen from above, with a section each way."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import shapely
from shapely import LineString
from shapely.ops import polylabel

from bimseismic.designing.foundations.results import DesignedFooting
from bimseismic.model.building import Column
from bimseismic.model.footings import GroundBeam
from bimseismic.model.geometry import Segment, turned
from bimseismic.writers import foundation_words as words
from bimseismic.writers import notation
from bimseismic.writers.drawings import grid, layers, symbols
from bimseismic.writers.drawings.canvas import LARGE, NORMAL, Figure, on_paper
from bimseismic.writers.drawings.context import Context, Subject, View
from bimseismic.writers.drawings.formwork import finish_plan
from bimseismic.writers.drawings.foundation_cuts import Cut
from bimseismic.writers.drawings.packing import LARGEST_VIEW
from bimseismic.writers.drawings.placer import Box, beside
from bimseismic.writers.drawings.uprights import draw_upright, label_upright

_BEYOND = 0.3  # m that a section runs past the concrete


def extent(context: Context) -> Box:
    parts = context.designed.design.foundation.parts.values()
    return Box(*shapely.total_bounds([part.footprint for part in parts]).tolist())


def plan_scale(context: Context) -> float:
    box, room = extent(context), [side - 2 * grid.MARGIN - 20 for side in LARGEST_VIEW]
    least = 1000 * max(box.width / room[0], box.height / room[1])
    return next((scale for scale in (50, 100, 200, 500, 1000) if scale >= least), least)


def base_plan(context: Context, scale: float) -> Figure:
    """The grid, the concrete's edges, and the columns and walls."""
    design, figure = context.designed.design.foundation, Figure()
    around = Box.around(on_paper(extent(context).corners, scale)).grown(8)
    grid.draw_grid(figure, context.building.grid, around, scale)
    for member in context.building.feet:
        draw_upright(context, figure, member, scale)
    above = shapely.union_all([member.footprint for member in context.building.feet])
    for top in sorted({part.top for part in design.parts.values()}, reverse=True):
        parts = [part for part in design.parts.values() if part.top == top]
        level = shapely.union_all([part.footprint for part in parts])
        layer = layers.BEAM if all(isinstance(p, GroundBeam) for p in parts) else layers.FOOTING
        for edge in symbols.strings(
            shapely.line_merge(level.boundary.difference(above.buffer(-1e-3)))
        ):
            figure.line(on_paper(edge.simplify(1e-4).coords, scale), layer, avoid=True)
        above = above.union(level)
    return figure


def cut_lines(context: Context) -> Iterator[tuple[str, Segment]]:
    """Each way through the feet that show the most: many of them, and none along its length."""
    box, feet = extent(context).grown(_BEYOND), context.building.feet
    plans = shapely.STRtree([member.footprint for member in feet])
    beams = [own.beam.footprint for own in context.designed.design.foundation.beams.values()]
    centres = [member.at if isinstance(member, Column) else member.middle for member in feet]

    def merit(line: Segment) -> tuple[float, float]:
        path = LineString([line.start, line.end])
        cut = shapely.length(
            shapely.intersection(plans.geometries[plans.query(path, "intersects")], path)
        )
        off = abs(line.middle[0] - box.centre[0]) + abs(line.middle[1] - box.centre[1])
        return (cut < 1.5).sum() - cut[cut >= 1.5].sum() * (not beams), -off

    xs, ys = (sorted({round(centre[axis], 2) for centre in centres}) for axis in (0, 1))
    yield "A", max((Segment((box.left, y), (box.right, y)) for y in ys), key=merit)
    yield "B", max((Segment((x, box.bottom), (x, box.top)) for x in xs), key=merit)


def mark_cut(figure: Figure, letter: str, line: Segment, scale: float) -> None:
    start, end = on_paper([line.start, line.end], scale)
    paper = Segment(start, end)
    for along, outward in ((0.0, -1), (paper.length, 1)):
        tip = along + 7 * outward
        figure.line(
            [paper.point(along - 9 * outward), paper.point(tip), paper.point(tip, 5)], layers.CUT
        )
        figure.hatch(
            [(paper.point(tip - 1, 4), paper.point(tip + 1, 4), paper.point(tip, 7))],
            layers.TEXT,
            0,
        )
        spots = [paper.point(tip - 4 * outward, side) for side in (5, 9, -6)]
        figure.text(letter, spots[0], LARGE, "centre", bold=True, others=spots[1:])


def section_title(context: Context, figure: Figure, title: str, scale: float) -> None:
    box = figure.box
    heading = symbols.heading(title, context.scale_note(scale), LARGE, max(box.width, 90))
    figure.tag(heading, [(box.left, box.bottom - 3)])


def _dimension(context: Context, figure: Figure, own: DesignedFooting, scale: float) -> None:
    """A pad's two sides, and every side of anything larger, measured from the nearest grid lines."""
    mm, plan = 1000 / scale, shapely.orient_polygons(own.footing.footprint)
    sides = [Segment((a[0], a[1]), (b[0], b[1])) for a, b in pairwise(plan.exterior.coords)]
    if own.footing.kind == "pad":
        sides = sorted(sides, key=lambda side: side.middle[0] + side.middle[1])[:2]
    else:
        rings = (pairwise(ring.coords) for ring in plan.interiors)
        holes = [[Segment((a[0], a[1]), (b[0], b[1])) for a, b in ring] for ring in rings]
        sides += [s for ring in holes for s in sorted(ring, key=lambda s: sum(s.middle))[:2]]
    for side in (side for side in sides if side.length * mm > 6):
        angle = grid.readable(side.angle)
        outward = -1 if abs((side.angle - angle + 180) % 360 - 180) < 90 else 1
        (x, y), (dx, dy) = side.start, turned((1.0, 0.0), angle)
        axis = Segment((x, y), (x + dx, y + dy))
        ends = sorted(axis.along(point) for point in (side.start, side.end))
        lines = [along for along, _ in grid.crossings(context.building.grid, axis)]
        inner = [along for along in lines if ends[0] < along < ends[1]]
        stops = [*ends, *inner[:1], *inner[-1:]]
        line = on_paper([axis.point(along, outward * 5.5 / mm) for along in (0, 1)], scale)
        figure.chain(Segment(*line), [stop * mm for stop in stops], scale, -4.5 * outward)


def _label_footing(context: Context, figure: Figure, own: DesignedFooting, scale: float) -> None:
    footing, say = own.footing, context.say
    size = f"{words.plan_size(own)}, " * (footing.kind == "pad")
    lines = [footing.name, f"{size}h={notation.cm(footing.thickness)}"]
    lines += [say("top ", "üst kot ") + context.level(footing.top)]
    lines += [say("underside ", "alt kot ") + context.level(footing.bottom)] * (
        footing.kind != "pad"
    )
    height = LARGE if footing.kind == "raft" else NORMAL
    label = symbols.note(lines, context.warning(footing.name), "centre", height)
    label.rectangle(label.box.grown(1.0), layers.TEXT)
    target = Box.around(on_paper(footing.footprint.exterior.coords, scale))
    feet = shapely.union_all([context.building.members[name].footprint for name in own.feet])
    free = max(
        symbols.polygons(footing.footprint.difference(feet)), key=lambda p: p.area, default=None
    )
    x, y = on_paper(polylabel(free or footing.footprint, 0.2).coords, scale)[0]
    if footing.kind == "pad":
        figure.tag(label, beside(label.box, target, 1.5), target.centre)
    else:
        shifts = [(dx, dy) for dx in (0, 15, -15, 30, -30) for dy in (6, 18, -6, 30, -18)]
        figure.tag(label, [(x + dx, y + dy) for dx, dy in shifts], (x, y))


def label_beam(context: Context, figure: Figure, beam: GroundBeam, scale: float) -> None:
    angle, half = grid.readable(beam.angle), beam.width * 500 / scale
    (x, y), (dx, dy) = on_paper([beam.middle], scale)[0], turned((1.0, 0.0), angle)
    axis, length = Segment((x, y), (x + dx, y + dy)), beam.length * 1000 / scale
    sides = (half + 1.2, -half - 1.2 - 1.3 * NORMAL)
    spots = [
        axis.point(s * length, side) for s in (0, 0.12, -0.12, 0.25, -0.25, 0.35) for side in sides
    ]
    warning = context.warning(beam.name)
    layer = layers.WARNING if warning else layers.TEXT
    text = f"{beam.name} {words.beam_size(beam)} {warning}"
    figure.text(text, spots[0], NORMAL, "centre", angle=angle, layer=layer, others=spots[1:])


def soil_notes(context: Context) -> list[str]:
    site, say = context.settings.site, context.say
    notes = [
        say(
            f"Design bearing resistance {site.bearing_resistance:g} kN/m², subgrade modulus {site.subgrade_modulus:g} kN/m³. The geotechnical engineer must see the excavated base before the blinding is cast.",
            f"Taşıma gücü tasarım dayanımı {site.bearing_resistance:g} kN/m², yatak katsayısı {site.subgrade_modulus:g} kN/m³. Grobeton dökülmeden önce kazı tabanı geoteknik sorumlusunca görülecektir.",
        ),
        say(
            "Cast 10 cm of blinding under the foundation. The clear cover in the foundation is 5 cm.",
            "Temel altına 10 cm grobeton dökülecektir. Temelde net beton örtüsü 5 cm'dir.",
        ),
    ]
    parts = context.designed.design.foundation.parts.values()
    return notes + [f"{part.name}: {part.concrete.name}" for part in parts if part.concrete]


def foundation_plan(context: Context) -> Subject | None:
    design, say = context.designed.design.foundation, context.say
    if not design.footings:
        return None
    scale = plan_scale(context)
    figure, cuts = base_plan(context, scale), list(cut_lines(context))
    for own in design.footings.values():
        _dimension(context, figure, own, scale)
    for letter, line in cuts:
        mark_cut(figure, letter, line, scale)
    for member in context.building.feet:
        label_upright(context, figure, member, scale)
    for own in design.footings.values():
        _label_footing(context, figure, own, scale)
    for beam in design.beams.values():
        label_beam(context, figure, beam.beam, scale)
    title = say("FOUNDATION FORMWORK PLAN", "TEMEL KALIP PLANI")
    finish_plan(context, figure, title, context.scale_note(scale))
    views = [View(figure)]
    for letter, line in cuts:
        section, cut = Figure(), Cut(context, line, list(design.parts.values()), scale)
        if cut.slabs:
            cut.draw_concrete(section, hatched=True)
            cut.annotate(section)
            name = f"{letter}-{letter}"
            section_title(context, section, say(f"SECTION {name}", f"{name} KESİTİ"), scale)
            views.append(View(section))
    notes = [
        say(
            "The plan looks down on the foundation. Hatching is cut concrete.",
            "Plan, temele üstten bakılarak çizilmiştir. Taralı alanlar kesilen betondur.",
        ),
        *soil_notes(context),
    ]
    if any(own.sized for own in design.footings.values()):
        notes.append(
            say(
                "The model gave no foundation for this raft; compare its outline with the plot's boundary.",
                "Radye modelden alınmamış, hesapla boyutlandırılmıştır; sınırları parsel sınırıyla karşılaştırılacaktır.",
            )
        )
    slug = say("foundation-plan", "temel-kalip-plani")
    return Subject(slug, None, title, (scale,), views, notes, reinforced=False)
