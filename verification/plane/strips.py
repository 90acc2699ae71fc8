"""Cracked strips of unit thickness. Each function gives K for a unit load, in the units of its lengths."""

from verification.plane.body import HalfBody
from verification.plane.elasticity import PlaneStrain, X, Y
from verification.plane.meshing import Density, cracked_rectangle, nodes_on

# Half-length over width. End effects decay as exp(-4.2 y / width), so this is a long strip.
LONG = 3.0


def offset_crack(width: float, offset: float, a: float, density: Density) -> tuple[float, float]:
    """K at the near and the far tip under unit tension, with the ends free to rotate."""
    near, far = width / 2 - offset - a, width / 2 - offset + a
    near_clearance, far_clearance = min(near, a), min(width - far, a)
    mesh = cracked_rectangle(width, LONG * width, {near: near_clearance, far: far_clearance}, density)
    body = HalfBody(mesh, PlaneStrain())
    body.hold(Y, nodes_on(mesh, x=(0, near), y=0))
    body.hold(Y, nodes_on(mesh, x=(far, width), y=0))
    body.hold(X, nodes_on(mesh, x=near, y=0))
    body.load_end(Y, lambda x: 1.0)
    body.solve()
    return body.stress_intensity(near, -1, near_clearance), body.stress_intensity(far, +1, far_clearance)
