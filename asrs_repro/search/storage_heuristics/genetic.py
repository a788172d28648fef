"""Real-coded and binary genetic algorithms over two storage cells."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from asrs_repro import checks
from asrs_repro.search.storage_heuristics import loops
from asrs_repro.search.storage_heuristics.landscape import Landscape
from asrs_repro.search.storage_heuristics.search import Loop


@dataclass(frozen=True)
class GeneticAlgorithm:
    """The algorithms of Cunkas and Ozer's Section 3.2, with their :math:`P_c` and :math:`P_m`.

    A chromosome is the column and level of the first cell, then of the second. With ``"real"``
    coding its genes are those four numbers, and a mutation draws one anew. With ``"binary"``
    coding its genes are their bits, and a mutation flips one. Crossover cuts once between genes.
    A chromosome that is not two different empty cells, after crossover or after mutation, is
    replaced by a random one. With ``elitism`` each generation holds the best one found so far.
    """

    coding: Literal["real", "binary"]
    crossover_rate: float
    mutation_rate: float
    selection: Literal["roulette", "tournament"] = "roulette"
    elitism: bool = False

    def __post_init__(self) -> None:
        if self.coding not in ("real", "binary"):
            raise ValueError(f"coding must be 'real' or 'binary', got {self.coding!r}")
        if self.selection not in ("roulette", "tournament"):
            raise ValueError(
                f"selection must be 'roulette' or 'tournament', got {self.selection!r}"
            )
        for name in ("crossover_rate", "mutation_rate"):
            if checks.non_negative(name, getattr(self, name)) > 1:
                raise ValueError(f"{name} must be at most 1, got {getattr(self, name)}")

    def loop(self, landscape: Landscape, population: int) -> Loop:
        binary, low = self.coding == "binary", landscape.level_bits
        # A gene is a shift and a mask within a cell's code, and a count of values.
        if binary:
            fields = [(shift, 1, 2) for shift in reversed(range(landscape.column_bits + low))]
        else:
            fields = [
                (low, (1 << landscape.column_bits) - 1, len(landscape.x)),
                (0, (1 << low) - 1, len(landscape.y)),
            ]
        genes = np.array([(cell, *field) for cell in (0, 1) for field in fields], np.uint32)
        # A cut is a mask for each cell's code, of the bits behind it.
        whole = landscape.outside - 1
        cuts = [
            ((1 << shift) - 1, whole) if cell == 0 else (0, (1 << shift) - 1)
            for cell, shift, *_ in genes[:-1].tolist()
        ]
        couples = lottery(np.arange(0, population - 1, 2), self.crossover_rate)
        everywhere = np.arange(population)[:, None] << 8 | np.arange(len(genes))
        spots = lottery(everywhere.ravel(), self.mutation_rate)
        operators = *couples, np.array(cuts, np.uint32), *spots, genes
        choices = binary, self.selection == "tournament", self.elitism
        return Loop(loops.genetic, (*operators, *choices), len(spots[1]))


def lottery(trials: np.ndarray, chance: float) -> tuple[loops.Codes, loops.Array]:
    """Independent ``trials``, and thresholds: 32 random bits below number k mean k successes.

    >>> (lottery(np.arange(2), 0.25)[1] / 2**32).tolist()
    [0.5625, 0.9375, 1.0]
    """
    # Products that start at the mode cannot overflow, and are rounded alike on every processor.
    n = len(trials)
    mode, k = min(int((n + 1) * chance), n), np.arange(n)
    more, fewer = (n - k) * chance, (k + 1) * (1 - chance)
    under = np.cumprod((fewer[:mode] / more[:mode])[::-1])[::-1]
    weights = np.concatenate([under, [1], np.cumprod(more[mode:] / fewer[mode:])]).cumsum()
    odds = np.rint(weights / weights[-1] * 2**32).astype(np.int64)
    return trials.astype(np.uint32), odds[: np.searchsorted(odds, 2**32) + 1]
