"""One package per paper: its inputs and our readings, its tables recomputed, and its claims.

Each offers ``run(parameters)``, which computes, and ``judge(results)``, which returns the
``Report`` for results at the default parameters. No study imports another.
"""

from importlib import import_module

from asrs_repro.ledger import Report
from asrs_repro.parameters import parameters_of


def recompute(study: str) -> Report:
    """Run a study on the book's inputs and judge it, with no notebook."""
    module = import_module(f"{__name__}.{study}")
    return module.judge(module.run(parameters_of(study)()))
