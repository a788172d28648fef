"""Travel times and designs of automated storage and retrieval systems, in metres and seconds."""

from importlib import import_module
from typing import Any

from asrs_repro.version import __version__

# Loaded on first use, so that importing the package costs nothing.
_HOMES = {
    "Crane": "models.kinematics",
    "Drive": "models.kinematics",
    "Rack": "models.rack",
    "claims": "ledger.store",
    "cycle_times": "models.cycle_times",
    "optimal_rack": "search.optimal_rack",
    "optimal_shape": "search.optimal_shape",
    "optimal_storage": "search.optimal_storage",
    "pareto_designs": "search.pareto_designs",
    "simulate_cycles": "models.simulation",
}
__all__ = ["__version__", *_HOMES]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
