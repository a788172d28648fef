"""Figures of the two chapters on Lerher et al."""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from asrs_repro.display import style
from asrs_repro.display.plotting import Figure
from asrs_repro.models.distributions import sum_of_two_trips, sum_of_two_uniform
from asrs_repro.models.kinematics import Drive

_HATCHES = ("||||", "////", "", "....", "xxxx")
_NEAR = 0.35


@style.drawn
def velocity_profiles(drive: Drive) -> Figure:
    """Fig. 2: a move too short for top speed, and one that reaches it."""
    figure, panels = style.subplots(1, 2, height=2.7, sharey=True, width_ratios=(1, 2))
    for axes, name, share in zip(panels, ("I", "II"), (0.5, 2), strict=True):
        distance = share * drive.ramp_distance
        duration = float(drive.time(distance))
        peak = min(drive.ramp_time, duration / 2)
        top = drive.speed * peak / drive.ramp_time
        times, speeds = [0, peak, duration - peak, duration], [0, top, top, 0]
        axes.plot(times, speeds)
        axes.fill_between(times, speeds, alpha=0.15)
        axes.axhline(drive.speed, color=style.GREY, linestyle=":")
        axes.axvline(peak, color=style.GREY, linestyle="--", linewidth=0.8)
        for label, time in ((" $t_p$", peak), (" $T$", duration)):
            axes.text(time, 0.04 * drive.speed, label)
        axes.set(
            title=f"Type {name}: {distance:.3g} m", xlabel="Time (s)", xlim=(0, 1.08 * duration)
        )
    panels[0].text(0, 1.02 * drive.speed, " $v$", va="bottom")
    panels[0].set(ylabel="Velocity (m/s)", ylim=(0, 1.18 * drive.speed))
    return figure


@style.drawn
def two_corners() -> Figure:
    """The pairs of points on a span that lie within d of each other."""
    figure, axes = style.subplots(height=2.5)
    band = [(0, 0), (_NEAR, 0), (1, 1 - _NEAR), (1, 1), (1 - _NEAR, 1), (0, _NEAR)]
    _square(axes, [band], {_NEAR: "$d$", 1: "$S$"})
    axes.text(0.5, 0.5, r"$|x_1 - x_2| \leq d$", ha="center", va="center", rotation=45)
    return figure


@style.drawn
def two_conditions() -> Figure:
    """Fig. 4: the regions over which Eqs. 23 and 24 integrate."""
    figure, (early, late) = style.subplots(1, 2, height=2.9)
    ticks = {1 - _NEAR: "$t$", 1: "$T_x$"}
    _square(early, [[(0, 0), (1 - _NEAR, 0), (0, 1 - _NEAR)]], ticks)
    early.set_title(r"Condition 1: $t \leq T_x$")
    strip = [(0, 0), (_NEAR, 0), (_NEAR, 1), (0, 1)]
    ticks = {_NEAR: "$t - T_x$", 1: "$T_x$"}
    _square(late, [strip, [(_NEAR, 0), (1, 0), (1, _NEAR), (_NEAR, 1)]], ticks)
    late.set_title(r"Condition 2: $T_x \leq t \leq 2 T_x$")
    for axes, middle in ((early, 0.39), (late, 0.75)):
        axes.text(middle, middle, "$x_1 + x_2 = t$", ha="center", va="center", rotation=-45)
    return figure


def _square(axes: Any, regions: list[Any], ticks: dict[float, str]) -> None:
    for corners in regions:
        axes.fill(
            *zip(*corners, strict=True), facecolor=(style.SKY, 0.4), edgecolor=style.BLUE, ls="-"
        )
    axes.set(xlim=(0, 1), ylim=(0, 1), xlabel="$x_1$", ylabel="$x_2$", aspect="equal")
    axes.set_xticks([0, *ticks], ["0", *ticks.values()])
    axes.set_yticks([0, *ticks], ["0", *ticks.values()])
    axes.spines[:].set_visible(True)
    axes.grid(False)


@style.drawn
def two_trips(drive: Drive, length: float) -> Figure:
    """The distribution that Eqs. 23 and 24 assume, beside the one that Eq. 9 implies."""
    figure, axes = style.subplots(height=2.9)
    longest = float(drive.time(length))
    times = np.linspace(0, 2 * longest, 200)
    axes.plot(times, sum_of_two_trips(drive, length).cdf(times), label="Two trips by Eq. 9")
    axes.plot(times, sum_of_two_uniform(longest).cdf(times), label="Eqs. 23 and 24")
    axes.set(
        xlabel="Time to drive out of one aisle and into another (s)",
        ylabel="Cumulative probability",
    )
    axes.legend()
    return figure


@style.drawn
def deviations(
    cases: pd.DataFrame, printed: pd.DataFrame | None, condition: str | None = None
) -> Figure:
    """Figs. 6 and 7, or one of them: each model's deviation from the simulation."""
    conditions = [condition] if condition else ["same_aisle", "any_aisle"]
    models = {"proposed_percent": "Proposed model", "constant_speed_percent": "Constant speed"}
    figure, panels = style.subplots(len(conditions), 2, 1.2 + 2.1 * len(conditions), sharex=True)
    for axes, (where, column) in zip(panels.flat, product(conditions, models), strict=True):
        racks = cases[cases.condition == where].groupby("rack", sort=False)
        for n, (rack, rows) in enumerate(racks):
            look = {"color": style.COLOURS[n], "linestyle": style.LINES[n], "marker": "."}
            axes.plot(rows.M, rows[column], label=f"Rack {rack}, ours", **look)
            if printed is not None:
                points = printed[(printed.condition == where) & (printed.rack == rack)]
                mark = style.PRINTED | {"marker": style.MARKERS[n], "color": style.COLOURS[n]}
                axes.plot(
                    points.M, points[column], label=f"Rack {rack}, printed", markersize=8, **mark
                )
        axes.set_title(f"{models[column]}, {where.replace('_', ' ')}", y=1)
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    for axes in panels.flat[-2:]:
        axes.set_xlabel("Number of aisles")
    figure.supylabel("Deviation from the simulation (%)", fontsize="medium")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


@style.drawn
def error_split(split: pd.DataFrame, causes: list[str]) -> Figure:
    """The model's error as stacked causes, for cycles that may change aisle."""
    racks = split[split.condition == "any_aisle"].groupby("rack", sort=False)
    figure, panels = style.subplots(1, racks.ngroups, height=3.7, sharey=True, squeeze=False)
    for axes, (rack, rows) in zip(panels[0], racks, strict=True):
        above, below = np.zeros(len(rows)), np.zeros(len(rows))
        for cause, colour, hatch in zip(causes, style.COLOURS, _HATCHES, strict=False):
            seconds = rows[cause].to_numpy()
            look = {"color": colour, "hatch": hatch, "edgecolor": "white", "linewidth": 0.3}
            axes.bar(
                rows.M, seconds, bottom=np.where(seconds > 0, above, below), label=cause, **look
            )
            above, below = above + seconds.clip(min=0), below + seconds.clip(max=0)
        axes.plot(rows.M, rows.Total, "D", color="black", markersize=5, label="Total")
        axes.use_sticky_edges = False
        axes.set(xlabel="Number of aisles")
        axes.set_title(f"Rack {rack}", y=1)
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    panels[0, 0].set_ylabel("Model minus exact dual cycle (s)")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure
