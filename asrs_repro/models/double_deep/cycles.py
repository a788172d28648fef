"""Mean time and energy of a crane's cycles, for every rack size and drive at once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from asrs_repro.models.double_deep import lanes
from asrs_repro.models.double_deep.geometry import Geometry
from asrs_repro.models.double_deep.machine import Machine
from asrs_repro.models.kinematics import Drive


@dataclass(frozen=True)
class Move:
    """Means over one kind of move: seconds, and joules per kg that travels or is lifted."""

    time: NDArray
    travel_energy: NDArray
    lift_energy: NDArray


@dataclass(frozen=True)
class Cycles:
    """Means per cycle, indexed by [travel drive, lift drive, columns − 1, levels − 1].

    A single cycle stores or retrieves with equal chance. ``relocation_time`` is the one-way
    travel of a blocking load, and depends on the drives alone.
    """

    single_time: NDArray
    dual_time: NDArray
    single_energy: NDArray
    dual_energy: NDArray
    relocation_time: NDArray


def mean_cycles(
    geometry: Geometry,
    machine: Machine,
    fill_grade: float,
    travels: Sequence[Drive],
    lifts: Sequence[Drive],
    columns: int,
    levels: int,
) -> Cycles:
    """Cycles in seconds and joules, for all racks of up to ``columns`` by ``levels``.

    Travel is summed exactly over the lanes, so short moves need not reach top speed. The I/O
    point is at the end of the rack, level with its lowest loads.
    """

    def move(along: NDArray, mean: Callable[..., NDArray]) -> Move:
        over_rack = partial(mean, axis=-2, step=geometry.pallets)  # whole compartments
        x = along[:, None] * geometry.lane_pitch
        y = np.arange(levels)[None, :] * geometry.level_height
        lift_times = np.array([lift.time(y) for lift in lifts])
        return Move(
            np.array([mean(over_rack(np.maximum(t.time(x), lift_times)), -1) for t in travels]),
            over_rack(np.array([machine.travel_energy(t, x) for t in travels]))[:, None],
            mean(np.array([machine.lift_energy(lift, y) for lift in lifts]), -1)[None],
        )

    steps = np.arange(columns * geometry.pallets)
    out, between = move(steps + 0.5, _mean_over_places), move(steps, _mean_over_pairs)
    aside = _relocation(geometry, machine, fill_grade, travels, lifts)
    mass = machine.travelling_mass(geometry.rack_height(np.arange(1, levels + 1)))

    def energy(kind: Move, load: float) -> Any:
        lifted = machine.carriage_mass + load
        return (mass + load) * kind.travel_energy + lifted * kind.lift_energy

    blocked = lanes.blocking_probability(fill_grade)
    front, back = machine.strokes(geometry)
    # As many loads stand in front as are blocked, and a store refills the place last emptied.
    stroke = blocked * front + (1 - blocked) * back
    extra_time = blocked * 2 * (front + aside.time)
    load = machine.load_mass
    extra_energy = blocked * (energy(aside, load) + energy(aside, 0))
    return Cycles(
        single_time=machine.single_handling + 2 * out.time + stroke + extra_time / 2,
        dual_time=machine.dual_handling + 2 * out.time + between.time + 2 * stroke + extra_time,
        single_energy=energy(out, load) + energy(out, 0) + extra_energy / 2,
        dual_energy=2 * energy(out, load) + energy(between, 0) + extra_energy,
        relocation_time=aside.time[:, :, 0, 0],
    )


def _every(step: int, sums: NDArray, axis: int) -> tuple[NDArray, NDArray]:
    """The multiples n of ``step``, and the n-th of the running ``sums``."""
    n = np.arange(step, sums.shape[axis] + 1, step)
    return n.reshape(-1, *[1] * (-1 - axis)), np.take(sums, n - 1, axis)


def _mean_over_places(values: NDArray, axis: int, step: int = 1) -> NDArray:
    """For each multiple n of ``step``, the mean of the first n values."""
    n, total = _every(step, np.cumsum(values, axis), axis)
    return total / n


def _mean_over_pairs(values: NDArray, axis: int, step: int = 1) -> NDArray:
    """For each multiple n of ``step``, the mean of ``values[|i - j|]`` over all i and j below n."""
    # Offset k > 0 occurs 2(n - k) times and offset 0 n times; a double sum weights by n - k.
    n, weighted = _every(step, np.cumsum(np.cumsum(values, axis), axis), axis)
    return (2 * weighted - n * np.take(values, [0], axis)) / (n * n)


def _relocation(
    geometry: Geometry,
    machine: Machine,
    fill_grade: float,
    travels: Sequence[Drive],
    lifts: Sequence[Drive],
) -> Move:
    along, up = lanes.neighbours(fill_grade)
    x, y = along * geometry.lane_pitch, up * geometry.level_height
    times = np.maximum(
        np.array([drive.time(x) for drive in travels])[:, None],
        np.array([drive.time(y) for drive in lifts]),
    )
    chances = lanes.relocation_chances(fill_grade, along, up, times)
    travel_energy = np.array([machine.travel_energy(drive, x) for drive in travels])[:, None]
    lift_energy = np.array([machine.lift_energy(drive, y) for drive in lifts])
    means = [(chances * each).sum(axis=-1) for each in (times, travel_energy, lift_energy)]
    return Move(*(each[:, :, None, None] for each in means))
