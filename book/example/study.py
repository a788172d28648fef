"""A made-up paper that times single cycles on three racks."""

from collections.abc import Callable
from typing import Any, NamedTuple

import pandas as pd

import asrs_repro as ar
from asrs_repro.ledger import Ledger, Report, SecondOpinion, published_table


class Results(NamedTuple):
    racks: pd.DataFrame
    second_opinion: SecondOpinion


def run(parameters: Any, model: Callable[[float, float], float] | None = None) -> Results:
    crane = ar.Crane(travel=ar.Drive(3), lift=ar.Drive(parameters.lift_speed))
    racks = published_table("toy", "table1").set_index("rack").astype(float)
    sizes = list(zip(racks.length_m, racks.height_m, strict=True))
    packages = [ar.cycle_times(ar.Rack(*size), crane).single for size in sizes]
    ours = [model(*size) for size in sizes] if model else packages
    return Results(racks.assign(single_s=ours), SecondOpinion.of(ours, packages))


def judge(results: Results) -> Report:
    ledger, ours = Ledger("toy"), results.racks
    printed = published_table("toy", "table1").set_index("rack")
    ledger.table("table1", printed, ours, ["single_s"])
    ledger.check_all("text/taller_is_slower", ours.single_s.diff().dropna() > 0)
    tall = f"{ours.single_s['tall']:.2f}"
    ledger.know(tall=tall, same_digits=sorted(tall) == sorted(printed.single_s["tall"]))
    return ledger.report()
