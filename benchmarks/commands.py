"""Time a whole command, beside the same command of release 0.3.0."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from benchmarks.harness import Measurement, release, work_tree

_TURNS = 3


@dataclass(frozen=True)
class Timing:
    """Seconds by the clock and of all processes, the largest process in MB, and the output."""

    clock: float
    processor: float
    megabytes: float
    output: str


def timed(command: Sequence[str], tree: Path) -> Timing:
    kept = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    environment, pipe = kept | {"PYTHONPATH": str(tree)}, subprocess.PIPE
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=tree, env=environment, stdout=pipe, text=True) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, used = os.wait4(process.pid, 0)
    clock = time.perf_counter() - start
    if status:
        sys.exit(f"{output}\n{' '.join(command)} failed, so its time means nothing.")
    return Timing(clock, used.ru_utime + used.ru_stime, used.ru_maxrss * 1024 / 1e6, output)


def side_by_side(
    what: str, command: Sequence[str], at_most: float, goal: float
) -> tuple[list[Measurement], Timing]:
    """The medians of a few runs of each, taken in turn, and today's last run.

    ``at_most`` limits the ratio, and ``goal`` is in seconds.
    """
    pairs = []
    for _ in range(_TURNS):
        with work_tree() as today, release("0.3.0") as released:
            pairs.append((timed(command, today), timed(command, released)))
    median = statistics.median
    by_clock = median(ours.clock / old.clock for ours, old in pairs)
    by_processor = median(ours.processor / old.processor for ours, old in pairs)
    return [
        Measurement(f"{what}, median", median(ours.clock for ours, _ in pairs), "s", goal=goal),
        Measurement("The same for release 0.3.0", median(old.clock for _, old in pairs), "s"),
        Measurement(f"Median of the {_TURNS} turns' own ratios", by_clock, "×", at_most),
        Measurement("The same in processor time", by_processor, "×"),
    ], pairs[-1][0]
