"""What the running text says about the optima, the search and the use of the fitted curves."""

import numpy as np
import pandas as pd

from asrs_repro.ledger import (
    Assumption,
    Cause,
    Claim,
    Consequence,
    Kind,
    judge_statement,
    judge_table,
    not_checkable,
    stated_inputs,
)
from asrs_repro.models.multi_cycle import unit_volume_cycle
from asrs_repro.studies.multi_cycle import printed
from asrs_repro.studies.multi_cycle.conclusions import CONSTANT_WITHIN, USABLE_WITHIN
from asrs_repro.studies.multi_cycle.curve_causes import MISPRINT
from asrs_repro.studies.multi_cycle.curves import CURVES, refit
from asrs_repro.studies.multi_cycle.optimum_claims import OptimaTable
from asrs_repro.studies.multi_cycle.printed import DIMENSIONS, listed, percent, place

Tables = dict[bool, OptimaTable]
_WORDS = {"tp": "the width", "th": "the length", "tv": "the height"}
_ALMOST_CONSTANT = Assumption(
    f"Almost constant means within {CONSTANT_WITHIN} %",
    "The paper gives no limit. We measure each dimension against its value at the range's start.",
)
_USABLE = Assumption(
    f"A usable equation comes within {USABLE_WITHIN} % of the optimum",
    "That is about three times the largest deviation that the paper states for any of its fits.",
)
_RANGES = Cause(
    "plateau_ranges",
    "The quoted ranges end at single cells of Table 4, not at its extremes",
    "Each end is a cell of the table, but other cells of the same rows lie a little outside.",
    Consequence.MINOR,
)
_GENE_RANGE = Cause(
    "gene_range",
    "The stated gene range cannot give Table 1",
    "Crossover only swaps genes and mutation redraws them, so no run can leave the range.",
    Consequence.RESULT,
)
# Same aisle, dimension, first and last k, and whether it rises.
_TRENDS = (
    (True, "tp", 1, 50, True),
    *((True, name, *span, False) for span in ((1, 10), (10, 50)) for name in ("th", "tv")),
    *((False, name, 1, 16, name != "th") for name in DIMENSIONS),
)


def text_claims(tables: Tables) -> list[Claim]:
    """The claims of Sections 1, 6, 8, 9 and 10."""
    stated = stated_inputs(printed.STUDY)
    quoted = pd.DataFrame(stated["quoted_optima"]).T.rename("optimum_k{}".format)
    ours = tables[True].ours.rename("optimum_{}".format)
    columns = {name: tables[True].reprint(name) for name in DIMENSIONS}
    first = stated["plateau"]["from_operations"]
    return [
        *judge_table(printed.STUDY, "text", quoted, ours, columns),
        *(_trend(tables[trend[0]], *trend[1:]) for trend in _TRENDS),
        _almost_constant(tables[False].true.loc[first:]),
        *(_range(tables[False], name, first, stated["plateau"][name]) for name in DIMENSIONS),
        _gene_range(tables[True].values, stated["genetic_algorithm"]["gene_limit"]),
        *(_direct_use(tables, as_printed) for as_printed in (False, True)),
        *_from_other_works(stated["cited"]),
    ]


def drift(optima: pd.DataFrame) -> float:
    """The most that a dimension moves from its value in the first row, in per cent."""
    sides = optima[list(DIMENSIONS)]
    return 100 * (sides / sides.iloc[0] - 1).abs().to_numpy().max()


def curve_errors(tables: Tables, as_printed: bool) -> pd.Series:
    """By its number, each fitted equation's largest gap to the true optimum, in per cent."""
    errors = {}
    for curve in CURVES:
        fit, true = refit(curve), tables[curve.same_aisle].true[curve.dimension]
        values = curve.evaluate(curve.coefficients, fit.k) if as_printed else fit.values
        errors[curve.item.removeprefix("eq")] = 100 * (values / true - 1).abs().max()
    return pd.Series(errors)


def _trend(table: OptimaTable, name: str, first: int, last: int, rises: bool) -> Claim:
    values = table.true.loc[first:last, name]
    steps = np.diff(values) * (1 if rises else -1) > 0
    verb, scenario = "rises" if rises else "falls", "same" if table.same_aisle else "different"
    return judge_statement(
        place("text", f"trend_{scenario}_{name}_k{first}-{last}"),
        f"{_WORDS[name]} {verb} from {first} to {last} operations",
        f"{verb} at {steps.sum()} of {len(steps)} steps, {values[first]:.4f} to {values[last]:.4f}",
        steps.all(),
        assumptions=printed.assumptions(table.same_aisle),
    )


def _almost_constant(true: pd.DataFrame) -> Claim:
    first = true.index[0]
    kept = unit_volume_cycle(true.tp[first], true.th[first], true.index.to_numpy(), False)
    return judge_statement(
        place("text", "plateau"),
        f"for different aisles the dimensions are almost constant from {first} operations on",
        f"they move by up to {percent(drift(true))}; keeping the first of these shapes lengthens "
        f"the cycle by at most {percent(100 * (kept / true.e_mc - 1).max())}",
        drift(true) <= CONSTANT_WITHIN,
        assumptions=[*printed.assumptions(False), _ALMOST_CONSTANT],
    )


def _range(table: OptimaTable, name: str, first: int, ends: list[str]) -> Claim:
    cells, true = table.values.loc[first:, name], table.true.loc[first:, name]
    return judge_statement(
        place("text", f"plateau_{name}"),
        f"from {first} operations on, {_WORDS[name]} in Table 4 lies in {' to '.join(ends)}",
        f"the table spans {cells.min():.4f} to {cells.max():.4f}",
        cells.between(*map(float, ends)).all(),
        cause=_RANGES if set(map(float, ends)) <= set(cells) else None,
        note=f"The proven optimum spans {true.min():.4f} to {true.max():.4f}",
        kind=Kind.ARITHMETIC,
    )


def _gene_range(values: pd.DataFrame, limit: float) -> Claim:
    beyond = values[["tp", "th"]].max(axis=1) > limit
    return judge_statement(
        place("text", "gene_range"),
        f"width and length are searched between 0 and {limit:g}",
        f"Table 1 exceeds {limit:g} in {beyond.sum()} rows, and reaches {values.tp.max():.4f}",
        not beyond.any(),
        cause=_GENE_RANGE,
        kind=Kind.ARITHMETIC,
    )


def _direct_use(tables: Tables, as_printed: bool) -> Claim:
    errors = curve_errors(tables, as_printed)
    which = "the equations as printed" if as_printed else "least-squares curves of these forms"
    return judge_statement(
        place("text", "fits_as_printed" if as_printed else "fits_refitted"),
        "Eqs. 7 to 12 give the optimal dimensions directly",
        f"{which} miss the proven optimum by up to {listed(map(percent, errors))}",
        errors.max() <= USABLE_WITHIN,
        assumptions=[*printed.assumptions(False), _USABLE],
        cause=MISPRINT if as_printed else None,
    )


def _from_other_works(cited: dict[str, str]) -> list[Claim]:
    needs = "a work that the paper cites; our copy has lost the reference list"
    statements = {
        "earlier_optima": "the optima for one and two operations agree with an earlier study",
        "installation_share": f"installation is about {cited['installation_share_percent']} % "
        "of the initial investment",
        "multi_shuttle_cost": f"a multi-shuttle system costs about "
        f"{cited['multi_shuttle_cost_ratio']} times a single-shuttle one",
    }
    return [
        not_checkable(place("text", f"cited_{key}"), words, needs, kind=Kind.STATEMENT)
        for key, words in statements.items()
    ]
