"""Random numbers that a seed fixes on every NumPy release.

NumPy may change what ``Generator``'s methods make of the raw bits, and has done so. All stored
results therefore draw from a ``Stream``. It uses only the raw bits, by way of three operations
that NumPy has frozen in ``RandomState``; a test derives each of them from the bits again.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Size = int | tuple[int, ...]
_WORD = 2**32


class Stream:
    """Draws from PCG64, with the names and meanings of ``numpy.random.Generator``.

    >>> Stream(0).integers(10, size=3).tolist()
    [8, 6, 5]
    """

    def __init__(self, seed: int | Sequence[int]) -> None:
        self._frozen = np.random.RandomState(np.random.PCG64(seed))

    def random(self, size: Size) -> NDArray[np.float64]:
        """Numbers in [0, 1), each from the top 53 bits of a raw word."""
        return self._frozen.random_sample(size)

    def uniform(self, low: float, high: float, size: Size) -> NDArray[np.float64]:
        return low + (high - low) * self.random(size)

    def integers(self, low: int, high: int | None = None, *, size: Size) -> NDArray[np.int64]:
        """Whole numbers in [low, high), or in [0, low), without bias by Lemire's method."""
        low, span = (0, low) if high is None else (low, high - low)
        if not 1 <= span < _WORD:
            raise ValueError(f"the range must hold 1 to {_WORD - 1:,} numbers, got {span}")
        count = int(np.prod(size))
        drawn = np.zeros(count if span == 1 else 0, np.uint64)
        while len(drawn) < count:
            words = self._frozen.randint(0, _WORD, count - len(drawn), np.uint32)
            scaled = words.astype(np.uint64) * np.uint64(span)
            fair = scaled.astype(np.uint32) >= _WORD % span
            drawn = np.concatenate([drawn, scaled[fair] >> np.uint64(32)])
        return low + drawn.astype(np.int64).reshape(size)

    def permutation(self, count: int) -> NDArray[np.int64]:
        """The numbers below ``count`` in a random order."""
        return self.permuted(np.arange(count, dtype=np.int64), axis=0)

    def permuted(self, values: NDArray[Any], axis: int) -> NDArray[Any]:
        """A copy in which each line along ``axis`` is shuffled on its own, by Fisher and Yates."""
        shuffled = values.copy()
        lines = np.moveaxis(shuffled, axis, -1)
        for index in np.ndindex(lines.shape[:-1]):
            self._frozen.shuffle(lines[index])
        return shuffled
