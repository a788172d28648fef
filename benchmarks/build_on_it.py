"""The book's two chapters of its own, and the cost of a test problem."""

import statistics
import sys
import tempfile
from collections.abc import Sequence

import asrs_repro as ar
from asrs_repro import resources
from benchmarks.commands import timed
from benchmarks.harness import Measurement, seconds

CALLS = 1000


def _cost(problem: ar.Problem, solution: Sequence[float]) -> float:
    return seconds(lambda: [problem.cost(solution) for _ in range(CALLS)]) / CALLS


def _chapter(name: str) -> Measurement:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "asrs_repro", "run", name, "--out", folder]
        median = statistics.median(timed(command, resources.ROOT).clock for _ in range(3))
    return Measurement(f"`asrs-repro run {name}`, with its report", median, "s", at_most=6)


def measure() -> list[Measurement]:
    largest = ar.problems("storage")[-1]
    storage = max(_cost(largest, list(map(form, largest.solution))) for form in (int, float))
    racks = [problem for problem in ar.problems("rack") if problem.data["capacity"][1] > 800_000]
    # The best design, and the longest, the tallest and the deepest.
    extremes = [[200_000, 2, 2], [2, 200_000, 2], [2, 2, 200_000]]
    rack = max(_cost(each, s) for each in racks for s in (list(each.solution), *extremes))
    return [
        *map(_chapter, ("which_model", "your_method")),
        Measurement("One cost of a storage problem", 1e6 * storage, "µs", at_most=10),
        Measurement("One cost of the largest rack problems, slowest", 1e3 * rack, "ms", at_most=1),
    ]
