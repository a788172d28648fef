"""Four kinds of rack with whole numbers of cells, and the designs that each may have."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from asrs_repro import checks

FLOW_RACK, MULTI_AISLE, MOBILE_RACK, UNIT_LOAD = KINDS = (
    *("flow-rack", "multi-aisle", "mobile-rack", "unit-load"),
)
SHORTEST_TIME, LONGEST_TIME = 1e-4, 1e4
_UNBOUNDED = 2**31


class Design(NamedTuple):
    """Cells along the length (H), the height (V) and the depth (M) of a rack."""

    columns: int
    levels: int
    depth: int

    @property
    def capacity(self) -> int:
        return self.columns * self.levels * self.depth

    def __str__(self) -> str:
        return f"{self.columns}×{self.levels}×{self.depth}"


@dataclass(frozen=True)
class RackSystem:
    """A kind of rack and its crane, in the terms of Hamzaoui, Arbaoui, Yalaoui and Sari.

    :param kind: ``"flow-rack"``, ``"multi-aisle"``, ``"mobile-rack"`` or ``"unit-load"``.
    :param column_time: t'h, seconds to pass one column.
    :param level_time: t'v, seconds to pass one level.
    :param aisle_time: t'p, seconds from one aisle to the next (multi-aisle and mobile rack).
    :param rack_time: t'r, seconds for mobile racks to open an aisle.
    :param load_rate: ρ, the share of a flow rack's cells that are occupied.
    :param max_levels: the most levels that a design may have; the paper sets no limit.
    """

    kind: str
    column_time: float
    level_time: float
    aisle_time: float
    rack_time: float = 0.0
    load_rate: float = 0.8
    max_levels: int | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.kind, str) or self.kind not in KINDS:
            raise ValueError(f"system must be one of {', '.join(KINDS)}; got {self.kind!r}")
        for name in ("column_time", "level_time", "aisle_time"):
            seconds = checks.positive(name, getattr(self, name))
            if not SHORTEST_TIME <= seconds <= LONGEST_TIME:
                raise ValueError(
                    f"{name} must be from {SHORTEST_TIME:g} to {LONGEST_TIME:g} s, got {seconds}"
                )
            object.__setattr__(self, name, seconds)
        rack_time = checks.non_negative("rack_time", self.rack_time)
        if rack_time > LONGEST_TIME:
            raise ValueError(f"rack_time must be at most {LONGEST_TIME:g} s, got {rack_time}")
        load_rate = checks.finite("load_rate", self.load_rate)
        if not 0 < load_rate <= 1:
            raise ValueError(f"load_rate must be above 0 and at most 1, got {load_rate}")
        object.__setattr__(self, "rack_time", rack_time)
        object.__setattr__(self, "load_rate", load_rate)
        if self.max_levels is not None:
            object.__setattr__(self, "max_levels", checks.whole("max_levels", self.max_levels, 2))

    @property
    def has_aisles(self) -> bool:
        return self.kind in (MULTI_AISLE, MOBILE_RACK)

    @cached_property
    def sides(self) -> tuple[range, range, range]:
        """The values that H, V and M may take: the constraints of problems P1 to P4."""
        several, even = range(2, _UNBOUNDED), range(2, _UNBOUNDED, 2)
        heights = several if self.max_levels is None else several[: self.max_levels - 1]
        if self.kind == FLOW_RACK:
            shallowest = math.floor(min(1 / self.load_rate, _UNBOUNDED - 2)) + 1
            return even, heights, range(shallowest, _UNBOUNDED)
        return several, heights, even if self.has_aisles else range(1, 2)

    @property
    def constraints(self) -> str:
        """The constraints in words."""
        levels = "two levels or more"
        if self.max_levels is not None:
            levels = f"from 2 levels up to max_levels={self.max_levels}"
        if self.kind == FLOW_RACK:
            return f"an even number of columns, {levels} and a depth above 1/load_rate"
        face = f"two columns or more and {levels}"
        return f"an even depth, {face}" if self.has_aisles else face

    def admits(self, columns: Any, levels: Any, depth: Any) -> Any:
        """Whether a design meets the constraints. Takes whole numbers or arrays of them."""
        admitted: Any = True
        for count, side in zip((columns, levels, depth), self.sides, strict=True):
            admitted = admitted & (count >= side.start) & (count < side.stop)
            admitted = admitted & ((count - side.start) % side.step == 0)
        return admitted

    def shape_factor(self, design: tuple[float, float, float]) -> float:
        """b, the shorter of the rack's length and height in time, over the longer."""
        spans = design[0] * self.column_time, design[1] * self.level_time
        return min(spans) / max(spans)
