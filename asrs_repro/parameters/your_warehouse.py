"""Parameters of the ``your_warehouse`` notebook."""

import math
from collections.abc import Mapping
from importlib import import_module
from itertools import pairwise
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, model_validator

from asrs_repro.models.double_deep.lanes import MAX_FILL_GRADE
from asrs_repro.models.queue import MAX_LOOK_AHEAD, MAX_REQUESTS
from asrs_repro.models.stations import CORNER
from asrs_repro.models.tours import MAX_LOADS
from asrs_repro.models.zones import zone_shares
from asrs_repro.parameters.base import parameter
from asrs_repro.parameters.crane import (
    MAX_METRES,
    CraneParameters,
    acceleration,
    metres,
    simulated_cycles,
    simulation_seed,
)

_MAX_COLUMNS = 5_000
_MAX_LEVELS = 500
_MAX_CELLS = 5_000_000
# Five digits of a metric size in feet, and five of its cell, can be off by this share together.
_ROUNDING = 1e-4
# A side that lacks less than this share of a cell for one more draws a warning.
_JUST_SHORT = 0.05
_POINTS = ("input_point", "output_point")
# They matter only to a crane that changes aisle.
_TRANSFER = ("transfer_speed", "transfer_acceleration", "aisle_pitch", "same_aisle")
_DEEP = ("fill_grade", "rear_time")
_FLOWS = ("storages_per_hour", "retrievals_per_hour")
_QUEUE = ("dwell", "look_ahead")
# Each of these is modelled only while those after it keep their defaults.
_ALONE = {
    "storages_per_hour": ("loads", "depth", "zones", "availability", "dual_share", "demand"),
    "loads": ("depth", "zones", "dual_share", *_POINTS),
    "depth": ("zones",),
}
# A count may be given in place of a side, which it makes up with the size of a cell.
SIDES = {"columns": ("length", "cell_width"), "levels": ("height", "cell_height")}
# They describe the report and not the warehouse.
SETTINGS = ("title", "cycles", "seed")
Coordinate = Annotated[float, Field(ge=-MAX_METRES, le=MAX_METRES)]
Zone = Annotated[list[Annotated[float, Field(ge=0, le=1)]], Field(min_length=2, max_length=2)]


def _point(where: str) -> Any:
    description = f"[x, y] where loads {where}, from the rack's lower front corner"
    return parameter(list(CORNER), description, "m", min_length=2, max_length=2)


def _ramp(default: float, of: str) -> Any:
    return acceleration(default, f"{of}; null for constant speed")


def _flow(kind: str) -> Any:
    description = f"{kind} that arrive at random, in all aisles; give both flows to get the waits"
    return parameter(None, description, "loads/h", ge=0, le=1_000_000)


class Parameters(CraneParameters):
    """Cycle times, loads an hour and cranes needed for your own warehouse."""

    notes: ClassVar[Mapping[str, str]] = {
        "handling_time": "If positioning is quoted for each stop, add it to the forks' time: "
        "all of it for single cycles, or 3/4 of it for dual ones",
        "dual_share": "If a share p of the loads moves in dual cycles, give p / (2 − p)",
    }
    # Unlike Lerher's formulas, the planner can do without acceleration.
    travel_acceleration: float | None = _ramp(0.5, "along the aisle")  # type: ignore[assignment]
    lift_acceleration: float | None = _ramp(0.8, "of the hoist")  # type: ignore[assignment]
    transfer_acceleration: float | None = _ramp(0.4, "between aisles")  # type: ignore[assignment]
    title: str = parameter("Example warehouse", "A name for the report", max_length=200)
    length: float = metres(60.0, "Length of each rack")
    height: float = metres(12.0, "Height of each rack")
    cell_width: float = metres(1.0, "Length of rack that one load takes")
    cell_height: float = metres(1.2, "Height of one level")
    aisles: int = parameter(3, "Aisles, each with a rack on both sides", ge=1, le=100)
    aisle_pitch: float = metres(4.1, "Distance from one aisle to the next")
    same_aisle: bool = parameter(False, "Whether a dual cycle retrieves in the aisle it stored in")
    handling_time: float = parameter(5.0, "Time to pick up or put down a load", "s", ge=0, le=3600)
    max_height: float = metres(40.0, "Tallest rack to consider, unless yours is taller")
    cycles: int = simulated_cycles("Simulated dual cycles, tours or requests")
    seed: int = simulation_seed()
    crane_per_aisle: bool = parameter(False, "Whether each aisle has a crane, or all share one")
    dual_share: float = parameter(1.0, "Share of the cycles that are dual", ge=0, le=1)
    availability: float = parameter(1.0, "Share of the time that a crane can work", ge=0.01, le=1)
    demand: float | None = parameter(
        None, "Loads to move, in and out together", "loads/h", ge=0, le=1_000_000
    )
    input_point: list[Coordinate] = _point("arrive")
    output_point: list[Coordinate] = _point("leave")
    zones: list[Zone] | None = parameter(
        None,
        "[share of the cells, share of the moves] of each class, nearest first; "
        "null for random storage",
        min_length=1,
        max_length=10,
    )
    loads: int = parameter(1, "Loads that the crane carries at once", ge=1, le=MAX_LOADS)
    depth: int = parameter(1, "Loads one behind the other in a cell", ge=1, le=2)
    fill_grade: float = parameter(
        0.8, "Share of the places that hold a load, in a rack two deep", gt=0, le=MAX_FILL_GRADE
    )
    rear_time: float = parameter(2.0, "What a rear place adds to handling", "s", ge=0, le=3600)
    storages_per_hour: float | None = _flow("Storages")
    retrievals_per_hour: float | None = _flow("Retrievals")
    dwell: Literal["stay", "input"] = parameter(
        "stay", "Whether an idle crane stays where it is, or runs to the input point"
    )
    look_ahead: int = parameter(
        1, "Oldest retrievals of which the nearest follows a storage", ge=1, le=MAX_LOOK_AHEAD
    )
    columns: int | None = parameter(
        None, "Cells along each rack, in place of length", ge=1, le=_MAX_COLUMNS
    )
    levels: int | None = parameter(
        None, "Cells up each rack, in place of height", ge=1, le=_MAX_LEVELS
    )

    @classmethod
    def from_notebook(cls, namespace: Mapping[str, Any]) -> Self:
        if "levels" in namespace:
            return super().from_notebook(namespace)
        # A notebook without this parameter was saved from a release before 0.3.0.
        return import_module("asrs_repro._compat.your_warehouse").Parameters.from_notebook(
            namespace
        )

    def for_notebook(self) -> dict[str, Any]:
        # A side that follows from a count is not injected, so that the count can be edited.
        unset = (side for side, _ in SIDES.values() if side not in self.model_fields_set)
        return super().for_notebook() | {s: type(self).model_fields[s].default for s in unset}

    @property
    def flows(self) -> tuple[float, float] | None:
        """One crane's storages and retrievals an hour, if they are given."""
        if self.storages_per_hour is None or self.retrievals_per_hour is None:
            return None
        return self.storages_per_hour / self.cranes, self.retrievals_per_hour / self.cranes

    @property
    def mix(self) -> float:
        """The share of dual cycles at full work, when a queue pairs all that it can."""
        return min(self.flows) / max(self.flows) if self.flows else self.dual_share

    @property
    def cranes(self) -> int:
        return self.aisles if self.crane_per_aisle else 1

    @property
    def aisles_per_crane(self) -> int:
        return self.aisles // self.cranes

    @property
    def moved_points(self) -> list[str]:
        """The names of the stations that are not at the corner."""
        return [name for name in _POINTS if tuple(getattr(self, name)) != CORNER]

    @property
    def relevant(self) -> list[str]:
        """The names of the parameters that bear on this warehouse."""
        idle = {*SETTINGS, *(_TRANSFER if self.aisles_per_crane == 1 else ())}
        if self.aisles == 1:
            idle.add("crane_per_aisle")
        if self.demand is None:
            idle.add("demand")
        idle.update(["dual_share"] if self.flows else _FLOWS + _QUEUE)
        idle.update(_DEEP if self.depth == 1 else ())
        idle.update(side if count in self.changed else count for count, (side, _) in SIDES.items())
        return [name for name, _ in self if name not in idle]

    @property
    def assumed(self) -> dict[str, Any]:
        relevant = self.relevant
        return {name: value for name, value in super().assumed.items() if name in relevant}

    @property
    def warnings(self) -> list[str]:
        found = [*super().warnings, *filter(None, map(self._just_short, SIDES))]
        for name in self.moved_points:
            x, y = getattr(self, name)
            if not (0 <= x <= self.length and 0 <= y <= self.height):
                found.append(
                    f"{name} ({x:g}, {y:g}) m lies off the rack of {self.length:g} × "
                    f"{self.height:g} m, and the crane is taken to run there."
                )
        if self.depth == 1:
            found += [
                f"{name} has no effect unless depth is 2." for name in _DEEP if name in self.changed
            ]
        visits = [moves / cells for cells, moves in self.zones or ()]
        if any(farther > nearer * (1 + 1e-9) for nearer, farther in pairwise(visits)):
            found.append(
                "zones puts busier cells behind quieter ones. List the nearest zone first, "
                "as [share of the cells, share of the moves]."
            )
        return found

    @property
    def column_count(self) -> int:
        return vars(self)["columns"] or self._cells_in("length", "cell_width")

    @property
    def level_count(self) -> int:
        return vars(self)["levels"] or self._cells_in("height", "cell_height")

    @property
    def max_levels(self) -> int:
        return max(self.level_count, self._cells_in("max_height", "cell_height"))

    @property
    def capacity(self) -> int:
        return self.depth * self.cells

    @property
    def cells(self) -> int:
        """Cells on both sides of every aisle."""
        return 2 * self.aisles * self.column_count * self.level_count

    def _cells_in(self, side: str, cell: str, rounding: float = _ROUNDING) -> int:
        """How many whole cells fit. Sizes in feet or inches may be rounded from metric ones."""
        units = filter(None, map(self.own_unit, (side, cell)))
        is_metric = all(round(math.log10(size), 9).is_integer() for _, size in units)
        span = getattr(self, side) * (1 if is_metric else 1 + rounding)
        # The slack keeps 0.3 / 0.1 from counting as two.
        return math.floor(span / getattr(self, cell) + 1e-9)

    def _just_short(self, name: str) -> str | None:
        side, cell = SIDES[name]
        next_count = self._cells_in(side, cell, rounding=0) + 1
        lacking = next_count * getattr(self, cell) - getattr(self, side)
        said = f"{side} is {1000 * lacking:.3g} mm short of {next_count:,} {name}"
        if name in self.changed:
            return None
        if self._cells_in(side, cell) == next_count:
            return f"{said}. That is taken for rounding, so they all count."
        if lacking < _JUST_SHORT * getattr(self, cell):
            return f"{said}, so the last is left out. To keep it, give {name} in place of {side}."
        return None

    @model_validator(mode="after")
    def _cells_fit(self) -> Self:
        values = vars(self)
        for name, (side, cell) in SIDES.items():
            if values[name] and side not in self.model_fields_set:
                values[side] = values[name] * values[cell]
                if values[side] > MAX_METRES:
                    raise ValueError(
                        f"{name} × {cell} must be at most {MAX_METRES:,} m, as {side} must, "
                        f"got {values[side]:,.7g} m"
                    )
            if not (held := self._cells_in(side, cell)):
                raise ValueError(
                    f"{side} / {cell} must give at least 1, but the rack's {side} of "
                    f"{values[side]:g} m is less than one cell of {values[cell]:g} m"
                )
            if values[name] not in (None, held, self._cells_in(side, cell, rounding=0)):
                raise ValueError(
                    f"{name} is {values[name]}, but {side} holds {held}: give only one of the two"
                )
        for name, count, limit in (
            ("length / cell_width", self.column_count, _MAX_COLUMNS),
            ("height / cell_height", self.level_count, _MAX_LEVELS),
            ("max_height / cell_height", self.max_levels, _MAX_LEVELS),
            ("aisles, length and height", self.cells, _MAX_CELLS),
        ):
            if count > limit:
                raise ValueError(f"{name} must give 1 to {limit:,} cells, got {count:,}")
        return self

    @model_validator(mode="after")
    def _is_modelled(self) -> Self:
        if self.zones is not None:
            zone_shares(self.zones)
            if self.aisles_per_crane > 1 and self.same_aisle:
                raise ValueError(
                    "zones with same_aisle are not modelled for aisles that share a crane: "
                    "set same_aisle to false, or crane_per_aisle to true"
                )
        asked = self.changed
        if not self.flows and (lone := [name for name in _FLOWS + _QUEUE if name in asked]):
            raise ValueError(f"{lone[0]} needs both {' and '.join(_FLOWS)}; one of them may be 0")
        if self.flows and sum(self.flows) < 1e-6:
            raise ValueError(f"{' and '.join(_FLOWS)} must not both be 0")
        if self.flows and self.cycles > MAX_REQUESTS:
            raise ValueError(f"cycles must be at most {MAX_REQUESTS:,} for the waits")
        for name in filter(asked.__contains__, _ALONE):
            if clash := [other for other in _ALONE[name] if other in asked]:
                raise ValueError(f"{name} with {clash[0]} is not modelled: leave one of them out")
        if self.aisles_per_crane > 1 and (self.flows or self.moved_points):
            what = _FLOWS[0] if self.flows else f"{self.moved_points[0]} away from the corner"
            raise ValueError(
                f"{what} is not modelled for {self.aisles} aisles that share a crane: "
                "set aisles to 1, or crane_per_aisle to true"
            )
        return self
