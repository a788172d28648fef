"""All claims of the study, and the findings that sum them up."""

from collections.abc import Iterable, Sequence

from asrs_repro.ledger import Claim, Finding, Report, Verdict
from asrs_repro.models.rack_systems import MOBILE_RACK, MULTI_AISLE
from asrs_repro.studies.hamzaoui.design_claims import (
    design_claims,
    printed_timings,
    speed_claims,
    timing_claims,
)
from asrs_repro.studies.hamzaoui.heuristic_claims import (
    heuristic_claims,
    printed_rows,
)
from asrs_repro.studies.hamzaoui.heuristic_statements import heuristic_statements
from asrs_repro.studies.hamzaoui.readings import SHORT_SUMS, STUDY
from asrs_repro.studies.hamzaoui.results import Results
from asrs_repro.studies.hamzaoui.theory_claims import PROPERTIES, theory_claims


def judge(results: Results) -> Report:
    """Set the paper beside results for the default parameters."""
    designs, heuristics = list(design_claims(results)), list(heuristic_claims(results))
    claims = (
        *designs,
        *timing_claims(),
        *heuristics,
        *theory_claims(results),
        *speed_claims(results),
        *heuristic_statements(results),
    )
    findings = (
        _heuristic_loss(results),
        _designs(results, designs),
        _speed(results),
        _flow_rack_times(heuristics),
    )
    return Report(claims, findings)


def span(values: Iterable[float], decimals: int = 1) -> str:
    """The range of some values, in words."""
    ordered = sorted(values)
    return f"{ordered[0]:z.{decimals}f} to {ordered[-1]:z.{decimals}f}"


def _heuristic_loss(results: Results) -> Finding:
    tables = [printed_rows(results, kind) for kind in (MULTI_AISLE, MOBILE_RACK)]
    printed = [span(float(row.printed["gap_percent"]) for row in rows) for rows in tables]
    ours = [span(row.ours.gap(row.ours.rounded) for row in rows) for rows in tables]
    fair = max(row.ours.like_for_like_gap for rows in tables for row in rows)
    return Finding(
        "Rounding a continuous optimum loses much less than printed",
        f"For multi-aisle and mobile racks the paper prints losses of {printed[0]} % and "
        f"{printed[1]} %, but its heuristic starts from other models than those that score it. "
        "With one model for both (and fitted times for the "
        f"mobile rack) they are {ours[0]} % and {ours[1]} %, and at most {fair:.1f} % at equal "
        "capacity.",
        f"{STUDY}/text/heuristic_gap/multi_aisle",
    )


def _designs(results: Results, designs: Sequence[Claim]) -> Finding:
    optimal = sum(claim.verdict != Verdict.DIFFERS for claim in designs)
    share = "All" if optimal == len(designs) else f"{optimal} of the"
    hunts = [results.hunts[name] for name in PROPERTIES]
    return Finding(
        f"{share} {len(designs)} designs in Tables 1 to 3 are optimal",
        f"An independent exact search confirms them up to {max(results.parameters.sizes):,} "
        "locations, given an inferred aisle time and, for the mobile rack, a fitted rack time. The "
        f"dominance properties fail in {sum(each.failures for each in hunts) or 'none'} of "
        f"{sum(each.cases for each in hunts):,} cases tried.",
        designs[0].id,
    )


def _speed(results: Results) -> Finding:
    timings, instances = printed_timings().dropna(), results.all_instances
    ours = max(each.optimum.evaluations for each in instances)
    bounded = max(each.optimum.candidates for each in instances)
    printed = (timings["enumeration_s"] / timings["proposed_s"]).mean()
    return Finding(
        "Dominance gives at most a factor of two of the printed speed-up",
        f"The printed times show a factor of {printed:.0f} over enumeration, while dominance cuts "
        "the designs evaluated by a factor of "
        f"{span(each.effort.designs / each.effort.undominated for each in instances)}. A search "
        f"that first bounds up to {bounded:,} designs cheaply evaluates at most {ours} "
        "in full, where the paper's method evaluates up to "
        f"{max(each.effort.undominated for each in instances):,}.",
        f"{STUDY}/text/speed_ratio",
    )


def _flow_rack_times(claims: Sequence[Claim]) -> Finding:
    table = [claim for claim in claims if claim.place.item == "table4"]
    times = [claim for claim in table if claim.place.column.startswith("erc_")]
    exact = [claim for claim in table if claim.place.column == "design_exact"]
    return Finding(
        "The flow-rack cycle times of Table 4 are not those of Eq. 2",
        f"Eq. 2 gives {span(float(each.recomputed) - float(each.published) for each in times)} s "
        f"more; stopping its sums one term early gives {sum(c.cause == SHORT_SUMS for c in times)} "
        f"of the {len(times)} printed values. Of the {len(exact)} designs printed as exact, "
        f"{sum(claim.verdict == Verdict.DIFFERS for claim in exact)} are not optimal.",
        times[0].id,
    )
