"""Bozer and White (1984): the closed forms beside the exact sum and a simulation."""

from asrs_repro.studies.bozer_white.report import judge
from asrs_repro.studies.bozer_white.results import TIMES, Results, run
