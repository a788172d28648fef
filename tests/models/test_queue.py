import math
import re

import numpy as np
import pytest

import asrs_repro as ar
from asrs_repro.models.queue import Aisle

CRANE = ar.Crane(ar.Drive(3, 0.5), ar.Drive(0.8, 0.8))
FACE = ar.Rack(60, 12)
TIMES = ar.cycle_times(FACE, CRANE)
IN_PAIRS = ar.throughput(TIMES, 5) / 2  # the most of each kind in an hour


def queue(storages, retrievals, requests=20_000, **options):
    return ar.simulate_queue(FACE, CRANE, 5, storages, retrievals, requests=requests, **options)


@pytest.mark.parametrize(
    ("each", "options", "utilisation", "wait"),
    [
        (15, {}, 0.314, 8.98),
        (15, {"dwell": "input"}, 0.345, 8.70),
        (40, {}, 0.801, 63.0),
        (40, {"look_ahead": 5}, 0.794, 57.0),
        (30, {"output_point": (60, 0)}, 0.746, 70.9),
    ],
)
def test_reference_queues(each, options, utilisation, wait):
    found = queue(each, each, 60_000, **options)
    assert found.utilisation == pytest.approx(utilisation, abs=0.006)
    assert abs(found.wait - wait) < 3 * found.wait_error < 0.1 * wait
    assert found.wait == pytest.approx((found.storage_wait + found.retrieval_wait) / 2, rel=0.005)


def test_retrievals_alone_wait_as_pollaczek_and_khinchine_say():
    grid = ar.Rack.from_grid(range(1, 61), range(12))
    service = 2 * CRANE.time(*np.meshgrid(grid.x, grid.y)) + 10
    rate = 50 / 3600
    busy = rate * service.mean()
    found = ar.simulate_queue(grid, CRANE, 5, 0, 50, requests=50_000)
    assert abs(found.wait - rate * np.mean(service**2) / (2 * (1 - busy))) < 3 * found.wait_error
    assert found.utilisation == pytest.approx(busy, abs=0.01)
    assert (found.dual_share, found.retrieval_wait) == (0, found.wait)
    assert math.isnan(found.storage_wait)


def test_the_95_per_cent_wait_of_a_constant_service():
    # Erlang: with a service of 1, P(wait <= t) = (1 - busy) exp(busy t) for t below 1.
    found = ar.simulate_queue(ar.Rack.from_grid([0], [0]), CRANE, 0.5, 360, 0, requests=50_000)
    assert found.wait_95 == pytest.approx(math.log(0.95 / 0.9) / 0.1, abs=0.04)


@pytest.mark.parametrize(("rarer", "options"), [(1, {}), (0.5, {}), (1, {"output_point": (60, 0)})])
def test_near_its_limit_the_crane_moves_what_throughput_says(rarer, options):
    times = ar.cycle_times(FACE, CRANE, **options)
    limit = ar.throughput(times, 5, dual_share=rarer)
    flows = np.array([rarer, 1]) * limit / (1 + rarer)
    found = queue(*0.98 * flows, **options)
    assert 0.75 * rarer < found.dual_share < 1.05 * rarer and found.utilisation > 0.97
    moved = found.utilisation * ar.throughput(times, 5, found.dual_share)
    assert moved == pytest.approx(0.98 * limit, rel=0.02)
    with pytest.raises(ValueError, match=f"cannot meet storages_per_hour .* at most {limit:.4g},"):
        queue(*1.0001 * flows, **options)


def test_the_limit_knows_which_station_the_commoner_kind_uses():
    middle = {"input_point": (30, 6)}
    limit = ar.throughput(ar.cycle_times(FACE, CRANE, output_point=(30, 6), **middle), 5, 0)
    assert queue(0.9 * limit, 0, **middle).utilisation == pytest.approx(0.9, abs=0.02)
    with pytest.raises(ValueError, match="cannot meet"):
        queue(0, 0.9 * limit, **middle)


def test_looking_ahead_raises_the_limit_but_not_past_a_free_move_between_cells():
    limit = IN_PAIRS / Aisle(FACE, CRANE, 5, (0, 0), (0, 0), "stay", 5).load((IN_PAIRS, IN_PAIRS))
    assert 1.03 * IN_PAIRS < limit < 3600 / (TIMES.single + 20)
    assert queue(1.01 * IN_PAIRS, 1.01 * IN_PAIRS, look_ahead=5).wait < 3600


# From a separate program, which served 1.5 million requests at each rate that it tried.
@pytest.mark.parametrize(
    ("look_ahead", "mix", "limit"),
    [(10, (2, 1), 100.84), (100, (2, 1), 100.88), (10, (1, 1), 120.86), (10, (1, 2), 106.0)],
)
def test_a_demand_just_beyond_the_limit_of_its_mix_gets_no_wait(look_ahead, mix, limit):
    with pytest.raises(ValueError, match="cannot meet") as refusal:
        queue(*np.array(mix) / sum(mix) * limit, look_ahead=look_ahead)
    assert 0.99 * limit < float(re.search(r"at most ([\d.]+)", str(refusal.value))[1]) <= limit


def test_the_limit_belongs_to_the_mix_and_not_to_the_size_of_the_flows():
    aisle = Aisle(FACE, CRANE, 5, (0, 0), (60, 0), "stay", 3)
    assert aisle.load((1000, 4000)) == pytest.approx(1000 * aisle.load((1, 4)))


def test_a_flow_too_thin_to_appear_in_the_trial_saves_nothing():
    aisle = Aisle(FACE, CRANE, 5, (0, 0), (0, 0), "stay", 3)
    assert aisle.load((90, 1e-7)) == pytest.approx(90 * (TIMES.single + 10) / 3600)


def test_the_seed_fixes_the_result():
    assert queue(9, 9, 100, seed=1) == queue(9, 9, 100, seed=1) != queue(9, 9, 100, seed=2)


@pytest.mark.parametrize(
    "bad",
    [
        {"storages_per_hour": -1},
        {"storages_per_hour": 0, "retrievals_per_hour": 0},
        {"retrievals_per_hour": math.inf},
        {"handling_time": "5"},
        {"dwell": "output"},
        {"look_ahead": 0},
        {"input_point": 3},
        {"requests": 99},
        {"seed": 0.5},
        {"crane": None},
    ],
)
def test_a_bad_argument_is_named(bad):
    good = {"handling_time": 5, "storages_per_hour": 9, "retrievals_per_hour": 9}
    with pytest.raises(ValueError, match=next(iter(bad))):
        ar.simulate_queue(**{"rack": FACE, "crane": CRANE} | good | bad)
