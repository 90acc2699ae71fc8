"""Stresses from an Abaqus field output report (.rpt), or several in one file."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from cracktip.errors import InputError
from cracktip.readers.fe.listing import Rows, check_not_a_row, pieces
from cracktip.readers.fe.model import Increment, Location, StressField
from cracktip.readers.fe.names import component, is_strain
from cracktip.readers.fe.source import MOST_PARTS, Source, skipped_modes
from cracktip.readers.fe.tensors import from_named

_SETTING = re.compile(r"(Source) (\d+)$|(Step|Frame): *(.*)|(Loc \d+) *: *(.*)|Field Output (reported) .*?: *(.*)")
_LOCATION = re.compile(r"@(Loc) *(\d+)")
_LABEL_WORDS = ("Element", "Node", "Int", "Face", "Label", "Pt")
# The words that go on a name with spaces, such as S.Max. In-Plane Principal (Abs).
_CONTINUATION = re.compile(r"Pr|In-|Out-|\(")


@dataclass
class _Table:
    labels: list[str]
    columns: list[tuple[str, str]]
    """The variable and the location, such as ("S.S11", "Loc 1"), of each column of values."""
    settings: dict[str, str]
    rows: Rows

    @property
    def location(self) -> Location:
        return "node" if "Node" in self.labels else "integration point" if "Int" in self.labels else "element"

    def state(self, place: str) -> list[str]:
        """The step and the frame that a location's values come from."""
        named = re.search(r"from source (\d+)", self.settings.get(place, ""))
        number = named[1] if named else self.settings.get("Source", "")
        return [" ".join(self.settings.get(key + number, "").split()) for key in ("Step", "Frame")]

    def label(self, place: str) -> str:
        description = self.settings.get(place, "")
        layer = description.rpartition(" : ")[2] if " : " in description else ""
        return ", ".join(filter(None, (*self.state(place), self.settings.get("reported"), layer))) or place


def _table(names_line: str, places_line: str, settings: dict[str, str]) -> _Table:
    words = names_line.split()
    labels = [word for word in words if word in _LABEL_WORDS[:4]]
    names: list[str] = []
    for word in (word for word in words if word not in _LABEL_WORDS):
        names.append(f"{names.pop()} {word}" if names and _CONTINUATION.match(word) else word)
    places = [" ".join(found) for found in _LOCATION.findall(places_line)]
    if len(names) != len(places) or not labels:
        raise ValueError("the headings of a table do not fit its columns. Write the report with no limit on page width")
    columns = list(zip(names, places, strict=True))
    return _Table(labels, columns, dict(settings), Rows(len(labels) + len(names), len(labels)))


def _is_stress(name: str) -> bool:
    return name.startswith(("S.", "S-", "S:")) or bool(re.fullmatch(r"S\d\d", name))


def _tables(source: Source) -> list[_Table]:
    tables: list[_Table] = []
    settings: dict[str, str] = {}
    previous, rows, wanted = "", None, False
    for piece in pieces(source):
        if isinstance(piece, bytes):
            if not rows:
                raise ValueError("it has rows with no headings above them")
            if wanted:
                rows.add(piece)
            continue
        if piece.startswith("Field Output Report"):
            settings, rows, wanted = {}, None, False
        elif found := _SETTING.match(piece):
            key, value = (group for group in found.groups() if group is not None)
            settings[key + settings.get("Source", "") if key in ("Step", "Frame") else key] = value
            rows, wanted = None, False
        elif _LOCATION.search(piece):
            table = _table(previous, piece, settings)
            # A page break repeats the headings.
            if not rows or (table.labels, table.columns) != (tables[-1].labels, tables[-1].columns):
                tables.append(table)
                source.count(len(tables), "tables", MOST_PARTS)
                rows, wanted = table.rows, any(_is_stress(name) for name, _ in table.columns)
        elif wanted:
            check_not_a_row(piece)
        previous = piece
    if not rows:
        raise source.truncated("it ends before the table of its last report")
    return tables


def _stresses(table: _Table) -> Iterator[tuple[str, list[tuple[str, int]]]]:
    """Each location that has stress, with the components there and their columns."""
    for place in dict.fromkeys(place for name, place in table.columns if _is_stress(name)):
        named = [
            (component(name), at) for at, (name, its) in enumerate(table.columns) if its == place and _is_stress(name)
        ]
        yield place, [(found[1], at) for found, at in named if found and not found[0]]


def read(source: Source) -> StressField:
    tables = _tables(source)
    increments, notes, locations, modes = [], [], set(), 0
    incomplete: dict[str, InputError] = {}
    for table in (table for table in tables if any(_stresses(table))):
        if not table.rows.parts:
            raise source.truncated("a table of stresses has no rows")
        labels, values = table.rows.take()
        ids = labels[table.labels.index("Node") if table.location == "node" else 0]
        points = labels[table.labels.index("Int")] if table.location == "integration point" else None
        for place, members in _stresses(table):
            frame = table.state(place)[1]
            if re.match(r"Mode\b", frame):
                modes += 1
                continue
            if "Frequency" in frame:
                raise source.harmonic()
            try:
                tensor = from_named(source, [(name, values[at]) for name, at in members])
            except InputError as error:
                incomplete[table.label(place)] = error
                continue
            increments.append(Increment(table.label(place), ids, tensor.stress, points))
            notes += tensor.notes
            locations.add(table.location)
    # A table of, say, S.Mises alone may be passed over only where another gives that frame in full.
    for label in incomplete.keys() - {increment.label for increment in increments}:
        raise incomplete[label]
    if not increments:
        found = [f"{name} (strain)" if is_strain(name) else name for table in tables for name, _ in table.columns]
        raise source.only_modes() if modes else source.no_stress(found, "Report the components of S")
    if incomplete:
        notes.append("Tables with only a part of the stress were left out, since others give the same frames in full.")
    if len(locations) > 1:
        notes.append("The reports mix nodes and elements, so a point's number is that of its own report.")
    location = locations.pop() if len(locations) == 1 else "row"
    return StressField("Abaqus report", increments, location, None, notes + skipped_modes(modes))
