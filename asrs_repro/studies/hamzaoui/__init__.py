"""Hamzaoui, Arbaoui, Yalaoui and Sari: exact rack design with dominance properties."""

from asrs_repro.parameters.hamzaoui import KINDS
from asrs_repro.studies.hamzaoui import tables, timing
from asrs_repro.studies.hamzaoui.design_claims import printed_timings
from asrs_repro.studies.hamzaoui.findings import judge
from asrs_repro.studies.hamzaoui.readings import span
from asrs_repro.studies.hamzaoui.results import Results, run

__all__ = ["KINDS", "Results", "judge", "printed_timings", "run", "span", "tables", "timing"]
