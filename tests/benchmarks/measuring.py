"""Stopwatches and a memory gauge."""

import gc
import math
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import psutil

from bimseismic.writers.results_file import read_results


def forget():
    """Empties every cache of the product, so that each repeat does all of the work."""
    for name, module in list(sys.modules.items()):
        for value in vars(module).values() if name.startswith("bimseismic") else ():
            getattr(value, "cache_clear", lambda: None)()
    gc.collect()


def best(job, repeats=3):
    """The least processor time of some runs, and the last answer."""
    times = []
    for _ in range(repeats):
        forget()
        start = time.process_time()
        answer = job()
        times.append(time.process_time() - start)
    return min(times), answer


def best_in_turns(jobs, rounds):
    """As `best`, by name. Taking turns lets a machine's slow spell fall on all of them alike."""
    found = dict.fromkeys(jobs, (math.inf, None))
    for _ in range(rounds):
        for name, job in jobs.items():
            seconds, answer = best(job, 1)
            found[name] = (min(seconds, found[name][0]), answer)
    return found


@dataclass(frozen=True)
class Ran:
    seconds: float
    megabytes: float
    status: int


def command(*arguments, watched=False):
    """Memory is that of all its processes together, with shared pages counted once.

    Watching it slows the run, so the time of a watched run is not reported.
    """
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(
        [sys.executable, "-m", "bimseismic", *map(str, arguments)],
        stdout=subprocess.DEVNULL,
        env={k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"},
    )
    while watched and process.poll() is None:
        with suppress(psutil.Error):
            found = [each.memory_full_info() for each in (process, *process.children(True))]
            peak = max(peak, sum(getattr(each, "pss", each.rss) for each in found))
        time.sleep(0.1)
    status = subprocess.Popen.wait(process)
    assert status in (0, 1, 3), arguments
    return Ran(time.perf_counter() - start, peak / 1e6, status)


@dataclass(frozen=True)
class Designed:
    members: int
    times: list
    megabytes: float
    stages: dict

    @property
    def seconds(self):
        return median(self.times)

    def __str__(self):
        stages = ", ".join(f"{name} {seconds:.1f}" for name, seconds in self.stages.items())
        spread = f" of {min(self.times):.1f} to {max(self.times):.1f}" * (len(self.times) > 1)
        return f"{self.members} members, {self.seconds:.1f} s{spread} ({stages}), {self.megabytes:.0f} MB"


def designed(path, repeats=1):
    """The median time of `design` with every output, and the memory of one more run."""
    with tempfile.TemporaryDirectory() as folder:
        megabytes = command("design", path, "-o", folder, watched=True).megabytes
        times = [command("design", path, "-o", folder).seconds for _ in range(repeats)]
        results = read_results(Path(folder))
    return Designed(len(results["members"]), times, megabytes, results["timings"])
