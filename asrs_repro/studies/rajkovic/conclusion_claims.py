"""What the paper reads from Table 1, checked against the printed cells alone."""

from collections.abc import Iterator

import pandas as pd

from asrs_repro.ledger import Cause, Claim, Consequence, Kind, Place, judge_statement
from asrs_repro.studies.rajkovic import paper
from asrs_repro.studies.rajkovic.assumptions import HEADINGS
from asrs_repro.studies.rajkovic.paper import CO2, COST, STUDY, TIME

_NAMES = {TIME: "time", COST: "cost", CO2: "CO2"}


def speed_blind_groups(table: pd.DataFrame) -> list[pd.DataFrame]:
    """Groups of rows that have the same cost and CO2 but different cycle times."""
    return [rows for _, rows in table.groupby([COST, CO2]) if rows[TIME].nunique() > 1]


def conclusion_claims(table: pd.DataFrame) -> Iterator[Claim]:
    """``table`` is Table 1 as numbers."""
    groups = speed_blind_groups(table)
    blind = _speed_blind_cause(groups) if groups else None
    top_speed = (table[paper.DRIVES] == table[paper.DRIVES].max()).all(axis=1)
    best = {column: table[table[column] == table[column].min()] for column in paper.OBJECTIVES}

    for key, column, aim in (("cheap", COST, "investment"), ("clean", CO2, "CO2")):
        fast = best[column][top_speed[best[column].index]]
        yield _claim(
            f"{key}_needs_slow",
            f"The least {aim} needs slower machines",
            f"The least value, {best[column][column].min():.2f}, is reached with every drive at "
            + (f"its top by row {fast['id'].iloc[0]}" if len(fast) else "its top by no row"),
            fast.empty,
            blind,
        )

    fastest = paper.best_row(table, TIME)
    yield _claim(
        "fast_costs_more",
        "The shortest cycle time needs more investment and more energy",
        f"The fastest row has cost {fastest[COST]:.2f} and CO2 {fastest[CO2]:.2f}, against "
        f"least values of {table[COST].min():.2f} and {table[CO2].min():.2f}",
        fastest[COST] > table[COST].min() and fastest[CO2] > table[CO2].min(),
    )

    shared = best[COST].index.intersection(best[CO2].index)
    distinct = table[[COST, CO2]].drop_duplicates().rank()
    agreement = distinct[COST].corr(distinct[CO2])
    yield _claim(
        "objectives_conflict",
        "The objectives conflict with one another, so the cheapest design is not the cleanest",
        f"{len(shared)} rows have both the least cost and the least CO2",
        shared.empty,
        Cause(
            "rajkovic-two-objectives",
            "Cost and CO2 rank the printed designs almost alike",
            f"Over the {len(distinct)} distinct pairs of cost and CO2 in Table 1, their rank "
            f"correlation is {agreement:.2f}, and the same rows are best in both. The table shows "
            "one trade-off, between cycle time and the other two.",
            Consequence.CONCLUSION,
        ),
    )
    yield from (_block_claim(table, column) for column in paper.OBJECTIVES)


def _block_claim(table: pd.DataFrame, column: str) -> Claim:
    inside = table["block"] == paper.BLOCKS[column]
    block, others = table.loc[inside, column], table.loc[~inside, column]
    missed = sorted(set(others[others < block.max()]) - set(block))
    listed = " and ".join(f"{value:.2f}" for value in missed)
    name = _NAMES[column]
    return _claim(
        f"best_five_{name.lower()}",
        f"The {name} block holds the five best values of {name}, in order",
        f"It ends at {block.max():.2f}, and other blocks hold "
        + (listed or "no smaller value that it lacks"),
        not missed and block.is_monotonic_increasing,
        Cause(
            f"rajkovic-block-{name.lower()}",
            f"The five rows for {name} are not the five best in Table 1",
            f"Rows listed under another objective have the values {listed}, which are below the "
            f"last of the five, {block.max():.2f}.",
            Consequence.MINOR,
        )
        if missed
        else None,
        "Equal values count once",
    )


def _speed_blind_cause(groups: list[pd.DataFrame]) -> Cause:
    widest = max(groups, key=lambda rows: rows[TIME].max() - rows[TIME].min())
    return Cause(
        "rajkovic-speed",
        "Printed cost and CO2 do not depend on the machine's speed",
        f"In {len(groups)} groups of rows of Table 1, cost and CO2 are equal to the last digit "
        f"while the drives differ. Rows {' and '.join(widest['id'])} take "
        f"{widest[TIME].min():.2f} s and {widest[TIME].max():.2f} s a cycle, at the same cost and "
        "CO2. Eq. 19 gives every machine the same price. The cheapest layouts do have longer "
        "cycles than the fastest, but through the length of their aisles.",
        Consequence.CONCLUSION,
    )


def _claim(
    key: str, published: str, ours: str, holds: bool, cause: Cause | None = None, note: str = ""
) -> Claim:
    return judge_statement(
        Place(STUDY, "text", key),
        published,
        ours,
        bool(holds),
        assumptions=[HEADINGS],
        cause=cause,
        note=note,
        kind=Kind.ARITHMETIC,
    )
