"""Notebooks saved from release 0.1.0 import this name from here."""

from asrs_repro.studies.hamzaoui.printed import printed_timings as printed_timings
