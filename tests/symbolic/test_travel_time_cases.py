"""Every derived case equals the numeric model, which other tests hold equal to brute force."""

from itertools import product

import pytest
import sympy as sp

import asrs_repro as ar
from asrs_repro.models.approximations import bozer_white_times, lerher_times
from asrs_repro.symbolic import bozer_white, printed
from asrs_repro.symbolic import lerher as model
from asrs_repro.symbolic.piecewise import mean
from asrs_repro.symbolic.travel_time import T, sum_of_two_uniform

b = bozer_white.b


def test_bozer_white_formulas_come_out_of_the_integration():
    derived = bozer_white.expectations()
    assert sp.expand(derived["single"] - T * (1 + b**2 / 3)) == 0
    assert sp.expand(derived["dual"] - T * (sp.Rational(4, 3) + b**2 / 2 - b**3 / 30)) == 0
    numeric = bozer_white_times(ar.Rack(60, 12), ar.Crane(ar.Drive(3), ar.Drive(0.8)))
    assert float(derived["between"].subs({T: 20, b: 0.75})) == pytest.approx(numeric.between)


def test_the_best_shape_is_found_and_not_assumed():
    assert bozer_white.best_shape(bozer_white.expectations()["dual"]) == 1
    # At fixed area this is b^(-1/2) + 3 b^(3/2), whose slope vanishes at b = 1/3.
    assert bozer_white.best_shape(T * (1 + 3 * b**2)) == sp.Rational(1, 3)


def examples():
    """Racks and unit-speed cranes whose characteristic times fall in every order."""
    for r_x, r_y, more_x, more_y in product((0.5, 2.1), (0.7, 1.9), (0.4, 9), (0.3, 6, 17, 40)):
        rack = ar.Rack(r_x + more_x, r_y + more_y)
        crane = ar.Crane(ar.Drive(1, 1 / r_x), ar.Drive(1, 1 / r_y), ar.Drive(1))
        times = {model.r_x: r_x, model.r_y: r_y, model.c_x: rack.length, model.c_y: rack.height}
        yield rack, crane, times | {model.T_x: rack.length + r_x, model.A: 4.0}


def across(rack, crane):
    return 2 * lerher_times(rack, crane, 2, 4.0).between - lerher_times(rack, crane).between


@pytest.mark.parametrize(
    ("derive", "numeric", "count"),
    [
        (model.single_command, lambda *system: ar.cycle_times(*system).single, 6),
        (model.between_in_aisle, lambda *system: ar.cycle_times(*system).between, 6),
        (model.between_aisles, across, 4),
    ],
)
def test_every_case_equals_the_numeric_model(derive, numeric, count):
    cases, seen = derive(), set()
    for rack, crane, values in examples():
        order = model.case_for(cases, values)
        seen.add(order)
        assert float(cases[order].subs(values)) == pytest.approx(numeric(rack, crane))
    assert len(seen) == len(cases) == count


def test_formulas_are_compared_exactly():
    assert printed.equal(printed.parse("(T + b)^2/T", (T, b)), T + 2 * b + b**2 / T)
    assert not printed.equal(printed.parse("T/3", (T,)), T * sp.Rational(333333, 1000000))


def test_a_mean_counts_the_wait_before_a_time_can_end():
    # Two uniform trips of up to 3 s take 3 s on average, and the transfer 5 s more.
    assert mean(sum_of_two_uniform(sp.Integer(3)).delayed(5)) == 8
