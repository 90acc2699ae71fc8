"""One case a row. Rows that differ only in their numbers are computed together, as arrays."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from cracktip import analyses
from cracktip.api import evaluate
from cracktip.engine.distribution_text import is_distribution
from cracktip.engine.keys import Folder
from cracktip.errors import InputError, quoted
from cracktip.progress import progress
from cracktip.readers.table import DataTable, read_table
from cracktip.table_writer import write_table
from cracktip.tabular.columns import every_key, key_columns, read_number_column
from cracktip.tabular.results import LAST, refused_rows, result_rows
from cracktip.units.dimensions import System

_CHUNK = 250_000
_ROW = "\0row"


@dataclass
class Batch:
    table: DataTable
    frame: pl.DataFrame
    """The table's own columns, then the verdict and the results."""
    results: pl.DataFrame
    notes: list[str]

    @property
    def counts(self) -> dict[str, int]:
        return dict(self.results["verdict"].value_counts().sort("verdict").iter_rows())

    def write(self, path: Path) -> None:
        table, frame = self.table, self.frame
        if path.suffix.lower() in (".xlsx", ".parquet"):
            frame = frame.with_columns(_typed(table, at).alias(frame.columns[at]) for at in range(table.cells.width))
        # A workbook's own cells come with decimal points, whatever its language.
        decimal = "." if table.separator is None else table.decimal
        separator = table.separator if table.separator and table.separator != " " else ";" if decimal == "," else ","
        write_table(frame, path, separator, decimal)


def _typed(table: DataTable, column: int) -> pl.Series:
    """A column of plain numbers goes into a workbook as numbers. A part number such as 007 stays text."""
    cells = table.cells.to_series(column)
    if (
        cells.dtype != pl.String
        or cells.str.contains(r"^\s*(0\d|\d{16})").any()
        or (numbers := table.numbers(column)).bad.any()
    ):
        return cells
    return pl.Series(numbers.values, nan_to_null=True)


class _Rows:
    def __init__(self, table: DataTable, common: Mapping[str, Any], folder: Folder, system: System) -> None:
        self.table, self.common, self.folder, self.system = table, common, folder, system
        self.columns = key_columns(table)
        dimensions = {key: every_key()[key].dimension for key in self.columns if not every_key()[key].many}
        self.dimensions = {key: dimension for key, dimension in dimensions.items() if dimension}
        self.numbers = {
            key: read_number_column(table, self.columns[key], key, of) for key, of in self.dimensions.items()
        }
        words = (key for key in self.columns if key not in self.numbers)
        self.words = {key: table.cells.to_series(self.columns[key]).cast(pl.String).str.strip_chars() for key in words}

    def pieces(self) -> Iterator[tuple[Any, pl.DataFrame]]:
        """Row indices, with their results."""
        sound = np.ones(len(self.table), bool)
        for column in self.numbers.values():
            for message, rows in column.faults.items():
                rows = np.flatnonzero(rows) if isinstance(rows, np.ndarray) else np.array(rows)
                if (rows := rows[sound[rows]]).size:
                    sound[rows] = False
                    yield rows, refused_rows(message, rows.size)
        for rows in self._groups(sound):
            first = int(rows[0])
            keys = {"analysis": "crack"} if "geometry" in self.words or "geometry" in self.common else {}
            keys |= {**self.common, **{key: cells[first] for key, cells in self.words.items() if cells[first]}}
            filled = [key for key, column in self.numbers.items() if not column.empty[first]]
            if (
                keys.get("solve") in self.common
                and keys["solve"] != self.common.get("solve")
                and not is_distribution(keys[keys["solve"]])
            ):
                del keys[keys["solve"]]
            step = _CHUNK if self._in_arrays(keys, filled, first) else 1
            for start in range(0, rows.size, step):
                yield rows[start : start + step], self._run(keys, filled, rows[start : start + step], step > 1)

    def _groups(self, sound: Any) -> list[Any]:
        states = {key: column.empty + 2 * column.unusual.astype(np.int8) for key, column in self.numbers.items()}
        varying = [pl.Series(key, state) for key, state in states.items() if state.min() != state.max()]
        varying += [cells.alias(key) for key, cells in self.words.items()]
        if not varying:
            return [np.flatnonzero(sound)] if sound.any() else []
        frame = pl.DataFrame(varying).with_row_index(_ROW).filter(sound)
        grouped = frame.group_by(pl.exclude(_ROW), maintain_order=True).agg(_ROW)[_ROW]
        return [rows.to_numpy() for rows in grouped]

    def _in_arrays(self, keys: Mapping[str, Any], filled: list[str], row: int) -> bool:
        try:
            takes_arrays = analyses.load(keys.get("analysis")).takes_arrays
        except InputError:
            return True
        scattered = any(
            is_distribution(value) for key, value in keys.items() if key not in (*filled, "title", "material")
        )
        unusual = any(self.numbers[key].unusual[row] for key in filled)
        return takes_arrays and not (scattered or unusual or keys.get("solve") == "material")

    def _value(self, key: str, rows: Any, as_array: bool) -> Any:
        column = self.numbers[key]
        if column.unusual[rows[0]]:
            return self.table.cells.item(int(rows[0]), self.columns[key])
        return self.dimensions[key](column.si[rows] if as_array else column.si[rows[0]])

    def _run(self, keys: Mapping[str, Any], filled: list[str], rows: Any, as_arrays: bool) -> pl.DataFrame:
        try:
            for key in (
                key for key, value in keys.items() if isinstance(value, list) and as_arrays and key not in filled
            ):
                raise InputError(f"{key} is a list. In a batch, put its values in the table.", key)
            outcome = evaluate(
                {**keys, **{key: self._value(key, rows, as_arrays) for key in filled}}, self.folder, self.system
            )
            return result_rows(outcome, rows.size, self.system)
        except InputError as error:
            return refused_rows(str(error), rows.size)


def _distinct(names: list[str]) -> list[str]:
    taken: dict[str, None] = {}
    for name in names:
        taken[
            next(one for n in range(1, len(names) + 2) if (one := name if n == 1 else f"{name} #{n}") not in taken)
        ] = None
    return list(taken)


def run_rows(table: DataTable, common: Mapping[str, Any], folder: Folder, system: System) -> Batch:
    """A cell goes before the same key in `common`. Paths in cells count from `folder`."""
    if not len(table):
        raise InputError(f"{table.file} has no rows under its header.")
    rows, frames, done = _Rows(table, common, folder, system), [], 0
    with progress("computing") as report:
        for indices, frame in rows.pieces():
            frames.append(frame.with_columns(pl.Series(_ROW, indices, pl.UInt32)))
            report((done := done + len(indices)) / len(table))
    results = pl.concat([*frames, pl.DataFrame(schema=dict.fromkeys(LAST, pl.String))], how="diagonal_relaxed")
    order = results[_ROW].to_numpy()
    if (np.diff(order.astype(np.int64)) < 0).any():
        places = np.empty_like(order)
        places[order] = np.arange(order.size)
        results = results.rechunk()[places]
    middle = [
        name
        for name in results.columns
        if name not in ("verdict", _ROW, *LAST) and results[name].null_count() < len(table)
    ]
    results = results.select(["verdict", *sorted(middle, key=lambda name: not name.startswith("solved ")), *LAST])

    units = table.unit_row or [""] * len(table.header)
    own = [
        f"{name} [{unit}]" if below.strip() else typed or f"column {at + 1}"
        for at, (typed, name, unit, below) in enumerate(zip(table.header, table.names, table.units, units, strict=True))
    ]
    frame = pl.DataFrame(dict(zip(_distinct([*own, *results.columns]), [*table.cells, *results], strict=True)))
    carried = [quoted(own[at]) for at in range(len(own)) if at not in rows.columns.values()]
    notes = [f"Not keys, so only carried along: {', '.join(carried)}."] if carried else []
    return Batch(table, frame, results, notes)


def run_file(path: Path, common: Mapping[str, Any], sheet: str | None, folder: Folder, system: System) -> Batch:
    table = read_table(path, "table", sheet, every_key())
    batch = run_rows(table, common, folder, system)
    form = table.describe()
    skipped = f" The {len(table.preamble)} rows above the header are left out." if table.preamble else ""
    batch.notes.insert(0, f"Read {table.file}: {form}.{skipped}")
    return batch
