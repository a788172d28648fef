"""The chapter's own tables, ready to show. Errors are in millimetres unless a header says not."""

import pandas as pd

from asrs_repro.inputs.rack_cells import Cell, RackCells
from asrs_repro.models.quadruple_cycle import cell_name, tour_length
from asrs_repro.old_names import old_names
from asrs_repro.search.optimal_storage import StorageRoute, optimal_storage
from asrs_repro.search.storage_heuristics import SHARES
from asrs_repro.studies.cunkas.printed import METHODS, by_method
from asrs_repro.studies.cunkas.results import RANDOM, Results
from asrs_repro.studies.cunkas.statistics import Band, Paired, p_text
from asrs_repro.studies.cunkas.travel_time import ORDERS, cycle_seconds, quickest_route


def data_sets(results: Results, with_recovery: bool) -> pd.DataFrame:
    """Each data set's rack and retrievals, and on the paper's inputs how they were recovered."""
    rows = []
    for scenario in results.scenarios:
        for each in scenario.data_sets:
            row = {
                "Data set": each.name,
                "Cells": len(scenario.cells),
                "Full (%)": 100 * (1 - len(each.task.empty) / len(scenario.cells)),
                "Retrievals": " ".join(map(cell_name, each.task.retrievals)),
                "Minimum (m)": each.task.bound,
            }
            if with_recovery and each.recovery:
                others = (" ".join(map(cell_name, pair)) for pair in each.recovery.pairs[1:])
                row |= {"Also fits": "; ".join(others), "Chance": each.recovery.chance}
            rows.append(row)
    return pd.DataFrame(rows)


def row_keys(results: Results, with_size: bool = False) -> dict[str, list[str]]:
    """The cells that begin each data set's row in the paper's tables."""
    return {
        each.name: [scenario.size] * with_size + [str(number), f"{each.occupancy_percent:g} %"]
        for scenario in results.scenarios
        for number, each in enumerate(scenario.data_sets, start=1)
    }


def best_cycles(results: Results) -> pd.DataFrame:
    """The exact cycles of the last data set, by distance and by time, in both stop orders."""
    task, parameters = results.scenarios[-1].data_sets[-1].task, results.parameters
    rows = []
    for goal in ("Shortest", "Quickest"):
        for order, words in ORDERS.items():
            if goal == "Shortest":
                best = optimal_storage(task.empty, task.retrievals, order=order)
            else:
                best = quickest_route(task, parameters, order)
            stops = zip(best.operations, best.route, strict=True)
            rows.append(
                {
                    "Cycle": f"{goal}, {words}",
                    "Stops": ", ".join(f"{action} {cell_name(cell)}" for action, cell in stops),
                    "Length (m)": float(tour_length(best.route)),
                    "Time (s)": float(cycle_seconds(best.route, parameters)),
                }
            )
            if bins := results.scenarios[-1].bins:
                rows[-1]["Bins"] = _bin_names(bins, best)
    table = pd.DataFrame(rows)
    table.attrs["users_text"] = ["Bins"]
    return table


def _bin_names(bins: RackCells, cycle: StorageRoute) -> str:
    """The bin of each stop. Where both sides would do, it is the first that is not yet used."""
    used: list[Cell] = []
    for action, stop in zip(cycle.operations, cycle.route, strict=True):
        state = "empty" if action == "store" else "full"
        used.append(next(c for c in bins.at(*stop) if bins.states[c] == state and c not in used))
    return "; ".join(bins.names[cell] for cell in used)


def measures(results: Results, columns: dict[str, str], size: str = "") -> pd.DataFrame:
    """Some ``columns`` of the protocol for each method, under the given headers."""
    rows = results.protocol[results.protocol["size"] == size] if size else results.protocol
    wide = (by_method(rows, c)[list(METHODS)].add_suffix(f" {h}") for c, h in columns.items())
    return pd.concat(wide, axis=1).rename_axis("Data set").reset_index()


def bands(results: Results, measure: str) -> pd.Series:
    """The band of an error measure over the further racks, by data set and method."""
    return results.further.groupby(level=[0, 1], sort=False)[measure].agg(Band.over)


def convergence(results: Results) -> pd.DataFrame:
    """The range, over the data sets, of the median generation of convergence by each criterion."""
    headers = {f"converged_{share}": f"{100 * share:g}%" for share in SHARES}
    groups = results.protocol.drop(RANDOM, level="method").groupby(["size", "method"], sort=False)
    spans = groups[list(headers)].agg(lambda at: f"{at.min():.0f} to {at.max():.0f}")
    return spans.rename(columns=headers).rename_axis(["Racks", "Method"]).reset_index()


def error_split(results: Results) -> pd.DataFrame:
    """Each method's mean error, split into the rack's gap and the method's own part."""
    runs = results.parameters.runs
    return pd.DataFrame(
        {
            "Racks": size,
            "Method": method,
            "MAE (mm)": 1000 * part["mae"].mean(),
            "Gap (mm)": 1000 * part["gap"].mean(),
            "Own error (mm)": 1000 * part["own_error"].mean(),
            "Runs on the shortest cycle": part["optimal_runs"].mean() / runs,
            "Runs on a quickest cycle": part["quickest_runs"].mean() / runs,
            "Time lost (s)": part["seconds_lost"].mean(),
        }
        for (size, method), part in results.protocol.groupby(["size", "method"], sort=False)
    )


def against_random(results: Results) -> pd.DataFrame:
    """Each method's MAE against that of random search, paired by data set."""
    return _against(by_method(results.protocol, "mae"), RANDOM, "random search")


def open_choices(results: Results) -> pd.DataFrame:
    """Each method and variant against PSO, in a short trial paired by data set."""
    mae = by_method(results.variants, "mae").drop(columns=RANDOM)
    order = sorted(mae, key=lambda name: METHODS.index(name.split()[0]))
    return _against(mae[order], "PSO", "PSO")


def _against(mae: pd.DataFrame, reference: str, words: str) -> pd.DataFrame:
    tests = {name: Paired.of(mae[name], mae[reference]) for name in mae if name != reference}
    return pd.DataFrame(
        {
            "Method": name,
            "MAE (mm)": 1000 * mae[name].mean(),
            f"Ratio to {words}": paired.ratio,
            "Data sets with a lower MAE": f"{paired.lower} of {paired.count}",
            "Paired test": p_text(paired.p),
        }
        for name, paired in tests.items()
    )


__getattr__ = old_names("cunkas", "band_control")
