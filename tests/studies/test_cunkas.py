import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from asrs_repro import resources
from asrs_repro.inputs.parameter_file import read_parameter_file
from asrs_repro.ledger import Place, published_table, stated_inputs
from asrs_repro.models.quadruple_cycle import StorageTask
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.search.optimal_storage import optimal_storage
from asrs_repro.studies import cunkas
from asrs_repro.studies.cunkas import sensitivity, tables, timing
from asrs_repro.studies.cunkas.cell_claims import judge_in_band
from asrs_repro.studies.cunkas.data_sets import scenarios
from asrs_repro.studies.cunkas.printed import METHODS, printed_numbers
from asrs_repro.studies.cunkas.printed_claims import printed_claims
from asrs_repro.studies.cunkas.recovery import recover
from asrs_repro.studies.cunkas.rerun_claims import rerun_claims
from asrs_repro.studies.cunkas.statistics import Band, Paired, Trend
from asrs_repro.studies.cunkas.travel_time import cycle_seconds, quickest_route, seconds_lost

QUICK = {"runs": 3, "population": 10, "generations": 12, "extra_racks": 3, "extra_runs": 1}
OWN = read_parameter_file(resources.EXAMPLES / "cunkas.yaml") | {
    "rack_file": str(resources.EXAMPLES / "rack.csv")
}


@pytest.fixture(scope="module")
def results():
    return cunkas.run(Parameters(**QUICK))


def verdicts(claims):
    return {claim.id.removeprefix("cunkas/"): claim.verdict for claim in claims}


def test_defaults_are_the_stated_inputs():
    stated, p = stated_inputs("cunkas"), Parameters()
    names = {"c1": "cognitive_rate", "c2": "social_rate"}
    for name, value in stated["protocol"].items():
        assert getattr(p, names.get(name, name)) == value
    rack = stated["rack"]
    assert [p.columns, p.small_levels, p.large_levels] == [
        rack["columns"],
        *rack["levels"].values(),
    ]
    assert p.travel_speed == p.lift_speed == rack["speed_m_per_s"]


def test_the_tables_list_the_data_sets_in_one_order():
    errors = printed_numbers().xs("PSO", level="method")["occupancy_percent"]
    means = published_table("cunkas", "table1")["occupancy_percent"]
    assert errors.tolist() == means.astype(float).tolist()


def test_recovery_finds_a_planted_triangle_and_its_turned_twin():
    perimeter = math.hypot(3, 4) + math.hypot(8, 1) + math.hypot(11, 5)
    planted, absent = recover([math.floor(perimeter * 1e6) / 1e6, 25.123456], 12, 6)
    assert planted.pairs == (((3, 4), (11, 5)), ((8, 1), (11, 5)))
    assert absent.pairs == ()


def test_racks_have_the_printed_occupancy_and_minimum(results):
    printed = printed_numbers().xs("PSO", level="method")
    for scenario in results.scenarios:
        for each in scenario.data_sets:
            row = printed.loc[each.name]
            for task in (each.task, *each.further):
                StorageTask.checked(task.empty, task.retrievals)
                assert 0 <= task.bound - row["minimum_m"] < 1e-6
                full = 1 - len(task.empty) / len(scenario.cells)
                assert 100 * full == pytest.approx(row["occupancy_percent"])


def test_the_smallest_racks_still_hold_a_cycle():
    for scenario in scenarios(Parameters(columns=4, small_levels=2, large_levels=2)):
        for each in scenario.data_sets:
            task = StorageTask.checked(each.task.empty, each.task.retrievals)
            assert ((task.retrievals >= 0) & (task.retrievals <= [3, 1])).all()


def test_the_error_is_the_gap_plus_the_own_error(results):
    rows = results.protocol
    assert (rows[["gap", "own_error"]] >= 0).all(axis=None)
    assert np.allclose(rows["gap"] + rows["own_error"], rows["mae"], atol=1e-8)


def test_every_cell_is_a_claim_and_no_rerun_is_called_reproduced(results):
    cells = [c for c in cunkas.judge(results).claims if c.place.item.startswith("table")]
    assert len(cells) == 20 * 6 + 20 * (1 + 9)
    assert {c.verdict for c in cells} <= {"calibrated", "differs", "not_checkable"}
    # Twelve generations of ten leave errors far above the printed ones.
    errors = [c.verdict for c in cells if c.place.column.endswith("mae")]
    assert errors.count("differs") > errors.count("calibrated")


@pytest.mark.parametrize(
    ("published", "high", "verdict"),
    [
        ("0.000499", 5e-4, "calibrated"),
        ("0.000501", 5e-4, "differs"),
        ("0.000021", 5e-4, "calibrated"),
        ("0.000019", 5e-4, "differs"),
        ("0.000499", 5e-3, "not_checkable"),
        ("0.005001", 5e-3, "differs"),
    ],
)
def test_the_band_decides_a_cell(published, high, verdict):
    place, band = Place("cunkas", "table2", "small-1", "pso_mae"), Band(2e-5, 1e-4, high)
    assert judge_in_band(place, "PSO", published, 1e-4, band).verdict == verdict
    as_length = f"{100 + float(published):.6f}"
    assert judge_in_band(place, "PSO", as_length, 100.0001, band, offset=100).verdict == verdict


def test_a_band_covers_a_new_rack_as_often_as_it_says():
    samples = np.random.default_rng(0).lognormal(-8, 1, (1500, 9))
    covered = [Band.over(sample[1:]).holds(sample[0]) for sample in samples]
    assert np.mean(covered) == pytest.approx(0.95, abs=0.015)


def test_paired_and_trend_tests():
    first = np.arange(1.0, 9)
    paired = Paired.of(first, first * np.arange(2, 10))
    assert (paired.lower, paired.p) == (8, pytest.approx(2 / 2**8))
    assert paired.ratio == pytest.approx(math.factorial(9) ** (-1 / 8))
    assert not Paired.of(first, first).differ
    assert Trend.of(first, first**2).rises
    assert not Trend.of(first, -first).rises


def test_verdicts_on_the_printed_tables_turn_with_them():
    printed = printed_numbers()
    before = verdicts(printed_claims(printed))
    changed = printed.copy()
    changed["length_m"] = changed["minimum_m"] + changed["mae"]
    changed.loc[("large-1", "PSO"), ["mae", "cpu_s"]] = 1.0, 0.1
    changed.loc[changed["size"] == "small", "cpu_s"] = 1.0
    after = verdicts(printed_claims(changed))
    for claim in ("eq2/table2", "text/cpu_time_and_occupancy_small/printed"):
        assert (before[claim], after[claim]) == ("differs", "reproduced")
    for claim in (
        "eq2/table3",
        "eq4/range",
        "text/pso_most_accurate/printed",
        "text/rga_fastest/printed",
    ):
        assert (before[claim], after[claim]) == ("reproduced", "differs")


def test_verdicts_on_the_rerun_turn_with_it(results):
    printed = printed_numbers()

    def judged(mae):
        protocol = results.protocol.assign(mae=mae)
        return verdicts(rerun_claims(replace(results, protocol=protocol), printed))

    alike, reversed_ranking = judged(printed["mae"]), judged(1 / printed["mae"])
    for claim in ("text/pso_most_accurate/rerun", "text/error_level/pso"):
        assert (alike[claim], reversed_ranking[claim]) == ("calibrated", "differs")


def test_verdicts_turn_only_if_the_dropped_racks_mattered(results):
    perfect = results.protocol.assign(length_m=results.protocol["minimum_m"], mae=0, mape=0, rmse=0)
    results = replace(results, protocol=perfect)
    alike = results.further.assign(mae=0, rmse=0)
    assert sensitivity.turned_by_fewer_racks(replace(results, further=alike), 1) == (0, 240)
    # A last rack far from the others widens every band until it holds the printed value.
    last = alike.groupby(level=[0, 1]).cumcount().to_numpy() == 2
    wide = alike.assign(mae=1.0 * last, rmse=1.0 * last)
    assert sensitivity.turned_by_fewer_racks(replace(results, further=wide), 1) == (240, 240)


def test_retrieving_the_nearer_load_first_raises_the_errors(results):
    longer = replace(results, parameters=Parameters(**QUICK | {"generations": 100}))
    ratios = sensitivity.error_level(longer).set_index("Reading")
    nearer, farther = (ratios.loc[f"The {w} retrieval comes first"] for w in ("nearer", "farther"))
    assert (nearer < farther).all()


def test_the_shortest_cycle_can_be_slower_than_the_quickest():
    # (5, 2) adds 0.77 m and (-1, 0) adds 2 m, but the hoist needs 8 s each way for the first.
    slow_hoist = Parameters(lift_speed=0.25)
    task = StorageTask.checked([(0, 0), (5, 2), (-1, 0)], [(10, 0), (11, 0)])
    shortest = optimal_storage(task.empty, task.retrievals)
    assert cycle_seconds(shortest.route, slow_hoist) == 8 + 8 + 11
    assert quickest_route(task, slow_hoist).length == 1 + 12 + 11
    lost = seconds_lost(task, np.array([[(0, 0), (5, 2)], [(0, 0), (-1, 0)]]), slow_hoist)
    assert lost.tolist() == [3, 0]


def test_an_own_rack_takes_the_place_of_the_data_sets():
    own = cunkas.run(Parameters.checked(OWN | QUICK))
    cells = pd.read_csv(resources.EXAMPLES / "rack.csv")
    empty = cells.loc[cells["state"] == "empty", ["x", "y"]]
    ((data_set,),) = (scenario.data_sets for scenario in own.scenarios)
    assert data_set.task.empty.tolist() == empty.to_numpy().tolist()
    cycles = tables.best_cycles(own).set_index("Cycle")
    assert cycles["Time (s)"].min() == pytest.approx(cycles.at["Quickest, any order", "Time (s)"])
    assert list(timing.cpu_times(own)) == [*METHODS, "Exact"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rack_file": "absent.csv"}, "rack_file: absent.csv: no such file"),
        ({"rack_file": None}, "first_retrieval needs rack_file"),
        ({"first_retrieval": None}, "first_retrieval: must be the"),
        ({"first_retrieval": [21]}, "first_retrieval: must be the"),
        ({"first_retrieval": [21, 0]}, r"\(21, 0\) is blocked"),
        ({"first_retrieval": [2, 2]}, "is not in rack_file"),
        ({"first_retrieval": [36.4, 3]}, "second_retrieval: repeats"),
        ({"columns": 50}, "columns shapes the generated racks"),
        ({"runs": 400, "population": 2000, "generations": 20_000}, "the limit is"),
    ],
)
def test_parameters_refuse_a_cycle_that_cannot_be_made(change, message):
    with pytest.raises(ValueError, match=message):
        Parameters.checked(OWN | change)


@pytest.mark.parametrize(
    ("states", "message"),
    [("full full full empty", "at least two empty"), ("empty full empty full", "is empty")],
)
def test_parameters_refuse_too_few_empty_cells_and_an_empty_retrieval(tmp_path, states, message):
    rows = [f"{x},0,{state}" for x, state in enumerate(states.split())]
    (rack := tmp_path / "rack.csv").write_text("\n".join(["x,y,state", *rows]))
    with pytest.raises(ValueError, match=message):
        Parameters(rack_file=str(rack), first_retrieval=[0, 0], second_retrieval=[1, 0])
