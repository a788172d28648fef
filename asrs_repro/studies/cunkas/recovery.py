"""Recover the unpublished retrieval points from the printed "minimum value" of each data set."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from asrs_repro.models.quadruple_cycle import ORIGIN, Floats, Point, distance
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


@cache
def recover(minimums: tuple[float, ...], columns: int, levels: int) -> list[Recovery]:
    """Try every pair of cells against each printed minimum."""
    cells = np.asfortranarray(grid_cells(columns, levels))
    home = distance(cells, ORIGIN)
    # Row by row, each cell with those after it; this also fixes the order of the pairs.
    rows = [
        home[first] + distance(cells[first], cells[first + 1 :]) + home[first + 1 :]
        for first in range(len(cells) - 1)
    ]
    row_starts = np.cumsum([0, *map(len, rows)])
    digits = np.concatenate(rows) / LAST_DIGIT
    cut = digits.astype(np.int32)
    reach = round(_NEIGHBOURHOOD / LAST_DIGIT)
    found = []
    for minimum in minimums:
        printed = round(minimum / LAST_DIGIT)
        near = np.flatnonzero((cut >= printed - reach) & (cut <= printed + reach))
        pairs = []
        for match in near[cut[near] == printed]:
            first = np.searchsorted(row_starts, match, side="right") - 1
            (x1, y1), (x2, y2) = cells[[first, first + 1 + match - row_starts[first]]].tolist()
            pairs.append(((x1, y1), (x2, y2)))
        chance = len(set(cut[near].tolist())) / (2 * reach + 1)
        found.append(Recovery(tuple(pairs), chance, bool((np.rint(digits[near]) == printed).any())))
    return found
