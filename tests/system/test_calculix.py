import numpy as np
import pytest
from calculix import solve_bricks

import cracktip


@pytest.mark.needs("ccx")
def test_a_cantilever_solved_by_calculix_matches_beam_theory(tmp_path):
    cells = list(np.ndindex(40, 4, 2))
    result = solve_bricks(tmp_path, "beam", cells, 5.0, lambda x, y, z: x == 0, lambda x, y, z: x == 200, 500)
    field = cracktip.field(file=result, stress_unit="MPa", yield_strength="300 MPa")
    # 6PL/(bh²). With ν = 0 the clamp adds no peak of its own, apart from holding back the warping from shear.
    assert [field.max_s1.m, -field.min_s3.m] == pytest.approx([6 * 500 * 200 / (10 * 20**2)] * 2, rel=0.02)
    assert field.factor == pytest.approx(2, rel=0.02)
