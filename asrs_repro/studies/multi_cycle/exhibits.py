"""The name by which saved notebooks know ``views``."""

from asrs_repro.studies.multi_cycle.views import *  # noqa: F403
