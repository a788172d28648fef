"""The main claims of the paper's abstract and closing section, and the rule for each."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from asrs_repro.ledger import Claim, Conclusion, Outcome, Part, Summary, conclude
from asrs_repro.studies.lerher.model_claims import largest_error
from asrs_repro.studies.lerher.results import Results

RULES = {
    "accuracy": (
        "The model with acceleration is within 5.4 % of a simulated crane.",
        (
            Part("a new simulation gives the printed one", "table3/*/simulation_s", or_close=True),
            Part("the corrected model gives its column", "table3/*/proposed_s", or_close=True),
            Part("the corrected model keeps the bound", "text/bound_once_corrected"),
            Part("the model keeps it with the printed inputs", "text/bound_as_published"),
        ),
    ),
    "constant_speed": (
        "A model that assumes constant speed is too quick, at worst by 30 to 48 %.",
        (
            Part("our version gives its column", "table3/*/constant_speed_s", or_close=True),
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
            Part("its main equations follow from its assumptions", "eq23 eq26 eq27 eq29 eq37"),
            Part("they give the extra time in Table 3", "text/step_to_any_aisle"),
            Part("its two trips take as long as accelerating ones", "text/uniform_trips"),
        ),
    ),
}


def conclusions(results: Results, claims: Sequence[Claim]) -> Iterator[Conclusion]:
    cases = results.cases
    # Each reason is given only if the parts come out as listed before it.
    reasons: dict[tuple[object, ...], str] = {
        ("accuracy", True, True, True, False): "It is, once we correct the cross aisle's width and "
        "the time between aisles, as the paper's own results require. As printed, its times are up "
        f"to {largest_error(cases, 'published_s'):.0f} % too long.",
        ("constant_speed", True, True, True): "It is too quick in every case, by up to "
        f"{largest_error(cases, 'constant_speed_s'):.0f} % in the smallest rack and "
        f"{largest_error(cases[cases.rack == 'III'], 'constant_speed_s'):.0f} % in the largest. "
        "The paper's range fits the two smaller racks. It does not restate that model, so we "
        "fitted its conventions to the results.",
        ("one_aisle", True, True): "They agree with a sum over millions of points, once two "
        "evident slips in Eqs. 9 and 15 are put right.",
        ("two_aisles", True, True, False): "With our corrections and one fitted length, its "
        "equations give the printed results. But they allow for acceleration only roughly, which "
        f"takes up to {-results.error_split['Uniform trip times'].min():.1f} s off a cycle.",
    }
    for name, (statement, parts) in RULES.items():
        found = conclude(name, statement, parts, claims)
        reason = reasons.get((name, *(part.is_true for part in found.parts)), found.reason)
        yield replace(found, reason=reason)


def summary(results: Results, accuracy: Conclusion) -> Summary:
    if [part.is_true for part in accuracy.parts] == [True, True, True, False]:
        answer = (
            "Mostly: after two corrections to the moves between aisles. As printed, the times are "
            f"up to {largest_error(results.cases, 'published_s'):.0f} % too long."
        )
    elif accuracy.outcome == Outcome.HOLDS:
        answer = "Yes: our recomputation confirms it."
    else:
        answer = f"Not confirmed: the claim {accuracy.outcome.words} in our recomputation."
    return Summary(
        "Formulas that allow for acceleration predict a multi-aisle crane's travel time to within "
        "5.4 %.",
        answer,
        "The simulated times, and the formulas with our corrections.",
        "Do not program the cross aisle's width or Eq. 15 as printed. Once corrected, the model "
        "still gives slightly short times for a crane that changes aisle.",
    )
