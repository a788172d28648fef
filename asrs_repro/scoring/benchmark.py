"""Run a method on the test problems, and score its answers."""

import math
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from tqdm import tqdm

from asrs_repro import checks
from asrs_repro.models.quadruple_cycle import excess
from asrs_repro.scoring.problems import Problem, problems

Method = Callable[[Problem, np.random.Generator], Any]
_COLUMNS = ["problem", "run", "feasible", "cost", "optimum", "gap", "evaluations", "seconds"]
_QUIET_SECONDS = 10


def benchmark(method: Method, kind: str, runs: int = 40, seed: int = 0) -> pd.DataFrame:
    """Run ``method`` on each of :func:`problems`. After ten seconds a bar shows the progress.

    :param method: Takes a :class:`Problem` and a NumPy ``Generator``, and returns a solution. Each
        run gets a fresh problem, and random numbers that depend only on the seed, the problem and
        the run. An error that it raises ends the benchmark.
    :param kind: ``"storage"`` or ``"rack"``.
    :param runs: Runs on each problem.
    :returns: A row for each run, with ``problem``, ``run`` (from 0), ``feasible``, ``cost``,
        ``optimum``, ``gap``, ``evaluations``, ``seconds`` and ``cause``. The gap is the share
        ``cost / optimum - 1``. An infeasible answer has a cause, and NaN for its cost and gap.
        So check ``feasible`` before you take a mean.
    """
    if not callable(method):
        raise ValueError(f"method must be a function of (problem, rng), got {method!r:.60}")
    runs, seed = checks.whole("runs", runs), checks.whole("seed", seed, minimum=0)
    work, rows = list(product(enumerate(problems(kind)), range(runs))), []
    for (number, problem), run in tqdm(work, unit=" runs", delay=_QUIET_SECONDS, leave=False):
        own, rng = replace(problem), np.random.default_rng([seed, number, run])
        start = time.perf_counter()
        try:
            answer = method(own, rng)
        except Exception as error:
            error.add_note(f"In run {run} of the method on the problem {problem.name}.")
            raise
        effort = {"evaluations": own.evaluations, "seconds": time.perf_counter() - start}
        rows.append(scored(problem, run, answer) | effort)
    return pd.DataFrame(rows, columns=[*_COLUMNS, "cause"])


def scored(problem: Problem, run: int, solution: Any) -> dict[str, Any]:
    """A row of results for one answer."""
    try:
        cost, cause = problem.cost(solution), ""
    except ValueError as error:
        cost, cause = math.nan, str(error)
    gap = float(excess(cost, problem.optimum)) / problem.optimum
    values = problem.name, run, not cause, cost, problem.optimum, gap
    return dict(zip(_COLUMNS, values, strict=False)) | {"cause": cause}
