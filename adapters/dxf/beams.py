"""Beams from outlines, pairs of faces or centre lines, with the sizes that their labels give."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import LineString, Point

from bimseismic.framing.plan import PARALLEL, REACH, Index, axis, crossing, extent, sine, written
from bimseismic.model.text import Text

from .bars import Bar, joined, lines_of, paired, runs, without
from .flatten import Stroke
from .labels import Label
from .outlines import SNAP, Account, Piece

_NARROWEST, _WIDEST = 0.115, 1.25  # m
_CROSSING = 0.85  # the widest gap that another beam leaves in a face
_LABEL_REACH = 1.5

_ONE_FACE = Text(
    "A line on a beam layer with no second face and no support at both ends is not a beam.",
    "Kiriş katmanında olup ikinci yüzü ve iki ucunda mesnedi bulunmayan çizgi kiriş sayılmamıştır.",
)
_DEFAULT = Text(
    "Beams with no size label are {depth:g} m deep and, if drawn as one line, {width:g} m wide (source.beam_size).",
    "Boyutu yazılmamış kirişlerin yüksekliği {depth:g} m, tek çizgiyle çizilenlerin genişliği {width:g} m alınmıştır (source.beam_size).",
)
_CONTINUED = Text(
    "A span with no size label takes the depth of the nearest labelled span in its line.",
    "Boyutu yazılmamış açıklıkta, aynı doğrultudaki en yakın yazılı açıklığın yüksekliği alınmıştır.",
)
DIFFERS = Text(
    "WARNING: these members are not drawn at the size that their labels give; the drawn size in plan is used.",
    "UYARI: şu elemanlar yazılan boyutta çizilmemiş; planda çizilen boyut kullanılmıştır.",
)
_LOOSE = Text(
    "These beam ends have no support, and are taken as the tips of cantilevers.",
    "Şu kiriş uçlarının mesnedi yok; konsol ucu olarak alınmıştır.",
)


def drawn_beams(strokes: Sequence[Stroke], supports: Index[Piece], account: Account) -> list[Bar]:
    """One bar between each two supports. A centre line has no width yet."""
    lines = lines_of([stroke for stroke in strokes if stroke.kind == "line"])
    faces = joined(lines, 2 * SNAP)
    bars, left = paired(faces, _NARROWEST, _WIDEST)
    bars = _spans(bars, supports)
    long = [span for span in _spans(left, supports) if span.line.length > _WIDEST]
    narrow = sum(bar.line.length for bar in bars if bar.width < _CROSSING)
    if narrow < sum(line.line.length for line in long) / 2:
        return _spans(faces, supports)  # centre lines, a few of which happen to lie close
    bars = _spans(joined(bars, _CROSSING), supports)
    held = Index([*supports.items, *(Piece("beam", b.footprint, "", "") for b in bars)])
    for line in long:
        middle = Point(line.line.middle)
        if held.near(middle, 3 * SNAP):
            continue
        if all(held.near(Point(end), REACH) for end in (line.line.start, line.line.end)):
            bars.append(line)
        else:
            account.skipped[line.stroke.id] = _ONE_FACE
            account.note(_ONE_FACE, written(line.line.middle))
    return bars


def _spans(bars: Sequence[Bar], supports: Index[Piece]) -> list[Bar]:
    found = []
    for bar in bars:
        line = axis(bar.line)
        parts = [
            part
            for support in supports.near(line)
            for part in shapely.get_parts(line.intersection(support.footprint))
            if part.length > SNAP
        ]
        taken = [extent(bar.line, part) for part in parts]
        spans = without((0, bar.line.length), taken)
        found += [bar.between(*span) for span in spans if span[1] - span[0] > REACH]
    return found


def sized(
    bars: Sequence[Bar],
    labels: Sequence[Label],
    leaders: Sequence[Stroke],
    default: tuple[float, float],
    account: Account,
) -> list[Bar]:
    by_name = {label.name: label.size for label in labels if label.name and label.size}
    index, pointers = Index(bars), shapely.STRtree([leader.line for leader in leaders])
    claims = []
    for label in labels:
        size = label.size or by_name.get(label.name)
        near = pointers.query(Point(label.words.start), "dwithin", label.words.height)
        own = [
            leaders[i]
            for i in near
            if leaders[i].layer == label.words.layer or leaders[i].kind == "leader"
        ]
        claims += [(cost, bar, label, size) for cost, bar in _claims(label, size, own, index)]
    given: dict[Bar, Bar] = {}
    spent: set[int] = set()
    for _, bar, label, size in sorted(claims, key=lambda claim: (claim[3] is None, claim[0])):
        if bar in given or id(label) in spent:
            continue
        spent.add(id(label))
        width, depth = size or (bar.width, 0.0)
        if bar.width and abs(depth - bar.width) < 2 * SNAP < abs(width - bar.width):
            width, depth = depth, width  # some offices write the depth first
        if bar.width and abs(width - bar.width) > 2 * SNAP:
            account.note(DIFFERS, label.name or written(bar.line.middle))
            width = bar.width
        given[bar] = replace(bar, width=width, depth=depth, name=label.name)
    found = []
    for run in runs(bars, 4.0):
        known = [given[bar] for bar in run if bar in given and given[bar].depth]
        for drawn in run:
            bar = given.get(drawn, drawn)
            if not bar.depth:
                at = bar.line.middle
                model = min(known, key=lambda k: math.dist(k.line.middle, at), default=None)
                width, depth = (model.width, model.depth) if model else default
                why = _CONTINUED if model else _DEFAULT.format(width=width, depth=depth)
                account.note(why, bar.name or written(at))
                bar = replace(bar, width=bar.width or width, depth=depth)
            found.append(bar)
    return found


def _claims(
    label: Label, size: tuple[float, float] | None, leaders: Sequence[Stroke], bars: Index[Bar]
) -> list[tuple[float, Bar]]:
    """The beams that the label may mean, the likeliest at the least cost."""
    at = Point(label.words.at)
    tips = [
        Point(max(leader.points[[0, -1]].tolist(), key=lambda p: math.dist(p, label.words.start)))
        for leader in leaders
    ]
    pointed = [(tip, bar) for tip in tips for bar in bars.near(tip, 0.05)]
    found = []
    for mark, bar in pointed or [(at, bar) for bar in bars.near(at, _LABEL_REACH)]:
        across = abs(math.sin(math.radians(label.words.angle - bar.line.angle))) > 0.3
        unlike = bool(size and bar.width and min(abs(s - bar.width) for s in size) > 2 * SNAP)
        if label.name or not (across or unlike):
            found.append((axis(bar.line).distance(mark) + across + unlike - bool(pointed), bar))
    return found


def reaching(
    bars: Sequence[Bar], supports: Index[Piece], account: Account
) -> tuple[list[Bar], list[str]]:
    """The beams run on to the beams that carry them, and the ends that find no support."""
    index = Index(bars)
    found, loose = [], []
    for bar in bars:
        line = bar.line
        reach = [0.0, line.length]
        for side, outwards in enumerate((-1, 1)):
            tip = reach[side]
            edge = LineString([line.point(tip, d * bar.width / 2) for d in (-1, 1)])
            if supports.near(Point(line.point(tip)), REACH):
                continue
            others = [other for other in index.near(edge, REACH) if other is not bar]
            crossings = [
                line.along(crossing(line, other.line))
                for other in others
                if sine(line, other.line) > PARALLEL
            ]
            crossings = [
                at for at in crossings if abs(at - tip) < min(_WIDEST, line.length / 2 + REACH)
            ]
            if crossings:
                reach[side] = max(crossings, key=lambda at: at * outwards)
            elif not others and not supports.near(edge, REACH):
                loose.append(written(line.point(tip)))
        found.append(bar.between(*reach) if reach[1] - reach[0] > REACH else bar)
    if loose:
        account.note(_LOOSE, *loose)
    return found, loose
