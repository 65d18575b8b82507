"""One figure of ours beside its source's."""

import json
from dataclasses import dataclass

from tests.support import shared


@dataclass(frozen=True)
class Row:
    case: str
    quantity: str
    expected: float
    ours: float
    relative: float = 0.0  # it passes within either limit
    absolute: float = 0.0

    @property
    def usage(self):
        """The share of its limit that the difference takes."""
        return abs(self.ours - self.expected) / max(
            self.relative * abs(self.expected), self.absolute
        )


def worst(case, quantity, expected, ours, relative=0.0, absolute=0.0):
    """Of a list of figures, the one that is furthest off."""
    rows = [
        Row(case, f"{quantity}, worst of {len(expected)}", e, float(o), relative, absolute)
        for e, o in zip(expected, ours, strict=True)
    ]
    return max(rows, key=lambda row: (row.usage != row.usage, row.usage))  # NaN is the worst


def reference(name):
    return json.loads(shared(f"reference/{name}.json").read_text(encoding="utf-8"))
