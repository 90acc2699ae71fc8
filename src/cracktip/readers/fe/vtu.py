"""Stresses from a VTU file, VTK's XML form of an unstructured grid."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any
from xml.parsers import expat

import numpy as np
from numpy.typing import NDArray

from cracktip.readers.fe.model import Floats, Mesh, StressField, offsets_of
from cracktip.readers.fe.numbers import spaced_numbers
from cracktip.readers.fe.source import MOST_PARTS, MOST_POINTS, Source
from cracktip.readers.fe.vtk_arrays import DataArray, stress_field
from cracktip.readers.fe.vtu_binary import Unpacker, from_base64

_TYPES = {f"{name}{8 * size}": f"{name[0].lower()}{size}" for name in ("Int", "UInt") for size in (1, 2, 4, 8)}
_TYPES |= {"Float32": "f4", "Float64": "f8"}
_START_TAG = re.compile(rb"""<(?:[^>"']|"[^"]*"|'[^']*')*+>""")
_FEED = 2**24
_DEEPEST = 50


@dataclass
class _Element:
    """A DataArray, with the span of the file that its tag and text take up."""

    section: str
    attributes: dict[str, str]
    start: int
    end: int = 0

    @property
    def name(self) -> str:
        return self.attributes.get("Name", "")


@dataclass
class _Piece:
    points: int
    cells: int
    elements: dict[tuple[str, str], _Element] = field(default_factory=dict)


def _as_utf8(text: str) -> str:
    try:
        return text.encode("latin-1").decode()
    except UnicodeError:
        return text


class _Document:
    """The outline of the file. An array is decoded only when it is asked for."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.pieces: list[_Piece] = []
        self.open_tags: list[tuple[str, _Element | None]] = []
        self.offsets: list[int] = []
        self.tags_seen = 0
        self.unpacker = Unpacker(source, {})
        self.appended_base64 = False
        # Latin-1 takes any byte, so a name in an undeclared code page does not stop the read.
        self.parser = expat.ParserCreate("iso-8859-1")
        self.parser.StartDoctypeDeclHandler = self._refuse_doctype
        self.parser.StartElementHandler = self._open
        self.parser.EndElementHandler = self._close
        self.first = source.content.find(b"<")
        self.appended = self._parse()
        self.offsets.sort()

    def _refuse_doctype(self, *_: object) -> None:
        raise self.source.refusal("has a DOCTYPE, which can define XML entities and has no place in a VTU file")

    def _open(self, tag: str, attributes: dict[str, str]) -> None:
        source, element = self.source, None
        self.tags_seen = source.count(self.tags_seen + 1, "XML elements", 10 * MOST_PARTS)
        source.count(len(self.open_tags), "levels of XML", _DEEPEST)
        if tag == "VTKFile":
            if (kind := attributes.get("type", "")) != "UnstructuredGrid":
                raise source.refusal(f"is a VTK {kind[:40]} file. Save it from ParaView as one .vtu file")
            self.unpacker = Unpacker(source, attributes)
        elif tag == "Piece":
            points = source.count(attributes.get("NumberOfPoints", 0), "points")
            self.pieces.append(_Piece(points, source.count(attributes.get("NumberOfCells", 0), "cells")))
        elif tag == "AppendedData":
            self.appended_base64 = attributes.get("encoding") == "base64"
        elif tag in ("DataArray", "Array"):
            section = self.open_tags[-1][0] if self.open_tags else ""
            decoded = {key: _as_utf8(value) for key, value in attributes.items()}
            element = _Element(section, decoded, self.first + self.parser.CurrentByteIndex)
            if attributes.get("format") == "appended":
                self.offsets.append(source.count(attributes.get("offset", 0), "as an offset", 2**62))
            key = (section, "" if section == "Points" else element.name)
            if self.pieces and self.pieces[-1].elements.setdefault(key, element) is not element and key[1]:
                raise source.refusal(f"has two arrays named {element.name[:40]}")
        self.open_tags.append((tag, element))

    def _close(self, _: str) -> None:
        if element := self.open_tags.pop()[1]:
            element.end = self.first + self.parser.CurrentByteIndex

    def _parse(self) -> tuple[int, int]:
        """Reads the XML, and returns the span of the appended data, which need not be XML."""
        content = self.source.content
        closing = content.rfind(b"</VTKFile", max(len(content) - 4096, 0))
        appended = content.find(b"<AppendedData")
        start = end = len(content)
        if appended >= 0 and closing >= 0 and (end := content.rfind(b"</AppendedData", appended)) >= 0:
            start = content.find(b"_", appended, end) + 1 or end
        elif appended >= 0:
            start = end = appended
        try:
            for at in range(self.first, start, _FEED):
                self.parser.Parse(content[at : min(at + _FEED, start)], False)
                self.source.reached(at)
            if closing < 0:
                raise self.source.truncated("its closing </VTKFile> is missing")
            self.parser.Parse(content[end:], True)
        except expat.ExpatError as error:
            raise ValueError(f"its XML is broken ({error})") from None
        return start, end

    def _text(self, element: _Element) -> bytes:
        tag = _START_TAG.match(self.source.content[element.start : element.start + 2**16])
        text = self.source.content[element.start + tag.end() : element.end] if tag else b""
        if b"<" not in text:
            return text
        # ParaView keeps ranges in child elements, before or after the numbers.
        return text[: text.index(b"<")] + text[text.rindex(b">") + 1 :]

    def values(self, element: _Element, count: int) -> NDArray[Any]:
        form = element.attributes.get("format", "ascii")
        if not count:
            return np.zeros(0)
        if form == "ascii":
            values = spaced_numbers(self._text(element))
            if len(values) != count:
                raise self.source.truncated(f"the array {element.name[:40]} has {len(values)} of {count} numbers")
            return values
        if element.attributes.get("type") not in _TYPES:
            raise ValueError(f"the array {element.name[:40]} is not of a numeric type")
        if form == "appended":
            (start, end), offset = self.appended, int(element.attributes.get("offset", 0))
            following = bisect_right(self.offsets, offset)
            stop = start + self.offsets[following] if following < len(self.offsets) else end
            data = self.source.content[start + offset : min(stop, end)]
            data = from_base64(data) if self.appended_base64 else data
        else:
            data = from_base64(self._text(element))
        kind = np.dtype(self.unpacker.byte_order + _TYPES[element.attributes["type"]])
        return np.frombuffer(self.unpacker.unpack(data, count * kind.itemsize), kind)

    def _width(self, element: _Element) -> int:
        return self.source.count(element.attributes.get("NumberOfComponents") or 1, "components", 10_000)

    def _component_names(self, element: _Element) -> list[str]:
        return [element.attributes.get(f"ComponentName{at}", "") for at in range(min(self._width(element), 100))]

    def _element(self, piece: _Piece, section: str, name: str) -> _Element:
        if (section, name) not in piece.elements:
            raise ValueError(f"a piece has no array {name or section}")
        return piece.elements[section, name]

    def joined(self, like: _Element) -> Floats:
        """One data array over all pieces."""
        parts = [np.zeros(0)]
        for piece in self.pieces:
            if count := piece.cells if like.section == "CellData" else piece.points:
                element = self._element(piece, like.section, like.name)
                if self._component_names(element) != self._component_names(like):
                    raise ValueError(f"its pieces disagree on the components of {like.name[:40]}")
                parts.append(self.values(element, count * self._width(like)))
        return np.concatenate(parts, dtype=np.float64)

    def data_arrays(self) -> list[DataArray]:
        elements = {key: element for piece in self.pieces for key, element in piece.elements.items()}
        return [
            DataArray(
                name, section == "CellData", self._width(one), self._component_names(one), partial(self.joined, one)
            )
            for (section, name), one in elements.items()
            if section in ("PointData", "CellData")
        ]

    def mesh(self) -> Mesh:
        self.source.check_unchanged()
        points, before = [np.zeros((0, 3))], 0
        used, sizes, types = ([np.zeros(0, np.int64)] for _ in range(3))
        for piece in (piece for piece in self.pieces if piece.points):
            element = self._element(piece, "Points", "")
            xyz = self.values(element, piece.points * self._width(element)).reshape(piece.points, -1)
            points.append(np.pad(xyz[:, :3], ((0, 0), (0, max(3 - xyz.shape[1], 0)))))
            if piece.cells:
                ends = self.values(self._element(piece, "Cells", "offsets"), piece.cells).astype(np.int64)
                total = self.source.count(int(ends[-1]), "cell corners", 30 * MOST_POINTS)
                used.append(self.values(self._element(piece, "Cells", "connectivity"), total).astype(np.int64) + before)
                sizes.append(np.diff(ends, prepend=0))
                types.append(self.values(self._element(piece, "Cells", "types"), piece.cells))
            before += piece.points
        cell_types = np.concatenate(types).astype(np.uint8)
        offsets, cell_ids = offsets_of(np.concatenate(sizes)), np.arange(len(cell_types))
        return Mesh(np.concatenate(points), np.arange(before), np.concatenate(used), offsets, cell_types, cell_ids)


def read(source: Source) -> StressField:
    document = _Document(source)
    source.count(sum(piece.points for piece in document.pieces), "points")
    source.count(sum(piece.cells for piece in document.pieces), "cells")
    return stress_field(source, "VTU", document.data_arrays(), cache(document.mesh))
