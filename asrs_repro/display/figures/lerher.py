"""Figures of the two chapters on Lerher et al."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from asrs_repro.display import style
from asrs_repro.models.distributions import sum_of_two_trips, sum_of_two_uniform
from asrs_repro.models.kinematics import Drive

_HATCHES = ("||||", "////", "", "....", "xxxx")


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
def deviations(cases: pd.DataFrame, printed: pd.DataFrame | None, condition: str) -> Figure:
    """Figs. 6 and 7: each model's deviation from the simulation, against the number of aisles."""
    figure, panels = style.subplots(1, 2, height=3.3)
    models = {"proposed_percent": "Proposed model", "constant_speed_percent": "Constant speed"}
    for axes, (column, title) in zip(panels, models.items(), strict=True):
        for n, (rack, rows) in enumerate(
            cases[cases.condition == condition].groupby("rack", sort=False)
        ):
            look = {"color": style.COLOURS[n], "linestyle": style.LINES[n], "marker": "."}
            axes.plot(rows.M, rows[column], label=f"Rack {rack}, ours", **look)
            if printed is not None:
                points = printed[(printed.condition == condition) & (printed.rack == rack)]
                mark = style.PRINTED | {"marker": style.MARKERS[n], "color": style.COLOURS[n]}
                axes.plot(
                    points.M, points[column], label=f"Rack {rack}, printed", markersize=8, **mark
                )
        axes.set(title=title, xlabel="Number of aisles $M$")
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    panels[0].set_ylabel(r"Deviation from simulation $\lambda$ (%)")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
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
        axes.set(title=f"Rack {rack}", xlabel="Aisles $M$")
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    panels[0, 0].set_ylabel("Model minus exact dual cycle (s)")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure
