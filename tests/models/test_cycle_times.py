"""The exact model and the simulation, against brute force over every pair of locations."""

import math
from collections import deque
from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import asrs_repro as ar
from asrs_repro.models.approximations import bozer_white_times, constant_speed_times, lerher_times
from asrs_repro.models.rack import even_grid
from asrs_repro.models.simulation import stock_movements

rates = st.floats(0.1, 5)
drives = st.builds(ar.Drive, rates, st.none() | rates)
cranes = st.builds(ar.Crane, drives, drives, drives)
uneven = st.lists(st.integers(-500, 4000).map(lambda cm: cm / 100), min_size=1, max_size=4)
even = st.builds(
    lambda first, step, count: [first + step * n for n in range(count)],
    *(st.floats(-5, 5), st.sampled_from([-1.1, 0.3, 7.0]), st.integers(1, 4)),
)
grids = st.builds(ar.Rack.from_grid, uneven | even, uneven | even)
faces = st.builds(ar.Rack, st.floats(0.2, 150), st.floats(0.2, 40))
systems = st.tuples(cranes, st.integers(1, 3), st.floats(0.1, 6), st.booleans())
CRANE = ar.Crane(ar.Drive(3, 0.5), ar.Drive(0.8, 0.8), ar.Drive(0.6, 0.4))


def seconds(drive, distance):
    distance = abs(distance)
    if drive.acceleration is None:
        return distance / drive.speed
    peak = min(drive.speed, math.sqrt(distance * drive.acceleration))
    return distance / peak + peak / drive.acceleration if peak else 0.0


def brute_force(rack, crane, aisles, pitch, same_aisle, distinct=False):
    def move(start, end):
        (i, x1, y1, *_), (j, x2, y2, *_) = start, end
        if i == j:
            return max(seconds(crane.travel, x1 - x2), seconds(crane.lift, y1 - y2))
        across = seconds(crane.transfer, (i - j) * pitch)
        return move(start, (i, 0, 0)) + across + move((j, 0, 0), end)

    cells = list(product(range(aisles), rack.x, rack.y, "LR" if distinct else "L"))
    pairs = permutations(cells, 2) if distinct else product(cells, repeat=2)
    between = np.mean([move(a, b) for a, b in pairs if a[0] == b[0] or not same_aisle])
    single = np.mean([2 * move((0, 0, 0), cell) for cell in cells])
    return single, between, single + between


def triple(times):
    return times.single, times.between, times.dual


@given(grids, systems, st.booleans())
def test_a_grid_equals_brute_force(rack, system, distinct):
    exact = ar.cycle_times(rack, *system, distinct_cells=distinct)
    assert triple(exact) == pytest.approx(brute_force(rack, *system, distinct), abs=1e-9)


# The hoist outlasts the travel over the whole rack, over part of it, or only short of top speed.
@pytest.mark.parametrize("top", [90.0, 9.0, 0.1])
def test_a_grid_too_large_for_one_block_equals_the_plain_sum(top):
    # Rounding makes many columns coincide, also across the border of two blocks.
    x, y = np.random.default_rng(1).uniform(0, 90, 1100).round(1), np.array([0, top / 4, top])
    plain = np.mean([CRANE.time(x[:, None] - x, a - b).mean() for a, b in product(y, y)])
    assert ar.cycle_times(ar.Rack.from_grid(x, y), CRANE).between == pytest.approx(plain)


@given(faces, systems)
def test_a_face_is_the_limit_of_fine_grids(rack, system):
    fine = even_grid(rack.length, rack.height, 600, 600)
    assert triple(ar.cycle_times(rack, *system)) == pytest.approx(
        triple(ar.cycle_times(fine, *system)), rel=3e-4
    )


def test_a_rack_too_short_for_top_speed():
    # With t = 2 sqrt(x / a) and a hoist that takes no time, E t = (4/3) sqrt(L / a).
    times = ar.cycle_times(ar.Rack(8, 1e-9), ar.Crane(ar.Drive(3, 0.5), ar.Drive(1)))
    assert (times.single, times.between) == pytest.approx((8 / 3 * 4, 16 / 15 * 4))


@given(faces, cranes)
def test_all_models_agree_where_they_must(rack, crane):
    plain = crane.at_constant_speed()
    formula = triple(bozer_white_times(rack, plain))
    assert triple(ar.cycle_times(rack, plain)) == pytest.approx(formula)
    assert triple(constant_speed_times(rack, crane)) == pytest.approx(formula)
    assert triple(lerher_times(rack, crane)) == pytest.approx(triple(ar.cycle_times(rack, crane)))


@given(faces, cranes)
def test_a_hoist_that_moves_during_the_transfer_equals_monte_carlo(rack, crane):
    x1, x2, y1, y2 = np.random.default_rng(0).random((4, 20_000))
    trips = crane.travel.time(rack.length * x1) + crane.travel.time(rack.length * x2)
    across = np.maximum(trips + crane.transfer.time(4), crane.lift.time(rack.height * (y1 - y2)))
    both = lerher_times(rack, crane, 2, 4, uniform_trips=False).between
    error = 4 * across.std() / math.sqrt(across.size)
    assert 2 * both - lerher_times(rack, crane).between == pytest.approx(across.mean(), abs=error)


@given(grids, systems)
def test_the_simulation_of_a_grid_agrees_with_brute_force(rack, system):
    simulated = ar.simulate_cycles(rack, *system, cycles=6000)
    for name, expected in zip(
        ("single", "between", "dual"), brute_force(rack, *system, distinct=True), strict=True
    ):
        low, high = simulated.interval(name, 0.99999)
        assert low - 1e-9 <= expected <= high + 1e-9


@given(faces, systems)
def test_the_simulation_of_a_face_agrees_with_the_integral(rack, system):
    low, high = ar.simulate_cycles(rack, *system, cycles=6000).interval("dual", 0.9999)
    assert low <= ar.cycle_times(rack, *system).dual <= high


def test_95_percent_intervals_cover_as_often_as_they_should():
    rack = even_grid(20, 6, 5, 3)
    truth = ar.cycle_times(rack, CRANE, distinct_cells=True).dual
    intervals = [
        ar.simulate_cycles(rack, CRANE, cycles=2000, seed=n).interval() for n in range(400)
    ]
    # Three standard deviations of a binomial count.
    assert sum(low <= truth <= high for low, high in intervals) == pytest.approx(380, abs=13)


def test_stock_is_stored_in_free_cells_and_retrieved_oldest_first():
    stored, retrieved = stock_movements(2, 12, 500, np.random.default_rng(0))
    assert (stored // 12 == retrieved // 12).all()
    for zone in range(2):
        ins, outs = stored[stored // 12 == zone], retrieved[retrieved // 12 == zone]
        stock = deque(outs[:6])
        for filled, emptied in zip(ins, outs, strict=True):
            assert filled not in stock
            stock.append(filled)
            assert stock.popleft() == emptied


def test_the_seed_alone_decides_a_simulation():
    first, again, other = (
        ar.simulate_cycles(even_grid(9, 4, 3, 3), CRANE, cycles=50, seed=n) for n in (1, 1, 2)
    )
    assert first == again != other


@pytest.mark.parametrize("function", [ar.cycle_times, ar.simulate_cycles])
@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"aisles": 0}, "aisles"),
        ({"aisles": 1.5}, "aisles"),
        ({"aisles": 2}, "aisle_pitch"),
        ({"aisles": 2, "aisle_pitch": -4}, "aisle_pitch"),
        ({"aisles": 2, "aisle_pitch": 4, "crane": ar.Crane(CRANE.travel, CRANE.lift)}, "transfer"),
        ({"rack": (30, 6)}, "rack"),
        ({"same_aisle": "no"}, "same_aisle"),
        ({"same_aisle": np.array([True, False])}, "same_aisle"),
    ],
)
def test_bad_arguments_are_named(function, change, named):
    with pytest.raises(ValueError, match=named):
        function(**{"rack": ar.Rack(30, 6), "crane": CRANE} | change)


@pytest.mark.parametrize("change", [{"cycles": 0}, {"cycles": 1e12}, {"seed": -1}, {"seed": None}])
def test_bad_simulation_settings_are_named(change):
    with pytest.raises(ValueError, match=next(iter(change))):
        ar.simulate_cycles(ar.Rack(30, 6), CRANE, **change)


@pytest.mark.parametrize("x", [[], [math.nan], "12", 3, [[1, 2]], range(10**9)])
def test_a_bad_grid_is_named(x):
    with pytest.raises(ValueError, match=r"^x must"):
        ar.Rack.from_grid(x, [0])


@pytest.mark.parametrize("x", [[], [1, math.inf], [[1, 2]], np.zeros(20_001)])
def test_a_bad_array_is_named(x):
    with pytest.raises(ValueError, match=r"^x must"):
        ar.Rack.from_grid(np.array(x, dtype=float), [0])


@pytest.mark.parametrize("unit", ["s", "ns"])
def test_a_time_span_is_no_number(unit):
    span, times = np.timedelta64(6, "s").astype(f"m8[{unit}]"), ar.CycleTimes(20, 12, 32, "rated")
    for name, call in {
        "handling_time": lambda: ar.throughput(times, handling_time=span),
        "aisles": lambda: ar.cycle_times(ar.Rack(30, 6), CRANE, span, 4.1),
        "x": lambda: ar.Rack.from_grid(np.array([span]), [0]),
    }.items():
        with pytest.raises(ValueError, match=f"^{name} must be a number"):
            call()


def test_a_share_of_the_loads_converts_to_a_share_of_the_cycles():
    times = ar.CycleTimes(34.8, 23, 57.8, "with handling")
    # Of four loads, two move in one dual cycle and two in single ones.
    assert ar.throughput(times, 0, 0.5 / (2 - 0.5)) == pytest.approx(4 * 3600 / (57.8 + 2 * 34.8))
    assert round(ar.throughput(times, 0, 0.5 / (2 - 0.5)), 1) == 113.0


def test_positioning_at_each_stop_converts_to_a_handling_time():
    times = ar.rule_times(ar.Rack(28, 8), ar.Crane(CRANE.travel, ar.Drive(1, 0.5)))
    loads = ar.throughput(times, handling_time=5 + 3 * 3 / 4)
    assert loads == pytest.approx(7200 / (times.dual + 4 * 5 + 3 * 3))
    assert round(loads, 1) == 122.5


def test_a_whole_number_as_pitch_does_not_overflow():
    crane = ar.Crane(CRANE.travel, CRANE.lift, ar.Drive(1e12))
    whole, real = (ar.cycle_times(ar.Rack(30, 6), crane, 30, pitch) for pitch in (10**18, 1e18))
    assert whole == real


@pytest.mark.parametrize("confidence", [0.95, 0.9])
def test_the_interval_is_students(confidence):
    times = ar.simulate_cycles(ar.Rack(9, 9), ar.Crane(ar.Drive(1), ar.Drive(1)), cycles=100)
    expected = stats.t.interval(confidence, 19, times.dual, times.dual_error)
    assert times.interval("dual", confidence) == pytest.approx(expected, rel=1e-12)


def test_a_suppliers_rated_times_can_be_entered():
    assert ar.throughput(ar.CycleTimes(20, 12, 32, "rated"), handling_time=10) == 100
    with pytest.raises(ValueError, match=r"times\.dual must be a number"):
        ar.throughput(ar.CycleTimes(20, 12, "32 s", "rated"), handling_time=10)
