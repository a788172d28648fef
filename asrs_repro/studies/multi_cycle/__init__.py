"""The multi-cycle paper: the best shape of a multi-aisle store for a multi-shuttle machine."""

from asrs_repro.search.optimal_shape import limiting_shape
from asrs_repro.studies.multi_cycle import exhibits, formulas, printed, views
from asrs_repro.studies.multi_cycle.report import judge
from asrs_repro.studies.multi_cycle.results import (
    SCENARIOS,
    Results,
    check_aisle_change,
    check_single_cycle,
    run,
    search,
)

__all__ = [
    "SCENARIOS",
    "Results",
    "check_aisle_change",
    "check_single_cycle",
    "exhibits",
    "formulas",
    "judge",
    "limiting_shape",
    "printed",
    "run",
    "search",
    "views",
]
