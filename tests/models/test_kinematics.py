import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import asrs_repro as ar

rates = st.floats(0.1, 5)


@given(rates, rates, st.floats(0.01, 200))
def test_time_is_that_of_a_stepped_motion(speed, acceleration, distance):
    # The crane is as fast as it can be, and still stop in time, at each point of the way.
    position = (np.arange(200_000) + 0.5) * distance / 200_000
    to_nearer_end = np.minimum(position, distance - position)
    velocity = np.minimum(speed, np.sqrt(2 * acceleration * to_nearer_end))
    stepped = np.mean(distance / velocity)
    assert ar.Drive(speed, acceleration).time(distance) == pytest.approx(stepped, rel=2e-3)


@given(rates, st.none() | rates, st.floats(0, 200))
def test_reach_undoes_time(speed, acceleration, distance):
    drive = ar.Drive(speed, acceleration)
    assert drive.reach(drive.time(-distance)) == pytest.approx(distance, abs=1e-9)


@pytest.mark.parametrize("bad", [0, -1, math.nan, math.inf, "3", True])
def test_a_bad_drive_is_named(bad):
    with pytest.raises(ValueError, match="speed"):
        ar.Drive(bad)
    with pytest.raises(ValueError, match="acceleration"):
        ar.Drive(1, bad)


def test_a_crane_needs_drives():
    with pytest.raises(ValueError, match="lift"):
        ar.Crane(ar.Drive(1), 0.8)
