"""Judge a printed table from a declaration of its columns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, TypeAlias, TypeVar

import pandas as pd

from asrs_repro.ledger.claim import Assumption, Cause, Claim, Place
from asrs_repro.ledger.rules import Tolerance, judge_number, judge_statement, not_checkable
from asrs_repro.ledger.terms import Kind


@dataclass(frozen=True)
class Cell:
    """A printed cell, with its whole row as ``printed`` (text) and as ``ours``."""

    row: str
    column: str
    printed: Mapping[str, str]
    ours: Mapping[str, Any]

    @property
    def published(self) -> str:
        return self.printed[self.column]


_Value = TypeVar("_Value")
PerCell: TypeAlias = _Value | Callable[[Cell], _Value]


@dataclass(frozen=True)
class Column:
    """How to judge a column. Each field is a value, or a function that gives it for a ``Cell``.

    ``value`` is our recomputation; by default, our column of the same name. Text, such as a
    design, matches if it is equal or if ``holds`` says so. A cell that ``needs`` something cannot
    be checked, and one that ``repeats`` the claim with that id is a reprint. The other fields are
    those of ``judge_number``.
    """

    value: PerCell[float | str | None] = None
    tolerance: PerCell[Tolerance | None] = None
    assumptions: PerCell[Sequence[Assumption]] = ()
    departure: PerCell[Cause | None] = None
    cause: PerCell[Cause | None] = None
    note: PerCell[str] = ""
    kind: PerCell[Kind] = Kind.RESULT
    baseline: PerCell[float] = 0.0
    holds: PerCell[bool | None] = None
    needs: PerCell[str] = ""
    repeats: PerCell[str] = ""


def judge_table(
    study: str,
    item: str,
    printed: pd.DataFrame,
    ours: pd.DataFrame | None,
    columns: Mapping[str, Column],
) -> list[Claim]:
    """A claim for each declared cell, row by row. Both frames are indexed by the rows' ids."""
    our_rows = {} if ours is None else ours.to_dict("index")
    return [
        _judge_cell(
            Place(study, item, str(row), name),
            Cell(str(row), name, cells, {} if ours is None else our_rows[row]),
            column,
        )
        for row, cells in printed.to_dict("index").items()
        for name, column in columns.items()
    ]


def _judge_cell(place: Place, cell: Cell, column: Column) -> Claim:
    declared = {field.name: getattr(column, field.name) for field in fields(column)}
    given = {name: each(cell) if callable(each) else each for name, each in declared.items()}
    value, tolerance, baseline, holds, needs, repeats = (
        given.pop(name) for name in ("value", "tolerance", "baseline", "holds", "needs", "repeats")
    )
    if value is None:
        value = cell.ours.get(cell.column, "") if needs else cell.ours[cell.column]
    if needs:
        shown = value if isinstance(value, str) else f"{value:.4g}"
        claim = not_checkable(place, cell.published, needs, shown, kind=given["kind"])
    elif isinstance(value, str):
        agrees = value == cell.published if holds is None else holds
        claim = judge_statement(place, cell.published, value, agrees, **given)
    else:
        claim = judge_number(place, cell.published, value, tolerance, baseline=baseline, **given)
    return replace(claim, repeats=repeats) if repeats else claim
