"""Array types, and two ways to make arrays."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]


def table(rows: Sequence[Sequence[float]], width: int) -> Floats:
    """As `np.array`, but several times as fast on many short rows, and it takes none."""
    return np.fromiter(chain.from_iterable(rows), float, len(rows) * width).reshape(-1, width)


def repeated(counts: ArrayLike) -> tuple[Ints, Ints]:
    """For items taken `counts` times each: which item a copy is of, and which of its copies it is."""
    times = np.asarray(counts, dtype=np.int64)
    item = np.repeat(np.arange(len(times)), times)
    return item, np.arange(len(item)) - (times.cumsum() - times)[item]
