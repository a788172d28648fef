import copy
import math

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from asrs_repro import resources
from asrs_repro.inputs.parameter_file import read_parameter_file
from asrs_repro.ledger import published_table, stated_inputs
from asrs_repro.models.quadruple_cycle import StorageTask, tour_length
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.search.optimal_storage import optimal_storage
from asrs_repro.studies import cunkas
from asrs_repro.studies.cunkas import sensitivity, tables, timing
from asrs_repro.studies.cunkas.data_sets import BLIND, PLAIN, scenarios
from asrs_repro.studies.cunkas.printed import METHODS, printed_numbers
from asrs_repro.studies.cunkas.recovery import recover
from asrs_repro.studies.cunkas.statistics import Band, Line, Paired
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
    planted, absent = recover((math.floor(perimeter * 1e6) / 1e6, 25.123456), 12, 6)
    assert planted.pairs == (((3, 4), (11, 5)), ((8, 1), (11, 5)))
    assert absent.pairs == ()


@pytest.mark.parametrize("reading", ["fitted", "usual-occupancy", "plain"])
def test_racks_have_the_printed_minimum_and_follow_the_reading(reading):
    printed = printed_numbers().xs("PSO", level="method")
    origins = 0
    for scenario in scenarios(Parameters(reading=reading), racks=2):
        for each in scenario.data_sets:
            row = printed.loc[each.name]
            for task in each.racks:
                StorageTask.checked(task.empty, task.retrievals)
                assert 0 <= task.bound - row["minimum_m"] < 1e-6
                empty = 100 * len(task.empty) / len(scenario.cells)
                share = empty if reading == "fitted" else 100 - empty
                assert share == pytest.approx(row["occupancy_percent"])
                first, second = np.hypot(*task.retrievals.T)
                assert (task.in_order and first >= second) == (reading != "plain")
                origins += [0, 0] in task.empty.tolist()
    assert (origins > 0) == (reading == "plain")


def test_the_smallest_racks_still_hold_a_cycle():
    for scenario in scenarios(Parameters(columns=4, small_levels=2, large_levels=2)):
        for each in scenario.data_sets:
            task = StorageTask.checked(each.task.empty, each.task.retrievals)
            assert ((task.retrievals >= 0) & (task.retrievals <= [3, 1])).all()


def test_the_error_is_the_gap_plus_the_own_error(results):
    rows = results.protocol
    assert (rows[["gap", "own_error"]] >= 0).all(axis=None)
    assert np.allclose(rows["gap"] + rows["own_error"], rows["mae"], atol=1e-8)


def test_only_the_minimum_values_are_judged_cell_by_cell(results):
    cells = [c for c in cunkas.judge(results).claims if c.place.item.startswith("table")]
    assert len(cells) == 20 * 6 + 20 * (1 + 9)
    for cell in cells:
        assert cell.verdict == ("calibrated" if "minimum" in cell.id else "not_checkable")


def test_a_band_covers_a_new_rack_as_often_as_it_says():
    samples = np.random.default_rng(0).lognormal(-8, 1, (1500, 9))
    covered = [Band.over(sample[1:]).holds(sample[0]) for sample in samples]
    assert np.mean(covered) == pytest.approx(0.95, abs=0.015)


def test_the_paired_test_and_the_line_agree_with_scipy():
    first, second = np.random.default_rng(0).lognormal([[0], [0.5]], 1, (2, 12))
    paired, theirs = Paired.of(first, second), stats.ttest_rel(np.log(first), np.log(second))
    assert (paired.lower, paired.p) == ((first < second).sum(), pytest.approx(theirs.pvalue))
    assert paired.interval == pytest.approx(np.exp(theirs.confidence_interval()))
    assert not Paired.of(first, first).differ
    line, fit = Line.of(first, second), stats.linregress(first, second)
    assert (line.slope, line.intercept) == pytest.approx((fit.slope, fit.intercept))
    assert (line.explained, line.p) == pytest.approx((fit.rvalue**2, fit.pvalue))


def test_two_series_are_not_alike_only_because_the_test_is_weak():
    noisy = Paired.of([1, 1, 1], [0.1, 1, 10])
    assert (noisy.differ, noisy.within(2)) == (False, False)
    assert Paired.of([1, 1, 1], [0.9, 1, 1.1]).within(2)


def test_the_law_of_the_cpu_times_finds_a_planted_line():
    printed = printed_numbers()
    cells = printed["size"].map({"small": 1000, "large": 3000}) * printed["occupancy_percent"] / 100
    law = timing.printed_law(printed.assign(cpu_s=0.5 + 0.002 * cells))
    assert law.drop(columns="Method").to_numpy() == pytest.approx(np.tile([0.5, 2, 1, 0], (3, 1)))


def test_verdicts_on_the_printed_tables_turn_with_them(results, monkeypatch):
    printed = printed_numbers()
    before = verdicts(cunkas.judge(results).claims)
    changed = printed.copy()
    changed["length_m"] = changed["minimum_m"] + changed["mae"]
    changed.loc[("large-1", "PSO"), ["mae", "cpu_s"]] = 1.0, 0.1
    changed.loc[changed["size"] == "small", "cpu_s"] = 1.0
    monkeypatch.setattr(cunkas.report, "printed_numbers", lambda: changed)
    after = verdicts(cunkas.judge(results).claims)
    assert (before["eq2/table2"], after["eq2/table2"]) == ("differs", "reproduced")
    # A slope that is not significant does not show that there is none.
    flat = "text/cpu_time_and_occupancy_small/printed"
    assert (before[flat], after[flat]) == ("differs", "not_checkable")
    for claim in (
        "eq2/table3",
        "eq4/range",
        "text/pso_most_accurate/printed",
        "text/rga_fastest/printed",
    ):
        assert (before[claim], after[claim]) == ("reproduced", "differs")


def with_frames(results, **frames):
    """The results with some of their experiments replaced."""
    changed = copy.copy(results)
    vars(changed).update(frames)
    return changed


@pytest.fixture(scope="module")
def like_the_paper(results):
    """Every trial gives the printed errors. The swarm is always exact, and chance never."""
    printed, protocol = printed_numbers().assign(rack=0), results.unfitted.protocol
    is_swarm = protocol.index.get_level_values("method") == "PSO"
    unfitted = with_frames(
        results.unfitted, protocol=protocol.assign(optimal_runs=is_swarm * QUICK["runs"])
    )
    return with_frames(results, usual_racks=printed, blind=printed, unfitted=unfitted)


def outcomes(results):
    return {c.id.split("/")[-1]: c.outcome for c in cunkas.judge(results).conclusions}


def test_the_swarms_lead_needs_both_unfitted_trials_and_no_fitted_one(like_the_paper):
    reversed_errors = like_the_paper.usual_racks.assign(mae=lambda table: 1 / table["mae"])
    for frames, outcome in (
        ({"protocol": like_the_paper.protocol.assign(mae=1.0)}, "holds"),
        ({"blind": reversed_errors.assign(mae=1.0)}, "unsettled"),
        ({"usual_racks": reversed_errors}, "holds_in_part"),
        ({"blind": reversed_errors}, "holds_in_part"),
    ):
        found = cunkas.judge(with_frames(like_the_paper, **frames)).conclusions[0]
        assert (found.outcome, found.basis) == (outcome, "inferred")


@pytest.mark.parametrize(
    ("conclusion", "frame", "spoilt", "outcome"),
    [
        ("swarm_finds_optimum", "protocol", {}, "holds"),
        ("swarm_finds_optimum", "protocol", {"optimal_runs": 0}, "does_not_hold"),
        # Random search is then as good as the swarm, first in one run and then in all.
        ("swarm_finds_optimum", "protocol", {"optimal_runs": 1}, "does_not_hold"),
        ("swarm_finds_optimum", "protocol", {"optimal_runs": QUICK["runs"]}, "unsettled"),
        ("shortest_is_quickest", "times", {}, "holds"),
        ("shortest_is_quickest", "times", {"lost_s": 1.0}, "holds_in_part"),
    ],
)
def test_a_conclusion_turns_with_its_evidence(like_the_paper, conclusion, frame, spoilt, outcome):
    unfitted = like_the_paper.unfitted
    changed = with_frames(unfitted, **{frame: getattr(unfitted, frame).assign(**spoilt)})
    assert outcomes(with_frames(like_the_paper, unfitted=changed))[conclusion] == outcome


def test_the_fastest_method_is_unsettled_unless_the_table_refutes_it(results, monkeypatch):
    assert outcomes(results)["real_coded_fastest"] == "unsettled"
    slow = printed_numbers().copy()
    slow.loc[("large-1", "RGA"), "cpu_s"] = 99.0
    monkeypatch.setattr(cunkas.report, "printed_numbers", lambda: slow)
    assert outcomes(results)["real_coded_fastest"] == "does_not_hold"


def test_the_tables_show_the_racks_that_a_changed_parameter_keeps(results):
    ours = {c.id: c.recomputed for c in cunkas.judge(results).claims}
    rerun = cunkas.run(Parameters(**QUICK, inertia=0.99999)).protocol["mae"]
    assert ours["cunkas/table3/large-1/rga_mae"] == f"{rerun['large-1', 'RGA']:.6f}"


def test_the_blind_reading_takes_no_retrievals_from_the_tables():
    blind, plain = (scenarios(Parameters(), 1, each)[0].data_sets for each in (BLIND, PLAIN))
    for one, other in zip(blind, plain, strict=True):
        StorageTask.checked(one.task.empty, one.task.retrievals)
        assert one.task.bound != pytest.approx(other.task.bound)


def test_a_saved_notebook_learns_how_many_verdicts_turn_and_that_it_is_old(results):
    # All racks give twice the printed error, so no band holds it until one wild rack widens it.
    printed = printed_numbers()
    printed["length_m"] -= printed["minimum_m"]
    printed["minimum_m"] = 0.0
    racks = [printed.copy() for _ in range(8)]
    measures = ["length_m", "mae", "mape", "rmse"]
    for rack in racks:
        rack[measures] *= 2
    steady = with_frames(results, further=pd.concat(racks))
    assert sensitivity.turned_by_fewer_racks(steady, 2) == (0, 240)
    racks[-1].loc[("small-1", "PSO"), ["mae", "rmse"]] *= 100
    wild = with_frames(results, further=pd.concat(racks))
    assert sensitivity.turned_by_fewer_racks(wild, 2) == (2, 240)
    with pytest.warns(UserWarning, match="older than the package"):
        tables.band_control(wild)


def test_retrieving_the_nearer_load_first_raises_the_errors():
    ratios = sensitivity.error_level().set_index("Reading")[list(METHODS)]
    assert (ratios.loc["Fitted, nearer retrieval first"] < ratios.loc["Fitted"]).all()


@pytest.mark.parametrize("method", ["PSO", "RGA"])
def test_a_followed_run_is_one_run_whose_best_is_the_best_of_its_populations(method):
    empty, retrievals = [(x, y) for x in range(0, 20, 2) for y in range(8)], [(19, 7), (5, 3)]
    states = cunkas.follow_run(method, empty, retrievals, 6, range(1, 21))
    shortest = [tour_length([*each.last.swapaxes(0, 1), *retrievals]).min() for each in states]
    assert [each.lengths[0] for each in states] == pytest.approx(np.minimum.accumulate(shortest))
    assert len(set(shortest)) > 1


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
    assert not data_set.task.in_order
    assert own.parameters.assumed.keys() & {"reading", "columns", "inertia"} == {"inertia"}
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
        ({"reading": "plain"}, "reading shapes the generated racks"),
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
