import importlib
import math
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize

import asrs_repro as ar
from asrs_repro.models.multi_cycle import multi_cycle, unit_volume_cycle
from asrs_repro.search.near_optimal_shapes import near_optimal_ranges
from asrs_repro.search.optimal_shape import MAX_OPERATIONS, limiting_shape
from asrs_repro.search.shape_in_bins import best_layouts

GRID = np.meshgrid(np.geomspace(0.1, 10, 400), np.geomspace(0.1, 10, 400))


@pytest.mark.parametrize(("k", "same_aisle"), list(product([1, 2, 7, 50], [True, False])))
def test_brute_force_finds_the_same_optimum_and_nothing_below_the_bound(k, same_aisle):
    best, times = ar.optimal_shape(k, same_aisle), unit_volume_cycle(*GRID, k, same_aisle)
    assert times.min() >= best.lower_bound
    polished = minimize(
        lambda sides: unit_volume_cycle(*sides, k, same_aisle),
        [axis.flat[times.argmin()] for axis in GRID],
        method="Nelder-Mead",
        options={"xatol": 1e-9, "fatol": 1e-13},
    )
    assert best.shape[:2] == pytest.approx(tuple(polished.x), rel=5e-7)


@given(st.integers(1, 1000) | st.integers(1, MAX_OPERATIONS), st.booleans())
def test_every_optimum_has_unit_volume_and_meets_its_bound(k, same_aisle):
    best = ar.optimal_shape(k, same_aisle)
    assert math.prod(best.shape) == pytest.approx(1, rel=1e-12)
    assert best.cycle_time == pytest.approx(multi_cycle(*best.shape, k, same_aisle), rel=1e-12)
    assert best.lower_bound == pytest.approx(best.cycle_time, rel=1e-12)


def test_different_aisles_approach_the_limiting_shape():
    assert ar.optimal_shape(10**8, False).shape == pytest.approx(limiting_shape().shape, rel=1e-6)


@pytest.mark.parametrize("operations", [0, -3, 2.5, math.nan, math.inf, True, "4", None, 10**16])
def test_bad_operations_are_named(operations):
    with pytest.raises(ValueError, match="operations"):
        ar.optimal_shape(operations)


@pytest.mark.parametrize("narrow", [np.int8, np.uint8, np.float16])
def test_a_narrow_numpy_type_does_not_overflow(narrow):
    assert ar.optimal_shape(narrow(100)) == ar.optimal_shape(100)


def test_a_bound_above_the_time_is_refused_and_not_cut_down(monkeypatch):
    module = importlib.import_module("asrs_repro.search.optimal_shape")
    shares = module._shares
    monkeypatch.setattr(module, "_shares", lambda *arguments: 2 * shares(*arguments))
    with pytest.raises(ArithmeticError):
        ar.optimal_shape(4)


def test_same_aisle_must_be_a_truth_value():
    with pytest.raises(ValueError, match="same_aisle"):
        ar.optimal_shape(2, same_aisle="no")


@pytest.mark.parametrize("same_aisle", [True, False])
def test_near_optimal_ranges_match_a_grid(same_aisle):
    best = ar.optimal_shape(4, same_aisle)
    near = unit_volume_cycle(*GRID, 4, same_aisle) <= 1.05 * best.cycle_time
    cross, length = (axis[near] for axis in GRID)
    on_grid = [(side.min(), side.max()) for side in (cross, length, 1 / (cross * length))]
    grid_step = 100 ** (1 / 399) - 1
    np.testing.assert_allclose(near_optimal_ranges(4, same_aisle, 0.05), on_grid, 1.5 * grid_step)


@given(st.integers(1, 60), st.tuples(*[st.floats(0.05, 20)] * 3), st.integers(1, 8), st.booleans())
def test_the_layout_in_whole_bins_is_the_best_of_all(capacity, steps, k, same_aisle):
    ideal, whole = best_layouts(capacity, steps, k, same_aisle)
    counts = np.indices((30, 30, 30)).reshape(3, -1) + 1
    counts = counts[:, 2 * counts.prod(axis=0) >= capacity]
    times = multi_cycle(*(counts * np.array(steps)[:, None]), k, same_aisle)
    assert whole.cycle_time == pytest.approx(times.min(), rel=1e-11)
    assert whole.bins >= capacity
    assert ideal.bins == pytest.approx(capacity)
    assert ideal.cycle_time <= whole.cycle_time
