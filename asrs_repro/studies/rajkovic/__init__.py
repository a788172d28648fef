"""Rajković et al. (2017): a double-deep warehouse designed for cost, cycle time and CO2."""

from asrs_repro.old_names import old_names
from asrs_repro.studies.rajkovic import experiments, printed, views, weak_inputs
from asrs_repro.studies.rajkovic.calibration import calibrate as fits
from asrs_repro.studies.rajkovic.calibration import co2_curve, top_speed_fits
from asrs_repro.studies.rajkovic.predictions import Model
from asrs_repro.studies.rajkovic.report import judge
from asrs_repro.studies.rajkovic.results import Results, run

paper = printed


__getattr__ = old_names("rajkovic", "calibrate", "design_tables", "paper_tables")
