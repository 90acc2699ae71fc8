"""The plane and axisymmetric finite-element models, and the references stored from them."""

from math import pi, sqrt

import pytest

from verification.plane.cases import GEOMETRIES, clamped_edge_crack
from verification.plane.exact import exact_cases
from verification.plane.meshing import COARSE, MEDIUM
from verification.plane.storage import read_reference, with_units
from verification.plane.strips import edge_crack_clamped_ends, edge_crack_tension, offset_crack

# F at a/b = 0.1 to 0.9. The centre crack is Isida's series; the others come from a separately written
# finite-element program (nine-node elements, domain J integral, two meshes within 0.06 %).
STRIPS = {
    ("center-crack", "tension", 50): [1.0060, 1.0246, 1.0577, 1.1094, 1.1867, 1.3033, 1.4882, 1.8160, 2.578],
    ("double-edge-crack", "tension", 50): [1.117, 1.112, 1.115, 1.132, 1.169, 1.236, 1.353, 1.574, 2.116],
    ("edge-crack", "tension", 100): [1.189, 1.367, 1.660, 2.111, 2.825, 4.033, 6.355, 11.95, 34.62],
    ("edge-crack", "bending", 100): [1.047, 1.055, 1.124, 1.261, 1.497, 1.914, 2.725, 4.676, 12.46],
}
# From that program too: F by number of cracks at these a/R in a wide plate, and both tips by (e/b, a/(b - e)).
HOLE_RATIOS = [0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5]
HOLES = {
    1: [2.773, 2.375, 2.093, 1.728, 1.306, 1.031, 0.930, 0.846],
    2: [2.786, 2.413, 2.156, 1.833, 1.472, 1.245, 1.164, 1.098],
}
OFFSETS = {(0.25, 0.4): (1.099, 1.068), (0.25, 0.8): (1.799, 1.328), (0.5, 0.6): (1.265, 1.150)}


def stored_intensity(geometry, load, **inputs):
    """The main result, in MPa√mm, of the first stored point that has these inputs."""
    wanted = with_units(inputs).items()
    points = read_reference(geometry)["points"]
    point = next(point for point in points if point["load"] == load and wanted <= point["inputs"].items())
    return next(iter(point["results"].values())) * sqrt(1000)


def stored_factor(geometry, load, a, stress=100, **inputs):
    return stored_intensity(geometry, load, a=float(a), **inputs) / (stress * sqrt(pi * a))


@pytest.mark.parametrize("name", exact_cases())
def test_models_reproduce_exact_answers(name):
    case, exact = exact_cases()[name]
    (computed,) = case.solve(MEDIUM).values()
    assert computed == pytest.approx(exact, rel=0.003)
    (stored,) = (point for point in read_reference("exact-plane")["points"] if point["name"] == name)
    assert stored["meshes"][1] == pytest.approx(computed, rel=1e-4)
    assert stored["meshes"][-1] == pytest.approx(exact, rel=0.0003)


@pytest.mark.parametrize(("geometry", "load", "b"), STRIPS)
def test_stored_strips_match_independent_values(geometry, load, b):
    stored = [stored_factor(geometry, load, tenths * b / 10) for tenths in range(1, 10)]
    assert stored == pytest.approx(STRIPS[geometry, load, b], rel=0.001)


@pytest.mark.parametrize("cracks", HOLES)
def test_stored_holes_match_independent_values(cracks):
    stored = [stored_factor("hole-crack", "tension", 10 * r, hole_diameter=20.0, cracks=cracks) for r in HOLE_RATIOS]
    assert stored == pytest.approx(HOLES[cracks], rel=0.001)


@pytest.mark.parametrize(("offset", "reach"), OFFSETS)
def test_offset_model_matches_independent_values(offset, reach):
    a = reach * (1 - offset)
    factors = [intensity / sqrt(pi * a) for intensity in offset_crack(2.0, offset, a, MEDIUM)]
    assert factors == pytest.approx(OFFSETS[offset, reach], rel=0.002)


def test_stored_specimens_match_known_calibrations():
    # f = K·B·√W/P at a/W = 0.5. Compact: ASTM E399's expression, good to 0.5 %. Bend: the separate program.
    per_force = 10 * sqrt(100) / 10_000
    assert stored_intensity("compact", "force", a=50.0) * per_force == pytest.approx(9.659, rel=0.005)
    bend = stored_intensity("three-point-bend", "force", a=50.0, span=400.0)
    assert bend * per_force / 4 == pytest.approx(2.644, rel=0.001)


@pytest.mark.parametrize(
    ("load", "power", "coefficient"), [("tension", 1.5, 0.5), ("bending", 2.5, 1.5), ("torsion", 2.5, 0.75)]
)
def test_deep_ring_crack_approaches_two_joined_half_spaces(load, power, coefficient):
    # Exact for a circular ligament of radius r: K = coefficient × load/(√π r^power) (Tada, Paris and Irwin).
    size = 1e6 if load == "tension" else 1e7
    expected = coefficient * size / (sqrt(pi) * 5**power)
    assert stored_intensity("shaft-ring-crack", load, a=45.0) == pytest.approx(expected, rel=0.002)


def test_distant_grips_do_not_restrain_an_edge_crack():
    free = edge_crack_tension(1.0, 0.2, COARSE)
    assert edge_crack_clamped_ends(1.0, 100.0, 0.2, COARSE) == pytest.approx(free, rel=0.005)
    assert edge_crack_clamped_ends(1.0, 2.0, 0.2, COARSE) < 0.9 * free


@pytest.mark.parametrize(
    ("geometry", "key", "list_cases"),
    [(name, "points", cases) for name, cases in GEOMETRIES.items()]
    + [("edge-crack", "clamped_ends", clamped_edge_crack)],
)
def test_stored_points_are_converged_and_a_sample_recomputes(geometry, key, list_cases):
    points, cases = read_reference(geometry)[key], list(list_cases())
    assert [point["inputs"] for point in points] == [with_units(case.inputs) for case in cases]
    for point in points:
        assert point["meshes"][-2] == pytest.approx(point["meshes"][-1], rel=0.002)
        assert next(iter(point["results"].values())) == point["meshes"][-1]
    # A stride below the length of each series reaches every load.
    for point, case in list(zip(points, cases, strict=True))[4::10]:
        recomputed = case.solve(COARSE)
        assert recomputed[case.result_names[0]] == pytest.approx(point["meshes"][0], rel=1e-4)
        assert recomputed == pytest.approx(point["results"], rel=0.025)  # the coarsest mesh
