"""The study's report: its claims, and what we tell the reader about them."""

from asrs_repro.ledger import Conclusion, Finding, Outcome, Report, Summary, conclude, stated_inputs
from asrs_repro.search.near_optimal_shapes import near_optimal_ranges
from asrs_repro.studies.multi_cycle import printed
from asrs_repro.studies.multi_cycle.conclusions import CONCLUSIONS, USABLE_WITHIN
from asrs_repro.studies.multi_cycle.corrections import corrections
from asrs_repro.studies.multi_cycle.curve_claims import curve_claims
from asrs_repro.studies.multi_cycle.curves import CURVES
from asrs_repro.studies.multi_cycle.model_claims import model_claims
from asrs_repro.studies.multi_cycle.optimum_claims import OptimaTable
from asrs_repro.studies.multi_cycle.printed import DIMENSIONS, listed, percent, place
from asrs_repro.studies.multi_cycle.results import SCENARIOS, Results
from asrs_repro.studies.multi_cycle.text_claims import Tables, curve_errors, drift, text_claims


def judge(results: Results) -> Report:
    """Set every printed value beside ours. ``results`` must come from the default parameters."""
    tables = {same_aisle: OptimaTable(results, same_aisle) for same_aisle in SCENARIOS}
    claims = [*model_claims(results), *tables[True].claims(), *tables[False].claims()]
    for curve in CURVES:
        claims += curve_claims(curve, tables[curve.same_aisle])
    claims += text_claims(tables)
    errors = curve_errors(tables, as_printed=True)
    unusable = errors[errors > USABLE_WITHIN].to_dict()
    reasons = _reasons(tables, unusable)
    found = tuple(
        conclude(name, *rule, claims, reasons[name]) for name, rule in CONCLUSIONS.items()
    )
    summary = _summary(found[0], list(unusable), tables[False])
    return Report(tuple(claims), _findings(tables), found, corrections(*tables.values()), summary)


def _reasons(tables: Tables, unusable: dict[str, float]) -> dict[str, dict[Outcome, str]]:
    same, different = tables.values()
    first = stated_inputs(printed.STUDY)["plateau"]["from_operations"]
    early = (same.values / same.true - 1).loc[:2, list(DIMENSIONS)].abs().to_numpy().max()
    refitted = curve_errors(tables, as_printed=False).max()
    return {
        "optimal_dimensions": {
            Outcome.HOLDS: "Each printed shape comes within "
            f"{percent(max(same.excess.max(), different.excess.max()))} of the shortest cycle. "
            "This rests on our reconstruction of the travel times, which our copy has partly lost."
        },
        "plateau": {
            Outcome.HOLDS: f"In our reconstruction they move by at most "
            f"{percent(drift(different.true.loc[first:]))} from there to 50 operations, against "
            f"{percent(drift(different.true.loc[:first]))} before."
        },
        "fitted_equations": {
            Outcome.HOLDS_IN_PART: f"Refitted, all six come within {percent(refitted)} of the "
            f"optimum. As printed, {len(unusable)} of them stray from it by "
            f"{percent(min(unusable.values()))} or more, through rounding and through slips that "
            "may be our copy's."
        }
        if unusable
        else {},
        "cycle_time": {
            Outcome.HOLDS: "Simulated cycles agree, in one aisle and across aisles, on the routes "
            "that we inferred. The stops are visited in random order."
        },
        "earlier_optima": {
            Outcome.UNSETTLED: f"Its dimensions are within {percent(100 * early)} of the exact "
            "optimum of our reconstruction. Our copy has lost the reference to the earlier study."
        },
    }


def _summary(main: Conclusion, unusable: list[str], table4: OptimaTable) -> Summary:
    how_many = "most" if len(unusable) > len(CURVES) / 2 else "some"
    fits = f"{how_many} of the fitted equations cannot be used as printed"
    answers = {
        Outcome.HOLDS: f"Mostly: the tabulated proportions are optimal, but {fits}."
        if unusable
        else "Yes: the tabulated proportions are optimal.",
        Outcome.HOLDS_IN_PART: "In part: not all of the tabulated proportions are optimal.",
    }
    return Summary(
        "A genetic search finds the best warehouse proportions for a crane that carries several "
        "loads at once.",
        answers.get(main.outcome, "No: we cannot confirm the tabulated proportions."),
        ("The proportions in Tables 1 and 4, and our" if main.outcome == Outcome.HOLDS else "Our")
        + " function that finds the best rack in metres.",
        f"Equations {listed(unusable)} are far off as printed; take our corrected ones. "
        * bool(unusable)
        + f"Table 4 has {len(table4.with_next_time)} cycle times in the wrong row, and "
        f"{table4.broken.sum()} lengths that are slightly off.",
    )


def _findings(tables: Tables) -> tuple[Finding, ...]:
    times = {same: table.true.e_mc for same, table in tables.items()}
    saved = {same: 100 * (1 - time[8] / 8 / (time[2] / 2)) for same, time in times.items()}
    room = min(
        abs(end / table.true[name][8] - 1)
        for same, table in tables.items()
        for name, ends in zip(DIMENSIONS, near_optimal_ranges(8, same, 0.01), strict=True)
        for end in ends
    )
    proven = sum((t.true.lower_bound / t.true.e_mc > 1 - 1e-12).sum() for t in tables.values())
    return (
        Finding(
            "The optimum needs no random search",
            f"The cycle time is convex. For {proven} cases of our reconstructed model, a lower "
            "bound proves that no shape is faster than ours, to twelve digits.",
            place("text", "optimal_table1").id,
        ),
        Finding(
            "More shuttles pay best if a cycle stays in one aisle",
            f"Going from one shuttle to four cuts the travel per operation by {saved[True]:.0f} % "
            f"there, and by {saved[False]:.0f} % across aisles, if the store is reshaped.",
            place("table1", "k8", "e_mc").id,
        ),
        Finding(
            "The best shape is forgiving",
            f"With four shuttles, any one dimension can be {int(100 * room)} % off for at most 1 % "
            "more time, if the other two adapt.",
            place("table4", "k8", "th").id,
        ),
    )
