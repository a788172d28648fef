from dataclasses import astuple, replace
from pathlib import Path

import numpy as np
import pytest
import yaml
from scipy.optimize import least_squares

from asrs_repro.models.double_deep import Geometry, Scenario
from asrs_repro.models.stream import Stream
from asrs_repro.parameters.rajkovic import Parameters
from asrs_repro.studies import rajkovic as study
from asrs_repro.studies.rajkovic import (
    calibration,
    experiments,
    paper,
    reconstruction,
    views,
    weak_inputs,
)
from asrs_repro.studies.rajkovic.calibration import fit
from asrs_repro.studies.rajkovic.predictions import packages_model, predictions

OTHER = yaml.safe_load((Path(__file__).parents[1] / "other_inputs/rajkovic.yaml").read_text())


@pytest.fixture(scope="module")
def results():
    return study.run(Parameters())


@pytest.fixture(scope="module")
def report(results):
    return study.judge(results)


def verdicts(claims):
    return {claim.id.removeprefix("rajkovic/"): str(claim.verdict) for claim in claims}


def outcomes(report):
    return {each.id.rpartition("/")[2]: str(each.outcome) for each in report.conclusions}


def test_the_defaults_are_the_stated_inputs():
    given, machine = Parameters().scenario(), paper.STATED["machine"]
    assert given == Scenario()
    assert astuple(Geometry()) == pytest.approx(astuple(paper.GEOMETRY))
    assert (given.prices, given.limits) == (paper.PRICES, paper.LIMITS)
    assert (given.capacity, given.dual_share) == (paper.CAPACITY, paper.DUAL_SHARE)
    assert astuple(given.machine.travel) == (machine["vx"], machine["ax"])
    assert astuple(given.machine.fork) == (machine["vi"], machine["vz"])


def test_every_model_parameter_reaches_the_scenario():
    assert set(Parameters.checked(OTHER).changed) == set(Parameters.model_fields)
    experimental = {"fill_grades", "simulated_cycles", "population", "generations", "runs", "seed"}
    for name in set(OTHER) - experimental:
        assert Parameters.model_construct(**{name: OTHER[name]}).scenario() != Scenario(), name


@pytest.mark.parametrize(
    ("values", "named"),
    [
        ({"capacity": 90_000}, "g1"),
        ({"throughput": 50_000}, "g2"),
        ({"capacity": 10}, "g3"),
        ({"max_length": 22}, "length limit"),
        ({"min_height": 30}, "least height"),
        ({"max_length": 500, "max_height": 80, "drive_steps": 10}, "drive_steps"),
    ],
)
def test_infeasible_parameters_are_refused(values, named):
    with pytest.raises(ValueError, match=named):
        Parameters.checked(values)


def test_a_row_takes_no_part_in_its_own_prediction(results, monkeypatch):
    table = paper.numbers()
    table.loc["id2223", [paper.COST, paper.TIME]] += 5
    monkeypatch.setattr(paper, "numbers", lambda: table)
    spoilt = predictions(calibration.calibrate.__wrapped__(), packages_model(Parameters()))
    assert spoilt.loc["id2223"].tolist() == pytest.approx(results.predicted.loc["id2223"].tolist())
    assert spoilt.loc["id11962", paper.COST] > results.predicted.loc["id11962", paper.COST] + 0.1


def test_a_prediction_that_misses_loses_its_mark_and_settles_no_conclusion(results, report):
    missed = study.judge(replace(results, predicted=1.05 * results.predicted))
    cells = [each for each in missed.claims if each.place.column in (paper.COST, paper.TIME)]
    assert {each.agreement for each in cells} == {"off", "unknown"}
    assert {each.place.row for each in cells if each.agreement == "unknown"} == {"id1683", "id1359"}
    assert outcomes(missed) == outcomes(report)


def test_free_lengths_come_out_as_the_stated_ones(results):
    free = results.calibration.cost_steps[-1].constants
    stated = {"end_length": 1.065 + 2 + 20 - 0.12, "aisle_width": 1.4, "beam_length": 2.88}
    assert {name: free[name] for name in stated} == pytest.approx(stated, abs=0.05)


def test_a_simulation_with_no_effect_turns_its_verdicts(results, report):
    level = results.by_fill_grade | {0.95: results.back_first}
    spoilt = study.judge(replace(results, any_lane=results.back_first, by_fill_grade=level))
    for name in "text/back_places_first", "text/blocking_grows":
        assert [verdicts(each.claims)[name] for each in (report, spoilt)] == ["inferred", "differs"]
    assert [outcomes(each)["fill_grade"] for each in (report, spoilt)] == [
        "unsettled",
        "does_not_hold",
    ]


SLOW_CHEAPEST = {("id1683", paper.COST): 400.0}
SLOW_CLEANEST = {("id1766", paper.CO2): 18.0}


@pytest.mark.parametrize(
    ("cells", "name", "before", "after"),
    [
        (SLOW_CLEANEST, "objectives_conflict", "holds_in_part", "holds"),
        (SLOW_CHEAPEST, "slow_machines", "does_not_hold", "holds_in_part"),
        (SLOW_CHEAPEST | SLOW_CLEANEST, "slow_machines", "does_not_hold", "holds"),
        ({("id11962", paper.CO2): 18.0}, "speed_costs_more", "holds", "does_not_hold"),
    ],
)
def test_a_conclusion_turns_with_a_printed_cell(
    results, report, monkeypatch, cells, name, before, after
):
    table = paper.numbers()
    for cell, value in cells.items():
        table.loc[cell] = value
    monkeypatch.setattr(paper, "numbers", table.copy)
    spoilt = study.judge(results)
    assert (outcomes(report)[name], outcomes(spoilt)[name]) == (before, after)
    assert spoilt.summary.answer.startswith("Not confirmed")


def test_a_spare_aisle_is_allowed_and_cheaper_per_place(results):
    fastest = views.rows_against_front(results).loc["id11962"]
    assert (fastest["Layout"], fastest["Cheapest layout as fast"]) == ("11×15×8", "11×15×9")
    assert 15_000 < 12 * 11 * 15 * 9 < 18_000
    assert fastest["Saving (€)"] > 0


def test_six_printed_rows_are_not_dominated(results):
    rows = views.rows_against_front(results)
    kept = set(rows["ID"][~rows["Dominated within Table 1"]])
    assert kept == {"11962", "12974", "12897", "12346", "11072", "12679"}


def test_only_the_decoded_layouts_put_the_co2_on_a_smooth_curve(results):
    layouts, rows = np.unique(results.calibration.layouts, axis=0, return_index=True)
    columns, levels, _ = layouts.T
    terms = np.c_[np.ones(len(rows)), -columns, columns**2, -levels]
    expected = np.linalg.lstsq(terms, paper.numbers()[paper.CO2].to_numpy()[rows])[0]
    curve = study.co2_curve(paper.DECODED)
    assert list(curve.constants.values()) == pytest.approx(expected, abs=1e-6)
    assert curve.worst < 0.005 < min(study.co2_curve(name).worst for name in paper.PLAIN_READINGS)
    assert study.co2_curve(paper.DECODED, with_aisles=True).constants["aisles"] < 0.005


def test_the_chapters_remarks_on_the_fill_grade_hold(results):
    table = views.by_fill_grade(experiments.fronts_by_fill_grade(results))
    assert table["Cheapest layout"].nunique() == table["Fastest layout"].nunique() == 1


def test_the_optima_are_judged_on_what_the_decoding_can_give(results):
    genes = np.array([(x / 4, y, 0) for x in range(1, 81) for y in range(1, 16)])
    decodable = set(map(tuple, paper.decode(genes)))
    allowed = set(map(tuple, results.tall_front.layouts))
    assert set(map(tuple, results.decodable_front.layouts)) == decodable & allowed


def test_a_price_with_the_right_unit_is_not_charged(results, report, monkeypatch):
    # By Eqs. 8, 9, 13 and 20: a piece, a length, a volume and two pieces.
    powers = {"frame": 0, "beam": 1, "air_conditioning": 3, "conveyor": 0, "diverter": 0}
    assert verdicts(report.claims)["text/price_units"] == "differs"
    monkeypatch.setitem(paper.STATED, "price_per", powers)
    assert verdicts(study.judge(results).claims)["text/price_units"] == "reproduced"


def test_standby_power_decides_only_the_ranking_by_co2(results):
    trials = weak_inputs.trials(results)
    without = trials["No standby power"][1]
    for end in "cheapest", "fastest":
        design = getattr(results.front, end)
        idle = design.aisles * 0.5 * 8 * 250 * 0.4
        assert weak_inputs.standby_co2(results.front.scenario, design) == pytest.approx(idle)
        assert getattr(without, end).co2 == pytest.approx(design.co2 - idle)
    table = weak_inputs.statements(trials).set_index("Our statement")
    survives = table.map(lambda cell: cell.startswith("yes"))
    assert survives.pop("No standby power").tolist() == [True, True, False, False]
    assert survives.all(axis=None)


def test_the_fits_do_not_depend_on_the_solvers_path(results, monkeypatch):
    def from_elsewhere(errors, start, **options):
        return least_squares(errors, 1.1 * start + 0.05, **options)

    monkeypatch.setattr(calibration, "least_squares", from_elsewhere)
    other = calibration.calibrate.__wrapped__()
    for table in views.equations, views.readings, views.fit_steps:
        assert table(other).equals(table(results.calibration))
    assert other.cost.constants == results.calibration.cost.constants
    assert other.time.constants == results.calibration.time.constants


def test_held_out_errors_of_a_mean():
    target = np.array([1.0, 1.0, 2.0, 6.0])
    inputs = np.array([[0], [0], [1], [2]])
    result = fit(lambda c: np.full(4, c["level"]), {"level": 0.0}, ["level"], inputs, target)
    assert result.constants["level"] == pytest.approx(3)
    assert result.held_out == pytest.approx([3, 3, 1.5, -4.5])


def test_the_time_formula_matches_sampled_moves():
    # Top speed is reached at once here, and the rack is 60.12 m by 16.72 m.
    drives = np.array([3, 1e9, 2, 1e9, 0.3])
    first, second = Stream(0).random((2, 400_000, 2)) * [60.12 / 3, 16.72 / 2]
    out, between = first.max(axis=1).mean(), np.abs(first - second).max(axis=1).mean()
    expected = 0.4 * (8 + 2 * out) + 0.6 * (12 + 2 * out + between)
    ours = reconstruction.cycle_time(np.array([[20, 10, 1]]), drives, reconstruction.TIME_DEFAULTS)
    assert ours == pytest.approx(expected, rel=2e-3)


def test_the_calibrated_front_keeps_the_stated_limits(results):
    geometry = reconstruction.geometry(results.calibration.cost.constants)
    expected = {
        (columns, levels, aisles)
        for columns in range(1, 40)
        for levels in range(1, 20)
        for aisles in range(1, 20)
        if 15_000 < 12 * columns * levels * aisles < 18_000
        and 20 <= geometry.length(columns) <= 100
        and 20 <= geometry.width(aisles) <= 80
        and 10 <= geometry.height(levels) <= 25
    }
    assert set(map(tuple, results.stated_front.layouts)) == expected


def test_a_fill_grade_that_misses_the_throughput_has_no_front():
    small = {"drive_steps": 1, "simulated_cycles": 100}
    given = Parameters(throughput=9200, fill_grade=0.5, fill_grades=[0.5, 0.95], **small)
    fronts = experiments.fronts_by_fill_grade(study.run(given))
    assert fronts[0.5] is not None
    assert fronts[0.95] is None
    assert "throughput" in views.by_fill_grade(fronts)["Cheapest layout"][1]
