"""Our exact rack search against the method of Hamzaoui, Arbaoui, Yalaoui and Sari.

Both run in this process, on the whole band, and are timed in processor seconds. The paper's method
is its Algorithms 1 and 2, with each term of the printed sums formed and added by NumPy. A second
figure gives it our closed-form sum as well, so that only the searches differ.
"""

import statistics
from dataclasses import replace
from functools import partial

from asrs_repro.models.discrete_cycles import cycle_time
from asrs_repro.parameters.hamzaoui import KINDS, Parameters
from asrs_repro.search.divisor_search import PAPER_METHOD
from asrs_repro.search.optimal_rack import optimal_rack, search
from asrs_repro.search.search_effort import count_effort
from asrs_repro.studies.hamzaoui.results import Instance
from asrs_repro.studies.hamzaoui.timing import estimates, full_runs, processor_seconds
from benchmarks.harness import Measurement, peak_megabytes

SIZE = 100_000
LARGE = (7_920_000, 8_080_000)
TIMES = (1.378, 0.316, 1.378)
LIMITS = (2, 5, 10, 20, 50, 100)


def measure() -> list[Measurement]:
    parameters = Parameters()

    def tables(max_levels: int | None) -> float:
        systems = [replace(s, max_levels=max_levels) for k in KINDS for s in parameters.systems(k)]
        problems = [(system, parameters.band(n)) for system in systems for n in parameters.sizes]
        runs = (processor_seconds(lambda: [search(*each) for each in problems]) for _ in range(5))
        return statistics.median(runs)

    free, limited = tables(None), max(map(tables, LIMITS))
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
        Measurement("8 million locations ± 1 %, slowest system", large, "s", at_most=10),
        Measurement("8 million locations ± 1 %, peak memory", memory, "MB", at_most=500),
    ]


def _side_by_side(parameters: Parameters, kind: str) -> list[Measurement]:
    system, band = parameters.systems(kind)[0], parameters.band(SIZE)
    instance = Instance(system, SIZE, band, search(system, band), count_effort([system], band)[0])
    (theirs,), (guess,) = (run(instance, [PAPER_METHOD]) for run in (full_runs, estimates))
    ours = statistics.median(processor_seconds(partial(search, system, band)) for _ in range(21))
    closed_form = processor_seconds(
        lambda: min(cycle_time(system, d) for d in PAPER_METHOD.designs(system, band.capacities))
    )
    case = f"{kind.capitalize()}, 100,000 ± 2 %"
    return [
        Measurement(f"{case}: the paper's method", theirs, "s"),
        Measurement(f"{case}: the chapter's extrapolation of it", guess, "s"),
        Measurement(f"{case}: the paper's method with our closed-form sum", closed_form, "s"),
        Measurement(f"{case}: our search", 1000 * ours, "ms"),
        Measurement(f"{case}: gain over the paper's method", theirs / ours, "times", at_least=1000),
    ]
