"""The records are computed from a known material law, which gives the expected values."""

import tomllib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import EXAMPLES, check_printed_steps, numbers

import cracktip

EXAMPLE = {"file": EXAMPLES / "tensile.csv", "diameter": "10 mm"}
GAUGED = "Force (N),Strain (mm/mm),Crosshead (mm)"


def write(path, header, *columns):
    np.savetxt(path, np.column_stack(columns), "%.9g", ",", header=header, comments="")
    return {"file": path, "area": "1 mm²"}


def ramberg_osgood(exponent=12, top=1.35, points=1500):
    """E = 70 GPa and a 0.2 % yield strength of 300 MPa, on 60 mm of parallel length in a machine that stretches."""
    stress = np.linspace(0, 300 * top, points)
    strain = stress / 70e3 + 0.002 * (stress / 300) ** exponent
    return (
        np.append(stress, 0),
        np.append(strain, strain[-1]),
        np.append(travel := 60 * strain + stress / 500, travel[-1]),
    )


@settings(max_examples=12, derandomize=True, deadline=None)
@given(st.floats(8, 25), st.integers(0, 99), st.sampled_from([-1, 1]))
def test_a_noisy_ramberg_osgood_curve(tmp_path_factory, exponent, seed, sign):
    top = 50 ** (1 / exponent)
    stress, strain, travel = ramberg_osgood(exponent, top)
    noise = np.random.default_rng(seed).normal(size=(2, len(stress)))
    columns = sign * (stress + 0.2 * noise[0]), 0.01 + strain + 2e-6 * noise[1], travel
    result = numbers("tensile", **write(tmp_path_factory.mktemp("t") / "r.csv", GAUGED, *columns))
    found = [result[key] for key in ("E", "yield_strength", "ultimate_strength", "elongation")]
    assert found == pytest.approx([70e3, 300, 300 * top, 0.1], rel=0.01)
    assert (result["upper_yield"], result["behaviour"], result["verdict"]) == (None, "ductile", "pass")


def test_the_shipped_record():
    """Computed for E = 205 GPa, a plateau at 370 MPa after a peak of 390, 520 MPa at most, and 29 % elongation."""
    result = numbers("tensile", **EXAMPLE, final_diameter="6 mm")
    keys = ("E", "yield_strength", "upper_yield", "ultimate_strength", "elongation", "reduction_of_area")
    assert [result[key] for key in keys] == pytest.approx([205e3, 370, 390, 520, 0.29, 0.64], rel=2e-3)
    assert numbers("tensile", **EXAMPLE, final_length="65 mm")["elongation"] == pytest.approx(0.3)


@pytest.mark.parametrize("after", [np.nan, 0.0, -0.13, 0.02, 0.5], ids=["blank", "zero", "back", "frozen", "leaps"])
def test_an_extensometer_taken_off_loses_nothing(tmp_path, after):
    stress, strain, travel = ramberg_osgood()
    result = numbers(
        "tensile", **write(tmp_path / "r.csv", GAUGED, stress, np.where(strain > 0.02, after, strain), travel)
    )
    found = [result[key] for key in ("E", "yield_strength", "ultimate_strength", "elongation")]
    assert found == pytest.approx([70e3, 300, 405, 0.002 * 1.35**12], rel=0.01)


def test_crosshead_travel_gives_no_modulus(tmp_path):
    stress, _, travel = ramberg_osgood()
    keys = write(tmp_path / "r.csv", "Force (N),Stroke (mm)", stress, travel)
    bare, result = numbers("tensile", **keys), numbers("tensile", **keys, gauge_length="60 mm")
    assert (bare["E"], bare["yield_strength"], bare["elongation"], bare["ultimate_strength"]) == (None, None, None, 405)
    assert (result["E"], result["yield_strength"], result["verdict"]) == (None, pytest.approx(300, rel=2e-3), "caution")
    assert numbers("tensile", **write(tmp_path / "s.csv", GAUGED, stress, travel / 60, travel))["E"] is None


def test_brittle_only_if_it_broke(tmp_path):
    stress = np.linspace(0, 200, 50)
    strain, header = stress / 1e3, "Stress (MPa),Strain (%)"
    broke = numbers("tensile", file=write(tmp_path / "r.csv", header, [*stress, 0], [*strain, 9])["file"])
    stopped = numbers("tensile", file=write(tmp_path / "s.csv", header, stress, strain)["file"])
    assert (broke["behaviour"], broke["yield_strength"], broke["E"]) == ("brittle", None, pytest.approx(1e5))
    assert (stopped["behaviour"], stopped["verdict"]) == (None, "caution")


def test_a_series_and_a_fracture_test_make_one_material(tmp_path):
    (table := tmp_path / "t.csv").write_text("diameter (mm)\n10\n10.5\n")
    result = cracktip.tensile(file=[EXAMPLE["file"]] * 2, specimen_table=table, title="Bar")
    assert result.ultimate_strength.m_as("MPa") == pytest.approx(260 * (1 + 1 / 1.05**2), rel=1e-3)
    (saved := tmp_path / "m.toml").write_text('[[material]]\nname = "Other"\nE = "1 GPa"\n')
    result.save("material", saved, "us")
    sizes = {"specimen": "compact", "thickness": "25 mm", "width": "50 mm", "a": "25 mm"}
    cracktip.kic(**sizes, P_Q="10 kN", P_max="10 kN", material="bar", material_file=saved).save("material", saved)
    other, bar = tomllib.loads(saved.read_text("utf-8"))["material"]
    assert other == {"name": "Other", "E": "1 GPa"} and {"K_Ic", "E", "fracture_strain"} < bar.keys()
    assert cracktip.Q(bar["yield_strength"]).m_as("MPa") == pytest.approx(370 / 1.05**2, rel=1e-3)
    with pytest.raises(cracktip.InputError, match="left as it is"):
        result.save("material", table)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"file": None}, "file"),
        ({"diameter": None}, "area"),
        ({"area": "5 mm²"}, "diameter"),
        ({"diameter": None, "width": "5 mm"}, "thickness"),
        ({"diameter": "0 mm"}, "diameter"),
        ({"final_diameter": "11 mm"}, "final_diameter"),
        ({"final_length": "49 mm"}, "final_length"),
    ],
)
def test_refusals_name_their_key(changes, key):
    with pytest.raises(cracktip.InputError) as refusal:
        cracktip.tensile(**EXAMPLE | changes)
    assert refusal.value.key == key


@pytest.mark.parametrize("system", ["si", "us"])
def test_printed_steps(system):
    keys = {"analysis": "tensile", **EXAMPLE, "final_diameter": "6 mm", "final_length": "65 mm"}
    assert check_printed_steps(keys, system) == 5


@pytest.mark.parametrize(
    "header",
    [
        "Force (N),Tensile strain (Extension) (mm/mm)",
        "Force (N),Tensile strain (Displacement) (mm/mm)",
        "Force,Tensile strain (Extension)\n(N),(mm/mm)",
    ],
)
def test_a_strain_from_travel_gives_no_modulus(tmp_path, header):
    result = numbers("tensile", **write(tmp_path / "r.csv", header, *ramberg_osgood()[:2]))
    assert (result["E"], result["verdict"]) == (None, "caution")


@pytest.mark.parametrize(
    "header",
    ["True stress (MPa),Strain (mm/mm)", "Force (N),True strain (mm/mm)", "Load command (N),Strain (mm/mm)"],
)
def test_a_doubtful_channel_is_a_caution(tmp_path, header):
    result = cracktip.tensile(**write(tmp_path / "r.csv", header, *ramberg_osgood()[:2]))
    assert result.verdict == "caution" and "name suggests" in " ".join(result.warnings)


@pytest.mark.parametrize("sizes", [{"diameter": "8 mm"}, {"area": "60 mm²"}])
def test_a_section_that_contradicts_the_file_is_a_caution(tmp_path, sizes):
    (tmp_path / "t.csv").write_text("Diameter (mm),10\n" + (EXAMPLES / "tensile.csv").read_text("utf-8"), "utf-8")
    assert cracktip.tensile(file=tmp_path / "t.csv").verdict == "pass"
    assert cracktip.tensile(file=tmp_path / "t.csv", **sizes).verdict == "caution"
