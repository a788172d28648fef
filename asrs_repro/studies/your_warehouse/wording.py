"""Supply the facts for the plan's sentences, which are in ``data/your_warehouse/words.jinja``."""

import math
from functools import cache
from typing import Any

import pandas as pd

from asrs_repro import resources
from asrs_repro.ledger.facts import fill
from asrs_repro.models.kinematics import Crane, Drive
from asrs_repro.models.rack import Rack
from asrs_repro.models.throughput import SECONDS_PER_HOUR, with_handling
from asrs_repro.parameters.describe import listed
from asrs_repro.parameters.your_warehouse import SETTINGS, SIDES, Parameters
from asrs_repro.studies.your_warehouse.choices import empty_runs
from asrs_repro.studies.your_warehouse.comparisons import Results
from asrs_repro.studies.your_warehouse.plan import Plan, exact_times, loads_per_crane


def answer(p: Parameters, plan: Plan) -> list[str]:
    """Plain paragraphs, the answer first. The report and the terminal share them."""
    opening = _say("lead", p, plan), _say("work", p, plan), _empty_runs(p, plan)
    return [paragraph for paragraph in (*opening, _say("warehouse", p), _textbook(p)) if paragraph]


def assumed(p: Parameters) -> str:
    """A sentence that names each value which the reader did not give."""
    return _say("assumed", listed(p, p.assumed), _is_the_example(p))


def inputs(p: Parameters) -> pd.DataFrame:
    """Each parameter of the warehouse with its value, and where that value came from."""

    def source(name: str) -> str:
        if name not in p.relevant:
            follows = any(name in (count, side) for count, (side, _) in SIDES.items())
            return "follows from the cell's size" if follows else "not used"
        if name in p.assumed:
            return "assumed"
        return f"given as {p.as_typed[name]}" if name in p.as_typed else "given"

    counted = p.model_copy(update={"columns": p.column_count, "levels": p.level_count})
    return pd.DataFrame(
        [
            (*listed(counted, [name]), source(name), field.description)
            for name, field in type(p).model_fields.items()
            if name not in SETTINGS
        ],
        columns=["Parameter", "Source", "Meaning"],
    )


def model_notes(p: Parameters, results: Results) -> str:
    """Markdown on how far each other model is from the exact dual travel time, and why."""
    return _say("models", p, results)


def _empty_runs(p: Parameters, plan: Plan) -> str:
    if p.input_point == p.output_point:
        return ""
    run, mixing = empty_runs(p)
    cycles = plan.loads_per_hour / (1 + p.mix) / (p.cranes * p.availability * SECONDS_PER_HOUR)
    lost = plan.loads_per_hour * (1 / (1 - cycles * p.mix * run) - 1)
    return _say("empty_runs", p, run, lost, mixing, plan.loads_per_hour / (1 + cycles * mixing))


def _textbook(p: Parameters) -> str:
    left = p.assumed
    one_aisle = "aisles" in left and p.aisles_per_crane > 1
    steady = [name for name in left if name.endswith("_acceleration")]
    if not (one_aisle or steady) or _is_the_example(p) or p.loads > 1 or p.depth > 1:
        return ""
    drives = (
        Drive(drive.speed, None if f"{axis}_acceleration" in steady else drive.acceleration)
        for axis, drive in vars(p.crane).items()
    )
    has_cells = p.zones or SIDES.keys() & p.changed.keys()
    smooth = {"cell_width", "cell_height"} <= left.keys() and not has_cells
    times = exact_times(
        p,
        crane=(crane := Crane(*drives)),
        aisles=1 if one_aisle else p.aisles_per_crane,
        **({"rack": Rack(p.length, p.height)} if smooth else {}),
    )
    constant = crane.travel.acceleration is None and crane.lift.acceleration is None
    dual, loads = with_handling(times, p.handling_time)[1], loads_per_crane(p, times)
    return _say("textbook", p, one_aisle, steady, constant, smooth, dual, loads)


def _is_the_example(p: Parameters) -> bool:
    return p.assumed.keys() == set(p.relevant)


@cache
def _words() -> Any:
    path = resources.DATA / "your_warehouse" / "words.jinja"
    return resources.macros(path, measure=_measure, fill=fill, isnan=math.isnan)


def _say(macro: str, *facts: Any) -> str:
    """The macro's text, with each paragraph on one line."""
    paragraphs = getattr(_words(), macro)(*facts).split("\n\n")
    return "\n".join(" ".join(paragraph.split()) for paragraph in paragraphs)


def _measure(p: Parameters, like: str, value: float, digits: str = ".5g") -> str:
    """``value`` in SI, and in the unit that the reader used for the parameter ``like``."""
    own = p.own_unit(like)
    beside = f" ({float(f'{value / own[1]:.4g}'):,g} {own[0]})" if own and value else ""
    return f"{value:,{digits}} {p.detail(like, 'unit')}{beside}"
