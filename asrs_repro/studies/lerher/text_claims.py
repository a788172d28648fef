"""The statements in the paper's text."""

from collections.abc import Iterator

import numpy as np

from asrs_repro.ledger import (
    EXACT,
    Cause,
    Claim,
    Consequence,
    Place,
    judge_number,
    judge_statement,
    stated_inputs,
)
from asrs_repro.models.distributions import expected_maximum, sum_of_two_trips, sum_of_two_uniform
from asrs_repro.studies.lerher import readings
from asrs_repro.studies.lerher.results import Results, deviation, printed_cases
from asrs_repro.studies.lerher.table_claims import SECONDS

_ARITHMETIC = "Checked only against the printed cells of Table 3."


def _place(name: str) -> Place:
    return Place("lerher", "text", name)


def model_statements(results: Results) -> Iterator[Claim]:
    """Statements that our own computation decides."""
    crane, racks = results.crane, results.layouts
    ratios = [rack.face.length / crane.travel.ramp_distance for rack in racks]
    ratios += [rack.face.height / crane.lift.ramp_distance for rack in racks]
    ratios += [racks[0].width(1) / crane.transfer.ramp_distance] if crane.transfer else []
    yield judge_statement(
        _place("top_speed_is_reached"),
        "every drive can reach top speed",
        f"the shortest span is {min(ratios):.2f} times the distance needed",
        min(ratios) >= 1,
        assumptions=[readings.TABLE1_FORMULAS],
    )
    times = results.cases.query("M > 1").pivot(
        index=["rack", "M"], columns="condition", values="exact_s"
    )
    extra = times.any_aisle - times.same_aisle
    yield judge_statement(
        _place("changing_aisle_is_slower"),
        "cycles take longer when they may change aisle",
        f"longer by {extra.min():.1f} to {extra.max():.1f} s",
        bool(extra.min() > 0),
        assumptions=[readings.STOP_POINT_CARRIED, readings.AISLE_POSITIONS, readings.HOIST_DOWN],
    )
    yield _uniform_trips(results)


def _uniform_trips(results: Results) -> Claim:
    drive, rack = results.crane.travel, results.layouts[0]
    assumed = expected_maximum(sum_of_two_uniform(float(drive.time(rack.face.length))))
    true = expected_maximum(sum_of_two_trips(drive, rack.face.length))
    cost = -results.error_split["Uniform trip times"].min()
    return judge_statement(
        _place("uniform_trips"),
        f"Eqs. 23 and 24 describe two trips with acceleration (mean {assumed:.2f} s in rack I)",
        f"two trips that follow Eq. 9 have a mean of {true:.2f} s",
        SECONDS.admits(assumed, true),
        cause=Cause(
            "uniform-trips",
            "Eq. 23 takes the time of a trip to be uniform",
            "With acceleration it is not: short trips are slow, as the paper's own Eq. 9 shows. "
            f"This lowers the model's dual cycle by up to {cost:.1f} s. The paper points to its "
            "velocity profile as a reason for the deviation, but does not measure the effect.",
            Consequence.RESULT,
        ),
    )


def table_statements() -> Iterator[Claim]:
    """Statements that sum up Table 3."""
    text, table = stated_inputs("lerher")["text"], printed_cases()
    same, anywhere = (table[table.condition == name] for name in ("same_aisle", "any_aisle"))
    peaks = table.constant_speed_percent.abs().groupby(table.rack).max()
    summary = Cause(
        "constant-speed-range",
        "The conclusion's range for the constant-speed error is not Table 3's",
        f"The largest deviations of the three racks run from {peaks.min():.1f} to "
        f"{peaks.max():.1f} %, and the smallest of all is "
        f"{table.constant_speed_percent.abs().min():.1f} %. The error is large on either account.",
        Consequence.MINOR,
    )
    for name, value, cause in (
        ("same_aisle_peak_percent", same.proposed_percent.abs().max(), None),
        ("any_aisle_peak_percent", anywhere.proposed_percent.abs().max(), None),
        ("proposed_peak_percent", table.proposed_percent.abs().max(), None),
        ("constant_speed_lowest_peak_percent", peaks.min(), summary),
        ("constant_speed_highest_peak_percent", peaks.max(), summary),
    ):
        yield judge_number(_place(name), text[name], value, cause=cause, note=_ARITHMETIC)
    name = "same_aisle_peak_aisles"
    peak = same.M[same.proposed_percent.idxmax()]
    yield judge_number(_place(name), text[name], peak, EXACT, note=_ARITHMETIC)
    falls = same[same.M > 1].groupby("rack").proposed_percent.is_monotonic_decreasing
    yield judge_statement(
        _place("same_aisle_deviation_falls"),
        "for i = j the deviation falls beyond two aisles",
        f"it falls in {falls.sum()} of {len(falls)} racks",
        bool(falls.all()),
        note=_ARITHMETIC,
    )
    yield _percentages_follow()


def _percentages_follow() -> Claim:
    table = printed_cases()
    agree = []
    for model in ("constant_speed", "proposed"):
        time = table[f"{model}_s"]
        # The percentage is rounded, and so are the two times that enter it.
        slack = SECONDS.amount * (1 + 100 * (1 + time / table.simulation_s) / table.simulation_s)
        agree += list(
            np.abs(deviation(time, table.simulation_s) - table[f"{model}_percent"]) <= slack
        )
    return judge_statement(
        Place("lerher", "eq41"),
        "each percentage is 100*E/T - 100",
        f"{sum(agree)} of {len(agree)} percentages follow from the printed times",
        all(agree),
        note=_ARITHMETIC,
    )
