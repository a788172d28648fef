"""The multi-cycle paper: the best shape of a multi-aisle store for a multi-shuttle machine."""

from asrs_repro.studies.multi_cycle.report import judge
from asrs_repro.studies.multi_cycle.results import Results, run

__all__ = ["Results", "judge", "run"]
