import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.spatial.transform import Rotation
from support import check_printed_steps, numbers

import cracktip
from cracktip import Q

NAMES = ("sx", "sy", "sz", "txy", "tyz", "tzx")
PLACES = ((0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (2, 0))
FACTORS = [f"factor_{name}" for name in ("von_mises", "tresca", "max_normal", "coulomb_mohr", "modified_mohr", "mohr")]
IRON = {
    "ultimate_strength": "200 MPa",
    "compressive_strength": "700 MPa",
    "shear_strength": "180 MPa",
    "fracture_strain": 0.01,
}
STEEL = {"yield_strength": "400 MPa", "shear_strength": "220 MPa", "fracture_strain": 0.2}
CAST = STEEL | {"compressive_yield_strength": "520 MPa"}
tensors = st.lists(st.integers(-300, 300), min_size=6, max_size=6).filter(any)


def stress(components, **material):
    return cracktip.stress(
        **{name: Q(value, "MPa") for name, value in zip(NAMES, components, strict=False)}, **material
    )


def matrix(c):
    return np.array([[c[0], c[3], c[5]], [c[3], c[1], c[4]], [c[5], c[4], c[2]]], float)


@pytest.mark.parametrize("material", [IRON, STEEL, CAST])
@given(tensors, st.integers(0, 999))
def test_no_factor_changes_when_the_tensor_is_rotated(material, components, seed):
    turn = Rotation.random(rng=seed).as_matrix()
    turned = turn @ matrix(components) @ turn.T
    before, after = stress(components, **material), stress([turned[at] for at in PLACES], **material)
    for name in FACTORS:
        if getattr(before, name) is not None:
            assert 1 / getattr(after, name) == approx(1 / getattr(before, name), abs=1e-12)


@given(tensors)
def test_tresca_is_never_above_von_mises_and_is_coulomb_mohr_at_equal_strengths(components):
    result = stress(components, **STEEL)
    assert (
        result.factor_von_mises * 3**0.5 / 2 * (1 - 1e-12)
        <= result.factor_tresca
        <= result.factor_von_mises * (1 + 1e-12)
    )
    assert result.factor_coulomb_mohr == approx(result.factor_tresca)


@pytest.mark.parametrize(
    ("material", "tension", "compression", "shear"), [(IRON, 200, 700, 180), (CAST, 400, 520, 220)]
)
def test_each_theory_gives_1_at_its_own_tests(material, tension, compression, shear):
    pulled, pushed = stress([tension], **material), stress([-compression], **material)
    assert all(getattr(pulled, name) in (None, approx(1)) for name in FACTORS)
    assert [getattr(pushed, name) for name in FACTORS[2:]] == approx([1] * 4)
    assert stress([0, 0, 0, shear], **material).factor_mohr == approx(1)
    for row in pulled.shear_strengths:
        twisted = cracktip.stress(txy=row["shear_strength"], **material, theory=row["theory"])
        assert twisted.factor == approx(1)


def test_implied_shear_strengths_are_the_closed_forms():
    found = [row["shear_strength"].m for row in stress([1], **CAST).shear_strengths]
    assert found == approx([400 / 3**0.5, 200, 400, 400 * 520 / 920, 400, 220])


@given(st.floats(-1e3, 1e3))
def test_a_hydrostatic_state_has_exactly_no_von_mises_stress(pressure):
    for components in ([pressure] * 3, [pressure] * 3 + [0] * 3):
        result = stress(components, **STEEL)
        assert (result.von_mises.m, result.factor) == (0, np.inf)


def test_brittle_theories_under_triaxial_stress():
    pulled, squeezed = stress([50, 50, 50], **IRON), stress([-100, -100, -700], **IRON)
    assert [getattr(pulled, name) for name in FACTORS[2:]] == approx([4] * 4)
    # Confinement raises the strength along each theory's own line.
    assert [squeezed.factor_coulomb_mohr, squeezed.factor_modified_mohr] == approx([2, 1 / (1 - 100 * 500 / 140000)])


@given(tensors)
def test_directions_invariants_strains_and_energy_agree_with_the_matrix(components):
    result, tensor = stress(components, E="200 GPa", poisson=0.25), matrix(components)
    for row in result.directions:
        vector = np.array([row[axis] for axis in "xyz"])
        assert tensor @ vector == approx(getattr(result, row["stress"]).m * vector, abs=1e-8)
    assert np.poly(tensor) == approx([1, -result.I1.m, result.I2.m, -result.I3.m], abs=1e-5)
    strains = [getattr(result, f"strain_{name[1:]}") for name in NAMES]
    assert (result.volumetric_energy + result.distortion_energy).m_as("MPa") == approx(np.dot(components, strains) / 2)


def test_plane_rotation():
    # By hand: 40 ± √(40² + 50²) MPa, at half of atan(50/40).
    result = numbers("stress", sx="80 MPa", txy="50 MPa", angle="25.670096 deg")
    assert [result[name] for name in ("s1", "s2", "s3", "principal_angle")] == approx(
        [104.03, 0, -24.03, 25.67], abs=0.01
    )
    assert [result["normal_stress"], result["shear_stress"], result["transverse_stress"]] == approx(
        [104.03, 0, -24.03], abs=0.01
    )


@pytest.mark.parametrize(
    ("material", "theory", "word"),
    [
        (STEEL, "von-mises", ""),
        (CAST, "coulomb-mohr", ""),
        (IRON, "modified-mohr", ""),
        ({"yield_strength": "400 MPa"}, "von-mises", "assumed to be ductile"),
        ({"ultimate_strength": "400 MPa"}, "modified-mohr", "assumed to be brittle"),
    ],
)
def test_the_choice_of_theory_and_what_it_assumes(material, theory, word):
    result = stress([50, -20], **material)
    assert (result.theory, result.verdict) == (theory, "pass") and word in " ".join(result.warnings)


@pytest.mark.parametrize("material", [{}, {"ultimate_strength": "400 MPa", "fracture_strain": 0.2}])
def test_no_strength_is_no_pass(material):
    assert (stress([1], **material).factor, stress([1], **material).verdict) == (None, "caution")


def test_an_unsafe_theory_cannot_give_a_pass():
    result = stress([0, 0, 0, 300], **STEEL, theory="max-normal")
    assert result.verdict == "caution" and "unsafe" in result.warnings[0]
    assert stress([900, 900, 850], **STEEL).verdict == "caution"
    with pytest.raises(cracktip.InputError, match="needs shear_strength"):
        stress([1], yield_strength="1 MPa", theory="mohr")


def test_arrays_equal_scalars_with_a_theory_for_each_row():
    material, strains = IRON | {"yield_strength": "150 MPa"}, [0.01, 0.2]
    together = stress([[50, 60], -90, 0, 10, 20], **material | {"fracture_strain": strains})
    alone = [
        stress([sx, -90, 0, 10, 20], **material | {"fracture_strain": e})
        for sx, e in zip([50, 60], strains, strict=True)
    ]
    assert together.factor == approx([one.factor for one in alone])
    assert together.theory.tolist() == [one.theory for one in alone]


def test_solve_for_a_component():
    result = cracktip.stress(sx="100 MPa", solve="txy", min_factor=2, **STEEL)
    assert result.txy.m == approx(((200**2 - 100**2) / 3) ** 0.5)


@pytest.mark.parametrize("material", [IRON, CAST])
@pytest.mark.parametrize("components", [[80, -30, 0, 50], [80], [-50, -70, -90], [100, -40, 30, 20, 50, -70]])
def test_printed_steps(material, components):
    keys = {name: f"{value} MPa" for name, value in zip(NAMES, components, strict=False) if value}
    assert (
        check_printed_steps(
            {"analysis": "stress", **keys, **material, "angle": "30°", "E": "1 GPa", "poisson": 0.3}, "us"
        )
        > 12
    )


@pytest.mark.parametrize(
    ("components", "material"),
    [
        ([0, 0, 0, 200], STEEL | {"shear_strength": "150 MPa"}),
        ([350], STEEL | {"ultimate_strength": "300 MPa"}),
        ([600, -600], STEEL | {"shear_strength": "900 MPa", "theory": "mohr"}),
        ([0, 0, 0, 550], {"yield_strength": "400 MPa", "ultimate_strength": "600 MPa", "fracture_strain": 0.04}),
    ],
)
def test_a_stress_beyond_a_strength_that_was_given_is_no_pass(components, material):
    result = stress(components, **material)
    assert result.factor > 1 and result.verdict == "caution"
