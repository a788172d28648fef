"""Claims on what the text concludes from Tables 4 to 6."""

from collections.abc import Iterator
from statistics import median

from asrs_repro.ledger import Claim, Place, judge_statement, stated_inputs
from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, MULTI_AISLE
from asrs_repro.search.relax_and_round import nearest_design
from asrs_repro.studies.hamzaoui import readings
from asrs_repro.studies.hamzaoui.heuristic_claims import Row, printed_rows
from asrs_repro.studies.hamzaoui.readings import HEURISTIC_TABLES, NEARLY_SQUARE, STUDY
from asrs_repro.studies.hamzaoui.results import Results

_OTHER_START = {
    FLOW_RACK: readings.SHORT_STEP,
    MULTI_AISLE: readings.LONG_CROSS_AISLE,
    MOBILE_RACK: readings.OTHER_RELAXATION,
}


def heuristic_statements(results: Results) -> Iterator[Claim]:
    for kind in HEURISTIC_TABLES:
        rows = printed_rows(results, kind)
        yield _largest_gap(rows)
        if kind != MULTI_AISLE:
            yield _rounded_designs_are_square(rows)
            yield _exact_designs_are_square(rows)


def _place(row: str, kind: str) -> Place:
    return Place(STUDY, "text", row, kind.replace("-", "_"))


def _largest_gap(rows: list[Row]) -> Claim:
    reach, first = stated_inputs(STUDY)["text"]["heuristic_gap_percent"], rows[0]
    largest = max(row.ours.gap(row.ours.rounded) for row in rows)
    fair = max(row.ours.like_for_like_gap for row in rows)
    as_printed = max(row.ours.gap(row.design("heuristic")) for row in rows)
    # The paper's continuous mobile rack is unknown, so its printed designs stand in for it.
    other_start = as_printed if first.kind == MOBILE_RACK else max(map(_gap_from_other_start, rows))
    model = (readings.LIMIT_STEP,) if first.kind == FLOW_RACK else first.time_assumptions
    return judge_statement(
        _place("heuristic_gap", first.kind),
        f"In these examples, relaxing and rounding can lose {reach} % or more",
        f"At most {largest:.1f} %; {fair:.1f} % at equal capacity",
        largest >= float(reach),
        assumptions=(*model, *first.band_assumptions, readings.NEAREST),
        cause=_OTHER_START[first.kind] if other_start >= float(reach) else None,
        note="Ours relaxes the same cycle time that scores the designs. By that cycle time, the "
        f"printed heuristic designs lose up to {as_printed:.1f} %",
    )


def _gap_from_other_start(row: Row) -> float:
    """The loss, in percent, when rounding starts from the model that gives the printed racks."""
    ours = row.ours
    start = readings.matching_relaxation(ours.system, ours.size)
    return ours.gap(nearest_design(ours.system, ours.band, start))


def _spread(shapes: list[float]) -> str:
    return f"b from {min(shapes):.2f} to {max(shapes):.2f}, median {median(shapes):.2f}"


def _rounded_designs_are_square(rows: list[Row]) -> Claim:
    shapes = [row.ours.system.shape_factor(row.design("heuristic")) for row in rows]
    return judge_statement(
        _place("square_after_rounding", rows[0].kind),
        "Most rounded designs stay close to b = 1",
        _spread(shapes),
        median(shapes) >= NEARLY_SQUARE,
        assumptions=[readings.SQUARE],
        note="Checked only as arithmetic on the printed H and V",
    )


def _exact_designs_are_square(rows: list[Row]) -> Claim:
    system = rows[0].ours.system
    shapes = [system.shape_factor(row.ours.optimum.design) for row in rows]
    printed = median(float(row.printed["b_exact"]) for row in rows)
    relaxed = median(
        columns * system.column_time / (levels * system.level_time)
        for columns, levels, _ in (row.ours.relaxed for row in rows)
    )
    is_explained = system.kind == MOBILE_RACK and max(printed, relaxed) < NEARLY_SQUARE
    return judge_statement(
        _place("square_in_time", system.kind),
        "The exact designs tend to be square in time, b ≈ 1",
        _spread(shapes),
        median(shapes) >= NEARLY_SQUARE,
        assumptions=(*rows[0].time_assumptions, *rows[0].band_assumptions, readings.SQUARE),
        cause=readings.NOT_SQUARE if is_explained else None,
        note=f"The median is {printed:.2f} in the printed column, and {relaxed:.2f} for our "
        "continuous optimum",
    )
