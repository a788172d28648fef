"""Values that a model can take, but that no warehouse has. Most are slips of the unit."""

from typing import Any, NamedTuple


class Usual(NamedTuple):
    """A generous range of our own choosing, and what to say and suggest below and above it."""

    unit: str
    low: float
    high: float
    below: str
    above: str
    smaller_unit: str
    larger_unit: str = ""


def _speed(high: float) -> Usual:
    return Usual("m/s", 0.05, high, "no crane is that slow", "no crane is that fast", "m/min")


def _size(low: float, high: float, thing: str, small: str, large: str, unit: str) -> Usual:
    return Usual("m", low, high, f"few {thing} that {small}", f"few {thing} that {large}", unit)


def _flow(low: float, high: float) -> Usual:
    return Usual("loads/h", low, high, "few sites are that quiet", "few sites are that busy", "")


_ACCELERATION = Usual(
    "m/s²", 0.02, 10, "no crane starts that gently", "no crane starts that hard", "in/s²"
)
_CELL = _size(0.1, 6, "cells are", "small", "large", "in")
_HEIGHT = _size(1, 55, "racks are", "low", "tall", "ft")
USUAL = {
    "travel_speed": _speed(10),
    **dict.fromkeys(("lift_speed", "transfer_speed", "fork_speed"), _speed(6)),
    **{f"{axis}_acceleration": _ACCELERATION for axis in ("travel", "lift", "transfer", "fork")},
    "length": _size(1, 250, "racks are", "short", "long", "ft"),
    "height": _HEIGHT,
    **dict.fromkeys(("cell_width", "cell_height", "bin_length", "bin_height"), _CELL),
    **dict.fromkeys(("bay_width", "level_height", "beam_length", "rack_depth"), _CELL),
    "aisle_pitch": _size(0.1, 12, "aisles are", "close together", "far apart", "ft"),
    "aisle_width": _size(0.4, 5, "aisles are", "narrow", "wide", "ft"),
    **dict.fromkeys(
        ("handling_time", "single_handling", "dual_handling"),
        Usual("s", 1, 180, "no fork is that quick", "no fork is that slow", "", "min"),
    ),
    "rear_time": Usual("s", 0.1, 60, "no fork is that quick", "no fork is that slow", "", "min"),
    "demand": _flow(3, 10_000),
    **dict.fromkeys(("storages_per_hour", "retrievals_per_hour"), _flow(2, 5000)),
    "machine_price": Usual("€", 5000, 2e7, "no crane is that cheap", "no crane is that dear", ""),
    "availability": Usual("", 0.5, 1, "the crane would stand idle most of the time", "", ""),
}


def typical(name: str, default: Any) -> float:
    """A parameter's order of magnitude: the middle of its usual range, or else its default."""
    if usual := USUAL.get(name):
        return (usual.low * usual.high) ** 0.5
    first = default[0] if default and isinstance(default, list) else default
    return first if first and isinstance(first, int | float) else 1


def doubt(name: str, value: object, unit: str, typed: str | None) -> str | None:
    """A warning about one parameter, if it needs one. Zero is taken as meant."""
    usual = USUAL.get(name)
    if usual is None or usual.unit != unit or not isinstance(value, int | float):
        return None
    if value == 0 or usual.low <= value <= usual.high:
        return None
    large = value > usual.high
    other = usual.smaller_unit if large else usual.larger_unit
    hint = f' If you meant {other}, write "{value:g} {other}".' if other and not typed else ""
    return (
        f"{name} is {f'{value:g} {unit}'.strip()}: {usual.above if large else usual.below}.{hint}"
    )
