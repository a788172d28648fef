"""Claims on Tables 1 to 3: the optimal designs, the timings, and what the text says of them."""

from collections.abc import Iterable, Iterator, Sequence

import pandas as pd

from asrs_repro.ledger import (
    Assumption,
    Cause,
    Claim,
    Place,
    Tolerance,
    judge_number,
    judge_statement,
    not_checkable,
    published_table,
    stated_inputs,
)
from asrs_repro.models.discrete_cycles import cycle_time
from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, MULTI_AISLE, Design, RackSystem
from asrs_repro.search.capacity_band import Band
from asrs_repro.search.divisor_search import ENUMERATION, PAPER_METHOD
from asrs_repro.search.optimal_rack import OptimalRack
from asrs_repro.studies.hamzaoui.readings import (
    AISLE_TIME,
    CUT_OFF,
    DESIGN_TABLES,
    HALF,
    STILL_RACKS,
    STUDY,
)
from asrs_repro.studies.hamzaoui.results import Instance, Results

_ASSUMPTIONS = {FLOW_RACK: (), MULTI_AISLE: (AISLE_TIME,), MOBILE_RACK: (AISLE_TIME, STILL_RACKS)}
_ARITHMETIC = "Checked only as arithmetic on the printed times"


def design_column(system: RackSystem) -> str:
    """The ledger's name for a machine's column of Tables 1 to 3."""
    return f"design_{system.column_time:g}_{system.level_time:g}"


def judge_design(
    place: Place,
    printed: Design,
    system: RackSystem,
    optimum: OptimalRack,
    assumptions: Sequence[Assumption],
    remark: str = "",
    cause: Cause | None = None,
) -> Claim:
    """A printed design, H×V×M, agrees if it is among our optima."""
    ours, holds = str(optimum.design), printed in optimum.ties
    note = f"Cycle time {optimum.cycle_time:.4f} s"
    if not holds:
        note += f", against {cycle_time(system, printed):.4f} s for the printed design{remark}"
    elif len(optimum.ties) > 1:
        ours += " (tie)"
        note += f"; {' and '.join(map(str, optimum.ties))} tie, and the printed design is one"
    return judge_statement(
        place, str(printed), ours, holds, assumptions=assumptions, cause=cause, note=note
    )


def design_claims(results: Results) -> Iterator[Claim]:
    for kind, table in DESIGN_TABLES.items():
        ours = {
            (each.band, each.system.column_time, each.system.level_time): each
            for each in results.instances[kind]
        }
        for row in published_table(STUDY, f"{table}_designs").itertuples():
            band = Band.around(int(row.size), float(row.tolerance_percent))
            found = ours[band, float(row.t_h), float(row.t_v)]
            place = Place(STUDY, table, f"N{row.size}", design_column(found.system))
            printed = Design(int(row.H), int(row.V), int(row.M))
            yield judge_design(place, printed, found.system, found.optimum, _ASSUMPTIONS[kind])


def printed_timings() -> pd.DataFrame:
    """The authors' seconds as numbers, by ``kind`` and ``size``. A printed dash is NaN."""
    tables = [
        published_table(STUDY, f"{table}_timings").apply(pd.to_numeric).assign(kind=kind)
        for kind, table in DESIGN_TABLES.items()
    ]
    return pd.concat(tables, ignore_index=True)


def timing_claims() -> Iterator[Claim]:
    for table in DESIGN_TABLES.values():
        for row in published_table(STUDY, f"{table}_timings").to_dict("records"):
            key = f"N{row['size']}"
            for column in ("proposed_s", "enumeration_s"):
                if row[column]:
                    place = Place(STUDY, table, key, column)
                    yield not_checkable(place, row[column], "the authors' program and computer")
            if row["increase_percent"]:
                increase = 100 * (float(row["enumeration_s"]) / float(row["proposed_s"]) - 1)
                is_cut_off = 0 <= increase - float(row["increase_percent"]) < 0.01
                yield judge_number(
                    Place(STUDY, table, key, "increase_percent"),
                    row["increase_percent"],
                    increase,
                    cause=CUT_OFF if is_cut_off else None,
                    note=_ARITHMETIC,
                )


def speed_claims(results: Results) -> Iterator[Claim]:
    text = stated_inputs(STUDY)["text"]
    timings = printed_timings().dropna()
    ratios = timings["enumeration_s"] / timings["proposed_s"]
    increase = 100 * (ratios.min() - 1)
    yield judge_statement(
        Place(STUDY, "text", "least_increase"),
        f"Enumeration takes at least {text['least_increase_percent']} % longer",
        f"At least {increase:.2f} % in the printed times",
        increase >= float(text["least_increase_percent"]),
        note=_ARITHMETIC,
    )
    yield judge_statement(
        Place(STUDY, "text", "printed_speed_ratio"),
        f"The tables show a gain of {text['speed_ratio']} times",
        f"{ratios.min():.1f} to {ratios.max():.1f} times in the printed times",
        ratios.min() >= float(text["speed_ratio"]),
        note=_ARITHMETIC,
    )
    efforts = [instance.effort for instance in results.all_instances]
    gains = [each.steps(ENUMERATION) / each.steps(PAPER_METHOD) for each in efforts]
    yield not_checkable(
        Place(STUDY, "text", "speed_ratio"),
        f"The method is {text['speed_ratio']} times faster than enumeration",
        "the authors' enumeration, whose loops the paper does not give",
        f"{min(gains):.1f} to {max(gains):.1f} times fewer steps than our enumeration",
    )
    yield _halving_claim(results)


def _halving_claim(results: Results) -> Claim:
    def removed(instances: Iterable[Instance]) -> list[float]:
        return [100 * (1 - each.effort.undominated / each.effort.designs) for each in instances]

    applying = removed(
        each
        for each in results.all_instances
        if each.system.has_aisles and each.system.column_time >= each.system.level_time
    )
    half = Tolerance(5, "one half, read to one digit")
    return judge_statement(
        Place(STUDY, "text", "halved_search"),
        "Dominance halves the search where its conditions hold",
        f"It removes {min(applying):.1f} to {max(applying):.1f} % of the designs",
        all(half.admits(50, share) for share in applying),
        assumptions=[HALF],
        note="For the flow rack, whose algorithm the paper prints, it removes at most "
        f"{max(removed(results.instances[FLOW_RACK])):.0f} %",
    )
