"""All the claims of Cunkas and Ozer, and the facts that its conclusions and findings quote."""

from asrs_repro.ledger import Ledger, Report, stated_inputs
from asrs_repro.studies.cunkas import table_claims, text_claims
from asrs_repro.studies.cunkas.printed import GAS, STUDY, by_method, printed_numbers
from asrs_repro.studies.cunkas.results import RANDOM, Results
from asrs_repro.studies.cunkas.statistics import Paired
from asrs_repro.studies.cunkas.timing import printed_law


def judge(results: Results) -> Report:
    """Judge the paper by results at the default parameters, and any seed."""
    ledger, printed, unfitted = Ledger(STUDY), printed_numbers(), results.unfitted
    protocol = unfitted.protocol
    table_claims.check_cells(ledger, results.protocol)
    table_claims.check_errors(ledger, printed)
    table_claims.check_cpu_times(ledger, printed)
    text_claims.check_accuracy(ledger, results, printed)
    text_claims.check_optimum(ledger, unfitted)
    text_claims.check_convergence(ledger, protocol)
    text_claims.check_problem(ledger, unfitted)

    mae, short = by_method(protocol, "mae"), by_method(results.variants, "mae")
    trail = all(Paired.of(mae[RANDOM], mae[ga]).ratio < 1 for ga in GAS)
    leads = Paired.of(mae["PSO"], mae[RANDOM]).first_is_lower
    helps = all(Paired.of(short[f"{ga} with elitism"], short[ga]).first_is_lower for ga in GAS)
    quickest = (by_method(protocol, "quickest_runs") == results.parameters.runs).all(axis=None)
    law = printed_law(printed).set_index("Method").loc[["PSO", "RGA"], "Variance explained"]
    ledger.know(
        runs=stated_inputs(STUDY)["protocol"]["runs"],
        no_time_lost=quickest,
        chance_is_second=trail and leads,
        elitism_helps=helps,
        as_summed_up=quickest and trail,
        largest_mm=1000 * printed["mae"].max(),
        shortest_m=printed["minimum_m"].min(),
        explained_percent=int(1000 * law.min()) / 10,
    )
    return ledger.report()
