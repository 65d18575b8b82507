"""Muto's height of the point of zero moment, as a share of the storey's height."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np

# Muto's standard corrections, by the beams' stiffness ratio.
_K_BARS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 2, 3, 4, 5)
_UNEQUAL_BEAMS = {  # by the weaker floor's beams over the stronger's
    0.4: (0.55, 0.40, 0.30, 0.25, 0.20, 0.20, 0.20, 0.15, 0.15, 0.15, 0.05, 0.05, 0.05, 0.05),
    0.5: (0.45, 0.30, 0.20, 0.20, 0.15, 0.15, 0.15, 0.10, 0.10, 0.10, 0.05, 0.05, 0.05, 0.05),
    0.6: (0.30, 0.20, 0.15, 0.15, 0.10, 0.10, 0.10, 0.10, 0.05, 0.05, 0.05, 0.05, 0, 0),
    0.7: (0.20, 0.15, 0.10, 0.10, 0.10, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0, 0, 0),
    0.8: (0.15, 0.10, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0, 0, 0, 0, 0),
    0.9: (0.05, 0.05, 0.05, 0.05, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
    1.0: (0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
}
_UNEQUAL_STOREYS = {  # by how far the ratio of the heights is from 1
    0.0: (0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
    0.2: (0.05, 0.05, 0.05, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
    0.4: (0.10, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0, 0, 0, 0, 0),
    0.6: (0.15, 0.10, 0.10, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0, 0, 0, 0),
    0.8: (0.20, 0.15, 0.10, 0.10, 0.10, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0, 0, 0),
    1.0: (0.25, 0.15, 0.15, 0.10, 0.10, 0.10, 0.10, 0.10, 0.05, 0.05, 0.05, 0.05, 0, 0),
}


@lru_cache(maxsize=4096)
def regular(k_bar: float, storeys: int) -> tuple[float, ...]:
    """y0 of each storey of his standard frame under a triangular load, by slope-deflection."""
    shears = np.cumsum(np.arange(storeys, 0, -1.0))[::-1]
    stiffness = (2 + 6 * k_bar) * np.eye(storeys) - np.eye(storeys, k=1) - np.eye(storeys, k=-1)
    stiffness[-1, -1] -= 1
    turns = np.linalg.solve(stiffness, (shears + np.append(shears[1:], 0.0)) / 2)
    return tuple((0.5 + np.diff(turns, prepend=0.0) / shears).tolist())


@lru_cache(maxsize=4096)
def for_beams(k_bar: float, above: float, below: float) -> float:
    """y1, from the beams' stiffness at the column's two ends. It moves towards the weaker."""
    if above == below:
        return 0.0
    shift = _read(_UNEQUAL_BEAMS, min(above, below) / max(above, below), k_bar)
    return shift if above < below else -shift


@lru_cache(maxsize=4096)
def for_storey(k_bar: float, ratio: float) -> float:
    """y2, from the height of the storey above over its own. For the one below, y3 is minus this."""
    return float(np.sign(ratio - 1)) * _read(_UNEQUAL_STOREYS, abs(ratio - 1), k_bar)


def _read(table: Mapping[float, Sequence[float]], row: float, k_bar: float) -> float:
    """Interpolated both ways; outside the table, at its nearest edge."""
    column = [np.interp(k_bar, _K_BARS, values) for values in table.values()]
    return float(np.interp(row, list(table), column))
