import copy

import nbformat
import numpy as np
import pandas as pd
import papermill
import pytest
from bs4 import BeautifulSoup

from asrs_repro.display.figures import your_warehouse as figures
from asrs_repro.parameters.your_warehouse import Parameters
from asrs_repro.publish import outputs, rerun
from asrs_repro.studies import your_warehouse

ABC = [[0.2, 0.8], [0.8, 0.2]]
STEADY = {"travel_acceleration": None, "lift_acceleration": None}
FEET = STEADY | {
    **{"length": "240 ft", "height": "48 ft", "cell_width": "4 ft", "cell_height": "4 ft"},
    **{"travel_speed": "240 ft/min", "lift_speed": "60 ft/min", "handling_time": "0.25 min"},
    **{"aisles": 4, "crane_per_aisle": True, "dual_share": "25 %", "availability": 0.85},
    **{"demand": 150, "cycles": 100},
}


def test_throughput_of_a_square_rack():
    # T = 15 s and b = 1 give E(SC) = 20 s and E(DC) = 27 s.
    results = your_warehouse.run(Parameters(length=45, height=12, aisles=1, handling_time=5))
    row = results.models.set_index("Model").loc[your_warehouse.BOZER_WHITE]
    assert row["Loads per hour, single"] == pytest.approx(3600 / 30)
    assert row["Loads per hour, dual"] == pytest.approx(7200 / 47)


@pytest.mark.parametrize(
    "change", [{}, {"length": 1, "height": 1.2, "aisles": 1}, {"max_height": 2, "same_aisle": True}]
)
def test_the_best_shape_holds_as_much_and_is_no_slower(change):
    parameters = Parameters(cycles=100, **change)
    shapes = your_warehouse.run(parameters).shapes
    assert (shapes["Cells"] >= parameters.capacity).all()
    assert shapes["Dual, travel (s)"].is_monotonic_decreasing


def test_a_plan_in_feet_equals_the_direct_sums():
    parameters = Parameters.checked(FEET)
    # In minutes: 4 ft take 1/60 along the aisle and 1/15 up.
    x, y = (axis.ravel() for axis in np.meshgrid(np.arange(0.5, 60) / 60, np.arange(0.5, 12) / 15))
    single = 2 * np.maximum(x, y).mean() + 0.5
    dual = single + np.maximum(abs(x[:, None] - x), abs(y[:, None] - y)).mean() + 0.5
    loads = 4 * 0.85 * 60 * 1.25 / (0.75 * single + 0.25 * dual)
    table = your_warehouse.run(parameters).plan.table
    assert list(table.columns) == ["quantity", "value", "unit"]
    assert dict(zip(table["quantity"], table["value"], strict=True)) == pytest.approx(
        {
            "single_cycle": 60 * single,
            "dual_cycle": 60 * dual,
            "loads_per_hour": loads,
            "utilisation": 150 / loads,
            "cranes_needed": 5,
        }
    )


def test_the_report_uses_the_readers_units_and_keeps_one_crane_to_an_aisle():
    parameters = Parameters.checked(FEET)
    results = your_warehouse.run(parameters)
    text = " ".join(your_warehouse.answer(parameters, results.plan))
    assert "73.152 m (240 ft)" in text and "102.8 s (1.713 min)" in text
    assert results.shapes["Height (ft)"].tolist() == pytest.approx(4 * results.shapes["Levels"])
    assert set(results.shapes["Aisles"]) == {4}
    assert not {"aisle_pitch", "transfer_speed", "length"} & parameters.assumed.keys()


@pytest.mark.parametrize(("demand", "needed"), [(0, 0), (360, 1), (360.1, 2), (1080, 3)])
def test_a_demand_that_is_met_exactly_needs_no_further_crane(demand, needed):
    # One cell, 0.1 s away: a single cycle takes 0.2 s and twice 4.9 s of handling.
    one_cell = {"length": 0.6, "height": 0.1, "cell_width": 0.6, "cell_height": 0.1, "aisles": 1}
    work = {"handling_time": 4.9, "dual_share": 0, "demand": demand, "cycles": 100}
    parameters = Parameters(**one_cell, **work, **STEADY)
    assert your_warehouse.run(parameters).plan.cranes_needed == needed


def test_five_numbers_are_answered_with_what_was_assumed(cli, tmp_path):
    given = {"length": 50, "height": 15, "travel_speed": "150 m/min", "lift_speed": 0.6}
    options = [word for pair in (given | {"handling_time": 7}).items() for word in ("-p", *pair)]
    code, output, errors = cli("run", "your_warehouse", *options, "--out", tmp_path)
    assert (code, errors) == (0, "")
    # T = 25 s and b = 0.8 in Bozer and White's formula, and four handling times.
    textbook = 25 * (4 / 3 + 0.8**2 / 2 - 0.8**3 / 30) + 28
    page = BeautifulSoup((tmp_path / "your_warehouse.html").read_text("utf-8"), "html.parser")
    for text in (output, page.get_text().replace("\u00a0", " ")):
        assert "a dual cycle 113.9 s" in text and f"would take {textbook:.1f} s" in text
        assert "aisles = 3" in text and "travel_acceleration = 0.5 m/s²" in text
        assert "150 m/min" in text
    assert "length" not in output.partition("Assumed:")[2]
    plan = pd.read_csv(tmp_path / "your_warehouse-plan.csv")
    assert plan["quantity"].tolist() == ["single_cycle", "dual_cycle", "loads_per_hour"]
    saved = nbformat.read(tmp_path / "your_warehouse.ipynb", as_version=4)
    again = papermill.execute_notebook(
        copy.deepcopy(saved), None, kernel_name="python3", progress_bar=False
    )
    first, second = ([out.data for out in outputs.displayed(each)][:5] for each in (saved, again))
    assert first == second


def test_the_terminal_warns_before_any_notebook_runs(cli, tmp_path, monkeypatch):
    def stop(*_):
        raise ValueError("stopped")

    monkeypatch.setattr(rerun, "run_notebooks", stop)
    _, _, errors = cli("run", "bozer_white", "-p", "travel_speed", "90", "--out", tmp_path)
    assert errors.startswith("Warning: travel_speed is 90 m/s: no crane is that fast.")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"input_point": [0, 2]}, "input_point .* not modelled for 3 aisles"),
        ({"zones": ABC, "same_aisle": True}, "zones with same_aisle are not modelled"),
        ({"zones": [[0.2, 0.8], [0.8, 0.3]]}, "moves that sum to 1"),
    ],
)
def test_what_is_not_modelled_is_refused(change, message):
    with pytest.raises(ValueError, match=message):
        Parameters.checked(change)


@pytest.mark.parametrize(
    ("change", "models"),
    [({"zones": ABC}, 1), ({"output_point": [60, 0]}, 3), ({"transfer_acceleration": None}, 5)],
)
def test_only_models_that_cover_the_warehouse_are_shown(change, models):
    parameters = Parameters(crane_per_aisle=True, cycles=100, **change)
    results = your_warehouse.run(parameters)
    exact = results.models.set_index("Model").loc[your_warehouse.EXACT]
    assert exact["Dual, with handling (s)"] == results.plan.dual_cycle
    assert len(results.models) == models
    assert ("left out" in your_warehouse.model_notes(parameters, results)) == (models < 5)
    assert ("Assumes" in results.shapes) == (models < 5)


def test_the_picture_of_the_zones_is_a_square_in_time():
    # Each cell is 1 s wide and 1 s high, so the nearest quarter is the first five by five.
    square = {"length": 30, "height": 8, "cell_width": 3, "cell_height": 0.8, "aisles": 1}
    parameters = Parameters(**square, **STEADY, zones=[[0.25, 1], [0.75, 0]], handling_time=0)
    classes = your_warehouse.storage_classes(parameters)
    picture = figures.zone_map(classes.numbers, classes.zones, parameters).axes[0].images[0]
    first_zone = (picture.get_array() == picture.get_array()[0, 0]).all(axis=-1)
    assert first_zone[:5, :5].all() and first_zone.sum() == 25
    # All moves stay in a rack of half the size, which takes about half the time.
    assert classes.travel_saved == pytest.approx(0.5, abs=0.01)
    assert classes.loads_gained == pytest.approx(1, abs=0.03)


def test_the_picture_of_the_rules_follows_the_closed_forms():
    rules = your_warehouse.rules(Parameters(**STEADY))
    fem, mhi, *_ = figures.rule_errors(rules.errors, rules.shape).axes[0].lines
    b = np.minimum(mhi.get_xdata(), 1 / mhi.get_xdata())
    assert rules.shape == pytest.approx(15 / 20)
    assert mhi.get_ydata() == pytest.approx(100 * (1 / (1 + b**2 / 3) - 1))
    stops = np.maximum(1 / 5, 2 * b / 3) + 2 / 3
    assert fem.get_ydata() == pytest.approx(100 * (stops / (1 + b**2 / 3) - 1), abs=1e-9)


def test_opposite_ends_cost_a_dual_cycle_the_run_back():
    table = your_warehouse.stations(Parameters(**STEADY)).set_index("Stations")
    extra = table.loc["At opposite ends"] - table.loc["Both at the lower front corner"]
    assert extra.iloc[:2].tolist() == pytest.approx([0, 60 / 3], abs=1e-9)
