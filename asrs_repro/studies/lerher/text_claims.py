"""What the paper says of its model and its case study, judged by our own computation."""

import numpy as np
import pandas as pd

from asrs_repro.ledger import Ledger, Tolerance, stated_inputs
from asrs_repro.models.approximations import bozer_white_times
from asrs_repro.models.cycle_times import cycle_times
from asrs_repro.models.distributions import expected_maximum, sum_of_two_trips, sum_of_two_uniform
from asrs_repro.models.rack import Rack
from asrs_repro.studies.lerher.equations import printed_mean
from asrs_repro.studies.lerher.printed import ACROSS, DISTINCT, SECONDS, deviation, printed_cases
from asrs_repro.studies.lerher.results import Results

_POINTS = 2000
_STRETCHES = [1, 10, 100]


def check_model(ledger: Ledger, results: Results) -> None:
    cases, bound = results.cases, stated_inputs("lerher")["text"]["proposed_peak_percent"]
    limit = float(bound) + Tolerance.rounding(bound).amount
    forms = cases[["published_s", "width_only_s", "full_length_s"]]
    worst = forms.apply(deviation, simulation=cases.exact_s).abs().max()
    ledger.know(worst=worst)
    ledger.check("text/bound_as_published", holds=worst.published_s <= limit)
    ledger.check("text/bound_once_corrected", holds=worst.full_length_s <= limit)
    gaps = deviation(cases.full_length_s, printed_cases().proposed_s).abs()
    for condition, rows in gaps[cases.eval(DISTINCT)].groupby(cases.condition, sort=False):
        ledger.check_all(f"text/model_gives_table3/{condition}", rows <= 1, gap=rows.max())
    several = cases.query(ACROSS)
    errors = several[["single_s", "published_single_s"]].apply(
        deviation, simulation=several.exact_single_s
    )
    ledger.know(single={form: list(error) for form, error in errors.items()})
    ledger.check_all("text/single_across_as_published", errors.published_single_s.abs() <= limit)
    ledger.check_all("text/single_across_once_corrected", errors.single_s.abs() <= limit)
    _one_aisle(ledger, results)
    _changing_aisle(ledger, results)


def _one_aisle(ledger: Ledger, results: Results) -> None:
    faces, crane = [rack.face for rack in results.layouts], results.crane
    middles = (np.arange(_POINTS) + 0.5) / _POINTS
    sums = [
        cycle_times(Rack.from_grid(f.length * middles, f.height * middles), crane) for f in faces
    ]
    for name, field, moves, equations in (
        ("single_command_mean", "single", 2, ("eq9", "eq10")),
        ("travel_between_mean", "between", 1, ("eq15", "eq16")),
    ):
        gap = max(
            abs(moves * printed_mean(equations, face, crane) - getattr(exact, field))
            for face, exact in zip(faces, sums, strict=True)
        )
        at_most = np.ceil(1000 * gap) / 1000
        ledger.check(f"text/{name}", holds=SECONDS.admits(0, gap), gap=at_most, points=_POINTS)
    ledger.know(
        eq15_repaired=printed_mean(("eq15", "eq16"), faces[0], crane),
        eq15_as_printed=printed_mean(("eq15", "eq16"), faces[0], crane, repaired=False),
    )


def _step_gaps(results: Results, column: str) -> pd.DataFrame:
    """The time that changing aisle adds in Table 3, and by how much ``column`` misses it."""
    printed = printed_cases()
    step, ours = printed.proposed_s.diff(), results.cases[column].diff()
    return printed.assign(step=step, gap=(ours - step).abs()).query(ACROSS)


def _changing_aisle(ledger: Ledger, results: Results) -> None:
    ours = _step_gaps(results, "proposed_s")
    ledger.check_all("text/step_to_any_aisle", ours.gap <= 0.01 * ours.step, gap=ours.gap.max())
    car, rack = results.crane.transfer, results.layouts[0]
    assert car is not None
    first, second = car.time([rack.aisle_pitch, 2 * rack.aisle_pitch])
    ledger.check(
        "text/aisle_to_aisle_time",
        holds=SECONDS.admits(second - first, first),
        difference=second - first,
        ride=first,
        step_gap=_step_gaps(results, "printed_transfer_s").gap.max(),
    )
    drive, length = results.crane.travel, rack.face.length
    assumed = expected_maximum(sum_of_two_uniform(float(drive.time(length))))
    true = expected_maximum(sum_of_two_trips(drive, length))
    agrees = SECONDS.admits(assumed, true)
    ledger.check("text/uniform_trips", holds=agrees, assumed=assumed, true=true)


def check_case_study(ledger: Ledger, results: Results) -> None:
    crane, racks = results.crane, results.layouts
    ratios = [rack.face.length / crane.travel.ramp_distance for rack in racks]
    ratios += [rack.face.height / crane.lift.ramp_distance for rack in racks]
    ratios += [racks[0].width(1) / crane.transfer.ramp_distance] if crane.transfer else []
    ledger.check("text/top_speed_is_reached", holds=min(ratios) >= 1, ratio=min(ratios))
    least = results.cases[["full_length_s", "exact_s"]].diff()[results.cases.eval(ACROSS)].min()
    ledger.check_all("text/changing_aisle_is_slower", least > 0, least=least)
    _constant_speed(ledger, results)
    longer = [Rack(factor * racks[0].face.length, racks[0].face.height) for factor in _STRETCHES]
    errors = [
        100 * abs(bozer_white_times(r, crane).dual / cycle_times(r, crane).dual - 1) for r in longer
    ]
    ledger.check_all(
        "text/constant_speed_suits_long_racks",
        np.diff(errors) < 0,
        errors=errors,
        stretches=_STRETCHES,
    )


def _constant_speed(ledger: Ledger, results: Results) -> None:
    """The printed times are judged, since our form of that model is fitted to them."""
    text, cases = stated_inputs("lerher")["text"], results.cases.query(DISTINCT)
    low, high = (float(text[f"constant_speed_{end}_peak_percent"]) for end in ("lowest", "highest"))
    short = -deviation(printed_cases().query(DISTINCT).constant_speed_s, cases.exact_s)
    peaks = short.groupby(cases.rack).max()
    ledger.know(constant_speed_peak=peaks)
    ledger.check_all("text/constant_speed_is_too_quick", short > 0)
    face, crane, rack = results.layouts[0].face, results.crane, peaks.idxmax()
    fresh = 100 * (1 - bozer_white_times(face, crane).dual / cycle_times(face, crane).dual)
    ledger.check("text/constant_speed_in_one_aisle", holds=low <= fresh <= high, error=fresh)
    worst = short[cases.rack == rack]
    for end, within in (("lowest", worst >= low), ("highest", worst <= high)):
        name = f"text/constant_speed_{end}_peak_percent"
        ledger.check_all(name, within, deviations=list(worst), rack=rack)
    printed = printed_cases().groupby("rack").constant_speed_percent.min().abs()
    in_range = printed.between(low, high)
    ledger.check_all("text/constant_speed_range_in_each_rack", in_range, peak=printed)
