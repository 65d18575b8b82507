"""The beam elevations of a storey: each line of beams, with its bars pulled out beneath."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence

from bimseismic.detailing.cage import Bar, BeamLine, Span
from bimseismic.model.building import Beam
from bimseismic.writers import notation
from bimseismic.writers.drawings import beam_outline, beam_sections, layers, symbols
from bimseismic.writers.drawings.canvas import LARGE, NORMAL, SMALL, Figure, across, on_paper
from bimseismic.writers.drawings.context import Context, Subject, View
from bimseismic.writers.drawings.packing import WIDEST_VIEW
from bimseismic.writers.drawings.placer import Box
from bimseismic.writers.drawings.sections import (
    SECTION_SCALE,
    bar_words,
    pulled_out,
    rounded,
    section_key,
)
from bimseismic.writers.drawings.table import table

_SCALES = (25.0, 50.0, 100.0, 200.0)
_ROWS = 40
_BESIDE_THE_LINE = 50.0  # mm for dimensions and call-outs


def _alike(context: Context) -> list[list[BeamLine]]:
    """Lines that are drawn as one, each set from its lowest storey up."""
    lines = list(context.designed.cage.beam_lines)
    caged = {span.beam for line in lines for span in line.spans}
    lines += [beam_outline.bare_line(b) for b in context.building.beams if b.name not in caged]
    alike: dict[Hashable, list[BeamLine]] = defaultdict(list)
    for line in sorted(lines, key=lambda line: line.storey):
        alike[_key(context, line)].append(line)
    return list(alike.values())


def _drawn_below(context: Context, groups: Sequence[Sequence[BeamLine]], storey: int) -> list[View]:
    rows = [
        (
            _line_name(line),
            _line_name(group[0]),
            context.level(context.building.elevation(group[0].storey + 1)),
        )
        for group in groups
        for line in group
        if group[0].storey < line.storey == storey
    ]
    title = context.say(
        "BEAMS THAT ARE DRAWN AT A LOWER LEVEL", "AÇILIMI ALT KOTTA VERİLEN KİRİŞLER"
    )
    head = context.say("Beam|Same as|Level", "Kiriş|Özdeş kiriş|Kot").split("|")
    return [
        View(table(title, head, sorted(rows)[i : i + _ROWS])) for i in range(0, len(rows), _ROWS)
    ]


def beam_elevations(context: Context, storey: int) -> Subject | None:
    groups = context.kept("like beam lines", lambda: _alike(context))
    own = [group for group in groups if group[0].storey == storey]
    longest = max(
        (last - first for first, last in (beam_outline.ends(g[0]) for g in own)), default=0.0
    )
    least = longest * 1000 / (WIDEST_VIEW - _BESIDE_THE_LINE)
    scale = next((usual for usual in _SCALES if usual >= least), least)
    views = [_elevation(context, group, scale) for group in own] + _drawn_below(
        context, groups, storey
    )
    if not views:
        return None
    level = context.level(context.building.storeys[storey].elevation)
    title = context.say(f"BEAM ELEVATIONS AT {level}", f"{level} KOTU KİRİŞ AÇILIMLARI")
    notes = [
        context.say(
            "Identical beams are drawn once, at their lowest level. Counts in an elevation are for one of them; "
            "the schedule counts them all.",
            "Özdeş kirişler bulundukları en alt kotta bir kez çizilmiştir. Açılımdaki adetler bir kiriş içindir; "
            "metraj bütün kirişleri kapsar.",
        ),
        context.say(
            "A figure in brackets is the distance from the bar's end to the support face marked.",
            "Ayraç içindeki sayı, çubuk ucunun işaretli mesnet yüzüne uzaklığıdır.",
        ),
    ]
    slug = context.say("beam-elevations", "kiris-acilimlari")
    return Subject(slug, storey, title, (scale, SECTION_SCALE), views, notes, reinforced=True)


def _key(context: Context, line: BeamLine) -> Hashable:
    """Equal for lines whose elevations would differ only in their members' names."""
    spans = tuple(
        (
            notation.size(context.building.members[span.beam]),
            context.warning(span.beam),
            rounded([span.faces]),
            rounded((z.first, z.last, z.count, z.diameter, z.spacing) for z in span.zones),
            tuple(section_key(view) for _, view in span.sections),
            tuple((bar.mark, bar.count) for bar in context.bars_of([span.beam])),
        )
        for span in line.spans
    )
    supports = tuple(
        (support.kind, rounded([support.faces, beam_outline.reach(context, support)]))
        for support in line.supports
    )
    bars = tuple((bar.mark, bar.count, rounded(bar.points)) for bar in line.bars)
    return (
        spans,
        supports,
        bars,
        tuple((round(along, 3), name) for along, name in beam_outline.axes(context, line)),
    )


def _elevation(context: Context, lines: Sequence[BeamLine], scale: float) -> View:
    line, figure = lines[0], Figure()
    depth = max(beam_outline.beam(context, span).depth for span in line.spans) * 1000 / scale
    under = beam_outline.draw_outline(context, figure, lines, scale)
    for bar in (bar for bar in line.bars if bar.role != "hoop"):  # those of diagonals lie askew
        figure.line(on_paper(bar.points, scale), layers.BAR)
    for span in line.spans:
        _hoop_zones(context, figure, span, under - 7, scale)
    cuts = beam_sections.mark_cuts(context, figure, line, depth, scale)
    _pull_out(context, figure, line, figure.box.bottom - 3, scale)
    beam_sections.draw_cuts(context, figure, line, cuts, scale)

    names = ", ".join(_line_name(other) for other in lines)
    count = context.say(f" ({len(lines)} no.)", f" ({len(lines)} adet)") * (len(lines) > 1)
    box = figure.box
    words = f"{names}{count}; {context.scale_note(scale)}"
    title = symbols.heading(words, "", LARGE + 0.5, max(box.width, 120))
    figure.place(title, (box.left, box.top + 2 - title.box.bottom))
    figure.rectangle(figure.box.grown(3), layers.PAPER)
    return View(figure, context.bars_of(span.beam for other in lines for span in other.spans))


def _line_name(line: BeamLine) -> str:
    return "-".join(span.beam for span in line.spans)


def _hoop_zones(context: Context, figure: Figure, span: Span, y: float, scale: float) -> None:
    """Every hoop in the beam, and under it the chain of zones with their call-outs."""
    mm, beam = 1000 / scale, beam_outline.beam(context, span)
    if not span.zones:
        at = (sum(span.faces) * mm / 2, -beam.depth * mm / 2 - NORMAL / 2)
        figure.text(context.capitals(notation.NOT_DESIGNED), at, NORMAL, "centre", others=())
        return
    hoop = _hoop(context, beam, scale)
    for zone in span.zones:
        pitch = (zone.last - zone.first) / max(zone.count - 1, 1) * mm
        if zone.count:
            figure.place(hoop, (zone.first * mm, 0), zone.count, pitch)
    # A border between zones is at the last hoop of the closer spacing.
    borders = [
        a.last if a.spacing <= b.spacing else b.first
        for a, b in zip(span.zones, span.zones[1:], strict=False)
    ]
    borders = [span.faces[0] + round(border - span.faces[0], 2) for border in borders]
    stops = [stop * mm for stop in (span.faces[0], *borders, span.faces[1])]
    figure.chain(across(y), stops, scale, 3)
    for zone, start, end in zip(span.zones, stops, stops[1:], strict=False):
        words = f"{zone.count}Ø{zone.diameter}/{notation.cm(zone.spacing)}"
        x, below = (start + end) / 2, y - 1.5 - 1.3 * NORMAL
        figure.text(words, (x, below), NORMAL, "centre", others=[(x, below - 2.2 * SMALL)])


def _hoop(context: Context, beam: Beam, scale: float) -> Figure:
    cover = context.settings.materials.cover

    def draw() -> Figure:
        figure = Figure("ETRIYE")
        figure.line(on_paper([(0, -cover), (0, cover - beam.depth)], scale), layers.HOOP)
        return figure

    return context.once(("hoop", beam.depth, scale), draw)


def _pull_out(context: Context, figure: Figure, line: BeamLine, y: float, scale: float) -> None:
    """Each bar under its place in the beam, in rows by role."""
    bars, faces = line.bars, [face for span in line.spans for face in span.faces]
    for role in (role for role in notation.ROLES if role != "hoop"):
        rows: list[list[tuple[Figure, float]]] = []
        for bar in sorted((bar for bar in bars if bar.role == role), key=lambda b: min(b.points)):
            drawn, x = _called_out(context, bar, faces, scale), min(bar.points)[0] * 1000 / scale
            clear = (r for r in rows if r[-1][0].box.right + r[-1][1] + 2 < drawn.box.left + x)
            if (row := next(clear, None)) is None:
                rows.append(row := [])
            row.append((drawn, x))
        for row in rows:
            y -= max(drawn.box.top for drawn, _ in row)
            y = min([figure.place(drawn, (x, y)).bottom for drawn, x in row]) - 1.2


def _called_out(context: Context, bar: Bar, faces: Sequence[float], scale: float) -> Figure:
    """A bar with its call-out. Its longest leg lies on y = 0, and its left end on x = 0."""
    figure, mm, box = Figure(), 1000 / scale, Box.around(bar.points)
    legs = zip(bar.points, bar.points[1:], strict=False)
    level = max(legs, key=lambda leg: abs(leg[1][0] - leg[0][0]))[0][1]
    figure.place(pulled_out(context, bar, scale, layers.BAR), (0, (box.top - level) * mm))
    role = notation.ROLES[bar.role][context.language]
    words = symbols.call_out(bar.mark, f"{bar_words(bar.count, bar)} {role}")
    x = (box.width * mm - words.box.width) / 2
    y = -0.9 - words.box.top
    if x < 2 and box.bottom < level:  # too short to hold its call-out beside its leg
        y += (box.bottom - level) * mm
    figure.place(words, (x, y))
    if not box.height:
        _set_out(figure, [(face - box.left) * mm for face in faces], box.width * mm, scale)
    return figure


def _set_out(figure: Figure, faces: Sequence[float], length: float, scale: float) -> None:
    """A straight bar is placed by the distance from its nearer end to a support's face."""
    pairs = [(end, face) for face in faces if 0 < face < length for end in (0.0, length)]
    if not pairs:
        return
    end, face = min(pairs, key=lambda pair: round(abs(pair[0] - pair[1]), 1))
    figure.placer.reserve(Box(length / 2 - 4, 0.4, length / 2 + 4, 3.6))  # its own length is there
    figure.line([(face, -0.8), (face, 3)], layers.DIMENSION)
    words = f"({abs(end - face) * scale / 10:.0f})"
    spots = [(x, 1.4) for x in ((end + face) / 2, end, end + (5 if end else -5))]
    figure.text(words, spots[0], SMALL, "centre", layer=layers.DIMENSION, others=spots[1:])
