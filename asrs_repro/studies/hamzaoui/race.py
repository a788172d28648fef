"""Race the paper's method against enumeration, at every size that the paper timed."""

import argparse
import json
import platform
import re
from importlib import metadata
from itertools import product
from pathlib import Path

import pandas as pd
from tqdm import tqdm

from asrs_repro.parameters.hamzaoui import KINDS, Parameters
from asrs_repro.search.rack_loops import PAPER
from asrs_repro.studies.hamzaoui.timing import METHODS, OURS, STORED, timed

COLUMNS = ["system", "size", "method", "seconds", "steps"]
LARGEST_ENUMERATED = 400_000


def run(parameters: Parameters, path: Path, note: str = "", at_least: float = 1) -> None:
    """Finished rows wait in a file of their own, and replace ``path`` when all are there."""
    unfinished, draft = path.with_suffix(".unfinished"), path.with_suffix(".draft")
    rows = list(pd.read_csv(unfinished).itertuples(index=False)) if unfinished.exists() else []
    wanted = [
        (kind, size, method)
        for size, kind, method in product(parameters.sizes, KINDS, METHODS)
        if size <= LARGEST_ENUMERATED or method in (PAPER, OURS)
    ]
    for kind, size, method in wanted[len(rows) :]:
        title = f"{len(rows) + 1} of {len(wanted)}: {kind}, {size:,} cells, {method}"
        system, band = parameters.systems(kind)[0], parameters.band(size)
        with tqdm(desc=title, total=len(band.capacities), unit=" capacities", leave=False) as bar:
            rows.append((kind, size, method, *timed(method, system, band, at_least, bar.update)))
        table = pd.DataFrame(rows, columns=COLUMNS).astype({"steps": "Int64"})
        table.to_csv(draft, index=False, lineterminator="\n")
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
        "clock": "processor time of one core, averaged over full runs that fill a second or more",
    }


def main() -> None:
    parser = argparse.ArgumentParser(prog="make race", description=__doc__)
    parser.add_argument("--output", type=Path, default=STORED, help="the CSV file to write")
    parser.add_argument("--note", default="", help="what else a reader should know of this run")
    arguments = parser.parse_args()
    arguments.output.parent.mkdir(parents=True, exist_ok=True)
    try:
        run(Parameters(), arguments.output, arguments.note)
    except KeyboardInterrupt:
        parser.exit(130, "Interrupted. The same command goes on after the last finished row.\n")
    print(f"Wrote {arguments.output}")


if __name__ == "__main__":
    main()
