"""The closed forms for a reader's own rack and crane. SymPy loads only when they are asked for."""

from typing import TYPE_CHECKING

from asrs_repro.models.kinematics import Crane
from asrs_repro.models.rack import Rack, transfer_times

if TYPE_CHECKING:
    from asrs_repro.symbolic.one_case import CycleFormulas


def cycle_formulas(rack: Rack, crane: Crane) -> "CycleFormulas":
    """SymPy expressions of :func:`cycle_times`, for the case that this rack and crane fall into.

    They are for one aisle, a continuous face and the station at the corner. A drive may lack
    acceleration, or never reach top speed. On the border of two cases either is returned.

    >>> from asrs_repro import Crane, Drive, Rack
    >>> formulas = cycle_formulas(Rack(length=60, height=10), Crane(Drive(3), Drive(1)))
    >>> formulas.in_times["single"], formulas.conditions
    (c_x + c_y**2/(3*c_x), (H/v_y <= L/v_x,))
    >>> formulas.single.subs(formulas.values)
    65/3
    """
    transfer_times(rack, crane, 1, None)
    if rack.is_grid:
        raise ValueError("rack must be a continuous face, as Rack(length, height): not a grid")
    from asrs_repro.symbolic.one_case import derive

    return derive(
        (rack.length, crane.travel.speed, crane.travel.acceleration),
        (rack.height, crane.lift.speed, crane.lift.acceleration),
    )
