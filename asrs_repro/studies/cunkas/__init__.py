"""Cunkas and Ozer (2019): three heuristics choose where a dual-shuttle crane stores two loads."""

from asrs_repro.studies.cunkas.protocol import Results, run
from asrs_repro.studies.cunkas.report import judge

__all__ = ["Results", "judge", "run"]
