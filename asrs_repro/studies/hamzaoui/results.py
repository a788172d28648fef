"""Everything that the study computes for a set of parameters. No printed value enters here."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from asrs_repro.ledger import SecondOpinion
from asrs_repro.models.discrete_cycles import cycle_time
from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, MULTI_AISLE, Design, RackSystem
from asrs_repro.parameters.hamzaoui import KINDS, Parameters
from asrs_repro.search.capacity_band import Band
from asrs_repro.search.optimal_rack import OptimalRack, search
from asrs_repro.search.relax_and_round import Sides, nearest_design, relaxed_optimum
from asrs_repro.search.search_effort import Effort, count_effort
from asrs_repro.studies.hamzaoui.counterexamples import Hunt, hunt
from asrs_repro.symbolic.rack_dominance import dominance_steps

Cycle = Callable[[RackSystem, Design], float]
_TIE = 1 + 1e-9


class Model(NamedTuple):
    """Eqs. 2, 5 and 6. Each takes H, V, M, t'h and t'v, and then ρ; t'p; or t'p and t'r."""

    flow_rack: Callable[..., float]
    multi_aisle: Callable[..., float]
    mobile_rack: Callable[..., float]

    def cycle(self, system: RackSystem, design: Design) -> float:
        given = (*design, system.column_time, system.level_time)
        if system.kind == FLOW_RACK:
            return float(self.flow_rack(*given, system.load_rate))
        if system.kind == MULTI_AISLE:
            return float(self.multi_aisle(*given, system.aisle_time))
        return float(self.mobile_rack(*given, system.aisle_time, system.rack_time))


@dataclass(frozen=True)
class Instance:
    """One cell of Tables 1 to 3: a system, a machine and a size."""

    system: RackSystem
    size: int
    band: Band
    optimum: OptimalRack
    effort: Effort
    cycle: Cycle


@dataclass(frozen=True)
class Rounding:
    """One row of Tables 4 to 6, with one model behind both the heuristic and the exact design."""

    system: RackSystem
    size: int
    band: Band
    relaxed: Sides
    rounded: Design
    optimum: OptimalRack
    cycle: Cycle

    def gap(self, design: Design) -> float:
        """How much slower ``design`` is than the best in the band, in percent."""
        return 100 * (self.cycle(self.system, design) / self.optimum.cycle_time - 1)

    def like_for_like_gap(self, design: Design) -> float:
        """The same against the best design that holds at least as much."""
        roomy = Band(design.capacity, max(design.capacity, self.band.most))
        best = _optimum(self.system, roomy, self.cycle)
        return 100 * (self.cycle(self.system, design) / best.cycle_time - 1)


# The report, the chapter and its evidence page ask for the same bands.
_search = cache(search)


def _optimum(system: RackSystem, band: Band, cycle: Cycle) -> OptimalRack:
    """The package's best designs, timed by ``cycle``. An edited model may break their tie."""
    found = _search(system, band)
    least = min(cycle(system, design) for design in found.ties)
    ties = tuple(design for design in found.ties if cycle(system, design) <= least * _TIE)
    return replace(found, **ties[0]._asdict(), cycle_time=least, ties=ties)


@dataclass(frozen=True)
class Results:
    """``instances`` and ``roundings`` are keyed by kind of rack; ``proofs`` by property or step."""

    parameters: Parameters
    instances: dict[str, list[Instance]]
    roundings: dict[str, list[Rounding]]
    hunts: dict[str, Hunt]
    proofs: dict[str, bool]

    @property
    def second_opinion(self) -> SecondOpinion:
        """On the best design of every problem, and on every rounded one."""
        rows = [row for rows in self.roundings.values() for row in rows]
        timed = [(i.cycle, i.system, i.optimum.design) for i in self.all_instances]
        timed += [(r.cycle, r.system, each) for r in rows for each in (r.rounded, r.optimum.design)]
        return SecondOpinion.of(
            [cycle(system, design) for cycle, system, design in timed],
            [cycle_time(system, design) for _, system, design in timed],
        )

    @property
    def all_instances(self) -> list[Instance]:
        return [instance for instances in self.instances.values() for instance in instances]

    def first_machine(self, kind: str) -> list[Instance]:
        """The instances that are timed, by rising size."""
        system = self.parameters.systems(kind)[0]
        return [instance for instance in self.instances[kind] if instance.system == system]


def run(parameters: Parameters, model: Model | None = None) -> Results:
    """Solve every design problem, count the paper's work, and test the properties."""
    cycle = cache(model.cycle if model else cycle_time)
    flow, with_aisles = [FLOW_RACK], [MULTI_AISLE, MOBILE_RACK]
    return Results(
        parameters,
        _instances(parameters, flow, cycle) | _instances(parameters, with_aisles, cycle),
        {kind: _roundings(parameters, kind, cycle) for kind in KINDS},
        hunt(parameters.largest_side, parameters.random_systems, parameters.seed),
        {
            name: all(step.is_proved() for step in steps)
            for name, steps in dominance_steps().items()
        },
    )


def _instances(parameters: Parameters, kinds: list[str], cycle: Cycle) -> dict[str, list[Instance]]:
    """For kinds that allow the same designs, so that these are listed once."""
    systems = [system for kind in kinds for system in parameters.systems(kind)]
    instances: dict[str, list[Instance]] = {kind: [] for kind in kinds}
    for size in sorted(parameters.sizes):
        band = parameters.band(size)
        for system, effort in zip(systems, count_effort(systems, band), strict=True):
            best = _optimum(system, band, cycle)
            instances[system.kind].append(Instance(system, size, band, best, effort, cycle))
    return instances


def _roundings(parameters: Parameters, kind: str, cycle: Cycle) -> list[Rounding]:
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
        best = _optimum(system, band, cycle)
        roundings.append(Rounding(system, size, band, relaxed, rounded, best, cycle))
    return roundings
