"""The process that does the runs, one after another. It reads a line for each and answers a line."""

from __future__ import annotations

import gc
import io
import json
import os
import signal
import threading
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from queue import SimpleQueue
from typing import IO

from bimseismic.cli.batch.rows import STARTED, Row, failed_row, member_row, row_of
from bimseismic.cli.endings import EXIT
from bimseismic.cli.main import app
from bimseismic.model.memory import collect_seldom, give_memory_back
from bimseismic.model.processes import work_alone
from bimseismic.model.timing import stopwatch
from bimseismic.writers.results_file import add_to_set


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the batch answers Ctrl+C
    # Kept apart from the standard streams, to which a C library may write.
    orders, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for stream in (0, 1, 2):
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    waiting: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(orders, waiting), daemon=True).start()
    collect_seldom()
    work_alone()
    while True:
        arguments, folder, language = json.loads(waiting.get())
        os.environ["BIMSEISMIC_LANGUAGE"] = language
        answers.write(json.dumps(_row(arguments, Path(folder))).encode() + b"\n")
        answers.flush()
        gc.collect()
        gc.freeze()  # what is left is modules, which need not be searched again
        give_memory_back()


def _listen(orders: IO[bytes], waiting: SimpleQueue[bytes]) -> None:
    for line in orders:
        waiting.put(line)
    os._exit(0)  # the batch has ended, or was killed


def _row(arguments: list[str], folder: Path) -> Row:
    elapsed, printed, errors, status = stopwatch(), io.StringIO(), io.StringIO(), None
    try:
        with redirect_stdout(printed), redirect_stderr(errors):
            app(arguments, prog_name="bimseismic")
    except SystemExit as ending:
        status = ending.code
    if status not in EXIT.values():
        return failed_row(
            errors.getvalue().strip().rpartition("\n")[2].removeprefix("bimseismic: ")
        )
    if arguments[0] == "init":
        row: Row = {"status": STARTED}
    elif arguments[0] == "explain":
        add_to_set("explanation.txt", printed.getvalue(), folder)
        row = member_row(folder, arguments[-1])
    else:
        row = row_of(folder)
    return row | {"seconds": round(elapsed(), 2)}


if __name__ == "__main__":
    serve()
