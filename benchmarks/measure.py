"""Timing, and the one form in which every figure is printed."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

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
    process = subprocess.Popen([str(word) for word in words], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{words} failed")
    return usage.ru_maxrss / 1024


def against(ours: float, theirs: float) -> str:
    return f"{1e3 * ours:.4g} ms against {1e3 * theirs:.4g} ms"
