"""Cunkas and Ozer's three heuristics, as methods for the storage problems."""

from typing import Any

import numpy as np

from asrs_repro import checks
from asrs_repro.models.quadruple_cycle import StorageTask
from asrs_repro.scoring.benchmark import Method
from asrs_repro.scoring.problems import Problem


def paper_method(name: str, evaluations: int = 100_000) -> Method:
    """A heuristic of Cunkas and Ozer, as their chapter builds it, for :func:`benchmark`.

    :param name: ``"PSO"``, ``"RGA"`` or ``"BGA"``, each with the paper's rates.
    :param evaluations: The cycles that a run measures: a multiple of the population of 100. An
        individual that is not two empty cells is replaced first, which costs no evaluation.
    """
    # Numba loads only when it is needed.
    from asrs_repro.parameters.cunkas import Parameters
    from asrs_repro.search.storage_heuristics import search
    from asrs_repro.studies.cunkas.printed import METHODS
    from asrs_repro.studies.cunkas.results import heuristics

    paper = Parameters()
    heuristic, size = heuristics(paper)[checks.choice("name", name, METHODS)], paper.population
    generations, rest = divmod(checks.whole("evaluations", evaluations, size, 10**8), size)
    if rest:
        raise ValueError(f"evaluations must be a multiple of {size}, got {evaluations}")

    def method(problem: Problem, rng: np.random.Generator) -> Any:
        if problem.kind != "storage":
            raise ValueError(f"kind must be 'storage' for {name}, got {problem.kind!r}")
        data, seed = problem.data, rng.bit_generator.random_raw(1).tolist()
        empty, wanted = (np.array(data[key], float) for key in ("empty", "retrievals"))
        task = StorageTask(empty, wanted, in_order=True)
        grid = np.arange(float(data["columns"])), np.arange(float(data["levels"]))
        sizes = {"runs": 1, "population": size, "generations": generations}
        problem.evaluations += size * generations
        return search(heuristic, task, grid, **sizes, seed=seed).stores.ravel()

    return method
