"""The sheets of an Excel or OpenDocument workbook as grids of text."""

from __future__ import annotations

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any
from xml.etree import ElementTree

from cracktip.errors import quoted
from cracktip.readers.table_grid import HEAD_ROWS, LARGEST_FILE, Grid, UnreadableError, check_size, frame_of

if TYPE_CHECKING:
    import polars as pl

MOST_SHEET_CELLS = 50_000_000
_NO_RESULT = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?:[^>]* t="e"[^>]*>(?:<f[^>]*/>|<f[^<]*</f>)?<v>([^<]*)'
    rb"|[^>/]*><f[^<]*</f>(?:<v ?/>|<v></v>)?</c>)"
)


class SheetGrid(Grid):
    def __init__(self, sheet: str, rows: list[list[str]]) -> None:
        self.sheet, self.rows, self.head = sheet, rows, rows[:HEAD_ROWS]

    def body(self, start: int) -> pl.DataFrame:
        return frame_of(self.rows[start:])


def _text(cell: Any) -> str:
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _sheet_xml(archive: zipfile.ZipFile, sheet: str) -> bytes:
    if "xl/workbook.xml" not in archive.namelist():
        return b""
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for entry in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        if entry.get("name") == sheet:
            target = targets[next(value for key, value in entry.items() if key.endswith("}id"))]
            return archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
    return b""


def _rows(workbook: Any, sheet: str, xml: bytes) -> list[list[str]]:
    # The whole rectangle is held in memory, however few of its cells are filled.
    if corner := re.search(rb'<dimension ref="(?:\w+:)?([A-Z]+)(\d+)"', xml[:5000]):
        check_size(int(corner[2]), _column_number(corner[1]), MOST_SHEET_CELLS)
    rows = [list(map(_text, row)) for row in workbook.get_sheet_by_name(sheet).to_python(skip_empty_area=False)]
    # calamine gives an error, or a formula never calculated, as an empty cell, which would pass for a value left out.
    for cell in _NO_RESULT.finditer(xml) if b"</f>" in xml or b't="e"' in xml else ():
        if b't="str"' in cell[0]:
            continue
        row, column = int(cell[2]), _column_number(cell[1])
        check_size(row, column, MOST_SHEET_CELLS)
        rows += [[] for _ in range(row - len(rows))]
        rows[row - 1] += [""] * (column - len(rows[row - 1]))
        rows[row - 1][column - 1] = (cell[3] or b"#NOT CALCULATED").decode()
    return rows


def sheet_grids(data: bytes, sheet: str | None) -> Iterator[Grid]:
    """The sheet of that name or number, or every visible one."""
    import python_calamine as calamine

    try:
        archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
        if archive and sum(member.file_size for member in archive.infolist()) > LARGEST_FILE:
            raise UnreadableError(f"unpacks to more than the limit of {LARGEST_FILE / 1e6:g} MB")
        workbook = calamine.load_workbook(io.BytesIO(data))
        sheets = [one for one in workbook.sheets_metadata if one.typ == calamine.SheetTypeEnum.WorkSheet]
        names = [one.name for one in sheets if sheet is not None or one.visible == calamine.SheetVisibleEnum.Visible]
        for name in names if sheet is None else [_named(sheet, names)]:
            yield SheetGrid(name, _rows(workbook, name, _sheet_xml(archive, name) if archive else b""))
    except (calamine.CalamineError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError, KeyError, RuntimeError):
        raise UnreadableError("is not a workbook that can be read: it may be damaged or need a password") from None


def _named(sheet: str, names: list[str]) -> str:
    known = {str(number): name for number, name in enumerate(names, 1)}
    known |= {name.strip().lower(): name for name in names}
    if sheet.strip().lower() not in known:
        raise UnreadableError(f"has no sheet {quoted(sheet)}. Its sheets are: {', '.join(names)}")
    return known[sheet.strip().lower()]
