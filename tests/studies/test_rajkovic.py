from dataclasses import astuple, replace
from pathlib import Path

import numpy as np
import pytest
import yaml

from asrs_repro.models.double_deep import Geometry, Scenario
from asrs_repro.parameters.rajkovic import Parameters
from asrs_repro.studies import rajkovic as study
from asrs_repro.studies.rajkovic import design_tables, experiments, paper, reconstruction
from asrs_repro.studies.rajkovic.calibration import fit
from asrs_repro.studies.rajkovic.conclusion_claims import conclusion_claims, dominated_rows

OTHER = yaml.safe_load((Path(__file__).parents[1] / "other_inputs/rajkovic.yaml").read_text())


@pytest.fixture(scope="module")
def results():
    return study.run(Parameters())


def verdicts(claims):
    return {claim.id.removeprefix("rajkovic/"): str(claim.verdict) for claim in claims}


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


def test_nothing_that_rests_on_a_fit_counts_as_reproduced(results):
    found = verdicts(study.judge(results).claims)
    for row in paper.printed().index:
        assert found[f"table1/{row}/{paper.COST}"] == "calibrated"
        assert found[f"table1/{row}/{paper.TIME}"] == "calibrated"
        assert found[f"table1/{row}/{paper.CO2}"] == "not_checkable"
    assert [key for key, verdict in found.items() if verdict == "reproduced"] == ["text/solutions"]


def test_a_worse_model_or_simulation_turns_verdicts(results):
    calibration = results.calibration
    shifted = replace(calibration.time, values=calibration.time.values + 1)
    worse = replace(calibration, cost_steps=calibration.cost_steps[:1], time_steps=(shifted,))
    changed = replace(results, calibration=worse, any_lane=results.back_first)
    found = verdicts(study.judge(changed).claims)
    assert found[f"table1/id11962/{paper.COST}"] == "differs"
    assert found[f"table1/id11962/{paper.TIME}"] == "differs"
    assert found["text/back_places_first"] == "differs"


def test_conclusions_turn_with_the_table():
    table = paper.numbers()
    keys = ["text/cheap_needs_slow", "text/clean_needs_slow", "text/objectives_conflict"]
    assert [verdicts(conclusion_claims(table))[key] for key in keys] == ["differs"] * 3
    table.loc["id1683", paper.COST] = 400
    table.loc["id1766", paper.CO2] = 18
    assert [verdicts(conclusion_claims(table))[key] for key in keys] == ["inferred"] * 3
    optimal = table[~dominated_rows(table)]
    assert verdicts(conclusion_claims(optimal))["text/pareto_optimal"] == "inferred"


def test_dominated_rows_of_the_printed_table():
    table = paper.numbers()
    kept = set(table["id"][~dominated_rows(table)])
    assert kept == {"11962", "12974", "12897", "12346", "11072", "12679"}


def test_held_out_errors_of_a_mean():
    target = np.array([1.0, 1.0, 2.0, 6.0])
    inputs = np.array([[0], [0], [1], [2]])
    result = fit(lambda c: np.full(4, c["level"]), {"level": 0.0}, ["level"], inputs, target)
    assert result.constants["level"] == pytest.approx(3)
    assert result.held_out == pytest.approx([3, 3, 1.5, -4.5])


def test_the_time_formula_matches_sampled_moves():
    # Top speed is reached at once here, and the rack is 60.12 m by 16.72 m.
    drives = np.array([3, 1e9, 2, 1e9, 0.3])
    first, second = np.random.default_rng(0).random((2, 400_000, 2)) * [60.12 / 3, 16.72 / 2]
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
    given = Parameters(throughput=9200, fill_grade=0.5, fill_grades=[0.5, 0.95], drive_steps=1)
    fronts = experiments.fronts_by_fill_grade(study.run(given))
    assert fronts[0.5] is not None
    assert fronts[0.95] is None
    assert "throughput" in design_tables.by_fill_grade(fronts)["Cheapest layout"][1]
