from itertools import product

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

import asrs_repro as ar
from asrs_repro.symbolic.lerher import H, L, v_x, v_y

CRANE = ar.Crane(ar.Drive(3, 0.5), ar.Drive(0.8, 0.8))
CYCLES = ("single", "between", "dual")
sizes = st.floats(0.05, 200)
drives = st.builds(ar.Drive, st.floats(0.1, 8), st.none() | st.floats(0.05, 5))


def as_function(formulas):
    namespace = {"print": lambda _: None}
    exec(formulas.python(), namespace)
    return namespace["cycle_times"]


def assert_exact(rack, crane):
    formulas, exact = ar.cycle_formulas(rack, crane), ar.cycle_times(rack, crane)
    expected = pytest.approx({name: getattr(exact, name) for name in CYCLES}, rel=1e-9)
    ours = {name: float(getattr(formulas, name).xreplace(formulas.values)) for name in CYCLES}
    assert ours == expected and as_function(formulas)() == expected
    assert all(formulas.conditions.xreplace(formulas.values))
    shown = sp.Tuple(formulas.dual, formulas.in_times["dual"], formulas.conditions)
    assert shown.free_symbols <= formulas.meanings.keys()
    return formulas


@settings(max_examples=10, deadline=None, derandomize=True, database=None)
@given(st.builds(ar.Rack, sizes, sizes), st.builds(ar.Crane, drives, drives))
def test_any_rack_and_crane_equal_the_numeric_model(rack, crane):
    assert_exact(rack, crane)


def test_every_case_and_its_ties():
    # A span and a ramp time at 1 m/s, of each kind of drive. Many of their knots are 1 s or 4 s.
    axes = [(4, 0), (1, 0), (0.125, 2), (1, 4), (2, 2), (3, 1), (7, 2), (0.75, 0.25), (12, 0.5)]
    cases = set()
    for along, up in product(axes, repeat=2):
        crane = ar.Crane(*(ar.Drive(1, 1 / ramp if ramp else None) for _, ramp in (along, up)))
        cases.add(assert_exact(ar.Rack(along[0], up[0]), crane).conditions)
    # Two drives of one knot each interleave in 2 ways, one and two knots in 3, two and two in 6.
    assert len(cases) == 4 * 2 + 4 * 3 + 6


def test_constant_speed_gives_bozer_and_white():
    formulas = ar.cycle_formulas(ar.Rack(60, 12), CRANE.at_constant_speed())
    longer = L / v_x
    b = H / v_y / longer
    assert sp.expand(formulas.dual - longer * (sp.Rational(4, 3) + b**2 / 2 - b**3 / 30)) == 0
    assert formulas.dual.subs(formulas.values) == sp.Rational(3073, 96)


def test_a_formula_holds_exactly_where_its_conditions_do():
    function = as_function(ar.cycle_formulas(ar.Rack(60, 12), CRANE))
    # The travel's longest move must outlast the hoist's 16 s: L / 3 + 6 >= 16.
    for length in (30, 200):
        exact = ar.cycle_times(ar.Rack(length, 12), CRANE).dual
        assert function(L=length)["dual"] == pytest.approx(exact)
    with pytest.raises(ValueError, match="these formulas need"):
        function(L=29.9)


def test_the_latex_defines_every_symbol():
    formulas = ar.cycle_formulas(ar.Rack(10, 12), CRANE)
    latex = formulas.latex()
    assert all(rf"\item ${sp.latex(symbol)}" in latex for symbol in formulas.meanings)
    assert all(sp.latex(condition) in latex for condition in formulas.conditions)
    assert latex.count(r"\begin{align*}") == 3


def test_a_grid_is_refused():
    with pytest.raises(ValueError, match="rack must be a continuous face"):
        ar.cycle_formulas(ar.Rack.from_grid([1], [1]), CRANE)
