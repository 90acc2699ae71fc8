"""The standard K calibrations of test specimens (Anderson, Fracture Mechanics, 3rd ed., Table 2.4). x = a/W."""

import numpy as np

from cracktip.units.dimensions import Num


def bend_factor(x: Num) -> Num:
    """F on the bending stress, for a span of four widths."""
    return (1.99 - x * (1 - x) * (2.15 - 3.93 * x + 2.7 * x**2)) / (np.pi**0.5 * (1 + 2 * x) * (1 - x) ** 1.5)


def compact_calibration(x: Num) -> Num:
    """f in K = P·f/(B√W)."""
    return (2 + x) * (0.886 + 4.64 * x - 13.32 * x**2 + 14.72 * x**3 - 5.6 * x**4) / (1 - x) ** 1.5
