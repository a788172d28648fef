"""What the paper says of its case study, in Sections 5.1 and 6."""

from collections.abc import Iterator

import numpy as np

from asrs_repro.ledger import (
    EXACT,
    Cause,
    Claim,
    Consequence,
    Kind,
    Place,
    judge_number,
    judge_statement,
    stated_inputs,
)
from asrs_repro.models.approximations import bozer_white_times
from asrs_repro.models.cycle_times import cycle_times
from asrs_repro.models.rack import Rack
from asrs_repro.studies.lerher import readings
from asrs_repro.studies.lerher.model_claims import LAYOUT, statement
from asrs_repro.studies.lerher.results import ACROSS, DISTINCT, Results, deviation, printed_cases
from asrs_repro.studies.lerher.table_claims import SECONDS

_STRETCHES = (1, 10, 100)
_LARGEST_RACK = Cause(
    "largest-rack",
    "In the largest rack the constant-speed error stays under 30 %",
    "Table 3 shows this itself. Acceleration matters less as the moves grow longer.",
    Consequence.MINOR,
)


def case_statements(results: Results) -> Iterator[Claim]:
    """Statements that our own computation decides."""
    crane, racks = results.crane, results.layouts
    ratios = [rack.face.length / crane.travel.ramp_distance for rack in racks]
    ratios += [rack.face.height / crane.lift.ramp_distance for rack in racks]
    ratios += [racks[0].width(1) / crane.transfer.ramp_distance] if crane.transfer else []
    yield statement(
        "top_speed_is_reached",
        "every drive can reach top speed",
        f"the shortest span is {min(ratios):.2f} times the distance needed",
        min(ratios) >= 1,
        assumptions=[readings.TABLE1_FORMULAS],
    )
    extra = results.cases[["full_length_s", "exact_s"]].diff()[results.cases.eval(ACROSS)]
    yield statement(
        "changing_aisle_is_slower",
        "cycles take longer when they may change aisle",
        "by at least {:.1f} s in the model, and {:.1f} s in the exact mean".format(*extra.min()),
        (extra > 0).all(axis=None),
        assumptions=LAYOUT,
    )
    yield from _constant_speed(results)
    face = racks[0].face
    longer = [Rack(factor * face.length, face.height) for factor in _STRETCHES]
    errors = [
        100 * abs(bozer_white_times(r, crane).dual / cycle_times(r, crane).dual - 1) for r in longer
    ]
    yield statement(
        "constant_speed_suits_long_racks",
        "the constant-speed model comes close in very long racks",
        f"off by {', '.join(f'{error:.1f}' for error in errors)} % at "
        f"{', '.join(map(str, _STRETCHES))} times the length of rack I",
        np.all(np.diff(errors) < 0),
        assumptions=[readings.TABLE1_FORMULAS],
        note="Checked as an error that falls with length, in one aisle.",
    )


def _constant_speed(results: Results) -> Iterator[Claim]:
    text, cases = stated_inputs("lerher")["text"], results.cases.query(DISTINCT)
    low, high = (text[f"constant_speed_{end}_peak_percent"] for end in ("lowest", "highest"))
    short = -deviation(cases.constant_speed_s, cases.exact_s)
    peaks = short.groupby(cases.rack).max()
    worst = short[cases.rack == peaks.idxmax()]
    yield statement(
        "constant_speed_is_too_quick",
        "the constant-speed model underestimates the dual cycle",
        f"below the exact time in {(short > 0).sum()} of {len(short)} cases",
        (short > 0).all(),
        assumptions=[readings.CONSTANT_SPEED, *LAYOUT],
    )
    for end, says, holds in (
        ("lowest", f"least {low}", worst.min() >= float(low)),
        ("highest", f"most {high}", worst.max() <= float(high)),
    ):
        yield statement(
            f"constant_speed_{end}_peak_percent",
            f"the largest constant-speed deviations are at {says} %",
            f"{worst.min():.1f} to {worst.max():.1f} %, in rack {peaks.idxmax()}",
            holds,
            assumptions=[readings.RANGE_OF_RACK_I, readings.CONSTANT_SPEED, *LAYOUT],
        )
    printed = printed_cases().groupby("rack").constant_speed_percent.min().abs()
    yield statement(
        "constant_speed_range_in_each_rack",
        f"the largest constant-speed deviation is {low} to {high} % in each rack",
        ", ".join(f"{peak:.2f} % in rack {rack}" for rack, peak in printed.items()),
        printed.between(float(low), float(high)).all(),
        assumptions=[readings.RANGE_OF_EACH_RACK],
        cause=_LARGEST_RACK,
        kind=Kind.ARITHMETIC,
    )


def table_statements() -> Iterator[Claim]:
    """Statements that sum up Table 3, checked only against its printed cells."""
    text, table = stated_inputs("lerher")["text"], printed_cases()
    same, anywhere = (table[table.condition == name] for name in ("same_aisle", "any_aisle"))
    for name, value, tolerance in (
        ("same_aisle_peak_percent", same.proposed_percent.abs().max(), None),
        ("any_aisle_peak_percent", anywhere.proposed_percent.abs().max(), None),
        ("proposed_peak_percent", table.proposed_percent.abs().max(), None),
        ("same_aisle_peak_aisles", same.M[same.proposed_percent.idxmax()], EXACT),
    ):
        place = Place("lerher", "text", name)
        yield judge_number(place, text[name], value, tolerance, kind=Kind.ARITHMETIC)
    falls = same[same.M > 1].groupby("rack").proposed_percent.is_monotonic_decreasing
    yield statement(
        "same_aisle_deviation_falls",
        "for i = j the deviation falls beyond two aisles",
        f"it falls in {falls.sum()} of {len(falls)} racks",
        falls.all(),
        kind=Kind.ARITHMETIC,
    )
    steps = anywhere.pivot(index="M", columns="rack", values="proposed_percent").abs().diff()[1:]
    settles = (steps[:-1] > 0).all() & (steps.abs().idxmin() == steps.index[-1])
    yield statement(
        "any_aisle_deviation_grows",
        "for i ≠ j the deviation grows with the aisles, and then levels off",
        f"in {settles.sum()} of {len(settles)} racks it grows until the last and smallest step",
        settles.all(),
        kind=Kind.ARITHMETIC,
    )
    agree, cases = [], table.query(DISTINCT)
    for model in ("constant_speed", "proposed"):
        time, simulated = cases[f"{model}_s"], cases.simulation_s
        # The percentage is rounded, and so are the two times that enter it.
        slack = SECONDS.amount * (1 + 100 * (1 + time / simulated) / simulated)
        agree += list((deviation(time, simulated) - cases[f"{model}_percent"]).abs() <= slack)
    yield judge_statement(
        Place("lerher", "eq41"),
        "each percentage is the model's deviation from the simulation",
        f"{sum(agree)} of {len(agree)} percentages follow from the printed times",
        all(agree),
        kind=Kind.ARITHMETIC,
    )
