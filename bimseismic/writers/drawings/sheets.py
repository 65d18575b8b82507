"""Lays the views of every storey out on numbered sheets."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bimseismic.model.geometry import Point
from bimseismic.pipeline import Designed
from bimseismic.writers.drawings import layers, packing
from bimseismic.writers.drawings.beams import beam_elevations
from bimseismic.writers.drawings.canvas import Figure, Sheet
from bimseismic.writers.drawings.column_elevations import column_elevations
from bimseismic.writers.drawings.columns import column_layout
from bimseismic.writers.drawings.context import Context, Subject, View
from bimseismic.writers.drawings.formwork import formwork_plan
from bimseismic.writers.drawings.foundation_bars import foundation_bars
from bimseismic.writers.drawings.foundations import foundation_plan
from bimseismic.writers.drawings.general_notes import general_notes
from bimseismic.writers.drawings.packing import PAPERS, Paper
from bimseismic.writers.drawings.placer import Box
from bimseismic.writers.drawings.schedule import schedule
from bimseismic.writers.drawings.slabs import slab_plans
from bimseismic.writers.drawings.stairs import stair_details
from bimseismic.writers.drawings.title_strip import banner, title_strip
from bimseismic.writers.drawings.wall_details import wall_details


@dataclass(frozen=True)
class _Page:
    paper: Paper
    placed: Sequence[tuple[Figure, Point]]


class Numbered(NamedTuple):
    number: str
    title: str
    scales: str
    stem: str  # of its DXF file's name
    storey: int | None
    kind: str  # the regulation's code: GN, PL or DT
    sheet: Sheet

    @property
    def row(self) -> tuple[str, str, str]:
        """In a list of sheets."""
        return (self.number, self.title, self.scales)


class _Leaf(NamedTuple):
    subject: Subject
    kind: str
    page: _Page
    part: str  # "(1/2)", where a subject has several

    @property
    def words(self) -> tuple[str, str]:
        scales = ", ".join(f"1/{scale:g}" for scale in dict.fromkeys(self.subject.scales))
        return (f"{self.subject.title} {self.part}".strip(), scales)


def sheets(designed: Designed) -> list[Numbered]:
    context = Context(designed)
    rest = [
        leaf for kind, each in _subjects(context) if each for leaf in _leaves(context, each, kind)
    ]
    first: list[_Leaf] = []
    while True:  # the list of sheets holds its own sheets too
        listed = [(str(number), *leaf.words) for number, leaf in enumerate((*first, *rest), 1)]
        before, first = first, _leaves(context, general_notes(context, listed), "GN")
        if len(first) <= len(before):
            break
    leaves = [*first, *rest]
    return [_numbered(context, leaf, number, len(leaves)) for number, leaf in enumerate(leaves, 1)]


def _subjects(context: Context) -> Iterator[tuple[str, Subject | None]]:
    storeys = range(len(context.building.storeys))
    yield "PL", foundation_plan(context)
    yield "PL", foundation_bars(context)
    yield from (("PL", column_layout(context, storey)) for storey in storeys)
    yield "DT", column_elevations(context)
    yield "DT", wall_details(context)
    for storey in storeys:
        yield "PL", formwork_plan(context, storey)
        yield "PL", slab_plans(context, storey)
        yield "DT", beam_elevations(context, storey)
    yield "DT", stair_details(context)


def _leaves(context: Context, subject: Subject, kind: str) -> list[_Leaf]:
    pages = list(_pages(context, subject))
    return [
        _Leaf(subject, kind, page, f"({index}/{len(pages)})" * (len(pages) > 1))
        for index, page in enumerate(pages, 1)
    ]


def _numbered(context: Context, leaf: _Leaf, number: int, count: int) -> Numbered:
    subject, page = leaf.subject, leaf.page
    figure, frame = Figure(), packing.frame(page.paper)
    figure.rectangle(Box(0, 0, *page.paper), layers.PAPER)
    figure.rectangle(frame, layers.FRAME)
    figure.place(banner(context, frame.width), (frame.left, frame.top))
    strip = title_strip(context, subject, f"{number} / {count}", leaf.part)
    figure.place(strip, (frame.right - packing.STRIP_WIDTH, frame.bottom - strip.box.bottom))
    for view, at in page.placed:
        figure.place(view, at)
    storey = "" if subject.storey is None else f"K{subject.storey:02}-"
    stem = f"{number:0{max(2, len(str(count)))}}-{storey}{subject.slug}"
    sheet = Sheet(figure, page.paper, subject.scales[0])
    return Numbered(str(number), *leaf.words, stem, subject.storey, leaf.kind, sheet)


def _pages(context: Context, subject: Subject) -> Iterator[_Page]:
    """As many views as the largest paper takes, with their schedule, on the smallest that does."""
    strip_height = title_strip(context, subject, "", "(00/00)").box.height
    waiting = list(subject.views)
    while waiting:
        places = packing.places_for([view.figure for view in waiting], PAPERS[-1], strip_height)
        fitting = [view for view, place in zip(waiting, places, strict=True) if place]
        taken = fitting if fitting and fitting[0] is waiting[0] else waiting[:1]
        while not (page := _page(context, taken, PAPERS, strip_height)) and len(taken) > 1:
            taken.pop()
        # A lone view that is too large for A0 goes on a sheet of several times that size.
        times = 1
        while page is None:
            times += 1
            width, height = PAPERS[-1]
            papers = [(width * times, height), (width * times, height * times)]
            page = _page(context, taken, papers, strip_height)
        yield page
        waiting = [view for view in waiting if not any(view is other for other in taken)]


def _page(
    context: Context, views: Sequence[View], papers: Sequence[Paper], strip_height: float
) -> _Page | None:
    figures = [view.figure for view in views]
    figures += schedule(context, [bar for view in views for bar in view.bars])
    for paper in papers:
        if places := packing.pack(figures, paper, strip_height):
            if len(figures) == 1:
                places = [_centred(figures[0].box, places[0], paper)]
            return _Page(paper, list(zip(figures, places, strict=True)))
    return None


def _centred(box: Box, at: Point, paper: Paper) -> Point:
    """A lone view moves to the middle of the room beside the title strip, if it fits there."""
    frame, there = packing.frame(paper), box.moved(at)
    right = frame.right - packing.STRIP_WIDTH - packing.GAP - there.right
    if right < 0:
        return at
    return (at[0] + right / 2, at[1] - (there.bottom - frame.bottom - packing.GAP) / 2)
