import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import polars as pl

from benchmarks.measure import CRACKTIP, ROOT, Figure, against, best_times, command

ROWS = 1_000_000
CASES = {
    "kic": ("--specimen", "compact", "--thickness", "25mm", "--width", "50mm", "--a", "25mm"),
    "tensile": ("--area", "50mm2", "--gauge-length", "50mm"),
}


def record() -> pl.DataFrame:
    time = np.linspace(0, 1, ROWS)
    noise = np.random.default_rng(0).normal(size=(2, ROWS))
    force = 20 * np.tanh((2 * time) ** 4) ** 0.25 * (time < 0.98) + 0.04 * noise[0]
    columns = {
        "Time (s)": 60 * time,
        "Stroke (mm)": time,
        "Force (kN)": force,
        "Clip gauge (mm)": time + 2e-4 * noise[1],
    }
    return pl.DataFrame(columns)


def figures() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        for form, options in (("", {}), (" with decimal commas", {"separator": ";", "decimal_comma": True})):
            record().write_csv(path := Path(folder, "record.csv"), float_precision=5, **options)
            start, polars, *times = best_times(
                command(*CRACKTIP, "run", ROOT / "examples" / "plate.toml"),
                command(sys.executable, "-c", f"import polars; polars.read_csv({str(path)!r}, **{options})"),
                *(command(*CRACKTIP, name, "--file", path, *keys) for name, keys in CASES.items()),
            )
            for name, time in zip(CASES, times, strict=True):
                what = f"`{name}` on a million rows{form}, less start-up, over polars' import and read"
                yield Figure(what, (time - start) / polars, against(time - start, polars), at_most=3)
