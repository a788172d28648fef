"""The chapter's tables of our own results. ``printed`` is None on a reader's inputs."""

import pandas as pd

from asrs_repro.models.kinematics import Crane
from asrs_repro.studies.lerher.printed import ACROSS, KEYS, case_ids, deviation
from asrs_repro.studies.lerher.results import Results


def named_cases(table: pd.DataFrame) -> pd.DataFrame:
    """``table`` with its three key columns joined, as in the claim ids."""
    return pd.concat([case_ids(table).rename("Case"), table.drop(columns=KEYS)], axis=1)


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
    more = {"As published": results.cases.published_s, "Short length": results.cases.short_s}
    return named_cases(table.assign(**more))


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


def side_by_side(cells: pd.DataFrame) -> pd.DataFrame:
    """The claims of Table 3 with a rack's two conditions in one row, as the paper has them."""
    parts = cells["row"].str.rpartition("-")
    return cells.assign(row=parts[0], column=parts[2] + "/" + cells["column"])


def direction(results: Results, printed: pd.DataFrame) -> pd.DataFrame:
    """The least and the most by which each form of the model exceeds the printed simulation."""
    forms = {
        "As published": results.cases.published_s,
        "With $W$ corrected": results.cases.width_only_s,
        "With $A(i, j)$ corrected too": results.cases.full_length_s,
        "The paper's Table 3": printed.proposed_s,
    }
    gaps = pd.DataFrame(forms).sub(printed.simulation_s, axis=0)
    groups = {
        "One aisle": "M == 1",
        "Several, same aisle": "M > 1 and condition == 'same_aisle'",
        "Several, any aisle": ACROSS,
    }
    spans = {
        name: gaps[printed.eval(rows)].apply(lambda gap: f"{gap.min():+.1f} to {gap.max():+.1f}")
        for name, rows in groups.items()
    }
    return pd.DataFrame(spans).rename_axis("Form of the model").reset_index()


def offsets(results: Results, printed: pd.DataFrame) -> pd.DataFrame:
    """What each near reading leaves of Table 3's model column, rack by rack."""
    names = {
        "proposed_s": "Fitted",
        "short_s": "Simpler",
        "short_between_s": "$L - s_x$ between two places only",
    }
    gaps = results.cases[list(names)].sub(printed.proposed_s, axis=0).groupby(printed.rack)
    table = gaps.median().T.add_prefix("Rack ")
    table["Spread within a rack"] = (gaps.max() - gaps.min()).max()
    return table.rename(index=names).rename_axis("Reading").reset_index()
