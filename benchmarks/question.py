"""One question to the planner, from the command to the written report."""

import sys

from benchmarks.commands import side_by_side
from benchmarks.harness import Measurement


def measure() -> list[Measurement]:
    command = [sys.executable, "-m", "asrs_repro", "run", "your_warehouse", "--out", "my-run"]
    return side_by_side("`asrs-repro run your_warehouse`", command, at_most=1, goal=2)[0]
