"""Cracked strips of unit thickness. Each function gives K for a unit load, in the units of its lengths."""

from collections.abc import Sequence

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
    body.hold(X, nodes_on(mesh, x=width, y=0))
    body.load_end(Y, lambda x: 1.0)
    body.solve()
    return body.stress_intensity(near, -1, near_clearance), body.stress_intensity(far, +1, far_clearance)


def center_crack(width: float, a: float, density: Density) -> float:
    """Unit tension."""
    body = _edge_cracked(width / 2, LONG * width, a, density)
    body.hold(X, nodes_on(body.mesh, x=0))
    body.load_end(Y, lambda x: 1.0)
    return _solved(body, width / 2, a)


def face_loaded_crack(width: float, a: float, density: Density) -> float:
    """A unit force on the middle of each face of a centre crack."""
    body = _edge_cracked(width / 2, LONG * width, a, density, force_at=0.0)
    body.hold(X, nodes_on(body.mesh, x=0))
    body.forces[Y, nodes_on(body.mesh, x=0, y=0)] = 0.5  # the mirror image carries the other half
    return _solved(body, width / 2, a)


def edge_crack_tension(width: float, a: float, density: Density) -> float:
    """Unit tension, with the ends free to rotate."""
    body = _edge_cracked(width, LONG * width, a, density)
    body.hold(X, nodes_on(body.mesh, x=width, y=0))
    body.load_end(Y, lambda x: 1.0)
    return _solved(body, width, a)


def edge_crack_bending(width: float, a: float, density: Density) -> float:
    """Pure bending, with unit stress at the cracked edge."""
    body = _edge_cracked(width, LONG * width, a, density)
    body.hold(X, nodes_on(body.mesh, x=width, y=0))
    body.load_end(Y, lambda x: 1 - 2 * x / width)
    return _solved(body, width, a)


def edge_crack_straight_back(width: float, a: float, density: Density) -> float:
    """Unit tension, with the back face held straight: half of a plate with two edge cracks."""
    body = _edge_cracked(width, LONG * 2 * width, a, density)
    body.hold(X, nodes_on(body.mesh, x=width))
    body.load_end(Y, lambda x: 1.0)
    return _solved(body, width, a)


def edge_crack_clamped_ends(width: float, length: float, a: float, density: Density) -> float:
    """Unit mean tension, from grips that are `length` apart and keep the ends straight and parallel."""
    body = _edge_cracked(width, length / 2, a, density)
    grip = nodes_on(body.mesh, y=length / 2)
    body.hold(X, nodes_on(body.mesh, x=width, y=0))
    body.hold(Y, grip, displacement=1.0)
    intensity = _solved(body, width, a)
    return intensity / float(body.reactions[Y, grip].sum() / width)


def three_point_bend(width: float, span: float, a: float, density: Density) -> float:
    """A unit central force. The bar overhangs each support by a tenth of its width, as test bars do."""
    body = _edge_cracked(width, span / 2 + width / 10, a, density, y_stops=[span / 2], force_at=width)
    body.hold(X, nodes_on(body.mesh, x=width, y=0))
    body.forces[X, nodes_on(body.mesh, x=0, y=span / 2)] = 0.5
    return _solved(body, width, a)


def _edge_cracked(
    width: float,
    height: float,
    a: float,
    density: Density,
    y_stops: Sequence[float] = (),
    force_at: float | None = None,
) -> HalfBody:
    singular = {a: min(a, width - a)}
    if force_at is not None:
        # A point force needs grading too, though far less than a tip.
        singular[force_at] = 200 * abs(force_at - a)
    mesh = cracked_rectangle(width, height, singular, density, y_stops)
    body = HalfBody(mesh, PlaneStrain())
    body.hold(Y, nodes_on(mesh, x=(a, width), y=0))
    return body


def _solved(body: HalfBody, width: float, a: float) -> float:
    body.solve()
    return body.stress_intensity(a, +1, min(a, width - a))
