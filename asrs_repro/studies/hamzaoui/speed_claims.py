"""Claims on the printed computing times. They are set beside counts, never beside our clock."""

import math
from collections.abc import Iterable, Iterator
from statistics import fmean

import numpy as np
import pandas as pd

from asrs_repro import ledger
from asrs_repro.ledger import Claim, Column, Kind, Place, Tolerance, judge_statement
from asrs_repro.models.rack_systems import FLOW_RACK
from asrs_repro.search.capacity_band import Band
from asrs_repro.search.divisor_search import ENUMERATION, PAPER_METHOD, Method
from asrs_repro.search.search_effort import count_effort
from asrs_repro.studies.hamzaoui import readings
from asrs_repro.studies.hamzaoui.design_claims import printed_timings
from asrs_repro.studies.hamzaoui.readings import CLOCK_SHARE, DESIGN_TABLES, STUDY, span
from asrs_repro.studies.hamzaoui.results import Instance, Results

TIMED = {"proposed_s": PAPER_METHOD, "enumeration_s": ENUMERATION}
_CLOCK = f"{100 * CLOCK_SHARE:g} %, for a clock's reading against a count"
_SECONDS = Column(
    tolerance=lambda cell: Tolerance(CLOCK_SHARE * float(cell.published), _CLOCK),
    assumptions=[readings.TIME_PER_TERM],
    cause=readings.SLOW_ROWS,
)
_INCREASE = Column(
    cause=lambda cell: (
        readings.CUT_OFF if 0 <= cell.ours[cell.column] - float(cell.published) < 0.01 else None
    ),
    kind=Kind.ARITHMETIC,
)


def predicted_timings(results: Results) -> pd.DataFrame:
    """A row for each printed time, with its ``terms`` and the time that the other rows predict."""
    frames = []
    for kind, table in printed_timings().groupby("kind", sort=False):
        for column, method in TIMED.items():
            printed = table.set_index("size")[column].dropna()
            solved = results.instances[kind]
            terms = [
                fmean(i.effort.summed(method) for i in solved if i.size == n) for n in printed.index
            ]
            rows = pd.DataFrame(
                {"kind": kind, "column": column, "printed": printed, "terms": terms}
            )
            per_term = printed / terms
            rows["predicted"] = rows["terms"] * [per_term.drop(n).median() for n in rows.index]
            frames.append(rows.reset_index())
    return pd.concat(frames, ignore_index=True)


def timing_claims(results: Results) -> Iterator[Claim]:
    for kind, rows in predicted_timings(results).groupby("kind", sort=False):
        item = DESIGN_TABLES[kind]
        printed = ledger.published_table(STUDY, f"{item}_timings")
        printed.index = "N" + printed["size"]
        both = rows.pivot(index="size", columns="column").rename(index="N{}".format)
        ratio = both["printed", "enumeration_s"] / both["printed", "proposed_s"]
        ours = both["predicted"].assign(increase_percent=100 * (ratio - 1))
        for name, column in (
            dict.fromkeys(TIMED, _SECONDS) | {"increase_percent": _INCREASE}
        ).items():
            yield from ledger.judge_table(
                STUDY, item, printed[printed[name] != ""], ours, {name: column}
            )


def growth(results: Results, method: Method, printed: bool) -> list[float]:
    """For each system, the power of N at which one capacity's printed time, or steps, grow."""
    column = next(name for name, each in TIMED.items() if each == method)
    powers = []
    for kind, table in printed_timings().dropna(subset=column).groupby("kind", sort=False):
        solved = results.first_machine(kind)[: len(table)]
        work = table[column] if printed else [each.effort.steps(method) for each in solved]
        each_capacity = np.divide(work, [len(each.band.capacities) for each in solved])
        powers.append(np.polyfit(np.log(table["size"]), np.log(each_capacity), 1)[0])
    return powers


def speed_claims(results: Results) -> Iterator[Claim]:
    text = ledger.stated_inputs(STUDY)["text"]
    ratios = printed_timings().eval("enumeration_s / proposed_s").dropna()
    increase = 100 * (ratios.min() - 1)
    yield judge_statement(
        Place(STUDY, "text", "least_increase"),
        f"Enumeration takes at least {text['least_increase_percent']} % longer",
        f"At least {increase:.2f} % in the printed times",
        increase >= float(text["least_increase_percent"]),
        kind=Kind.ARITHMETIC,
    )
    yield judge_statement(
        Place(STUDY, "text", "printed_speed_ratio"),
        f"The tables show a gain of {text['speed_ratio']} times",
        f"{span(ratios)} times in the printed times",
        ratios.min() >= float(text["speed_ratio"]),
        kind=Kind.ARITHMETIC,
    )
    gains = (
        i.effort.steps(ENUMERATION) / i.effort.steps(PAPER_METHOD) for i in results.all_instances
    )
    yield ledger.not_checkable(
        Place(STUDY, "text", "speed_ratio"),
        f"The method is {text['speed_ratio']} times faster than enumeration",
        "the authors' enumeration, whose loops the paper does not give",
        f"{span(gains)} times fewer steps than our enumeration",
        kind=Kind.STATEMENT,
    )
    method, enumeration = (growth(results, each, printed=False) for each in TIMED.values())
    printed = [span(growth(results, each, printed=True), 2) for each in TIMED.values()]
    yield judge_statement(
        Place(STUDY, "text", "order_of_growth"),
        "The work is at most of order N⁴ by enumeration, and at most of order N² by the method",
        f"Steps grow as N to the power {span(enumeration, 2)} by our enumeration, and "
        f"{span(method, 2)} by the method",
        max(enumeration) <= 4 and max(method) <= 2,
        assumptions=[readings.OUR_ENUMERATION],
        note=f"Both are upper bounds, and neither is reached. For each capacity of a band the "
        f"printed times grow with the powers {printed[1]} and {printed[0]}",
    )
    share = max(
        effort.steps(PAPER_METHOD) / size**2
        for kind in results.instances
        for size in results.parameters.heuristic_sizes
        for effort in count_effort(results.parameters.systems(kind), Band(size, size))
    )
    yield judge_statement(
        Place(STUDY, "theorem1"),
        "The problems are polynomial: about √2 N² steps at most",
        f"At most {share:.3f} N² steps for N from {span(results.parameters.heuristic_sizes, 0)}",
        share <= math.sqrt(2),
        note="A count at the sizes of Tables 4 to 6, not a proof. The bound is polynomial in N, "
        "not in its number of digits",
    )
    flow = max(_removed(results.instances[FLOW_RACK]))
    covered = _removed(
        i
        for i in results.all_instances
        if i.system.has_aisles and i.system.column_time >= i.system.level_time
    )
    yield judge_statement(
        Place(STUDY, "text", "halved_search"),
        "Dominance halves the search where its conditions hold",
        f"It removes {span(covered)} % of the designs",
        all(45 <= share <= 55 for share in covered),
        assumptions=[readings.HALF],
        note=f"For the flow rack it removes at most {flow:.0f} %",
    )


def _removed(instances: Iterable[Instance]) -> list[float]:
    return [100 * (1 - each.effort.undominated / each.effort.designs) for each in instances]
