"""All the claims of Lerher et al., and what they amount to."""

import math

from asrs_repro.ledger import Finding, Report
from asrs_repro.studies.lerher.conclusions import conclusions, summary
from asrs_repro.studies.lerher.corrections import corrections
from asrs_repro.studies.lerher.equations import judge_equations
from asrs_repro.studies.lerher.model_claims import model_claims
from asrs_repro.studies.lerher.results import ACROSS, DISTINCT, Results, deviation, printed_cases
from asrs_repro.studies.lerher.table_claims import geometry_claims, table3_claims
from asrs_repro.studies.lerher.text_claims import case_statements, table_statements


def judge(results: Results) -> Report:
    claims = (
        *geometry_claims(results),
        *table3_claims(results),
        *judge_equations().claims,
        *model_claims(results),
        *case_statements(results),
        *table_statements(),
    )
    found = tuple(conclusions(results, claims))
    listed = corrections(results, claims)
    return Report(claims, _findings(results), found, listed, summary(results, found[0]))


def _findings(results: Results) -> tuple[Finding, ...]:
    cases, printed, split = results.cases, printed_cases(), results.error_split
    exact = deviation(cases.exact_s, printed.simulation_s).abs().max()
    slow = (cases.published_s - printed.simulation_s)[cases.eval(DISTINCT)]
    quick = (printed.simulation_s - printed.proposed_s)[cases.eval(ACROSS)]
    return (
        Finding(
            f"An exact sum is within {math.ceil(100 * exact) / 100} % of every printed simulation",
            "It runs over the real pallet places. We infer how the crane changes aisle, and fit "
            "where it stops to the one-aisle cases alone.",
            "lerher/table3/III-M4-any_aisle/simulation_s",
        ),
        Finding(
            "The model errs both ways",
            f"As published it is slower than the simulation in {(slow > 0).sum()} of {len(slow)} "
            f"cases, by up to {slow.max():.1f} s. Table 3's proposed times are shorter in "
            f"{(quick > 0).sum()} of the {len(quick)} cases that may change aisle, by up to "
            f"{quick.max():.1f} s.",
            "lerher/text/bound_as_published",
        ),
        Finding(
            "Two shortcuts make it too quick across aisles",
            f"Uniform trip times take up to {-split['Uniform trip times'].min():.1f} s off a "
            "dual cycle. Letting the hoist move during the transfer takes up to "
            f"{-split['Hoist moves in transfer'].min():.1f} s more.",
            "lerher/text/uniform_trips",
        ),
    )
