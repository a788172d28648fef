"""Real-coded and binary genetic algorithms over two storage cells."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from asrs_repro import checks
from asrs_repro.models.quadruple_cycle import Floats
from asrs_repro.search.storage_heuristics.chance import successes, uniform
from asrs_repro.search.storage_heuristics.landscape import Codes, Landscape
from asrs_repro.search.storage_heuristics.search import Record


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

    def generations(
        self, landscape: Landscape, record: Record, rng: np.random.Generator
    ) -> Iterator[None]:
        select = roulette if self.selection == "roulette" else tournament
        pairs = landscape.draw(rng)
        while True:
            lengths = record.evaluate(pairs)
            yield
            parents = select(lengths.reshape(landscape.runs, -1), rng)
            pairs = pairs.take(parents, axis=1)
            for operator in (self.cross, self.mutate):
                operator(pairs, landscape, rng)
                dead = ~landscape.feasible(pairs)
                landscape.replace(pairs, dead, rng)
                record.replaced += dead
            if self.elitism:
                pairs[:, :: landscape.population] = record.pair

    def cross(self, pairs: Codes, landscape: Landscape, rng: np.random.Generator) -> None:
        """Let neighbours, whom selection drew independently, swap the genes behind a cut."""
        bits, couples = landscape.bits, landscape.population // 2
        chosen = np.flatnonzero(uniform(rng, landscape.runs * couples) < self.crossover_rate)
        left = 2 * chosen + chosen // couples * (landscape.population % 2)
        if self.coding == "real":
            tails = np.array([landscape.level_bits, bits, bits + landscape.level_bits])
        else:
            tails = np.arange(1, 2 * bits)
        behind_cut = ((1 << tails) - 1).take((uniform(rng, len(left)) * len(tails)).astype(np.intp))
        for cells, mask in zip(pairs, (behind_cut >> bits, behind_cut), strict=True):
            one, other = cells.take(left), cells.take(left + 1)
            swap = (one ^ other) & mask
            cells[left], cells[left + 1] = one ^ swap, other ^ swap

    def mutate(self, pairs: Codes, landscape: Landscape, rng: np.random.Generator) -> None:
        """Change each gene with probability ``mutation_rate``."""
        cells = pairs.reshape(-1)
        if self.coding == "binary":
            genes = successes(rng, len(cells) * landscape.bits, self.mutation_rate)
            hit = genes // landscape.bits
            np.bitwise_xor.at(cells, hit, 1 << (genes - hit * landscape.bits))
            return
        level_mask = (1 << landscape.level_bits) - 1
        for values, shift, kept in (
            (landscape.columns, landscape.level_bits, level_mask),
            (landscape.levels, 0, ~level_mask),
        ):
            hit = successes(rng, len(cells), self.mutation_rate)
            cells[hit] = (
                cells[hit] & kept | (uniform(rng, len(hit)) * values).astype(np.intp) << shift
            )


def roulette(lengths: Floats, rng: np.random.Generator) -> Codes:
    """A parent for each place, from its own run (row), with odds in proportion to 1 / length."""
    # Accepting a uniform pick with chance shortest / length equals the wheel, and needs no search.
    runs, population = lengths.shape
    acceptance = (lengths.min(axis=1, keepdims=True) / lengths).reshape(-1)
    starts = np.repeat(np.arange(runs) * population, population)

    def spin(run_starts: Codes) -> tuple[Codes, Codes]:
        # The whole part of a draw picks the individual, and its fraction decides on it.
        draws = uniform(rng, len(run_starts)) * population
        slots = draws.astype(np.intp)
        picks = slots + run_starts
        return picks, np.flatnonzero(draws - slots >= acceptance.take(picks))

    parents, waiting = spin(starts)
    while len(waiting):
        parents[waiting], refused = spin(starts.take(waiting))
        waiting = waiting.take(refused)
    return parents


def tournament(lengths: Floats, rng: np.random.Generator) -> Codes:
    """A parent for each place: the shorter of two drawn from its own run (row)."""
    runs, population = lengths.shape
    starts = np.repeat(np.arange(runs) * population, population)
    rivals = (uniform(rng, 2 * lengths.size).reshape(2, -1) * population).astype(np.intp) + starts
    first, second = lengths.take(rivals)
    return rivals[0] + (second < first) * (rivals[1] - rivals[0])
