"""The paper's conclusions, from its abstract and its Sections 6 and 7, with the rule for each."""

from collections.abc import Sequence

from asrs_repro.ledger import Claim, Conclusion, Outcome, Part, Summary, conclude
from asrs_repro.studies.rajkovic import paper
from asrs_repro.studies.rajkovic.paper import CO2, COST, TIME

_SPEED_COSTS = Part("the fastest design has more cost and more CO2", "text/fast_costs_more")
RULES = {
    "optimal_compromises": (
        "The search finds optimal compromises between investment, cycle time and CO2.",
        # Only the best row for each objective must belong to the search's Pareto set. Without a
        # CO2 model, a row that is beaten in cost and time leaves the part open.
        [Part("no layout beats the best printed designs in cost and time", "text/pareto_optimal")],
    ),
    "objectives_conflict": (
        "The three objectives conflict with one another.",
        [_SPEED_COSTS, Part("the cheapest design is not the cleanest", "text/objectives_conflict")],
    ),
    "slow_machines": (
        "The least investment and the least CO2 each need slower machines.",
        [
            Part("the least investment needs slower machines", "text/cheap_needs_slow"),
            Part("the least CO2 needs slower machines", "text/clean_needs_slow"),
        ],
    ),
    "speed_costs_more": (
        "The shortest cycle time needs more investment and more energy.",
        [_SPEED_COSTS],
    ),
}


def conclusions(claims: Sequence[Claim]) -> tuple[Conclusion, ...]:
    table = paper.numbers()
    cheapest, fastest = (paper.best_row(table, each) for each in (COST, TIME))
    cost, co2 = (100 * (fastest[each] / cheapest[each] - 1) for each in (COST, CO2))
    reasons = {
        "optimal_compromises": {
            Outcome.HOLDS: "In our fitted reconstruction, no layout that the printed variables can "
            "express beats the best printed ones in both cost and time. We could not test CO2, "
            "and the rest of the paper's set is not printed."
        },
        "objectives_conflict": {
            Outcome.HOLDS_IN_PART: "In the paper's own table, speed conflicts with the other two. "
            "But its cheapest design is also its cleanest."
        },
        "slow_machines": {
            Outcome.DOES_NOT_HOLD: "The paper's own table reaches both least values at top speed. "
            "Slower machines there have the same cost and CO2 to the last digit."
        },
        "speed_costs_more": {
            Outcome.HOLDS: f"In the paper's own table, the fastest design costs {cost:.0f} % more "
            f"per pallet place than the cheapest. Its CO2 is {co2:.0f} % higher."
        },
    }
    return tuple(conclude(name, *rule, claims, reasons[name]) for name, rule in RULES.items())


def summary(found: Sequence[Conclusion]) -> Summary:
    outcomes = {each.id.rpartition("/")[2]: each.outcome for each in found}
    holds = [each == Outcome.HOLDS for each in outcomes.values()]
    opening = "Yes" if all(holds) else "In part" if any(holds) else "No"
    designs = "sound compromises" if holds[0] else "not confirmed"
    shows = "does not show" if outcomes["slow_machines"] == Outcome.DOES_NOT_HOLD else "shows"
    return Summary(
        "One model finds the best compromises between a pallet warehouse's cost, speed and CO2 "
        "emissions.",
        f"{opening}: its best designs are {designs} in our reconstruction. Its table {shows} the "
        "savings that it expects from slower machines.",
        "The list of what a warehouse costs to build, once corrected. For your own warehouse, a "
        "separate model in this book lists every best compromise.",
        "This is a reconstruction, fitted to one table. The printed rack sizes cannot be built as "
        "they stand, and the CO2 figures cannot be checked.",
    )
