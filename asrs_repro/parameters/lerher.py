"""Parameters of the ``lerher`` notebook."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from asrs_repro.parameters.base import parameter
from asrs_repro.parameters.crane import CraneParameters, metres, simulated_cycles, simulation_seed

_MAX_SIMULATED = 500_000_000


class Parameters(CraneParameters):
    """One crane on several aisles: the tables of Lerher et al., and the exact times."""

    columns: list[Annotated[int, Field(ge=1, le=200)]] = parameter(
        [10, 20, 27], "Compartments along each rack, N_x", min_length=1, max_length=6
    )
    levels: list[Annotated[int, Field(ge=1, le=100)]] = parameter(
        [5, 11, 17], "Compartments up each rack, N_y", min_length=1, max_length=6
    )
    aisles: int = parameter(5, "The tables run from one aisle to this many, M", ge=1, le=40)
    aisle_width: float = metres(1.5, "Width of a pick aisle")
    front_offset: float = parameter(1.5, "From the cross aisle to the rack, s_x", "m", ge=0, le=100)
    cycles: int = simulated_cycles("Simulated dual cycles for each case")
    seed: int = simulation_seed()

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if len(self.columns) != len(self.levels):
            raise ValueError(
                "columns and levels need one value for each rack, "
                f"but have {len(self.columns)} and {len(self.levels)}"
            )
        if 2 * len(self.columns) * self.aisles * self.cycles > _MAX_SIMULATED:
            raise ValueError(f"cycles: all cases together exceed the limit of {_MAX_SIMULATED:,}")
        return self
