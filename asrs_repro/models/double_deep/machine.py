"""The crane of a double-deep aisle: its drives, forks and energy."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from asrs_repro import checks
from asrs_repro.models.double_deep.amounts import store_as_floats
from asrs_repro.models.double_deep.geometry import Geometry
from asrs_repro.models.kinematics import Drive

GRAVITY = 9.81  # m/s²
_TRAVEL, _LIFT, _FORK = Drive(3.0, 1.0), Drive(2.0, 1.0), Drive(0.6, 0.3)


@dataclass(frozen=True)
class Machine:
    """A crane, with the symbols of Rajković et al. (2017). What has no symbol is assumed.

    :param travel: the fastest drive on offer along the aisle, Vx and ax.
    :param lift: the fastest hoist on offer, Vy and ay.
    :param fork: the telescopic fork; the stated vi and vz, read as its speed and acceleration.
        The paper's Table 1 has slower forks, of at most 0.3 m/s.
    :param single_handling: seconds added to a single cycle, besides strokes and rearrangement.
        The default is t01, which in the paper includes those.
    :param dual_handling: the same for a dual cycle, t02.
    :param load_mass: kg, m.
    :param chassis_mass: kg that travel but are not lifted, without the mast.
    :param mast_mass: kg per metre of rack height.
    :param carriage_mass: kg that are lifted, without the load.
    :param rolling_resistance: force per unit of weight.
    :param efficiency: mechanical work per unit of electrical energy.
    :param recovery: the share of braking and lowering energy that is fed back.
    :param standby_power: kW drawn all through the shift, forks and controls included. The default
        makes about half of the CO2 or more, and decides which layout is the cleanest.
    """

    travel: Drive = _TRAVEL
    lift: Drive = _LIFT
    fork: Drive = _FORK
    single_handling: float = 8.0
    dual_handling: float = 12.0
    load_mass: float = 1000.0
    chassis_mass: float = 5000.0
    mast_mass: float = 250.0
    carriage_mass: float = 1000.0
    rolling_resistance: float = 0.01
    efficiency: float = 0.8
    recovery: float = 0.0
    standby_power: float = 0.5

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if name not in ("travel", "lift", "fork"):
                store_as_floats(self, [name])
            elif not isinstance(value, Drive):
                raise ValueError(f"{name} must be a Drive, got {value!r}")
        checks.positive("efficiency", self.efficiency)
        for name in ("efficiency", "recovery"):
            if getattr(self, name) > 1:
                raise ValueError(f"{name} must be at most 1, got {getattr(self, name)}")

    def strokes(self, geometry: Geometry) -> tuple[float, float]:
        """Seconds for the fork to go out and back, to a front place and to a back place."""
        place = geometry.rack_depth / 2
        front = (geometry.aisle_width + place) / 2
        return 2 * float(self.fork.time(front)), 2 * float(self.fork.time(front + place))

    def travelling_mass(self, rack_height: Any) -> Any:
        """The mass of the empty machine, in kg."""
        return self.chassis_mass + self.mast_mass * rack_height + self.carriage_mass

    def travel_energy(self, drive: Drive, distance: Any) -> Any:
        """Joules drawn per kg for a move along the aisle."""
        rolling = self.rolling_resistance * GRAVITY * distance / self.efficiency
        return self._round_trip_loss * _kinetic(drive, distance) + rolling

    def lift_energy(self, drive: Drive, distance: Any) -> Any:
        """Joules drawn per kg for a move of the hoist, as the mean of going up and going down."""
        return self._round_trip_loss * (_kinetic(drive, distance) + GRAVITY * distance / 2)

    @property
    def _round_trip_loss(self) -> float:
        # Energy drawn for each joule that is stored as speed or height and later given up.
        return 1 / self.efficiency - self.recovery


def _kinetic(drive: Drive, distance: Any) -> Any:
    """Joules per kg at the highest speed that a move reaches."""
    if drive.acceleration is None:
        return np.where(distance > 0, drive.speed * drive.speed / 2, 0.0)
    return np.minimum(drive.speed * drive.speed, drive.acceleration * distance) / 2


def drive_grid(fastest: Drive, steps: int) -> tuple[Drive, ...]:
    """Drives with 1/steps, 2/steps, ... of the top speed, each with such shares of acceleration."""

    def levels(top: float | None) -> list[Any]:
        if top is None:
            return [None]
        return [float(Fraction(top) * step / steps) for step in range(1, steps + 1)]

    return tuple(
        Drive(speed, acceleration)
        for speed in levels(fastest.speed)
        for acceleration in levels(fastest.acceleration)
    )
