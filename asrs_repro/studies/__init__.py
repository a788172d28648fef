"""One package per paper: its inputs and our readings, its tables recomputed, and its claims.

Each offers ``run(parameters)``, which computes, and ``judge(results)``, which returns the
``Report`` for results at the default parameters and any seed.
No study imports another.
"""

from importlib import import_module

from asrs_repro.ledger import Report
from asrs_repro.parameters import parameters_of


def recompute(study: str, seed: int | None = None) -> Report:
    """Run a study on the book's inputs and judge it, with no notebook, at any ``seed``."""
    module = import_module(f"{__name__}.{study}")
    parameters = parameters_of(study).checked({} if seed is None else {"seed": seed})
    return module.judge(module.run(parameters))
