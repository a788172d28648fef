"""The paper's conclusions, from its abstract and its Sections 6 and 7, with the rule for each."""

from asrs_repro.ledger import Part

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
