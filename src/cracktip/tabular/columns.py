"""Which of a table's columns are keys, and their cells as values."""

import difflib
import re
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import polars as pl

from cracktip import analyses
from cracktip.declarations import Input
from cracktip.engine.distribution_text import is_distribution
from cracktip.engine.keys import all_inputs
from cracktip.errors import InputError, quoted
from cracktip.materials.properties import PROPERTIES
from cracktip.readers.table import DataTable
from cracktip.units.dimensions import Dimension
from cracktip.units.parse import parse_value, unit_size


@cache
def every_key() -> dict[str, Input]:
    """The keys of all analyses. A name has one dimension in all of them."""
    keys = {"analysis": Input("analysis", ""), **PROPERTIES}
    for name in reversed(analyses.NAMES):
        keys |= all_inputs(analyses.load(name))
    return keys


def key_columns(table: DataTable) -> dict[str, int]:
    """The columns that hold keys. Others are only carried along, unless they look like a misspelt key."""
    by_lower = {key.lower(): key for key in every_key()}
    bare = [re.sub(r"[\s-]+", "_", name.strip().lower()) for name in table.names]
    found: dict[str, int] = {}
    for column, name in enumerate(bare):
        if name in by_lower and found.setdefault(by_lower[name], column) != column:
            raise InputError(f"{table.file} has two columns for {by_lower[name]}.", by_lower[name])
    results = {name.lower() for analysis in analyses.NAMES for name in analyses.load(analysis).outputs}
    for name, typed in zip(bare, table.names, strict=True):
        near = difflib.get_close_matches(name[:200], by_lower, 1, 0.84)
        if near and name not in by_lower and name not in results and by_lower[near[0]] not in found:
            advice = "Rename it: to the key, or to something unlike one if it is only a remark."
            raise InputError(f"The column {quoted(typed)} is not a key, but looks like {by_lower[near[0]]}. {advice}")
    if not found:
        raise InputError(
            f"{table.file} has no column named after a key. Its headings: {quoted(', '.join(table.header), 200)}."
        )
    found.pop("title", None)
    return found


@dataclass
class NumberColumn:
    si: Any
    empty: Any
    faults: dict[str, Any]
    """Each message with the rows that it refuses."""
    unusual: Any
    """The rows whose cell is a distribution or a list, and so must be read as text."""


def read_number_column(table: DataTable, column: int, key: str, dimension: Dimension) -> NumberColumn:
    """A unit in a cell goes before the one in the heading."""
    numbers, unit = table.numbers(column), table.units[column]
    read = NumberColumn(numbers.values, numbers.empty, {}, np.zeros(len(table), bool))
    try:
        read.si = numbers.values * unit_size(key, unit, dimension)
    except InputError as error:
        if unit:
            raise InputError(f"The column {quoted(table.header[column])}: {error}", key) from None
        read.faults[f"{key} has no unit. Put one in the heading, as in {key} [{dimension.si.label}]."] = np.isfinite(
            numbers.values
        )
    if not numbers.bad.any():
        return read
    numbers, units = table.quantities(column)
    numbers_with_unit = ~numbers.bad & units.is_not_null().to_numpy()
    for spelt in units.filter(numbers_with_unit).unique():
        rows = numbers_with_unit & (units == spelt).fill_null(False).to_numpy()
        try:
            read.si[rows] = numbers.values[rows] * unit_size(key, spelt, dimension)
        except InputError:
            numbers.bad[rows] = True
    _read_singly(table.cells.to_series(column), numbers, read, key, dimension, unit)
    return read


def _read_singly(cells: pl.Series, numbers: Any, read: NumberColumn, key: str, dimension: Dimension, unit: str) -> None:
    left = (
        pl.DataFrame({"text": cells.cast(pl.String), "ambiguous": numbers.ambiguous})
        .with_row_index()
        .filter(numbers.bad)
    )
    for text, ambiguous, rows in left.group_by("text", "ambiguous").agg("index").iter_rows():
        if ambiguous:
            read.faults[f"{key} = {quoted(text)} is ambiguous: its mark may be for decimals or for thousands."] = rows
        elif is_distribution(text) or ";" in text:
            read.unusual[rows] = True
        else:
            try:
                read.si[rows] = parse_value(
                    key, f"{text} {unit}" if re.fullmatch(r"[-+\d /]+", text) else text, dimension
                )
            except InputError as error:
                read.faults[str(error)] = rows
