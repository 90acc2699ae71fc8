"""The limit-load programmes, against closed forms that follow from statics."""

from math import acos, pi, sqrt

import pytest

from verification.limit_loads import elliptical_section, shaft_section
from verification.plane.storage import read_reference
from verification.plane.stress_blocks import bands, collapse_factor, round_collapse_factor
from verification.plane.tube_shell import limit_pressure


@pytest.mark.parametrize(("force", "moment"), [(1, 0), (0, 1), (1, 0.3), (1, -0.1), (1, -0.6)])
def test_edge_crack_lies_on_the_parabola_of_a_rectangle(force, moment):
    a, ligament = 0.4, 0.6
    factor = collapse_factor(bands((-0.5, 0.5 - a), thickness=1), force, moment)
    about_ligament = factor * (moment + force * a / 2)
    assert (factor * force / ligament) ** 2 + abs(about_ligament) / (ligament**2 / 4) == pytest.approx(1, rel=1e-4)


def test_restraint_lets_the_whole_ligament_pull():
    assert collapse_factor(bands((-0.5, 0.1), thickness=2), 1, 0, restrained=True) == pytest.approx(1.2)


def test_embedded_ellipse_removes_its_area_and_its_plastic_modulus():
    cells = elliptical_section("embedded-crack", width=10, thickness=2, a=0.8, c=3)
    assert collapse_factor(cells, 1, 0) == pytest.approx(20 - pi * 0.8 * 3, rel=1e-3)
    assert collapse_factor(cells, 0, 1) == pytest.approx(10 * 2**2 / 4 - 4 * 3 * 0.8**2 / 3, rel=1e-3)


@pytest.mark.parametrize(("geometry", "share"), [("surface-crack", 1 / 2), ("corner-crack", 1 / 4)])
def test_open_ellipses_have_the_right_area_and_centroid(geometry, share):
    cells = elliptical_section(geometry, width=10, thickness=2, a=1.5, c=4)
    lost = share * pi * 1.5 * 4
    lost_x = -5 + 4 * 4 / (3 * pi) if geometry == "corner-crack" else 0
    assert cells.area.sum() == pytest.approx(20 - lost, rel=1e-3)
    assert cells.area @ cells.y == pytest.approx(-lost * (1 - 4 * 1.5 / (3 * pi)), rel=3e-3)
    assert cells.area @ cells.x == pytest.approx(-lost * lost_x, abs=0.02)


def test_sideways_moment_is_balanced_too():
    # An edge-cracked section turned a quarter turn: P = -a + sqrt(2a² - 2a + 1), at a = 0.4.
    cells = bands((-0.5, 0.1), thickness=1)
    assert collapse_factor(cells._replace(x=cells.y, y=cells.x), 1, 0) == pytest.approx(sqrt(0.52) - 0.4, rel=1e-4)


def test_shaft_surface_crack_removes_the_lens_of_two_circles():
    a = 0.8
    lens = a**2 * acos(a / 2) + acos(1 - a**2 / 2) - a * sqrt(4 - a**2) / 2
    assert shaft_section(1, a).area.sum() == pytest.approx(pi - lens, rel=1e-3)


def test_round_section_under_single_and_combined_loads():
    force, moment, torque = pi * 2**2, 4 * 2**3 / 3, 2 * pi * 2**3 / (3 * sqrt(3))
    assert round_collapse_factor(2, force, 0, 0) == pytest.approx(1, rel=1e-3)
    assert round_collapse_factor(2, 0, moment, 0) == pytest.approx(1, rel=1e-3)
    assert round_collapse_factor(2, 0, 0, -torque) == pytest.approx(1, rel=1e-3)
    # Exact for tension with torsion: t² + 3p²/4 + p³/4 = 1 (Chakrabarty, Theory of Plasticity).
    factor = round_collapse_factor(2, force, 0, torque)
    assert 7 * factor**2 / 4 + factor**3 / 4 == pytest.approx(1, rel=2e-3)


def test_through_cracked_shell_lies_between_the_two_usual_bulging_factors():
    # Folias' factors sqrt(1 + k c²/(Rt)), with k = 1.61 and 1.05, at c = 2√(Rt).
    assert 1 / sqrt(1 + 1.61 * 4) < limit_pressure(2.0, iterations=25) < 1 / sqrt(1 + 1.05 * 4)


def test_stored_points_agree_with_closed_forms():
    def stored(geometry, load, a):
        points = read_reference("limit-loads")["points"]
        (point,) = (p for p in points if (p["geometry"], p["load"], p["inputs"]["a"]) == (geometry, load, a))
        return point["results"]["factor_collapse"]

    # Dowling, Mechanical Behavior of Materials, Fig. A.16, with Sy = 400 MPa, a/b = 0.5 and a 100 × 10 mm section.
    assert stored("center-crack", "tension", "25 mm") == pytest.approx(400 * 0.5 / 100, rel=1e-4)
    assert stored("edge-crack", "bending", "50 mm") == pytest.approx(400 * 0.5**2 / 4 * 6 / 100, rel=1e-4)
    assert stored("compact", "force", "50 mm") == pytest.approx(400 * 1000 * (sqrt(2.5) - 1.5) / 10_000, rel=1e-4)
