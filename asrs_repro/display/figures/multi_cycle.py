"""Figures of the multi-cycle chapter. Times are those of a store of unit volume."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullFormatter, ScalarFormatter

from asrs_repro.display import style
from asrs_repro.models.multi_cycle import unit_volume_cycle
from asrs_repro.search.genetic_shape import EvolvedShapes

_SYMBOLS = {"tp": "width $t_p$", "th": "length $t_h$", "tv": "height $t_v$"}
_TIME = "time (unit volume)"
_MAP_POINTS = 161


@style.drawn
def store() -> Figure:
    """A plan of the store with a cycle in one aisle and one across aisles, and a rack face."""
    figure, (*plans, face) = style.subplots(1, 3, height=2.6)
    tours = {
        "Plan: same aisle": ([(3, 0.35), (3, 0.8)], [(0, 0), (3, 0), (3, 0.8)]),
        "Plan: different aisles": (
            [(1, 0.7), (4, 0.45)],
            [(0, 0), (1, 0), (1, 0.7), (1, 0), (4, 0), (4, 0.45)],
        ),
    }
    for axes, (title, (stops, route)) in zip(plans, tours.items(), strict=True):
        racks = [aisle + side for aisle in range(5) for side in (-0.32, 0.32)]
        axes.bar(racks, 0.92, width=0.3, bottom=0.08, color="#D5D5D5")
        _tour(axes, route, stops)
        axes.set(title=title, xlabel="across the aisles, $t_p$", ylabel="along an aisle, $t_h$")
    face.vlines(np.linspace(0, 1, 11), 0, 1, color="#D5D5D5", linewidth=0.8)
    face.hlines(np.linspace(0, 1, 7), 0, 1, color="#D5D5D5", linewidth=0.8)
    _tour(face, [(0, 0), (0.35, 0.58), (0.6, 0.25), (0.85, 0.25)], [(0.35, 0.58), (0.85, 0.25)])
    face.set(title="Rack face", xlabel="along an aisle, $t_h$", ylabel="up the rack, $t_v$")
    for axes in (*plans, face):
        axes.set(xticks=[], yticks=[])
        axes.spines[:].set_visible(False)
        axes.use_sticky_edges = False
    _legend(figure, face)
    figure.subplots_adjust(left=0.04, bottom=0.22)
    return figure


def _tour(axes: Axes, route: Sequence[tuple], stops: Sequence[tuple]) -> None:
    axes.plot(*zip(*route, strict=True), color=style.BLUE, linestyle="-", label="route")
    axes.plot(*zip(*stops, strict=True), "o", color=style.RED, label="storage or retrieval")
    axes.plot(0, 0, "s", color="black", label="I/O point")


@style.drawn
def dimensions(true: pd.DataFrame, printed: pd.DataFrame | None) -> Figure:
    """The three optimal dimensions against k, for one scenario."""
    return optima({"": true}, None if printed is None else {"": printed})


@style.drawn
def optima(true: Mapping[str, pd.DataFrame], printed: Mapping[str, pd.DataFrame] | None) -> Figure:
    """The three optimal dimensions against k, a panel per key: the paper's Figs. 5 and 8."""
    figure, (panels,) = style.subplots(1, len(true), squeeze=False)
    for axes, (title, best) in zip(panels, true.items(), strict=True):
        for index, (name, symbol) in enumerate(_SYMBOLS.items()):
            look = {"color": style.COLOURS[index], "label": f"{symbol}, proven optimum"}
            axes.plot(best[name], **look, linestyle=style.LINES[index], marker=_lone_marker(best))
            if printed is not None:
                look |= {"marker": style.MARKERS[index], "label": f"{symbol}, printed"}
                points = style.PRINTED | look | {"markersize": 3.5, "markeredgewidth": 0.6}
                axes.plot(printed[title][name], **points)
        _over_operations(axes, f"Travel {_TIME}")
        axes.set(title=title.capitalize(), ylim=(0, None))
    _legend(figure, panels[0])
    return figure


@style.drawn
def fitted_curves(printed: pd.DataFrame, curves: Mapping[str, Mapping[str, np.ndarray]]) -> Figure:
    """Printed optima with curves through them: the paper's Figs. 6, 7, 9 and 10.

    ``curves`` maps a dimension to its labelled curves. The axes fit the points, so a curve that
    misses them leaves the frame.
    """
    figure, panels = style.subplots(1, len(curves), height=2.7)
    for axes, (name, labelled) in zip(panels, curves.items(), strict=True):
        points = printed[name]
        marks = style.PRINTED | {"color": "black", "markersize": 3, "markeredgewidth": 0.5}
        axes.plot(printed.index, points, **marks, label="printed optimum")
        for (label, values), colour, line in zip(
            labelled.items(), (style.BLUE, style.RED), style.LINES, strict=False
        ):
            axes.plot(printed.index, values, color=colour, linestyle=line, label=label)
        room = 0.15 * np.ptp(points)
        axes.set_ylim(points.min() - room, points.max() + room)
        _over_operations(axes, "")
        axes.set(title=_SYMBOLS[name])
    panels[0].set_ylabel(_TIME.capitalize())
    _legend(figure, panels[0])
    return figure


@style.drawn
def search_spread(
    found: Mapping[str, EvolvedShapes],
    true: Mapping[str, pd.DataFrame],
    printed: Mapping[str, pd.DataFrame] | None,
) -> Figure:
    """How far the runs, and the printed values, lie from the true dimensions. A row per key."""
    figure, grid = style.subplots(len(found), 3, height=4.8, sharex=True, sharey="row")
    for row, (title, shapes) in zip(grid, found.items(), strict=True):
        runs = (shapes.cross_time, shapes.length_time, shapes.height_time)
        for axes, (name, symbol), values in zip(row, _SYMBOLS.items(), runs, strict=True):
            best = true[title][name]
            gaps = 100 * (values / best.to_numpy() - 1)
            k = np.broadcast_to(best.index, gaps.shape)
            axes.plot(k.ravel(), gaps.ravel(), ".", color=style.SKY, markersize=3, label="our runs")
            if printed is not None:
                gap = 100 * (printed[title][name] / best - 1)
                marks = style.PRINTED | {"color": "black", "markersize": 3.5}
                axes.plot(gap.index, gap, **marks, markeredgewidth=0.7, label="printed")
            axes.set_title(f"{symbol}, {title}")
        row[0].set_ylabel("Gap to the optimum (%)")
    for axes in grid[-1]:
        _over_operations(axes, axes.get_ylabel())
    _legend(figure, grid[0, 0])
    return figure


@style.drawn
def near_optimal_map(
    operations: int, margin_percent: float, ranges: Mapping[bool, np.ndarray]
) -> Figure:
    """Contours of the extra cycle time over unit-volume shapes, for each value of same_aisle.

    ``ranges`` holds the least, optimal and greatest value of tp in one row, and of th in the next.
    """
    figure, panels = style.subplots(1, len(ranges), height=3.7)
    for axes, (same_aisle, sides) in zip(panels, ranges.items(), strict=True):
        cross, length = (
            np.geomspace(best * (low / best) ** 2.6, best * (high / best) ** 2.6, _MAP_POINTS)
            for low, best, high in sides[:2]
        )
        optimum = sides[:2, 1]
        times = unit_volume_cycle(cross[None, :], length[:, None], operations, same_aisle)
        extra = 100 * (
            times / unit_volume_cycle(optimum[0], optimum[1], operations, same_aisle) - 1
        )
        axes.contourf(cross, length, extra, [-1, margin_percent], colors=[style.SKY], alpha=0.5)
        levels = margin_percent * np.array([1, 2, 5])
        lines = axes.contour(cross, length, extra, levels, colors=style.BLUE, linewidths=1)
        axes.clabel(lines, fmt=lambda level: f"+{level:g} %", fontsize=9)
        axes.plot(*optimum, "*", color="black", markersize=9)
        axes.set(title="Same aisle" if same_aisle else "Different aisles")
        axes.set(xlabel=f"$t_p$, {_TIME}", ylabel=f"$t_h$, {_TIME}")
        if cross[-1] > 10 * cross[0]:
            axes.set(xscale="log", yscale="log")
            for axis in (axes.xaxis, axes.yaxis):
                axis.set(major_formatter=ScalarFormatter(), minor_formatter=NullFormatter())
    return figure


@style.drawn
def shuttles(times: pd.DataFrame) -> Figure:
    """Time per operation against the number of forks, from ``views.shuttle_times``."""
    figure, axes = style.subplots(height=3.3)
    for index, (scenario, rows) in enumerate(times.groupby("Cycles in", sort=False)):
        for column, line, fill in (
            ("Store reshaped", "-", "full"),
            ("Store unchanged", ":", "none"),
        ):
            look = {"color": style.COLOURS[index], "marker": style.MARKERS[index]}
            label = f"{scenario}, {column.split()[1]}"
            axes.plot(
                rows["Shuttles"], rows[column], **look, linestyle=line, fillstyle=fill, label=label
            )
    axes.set(xlabel="Forks, $n$", ylabel="Time per operation", ylim=(0, None))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    _legend(figure, axes, columns=2)
    return figure


def _lone_marker(frame: pd.DataFrame) -> str:
    return "." if len(frame) == 1 else ""


def _over_operations(axes: Axes, label: str) -> None:
    axes.set(xlabel="Operations in a cycle, $k$", ylabel=label)
    axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5], min_n_ticks=1))


def _legend(figure: Figure, axes: Axes, columns: int = 3) -> None:
    """Put the legend under the panels. Fixed margins draw in half the time of measured ones."""
    handles, labels = axes.get_legend_handles_labels()
    figure.legend(handles, labels, loc="lower center", ncols=columns, borderaxespad=0)
    inch, rows = 1 / figure.get_figheight(), -(-len(labels) // columns)
    figure.set_layout_engine(None)
    figure.subplots_adjust(0.09, (0.62 + 0.22 * rows) * inch, 0.98, 1 - 0.3 * inch, 0.24, 0.22)
