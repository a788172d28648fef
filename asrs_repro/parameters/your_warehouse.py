"""Parameters of the ``your_warehouse`` notebook."""

import math
from typing import Self

from pydantic import model_validator

from asrs_repro.parameters.base import parameter
from asrs_repro.parameters.crane import CraneParameters, metres, simulated_cycles, simulation_seed

_MAX_COLUMNS = 5_000
_MAX_LEVELS = 500
_MAX_CELLS = 5_000_000


def cells_in(span: float, cell: float) -> int:
    """How many whole cells fit. The slack keeps 0.3 / 0.1 from counting as two."""
    return math.floor(span / cell + 1e-9)


class Parameters(CraneParameters):
    """Cycle times, throughput and the best rack shape for your own warehouse."""

    title: str = parameter("Example warehouse", "A name for the report", max_length=200)
    length: float = metres(60.0, "Length of each rack")
    height: float = metres(12.0, "Height of each rack")
    cell_width: float = metres(1.0, "Length of rack that one load takes")
    cell_height: float = metres(1.2, "Height of one level")
    aisles: int = parameter(3, "Aisles that share the crane", ge=1, le=100)
    aisle_pitch: float = metres(4.1, "Distance from one aisle to the next")
    same_aisle: bool = parameter(False, "Whether a dual cycle retrieves in the aisle it stored in")
    handling_time: float = parameter(5.0, "Time to pick up or put down a load", "s", ge=0, le=3600)
    max_height: float = metres(40.0, "Tallest rack to consider, unless yours is taller")
    cycles: int = simulated_cycles("Simulated dual cycles")
    seed: int = simulation_seed()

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
