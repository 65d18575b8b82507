"""A grid for a building that has none: one line for each frame."""

from __future__ import annotations

from collections import Counter
from string import ascii_uppercase

import shapely

from bimseismic.framing.plan import TOUCH, tidy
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
        GridLine(tidy((left, y), 3), tidy((right, y), 3), name=_letters(i))
        for i, y in enumerate(_frames(building, 1))
    ]
    return (*numbered, *lettered)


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


def _letters(index: int) -> str:
    rounds, letter = divmod(index, len(ascii_uppercase))
    return (_letters(rounds - 1) if rounds else "") + ascii_uppercase[letter]
