"""A second process that shares the writing.

Only the command uses it: a spawned process imports the main script again, which a user's own
script may not survive.
"""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager, suppress

Job = Callable[[], object]


@contextmanager
def second_process(wanted: bool) -> Iterator[Executor | None]:
    """It starts at once, so that its libraries load while this process computes."""
    pool = None
    if wanted and (os.cpu_count() or 1) > 1:
        with suppress(OSError, NotImplementedError):  # some systems have no semaphores
            pool = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _prepare)
            pool.submit(int)
    try:
        yield pool
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)


@contextmanager
def shared_out(jobs: Iterable[Job], helper: Executor | None) -> Iterator[None]:
    """The helper starts on the jobs; after the block, this process takes them from the far end."""
    handed: list[tuple[Job, Future[object] | None]] = []
    try:
        for job in jobs:
            future = None
            with suppress(BrokenExecutor, OSError):
                future = helper.submit(job) if helper else None
            handed.append((job, future))
        yield
        for job, future in reversed(handed):
            # What failed there is tried here, where its error has a traceback.
            if future is None or future.cancel() or future.exception():
                job()
    finally:
        wait([future for _, future in handed if future and not future.cancel()])


def _prepare() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the first process answers Ctrl+C
    threading.Thread(target=_end_with_parent, daemon=True).start()
    import bimseismic.writers.drawings  # noqa: F401


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
