"""Run the paper's experiment on many racks of each data set, and store the errors."""

from functools import cache
from pathlib import Path

import pandas as pd
from tqdm import tqdm

from asrs_repro import resources
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.studies.cunkas import data_sets
from asrs_repro.studies.cunkas.data_sets import Reading
from asrs_repro.studies.cunkas.results import trial

STORED = resources.DATA / "cunkas" / "many_racks.csv"
# One more rack lies within the range of 39 others with a chance of 95 %, whatever their scatter.
RACKS = {data_sets.FITTED: 39, data_sets.USUAL_OCCUPANCY: 39} | dict.fromkeys(
    data_sets.OTHER_READINGS, 4
)


def measured(reading: Reading, rack: int, parameters: Parameters) -> pd.DataFrame:
    """The stored rows of one rack of each data set."""
    drawn = data_sets.scenarios(parameters, rack + 1, reading)
    rows = trial(parameters, drawn, [rack], parameters.runs).reset_index()
    return rows.assign(reading=reading.title)[
        ["reading", "rack", "data_set", "method", "mae", "rmse"]
    ]


def record(path: Path, racks: dict[Reading, int], parameters: Parameters) -> None:
    """``path`` is replaced only once every row is there."""
    wanted = [(reading, rack) for reading, count in racks.items() for rack in range(count)]
    rows = pd.concat(
        measured(reading, rack, parameters) for reading, rack in tqdm(wanted, unit=" sets of racks")
    )
    rows.to_csv(
        draft := path.with_suffix(".draft"), index=False, float_format="%.5g", lineterminator="\n"
    )
    draft.replace(path)


@cache
def stored(reading: Reading = data_sets.FITTED) -> pd.DataFrame:
    """What ``make racks`` found, by data set and method."""
    rows = pd.read_csv(STORED).set_index(["data_set", "method"])
    return rows[rows["reading"] == reading.title]


def main() -> None:
    record(STORED, RACKS, Parameters())
    print(f"Wrote {STORED}")
