"""For saved chapters on Rajković et al."""

from dataclasses import replace
from functools import partial

from matplotlib.figure import Figure

from asrs_repro.display import style
from asrs_repro.display.figures.rajkovic import _BELOW, _PANELS, _label_panels
from asrs_repro.display.style import BLUE, GREEN, ORANGE, RED
from asrs_repro.search.nsga2 import Evolution
from asrs_repro.search.pareto_designs import ParetoFront
from asrs_repro.studies.rajkovic import calibration, paper, reconstruction, views

design_tables = paper_tables = views


def calibrate() -> calibration.Calibration:
    """The fits, with the four constants that suit those chapters' own formula for the cost."""
    found, costs = calibration.calibrate(), paper.numbers()[paper.COST].to_numpy()
    theirs = {"rack_depth": paper.GEOMETRY.rack_depth, "assemblies_per_place": 1}
    model = partial(reconstruction.cost_per_place, found.layouts)
    defaults, names = reconstruction.COST_DEFAULTS | theirs, reconstruction.FREE_COSTS
    return replace(
        found, cost_steps=(calibration.fit(model, defaults, names, found.layouts, costs),)
    )


@style.drawn
def design_front(front: ParetoFront, run: Evolution | None = None) -> Figure:
    """The front from two sides, with its ends marked or with the last population of a run."""
    figure, panels = style.subplots(1, 2, height=3.1)
    points = front.objectives
    ends = {"Cheapest": front.cheapest, "Fastest": front.fastest, "Least CO2": front.cleanest}
    for axes, (column, unit, _) in zip(panels, _PANELS, strict=True):
        axes.plot(points[:, 1], points[:, column] / unit, ".", c=BLUE, ms=4, label="Exact front")
        if run is None:
            for (name, each), marker, colour in zip(
                ends.items(), "sD^", (GREEN, ORANGE, RED), strict=True
            ):
                value = (each.cost, each.cycle_time, each.co2)[column] / unit
                look = style.PRINTED | {"color": colour, "marker": marker, "ms": 9, "mew": 1.5}
                axes.plot(each.cycle_time, value, label=name, **look)
        else:
            look = style.PRINTED | {"color": RED, "ms": 6, "mew": 0.6, "zorder": 1.5}
            axes.plot(run.final[:, 1], run.final[:, column] / unit, label="NSGA-II", **look)
    _label_panels(panels, points[:, 1])
    figure.legend(*panels[0].get_legend_handles_labels(), ncols=4, **_BELOW)
    return figure
