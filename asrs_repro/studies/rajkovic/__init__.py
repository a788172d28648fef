"""Rajković et al. (2017): a double-deep warehouse designed for cost, cycle time and CO2."""

from asrs_repro.studies.rajkovic import design_tables, experiments, paper, paper_tables, weak_inputs
from asrs_repro.studies.rajkovic.calibration import calibrate, top_speed_fits
from asrs_repro.studies.rajkovic.report import judge
from asrs_repro.studies.rajkovic.results import Results, run

__all__ = [
    "Results",
    "calibrate",
    "design_tables",
    "experiments",
    "judge",
    "paper",
    "paper_tables",
    "run",
    "top_speed_fits",
    "weak_inputs",
]
