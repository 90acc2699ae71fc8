"""Problems with exact answers, solved by the same models as the references.

The answers are those of Tada, Paris and Irwin, The Stress Analysis of Cracks Handbook.
"""

from functools import partial
from math import pi, sqrt

from verification.plane import shafts, strips
from verification.plane.cases import FORCE, ROOT_MM_PER_ROOT_M, STRESS, THICKNESS, Case

A = 1.0
# Large enough, beside the crack, to stand for an infinite body.
SIZE = 500 * A


def exact_cases() -> dict[str, tuple[Case, float]]:
    """Each problem by name, with its exact answer in MPa√m. Stresses are those at the crack's front."""
    griffith = STRESS * sqrt(pi * A) / ROOT_MM_PER_ROOT_M
    tension = {"a": A, "stress": STRESS}
    line_force = FORCE / THICKNESS
    at_surface = STRESS * SIZE / A
    penny = partial(shafts.penny_crack, SIZE, A)
    return {
        "Griffith's crack": (Case("tension", tension, partial(strips.center_crack, SIZE, A), STRESS), griffith),
        "edge crack in a half-plane": (
            Case("tension", tension, partial(strips.edge_crack_straight_back, SIZE, A), STRESS),
            1.1215 * griffith,
        ),
        "forces on the faces of Griffith's crack": (
            Case(
                "force",
                {"a": A, "thickness": THICKNESS, "force": FORCE},
                partial(strips.face_loaded_crack, SIZE, A),
                line_force,
            ),
            line_force / sqrt(pi * A) / ROOT_MM_PER_ROOT_M,
        ),
        "penny crack in tension": (Case("tension", tension, partial(penny, "tension"), STRESS), 2 / pi * griffith),
        "penny crack in bending": (
            Case("bending", tension, partial(penny, "bending"), at_surface),
            4 / (3 * pi) * griffith,
        ),
        "penny crack in torsion": (
            Case("torsion", tension, partial(penny, "torsion"), at_surface, ("K_III",)),
            4 / (3 * pi) * griffith,
        ),
    }
