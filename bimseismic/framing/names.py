"""Names as Turkish drawings give them: letter, storey code, number from the top left."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar, cast

from bimseismic.framing.draft import DraftColumn, DraftStorey
from bimseismic.framing.plan import Index, centre, runs_along_x
from bimseismic.model.building import Storey, Wall
from bimseismic.model.geometry import Point, Segment
from bimseismic.model.text import fold

_BASEMENT = re.compile(r"bodrum|basement|sous.sol|keller|untergeschoss|sotano|subsolo|地下")
_ROW = 0.6  # m: members whose centres differ by less are read as one row

Vertical = TypeVar("Vertical", DraftColumn, Wall)


def is_basement(name: str) -> bool:
    return bool(_BASEMENT.search(fold(name)))


def named_storeys(drafts: Sequence[DraftStorey]) -> tuple[Storey, ...]:
    basements = 0
    while basements < len(drafts) and is_basement(drafts[basements].name):
        basements += 1
    counts = Counter(draft.name for draft in drafts)
    seen: Counter[str] = Counter()
    storeys = []
    elevation = 0.0
    for index, draft in enumerate(drafts):
        number = index - basements
        basement = "B" if basements == 1 else f"B{-number}"
        code = basement if number < 0 else str(number or "Z")
        seen[draft.name] += 1
        name = draft.name if counts[draft.name] == 1 else f"{draft.name} {seen[draft.name]}"
        if not draft.name:
            name = f"{number}. Kat" if number else "Zemin"
        elevation = round(elevation + draft.height, 9)
        storeys.append(Storey(name, code, draft.height, elevation))
    return tuple(storeys)


def name_order(name: str) -> list[str]:
    """K2 before K10."""
    return [part.zfill(9) if part.isdigit() else part for part in re.split(r"(\d+)", name)]


def reading_order(points: Sequence[Point]) -> list[int]:
    """Row by row from the top, each from the left."""
    rows: list[list[int]] = []
    for i in sorted(range(len(points)), key=lambda i: -points[i][1]):
        if not rows or points[rows[-1][0]][1] - points[i][1] > _ROW + 1e-3:
            rows.append([])
        rows[-1].append(i)
    return [
        i
        for row in rows
        for i in sorted(row, key=lambda i: (round(points[i][0], 3), -points[i][1]))
    ]


def line_order(lines: Sequence[Segment]) -> list[int]:
    """Lines along x in reading order, then those along y from the left, each from the bottom."""
    along_x = [i for i, line in enumerate(lines) if runs_along_x(line)]
    along_y = [i for i, line in enumerate(lines) if not runs_along_x(line)]
    turned = [(lines[i].middle[1], -lines[i].middle[0]) for i in along_y]
    return [along_x[k] for k in reading_order([lines[i].middle for i in along_x])] + [
        along_y[k] for k in reading_order(turned)
    ]


class Namer:
    """A typed name is kept. Used on several storeys it gains `-code`, and on one storey `.1`."""

    def __init__(
        self, drafts: Sequence[DraftStorey], storeys: Sequence[Storey], prefix: str
    ) -> None:
        self._prefix = prefix
        self._codes = [storey.code for storey in storeys]
        self._storeys_using = Counter(
            name
            for draft in drafts
            for name in {m.name for m in (*draft.columns, *draft.walls, *draft.beams, *draft.slabs)}
        )
        self._taken: set[str] = set()

    def names(
        self, letter: str, storey: int, typed: Sequence[str], numbers: Sequence[int] = ()
    ) -> list[str]:
        code = self._codes[storey]
        counts = Counter(typed)
        seen: Counter[str] = Counter()
        names = []
        for given, number in zip(typed, numbers or range(1, len(typed) + 1), strict=True):
            seen[given] += 1
            if given:
                stem = given if counts[given] == 1 else f"{given}.{seen[given]}"
                stem += f"-{code}" if self._storeys_using[given] > 1 else ""
            else:
                stem = f"{self._prefix}{letter}{code}{'-' if len(code) > 1 else ''}{number:02}"
            name, copy = stem, 1
            while name in self._taken or (name != given and name in self._storeys_using):
                copy += 1
                name = f"{stem}.{copy}"
            self._taken.add(name)
            names.append(name)
        return names

    def stacked(self, letter: str, storeys: Sequence[list[Vertical]]) -> list[list[Vertical]]:
        """Columns or walls, named so that each keeps its number all the way up."""
        lowest: list[Vertical] = []
        stacks: list[list[int]] = []
        for members in storeys:
            below = Index(storeys[len(stacks) - 1] if stacks else [])
            free = dict(zip(map(id, below.items), stacks[-1] if stacks else [], strict=True))
            stacks.append([])
            for member in members:
                under = [id(m) for m in below.under(member.footprint) if id(m) in free]
                stacks[-1].append(free.pop(under[0]) if under else len(lowest))
                if not under:
                    lowest.append(member)
        lines = [m for m in cast(list[object], lowest) if isinstance(m, Segment)]
        order = line_order(lines) if lines else reading_order([centre(m.footprint) for m in lowest])
        number = {stack: place + 1 for place, stack in enumerate(order)}
        named = []
        for storey, (members, own) in enumerate(zip(storeys, stacks, strict=True)):
            ranked = sorted(zip((number[s] for s in own), members, strict=True), key=lambda p: p[0])
            names = self.names(letter, storey, [m.name for _, m in ranked], [n for n, _ in ranked])
            named.append([replace(m, name=n) for (_, m), n in zip(ranked, names, strict=True)])
        return named
