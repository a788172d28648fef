"""The plan in sentences, which the report and the terminal share."""

import pandas as pd

from asrs_repro.models.kinematics import Crane, Drive
from asrs_repro.models.rack import Rack
from asrs_repro.models.throughput import with_handling
from asrs_repro.parameters.describe import listed
from asrs_repro.parameters.your_warehouse import SETTINGS, Parameters
from asrs_repro.studies.your_warehouse.comparisons import BOZER_WHITE, FACE, LERHER, Results
from asrs_repro.studies.your_warehouse.plan import Plan, exact_times, loads_per_crane


def answer(p: Parameters, plan: Plan) -> list[str]:
    """Plain paragraphs, the answer first."""
    cranes = "One crane moves" if p.cranes == 1 else f"{p.cranes} cranes move"
    mix = {0.0: "only single cycles", 1.0: "only dual cycles"}.get(
        p.dual_share, f"{100 * p.dual_share:.4g} % of the cycles dual"
    )
    working = f" and {100 * p.availability:.4g} % availability" * (p.availability < 1)
    single, dual = (
        _measure(p, "handling_time", cycle, ".1f") for cycle in (plan.single_cycle, plan.dual_cycle)
    )
    paragraphs = [
        f"{cranes} {plan.loads_per_hour:,.1f} loads an hour.{_sizing(p, plan)}",
        f"That counts loads in and out together, with {mix}{working}. "
        f"With handling, a single cycle takes {single} and a dual cycle {dual}.",
        _warehouse(p),
        _without_assumptions(p),
    ]
    return [paragraph for paragraph in paragraphs if paragraph]


def assumed(p: Parameters) -> str:
    """A sentence that names each value which the reader did not give."""
    if not p.assumed:
        return "Every value behind this answer was given."
    if _is_the_example(p):
        return "This is an example: every value is assumed, and the last table lists them."
    return f"Assumed, because you did not give them: {', '.join(listed(p, p.assumed))}."


def inputs(p: Parameters) -> pd.DataFrame:
    """Each parameter of the warehouse with its value, and where that value came from."""

    def source(name: str) -> str:
        if name not in p.relevant:
            return "not used"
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
        return "The other models and the simulation know no zones, so they are left out."
    several = p.aisles_per_crane > 1
    notes = []
    if BOZER_WHITE in results.times:
        notes += [
            f"**Bozer–White** is off by {results.error(BOZER_WHITE):+z.1f} %. It ignores "
            "acceleration."
            + " We extend it to several aisles, with a hoist that moves during transfers."
            * several,
            f"**Lerher** is off by {results.error(LERHER):+z.1f} %. {_lerher(p)}",
        ]
    else:
        notes.append("**Bozer–White** and **Lerher** are left out: ours start at the corner.")
    low, high = results.simulated.interval()
    notes += [
        f"**The continuous face** is off by {results.error(FACE):+z.2f} %. It has no cells, and "
        "counts any length or height that is left over after the last whole cell.",
        f"**The simulation** of {p.cycles:,} cycles is an independent check. It gives {low:.2f} to "
        f"{high:.2f} s with 95 % confidence. Real stock never retrieves from the cell just filled, "
        f"which makes the exact time {results.stocked.dual:.2f} s. One interval in 20 misses that "
        "by chance.",
    ]
    return "\n".join(f"- {note}" for note in notes)


def _is_the_example(p: Parameters) -> bool:
    return p.assumed.keys() == set(p.relevant)


def _lerher(p: Parameters) -> str:
    crane = p.crane
    if p.aisles_per_crane == 1:
        why = "For one aisle it is the continuous face."
    else:
        why = "It spreads the aisles evenly over the cross aisle."
        if not p.same_aisle:
            why += " It also gives less time than our route to leave one aisle and enter another."
    if p.length < crane.travel.ramp_distance or p.height < crane.lift.ramp_distance:
        why += " Your rack is too short for top speed, which the paper excludes and we allow."
    return why


def _sizing(p: Parameters, plan: Plan) -> str:
    if plan.utilisation is None or plan.cranes_needed is None:
        return ""
    enough = plan.cranes_needed <= p.cranes
    return (
        f" A demand of {p.demand:,.6g} needs {_count(plan.cranes_needed, 'crane')}. "
        f"With {p.cranes}, utilisation is {100 * plan.utilisation:,.1f} %"
        + ("." if enough else ", so the demand is not met.")
    )


def _warehouse(p: Parameters) -> str:
    length, height = (_measure(p, side, getattr(p, side), ".5g") for side in ("length", "height"))
    served = "each with its own crane" if p.crane_per_aisle else "which share the crane"
    text = (
        f"The warehouse holds {p.capacity:,} loads in {_count(p.aisles, 'aisle')}"
        + f", {served}" * (p.aisles > 1)
        + f". Each rack is {length} long and {height} high, with {p.columns} × {p.levels} cells."
    )
    if p.moved_points:
        for name, verb in (("input_point", "arrive"), ("output_point", "leave")):
            along, up = (_measure(p, name, metres, ".5g") for metres in getattr(p, name))
            text += f" Loads {verb} {along} along the aisle and {up} up."
    return text + (f" Storage is in {_count(len(p.zones), 'zone')}." if p.zones else "")


def _without_assumptions(p: Parameters) -> str:
    """What a textbook would make of the reader's numbers, where our defaults add to them."""
    left = p.assumed
    one_aisle = "aisles" in left and p.aisles_per_crane > 1
    steady = [name for name in left if name.endswith("_acceleration")]
    if not (one_aisle or steady) or _is_the_example(p):
        return ""
    drives = (
        Drive(drive.speed, None if f"{axis}_acceleration" in steady else drive.acceleration)
        for axis, drive in vars(p.crane).items()
    )
    smooth = {"cell_width", "cell_height"} <= left.keys() and not p.zones
    times = exact_times(
        p,
        crane=(crane := Crane(*drives)),
        aisles=1 if one_aisle else p.aisles_per_crane,
        **({"rack": Rack(p.length, p.height)} if smooth else {}),
    )
    constant = crane.travel.acceleration is None and crane.lift.acceleration is None
    speed = "at constant speed" if constant else "without the assumed accelerations"
    case = ["in one aisle"] * one_aisle + [speed] * bool(steady) + ["with no cells"] * smooth
    phrase = " and ".join(filter(None, (", ".join(case[:-1]), case[-1])))
    dual = _measure(p, "handling_time", with_handling(times, p.handling_time)[1], ".1f")
    return (
        f"Assumed values shape this answer. {phrase.capitalize()}, a dual cycle would take "
        f"{dual}, and a crane would move {loads_per_crane(p, times):,.1f} loads an hour."
    )


def _measure(p: Parameters, like: str, value: float, digits: str) -> str:
    """``value`` in SI, and in the unit that the reader used for the parameter ``like``."""
    own = p.own_unit(like)
    beside = f" ({float(f'{value / own[1]:.4g}'):,g} {own[0]})" if own and value else ""
    return f"{value:,{digits}} {p.detail(like, 'unit')}{beside}"


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
