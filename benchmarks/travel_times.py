"""The simulation and the exact expectation."""

import numpy as np

import asrs_repro as ar
from asrs_repro.models.cycle_times import CycleTimes
from asrs_repro.parameters.crane import CraneParameters
from benchmarks.harness import Measurement, peak_megabytes, seconds

_CRANE = CraneParameters().crane


def large_grid() -> CycleTimes:
    # Uneven spacing, because even spacing takes a short cut.
    random = np.random.default_rng(0)
    rack = ar.Rack.from_grid(random.uniform(0, 500, 500), random.uniform(0, 50, 50))
    return ar.cycle_times(rack, _CRANE, aisles=20, aisle_pitch=4.1)


def measure() -> list[Measurement]:
    rack = ar.Rack.from_grid(np.arange(81.0), 1.162 * np.arange(17))
    simulation = seconds(lambda: ar.simulate_cycles(rack, _CRANE, 5, 4.1, cycles=3_000_000), 3)
    memory = peak_megabytes("from benchmarks.travel_times import large_grid; large_grid()")
    grid = "`cycle_times`, 500 × 50 uneven grid, 20 aisles"
    return [
        Measurement(
            "3 million simulated cycles, 81 × 17 grid, 5 aisles", simulation, "s", at_most=10
        ),
        Measurement(grid, seconds(large_grid), "s", at_most=0.1),
        Measurement("Its memory", memory, "MB", at_most=200),
    ]
