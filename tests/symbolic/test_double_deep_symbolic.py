import pytest
import sympy as sp

from asrs_repro.models.double_deep import lanes
from asrs_repro.symbolic import double_deep


@pytest.mark.parametrize("fill_grade", [0.5, 0.6, 0.85, 0.99])
def test_the_numeric_model_equals_the_derivation(fill_grade):
    at = {double_deep.alpha: sp.Float(fill_grade)}
    blocked = double_deep.blocking_probability().subs(at)
    half = double_deep.lane_shares()[double_deep.half].subs(at)
    assert lanes.blocking_probability(fill_grade) == pytest.approx(float(blocked))
    assert lanes.open_share(fill_grade) == pytest.approx(float(half))
