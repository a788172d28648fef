"""Everything that the study computes for a set of parameters. No printed value enters here."""

from dataclasses import dataclass, replace
from functools import cache

from asrs_repro.models.discrete_cycles import cycle_time
from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, MULTI_AISLE, Design, RackSystem
from asrs_repro.parameters.hamzaoui import KINDS, Parameters
from asrs_repro.search.capacity_band import Band
from asrs_repro.search.optimal_rack import OptimalRack, search
from asrs_repro.search.relax_and_round import Sides, nearest_design, relaxed_optimum
from asrs_repro.search.search_effort import Effort, count_effort
from asrs_repro.studies.hamzaoui.counterexamples import Hunt, hunt
from asrs_repro.symbolic.rack_dominance import dominance_steps


@dataclass(frozen=True)
class Instance:
    """One cell of Tables 1 to 3: a system, a machine and a size."""

    system: RackSystem
    size: int
    band: Band
    optimum: OptimalRack
    effort: Effort


@dataclass(frozen=True)
class Rounding:
    """One row of Tables 4 to 6, with one model behind both the heuristic and the exact design."""

    system: RackSystem
    size: int
    band: Band
    relaxed: Sides
    rounded: Design
    optimum: OptimalRack

    def gap(self, design: Design) -> float:
        """How much slower ``design`` is than the best in the band, in percent."""
        return 100 * (cycle_time(self.system, design) / self.optimum.cycle_time - 1)

    def like_for_like_gap(self, design: Design) -> float:
        """The same against the best design that holds at least as much."""
        roomy = Band(design.capacity, max(design.capacity, self.band.most))
        return 100 * (cycle_time(self.system, design) / _least_time(self.system, roomy) - 1)


@cache
def _least_time(system: RackSystem, band: Band) -> float:
    """The report, the chapter and its evidence page ask for the same bands."""
    return search(system, band).cycle_time


@dataclass(frozen=True)
class Results:
    """``instances`` and ``roundings`` are keyed by kind of rack; ``proofs`` by property or step."""

    parameters: Parameters
    instances: dict[str, list[Instance]]
    roundings: dict[str, list[Rounding]]
    hunts: dict[str, Hunt]
    proofs: dict[str, bool]

    @property
    def all_instances(self) -> list[Instance]:
        return [instance for instances in self.instances.values() for instance in instances]

    def first_machine(self, kind: str) -> list[Instance]:
        """The instances that are timed, by rising size."""
        system = self.parameters.systems(kind)[0]
        return [instance for instance in self.instances[kind] if instance.system == system]


def run(parameters: Parameters) -> Results:
    """Solve every design problem, count the paper's work, and test the properties."""
    return Results(
        parameters,
        _instances(parameters, FLOW_RACK) | _instances(parameters, MULTI_AISLE, MOBILE_RACK),
        {kind: _roundings(parameters, kind) for kind in KINDS},
        hunt(parameters.largest_side, parameters.random_systems, parameters.seed),
        {
            name: all(step.is_proved() for step in steps)
            for name, steps in dominance_steps().items()
        },
    )


def _instances(parameters: Parameters, *kinds: str) -> dict[str, list[Instance]]:
    """For kinds that allow the same designs, so that these are listed once."""
    systems = [system for kind in kinds for system in parameters.systems(kind)]
    instances: dict[str, list[Instance]] = {kind: [] for kind in kinds}
    for size in sorted(parameters.sizes):
        band = parameters.band(size)
        for system, effort in zip(systems, count_effort(systems, band), strict=True):
            instances[system.kind].append(
                Instance(system, size, band, search(system, band), effort)
            )
    return instances


def _roundings(parameters: Parameters, kind: str) -> list[Rounding]:
    system = parameters.systems(kind)[0]
    if kind == FLOW_RACK:
        # Only with this t'p is Eq. 34 the limit of Eq. 2.
        system = replace(system, aisle_time=max(system.column_time, system.level_time))
    elif kind == MOBILE_RACK:
        system = replace(
            system,
            aisle_time=parameters.heuristic_mobile_aisle_time,
            rack_time=parameters.heuristic_mobile_rack_time,
        )
    roundings = []
    for size in sorted(parameters.heuristic_sizes):
        band = parameters.heuristic_band(kind, size)
        relaxed = relaxed_optimum(system, size)
        rounded = nearest_design(system, band, relaxed)
        roundings.append(Rounding(system, size, band, relaxed, rounded, search(system, band)))
    return roundings
