"""The comparison as it is being written."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from bimseismic.comparing import Compared, change
from bimseismic.pipeline import Designed
from bimseismic.writers.booklet.numbers import fixed
from bimseismic.writers.booklet.story import Story


def percent(value: float | None) -> str:
    return "–" if value is None else "+" * (value >= 0.05) + fixed(value, 1)


def with_change(value: float, baseline: float | None, decimals: int) -> str:
    """The baseline's own figure has none to be set against."""
    return fixed(value, decimals) + (
        "" if baseline is None else f" ({percent(change(baseline, value))})"
    )


class Comparison(Story):
    """Its building and its language are the baseline's."""

    def __init__(self, compared: Compared) -> None:
        super().__init__(compared.designs[compared.baseline])
        self.compared = compared
        self.designs = list(compared.designs.values())
        self.editions = {code: own.analysis.basis.edition for code, own in compared.designs.items()}

    def across(self, get: Callable[[Designed], float], decimals: int) -> list[str]:
        """A cell for each edition."""
        first, *others = map(get, self.designs)
        return [fixed(first, decimals), *(with_change(value, first, decimals) for value in others)]

    def side_by_side(self, corner: str, rows: Sequence[Sequence[str]], align: str = "r") -> None:
        self.table([corner, *self.editions.values()], rows, "L" + align * len(self.designs))
