"""Parameters of the location-assignment chapter."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from asrs_repro.inputs.bin_list import BinLayout
from asrs_repro.inputs.rack_cells import MAX_METRES, Cell, RackCells
from asrs_repro.inputs.rack_csv import read_rack
from asrs_repro.parameters.base import NotebookParameters, parameter

Coordinate = Annotated[float, Field(ge=-MAX_METRES, le=MAX_METRES)]
MAX_EVALUATIONS = 5_000_000_000
MAX_GENERATED_CELLS = 50_000_000
_BIN_RULE = (
    ", where x = bay × bay_width, with first_bay as bay 1, and y = (level − 1) × level_height"
)
_RETRIEVALS = ("first_retrieval", "second_retrieval")
_GENERATED_RACKS = ("columns", "small_levels", "large_levels", "data_sets", "reading")


class Parameters(NotebookParameters):
    """Storage cells by three heuristics and an exact search, on the paper's racks or yours."""

    rack_file: str | None = parameter(
        None,
        "CSV of your own rack (x, y, state, or a bin list), in place of the data sets",
        is_file=True,
    )
    first_retrieval: list[Coordinate] | None = parameter(
        None, "[x, y] of a full cell of your rack to retrieve from", "m", max_length=2
    )
    second_retrieval: list[Coordinate] | None = parameter(
        None, "[x, y] of the other cell to retrieve from", "m", max_length=2
    )
    columns: int = parameter(100, "Columns of the generated racks", ge=4, le=1000)
    small_levels: int = parameter(10, "Levels of the small racks", ge=2, le=100)
    large_levels: int = parameter(30, "Levels of the large racks", ge=2, le=100)
    data_sets: int = parameter(10, "Data sets of each size, from the first", ge=1, le=10)
    runs: int = parameter(40, "Runs of each method on each data set", ge=1, le=400)
    population: int = parameter(100, "Particles or chromosomes", ge=2, le=2000)
    generations: int = parameter(1000, "Generations of a run", ge=1, le=20_000)
    cognitive_rate: float = parameter(1.0, "PSO: pull to the particle's best, c1", ge=0, le=10)
    social_rate: float = parameter(1.0, "PSO: pull to the swarm's best, c2", ge=0, le=10)
    inertia: float = parameter(1.0, "PSO: share of the velocity that is kept", ge=0, le=2)
    crossover_rate: float = parameter(0.25, "GAs: chance that a couple crosses, Pc", ge=0, le=1)
    rga_mutation_rate: float = parameter(0.05, "RGA: chance that a gene mutates, Pm", ge=0, le=1)
    bga_mutation_rate: float = parameter(0.01, "BGA: chance that a bit flips, Pm", ge=0, le=1)
    selection: Literal["roulette", "tournament"] = parameter(
        "roulette", "GAs: how parents are chosen"
    )
    elitism: bool = parameter(False, "GAs: keep the best chromosome in the population")
    extra_racks: int = parameter(
        8, "Your inputs: further racks per data set, for the spread over racks", ge=2, le=100
    )
    extra_runs: int = parameter(
        3, "Runs on each further rack, and the least for a variant of a method", ge=1, le=400
    )
    travel_speed: float = parameter(1.0, "Speed along the aisle", "m/s", ge=0.01, le=100)
    lift_speed: float = parameter(1.0, "Speed of the hoist", "m/s", ge=0.01, le=100)
    seed: int = parameter(0, "Seed of the racks and the runs", ge=0, le=2**32 - 1)
    rack_aisle: str | None = parameter(None, "Bin list: the aisle to take")
    bay_width: float | None = parameter(
        None, "Bin list: distance from bay to bay", "m", ge=0.01, le=100
    )
    level_height: float | None = parameter(
        None, "Bin list: distance from level to level", "m", ge=0.01, le=100
    )
    reading: Literal["fitted", "usual-occupancy", "plain"] = parameter(
        "fitted",
        "How the paper's data sets become racks; fitted takes occupancy as the empty share",
    )
    first_bay: int | None = parameter(
        None, "Bin list: the bay nearest to the I/O point, if it is not 1", ge=0, le=999_999_999
    )
    _notes: tuple[str, ...] = ()

    @property
    def warnings(self) -> list[str]:
        return [*super().warnings, *self._notes]

    @property
    def assumed(self) -> dict[str, Any]:
        unused = _GENERATED_RACKS if self.rack_file else ()
        found = super().assumed.items()
        return {name: value for name, value in found if name not in unused and value is not None}

    def own_rack(self) -> tuple[RackCells, list[Cell]]:
        """The cells of ``rack_file``, and the two to retrieve from."""
        try:
            rack = read_rack(str(self.rack_file), self._layout())
        except ValueError as error:
            raise ValueError(f"rack_file: {error}") from None
        if (empty := len(rack.having("empty"))) < 2:
            raise ValueError(
                f"rack_file: {self.rack_file}: needs at least two empty cells, and has {empty}"
            )
        retrievals: list[Cell] = []
        for name in _RETRIEVALS:
            try:
                retrievals.append(_full_cell(rack, getattr(self, name), retrievals))
            except ValueError as error:
                raise ValueError(f"{name}: {error}") from None
        if not any(any(cell[:2]) for cell in retrievals):
            raise ValueError("second_retrieval: both retrievals lie at the I/O point, (0, 0)")
        return rack, retrievals

    def _layout(self) -> BinLayout:
        return BinLayout(self.rack_aisle, self.bay_width, self.level_height, self.first_bay)

    @model_validator(mode="after")
    def _limit_the_work(self) -> Self:
        data_sets = 2 * self.data_sets if self.rack_file is None else 1
        runs = self.runs + self.extra_racks * self.extra_runs
        evaluations = data_sets * runs * self.population * self.generations
        if evaluations > MAX_EVALUATIONS:
            raise ValueError(
                f"runs, extra_racks, extra_runs, population and generations ask for "
                f"{evaluations:,} evaluations of each method; the limit is {MAX_EVALUATIONS:,}"
            )
        racks = self.data_sets * (1 + self.extra_racks)
        cells = racks * self.columns * (self.small_levels + self.large_levels)
        if cells > MAX_GENERATED_CELLS:
            raise ValueError(
                f"columns, the levels and extra_racks ask for {cells:,} cells in all racks; "
                f"the limit is {MAX_GENERATED_CELLS:,}"
            )
        return self

    @model_validator(mode="after")
    def _check_own_rack(self) -> Self:
        if self.rack_file is None:
            for name in _RETRIEVALS:
                if getattr(self, name) is not None:
                    raise ValueError(f"{name} needs rack_file, the rack to retrieve from")
            if given := self._layout().given:
                raise ValueError(f"{given[0]} needs rack_file, a list of bins")
            return self
        for name in _GENERATED_RACKS:
            if name in self.changed:
                raise ValueError(f"{name} shapes the generated racks, so omit it with rack_file")
        if not (path := Path(self.rack_file)).is_absolute() and not path.exists():
            raise ValueError(
                f"rack_file: {path}: no such file in the folder where the notebook runs. Give its "
                "full path, or use asrs-repro run -f, which looks beside the parameter file"
            )
        self._notes = self.own_rack()[0].notes
        return self


def _full_cell(rack: RackCells, position: list[float] | None, taken: list[Cell]) -> Cell:
    """A full cell at ``position``, on either side of the aisle, that is not ``taken`` yet."""
    rule = _BIN_RULE if rack.names else ""
    if position is None or len(position) != 2:
        raise ValueError(f"must be the [x, y] of a full cell of rack_file{rule}")
    cells = rack.at(*position)
    full = [cell for cell in cells if rack.states[cell] == "full"]
    if left := [cell for cell in full if cell not in taken]:
        return left[0]
    if full:
        raise ValueError("repeats the cell of first_retrieval")
    states = " and ".join(
        rack.states[cell] + (f" ({rack.names[cell]})" if rack.names else "") for cell in cells
    )
    problem = f"is {states}, so it gives no load" if cells else f"is not in rack_file{rule}"
    raise ValueError(f"the cell ({position[0]:.12g}, {position[1]:.12g}) {problem}")
