"""The published continuous models of a crane that serves several aisles."""

import numpy as np

from asrs_repro.models.cycle_times import CycleTimes
from asrs_repro.models.distributions import (
    Array,
    Duration,
    between_points,
    expected_maximum,
    from_end,
    sum_of_two_trips,
    sum_of_two_uniform,
)
from asrs_repro.models.kinematics import Crane
from asrs_repro.models.rack import Rack, gap_probabilities, transfer_times


def bozer_white_times(rack: Rack, crane: Crane) -> CycleTimes:
    """Bozer and White's closed forms: one aisle, at constant speed."""
    shorter, longer = sorted((rack.length / crane.travel.speed, rack.height / crane.lift.speed))
    shape = shorter / longer
    single = longer * (1 + shape**2 / 3)
    between = longer * (1 / 3 + shape**2 / 6 - shape**3 / 30)
    return CycleTimes(single, between, single + between, "Bozer and White")


def lerher_times(
    rack: Rack,
    crane: Crane,
    aisles: int = 1,
    aisle_pitch: float | None = None,
    same_aisle: bool = False,
    *,
    width: float | None = None,
    uniform_trips: bool = True,
) -> CycleTimes:
    """The model of Lerher et al. (Eqs. 14, 19, 37 and 38).

    ``width`` is their *W*; by default, the distance from the first aisle to the last.
    Without ``uniform_trips``, the true distribution of a trip replaces that of Eq. 23.
    """
    transfers = transfer_times(rack, crane, aisles, aisle_pitch)
    width = (aisles - 1) * (aisle_pitch or 0) if width is None else width
    to_aisle = expected_maximum(from_end(crane.transfer, width)) if crane.transfer and width else 0
    in_aisle = expected_maximum(
        from_end(crane.travel, rack.length), from_end(crane.lift, rack.height)
    )
    out_and_in = (
        sum_of_two_uniform(float(crane.travel.time(rack.length)))
        if uniform_trips
        else sum_of_two_trips(crane.travel, rack.length)
    )
    single = 2 * (to_aisle + in_aisle)
    between = _between(rack, crane, out_and_in, transfers[:1] if same_aisle else transfers)
    return CycleTimes(single, between, single + between, "Lerher et al.")


def constant_speed_times(
    rack: Rack,
    crane: Crane,
    aisles: int = 1,
    aisle_pitch: float | None = None,
    same_aisle: bool = False,
) -> CycleTimes:
    """Bozer and White's assumptions on several aisles, the hoist moving during every transfer."""
    crane = crane.at_constant_speed()
    transfers = transfer_times(rack, crane, aisles, aisle_pitch)
    along, up = from_end(crane.travel, rack.length), from_end(crane.lift, rack.height)
    single = 2 * float(np.mean([expected_maximum(along.delayed(wait), up) for wait in transfers]))
    out_and_in = sum_of_two_trips(crane.travel, rack.length)
    between = _between(rack, crane, out_and_in, transfers[:1] if same_aisle else transfers)
    return CycleTimes(single, between, single + between, "constant speed")


def _between(rack: Rack, crane: Crane, out_and_in: Duration, transfers: Array) -> float:
    """Eq. 37: the mean over all pairs of aisles, the hoist going straight from level to level."""
    up = between_points(crane.lift, rack.height)
    along = [between_points(crane.travel, rack.length), *map(out_and_in.delayed, transfers[1:])]
    legs = [expected_maximum(horizontal, up) for horizontal in along]
    return float(np.sum(gap_probabilities(len(transfers)) * legs))
