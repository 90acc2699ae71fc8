"""Load histories, tables of load blocks, and tables of growth rates."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from cracktip.errors import InputError, quoted
from cracktip.readers.table import DataTable, read_number_tables
from cracktip.units.dimensions import FORCE, INTENSITY, LENGTH, MOMENT, NUMBER, STRESS, Dimension
from cracktip.units.parse import parse_unit, unit_size

_BLOCK_WORDS = {
    "cycles": r"^(n|cycles?|counts?|ciclos|zyklen|number of cycles)$",
    "max": r"\bs?max(imum|imo)?\b",
    "min": r"\bs?min(imum|imo)?\b",
    "range": r"\brange\b",
    "amplitude": r"\bamplitude\b",
    "mean": r"\bmean\b",
    "ratio": r"^(r|(load |stress )?ratio)$",
}
_NOT_A_LOAD = r"\b(time|tempo|temps|zeit|index|step|sample)\b|^t$"


class Loading(NamedTuple):
    """Cycles in order. The loads are in SI, or plain multiples."""

    high: Any
    low: Any
    counts: Any
    dimension: Dimension
    note: str
    headings: str


def _one_table(path: Path, key: str) -> DataTable:
    table, *others = read_number_tables(path, key)
    if others:
        raise InputError(f"{path.name} holds {len(others) + 1} tables or sheets of numbers. Keep only one.", key)
    if table.footer:
        raise InputError(
            f"{path.name} ends in {quoted(' '.join(table.footer[0]))}, which is not a row of numbers.", key
        )
    return table


def _column(table: DataTable, column: int, key: str) -> Any:
    values = table.numbers(column).values
    if (gaps := np.flatnonzero(np.isnan(values))).size:
        raise InputError(table.why_bad(column, int(gaps[0])), key)
    return values


def _load(table: DataTable, column: int) -> tuple[Any, Dimension]:
    unit = table.units[column]
    try:
        size, exponents = parse_unit("" if unit in ("-", "1") else unit)
    except ValueError as error:
        raise InputError(f"{table.file}, column {quoted(table.header[column])}: {error}.", "file") from None
    for dimension in (NUMBER, FORCE, MOMENT, STRESS):
        if exponents == dimension.exponents:
            return _column(table, column, "file") * size, dimension
    raise InputError(
        f"{table.file}, column {quoted(table.header[column])}: {unit} is no force, moment or stress.", "file"
    )


def read_loading(path: Path) -> Loading:
    table = _one_table(path, "file")
    names = [re.sub(r"[\W_]+", " ", name.lower()).strip() for name in table.names]
    columns = {
        word: [at for at, name in enumerate(names) if re.search(pattern, name)]
        for word, pattern in _BLOCK_WORDS.items()
    }
    columns = {word: found for word, found in columns.items() if found}
    if columns:
        return _blocks(table, columns)
    loads = [
        at
        for at, name in enumerate(names)
        if not re.search(_NOT_A_LOAD, name) and table.units[at] not in ("s", "ms", "min", "h")
    ]
    if len(loads) != 1:
        raise InputError(
            f"{path.name} has {len(loads)} columns that could be the load. Keep one, and name a time column time.",
            "file",
        )
    return _counted(path.name, *_load(table, loads[0]), table.names[loads[0]])


def _blocks(table: DataTable, columns: dict[str, list[int]]) -> Loading:
    words = set(columns) - {"cycles"}
    pairs = [{"max", other} for other in ("min", "ratio")] + [
        {size, other} for size in ("range", "amplitude") for other in ("mean", "ratio")
    ]
    if "cycles" not in columns or words not in pairs or any(len(found) > 1 for found in columns.values()):
        wanted = "cycles, with max and min, max and R, or range or amplitude and mean or R"
        raise InputError(
            f"{table.file}: blocks need the columns {wanted}. It has: {quoted(', '.join(table.header), 200)}.",
            "file",
        )
    counted = columns["cycles"][0]
    for column in (at for at in range(len(table.names)) if [at] not in columns.values()):
        if not re.search(r"(?i)block|step|name|note|remark|comment|^id$|^no\b", table.names[column]):
            raise InputError(
                f"{table.file}: the column {quoted(table.header[column])} is not understood. Leave it out.", "file"
            )
    if table.units[counted] not in ("", "cycles", "cycle"):
        raise InputError(f"{table.file}: write {quoted(table.header[counted])} as plain numbers of cycles.", "file")
    loads = {word: _load(table, columns[word][0]) for word in sorted(words - {"ratio"})}
    dimension, *others = {dimension for _, dimension in loads.values()}
    if others:
        raise InputError(f"{table.file}: the columns {' and '.join(loads)} have different kinds of unit.", "file")
    given = {word: values for word, (values, _) in loads.items()}
    given |= {word: _column(table, columns[word][0], "file") for word in columns.keys() & {"ratio", "cycles"}}
    if (
        len(table) > 3
        and (np.diff(given["cycles"]) == np.diff(given["cycles"])[0]).all()
        and given["cycles"][1] > given["cycles"][0]
    ):
        advice = "Give the number of cycles in each row: 1 where a row is one cycle."
        raise InputError(
            f"{table.file}: {quoted(table.header[counted])} rises in even steps, like a running count. {advice}", "file"
        )
    with np.errstate(all="ignore"):
        span = given["range"] if "range" in given else 2 * given["amplitude"] if "amplitude" in given else None
        high = (
            given["max"]
            if span is None
            else given["mean"] + span / 2
            if "mean" in given
            else span / (1 - given["ratio"])
        )
        low = high - span if span is not None else given["min"] if "min" in given else high * given["ratio"]
    if (bad := np.flatnonzero(~(np.isfinite(high) & (high >= low) & (given["cycles"] >= 0)))).size:
        raise InputError(
            f"{table.file}, line {table.lines[bad[0]]}: max is below min, or the cycles are below 0.",
            "file",
        )
    return Loading(
        high,
        low,
        given["cycles"],
        dimension,
        f"{len(table)} blocks given by {' and '.join(sorted(words))}",
        " ".join(table.names),
    )


def _counted(name: str, history: Any, dimension: Dimension, heading: str) -> Loading:
    import rainflow

    history = history[np.diff(history, prepend=np.nan) != 0]
    if history.size < 2:
        raise InputError(f"The load in {name} never changes, so it has no cycles.", "file")
    # The history repeats, so it is counted from its highest peak round to the same peak, and every cycle closes.
    peak = int(np.argmax(history))
    order = np.append(np.roll(np.arange(history.size), -peak), peak)
    order = order[np.diff(history[order], prepend=np.nan) != 0]
    rising = np.diff(history[order]) > 0
    order = order[np.concatenate([[True], rising[1:] != rising[:-1], [True]])]
    _, _, counts, starts, ends = np.array(list(rainflow.extract_cycles(history[order].tolist()))).T
    first, last = order[starts.astype(int)], order[ends.astype(int)]
    # A cycle does its damage as it rises to its peak.
    tops = np.where(history[first] > history[last], first, last)
    by_time = np.argsort(tops, kind="stable")
    high, low = np.maximum(history[first], history[last]), np.minimum(history[first], history[last])
    return Loading(high[by_time], low[by_time], counts[by_time], dimension, "a history, counted by rainflow", heading)


def read_rates(path: Path) -> tuple[Any, Any]:
    """ΔK and da/dN in SI. The columns are told by their units."""
    table, found = _one_table(path, "rate_file"), {}
    for column, unit in enumerate(table.units):
        for dimension in (INTENSITY, LENGTH):
            try:
                size = unit_size("rate_file", re.sub(r"(?i)/\s*(cyc\w*|ciclo|zyklus)", "", unit), dimension)
            except InputError:
                continue
            found[dimension, column] = _column(table, column, "rate_file") * size
    by_kind = {dimension: values for (dimension, _), values in found.items()}
    if len(found) != 2 or len(by_kind) != 2:
        raise InputError(
            f"{path.name} needs two columns with units, such as dK [MPa√m] and da/dN [mm/cycle].", "rate_file"
        )
    order = np.argsort(by_kind[INTENSITY])
    spans, rates = by_kind[INTENSITY][order], by_kind[LENGTH][order]
    if spans.size < 2 or spans[0] <= 0 or rates[0] <= 0 or (np.diff(spans) <= 0).any() or (np.diff(rates) <= 0).any():
        raise InputError(
            f"{path.name} needs at least two rows, with ΔK and da/dN both positive and rising together.", "rate_file"
        )
    return spans, rates
