"""The cost, cycle time, throughput and CO2 of designs, and the constraints on them."""

from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

from asrs_repro import checks
from asrs_repro.models.double_deep.amounts import store_as_floats
from asrs_repro.models.double_deep.cycles import mean_cycles
from asrs_repro.models.double_deep.geometry import Geometry, Limits
from asrs_repro.models.double_deep.investment import Prices, investments
from asrs_repro.models.double_deep.lanes import checked_fill_grade
from asrs_repro.models.double_deep.machine import Machine, drive_grid

MAX_DESIGNS = 5_000_000
MAX_DRIVE_STEPS = 10
_JOULES_PER_KWH = 3.6e6
# Values that are equal but for rounding error must not decide which design dominates.
_COST_DECIMALS, _DECIMALS = 3, 8


@dataclass(frozen=True)
class Scenario:
    """All that is given before a design is chosen. ``pareto_designs`` explains the fields."""

    capacity: int = 15_000
    throughput: float = 200.0
    fill_grade: float = 0.85
    dual_share: float = 0.6
    shift_hours: float = 8.0
    working_days: float = 250.0
    emission_factor: float = 0.4
    drive_steps: int = 5
    prices: Prices = field(default_factory=Prices)
    limits: Limits = field(default_factory=Limits)
    geometry: Geometry = field(default_factory=Geometry)
    machine: Machine = field(default_factory=Machine)

    def __post_init__(self) -> None:
        for name, most in (("capacity", 10_000_000), ("drive_steps", MAX_DRIVE_STEPS)):
            object.__setattr__(self, name, checks.whole(name, getattr(self, name), maximum=most))
        for name in ("throughput", "shift_hours", "working_days"):
            checks.positive(name, getattr(self, name))
        checked_fill_grade(self.fill_grade)
        store_as_floats(self, (each.name for each in fields(self) if each.type is float))
        for name, most in (("dual_share", 1), ("shift_hours", 24), ("working_days", 366)):
            if getattr(self, name) > most:
                raise ValueError(f"{name} must be at most {most}, got {getattr(self, name)}")
        kinds = {"prices": Prices, "limits": Limits, "geometry": Geometry, "machine": Machine}
        for name, kind in kinds.items():
            if not isinstance(getattr(self, name), kind):
                raise ValueError(f"{name} must be {kind.__name__}, got {getattr(self, name)!r}")


@dataclass(frozen=True)
class Performance:
    """Arrays with a value for each design."""

    capacity: NDArray  # pallet places
    throughput: NDArray  # pallets a day that the cranes can move
    cost: NDArray  # euros
    cycle_time: NDArray  # seconds
    energy: NDArray  # kWh a year
    co2: NDArray  # kg a year

    @property
    def objectives(self) -> NDArray:
        """Cost, cycle time and CO2 on the last axis."""
        return np.stack([self.cost, self.cycle_time, self.co2], axis=-1)


def feasible_layouts(capacity: int, geometry: Geometry, limits: Limits) -> NDArray:
    """Rows of (columns, levels, aisles) that meet the building limits, g1 and g3.

    Raises ``ValueError`` naming the constraint if there is none.
    """
    counts = limits.counts(geometry)
    _refuse_too_many(len(counts[0]) * len(counts[1]) * len(counts[2]))
    layouts = np.stack(np.meshgrid(*counts, indexing="ij"), axis=-1).reshape(-1, 3)
    places = geometry.capacity(*layouts.T)
    enough = places >= capacity
    if not enough.any():
        raise ValueError(
            f"capacity (g1) rules out every design: the largest building within the limits holds "
            f"{places.max():,} pallets, and {capacity:,} are required"
        )
    allowed = enough & (places <= limits.most_places(capacity))
    if not allowed.any():
        raise ValueError(
            f"surplus (g3) rules out every design: the smallest building within the limits that "
            f"holds {capacity:,} pallets holds {places[enough].min():,}, and at most "
            f"{limits.most_places(capacity):,} are allowed"
        )
    return layouts[allowed]


def _refuse_too_many(count: int) -> None:
    if count > MAX_DESIGNS:
        raise ValueError(
            f"limits and drive_steps give {count:,} combinations, and at most {MAX_DESIGNS:,} "
            "are searched: narrow the limits or lower drive_steps"
        )


class DesignModel:
    """Evaluates designs for a scenario. Raises ``ValueError`` if no design is feasible.

    A design is a layout (columns, levels, aisles), an index into ``travels`` and one into
    ``lifts``. Each aisle has its own crane, so constraint g4 always holds.
    """

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        geometry, machine = scenario.geometry, scenario.machine
        self.counts = scenario.limits.counts(geometry)
        self.layouts = feasible_layouts(scenario.capacity, geometry, scenario.limits)
        self.travels = drive_grid(machine.travel, scenario.drive_steps)
        self.lifts = drive_grid(machine.lift, scenario.drive_steps)
        columns, levels = self.counts[0][-1], self.counts[1][-1]
        drives = len(self.travels) * len(self.lifts)
        _refuse_too_many(drives * max(len(self.layouts), columns * levels))
        cycles = mean_cycles(
            geometry, machine, scenario.fill_grade, self.travels, self.lifts, columns, levels
        )
        dual = scenario.dual_share
        self._time = (1 - dual) * cycles.single_time + dual * cycles.dual_time
        self._energy = (1 - dual) * cycles.single_energy + dual * cycles.dual_energy
        self._require_throughput()

    def evaluate(
        self, columns: Any, levels: Any, aisles: Any, travel: Any, lift: Any
    ) -> Performance:
        """Evaluate designs within the building limits, given as integer arrays of one shape."""
        given = self.scenario
        index = (travel, lift, columns - 1, levels - 1)
        cycles_a_day = given.throughput / (1 + given.dual_share)
        moving = cycles_a_day * self._energy[index] / _JOULES_PER_KWH
        standby = aisles * given.machine.standby_power * given.shift_hours
        energy = given.working_days * (moving + standby)
        items = investments(columns, levels, aisles, given.geometry, given.prices)
        return Performance(
            capacity=given.geometry.capacity(columns, levels, aisles),
            throughput=self._throughput(aisles, self._time[index]),
            cost=np.round(sum(items.values()), _COST_DECIMALS),
            cycle_time=np.round(self._time[index], _DECIMALS),
            energy=energy,
            co2=np.round(energy * given.emission_factor, _DECIMALS),
        )

    def violations(self, performance: Performance) -> NDArray:
        """g1, g2 and g3 on the last axis, each relative to its limit and positive if broken."""
        given = self.scenario
        shortfalls = [
            1 - performance.capacity / given.capacity,
            1 - performance.throughput / given.throughput,
            performance.capacity / given.limits.most_places(given.capacity) - 1,
        ]
        return np.stack(shortfalls, axis=-1)

    def _throughput(self, aisles: Any, cycle_time: Any) -> Any:
        given = self.scenario
        return aisles * given.shift_hours * 3600 / cycle_time * (1 + given.dual_share)

    def _require_throughput(self) -> None:
        columns, levels, aisles = self.layouts.T
        most = self._throughput(aisles, self._time[-1, -1, columns - 1, levels - 1]).max()
        if most < self.scenario.throughput:
            raise ValueError(
                f"throughput (g2) rules out every design: the most that any layout moves is "
                f"{int(most):,} pallets a day, and {self.scenario.throughput:,.10g} are required"
            )
