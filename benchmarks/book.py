"""The whole book at full size, and each notebook within that build."""

import re
import sys

from benchmarks.commands import side_by_side
from benchmarks.harness import Measurement


def measure() -> list[Measurement]:
    command = [sys.executable, "-m", "asrs_repro", "build", "--out", "book/_build"]
    compared, ours = side_by_side("`make book` with compilation", command, at_most=1.1, goal=30)
    return [
        *compared,
        Measurement("Memory of the largest process", ours.megabytes, "MB", at_most=1000),
        *(
            Measurement(f"Notebook `{name}`", float(seconds), "s", at_most=30)
            for name, seconds in sorted(re.findall(r"\] (\w+) ran in (\d+) s", ours.output))
        ),
    ]
