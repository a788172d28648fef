"""Particle swarm optimisation over the column and level numbers of two storage cells."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from asrs_repro import checks
from asrs_repro.search.storage_heuristics.chance import coarse_uniform
from asrs_repro.search.storage_heuristics.landscape import Codes, Landscape
from asrs_repro.search.storage_heuristics.search import Record

_LONGER_THAN_ANY = 1e300


@dataclass(frozen=True)
class ParticleSwarm:
    """The swarm of Cunkas and Ozer's Section 3.1, with their :math:`c_1` and :math:`c_2`.

    A particle moves by its velocity, rounded to whole cells. One that leaves the rack, or lands
    on a full cell or twice on one cell, is replaced by a random particle at rest. The newcomer
    has no personal best from its predecessor unless ``inherit_best`` is set.
    """

    cognitive_rate: float = 1.0
    social_rate: float = 1.0
    inertia: float = 1.0
    inherit_best: bool = False

    def __post_init__(self) -> None:
        for name in ("cognitive_rate", "social_rate", "inertia"):
            checks.non_negative(name, getattr(self, name))

    def generations(
        self, landscape: Landscape, record: Record, rng: np.random.Generator
    ) -> Iterator[None]:
        pairs = landscape.draw(rng)
        position = _position(pairs, landscape)
        velocity = np.zeros_like(position)
        own_best, own_length = position.copy(), np.full(landscape.size, np.inf)
        last = np.array([landscape.columns - 1, landscape.levels - 1], np.float32)[:, None, None]
        while True:
            lengths = record.evaluate(pairs)
            yield
            # Whole numbers are exact in float32, so arithmetic can stand in for a slower mask.
            own_best += (lengths < own_length).astype(np.float32) * (position - own_best)
            np.minimum(own_length, lengths, out=own_length)
            swarm_best = _position(record.pair, landscape).repeat(landscape.population, axis=-1)
            pulls = coarse_uniform(rng, 2 * position.size).reshape(2, *position.shape)
            velocity *= self.inertia
            velocity += self.cognitive_rate * pulls[0] * (own_best - position)
            velocity += self.social_rate * pulls[1] * (swarm_best - position)

            target = np.rint(position + velocity)
            inside = target.clip(0, last)
            pairs = (inside[0] * (1 << landscape.level_bits) + inside[1]).astype(np.intp)
            alive = (inside == target).all(axis=(0, 1)) & landscape.feasible(pairs)
            dead = ~alive
            landscape.replace(pairs, dead, rng)
            record.replaced += dead
            position = _position(pairs, landscape)
            velocity *= alive.astype(np.float32)
            if not self.inherit_best:
                own_length += dead * _LONGER_THAN_ANY


def _position(pairs: Codes, landscape: Landscape) -> NDArray[np.float32]:
    """Codes as an array of shape (column or level, first or second cell, individual)."""
    codes = pairs.astype(np.int32)
    position = np.empty((2, *pairs.shape), np.float32)
    position[0] = codes >> landscape.level_bits
    position[1] = codes & ((1 << landscape.level_bits) - 1)
    return position
