"""What the paper says of its own model, judged by evaluating that model."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import sympy as sp

from asrs_repro.ledger import (
    Cause,
    Claim,
    Consequence,
    Kind,
    Place,
    Tolerance,
    judge_statement,
    stated_inputs,
)
from asrs_repro.models.cycle_times import cycle_times
from asrs_repro.models.distributions import (
    Array,
    Duration,
    expected_maximum,
    sum_of_two_trips,
    sum_of_two_uniform,
)
from asrs_repro.models.kinematics import Crane, Drive
from asrs_repro.models.rack import Rack
from asrs_repro.studies.lerher import equations, readings
from asrs_repro.studies.lerher.results import ACROSS, Results, deviation, printed_cases
from asrs_repro.studies.lerher.table_claims import BOTH, SECONDS, TRANSFER, WIDTH
from asrs_repro.symbolic.lerher import LIFT, TRAVEL
from asrs_repro.symbolic.piecewise import t

LAYOUT = (readings.STOP_POINT_CARRIED, readings.AISLE_POSITIONS, readings.HOIST_DOWN)
_POINTS = 2000


def statement(name: str, published: str, ours: str, holds: object, **options: Any) -> Claim:
    return judge_statement(Place("lerher", "text", name), published, ours, bool(holds), **options)


def model_claims(results: Results) -> Iterator[Claim]:
    yield from _bounds(results.cases)
    yield from _means(results)
    yield from _changing_aisle(results)


def largest_error(cases: pd.DataFrame, column: str) -> float:
    """The largest deviation of a model from the exact time, in per cent."""
    return float(deviation(cases[column], cases.exact_s).abs().max())


def _bounds(cases: pd.DataFrame) -> Iterator[Claim]:
    bound = stated_inputs("lerher")["text"]["proposed_peak_percent"]
    for name, column, form, basis in (
        ("bound_as_published", "published_s", "as published", {"cause": WIDTH}),
        ("bound_once_corrected", "full_length_s", "once corrected", {"departure": BOTH}),
    ):
        error = largest_error(cases, column)
        yield statement(
            name,
            f"the model deviates by at most {bound} %",
            f"{form}, by up to {error:.1f} %",
            error <= float(bound) + Tolerance.rounding(bound).amount,
            assumptions=LAYOUT,
            note="Measured against the exact mean, which a simulation estimates.",
            **basis,
        )


def printed_mean(names: tuple[str, str], face: Rack, crane: Crane, repaired: bool = True) -> float:
    """The mean time of a move, from the text of the equations for travel and for lift."""
    texts = equations.printed_equations()
    along, up = (tuple(equations.marked(name, texts[name], repaired).values()) for name in names)
    return expected_maximum(
        _duration(_compiled(along, TRAVEL), face.length, crane.travel),
        _duration(_compiled(up, LIFT), face.height, crane.lift),
    )


@cache
def _compiled(parts: tuple[str, ...], axis: tuple[sp.Symbol, ...]) -> Callable[..., list[Any]]:
    return sp.lambdify((t, *axis), [equations.parse(part) for part in parts], "math")


def _duration(parts: Callable[..., list[Any]], span: float, drive: Drive) -> Duration:
    def cdf(time: Array) -> Array:
        short, long, changeover, end = parts(time, span, drive.speed, drive.acceleration)
        return np.select([time < changeover, time < end], [short, long], 1.0)

    return Duration(cdf, tuple(parts(0, span, drive.speed, drive.acceleration)[2:]))


def _means(results: Results) -> Iterator[Claim]:
    faces, crane = [rack.face for rack in results.layouts], results.crane
    middles = (np.arange(_POINTS) + 0.5) / _POINTS
    sums = [
        cycle_times(Rack.from_grid(f.length * middles, f.height * middles), crane) for f in faces
    ]
    for name, field, moves, names, says in (
        ("single_command", "single", 2, ("eq9", "eq10"), "9 to 13 give the mean single command"),
        ("travel_between", "between", 1, ("eq15", "eq16"), "15 to 18 give the mean travel between"),
    ):
        gap = max(
            abs(moves * printed_mean(names, face, crane) - getattr(exact, field))
            for face, exact in zip(faces, sums, strict=True)
        )
        yield statement(
            f"{name}_mean",
            f"in one aisle, Eqs. {says}" + " two places" * (moves == 1),
            f"within {np.ceil(1000 * gap) / 1000:.3f} s of a sum over {_POINTS:,} by {_POINTS:,} "
            "points, in each rack",
            SECONDS.admits(0, gap),
            assumptions=[readings.SLIPS, readings.TABLE1_FORMULAS],
        )


def step_gaps(results: Results, column: str) -> pd.DataFrame:
    """The time that changing aisle adds in Table 3, and by how much ``column`` misses it."""
    printed = printed_cases()
    step, ours = printed.proposed_s.diff(), results.cases[column].diff()
    return printed.assign(step=step, gap=(ours - step).abs()).query(ACROSS)


def _changing_aisle(results: Results) -> Iterator[Claim]:
    ours, theirs = step_gaps(results, "proposed_s"), step_gaps(results, "printed_transfer_s")
    yield statement(
        "step_to_any_aisle",
        "Eqs. 23 to 37 give the time that changing aisle adds in Table 3",
        f"within {ours.gap.max():.3f} s in all {len(ours)} cases",
        (ours.gap <= 0.01 * ours.step).all(),
        assumptions=[readings.SHORT_STEP, readings.AISLE_POSITIONS],
        departure=TRANSFER,
        note="Judged to 1 % of that time. Rounding alone would allow 0.010 s.",
    )
    car, rack = results.crane.transfer, results.layouts[0]
    assert car is not None
    first, second = car.time([rack.aisle_pitch, 2 * rack.aisle_pitch])
    claim = statement(
        "aisle_to_aisle_time",
        "the time from aisle i to aisle j is |a(i) - a(j)|",
        f"from aisle 2 to aisle 3 that is {second - first:.2f} s, but the car needs {first:.2f} s",
        SECONDS.admits(second - first, first),
        assumptions=[readings.AISLE_POSITIONS],
        cause=TRANSFER,
        note=f"The printed form misses Table 3's steps by up to {theirs.gap.max():.2f} s.",
        kind=Kind.EQUATION,
    )
    stop_to_stop = r"\frac{|i - j|\,(2g + W_{aisle} + b_6)}{v_i} + \frac{v_i}{a_i}"
    forms = [
        rf"A(i, j) = \boxed{{{form}}}, \quad i \ne j" for form in ("|a(i) - a(j)|", stop_to_stop)
    ]
    yield replace(claim, latex=(forms[0], forms[1]))
    drive, length = results.crane.travel, rack.face.length
    assumed = expected_maximum(sum_of_two_uniform(float(drive.time(length))))
    true = expected_maximum(sum_of_two_trips(drive, length))
    yield statement(
        "uniform_trips",
        "the two trips of a change of aisle allow for acceleration",
        f"only the longest trip does: in rack I, Eqs. 23 and 24 give a mean of {assumed:.2f} s, "
        f"and two trips by Eq. 9 take {true:.2f} s",
        SECONDS.admits(assumed, true),
        cause=Cause(
            "uniform-trips",
            "Eq. 23 takes the time of a trip to be uniform",
            "With acceleration it is not: short trips are slow, as the paper's own Eq. 9 shows. "
            "The paper itself names the velocity profile in this step as a reason for the "
            "deviation, but does not measure the effect.",
            Consequence.RESULT,
        ),
    )
