"""Parameters of the ``which_model`` notebook."""

from collections.abc import Iterable, Mapping
from typing import Any, Self

from pydantic import PrivateAttr

from asrs_repro.parameters import your_warehouse
from asrs_repro.parameters.base import NotebookParameters, parameter

_PLANNERS = your_warehouse.Parameters.model_fields


def _as_planned(name: str) -> Any:
    return _PLANNERS[name]


class Parameters(NotebookParameters):
    """Each paper's formula on one warehouse of yours, and how far it is from the exact time."""

    length: float = _as_planned("length")
    height: float = _as_planned("height")
    cell_width: float = _as_planned("cell_width")
    cell_height: float = _as_planned("cell_height")
    aisles: int = _as_planned("aisles")
    aisle_pitch: float = _as_planned("aisle_pitch")
    crane_per_aisle: bool = _as_planned("crane_per_aisle")
    same_aisle: bool = _as_planned("same_aisle")
    travel_speed: float = _as_planned("travel_speed")
    travel_acceleration: float | None = _as_planned("travel_acceleration")
    lift_speed: float = _as_planned("lift_speed")
    lift_acceleration: float | None = _as_planned("lift_acceleration")
    transfer_speed: float = _as_planned("transfer_speed")
    transfer_acceleration: float | None = _as_planned("transfer_acceleration")
    max_height: float = _as_planned("max_height")
    columns: int | None = _as_planned("columns")
    levels: int | None = _as_planned("levels")
    good_enough: float = parameter(0.05, "Error that you accept, as a share", gt=0, le=0.9)
    warehouses: int = parameter(1500, "Random warehouses that test the rules", ge=10, le=100_000)
    seed: int = parameter(0, "Seed of those warehouses", ge=0, le=2**32 - 1)
    _planned: your_warehouse.Parameters = PrivateAttr(default_factory=your_warehouse.Parameters)
    _left_out: list[str] = PrivateAttr(default_factory=list)

    @classmethod
    def checked(cls, values: Mapping[str, Any]) -> Self:
        """A file for ``your_warehouse`` is checked as there, and opens here too."""
        own = {name: value for name, value in values.items() if name in cls.model_fields}
        cls.refuse_unknown(values)
        found = super().checked(own)
        found._planned = your_warehouse.Parameters.checked(
            {name: value for name, value in values.items() if name in _PLANNERS}
        )
        found._left_out = [name for name in found._planned.changed if name not in cls.model_fields]
        return found

    @classmethod
    def refuse_unknown(cls, names: Iterable[str]) -> None:
        super().refuse_unknown(name for name in names if name not in _PLANNERS)

    @classmethod
    def detail(cls, name: str, key: str) -> Any:
        if name in _PLANNERS:
            return your_warehouse.Parameters.detail(name, key)
        return super().detail(name, key)

    @property
    def warnings(self) -> list[str]:
        names = ", ".join(self._left_out)
        left_out = f"This chapter times the travel of a plain dual cycle, and ignores {names}."
        return [*self._planned.warnings, *([left_out] if names else [])]

    @property
    def counts(self) -> tuple[int, int]:
        """The whole columns and levels of a rack."""
        return self._planned.column_count, self._planned.level_count
