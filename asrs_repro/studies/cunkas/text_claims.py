"""The paper's statements, and its tables as wholes, tested on our runs."""

import numpy as np
import pandas as pd

from asrs_repro.ledger import Ledger
from asrs_repro.search.storage_heuristics import SHARES
from asrs_repro.studies.cunkas import readings, rule
from asrs_repro.studies.cunkas.printed import GAS, LAST_DIGIT, by_method, stated_convergence
from asrs_repro.studies.cunkas.results import Results
from asrs_repro.studies.cunkas.statistics import Paired

_ALIKE = 2
_AS_A_RULE = 0.95
# In the order of ``rule.TESTS``. The text calls RGA and BGA alike; the tables say how alike.
_WHOLES = (
    *("error_level/pso", "error_level/rga", "error_level/bga"),
    *("error_ratio/pso_rga", "error_ratio/pso_bga", "gas_equally_accurate/rerun"),
    *("error_spread/pso", "error_spread/rga", "error_spread/bga"),
)


def check_accuracy(ledger: Ledger, results: Results, printed: pd.DataFrame) -> None:
    for name, racks in {"rerun": results.racks, "usual_occupancy": results.usual_racks}.items():
        mae, rmse = (_swarm_against_gas(_over_racks(racks, each)) for each in ("mae", "rmse"))
        leads = all(each.first_is_lower for each in (*mae.values(), *rmse.values()))
        ledger.check(f"text/pso_most_accurate/{name}", holds=leads, mae=mae, rmse=rmse)

    theirs = rule.quantities(printed)
    found = rule.Comparison.of(theirs, rule.by_rack(results.racks))
    for at, name in enumerate(_WHOLES):
        value, miss, reach = np.exp([theirs[:, at].mean(), found.miss[at], found.reach[at]])
        whole = {"test": rule.TESTS[at], "printed": value, "ours": value / miss, "ratio": miss}
        allowed = [1 / reach, reach]
        ledger.check(f"text/{name}", holds=not found.differs[at], whole=whole, allowed=allowed)

    swarm = results.racks.xs("PSO", level="method")
    ledger.check(
        "text/pso_finds_optimum/best_run",
        holds=(found_on := swarm["optimal_runs"] > 0).mean() > 1 / 2,
        count=found_on.sum(),
        of=len(swarm),
    )
    short, limit = swarm["own_error"].mean(), printed.xs("PSO", level="method")["mae"].max()
    ledger.check(
        "text/pso_finds_optimum/every_run",
        holds=short <= limit,
        short_mm=1000 * short,
        limit_mm=1000 * limit,
        count=swarm["optimal_runs"].sum(),
        of=results.parameters.runs * len(swarm),
    )


def _over_racks(racks: pd.DataFrame, measure: str) -> pd.DataFrame:
    """The geometric mean over each data set's racks, with a column for each method."""
    logs = np.log(racks[[measure]].clip(lower=LAST_DIGIT))
    return np.exp(by_method(logs.groupby(level=[0, 1], sort=False).mean(), measure))


def _swarm_against_gas(values: pd.DataFrame) -> dict[str, Paired]:
    return {ga: Paired.of(values["PSO"], values[ga]) for ga in GAS}


def check_convergence(ledger: Ledger, protocol: pd.DataFrame) -> None:
    column = f"converged_{readings.CONVERGED_SHARE}"
    for size, stated in stated_convergence().items():
        for method, generation in stated.items():
            rows = protocol[protocol["size"] == size].xs(method, level="method")
            medians = {share: rows[f"converged_{share}"] for share in SHARES}
            fitting = [s for s, at in medians.items() if at.min() <= int(generation) <= at.max()]
            ledger.check(
                f"text/convergence_{size}/{method.lower()}",
                holds=fitting,
                stated={"method": method, "generation": generation, "size": size},
                medians=list(rows[column]),
                needs_stricter=fitting and readings.CONVERGED_SHARE not in fitting,
            )
    against = _swarm_against_gas(by_method(protocol, column))
    is_first = all(each.first_is_lower for each in against.values())
    ledger.check("text/convergence_order/pso_first", holds=is_first, against=against)
    small = by_method(protocol[protocol["size"] == "small"], column)
    gas = Paired.of(small["RGA"], small["BGA"])
    ledger.check("text/convergence_order/gas_alike", holds=gas.within(_ALIKE), gas=gas)
    ledger.know(converged_percent=100 * readings.CONVERGED_SHARE, alike=_ALIKE)


def check_problem(ledger: Ledger, results: Results) -> None:
    counts = [len(each.task.empty) for size in results.scenarios for each in size.data_sets]
    pairs = [count * (count - 1) for count in counts]
    ledger.check("text/millions_of_solutions", holds=max(pairs) >= 2_000_000, pairs=pairs)
    ledger.check_all("text/shortest_is_quickest/data_sets", results.times["lost_s"] == 0)
    fullest = results.protocol["occupancy_percent"].max()
    filling = results.filling[results.filling["Occupancy (%)"].round() <= fullest]
    racks = filling["Racks"].sum()
    quick = racks - filling["Shortest is not quickest"].sum()
    ledger.check(
        "text/shortest_is_quickest/any_rack",
        holds=quick >= _AS_A_RULE * racks,
        count=quick,
        of=racks,
        fullest=fullest,
        as_a_rule=100 * _AS_A_RULE,
    )
    ledger.check("text/rga_fastest/rerun")
