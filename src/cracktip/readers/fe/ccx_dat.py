"""Stresses at integration points from a CalculiX .dat file."""

import re
from dataclasses import dataclass

from cracktip.errors import quoted
from cracktip.readers.fe.listing import Rows, check_not_a_row, pieces
from cracktip.readers.fe.model import Increment, StressField
from cracktip.readers.fe.names import families
from cracktip.readers.fe.source import MOST_PARTS, Source, skipped_modes
from cracktip.readers.fe.tensors import from_named

_HEADING = re.compile(r"([a-z][a-z ]*?) *(?:\((.*)\))? *for (?:set +(\S+) +and )?time +(\S+)")
# Rows in a local system end in the name of its orientation.
_ORIENTATION = re.compile(rb"(?im)(?<=[\dnf*]) (?!nan\b|inf(?:inity)?\b)[a-z_]\S*[ \t\r]*$")


@dataclass
class _Block:
    element_set: str
    time: float
    names: list[str]
    rows: Rows


class _Modes:
    """Tells the blocks of a mode from those of the next step, which the file does not announce."""

    def __init__(self) -> None:
        self.sets: set[str] | None = None
        self.expected: set[str] | None = None

    def start(self, number: str) -> None:
        self.expected, self.sets = None if number == "1" else self.sets, set()

    def includes(self, element_set: str) -> bool:
        # Every mode of a step prints the same sets, each once.
        unexpected = self.expected is not None and element_set not in self.expected
        if self.sets is None or element_set in self.sets or unexpected:
            self.sets = None
        else:
            self.sets.add(element_set)
        return self.sets is not None


def _blocks(source: Source) -> tuple[list[_Block], int, list[str]]:
    """The stress blocks to use, the count of those left out as modes, and what else the file holds."""
    blocks: list[_Block] = []
    rows, modes, skipped, others, harmonic = None, _Modes(), 0, {}, False
    for piece in pieces(source):
        if isinstance(piece, bytes):
            if rows:
                rows.add(_ORIENTATION.sub(b"", piece) if piece.translate(None, b"0123456789.E+- \r\n") else piece)
            continue
        banner = piece.replace(" ", "")
        if rows:
            check_not_a_row(piece)
        if heading := _HEADING.match(piece):
            rows, others[heading[1]] = None, True
            if heading[1] == "stresses" and heading[2]:
                if harmonic:
                    raise source.harmonic()
                if modes.includes(heading[3]):
                    skipped += 1
                    continue
                names = heading[2].split(",")[2:]
                rows = Rows(2 + len(names), 2)
                blocks.append(_Block(heading[3], float(heading[4]), names, rows))
                source.count(len(blocks), "stress blocks", MOST_PARTS)
            continue
        if rows and not piece[0].isalpha():
            raise ValueError(f"the row {quoted(piece)} cannot be read")
        rows = None
        harmonic |= banner.startswith("PARTICIPATIONFACTORSFORFREQUENCY")
        if banner.startswith("EIGENVALUENUMBER"):
            modes.start(banner.removeprefix("EIGENVALUENUMBER"))
        while banner.startswith("BUCKLINGFACTOR") and blocks and blocks[-1].time == 0:
            # This is the state under the buckling step's reference load.
            skipped += bool(blocks.pop())
    return blocks, skipped, list(others)


def read(source: Source) -> StressField:
    blocks, skipped, others = _blocks(source)
    if not blocks:
        raise source.only_modes() if skipped else source.no_stress(others, "Ask for S under *EL PRINT")
    increments, notes = [], []
    for block in blocks:
        if not block.rows.parts:
            raise source.truncated(f"the stresses of set {block.element_set} have no rows")
        (elements, points), values = block.rows.take()
        tensor = from_named(source, [(name, values[at]) for name, at in families(block.names).get("", [])])
        increments.append(Increment(f"set {block.element_set}, time {block.time:g}", elements, tensor.stress, points))
        notes += tensor.notes
    return StressField("CalculiX .dat", increments, "integration point", None, notes + skipped_modes(skipped))
