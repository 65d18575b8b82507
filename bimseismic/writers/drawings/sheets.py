"""Lays the views of every storey out on numbered sheets."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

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


def sheets(designed: Designed) -> Iterator[tuple[str, Sheet]]:
    """Each sheet in order, with the stem of its file's name."""
    context = Context(designed)
    laid_out = []
    for subject in filter(None, _subjects(context)):
        pages = list(_pages(context, subject))
        for index, page in enumerate(pages, 1):
            laid_out.append((subject, page, f"({index}/{len(pages)})" * (len(pages) > 1)))
    digits = max(2, len(str(len(laid_out))))
    for number, (subject, page, part) in enumerate(laid_out, 1):
        figure, frame = Figure(), packing.frame(page.paper)
        figure.rectangle(Box(0, 0, *page.paper), layers.PAPER)
        figure.rectangle(frame, layers.FRAME)
        figure.place(banner(context, frame.width), (frame.left, frame.top))
        strip = title_strip(context, subject, f"{number} / {len(laid_out)}", part)
        figure.place(strip, (frame.right - packing.STRIP_WIDTH, frame.bottom - strip.box.bottom))
        for view, at in page.placed:
            figure.place(view, at)
        storey = "" if subject.storey is None else f"K{subject.storey:02}-"
        stem = f"{number:0{digits}}-{storey}{subject.slug}"
        yield stem, Sheet(figure, page.paper, subject.scales[0])


def _subjects(context: Context) -> Iterator[Subject | None]:
    yield foundation_plan(context)
    yield foundation_bars(context)
    for storey in range(len(context.building.storeys)):
        for draw in (column_layout, formwork_plan, slab_plans, beam_elevations):
            yield draw(context, storey)
    yield column_elevations(context)
    yield wall_details(context)
    yield stair_details(context)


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
