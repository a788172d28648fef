"""A double-deep aisle simulated load by load, to check the formulas for blocking and energy."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from asrs_repro import checks
from asrs_repro.models.double_deep.geometry import DEPTH, SIDES, Geometry
from asrs_repro.models.double_deep.lanes import checked_fill_grade
from asrs_repro.models.double_deep.machine import Machine
from asrs_repro.models.estimate import Estimate, estimate
from asrs_repro.models.stream import Stream

MIN_CYCLES, MAX_CYCLES = 100, 1_000_000
MAX_LANES = 1_000_000


@dataclass(frozen=True)
class SimulatedAisle:
    """Means per dual cycle. ``fill_grade`` is the one reached with a whole number of loads."""

    fill_grade: float
    blocked: Estimate
    relocation_time: float  # seconds one way, per blocked retrieval; NaN if there was none
    dual_time: Estimate  # seconds
    dual_energy: Estimate  # joules


def simulate_aisle(
    geometry: Geometry,
    machine: Machine,
    columns: int,
    levels: int,
    fill_grade: float,
    cycles: int = 10_000,
    seed: int = 0,
    back_first: bool = True,
) -> SimulatedAisle:
    """Run dual cycles: store a load, then retrieve one chosen at random.

    A load goes to a random empty lane while there is one or, without ``back_first``, to any
    lane with room. A blocking load goes to the lane with room that is quickest to reach. The
    rack starts empty, and its stock is turned over twice before counting begins.
    """
    cycles = checks.whole("cycles", cycles, MIN_CYCLES, MAX_CYCLES)
    shape = (checks.whole("columns", columns) * geometry.pallets, checks.whole("levels", levels))
    lanes = checks.whole("lanes in the aisle", SIDES * shape[0] * shape[1], maximum=MAX_LANES)
    loads = min(max(1, round(checked_fill_grade(fill_grade) * DEPTH * lanes)), DEPTH * lanes - 1)
    rng = Stream(checks.whole("seed", seed, minimum=0))
    aisle = _Aisle(geometry, machine, shape, back_first)
    for draw in rng.random(loads - 1).tolist():
        aisle.store(draw)
    draws = rng.random((2 * loads + cycles, 3)).tolist()
    log = [(*aisle.store(a), *aisle.retrieve(b, c)) for a, b, c in draws][-cycles:]
    stored, store_front, fetched, fetch_front, moved_to, moved_front = np.array(log).T
    blocked = moved_to != fetched

    def position(lane: NDArray) -> NDArray:
        along, up, _ = np.unravel_index(lane, (*shape, SIDES))
        return np.array([(along + 0.5) * geometry.lane_pitch, up * geometry.level_height])

    first, second, third = position(stored), position(fetched), position(moved_to)
    load = machine.load_mass
    legs = [(first, load), (second - first, 0), (third - second, load), (second - third, 0)]
    legs.append((-second, load))
    mass = machine.travelling_mass(geometry.rack_height(levels))
    times, energy = [], np.zeros(cycles)
    for move, carried in legs:
        x, y = np.abs(move)
        times.append(np.maximum(machine.travel.time(x), machine.lift.time(y)))
        energy += (mass + carried) * machine.travel_energy(machine.travel, x)
        energy += (machine.carriage_mass + carried) * machine.lift_energy(machine.lift, y)
    front, back = machine.strokes(geometry)
    stroke = np.array([back, front])
    forks = stroke[store_front] + stroke[fetch_front] + blocked * (front + stroke[moved_front])
    return SimulatedAisle(
        fill_grade=loads / (DEPTH * lanes),
        blocked=estimate(blocked, in_batches=True),
        relocation_time=float(times[2][blocked].mean()) if blocked.any() else float("nan"),
        dual_time=estimate(machine.dual_handling + sum(times) + forks, in_batches=True),
        dual_energy=estimate(energy, in_batches=True),
    )


class _Aisle:
    """The number of loads in each lane. Lanes are numbered by position, level and side."""

    def __init__(
        self, geometry: Geometry, machine: Machine, shape: tuple[int, int], back_first: bool
    ) -> None:
        self.shape, self.back_first = shape, back_first
        lanes = SIDES * shape[0] * shape[1]
        self.held = [0] * lanes
        # The lanes that hold 0, 1 and 2 loads, and where each lane stands in its list.
        self.groups: list[list[int]] = [list(range(lanes)), [], []]
        self.slot = list(range(lanes))
        along, up = np.indices(shape).reshape(2, -1)
        times = np.maximum(
            machine.travel.time(along * geometry.lane_pitch),
            machine.lift.time(up * geometry.level_height),
        )
        order = np.argsort(times, kind="stable")
        self.offsets = list(zip(along[order].tolist(), up[order].tolist(), strict=True))

    def store(self, draw: float) -> tuple[int, int]:
        """The lane that takes a new load, and 1 if the load stands in front."""
        empty, half, _ = self.groups
        choices = len(empty) if self.back_first and empty else len(empty) + len(half)
        pick = int(draw * choices)
        lane = empty[pick] if pick < len(empty) else half[pick - len(empty)]
        return lane, self._add(lane)

    def retrieve(self, draw: float, tie_draw: float) -> tuple[int, int, int, int]:
        """The load's lane and 1 if it stood in front, then the same for where a blocker went."""
        _, half, full = self.groups
        pick = int(draw * (len(half) + DEPTH * len(full)))
        if pick < len(half):
            lane = half[pick]
            self._set(lane, 0)
            return lane, 0, lane, 0
        index, in_front = divmod(pick - len(half), DEPTH)
        lane = full[index]
        if in_front:
            self._set(lane, 1)
            return lane, 1, lane, 0
        target = self._nearest_open(lane, tie_draw)
        self._set(lane, 0)
        return lane, 0, target, self._add(target)

    def _nearest_open(self, lane: int, draw: float) -> int:
        positions, levels = self.shape
        x, y = divmod(lane // SIDES, levels)
        for along, up in self.offsets:
            found = [
                other
                for i in ((x - along, x + along) if along else (x,))
                for j in ((y - up, y + up) if up else (y,))
                if 0 <= i < positions and 0 <= j < levels
                for other in range((i * levels + j) * SIDES, (i * levels + j + 1) * SIDES)
                if self.held[other] < DEPTH
            ]
            if found:
                return found[int(draw * len(found))]
        raise AssertionError("one place is always left free")

    def _add(self, lane: int) -> int:
        before = self.held[lane]
        self._set(lane, before + 1)
        return before

    def _set(self, lane: int, loads: int) -> None:
        old = self.groups[self.held[lane]]
        last = old.pop()
        if last != lane:
            old[self.slot[lane]] = last
            self.slot[last] = self.slot[lane]
        self.held[lane], self.slot[lane] = loads, len(self.groups[loads])
        self.groups[loads].append(lane)
