"""The quickest way to arrange a given number of cells in aisles, columns and levels."""

from collections.abc import Iterable
from dataclasses import dataclass

from asrs_repro.models.cycle_times import SIDES, cycle_times
from asrs_repro.models.kinematics import Crane
from asrs_repro.models.rack import MAX_COLUMNS, Rack, even_grid


@dataclass(frozen=True)
class Arrangement:
    aisles: int
    columns: int
    levels: int
    dual: float

    @property
    def capacity(self) -> int:
        return SIDES * self.aisles * self.columns * self.levels


def rack_of_cells(columns: int, levels: int, cell: tuple[float, float]) -> Rack:
    """The centres of equal cells, each ``cell`` = (width, height) in metres."""
    return even_grid(columns * cell[0], levels * cell[1], columns, levels)


def arrangements(
    capacity: int,
    cell: tuple[float, float],
    crane: Crane,
    aisle_counts: Iterable[int],
    aisle_pitch: float,
    same_aisle: bool,
    max_levels: int,
) -> list[Arrangement]:
    """Every arrangement that could be the quickest to hold ``capacity``, quickest first.

    A further column or level only adds time, so each needs no more of either than it must have.
    """
    found = []
    for aisles in aisle_counts:
        per_face = -(-capacity // (SIDES * aisles))
        fewest_levels = {-(-per_face // levels): levels for levels in range(max_levels, 0, -1)}
        for columns, levels in fewest_levels.items():
            if columns <= MAX_COLUMNS:
                rack = rack_of_cells(columns, levels, cell)
                dual = cycle_times(rack, crane, aisles, aisle_pitch, same_aisle).dual
                found.append(Arrangement(aisles, columns, levels, dual))
    return sorted(found, key=lambda each: (each.dual, each.aisles, each.levels))
