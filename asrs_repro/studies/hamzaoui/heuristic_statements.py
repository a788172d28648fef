"""Claims on what the text concludes from Tables 4 to 6."""

from collections.abc import Iterator
from statistics import median

from asrs_repro.ledger import Claim, Kind, Place, judge_statement, stated_inputs
from asrs_repro.models.rack_systems import MOBILE_RACK, MULTI_AISLE
from asrs_repro.studies.hamzaoui import readings
from asrs_repro.studies.hamzaoui.heuristic_claims import printed_rows
from asrs_repro.studies.hamzaoui.readings import NEARLY_SQUARE, STUDY, span
from asrs_repro.studies.hamzaoui.results import Results


def heuristic_statements(results: Results) -> Iterator[Claim]:
    reach = stated_inputs(STUDY)["text"]["heuristic_gap_percent"]
    for kind in readings.HEURISTIC_TABLES:
        rows, column = printed_rows(results, kind), kind.replace("-", "_")
        basis = readings.HEURISTIC_TIMES[kind] + readings.HEURISTIC_BAND[kind]
        largest = max(row.ours.gap(row.design("heuristic")) for row in rows)
        yield judge_statement(
            Place(STUDY, "text", "heuristic_gap", column),
            f"In these examples, the paper's heuristic can lose {reach} % or more",
            f"Its printed designs lose up to {largest:.1f} %",
            largest >= float(reach),
            assumptions=basis,
            note="Ours scores them by the paper's discrete cycle time, against our optimum",
        )
        # The text speaks of the two systems whose relaxed racks are square.
        if kind == MULTI_AISLE:
            continue
        system = rows[0].ours.system
        shapes = [system.shape_factor(row.design("heuristic")) for row in rows]
        yield judge_statement(
            Place(STUDY, "text", "square_after_rounding", column),
            "Most rounded designs stay close to b = 1",
            f"b from {span(shapes, 2)}, median {median(shapes):.2f}",
            median(shapes) >= NEARLY_SQUARE,
            assumptions=[readings.SQUARE],
            kind=Kind.ARITHMETIC,
        )
        shapes = [system.shape_factor(row.ours.optimum.design) for row in rows]
        printed = median(float(row.printed["b_exact"]) for row in rows)
        relaxed = median(system.shape_factor(row.ours.relaxed) for row in rows)
        is_explained = kind == MOBILE_RACK and max(printed, relaxed) < NEARLY_SQUARE
        yield judge_statement(
            Place(STUDY, "text", "square_in_time", column),
            "The exact designs tend to be square in time, b ≈ 1",
            f"b from {span(shapes, 2)}, median {median(shapes):.2f}",
            median(shapes) >= NEARLY_SQUARE,
            assumptions=(*basis, readings.SQUARE),
            cause=readings.NOT_SQUARE if is_explained else None,
            note=f"The median is {printed:.2f} in the printed column, and {relaxed:.2f} for our "
            "continuous optimum",
        )
