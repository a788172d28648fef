import numpy as np
import pytest

from asrs_repro.display.figures import rajkovic as figures
from asrs_repro.parameters.rajkovic import Parameters
from asrs_repro.studies import rajkovic as study
from asrs_repro.studies.rajkovic import experiments, paper


@pytest.fixture(scope="module")
def results():
    small = {"drive_steps": 2, "simulated_cycles": 500, "population": 20, "generations": 5}
    return study.run(Parameters(**small, runs=2, fill_grades=[0.5, 0.95]))


def lines(axes):
    return {line.get_label(): line.get_xydata() for line in axes.lines}


def test_printed_rows_lie_over_the_calibrated_front(results):
    drawn = lines(figures.calibrated_front(results).axes[0])
    assert drawn["Printed, best by time"][0].tolist() == [57.22, 538.82]
    assert drawn["Printed, best by cost"][-1].tolist() == [86.32, 466.62]
    time, cost = drawn["Exact front, up to 14 levels"].T
    assert np.all(np.diff(time) > 0) and np.all(np.diff(cost) < 0)
    assert cost[-1] == results.stated_front.cost.min()


def test_ours_lies_inside_the_printed_markers(results):
    left, right = map(lines, figures.printed_and_ours(results.calibration).axes)
    printed = np.vstack([left[f"Printed, best by {name}"] for name in ("time", "CO2", "cost")])
    assert left["Our fit"] == pytest.approx(printed, abs=0.05)
    assert right["Printed, best by CO2"][0].tolist() == [18.34, 435.66]


def test_fit_errors_are_distances_from_the_printed_cells(results):
    drawn = lines(figures.fit_errors(results.calibration).axes[1])
    expected = np.abs(results.calibration.time.values - paper.numbers()[paper.TIME].to_numpy())
    assert drawn["In the fit"][:, 1] == pytest.approx(expected)


def test_the_blocking_curve_is_the_derived_one(results):
    figure = figures.formula_check(experiments.formula_check(results))
    alpha, blocked = lines(figure.axes[0])["Formula"].T
    assert blocked == pytest.approx(np.maximum(0, (2 * alpha - 1) / (2 * alpha)))


def test_the_front_and_the_runs_are_drawn_in_their_units(results):
    runs = experiments.contest(results).runs
    cost, co2 = map(lines, figures.design_front(results.front, runs[1]).axes)
    assert cost["Exact front"] == pytest.approx(results.front.objectives[:, [1, 0]] / [1, 1e6])
    assert co2["NSGA-II"] == pytest.approx(runs[1].final[:, [1, 2]] / [1, 1e3])
    lacking = figures.convergence(results.front, runs).axes[0].lines[0].get_ydata()
    share = results.front.hypervolume_share(runs[0].archives[-1])
    assert lacking[-1] == pytest.approx(100 - 100 * share)


def test_a_fuller_rack_moves_the_front_to_longer_cycles(results):
    figure = figures.fronts_by_fill_grade(experiments.fronts_by_fill_grade(results))
    drawn = lines(figure.axes[0])
    assert drawn["α = 0.95"][0, 0] > drawn["α = 0.5"][0, 0]
    assert drawn["α = 0.95"][-1, 1] == drawn["α = 0.5"][-1, 1]
