"""Timing, and the one form in which every figure is printed."""

import json
import re
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).parents[1]
CRACKTIP = (sys.executable, "-m", "cracktip")


class Figure(NamedTuple):
    what: str
    value: float
    detail: str = ""
    at_most: float | None = None
    at_least: float | None = None

    @property
    def met(self) -> bool:
        return (self.at_most is None or self.value <= self.at_most) and (
            self.at_least is None or self.value >= self.at_least
        )

    def __str__(self) -> str:
        target = f"≤ {self.at_most:g}" if self.at_most is not None else f"≥ {self.at_least:g}" if self.at_least else ""
        return f"| {self.what} | {self.value:.3g} | {target}{'' if self.met else ' (missed)'} | {self.detail} |"


def best_times(*jobs: Callable[[], object], repeats: int = 5) -> list[float]:
    """The best time of each job. They take turns, so that a busy spell hits all alike."""
    best = [float("inf")] * len(jobs)
    for _ in range(repeats):
        for at, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[at] = min(best[at], time.perf_counter() - start)
    return best


def command(*words: object) -> Callable[[], object]:
    return lambda: subprocess.run([str(word) for word in words], check=True, stdout=subprocess.DEVNULL)


def peak_megabytes(*words: object) -> float:
    """The most memory that a command holds."""
    # A child's peak starts at its parent's size, so a small process stands between.
    between = "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL); "
    between += "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    return int(subprocess.check_output([sys.executable, "-c", between, *map(str, words)])) / 1024


def peer(code: str, *packages: str, repeats: int = 3) -> tuple[float, Any]:
    """The best warm time of the `job()` that `code` defines, and its answer.

    Each peer runs in an environment of its own, made on first use, so its licence and pins stay out of cracktip's.
    """
    folder = ROOT / f".venv-{re.split('[=<>]', packages[0])[0]}"
    python = folder / "bin" / "python"
    if not (folder / "ready").exists():
        command(sys.executable, "-m", "venv", folder)()
        command(python, "-m", "pip", "install", "-q", *packages)()
        (folder / "ready").touch()
    timing = "import json, timeit\nanswer = job()\n"
    timing += f"print(json.dumps([min(timeit.repeat(job, number=1, repeat={repeats})), answer]))"
    printed = subprocess.run([python, "-c", f"{code}\n{timing}"], check=True, stdout=subprocess.PIPE, text=True).stdout
    seconds, answer = json.loads(printed.splitlines()[-1])
    return seconds, answer


def against(ours: float, theirs: float) -> str:
    return " against ".join(f"{time:.3g} s" if time >= 1 else f"{1e3 * time:.3g} ms" for time in (ours, theirs))


def growth(what: str, small: Callable[[], object], large: Callable[[], object]) -> Figure:
    """How time and memory grow from a job to one ten times its size."""
    times, peaks = best_times(small, large, repeats=3), []
    for job in (small, large):
        tracemalloc.start()
        job()
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    detail = f"{times[1]:.3g} s; memory × {peaks[1] / peaks[0]:.3g}, from {peaks[0] / 1e6:.0f} MB"
    return Figure(f"{what}: time over that of a tenth", times[1] / times[0], detail, at_most=15)
