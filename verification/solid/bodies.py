"""The cracked bodies: mesh, supports and loads. Lengths are in millimetres, and every load is 1 MPa.

Each function returns K along the front for each of its loads. Bodies are long, and their ends are free to rotate.
"""

from collections.abc import Callable

import numpy as np

from . import sections
from .front import Front
from .j_integral import Load, Traction, stress_intensities
from .mesh import Mesh, at, sweep
from .sections import Section
from .spacing import Density, graded_distances

Fronts = dict[str, Front]
X, Y, Z = range(3)


def _solve(mesh: Mesh, fixed: np.ndarray, **loads: Load) -> Fronts:
    return dict(zip(loads, stress_intensities(mesh, fixed, list(loads.values())), strict=True))


def _bar(section: Section, largest_side: float, density: Density) -> Mesh:
    return sweep(section, graded_distances(2 * largest_side, section.tip_size, density.growth))


def _end_stress(mesh: Mesh, stress: np.ndarray | float) -> Load:
    z = mesh.nodes[:, Z]
    return [Traction(mesh.faces(at(z, z.max())), stress)]


def _quarter_supports(mesh: Mesh) -> np.ndarray:
    """Symmetry about the ligament and about x = 0."""
    fixed = np.zeros(mesh.nodes.shape, dtype=bool)
    fixed[mesh.ligament, Z] = True
    fixed[at(mesh.nodes[:, X], 0), X] = True
    return fixed


def _pull_and_bend(mesh: Mesh, fixed: np.ndarray, depth: float) -> Fronts:
    """Tension, and bending that stretches the face y = 0."""
    fixed[mesh.front[-1], Y] = True
    bending = 1 - 2 * mesh.nodes[:, Y] / depth
    return _solve(mesh, fixed, tension=_end_stress(mesh, 1.0), bending=_end_stress(mesh, bending))


def surface_crack(density: Density, *, width: float, thickness: float, a: float, c: float) -> Fronts:
    mesh = _bar(sections.quarter_ellipse(a, c, width / 2, thickness, density), max(width, thickness), density)
    return _pull_and_bend(mesh, _quarter_supports(mesh), thickness)


def corner_crack(density: Density, *, width: float, thickness: float, a: float, c: float) -> Fronts:
    mesh = _bar(sections.quarter_ellipse(a, c, width, thickness, density), max(width, thickness), density)
    fixed = np.zeros(mesh.nodes.shape, dtype=bool)
    fixed[mesh.ligament, Z] = True
    # With the one support in y, these stop rigid motion in the plane and carry no force.
    fixed[mesh.front[[0, -1]], X] = True
    return _pull_and_bend(mesh, fixed, thickness)


def embedded_crack(density: Density, *, width: float, thickness: float, a: float, c: float) -> Fronts:
    """An eighth of the plate. Bending is antisymmetric about the mid-plane, so the faces overlap on the other side."""
    mesh = _bar(sections.quarter_ellipse(a, c, width / 2, thickness / 2, density), max(width, thickness), density)
    mid_plane = at(mesh.nodes[:, Y], 0)[:, None]
    symmetric = _quarter_supports(mesh) | mid_plane & [False, True, False]
    antisymmetric = _quarter_supports(mesh) | mid_plane & [True, False, True]
    antisymmetric[mesh.front[0], Y] = True
    return {
        **_solve(mesh, symmetric, tension=_end_stress(mesh, 1.0), pressure=[Traction(mesh.faces(mesh.crack_face), -1)]),
        **_solve(mesh, antisymmetric, bending=_end_stress(mesh, 2 * mesh.nodes[:, Y] / thickness)),
    }


def shaft_surface_crack(density: Density, *, diameter: float, a: float) -> Fronts:
    mesh = _bar(sections.half_disc(a, diameter, density), diameter, density)
    return _pull_and_bend(mesh, _quarter_supports(mesh), diameter)


def _pressure_inside(mesh: Mesh, bore: np.ndarray) -> Load:
    return [Traction(mesh.faces(bore), -1.0), Traction(mesh.faces(mesh.crack_face), -1.0)]


def _tube(section: Callable[[float], Section], inner_radius: float, thickness: float, density: Density) -> Fronts:
    """A quarter of a closed tube along x, with one crack; `section` meshes a given length of its wall beyond it."""
    radius = inner_radius + thickness / 2
    # A crack makes the tube oval, which dies away only over lengths of the order of R √(R/t).
    wall = section(4 * radius * np.sqrt(radius / thickness))

    def roll(flat: np.ndarray) -> np.ndarray:
        distance, angle = inner_radius + flat[:, Y], flat[:, Z] / radius
        return np.stack([flat[:, X], distance * np.cos(angle), distance * np.sin(angle)], axis=1)

    half_turn = np.pi * radius
    mesh = sweep(
        wall, graded_distances(half_turn, wall.tip_size, density.growth, half_turn / density.arc_elements), roll
    )
    x, y, z = mesh.nodes.T
    fixed = _quarter_supports(mesh)
    fixed[at(z, 0) & (y < 0), Z] = True
    fixed[mesh.front[-1], Y] = True
    end_cap = Traction(mesh.faces(at(x, x.max())), inner_radius**2 / (2 * radius * thickness))
    return _solve(mesh, fixed, pressure=[*_pressure_inside(mesh, at(np.hypot(y, z), inner_radius)), end_cap])


def tube_surface_crack(density: Density, *, inner_diameter: float, thickness: float, a: float, c: float) -> Fronts:
    def section(beyond: float) -> Section:
        return sections.quarter_ellipse(a, c, 4 * c + beyond, thickness, density)

    return _tube(section, inner_diameter / 2, thickness, density)


def tube_through_crack(density: Density, *, inner_diameter: float, thickness: float, a: float) -> Fronts:
    def section(beyond: float) -> Section:
        return sections.slit_wall(a, 4 * a + beyond, thickness, density)

    return _tube(section, inner_diameter / 2, thickness, density)


def sphere_through_crack(density: Density, *, inner_diameter: float, thickness: float, a: float) -> Fronts:
    """A quarter of a sphere, cracked along its equator; `a` is an arc of the mid-surface, and the front is radial."""
    inner_radius, radius = inner_diameter / 2, (inner_diameter + thickness) / 2

    def wrap(flat: np.ndarray) -> np.ndarray:
        longitude, latitude = flat[:, X] / radius, flat[:, Z] / radius
        direction = [np.cos(latitude) * np.sin(longitude), np.cos(latitude) * np.cos(longitude), np.sin(latitude)]
        return (inner_radius + flat[:, Y, None]) * np.stack(direction, axis=1)

    half_turn = np.pi * radius
    largest = half_turn / density.arc_elements
    wall = sections.slit_wall(a, half_turn, thickness, density, largest)
    mesh = sweep(wall, graded_distances(half_turn / 2, wall.tip_size, density.growth, largest), wrap)
    fixed = _quarter_supports(mesh)
    fixed[mesh.front[-1], Y] = True
    return _solve(mesh, fixed, pressure=_pressure_inside(mesh, at(np.linalg.norm(mesh.nodes, axis=1), inner_radius)))
