"""Stations, zones, test cycles and throughput, against brute force and quadrature."""

import math
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import asrs_repro as ar
from asrs_repro.models.cycle_times import CycleTimes
from asrs_repro.models.rack import even_grid
from tests.models.test_cycle_times import CRANE, cranes, faces, grids, seconds, triple

metres = st.integers(-300, 4000).map(lambda cm: cm / 100)
points = st.tuples(metres, metres)
ABC = [(0.2, 0.8), (0.8, 0.2)]


@st.composite
def classes(draw):
    parts = draw(st.lists(st.tuples(st.integers(1, 9), st.integers(0, 9)), min_size=1, max_size=4))
    cells, moves = np.array([(1, 1), *parts]).T.tolist()
    return [
        (Fraction(c, sum(cells)), Fraction(m, sum(moves)))
        for c, m in zip(cells, moves, strict=True)
    ]


def brute_force(rack, crane, inward=(0, 0), outward=(0, 0), zones=((1, 1),), aisles=1, pitch=4):
    def move(start, end):
        (i, x1, y1), (j, x2, y2) = start, end
        if i == j:
            return max(seconds(crane.travel, x1 - x2), seconds(crane.lift, y1 - y2))
        across = seconds(crane.transfer, (i - j) * pitch)
        return move(start, (i, 0, 0)) + across + move((j, 0, 0), end)

    inward, outward = (0, *inward), (0, *outward)
    cells = list(product(range(aisles), rack.x, rack.y))
    singles = np.array([move(inward, cell) + move(outward, cell) for cell in cells])
    chances = []
    for single in singles:
        # The cells that tie fill a stretch of the ranking, which each zone overlaps in part.
        first, last = (np.mean(singles < single + slack) for slack in (-1e-9, 1e-9))
        start = chance = 0
        for size, moves in zones:
            chance += max(0, min(last, start + size) - max(first, start)) / size * moves
            start += size
        chances.append(chance / ((last - first) * len(cells)))
    between = dual = 0
    for (a, p), (b, q) in product(zip(cells, chances, strict=True), repeat=2):
        between += p * q * move(a, b)
        dual += p * q * (move(inward, a) + move(a, b) + move(b, outward) + move(outward, inward))
    return np.dot(chances, singles), between, dual


@given(grids, cranes, points, points, st.none() | classes())
def test_stations_and_zones_equal_brute_force(rack, crane, inward, outward, zones):
    exact = ar.cycle_times(rack, crane, input_point=inward, output_point=outward, zones=zones)
    expected = brute_force(rack, crane, inward, outward, zones or [(1, 1)])
    assert triple(exact) == pytest.approx(expected, abs=1e-6)


@given(grids, cranes, classes(), st.integers(2, 3))
def test_zones_over_aisles_that_share_a_crane_equal_brute_force(rack, crane, zones, aisles):
    exact = ar.cycle_times(rack, crane, aisles, 4, zones=zones)
    expected = brute_force(rack, crane, zones=zones, aisles=aisles)
    assert triple(exact) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("power", [1, 1.3])
@pytest.mark.parametrize(("columns", "levels"), [(17, 7), (5, 13), (9, 1), (1, 8)])
def test_zones_on_larger_grids_equal_brute_force(columns, levels, power, monkeypatch):
    monkeypatch.setattr("asrs_repro.models.zones._AT_ONCE", 100)
    rack = ar.Rack.from_grid(np.arange(columns)[::-1] ** power, 1.1 * np.arange(levels) ** power)
    zones = [(0.15, 0.6), (0.25, 0.3), (0.6, 0.1)]
    exact = ar.cycle_times(rack, CRANE, input_point=(0, 2), output_point=(9, 0), zones=zones)
    assert triple(exact) == pytest.approx(brute_force(rack, CRANE, (0, 2), (9, 0), zones))


def test_cells_that_tie_share_a_border():
    # Three cells are 1 s away. The first zone is the near cell and a third of each of them.
    rack, crane = ar.Rack.from_grid([0, 1], [0, 1]), ar.Crane(ar.Drive(1), ar.Drive(1))
    times = ar.cycle_times(rack, crane, zones=[(0.5, 1), (0.5, 0)])
    assert (times.single, times.between) == pytest.approx((1, 1 - 1 / 4 - 3 / 36))


@given(grids, cranes, points, st.integers(1, 9))
def test_zones_with_no_preference_are_random_storage(rack, crane, point, tenths):
    random = triple(ar.cycle_times(rack, crane, input_point=point))
    for zones in ([(1, 1)], [(tenths / 10,) * 2, (1 - tenths / 10,) * 2]):
        zoned = ar.cycle_times(rack, crane, input_point=point, zones=zones)
        assert triple(zoned) == pytest.approx(random, abs=1e-6)


@given(faces, cranes, points, points)
def test_stations_on_a_face_equal_quadrature(rack, crane, inward, outward):
    middles = (np.arange(400) + 0.5) / 400
    x, y = rack.length * middles[:, None], rack.height * middles
    single = sum(crane.time(x - along, y - up).mean() for along, up in (inward, outward))
    closing = crane.time(*np.subtract(inward, outward))
    exact = ar.cycle_times(rack, crane, input_point=inward, output_point=outward)
    between = ar.cycle_times(rack, crane).between
    assert triple(exact) == pytest.approx((single, between, single + between + closing), rel=1e-4)


@given(faces, cranes)
def test_equal_points_in_the_middle_see_a_quarter_of_the_rack(rack, crane):
    middle = (rack.length / 2, rack.height / 2)
    times = ar.cycle_times(rack, crane, input_point=middle, output_point=middle)
    assert times.single == pytest.approx(ar.cycle_times(ar.Rack(*middle), crane).single)
    assert times.dual == pytest.approx(times.single + times.between)


@given(st.floats(0.01, 1), st.floats(0, 1))
def test_a_raised_point_without_acceleration_has_its_closed_form(b, share):
    # Above and below the point lie two racks that have it at a corner, each with 1 + b²/3.
    d = b * share
    times = ar.cycle_times(
        ar.Rack(1, b), ar.Crane(ar.Drive(1), ar.Drive(1)), input_point=(0, d), output_point=(0, d)
    )
    assert times.single == pytest.approx(1 + b**2 / 3 - d * (b - d))


@pytest.mark.parametrize("rack", [ar.Rack(40, 9), even_grid(40, 9, 6, 3)])
def test_the_simulation_agrees_on_two_stations(rack):
    where = {"input_point": (0, 3), "output_point": (30, 0)}
    exact = ar.cycle_times(rack, CRANE, distinct_cells=True, **where)
    simulated = ar.simulate_cycles(rack, CRANE, cycles=20_000, **where)
    for name in ("single", "between", "dual"):
        low, high = simulated.interval(name, 0.9999)
        assert low < getattr(exact, name) < high


@pytest.mark.parametrize(
    ("rule", "legs", "single"),
    [("fem9851", (13.5, 46 / 3, 58 / 3), 32.833), ("mhi", (16, 2 * math.sqrt(30), 21), 32)],
)
def test_the_rules_time_their_two_stops(rule, legs, single):
    times = ar.rule_times(ar.Rack(60, 15), CRANE, rule=rule)
    assert triple(times) == pytest.approx((single, legs[1], sum(legs)), abs=5e-4)


def test_fem_is_exact_for_a_rack_square_in_time_without_acceleration():
    times = ar.rule_times(ar.Rack(30, 10), ar.Crane(ar.Drive(3), ar.Drive(1)))
    assert triple(times) == pytest.approx((40 / 3, 14 / 3, 18))


@given(st.integers(0, 9), st.integers(1, 9), st.floats(0, 30), st.floats(0.01, 1))
def test_throughput_counts_the_loads_of_a_run_of_cycles(singles, duals, handling, availability):
    loads = singles + 2 * duals
    hours = (singles * 40 + duals * 65 + loads * 2 * handling) / 3600
    rate = ar.throughput(
        CycleTimes(40, 25, 65, ""), handling, duals / (singles + duals), availability
    )
    assert rate == pytest.approx(availability * loads / hours)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"zones": [(0.2, 0.8), (0.7, 0.2)]}, "shares of the cells that sum to 1, got 0.9"),
        ({"zones": [(0.2, 0.8), (0.8, 0.3)]}, "shares of the moves that sum to 1, got 1.1"),
        ({"zones": [(0, 0.5), (1, 0.5)]}, "cells above 0"),
        ({"zones": [(0.5, 1.5), (0.5, -0.5)]}, "moves of 0 or more"),
        ({"zones": (0.2, 0.8)}, "zones must be a pair"),
        ({"zones": []}, "zones must hold"),
        ({"zones": "ABC"}, "zones must be a list"),
        ({"zones": ABC, "rack": ar.Rack(30, 6)}, "zones need a rack with cells"),
        ({"zones": ABC, "rack": even_grid(9, 9, 5000, 600)}, "zones are limited"),
        ({"zones": ABC, "distinct_cells": True}, "zones with distinct_cells"),
        ({"zones": ABC, "aisles": 2, "same_aisle": True}, "zones with same_aisle"),
        ({"output_point": (9, 0), "aisles": 2}, "output_point .* several aisles"),
        ({"input_point": (1, 2, 3)}, r"input_point must be a pair \(x, y\)"),
        ({"input_point": "12"}, "input_point must be a pair"),
        ({"input_point": (math.nan, 0)}, "input_point must be finite"),
        ({"input_point": (0, -1e200)}, "input_point is absurd"),
        ({"rack": ar.Rack(1e308, 6)}, "length is absurd"),
        ({"rack": ar.Rack.from_grid([1], [-1e308, 1e308])}, "height is absurd"),
        ({"crane": ar.Crane(ar.Drive(3, 1e-300), CRANE.lift)}, "absurd for the travel drive"),
        ({"aisles": 3, "aisle_pitch": 1e308}, "aisle_pitch is absurd"),
    ],
)
def test_what_is_wrong_or_not_modelled_is_refused_by_name(change, message):
    usual = {"rack": even_grid(30, 6, 10, 4), "crane": CRANE, "aisle_pitch": 4}
    with pytest.raises(ValueError, match=message):
        ar.cycle_times(**usual | change)


@pytest.mark.filterwarnings("ignore:overflow")
def test_no_magnitude_gives_nan():
    sizes, answered = (1e-320, 1e-150, 1.0, 1e150, 1e308), 0
    for length, speed, acceleration, x in product(sizes, sizes, (None, *sizes), (0, 1.0)):
        crane = ar.Crane(ar.Drive(speed, acceleration), CRANE.lift)
        for rack in (ar.Rack(length, 5), ar.Rack.from_grid([0, length / 3, length], [1])):
            try:
                times = ar.cycle_times(rack, crane, input_point=(x, 0))
            except ValueError as error:
                assert "absurd" in str(error)
            else:
                answered += 1
                assert 0 <= times.single <= times.dual < 1e14
    assert answered


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda times: ar.throughput(times, -1), "handling_time"),
        (lambda times: ar.throughput(times, 1e308), "absurd"),
        (lambda times: ar.throughput(times, 5, dual_share=25), "dual_share must be a share"),
        (lambda times: ar.throughput(times, 5, availability=85), "availability must be a share"),
        (lambda times: ar.throughput(times.dual, 5), "times must be"),
        (lambda _: ar.rule_times(ar.Rack(9, 9), CRANE, "vdi"), "'fem9851' or 'mhi'"),
        (lambda _: ar.rule_times(ar.Rack.from_grid([1], [-1, 1]), CRANE), "lower corner"),
    ],
)
def test_bad_planning_arguments_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call(CycleTimes(40, 25, 65, ""))
