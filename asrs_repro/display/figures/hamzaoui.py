"""Figures for the chapter on exact rack design."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.ticker import NullLocator

from asrs_repro.display import style
from asrs_repro.display.style import BLUE, GREEN, ORANGE, PRINTED, RED, SKY, subplots
from asrs_repro.old_names import old_names

# Each search's colour, marker and line, and the column of Tables 1 to 3 that times it.
_SEARCHES = {
    "enumeration over triples": (RED, "s", "--", "enumeration_s"),
    "enumeration over pairs": (ORANGE, "D", "-.", None),
    "paper's method": (BLUE, "o", "-", "proposed_s"),
    "our search": (GREEN, "^", "-", None),
}
_COLUMNS, _DEPTH = 8, 6


@style.drawn
def systems() -> Figure:
    """The three systems from above, each with eight columns and a depth of six."""
    figure, (flow, aisles, mobile) = subplots(1, 3, height=3.1)
    _racks(flow, "Flow rack", [1.5 + row for row in range(_DEPTH)])
    for column in range(_COLUMNS):
        start, end = (2, 7) if column % 2 else (7, 2)
        arrow = {"arrowstyle": "->", "color": "black", "linewidth": 0.8}
        flow.annotate("", (column + 1.5, end), (column + 1.5, start), arrowprops=arrow)
    for side in (0.8, 8.2):
        _route(flow, [0.3, 5.5], [side, side])
    _racks(aisles, "Multi-aisle", [0, 2, 3, 5, 6, 8])
    _route(aisles, [0.3, 0.3, 6.5], [-0.3, 4.5, 4.5])
    _racks(mobile, "Mobile rack", [1, 2, 3, 5, 6, 7])
    _route(mobile, [0.3, 0.3, 6.5], [-0.3, 4.5, 4.5])
    mobile.annotate("", (9.5, 8), (9.5, 5), arrowprops={"arrowstyle": "<->", "color": "black"})
    keys = [
        Line2D([], [], color=RED, marker="s", linestyle="none", label="station"),
        Line2D([], [], color=RED, linestyle="-", label="route of a crane"),
        Line2D([], [], color="black", marker=">", linestyle="none"),
    ]
    keys[-1].set_label("loads roll, or racks move")
    figure.legend(handles=keys, loc="outside lower center", ncols=3)
    return figure


def _racks(axes: Axes, title: str, rows: list[float]) -> None:
    for row in rows:
        for column in range(_COLUMNS):
            axes.add_artist(Rectangle((column + 1, row), 1, 1, facecolor=SKY, edgecolor="white"))
    axes.set(title=title, xlim=(-0.3, 10), ylim=(-0.9, 9.3), aspect="equal", xticks=[], yticks=[])
    axes.set(xlabel="length: H columns", ylabel="depth: M cells")
    axes.spines[:].set_visible(False)


def _route(axes: Axes, x: list[float], y: list[float]) -> None:
    axes.plot(x, y, color=RED, linestyle="-", marker="s", markevery=[0])


@style.drawn
def designs(times: pd.DataFrame) -> Figure:
    """The least cycle time against size, with that of each printed design if it is given."""
    figure, panels = subplots(1, 3, height=3.1, sharey=True)
    for axes, (kind, rows) in zip(panels, times.groupby("kind", sort=False), strict=True):
        for machine, series in rows.groupby("machine", sort=False):
            marker = "" if "printed" in series else "."
            (line,) = axes.plot(
                series["size"], series["least"], marker=marker, label=f"({machine})"
            )
            if "printed" in series:
                options = PRINTED | {"color": line.get_color(), "gid": f"{machine} printed"}
                axes.plot(series["size"], series["printed"], **options)
        _size_axis(axes, kind)
    panels[0].set_ylabel("mean retrieval cycle, s")
    keys = panels[0].get_legend_handles_labels()
    title = "crane: (seconds a column; seconds a level)"
    figure.legend(*keys, loc="outside lower center", ncols=5, title=title, columnspacing=1)
    return figure


@style.drawn
def timings(measured: pd.DataFrame, printed: pd.DataFrame | None = None) -> Figure:
    """Figs. 3 to 5: seconds against size. Open markers are printed, and crosses extrapolated."""
    figure, panels = subplots(1, 3, height=4.0, sharey=True)
    for axes, (kind, rows) in zip(panels, measured.groupby("kind", sort=False), strict=True):
        for method, series in rows.groupby("method", sort=False):
            colour, marker, line, column = _SEARCHES[str(method)]
            guessed, run = series[series["extrapolated"]], series[~series["extrapolated"]]
            look = {"color": colour, "marker": marker, "linestyle": line, "markersize": 4}
            axes.plot(run["size"], run["seconds"], label=method, gid=f"{method} run", **look)
            if len(guessed):
                look |= {"marker": "x", "gid": f"{method} extrapolated"}
                axes.plot(guessed["size"], guessed["seconds"], **look)
            if printed is not None and column:
                theirs = printed[printed["kind"] == kind]
                label = "printed: " + ("the method" if column == "proposed_s" else "enumeration")
                look = PRINTED | {"marker": marker, "color": colour, "gid": f"{method} printed"}
                axes.plot(theirs["size"], theirs[column], label=label, **look)
        _size_axis(axes, kind)
    _seconds_axis(panels[0])
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


@style.drawn
def gaps(losses: pd.DataFrame) -> Figure:
    """The loss from relaxing and rounding against size, with the printed one if it is given."""
    figure, panels = subplots(1, 3, height=3.1)
    series = {
        "printed": PRINTED | {"color": "black", "label": "printed gap"},
        "printed_design": {"color": RED, "linestyle": "-", "label": "printed designs, recomputed"},
        "same_band": {
            "color": BLUE,
            "marker": ".",
            "linestyle": "-",
            "label": "our continuous model",
        },
        "equal_capacity": {"color": ORANGE, "linestyle": "--", "label": "the same, equal capacity"},
    }
    for axes, (kind, rows) in zip(panels, losses.groupby("kind", sort=False), strict=True):
        for column, options in series.items():
            if column in rows:
                axes.plot(rows["size"], rows[column], gid=column, **options)
        _size_axis(axes, kind)
    panels[0].set_ylabel("extra cycle time, %")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


def _seconds_axis(axes: Axes) -> None:
    axes.set(yscale="log", ylabel="computing time, s")
    axes.yaxis.set(major_formatter="{x:,g}", minor_locator=NullLocator())


def _size_axis(axes: Axes, kind: object) -> None:
    """Show a whole decade or more, so that only powers of ten need labels."""
    title = str(kind).replace("-rack", " rack").capitalize()
    axes.set(title=title, xscale="log", xlabel="capacity, cells")
    low, high = axes.get_xlim()
    if high < 12 * low:
        middle = (low * high) ** 0.5
        axes.set_xlim(middle / 4, middle * 4)
    axes.xaxis.set(major_formatter="{x:,.0f}", minor_locator=NullLocator())


__getattr__ = old_names("hamzaoui", "predictions")
