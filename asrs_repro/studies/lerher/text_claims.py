"""The statements in the paper's text."""

import math
from collections.abc import Iterator, Mapping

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
from asrs_repro.models.approximations import bozer_white_times
from asrs_repro.models.cycle_times import cycle_times
from asrs_repro.models.distributions import expected_maximum, sum_of_two_trips, sum_of_two_uniform
from asrs_repro.models.rack import Rack
from asrs_repro.studies.lerher import readings
from asrs_repro.studies.lerher.results import Results, deviation, printed_cases
from asrs_repro.studies.lerher.table_claims import SECONDS

_ARITHMETIC = "Checked only against the printed cells of Table 3."
_STRETCHES = (1, 10, 100)
_ROUNDED_UP = Cause(
    "rounded-up",
    "The conclusion's largest constant-speed error is rounded up",
    "It is the next whole number above the largest deviation in Table 3, not the nearest one.",
    Consequence.MINOR,
)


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
    layout = [readings.STOP_POINT_CARRIED, readings.AISLE_POSITIONS, readings.HOIST_DOWN]
    yield judge_statement(
        _place("changing_aisle_is_slower"),
        "cycles take longer when they may change aisle",
        f"longer by {extra.min():.1f} to {extra.max():.1f} s",
        bool(extra.min() > 0),
        assumptions=layout,
    )
    too_quick = results.cases.constant_speed_s < results.cases.exact_s
    yield judge_statement(
        _place("constant_speed_is_too_quick"),
        "the constant-speed model underestimates the dual cycle",
        f"below the exact time in {too_quick.sum()} of {len(too_quick)} cases",
        bool(too_quick.all()),
        assumptions=[readings.CONSTANT_SPEED, *layout],
    )
    yield _long_racks(results)
    yield _uniform_trips(results)


def _long_racks(results: Results) -> Claim:
    face, crane = results.layouts[0].face, results.crane
    racks = [Rack(factor * face.length, face.height) for factor in _STRETCHES]
    errors = [
        100 * abs(bozer_white_times(rack, crane).dual / cycle_times(rack, crane).dual - 1)
        for rack in racks
    ]
    return judge_statement(
        _place("constant_speed_suits_long_racks"),
        "the constant-speed model comes close in very long racks",
        f"off by {', '.join(f'{error:.1f}' for error in errors)} % at "
        f"{', '.join(map(str, _STRETCHES))} times the length of rack I",
        bool(np.all(np.diff(errors) < 0)),
        assumptions=[readings.TABLE1_FORMULAS],
        note="Checked as an error that falls with length, in one aisle.",
    )


def _uniform_trips(results: Results) -> Claim:
    drive, rack = results.crane.travel, results.layouts[0]
    assumed = expected_maximum(sum_of_two_uniform(float(drive.time(rack.face.length))))
    true = expected_maximum(sum_of_two_trips(drive, rack.face.length))
    cost = -results.error_split["Uniform trip times"].min()
    return judge_statement(
        _place("uniform_trips"),
        "Eqs. 23 and 24 describe two trips with acceleration",
        f"in rack I they give a mean of {assumed:.2f} s, and two trips by Eq. 9 {true:.2f} s",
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
    for name, cases in (
        ("same_aisle_peak_percent", same),
        ("any_aisle_peak_percent", anywhere),
        ("proposed_peak_percent", table),
    ):
        largest = cases.proposed_percent.abs().max()
        yield judge_number(_place(name), text[name], largest, note=_ARITHMETIC)
    yield from _constant_speed_range(text)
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
    steps = anywhere.pivot(index="M", columns="rack", values="proposed_percent").abs().diff()[1:]
    settles = (steps[:-1] > 0).all() & (steps.abs().idxmin() == steps.index[-1])
    yield judge_statement(
        _place("any_aisle_deviation_grows"),
        "for i ≠ j the deviation grows with the aisles, and then levels off",
        f"in {settles.sum()} of {len(settles)} racks it grows until the last and smallest step",
        bool(settles.all()),
        note=_ARITHMETIC,
    )
    yield _percentages_follow()


def _constant_speed_range(text: Mapping[str, str]) -> Iterator[Claim]:
    table = printed_cases()
    sizes = table.constant_speed_percent.abs()
    first, others = sizes[table.rack == "I"], sizes[table.rack != "I"]
    for name, bound in (
        ("constant_speed_lowest_peak_percent", first.min()),
        ("constant_speed_highest_peak_percent", first.max()),
    ):
        yield judge_number(
            _place(name),
            text[name],
            bound,
            cause=_ROUNDED_UP if math.ceil(bound) == float(text[name]) else None,
            assumptions=[readings.RANGE_OF_RACK_I],
            note=f"Rack I spans {first.min():.2f} to {first.max():.2f} %, and the others "
            f"{others.min():.2f} to {others.max():.2f} %. {_ARITHMETIC}",
        )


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
