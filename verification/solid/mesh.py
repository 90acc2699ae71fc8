"""A solid mesh, made by sweeping a section away from the crack's plane (z = 0) and bending it to the body."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from .hexahedra import FACES, HEX_NODES
from .sections import Section
from .spacing import DOMAIN_RINGS

# Far below the smallest element, far above round-off; lengths are in millimetres.
_SAME_PLACE = 1e-7


@dataclass(frozen=True)
class Mesh:
    nodes: np.ndarray
    elements: np.ndarray
    positions: np.ndarray  # each element's (ring, station, layer)
    crack_face: np.ndarray  # which nodes lie on it, the front's included
    ligament: np.ndarray  # likewise
    front: np.ndarray  # the front's nodes, in order
    stations: np.ndarray  # each node's place along the front, from 0 to 1
    advance: np.ndarray  # each node's virtual movement as the whole front grows; zero away from the front

    def faces(self, on_surface: np.ndarray) -> np.ndarray:
        """The element faces that lie wholly on the marked nodes."""
        faces = self.elements[:, FACES].reshape(-1, FACES.shape[1])
        return faces[on_surface[faces].all(axis=1)]


def at(coordinate: np.ndarray, value: float) -> np.ndarray:
    """Which nodes have this coordinate."""
    return np.abs(coordinate - value) < _SAME_PLACE


def _swept(grid: np.ndarray, layers: np.ndarray) -> np.ndarray:
    x, y, z = np.broadcast_arrays(grid[..., :1], grid[..., 1:], layers)
    return np.stack([x, y, z], axis=-1)


def _block_elements(shape: tuple[int, ...]) -> tuple[np.ndarray, np.ndarray]:
    """The elements of a block of nodes, and the indices of their centres."""
    centres = np.mgrid[tuple(slice(1, size, 2) for size in shape)].reshape(3, -1).T
    return np.ravel_multi_index(tuple(np.moveaxis(centres[:, None] + HEX_NODES, 2, 0)), shape), centres


def _weld(points: np.ndarray, used: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A node number for each used point, shared where points coincide, and one point for each number."""
    pairs = KDTree(points[used]).query_pairs(_SAME_PLACE, output_type="ndarray")
    _, labels = connected_components(coo_array((np.ones(len(pairs)), pairs.T), shape=(len(used), len(used))))
    numbers = np.full(len(points), -1)
    numbers[used] = labels
    return numbers, used[np.unique(labels, return_index=True)[1]]


def sweep(section: Section, layers: np.ndarray, bend: Callable[[np.ndarray], np.ndarray] = np.asarray) -> Mesh:
    """Sweep `section` through the z values `layers`; `bend` maps these flat coordinates onto the body."""
    core = _swept(section.points, layers)
    blocks = [(core, np.zeros(2)), *((_swept(grid, layers), start) for grid, start in section.margins)]
    flat, elements, positions = np.empty((0, 3)), [], []
    for block, start in blocks:
        block_elements, centres = _block_elements(block.shape[:3])
        elements.append(block_elements + len(flat))
        positions.append(centres + np.append(start, 0))
        flat = np.concatenate([flat, block.reshape(-1, 3)])
    numbers, kept = _weld(bend(flat), np.unique(np.concatenate(elements)))

    # The margins lie outside the J integral's domain, so their nodes can all count as the core's last.
    ring, station, layer = np.unravel_index(np.minimum(kept, core[..., 0].size - 1), core.shape[:3])
    ring_from_front = ring - section.front_ring
    fading = np.clip(2 - np.abs([ring_from_front, layer]) / DOMAIN_RINGS, 0, 1).prod(axis=0)
    flat = flat[kept]
    step = section.tip_size * np.pad(section.advance[ring, station], ((0, 0), (0, 1)))
    in_plane = at(flat[:, 2], 0)
    return Mesh(
        nodes=bend(flat),
        elements=numbers[np.concatenate(elements)],
        positions=np.concatenate(positions),
        crack_face=in_plane & (ring_from_front <= 0),
        ligament=in_plane & (ring_from_front >= 0),
        front=numbers[np.ravel_multi_index((section.front_ring, np.arange(core.shape[1]), 0), core.shape[:3])],
        stations=section.stations[station],
        advance=fading[:, None] * (bend(flat + step) - bend(flat - step)) / (2 * section.tip_size),
    )
