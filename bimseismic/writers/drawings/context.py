"""What every sheet of one set needs to know."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar, cast

from bimseismic.detailing.cage import Bar
from bimseismic.model.text import Text
from bimseismic.pipeline import Designed
from bimseismic.writers import notation
from bimseismic.writers.drawings.canvas import Figure
from bimseismic.writers.lettering import capitals

Found = TypeVar("Found")


class Context:
    def __init__(self, designed: Designed) -> None:
        self.designed = designed
        self.building = designed.project.building
        self.settings = designed.project.settings
        self.language = self.settings.project.language
        statuses = [(check.member, check.status) for check in designed.checks]
        self.counts = Counter(status for _, status in statuses)
        self._failing = {member for member, status in statuses if status == "fail"}
        self._bars: dict[str, list[Bar]] = defaultdict(list)
        for bar in designed.cage.bars:
            self._bars[bar.member].append(bar)
        self.datum = notation.datum(self.building, designed.analysis.basis.basement_storeys)
        self._figures: dict[Hashable, Figure] = {}
        self._kept: dict[Hashable, Any] = {}

    def say(self, en: str, tr: str) -> str:
        return Text(en, tr)[self.language]

    def capitals(self, text: Text) -> str:
        return capitals(text[self.language], self.language)

    def level(self, elevation: float) -> str:
        """From an elevation above the base."""
        return notation.level(elevation - self.datum)

    def scale_note(self, *scales: float) -> str:
        ratios = ", ".join(f"1/{scale:g}" for scale in dict.fromkeys(scales))
        return self.say("SCALE ", "ÖL: ") + ratios

    def warning(self, *members: str) -> str:
        """The word that marks a failing member, if one of these fails."""
        return "" if self._failing.isdisjoint(members) else notation.FAILS[self.language]

    def bars_of(self, members: Iterable[str]) -> list[Bar]:
        return [bar for member in members for bar in self._bars.get(member, ())]

    def once(self, key: Hashable, draw: Callable[[], Figure]) -> Figure:
        """The same figure for the same key, so that a repeated one becomes one block."""
        if key not in self._figures:
            self._figures[key] = draw()
        return self._figures[key]

    def kept(self, key: Hashable, find: Callable[[], Found]) -> Found:
        """What several sheets need, found once."""
        if key not in self._kept:
            self._kept[key] = find()
        return cast(Found, self._kept[key])


@dataclass(frozen=True)
class View:
    """A figure that goes on a sheet whole, with the bars that it adds to the sheet's schedule."""

    figure: Figure
    bars: Sequence[Bar] = ()


@dataclass(frozen=True)
class Subject:
    """One kind of drawing for one storey. It takes as many sheets as its views need."""

    slug: str  # for file names
    storey: int | None  # None for all of them
    title: str
    scales: tuple[float, ...]  # the main one first
    views: Sequence[View]
    notes: Sequence[str]
    reinforced: bool  # it then carries the hook detail, and otherwise the seismic data
