"""The study's claims and findings."""

from asrs_repro.ledger import Finding, Report, stated_inputs
from asrs_repro.studies.multi_cycle import curve_causes, printed
from asrs_repro.studies.multi_cycle.curve_claims import equation_claims, table_claims
from asrs_repro.studies.multi_cycle.curves import CURVES
from asrs_repro.studies.multi_cycle.model_claims import model_claims
from asrs_repro.studies.multi_cycle.optimum_claims import OptimaJudge
from asrs_repro.studies.multi_cycle.printed import place
from asrs_repro.studies.multi_cycle.results import Results
from asrs_repro.studies.multi_cycle.text_claims import text_claims
from asrs_repro.symbolic.multi_cycle import aisle_change_cases

# About as far as a dimension can stray before the cycle is 1 % longer.
_FAR_PERCENT = 10


def judge(results: Results) -> Report:
    """Set every printed value beside ours. ``results`` must come from the default parameters."""
    optima = OptimaJudge(results)
    claims = [*model_claims(results), *optima.claims()]
    for curve in CURVES:
        claims += [*equation_claims(curve), *table_claims(curve, optima)]
    claims += text_claims(results, optima)
    return Report(tuple(claims), _findings(results, optima))


def _findings(results: Results, optima: OptimaJudge) -> tuple[Finding, ...]:
    same, different = optima.tables[True], optima.tables[False]
    deviations = {c.label: curve_causes.worst_deviation(c, c.coefficients) for c in CURVES}
    errors = {eq: f"{curve_causes.percent(value)} ({eq})" for eq, value in deviations.items()}
    far = [errors[eq] for eq, value in deviations.items() if value > _FAR_PERCENT]
    near = [error for error in errors.values() if error not in far]
    misplaced = optima.rows_with_next_time()
    limit = stated_inputs(printed.STUDY)["genetic_algorithm"]["gene_limit"]
    return (
        Finding(
            "The printed shapes are as good as optimal",
            "No dimension in Tables 1 and 4 is more than "
            f"{100 * optima.worst_dimension_gap():.2f} % from the proven optimum. Many cells still "
            "differ, because the genetic algorithm stops just short; with one shifted column "
            f"realigned, that costs at most {100 * optima.worst_printed_excess():.4f} % in cycle "
            "time.",
            place("table1", 4, "e_mc").id,
        ),
        Finding(
            "Most of the fitted equations cannot be used as printed",
            "With misprinted or over-rounded coefficients, they miss the optima by up to "
            f"{', '.join(far[:-1])} and {far[-1]}. The others stay within {' and '.join(near)}; "
            "we give fits that hold for any number of operations.",
            place("eq9", "as_printed").id,
        ),
        Finding(
            "Table 4 has cells in the wrong row",
            f"Its cycle times at k = {', '.join(map(str, misplaced))} are those for one more "
            f"operation, and its rack lengths stand one row too high from k = "
            f"{different.shifted[0]} on.",
            place("table4", misplaced[0], "e_mc").id,
        ),
        Finding(
            "The genetic algorithm as described cannot give Table 1",
            f"Its genes stop at {limit:g}, but the table reaches {same.values.tp.max():.1f}. Held "
            f"to that range, it ends up to {100 * results.searches[True].excess.max():.1f} % above "
            "the shortest cycle.",
            place("text", "gene_range").id,
        ),
        Finding(
            "The appendix that our copy lacks can be derived",
            f"The travel time between aisles falls into {len(aisle_change_cases())} cases, as the "
            "paper says. With them, and one subscript of Eq. 2 corrected, the model gives "
            "Table 4's time at its printed width and height in "
            f"{sum(map(different.time_fits_shape, different.cells.index))} of "
            f"{len(different.cells)} rows; cells that need the correction count as differing.",
            place("text", "appendix_cases").id,
        ),
    )
