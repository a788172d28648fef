import math
import warnings
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import asrs_repro as ar
from asrs_repro.models.discrete_cycles import summed_cycle_time
from asrs_repro.models.rack_systems import KINDS, Design, RackSystem
from asrs_repro.search.capacity_band import Band, all_designs
from asrs_repro.search.dominance import is_dominated
from asrs_repro.search.optimal_rack import _likely_flow_racks, search
from asrs_repro.search.relax_and_round import nearest_design, relaxed_optimum

# Whole numbers make ties; the others spread over five orders of magnitude.
seconds = st.integers(1, 4) | st.floats(-2.5, 2.5).map(lambda power: 10**power)
systems = st.builds(
    RackSystem,
    st.sampled_from(KINDS),
    seconds,
    seconds,
    seconds,
    st.just(0) | seconds,
    st.floats(0.1, 1),
    st.none() | st.integers(2, 12),
)
bands = st.builds(
    lambda least, width: Band(least, least + width), st.integers(1, 900), st.integers(0, 60)
)


def brute_force(system, band):
    """The cycle time of every feasible design, with the constraints written out afresh."""
    times = {}
    for H in range(2, band.most + 1):
        for V in range(2, min(band.most // H, system.max_levels or band.most) + 1):
            for M in range(math.ceil(band.least / (H * V)), band.most // (H * V) + 1):
                feasible = {
                    "flow-rack": H % 2 == 0 and 1 / system.load_rate < M,
                    "unit-load": M == 1,
                }.get(system.kind, M % 2 == 0)
                if feasible:
                    times[Design(H, V, M)] = summed_cycle_time(system, Design(H, V, M))
    return times


@settings(max_examples=250)
@given(systems, bands)
def test_search_finds_the_optimum_and_all_ties_of_brute_force(system, band):
    times = brute_force(system, band)
    if not times:
        with pytest.raises(ValueError, match=r"(capacity|max_levels): no"):
            search(system, band)
        return
    least, found = min(times.values()), search(system, band)
    assert found.cycle_time == pytest.approx(least, rel=2e-12)
    assert sorted(found.ties) == sorted(d for d, t in times.items() if t <= least * (1 + 1e-12))
    assert (found.columns, found.levels, found.depth) == found.ties[0]


@given(systems, st.integers(1000, 50_000))
def test_the_short_list_of_flow_racks_holds_every_design_within_its_limit(system, least):
    system, band = replace(system, kind="flow-rack"), Band(least, least + 5)
    limit, sides = _likely_flow_racks(system, band)
    for design in all_designs(system, band).T.tolist():
        if not all(length in side for length, side in zip(design, sides, strict=True)):
            assert summed_cycle_time(system, Design(*design)) > limit


@given(systems, bands)
def test_every_design_of_a_band_is_listed_once(system, band):
    assert sorted(map(tuple, all_designs(system, band).T.tolist())) == sorted(
        brute_force(system, band)
    )


@pytest.mark.parametrize("kind", KINDS)
def test_a_height_limit_keeps_the_optimum_that_dominance_would_discard(kind):
    free, band = RackSystem(kind, 2.0, 0.5, 1.5, 4.0), Band(384, 400)
    every, discarded = brute_force(free, band), 0
    for limit in range(2, 30):
        times = {design: time for design, time in every.items() if design.levels <= limit}
        least = min(times.values())
        optima = {design for design, time in times.items() if time <= least * (1 + 1e-12)}
        assert set(ar.optimal_rack(kind, band, 2.0, 0.5, 1.5, 4.0, 0.8, limit).ties) == optima
        discarded += all(is_dominated(free, *design) for design in optima)
    assert discarded > 0


def test_a_limit_under_which_nothing_fits_names_the_least_that_would():
    # 77 = 7 × 11, so the lowest face has 7 levels.
    with pytest.raises(ValueError, match=r"^max_levels: no unit-load .*=6\. Allow 7 levels"):
        ar.optimal_rack("unit-load", (77, 77), 1, 1, max_levels=6)
    assert ar.optimal_rack("unit-load", (77, 77), 1, 1, max_levels=7).design == (11, 7, 1)
    with pytest.raises(ValueError, match=r"^capacity: no"):
        ar.optimal_rack("unit-load", (79, 79), 1, 1, max_levels=6)


@pytest.mark.parametrize(
    ("arguments", "traps"),
    [
        (("multi-aisle", (10_000, 10_500), 1 / 3, 1.875), ["aisle_time"]),
        (("mobile-rack", [100, 110], 1, 2, None, 5), ["aisle_time"]),
        (("multi-aisle", 10_004, 1 / 3, 1.875, 4.5), ["capacity"]),
        (("unit-load", 2e7, 1, 2), ["capacity"]),
        (("multi-aisle", np.int64(100), np.float64(1), 2), ["aisle_time", "capacity"]),
    ],
)
def test_a_trap_warns_at_the_callers_line_and_shows_a_call_that_does_not(arguments, traps):
    with pytest.warns(UserWarning) as caught:
        ar.optimal_rack(*arguments)
    assert [each.filename for each in caught] == [__file__] * len(traps)
    for each, trap in zip(caught, traps, strict=True):
        assert str(each.message).startswith(trap)
        call = str(each.message).splitlines()[-1].strip()
        with warnings.catch_warnings(action="error"):
            eval(call, {"optimal_rack": ar.optimal_rack, "SECONDS": 4.5})


def test_saying_what_is_meant_keeps_the_result_without_a_warning():
    with pytest.warns(UserWarning):
        trapped = ar.optimal_rack("multi-aisle", 10_004, 1, 2)
    with warnings.catch_warnings(action="error"):
        assert ar.optimal_rack("multi-aisle", (10_004, 10_004), 1, 2, aisle_time=None) == trapped
        ar.optimal_rack("flow-rack", (100, 110), 1, 2)


def test_columns_and_aisles_trade_places_at_equal_times():
    best = ar.optimal_rack("multi-aisle", (9500, 10500), 0.316, 1.378, 0.316)
    assert set(best.ties) == {(24, 8, 50), (25, 8, 48)}


def test_a_fast_hoist_makes_every_height_tie():
    best = ar.optimal_rack("multi-aisle", (80, 120), 100, 0.01, 100)
    assert best.ties == tuple((2, levels, 2) for levels in range(30, 19, -1))


def test_unit_load_is_one_face_out_and_back():
    best = ar.optimal_rack("unit-load", (4, 4), 1, 1)
    assert (best.design, best.cycle_time) == ((2, 2, 1), 2 * (1 + 2 + 2 + 2) / 4)


def test_eight_million_locations_approach_the_continuous_optimum():
    system = RackSystem("multi-aisle", 1.378, 0.316, 1.378)
    best = search(system, Band(8_000_000, 8_080_000))
    assert best.design == pytest.approx(relaxed_optimum(system, 8_000_000), rel=0.04)


@pytest.mark.parametrize("capacity", [[96, 100], np.array([96, 100]), (96.0, 1e2)])
def test_a_band_may_be_any_pair_of_whole_numbers(capacity):
    assert ar.optimal_rack("flow-rack", capacity, 1, 2) == ar.optimal_rack(
        "flow-rack", (96, 100), 1, 2
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"system": "carousel"}, "system must be one of"),
        ({"capacity": (200, 100)}, "capacity is an empty band"),
        ({"capacity": (1, 2, 3)}, "capacity must be a number or a pair"),
        ({"capacity": 101}, "capacity: no multi-aisle design has 101 cells"),
        ({"capacity": 10**12}, "capacity must be at most 20,000,000"),
        ({"capacity": 99.5}, "capacity must be a whole number"),
        ({"capacity": "100"}, "capacity must be a number"),
        ({"column_time": 0}, "column_time must be positive"),
        ({"level_time": math.nan}, "level_time must be finite"),
        ({"level_time": 1e300}, "level_time must be from"),
        ({"aisle_time": -1}, "aisle_time must be positive"),
        ({"rack_time": -1}, "rack_time must not be negative"),
        ({"max_levels": 1}, "max_levels must be at least 2"),
        ({"max_levels": 7.5}, "max_levels must be a whole number"),
        ({"max_levels": "12"}, "max_levels must be a number"),
        ({"load_rate": 0}, "load_rate must be above 0"),
        ({"load_rate": 1.01}, "load_rate must be above 0"),
        ({"system": "flow-rack", "load_rate": 1e-320}, "depth above 1/load_rate"),
        ({"capacity": (8, 10**7), "column_time": 1e4, "level_time": 1e-4}, "designs tie"),
    ],
)
def test_bad_arguments_are_named(change, message):
    arguments = {"system": "multi-aisle", "capacity": 100, "column_time": 1, "level_time": 1}
    with pytest.raises(ValueError, match=message):
        ar.optimal_rack(**arguments | change)


def test_relaxed_optima_match_their_derivations():
    assert relaxed_optimum(RackSystem("unit-load", 4, 1, 1), 100) == pytest.approx((5, 20, 1))
    # At unit volume, with cross aisle = length = a and height = r a, the one-way time is a e(r).
    r = np.linspace(1, 2, 200_001)
    best = r[((1 + (r**4 - 2 * (r - 1) ** 4) / (24 * r)) / np.cbrt(r)).argmin()]
    side = np.cbrt(1000 / best)
    relaxed = relaxed_optimum(RackSystem("multi-aisle", 1, 1, 2), 1000)
    assert relaxed == pytest.approx((side, best * side, side), rel=1e-5)


def test_rounding_keeps_the_constraints():
    system = RackSystem("multi-aisle", 1, 1, 1)
    assert nearest_design(system, Band(100, 200), (5.2, 4.9, 5.1)) == (5, 5, 6)
    assert nearest_design(system, Band(100, 110), (5.2, 4.9, 5.1)) == (5, 5, 4)
