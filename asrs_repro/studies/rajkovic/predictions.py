"""Each row of Table 1, computed with constants that were fitted to the other rows."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from asrs_repro.parameters.rajkovic import Parameters
from asrs_repro.studies.rajkovic import printed as paper
from asrs_repro.studies.rajkovic import reconstruction
from asrs_repro.studies.rajkovic.calibration import Calibration
from asrs_repro.studies.rajkovic.reconstruction import Constants

_PRICES = ("foundation", "wall", "roof", "frame", "beam", "machine", "software")


class Model(NamedTuple):
    """``cost_per_place`` takes Nx, Ny and R. ``cycle_time`` takes Nx, Ny and five decoded drives.

    Both take the fitted constants last.
    """

    cost_per_place: Callable[..., float]
    cycle_time: Callable[..., float]


def packages_model(p: Parameters) -> Model:
    """The reconstruction, with those of the notebook's parameters that it shares."""
    prices = replace(paper.PRICES, **{name: getattr(p, f"{name}_price") for name in _PRICES})
    timing = reconstruction.Timing(p.single_handling, p.dual_handling, p.dual_share)

    def cost(columns: int, levels: int, aisles: int, fitted: Constants) -> float:
        layout = np.array([[columns, levels, aisles]])
        return reconstruction.cost_per_place(layout, fitted, prices=prices).item()

    def time(columns: int, levels: int, drives: NDArray, fitted: Constants) -> float:
        decoded = {**fitted, **dict.fromkeys(reconstruction.LEAST_DRIVES, 0)}
        layout = np.array([[columns, levels, 1]])
        return reconstruction.cycle_time(layout, drives, decoded, timing=timing).item()

    return Model(cost, time)


def predictions(calibration: Calibration, model: Model) -> pd.DataFrame:
    """The cycle time and the cost of each solution, in the columns of Table 1."""
    table, rows = paper.numbers(), []
    fits = calibration.time.without, calibration.cost.without
    for layout, printed, time, cost in zip(
        calibration.layouts.tolist(), table[paper.DRIVES].to_numpy(), *fits, strict=True
    ):
        drives = reconstruction.decode_drives(printed, time)
        rows.append(
            (model.cycle_time(*layout[:2], drives, time), model.cost_per_place(*layout, cost))
        )
    return pd.DataFrame(rows, table.index, [paper.TIME, paper.COST], float)
