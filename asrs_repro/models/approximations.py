"""The published continuous models of a crane that serves one aisle or several."""

import numpy as np

from asrs_repro import checks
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
from asrs_repro.models.multi_cycle import multi_cycle
from asrs_repro.models.rack import Rack, gap_probabilities, transfer_times


def paper_times(
    rack: Rack,
    crane: Crane,
    paper: str,
    aisles: int = 1,
    aisle_pitch: float | None = None,
    same_aisle: bool = False,
) -> CycleTimes:
    """A paper's own approximation, with the book's corrections and nothing fitted.

    The other arguments are those of :func:`cycle_times`, which gives the exact times. All three
    papers take random storage and an I/O point at the lower corner, and ignore the cells. On a
    grid, *L* and *H* reach to the farthest column and the highest level.

    :param paper: ``"bozer_white"`` ignores acceleration, and covers only one aisle.

        ``"lerher"`` counts acceleration, and is exact for a continuous face in one aisle. It
        spreads the aisles evenly over the width *W* from the first to the last. In a change of
        aisle the hoist keeps moving, and the times to drive out and in are taken as uniform.

        ``"multi_cycle"`` ignores acceleration, and the hoist moves during every transfer. It has
        no separate aisles: a stop lies anywhere across the same width, which takes
        *t*\\ :sub:`p` = (``aisles`` − 1) × ``aisle_pitch`` / transfer speed to cross. So without
        ``same_aisle`` the crane *always* changes aisle between two stops, by a route that we
        inferred. For one aisle it is Bozer and White's model. A tour of *k* stops in random
        order takes ``single + (k - 1) * between``.

    >>> from asrs_repro import Crane, Drive, Rack
    >>> crane = Crane(Drive(3, 0.5), Drive(0.8, 0.8), Drive(0.6, 0.4))
    >>> round(paper_times(Rack(60, 18), crane, "lerher", 4, 4.1).dual, 3)
    91.913
    """
    checks.choice("paper", paper, ("bozer_white", "lerher", "multi_cycle"))
    if paper == "bozer_white" and checks.whole("aisles", aisles) > 1:
        raise ValueError(f"aisles must be 1 for Bozer and White, who model one aisle, got {aisles}")
    aisles = len(transfer_times(rack, crane, aisles, aisle_pitch))
    same_aisle = checks.flag("same_aisle", same_aisle)
    if min(rack.x + rack.y, default=0) < 0 or not (rack.length and rack.height):
        raise ValueError("rack must have a length and a height, and no negative coordinates")
    if paper == "lerher":
        return lerher_times(rack, crane, aisles, aisle_pitch, same_aisle)
    if aisles == 1:
        return bozer_white_times(rack, crane)
    cross = transfer_times(rack, crane.at_constant_speed(), aisles, aisle_pitch)[-1]
    shape = cross, rack.length / crane.travel.speed, rack.height / crane.lift.speed
    single, dual = (float(multi_cycle(*shape, stops, same_aisle)) for stops in (1, 2))
    return CycleTimes(single, dual - single, dual, "multi-cycle paper")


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
