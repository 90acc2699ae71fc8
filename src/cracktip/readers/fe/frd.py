"""Nodal stresses from a CalculiX .frd file."""

from cracktip.readers.fe.frd_blocks import ELEMENTS, NODES, Block, blocks, mesh_of, nodal_values
from cracktip.readers.fe.model import Increment, StressField
from cracktip.readers.fe.names import component
from cracktip.readers.fe.source import MOST_PARTS, Source, listed, skipped_modes
from cracktip.readers.fe.tensors import from_named

# The last three are the faces and the middle of shells.
_USUAL_STRESSES = ("STRESS", "STRPOS", "STRNEG", "STRMID")
_STRESSES = (*_USUAL_STRESSES, "ZZSTR")
_FREQUENCY, _BUCKLING = "2", "4"


def _is_mode(block: Block) -> bool:
    return block.heading[56:58].strip() in (_FREQUENCY, _BUCKLING) or "MODAL" in block.heading[36:]


def _label(block: Block) -> str:
    words = [f"step {block.step[1]}, increment {block.step[0]}"] if len(block.step) == 2 else []
    words.append(f"time {float(block.heading[12:24]):g}")
    return ", ".join(words if block.name == "STRESS" else [*words, block.name])


def read(source: Source) -> StressField:
    wanted = (source.array.upper(),) if source.array else _USUAL_STRESSES
    found: list[Block] = []
    increments, notes, doubts, modes = [], [], [], 0
    for block in blocks(source):
        found.append(block)
        source.count(len(found), "blocks", 10 * MOST_PARTS)
        if block.name == "STRESSI" and not _is_mode(block):
            raise source.harmonic()
        if block.name in wanted and block.name in _STRESSES:
            if _is_mode(block):
                modes += 1
            elif block.count:
                named = [component(name) for name in block.components]
                ids, values = nodal_values(source, block, report=True)
                tensor = from_named(source, [(name[1], row) for name, row in zip(named, values, strict=True) if name])
                if tensor.assumed_plane:
                    raise source.refusal("holds an incomplete stress tensor: it lacks yz zx")
                increments.append(Increment(_label(block), ids, tensor.stress))
                notes += tensor.notes
        source.reached(block.end)
    results = [block.name for block in found if block.name not in (NODES, ELEMENTS)]
    others = [name for name in results if name in _STRESSES and name not in wanted]
    if not increments:
        if modes:
            raise source.only_modes()
        if others:
            raise source.refusal(f"has no stress block {wanted[0]}. Set array to one of: {listed(others)}", "array")
        described = [f"{name} (strain)" if "STRAIN" in name else name for name in results]
        raise source.no_stress(described, "Ask for S under *EL FILE")
    if others:
        notes.append(f"Stress blocks that were not used: {listed(others)}. Set array to choose one.")
    nodes = sum(block.count for block in found if block.name == NODES)
    if (fewest := min(len(increment.ids) for increment in increments)) < nodes:
        doubts.append(f"The file has stress at only {fewest:,} of its {nodes:,} nodes; the others are not checked.")
    read_mesh = (lambda: mesh_of(source, found)) if nodes else None
    return StressField("CalculiX .frd", increments, "node", None, notes + skipped_modes(modes), read_mesh, doubts)
