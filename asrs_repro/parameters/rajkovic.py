"""Parameters of the chapter on double-deep design. They drive the physical design model."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, model_validator

from asrs_repro.models.double_deep import DesignModel, Geometry, Limits, Machine, Prices, Scenario
from asrs_repro.models.double_deep.lanes import MAX_FILL_GRADE
from asrs_repro.models.double_deep.performance import MAX_DRIVE_STEPS
from asrs_repro.models.double_deep.simulation import MAX_CYCLES, MIN_CYCLES
from asrs_repro.models.kinematics import Drive
from asrs_repro.parameters.base import NotebookParameters, parameter


class Parameters(NotebookParameters):
    """Double-deep designs by cost, time and CO2. Constants that we assume say so."""

    notes: ClassVar[Mapping[str, str]] = {
        "dual_share": "If a share p of the loads moves in dual cycles, give p / (2 − p)"
    }
    capacity: int = parameter(15000, "Pallet places required", "places", ge=1, le=1_000_000)
    throughput: float = parameter(200.0, "Loads to store or retrieve", "pallets/day", gt=0, le=1e6)
    fill_grade: float = parameter(0.85, "Share of places in use", gt=0, le=MAX_FILL_GRADE)
    dual_share: float = parameter(0.6, "Share of cycles that are dual", ge=0, le=1)
    shift_hours: float = parameter(8.0, "Working time, assumed", "h/day", gt=0, le=24)
    working_days: float = parameter(250.0, "Working days, assumed", "days/year", ge=1, le=366)

    surplus: float = parameter(0.2, "Share by which capacity may be exceeded", ge=0, le=10)
    min_length: float = parameter(20.0, "Least building length", "m", ge=0, le=500)
    max_length: float = parameter(100.0, "Greatest building length", "m", gt=0, le=500)
    min_width: float = parameter(20.0, "Least building width", "m", ge=0, le=500)
    max_width: float = parameter(80.0, "Greatest building width", "m", gt=0, le=500)
    min_height: float = parameter(10.0, "Least building height", "m", ge=0, le=80)
    max_height: float = parameter(25.0, "Greatest building height", "m", gt=0, le=80)

    level_height: float = parameter(1.61, "Height of a rack level", "m", ge=0.3, le=10)
    aisle_width: float = parameter(1.5, "Width of an aisle", "m", gt=0, le=10)
    rack_depth: float = parameter(2.55, "Depth of a rack, assumed", "m", ge=0.1, le=10)
    end_length: float = parameter(23.065, "Building beyond the rack, assumed", "m", ge=0, le=200)
    beam_length: float = parameter(2.88, "Length of a beam, assumed", "m", gt=0, le=10)

    land_price: float = parameter(500.0, "Price of land", "€/m²", ge=0, le=1e6)
    foundation_price: float = parameter(165.0, "Price of foundations", "€/m²", ge=0, le=1e6)
    wall_price: float = parameter(22.0, "Price of walls", "€/m²", ge=0, le=1e6)
    roof_price: float = parameter(25.0, "Price of the roof", "€/m²", ge=0, le=1e6)
    frame_price: float = parameter(30.0, "Price of a frame of any height", "€", ge=0, le=1e6)
    beam_price: float = parameter(24.0, "Price of beams", "€/m", ge=0, le=1e6)
    machine_price: float = parameter(430000.0, "Price of a crane", "€", ge=0, le=1e9)
    software_price: float = parameter(245000.0, "Price of the software", "€", ge=0, le=1e9)
    site_coverage: float = parameter(0.7, "Share of the site built on, assumed", ge=0.01, le=1)
    runners: int = parameter(2, "Pedestrian pallet trucks, assumed", ge=0, le=1000)
    forklifts: int = parameter(2, "Forklift trucks, assumed", ge=0, le=1000)

    travel_speed: float = parameter(3.0, "Top travel speed", "m/s", ge=0.01, le=20)
    travel_acceleration: float = parameter(1.0, "Top travel acceleration", "m/s²", ge=0.01, le=20)
    lift_speed: float = parameter(2.0, "Top lifting speed", "m/s", ge=0.01, le=20)
    lift_acceleration: float = parameter(1.0, "Top lifting acceleration", "m/s²", ge=0.01, le=20)
    fork_speed: float = parameter(0.6, "Fork speed, assumed", "m/s", ge=0.01, le=20)
    fork_acceleration: float = parameter(0.3, "Fork acceleration, assumed", "m/s²", ge=0.01, le=20)
    single_handling: float = parameter(8.0, "Fixed time of a single cycle", "s", ge=0, le=3600)
    dual_handling: float = parameter(12.0, "Fixed time of a dual cycle", "s", ge=0, le=3600)

    load_mass: float = parameter(1000.0, "Mass of a load", "kg", ge=0, le=1e5)
    chassis_mass: float = parameter(5000.0, "Mass of the chassis, assumed", "kg", ge=0, le=1e6)
    mast_mass: float = parameter(250.0, "Mass of the mast, assumed", "kg/m", ge=0, le=1e4)
    carriage_mass: float = parameter(1000.0, "Mass of the carriage, assumed", "kg", ge=0, le=1e5)
    rolling_resistance: float = parameter(0.01, "Force per weight, assumed", ge=0, le=1)
    efficiency: float = parameter(0.8, "Efficiency of the drives, assumed", ge=0.01, le=1)
    recovery: float = parameter(0.0, "Share of braking energy fed back, assumed", ge=0, le=1)
    standby_power: float = parameter(0.5, "Standby power of a crane, assumed", "kW", ge=0, le=1000)
    emission_factor: float = parameter(0.4, "CO2 of electricity, assumed", "kg/kWh", ge=0, le=10)

    drive_steps: int = parameter(
        5, "Values of each speed and acceleration", ge=1, le=MAX_DRIVE_STEPS
    )
    fill_grades: list[Annotated[float, Field(gt=0, le=MAX_FILL_GRADE)]] = parameter(
        [0.5, 0.6, 0.7, 0.85, 0.95], "Fill grades to compare", min_length=1, max_length=7
    )
    simulated_cycles: int = parameter(
        20000, "Dual cycles in each simulation", ge=MIN_CYCLES, le=MAX_CYCLES
    )
    population: int = parameter(150, "Population of NSGA-II", ge=2, le=2000)
    generations: int = parameter(100, "Generations of NSGA-II", ge=1, le=2000)
    runs: int = parameter(3, "Independent runs of NSGA-II", ge=1, le=100)
    seed: int = parameter(0, "Seed of the simulations and of NSGA-II", ge=0, le=2**32 - 1)
    frame_per_metre: float = parameter(
        0.0, "Further price of a frame by height", "€/m", ge=0, le=1e6
    )

    @model_validator(mode="after")
    def _some_design_is_feasible(self) -> Self:
        DesignModel(self.scenario())
        return self

    def scenario(self) -> Scenario:
        """The inputs of the design model. Each part takes the parameters named like its fields."""
        values = {name.removesuffix("_price"): value for name, value in self}
        for axis in ("travel", "lift", "fork"):
            values[axis] = Drive(values[f"{axis}_speed"], values[f"{axis}_acceleration"])
        for side in ("length", "width", "height"):
            values[side] = values[f"min_{side}"], values[f"max_{side}"]

        def built(kind: type, **parts: Any) -> Any:
            own = {each.name: values[each.name] for each in fields(kind) if each.name in values}
            return kind(**own | parts)

        parts = {"prices": Prices, "limits": Limits, "geometry": Geometry, "machine": Machine}
        return built(Scenario, **{name: built(kind) for name, kind in parts.items()})
