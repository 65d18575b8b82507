"""Keeps track of what is on the paper, so that a label can find a clear place."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from bimseismic.model.geometry import Point, turned

_CELL = 24.0  # mm
_CLEARANCE = 0.25
_SEARCH_STEP = 2.5


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> Box:
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return ((self.left + self.right) / 2, (self.bottom + self.top) / 2)

    @property
    def corners(self) -> tuple[Point, ...]:
        left, bottom, right, top = self
        return ((left, bottom), (right, bottom), (right, top), (left, top))

    def moved(self, by: Point) -> Box:
        return Box(self[0] + by[0], self[1] + by[1], self[2] + by[0], self[3] + by[1])

    def grown(self, by: float) -> Box:
        return Box(self[0] - by, self[1] - by, self[2] + by, self[3] + by)

    def meets(self, other: Box) -> bool:
        return (
            self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]
        )


class _Index:
    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[Box]] = defaultdict(list)

    @staticmethod
    def _keys(box: Box) -> list[tuple[int, int]]:
        rows = range(int(box[1] // _CELL), int(box[3] // _CELL) + 1)
        return [(i, j) for i in range(int(box[0] // _CELL), int(box[2] // _CELL) + 1) for j in rows]

    def add(self, box: Box) -> None:
        for key in self._keys(box):
            self._cells[key].append(box)

    def hits(self, box: Box) -> int:
        near = (other for key in self._keys(box) for other in self._cells.get(key, ()))
        return len({other for other in near if box.meets(other)})


class Placer:
    """A label never lands on another label, and on as few lines as its choices allow."""

    def __init__(self) -> None:
        self._labels = _Index()
        self._lines = _Index()

    def reserve(self, box: Box) -> None:
        self._labels.add(box)

    def avoid(self, box: Box) -> None:
        self._lines.add(box)

    def avoid_line(self, start: Point, end: Point) -> None:
        # A slanted line is cut up, or its one box would cover far more than the line does.
        dx, dy = end[0] - start[0], end[1] - start[1]
        pieces = max(1, math.ceil(min(abs(dx), abs(dy)) / 2))
        for i in range(pieces):
            ends = [(start[0] + dx * k / pieces, start[1] + dy * k / pieces) for k in (i, i + 1)]
            self._lines.add(Box.around(ends))

    def find(self, box: Box, choices: Sequence[Point]) -> Point:
        """The best of the shifts in `choices`, or else the nearest clear one to the first."""
        box = box.grown(_CLEARANCE)
        best = self._best(box, choices)
        rings = _rings(choices[0])
        while best is None:
            best = self._best(box, next(rings))
        return best

    def _best(self, box: Box, choices: Sequence[Point]) -> Point | None:
        best, fewest = None, math.inf
        for choice in choices:
            there = box.moved(choice)
            if self._labels.hits(there):
                continue
            crossed = self._lines.hits(there)
            if not crossed:
                return choice
            if crossed < fewest:
                best, fewest = choice, crossed
        return best


def _rings(centre: Point) -> Iterator[list[Point]]:
    for ring in count(1):
        shifts = (turned((0.0, ring * _SEARCH_STEP), 30 * i) for i in range(12))
        yield [(centre[0] + x, centre[1] + y) for x, y in shifts]


def beside(label: Box, target: Box, gap: float = 1.0) -> list[Point]:
    """Shifts that put a label at a target's corners, then at its sides."""
    right, left = target.right + gap - label.left, target.left - gap - label.right
    above, below = target.top + gap - label.bottom, target.bottom - gap - label.top
    x, y = target.centre[0] - label.centre[0], target.centre[1] - label.centre[1]
    corners = [(right, above), (left, above), (right, below), (left, below)]
    return [*corners, (x, above), (x, below), (right, y), (left, y)]
