from itertools import accumulate, permutations, product

import numpy as np
import pytest

import asrs_repro as ar
from asrs_repro.models.stream import Stream
from asrs_repro.models.tours import best_tours

CRANE = ar.Crane(ar.Drive(3, 0.5), ar.Drive(0.8, 0.8))
IN_SECONDS = ar.Crane(ar.Drive(1), ar.Drive(1))


def by_brute_force(x, y, storages):
    orders = np.array(
        [
            order
            for order in permutations(range(len(x)))
            if min(accumulate(1 if stop < storages else -1 for stop in order)) >= 0
        ]
    )
    ends = ((0, 0), (1, 1), (0, 0))
    moves = (np.diff(np.pad(axis[orders], ends), axis=1) for axis in (x, y))
    return CRANE.time(*moves).sum(axis=1).min(axis=0)


@pytest.mark.parametrize(
    ("loads", "b", "random", "best"),
    [(2, 1, 2.7333, 2.315), (2, 0.5, 2.1958, 1.820), (3, 1, 3.6667, 2.635)],
)
def test_reference_tours(loads, b, random, best):
    exact = ar.tour_time(ar.Rack(1, b), IN_SECONDS, loads, "random")
    assert (exact.mean, exact.standard_error) == (pytest.approx(random, abs=5e-5), 0)
    found = ar.tour_time(ar.Rack(1, b), IN_SECONDS, loads)
    assert abs(found.errors_from(best)) < 4 and found.standard_error < 0.002


@pytest.mark.parametrize(("stops", "storages"), [(2, 1), (4, 2), (6, 3), (8, 4), (1, 1), (5, 5)])
def test_the_best_tour_is_the_quickest_of_all_allowed_orders(stops, storages):
    x, y = Stream(stops).uniform(-5, 20, (2, stops, 3 if stops == 8 else 60))
    assert best_tours(CRANE, x, y, storages) == pytest.approx(by_brute_force(x, y, storages))


def test_a_small_grid_equals_the_mean_over_all_its_tours():
    grid = ar.Rack.from_grid([2, 9, 30], [-1, 6])
    cells = np.array(list(product(product(grid.x, grid.y), repeat=4)))
    x, y = cells.T
    assert abs(ar.tour_time(grid, CRANE).errors_from(by_brute_force(x, y, 2).mean())) < 4
    moves = (np.diff(np.pad(axis, ((1, 1), (0, 0))), axis=0) for axis in (x, y))
    as_drawn = CRANE.time(*moves).sum(axis=0).mean()
    assert ar.tour_time(grid, CRANE, order="random").mean == pytest.approx(as_drawn)


def test_one_load_is_the_dual_cycle_and_the_seed_fixes_the_rest():
    rack = ar.Rack(60, 12)
    assert ar.tour_time(rack, CRANE, 1).mean == ar.cycle_times(rack, CRANE).dual
    first, again, other = (ar.tour_time(rack, CRANE, cycles=50, seed=seed) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    "bad", [{"loads": 0}, {"loads": 5}, {"order": "Best"}, {"cycles": 1}, {"seed": -1}, {"rack": 3}]
)
def test_a_bad_argument_is_named(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        ar.tour_time(**{"rack": ar.Rack(60, 12), "crane": CRANE} | bad)
