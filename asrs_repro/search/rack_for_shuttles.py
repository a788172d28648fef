"""From a number of shuttles, a capacity and a crane to a store in metres."""

from dataclasses import dataclass

from asrs_repro import checks
from asrs_repro.models.kinematics import Crane
from asrs_repro.search.shape_in_bins import best_layouts

MAX_SHUTTLES = 1000
# Far beyond any warehouse, and far inside what the model's powers can hold.
_LEAST_STEP, _GREATEST_STEP = 1e-6, 1e6


@dataclass(frozen=True)
class ShuttleRack:
    """A store with a rack on both sides of each aisle.

    :ivar aisles: the number of aisles.
    :ivar columns: bins along a rack.
    :ivar levels: bins up a rack.
    :ivar bins: bins in all, at least the capacity asked for.
    :ivar width: metres across the aisles.
    :ivar length: metres along an aisle.
    :ivar height: metres up a rack.
    :ivar operations: storages and retrievals in a cycle (*k*), twice the shuttles.
    :ivar cycle_time: the mean travel time of that cycle in seconds, E(MC).
    :ivar method: how the store was found, and what the model leaves out.
    """

    aisles: int
    columns: int
    levels: int
    bins: int
    width: float
    length: float
    height: float
    operations: int
    cycle_time: float
    method: str = (
        "best in whole bins by the continuous multi-cycle model, "
        "without acceleration, handling, route planning or limits of the site"
    )


def rack_for_shuttles(
    shuttles: int,
    capacity: int,
    crane: Crane,
    *,
    aisle_pitch: float,
    bin_length: float,
    bin_height: float,
    same_aisle: bool,
) -> ShuttleRack:
    """The store that one crane with several shuttles serves fastest, in whole bins and metres.

    It minimises Eq. 1 of the multi-cycle paper over all stores that hold the capacity. In each
    cycle every shuttle stores one load and retrieves one, so four shuttles do eight operations.

    The model leaves out acceleration, the time to handle a load, any planning of the route (stops
    are random, and visited in random order), and any limit on the building's size. It spreads the
    stops evenly over the whole width, length and height, which is rough for few aisles, columns or
    levels. Unlike :func:`cycle_times`, it lets the hoist move while the crane changes aisle.

    :param shuttles: loads that the crane carries at once (*n*), up to 1,000.
    :param capacity: the least number of bins, up to ten million.
    :param crane: with a ``transfer`` drive. One that accelerates is refused: pass
        ``crane.at_constant_speed()`` to accept the model's neglect of it.
    :param aisle_pitch: metres from one aisle to the next.
    :param bin_length: metres from one column to the next.
    :param bin_height: metres from one level to the next.
    :param same_aisle: whether a cycle stays in one aisle, or changes aisle after each operation.
        It has no default, because the two need very different stores.
    :raises ValueError: naming the argument that is out of range, or that cannot be modelled.

    >>> from asrs_repro import Crane, Drive
    >>> crane = Crane(travel=Drive(3), lift=Drive(0.8), transfer=Drive(1))
    >>> sizes = {"aisle_pitch": 4.5, "bin_length": 1.0, "bin_height": 1.5}
    >>> rack = rack_for_shuttles(4, 10_000, crane, **sizes, same_aisle=True)
    >>> rack.aisles, rack.columns, rack.levels
    (9, 51, 11)
    >>> rack.width, rack.length, rack.height
    (40.5, 51.0, 16.5)
    """
    operations = 2 * checks.whole("shuttles", shuttles, maximum=MAX_SHUTTLES)
    given = {"aisle_pitch": aisle_pitch, "bin_length": bin_length, "bin_height": bin_height}
    sizes = {name: checks.positive(name, size) for name, size in given.items()}
    across, along, up = map(_step_time, sizes, sizes.values(), _constant_speeds(crane))
    _, best = best_layouts(
        capacity, (across, along, up), operations, checks.flag("same_aisle", same_aisle)
    )
    aisles, columns, levels = counts = int(best.aisles), int(best.columns), int(best.levels)
    width, length, height = (n * size for n, size in zip(counts, sizes.values(), strict=True))
    return ShuttleRack(
        aisles, columns, levels, int(best.bins), width, length, height, operations, best.cycle_time
    )


def _constant_speeds(crane: Crane) -> list[float]:
    if not isinstance(crane, Crane):
        raise ValueError(f"crane must be a Crane, got {crane!r}")
    if crane.transfer is None:
        raise ValueError("crane needs a transfer drive, which carries it from aisle to aisle")
    drives = {"transfer": crane.transfer, "travel": crane.travel, "lift": crane.lift}
    if ramped := [name for name, drive in drives.items() if drive.acceleration is not None]:
        raise ValueError(
            f"crane has an acceleration ({', '.join(ramped)}), which this model cannot use; "
            "pass crane.at_constant_speed() to leave it out"
        )
    return [drive.speed for drive in drives.values()]


def _step_time(name: str, size: float, speed: float) -> float:
    if not _LEAST_STEP <= size / speed <= _GREATEST_STEP:
        raise ValueError(
            f"{name} must take the crane {_LEAST_STEP:g} to {_GREATEST_STEP:g} s to pass, "
            f"got {size:g} m at {speed:g} m/s"
        )
    return size / speed
