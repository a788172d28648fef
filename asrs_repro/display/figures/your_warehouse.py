"""The figures of the chapter on a reader's own warehouse."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from asrs_repro.display import style
from asrs_repro.display.plotting import Figure
from asrs_repro.parameters.your_warehouse import Parameters
from asrs_repro.search.rack_shape import Arrangement

_AISLES_DRAWN = 3
# Red, green and blue from the nearest zone to the farthest. Hue and lightness both change.
_SHADES = np.array([(213, 94, 0), (240, 190, 70), (205, 228, 243)]) / 255


@style.drawn
def zone_map(
    numbers: NDArray[np.float64], zones: Sequence[Sequence[float]], p: Parameters
) -> Figure:
    """The rack face by zone. Of many aisles that share a crane: the first, middle and last."""
    drawn = np.unique(np.linspace(0, len(numbers) - 1, _AISLES_DRAWN).astype(int))
    length, height = p.column_count * p.cell_width, p.level_count * p.cell_height
    panel = float(np.clip(6.5 * height / length, 0.9, 3 / len(drawn)))
    inches = (panel + 0.25) * len(drawn) + 1.3 + 0.22 * (len(zones) // 2)
    figure, panels = style.subplots(len(drawn), height=inches, sharex=True, squeeze=False)
    for aisle, axes in zip(drawn, panels[:, 0], strict=True):
        axes.imshow(
            _shade(numbers[aisle].T, len(zones)),
            origin="lower",
            extent=(0, length, 0, height),
            aspect="auto",
            interpolation="nearest",
        )
        axes.grid(False)
        axes.set_ylabel("Height (m)")
        if len(numbers) > 1:
            axes.set_title(f"Aisle {aisle + 1}", loc="left", pad=2)
    axes.set_xlabel("Along the aisle (m)")
    first = panels[0, 0]
    for number, (cells, moves) in enumerate(zones):
        label = f"Zone {number + 1}: {100 * cells:.3g} % of cells, {100 * moves:.3g} % of moves"
        first.plot([], [], "s", color=_shade(np.array(number), len(zones)), ms=10, label=label)
    stations = [("Input", p.input_point, "^"), ("Output", p.output_point, "v")]
    if p.input_point == p.output_point:
        stations = [("Input and output", p.input_point, "D")]
    for label, point, marker in stations:
        look = {"color": "black", "markersize": 11, "clip_on": False, "zorder": 3}
        first.plot(*point, label=label, **style.PRINTED | look | {"marker": marker})
    if own := p.own_unit("length"):
        first.secondary_xaxis("top", functions=_scales(own[1])).set_xlabel(own[0])
    if own := p.own_unit("height"):
        first.secondary_yaxis("right", functions=_scales(own[1])).set_ylabel(own[0])
    rows = -(-(len(zones) + len(stations)) // 2)
    return _laid_out(figure, first, 2, rows, top=0.75 if p.own_unit("length") else 0.3)


def _laid_out(figure: Figure, axes: Any, columns: int, rows: int = 1, top: float = 0.3) -> Figure:
    """Margins in inches, and the legend below. Matplotlib's own layout is much slower."""
    height = figure.get_figheight()
    figure.set_layout_engine(None)
    figure.subplots_adjust(0.11, (0.65 + 0.22 * rows) / height, 0.92, 1 - top / height, 0.08, 0.4)
    figure.legend(*axes.get_legend_handles_labels(), loc="lower center", ncols=columns)
    return figure


def _shade(numbers: NDArray[np.float64], zones: int) -> NDArray[np.float64]:
    stops = np.linspace(0, max(1, zones - 1), len(_SHADES))
    return np.stack([np.interp(numbers, stops, part) for part in _SHADES.T], axis=-1)


def _scales(size: float) -> tuple[Any, Any]:
    """From metres to a unit of ``size`` metres, and back."""
    return lambda metres: metres / size, lambda own: own * size


@style.drawn
def rule_errors(errors: pd.DataFrame, shape: float) -> Figure:
    """How far each test cycle is from the exact mean, from long racks to tall ones."""
    figure, panels = style.subplots(1, 2, sharey=True)
    for cycle, axes in zip(("Single", "Dual"), panels, strict=True):
        for rule, part in errors.groupby("rule", sort=False):
            axes.plot(part["shape"], part[cycle], label=rule)
        axes.axhline(0, color=style.GREY, linewidth=0.8, linestyle="-")
        axes.axvline(shape, color="black", linewidth=1, linestyle=":", label="Your rack")
        axes.set_xscale("log", base=2)
        if 1 / 32 < shape < 32:
            axes.xaxis.set_major_formatter(lambda x, _: f"{x:g}" if x >= 1 else f"1/{1 / x:g}")
        axes.set(title=f"{cycle} cycle", xlabel="Height ÷ length, both in seconds")
    panels[0].set_ylabel("Error in travel time (%)")
    return _laid_out(figure, panels[0], 3)


@style.drawn
def time_against_height(
    found: Sequence[Arrangement], shapes: pd.DataFrame, cell_height: float
) -> Figure:
    """The dual cycle of every rack of the same capacity, for the aisle counts in ``shapes``."""
    figure, axes = style.subplots()
    for aisles in shapes["Aisles"].unique():
        racks = sorted((each.levels, each.dual) for each in found if each.aisles == aisles)
        heights = [levels * cell_height for levels, _ in racks]
        label = f"{aisles} aisle{'s' if aisles > 1 else ''}"
        axes.plot(heights, [dual for _, dual in racks], marker=".", label=label)
    times = shapes["Dual, travel (s)"]
    for row, marker in ((0, "s"), (len(shapes) - 1, "*")):
        look = style.PRINTED | {"marker": marker, "markersize": 12, "color": "black"}
        axes.plot(shapes["Height (m)"][row], times[row], label=shapes["Shape"][row], **look)
    axes.set(
        xlabel="Height of the rack (m)",
        ylabel="Dual cycle, travel only (s)",
        ylim=(0.9 * times.min(), 1.5 * times.max()),
    )
    return _laid_out(figure, axes, 4)
