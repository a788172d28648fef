import numpy as np
import pytest
from asrs_repro.studies.cunkas.cell_claims import bands

import asrs_repro as ar
from asrs_repro.display.figures import cunkas as figures
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.studies import cunkas
from asrs_repro.studies.cunkas import tables
from asrs_repro.studies.cunkas.printed import by_method, printed_numbers


@pytest.fixture(scope="module")
def results():
    racks = {"columns": 12, "small_levels": 3, "large_levels": 5, "data_sets": 2, "extra_racks": 2}
    return cunkas.run(Parameters(**racks, runs=2, population=4, generations=6))


@pytest.fixture
def small(results):
    return results.protocol[results.protocol["size"] == "small"]


def lines(axes):
    return {line.get_label(): line.get_xydata() for line in axes.lines}


def test_the_rack_shows_its_empty_cells_and_a_closed_route(results):
    scenario = results.scenarios[0]
    task = scenario.data_sets[0].task
    best = ar.optimal_storage(task.empty, task.retrievals)
    axes = figures.rack(scenario.cells, task, {"best": best}).axes[0]
    assert np.argwhere(axes.collections[0].get_array().mask.T).tolist() == task.empty.tolist()
    path = axes.lines[0].get_xydata()
    assert np.hypot(*np.diff(path, axis=0).T).sum() == pytest.approx(best.length)
    assert path[0].tolist() == path[-1].tolist() == [0, 0]


def test_errors_are_in_millimetres_and_printed_only_on_request(results, small):
    drawn = lines(figures.errors(small, bands(results, "mae"), printed_numbers()).axes[1])
    assert drawn["printed"][:, 1] == pytest.approx([0.701, 0.163])
    assert drawn["ours"][:, 1] == pytest.approx(1000 * by_method(small, "mae")["RGA"].to_numpy())
    assert "printed" not in lines(figures.errors(small, bands(results, "mae"), None).axes[1])


def test_cpu_times_stand_over_occupancy(small):
    times = by_method(small, "mae") * 0 + [1, 2, 3, 4]
    printed, ours, _ = figures.cpu_times(times, small, printed_numbers()).axes
    assert printed.lines[0].get_ydata() == pytest.approx([1.5402, 1.4595])
    assert lines(ours)["BGA"][:, 1].tolist() == [3, 3]
    assert len(figures.cpu_times(times, small, None).axes) == 2


def test_convergence_ends_at_the_mean_error(results, small):
    axes = figures.convergence(results.progress, ["small-1", "small-2"], {"PSO": "3"}).axes[1]
    drawn = lines(axes)
    assert drawn["PSO"][-1] == pytest.approx([6, 1000 * by_method(small, "mae")["PSO"].mean()])
    assert drawn["stated convergence"][0].tolist() == drawn["PSO"][2].tolist()


def test_printed_errors_stand_against_the_geometric_mean_of_our_racks(results):
    with pytest.warns(UserWarning, match="older than the package"):
        axes = figures.printed_against_ours(results.racks, printed_numbers()).axes[1]
    points = lines(axes)["their geometric mean"]
    ours = results.racks.loc[results.racks.index == ("small-1", "RGA"), "mae"].clip(lower=1e-6)
    assert points[0] == pytest.approx([0.701, 1000 * ours.prod() ** (1 / 4)])


def test_the_split_bars_add_up_to_the_error(results, small):
    _, own = figures.error_split(tables.error_split(results)).axes[0].containers
    ends = [bar.get_x() + bar.get_width() for bar in own]
    assert ends == pytest.approx(1000 * by_method(small, "mae").mean().to_numpy())


def test_a_printed_error_is_crossed_exactly_if_it_leaves_our_range():
    table = cunkas.sensitivity.intervals()
    inside, outside = figures.printed_in_intervals(table).axes[2].lines
    printed = printed_numbers().xs("BGA", level="method")["mae"]
    ours = cunkas.many_racks.stored().xs("BGA", level="method")["mae"]
    leaves = [
        not ours[name].min() - 1e-6 <= mae <= ours[name].max() for name, mae in printed.items()
    ]
    assert outside.get_ydata() == pytest.approx(1000 * printed[leaves].to_numpy())
    assert len(inside.get_ydata()) == 20 - sum(leaves)
