"""Parameters of the ``your_warehouse`` notebook."""

import math
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from asrs_repro.models.stations import CORNER
from asrs_repro.models.zones import zone_shares
from asrs_repro.parameters.base import parameter
from asrs_repro.parameters.crane import (
    CraneParameters,
    acceleration,
    metres,
    simulated_cycles,
    simulation_seed,
)

_MAX_COLUMNS = 5_000
_MAX_LEVELS = 500
_MAX_CELLS = 5_000_000
_POINTS = ("input_point", "output_point")
# They matter only to a crane that changes aisle.
_TRANSFER = ("transfer_speed", "transfer_acceleration", "aisle_pitch", "same_aisle")
# They describe the report and not the warehouse.
SETTINGS = ("title", "cycles", "seed")
Coordinate = Annotated[float, Field(ge=-10_000, le=10_000)]
Zone = Annotated[list[Annotated[float, Field(ge=0, le=1)]], Field(min_length=2, max_length=2)]


def _point(where: str) -> Any:
    description = f"[x, y] where loads {where}, from the rack's lower front corner"
    return parameter(list(CORNER), description, "m", min_length=2, max_length=2)


def _ramp(default: float, of: str) -> Any:
    return acceleration(default, f"{of}; null for constant speed")


def cells_in(span: float, cell: float) -> int:
    """How many whole cells fit. The slack keeps 0.3 / 0.1 from counting as two."""
    return math.floor(span / cell + 1e-9)


class Parameters(CraneParameters):
    """Cycle times, loads an hour and cranes needed for your own warehouse."""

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
    cycles: int = simulated_cycles("Simulated dual cycles")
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
        return [name for name, _ in self if name not in idle]

    @property
    def assumed(self) -> dict[str, Any]:
        return {name: value for name, value in super().assumed.items() if name in self.relevant}

    @property
    def warnings(self) -> list[str]:
        found = super().warnings
        for name in self.moved_points:
            x, y = getattr(self, name)
            if not (0 <= x <= self.length and 0 <= y <= self.height):
                found.append(
                    f"{name} ({x:g}, {y:g}) m lies off the rack of {self.length:g} × "
                    f"{self.height:g} m, and the crane is taken to run there."
                )
        visits = [moves / cells for cells, moves in self.zones or ()]
        if any(farther > nearer * (1 + 1e-9) for nearer, farther in pairwise(visits)):
            found.append(
                "zones puts busier cells behind quieter ones. List the nearest zone first, "
                "as [share of the cells, share of the moves]."
            )
        return found

    @property
    def columns(self) -> int:
        return cells_in(self.length, self.cell_width)

    @property
    def levels(self) -> int:
        return cells_in(self.height, self.cell_height)

    @property
    def max_levels(self) -> int:
        return max(self.levels, cells_in(self.max_height, self.cell_height))

    @property
    def capacity(self) -> int:
        """Cells on both sides of every aisle."""
        return 2 * self.aisles * self.columns * self.levels

    @model_validator(mode="after")
    def _cells_fit(self) -> Self:
        for name, count, limit in (
            ("length / cell_width", self.columns, _MAX_COLUMNS),
            ("height / cell_height", self.levels, _MAX_LEVELS),
            ("max_height / cell_height", self.max_levels, _MAX_LEVELS),
            ("aisles, length and height", self.capacity, _MAX_CELLS),
        ):
            if not 1 <= count <= limit:
                raise ValueError(f"{name} must give 1 to {limit:,} cells, got {count:,}")
        return self

    @model_validator(mode="after")
    def _is_modelled(self) -> Self:
        shared = self.aisles_per_crane > 1
        if shared and self.moved_points:
            raise ValueError(
                f"{self.moved_points[0]} away from the corner is not modelled for {self.aisles} "
                "aisles that share a crane: set aisles to 1, or crane_per_aisle to true"
            )
        if self.zones is not None:
            zone_shares(self.zones)
            if shared and self.same_aisle:
                raise ValueError(
                    "zones with same_aisle are not modelled for aisles that share a crane: "
                    "set same_aisle to false, or crane_per_aisle to true"
                )
        return self
