"""The largest load that stresses within yield can balance on a net section, by linear programming.

The yield strength is 1. Crack faces carry nothing, even where they would close.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from verification.plane.meshing import Array


class Cells(NamedTuple):
    """Pieces of a section, each under one stress. Loads act at x = y = 0, and a positive moment stretches y > 0."""

    x: Array
    y: Array
    area: Array


def bands(*spans: tuple[float, float], thickness: float) -> Cells:
    """Spans of y that run through the whole thickness."""
    edges = [np.linspace(start, end, 401) for start, end in spans]
    y = np.concatenate([(edge[1:] + edge[:-1]) / 2 for edge in edges])
    return Cells(np.zeros_like(y), y, thickness * np.concatenate([np.diff(edge) for edge in edges]))


def columns(stops: Sequence[float], spans: Callable[[Array], list[tuple[Any, Any]]]) -> Cells:
    """A section whose material at x fills the ranges `spans(x)` of y. Its outline may have corners at `stops`."""
    # Close at both ends, where an ellipse's outline is steep.
    spacing = (1 - np.cos(np.linspace(0, np.pi, 41))) / 2
    edges = np.unique(np.concatenate([start + (end - start) * spacing[:-1] for start, end in pairwise(stops)]))
    edges = np.append(edges, stops[-1])
    x = (edges[1:] + edges[:-1]) / 2
    heights = (np.arange(50)[:, None] + 0.5) / 50
    parts = [
        np.broadcast_arrays(x, low + (high - low) * heights, np.diff(edges) * (high - low) / len(heights))
        for low, high in spans(x)
    ]
    return Cells(*np.concatenate(parts, axis=1).reshape(3, -1))


def collapse_factor(cells: Cells, force: float, moment: float, *, restrained: bool = False) -> float:
    """The multiple of the loads at collapse. No moment acts about the y axis; a restraint supplies any moments."""
    size = np.sqrt(cells.area.sum())
    resultants = np.array([np.ones_like(cells.x), cells.y / size, cells.x / size]) * cells.area / cells.area.mean()
    loads = np.array([force, moment / size, 0]) / cells.area.mean()
    balanced = 1 if restrained else 3
    return _largest_multiple(resultants[:balanced], loads[:balanced], [(-1, 1)] * len(cells.x))


def round_collapse_factor(radius: float, force: float, moment: float, torque: float) -> float:
    """The same for a circular section with torsion, under von Mises' criterion.

    The shear stress is constant around each ring, which keeps it in equilibrium within the section.
    """
    rings, sectors, facets = 30, 60, 40
    edges = np.linspace(0, 1, rings + 1)
    angles = np.linspace(0, np.pi, sectors + 1)  # each sector stands for its mirror image too
    ring_areas, ring_moments = np.diff(edges**2) / 2, np.diff(edges**3) / 3

    # Unknowns: each cell's normal stress; each ring's bound on it; each ring's shear stress times √3.
    resultants = sparse.block_array(
        [
            [np.outer(ring_areas, 2 * np.diff(angles)).reshape(1, -1), sparse.coo_array((1, rings)), None],
            [np.outer(ring_moments, 2 * np.diff(np.sin(angles))).reshape(1, -1), None, None],
            [None, None, 2 * np.pi * ring_moments[None] / np.sqrt(3)],
        ]
    ).toarray()
    each_cell, each_ring = sparse.eye_array(rings * sectors), sparse.eye_array(rings)
    ring_of_cell = sparse.kron(each_ring, np.ones((sectors, 1)))
    # A polygon inside the yield circle keeps the bound a lower one.
    half_facet = np.pi / (4 * facets)
    normals = half_facet * np.arange(1, 2 * facets, 2)[:, None]
    yielding = sparse.block_array(
        [
            [each_cell, -ring_of_cell, None],
            [-each_cell, -ring_of_cell, None],
            [None, sparse.kron(each_ring, np.cos(normals)), sparse.kron(each_ring, np.sin(normals))],
        ]
    )
    limits = np.concatenate([np.zeros(2 * rings * sectors), np.full(rings * facets, np.cos(half_facet))])
    return _largest_multiple(
        resultants,
        np.array([force / radius**2, moment / radius**3, abs(torque) / radius**3]),
        [(-1, 1)] * (rings * sectors) + [(0, 1)] * (2 * rings),
        A_ub=sparse.hstack([yielding, sparse.coo_array((len(limits), 1))]),
        b_ub=limits,
    )


def _largest_multiple(resultants: Array, loads: Array, bounds: list[tuple[int, int]], **inequalities: Any) -> float:
    """Maximise m subject to resultants · stresses = m loads; m is the last unknown."""
    scale = abs(loads).max()
    solution = linprog(
        np.append(np.zeros(len(bounds)), -1),
        A_eq=np.column_stack([resultants, -loads / scale]),
        b_eq=np.zeros(len(loads)),
        bounds=[*bounds, (0, None)],
        method="highs-ipm",
        options={"presolve": False},  # slower than the solution itself on these dense rows
        **inequalities,
    )
    if not solution.success:
        raise RuntimeError(solution.message)
    return float(solution.x[-1] / scale)
