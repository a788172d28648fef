import numpy as np
import pytest

from asrs_repro.display.figures import multi_cycle as figures
from asrs_repro.models.multi_cycle import unit_volume_cycle
from asrs_repro.parameters.multi_cycle import Parameters
from asrs_repro.search.optimal_shape import optimal_shape
from asrs_repro.studies.multi_cycle import printed, views
from asrs_repro.studies.multi_cycle.results import search, true_optima


def plotted(axes):
    return {line.get_label(): np.asarray(line.get_ydata()) for line in axes.lines}


def test_dimensions_show_printed_points_only_when_given():
    true, table = true_optima([1, 2, 3], True), printed.numbers("table1")
    lines = plotted(figures.dimensions(true, table).axes[0])
    assert lines["width $t_p$, printed"][:2].tolist() == [0.8710, 0.9963]
    assert lines["height $t_v$, proven optimum"][2] == optimal_shape(3).height_time
    assert not any("printed" in label for label in plotted(figures.dimensions(true, None).axes[0]))


def test_the_refitted_curve_is_table_3s():
    figure = figures.fitted_curves(printed.numbers("table1"), views.curves_to_draw(True))
    lines, table = plotted(figure.axes[1]), printed.numbers("table3")
    np.testing.assert_array_equal(lines["printed optimum"], table.th)
    np.testing.assert_allclose(lines["least-squares refit"], table.th_fit, atol=1e-4)


def test_the_spread_is_each_runs_gap_in_percent():
    true = true_optima([1, 2], True)
    found = search(Parameters(ga_runs=3, generations=5), true, True).found
    figure = figures.search_spread({"a": found, "b": found}, {"a": true, "b": true}, None)
    gaps = plotted(figure.axes[1])["our runs"].reshape(3, 2)
    np.testing.assert_allclose(true.th.to_numpy() * (1 + gaps / 100), found.length_time)


def test_the_inner_contour_costs_the_margin():
    ends = views.near_optimal_table(Parameters(margin_percent=2))
    sides = ends[["Least", "Optimum", "Greatest"]].to_numpy()
    figure = figures.near_optimal_map(4, 2, {True: sides[:3], False: sides[3:]})
    cross, length = figure.axes[1].collections[0].get_paths()[0].vertices.T
    ratios = unit_volume_cycle(cross, length, 4, False) / optimal_shape(4, False).cycle_time
    np.testing.assert_allclose(ratios, 1.02, atol=1e-4)


def test_time_per_operation_is_the_full_cycle_over_its_operations():
    lines = plotted(figures.shuttles(views.shuttle_times(2)).axes[0])
    assert lines["same aisle, reshaped"] == pytest.approx([2.4876 / 2, 3.3985 / 4], abs=1e-4)
    assert lines["same aisle, unchanged"][1] > lines["same aisle, reshaped"][1]
