"""All the claims of Cunkas and Ozer, and the facts that its conclusions and findings quote."""

from asrs_repro.ledger import Ledger, Report, stated_inputs
from asrs_repro.studies.cunkas import table_claims, text_claims
from asrs_repro.studies.cunkas.printed import GAS, STUDY, by_method, printed_numbers
from asrs_repro.studies.cunkas.results import RANDOM, Results
from asrs_repro.studies.cunkas.statistics import Paired
from asrs_repro.studies.cunkas.timing import printed_law


def judge(results: Results) -> Report:
    """Judge the paper by results at the default parameters, and any seed."""
    ledger, printed = Ledger(STUDY), printed_numbers()
    table_claims.check_cells(ledger, results.protocol)
    table_claims.check_errors(ledger, printed)
    table_claims.check_cpu_times(ledger, printed)
    text_claims.check_accuracy(ledger, results, printed)
    text_claims.check_convergence(ledger, results.protocol)
    text_claims.check_problem(ledger, results)

    runs, quickest = results.parameters.runs, results.protocol["quickest_runs"]
    mae, short = by_method(results.protocol, "mae"), by_method(results.variants, "mae")
    trail = all(Paired.of(mae[RANDOM], mae[ga]).ratio < 1 for ga in GAS)
    helps = all(Paired.of(short[f"{ga} with elitism"], short[ga]).first_is_lower for ga in GAS)
    law = printed_law(printed).set_index("Method").loc[["PSO", "RGA"], "Variance explained"]
    ledger.know(
        runs=stated_inputs(STUDY)["protocol"]["runs"],
        often_misses=results.racks.xs("PSO", level="method")["optimal_runs"].mean() < 0.9 * runs,
        no_time_lost=(quickest.drop(RANDOM, level="method") == runs).all(),
        largest_mm=1000 * printed["mae"].max(),
        shortest_m=printed["minimum_m"].min(),
        gas_trail_without_elitism=trail and helps,
        explained_percent=int(1000 * law.min()) / 10,
    )
    return ledger.report()
