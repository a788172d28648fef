"""For saved chapters on Hamzaoui et al."""

from itertools import product

import pandas as pd
from matplotlib.figure import Figure

from asrs_repro.display import style
from asrs_repro.display.figures.hamzaoui import _SEARCHES, _seconds_axis, _size_axis
from asrs_repro.display.style import PRINTED, subplots
from asrs_repro.models.rack_systems import MOBILE_RACK, MULTI_AISLE
from asrs_repro.search.capacity_band import Band
from asrs_repro.search.rack_loops import METHODS, PAPER
from asrs_repro.studies.hamzaoui import printed
from asrs_repro.studies.hamzaoui.results import Results
from asrs_repro.studies.hamzaoui.timing import OURS, race_now, timed


def measure(results: Results, extrapolate: bool = True) -> pd.DataFrame:
    """The race. Above ``timed_up_to``, the time of a small problem is scaled by the steps."""
    run, rows = race_now(results), []
    for kind, method in product(results.instances if extrapolate else (), METHODS):
        for each in results.first_machine(kind):
            if each.size > results.parameters.timed_up_to:
                small = max(2000, 4 * each.system.sides[2].start)
                seconds, steps = timed(method, each.system, Band(small, small + 100))
                seconds *= each.effort.steps(method) / (steps or 1)
                rows.append((kind, each.size, method, seconds, True, None))
    table = pd.DataFrame([*run.itertuples(index=False), *rows], columns=run.columns)
    order = {name: place for place, name in enumerate((*results.instances, *METHODS, OURS))}
    by_place = table.sort_values(
        ["kind", "size", "method"],
        key=lambda column: column.map(lambda each: order.get(each, each)),
    )
    return by_place.reset_index(drop=True).astype({"steps": "Int64"})


def timed_side_by_side(timings: pd.DataFrame) -> pd.DataFrame:
    """Milliseconds of each search at the smallest size."""
    smallest = timings[timings["size"] == timings["size"].min()]
    seconds = smallest.pivot_table("seconds", "kind", "method", sort=False)
    frame = (1000 * seconds).rename(columns=lambda name: f"{name.capitalize()}, ms")
    return frame.rename_axis(index="System", columns=None).reset_index()


def timed_gains(timings: pd.DataFrame, size: int) -> pd.Series:
    """For each system, the seconds of the paper's method over ours at one size."""
    seconds = timings[timings["size"] == size].set_index(["method", "kind"])["seconds"]
    return seconds[PAPER] / seconds[OURS]


def printed_excess_ratios() -> pd.Series:
    """By size, the seconds that enumeration adds in Table 3 over those it adds in Table 2."""
    timings = printed.printed_timings().dropna().set_index(["kind", "size"])
    excess = timings["enumeration_s"] - timings["proposed_s"]
    return excess[MOBILE_RACK] / excess[MULTI_AISLE]


@style.drawn
def predictions(times: pd.DataFrame) -> Figure:
    """The printed computing times, and a fit to them."""
    figure, panels = subplots(1, 3, height=2.8, sharey=True)
    for axes, (kind, rows) in zip(panels, times.groupby("kind", sort=False), strict=True):
        for method, (colour, marker, _, column) in _SEARCHES.items():
            if len(series := rows[rows["column"] == column]):
                options = PRINTED | {"marker": marker, "color": colour, "gid": f"{method} printed"}
                axes.plot(series["size"], series["printed"], label=method, **options)
                line = {"color": colour, "linestyle": "-", "gid": f"{method} predicted"}
                axes.plot(series["size"], series["predicted"], linewidth=1, **line)
        _size_axis(axes, kind)
    _seconds_axis(panels[0])
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure
