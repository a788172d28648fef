import re
from dataclasses import replace

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from sympy.parsing.sympy_parser import parse_expr

from asrs_repro.models import multi_cycle as model
from asrs_repro.models.multi_cycle_simulation import simulate_aisle_changes, simulate_tours
from asrs_repro.search.optimal_shape import optimal_shape
from asrs_repro.symbolic import multi_cycle_latex as latex
from asrs_repro.symbolic import multi_cycle_optimum as closed_form
from asrs_repro.symbolic.multi_cycle import (
    aisle_change_cases,
    boundaries,
    one_way_cases,
    t_h,
    t_max,
    t_min,
    t_p,
    t_v,
)

sides = st.integers(1, 40).map(lambda tenths: sp.Rational(tenths, 10))


def covering(cases, point, ratio):
    return [
        case
        for case in cases
        if case.ratios[0] < ratio <= case.ratios[1]
        and case.low.xreplace(point) < point[t_v] <= case.high.xreplace(point)
    ]


def test_the_paper_has_four_and_eighteen_cases():
    assert (len(one_way_cases()), len(aisle_change_cases())) == (4, 18)


@given(sides, sides, sides)
def test_one_case_covers_each_shape_and_equals_the_numeric_model(cross, length, height):
    shape = [float(side) for side in (cross, length, height)]
    point = {t_p: cross, t_h: length, t_v: height}
    (case,) = covering(aisle_change_cases(), point, cross / length)
    assert float(case.formula.xreplace(point)) == pytest.approx(model.between_aisles(*shape), 1e-12)
    point = {t_min: min(cross, length), t_max: max(cross, length), t_v: height}
    (case,) = covering(one_way_cases(), point, point[t_min] / point[t_max])
    one_way = float(case.formula.xreplace(point))
    assert 2 * one_way == pytest.approx(model.single_cycle(*shape), 1e-12)


@pytest.mark.parametrize("index", range(18))
def test_each_aisle_change_case_agrees_with_simulation_inside_its_domain(index):
    case = aisle_change_cases()[index]
    point = dict(zip((t_p, t_h, t_v), map(sp.Rational, case.inside), strict=True))
    assert covering(aisle_change_cases(), point, point[t_p] / point[t_h]) == [case]
    simulated = simulate_aisle_changes(case.inside, samples=50_000, seed=index)
    assert abs(simulated.errors_from(float(case.formula.xreplace(point)))) < 4


@pytest.mark.parametrize("index", range(4))
def test_each_single_cycle_case_agrees_with_simulation(index):
    case = one_way_cases()[index]
    point = dict(zip((t_min, t_max, t_v), case.inside, strict=True))
    simulated = simulate_tours(case.inside, 1, True, samples=50_000, seed=index)
    assert abs(simulated.errors_from(2 * float(case.formula.subs(point)))) < 4


def test_no_boundary_has_a_jump_unless_a_case_is_wrong():
    cases = aisle_change_cases()
    # Five heights in each of three orders; four faces at tp = th and five at tp = 2 th.
    assert [face.jump for face in boundaries(cases)] == [0] * (3 * 5 + 4 + 5)
    spoilt = (replace(cases[0], formula=cases[0].formula + t_v), *cases[1:])
    assert {face.cases for face in boundaries(spoilt) if face.jump != 0} == {(1, 2), (1, 7)}


def read_back(formula):
    text = formula.partition("=")[2].replace(r"\Big[", "(").replace(r"\Big]", ")")
    text = re.sub(r"\\\\|&|\\qquad \{\}|\\left|\\right|\n", " ", text)
    for name, letter in {r"\min": "a", r"\max": "b", "p": "p", "h": "h", "v": "v"}.items():
        text = text.replace(f"t_{{{name}}}", letter)
    text = re.sub(r"\^\{(\d)\}", r"**\1", text)
    text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", text)
    names = {"a": t_min, "b": t_max, "p": t_p, "h": t_h, "v": t_v}
    return parse_expr(re.sub(r"(?<=[\w)])\s+(?=[\w(])", "*", text.strip()), names)


def test_the_latex_reads_back_as_the_formulas():
    for case in one_way_cases():
        assert sp.expand(read_back(latex.single_cycle_formula(case)) - 2 * case.formula) == 0
    for case in aisle_change_cases():
        assert sp.expand(read_back(latex.aisle_change_formula(case)) - case.formula) == 0
    assert latex.document().count(r"\textbf{Case") == 4 + 18


def test_the_closed_form_is_the_optimum_for_one_operation():
    single, best = closed_form.single_cycle_optimum(), optimal_shape(1)
    r = float(single.ratio)
    assert best.shape == pytest.approx((r ** (-1 / 3), r ** (-1 / 3), r ** (2 / 3)), rel=1e-9)
    assert best.cycle_time == pytest.approx(float(single.time.subs(closed_form.r, r)), rel=1e-12)


def test_the_same_aisle_optimum_approaches_its_asymptote():
    cross, side, time = (
        float(value.subs(closed_form.k, 10**9)) for value in closed_form.same_aisle_asymptote()
    )
    best = optimal_shape(10**9)
    assert (*best.shape, best.cycle_time) == pytest.approx((cross, side, side, time), rel=1e-7)
