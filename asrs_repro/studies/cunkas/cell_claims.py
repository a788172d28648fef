"""A claim for every result cell of Tables 1 to 3. Only the minimum values can be checked singly."""

import pandas as pd

from asrs_repro.ledger import Cell, Claim, Column, Tolerance, judge_table, printed_decimals
from asrs_repro.studies.cunkas import readings
from asrs_repro.studies.cunkas.printed import (
    ERROR_TABLES,
    LAST_DIGIT,
    METHODS,
    STUDY,
    TWO_CUTS,
    by_method,
    printed_text,
)
from asrs_repro.studies.cunkas.protocol import Results
from asrs_repro.studies.cunkas.statistics import Band

_MEASURES = {"m": "length_m", "cpu_s": "cpu_s", "mae": "mae", "mape": "mape", "rmse": "rmse"}
_MINIMUM = Column(
    tolerance=Tolerance(LAST_DIGIT, "one unit of the last digit, which is cut off, not rounded"),
    assumptions=[readings.RETRIEVALS],
)
_RACK = "the authors' rack, so the table is judged as a whole. Ours is from one rack of our own"


def cell_claims(results: Results) -> list[Claim]:
    """The cells, table by table."""
    printed, ours = _as_printed(printed_text()), _as_printed(results.protocol)
    error = Column(_to_printed_digits, needs=_RACK, repeats=_restated_mae)
    seconds = Column("", needs="the authors' program and computer")
    keys = [method.lower() for method in METHODS]
    means = {f"{k}_{m}": column for k in keys for m, column in (("m", error), ("cpu_s", seconds))}
    errors = {f"{key}_{measure}": error for key in keys for measure in ("mae", "mape", "rmse")}
    claims = judge_table(STUDY, "table1", printed, ours, means)
    for size, table in ERROR_TABLES.items():
        rows = printed[printed["size"] == size]
        claims += judge_table(STUDY, table, rows, ours, {"minimum_m": _MINIMUM} | errors)
    return claims


def bands(results: Results, measure: str) -> pd.Series:
    """The band of an error measure over the further racks, by data set and method."""
    return results.further.groupby(level=[0, 1], sort=False)[measure].agg(Band.over)


def _as_printed(table: pd.DataFrame) -> pd.DataFrame:
    """A row for each data set, with the columns of the claims' ids."""
    wide = {column: by_method(table, measure) for column, measure in _MEASURES.items()}
    cells = {f"{m.lower()}_{column}": each[m] for column, each in wide.items() for m in METHODS}
    return table.xs("PSO", level="method")[["size", "minimum_m"]].assign(**cells)


def _to_printed_digits(cell: Cell) -> str:
    return f"{cell.ours[cell.column]:.{printed_decimals(cell.published)}f}"


def _restated_mae(cell: Cell) -> str:
    """A MAPE is the MAE in another unit. So is a mean length, where the two tables agree."""
    method, measure = cell.column.split("_")
    mae = float(cell.printed[f"{method}_mae"])
    agrees = abs(float(cell.published) - float(cell.printed["minimum_m"]) - mae) <= TWO_CUTS
    if measure == "mape" or (measure == "m" and agrees):
        return f"{STUDY}/{ERROR_TABLES[cell.printed['size']]}/{cell.row}/{method}_mae"
    return ""
