"""Figures of the chapter on double-deep design."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.ticker import FormatStrFormatter, LogLocator, NullFormatter
from numpy.typing import NDArray

from asrs_repro.display import style
from asrs_repro.display.style import BLUE, GREEN, GREY, ORANGE, RED, SKY
from asrs_repro.models.double_deep import lanes
from asrs_repro.old_names import old_names
from asrs_repro.search.nsga2 import Evolution
from asrs_repro.search.pareto_designs import ParetoFront, non_dominated
from asrs_repro.studies.rajkovic import Results, paper
from asrs_repro.studies.rajkovic.calibration import Calibration

# Column of the objectives, divisor and label.
_PANELS = ((0, 1e6, "Investment (million €)"), (2, 1e3, "CO2 (t/year)"))
_BLOCKS = {paper.TIME: "time", paper.CO2: "CO2", paper.COST: "cost"}
_COST, _TIME = "Investment (€ per pallet place)", "Cycle time (s)"
_BELOW: dict[str, Any] = {"loc": "outside lower center"}


@style.drawn
def aisle_plan() -> Figure:
    """One level of an aisle from above, with a blocked load and where its blocker goes."""
    figure, axes = style.subplots(height=2.9)
    loads = {1: "212222122212", -1: "122222212122"}
    wanted, target = 4, 6
    for side, held in loads.items():
        for lane, count in enumerate(held):
            for depth, filled in ((1, count == "2"), (2, True)):
                is_wanted = (side, lane, depth) == (1, wanted, 2)
                colour = ORANGE if is_wanted else SKY if filled else "white"
                corner = (lane + 0.08, side * depth - 0.42)
                hatch = "///" if is_wanted else ""
                axes.add_patch(Rectangle(corner, 0.84, 0.84, fc=colour, ec=GREY, hatch=hatch))
        for upright in range(0, len(held) + 1, 3):
            axes.plot([upright] * 2, [side * 0.55, side * 2.45], "-", color="black", lw=1.5)
        axes.text(12.2, side, "front places", va="center")
        axes.text(12.2, 2 * side, "back places", va="center")
    axes.add_patch(Rectangle((8.1, -0.3), 1.8, 0.6, fc=GREY))
    axes.text(9, 0, "crane", color="white", ha="center", va="center", size=9)
    axes.text(12.2, 0, "aisle", va="center")
    axes.plot(0, 0, "D", color="black")
    axes.text(-0.3, 0, "I/O point", ha="right", va="center")
    arrow = {"arrowstyle": "-|>", "color": RED, "lw": 1.8, "connectionstyle": "arc3,rad=0.8"}
    axes.annotate("", (target + 0.5, 0.9), (wanted + 0.5, 0.9), arrowprops=arrow)
    axes.text(wanted + 0.3, 0, "blocker moves aside", color=RED, ha="right", va="center")
    axes.text(wanted + 0.5, 2.6, "requested load", ha="center")
    axes.annotate("", (9, 2.6), (12, 2.6), arrowprops={"arrowstyle": "<->"})
    axes.text(10.5, 2.75, "compartment", ha="center")
    axes.set(xlim=(-2, 14.5), ylim=(-2.6, 3.1), aspect="equal")
    axes.set_axis_off()
    return figure


@style.drawn
def printed_and_ours(calibration: Calibration, predicted: pd.DataFrame | None = None) -> Figure:
    """Table 1's cost against its time, with ours, and against its CO2."""
    figure, (left, right) = style.subplots(1, 2, height=3.3, sharey=True, width_ratios=(3, 2))
    _printed_rows(left, paper.TIME)
    _printed_rows(right, paper.CO2)
    fitted = calibration.time.values, calibration.cost.values
    left.plot(
        *(fitted if predicted is None else predicted.T.to_numpy()), "k.", ms=4, label="Our fit"
    )
    table = paper.numbers()
    twins = table[table[paper.COST] == table[paper.COST].min()]
    left.plot(twins[paper.TIME], twins[paper.COST], ":", color=GREY, zorder=1)
    middle = twins[paper.TIME].mean(), twins[paper.COST].mean() + 3
    left.text(*middle, "slower, no cheaper", ha="center", size=9)
    left.set(xlabel=_TIME, ylabel=_COST)
    right.set(xlabel="CO2 (acres of forest a year)")
    figure.legend(*left.get_legend_handles_labels(), ncols=4, columnspacing=0.8, **_BELOW)
    return figure


def _printed_rows(axes: Any, across: str) -> None:
    table = paper.numbers()
    for (column, name), marker, colour in zip(
        _BLOCKS.items(), "os^", (RED, GREEN, BLUE), strict=True
    ):
        rows = table[table["block"] == paper.BLOCKS[column]]
        look = style.PRINTED | {"marker": marker, "color": colour, "ms": 8}
        axes.plot(rows[across], rows[paper.COST], label=f"Printed, best by {name}", **look)


@style.drawn
def fit_errors(calibration: Calibration) -> Figure:
    """Each row's error in the fit, and when it is left out of the fit."""
    figure, panels = style.subplots(1, 2, height=3.3)
    ids = paper.printed()["id"].tolist()
    fits = (calibration.cost, "Cost error (€ per place)"), (calibration.time, "Time error (s)")
    for axes, (fit, label) in zip(panels, fits, strict=True):
        axes.plot(ids, np.abs(fit.errors), "o", color=BLUE, ms=4, label="In the fit")
        axes.plot(ids, np.abs(fit.held_out), "^", color=RED, mfc="none", label="Left out")
        axes.axhline(0.005, color=GREY, ls="--", lw=1, label="Half the last printed digit")
        axes.set(yscale="log", ylim=(1e-4, 10), xlabel="Solution", ylabel=label)
        axes.tick_params("x", labelrotation=90, labelsize=9)
        axes.yaxis.set_major_formatter(FormatStrFormatter("%g"))
        axes.minorticks_off()
    figure.legend(*panels[0].get_legend_handles_labels(), ncols=3, **_BELOW)
    return figure


@style.drawn
def calibrated_front(results: Results) -> Figure:
    """The printed rows over the reconstruction's fronts."""
    figure, axes = style.subplots(height=4.2)
    dots = results.decodable_front
    axes.plot(dots.time, dots.cost, ".", c="#999999", ms=4, label="Layouts that our decoding gives")
    fronts = (results.stated_front, GREY, "-"), (results.tall_front, ORANGE, "--")
    for each, colour, line in fronts:
        order = each.front[::-1]
        label = f"Exact front, up to {each.layouts[:, 1].max()} levels"
        axes.step(each.time[order], each.cost[order], where="post", c=colour, ls=line, label=label)
    _printed_rows(axes, paper.TIME)
    axes.set(xlabel=_TIME, ylabel=_COST)
    axes.legend(loc="upper right")
    return figure


@style.drawn
def formula_check(check: pd.DataFrame) -> Figure:
    """Blocking and the dual cycle against the fill grade. Bars are two standard errors."""
    figure, (left, right) = style.subplots(1, 2, height=3.1)
    grades = np.linspace(0.01, lanes.MAX_FILL_GRADE, 99)
    left.plot(grades, [lanes.blocking_probability(each) for each in grades], label="Formula")
    right.plot(check["fill_grade"], check["time"], marker="_", ms=12)
    panels = (left, "blocked", "Share of retrievals blocked"), (right, "time", "Dual cycle (s)")
    for axes, name, label in panels:
        values, errors = check[f"{name}_simulated"], 2 * check[f"{name}_error"]
        axes.errorbar(
            check["fill_grade"], values, errors, color=RED, label="Simulation", **style.PRINTED
        )
        axes.set(xlabel="Fill grade (share of places in use)", ylabel=label)
    left.legend(loc="upper left")
    return figure


@style.drawn
def convergence(front: ParetoFront, runs: Sequence[Evolution]) -> Figure:
    """The hypervolume that each run still lacks, by generation."""
    figure, axes = style.subplots(height=2.9)
    for run in runs:
        lacking = [100 * (1 - front.hypervolume_share(found)) for found in run.archives]
        axes.plot(range(1, len(lacking) + 1), np.round(lacking, 9), "-", c=BLUE, lw=1, marker=",")
    axes.set_yscale("symlog", linthresh=0.01)
    axes.yaxis.set_major_formatter(FormatStrFormatter("%g"))
    axes.set(xlabel="Generation", ylabel="Hypervolume not yet found (%)", ylim=(0, 100))
    return figure


@style.drawn
def fronts_by_fill_grade(fronts: Mapping[float, ParetoFront]) -> Figure:
    """At each fill grade, the least cost and the least CO2 that a cycle time allows."""
    figure, panels = style.subplots(1, 2, height=3.9)
    for axes, (column, unit, _) in zip(panels, _PANELS, strict=True):
        for fill_grade, front in fronts.items():
            points = front.objectives[:, [1, column]]
            time, value = points[non_dominated(points)].T
            marker = "o" if len(time) == 1 else ""
            label = f"α = {fill_grade:g}"
            axes.step(time, value / unit, where="post", lw=1.3, marker=marker, label=label)
    _label_panels(panels, np.concatenate([front.objectives[:, 1] for front in fronts.values()]))
    panels[0].set_xscale("linear")
    figure.legend(*panels[0].get_legend_handles_labels(), ncols=min(len(fronts), 5), **_BELOW)
    return figure


def _label_panels(panels: Any, times: NDArray) -> None:
    for axes, (_, _, label) in zip(panels, _PANELS, strict=True):
        axes.set(xlabel=_TIME, ylabel=label)
        if times.max() > 3 * times.min():
            axes.set_xscale("log")
            axes.xaxis.set_major_locator(LogLocator(subs=(1, 1.5, 2, 3, 4, 6, 8)))
            axes.xaxis.set_major_formatter(FormatStrFormatter("%g"))
            axes.xaxis.set_minor_formatter(NullFormatter())


__getattr__ = old_names("rajkovic", "design_front")
