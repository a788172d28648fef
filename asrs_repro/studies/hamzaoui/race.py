"""The race between the paper's method and enumeration. ``make race`` runs it at every size.

Seconds vary from run to run, so verdicts read only the steps.
"""

import argparse
import json
import platform
import re
import time
from collections.abc import Callable, Iterable
from importlib import metadata
from pathlib import Path

import pandas as pd
from tqdm import tqdm

from asrs_repro import resources
from asrs_repro.models.rack_systems import Design, RackSystem
from asrs_repro.parameters.hamzaoui import KINDS, Parameters
from asrs_repro.search import rack_loops
from asrs_repro.search.capacity_band import Band
from asrs_repro.search.optimal_rack import search

STORED = resources.DATA / "hamzaoui" / "measured_times.csv"
COLUMNS = ["system", "size", "method", "seconds", "steps"]
BOUNDS = "bounds"
"""Our own search. It adds few sums in full, so it has no steps to compare."""
METHODS = (*rack_loops.METHODS, BOUNDS)
LARGEST_ENUMERATED = 400_000
# A compiled loop hears no Ctrl-C, so it gets a few capacities at a time.
_CAPACITIES_AT_ONCE = 100
Entry = tuple[str, int, str]
Row = tuple[str, int, str, float, int | None]


def solve(
    method: str, system: RackSystem, band: Band, done: Callable[[int], object] = int
) -> tuple[Design, int | None]:
    """The best design in the band, and the steps taken. ``done`` hears of capacities searched."""
    if method == BOUNDS:
        return search(system, band).design, None
    rack, best, steps = rack_loops.Rack.of(system), rack_loops.no_best(), 0
    for start in range(0, len(band.capacities), _CAPACITIES_AT_ONCE):
        capacities = band.capacities[start : start + _CAPACITIES_AT_ONCE]
        steps += rack_loops.run(method, rack, capacities, best)
        done(len(capacities))
    return Design(*map(int, best[:3])), steps


def timed(
    parameters: Parameters, entry: Entry, at_least: float = 0, done: Callable[[int], object] = int
) -> Row:
    """The mean processor time of full runs for the first crane, which go on for ``at_least`` s."""
    kind, size, method = entry
    system, band = parameters.systems(kind)[0], parameters.band(size)
    rack_loops.run(rack_loops.PAPER, rack_loops.Rack.of(system), range(0), rack_loops.no_best())
    start, runs = time.process_time(), 1  # only now, since that empty search loads the loops
    design, steps = solve(method, system, band, done)
    while (seconds := time.process_time() - start) <= at_least:
        solve(method, system, band)
        runs += 1
    if design not in (optima := search(system, band).ties):
        raise RuntimeError(f"{method} found {design} for the {kind} system, not {optima[0]}")
    return *entry, float(f"{seconds / runs:.4g}"), steps


def entries(sizes: Iterable[int]) -> list[Entry]:
    return [(kind, size, method) for size in sorted(sizes) for kind in KINDS for method in METHODS]


def as_table(rows: Iterable[Row]) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=COLUMNS).astype({"steps": "Int64"})


def stored(path: Path = STORED) -> pd.DataFrame:
    """What ``make race`` measured."""
    return pd.read_csv(path, dtype={"steps": "Int64"})


def run_in_full(parameters: Parameters, path: Path, note: str = "", at_least: float = 1) -> None:
    """Time what the paper timed. Rows wait in a file of their own until all are there."""
    unfinished, draft = path.with_suffix(".unfinished"), path.with_suffix(".draft")
    rows = list(stored(unfinished).itertuples(index=False)) if unfinished.exists() else []
    wanted = [
        (kind, size, method)
        for kind, size, method in entries(parameters.sizes)
        if size <= LARGEST_ENUMERATED or method in (rack_loops.PAPER, BOUNDS)
    ]
    left = [entry for entry in wanted if entry not in {row[:3] for row in rows}]
    for number, entry in enumerate(left, len(rows) + 1):
        title = "{} of {}: {}, {:,} cells, {}".format(number, len(wanted), *entry)
        total = len(parameters.band(entry[1]).capacities)
        with tqdm(desc=title, total=total, unit=" capacities", leave=False) as bar:
            rows.append(timed(parameters, entry, at_least, bar.update))
        as_table(rows).to_csv(draft, index=False, lineterminator="\n")
        draft.replace(unfinished)
    about = json.dumps(_machine() | {"note": note}, indent=2)
    path.with_suffix(".json").write_text(about + "\n", encoding="utf-8")
    unfinished.replace(path)


def _machine() -> dict[str, str]:
    listing = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", listing.read_text() if listing.exists() else "")
    return {
        "processor": named[1] if named else platform.processor(),
        "system": f"{platform.system()} {platform.machine()}",
        "python": platform.python_version(),
        "numba": metadata.version("numba"),
        "clock": "processor time of one core; the mean of full runs that fill at least a second",
    }


def main() -> None:
    parser = argparse.ArgumentParser(prog="make race", description=__doc__)
    parser.add_argument("--output", type=Path, default=STORED, help="the CSV file to write")
    parser.add_argument("--note", default="", help="what else a reader should know of this run")
    arguments = parser.parse_args()
    arguments.output.parent.mkdir(parents=True, exist_ok=True)
    try:
        run_in_full(Parameters(), arguments.output, arguments.note)
    except KeyboardInterrupt:
        parser.exit(130, "Interrupted. The same command goes on after the last finished row.\n")
    print(f"Wrote {arguments.output}")


if __name__ == "__main__":
    main()
