"""Claims on what the text concludes from Tables 4 to 6."""

from collections.abc import Iterator
from statistics import median

from asrs_repro.ledger import Cause, Claim, Place, judge_statement, stated_inputs
from asrs_repro.models.rack_systems import MOBILE_RACK, MULTI_AISLE
from asrs_repro.search.relax_and_round import nearest_design
from asrs_repro.studies.hamzaoui import readings
from asrs_repro.studies.hamzaoui.heuristic_claims import Row, printed_rows
from asrs_repro.studies.hamzaoui.readings import HEURISTIC_TABLES, STUDY
from asrs_repro.studies.hamzaoui.results import Results


def heuristic_statements(results: Results) -> Iterator[Claim]:
    reach = stated_inputs(STUDY)["text"]["heuristic_gap_percent"]
    for kind in HEURISTIC_TABLES:
        rows, name = printed_rows(results, kind), kind.replace("-", "_")
        assumptions = (*rows[0].time_assumptions, *rows[0].band_assumptions)
        largest = max(row.ours.gap(row.ours.rounded) for row in rows)
        fair = max(row.ours.like_for_like_gap for row in rows)
        other_starts = [_gap_from_other_start(row) for row in rows]
        cause, gap = max(other_starts, key=lambda start: start[1])
        yield judge_statement(
            Place(STUDY, "text", "heuristic_gap", name),
            f"Relaxing and rounding can lose {reach} % or more",
            f"At most {largest:.1f} %; {fair:.1f} % at equal capacity",
            largest >= float(reach),
            assumptions=(*assumptions, readings.NEAREST),
            cause=cause if gap >= float(reach) else None,
            note="Ours relaxes the same cycle time that scores the designs. Started and "
            f"scored as in the table, the loss reaches {gap:.1f} %",
        )
        if kind != MULTI_AISLE:
            shapes = [row.ours.system.shape_factor(row.ours.optimum.design) for row in rows]
            yield judge_statement(
                Place(STUDY, "text", "square_in_time", name),
                "The exact designs tend to be square in time, b ≈ 1",
                f"b from {min(shapes):.2f} to {max(shapes):.2f}, median {median(shapes):.2f}",
                median(shapes) >= readings.NEARLY_SQUARE,
                assumptions=(*assumptions, readings.SQUARE),
            )


def _gap_from_other_start(row: Row) -> tuple[Cause, float]:
    """The loss, in percent, when rounding starts where the paper's does, and why that differs."""
    ours = row.ours
    if row.kind == MOBILE_RACK:
        return readings.OTHER_RELAXATION, ours.gap(row.design("heuristic"))
    start = readings.matching_relaxation(ours.system, ours.size)
    rounded = nearest_design(ours.system, ours.band, start)
    if row.kind == MULTI_AISLE:
        return readings.LONG_CROSS_AISLE, ours.gap(rounded)
    # Table 4 scores its designs with the shorter sums.
    slow, fast = (readings.short_sum_time(ours.system, d) for d in (rounded, ours.optimum.design))
    return readings.SHORT_STEP, 100 * (slow / fast - 1)
