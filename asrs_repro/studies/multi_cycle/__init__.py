"""The multi-cycle paper: the best shape of a multi-aisle store for a crane with several forks."""

from asrs_repro.models.multi_cycle import unit_volume_cycle
from asrs_repro.models.multi_cycle_simulation import simulate_best_tours
from asrs_repro.models.stream import Stream
from asrs_repro.old_names import old_names
from asrs_repro.search.optimal_shape import limiting_shape
from asrs_repro.studies.multi_cycle import formulas, printed, views
from asrs_repro.studies.multi_cycle.report import judge
from asrs_repro.studies.multi_cycle.results import (
    SCENARIOS,
    Model,
    Results,
    check_aisle_change,
    check_single_cycle,
    run,
    search,
    true_optima,
)

__getattr__ = old_names("multi_cycle", "exhibits")
