"""Choose the plan's sentences from ``data/your_warehouse/words.toml``, and supply their facts."""

import math
import tomllib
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
from asrs_repro.studies.your_warehouse.comparisons import BOZER_WHITE, FACE, LERHER, Results
from asrs_repro.studies.your_warehouse.plan import Plan, exact_times, loads_per_crane


def answer(p: Parameters, plan: Plan) -> list[str]:
    """Plain paragraphs, the answer first. The report and the terminal share them."""
    paragraphs = (_lead(p, plan), _work(p, plan), _empty_runs(p, plan), _warehouse(p), _textbook(p))
    return [paragraph for paragraph in paragraphs if paragraph]


def assumed(p: Parameters) -> str:
    """A sentence that names each value which the reader did not give."""
    key = "none" if not p.assumed else "all" if _is_the_example(p) else "some"
    return _say("assumed", key, values=listed(p, p.assumed))


def inputs(p: Parameters) -> pd.DataFrame:
    """Each parameter of the warehouse with its value, and where that value came from."""

    def source(name: str) -> str:
        if name not in p.relevant:
            follows = any(name in (count, side) for count, (side, _) in SIDES.items())
            return "follows from the cell's size" if follows else "not used"
        if name in p.assumed:
            return "assumed"
        return f"given as {p.as_typed[name]}" if name in p.as_typed else "given"

    return pd.DataFrame(
        [
            (*listed(p, [name]), source(name), field.description)
            for name, field in type(p).model_fields.items()
            if name not in SETTINGS
        ],
        columns=["Parameter", "Source", "Meaning"],
    )


def model_notes(p: Parameters, results: Results) -> str:
    """Markdown on how far each other model is from the exact dual travel time, and why."""
    if results.simulated is None or results.stocked is None:
        return _say("models", "zones")
    notes = [_say("models", "stations")]
    if BOZER_WHITE in results.times:
        shared, crane = p.aisles_per_crane > 1, p.crane
        why = {
            "spread" if shared else "one_aisle": True,
            "changes_aisle": shared and not p.same_aisle,
            "too_short": p.length < crane.travel.ramp_distance
            or p.height < crane.lift.ramp_distance,
        }
        notes = [
            _say(
                "models", "bozer_white", *_true(extended=shared), error=results.error(BOZER_WHITE)
            ),
            _say("models", "lerher", *_true(**why), error=results.error(LERHER)),
        ]
    low, high = results.simulated.interval()
    notes.append(_say("models", "face", error=results.error(FACE)))
    notes.append(_say("models", "simulation", p=p, low=low, high=high, exact=results.stocked.dual))
    return "\n".join(f"- {note}" for note in notes)


def _lead(p: Parameters, plan: Plan) -> str:
    facts = {"p": p, "plan": plan, "busy": 100 * (plan.utilisation or 0)}
    facts |= {"cranes": _count(plan.cranes_needed or 0, "crane")}
    who = "one" if p.cranes == 1 else "several"
    if p.flows:
        return _say("queue" if plan.queue else "overloaded", who, **facts)
    met = (plan.cranes_needed or 0) <= p.cranes
    return _say("lead", who, *_true(met=met and p.demand is not None, not_met=not met), **facts)


def _work(p: Parameters, plan: Plan) -> str:
    def seconds(value: float) -> str:
        return _measure(p, "handling_time", value, ".1f")

    facts: dict[str, Any] = {"p": p, "plan": plan, "available": 100 * p.availability}
    facts |= {"single": seconds(plan.single_cycle), "dual": seconds(plan.dual_cycle)}
    facts["mix"] = _say("mix", {0.0: "single", 1.0: "dual"}.get(p.mix, "both"), dual=100 * p.mix)
    keys = ["partly" if p.availability < 1 else "always", "cycles"]
    if plan.unordered_tour is not None:
        keys[1], facts["unordered"] = "tours", seconds(plan.unordered_tour)
    if plan.queue:
        kinds = not math.isnan(plan.queue.storage_wait + plan.queue.retrieval_wait)
        rough = plan.queue.wait_error > plan.queue.wait / 10
        keys[:1] = _true(waits=True, rough=rough, kinds=kinds, limit=True)
        facts["paired"] = 100 * plan.queue.dual_share
    return _say("work", *keys, **facts)


def _empty_runs(p: Parameters, plan: Plan) -> str:
    if p.input_point == p.output_point:
        return ""
    run, mixing = empty_runs(p)
    cycles = plan.loads_per_hour / (1 + p.mix) / (p.cranes * p.availability * SECONDS_PER_HOUR)
    return _say(
        "empty_runs",
        *_true(run=True, dual=p.mix > 0, single=p.mix < 1 and not p.flows, queue=p.flows),
        run=run,
        lost=plan.loads_per_hour * (1 / (1 - cycles * p.mix * run) - 1),
        mixing=mixing,
        mixed=plan.loads_per_hour / (1 + cycles * mixing),
    )


def _warehouse(p: Parameters) -> str:
    aisles = "one_aisle" if p.aisles == 1 else "own_cranes" if p.crane_per_aisle else "shared_crane"
    sides = {side: _measure(p, side, getattr(p, side), ".5g") for side in ("length", "height")}
    sentences = [_say("warehouse", aisles, "rack", p=p, **sides)]
    if p.depth == 2:
        sentences.append(_say("warehouse", "deep", full=100 * p.fill_grade))
    for name in ("input_point", "output_point") if p.moved_points else ():
        along, up = (_measure(p, name, metres, ".5g") for metres in getattr(p, name))
        sentences.append(_say("warehouse", name, along=along, up=up))
    if p.zones:
        sentences.append(_say("warehouse", "zones", zones=_count(len(p.zones), "zone")))
    return " ".join(sentences)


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
    speed = {"constant" if constant else "steadier": steady}
    case = [_say("textbook", key) for key in _true(one_aisle=one_aisle, **speed, smooth=smooth)]
    return _say(
        "textbook",
        "result",
        case=fill("{{case|and}}", {"case": case}).capitalize(),
        dual=_measure(p, "handling_time", with_handling(times, p.handling_time)[1], ".1f"),
        loads=loads_per_crane(p, times),
    )


def _is_the_example(p: Parameters) -> bool:
    return p.assumed.keys() == set(p.relevant)


@cache
def _words() -> dict[str, dict[str, str]]:
    return tomllib.loads((resources.DATA / "your_warehouse/words.toml").read_text(encoding="utf-8"))


def _say(section: str, *keys: str, **facts: Any) -> str:
    return " ".join(fill(_words()[section][key].replace("\n", " "), facts) for key in keys)


def _true(**conditions: object) -> list[str]:
    return [key for key, holds in conditions.items() if holds]


def _measure(p: Parameters, like: str, value: float, digits: str) -> str:
    """``value`` in SI, and in the unit that the reader used for the parameter ``like``."""
    own = p.own_unit(like)
    beside = f" ({float(f'{value / own[1]:.4g}'):,g} {own[0]})" if own and value else ""
    return f"{value:,{digits}} {p.detail(like, 'unit')}{beside}"


def _count(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"
