"""Cracks in an unbounded solid, whose exact K the finite elements must reproduce."""

import numpy as np
from scipy.special import ellipe, ellipk

from .catalogue import Shape

# Forty crack lengths wide, the block's own effect on K is below 0.01 %.
SHAPES: list[Shape] = [
    {"width": 40 * max(10, c), "thickness": 40 * max(10, c), "a": 10, "c": c} for c in (10, 20, 50, 5)
]
SOURCES = (
    "Exact values: Sneddon (1946) for the penny crack and Irwin (1962) for the ellipse, under remote tension or a"
    " pressure on the faces; Shah and Kobayashi (1971) for a stress that is linear along an axis."
)


def exact_results(load: str, *, thickness: float, a: float, c: float, **_: float) -> dict[str, float]:
    """K in MPa√m under 1 MPa, where it is known."""
    parameter = 1 - (a / c) ** 2  # negative for a > c, where the same expressions hold
    deepest = np.sqrt(np.pi * a / 1000) / ellipe(parameter)
    if load != "bending":
        surface = deepest * np.sqrt(a / c)
        return {"K": max(deepest, surface), "K_deepest": deepest, "K_surface": surface}
    # The penny crack's share is the limit of the ellipse's.
    share = 2 / 3 if a == c else parameter / (1 + parameter - (1 - parameter) * ellipk(parameter) / ellipe(parameter))
    return {"K_deepest": deepest * share * 2 * a / thickness}
