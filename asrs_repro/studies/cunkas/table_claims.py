"""The cells of Tables 1 to 3, and the tables checked against each other and against the text."""

from functools import partial

import numpy as np
import pandas as pd

from asrs_repro.ledger import Cell, Ledger, printed_decimals, stated_inputs
from asrs_repro.studies.cunkas.printed import (
    ERROR_TABLES,
    METHODS,
    STUDY,
    TWO_CUTS,
    by_method,
    printed_text,
)
from asrs_repro.studies.cunkas.statistics import Line, Paired, p_text

_ERRORS = ("mae", "mape", "rmse")


def check_cells(ledger: Ledger, protocol: pd.DataFrame) -> None:
    printed, ours = _as_printed(printed_text()), _as_printed(protocol.assign(cpu_s=""))
    table = partial(ledger.table, ours=ours, details=_cell_details)
    table("table1", printed, columns=_columns("m", "cpu_s"))
    for size, item in ERROR_TABLES.items():
        table(item, printed[printed["size"] == size], columns=["minimum_m", *_columns(*_ERRORS)])


def _columns(*measures: str) -> list[str]:
    return [f"{method.lower()}_{measure}" for method in METHODS for measure in measures]


def _as_printed(table: pd.DataFrame) -> pd.DataFrame:
    """A row for each data set, with the columns of the claims' ids."""
    table = table.rename(columns={"length_m": "m"})
    wide = {measure: by_method(table, measure) for measure in ("m", "cpu_s", *_ERRORS)}
    cells = {f"{m.lower()}_{measure}": each[m] for measure, each in wide.items() for m in METHODS}
    return table.xs("PSO", level="method")[["size", "minimum_m"]].assign(**cells)


def _cell_details(cell: Cell) -> dict[str, str]:
    method, measure = cell.column.split("_", 1)
    if method == "minimum" or measure == "cpu_s":
        return {}
    details = {"ours": f"{cell.ours[cell.column]:.{printed_decimals(cell.published)}f}"}
    # A MAPE is the MAE in another unit. So is a mean length, where the two tables agree.
    implied = float(cell.printed["minimum_m"]) + float(cell.printed[f"{method}_mae"])
    if measure == "mape" or (measure == "m" and abs(float(cell.published) - implied) <= TWO_CUTS):
        details["repeats"] = f"{ERROR_TABLES[cell.printed['size']]}/{cell.row}/{method}_mae"
    return details


def check_errors(ledger: Ledger, printed: pd.DataFrame) -> None:
    """``printed`` is as ``printed_numbers`` gives it."""
    implied = printed["length_m"] - printed["minimum_m"]
    agrees = (implied - printed["mae"]).abs() <= TWO_CUTS
    for size, table in ERROR_TABLES.items():
        ledger.check_all(f"eq2/{table}", agrees[printed["size"] == size])
    off = printed.assign(implied=implied)[~agrees & (printed["size"] == "small")]
    sets, methods = ([each[level] for each in off.index] for level in (0, 1))
    where = {"sets": [name.split("-")[1] for name in sets], "only_bga": set(methods) == {"BGA"}}
    ledger.know(clash=off.to_dict("list") | {"count": len(off), **where})

    fraction = printed["mae"] / printed["minimum_m"]
    plain, per_cent = ((printed["mape"] - f * fraction).abs() <= TWO_CUTS for f in (1, 100))
    ledger.check_all("eq3", plain)
    ledger.know(per_cent={"count": per_cent.sum(), "always": per_cent.all()})
    ratio = printed["rmse"] / printed["mae"]
    most = np.sqrt(stated_inputs(STUDY)["protocol"]["runs"])
    ledger.check("eq4/range", holds=ratio.between(1, most).all(), ratios=list(ratio), most=most)
    ledger.know(printed_runs_vary=((printed["rmse"] - printed["mae"])[:, "PSO"] > TWO_CUTS).sum())

    winners = pd.concat(by_method(printed, each).idxmin(axis=1) for each in _ERRORS)
    ledger.check_all("text/pso_most_accurate/printed", winners == "PSO")
    mae = by_method(printed, "mae")
    gas = Paired.of(mae["RGA"], mae["BGA"])
    equal = (mae["RGA"] == mae["BGA"]).all()
    ledger.check(
        "text/gas_equally_accurate/printed", holds=equal, is_open=not (equal or gas.differ)
    )
    ledger.know(printed_gas=gas, printed_gas_p=p_text(gas.p))


def check_cpu_times(ledger: Ledger, printed: pd.DataFrame) -> None:
    seconds = by_method(printed, "cpu_s")
    ledger.check_all("text/rga_fastest/printed", seconds.idxmin(axis=1) == "RGA")
    ledger.check_all("text/bga_slowest/printed", seconds.idxmax(axis=1) == "BGA")

    least, most = stated_inputs(STUDY)["cpu_time"]["bga_slowdown"]
    large = seconds[seconds.index.str.startswith("large")]
    ratios = {method: list(large["BGA"] / large[method]) for method in ("PSO", "RGA")}
    fits = [method for method, each in ratios.items() if least <= round(np.median(each)) <= most]
    ledger.check("text/bga_slowdown/printed", holds=len(fits) == len(ratios))
    ledger.know(slowdown={**ratios, "stated": [least, most], "fits": fits})

    for size, rows in printed.groupby("size", sort=False):
        occupancy, seconds = by_method(rows, "occupancy_percent")["PSO"], by_method(rows, "cpu_s")
        lines = {method: Line.of(occupancy, seconds[method]) for method in METHODS}
        means = seconds.groupby(occupancy).mean()
        rises = [line.rises for line in lines.values()]
        trend = {"low": means.index[0], "high": means.index[-1], "all_rise": all(rises)}
        trend |= dict(100 * (means.iloc[-1] / means.iloc[0] - 1))
        trend["p"] = {method: p_text(line.p) for method, line in lines.items()}
        # A slope that is not significant shows neither a rise nor that there is none.
        holds = size == "large" and all(rises)
        is_open = not (all(rises) if size == "large" else any(rises))
        name = f"text/cpu_time_and_occupancy_{size}/printed"
        ledger.check(name, holds=holds, is_open=is_open, trend=trend)
        if size == "small":
            ledger.know(small_trend=trend)
