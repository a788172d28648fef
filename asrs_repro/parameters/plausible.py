"""Values that a model can take, but that no warehouse has. Most are slips of the unit."""

from pathlib import Path
from typing import Any, NamedTuple

from asrs_repro import resources


class Usual(NamedTuple):
    """A generous range of our own choosing, and what to say and suggest below and above it."""

    unit: str
    low: float
    high: float
    below: str
    above: str = ""
    smaller_unit: str = ""
    larger_unit: str = ""


USUAL = {
    name: Usual(**entry)
    for entry in resources.toml(Path(__file__).with_suffix(".toml"))["range"]
    for name in entry.pop("parameters")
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
