"""The study's report: all its claims, and what we found beyond the paper."""

import pandas as pd

from asrs_repro.ledger import Agreement, Claim, Finding, Report
from asrs_repro.models.rack_systems import FLOW_RACK
from asrs_repro.studies.hamzaoui import tables
from asrs_repro.studies.hamzaoui.conclusions import conclusions_of, summary_of
from asrs_repro.studies.hamzaoui.corrections import corrections_of
from asrs_repro.studies.hamzaoui.design_claims import design_claims
from asrs_repro.studies.hamzaoui.heuristic_claims import heuristic_claims
from asrs_repro.studies.hamzaoui.heuristic_statements import heuristic_statements
from asrs_repro.studies.hamzaoui.readings import CLOCK_SHARE, STUDY, TIME_PER_TERM, span
from asrs_repro.studies.hamzaoui.results import Results
from asrs_repro.studies.hamzaoui.speed_claims import TIMED, growth, speed_claims, timing_claims
from asrs_repro.studies.hamzaoui.theory_claims import theory_claims


def judge(results: Results) -> Report:
    """Set the paper beside results for the default parameters."""
    groups = (design_claims, timing_claims, heuristic_claims, theory_claims, speed_claims)
    claims = tuple(claim for group in (*groups, heuristic_statements) for claim in group(results))
    worst = tables.gaps(results, with_printed=True).groupby("kind", sort=False).max()
    conclusions = conclusions_of(claims, worst["printed_design"].tolist())
    return Report(
        claims,
        (_heuristic_loss(worst), _speed(results, claims)),
        tuple(conclusions.values()),
        tuple(corrections_of(claims)),
        summary_of(claims, conclusions),
    )


def _heuristic_loss(worst: pd.DataFrame) -> Finding:
    return Finding(
        "The shortcut loses mostly because its smooth model differs from the exact one",
        "We derive the smooth model from the same cycle time as the exact one, optimise it, and "
        "round to the nearest design with an allowed capacity. That loses at most "
        f"{worst['same_band'].max():.1f} %, with inferred and fitted aisle times. The rounding "
        "rule matters too: rounding each side alone often misses the capacity, and loses up to "
        f"{worst['each_side'].drop(FLOW_RACK).max():.1f} % with aisles and more in a flow rack.",
        f"{STUDY}/text/heuristic_gap/multi_aisle",
    )


def _speed(results: Results, claims: tuple[Claim, ...]) -> Finding:
    times = [c.agreement == Agreement.MATCH for c in claims if TIME_PER_TERM in c.assumptions]
    powers = [power for method in TIMED.values() for power in growth(results, method, printed=True)]
    return Finding(
        "The printed gain in speed is a constant factor",
        "For each capacity searched, the printed times of both methods grow as the capacity to a "
        f"power of {span(powers, 2)}, far below the paper's bounds of 2 for its method and 4 for "
        f"enumeration. One fitted constant for each column predicts {sum(times)} of the "
        f"{len(times)} times within {100 * CLOCK_SHARE:g} %.",
        f"{STUDY}/text/order_of_growth",
    )
