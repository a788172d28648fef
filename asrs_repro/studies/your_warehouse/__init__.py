"""A reader's own warehouse: its plan, and how other choices and models compare. No claims."""

from asrs_repro.studies.your_warehouse.choices import rules, stations, storage_classes
from asrs_repro.studies.your_warehouse.comparisons import (
    BOZER_WHITE,
    EXACT,
    FACE,
    LERHER,
    SIMULATION,
    Results,
    run,
)
from asrs_repro.studies.your_warehouse.plan import waits
from asrs_repro.studies.your_warehouse.wording import answer, assumed, inputs, model_notes
