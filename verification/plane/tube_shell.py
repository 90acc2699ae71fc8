"""A lower bound on the limit pressure of a long, thin, closed tube with an axial crack, bulging included.

Lengths along the wall (x axial, y around) are in √(Rt), depths in t, stresses in Sy and pressure in Sy·t/R.
Three stress functions give resultants that satisfy the equilibrium of a shallow shell exactly, at unit pressure:

    Nx = 1/2 + φ,yy    Ny = 1 + φ,xx    Nxy = −φ,xy    Mx = φ + U,y    My = V,x    Mxy = −(U,x + V,y)/2

They are splines that vanish far from the crack. The resultants are shared among layers of the wall, and on the
crack's line Ny and My must pass through the ligament. Any such field, scaled to just reach von Mises' criterion, is a
lower bound; Lawson's reweighted least squares seeks the one with the smallest peak stress.
"""

from typing import Literal

import numpy as np
from scipy import sparse
from scipy.interpolate import BSpline
from scipy.sparse.linalg import spsolve

from verification.plane.meshing import Array, Density, graded_lines

LAYERS = 6
GRID = Density(tip_size=0.06, growth=0.4, largest=1.5)
# Nearly zero, so that a through crack is just a very weak ligament.
OPEN_CRACK_STRENGTH = 1e-3
# Turns (σx, σy, τ) into a vector whose length is the von Mises stress.
MISES = np.array([[1, -0.5, 0], [0, np.sqrt(0.75), 0], [0, 0, np.sqrt(3)]])

End = Literal["flat", "zero", "free"]


def limit_pressure(half_length: float, depth: float | None = None, iterations: int = 120) -> float:
    """For a half-elliptical crack of this depth on the inside, or a through crack if there is no depth."""
    clearance = min(half_length, 1.0)
    x_knots = graded_lines([0, 8 + 4 * half_length], {half_length: clearance}, 1.0, GRID)
    y_knots = graded_lines([0, 10], {0.0: clearance}, 1.0, GRID)
    x, y = _check_points(x_knots), _check_points(y_knots)
    on_crack = x[x < half_length]

    wall, wall_membrane = _resultants(x_knots, y_knots, x, y)
    line, line_membrane = _resultants(x_knots, y_knots, on_crack, np.zeros(1))
    hoop_only = np.diag([0.0, 1.0, 0.0])
    in_wall = sparse.kron(sparse.eye_array(2 * len(x) * len(y)), MISES)
    in_ligament = sparse.kron(sparse.eye_array(2 * len(on_crack)), hoop_only)
    operator = sparse.vstack([in_wall @ wall, in_ligament @ line]).tocsr()
    membrane = np.concatenate([in_wall @ wall_membrane, in_ligament @ line_membrane])

    if depth is None:
        ligament = OPEN_CRACK_STRENGTH * _layers(np.zeros_like(on_crack))
    else:
        ligament = _layers(depth * np.sqrt(1 - (on_crack / half_length) ** 2))
    layers = np.concatenate([_layers(np.zeros(len(x) * len(y))), ligament])
    return 1 / _least_peak_stress(operator, membrane, layers, iterations)


def _check_points(knots: Array) -> Array:
    """The middle and, from the inside, both ends of each interval."""
    return (knots[:-1, None] + np.diff(knots)[:, None] * [1e-6, 0.5, 1 - 1e-6]).ravel()


def _layers(lost: Array) -> Array:
    """Force and moment of unit stress, [point, layer, 2], in a wall that has lost this depth on the inside."""
    thickness = (1 - lost[:, None]) / LAYERS
    outward = 0.5 - thickness * (np.arange(LAYERS) + 0.5)
    return np.stack(np.broadcast_arrays(thickness, thickness * outward), axis=-1)


def _splines(knots: Array, points: Array, start: End) -> list[sparse.csr_array]:
    """Values and two derivatives of the quadratic splines that obey `start` and die out at the last knot."""
    coefficients = np.eye(len(knots) + 1)[:, :-2]
    if start == "flat":
        coefficients[0, 1] = 1
    if start != "free":
        coefficients = coefficients[:, 1:]
    spline = BSpline(np.pad(knots, 2, mode="edge"), coefficients, 2)
    return [sparse.csr_array(spline(points, order)) for order in range(3)]


def _resultants(x_knots: Array, y_knots: Array, x: Array, y: Array) -> tuple[sparse.csr_array, Array]:
    """(Nx, Ny, Nxy, Mx, My, Mxy), point after point: the part linear in the coefficients, and the constant part."""

    def derivatives(at_x0: End, at_y0: End) -> dict[str, sparse.csr_array]:
        along, around = _splines(x_knots, x, at_x0), _splines(y_knots, y, at_y0)
        names = ("", "x", "y", "xx", "xy", "yy")
        return {name: sparse.kron(along[name.count("x")], around[name.count("y")], format="csr") for name in names}

    # These end conditions leave no shear on the two planes of symmetry.
    phi, u, v = derivatives("flat", "flat"), derivatives("free", "zero"), derivatives("zero", "free")
    by_resultant = sparse.block_array(
        [
            [phi["yy"], None, None],
            [phi["xx"], None, None],
            [-phi["xy"], None, None],
            [phi[""], u["y"], None],
            [None, None, v["x"]],
            [None, -u["x"] / 2, -v["y"] / 2],
        ],
        format="csr",
    )
    points = len(x) * len(y)
    return by_resultant[np.arange(6 * points).reshape(6, points).T.ravel()], np.tile([0.5, 1, 0, 0, 0, 0], points)


def _least_peak_stress(operator: sparse.csr_array, membrane: Array, layers: Array, iterations: int) -> float:
    points = np.arange(len(layers) + 1)
    weights = np.ones(layers.shape[:2])
    least = np.inf
    for floor in np.geomspace(0.3, 0.02, iterations):
        # Share each point's force and moment among its layers so as to minimise the sum of weight × stress².
        shares = layers / weights[..., None]
        compliance = np.linalg.inv(layers.transpose(0, 2, 1) @ shares)
        weighted = operator.T @ sparse.bsr_array((np.kron(compliance, np.eye(3)), points[:-1], points)).tocsr()
        coefficients = spsolve((weighted @ operator).tocsc(), -weighted @ membrane)
        resultants = (membrane + operator @ coefficients).reshape(-1, 2, 3)
        stress = np.linalg.norm(shares @ compliance @ resultants, axis=-1)
        least = min(least, stress.max())
        weights *= stress
        # The floor lets a point that has dropped out return quickly.
        weights = np.maximum(weights / weights.mean(), floor)
    return float(least)
