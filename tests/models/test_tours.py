from itertools import accumulate, permutations, product

import numpy as np
import pytest

import asrs_repro as ar
from asrs_repro.models.stream import Stream
from asrs_repro.models.tours import best_tours

CRANE = ar.Crane(ar.Drive(3, 0.5), ar.Drive(0.8, 0.8), ar.Drive(0.6, 0.4))
IN_SECONDS = ar.Crane(ar.Drive(1), ar.Drive(1))


def walked(x, y, aisle):
    """Seconds from the corner through the stops on axis -2 and back, one leg after another."""
    ends = [(0, 0)] * (x.ndim - 2) + [(1, 1), (0, 0)]
    x, y, aisle = (np.moveaxis(np.pad(each, ends), -2, 0) for each in (x, y, aisle))
    changes = aisle[1:] != aisle[:-1]
    # A crane that changes aisle makes a stop at the foot of the old one, and starts from the new.
    from_x, from_y = (np.where(changes, 0, axis[:-1]) for axis in (x, y))
    out = CRANE.time(x[:-1] - from_x, y[:-1] - from_y)
    across = CRANE.transfer.time(4.1 * np.diff(aisle, axis=0))
    return (out + across + CRANE.time(x[1:] - from_x, y[1:] - from_y)).sum(axis=0)


def by_brute_force(x, y, storages, aisle):
    orders = np.array(
        [
            order
            for order in permutations(range(len(x)))
            if min(accumulate(1 if stop < storages else -1 for stop in order)) >= 0
        ]
    )
    return walked(x[orders], y[orders], aisle[orders]).min(axis=0)


@pytest.mark.parametrize(
    ("loads", "b", "random", "best"),
    [(2, 1, 2.7333, 2.315), (2, 0.5, 2.1958, 1.820), (3, 1, 3.6667, 2.635)],
)
def test_reference_tours(loads, b, random, best):
    exact = ar.tour_time(ar.Rack(1, b), IN_SECONDS, loads, "random")
    assert (exact.mean, exact.standard_error) == (pytest.approx(random, abs=5e-5), 0)
    found = ar.tour_time(ar.Rack(1, b), IN_SECONDS, loads)
    assert abs(found.errors_from(best)) < 4 and found.standard_error < 0.002


def test_reference_tours_over_four_aisles():
    store = {"rack": ar.Rack(60, 18), "crane": CRANE, "aisles": 4, "aisle_pitch": 4.1}
    assert ar.tour_time(**store, order="random").mean == pytest.approx(178.5125, abs=5e-5)
    best = ar.tour_time(**store)
    assert abs(best.errors_from(154.81)) < 4 and best.standard_error < 0.11
    assert ar.tour_time(**store, loads=1).mean == ar.cycle_times(**store).dual


@pytest.mark.parametrize("aisles", [1, 4])
@pytest.mark.parametrize(("stops", "storages"), [(2, 1), (4, 2), (6, 3), (8, 4), (1, 1), (5, 5)])
def test_the_best_tour_is_the_quickest_of_all_allowed_orders(stops, storages, aisles):
    random = Stream(stops)
    x, y = random.uniform(-5, 20, (2, stops, 3 if stops == 8 else 60))
    aisle = random.integers(aisles, size=x.shape)
    found = best_tours(CRANE, x, y, storages, aisle, CRANE.transfer.time(4.1 * np.arange(aisles)))
    assert found == pytest.approx(by_brute_force(x, y, storages, aisle))


@pytest.mark.parametrize(("aisles", "same_aisle"), [(1, False), (3, False), (3, True)])
def test_a_small_grid_equals_the_mean_over_all_its_tours(aisles, same_aisle):
    grid = ar.Rack.from_grid([2, 30], [-1, 6])
    tours = np.array(list(product(product(grid.x, grid.y, range(aisles)), repeat=4)))
    x, y, aisle = (tours[np.ptp(tours[..., 2], axis=1) == 0] if same_aisle else tours).T
    store = {"aisles": aisles, "aisle_pitch": 4.1, "same_aisle": same_aisle}
    best, as_drawn = (ar.tour_time(grid, CRANE, 2, order, **store) for order in ("best", "random"))
    assert abs(best.errors_from(by_brute_force(x, y, 2, aisle).mean())) < 4
    assert as_drawn.mean == pytest.approx(walked(x, y, aisle).mean())


def test_one_load_is_the_dual_cycle_and_the_seed_fixes_the_rest():
    rack = ar.Rack(60, 12)
    assert ar.tour_time(rack, CRANE, 1).mean == ar.cycle_times(rack, CRANE).dual
    first, again, other = (ar.tour_time(rack, CRANE, cycles=50, seed=seed) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    "bad",
    [
        *({"loads": 0}, {"loads": 5}, {"order": "Best"}, {"cycles": 1}, {"seed": -1}, {"rack": 3}),
        *({"aisles": 0}, {"aisle_pitch": None, "aisles": 2}, {"same_aisle": "no"}),
    ],
)
def test_a_bad_argument_is_named(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        ar.tour_time(**{"rack": ar.Rack(60, 12), "crane": CRANE} | bad)
