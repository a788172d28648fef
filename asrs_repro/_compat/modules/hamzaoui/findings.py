"""Notebooks saved from release 0.1.0 import this name from here."""

from asrs_repro.studies.hamzaoui.tables import span as span
