"""The parameters of the notebook on exact rack design."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, MULTI_AISLE, RackSystem
from asrs_repro.parameters.base import NotebookParameters, parameter
from asrs_repro.search.capacity_band import Band, lean_designs, no_design

Size = Annotated[int, Field(ge=8, le=2_000_000)]
Seconds = Annotated[float, Field(ge=0.05, le=20)]
KINDS = (FLOW_RACK, MULTI_AISLE, MOBILE_RACK)
# The paper's tolerance, in percent, for sizes up to each of these.
_TOLERANCES = {30_000: 5, 60_000: 3, 200_000: 2, 400_000: 1, 2_000_000: 0.75}


class Parameters(NotebookParameters):
    """Exact designs of flow racks, multi-aisle systems and mobile racks."""

    sizes: list[Size] = parameter(
        [10000, 30000, 60000, 100000, 200000, 400000, 800000],
        "Capacities to design for",
        "cells",
        min_length=1,
        max_length=20,
    )
    tolerance_percent: float | None = parameter(
        None, "Allowed deviation from a size; null is the paper's 5 to 0.75", "%", ge=0, le=10
    )
    column_times: list[Seconds] = parameter(
        [1.378, 0.316, 1.0, 1.274, 0.615],
        "Time to pass one column, for each crane; the race and the shortcut use the first",
        "s",
        min_length=1,
        max_length=7,
    )
    level_times: list[Seconds] = parameter(
        [0.316, 1.378, 1.0, 0.615, 1.274],
        "Time to pass one level, for each crane",
        "s",
        min_length=1,
        max_length=7,
    )
    aisle_time: float | None = parameter(
        None, "Time from one aisle to the next; null is the column time", "s", ge=0.05, le=20
    )
    rack_time: float = parameter(
        0.0, "Time for mobile racks to open an aisle, except in the shortcut", "s", ge=0, le=300
    )
    load_rate: float = parameter(0.8, "Occupied share of the flow rack", gt=0, le=1)
    heuristic_sizes: list[Annotated[int, Field(ge=8, le=500_000)]] = parameter(
        [*range(1000, 10000, 1000), *range(10000, 80000, 10000)],
        "Capacities at which the shortcut is tried",
        "cells",
        min_length=1,
        max_length=40,
    )
    heuristic_tolerance_percent: float = parameter(
        5.0, "Allowed deviation from those, for the systems with aisles", "%", ge=0, le=10
    )
    heuristic_mobile_aisle_time: float = parameter(
        0.316, "Aisle time of the mobile rack in the shortcut", "s", ge=0.05, le=20
    )
    heuristic_mobile_rack_time: float = parameter(
        1.0, "Rack time of the mobile rack in the shortcut", "s", ge=0, le=300
    )
    timed_up_to: int = parameter(
        10000,
        "Largest size at which the race is run; 30000 takes half a minute, 100000 four minutes",
        "cells",
        ge=0,
        le=2_000_000,
    )
    largest_side: int = parameter(
        24, "Longest side in the search for counterexamples", "cells", ge=4, le=200
    )
    random_systems: int = parameter(
        200, "Random cranes per kind of rack in that search", ge=0, le=10_000
    )
    seed: int = parameter(0, "Seed of those cranes", ge=0, le=2**32 - 1)

    def band(self, size: int) -> Band:
        """The capacities allowed for one of ``sizes``."""
        papers = next(percent for limit, percent in _TOLERANCES.items() if size <= limit)
        return Band.around(
            size, papers if self.tolerance_percent is None else self.tolerance_percent
        )

    def systems(self, kind: str) -> list[RackSystem]:
        """One system for each crane."""
        return [
            RackSystem(
                kind, column, level, self.aisle_time or column, self.rack_time, self.load_rate
            )
            for column, level in zip(self.column_times, self.level_times, strict=True)
        ]

    def heuristic_band(self, kind: str, size: int) -> Band:
        """The capacities allowed for one of ``heuristic_sizes``. A flow rack must meet it."""
        return Band.around(size, 0 if kind == FLOW_RACK else self.heuristic_tolerance_percent)

    @model_validator(mode="after")
    def _is_solvable(self) -> Self:
        if len(self.column_times) != len(self.level_times):
            raise ValueError(
                f"column_times has {len(self.column_times)} values and level_times "
                f"{len(self.level_times)}; give one of each for every crane"
            )
        cranes = list(zip(self.column_times, self.level_times, strict=True))
        for name, values in (
            ("sizes", self.sizes),
            ("heuristic_sizes", self.heuristic_sizes),
            ("column_times with level_times", cranes),
        ):
            if len(set(values)) < len(values):
                raise ValueError(f"{name}: a value is given twice")
        for kind in KINDS:
            system = self.systems(kind)[0]
            bands = [("sizes", self.band(size)) for size in self.sizes]
            bands += [
                ("heuristic_sizes", self.heuristic_band(kind, n)) for n in self.heuristic_sizes
            ]
            for name, band in bands:
                if not lean_designs(system, band).size:
                    raise no_design(system, band, name)
        return self
