"""The exact Pareto front of cost, cycle time and CO2 for a double-deep warehouse."""

from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

import moocore
import numpy as np
from numpy.typing import NDArray

from asrs_repro.models.double_deep import DesignModel, Geometry, Limits, Machine, Prices, Scenario
from asrs_repro.models.kinematics import Drive

_DEFAULT = Scenario()
_REFERENCE_MARGIN = 0.1


@dataclass(frozen=True)
class Design:
    """A warehouse and how it performs."""

    columns: int  #: compartments along an aisle, Nx
    levels: int  #: compartments above each other, Ny
    aisles: int  #: aisles, R, and so cranes, S
    travel: Drive  #: Vx and ax
    lift: Drive  #: Vy and ay
    length: float  #: of the building, in metres
    width: float
    height: float
    capacity: int  #: pallet places
    throughput: float  #: pallets a day that the cranes can move
    cost: float  #: the whole investment, in euros
    cycle_time: float  #: seconds, the mean over single and dual cycles
    energy: float  #: kWh a year, at the required throughput
    co2: float  #: kg a year, at the required throughput


@dataclass(frozen=True)
class ParetoFront:
    """Designs that no other beats in one objective without losing in another, cheapest first.

    Of designs that are equal in all three objectives, only one is listed.
    """

    designs: tuple[Design, ...] = field(repr=False)
    layouts: int  #: layouts that meet the building limits and the capacity constraints
    evaluated: int  #: designs that were evaluated
    feasible: int  #: those of them that also reach the throughput
    scenario: Scenario = field(repr=False)
    method: str = "enumeration of all layouts and a grid of drives"

    @property
    def cheapest(self) -> Design:
        """The design of least cost; of several, the fastest."""
        return min(self.designs, key=lambda each: (each.cost, each.cycle_time, each.co2))

    @property
    def fastest(self) -> Design:
        """The design of least cycle time; of several, the cheapest."""
        return min(self.designs, key=lambda each: (each.cycle_time, each.cost, each.co2))

    @property
    def cleanest(self) -> Design:
        """The design of least CO2; of several, the cheapest."""
        return min(self.designs, key=lambda each: (each.co2, each.cost, each.cycle_time))

    @cached_property
    def objectives(self) -> NDArray:
        """A row of cost, cycle time and CO2 for each design."""
        rows = np.array([(each.cost, each.cycle_time, each.co2) for each in self.designs])
        rows.flags.writeable = False
        return rows

    def hypervolume_share(self, objectives: NDArray) -> float:
        """The hypervolume of rows of (cost, cycle time, CO2), as a share of this front's.

        Each objective is scaled so that the front spans 0 to 1, and the reference point is 1.1.
        """
        return self._hypervolume(objectives) / self._own_hypervolume if len(objectives) else 0.0

    @cached_property
    def _own_hypervolume(self) -> float:
        return self._hypervolume(self.objectives)

    def _hypervolume(self, rows: NDArray) -> float:
        best, span = self.objectives.min(axis=0), np.ptp(self.objectives, axis=0)
        # An objective in which the front does not vary is scaled by its size instead.
        span = np.where(span > 0, span, np.maximum(best, 1.0))
        return float(moocore.hypervolume((rows - best) / span, ref=[1 + _REFERENCE_MARGIN] * 3))


def pareto_designs(
    *,
    capacity: int = _DEFAULT.capacity,
    throughput: float = _DEFAULT.throughput,
    fill_grade: float = _DEFAULT.fill_grade,
    prices: Prices | dict | None = None,
    limits: Limits | dict | None = None,
    geometry: Geometry | dict | None = None,
    machine: Machine | dict | None = None,
    dual_share: float = _DEFAULT.dual_share,
    shift_hours: float = _DEFAULT.shift_hours,
    working_days: float = _DEFAULT.working_days,
    emission_factor: float = _DEFAULT.emission_factor,
    drive_steps: int = _DEFAULT.drive_steps,
) -> ParetoFront:
    """Every best compromise of investment, cycle time and CO2 for a double-deep warehouse.

    The front is exact for all whole layouts and a grid of drives. The model is physical and has
    no fitted constant. Symbols and defaults are those of Rajković et al. (2017) unless assumed.

    :param capacity: pallet places required, minQ (constraint g1).
    :param throughput: pallets to store or retrieve each day, Pf (constraint g2).
    :param fill_grade: the share of places that hold a load, α; at most 0.99.
    :param prices: ``Prices`` from ``asrs_repro.models.double_deep``, or a dict of the fields to
        change, such as ``{"land": 80}``.
    :param limits: ``Limits`` or a dict, such as ``{"height": (10, 40), "surplus": 0.1}``.
    :param geometry: ``Geometry`` or a dict: the dimensions of the rack.
    :param machine: ``Machine`` or a dict: the fastest drives on offer, masses and efficiencies.
    :param dual_share: the share of cycles that both store and retrieve.
    :param shift_hours: working hours a day, Tshift (assumed).
    :param working_days: days a year (assumed).
    :param emission_factor: kg of CO2 per kWh (assumed).
    :param drive_steps: each speed and acceleration takes this many evenly spaced values, up to
        the crane's. With 1, only the crane as given is considered.
    :raises ValueError: naming the bad argument, or the constraint that rules out every design.

    >>> front = pareto_designs(capacity=8000, prices={"land": 80}, limits={"height": (10, 20)})
    >>> all(8000 <= each.capacity <= 9600 and each.height <= 20 for each in front.designs)
    True
    >>> front.cheapest.aisles < front.fastest.aisles
    True
    >>> pareto_designs(capacity=50_000)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    ValueError: capacity (g1) rules out every design: ... holds 46,200 pallets, ...
    """
    scenario = Scenario(
        capacity=capacity,
        throughput=throughput,
        fill_grade=fill_grade,
        dual_share=dual_share,
        shift_hours=shift_hours,
        working_days=working_days,
        emission_factor=emission_factor,
        drive_steps=drive_steps,
        prices=_built("prices", Prices, prices),
        limits=_built("limits", Limits, limits),
        geometry=_built("geometry", Geometry, geometry),
        machine=_built("machine", Machine, machine),
    )
    return exact_front(DesignModel(scenario))


def exact_front(model: DesignModel) -> ParetoFront:
    """Evaluate every feasible layout with every drive, and keep what is not dominated."""
    shape = len(model.layouts), len(model.travels), len(model.lifts)
    layout, travel, lift = np.indices(shape, sparse=True)
    columns, levels, aisles = model.layouts.T[:, layout]
    everything = model.evaluate(columns, levels, aisles, travel, lift)
    feasible = everything.throughput >= model.scenario.throughput
    rivals = _best_drives(everything.cycle_time, np.where(feasible, everything.co2, np.inf))
    layout, travel, lift = np.unravel_index(rivals, shape)
    variables = (*model.layouts[layout].T, travel, lift)
    result = model.evaluate(*variables)
    geometry = model.scenario.geometry

    def design(index: int) -> Design:
        columns, levels, aisles, travel, lift = (int(each[index]) for each in variables)
        size = geometry.length(columns), geometry.width(aisles), geometry.height(levels)
        length, width, height = (round(metres, 9) for metres in size)
        return Design(
            *(columns, levels, aisles, model.travels[travel], model.lifts[lift]),
            *(length, width, height),
            **{name: values[index].item() for name, values in vars(result).items()},
        )

    kept = tuple(map(design, non_dominated(result.objectives)))
    return ParetoFront(kept, shape[0], feasible.size, int(feasible.sum()), model.scenario)


def _best_drives(time: NDArray, co2: NDArray) -> NDArray:
    """Flat indices of the designs that no quicker one of their layout, so cost, beats in CO2."""
    order = time.reshape(len(time), -1).argsort()
    order += order.shape[1] * np.arange(len(order))[:, None]
    emitted = co2.ravel()[order]
    return np.sort(order[np.isfinite(emitted) & (emitted == np.minimum.accumulate(emitted, 1))])


def non_dominated(objectives: NDArray) -> NDArray:
    """Indices of the non-dominated rows, sorted by objective. Of equal rows, the first."""
    kept = np.flatnonzero(moocore.is_nondominated(objectives, keep_weakly=True))
    kept = kept[np.lexsort(objectives[kept].T[::-1])]
    return kept[np.diff(objectives[kept], axis=0, prepend=np.nan).any(axis=1)]


def _built(name: str, kind: type, value: Any) -> Any:
    if value is None:
        return kind()
    if not isinstance(value, dict):
        return value
    known = [each.name for each in fields(kind)]
    for key in value:
        if key not in known:
            raise ValueError(f"{name} has no field {key!r}; it has {', '.join(known)}")
    return kind(**value)
