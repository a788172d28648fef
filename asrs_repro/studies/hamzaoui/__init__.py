"""Hamzaoui, Arbaoui, Yalaoui and Sari: exact rack design with dominance properties."""

from asrs_repro.old_names import old_modules
from asrs_repro.parameters.hamzaoui import KINDS
from asrs_repro.studies.hamzaoui import tables, timing
from asrs_repro.studies.hamzaoui.printed import printed_timings
from asrs_repro.studies.hamzaoui.report import judge
from asrs_repro.studies.hamzaoui.results import Model, Results, run
from asrs_repro.studies.hamzaoui.tables import span
from asrs_repro.studies.hamzaoui.text_claims import every_triple_gains

__path__.append(old_modules("hamzaoui"))
