import pandas as pd

from asrs_repro.display.figures import hamzaoui as figures
from asrs_repro.parameters.hamzaoui import KINDS
from asrs_repro.studies.hamzaoui import printed_timings

MEASURED = pd.DataFrame(
    {
        "kind": kind,
        "size": size,
        "method": method,
        "seconds": size / 100,
        "extrapolated": size > 100,
    }
    for kind in KINDS
    for size in (100, 900)
    for method in ("enumeration over triples", "paper's method", "our search")
)


def series(axes):
    return {line.get_gid(): line.get_xydata().tolist() for line in axes.lines if line.get_gid()}


def test_extrapolated_times_are_drawn_apart_from_runs_and_printed_times():
    plotted = series(figures.timings(MEASURED, printed_timings()).axes[1])
    assert plotted["enumeration over triples run"] == [[100, 1]]
    assert plotted["enumeration over triples extrapolated"] == [[900, 9]]
    assert plotted["paper's method printed"][0] == [10000, 3.15]


def test_other_inputs_show_no_printed_points():
    assert not any("printed" in name for name in series(figures.timings(MEASURED).axes[0]))


def test_gaps_plot_each_column_given():
    losses = pd.DataFrame(
        {"kind": KINDS, "size": 50, "same_band": [1, 2, 3], "equal_capacity": 0.5}
    )
    assert series(figures.gaps(losses).axes[2]) == {
        "same_band": [[50, 3]],
        "equal_capacity": [[50, 0.5]],
    }


def test_a_printed_design_is_drawn_at_its_own_cycle_time():
    times = pd.DataFrame({"kind": KINDS, "machine": "1; 2", "size": 50, "least": 3.0})
    assert figures.designs(times).axes[0].lines[0].get_xydata().tolist() == [[50, 3]]
    assert series(figures.designs(times.assign(printed=4)).axes[0]) == {"1; 2 printed": [[50, 4]]}


def test_printed_times_are_drawn_over_their_predictions():
    times = pd.DataFrame(
        {"kind": KINDS, "column": "proposed_s", "size": 50, "printed": 2.0, "predicted": 3.0}
    )
    assert series(figures.predictions(times).axes[1]) == {
        "paper's method printed": [[50, 2]],
        "paper's method predicted": [[50, 3]],
    }


def test_each_system_is_drawn_with_all_its_cells():
    assert [len(axes.patches) for axes in figures.systems().axes] == [8 * 6] * 3
