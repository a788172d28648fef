"""The trade's test cycles, which time two fixed stops in place of the mean over the rack."""

from asrs_repro import checks
from asrs_repro.models.cycle_times import CycleTimes
from asrs_repro.models.kinematics import Crane
from asrs_repro.models.rack import Rack, transfer_times

RULES = {"fem9851": "FEM 9.851", "mhi": "MHI"}
# The storage and the retrieval, as shares of the length and of the height.
STOPS = {"fem9851": ((1 / 5, 2 / 3), (2 / 3, 1 / 5)), "mhi": ((1 / 2, 1 / 2), (3 / 4, 3 / 4))}


def rule_times(rack: Rack, crane: Crane, rule: str = "fem9851") -> CycleTimes:
    """The travel times of a test cycle, in one aisle with the I/O point at the lower corner.

    The rules are named and stated as they are commonly quoted: we hold neither standard.
    On a grid, *L* and *H* reach to the farthest column and the highest level.

    :param rule: ``"fem9851"`` stops at (*L*/5, 2\\ *H*/3) and (2\\ *L*/3, *H*/5), and its single
        cycle is the mean of the two round trips. ``"mhi"`` stores at the centre, which is also its
        single cycle, and retrieves at (3\\ *L*/4, 3\\ *H*/4).

    >>> from asrs_repro import Crane, Drive, Rack
    >>> times = rule_times(Rack(length=30, height=10), Crane(Drive(3), Drive(1)), "mhi")
    >>> times.single, times.dual
    (10.0, 15.0)
    """
    transfer_times(rack, crane, 1, None)
    checks.choice("rule", rule, RULES)
    if min(rack.x + rack.y, default=0) < 0:
        raise ValueError("rack has negative coordinates, but a rule starts at the lower corner")
    (x1, y1), (x2, y2) = ((x * rack.length, y * rack.height) for x, y in STOPS[rule])
    out, between, back = crane.time([x1, x2 - x1, x2], [y1, y2 - y1, y2]).tolist()
    single = 2 * out if rule == "mhi" else out + back
    return CycleTimes(single, between, out + between + back, f"{RULES[rule]} test cycle")
