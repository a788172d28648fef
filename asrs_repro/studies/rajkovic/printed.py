"""The paper's stated inputs and Table 1, and the ways to read the table's variables."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from asrs_repro.ledger import published_table, stated_inputs
from asrs_repro.models.double_deep import Geometry, Limits, Prices

STUDY = "rajkovic"
STATED = stated_inputs(STUDY)
TIME, COST, CO2 = OBJECTIVES = ("fC_sek", "fT_eur_per_PM", "fF_acres_per_year")
LAYOUT = ["Nx", "Ny", "R"]
DRIVES = ["Vx", "ax", "Vy", "ay", "Vz"]
BLOCKS = {TIME: "min Cycle time", COST: "min Investments", CO2: "min CO2 footprint"}

CAPACITY = STATED["demand"]["capacity"]
CYCLES = STATED["demand"]["single_cycles"] + STATED["demand"]["dual_cycles"]
DUAL_SHARE = STATED["demand"]["dual_cycles"] / CYCLES
LIMITS = Limits(**STATED["limits"])
PRICES = Prices(**STATED["prices"])
# The printed Nx is read as a point on a scale from 0 to 20 that stands for 1 to 20 columns.
COLUMN_SCALE = 20


def _stated_geometry(rack: dict) -> Geometry:
    span = rack["n"] * rack["Wpal"] + (rack["n"] + 1) * rack["a1"]
    return Geometry(
        pallets=rack["n"],
        compartment_length=span + rack["a3"],
        beam_length=span,
        upright_width=rack["a3"],
        level_height=rack["Hpal"] + rack["c2"] + rack["c3"],
        base_height=rack["c1"] - rack["c2"],
        roof_clearance=rack["c4"],
        end_length=rack["a4"] + rack["a5"] + rack["LTZ"],
        rack_depth=2 * rack["Lpal"] + rack["b3"],
        aisle_width=rack["WRD"],
        rack_gap=rack["b4"],
        wall_gap=rack["b5"],
    )


GEOMETRY = _stated_geometry(STATED["rack"])


_TABLE = published_table(STUDY, "table1")
_TEXT = _TABLE.set_index("id" + _TABLE["id"]).rename_axis(None)
_NUMBERS = _TEXT.astype(dict.fromkeys([*LAYOUT, *DRIVES, *OBJECTIVES], float))


def printed() -> pd.DataFrame:
    """Table 1 as text, indexed by the row key of its claims."""
    return _TEXT.copy()


def numbers() -> pd.DataFrame:
    """Table 1 as numbers."""
    return _NUMBERS.copy()


def best_row(table: pd.DataFrame, objective: str) -> pd.Series:
    """The best row for an objective. The other objectives decide a tie."""
    return table.sort_values(list(dict.fromkeys([objective, *OBJECTIVES]))).iloc[0]


def decode(counts: NDArray) -> NDArray:
    """Whole layouts from rows of printed (Nx, Ny, R). The printed R is not used."""
    columns = np.ceil(1 + counts[:, 0] * (COLUMN_SCALE - 1) / COLUMN_SCALE)
    levels = np.ceil(counts[:, 1])
    return np.column_stack([columns, levels, fewest_aisles(columns, levels)]).astype(int)


def fewest_aisles(columns: NDArray, levels: NDArray) -> NDArray:
    return np.ceil(CAPACITY / GEOMETRY.capacity(columns, levels, 1))


LITERAL, DECODED = "as printed", "decoded"
PLAIN_READINGS: dict[str, Callable[[NDArray], NDArray]] = {
    LITERAL: np.asarray,
    "rounded down": np.floor,
    "rounded to nearest": np.rint,
    "rounded up": np.ceil,
}
READINGS = PLAIN_READINGS | {DECODED: decode}


def meets_capacity(layouts: NDArray) -> NDArray:
    """Constraints g1 and g3, which the paper states as strict inequalities."""
    places = GEOMETRY.capacity(*layouts.T)
    return (places > CAPACITY) & (places < LIMITS.most_places(CAPACITY))


def layout_name(layout: NDArray | tuple[int, int, int]) -> str:
    """Columns × levels × aisles."""
    return "×".join(f"{count:g}" for count in layout)
