"""The chapter's tables on the reconstruction and its calibration."""

import numpy as np
import pandas as pd

from asrs_repro.ledger import published_table
from asrs_repro.studies.rajkovic import paper
from asrs_repro.studies.rajkovic.calibrated_front import dominated
from asrs_repro.studies.rajkovic.calibration import Calibration, Fit, top_speed_fits
from asrs_repro.studies.rajkovic.results import Results

# Symbol, meaning, unit, format.
_CONSTANTS = {
    "fixed_sum": ("$I_1 + I_{11} + I_{12}$", "Land and vehicles", "€", ",.0f"),
    "end_length": ("$e$", "Length beyond the rack", "m", ".2f"),
    "aisle_width": ("$w$", "Aisle width, given $G$", "m", ".2f"),
    "beam_length": ("$L_v$", "Beam length", "m", ".2f"),
    "added_time": ("$t_+$", "Added time per cycle", "s", ".1f"),
    "least_Vx": (r"$V_{x,\min}$", "Least travel speed", "m/s", ".2f"),
    "least_ax": (r"$a_{x,\min}$", "Least travel acceleration", "m/s²", ".2f"),
    "least_Vy": (r"$V_{y,\min}$", "Least lifting speed", "m/s", ".2f"),
    "least_ay": (r"$a_{y,\min}$", "Least lifting acceleration", "m/s²", ".2f"),
    "fork_distance": ("$z$", "Fork travel per cycle", "m", ".2f"),
}


def equations(calibration: Calibration) -> pd.DataFrame:
    """Every equation of the calibrated model with its source, then every fitted constant."""
    values = {**calibration.cost.constants, **calibration.time.constants}
    constants = [
        ("", meaning, f"{symbol} = {values[name]:{spec}} {unit}", "fitted")
        for name, (symbol, meaning, unit, spec) in _CONSTANTS.items()
    ]
    forms = published_table(paper.STUDY, "reconstruction")
    return pd.concat([forms, pd.DataFrame(constants, columns=forms.columns)], ignore_index=True)


def literal_rows(calibration: Calibration) -> pd.DataFrame:
    """Table 1 from its variables as printed, with no fitted time constant and the best cost fit."""
    table = paper.numbers()
    counts = table[paper.LAYOUT].to_numpy()
    return pd.DataFrame(
        {
            "ID": table["id"],
            "Places": paper.GEOMETRY.capacity(*counts.T).round().astype(int),
            "Capacity allowed": paper.meets_capacity(counts).tolist(),
            "Time printed (s)": table[paper.TIME],
            "Time ours (s)": calibration.literal_time,
            "Cost printed (€)": table[paper.COST],
            "Cost ours (€)": calibration.readings[paper.LITERAL][0].values,
        }
    ).round(4)


def readings(calibration: Calibration) -> pd.DataFrame:
    """How well each reading of the counts can be made to fit."""
    counts = paper.numbers()[paper.LAYOUT].to_numpy()
    return pd.DataFrame(
        {
            "Counts": name,
            "Rows with an allowed capacity": paper.meets_capacity(
                paper.READINGS[name](counts)
            ).sum(),
            "Largest cost error (€)": cost.worst,
            "Largest time error (s)": time.worst,
        }
        for name, (cost, time) in calibration.readings.items()
    ).round(4)


def fit_steps(calibration: Calibration) -> pd.DataFrame:
    """Errors in the fit and on held-out rows, as constants are added."""

    def row(model: str, fit: Fit) -> dict:
        return {
            "Model": model,
            "Fitted": ", ".join(_CONSTANTS[name][0] for name in fit.fitted),
            "Data points": fit.distinct,
            "Largest error": fit.worst,
            "Left out: median": float(np.median(np.abs(fit.held_out))),
            "Left out: largest": fit.worst_held_out,
        }

    return pd.DataFrame(
        [row("Cost (€)", fit) for fit in calibration.cost_steps]
        + [row("Time (s)", fit) for fit in calibration.time_steps]
        + [row(f"Time at top speed (s), ramp of {k}", fit) for k, fit in top_speed_fits().items()]
    ).round(4)


def rows_against_front(results: Results) -> pd.DataFrame:
    """Each printed row beside the cheapest layout that is at least as fast, at Table 1's height."""
    calibration, tall, table = results.calibration, results.tall_front, paper.numbers()
    times = calibration.time.values[:, None]
    costs = np.where(tall.time <= times + 1e-9, tall.cost, np.inf)
    best = tall.layouts[costs.argmin(axis=1)]
    places, printed = paper.GEOMETRY.capacity, table[list(paper.OBJECTIVES)].to_numpy()
    return pd.DataFrame(
        {
            "ID": table["id"],
            "Layout": [paper.layout_name(layout) for layout in calibration.layouts],
            "Time (s)": table[paper.TIME],
            "Cost (€)": table[paper.COST],
            "Dominated within Table 1": dominated(printed, printed).tolist(),
            "Cheapest layout as fast": [paper.layout_name(layout) for layout in best],
            "More places": places(*best.T) - places(*calibration.layouts.T),
            "Saving (€)": (calibration.cost.values - costs.min(axis=1)).round(6),
        }
    )
