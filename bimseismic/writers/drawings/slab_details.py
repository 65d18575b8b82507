"""Sections that a slab's plans cannot show: its ribs, its punching ties and its openings' edges."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from bimseismic.designing.slabs.joists import STIRRUP, rib_levels
from bimseismic.designing.slabs.results import Edging, Head, PanelBars
from bimseismic.detailing.cage import Bar
from bimseismic.detailing.slabs import FloorCage
from bimseismic.model.geometry import Point
from bimseismic.model.text import listed
from bimseismic.model.units import MM_PER_M
from bimseismic.writers import notation
from bimseismic.writers.drawings import layers, symbols
from bimseismic.writers.drawings.canvas import LARGE, NORMAL, Figure, across, on_paper, upward
from bimseismic.writers.drawings.context import Context

DETAIL_SCALE = 10.0
_MM = MM_PER_M / DETAIL_SCALE  # on paper, of one metre


def details(context: Context, cage: FloorCage) -> list[Figure]:
    def bar_of(purpose: str, panel: int) -> Bar | None:
        pairs = zip(cage.sets, cage.placed[0], strict=True)
        return next(
            (bar for own, bar in pairs if (own.purpose, own.panel) == (purpose, panel)), None
        )

    kinds: dict[object, list[PanelBars]] = {}
    for bars in cage.bars.panels:
        if bars.ribs:
            kinds.setdefault(
                (bars.ribs, bars.bottom, bars.panel.slab.joists, bars.panel.slab.thickness), []
            ).append(bars)
    figures = [
        _ribs(
            context,
            alike[0],
            bar_of("stirrup", alike[0].panel.index),
            [cage.bars.names[0][own.panel.index] for own in alike],
        )
        for alike in kinds.values()
    ]
    panels = cage.bars.floor.panels
    for head in {(h.ties, panels[h.panel].depth): h for h in cage.bars.heads if h.ties}.values():
        if tie := bar_of("tie", panels[head.panel].index):
            figures.append(_ties(context, head, tie, panels[head.panel].depth))
    for edging in {own.panel: own for own in cage.bars.edgings}.values():
        if hoop := bar_of("edging", edging.panel):
            figures.append(_edging(context, cage, edging, hoop))
    return figures


def _path(
    figure: Figure, points: Sequence[Point], x: float = 0.0, layer: layers.Layer = layers.HOOP
) -> None:
    figure.line(on_paper([(u + x, v) for u, v in points], DETAIL_SCALE), layer)


def _dot(figure: Figure, at: Point, diameter: int) -> None:
    figure.circle(
        on_paper([at], DETAIL_SCALE)[0],
        max(diameter / DETAIL_SCALE / 2, 0.5),
        layers.BAR,
        filled=True,
    )


def _notes(figure: Figure, notes: Sequence[tuple[Point, str]], right: float) -> None:
    """In a column at the right, from the top, each with a leader."""
    for index, (target, words) in enumerate(notes):
        at = (right * _MM + 10, 4 - 8.0 * index)
        figure.line([on_paper([target], DETAIL_SCALE)[0], (at[0] - 1, at[1] + 1)], layers.TEXT)
        figure.text(words, at, NORMAL)


def _titled(context: Context, figure: Figure, title: str, beneath: str = "") -> Figure:
    box = figure.box
    heading = symbols.heading(
        title, f"{beneath}   {context.scale_note(DETAIL_SCALE)}".strip(), LARGE, max(box.width, 120)
    )
    figure.place(heading, (box.left, box.bottom - 4))
    return figure


def _ribs(context: Context, bars: PanelBars, stirrup: Bar | None, names: Sequence[str]) -> Figure:
    figure, say, slab, own = Figure(), context.say, bars.panel.slab, bars.ribs
    if not (own and (joists := slab.joists)):
        return figure
    cover, half = context.settings.materials.cover, joists.width / 2
    left, right = -joists.spacing / 2, 1.5 * joists.spacing
    stems = [shapely.box(x - half, -joists.depth, x + half, 0) for x in (0.0, joists.spacing)]
    outline = shapely.union_all([shapely.box(left, -slab.thickness, right, 0), *stems])
    for part in symbols.polygons(outline):
        figure.line(symbols.rings(part, DETAIL_SCALE)[0], layers.CUT, closed=True)
    if joists.filler:
        block = shapely.box(half, -joists.depth, joists.spacing - half, -slab.thickness)
        figure.hatch(symbols.rings(block, DETAIL_SCALE), layers.OPENING, 3.0)
        figure.line(symbols.rings(block, DETAIL_SCALE)[0], layers.OPENING, closed=True)
    levels = [
        -level / MM_PER_M for level in rib_levels(joists, own, bars.bottom[1], cover * MM_PER_M)
    ]
    for x in (0.0, joists.spacing):
        if stirrup:
            _path(figure, stirrup.points, x)
        for group, level in zip((own.bottom, own.top), levels, strict=True):
            edge = (half - cover - (STIRRUP + group.diameter / 2) / MM_PER_M) * (group.count > 1)
            for offset in np.linspace(-edge, edge, group.count).tolist():
                _dot(figure, (x + offset, level), group.diameter)
    mesh = -cover - bars.bottom[1].diameter / 2 / MM_PER_M
    _path(figure, [(left, mesh), (right, mesh)], layer=layers.BAR)
    for x in np.arange(left + 0.1, right, bars.bottom[0].spacing / MM_PER_M).tolist():
        _dot(figure, (x, mesh - bars.bottom[1].diameter / MM_PER_M), bars.bottom[0].diameter)
    figure.chain(
        across(-joists.depth * _MM - 7),
        [x * _MM for x in (-half, half, joists.spacing - half, joists.spacing + half)],
        DETAIL_SCALE,
        5,
    )
    figure.chain(
        upward(left * _MM - 6), [0, -slab.thickness * _MM, -joists.depth * _MM], DETAIL_SCALE, -4
    )
    meshes = " × ".join(map(notation.mesh, bars.bottom))
    notes = [
        ((right - 0.05, mesh), f"{meshes} {say('topping', 'tabla')}"),
        ((joists.spacing, levels[1]), f"{notation.bar_groups(own.top)} {say('top', 'üst')}"),
        (
            (joists.spacing + half - cover, -joists.depth / 2),
            f"{notation.mesh(own.stirrups)} {say('stirrups', 'etriye')}",
        ),
        ((joists.spacing, levels[0]), f"{notation.bar_groups(own.bottom)} {say('bottom', 'alt')}"),
    ]
    _notes(figure, notes, right)
    return _titled(
        context,
        figure,
        say("SECTION OF THE RIBS AND CROSS RIBS", "DİŞ VE ENİNE DİŞ KESİTİ"),
        listed(names, 12),
    )


def _slab_cut(context: Context, figure: Figure, h: float, length: float) -> None:
    inset = context.settings.materials.cover + 0.014
    _path(figure, [(length, 0), (0, 0), (0, -h), (length, -h)], layer=layers.CUT)
    for level in (-inset, inset - h):
        _path(figure, [(inset, level), (length, level)], layer=layers.BAR)


def _ties(context: Context, head: Head, tie: Bar, h: float) -> Figure:
    figure, step = Figure(), (head.ties.spacing if head.ties else 0.0) / MM_PER_M
    places = [step * (i + 0.5) for i in range(7)]
    _slab_cut(context, figure, h, places[-1] + 0.15)
    symbols.cut_concrete(
        figure, shapely.box(-0.15, -h - 0.15, 0, 0.15), DETAIL_SCALE, layers.COLUMN, 2.0
    )
    for x in places:
        _path(figure, tie.points, x)
    figure.chain(across(7), [x * _MM for x in (0, *places[:3])], DETAIL_SCALE, -5)
    words = f"({tie.mark}) Ø{tie.diameter}/{notation.cm(step)}/{notation.cm(step)} L={notation.cm(tie.length)}"
    _notes(figure, [((places[-1], -h / 2), words)], places[-1] + 0.15)
    beneath = context.say(
        "Both ways, within the outlines on the plan; hooked round the top and bottom bars.",
        "Planda çevrili alanlarda, iki doğrultuda; üst ve alt donatıyı kavrar.",
    )
    return _titled(context, figure, context.say("PUNCHING TIES", "ZIMBALAMA DONATISI"), beneath)


def _edging(context: Context, cage: FloorCage, edging: Edging, hoop: Bar) -> Figure:
    figure, h = Figure(), cage.bars.floor.slabs[edging.panel].thickness
    middle = shapely.Point(edging.line.middle)
    centre = middle.distance(cage.bars.floor.concrete(0.0).boundary)
    length = 2 * centre + 0.2
    _slab_cut(context, figure, h, length)
    _path(figure, hoop.points, centre)
    trimmers = [
        own for own in cage.bars.layers if own.purpose == "trimming" and own.zone.contains(middle)
    ]
    trimmers = [
        own for own in trimmers if abs(np.cos(np.radians(own.angle - edging.line.angle))) > 0.9
    ]
    count = 0
    for own in trimmers:
        reach = (edging.width - own.mesh.diameter) / 2 - edging.mesh.diameter
        for offset in np.arange(-reach, reach + 1, own.mesh.spacing).tolist():
            _dot(figure, (centre + offset / MM_PER_M, -own.depth / MM_PER_M), own.mesh.diameter)
            count += 1
    notes = [
        (
            (centre + edging.width / 2 / MM_PER_M, -h / 2),
            f"({hoop.mark}) {notation.mesh(edging.mesh)} L={notation.cm(hoop.length)}",
        )
    ]
    notes[:0] = [
        ((centre, -own.depth / MM_PER_M), f"{count}Ø{own.mesh.diameter}") for own in trimmers[:1]
    ]
    _notes(figure, notes, length)
    figure.chain(upward(-6), [0, -h * _MM], DETAIL_SCALE, -4)
    return _titled(
        context,
        figure,
        context.say("EDGE OF AN OPENING", "BOŞLUK KENARI"),
        context.say(
            "Typical; see the plan for each side.", "Tip kesit; her kenarın donatısı plandadır."
        ),
    )
