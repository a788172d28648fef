import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from asrs_repro.models.continuous_cycles import continuous_cycle_time
from asrs_repro.models.discrete_cycles import cycle_time, lower_bounds, summed_cycle_time
from asrs_repro.models.rack_systems import KINDS, Design, RackSystem

seconds = st.floats(0.01, 30)
systems = st.builds(
    RackSystem,
    st.sampled_from(KINDS),
    seconds,
    seconds,
    seconds,
    st.floats(0, 60),
    st.floats(0.1, 1),
)
ranks = st.tuples(*[st.integers(0, 7)] * 3)


def design_at(system, ranks):
    return Design(
        *(side[min(at, len(side) - 1)] for side, at in zip(system.sides, ranks, strict=True))
    )


def printed_equation(system, design):
    H, V, M = design
    N, rho = design.capacity, system.load_rate
    h, v, p, r = system.column_time, system.level_time, system.aisle_time, system.rack_time

    def indices(*limits):
        return itertools.product(*(range(1, limit + 1) for limit in limits))

    if system.kind == "unit-load":
        return 2 * sum(max(i * h, j * v) for i, j in indices(H, V)) / N
    if system.kind == "flow-rack":
        s1 = sum(max((2 * i - 1) * h, j * v) for i, j in indices(H // 2, V))
        s2 = sum(max(2 * i * h, j * v) for i, j in indices(H // 2, V))
        restoring = (rho * M - 1) * (2 * (s1 + s2) + rho * N * max(h, v))
        return (4 / (1 / s1 + 1 / s2) + restoring) / (rho * N)
    back = sum(max(i * h + k * p, j * v) for k, i, j in indices(M // 2, H, V))
    out = sum(max(i * h + max(r, k * p), j * v) for k, i, j in indices(M // 2, H, V))
    return 4 / N * back if system.kind == "multi-aisle" else 2 / N * (out + back)


@given(systems, ranks)
def test_both_evaluations_equal_the_printed_equations(system, ranks):
    design = design_at(system, ranks)
    expected = pytest.approx(printed_equation(system, design), rel=1e-13)
    assert summed_cycle_time(system, design) == expected
    assert cycle_time(system, design) == expected


@given(systems, ranks)
def test_bounds_stay_below_the_time_and_reach_it(system, ranks):
    design = design_at(system, ranks)
    exact = printed_equation(system, design)
    bounds = [lower_bounds(system, np.array([design]).T, blocks)[0] for blocks in (1, 2, 4, 16)]
    assert max(bounds) <= exact * (1 + 1e-13)
    assert bounds[-1] == pytest.approx(exact, rel=1e-13)


@given(systems, ranks, st.integers(0, 2))
def test_no_cycle_shortens_when_a_side_grows(system, ranks, axis):
    grown = [at + (index == axis) for index, at in enumerate(ranks)]
    before, after = (cycle_time(system, design_at(system, each)) for each in (ranks, grown))
    assert after >= before * (1 - 1e-13)


@pytest.mark.parametrize("rack_time", [0, 200, 900])
@pytest.mark.parametrize("kind", KINDS)
def test_continuous_time_is_the_limit_of_the_discrete_one(kind, rack_time):
    system = RackSystem(kind, 1.0, 0.7, 1.0, rack_time)
    design = Design(600, 1300, 1 if kind == "unit-load" else 800)
    assert continuous_cycle_time(system, *design) == pytest.approx(cycle_time(system, design), 2e-3)


@pytest.mark.parametrize(("load_rate", "depth"), [(1, 2), (0.8, 2), (0.5, 3), (0.2, 6), (0.1, 11)])
def test_a_flow_rack_is_deeper_than_one_over_its_load_rate(load_rate, depth):
    system = RackSystem("flow-rack", 1, 1, 1, load_rate=load_rate)
    assert system.admits(2, 2, depth)
    assert not system.admits(2, 2, depth - 1)
    assert not system.admits(3, 2, depth)
