"""What the running text says about the optima and the search."""

import numpy as np

from asrs_repro.ledger import (
    Assumption,
    Cause,
    Claim,
    Consequence,
    Tolerance,
    judge_statement,
    not_checkable,
    stated_inputs,
)
from asrs_repro.models.multi_cycle import unit_volume_cycle
from asrs_repro.studies.multi_cycle import printed
from asrs_repro.studies.multi_cycle.optimum_claims import OptimaJudge, OptimaTable
from asrs_repro.studies.multi_cycle.printed import DIMENSIONS, place
from asrs_repro.studies.multi_cycle.results import Results

_NEGLIGIBLE_LOSS = 0.01
ALMOST_CONSTANT = Assumption(
    f"Almost constant means that one shape serves within {100 * _NEGLIGIBLE_LOSS:g} %",
    "The multi-cycle paper does not say how much change it counts as almost none. We ask that the "
    "first shape of the range stay that close to the shortest cycle time throughout the range.",
)
# Same aisle, dimension, first and last k, and whether it rises.
_TRENDS = (
    (True, "tp", 1, 50, True),
    *(
        (True, name, first, last, False)
        for first, last in ((1, 10), (10, 50))
        for name in ("th", "tv")
    ),
    (False, "tp", 1, 16, True),
    (False, "th", 1, 16, False),
    (False, "tv", 1, 16, True),
)


def text_claims(results: Results, optima: OptimaJudge) -> list[Claim]:
    """The claims of Sections 1, 6, 8, 9 and 10."""
    stated = stated_inputs(printed.STUDY)
    quoted = [
        optima.dimension(
            place("text", f"optimum_k{k}", name), cell, optima.tables[True], int(k), name
        )
        for k, row in stated["quoted_optima"].items()
        for name, cell in row.items()
    ]
    plateau = stated["plateau"]
    return [
        *quoted,
        *(_trend(results, *trend) for trend in _TRENDS),
        _almost_constant(results, plateau["from_operations"]),
        *_plateau_ranges(optima.tables[False], plateau),
        _gene_range(results, optima.tables[True]),
        *_from_other_works(stated["cited"]),
    ]


def _trend(
    results: Results, same_aisle: bool, name: str, first: int, last: int, rises: bool
) -> Claim:
    values = results.optima[same_aisle].loc[first:last, name]
    steps = np.diff(values)
    agreeing = int(((steps > 0) if rises else (steps < 0)).sum())
    verb, scenario = "rises" if rises else "falls", "same" if same_aisle else "different"
    return judge_statement(
        place("text", f"trend_{scenario}_{name}_k{first}-{last}"),
        f"{name} {verb} from k = {first} to {last}",
        f"{verb} at {agreeing} of {len(steps)} steps, {values[first]:.4f} to {values[last]:.4f}",
        agreeing == len(steps),
        assumptions=printed.assumptions(same_aisle),
        departure=printed.departure(results.optima[same_aisle].loc[first:last]),
    )


def _almost_constant(results: Results, first: int) -> Claim:
    true = results.optima[False].loc[first:]
    kept = unit_volume_cycle(true.tp[first], true.th[first], true.index.to_numpy(), False)
    loss = float((kept / true.e_mc - 1).max())
    sides = true[list(DIMENSIONS)]
    drift = (sides / sides.loc[first] - 1).abs().to_numpy().max()
    return judge_statement(
        place("text", "plateau"),
        f"for different aisles the dimensions are almost constant from k = {first}",
        f"they move by up to {100 * drift:.1f} %; keeping the shape of k = {first} costs at most "
        f"{100 * loss:.3f} %",
        loss <= _NEGLIGIBLE_LOSS,
        assumptions=[*printed.assumptions(False), ALMOST_CONSTANT],
        departure=printed.departure(true),
    )


def _plateau_ranges(table: OptimaTable, plateau: dict) -> list[Claim]:
    first = plateau["from_operations"]
    values = table.values.loc[first:]
    ends = {name: [float(end) for end in plateau[name]] for name in DIMENSIONS}
    outside = {name: int((~values[name].between(*ends[name])).sum()) for name in DIMENSIONS}
    cause = Cause(
        "plateau_ranges",
        "The quoted ranges end at single cells of Table 4, not at its extremes",
        f"The multi-cycle paper quotes a range for each dimension from k = {first} on. Each end is "
        f"a cell of its Table 4, but {sum(outside.values())} of that table's "
        f"{len(values) * len(DIMENSIONS)} cells in those rows lie outside the ranges.",
        Consequence.MINOR,
    )
    claims = []
    for name in DIMENSIONS:
        true, (low, high) = table.true.loc[first:, name], ends[name]
        inside = all(
            Tolerance(table.slack[name][k], "flatness").admits(np.clip(value, low, high), value)
            for k, value in true.items()
        )
        explained = outside[name] and {low, high} <= set(values[name])
        claims.append(
            judge_statement(
                place("text", f"plateau_{name}"),
                f"{' to '.join(plateau[name])} for k = {first} to {true.index[-1]}",
                f"{true.min():.4f} to {true.max():.4f}",
                inside,
                assumptions=printed.assumptions(False),
                departure=printed.departure(table.true.loc[first:]),
                cause=cause if explained else None,
                note="Each optimum must lie in the range, within the tolerance of its table cell",
            )
        )
    return claims


def _gene_range(results: Results, table: OptimaTable) -> Claim:
    limit = stated_inputs(printed.STUDY)["genetic_algorithm"]["gene_limit"]
    beyond = table.values.index[table.values[["tp", "th"]].max(axis=1) > limit]
    narrow, wide = results.searches[True], results.wide_search
    cause = Cause(
        "gene_range",
        "The stated gene range cannot give Table 1",
        f"The multi-cycle paper draws every gene between 0 and {limit:g}, and its crossover only "
        f"swaps genes. Yet its Table 1 has $t_p$ above {limit:g} in {len(beyond)} rows, from "
        f"k = {min(beyond, default=0)}. With that range our runs end up to "
        f"{100 * narrow.excess.max():.1f} % above the shortest cycle; with genes up to "
        f"{wide.found.settings.gene_limit:g}, at most {100 * wide.excess.max():.3f} %.",
        Consequence.RESULT,
    )
    return judge_statement(
        place("text", "gene_range"),
        f"tp and th are searched between 0 and {limit:g}",
        f"Table 1 exceeds {limit:g} in {len(beyond)} rows; its largest tp is "
        f"{table.values.tp.max():.4f}",
        beyond.empty,
        cause=cause,
    )


def _from_other_works(cited: dict[str, str]) -> list[Claim]:
    needs = "a work that the paper cites; our copy has lost the reference list"
    statements = {
        "earlier_optima": "the optima for k = 1 and 2 agree with an earlier analytical study",
        "installation_share": f"installation is about {cited['installation_share_percent']} % "
        "of the initial investment",
        "multi_shuttle_cost": f"a multi-shuttle system costs about "
        f"{cited['multi_shuttle_cost_ratio']} times a single-shuttle one",
    }
    return [
        not_checkable(place("text", f"cited_{key}"), words, needs)
        for key, words in statements.items()
    ]
