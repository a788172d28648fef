"""A sweep of the planner, against as many single runs and against a sweep of ten times the size."""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress

import psutil

from asrs_repro import resources
from benchmarks.commands import timed
from benchmarks.harness import Measurement


def _command(name: str, out: str, *options: str) -> list[str]:
    return [sys.executable, "-m", "asrs_repro", name, "your_warehouse", "--out", out, *options]


def _lengths(points: int) -> list[float]:
    """From 40 m to nearly 80 m however many, so that the racks are no larger in a longer sweep."""
    return [round(40 + 40 * point / points, 1) for point in range(points)]


def _megabytes(command: list[str]) -> float:
    """The peak of all its processes together. Memory that they share counts once."""
    process, peak = psutil.Popen(command, stdout=subprocess.DEVNULL), 0
    while process.poll() is None:
        with suppress(psutil.Error):  # A kernel ended meanwhile.
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(each.memory_full_info().pss for each in family))
        time.sleep(0.1)
    if process.returncode:
        sys.exit("The sweep failed, so its memory means nothing.")
    return peak / 1e6


def measure() -> list[Measurement]:
    with tempfile.TemporaryDirectory() as out:
        few, many = (
            _command("sweep", out, "--vary", "length", str(_lengths(n))) for n in (20, 200)
        )
        singles = [_command("run", out, "-p", "length", str(length)) for length in _lengths(20)]
        runs = sum(timed(command, resources.ROOT).clock for command in singles)
        swept = timed(few, resources.ROOT).clock
        small, large = _megabytes(few), _megabytes(many)
    return [
        Measurement("20 points of `your_warehouse`", swept, "s"),
        Measurement("The same as 20 runs", runs, "s"),
        Measurement("The first time over the second", swept / runs, "×", at_most=0.35),
        Measurement("Memory of all its processes, at 20 points", small, "MB"),
        Measurement("Memory at 200 points over that at 20", large / small, "×", at_most=1.5),
    ]
