"""A made-up paper that times single cycles on three racks."""

from typing import Any

import pandas as pd

import asrs_repro as ar
from asrs_repro.ledger import Ledger, Report, published_table


def run(parameters: Any) -> pd.DataFrame:
    crane = ar.Crane(travel=ar.Drive(3), lift=ar.Drive(parameters.lift_speed))
    racks = published_table("toy", "table1").set_index("rack").astype(float)
    faces = map(ar.Rack, racks.length_m, racks.height_m)
    return racks.assign(single_s=[ar.cycle_times(f, crane).single for f in faces])


def judge(results: pd.DataFrame) -> Report:
    ledger = Ledger("toy")
    printed = published_table("toy", "table1").set_index("rack")
    ledger.table("table1", printed, results, ["single_s"])
    steps = results.single_s.diff().dropna()
    ledger.check_all("text/taller_is_slower", steps > 0)
    tall = f"{results.single_s['tall']:.2f}"
    ledger.know(tall=tall, same_digits=sorted(tall) == sorted(printed.single_s["tall"]))
    return ledger.report()
