"""The rule for "within the algorithm's scatter".

We run the paper's algorithm on every row of a table, and pool each dimension's relative gaps to
the proven optimum. A printed dimension matches if it is as near as 99 % of those runs, plus its
rounding. A quantile of the pooled runs is steady over seeds; a row's worst run is not.
"""

import numpy as np
import pandas as pd

from asrs_repro.search.genetic_shape import EvolvedShapes

COVERAGE = 0.99
# A true run leaves the scatter now and then, so a table needs only this share of its cells inside.
SHARE_OF_A_TABLE = 0.95


def scatter(found: EvolvedShapes, true: pd.DataFrame) -> dict[str, float]:
    """For tp, th and tv, the relative gap to the optimum that the runs seldom exceed."""
    runs = {"tp": found.cross_time, "th": found.length_time, "tv": found.height_time}
    return {
        name: float(np.quantile(np.abs(values / true[name].to_numpy() - 1), COVERAGE))
        for name, values in runs.items()
    }
