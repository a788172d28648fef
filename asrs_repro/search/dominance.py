"""When a rack face is known to beat its mirror image: Properties 1 to 4 and Theorem 5.

The numbering is that of Hamzaoui, Arbaoui, Yalaoui and Sari. A face with sides ``short`` and
``long`` is *wide* if the long side is its length, and *tall* if it is its height. Every function
takes whole numbers or arrays of them.
"""

from typing import Any

from asrs_repro.models.rack_systems import FLOW_RACK, MULTI_AISLE, UNIT_LOAD, RackSystem


def wide_wins(system: RackSystem, short: Any, long: Any, depth: Any) -> Any:
    """The condition of Property 1, and the second ones of Properties 3 and 4 and Theorem 5."""
    column, level = system.column_time, system.level_time
    if system.kind == UNIT_LOAD:
        return column < level
    if system.kind == FLOW_RACK:
        return column < level and short >= column / (level - column) - 1
    slack = (short + 1) * level - long * column
    clears_aisles = slack > depth * system.aisle_time
    return (
        clears_aisles if system.kind == MULTI_AISLE else clears_aisles & (slack > system.rack_time)
    )


def tall_wins(system: RackSystem, short: Any) -> Any:
    """The condition of Property 2, and the first ones of Properties 3 and 4 and Theorem 5."""
    column, level = system.column_time, system.level_time
    if system.kind == FLOW_RACK:
        return column > level and short >= level / (column - level) - 1
    return column >= level if system.has_aisles else column > level


def is_dominated(system: RackSystem, columns: Any, levels: Any, depth: Any) -> Any:
    """Whether a property rules out a feasible design in favour of its feasible mirror image."""
    loses_wide = (columns > levels) & tall_wins(system, levels)
    loses_tall = (columns < levels) & wide_wins(system, columns, levels, depth)
    lengths, heights, _ = system.sides
    dominated = (loses_wide | loses_tall) & (columns < heights.stop)
    return dominated if lengths.step == 1 else dominated & (levels % lengths.step == 0)
