"""Grid lines, named by the words at their ends."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

import shapely

from bimseismic.framing.plan import offset, sine
from bimseismic.model.building import GridLine
from bimseismic.model.geometry import Segment

from .bars import joined, lines_of
from .flatten import Stroke, Words

_NAME = re.compile(
    r"(?:[^\W\d_](?:[^\W\d_]|\d{0,2})|\d{1,3}[a-zA-Z]?)['′’]{0,2}|\d{1,2}[/.-]\w{1,2}"
)
_SHORTEST = 2.0  # m
_BEYOND = 7.0  # from a line's end to its bubble, past the chains of dimensions
_ASIDE = 0.45


def grid_lines(strokes: Sequence[Stroke], words: Sequence[Words]) -> list[GridLine]:
    """A line with no name is left out, since the grid serves only to name places."""
    lines = [bar.line for bar in joined(lines_of(strokes), 1.0) if bar.line.length > _SHORTEST]
    names = [each for each in words if _NAME.fullmatch(each.text)]
    tree = shapely.STRtree([shapely.Point(name.at) for name in names])
    claims = []
    for index, line in enumerate(lines):
        for tip, outwards in ((0.0, -1), (line.length, 1)):
            ray = shapely.LineString([line.point(tip + outwards * d) for d in (-0.5, _BEYOND)])
            for name in (names[i] for i in tree.query(ray, "dwithin", _ASIDE)):
                cost = math.dist(name.at, line.point(tip)) + 10 * abs(offset(line, name.at))
                is_length = name.text.isdigit() and int(name.text) >= 100
                claims.append((is_length, -round(name.height, 2), cost, index, name.text))
    found: dict[int, GridLine] = {}
    for is_length, _, _, index, text in sorted(claims):
        line = lines[index]
        if not is_length and index not in found and not _taken(text, line, found):
            found[index] = GridLine(line.start, line.end, name=text)
    return sorted(found.values(), key=lambda line: (len(line.name), line.name))


def _taken(name: str, line: Segment, found: dict[int, GridLine]) -> bool:
    return any(other.name == name and sine(other, line) < 0.5 for other in found.values())
