"""Recover the unpublished retrieval points from the printed "minimum value" of each data set."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from asrs_repro.models.quadruple_cycle import Floats, Point, tour_length
from asrs_repro.studies.cunkas.printed import LAST_DIGIT

# Tours this far either side of a value show how densely tours lie around it, in metres.
_NEIGHBOURHOOD = 0.5


@dataclass(frozen=True)
class Recovery:
    """The pairs of cells whose tour, cut off after six decimals, is a printed value.

    ``chance`` is the share of six-decimal values near it that some pair fits: the probability
    that an arbitrary number would have been matched. ``rounds`` says whether some pair would also
    fit if the paper had rounded.
    """

    pairs: tuple[tuple[Point, Point], ...]
    chance: float
    rounds: bool


def grid_cells(columns: int, levels: int) -> Floats:
    """Every (x, y) of a rack of 1 m cells, column by column."""
    return np.indices((columns, levels), dtype=float).reshape(2, -1).T


def recover(minimums: Sequence[float], columns: int, levels: int) -> list[Recovery]:
    """Try every pair of cells against each printed minimum."""
    cells = grid_cells(columns, levels)
    # Row by row, each cell with those after it; this also fixes the order of the pairs.
    rows = [tour_length([cells[first], cells[first + 1 :]]) for first in range(len(cells) - 1)]
    row_starts = np.cumsum([0, *map(len, rows)])
    digits = np.concatenate(rows) / LAST_DIGIT
    cut = np.floor(digits).astype(np.int32)
    reach = round(_NEIGHBOURHOOD / LAST_DIGIT)
    found = []
    for minimum in minimums:
        printed = round(minimum / LAST_DIGIT)
        near = np.flatnonzero(np.abs(cut - printed) <= reach)
        pairs = []
        for match in near[cut[near] == printed]:
            first = np.searchsorted(row_starts, match, side="right") - 1
            (x1, y1), (x2, y2) = cells[[first, first + 1 + match - row_starts[first]]].tolist()
            pairs.append(((x1, y1), (x2, y2)))
        chance = len(np.unique(cut[near])) / (2 * reach + 1)
        found.append(Recovery(tuple(pairs), chance, bool((np.rint(digits[near]) == printed).any())))
    return found
