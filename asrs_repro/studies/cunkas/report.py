"""The study's claims, and what they add up to. No sentence here may change with the seed."""

from collections.abc import Sequence

import pandas as pd

from asrs_repro.ledger import Conclusion, Finding, Outcome, Report, Summary, conclude
from asrs_repro.studies.cunkas.cell_claims import cell_claims
from asrs_repro.studies.cunkas.conclusions import RULES
from asrs_repro.studies.cunkas.printed import by_method, printed_numbers
from asrs_repro.studies.cunkas.printed_claims import printed_claims
from asrs_repro.studies.cunkas.protocol import RANDOM, Results
from asrs_repro.studies.cunkas.rerun_claims import GAS, rerun_claims
from asrs_repro.studies.cunkas.statistics import Paired
from asrs_repro.studies.cunkas.timing import printed_law

_ANSWERS = {
    Outcome.HOLDS: "Yes: the swarm's routes are shortest",
    Outcome.HOLDS_IN_PART: "In part: only some tests show the swarm's lead",
    Outcome.DOES_NOT_HOLD: "No: the swarm's routes are not shortest",
    Outcome.UNSETTLED: "Unsettled: the swarm's lead cannot be checked",
}


def judge(results: Results) -> Report:
    """Judge the paper by results at the default parameters, and any seed."""
    printed = printed_numbers()
    on_printed, corrections = printed_claims(printed)
    claims = (*cell_claims(results), *on_printed, *rerun_claims(results, printed))
    reasons = _reasons(results)
    conclusions = tuple(
        conclude(name, statement, parts, claims, reasons[name])
        for name, (statement, parts) in RULES.items()
    )
    findings = (_cost_of_errors(results, printed), _elitism(results), _cpu_law(printed))
    return Report(claims, findings, conclusions, tuple(corrections), _summary(results, conclusions))


def _reasons(results: Results) -> dict[str, dict[Outcome, str]]:
    exact = results.racks.xs("PSO", level="method")["optimal_runs"].mean() / results.parameters.runs
    return {
        "swarm_most_accurate": {
            Outcome.HOLDS: "The printed tables and our rerun both show it. We had to fit how the "
            "racks are filled, but the swarm also leads in racks as full as the tables say."
        },
        "swarm_finds_optimum": {
            Outcome.HOLDS: "On most of our fitted racks its best run is exactly optimal. "
            + ("A single run often misses, but" if exact < 0.9 else "A single run misses")
            + " on average by under 1 mm."
        },
        "shortest_is_quickest": {
            Outcome.HOLDS: "An exact search confirms it on all our fitted racks, with the paper's "
            "two equally fast drives."
        },
        "real_coded_fastest": {
            Outcome.UNSETTLED: "The paper's table shows it on every data set, but the times belong "
            "to programs that are not published."
        },
    }


def _summary(results: Results, conclusions: Sequence[Conclusion]) -> Summary:
    costs_nothing = ", but only by millimetres, which save no travel time"
    return Summary(
        "A particle swarm chooses where to store two loads better than two genetic algorithms do.",
        _ANSWERS[conclusions[0].outcome] + costs_nothing * _no_time_lost(results) + ".",
        "The model of a crane that carries two loads. For a real rack, this book's exact search "
        "gives the shortest route with no trial and error.",
        "We cannot check its individual errors or computing times, because the racks and programs "
        "are unpublished. Our errors have the printed size only on racks that we fitted to them.",
    )


def _no_time_lost(results: Results) -> bool:
    rows = results.protocol.drop(RANDOM, level="method")
    return bool((rows["quickest_runs"] == results.parameters.runs).all())


def _cost_of_errors(results: Results, printed: pd.DataFrame) -> Finding:
    free = _no_time_lost(results)
    return Finding(
        f"The errors cost {'no' if free else 'some'} travel time",
        f"The largest printed mean error is {1000 * printed['mae'].max():.1f} mm, and every cycle "
        f"is at least {printed['minimum_m'].min():.0f} m long. In our rerun "
        f"{'' if free else 'not '}every run of all three methods ends on a cycle of the least "
        "possible travel time.",
        "cunkas/text/shortest_is_quickest/data_sets",
    )


def _elitism(results: Results) -> Finding:
    mae, short = by_method(results.protocol, "mae"), by_method(results.variants, "mae")
    worse = all(Paired.of(mae[RANDOM], mae[ga]).ratio < 1 for ga in GAS)
    helps = all(Paired.of(short[f"{ga} with elitism"], short[ga]).first_is_lower for ga in GAS)
    return Finding(
        f"As we rebuild them, the genetic algorithms {'trail' if worse else 'rival'} blind chance",
        f"With only the listed steps, {'both' if worse else 'not both'} err more than random "
        "search does in as many trials. Keeping the best individual (elitism), "
        f"which is our addition, {'narrows' if helps else 'does not narrow'} the swarm's lead.",
        "cunkas/text/pso_most_accurate/rerun",
    )


def _cpu_law(printed: pd.DataFrame) -> Finding:
    law = printed_law(printed).set_index("Method").loc[["PSO", "RGA"], "Variance explained"]
    return Finding(
        "The printed CPU times follow one law for both rack sizes",
        "For the swarm and the real-coded algorithm, a straight line in occupancy × cells explains "
        f"at least {int(1000 * law.min()) / 10} % of the variance. That suggests "
        "programs that spend their time scanning a list of cells.",
        "cunkas/text/cpu_time_and_occupancy_small/printed",
    )
