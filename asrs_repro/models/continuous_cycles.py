"""The limits of the discrete cycle times when a rack's sides need not be whole numbers."""

from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, UNIT_LOAD, RackSystem


def continuous_cycle_time(system: RackSystem, columns: float, levels: float, depth: float) -> float:
    """The mean cycle over a continuous rack, in seconds.

    For the flow rack this is Eq. 34 of Hamzaoui, Arbaoui, Yalaoui and Sari, with ``aisle_time``
    as its t'p; it is the limit of their Eq. 2 if that is the larger of the other two times. For
    the other systems it is the limit of Eqs. 5, 6 and twice A.1.
    """
    length, height = columns * system.column_time, levels * system.level_time
    if system.kind == UNIT_LOAD:
        return 2 * _one_way(0, length, height)
    if system.kind == FLOW_RACK:
        longer = max(length, height)
        shape, loads = min(length, height) / longer, system.load_rate * depth
        travel = longer / loads * (shape**2 / 3 + 1) * (2 * loads - 1) / 2
        return travel + (loads - 1) * system.aisle_time
    cross = depth / 2 * system.aisle_time
    back = _swept(0, cross, length, height) / cross
    if system.kind != MOBILE_RACK:
        return 2 * back
    # In the nearest aisles the crane waits for the racks; in the others they wait for it.
    near = min(system.rack_time, cross)
    waiting = near * _one_way(system.rack_time, length, height)
    return back + (waiting + _swept(near, cross, length, height)) / cross


def _one_way(delay: float, length: float, height: float) -> float:
    """E max(delay + length U1, height U2), for independent uniform U1 and U2."""
    hoist = max(height - delay, 0) ** 3 - max(height - delay - length, 0) ** 3
    return delay + length / 2 + hoist / (6 * length * height)


def _swept(start: float, stop: float, length: float, height: float) -> float:
    """The integral of ``_one_way`` over delays from ``start`` to ``stop``."""

    def primitive(delay: float) -> float:
        hoist = max(height - delay, 0) ** 4 - max(height - delay - length, 0) ** 4
        return delay * (delay + length) / 2 - hoist / (24 * length * height)

    return primitive(stop) - primitive(start)
