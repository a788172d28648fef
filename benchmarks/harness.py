"""What a benchmark reports, and how it is measured."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Measurement:
    """One figure. With neither bound it is there for comparison only."""

    what: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    @property
    def met(self) -> bool:
        below = self.at_most is None or self.value <= self.at_most
        return below and (self.at_least is None or self.value >= self.at_least)


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The median wall-clock time of ``work``."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def peak_megabytes(code: str) -> float:
    """The peak resident memory of a new interpreter that runs ``code``, imports included."""
    # Linux's own high-water mark: getrusage would also count the process that spawned it.
    report = "\nprint(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    output = subprocess.run(
        [sys.executable, "-c", code + report], check=True, capture_output=True, text=True
    )
    return int(output.stdout.split()[-1]) * 1024 / 1e6
