"""Nine-node meshes of the half body y >= 0, graded geometrically toward crack tips on y = 0."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from skfem import MeshQuad1, MeshQuad2

Array = NDArray[np.float64]
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Density:
    """How fine a mesh is. All sizes shrink together, so that comparing two meshes tests all of them."""

    tip_size: float  # over the distance from the tip to the nearest other feature
    growth: float  # element size over distance from the tip
    largest: float  # over the width of the body


COARSE = Density(tip_size=5e-4, growth=1.0, largest=0.3)
MEDIUM = Density(tip_size=1e-4, growth=0.75, largest=0.2)
FINE = Density(tip_size=2e-5, growth=0.5, largest=0.12)
FINEST = Density(tip_size=1e-5, growth=0.35, largest=0.08)


def graded_lines(stops: Sequence[float], tips: dict[float, float], width: float, density: Density) -> Array:
    """Grid lines through every stop and tip. `tips` maps a position to its distance from the nearest feature."""
    corners = sorted({*stops, *tips})
    ramp = np.geomspace(1e-10, 0.5, 400)
    fractions = np.concatenate([[0.0], ramp, 1 - ramp[-2::-1], [1.0]])
    lines = [np.array(corners[:1], dtype=float)]
    for start, end in pairwise(corners):
        x = start + (end - start) * fractions
        size = np.full_like(x, density.largest * width)
        for tip, clearance in tips.items():
            size = np.minimum(size, density.tip_size * clearance + density.growth * abs(x - tip))
        elements = np.concatenate([[0.0], np.cumsum(2 * np.diff(x) / (size[1:] + size[:-1]))])
        inner = np.linspace(0, elements[-1], int(np.ceil(elements[-1])) + 1)[1:-1]
        lines += [np.interp(inner, elements, x), np.array([end])]
    return np.concatenate(lines)


def grid(x: Array, y: Array) -> MeshQuad2:
    return MeshQuad2.from_mesh(MeshQuad1.init_tensor(x, y))


def moved(mesh: MeshQuad2, nodes: Array) -> MeshQuad2:
    return replace(mesh, doflocs=nodes)


def cracked_rectangle(
    width: float, height: float, tips: dict[float, float], density: Density, y_stops: Sequence[float] = ()
) -> MeshQuad2:
    """The rectangle from the origin to (width, height), with tips as in `graded_lines`."""
    x = graded_lines([0, width], tips, width, density)
    # Far from the crack the field is nearly linear, so elements may be long.
    y = graded_lines([0, height, *y_stops], {0.0: min(tips.values())}, 2 * width, density)
    return grid(x, y)


def nodes_on(mesh: MeshQuad2, *, x: Sequence[float] | float | None = None, y: float | None = None) -> Indices:
    """The nodes at the given coordinates; `x` may be a closed range."""
    tolerance = 1e-13 * abs(mesh.doflocs).max()
    chosen = np.ones(mesh.doflocs.shape[1], dtype=bool)
    for coordinate, wanted in zip(mesh.doflocs, (x, y), strict=True):
        if wanted is not None:
            chosen &= (coordinate >= np.min(wanted) - tolerance) & (coordinate <= np.max(wanted) + tolerance)
    if not chosen.any():
        raise ValueError(f"The mesh has no node at x = {x}, y = {y}")
    return np.flatnonzero(chosen)
