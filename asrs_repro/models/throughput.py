"""From travel times to loads an hour."""

import math

from asrs_repro import checks
from asrs_repro.models.cycle_times import CycleTimes

SECONDS_PER_HOUR = 3600


def throughput(
    times: CycleTimes, handling_time: float, dual_share: float = 1.0, availability: float = 1.0
) -> float:
    """Loads an hour, in and out together, for one crane that never waits for work.

    :param times: from :func:`cycle_times` or its like, or a :class:`CycleTimes` of your own.
    :param handling_time: seconds to pick up or put down a load. Each load is handled twice.
        If positioning is quoted for each stop, add it to the forks' time: all of it for single
        cycles, and 3/4 of it for dual ones, whose three stops serve four handlings.
    :param dual_share: the share of the cycles that are dual. If a share *p* of the *loads* moves
        in dual cycles, give *p* / (2 − *p*).
    :param availability: the share of the time in which the crane can work.

    Single cycles count no empty run from one station to the other; :func:`simulate_queue` does.

    >>> from asrs_repro import CycleTimes
    >>> times = CycleTimes(single=20, between=12, dual=32, method="by stopwatch")
    >>> throughput(times, handling_time=10), throughput(times, 10, dual_share=0)
    (100.0, 90.0)
    """
    if not isinstance(times, CycleTimes):
        raise ValueError(f"times must be the result of cycle_times, got {times!r}")
    for name in ("single", "dual"):
        checks.non_negative(f"times.{name}", getattr(times, name))
    single, dual = with_handling(times, checks.non_negative("handling_time", handling_time))
    dual_share = checks.share("dual_share", dual_share)
    availability = checks.positive("availability", checks.share("availability", availability))
    cycle = (1 - dual_share) * single + dual_share * dual
    if not 1e-12 < cycle < math.inf:
        raise ValueError(f"times and handling_time give a cycle of {cycle:g} s, which is absurd")
    return SECONDS_PER_HOUR * availability * (1 + dual_share) / cycle


def with_handling(times: CycleTimes, handling_time: float) -> tuple[float, float]:
    """Seconds of a whole single cycle and of a whole dual cycle."""
    return times.single + 2 * handling_time, times.dual + 4 * handling_time
