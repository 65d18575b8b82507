"""A grid for a building that has none: one line for each frame."""

from __future__ import annotations

from collections import Counter
from string import ascii_uppercase

import shapely

from bimseismic.framing.plan import TOUCH, axis, extent, runs_along_x, tidy
from bimseismic.model.building import Building, GridLine
from bimseismic.model.geometry import Segment

_ONE_FRAME = 0.6  # m: axes closer than this belong to one frame
_OVERRUN = 1.0


def made_grid(building: Building) -> tuple[GridLine, ...]:
    """Numbers from the left and letters from the bottom."""
    bounds = shapely.total_bounds([member.footprint for member in building.members.values()])
    left, bottom = (float(value) - _OVERRUN for value in bounds[:2])
    right, top = (float(value) + _OVERRUN for value in bounds[2:])
    numbered = [
        GridLine(tidy((x, bottom), 3), tidy((x, top), 3), name=str(i + 1))
        for i, x in enumerate(_frames(building, 0))
    ]
    lettered = [
        GridLine(tidy((left, y), 3), tidy((right, y), 3), name=letters(i))
        for i, y in enumerate(_frames(building, 1))
    ]
    return (*numbered, *lettered)


def near_grid(building: Building) -> tuple[GridLine, ...]:
    """One block's part of a grid that several share; none unless it runs both ways."""
    bounds = shapely.total_bounds([member.footprint for member in building.members.values()])
    plan = shapely.box(*bounds).buffer(_OVERRUN, join_style="mitre")
    lines = []
    for line in building.grid:
        part = axis(line).intersection(plan)
        if part.length > 2 * _OVERRUN + TOUCH:
            first, last = (tidy(line.point(d), 4) for d in extent(line, part))
            lines.append(GridLine(first, last, name=line.name))
    return tuple(lines) if len({runs_along_x(line) for line in lines}) == 2 else ()


def _frames(building: Building, coordinate: int) -> list[float]:
    """Each frame's line is the axis that most of its length lies on."""
    main = [b for b in building.beams if any(e.support in ("column", "wall") for e in b.ends)]
    lengths: Counter[float] = Counter()
    bars: list[Segment] = [*main, *building.walls]
    for bar in bars:
        if abs(bar.start[coordinate] - bar.end[coordinate]) < TOUCH:
            lengths[round(bar.middle[coordinate], 3)] += round(100 * bar.length)
    columns = Counter(round(column.at[coordinate], 3) for column in building.columns)
    lines: list[float] = []
    for weights in (lengths, columns):
        for place in sorted(weights, key=lambda place: (-weights[place], place)):
            if all(abs(place - line) > _ONE_FRAME for line in lines):
                lines.append(place)
    return sorted(lines)


def letters(index: int) -> str:
    rounds, letter = divmod(index, len(ascii_uppercase))
    return (letters(rounds - 1) if rounds else "") + ascii_uppercase[letter]
