"""Parameters of the ``multi_cycle`` notebook."""

from typing import Self

from pydantic import model_validator

from asrs_repro.parameters.base import NotebookParameters, parameter

MAX_RUNS = 200
_MAX_CHROMOSOMES_AT_ONCE = 2_000_000
_MAX_CHROMOSOMES = 1_000_000_000


class Parameters(NotebookParameters):
    """The best shape of a warehouse whose crane carries several loads."""

    max_operations: int = parameter(50, "Largest number of operations in a cycle", ge=1, le=500)
    population: int = parameter(20, "Chromosomes in the genetic algorithm", ge=2, le=1000)
    generations: int = parameter(1000, "Generations of the genetic algorithm", ge=1, le=100_000)
    crossover_rate: float = parameter(0.8, "Chance that two parents swap genes", ge=0, le=1)
    mutation_rate: float = parameter(0.1, "Chance that a gene is redrawn", ge=0, le=1)
    gene_limit: float = parameter(3.0, "Upper end of the gene range", ge=0.1, le=1000)
    wide_gene_limit: float = parameter(
        6.0, "Upper end of the gene range in a second same-aisle search", ge=0.1, le=1000
    )
    ga_runs: int = parameter(10, "Runs of the genetic algorithm on each problem", ge=1, le=MAX_RUNS)
    seed: int = parameter(0, "Seed of the simulations and the runs", ge=0, le=2**32 - 1)
    samples: int = parameter(200_000, "Random trips in each simulation", ge=2, le=5_000_000)
    operations: int = parameter(
        4, "Operations in a cycle of your crane: twice its forks", ge=1, le=200
    )
    margin_percent: float = parameter(
        1.0, "Extra cycle time that still counts as near-optimal", "%", ge=0.001, le=100
    )
    max_shuttles: int = parameter(6, "Largest number of forks to compare", ge=1, le=100)
    capacity: int = parameter(
        10_000, "Cells that the warehouse must hold", "bins", ge=1, le=10_000_000
    )
    aisle_pitch: float = parameter(4.5, "Distance between aisles", "m", ge=0.01, le=100)
    bin_length: float = parameter(1.0, "Length of a cell along the aisle", "m", ge=0.01, le=100)
    bin_height: float = parameter(1.5, "Height of a cell", "m", ge=0.01, le=100)
    transfer_speed: float = parameter(1.0, "Speed across the aisles", "m/s", ge=0.01, le=100)
    travel_speed: float = parameter(3.0, "Speed along an aisle", "m/s", ge=0.01, le=100)
    lift_speed: float = parameter(0.8, "Speed of the hoist", "m/s", ge=0.01, le=100)

    @model_validator(mode="after")
    def _search_is_affordable(self) -> Self:
        at_once = self.max_operations * self.ga_runs * self.population
        product = "max_operations × ga_runs × population"
        if at_once > _MAX_CHROMOSOMES_AT_ONCE:
            raise ValueError(f"{product} must be at most {_MAX_CHROMOSOMES_AT_ONCE:,}")
        if at_once * self.generations > _MAX_CHROMOSOMES:
            raise ValueError(f"{product} × generations must be at most {_MAX_CHROMOSOMES:,}")
        return self
