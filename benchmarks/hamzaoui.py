"""Our exact rack search against the method of Hamzaoui, Arbaoui, Yalaoui and Sari.

Both run in this process, on the whole band, and are timed in processor seconds. The paper's method
is its Algorithms 1 and 2 as compiled loops, which add every term of the printed sums.
"""

import statistics
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from timeit import Timer

from asrs_repro.parameters.hamzaoui import KINDS, Parameters
from asrs_repro.search.optimal_rack import optimal_rack, search
from asrs_repro.search.rack_loops import PAPER
from asrs_repro.studies.hamzaoui.timing import OURS, timed
from benchmarks.harness import Measurement, peak_megabytes

SIZE = 100_000
LARGE = (7_920_000, 8_080_000)
TIMES = (1.378, 0.316, 1.378)
LIMITS = (2, 5, 10, 20, 50, 100)


def processor_seconds(work: Callable[[], object]) -> float:
    return Timer(work, timer=time.process_time).timeit(1)


def measure() -> list[Measurement]:
    parameters = Parameters()

    def tables(max_levels: int | None) -> float:
        systems = [replace(s, max_levels=max_levels) for k in KINDS for s in parameters.systems(k)]
        problems = [(system, parameters.band(n)) for system in systems for n in parameters.sizes]
        return processor_seconds(lambda: [search(*each) for each in problems])

    # In turn, so that a slow moment of the machine does not fall on one limit alone.
    turns = [[tables(limit) for limit in (None, *LIMITS)] for _ in range(9)]
    free, *each_limit = map(statistics.median, zip(*turns, strict=True))
    limited = max(each_limit)
    large = max(processor_seconds(partial(optimal_rack, k, LARGE, *TIMES)) for k in KINDS)
    memory = peak_megabytes(
        "from asrs_repro import optimal_rack\n"
        f"for kind in {KINDS}: optimal_rack(kind, {LARGE}, *{TIMES})"
    )
    return [
        Measurement("All 105 designs of Tables 1 to 3", free, "s", at_most=5),
        Measurement("The same under a height limit, slowest of 2 to 100 levels", limited, "s"),
        Measurement("The same, with a limit over without", limited / free, "times", at_most=1.25),
        *(figure for kind in KINDS for figure in _side_by_side(parameters, kind)),
        Measurement("8 million cells ± 1 %, slowest system", large, "s", at_most=10),
        Measurement("8 million cells ± 1 %, peak memory", memory, "MB", at_most=500),
    ]


def _side_by_side(parameters: Parameters, kind: str) -> list[Measurement]:
    system, band = parameters.systems(kind)[0], parameters.band(SIZE)
    turns = [[timed(method, system, band, 0.4)[0] for method in (PAPER, OURS)] for _ in range(5)]
    theirs, ours = map(statistics.median, zip(*turns, strict=True))
    case = f"{kind.capitalize()}, 100,000 ± 2 %"
    return [
        Measurement(f"{case}: the paper's method", theirs, "s"),
        Measurement(f"{case}: our search", 1000 * ours, "ms"),
        Measurement(f"{case}: gain over the paper's method", theirs / ours, "times", at_least=1000),
    ]
