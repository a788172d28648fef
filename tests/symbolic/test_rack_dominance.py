from dataclasses import replace

import pytest
import sympy as sp

from asrs_repro.models.continuous_cycles import continuous_cycle_time
from asrs_repro.models.discrete_cycles import column_mean
from asrs_repro.models.rack_systems import RackSystem
from asrs_repro.symbolic import rack_dominance as proofs


@pytest.mark.parametrize(("x", "reached"), [(0.3, 0), (2.6, 5), (9.0, 7)])
def test_the_closed_form_sum_equals_the_terms_and_the_model(x, reached):
    terms = sum(max(x, j * 0.5) for j in range(1, 8))
    values = {proofs.x: x, proofs.m: reached, proofs.V: 7, proofs.level: 0.5}
    assert float(proofs.column_sum().subs(values)) == pytest.approx(terms)
    assert 7 * column_mean(x, 7, 0.5) == pytest.approx(terms)


def test_eq_34_is_the_limit_of_eq_2_and_equals_the_model():
    limit = proofs.flow_rack_limit()
    assert sp.simplify(limit - proofs.printed_flow_rack_limit()) == 0
    values = {
        proofs.T: 20,
        proofs.b: 0.6,
        proofs.rho: 0.8,
        proofs.M: 9,
        proofs.aisle: 3,
        proofs.N: 1,
    }
    model = continuous_cycle_time(RackSystem("flow-rack", 2, 1, 3), 10, 12, 9)
    assert float(limit.subs(values)) == pytest.approx(model)


def test_the_flow_rack_cycle_rises_with_its_means_and_depth():
    assert proofs.flow_rack_grows()


@pytest.mark.parametrize("name", proofs.dominance_steps())
def test_each_step_is_proved_and_its_converse_is_not(name):
    for step in proofs.dominance_steps()[name]:
        assert step.is_proved()
        assert not replace(step, larger=step.smaller, smaller=step.larger).is_proved()


def test_eq_32_is_not_strict():
    (step,) = proofs.dominance_steps()["eq32"]
    assert not replace(step, strict=True).is_proved()
