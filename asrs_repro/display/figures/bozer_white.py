"""Figures of the Bozer-White chapter."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import sympy as sp
from matplotlib.figure import Figure

from asrs_repro.display import style


@style.drawn
def time_against_shape(times: Mapping[str, sp.Expr], shape: sp.Symbol) -> Figure:
    """Each time at a fixed area, as a percentage above that of the square rack."""
    figure, axes = style.subplots(height=3)
    shapes = np.linspace(0.2, 1, 81)
    for label, time in times.items():
        excess = sp.lambdify(shape, 100 * (sp.simplify(time / time.subs(shape, 1)) - 1))
        axes.plot(shapes, excess(shapes), label=label)
    axes.set(
        xlabel="Shape factor $b$ (shorter time / longer time)", ylabel="Time above $b = 1$ (%)"
    )
    axes.legend()
    return figure


@style.drawn
def convergence(errors: pd.DataFrame) -> Figure:
    """The size of the formula's error against the number of cells."""
    figure, axes = style.subplots()
    for colour, (stop, rows) in zip(style.COLOURS, errors.groupby("stop"), strict=False):
        for name, marker, line in (("single", "o", "-"), ("dual", "s", "--")):
            look = {"color": colour, "marker": marker, "linestyle": line, "markersize": 4}
            fill = "none" if stop == "centre" else colour
            label = f"{name} cycle, stops at the {stop}"
            axes.loglog(rows.locations, rows[name].abs(), markerfacecolor=fill, label=label, **look)
    axes.set(xlabel="Cells on the rack face", ylabel="Error of the formula (%)")
    axes.legend(loc="lower left")
    return figure
