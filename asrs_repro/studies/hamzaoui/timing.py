"""The processor time of each search. It varies from run to run, so no verdict depends on it."""

import time
from collections.abc import Callable

import pandas as pd

from asrs_repro import resources
from asrs_repro.models.rack_systems import Design, RackSystem
from asrs_repro.old_names import old_names
from asrs_repro.search import rack_loops
from asrs_repro.search.capacity_band import Band
from asrs_repro.search.optimal_rack import search
from asrs_repro.studies.hamzaoui.results import Results

STORED = resources.DATA / "hamzaoui" / "measured_times.csv"
OURS = "our search"
METHODS = (*rack_loops.METHODS, OURS)
# A compiled loop hears no Ctrl-C, so it gets a few capacities at a time.
_CAPACITIES_AT_ONCE = 100
Progress = Callable[[int], object]


def _solve(
    method: str, system: RackSystem, band: Band, done: Progress
) -> tuple[Design, int | None]:
    if method == OURS:
        return search(system, band).design, None
    found = []
    for start in range(0, len(band.capacities), _CAPACITIES_AT_ONCE):
        capacities = band.capacities[start : start + _CAPACITIES_AT_ONCE]
        found.append(rack_loops.run(method, system, capacities))
        done(len(capacities))
    return min(found, key=lambda each: each.cycle_time).design, sum(each.steps for each in found)


def timed(
    method: str, system: RackSystem, band: Band, at_least: float = 0, done: Progress = int
) -> tuple[float, int | None]:
    """The mean seconds of full runs that go on for ``at_least`` seconds, and the steps of one.

    Our own search does other work than the loops, so it has no steps.
    """
    rack_loops.run(rack_loops.PAPER, system, range(0))  # loads the loops before the clock starts
    start, runs = time.process_time(), 1
    design, steps = _solve(method, system, band, done)
    while (seconds := time.process_time() - start) <= at_least:
        _solve(method, system, band, int)
        runs += 1
    if design not in (optima := search(system, band).ties):
        raise RuntimeError(f"the {method} found {design} for a {system.kind}, not {optima[0]}")
    return float(f"{seconds / runs:.4g}"), steps


def race_now(results: Results) -> pd.DataFrame:
    """The race for the first crane. Above ``timed_up_to`` only our own search runs."""
    rows = [
        (kind, each.size, method, seconds, False, steps)
        for kind in results.instances
        for each in results.first_machine(kind)
        for method in METHODS
        if method == OURS or each.size <= results.parameters.timed_up_to
        for seconds, steps in [timed(method, each.system, each.band)]
    ]
    columns = ["kind", "size", "method", "seconds", "extrapolated", "steps"]
    return pd.DataFrame(rows, columns=columns).astype({"steps": "Int64"})


def stored() -> pd.DataFrame:
    """What ``make race`` measured, in the columns of ``race_now``."""
    times = pd.read_csv(STORED, dtype={"steps": "Int64"})
    return times.rename(columns={"system": "kind"}).assign(extrapolated=False)


__getattr__ = old_names("hamzaoui", "measure")
