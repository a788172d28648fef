"""Claims on the printed computing times, and on what the text concludes from the tables."""

import math
from collections.abc import Iterable
from statistics import median
from typing import Any

import numpy as np
import pandas as pd

from asrs_repro.ledger import Ledger, published_table, stated_inputs
from asrs_repro.models.rack_systems import FLOW_RACK, MULTI_AISLE
from asrs_repro.search.capacity_band import Band
from asrs_repro.search.rack_loops import PAIRS, PAPER, TRIPLES
from asrs_repro.search.search_effort import count_effort, every_triple_terms
from asrs_repro.studies.hamzaoui.printed import DESIGN_TABLES, STUDY, printed_rows, printed_timings
from asrs_repro.studies.hamzaoui.results import Instance, Results
from asrs_repro.studies.hamzaoui.table_claims import CUT_OFF, check_cell

TIMED = {"proposed_s": PAPER, "enumeration_s": TRIPLES}
NEARLY_SQUARE = 0.8


def check_timings(ledger: Ledger) -> None:
    for item in DESIGN_TABLES.values():
        table = published_table(STUDY, f"{item}_timings").set_index("size")
        for column in TIMED:
            for size, digits in table.loc[table[column] != "", column].items():
                ledger.check(f"{item}/N{size}/{column}", digits)
        for size, row in table[table["increase_percent"] != ""].iterrows():
            digits, name = row["increase_percent"], f"{item}/N{size}/increase_percent"
            ours = 100 * (float(row["enumeration_s"]) / float(row["proposed_s"]) - 1)
            cause = CUT_OFF if 0 <= ours - float(digits) < 0.01 else ""
            check_cell(ledger, name, cause, published=digits, ours=ours)


def step_gains(results: Results, enumeration: str) -> dict[str, list[float]]:
    """For each system, an enumeration's steps over the method's, where the paper timed both."""
    sizes = set(printed_timings().dropna()["size"])
    return {
        kind.replace("-", "_"): [
            each.effort.steps(enumeration) / each.effort.steps(PAPER)
            for each in results.first_machine(kind)
            if each.size in sizes
        ]
        for kind in results.instances
    }


def every_triple_gains(results: Results) -> pd.DataFrame:
    """The terms of a rival that evaluates every triple, and the method's gain, at timed sizes."""
    rows = []
    for kind, size in printed_timings().dropna()[["kind", "size"]].itertuples(index=False):
        each = next(each for each in results.first_machine(kind) if each.size == size)
        terms = every_triple_terms(each.system, each.band)
        rows.append((kind, size, terms, terms / each.effort.steps(PAPER)))
    return pd.DataFrame(rows, columns=["kind", "size", "terms", "every_triple_steps_gain"])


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
    triples, pairs = step_gains(results, TRIPLES), step_gains(results, PAIRS)
    shown = {kind: min(each) >= float(stated) for kind, each in triples.items()}
    is_open = len(set(shown.values())) > 1
    ledger.check("text/speed_ratio", holds=all(shown.values()), stated=stated, is_open=is_open)
    gain: dict[str, Any] = dict(triples)
    gain["pairs"] = [each for by_size in pairs.values() for each in by_size]
    gain["every_triple"] = list(every_triple_gains(results)["every_triple_steps_gain"])
    gain["only_mobile_is_short"] = [kind for kind in shown if not shown[kind]] == ["mobile_rack"]
    ledger.know(gain=gain)

    steps, seconds = (
        {column: growth(results, column, printed) for column in TIMED} for printed in (False, True)
    )
    is_bounded = max(steps["enumeration_s"]) <= 4 and max(steps["proposed_s"]) <= 2
    ledger.check("text/order_of_growth", holds=is_bounded, steps=steps, seconds=seconds)
    ledger.know(printed_powers=[power for powers in seconds.values() for power in powers])
    sizes = results.parameters.heuristic_sizes
    share = max(
        effort.steps(PAPER) / size**2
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
        ledger.check(
            f"text/heuristic_gap/{column}", holds=holds, stated=stated, largest=largest, rack=kind
        )
        # The text speaks of the two systems whose relaxed racks are square.
        if kind == MULTI_AISLE:
            continue
        shape = rows[0].ours.system.shape_factor
        rounded = [shape(row.design("heuristic")) for row in rows]
        check_square(f"text/square_after_rounding/{column}", rounded, rack=kind)
        exact = [shape(row.design("exact")) for row in rows]
        relaxed = median(shape(row.ours.relaxed) for row in rows)
        is_oblong = relaxed < NEARLY_SQUARE
        check_square(
            f"text/square_in_time/{column}", exact, relaxed=relaxed, is_oblong=is_oblong, rack=kind
        )
