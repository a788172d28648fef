"""All the claims of Lerher et al., and what they amount to."""

import math

from asrs_repro.ledger import Finding, Report
from asrs_repro.studies.lerher.equations import judge_equations
from asrs_repro.studies.lerher.results import ERROR_STEPS, KEYS, Results, printed_cases
from asrs_repro.studies.lerher.table_claims import geometry_claims, residuals, table3_claims
from asrs_repro.studies.lerher.text_claims import model_statements, table_statements


def judge(results: Results) -> Report:
    equations = judge_equations()
    claims = (
        *geometry_claims(results),
        *table3_claims(results),
        *equations.claims,
        *model_statements(results),
        *table_statements(),
    )
    printed = printed_cases().set_index(KEYS)
    exact = (100 * residuals(results, "exact_s", "simulation_s") / printed.simulation_s).abs()
    simulations = [claim for claim in claims if claim.place.column == "simulation_s"]
    split = results.error_split
    worst = split.loc[split.Total.idxmin()]
    first, second = worst[list(ERROR_STEPS)].astype(float).nsmallest(2).items()
    findings = (
        Finding(
            f"An exact sum is within {math.ceil(100 * exact.max()) / 100} % of the simulations, "
            f"where the paper's model is up to {printed.proposed_percent.abs().max():.1f} % off",
            f"The sum runs over the real pallet places and covers all {len(printed)} printed "
            "cases. We infer how the crane changes aisle, and choose where it stops from the "
            "one-aisle cases alone.",
            "lerher/table3/III-M4-any_aisle/simulation_s",
        ),
        Finding(
            "The printed inputs do not give the proposed model's column",
            "Table 1's cross-aisle width makes it up to "
            f"{residuals(results, 'literal_s', 'proposed_s').max():.1f} s too slow. With two "
            "changes of reading, chosen to match, ours is within "
            f"{residuals(results, 'proposed_s').abs().max():.2f} s of every printed value; that "
            "last gap is unexplained.",
            "lerher/table3/II-M3-any_aisle/proposed_s",
        ),
        Finding(
            f"{sum(claim.cause is None for claim in simulations)} of {len(simulations)} simulated "
            "times agree with a new simulation",
            f"They confirm that the model is too quick across aisles, by up to {-worst.Total:.1f} "
            f"s. The two largest causes are *{first[0].lower()}* ({-first[1]:.1f} s) and "
            f"*{second[0].lower()}* ({-second[1]:.1f} s); smaller errors offset part of them.",
            "lerher/text/uniform_trips",
        ),
        *equations.findings,
    )
    return Report(claims, findings)
