"""The whole book at full size, and each notebook within that build."""

import re
import resource
import subprocess
import sys
import tempfile
import time

from benchmarks.harness import Measurement

_NOTEBOOK_SECONDS = {"multi_cycle": 45, "hamzaoui": 60, "cunkas": 60, "rajkovic": 40}


def measure() -> list[Measurement]:
    with tempfile.TemporaryDirectory() as out:
        command = [sys.executable, "-m", "asrs_repro", "build", "--out", out]
        start = time.perf_counter()
        log = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        elapsed = time.perf_counter() - start
    largest = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024 / 1e6
    times = dict(re.findall(r"\] (\w+) ran in (\d+) s", log))
    return [
        Measurement("Every notebook, and the pages", elapsed, "s", at_most=150),
        Measurement("Memory of the largest process", largest, "MB", at_most=2000),
        *(
            Measurement(f"Notebook `{name}`", float(times[name]), "s", at_most=limit)
            for name, limit in _NOTEBOOK_SECONDS.items()
        ),
    ]
