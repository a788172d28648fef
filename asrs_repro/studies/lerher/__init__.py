"""Lerher et al. (2010): travel times of a crane that accelerates and changes aisle."""

from asrs_repro.ledger import SecondOpinion
from asrs_repro.models.approximations import lerher_times
from asrs_repro.studies.lerher import views
from asrs_repro.studies.lerher.derived_parts import named_conditions
from asrs_repro.studies.lerher.equations import judge_equations
from asrs_repro.studies.lerher.printed import printed_cases
from asrs_repro.studies.lerher.report import judge
from asrs_repro.studies.lerher.results import ERROR_STEPS, Model, Results, run
