"""The study's claims, conclusions and findings."""

from asrs_repro.ledger import Finding, Report
from asrs_repro.studies.rajkovic import model_claims, paper, table_claims
from asrs_repro.studies.rajkovic.conclusion_claims import conclusion_claims
from asrs_repro.studies.rajkovic.conclusions import conclusions, summary
from asrs_repro.studies.rajkovic.corrections import corrections
from asrs_repro.studies.rajkovic.results import Results
from asrs_repro.studies.rajkovic.weak_inputs import standby_co2


def judge(results: Results) -> Report:
    """The verdicts, for results at the default parameters and any seed."""
    calibration = results.calibration
    claims = (
        *table_claims.cell_claims(calibration),
        table_claims.capacity_claim(calibration),
        table_claims.height_claim(calibration),
        table_claims.throughput_claim(),
        table_claims.pareto_claim(results),
        *table_claims.optimum_claims(results),
        *conclusion_claims(paper.numbers()),
        *model_claims.equation_claims(calibration),
        *model_claims.assumption_claims(results),
        *model_claims.input_claims(),
        *model_claims.notation_claims(),
    )
    found = conclusions(claims)
    return Report(
        claims, _findings(results), found, corrections(claims, calibration), summary(found)
    )


def _findings(results: Results) -> tuple[Finding, ...]:
    front = results.front
    ends = front.fastest, front.cheapest
    fast, cheap = (each.co2 - standby_co2(front.scenario, each) for each in ends)
    return (
        Finding(
            "A warehouse of this size needs no genetic search",
            f"Only {front.layouts} layouts meet the paper's limits. Trying each with a grid of "
            "drives gives every best compromise of our own model.",
            f"{paper.STUDY}/text/pareto_optimal",
        ),
        Finding(
            "Whether the fastest design emits more CO2 depends on standby power",
            f"In our own model it emits {ends[0].co2 / ends[1].co2:.1f} times the CO2 of the "
            f"cheapest. Without the standby power that we assume, it emits {fast / cheap:.1f} "
            "times as much.",
            f"{paper.STUDY}/text/fast_costs_more",
        ),
    )
