"""What the running text says about the optima, the search and the use of the fitted curves."""

import numpy as np
import pandas as pd

from asrs_repro.ledger import Ledger, published_table, stated_inputs
from asrs_repro.studies.multi_cycle.curves import CURVES, refit
from asrs_repro.studies.multi_cycle.optima import OptimaTable
from asrs_repro.studies.multi_cycle.printed import DIMENSIONS, STUDY, percent
from asrs_repro.studies.multi_cycle.table_claims import reprint

# The paper puts no number on its words. These limits are ours, in per cent.
CONSTANT_WITHIN = 5  # of each dimension's first value
USABLE_WITHIN = 5  # of each optimal dimension
_SIDES = {"tp": "width", "th": "length", "tv": "height"}
# Same aisle, dimension, first and last k, and whether it rises.
_TRENDS = (
    (True, "tp", 1, 50, True),
    *((True, name, *span, False) for span in ((1, 10), (10, 50)) for name in ("th", "tv")),
    *((False, name, 1, 16, name != "th") for name in DIMENSIONS),
)


def check_text(ledger: Ledger, tables: dict[bool, OptimaTable]) -> None:
    """The claims of Sections 1, 6, 8, 9 and 10."""
    stated, same = stated_inputs(STUDY), tables[True]
    quoted = pd.DataFrame(stated["quoted_optima"]).T.rename("optimum_k{}".format)
    ours = same.ours.rename("optimum_{}".format)
    ledger.table("text", quoted, ours, details=lambda cell: reprint(same, cell))
    for same_aisle, name, first, last, rises in _TRENDS:
        values = tables[same_aisle].true.loc[first:last, name]
        ledger.check_all(
            f"text/trend_{'same' if same_aisle else 'different'}_{name}_k{first}-{last}",
            np.diff(values) * (1 if rises else -1) > 0,
            side=_SIDES[name],
            verb="rises" if rises else "falls",
            span={"first": first, "last": last, "start": values[first], "end": values[last]},
        )
    _check_plateau(ledger, tables[False], stated["plateau"])
    beyond = same.values[["tp", "th"]].max(axis=1) > stated["genetic_algorithm"]["gene_limit"]
    ledger.check("text/gene_range", holds=not beyond.any(), count=beyond.sum())
    _check_direct_use(ledger, tables)
    for name in ("earlier_optima", "installation_share", "multi_shuttle_cost"):
        ledger.check(f"text/cited_{name}")
    ledger.know(earlier=_another_papers_shape(same.values.loc[1]))
    ledger.know(text=stated, constant_within=CONSTANT_WITHIN, usable_within=USABLE_WITHIN)


def _another_papers_shape(ours: pd.Series) -> dict[str, float]:
    """The last relaxed rack of Hamzaoui et al.'s Table 5 at unit volume, and its gap to ours."""
    row = published_table("hamzaoui", "table5").astype(float).iloc[-1]
    column, level = (
        published_table("hamzaoui", "table2_designs").astype(float).iloc[0][["t_h", "t_v"]]
    )
    # That table follows from a cross aisle of one column time for each rack.
    sides = row[["th_relaxed", "tv_relaxed"]].to_numpy() / np.cbrt(row["N"] * column**2 * level)
    gap = 100 * np.abs(sides / ours[["th", "tv"]].to_numpy() - 1).max()
    return {"th": sides[0], "tv": sides[1], "gap": gap}


def _drift(optima: pd.DataFrame) -> float:
    """The most that a dimension moves from its value in the first row, in per cent."""
    sides = optima[list(DIMENSIONS)]
    return 100 * (sides / sides.iloc[0] - 1).abs().to_numpy().max()


def _check_plateau(ledger: Ledger, table: OptimaTable, stated: dict) -> None:
    first = stated["from_operations"]
    true, cells = table.true.loc[first:], table.values.loc[first:]
    kept = table.cycle(true.tp[first], true.th[first], true.index.to_numpy(), False)
    cost = percent(100 * (kept / true.e_mc - 1).max())
    ledger.check("text/plateau", holds=_drift(true) <= CONSTANT_WITHIN, cost=cost)
    ledger.know(drift=percent(_drift(true)), early_drift=percent(_drift(table.true.loc[:first])))
    for name in DIMENSIONS:
        ends = [float(end) for end in stated[name]]
        ledger.check(
            f"text/plateau_{name}",
            holds=cells[name].between(*ends).all(),
            side=_SIDES[name],
            span={"quoted": ends, "table": list(cells[name]), "true": list(true[name])},
            ends_are_cells=set(ends) <= set(cells[name]),
        )


def _check_direct_use(ledger: Ledger, tables: dict[bool, OptimaTable]) -> None:
    """Each fitted equation's largest gap to the true optimum, refitted and as printed."""
    errors = pd.DataFrame(columns=["refitted", "as_printed"], dtype=float)
    for curve in CURVES:
        fit, true = refit(curve), tables[curve.same_aisle].true[curve.dimension]
        both = (fit.values, curve.evaluate(curve.coefficients, fit.k))
        errors.loc[curve.item[2:]] = [100 * (values / true - 1).abs().max() for values in both]
    for name, gaps in errors.items():
        ledger.check_all(f"text/fits_{name}", gaps <= USABLE_WITHIN)
    far = errors.as_printed[errors.as_printed > USABLE_WITHIN]
    ledger.know(
        is_misprint=any(curve.emendation for curve in CURVES),
        refit_error=percent(errors.refitted.max()),
        unusable={"count": len(far), "numbers": list(far.index), "least": percent(far.min())},
    )
