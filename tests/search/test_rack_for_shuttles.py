import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from asrs_repro import Crane, Drive
from asrs_repro.models.multi_cycle import multi_cycle
from asrs_repro.models.stream import Stream
from asrs_repro.search.rack_for_shuttles import rack_for_shuttles

CRANE = Crane(travel=Drive(3), lift=Drive(0.8), transfer=Drive(1.25))
ARGUMENTS = {"shuttles": 4, "capacity": 10_000, "crane": CRANE, "same_aisle": True}
ARGUMENTS |= {"aisle_pitch": 4.5, "bin_length": 1.2, "bin_height": 1.5}
ALL_COUNTS = np.indices((30, 30, 30)).reshape(3, -1) + 1
triples = st.tuples(*[st.floats(0.2, 5)] * 3)


def rack(**changes):
    return rack_for_shuttles(**ARGUMENTS | changes)


@given(st.integers(1, 6), st.integers(1, 60), triples, triples, st.booleans())
def test_brute_force_finds_no_faster_store(shuttles, capacity, sizes, speeds, same_aisle):
    transfer, travel, lift = map(Drive, speeds)
    named = dict(zip(("aisle_pitch", "bin_length", "bin_height"), sizes, strict=True))
    crane = Crane(travel, lift, transfer)
    found = rack_for_shuttles(shuttles, capacity, crane, **named, same_aisle=same_aisle)
    counts = ALL_COUNTS[:, 2 * ALL_COUNTS.prod(axis=0) >= capacity]
    least = multi_cycle(*(counts.T * sizes / speeds).T, 2 * shuttles, same_aisle).min()
    metres = np.array([found.width, found.length, found.height])
    assert multi_cycle(*metres / speeds, 2 * shuttles, same_aisle) == pytest.approx(least, 1e-11)
    assert found.cycle_time == pytest.approx(least, 1e-11)
    assert metres / sizes == pytest.approx([found.aisles, found.columns, found.levels])
    assert found.bins == 2 * found.aisles * found.columns * found.levels >= capacity


@pytest.mark.parametrize(
    ("same_aisle", "row"),
    [(True, (1.6936, 0.6978, 0.8462, 4.9691)), (False, (1.1841, 0.5027, 1.6799, 9.0863))],
)
def test_four_shuttles_get_the_papers_row_for_eight_operations(same_aisle, row):
    found = rack(capacity=5_000_000, same_aisle=same_aisle)
    seconds = np.array([found.width / 1.25, found.length / 3, found.height / 0.8, found.cycle_time])
    assert found.operations == 8
    *shape, time = seconds / np.cbrt(seconds[:3].prod())
    assert time == pytest.approx(row[3], rel=1e-3)
    # The optimum is flat, so whole bins can move a dimension far more than they move the time.
    assert shape == pytest.approx(row[:3], rel=0.05)


def test_the_crane_needs_that_time_for_random_stops_in_one_aisle():
    found, random = rack(), Stream(0)
    front = found.width * random.random(100_000) / 1.25
    x, y = (size * random.random((8, 100_000)) for size in (found.length, found.height))
    ends = np.maximum(front + x[[0, -1]] / 3, y[[0, -1]] / 0.8).sum(axis=0)
    cycles = ends + CRANE.time(np.diff(x, axis=0), np.diff(y, axis=0)).sum(axis=0)
    assert found.cycle_time == pytest.approx(cycles.mean(), abs=4 * cycles.std() / 100_000**0.5)


def test_acceleration_is_refused_by_name_and_the_advice_works():
    crane = Crane(Drive(3, 0.5), Drive(0.8), Drive(1.25, 0.4))
    with pytest.raises(ValueError, match=r"acceleration \(transfer, travel\).*at_constant_speed"):
        rack(crane=crane)
    assert rack(crane=crane.at_constant_speed()) == rack()


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("shuttles", value) for value in (0, 2.5, "4", True, 1001)),
        *(("capacity", value) for value in (0, math.nan, 10**8)),
        *(("crane", value) for value in (None, Crane(Drive(3), Drive(1)))),
        *(("aisle_pitch", -1), ("bin_length", 1e-200), ("bin_height", 1e200)),
        ("same_aisle", "no"),
    ],
)
def test_a_bad_argument_is_named(name, value):
    with pytest.raises(ValueError, match=f"^{name}"):
        rack(**{name: value})
