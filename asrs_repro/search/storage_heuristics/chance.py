"""Random numbers for the generation loops, where drawing them is the largest single cost."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from asrs_repro.models.quadruple_cycle import Floats


def generator(seed: int | Sequence[int]) -> np.random.Generator:
    """NumPy's fastest generator."""
    return np.random.Generator(np.random.SFC64(seed))


def uniform(rng: np.random.Generator, count: int) -> Floats:
    """Uniform numbers in [0, 1) of 32 bits, two from each draw."""
    numbers = _raw(rng, (count + 1) // 2).view("<u4")[:count].astype(np.float64)
    numbers *= 2.0**-32
    return numbers


def coarse_uniform(rng: np.random.Generator, count: int) -> NDArray[np.float32]:
    """Uniform numbers of 16 bits, four from each draw: ample for a move rounded to a cell."""
    numbers = _raw(rng, (count + 3) // 4).view("<u2")[:count].astype(np.float32)
    numbers *= 2.0**-16
    return numbers


def successes(rng: np.random.Generator, trials: int, chance: float) -> NDArray[np.intp]:
    """Which of some independent trials succeed, at a cost that follows the successes."""
    return rng.choice(trials, rng.binomial(trials, chance), replace=False, shuffle=False)


def _raw(rng: np.random.Generator, count: int) -> NDArray[np.uint64]:
    # A fixed byte order keeps the stream the same on every processor.
    return rng.bit_generator.random_raw(count).astype("<u8", copy=False)
