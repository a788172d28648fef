"""The figure of the chapter on a reader's own warehouse."""

from collections.abc import Sequence

import pandas as pd
from matplotlib.figure import Figure

from asrs_repro.display import style
from asrs_repro.search.rack_shape import Arrangement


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
    figure.legend(loc="outside lower center", ncols=4)
    return figure
