"""How long a drive takes over a distance."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from asrs_repro import checks


@dataclass(frozen=True)
class Drive:
    """One axis of motion, which brakes as hard as it accelerates.

    :param speed: top speed in m/s (Lerher's *v*).
    :param acceleration: in m/s² (*a*). Without it the drive moves at constant speed.

    >>> float(Drive(speed=3, acceleration=0.5).time(30))
    16.0
    """

    speed: float
    acceleration: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "speed", checks.positive("speed", self.speed))
        if self.acceleration is not None:
            checked = checks.positive("acceleration", self.acceleration)
            object.__setattr__(self, "acceleration", checked)

    @property
    def ramp_time(self) -> float:
        """Seconds from rest to top speed."""
        return 0.0 if self.acceleration is None else self.speed / self.acceleration

    @property
    def ramp_distance(self) -> float:
        """Metres of the shortest move that reaches top speed."""
        return self.speed * self.ramp_time

    def time(self, distance: ArrayLike) -> NDArray[np.float64]:
        """Seconds from rest to rest over ``distance``, in either direction (Eqs. 2 and 4)."""
        metres = np.abs(np.asarray(distance, dtype=float))
        cruising = metres / self.speed + self.ramp_time
        if self.acceleration is None:
            return cruising
        return np.where(
            metres < self.ramp_distance, 2 * np.sqrt(metres / self.acceleration), cruising
        )

    def reach(self, time: ArrayLike) -> NDArray[np.float64]:
        """Metres covered from rest to rest in ``time`` seconds: the inverse of :meth:`time`."""
        seconds = np.maximum(np.asarray(time, dtype=float), 0)
        cruising = self.speed * (seconds - self.ramp_time)
        if self.acceleration is None:
            return cruising
        return np.where(seconds < 2 * self.ramp_time, self.acceleration * seconds**2 / 4, cruising)


@dataclass(frozen=True)
class Crane:
    """A crane, or storage and retrieval machine. It travels and lifts at the same time.

    :param travel: the drive along the aisle (*x*).
    :param lift: the hoist (*y*).
    :param transfer: the car that carries the crane between aisles; needed for several aisles.
    """

    travel: Drive
    lift: Drive
    transfer: Drive | None = None

    def __post_init__(self) -> None:
        for name in ("travel", "lift", "transfer"):
            drive = getattr(self, name)
            if not isinstance(drive, Drive) and (name != "transfer" or drive is not None):
                raise ValueError(f"{name} must be a Drive, got {drive!r}")

    def time(self, along: ArrayLike, up: ArrayLike) -> NDArray[np.float64]:
        """Seconds for a move within an aisle: the slower of travel and lift."""
        return np.maximum(self.travel.time(along), self.lift.time(up))

    def at_constant_speed(self) -> "Crane":
        """The same crane, as models that ignore acceleration see it."""
        transfer = self.transfer and Drive(self.transfer.speed)
        return Crane(Drive(self.travel.speed), Drive(self.lift.speed), transfer)
