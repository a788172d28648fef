"""Cunkas and Ozer (2019): three heuristics choose where a dual-shuttle crane stores two loads."""

from asrs_repro.old_names import old_modules, old_names
from asrs_repro.search.storage_heuristics.loops import deal
from asrs_repro.search.storage_heuristics.search import chances
from asrs_repro.studies.cunkas import data_sets, many_racks, sensitivity, tables, timing
from asrs_repro.studies.cunkas.model import Model
from asrs_repro.studies.cunkas.printed import (
    ERROR_TABLES,
    METHODS,
    printed_numbers,
    stated_convergence,
)
from asrs_repro.studies.cunkas.report import judge
from asrs_repro.studies.cunkas.results import Results, follow_run, last_rack, run
from asrs_repro.studies.cunkas.tables import bands
from asrs_repro.studies.cunkas.travel_time import quickest_route

__path__.append(old_modules("cunkas"))
__getattr__ = old_names("cunkas", "paper_rack", "run_method")
