"""Stresses from a table with one point a row: CSV, text, Excel or Parquet, and so ANSYS's and Abaqus's exports."""

import re
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from cracktip.errors import InputError, quoted
from cracktip.readers.fe import names
from cracktip.readers.fe.model import Floats, Increment, Ints, Location, Mesh, StressField
from cracktip.readers.fe.source import Source, listed
from cracktip.readers.fe.table_rows import check_margins, point_columns
from cracktip.readers.fe.tensors import (
    Tensor,
    as_principal_listing,
    check_no_other_shear,
    check_plane,
    from_named,
    from_unnamed,
    is_whole,
)
from cracktip.readers.table import DataTable, read_number_tables, read_table
from cracktip.units.parse import parse_unit

_USUAL_HEADINGS = {
    prefix + index
    for prefix in ("s", "t", "s_", "s.s", "s_s", "sig", "sigma", "sigma_", "tau_", "stress_", "σ", "τ")
    for index in (
        "x",
        "y",
        "z",
        "xx",
        "yy",
        "zz",
        "xy",
        "yz",
        "zx",
        "xz",
        "11",
        "22",
        "33",
        "12",
        "13",
        "23",
        "1",
        "2",
        "3",
    )
}
_NUMBERED = r"(?:id|ids|no|nr|num|number|label)?"
_IDS: tuple[tuple[str, Location], ...] = (
    (rf"(?:node|nodes|grid|point){_NUMBERED}|nid", "node"),
    (rf"(?:element|elem|cell){_NUMBERED}|eid", "element"),
    (r"id|label", "row"),
)
_COORDINATES = [
    rf"(?:coord|coordinate|pos|position|loc)?{axis}(?:location|coord|coordinate|position)?"
    rf"|points{at}|(?:coord)?coor{at + 1}"
    for at, axis in enumerate("xyz")
]


def _column_named(table: DataTable, pattern: str) -> int | None:
    squeezed = (re.sub(r"[\W_]", "", name.lower()) for name in table.names)
    return next((at for at, name in enumerate(squeezed) if re.fullmatch(pattern, name)), None)


def _families(table: DataTable) -> dict[str, list[tuple[str, int]]]:
    pairs = zip(table.names, table.units, strict=True)
    # Abaqus's "Max. Principal (Abs)" is not the largest principal stress.
    return names.families([f"{name} abs" if unit.lower() == "abs" else name for name, unit in pairs])


def _table(source: Source, path: Path) -> tuple[DataTable, str | None]:
    """The table, and what is left of `array`, which may have named its sheet."""
    if source.array and source.content[:2] in (b"PK", b"\xd0\xcf"):
        try:
            return read_table(path, sheet=source.array, names=_USUAL_HEADINGS), None
        except InputError:
            pass
    try:
        table = read_table(path, names=_USUAL_HEADINGS)
    except InputError as error:
        raise InputError(str(error).replace("sheets. Name one", "sheets. Set array to one"), "file") from None
    if not _families(table) or table.header[0].strip() in ("#", "%"):
        # The other reading takes a table with no header, or with one in a comment.
        try:
            table, *others = read_number_tables(path)
        except InputError:
            raise source.refusal(
                "holds no stress in a known format (CalculiX .frd or .dat, VTU, legacy VTK, ANSYS listing, "
                "Abaqus report, or a table with columns such as sx sy sz sxy syz szx)"
            ) from None
        if others:
            raise source.refusal("holds several tables. Keep one, with headings such as sx sy sz sxy syz szx")
    check_margins(source, table)
    return table, source.array


def _chosen_family(source: Source, table: DataTable, array: str | None) -> list[tuple[str, int]]:
    every = _families(table)
    whole = {name: one for name, one in every.items() if is_whole([component for component, _ in one])}
    by_name = {name or table.names[one[0][1]]: one for name, one in every.items()}
    if array:
        for name, one in by_name.items():
            if array.lower() in (name.lower(), *(table.names[at].lower() for _, at in one)):
                return one
        raise source.refusal(f"has no stress {quoted(array)}; it has {listed(list(by_name)) or 'none'}", "array")
    if len(whole) > 1:
        known = listed([name for name, one in by_name.items() if one in whole.values()])
        raise source.refusal(f"holds several stresses. Set array to one of: {known}", "array")
    return max((whole or every).values(), key=len, default=[])


def _unit(source: Source, table: DataTable, columns: list[int]) -> str | None:
    units = [table.units[at] or names.split_unit(table.names[at])[1] or "" for at in columns]
    for unit, at in zip(units, columns, strict=True):
        if unit and not names.is_stress_unit(unit):
            raise source.refusal(f"gives {quoted(table.names[at])} in {quoted(unit)}, which is not a unit of stress")
    sizes = [parse_unit(unit)[0] if unit else 0 for unit in units]
    if not np.allclose(sizes, sizes[0], rtol=1e-9, atol=0):
        raise source.refusal(f"gives its stresses in different units: {listed([unit or 'none' for unit in units])}")
    return units[0] or None


def _unnamed(source: Source, table: DataTable) -> tuple[NDArray[np.bool_], Tensor, list[int], int | None]:
    """The rows, the tensor, its columns and the column of ids, for a table whose headings name no component."""
    headings = [name for name in table.names if name]
    if headings and (not source.order or any(map(names.is_strain, headings))):
        found = [f"{name} (strain)" if names.is_strain(name) else name for name in headings]
        if any(map(names.is_stress, headings)):
            raise source.refusal(f"holds an incomplete stress tensor, only {listed(found)}. Export all six components")
        raise source.no_stress(found, "Head the columns sx sy sz sxy syz szx, or name them with order")
    columns = list(range(len(table.names)))
    is_point, values = point_columns(source, table, columns)
    first = values[0]
    numbered = bool((first == first.round()).all() and (first >= 0).all() and len(np.unique(first)) > len(first) / 30)
    if not source.order:
        tensor = (as_principal_listing(source, values[1:]) if numbered else None) or as_principal_listing(
            source, values
        )
        return is_point, tensor or from_unnamed(source, values, None), columns[-5:], 0 if len(columns) == 6 else None
    extra = len(columns) - len(source.order)
    if extra not in (0, numbered):
        raise source.refusal(f"has {len(columns)} columns, but order names {len(source.order)}. Head them", "order")
    return is_point, from_unnamed(source, values[extra:], None), columns[extra:], 0 if extra else None


def _ids(table: DataTable, column: int | None, is_point: NDArray[np.bool_]) -> Ints | None:
    if column is None:
        return None
    ids = table.numbers(column).values[is_point]
    return ids.astype(np.int64) if ((ids == ids.round()) & (np.abs(ids) < 2**53)).all() else None


def _points(table: DataTable, is_point: NDArray[np.bool_]) -> Floats | None:
    columns = [_column_named(table, pattern) for pattern in _COORDINATES]
    if None in columns[:2]:
        return None
    axes = [np.zeros(len(table)) if at is None else table.numbers(at).values for at in columns]
    return np.stack(axes, axis=1)[is_point]


def _refuse_modes(source: Source, table: DataTable) -> None:
    frame = _column_named(table, "frame")
    frames = table.cells.to_series(frame).cast(str) if frame is not None else None
    if _column_named(table, rf"(?:mode|modeshape|eigenvalue|eigenfrequency){_NUMBERED}") is not None:
        raise source.only_modes()
    if any(re.search(r"(?i)\bmode(?: shape|\W*\d)|eigen(?:freq|mode)", " ".join(row)) for row in table.preamble):
        raise source.only_modes()
    if frames is not None and frames.str.contains(r"^\s*Mode\b|Frequency").any():
        raise source.refusal("holds frames of mode shapes or of a harmonic response. Export static or transient frames")


def read(source: Source, path: Path) -> StressField:
    table, array = _table(source, path)
    _refuse_modes(source, table)
    numbered = ((_column_named(table, pattern), place) for pattern, place in _IDS)
    id_column, location = next(((at, place) for at, place in numbered if at is not None), (None, _IDS[-1][1]))
    if family := _chosen_family(source, table, array):
        columns = [at for _, at in family]
        is_point, values = point_columns(source, table, columns)
        tensor = from_named(source, [(name, one) for (name, _), one in zip(family, values, strict=True)])
        notes = [f"The stress is in the columns {listed([table.names[at] for at in columns])}.", *tensor.notes]
    else:
        is_point, tensor, columns, id_column = _unnamed(source, table)
        notes = list(tensor.notes)
    if not is_point.all():
        lines = [str(line) for line in table.lines[~is_point][:13]]
        notes.append(f"Lines with titles, headings or extremes were left out: {listed(lines)}.")
    ids = _ids(table, id_column, is_point)
    if ids is None:
        ids, location = np.arange(1, is_point.sum() + 1), "row"
        notes.append("Points are numbered by their rows, from 1.")
    points = _points(table, is_point)
    if tensor.assumed_plane and points is not None:
        check_plane(source, points)
    if tensor.assumed_plane:
        check_no_other_shear(source, table.names)
    if points is not None and not np.isfinite(points).all():
        points = None
        notes.append("Some coordinates are not plain numbers, so the points have no positions.")
    read_mesh = None if points is None else partial(Mesh, points, ids)
    increments = [Increment(table.sheet or "table", ids, tensor.stress)]
    return StressField("table", increments, location, _unit(source, table, columns), notes, read_mesh)
