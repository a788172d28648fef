"""Figures of the location-assignment chapter."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import NullLocator
from numpy.typing import NDArray

from asrs_repro.display import style
from asrs_repro.old_names import old_names

_METHODS = ("PSO", "RGA", "BGA")
_FULL = "#C9C9C9"
_MILLIMETRES = 1000
# The paper prints errors to this many millimetres; logarithmic axes start here.
_FLOOR_MM = 0.001


def _look(method: str) -> dict[str, Any]:
    if method not in _METHODS:
        return {"color": style.GREY, "linestyle": ":"}
    number = _METHODS.index(method)
    return {"color": style.COLOURS[number], "linestyle": style.LINES[number]}


def _millimetres(metres: Any) -> Any:
    return np.maximum(_MILLIMETRES * np.asarray(metres, dtype=float), _FLOOR_MM)


def _legend_above(figure: Figure, axes: Any, extra: Sequence[Any] = ()) -> None:
    handles = [*axes.get_legend_handles_labels()[0], *extra]
    columns = len(handles) if sum(len(h.get_label()) + 8 for h in handles) < 95 else 3
    figure.legend(handles=handles, loc="outside upper center", ncols=columns)


def _plain_logarithms(*axes: Any) -> None:
    """Ticks such as 0.1 and 10, which are easier to read than powers and quicker to draw."""
    for axis in axes:
        axis.set_major_formatter("{x:g}")
        axis.set_minor_locator(NullLocator())


def _edges(centres: NDArray[np.float64]) -> NDArray[np.float64]:
    if len(centres) == 1:
        return centres + np.array([-0.5, 0.5])
    middles = (centres[1:] + centres[:-1]) / 2
    return np.concatenate([[2 * centres[0] - middles[0]], middles, [2 * centres[-1] - middles[-1]]])


@style.drawn
def rack(cells: NDArray[np.float64], task: Any, routes: Mapping[str, Any]) -> Figure:
    """A rack face with its full cells, and named ``StorageRoute`` cycles over it."""
    x, y = np.unique(cells[:, 0]), np.unique(cells[:, 1])
    is_full = np.ones((len(y), len(x)))
    is_full[np.searchsorted(y, task.empty[:, 1]), np.searchsorted(x, task.empty[:, 0])] = np.nan
    figure, axes = style.subplots(height=3.7)
    axes.grid(False)
    axes.pcolormesh(_edges(x), _edges(y), is_full, cmap=ListedColormap([_FULL]))
    for number, (name, cycle) in enumerate(routes.items()):
        path = np.array([(0, 0), *cycle.route, (0, 0)])
        stores = [1 + at for at, action in enumerate(cycle.operations) if action == "store"]
        axes.plot(
            *path.T,
            color=(style.BLUE, style.RED)[number],
            linestyle=style.LINES[number],
            marker=style.MARKERS[number],
            markersize=9 + 3 * number,
            markerfacecolor="none" if number else None,
            markevery=stores,
            linewidth=2.2 - number,
            clip_on=False,
            zorder=3,
            label=f"{name}, with its two storages",
        )
    axes.plot(*task.retrievals.T, "*", color="black", markersize=12, zorder=4, label="retrievals")
    axes.plot(0, 0, "D", color="black", markersize=4, clip_on=False, zorder=4, label="I/O point")
    axes.set(xlabel="x, along the aisle (m)", ylabel="y, height (m)")
    _legend_above(figure, axes, [Patch(color=_FULL, label="cell not available")])
    return figure


@style.drawn
def errors(ours: pd.DataFrame, bands: pd.Series, printed: pd.DataFrame | None) -> Figure:
    """Figs. 3 and 6: the MAE of each data set, with its band over racks, a panel per method."""
    figure, panels = style.subplots(1, len(_METHODS), height=3.3, sharey=True)
    for axes, method in zip(panels, _METHODS, strict=True):
        rows = ours.xs(method, level="method")
        at = np.arange(1, len(rows) + 1)
        spans = [bands[name, method] for name in rows.index]
        low, high = (_millimetres([getattr(b, end) for b in spans]) for end in ("low", "high"))
        axes.vlines(at, low, high, color=style.SKY, linewidth=6, alpha=0.5, label="band over racks")
        axes.plot(at, _millimetres(rows["mae"]), "s", color=style.BLUE, markersize=4, label="ours")
        if printed is not None:
            values = printed.xs(method, level="method").loc[rows.index, "mae"]
            axes.plot(at, _millimetres(values), color="black", label="printed", **style.PRINTED)
        axes.set(title=method, xlabel="data set", xticks=at, yscale="log")
    _plain_logarithms(panels[0].yaxis)
    panels[0].set_ylabel("mean absolute error (mm)")
    _legend_above(figure, panels[0])
    return figure


@style.drawn
def printed_in_intervals(table: pd.DataFrame) -> Figure:
    """Each printed MAE in the range of ours, from ``sensitivity.intervals``."""
    figure, panels = style.subplots(len(_METHODS), 1, height=4.2, sharex=True, sharey=True)
    for axes, method in zip(panels, _METHODS, strict=True):
        rows = table.xs(method, level="method")
        low, high, printed = (_millimetres(rows[name]) for name in ("low", "high", "printed"))
        at, outside = np.arange(len(rows)), rows["is_outside"].to_numpy()
        axes.vlines(at, low, high, color=style.SKY, linewidth=5, label="range of our racks")
        axes.plot(at[~outside], printed[~outside], "ko", markersize=4, label="printed")
        axes.plot(at[outside], printed[outside], "X", color=style.RED, label="printed, outside it")
        axes.set(ylabel=f"{method} (mm)", yscale="log")
    _plain_logarithms(panels[0].yaxis)
    panels[-1].set_xticks(at, [name[0].upper() + name.split("-")[1] for name in rows.index], size=8)
    panels[-1].set_xlabel("Data set: S is a small rack, and L a large one")
    _legend_above(figure, panels[0])
    return figure


@style.drawn
def cpu_law(cells: pd.Series, printed: pd.DataFrame, law: pd.DataFrame) -> Figure:
    """Table 1's CPU times against occupancy × ``cells``, with the straight lines of ``law``."""
    figure, panels = style.subplots(1, len(_METHODS), height=2.7, sharex=True)
    is_large, ends = cells.index.str.startswith("large"), np.array([0, cells.max()])
    for axes, (method, fixed, slope, *_) in zip(panels, law.to_numpy(), strict=True):
        seconds = printed.xs(method, level="method")["cpu_s"]
        for rows, marker, size in ((~is_large, "o", "small"), (is_large, "s", "large")):
            look = style.PRINTED | {"marker": marker, "color": "black"}
            axes.plot(cells[rows], seconds[rows], label=f"{size} racks", **look)
        axes.plot(ends, fixed + slope / 1000 * ends, "-", color=style.BLUE, label="straight line")
        axes.set(title=method, xlabel="occupancy × cells", ylim=(0, 1.1 * seconds.max()))
    panels[0].set_ylabel("printed computing time (s)")
    _legend_above(figure, panels[0])
    return figure


@style.drawn
def cpu_times(times: pd.DataFrame, ours: pd.DataFrame, printed: pd.DataFrame | None) -> Figure:
    """Figs. 4 and 7: CPU time against occupancy, and the replacements that drive it."""
    figure, panels = style.subplots(1, 2 if printed is None else 3, height=3.0)
    for method, marker in zip(_METHODS, style.MARKERS, strict=False):
        rows = ours.xs(method, level="method")
        at, look = rows["occupancy_percent"], _look(method) | {"marker": marker, "linestyle": ""}
        if printed is not None:
            seconds = printed.xs(method, level="method").loc[rows.index, "cpu_s"]
            panels[0].plot(at, seconds, markerfacecolor="none", **look)
        panels[-2].plot(at, times.loc[rows.index, method], label=method, **look)
        panels[-1].plot(at, rows["replaced"], **look)
    if printed is not None:
        panels[0].set(title="Printed", ylabel="CPU time of a run (s)")
    panels[-2].set(title="Ours", ylabel="CPU time of a run (s)")
    panels[-1].set(title="Our replacements", ylabel="per individual and generation")
    for axes in panels:
        axes.set(xlabel="occupancy (%)", ylim=(0, 1.08 * axes.get_ylim()[1]))
    _legend_above(figure, panels[-2])
    return figure


@style.drawn
def convergence(
    progress: Mapping[tuple[str, str], NDArray[np.float64]],
    names: Sequence[str],
    stated: Mapping[str, str],
) -> Figure:
    """Figs. 5 and 8: the best error so far, averaged over the runs of the data sets ``names``."""
    figure, (linear, logarithmic) = style.subplots(1, 2, height=3.2)
    for method in dict.fromkeys(method for _, method in progress):
        curve = _millimetres(np.mean([progress[name, method] for name in names], axis=0))
        generations = np.arange(1, len(curve) + 1)
        look = _look(method) | {"marker": "." if len(curve) == 1 else ""}
        linear.plot(generations, curve, **look)
        logarithmic.plot(generations, curve, label=method, **look)
        if method in stated:
            at = int(stated[method])
            mark = style.PRINTED | {"color": "black", "zorder": 3}
            linear.plot(at, curve[at - 1], **mark)
            label = "stated convergence" if method == next(reversed(list(stated))) else None
            logarithmic.plot(at, curve[at - 1], label=label, **mark)
    linear.set(title="Linear axes", xlabel="generation", ylabel="best error so far (mm)")
    logarithmic.set(title="Logarithmic axes", xlabel="generation", xscale="log", yscale="log")
    _plain_logarithms(logarithmic.xaxis, logarithmic.yaxis)
    _legend_above(figure, logarithmic)
    return figure


@style.drawn
def error_split(split: pd.DataFrame) -> Figure:
    """Each method's mean error as the rack's gap plus its own part, a panel per rack size."""
    sizes = split.groupby("Racks", sort=False)
    figure, panels = style.subplots(1, len(sizes), height=2.6, squeeze=False)
    for axes, (size, rows) in zip(panels[0], sizes, strict=True):
        gap, own = rows["Gap (mm)"], rows["Own error (mm)"]
        look = {"edgecolor": "white", "linewidth": 0}
        axes.barh(rows["Method"], gap, color=style.GREY, hatch="///", label="gap", **look)
        axes.barh(rows["Method"], own, left=gap, color=style.BLUE, label="own error", **look)
        axes.invert_yaxis()
        axes.set(
            title="Your rack" if size == "own" else f"{size.capitalize()} racks",
            xlabel="mean absolute error (mm)",
        )
    _legend_above(figure, panels[0, 0])
    return figure


__getattr__ = old_names("cunkas", "printed_against_ours")
