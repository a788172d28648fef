"""What the model makes of a printed table of optima, and how widely the paper's search scatters."""

import numpy as np
import pandas as pd

from asrs_repro.search.genetic_shape import EvolvedShapes
from asrs_repro.studies.multi_cycle import printed
from asrs_repro.studies.multi_cycle.printed import HALF_DIGIT
from asrs_repro.studies.multi_cycle.results import Results

COVERAGE = 0.99
OPTIMAL_WITHIN = 0.01  # per cent of the shortest cycle; the limit is ours


def scatter(found: EvolvedShapes, true: pd.DataFrame) -> dict[str, float]:
    """For tp, th and tv, the relative gap to the optimum that the runs seldom exceed.

    A quantile of the runs of all rows together is steady over seeds; a row's worst run is not.
    """
    runs = {"tp": found.cross_time, "th": found.length_time, "tv": found.height_time}
    return {
        name: float(np.quantile(np.abs(values / true[name].to_numpy() - 1), COVERAGE))
        for name, values in runs.items()
    }


class OptimaTable:
    """Table 1 or 4: its ``values``, the ``true`` optima, and the ``time`` of each printed shape."""

    def __init__(self, results: Results, same_aisle: bool) -> None:
        self.same_aisle, self.item = same_aisle, printed.optima_item(same_aisle)
        self.true, self.proven = results.optima[same_aisle], results.proven[same_aisle]
        self.cycle = results.cycle
        self.values = values = printed.numbers(self.item)
        self.shifted, self.broken = printed.shifted_rows(values), printed.breaks_unit_volume(values)
        self.realigned = printed.realigned(values)
        self.scatter = scatter(results.search_behind(same_aisle).found, self.proven)
        self.time = self._time()
        self.excess = 100 * (self.time / self.true.e_mc - 1)
        nudges = (-HALF_DIGIT, HALF_DIGIT)
        corners = pd.concat([self._time(a, b) for a in nudges for b in nudges], axis=1)
        self.time_slack = corners.sub(self.time, axis=0).abs().max(axis=1)
        gap_to_next = (values.e_mc / self._time(more_operations=1) - 1).abs()
        self.with_next_time = values.index[100 * gap_to_next < OPTIMAL_WITHIN].tolist()
        self.ours = printed.by_row_id(self.true.assign(e_mc=self.time))

    def _time(self, wider: float = 0, higher: float = 0, more_operations: int = 0) -> pd.Series:
        """E(MC) at the printed width and height. Eq. 5 gives the length."""
        tp, tv = self.values.tp.to_numpy() + wider, self.values.tv.to_numpy() + higher
        k = self.values.index.to_numpy() + more_operations
        return pd.Series(self.cycle(tp, 1 / (tp * tv), k, self.same_aisle), self.values.index)
