"""The paper's conclusions, tested on our runs."""

from collections.abc import Iterator

import pandas as pd

from asrs_repro.ledger import (
    Assumption,
    Cause,
    Claim,
    Consequence,
    Place,
    judge_statement,
    not_checkable,
    stated_inputs,
)
from asrs_repro.search.storage_heuristics import SHARES
from asrs_repro.studies.cunkas import readings
from asrs_repro.studies.cunkas.printed import METHODS, STUDY, by_method
from asrs_repro.studies.cunkas.protocol import Results
from asrs_repro.studies.cunkas.statistics import Paired

_GAS = ("RGA", "BGA")
_NO_PROOF = "A test that finds no difference does not prove that there is none"


def rerun_claims(results: Results, printed: pd.DataFrame) -> list[Claim]:
    """The claims of the running text that need a rerun."""
    return [
        *_accuracy(results, printed),
        *_optimality(results, printed),
        *_convergence(results.protocol),
        *_problem(results),
        not_checkable(
            _place("rga_fastest", "rerun"),
            "RGA takes the least CPU time on every data set",
            "the authors' program: the ranking depends on how each method is coded. "
            "The chapter tests it on our times",
        ),
    ]


def _place(row: str, column: str = "") -> Place:
    return Place(STUDY, "text", row, column)


def _swarm_leads(place: Place, published: str, values: pd.DataFrame, *more: Assumption) -> Claim:
    against = {method: Paired.of(values["PSO"], values[method]) for method in _GAS}
    return judge_statement(
        place,
        published,
        "; ".join(f"against {method}: {paired}" for method, paired in against.items()),
        all(paired.first_is_lower for paired in against.values()),
        assumptions=[*readings.behind(*METHODS), *more],
    )


def _accuracy(results: Results, printed: pd.DataFrame) -> Iterator[Claim]:
    mae = by_method(results.protocol, "mae")
    yield _swarm_leads(
        _place("pso_most_accurate", "rerun"),
        "PSO has a lower MAE than both genetic algorithms",
        mae,
    )
    gas = Paired.of(mae["RGA"], mae["BGA"])
    yield judge_statement(
        _place("gas_equally_accurate", "rerun"),
        "RGA and BGA have the same errors",
        f"RGA's MAE is {gas}",
        not gas.differ,
        assumptions=readings.behind(*_GAS),
        note=_NO_PROOF,
    )
    for method in METHODS:
        level = Paired.of(by_method(printed, "mae")[method], mae[method])
        yield judge_statement(
            _place("error_level", method.lower()),
            f"{method}'s MAE in Tables 2 and 3, all data sets together",
            f"printed against ours: {level}",
            not level.differ,
            assumptions=readings.behind(method),
            note="Chance in the racks averages out here, but our reading of the cycle does not: "
            "other readings raise our errors, one of them beyond the printed ones",
        )


def _optimality(results: Results, printed: pd.DataFrame) -> Iterator[Claim]:
    swarm, rows = (table.xs("PSO", level="method") for table in (results.protocol, printed))
    hits, total = swarm["optimal_runs"], results.parameters.runs * len(swarm)
    yield judge_statement(
        _place("pso_finds_optimum", "best_run"),
        "PSO finds the shortest cycle (read as: in its best run on each data set)",
        f"true on {(hits > 0).sum()} of {len(hits)} data sets",
        bool((hits > 0).all()),
        assumptions=readings.behind("PSO"),
    )
    unequal = int((rows["rmse"] > rows["mae"]).sum())
    yield judge_statement(
        _place("pso_finds_optimum", "every_run"),
        "PSO finds the shortest cycle (read as: in every run)",
        f"true in {hits.sum()} of {total} runs",
        bool(hits.sum() == total),
        assumptions=readings.behind("PSO"),
        cause=Cause(
            "swarm-stops-short",
            "The swarm often ends just short of the optimum",
            f"An exact search shows that {total - hits.sum()} of our {total} runs miss the "
            f"shortest cycle, by {1000 * swarm['own_error'].mean():.2f} mm on average over all "
            f"runs. The printed RMSE exceeds the MAE on {unequal} of {len(rows)} data sets, so "
            "the paper's runs did not all end at one length either.",
            Consequence.MINOR,
        ),
    )


def _convergence(protocol: pd.DataFrame) -> Iterator[Claim]:
    column = f"converged_{readings.CONVERGED_SHARE}"
    for size, stated in stated_inputs(STUDY)["convergence"].items():
        for method, generation in stated.items():
            rows = protocol[protocol["size"] == size].xs(method, level="method")
            medians = {share: rows[f"converged_{share}"] for share in SHARES}
            fitting = [s for s, at in medians.items() if at.min() <= int(generation) <= at.max()]
            yield judge_statement(
                _place(f"convergence_{size}", method.lower()),
                f"{method} converges in about {generation} generations on a {size} rack",
                f"{rows[column].min():g} to {rows[column].max():g} over the data sets",
                readings.CONVERGED_SHARE in fitting,
                assumptions=[*readings.behind(method), readings.CONVERGENCE],
                cause=_UNDEFINED_CONVERGENCE if fitting else None,
                note="Agrees if it lies within the range of the data sets",
            )
    yield _swarm_leads(
        _place("convergence_order", "pso_first"),
        "PSO converges sooner than both genetic algorithms",
        by_method(protocol, column),
        readings.CONVERGENCE,
    )
    small = by_method(protocol[protocol["size"] == "small"], column)
    gas = Paired.of(small["RGA"], small["BGA"])
    yield judge_statement(
        _place("convergence_order", "gas_alike"),
        "RGA and BGA converge alike on the small racks",
        f"RGA's generation is {gas}",
        not gas.differ,
        assumptions=[*readings.behind(*_GAS), readings.CONVERGENCE],
        note=_NO_PROOF,
    )


_UNDEFINED_CONVERGENCE = Cause(
    "convergence-undefined",
    "The generation of convergence depends on a criterion that the paper does not give",
    f"By our criterion, {readings.CONVERGED_SHARE:.0%} of a run's improvement, the stated "
    "generation lies outside the range of our data sets. By a stricter one it lies inside.",
    Consequence.MINOR,
)


def _problem(results: Results) -> Iterator[Claim]:
    counts = [len(each.task.empty) for size in results.scenarios for each in size.data_sets]
    fewest, most = (count * (count - 1) for count in (min(counts), max(counts)))
    yield judge_statement(
        _place("millions_of_solutions"),
        "Depending on the rack's size, the problem has millions of solutions",
        f"{fewest:,} to {most:,} ordered pairs of empty cells",
        most >= 2_000_000,
    )
    quickest = results.times["lost_s"] == 0
    yield judge_statement(
        _place("shortest_is_quickest", "data_sets"),
        "The shortest cycle is also the quickest (on the paper's data sets)",
        f"true on {quickest.sum()} of {len(quickest)} racks",
        bool(quickest.all()),
        assumptions=[readings.RETRIEVALS, readings.STOP_ORDER],
    )
    filling = results.filling
    slower, racks = filling["Shortest is not quickest"], filling["Racks"].sum()
    first = filling.loc[slower > 0, "Occupancy (%)"].min()
    yield judge_statement(
        _place("shortest_is_quickest", "any_rack"),
        "The shortest cycle is also the quickest (on any rack)",
        f"false on {slower.sum()} of {racks} racks with random retrievals",
        bool(slower.sum() == 0),
        assumptions=[readings.STOP_ORDER],
        cause=Cause(
            "distance-is-not-time",
            "Straight-line distance is not travel time",
            "With two drives running at once, a move takes as long as its longer axis. In our "
            f"trials the shortest cycle first fails to be the quickest at {first:g}% occupancy, "
            f"and loses up to {filling['Worst loss (s)'].max():g} s in fuller racks.",
            Consequence.MINOR,
        ),
    )
