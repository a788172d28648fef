"""The whole book at full size, and each notebook within that build, beside release 0.1.0."""

import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from asrs_repro import resources
from benchmarks.harness import Measurement, release

_NO_SLOWER = ("lerher", "multi_cycle", "hamzaoui", "rajkovic")


def _build(tree: Path, python: Path | str) -> tuple[float, dict[str, float]]:
    """The seconds of a build from the sources in ``tree``, and those of each notebook."""
    with tempfile.TemporaryDirectory() as out, tempfile.TemporaryDirectory() as no_cache:
        command = [python, "-m", "asrs_repro", "build", "--out", out]
        environment = os.environ | {"PYTHONPATH": str(tree), "NUMBA_CACHE_DIR": no_cache}
        start = time.perf_counter()
        log = subprocess.check_output(command, cwd=tree, env=environment, text=True)
        elapsed = time.perf_counter() - start
    return elapsed, {name: float(s) for name, s in re.findall(r"\] (\w+) ran in (\d+) s", log)}


def measure() -> list[Measurement]:
    elapsed, notebooks = _build(resources.ROOT, sys.executable)
    largest = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024 / 1e6
    with release() as tree:
        # From its own lock, since it needs a library that we no longer install.
        subprocess.run(["make", "-s", "install", f"PYTHON={sys.executable}"], cwd=tree, check=True)
        elapsed_before, before = _build(tree, tree / ".venv/bin/python")
    return [
        Measurement("Every notebook, and the pages", elapsed, "s"),
        Measurement("The same for release 0.1.0", elapsed_before, "s"),
        Measurement("Their ratio", elapsed / elapsed_before, "×", at_most=0.8),
        Measurement("Memory of the largest process", largest, "MB", at_most=1000),
        Measurement(
            "Notebook `cunkas`, compilation included", notebooks["cunkas"], "s", at_most=30
        ),
        *(
            Measurement(
                f"Notebook `{name}`, against its release", notebooks[name], "s", before[name]
            )
            for name in _NO_SLOWER
        ),
    ]
