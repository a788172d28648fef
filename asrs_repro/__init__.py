"""Travel times and designs of automated storage and retrieval systems, in metres and seconds."""

from importlib import import_module
from typing import TYPE_CHECKING

from asrs_repro.version import __version__ as __version__

if TYPE_CHECKING:
    from asrs_repro.formulas import cycle_formulas as cycle_formulas
    from asrs_repro.ledger.store import claims as claims
    from asrs_repro.ledger.store import conclusions as conclusions
    from asrs_repro.models.approximations import paper_times as paper_times
    from asrs_repro.models.cycle_times import CycleTimes as CycleTimes
    from asrs_repro.models.cycle_times import cycle_times as cycle_times
    from asrs_repro.models.double_deep.times import double_deep_times as double_deep_times
    from asrs_repro.models.kinematics import Crane as Crane
    from asrs_repro.models.kinematics import Drive as Drive
    from asrs_repro.models.queue import simulate_queue as simulate_queue
    from asrs_repro.models.rack import Rack as Rack
    from asrs_repro.models.simulation import simulate_cycles as simulate_cycles
    from asrs_repro.models.throughput import throughput as throughput
    from asrs_repro.models.tours import tour_time as tour_time
    from asrs_repro.models.trade_rules import rule_times as rule_times
    from asrs_repro.scoring.benchmark import benchmark as benchmark
    from asrs_repro.scoring.paper_method import paper_method as paper_method
    from asrs_repro.scoring.problems import Problem as Problem
    from asrs_repro.scoring.problems import problems as problems
    from asrs_repro.search.optimal_rack import optimal_rack as optimal_rack
    from asrs_repro.search.optimal_shape import optimal_shape as optimal_shape
    from asrs_repro.search.optimal_storage import optimal_storage as optimal_storage
    from asrs_repro.search.pareto_designs import pareto_designs as pareto_designs
    from asrs_repro.search.rack_for_shuttles import rack_for_shuttles as rack_for_shuttles

# Loaded on first use, so that importing the package costs nothing.
_HOMES = {
    "Crane": "models.kinematics",
    "CycleTimes": "models.cycle_times",
    "Drive": "models.kinematics",
    "Problem": "scoring.problems",
    "Rack": "models.rack",
    "benchmark": "scoring.benchmark",
    "claims": "ledger.store",
    "conclusions": "ledger.store",
    "cycle_formulas": "formulas",
    "cycle_times": "models.cycle_times",
    "double_deep_times": "models.double_deep.times",
    "optimal_rack": "search.optimal_rack",
    "optimal_shape": "search.optimal_shape",
    "optimal_storage": "search.optimal_storage",
    "paper_method": "scoring.paper_method",
    "paper_times": "models.approximations",
    "pareto_designs": "search.pareto_designs",
    "problems": "scoring.problems",
    "rack_for_shuttles": "search.rack_for_shuttles",
    "rule_times": "models.trade_rules",
    "simulate_cycles": "models.simulation",
    "simulate_queue": "models.queue",
    "throughput": "models.throughput",
    "tour_time": "models.tours",
}

# Hidden from type checkers, which read the imports above and would accept any misspelt name.
if not TYPE_CHECKING:
    __all__ = ["__version__", *_HOMES]

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
