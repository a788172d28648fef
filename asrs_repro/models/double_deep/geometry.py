"""The size of a double-deep rack and of the building around it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from asrs_repro import checks
from asrs_repro.models.double_deep.amounts import store_as_floats

SIDES = 2  # racks to an aisle
DEPTH = 2  # places to a lane
# A building that meets a limit exactly must not be lost to binary rounding.
_SLACK = 1e-9
_LEAST_PITCH = 0.001


@dataclass(frozen=True)
class Geometry:
    """Dimensions in metres, with the symbols of Rajković et al. (2017).

    The methods take counts as numbers or arrays: ``columns`` is Nx, ``levels`` Ny, ``aisles`` R.

    :param pallets: pallets side by side in a compartment, n.
    :param compartment_length: from upright to upright; n·Wpal + (n + 1)·a1 + a3.
    :param beam_length: the clear span of a compartment, Lv (assumed).
    :param upright_width: a3.
    :param level_height: Hpal + c2 + c3.
    :param base_height: what the rack's height adds to its levels; c1 − c2.
    :param roof_clearance: c4.
    :param end_length: what the building's length adds to the rack's; a4 + a5 + LTZ (assumed).
    :param rack_depth: two pallets and a gap, 2·Lpal + b3 (assumed).
    :param aisle_width: WRD.
    :param rack_gap: between racks that stand back to back, b4.
    :param wall_gap: between the outer racks and the walls, b5.

    >>> Geometry().capacity(columns=18, levels=14, aisles=5)
    15120
    """

    pallets: int = 3
    compartment_length: float = 3.0
    beam_length: float = 2.88
    upright_width: float = 0.12
    level_height: float = 1.61
    base_height: float = 0.62
    roof_clearance: float = 1.0
    end_length: float = 23.065
    rack_depth: float = 2.55
    aisle_width: float = 1.5
    rack_gap: float = 0.4
    wall_gap: float = 0.5

    def __post_init__(self) -> None:
        object.__setattr__(self, "pallets", checks.whole("pallets", self.pallets, maximum=6))
        store_as_floats(self, (field.name for field in fields(self) if field.name != "pallets"))
        for name in ("compartment_length", "level_height", "rack_depth"):
            if (metres := getattr(self, name)) < _LEAST_PITCH:
                raise ValueError(f"{name} must be at least {_LEAST_PITCH} m, got {metres:g}")

    @property
    def lane_pitch(self) -> float:
        """The distance between neighbouring lanes, taken as even along the aisle."""
        return self.compartment_length / self.pallets

    def capacity(self, columns: Any, levels: Any, aisles: Any) -> Any:
        """Pallet places, Q."""
        return SIDES * DEPTH * self.pallets * columns * levels * aisles

    def rack_length(self, columns: Any) -> Any:
        return self.compartment_length * columns + self.upright_width

    def rack_height(self, levels: Any) -> Any:
        return self.level_height * levels + self.base_height

    def length(self, columns: Any) -> Any:
        """Of the building, LWAR."""
        return self.rack_length(columns) + self.end_length

    def height(self, levels: Any) -> Any:
        """Of the building, HWAR (Eq. 15)."""
        return self.rack_height(levels) + self.roof_clearance

    def width(self, aisles: Any) -> Any:
        """Of the building, WWAR (Eq. 16)."""
        module = SIDES * self.rack_depth + self.aisle_width
        return module * aisles + self.rack_gap * (aisles - 1) + 2 * self.wall_gap


@dataclass(frozen=True)
class Limits:
    """What the site allows.

    :param length: the least and greatest length of the building, in metres.
    :param width: the same for its width.
    :param height: the same for its height.
    :param surplus: the share by which capacity may exceed what is required (constraint g3).
    """

    length: tuple[float, float] = (20.0, 100.0)
    width: tuple[float, float] = (20.0, 80.0)
    height: tuple[float, float] = (10.0, 25.0)
    surplus: float = 0.2

    def __post_init__(self) -> None:
        for name in ("length", "width", "height"):
            object.__setattr__(self, name, _interval(name, getattr(self, name)))
        store_as_floats(self, ["surplus"])

    def counts(self, geometry: Geometry) -> tuple[range, range, range]:
        """The columns, levels and aisles that fit. Raises if a limit admits none."""
        return (
            _fitting("length", "columns", geometry.length, self.length),
            _fitting("height", "levels", geometry.height, self.height),
            _fitting("width", "aisles", geometry.width, self.width),
        )

    def most_places(self, capacity: int) -> int:
        """The largest capacity that ``surplus`` allows."""
        return math.floor(min(capacity * (1 + self.surplus), 1e15) + _SLACK)


def _interval(name: str, bounds: Any) -> tuple[float, float]:
    if isinstance(bounds, np.ndarray):
        bounds = bounds.tolist()
    if not isinstance(bounds, tuple | list) or len(bounds) != 2:
        raise ValueError(f"{name} must be a pair (least, greatest), got {bounds!r}")
    least, greatest = (checks.non_negative(name, bound) for bound in bounds)
    if least > greatest:
        raise ValueError(f"the least {name}, {least:g} m, is above the greatest, {greatest:g} m")
    if greatest > 10_000:
        raise ValueError(f"{name} must be at most 10,000 m, got {greatest:g}")
    return least, greatest


def _fitting(
    name: str, unit: str, size: Callable[[int], float], bounds: tuple[float, float]
) -> range:
    step = size(2) - size(1)
    first = max(1, 1 + math.ceil((bounds[0] - size(1)) / step - _SLACK))
    last = 1 + math.floor((bounds[1] - size(1)) / step + _SLACK)
    if last < first:
        raise ValueError(
            f"the {name} limit rules out every design: no whole number of {unit} gives a building "
            f"{name} of {bounds[0]:g} to {bounds[1]:g} m (the next that is large enough: "
            f"{size(first):g} m)"
        )
    return range(first, last + 1)
