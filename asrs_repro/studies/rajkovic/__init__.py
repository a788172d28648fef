"""Rajković et al. (2017): a double-deep warehouse designed for cost, cycle time and CO2."""

from asrs_repro.studies.rajkovic.report import judge
from asrs_repro.studies.rajkovic.results import Results, run

__all__ = ["Results", "judge", "run"]
