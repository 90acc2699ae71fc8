"""A million-row CSV batch from the command line, beside polars reading the input and writing the same output."""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import polars as pl

from benchmarks.measure import CRACKTIP, Figure, against, best_times, command, peak_megabytes

POLARS = "import sys, polars as pl; pl.read_csv(sys.argv[1]); pl.read_ipc(sys.argv[2]).write_csv(sys.argv[3])"


def write_flaws(path: Path, count: int) -> Path:
    random = np.random.default_rng(1)
    columns = {
        "flaw": np.arange(count),
        "geometry": pl.Series(["center-crack", "edge-crack"]).gather(random.integers(0, 2, count)),
        "material": pl.Series(["2014-T651", "7075-T651", "AISI 4130"]).gather(random.integers(0, 3, count)),
        "a [mm]": random.uniform(1, 20, count).round(2),
        "width [mm]": random.uniform(80, 200, count).round(1),
        "thickness [mm]": random.uniform(5, 20, count).round(1),
        "stress [MPa]": random.uniform(40, 200, count).round(1),
    }
    pl.DataFrame(columns).write_csv(path)
    return path


def figures() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        small = (*CRACKTIP, "batch", write_flaws(folder / "small.csv", 10**6), "--out", folder / "out.csv")
        memory = peak_megabytes(*small)
        pl.read_csv(folder / "out.csv", infer_schema_length=100_000).write_ipc(folder / "out.arrow")
        baseline = command(
            sys.executable, "-c", POLARS, folder / "small.csv", folder / "out.arrow", folder / "copy.csv"
        )
        ours, theirs = best_times(command(*small), baseline, repeats=3)
        yield Figure(
            "A million-row CSV batch, over polars reading and writing", ours / theirs, against(ours, theirs), at_most=4
        )
        large = (*CRACKTIP, "batch", write_flaws(folder / "large.csv", 10**7), "--out", folder / "out.csv")
        peaks = []
        (longer,) = best_times(lambda: peaks.append(peak_megabytes(*large)), repeats=1)
        detail = f"{longer:.3g} s; memory × {peaks[0] / memory:.2g}, from {memory:.0f} MB"
        yield Figure("Ten million rows: time over that of one million", longer / ours, detail, at_most=15)
