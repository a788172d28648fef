"""Zones, stations, tours, depth and queues, and what the planner costs those who do not use it."""

import statistics
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import asrs_repro as ar
from asrs_repro import resources
from asrs_repro.models.cycle_times import CycleTimes
from asrs_repro.models.rack import even_grid
from asrs_repro.models.stream import Stream
from asrs_repro.parameters.crane import CraneParameters
from benchmarks.harness import Measurement, peak_megabytes, release, seconds

_CRANE = CraneParameters().crane
_CALLS = {
    "`cycle_times`, continuous": "ar.cycle_times(face, crane, 3, 4.1)",
    "`cycle_times`, 60 × 10 grid": "ar.cycle_times(grid, crane, 3, 4.1)",
    "`simulate_cycles`, 60 × 10 grid": "ar.simulate_cycles(grid, crane, 3, 4.1)",
}
_TIMER = """
import os, sys, timeit
os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])  # Cores can differ in speed.
import asrs_repro as ar
crane = ar.Crane(ar.Drive(3, 0.5), ar.Drive(0.8, 0.8), ar.Drive(0.6, 0.4))
face, grid = ar.Rack(60, 12), ar.Rack.from_grid(range(60), range(10))
for call in sys.stdin:
    print(min(timeit.repeat(call, number=1, repeat=5, globals=globals())), flush=True)
"""


def rack(even: bool, columns: int = 500) -> ar.Rack:
    if even:
        return even_grid(columns, 50, columns, 50)
    random = Stream(0)
    return ar.Rack.from_grid(random.uniform(0, columns, columns), random.uniform(0, 50, 50))


def zoned(grid: ar.Rack) -> CycleTimes:
    classes = [(0.15, 0.6), (0.25, 0.3), (0.6, 0.1)]
    return ar.cycle_times(
        grid, _CRANE, input_point=(0, 1.5), output_point=(grid.length, 0), zones=classes
    )


def _zoned_seconds(grid: ar.Rack) -> float:
    return seconds(lambda: zoned(grid), 15)


def queue(scale: int = 1) -> object:
    face = ar.Rack(60, 12)
    return ar.simulate_queue(face, _CRANE, 5, 40, 40, look_ahead=5, requests=100_000 * scale)


def tours(scale: int = 1) -> object:
    return ar.tour_time(ar.Rack(60, 12), _CRANE, loads=3, cycles=100_000 * scale)


def tours_over_aisles(scale: int = 1) -> object:
    face = ar.Rack(60, 12)
    return ar.tour_time(face, _CRANE, 3, cycles=100_000 * scale, aisles=10, aisle_pitch=4.1)


def two_deep(scale: int = 1) -> object:
    return ar.double_deep_times(rack(True, 500 * scale), _CRANE, 0.95, 6, 2)


def two_deep_uneven(scale: int = 1) -> object:
    columns, random = 2000 * scale, Stream(0)
    grid = ar.Rack.from_grid(random.uniform(0, columns, columns), random.uniform(0, 200, 200))
    return ar.double_deep_times(grid, _CRANE, 0.95, 6, 2)


def _at_two_sizes(what: str, work: Callable[[int], object], limit: float) -> list[Measurement]:
    small, large = seconds(lambda: work(1)), seconds(lambda: work(10), 3)
    memory = peak_megabytes(f"from benchmarks.planner import *; {work.__name__}(10)")
    return [
        Measurement(what, small, "s", at_most=limit),
        Measurement("Its time at ten times the size", large / small, "×", at_most=15),
        Measurement("Its memory at ten times the size", memory, "MB", at_most=300),
    ]


def _timer(tree: Path) -> subprocess.Popen[str]:
    command, pipe = [sys.executable, "-c", _TIMER], subprocess.PIPE
    return subprocess.Popen(command, cwd=tree, stdin=pipe, stdout=pipe, text=True)


def _timed(call: str, timer: subprocess.Popen[str]) -> float:
    assert timer.stdin and timer.stdout
    print(call, file=timer.stdin, flush=True)
    return float(timer.stdout.readline())


def _against_the_release() -> list[float]:
    """Each call's time over that of 0.1.0. Short turns share a machine's changes of speed."""
    with release() as tree, _timer(resources.ROOT) as today, _timer(tree) as released:
        return [
            statistics.median(_timed(call, today) / _timed(call, released) for _ in range(101))
            for call in _CALLS.values()
        ]


def measure() -> list[Measurement]:
    found = []
    for even in (True, False):
        what = f"Three zones, two stations, 500 × 50 {'even' if even else 'uneven'} grid"
        memory = peak_megabytes(f"from benchmarks.planner import *; zoned(rack({even}))")
        found += [
            Measurement(what, _zoned_seconds(rack(even)), "s", at_most=0.5),
            Measurement("Its memory", memory, "MB", at_most=300),
        ]
    growth = _zoned_seconds(rack(True, 5000)) / _zoned_seconds(rack(True))
    found.append(Measurement("Ten times the cells of the even grid", growth, "×", at_most=15))
    found += _at_two_sizes("A queue of 100,000 requests, looking five ahead", queue, 1)
    found += _at_two_sizes("100,000 best tours of three loads", tours, 2)
    found += _at_two_sizes(
        "100,000 best tours of three loads over ten aisles", tours_over_aisles, 2
    )
    found += _at_two_sizes("A double-deep rack of 500 × 50 lanes", two_deep, 0.1)
    found += _at_two_sizes("The same with 2,000 × 200 uneven lanes", two_deep_uneven, 0.3)
    # A tenth is left for the scatter of two timings of the same work.
    found += [
        Measurement(f"{call}, against release 0.1.0", ratio, "×", at_most=1.1)
        for call, ratio in zip(_CALLS, _against_the_release(), strict=True)
    ]
    slow = {"pint", "sympy"}
    code = f"from asrs_repro import *; import sys; print(len({slow} & set(sys.modules)))"
    loaded = subprocess.check_output([sys.executable, "-c", code])
    return [
        *found,
        Measurement("Slow libraries that the public names load", int(loaded), "libraries", 0),
    ]
