from itertools import accumulate, pairwise, permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from asrs_repro.models.multi_cycle import (
    between_aisles,
    between_in_aisle,
    multi_cycle,
    single_cycle,
)
from asrs_repro.models.multi_cycle_simulation import (
    simulate_aisle_changes,
    simulate_best_tours,
    simulate_tours,
)
from asrs_repro.models.stream import Stream

sides = st.floats(0.01, 100)
shapes = st.tuples(sides, sides, sides)


def test_a_store_of_no_width_is_bozer_and_whites_rack():
    assert single_cycle(1e-12, 2, 1) == pytest.approx(2 * (1 + 0.5**2 / 3))
    assert between_in_aisle(1, 1) == pytest.approx(7 / 15)


def test_aisles_of_no_length_make_the_front_a_rack_face():
    assert between_aisles(2, 1e-12, 1) == pytest.approx(between_in_aisle(2, 1), rel=1e-10)


def test_one_dominant_dimension_gives_its_own_mean():
    assert between_aisles(1e-9, 1e-9, 3) == pytest.approx(1)
    assert between_aisles(1e-9, 3, 1e-9) == pytest.approx(3)
    assert single_cycle(1e-9, 1e-9, 3) == pytest.approx(3)


@pytest.mark.parametrize("same_aisle", [True, False])
@pytest.mark.parametrize("shape", [(1.2, 0.5, 1.8), (0.3, 2.0, 1.0), (0.2, 0.3, 4.0)])
def test_whole_cycles_agree_with_simulation(shape, same_aisle):
    simulated = simulate_tours(shape, 5, same_aisle, samples=100_000, seed=1)
    assert abs(simulated.errors_from(multi_cycle(*shape, 5, same_aisle))) < 4
    assert abs(simulated.errors_from(multi_cycle(*shape, 5, not same_aisle))) > 4


@pytest.mark.parametrize("same_aisle", [True, False])
def test_the_best_tour_is_the_quickest_of_all_orders_with_a_free_fork(same_aisle):
    shape, random = np.array([1.2, 0.5, 1.8]), Stream(3)
    stops = [shape[:, None] * random.random((3, 50)) for _ in range(4)]
    aisle, along, up = np.transpose(stops, (1, 0, 2))
    aisle = aisle[[0, 0, 0, 0]] if same_aisle else aisle

    def time(order):
        total = sum(np.maximum(aisle[i] + along[i], up[i]) for i in (order[0], order[-1]))
        for i, j in pairwise(order):
            by_the_front = along[i] + abs(aisle[i] - aisle[j]) + along[j]
            floor = abs(along[i] - along[j]) if same_aisle else by_the_front
            total += np.maximum(floor, abs(up[i] - up[j]))
        return total

    allowed = [
        order
        for order in permutations(range(4))
        if min(accumulate(1 if stop < 2 else -1 for stop in order)) >= 0
    ]
    expected = np.min([time(order) for order in allowed], axis=0).mean()
    assert simulate_best_tours(shape, 2, same_aisle, 50, seed=3).mean == pytest.approx(expected)


@given(shapes, shapes, st.integers(1, 50), st.booleans())
def test_the_time_is_convex_and_proportional_as_the_lower_bound_needs(one, other, k, same_aisle):
    def time(shape):
        return multi_cycle(*shape, k, same_aisle)

    assert time(np.add(one, other)) <= (time(one) + time(other)) * (1 + 1e-12)
    assert time(3 * np.array(one)) == pytest.approx(3 * time(one), rel=1e-12)


def test_simulation_refuses_bad_arguments():
    with pytest.raises(ValueError, match="samples"):
        simulate_aisle_changes((1, 1, 1), samples=1, seed=0)
    with pytest.raises(ValueError, match="loads"):
        simulate_best_tours((1, 1, 1), 5, True, samples=10, seed=0)
    with pytest.raises(ValueError, match="shape"):
        simulate_tours((1, 0, 1), 2, True, samples=10, seed=0)
