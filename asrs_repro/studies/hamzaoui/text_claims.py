"""Claims on the printed computing times, and on what the text concludes from the tables."""

import math
from collections.abc import Iterable
from statistics import fmean, median
from typing import Any

import numpy as np
import pandas as pd

from asrs_repro.ledger import Ledger, published_table, stated_inputs
from asrs_repro.models.rack_systems import FLOW_RACK, MULTI_AISLE
from asrs_repro.search.capacity_band import Band
from asrs_repro.search.divisor_search import ENUMERATION, PAPER_METHOD
from asrs_repro.search.search_effort import count_effort
from asrs_repro.studies.hamzaoui.printed import DESIGN_TABLES, STUDY, printed_rows, printed_timings
from asrs_repro.studies.hamzaoui.results import Instance, Results
from asrs_repro.studies.hamzaoui.table_claims import CUT_OFF, check_cell

TIMED = {"proposed_s": PAPER_METHOD, "enumeration_s": ENUMERATION}
NEARLY_SQUARE = 0.8
CLOCK_SHARE = 0.1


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


def check_timings(ledger: Ledger, results: Results) -> None:
    predicted = predicted_timings(results).set_index(["kind", "column", "size"])["predicted"]
    for kind, item in DESIGN_TABLES.items():
        table = published_table(STUDY, f"{item}_timings").set_index("size")
        for column in TIMED:
            for size, digits in table.loc[table[column] != "", column].items():
                ours, amount = predicted[kind, column, int(size)], CLOCK_SHARE * float(digits)
                ledger.check(f"{item}/N{size}/{column}", digits, ours, tolerance=amount)
        for size, row in table[table["increase_percent"] != ""].iterrows():
            digits = row["increase_percent"]
            ours = 100 * (float(row["enumeration_s"]) / float(row["proposed_s"]) - 1)
            cause = CUT_OFF if 0 <= ours - float(digits) < 0.01 else ""
            check_cell(
                ledger, f"{item}/N{size}/increase_percent", cause, published=digits, ours=ours
            )


def growth(results: Results, column: str, printed: bool) -> list[float]:
    """For each system, the power of N at which one capacity's printed time, or steps, grow."""
    powers = []
    for kind, table in printed_timings().dropna(subset=column).groupby("kind", sort=False):
        solved = results.first_machine(kind)[: len(table)]
        work = table[column] if printed else [each.effort.steps(TIMED[column]) for each in solved]
        each_capacity = np.divide(work, [len(each.band.capacities) for each in solved])
        powers.append(np.polyfit(np.log(table["size"]), np.log(each_capacity), 1)[0])
    return powers


def check_speed(ledger: Ledger, results: Results) -> None:
    text = stated_inputs(STUDY)["text"]
    gains = printed_timings().eval("enumeration_s / proposed_s").dropna().tolist()
    stated, increase = text["least_increase_percent"], 100 * (min(gains) - 1)
    ledger.check(
        "text/least_increase", holds=increase >= float(stated), stated=stated, increase=increase
    )
    stated = text["speed_ratio"]
    ledger.check(
        "text/printed_speed_ratio", holds=min(gains) >= float(stated), stated=stated, gains=gains
    )
    efforts = [each.effort for each in results.all_instances]
    gains = [effort.steps(ENUMERATION) / effort.steps(PAPER_METHOD) for effort in efforts]
    ledger.check("text/speed_ratio", stated=stated, gains=gains)

    steps, seconds = (
        {column: growth(results, column, printed) for column in TIMED} for printed in (False, True)
    )
    is_bounded = max(steps["enumeration_s"]) <= 4 and max(steps["proposed_s"]) <= 2
    ledger.check("text/order_of_growth", holds=is_bounded, steps=steps, seconds=seconds)
    ledger.know(printed_powers=[power for powers in seconds.values() for power in powers])
    sizes = results.parameters.heuristic_sizes
    share = max(
        effort.steps(PAPER_METHOD) / size**2
        for kind in results.instances
        for size in sizes
        for effort in count_effort(results.parameters.systems(kind), Band(size, size))
    )
    ledger.check("theorem1", holds=share <= math.sqrt(2), share=share, sizes=sizes)

    removed = _removed(
        i
        for i in results.all_instances
        if i.system.has_aisles and i.system.column_time >= i.system.level_time
    )
    ledger.check(
        "text/halved_search",
        holds=all(45 <= share <= 55 for share in removed),
        removed=removed,
        of_flow_racks=max(_removed(results.instances[FLOW_RACK])),
    )


def _removed(instances: Iterable[Instance]) -> list[float]:
    return [100 * (1 - each.effort.undominated / each.effort.designs) for each in instances]


def check_losses_and_shapes(ledger: Ledger, results: Results) -> None:
    stated = stated_inputs(STUDY)["text"]["heuristic_gap_percent"]
    ledger.know(nearly_square=NEARLY_SQUARE)

    def check_square(name: str, shapes: list[float], **facts: Any) -> None:
        middle = median(shapes)
        ledger.check(name, holds=middle >= NEARLY_SQUARE, shapes=shapes, median=middle, **facts)

    for kind in results.roundings:
        rows, column = printed_rows(results, kind), kind.replace("-", "_")
        largest = max(row.ours.gap(row.design("heuristic")) for row in rows)
        holds = largest >= float(stated)
        ledger.check(f"text/heuristic_gap/{column}", holds=holds, stated=stated, largest=largest)
        # The text speaks of the two systems whose relaxed racks are square.
        if kind == MULTI_AISLE:
            continue
        shape = rows[0].ours.system.shape_factor
        rounded = [shape(row.design("heuristic")) for row in rows]
        check_square(f"text/square_after_rounding/{column}", rounded)
        as_printed = median(float(row.printed["b_exact"]) for row in rows)
        relaxed = median(shape(row.ours.relaxed) for row in rows)
        check_square(
            f"text/square_in_time/{column}",
            [shape(row.ours.optimum.design) for row in rows],
            as_printed=as_printed,
            relaxed=relaxed,
            others_are_oblong=max(as_printed, relaxed) < NEARLY_SQUARE,
        )
