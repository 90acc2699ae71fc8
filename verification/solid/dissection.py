"""A sparse Cholesky solver by nested dissection.

SciPy's own sparse solver is too slow on solid meshes. This one halves the mesh again and again, and condenses each
part onto its border with dense LAPACK.
"""

import itertools
from collections.abc import Iterator

import numpy as np
from scipy.linalg import blas, cholesky, solve_triangular

_LEAF_ELEMENTS = 12


def _halve(elements: np.ndarray, positions: np.ndarray, part: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Cut along the mesh line that leaves the fewest shared nodes for its balance."""
    cuts = []
    for position in positions[part].T:
        middle = np.median(position)
        for below in (position < middle, position <= middle):
            if 0 < below.sum() < len(part):
                shared = np.intersect1d(elements[part[below]], elements[part[~below]])
                cuts.append((len(shared) / (below.sum() * (~below).sum()), below))
    below = min(cuts, key=lambda cut: cut[0])[1] if cuts else np.arange(len(part)) < len(part) // 2
    return part[below], part[~below]


def _dissect(elements: np.ndarray, positions: np.ndarray, part: np.ndarray) -> Iterator[np.ndarray]:
    """Every part, straight after its two halves."""
    if len(part) > _LEAF_ELEMENTS:
        for half in _halve(elements, positions, part):
            yield from _dissect(elements, positions, half)
    yield part


def _elimination_order(elements: np.ndarray, parts: list[np.ndarray]) -> np.ndarray:
    """For each node, the first part that holds all of its elements."""
    uses = np.bincount(elements.ravel())
    owner = np.full(len(uses), len(parts))
    for index, part in enumerate(parts):
        inside = np.bincount(elements[part].ravel(), minlength=len(uses)) == uses
        owner[inside] = np.minimum(owner[inside], index)
    return owner


def _add_lower(matrix: np.ndarray, places: np.ndarray, addend: np.ndarray) -> None:
    """Add a lower triangle at the sorted `places`, a run of columns at a time: far quicker than entry by entry."""
    breaks = [0, *(np.flatnonzero(np.diff(places) > 1) + 1), len(places)]
    for start, stop in itertools.pairwise(breaks):
        matrix[places[start:], places[start] : places[stop - 1] + 1] += addend[start:, start:stop]


def _factorise(
    unknowns: np.ndarray, matrices: np.ndarray, parts: list[np.ndarray], ends: np.ndarray
) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]]:
    """Each part's inner unknowns, its border, and their two blocks of the Cholesky factor.

    Part i eliminates the unknowns below `ends[i]`; those from `ends[-1]` on are fixed.
    """
    condensed: list[tuple[np.ndarray, np.ndarray]] = []
    for part, end in zip(parts, ends, strict=True):
        if len(part) <= _LEAF_ELEMENTS:
            active = np.unique(unknowns[part])
            places = np.searchsorted(active, unknowns[part])
            entries = places[:, :, None] * len(active) + places[:, None, :]
            matrix = np.bincount(entries.ravel(), matrices[part].ravel()).reshape(len(active), -1)
            active = active[active < ends[-1]]
            matrix = matrix[: len(active), : len(active)]
        else:
            halves = condensed.pop(), condensed.pop()
            active = np.union1d(halves[0][0], halves[1][0])
            matrix = np.zeros((len(active), len(active)))
            for border, addend in halves:
                _add_lower(matrix, np.searchsorted(active, border), addend)
        count = np.searchsorted(active, end)
        remainder = matrix[count:, count:]
        if count:
            lower = cholesky(matrix[:count, :count], lower=True, check_finite=False)
            coupling = blas.dtrsm(1.0, lower, matrix[count:, :count].T, lower=True)
            if remainder.size:
                remainder = blas.dsyrk(-1.0, coupling, 1.0, remainder.T, trans=True).T
            yield active[:count], active[count:], lower, coupling
        condensed.append((active[count:], remainder))


def solve(
    elements: np.ndarray, positions: np.ndarray, matrices: np.ndarray, fixed: np.ndarray, forces: np.ndarray
) -> np.ndarray:
    """Displacements [case, node, axis] under `forces` of the same shape, with `fixed` [node, axis] held at zero.

    `positions` are the elements' indices along the mesh lines; they affect only the speed.
    """
    parts = list(_dissect(elements, positions, np.arange(len(elements))))
    owners = np.where(fixed, len(parts), _elimination_order(elements, parts)[:, None]).ravel()
    order = np.argsort(owners, kind="stable")
    numbers = np.argsort(order).reshape(-1, 3)
    ends = np.searchsorted(owners[order], np.arange(len(parts)), side="right")
    factors = list(_factorise(numbers[elements].reshape(len(elements), -1), matrices, parts, ends))

    values = (forces * ~fixed).reshape(len(forces), -1).T[order]
    for inner, border, lower, coupling in factors:
        values[inner] = solve_triangular(lower, values[inner], lower=True, check_finite=False)
        values[border] -= coupling.T @ values[inner]
    for inner, border, lower, coupling in reversed(factors):
        reduced = values[inner] - coupling @ values[border]
        values[inner] = solve_triangular(lower, reduced, lower=True, trans="T", check_finite=False)
    return values.T[:, numbers]
