"""The drives, as parameters that several notebooks share. The defaults are Lerher's Table 2."""

from typing import Any

from asrs_repro.models.kinematics import Crane, Drive
from asrs_repro.parameters.base import NotebookParameters, parameter

MAX_METRES = 10_000


def speed(default: float, of: str) -> Any:
    return parameter(default, f"Top speed {of}", "m/s", ge=0.001, le=100)


def acceleration(default: float, of: str) -> Any:
    return parameter(default, f"Acceleration and braking {of}", "m/s²", ge=0.001, le=10_000)


def metres(default: float, description: str) -> Any:
    return parameter(default, description, "m", ge=0.01, le=MAX_METRES)


def simulated_cycles(description: str) -> Any:
    return parameter(100_000, description, ge=100, le=10_000_000)


def simulation_seed() -> Any:
    return parameter(0, "Seed of the simulation", ge=0, le=2**32 - 1)


class CraneParameters(NotebookParameters):
    """A crane that accelerates, on a transfer car."""

    travel_speed: float = speed(3.0, "along the aisle")
    travel_acceleration: float = acceleration(0.5, "along the aisle")
    lift_speed: float = speed(0.8, "of the hoist")
    lift_acceleration: float = acceleration(0.8, "of the hoist")
    transfer_speed: float = speed(0.6, "between aisles")
    transfer_acceleration: float = acceleration(0.4, "between aisles")

    @property
    def crane(self) -> Crane:
        return Crane(
            Drive(self.travel_speed, self.travel_acceleration),
            Drive(self.lift_speed, self.lift_acceleration),
            Drive(self.transfer_speed, self.transfer_acceleration),
        )
