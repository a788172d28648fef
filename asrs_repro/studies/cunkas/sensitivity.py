"""How far the verdicts rest on our own choices. No verdict uses these experiments."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from asrs_repro.models.quadruple_cycle import ORIGIN, StorageTask, distance
from asrs_repro.search.storage_heuristics import search
from asrs_repro.studies.cunkas.cell_claims import cell_claims
from asrs_repro.studies.cunkas.printed import METHODS, by_method, printed_numbers
from asrs_repro.studies.cunkas.protocol import Results, excess, heuristics
from asrs_repro.studies.cunkas.readings import CONVERGED_SHARE
from asrs_repro.studies.cunkas.statistics import Paired


def conclusions(results: Results) -> pd.DataFrame:
    """The paired tests behind the paper's conclusions, for the protocol of any run."""
    mae = by_method(results.protocol, "mae")
    rows = {
        f"{first}'s MAE against {second}'s": Paired.of(mae[first], mae[second])
        for first, second in (("PSO", "RGA"), ("PSO", "BGA"), ("RGA", "BGA"))
    }
    for size, part in results.protocol.groupby("size", sort=False):
        at = by_method(part, f"converged_{CONVERGED_SHARE}")
        question = f"RGA's generation of convergence against BGA's, {size} racks"
        rows[question] = Paired.of(at["RGA"], at["BGA"])
    return pd.DataFrame({"Test": list(rows), "Result": list(map(str, rows.values()))})


def turned_by_fewer_racks(results: Results, fewer: int) -> tuple[int, int]:
    """How many verdicts turn if each band loses its last racks, and how many rest on a band."""
    further = results.further.groupby(level=[0, 1], sort=False).head(-fewer)
    pairs = zip(cell_claims(results), cell_claims(replace(results, further=further)), strict=True)
    turned = [
        one.verdict != other.verdict
        for one, other in pairs
        if not one.place.column.endswith(("minimum_m", "cpu_s"))
    ]
    return sum(turned), len(turned)


def error_level(results: Results) -> pd.DataFrame:
    """The printed MAE over ours, for the paper's data sets under other readings of the cycle."""
    printed = by_method(printed_numbers(), "mae")
    ours = {"Our default": by_method(results.variants, "mae")}
    for reading, change, in_order in (
        ("Cell (0, 0) takes no load", _without_origin, False),
        ("The farther retrieval comes first", _farther_first, True),
        ("The nearer retrieval comes first", _nearer_first, True),
    ):
        ours[reading] = pd.concat(_errors(results, change, in_order))
    return pd.DataFrame(
        {"Reading": reading}
        | {
            method: Paired.of(printed.loc[mae.index, method], mae[method]).ratio
            for method in METHODS
        }
        for reading, mae in ours.items()
    )


def _errors(
    results: Results, change: Callable[[StorageTask], StorageTask], in_order: bool
) -> Iterator[pd.DataFrame]:
    p = results.parameters
    for scenario in results.scenarios:
        tasks = [change(each.task) for each in scenario.data_sets]
        bounds = np.array([[task.bound] for task in tasks])
        mae = {}
        for method in METHODS:
            runs = search(
                heuristics(p)[method],
                tasks,
                scenario.grid,
                runs=p.extra_runs,
                population=p.population,
                generations=p.generations,
                seed=[p.seed, *f"{scenario.size} {method}".encode()],
                retrieve_in_order=in_order,
            )
            mae[method] = excess(runs.lengths, bounds).mean(axis=1)
        yield pd.DataFrame(mae, index=[each.name for each in scenario.data_sets])


def _without_origin(task: StorageTask) -> StorageTask:
    return replace(task, empty=task.empty[task.empty.any(axis=1)])


def _nearer_first(task: StorageTask) -> StorageTask:
    order = np.argsort(distance(task.retrievals, ORIGIN), kind="stable")
    return replace(task, retrievals=task.retrievals[order])


def _farther_first(task: StorageTask) -> StorageTask:
    return replace(task, retrievals=_nearer_first(task).retrievals[::-1])
