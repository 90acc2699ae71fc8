"""Bracketed searches over many rows at once. They know nothing of cases.

A `Margin` takes trial values and the rows that they belong to. It is zero or more where a trial passes, and NaN where
it cannot be judged, which never passes.
"""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Margin: TypeAlias = Callable[[Array, Any], Array]

_SPREAD = np.concatenate([np.arange(-21, -6, 1.5), np.arange(-6, 6, 0.4), np.arange(6, 21.1, 1.5)])
SCAN_ROWS = 1024
_TOLERANCE = 1e-13


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_blocks(work: Callable[[slice], Any], size: int, block: int) -> list[Any]:
    """Runs `work` on slices that fit the processor's cache, on all cores."""

    def quietly(start: int) -> Any:
        with np.errstate(all="ignore"):
            return work(slice(start, min(start + block, size)))

    if size <= block:
        return [quietly(0)]
    pool = ThreadPoolExecutor(cores())
    try:
        return list(pool.map(quietly, range(0, size, block)))
    finally:
        pool.shutdown(cancel_futures=True)


def trials(low: Array, high: Array, scale: Array | float) -> Array:
    """Values between each row's ends, one column a row, crowded toward both. An endless row spans `scale` × 1e±9."""
    growth = np.exp(_SPREAD)[:, None]
    return low + np.where(np.isfinite(high), (high - low) * growth / (1 + growth), scale * growth)


def on_grid(margin: Margin, grid: Array, rows: Array) -> Array:
    return np.broadcast_to(margin(grid.ravel(), np.tile(rows, len(grid))), grid.size).reshape(grid.shape)


def refine(margin: Margin, rows: Array, good: Array, bad: Array) -> tuple[Array, Array]:
    """Closes the brackets between a passing and a failing value, and returns both ends.

    The Illinois rule, with a bisection every third step so that a jump or a NaN cannot stall it.
    """
    good, bad = good.copy(), bad.copy()
    if not rows.size:
        return good, bad
    at_good, at_bad = np.array(on_grid(margin, np.stack([good, bad]), rows))
    last_passed = np.zeros(rows.size, np.int8)
    for turn in range(200):
        live = np.flatnonzero((abs(good - bad) > _TOLERANCE * abs(good)) & ~(at_good == 0))
        if not live.size:
            break
        share = at_good[live] / (at_good[live] - at_bad[live])
        gap = bad[live] - good[live]
        least = np.minimum(0.5 * _TOLERANCE * abs(good[live] / gap), 0.5)
        share = np.where((share > 0) & (share < 1) & (turn % 3 != 2), np.clip(share, least, 1 - least), 0.5)
        x = good[live] + share * gap
        at_x = np.broadcast_to(margin(x, rows[live]), x.shape)
        passed = at_x >= 0
        up, down = live[passed], live[~passed]
        at_bad[up] *= np.where(last_passed[up] > 0, 0.5, 1)
        at_good[down] *= np.where(last_passed[down] < 0, 0.5, 1)
        good[up], at_good[up], last_passed[up] = x[passed], at_x[passed], 1
        bad[down], at_bad[down], last_passed[down] = x[~passed], at_x[~passed], -1
    return good, bad


class Scan(NamedTuple):
    grid: Array
    margins: Array

    @property
    def best(self) -> Array:
        return np.argmax(np.nan_to_num(self.margins, nan=-np.inf, neginf=-1e300), axis=0)


def scan(margin: Margin, rows: Array, grid: Array) -> Scan:
    """The margin over the grid. Where nothing passes, the best point is climbed: a narrow window may hide there."""
    found = Scan(grid.copy(), np.array(on_grid(margin, grid, rows)))
    best = found.best
    inner = (best > 0) & (best < len(grid) - 1)
    columns = np.flatnonzero(~(found.margins >= 0).any(axis=0) & inner)
    if columns.size:
        at, each = best[columns], np.arange(columns.size)
        low, high = grid[at - 1, columns], grid[at + 1, columns]
        for _ in range(8):
            fine = np.linspace(low, high, 11)[1:-1]
            zoom = Scan(fine, on_grid(margin, fine, rows[columns]))
            peak, width = fine[zoom.best, each], (high - low) / 10
            low, high = peak - width, peak + width
        found.grid[at, columns], found.margins[at, columns] = peak, zoom.margins[zoom.best, each]
    return found


def first_failure(margin: Margin, rows: Array, start: Array, end: Array) -> Array:
    """Where a size that grows toward `end` goes from passing to failing, for a margin of any shape.

    That is the next such place above `start` if `start` passes; else the last one below it, or failing that the first
    above. Zero if no size passes, NaN if none fails.
    """
    grid = np.sort(np.vstack([trials(np.zeros(rows.size), end, start), start]), axis=0)
    grid, margins = scan(margin, rows, grid)
    passes = margins >= 0
    falls = passes[:-1] & (margins[1:] < 0)
    ahead = grid[:-1] >= start
    behind = falls & ~ahead & ~(margin(start, rows) >= 0)
    at = np.where(
        behind.any(axis=0), len(falls) - 1 - np.argmax(behind[::-1], axis=0), np.argmax(falls & ahead, axis=0)
    )
    columns = np.flatnonzero((behind | (falls & ahead)).any(axis=0))
    sizes = np.where((margins < 0).all(axis=0), 0.0, np.nan)
    sizes[columns] = refine(margin, rows[columns], grid[at[columns], columns], grid[at[columns] + 1, columns])[0]
    return sizes


def where_ratio_is_one(ratio: Callable[[Array], Array], start: Array, end: Array | float) -> Array:
    """The size at which a ratio that only rises reaches 1, or NaN where the iteration does not settle.

    Secant steps on log(ratio) against log(size / (end - size)), in which a stress intensity is nearly a straight line.
    """
    inverse_end = 1 / end
    position = np.log(start / (1 - start * inverse_end))
    excess = np.log(ratio(start))
    move = -1.5 * excess
    for turn in range(14):
        np.clip(move, -8, 8, out=move)
        position += move
        previous, excess = excess, np.log(ratio(1 / (np.exp(-position) + inverse_end)))
        # The offset keeps a row that has settled from dividing zero by zero.
        move *= excess / (previous - excess + 1e-300)
        if turn > 1 and not (abs(move) > 1e-7).any():
            break
    settled = (abs(move) <= 1e-7) & (abs(excess) < 1e-6)
    return np.where(settled, 1 / (np.exp(-position - move) + inverse_end), np.nan)
