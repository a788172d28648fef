"""How far a notebook's model is from the package's own, which was written separately."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

# Far above the error of a numerical integral or minimum, and far below a printed digit.
_SAME_MODEL = 1e-5
# Below this, processors disagree.
_NOISE = 1e-9


@dataclass(frozen=True)
class SecondOpinion:
    """``gap`` is the largest of ``count`` differences, as a share of the package's value."""

    gap: float = 0.0
    count: int = 0

    @classmethod
    def of(cls, notebooks: ArrayLike, packages: ArrayLike) -> "SecondOpinion":
        """A value that only one of the two can give counts as infinitely far off.

        >>> SecondOpinion.of([2, 5.5, 0], [2, 5, 0])
        SecondOpinion(gap=0.1, count=3)
        """
        ours, theirs = np.asarray(notebooks, float).ravel(), np.asarray(packages, float).ravel()
        same = (ours == theirs) | (np.isnan(ours) & np.isnan(theirs))
        with np.errstate(all="ignore"):
            gaps = np.abs(ours - theirs) / np.abs(np.where(theirs == 0, ours, theirs))
        gaps = np.where(same, 0, np.where(np.isnan(gaps), math.inf, gaps))
        return cls(float(gaps.max(initial=0)), ours.size)

    @property
    def agrees(self) -> bool:
        return self.gap <= _SAME_MODEL

    @property
    def digits(self) -> int:
        """The two agree to within one part in ten to this power."""
        return math.floor(-math.log10(max(self.gap, _NOISE)))
