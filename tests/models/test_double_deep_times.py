import numpy as np
import pytest

import asrs_repro as ar
from asrs_repro.models.double_deep import Geometry, Machine
from asrs_repro.models.double_deep.simulation import simulate_aisle

CRANE = ar.Crane(ar.Drive(3, 0.5), ar.Drive(0.8, 0.8))
GRID = ar.Rack.from_grid(0.7 + 1.4 * np.arange(40), 1.5 * np.arange(10))


def against_simulation(columns, levels, fill_grade, cycles=5000):
    """The formulas' dual cycle, and the simulated one of the Rajković chapter."""
    geometry, machine = Geometry(), Machine(CRANE.travel, CRANE.lift, dual_handling=0)
    simulated = simulate_aisle(geometry, machine, columns, levels, fill_grade, cycles)
    grid = ar.Rack.from_grid(
        (np.arange(columns * geometry.pallets) + 0.5) * geometry.lane_pitch,
        np.arange(levels) * geometry.level_height,
    )
    front, back = machine.strokes(geometry)
    times = ar.double_deep_times(grid, CRANE, simulated.fill_grade, front, back - front)
    return times.dual + 2 * front, simulated.dual_time


@pytest.mark.parametrize(("fill_grade", "simulated"), [(0.4, 73.1), (0.8, 77.3)])
def test_reference_cycles(fill_grade, simulated):
    times = ar.double_deep_times(GRID, CRANE, fill_grade, handling_time=6, rear_time=2)
    assert 7200 / ar.throughput(times, 6) == pytest.approx(simulated, rel=0.003)
    assert times.dual == pytest.approx(times.single + times.between)


@pytest.mark.parametrize(
    ("columns", "levels", "fill_grade"), [(10, 8, 0.3), (10, 8, 0.7), (10, 8, 0.95), (30, 1, 0.9)]
)
def test_the_formulas_follow_the_simulation(columns, levels, fill_grade):
    ours, simulated = against_simulation(columns, levels, fill_grade)
    assert abs(simulated.errors_from(ours)) < 4 and simulated.standard_error < 0.01 * ours


def test_a_tiny_full_rack_stays_within_one_per_cent():
    ours, simulated = against_simulation(1, 2, 0.95, cycles=20_000)
    assert ours == pytest.approx(simulated.mean, rel=0.01)


def test_two_facing_lanes_pass_a_load_across_the_aisle():
    # Of three loads one is blocked, one stands in front and one stands alone at the rear.
    times = ar.double_deep_times(ar.Rack.from_grid([0], [0]), CRANE, 0.75, 6, 3)
    retrieval, storage = (2 * 6 + 3) / 3 + 3 / 3, 3 * 2 / 3
    assert (times.single, times.dual) == pytest.approx(
        ((retrieval + storage) / 2, retrieval + storage)
    )


@pytest.mark.parametrize(
    "bad",
    [
        {"grid": ar.Rack(60, 12)},
        {"grid": None},
        {"fill_grade": 0},
        {"fill_grade": 1},
        {"handling_time": -1},
        {"rear_time": None},
    ],
)
def test_a_bad_argument_is_named(bad):
    good = {"grid": GRID, "crane": CRANE, "fill_grade": 0.8, "handling_time": 6, "rear_time": 2}
    with pytest.raises(ValueError, match=next(iter(bad))):
        ar.double_deep_times(**good | bad)
