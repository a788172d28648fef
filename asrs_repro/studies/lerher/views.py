"""The chapter's tables of our own results. ``printed`` is None on a reader's inputs."""

import pandas as pd

from asrs_repro.models.kinematics import Crane
from asrs_repro.studies.lerher.results import KEYS, Results, deviation


def named_cases(table: pd.DataFrame) -> pd.DataFrame:
    """``table`` with its three key columns joined, as in the claim ids."""
    names = table.rack + "-M" + table.M.astype(str) + "-" + table.condition
    return pd.concat([names.rename("Case"), table.drop(columns=KEYS)], axis=1)


def drives(crane: Crane) -> pd.DataFrame:
    named = {"Travel": crane.travel, "Hoist": crane.lift, "Transfer car": crane.transfer}
    return pd.DataFrame(
        {"Drive": name, "Top speed (m/s)": drive.speed, "Acceleration (m/s²)": drive.acceleration}
        for name, drive in named.items()
        if drive
    )


def stop_points(results: Results) -> pd.DataFrame:
    names = ["Along the aisle", "Lowest level", "$x$ (m)", "$y$ (m)", "Largest gap to printed (%)"]
    return results.stop_search.set_axis(names, axis=1)


def readings(results: Results, printed: pd.DataFrame | None) -> pd.DataFrame:
    names = {"literal_s": "Literal", "full_length_s": "First change", "proposed_s": "Both changes"}
    table = results.cases[[*KEYS, *names]].rename(columns=names)
    if printed is not None:
        table = table.merge(
            printed[[*KEYS, "proposed_s"]].rename(columns={"proposed_s": "Printed"})
        )
        table["Gap that remains"] = table["Both changes"] - table["Printed"]
    return named_cases(table)


def exact_times(results: Results, printed: pd.DataFrame | None) -> pd.DataFrame:
    names = {
        "exact_s": "Exact (s)",
        "exact_distinct_s": "Exact, distinct cells (s)",
        "simulation_s": "Our simulation (s)",
        "margin_s": "Its 95 % margin (s)",
    }
    table = results.cases[[*KEYS, *names]].rename(columns=names)
    if printed is not None:
        theirs = "Printed simulation (s)"
        table = table.merge(
            printed[[*KEYS, "simulation_s"]].rename(columns={"simulation_s": theirs})
        )
        table["Exact against printed (%)"] = deviation(table["Exact (s)"], table[theirs])
    return named_cases(table)
