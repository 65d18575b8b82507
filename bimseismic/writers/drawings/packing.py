"""Standard sheets, and where on them a set of figures fits."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import takewhile

from bimseismic.model.geometry import Point
from bimseismic.writers.drawings.canvas import Figure
from bimseismic.writers.drawings.placer import Box

Paper = tuple[float, float]

# A2, A1, A1 lengthened by one and by two A4 folds, and A0.
PAPERS: tuple[Paper, ...] = ((594, 420), (841, 594), (1051, 594), (1261, 594), (1189, 841))
STRIP_WIDTH = 185.0  # of the title block, which is on top when the sheet is folded to A4
BANNER_HEIGHT = 16.0
GAP = 7.0
LARGEST_VIEW = (955.0, 780.0)  # what fits beside the title strip of the largest paper
WIDEST_VIEW = 1140.0  # and what fits above it


def frame(paper: Paper) -> Box:
    """With a filing margin on the left."""
    return Box(20, 10, paper[0] - 10, paper[1] - 10)


def pack(figures: Sequence[Figure], paper: Paper, strip_height: float) -> list[Point] | None:
    """Where to place each figure, from the top left, or None if they do not all fit."""
    found = list(
        takewhile(lambda place: place is not None, places_for(figures, paper, strip_height))
    )
    return [place for place in found if place] if len(found) == len(figures) else None


def places_for(
    figures: Sequence[Figure], paper: Paper, strip_height: float
) -> Iterator[Point | None]:
    """In turn, and None for each that does not fit."""
    inside = frame(paper)
    free = [Box(inside.left + GAP, inside.bottom, inside.right, inside.top - BANNER_HEIGHT - GAP)]
    strip_left = inside.right - STRIP_WIDTH
    free = _without(free, Box(strip_left, 0, inside.right, inside.bottom + strip_height))
    for figure in figures:
        box = figure.box
        width, height = box.width + GAP, box.height + GAP
        spaces = [space for space in free if space.width >= width and space.height >= height]
        if not spaces:
            yield None
            continue
        space = min(spaces, key=lambda space: (-round(space.top), space.left))
        yield (space.left - box.left, space.top - box.top)
        free = _without(free, Box(space.left, space.top - height, space.left + width, space.top))


def _without(free: list[Box], used: Box) -> list[Box]:
    """The largest empty rectangles that remain. They may overlap each other."""
    parts = []
    for space in free:
        if not space.meets(used):
            parts.append(space)
            continue
        sides = (
            space._replace(right=used.left),
            space._replace(left=used.right),
            space._replace(top=used.bottom),
            space._replace(bottom=used.top),
        )
        parts += [side for side in sides if min(side.width, side.height) > GAP]
    parts = list(dict.fromkeys(parts))
    return [a for a in parts if not any(a != b and _holds(b, a) for b in parts)]


def _holds(outer: Box, inner: Box) -> bool:
    return all(outer[i] <= inner[i] and outer[i + 2] >= inner[i + 2] for i in (0, 1))
