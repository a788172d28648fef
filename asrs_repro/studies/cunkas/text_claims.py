"""The paper's statements, and its tables as wholes, tested on our runs."""

from typing import Any

import numpy as np
import pandas as pd

from asrs_repro.ledger import Ledger
from asrs_repro.studies.cunkas import many_racks, rule
from asrs_repro.studies.cunkas.printed import GAS, LAST_DIGIT, by_method, stated_convergence
from asrs_repro.studies.cunkas.results import (
    BLIND_RACKS,
    CONVERGED,
    CONVERGED_SHARE,
    RANDOM,
    Results,
)
from asrs_repro.studies.cunkas.statistics import Paired, p_text

_ALIKE = 2
_AS_A_RULE = 0.95
# In the order of ``rule.TESTS``. The text calls RGA and BGA alike; the tables say how alike.
_WHOLES = (
    *("error_level/pso", "error_level/rga", "error_level/bga"),
    *("error_ratio/pso_rga", "error_ratio/pso_bga", "gas_equally_accurate/rerun"),
    *("error_spread/pso", "error_spread/rga", "error_spread/bga"),
)


def _check_lead(ledger: Ledger, name: str, tests: list[Paired], **facts: Any) -> None:
    """The swarm leads if every test shows it, and trails if one does. Else the claim is open."""
    leads = all(each.first_is_lower for each in tests)
    is_open = not leads and not any(each.first_is_higher for each in tests)
    ledger.check(name, holds=leads, is_open=is_open, **facts)


def check_accuracy(ledger: Ledger, results: Results, printed: pd.DataFrame) -> None:
    for name, samples in {
        "rerun": (many_racks.stored(), results.protocol),
        "usual_occupancy": (results.usual_racks,),
        "blind": (results.blind,),
    }.items():
        tests = []
        for racks in samples:
            mae, rmse = (_swarm_against_gas(_over_racks(racks, each)) for each in ("mae", "rmse"))
            tests += [*mae.values(), *rmse.values()]
        weakest = p_text(max(each.p for each in tests))
        _check_lead(ledger, f"text/pso_most_accurate/{name}", tests, mae=mae, rmse=rmse, p=weakest)

    theirs, ours = rule.quantities(printed), rule.by_rack(many_racks.stored())
    whole = rule.Comparison.of(theirs, ours)
    held_out = rule.Comparison.of(theirs[rule.EVEN], ours[:, rule.EVEN])
    for test, name in enumerate(_WHOLES):
        facts = {"printed": np.exp(theirs[:, test].mean()), "ours": np.exp(ours[..., test].mean())}
        facts |= {
            "differs": whole.differs[test] or held_out.differs[test],
            "alike": rule.ALIKE[test],
        }
        agrees = whole.agrees[test] and held_out.agrees[test]
        ledger.check(f"text/{name}", holds=agrees, whole=facts, is_open=not agrees)
    ledger.know(many_racks=len(ours), blind_racks=BLIND_RACKS, short_runs=results.short_runs)


def check_optimum(ledger: Ledger, results: Results) -> None:
    exact = by_method(results.protocol, "optimal_runs")
    percent = 100 * exact / results.parameters.runs
    # One more hit on each side gives a count of zero a logarithm.
    chance, found = Paired.of(exact[RANDOM] + 1, exact["PSO"] + 1), exact["PSO"] > 0
    ledger.check(
        "text/pso_finds_optimum/best_run",
        holds=found.mean() > 1 / 2 and chance.first_is_lower,
        is_open=found.mean() > 1 / 2 and not chance.differ,
        count=found.sum(),
        of=len(found),
        p=p_text(chance.p),
    )
    by_size = percent["PSO"].groupby(by_method(results.protocol, "size")["PSO"]).mean()
    ledger.check("text/pso_finds_optimum/every_run", holds=(by_size == 100).all())
    on_large = by_size["large"] < by_size["small"]
    ledger.know(exact=dict(by_size) | dict(percent.mean()), misses_on_large_racks=on_large)


def _over_racks(racks: pd.DataFrame, measure: str) -> pd.DataFrame:
    """The geometric mean over each data set's racks, with a column for each method."""
    logs = np.log(racks[[measure]].clip(lower=LAST_DIGIT))
    return np.exp(by_method(logs.groupby(level=[0, 1], sort=False).mean(), measure))


def _swarm_against_gas(values: pd.DataFrame) -> dict[str, Paired]:
    return {ga: Paired.of(values["PSO"], values[ga]) for ga in GAS}


def check_convergence(ledger: Ledger, protocol: pd.DataFrame) -> None:
    for size, stated in stated_convergence().items():
        for method, generation in stated.items():
            medians = list(by_method(protocol[protocol["size"] == size], CONVERGED)[method])
            said = {"method": method, "generation": generation, "size": size}
            ledger.check(f"text/convergence_{size}/{method.lower()}", stated=said, medians=medians)
    against = _swarm_against_gas(by_method(protocol, CONVERGED))
    _check_lead(ledger, "text/convergence_order/pso_first", [*against.values()], against=against)
    small = by_method(protocol[protocol["size"] == "small"], CONVERGED)
    gas = Paired.of(small["RGA"], small["BGA"])
    is_open = not gas.within(_ALIKE) and not gas.beyond(_ALIKE)
    ledger.check(
        "text/convergence_order/gas_alike", holds=gas.within(_ALIKE), is_open=is_open, gas=gas
    )
    ledger.know(converged_percent=100 * CONVERGED_SHARE, alike=_ALIKE)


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
    ledger.know(fails_when_full=results.filling["Shortest is not quickest"].any())
    ledger.check("text/rga_fastest/rerun")
