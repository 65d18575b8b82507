"""Walls drawn to each other's axes, or mitred, cut so that their concrete is there just once."""

from __future__ import annotations

from dataclasses import replace

from bimseismic.framing.plan import TOUCH, Index, close_pairs, crossing, runs_along_x, sine, tidy
from bimseismic.model.building import Opening, Wall

_SQUARE = 0.999  # the sine of the angle between two legs that have a face to be cut at
_SLIVER = 1e-3  # m


def with_clean_corners(walls: list[Wall]) -> list[Wall]:
    """At an L the longer leg runs through to the outer face; at a T the stem stops at the face."""
    done = list(walls)
    for pair in close_pairs([wall.footprint for wall in walls], 0.0):
        i, j = sorted(pair, key=lambda k: (-round(walls[k].length, 2), not runs_along_x(walls[k])))
        a, b = done[i], done[j]
        shared = a.footprint.intersection(b.footprint).area
        if sine(a, b) < _SQUARE or shared < _SLIVER * max(a.thickness, b.thickness):
            continue
        side_a, side_b = _end_inside(a, b), _end_inside(b, a)
        if side_b is not None:
            done[j] = _moved(b, side_b, a, -1)
            if side_a is not None:
                done[i] = _moved(a, side_a, b, 1)
        elif side_a is not None:
            done[i] = _moved(a, side_a, b, -1)
    return done


def legs_met(wall: Wall, walls: Index[Wall]) -> list[Wall]:
    """Those that form an L or a T with it."""
    return [other for other in walls.near(wall.footprint, TOUCH) if sine(wall, other) >= _SQUARE]


def overall_length(wall: Wall, walls: Index[Wall]) -> float:
    """To the far faces of the walls that its ends stop against."""
    first, last = 0.0, wall.length
    for other in legs_met(wall, walls):
        if _end_inside(wall, other) is not None:
            at = wall.along(crossing(wall, other))
            first, last = min(first, at - other.thickness / 2), max(last, at + other.thickness / 2)
    return last - first


def _end_inside(wall: Wall, other: Wall) -> int | None:
    """Which of its ends lies within the other's thickness: 0 for its start, 1 for its end."""
    at = wall.along(crossing(wall, other))
    side = int(at > wall.length / 2)
    return side if abs(at - side * wall.length) <= other.thickness / 2 + TOUCH else None


def _moved(wall: Wall, side: int, other: Wall, beyond: int) -> Wall:
    """With that end on the other's far face (`beyond` 1) or near face (-1)."""
    at = wall.along(crossing(wall, other)) + beyond * (2 * side - 1) * other.thickness / 2
    first, last = (0.0, at) if side else (at, wall.length)
    if last - first < wall.thickness:
        return wall
    openings = []
    for hole in wall.openings:
        left, right = max(hole.along, first), min(hole.along + hole.width, last)
        if right - left > TOUCH:
            along, width = round(left - first, 9), round(right - left, 9)
            openings.append(Opening(along, hole.sill, width, hole.height))
    start, end = tidy(wall.point(first)), tidy(wall.point(last))
    return replace(wall, start=start, end=end, openings=tuple(openings))
