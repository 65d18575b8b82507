"""Walls that are cast together, with their columns, and the parts that openings leave of a wall."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from bimseismic.analysis.wall_mesh import cast_together
from bimseismic.model.building import Building, Column, Opening, Wall
from bimseismic.model.geometry import Point

TOUCH = 0.02  # m
_NARROWEST = 0.15  # m: a thinner strip beside, over or under an opening is not counted on


@dataclass(frozen=True, eq=False)
class Joined:
    """One storey of one section. Its axes are those of its first wall, which is the longest."""

    walls: tuple[Wall, ...]
    columns: tuple[Column, ...] = ()

    @property
    def members(self) -> tuple[Wall | Column, ...]:
        return (*self.walls, *self.columns)

    @cached_property
    def name(self) -> str:
        """Under which its forces are found; a lone wall's is the wall's own."""
        return " + ".join(member.name for member in self.members)

    @cached_property
    def centre(self) -> Point:
        places = [w.middle for w in self.walls] + [column.at for column in self.columns]
        x, y = np.average(places, axis=0, weights=[m.footprint.area for m in self.members])
        return (float(x), float(y))


def columns_in(wall: Wall, column_under: dict[int, Column]) -> list[Column]:
    """Those that are cast with the wall."""
    joints = dict.fromkeys(attachment.joint for attachment in wall.head)
    columns = (column_under[joint] for joint in joints if joint in column_under)
    return [c for c in columns if shapely.dwithin(wall.footprint, c.footprint, TOUCH)]


def joined_walls(building: Building, alone: frozenset[str]) -> list[Joined]:
    """Every wall once, from the bottom up. Those in `alone` join nothing."""
    column_under = {column.head: column for column in building.columns}
    by_storey: dict[int, list[Wall]] = defaultdict(list)
    for wall in building.walls:
        by_storey[wall.storey].append(wall)
    found = []
    for _, walls in sorted(by_storey.items()):
        found += [Joined((wall,)) for wall in walls if wall.name in alone]
        for legs in cast_together([wall for wall in walls if wall.name not in alone]):
            columns = {c.name: c for wall in legs for c in columns_in(wall, column_under)}
            ordered = sorted(legs, key=lambda wall: -round(wall.length, 3))
            found.append(Joined(tuple(ordered), tuple(columns.values())))
    return found


def holes(wall: Wall, height: float) -> list[Opening]:
    """Its openings in order, with those that share a stretch in plan taken as one."""
    boxes: list[list[float]] = []
    for each in sorted(wall.openings, key=lambda each: each.along):
        box = [each.along, each.along + each.width, each.sill, each.sill + each.height]
        if boxes and box[0] < boxes[-1][1] + _NARROWEST:
            last = boxes.pop()
            box = [last[0], max(last[1], box[1]), min(last[2], box[2]), max(last[3], box[3])]
        boxes.append(box)
    found = []
    for left, right, sill, top in boxes:
        left, sill = (0.0 if edge < _NARROWEST else edge for edge in (left, sill))
        right = wall.length if right > wall.length - _NARROWEST else right
        top = height if top > height - _NARROWEST else top
        found.append(Opening(left, sill, right - left, top - sill))
    return found


class Part(NamedTuple):
    """A rectangle of a wall's face, from the wall's start and foot."""

    name: str  # under which its forces are found
    left: float
    right: float
    low: float
    high: float


def piers(wall: Wall, height: float) -> list[Part]:
    """Beside the openings, and as high as they are."""
    found = []
    for index, (before, after) in enumerate(pairwise([None, *holes(wall, height), None])):
        beside = [hole for hole in (before, after) if hole]
        left = before.along + before.width if before else 0.0
        right = after.along if after else wall.length
        if beside and right - left > TOUCH:
            low, high = min(h.sill for h in beside), max(h.sill + h.height for h in beside)
            found.append(Part(f"{wall.name} | pier {index}", left, right, low, high))
    return found


def spandrels(wall: Wall, height: float) -> list[Part]:
    """Over and under the openings."""
    return [
        Part(f"{wall.name} | {side} {index}", hole.along, hole.along + hole.width, low, high)
        for index, hole in enumerate(holes(wall, height))
        for side, low, high in (
            ("over", hole.sill + hole.height, height),
            ("under", 0.0, hole.sill),
        )
        if high - low > TOUCH
    ]
