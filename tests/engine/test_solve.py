import numpy as np
import pytest
from pytest import approx
from support import PLATE, STEEL, example

import cracktip
from cracktip import NoAnswerError, Q

OPEN = PLATE | {"a": None, "solve": "a"}


def test_a_wide_plate_gives_the_closed_form_for_every_row():
    stress = np.linspace(20, 300, 2500).reshape(50, 50)
    result = cracktip.crack(geometry="center-crack", stress=Q(stress, "MPa"), K_Ic="60 MPa√m", solve="a")
    assert result.a.m_as("m") == approx((60 / stress) ** 2 / np.pi, rel=1e-11)
    assert (result.factor >= 1).all()


def test_the_tightest_requirement_is_named():
    result = cracktip.crack(**OPEN, **STEEL, min_factor_fracture=2, min_factor_collapse=6)
    assert result.a.m_as("mm") == approx(50 * (1 - 6 * 100 / 900))
    assert result.governing_requirement == "factor_collapse"


@pytest.mark.parametrize(
    ("keys", "reason", "words"),
    [
        (OPEN | STEEL | {"yield_strength": "150 MPa", "min_factor": 2}, "none-passes", "1.5, where collapse"),
        (OPEN | STEEL | {"min_factor_yield": 2}, "any-passes", "Any value of a"),
        (OPEN | {"K_Ic": "200 MPa√m"}, "out-of-range", "2a/W ≤ 0.9"),
        (
            example("surface-crack", a=None, solve="a", stress="5 MPa", moment=None, yield_strength=None),
            "out-of-range",
            "range",
        ),
    ],
)
def test_three_kinds_of_no_answer(keys, reason, words):
    with pytest.raises(NoAnswerError, match=words) as caught:
        cracktip.crack(**keys)
    assert caught.value.reason == reason


def test_a_range_that_the_unknown_cannot_mend_is_only_a_caution():
    assert cracktip.crack(**example("compact", a="5 mm", force=None), solve="force").verdict == "caution"


def test_an_answer_below_zero_is_found():
    result = cracktip.crack(**example("edge-crack", moment=None, K_Ic="10 MPa√m"), solve="moment")
    assert result.moment.m < 0 and result.factor_fracture == approx(1)


def test_each_row_has_its_own_status():
    force = Q([50, 500, np.nan], "kN")
    result = cracktip.crack(**OPEN | {"force": force}, **STEEL, min_factor=1.5)
    assert result.verdict.tolist() == ["pass", "error", "error"]
    assert np.isnan(result.a.m[1:]).all() and np.isnan(result.factor[1:]).all()
    assert "No value of a" in result.errors[1] and "finite" in result.errors[2]


def test_an_impossible_input_is_named_before_any_search():
    with pytest.raises(cracktip.InputError, match="thickness = -5 mm"):
        cracktip.crack(**OPEN | {"thickness": "-5 mm"}, **STEEL)


def test_materials_come_best_first_and_only_if_fully_checked():
    result = cracktip.crack(**PLATE | {"force": "2 kN"}, solve="material")
    factors = [cracktip.crack(**PLATE | {"force": "2 kN"}, material=name).factor for name in result.materials]
    assert factors == sorted(factors, reverse=True) and factors[-1] >= 1
    assert "PET" not in result.materials and result.material == result.materials[0]


def test_materials_of_a_family():
    # Dowling, problem 8.13(c): every aluminium of his table but 2014-T651.
    strap = {"geometry": "edge-crack", "width": "40 mm", "thickness": "4 mm", "a": "8 mm", "force": "7.5 kN"}
    found = cracktip.crack(**strap, solve="material", family="Aluminum", min_factor_fracture=2.8, min_factor_collapse=2)
    assert set(found.materials) == {"2024-T351", "2219-T851", "7075-T651", "7475-T7351", "7178, 490 MPa yield"}
    with pytest.raises(NoAnswerError, match="nearest is 7475"):
        cracktip.crack(**strap, solve="material", family="aluminium", min_factor_fracture=9)


def test_an_eccentricity_has_a_limit_on_each_side():
    result = cracktip.crack(**example("edge-crack", moment=None), solve="eccentricity")
    assert result.eccentricity.m > 0 and "only between eccentricity = -" in " ".join(result.warnings)
