"""Hamzaoui, Arbaoui, Yalaoui and Sari: exact rack design with dominance properties."""

from asrs_repro.studies.hamzaoui.findings import judge
from asrs_repro.studies.hamzaoui.results import Results, run

__all__ = ["Results", "judge", "run"]
