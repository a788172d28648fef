"""The chapter's tables on the reconstruction and its calibration."""

import numpy as np
import pandas as pd

from asrs_repro.studies.rajkovic import paper
from asrs_repro.studies.rajkovic.calibration import Calibration, Fit, top_speed_fits
from asrs_repro.studies.rajkovic.conclusion_claims import dominated_rows
from asrs_repro.studies.rajkovic.results import Results

# Equation, quantity, formula, source.
_EQUATIONS = [
    ("", "Capacity", r"$Q = 4 n N_x N_y R$", "recovered"),
    ("", "Rack length", r"$l = (n W_{pal} + (n+1) a_1 + a_3) N_x + a_3$", "recovered"),
    ("", "Rack height", r"$h = (H_{pal} + c_2 + c_3) N_y + c_1 - c_2$", "recovered"),
    ("14", "Building length", r"$L = l + e$", "assumed"),
    ("15", "Building height", r"$H = h + c_4$", "printed, operators assumed"),
    (
        "16",
        "Building width",
        r"$W = (2 G + w) R + (R-1) b_4 + 2 b_5$",
        "printed, operators assumed",
    ),
    ("", "Rack depth", r"$G = 2 L_{pal} + b_3$", "assumed"),
    ("4", "Land", r"$I_1$ is the same for all layouts", "recovered"),
    ("5", "Foundation", r"$I_2 = L W C_2$", "assumed"),
    ("6", "Walls", r"$I_3 = 2 (L + W) H C_3$", "assumed"),
    ("7", "Roof", r"$I_4 = L W C_4$", "assumed"),
    ("8", "Frames", r"$I_5 = 8 (N_x + 1) R C_5$", "printed"),
    ("9", "Beams", r"$I_6 = 8 N_x N_y R L_v C_6$", "printed"),
    ("10", "Buffers", r"$I_7 = 4 R C_7$", "printed"),
    ("11", "Assembly", r"$I_8 = Q C_8$", "printed"),
    ("12", "Fire safety", r"$I_9 = 6 N_x N_y C_9$", "printed"),
    ("13", "Air conditioning", r"$I_{10} = L W H C_{10}$", "printed"),
    ("17", "Pallet trucks", r"$I_{11} = S_{TV} C_{11}$", "printed, count not given"),
    ("18", "Forklifts", r"$I_{12} = S_{RV} C_{12}$", "printed, count not given"),
    ("19", "Machines", r"$I_{13} = R C_{13}$", "printed"),
    ("20", "Conveyor", r"$I_{14} = C_{14} + 4 R C_{15}$", "printed"),
    ("21", "Software", r"$I_{15}$, a stated sum", "printed"),
    ("22", "Cost per place", r"$(I_1 + \dots + I_{15}) / Q$", "recovered"),
    ("23–25", "Single cycle", r"$t_{SC} = t_{01} + 2 r + T (1 + b^2/3)$", "recovered"),
    ("23–25", "Dual cycle", r"$t_{DC} = t_{02} + 3 r + T (4/3 + b^2/2 - b^3/30)$", "recovered"),
    ("23–25", "Ramp time", r"$r = (1 - b/2)\, v'/a' + (b/2)\, v''/a''$", "recovered"),
    ("", "Cycle time", r"$t = (1-d)\, t_{SC} + d\, t_{DC} + t_+ + z / V_z$", "recovered"),
    ("26", "Throughput", r"$\lambda = R\, T_{shift} (1 + d) / t$", "assumed"),
    ("27", "CO2", "The energy model is in another paper", "not recoverable"),
]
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
    rows = [(f"({number})" if number else "", *rest) for number, *rest in _EQUATIONS + constants]
    return pd.DataFrame(rows, columns=["Eq.", "Quantity", "Formula", "Source"])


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
    places = paper.GEOMETRY.capacity
    return pd.DataFrame(
        {
            "ID": table["id"],
            "Layout": [paper.layout_name(layout) for layout in calibration.layouts],
            "Time (s)": table[paper.TIME],
            "Cost (€)": table[paper.COST],
            "Dominated within Table 1": dominated_rows(table).tolist(),
            "Cheapest layout as fast": [paper.layout_name(layout) for layout in best],
            "More places": places(*best.T) - places(*calibration.layouts.T),
            "Saving (€)": (calibration.cost.values - costs.min(axis=1)).round(6),
        }
    )
