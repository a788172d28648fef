"""The main claims of the paper's abstract and closing section, and the rule for each."""

from asrs_repro.ledger import Part

RULES = {
    "accuracy": (
        "The model with acceleration is within 5.4 % of a simulated crane.",
        (
            Part("a new simulation gives the printed one", "table3/*/simulation_s", or_close=True),
            Part("the corrected model gives Table 3's", "table3/*/proposed_s", or_close=True),
            Part("the corrected model keeps the bound", "text/bound_once_corrected"),
            Part("the model keeps it with the printed inputs", "text/bound_as_published"),
        ),
    ),
    "constant_speed": (
        "A model that assumes constant speed is too quick, at worst by 30 to 48 %.",
        (
            Part("our such model gives Table 3's", "table3/*/constant_speed_s", or_close=True),
            Part("it is too quick in every case", "text/constant_speed_is_too_quick"),
            Part("its largest errors lie in that range", "text/constant_speed_*_peak_percent"),
        ),
    ),
    "one_aisle": (
        "The formulas give the mean times of an accelerating crane that works in one aisle.",
        (
            Part("they give the mean single command", "text/single_command_mean"),
            Part("they give the mean travel between two places", "text/travel_between_mean"),
        ),
    ),
    "two_aisles": (
        "The model also covers an accelerating crane that changes aisle within a cycle.",
        (
            Part("its equations follow from its assumptions", "eq23 eq26 eq27 eq29 eq37"),
            Part("they give the extra time in Table 3", "text/step_to_any_aisle"),
            Part("its two trips take as long as accelerating ones", "text/uniform_trips"),
        ),
    ),
}
