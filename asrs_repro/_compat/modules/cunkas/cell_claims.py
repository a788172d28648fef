"""The name under which notebooks saved from release 0.1.0 find ``bands``."""

from asrs_repro.studies.cunkas.tables import bands

__all__ = ["bands"]
