"""All the claims of the multi-cycle paper, and the facts that its conclusions quote."""

from scipy.optimize import minimize_scalar

from asrs_repro.ledger import Ledger, Report, stated_inputs
from asrs_repro.search.near_optimal_shapes import near_optimal_ranges
from asrs_repro.studies.multi_cycle import curves, printed
from asrs_repro.studies.multi_cycle.curve_claims import check_curve
from asrs_repro.studies.multi_cycle.curves import CURVES, usable_digits, worst_deviation
from asrs_repro.studies.multi_cycle.equations import check_equations
from asrs_repro.studies.multi_cycle.optima import COVERAGE, OPTIMAL_WITHIN, OptimaTable
from asrs_repro.studies.multi_cycle.printed import DIMENSIONS, percent
from asrs_repro.studies.multi_cycle.results import SCENARIOS, Results, true_optima
from asrs_repro.studies.multi_cycle.table_claims import check_optima
from asrs_repro.studies.multi_cycle.text_claims import check_text


def judge(results: Results) -> Report:
    """Set every printed value beside ours. ``results`` must come from the default parameters."""
    ledger = Ledger(printed.STUDY)
    tables = {same_aisle: OptimaTable(results, same_aisle) for same_aisle in SCENARIOS}
    # What is true of a claim that does not say otherwise.
    ledger.know(misplaced=False, skips_last_case=False, shifted=bool(tables[False].shifted))
    check_equations(ledger, results)
    for table in tables.values():
        check_optima(ledger, table)
    for curve in CURVES:
        check_curve(ledger, curve, tables[curve.same_aisle])
    check_text(ledger, tables)
    _know_optima(ledger, *tables.values())
    _know_slips(ledger, *tables.values())
    return ledger.report()


def _know_optima(ledger: Ledger, same: OptimaTable, different: OptimaTable) -> None:
    both = (same, different)
    early = (same.values / same.true - 1).loc[:2, list(DIMENSIONS)].abs().to_numpy().max()
    sides = {same.item: list(DIMENSIONS), different.item: ["tp", "tv"]}
    room = min(
        abs(end / table.true[name][8] - 1)
        for table in both
        for name, ends in zip(
            DIMENSIONS, near_optimal_ranges(8, table.same_aisle, 0.01), strict=True
        )
        for end in ends
    )
    ledger.know(
        coverage=100 * COVERAGE,
        scatter={t.item: [100 * t.scatter[name] for name in sides[t.item]] for t in both},
        worst_gap={
            t.item: 100 * (t.values / t.true - 1)[sides[t.item]].abs().max(axis=None) for t in both
        },
        optimal_within=OPTIMAL_WITHIN,
        worst_excess=percent(max(table.excess.max() for table in both)),
        early_gap=percent(100 * early),
        proven=sum((t.proven.lower_bound / t.proven.e_mc > 1 - 1e-12).sum() for t in both),
        saved={t.item: 100 * (1 - t.true.e_mc[8] / t.true.e_mc[2] / 4) for t in both},
        room=int(100 * room),
    )


def _know_slips(ledger: Ledger, same: OptimaTable, different: OptimaTable) -> None:
    """What each slip in the paper costs."""
    table, rows, stated = different.values, different.with_next_time, stated_inputs(printed.STUDY)
    tall = different.realigned.query("tv > tp + th")
    shortfall = 100 * tall.tp * (tall.tp - tall.th) / (6 * tall.tv) / different.time[tall.index]
    limit, last = stated["genetic_algorithm"]["gene_limit"], same.values.index[-1]
    held = minimize_scalar(lambda th: same.cycle(limit, th, last, True), bounds=(0.1, limit))
    flat = different.realigned.loc[stated["plateau"]["from_operations"] :]
    ledger.know(
        wrong_times={
            "count": len(rows),
            "rows": rows,
            "printed": list(table.e_mc[rows]),
            "ours": list(different.time[rows]),
            "worst": percent(100 * (table.e_mc / different.time - 1).max()),
        },
        wrong_lengths={
            "count": different.broken.sum(),
            "first": min(different.shifted, default=0),
            "worst": percent(100 * (table.th / different.realigned.th - 1).abs().max()),
        },
        tall={"count": len(tall), "shortfall": percent(shortfall.max())},
        widest=same.values.tp.max(),
        range_cost=percent(100 * (held.fun / same.true.e_mc[last] - 1)),
        flat={name: {"low": flat[name].min(), "high": flat[name].max()} for name in DIMENSIONS},
        largest_rsd=printed.numbers("table6").rsd_percent.abs().max(),
        polynomials=_curve_errors(CURVES[:3]),
        exponentials=_curve_errors(CURVES[3:5]),
        fits_other_data=(extra := curves.extra_row(CURVES[0])),
    )
    if extra:
        true = true_optima([last + 1], True).tp[last + 1]
        constant, slope = extra.coefficients[::-1][:2]
        gap = percent(100 * abs(extra.optimum / true - 1))
        ledger.know(extra_row={**vars(extra), "constant": constant, "slope": slope, "off": gap})


def _curve_errors(group: tuple[curves.Curve, ...]) -> dict[str, object]:
    return {
        "printed": [percent(worst_deviation(curve, curve.coefficients)) for curve in group],
        "corrected": [worst_deviation(curve, usable_digits(curve)) for curve in group],
    }
