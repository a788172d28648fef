"""Our exact rack search against the method of Hamzaoui, Arbaoui, Yalaoui and Sari.

Both run in this process, on the whole band, and are timed in processor seconds. The paper's method
is its Algorithms 1 and 2, with each term of the printed sums formed and added by NumPy. A second
figure gives it our closed-form sum as well, so that only the searches differ.
"""

import statistics
from functools import partial

from asrs_repro.models.discrete_cycles import cycle_time
from asrs_repro.parameters.hamzaoui import KINDS, Parameters
from asrs_repro.search.divisor_search import PAPER_METHOD
from asrs_repro.search.optimal_rack import optimal_rack, search
from asrs_repro.search.search_effort import count_effort
from asrs_repro.studies.hamzaoui.results import Instance
from asrs_repro.studies.hamzaoui.timing import estimate, full_run, processor_seconds
from benchmarks.harness import Measurement, peak_megabytes

SIZE = 100_000
LARGE = (7_920_000, 8_080_000)


def measure() -> list[Measurement]:
    parameters = Parameters()

    def tables() -> None:
        for kind in KINDS:
            for system in parameters.systems(kind):
                for size in parameters.sizes:
                    search(system, parameters.band(size))

    large = max(processor_seconds(partial(optimal_rack, k, LARGE, 1.378, 0.316)) for k in KINDS)
    memory = peak_megabytes(
        "from asrs_repro import optimal_rack\n"
        f"for kind in {KINDS}: optimal_rack(kind, {LARGE}, 1.378, 0.316)"
    )
    return [
        Measurement("All 105 designs of Tables 1 to 3", processor_seconds(tables), "s", at_most=5),
        *(figure for kind in KINDS for figure in _side_by_side(parameters, kind)),
        Measurement("8 million locations ± 1 %, slowest system", large, "s", at_most=10),
        Measurement("8 million locations ± 1 %, peak memory", memory, "MB", at_most=500),
    ]


def _side_by_side(parameters: Parameters, kind: str) -> list[Measurement]:
    system, band = parameters.systems(kind)[0], parameters.band(SIZE)
    instance = Instance(system, SIZE, band, search(system, band), count_effort([system], band)[0])
    theirs = full_run(instance, PAPER_METHOD)
    ours = statistics.median(processor_seconds(partial(search, system, band)) for _ in range(21))
    closed_form = processor_seconds(
        lambda: min(cycle_time(system, d) for d in PAPER_METHOD.designs(system, band.capacities))
    )
    case = f"{kind.capitalize()}, 100,000 ± 2 %"
    return [
        Measurement(f"{case}: the paper's method", theirs, "s"),
        Measurement(
            f"{case}: the chapter's extrapolation of it", estimate(instance, PAPER_METHOD), "s"
        ),
        Measurement(f"{case}: the paper's method with our closed-form sum", closed_form, "s"),
        Measurement(f"{case}: our search", 1000 * ours, "ms"),
        Measurement(f"{case}: gain over the paper's method", theirs / ours, "times", at_least=1000),
    ]
