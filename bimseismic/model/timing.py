"""How long a stage takes."""

import time
from collections.abc import Callable


def stopwatch() -> Callable[[], float]:
    start = time.perf_counter()
    return lambda: time.perf_counter() - start
