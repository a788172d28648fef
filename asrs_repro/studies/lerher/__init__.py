"""Lerher et al. (2010): travel times of a crane that accelerates and changes aisle."""

from asrs_repro.studies.lerher.equations import judge_equations
from asrs_repro.studies.lerher.report import judge
from asrs_repro.studies.lerher.results import Results, run

__all__ = ["Results", "judge", "judge_equations", "run"]
