"""Round bars with a circular crack front. Each function gives K (K_III in torsion) for unit surface stress."""

from typing import Literal

from verification.plane.body import HalfBody
from verification.plane.elasticity import HOOP, PLANE_STRAIN_MODULUS, SHEAR_MODULUS, FourierMode, X, Y
from verification.plane.meshing import Density, cracked_rectangle, nodes_on

Load = Literal["tension", "bending", "torsion"]

# Half-length over radius.
LONG = 4.0


def ring_crack(radius: float, a: float, load: Load, density: Density) -> float:
    """A crack of depth `a` all around the bar. In bending, K is that of the most stretched point."""
    return _circular_front(radius, radius - a, -1, load, density)


def penny_crack(radius: float, a: float, load: Load, density: Density) -> float:
    """A central crack of radius `a`."""
    return _circular_front(radius, a, +1, load, density)


def _circular_front(radius: float, front: float, direction: int, load: Load, density: Density) -> float:
    clearance = min(front, radius - front)
    mesh = cracked_rectangle(radius, LONG * radius, {front: clearance}, density)
    ligament = nodes_on(mesh, x=(front, radius if direction > 0 else 0), y=0)
    axis = nodes_on(mesh, x=0)
    body = HalfBody(mesh, FourierMode(order=1 if load == "bending" else 0))
    body.hold(Y, ligament)
    if load == "bending":
        body.hold(Y, axis)
        body.hold(X, nodes_on(mesh, x=radius, y=0))  # away from the front, where round-off in the reaction would count
        body.load_end(Y, lambda r: r / radius)
    else:
        body.hold(X, axis)
        body.hold(HOOP, axis)
        body.hold(HOOP, ligament)  # twist is antisymmetric about the crack's plane
        if load == "torsion":
            body.load_end(HOOP, lambda r: r / radius)
        else:
            body.load_end(Y, lambda r: 1.0)
    body.solve()
    modulus = 2 * SHEAR_MODULUS if load == "torsion" else PLANE_STRAIN_MODULUS
    return body.stress_intensity(front, direction, clearance, modulus)
