import copy
from itertools import product

import nbformat
import numpy as np
import pandas as pd
import papermill
import pytest
from bs4 import BeautifulSoup

import asrs_repro as ar
from asrs_repro.display.figures import your_warehouse as figures
from asrs_repro.parameters.describe import describe
from asrs_repro.parameters.your_warehouse import Parameters
from asrs_repro.publish import outputs, rerun
from asrs_repro.publish.execute import read_notebook
from asrs_repro.studies import your_warehouse
from asrs_repro.studies.your_warehouse.choices import empty_runs
from asrs_repro.studies.your_warehouse.plan import exact_times, grid, plan

ABC = [[0.2, 0.8], [0.8, 0.2]]
STEADY = {"travel_acceleration": None, "lift_acceleration": None}
FLOWS = {"storages_per_hour": 40, "retrievals_per_hour": 40, "aisles": 1}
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
        ({"loads": 2, "depth": 2}, "loads with depth is not modelled"),
        ({"loads": 2, "dual_share": 0.5}, "loads with dual_share is not modelled"),
        ({"loads": 2, "aisles": 1, "output_point": [9, 0]}, "loads with output_point"),
        ({"depth": 2, "zones": ABC}, "depth with zones is not modelled"),
        (FLOWS | {"aisles": 2}, "storages_per_hour is not modelled for 2 aisles"),
        (FLOWS | {"depth": 2}, "storages_per_hour with depth"),
        (FLOWS | {"availability": 0.9}, "storages_per_hour with availability"),
        (FLOWS | {"demand": 80}, "storages_per_hour with demand"),
        (FLOWS | {"storages_per_hour": 0, "retrievals_per_hour": 0}, "must not both be 0"),
        ({"retrievals_per_hour": 9}, "retrievals_per_hour needs both"),
        (FLOWS | {"cycles": 3_000_000}, "cycles must be at most 2,000,000"),
        ({"look_ahead": 3}, "look_ahead needs both"),
        ({"columns": 5000, "cell_width": 100}, "columns × cell_width must be at most 10,000 m"),
        ({"levels": 200, "cell_height": 60}, "levels × cell_height must be at most 10,000 m"),
        ({"depth": 2, "fill_grade": 0.995}, "equal to 0.99, got 0.995$"),
        ({"depth": 2, "fill_grade": 99.5}, "equal to 0.99, got 99.5$"),
        ({"depth": 2, "fill_grade": 95}, 'write "95 %"$'),
        ({"availability": 1.05}, "equal to 1, got 1.05$"),
        ({"handling_time": np.timedelta64(6, "ns")}, "handling_time: must be a number"),
        ({"height": 1}, "the rack's height of 1 m is less than one cell of 1.2 m"),
        ({"aisles": "2,5"}, "aisles: must be a whole number"),
        ({"levels": 8, "height": 9}, "levels is 8, but height holds 7"),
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


def planned(**values):
    parameters = Parameters.checked(values)
    found = plan(parameters, exact_times(parameters))
    return parameters, found, " ".join(your_warehouse.answer(parameters, found))


def test_columns_and_levels_take_the_place_of_length_and_height():
    counted, found, _ = planned(columns=40, levels=8, cell_width=1.4, cell_height="150 cm")
    assert found == planned(length=56, height=12, cell_width=1.4, cell_height=1.5)[1]
    assert (counted.column_count, counted.level_count, Parameters().column_count) == (40, 8, 60)
    assert not {"length", "height"} & counted.assumed.keys()
    # In a saved notebook, the count alone can be edited.
    assert Parameters.from_notebook(counted.for_notebook() | {"columns": 50}).length == 70


@pytest.mark.parametrize(
    ("ran", "columns"),
    [([], 42), (["for count in counts:\n    columns = 42"], 60), (["columns = 42"], 42)],
)
def test_an_old_notebook_reads_the_counts_and_its_loop_sets_no_parameter(ran, columns):
    old = Parameters.from_notebook({"In": ["length = 60.0", *ran], "length": 60.0, "columns": 42})
    assert (old.length, old.columns, old.levels) == (columns, columns, 10)
    assert bool(old.changed) == (columns != 60)


@pytest.mark.parametrize(
    ("given", "cells", "warning"),
    [
        ({"height": "39.37 ft"}, (60, 10), "0.024 mm short of 10 levels. That is taken for"),
        ({"length": "278.87 ft", "height": "78.74 ft"}, (85, 20), "so they all count"),
        ({"length": "3.2808 ft"}, (1, 10), "so they all count"),
        ({"cell_width": "4.9213 ft"}, (40, 10), "so they all count"),
        ({"height": "39.37 ft", "levels": 10}, (60, 10), ""),
        ({"height": "39.37 ft", "levels": 9}, (60, 9), ""),
        ({"height": "39.3 ft"}, (60, 9), "21.4 mm short of 10 levels, so the last is left out"),
        ({"height": 11.9999}, (60, 9), "0.1 mm short of 10 levels, so the last is left out"),
        ({"height": "11999.9 mm"}, (60, 9), "so the last is left out"),
        ({"height": "39 ft"}, (60, 9), ""),
        ({"length": "280 ft", "cell_width": "56 in"}, (60, 10), ""),
    ],
)
def test_a_size_just_short_of_a_whole_cell_is_never_passed_in_silence(given, cells, warning):
    typed = Parameters.checked(given)
    for p in (typed, Parameters.from_notebook(typed.for_notebook())):
        assert (p.column_count, p.level_count) == cells
        assert warning in " ".join(p.warnings) and bool(p.warnings) == bool(warning)


def test_a_metric_rack_keeps_its_cells_in_feet_to_five_digits():
    for count, millimetres in product(range(1, 400, 7), range(300, 2000, 130)):
        sizes = {"height": count * millimetres / 1000, "cell_height": millimetres / 1000}
        feet = {name: f"{metres / 0.3048:.4e} ft" for name, metres in sizes.items()}
        assert Parameters.checked(feet).level_count == count


@pytest.mark.parametrize(
    "change", [{"dual_share": "0.5 %"}, {"travel_speed": "3.5 m/min"}, {"lift_speed": "3.5 m/min"}]
)
def test_a_number_in_the_wrong_unit_draws_a_warning(change):
    assert [warning.split()[0] for warning in Parameters.checked(change).warnings] == [*change]


@pytest.mark.parametrize("more", [{}, {"zones": ABC}, {"depth": 2}, {"loads": 2, "cycles": 500}])
def test_the_cranes_needed_are_the_fewest_that_can_divide_the_aisles(more):
    moves = {n: planned(aisles=n, **more)[1].loads_per_hour for n in range(1, 6)}
    for demand in range(30, 900, 70):
        # Every way to deal five aisles to some cranes. Each aisle brings a fifth of the demand.
        enough = [
            cranes
            for cranes in range(1, 6)
            for deal in product(moves, repeat=cranes)
            if sum(deal) == 5 and all(moves[n] >= demand * n / 5 for n in deal)
        ]
        shared, own = (
            plan(p, exact_times(p)).cranes_needed
            for each in (False, True)
            for p in [Parameters(aisles=5, demand=demand, crane_per_aisle=each, **more)]
        )
        assert shared == min(enough, default=own) and (shared <= 5) == (own <= 5)


@pytest.mark.parametrize(
    ("demand", "own", "words"),
    [
        (60, False, "needs 1 crane. With 1,"),
        (100, False, "needs 2 cranes, which divide the aisles among them. With 1,"),
        (250, False, "needs 3 cranes, one in each aisle. With 1,"),
        (400, False, "needs 4 cranes in 4 such aisles. With 1,"),
        (100, True, "needs 1 crane in 1 such aisle. With 3,"),
        (250, True, "needs 3 cranes. With 3,"),
    ],
)
def test_the_answer_says_where_the_cranes_needed_would_work(demand, own, words):
    assert words in planned(demand=demand, crane_per_aisle=own)[2]


def test_two_deep_gives_the_reference_cycle_and_twice_the_capacity():
    # The reference rack's lowest lanes are level with the station.
    lanes = {"columns": 40, "levels": 10, "cell_width": 1.4, "cell_height": 1.5, "aisles": 1}
    raised = {"input_point": [0, 0.75], "output_point": [0, 0.75]}
    work = {"depth": 2, "fill_grade": "80 %", "handling_time": 6, "rear_time": "2 s"}
    _, found, text = planned(**lanes, **raised, **work)
    assert found.dual_cycle == pytest.approx(77.3, rel=0.003) and "holds 1,600 loads" in text
    assert Parameters(rear_time=3).warnings == ["rear_time has no effect unless depth is 2."]


def test_a_tour_moves_twice_its_loads():
    # A face of 20 s by 20 s, in cells so small that the reference tours of a square apply.
    square = STEADY | {"length": 60, "height": 16, "cell_width": 0.3, "cell_height": 0.1}
    _, found, text = planned(**square, loads=2, crane_per_aisle=True, availability=0.9, demand=500)
    assert found.dual_cycle == pytest.approx(20 * 2.315 + 8 * 5, abs=4 * found.tour_error)
    assert found.unordered_tour == pytest.approx(20 * 2.7333 + 8 * 5, abs=0.01)
    assert found.loads_per_hour == pytest.approx(3 * 0.9 * 3600 * 4 / found.dual_cycle)
    assert found.cranes_needed == 4 and "stores 2 loads and retrieves 2" in text


def test_a_shared_crane_tours_all_its_aisles():
    # The reference face, in cells so small that they change a tour by less than 0.01 s.
    store = {"aisles": 4, "height": 18, "cell_width": 0.25, "cell_height": 0.1, "loads": 2}
    _, found, text = planned(**store, cycles=20_000)
    assert found.unordered_tour == pytest.approx(178.5125 + 8 * 5, abs=0.02)
    assert found.dual_cycle == pytest.approx(154.81 + 8 * 5, abs=4 * found.tour_error)
    assert found.loads_per_hour == pytest.approx(4 * 3600 / found.dual_cycle)
    assert "retrieves 2, in any of the aisles. With" in text
    assert "retrieves 2, all in one aisle. With" in planned(**store, same_aisle=True, cycles=100)[2]


def test_the_flows_are_shared_among_the_cranes_and_give_the_waits():
    flows = {"storages_per_hour": "120 loads/h", "retrievals_per_hour": 120}
    parameters, found, text = planned(**flows, crane_per_aisle=True, cycles=10_000)
    assert found.queue == ar.simulate_queue(
        grid(parameters), parameters.crane, 5, 40, 40, requests=10_000
    )
    assert text.startswith(f"A request waits {found.queue.wait:.1f} s on average")
    assert found.loads_per_hour == pytest.approx(3 * 7200 / found.dual_cycle)
    assert {"dual_share", "wait", "wait_95"} <= set(found.table["quantity"])
    curve = your_warehouse.waits(parameters, found)
    assert curve["wait"].is_monotonic_increasing and curve["demand"].max() < found.loads_per_hour
    assert curve["wait"].iloc[3] < found.queue.wait < curve["wait"].iloc[5]  # at 68 % of the limit


@pytest.mark.parametrize("each", [40, 400])
def test_the_notebook_plots_wait_against_demand(each):
    cells = read_notebook("your_warehouse").cells
    first, *rest = (cell.source for cell in cells if cell.cell_type == "code")
    exec(first, namespace := {})
    namespace |= {"aisles": 1, "storages_per_hour": each, "retrievals_per_hour": each}
    namespace |= {"cycles": 1000}
    while "drawing" not in namespace:
        exec(rest.pop(0), namespace)
    lines = {line.get_label(): line for line in namespace["axes"].lines}
    assert lines["Your demand"].get_xdata()[0] == 2 * each
    assert lines["Limit"].get_xdata()[0] == pytest.approx(7200 / namespace["plan"].dual_cycle)
    assert ("Your wait" in lines) == (each == 40)


def test_a_wait_that_is_rough_is_called_so():
    near_the_limit = FLOWS | {"storages_per_hour": 54, "retrievals_per_hour": 54, "cycles": 2000}
    assert "rough figures" in planned(**near_the_limit)[2]
    assert "rough figures" not in planned(**FLOWS, cycles=20_000)[2]


def test_a_demand_that_cannot_be_met_gets_no_wait():
    _, found, text = planned(**FLOWS | {"storages_per_hour": 0, "retrievals_per_hour": 200})
    assert text.startswith("One crane cannot meet this demand") and "waits" not in text
    assert found.utilisation == pytest.approx(200 * found.single_cycle / 3600)
    assert found.cranes_needed == 3 and not found.table["quantity"].str.contains("wait").any()


def test_looking_ahead_leaves_the_limit_of_two_storages_to_a_retrieval_near_101():
    flows = {"storages_per_hour": 140, "retrievals_per_hour": 70}
    _, found, text = planned(**flows, aisles=1, look_ahead=10)
    assert found.loads_per_hour == pytest.approx(101, abs=0.5)
    assert (found.cranes_needed, found.queue) == (3, None) and "needs 3 cranes" in text


def test_the_list_of_parameters_says_how_to_enter_other_peoples_figures():
    meanings = describe(Parameters).set_index("Parameter")["Meaning"]
    assert "p / (2 − p)" in meanings["dual_share"] and "3/4" in meanings["handling_time"]


def test_mixed_single_cycles_between_opposite_ends_add_a_quarter_of_the_run():
    parameters, found, text = planned(**STEADY, aisles=1, output_point=[60, 0], dual_share=0)
    assert empty_runs(parameters) == pytest.approx((20, 20 / 4))
    assert f"leaves {3600 / (found.single_cycle + 5):.1f} loads an hour" in text


def test_empty_runs_equal_the_mean_over_pairs_of_cycles():
    stations = {"input_point": (30, 6), "output_point": (0, 0)}
    parameters, found, text = planned(**stations, aisles=1, dual_share=0.4, handling_time=0)
    rack, crane, (inward, outward) = grid(parameters), parameters.crane, stations.values()
    x, y = np.meshgrid(rack.x, rack.y)
    leg = {point: crane.time(x - point[0], y - point[1]).mean() for point in (inward, outward)}
    run, between = float(crane.time(30, 6)), ar.cycle_times(rack, crane).between
    chances, mean = {"store": 0.3, "retrieve": 0.3, "dual": 0.4}, 0
    for before, kind in product(chances, repeat=2):
        start = inward if before == "store" else outward
        to_the_cell = leg[start] if kind == "retrieve" else run * (start == outward) + leg[inward]
        rest = {"store": leg[inward], "retrieve": leg[outward], "dual": between + leg[outward]}
        mean += chances[before] * chances[kind] * (to_the_cell + rest[kind])
    assert f"leaves {3600 * 1.4 / mean:.1f} loads an hour" in text
    with_runs = 0.6 * found.single_cycle + 0.4 * found.dual_cycle
    assert f"costs {3600 * 1.4 / (with_runs - 0.4 * run) - found.loads_per_hour:.1f} loads" in text
