"""How long requests wait for one crane in one aisle, when they arrive at random."""

import math
from array import array
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, repeat

import numpy as np

from asrs_repro import checks
from asrs_repro.models.cycle_times import cycle_times
from asrs_repro.models.distributions import Array
from asrs_repro.models.estimate import estimate
from asrs_repro.models.kinematics import Crane, Drive
from asrs_repro.models.rack import Rack, random_cells
from asrs_repro.models.stations import CORNER, Point, stations
from asrs_repro.models.stream import Stream
from asrs_repro.models.throughput import SECONDS_PER_HOUR, with_handling

MAX_LOOK_AHEAD = 100
MAX_REQUESTS = 2_000_000
_AT_ONCE = 4096
_TRIAL = 100_000
# Storages and retrievals an hour.
Flows = tuple[float, float]
# When it arrives, the x and y of its cell, and the seconds from pick-up to put-down inclusive.
Request = tuple[float, float, float, float]


@dataclass(frozen=True)
class Queue:
    """A simulated queue. A wait is in seconds, and ends when the crane sets off for the request.

    :param utilisation: the share of the time in which the crane works.
    :param dual_share: the share of the cycles in which a retrieval follows a storage with no pause.
    :param wait: the mean over all requests.
    :param storage_wait: the mean over the storages, or NaN if there was none.
    :param retrieval_wait: the same for the retrievals.
    :param wait_95: the wait that 95 % of the requests do not exceed.
    :param wait_error: the standard error of ``wait``, from 20 successive batches. Close to the
        crane's limit both come out too low, unless ``requests`` is raised.
    """

    utilisation: float
    dual_share: float
    wait: float
    storage_wait: float
    retrieval_wait: float
    wait_95: float
    wait_error: float


def simulate_queue(
    rack: Rack,
    crane: Crane,
    handling_time: float,
    storages_per_hour: float,
    retrievals_per_hour: float,
    dwell: str = "stay",
    look_ahead: int = 1,
    input_point: Sequence[float] = CORNER,
    output_point: Sequence[float] = CORNER,
    requests: int = 100_000,
    seed: int = 0,
) -> Queue:
    """Serve independent Poisson streams of storages and retrievals, for uniform cells.

    After a storage the crane prefers a retrieval, and after a retrieval a storage. Each kind is
    served in order of arrival. A demand that the crane cannot meet has no mean wait, and raises
    ``ValueError``. That limit depends on the mix of the two flows, and not on their size. It is
    exact unless storages are the commoner kind. Then it is some tenths of a per cent low, since a
    long storage is the likeliest to find a retrieval waiting. With ``look_ahead`` it is simulated,
    and kept on the low side: mostly by under 1 %, but by up to 4 % if storages outnumber retrievals
    by only a few in a hundred.

    :param handling_time: seconds to pick up or put down a load.
    :param dwell: with nothing waiting, the crane stays where it is (``"stay"``) or runs to the
        input point (``"input"``). That run is work, and after it the crane prefers a storage.
    :param look_ahead: straight after a storage, the crane takes the nearest of this many of the
        oldest retrievals, up to 100.
    :param requests: how many to count, from 100 to 2 million. A tenth as many warm the queue up.

    >>> from asrs_repro import Crane, Drive, Rack
    >>> queue = simulate_queue(Rack(30, 10), Crane(Drive(3), Drive(1)), 5, 0, 60, requests=10_000)
    >>> round(queue.utilisation, 1), queue.dual_share  # 60 single cycles of 23.3 s
    (0.4, 0.0)
    """
    cycle_times(rack, crane)
    aisle = Aisle(
        rack,
        crane,
        checks.non_negative("handling_time", handling_time),
        *stations(crane, 1, input_point, output_point),
        checks.choice("dwell", dwell, ("stay", "input")),
        checks.whole("look_ahead", look_ahead, maximum=MAX_LOOK_AHEAD),
    )
    flows = (
        checks.non_negative("storages_per_hour", storages_per_hour),
        checks.non_negative("retrievals_per_hour", retrievals_per_hour),
    )
    requests = checks.whole("requests", requests, minimum=100, maximum=MAX_REQUESTS)
    seed = checks.whole("seed", seed, minimum=0)
    if not 1e-6 <= sum(flows) <= 1e9:
        raise ValueError("storages_per_hour and retrievals_per_hour must add up to 1e-6 to 1e9")
    if aisle.load_in_order(flows) >= 1 and (load := aisle.load(flows)) >= 1:
        raise ValueError(
            f"the crane cannot meet storages_per_hour and retrievals_per_hour: of their "
            f"{sum(flows):.6g} loads an hour it moves at most {sum(flows) / load:.4g}, so the "
            "queue grows without end"
        )
    return aisle.queue(flows, requests, seed)


@dataclass(frozen=True)
class Aisle:
    """A crane and the rules that it works by, already checked."""

    rack: Rack
    crane: Crane
    handling_time: float
    input_point: Point
    output_point: Point
    dwell: str
    look_ahead: int

    def load_in_order(self, flows: Flows) -> float:
        """Hours of work in an hour's flows. A long queue pairs every request of the rarer kind."""
        single, pairing, _ = self._costs(flows)
        return (max(flows) * single + min(flows) * pairing) / SECONDS_PER_HOUR

    def load(self, flows: Flows) -> float:
        """The same with ``look_ahead``: the flows over the most that the crane moves in their mix.

        What looking ahead saves depends on how many retrievals wait. So it is measured at that
        limit, in a trial in which the commoner kind never runs out.
        """
        load, (rarer, commoner) = self.load_in_order(flows), sorted(flows)
        if self.look_ahead == 1 or not rarer or not load:
            return load
        single, pairing, between = self._costs(flows)
        # The rarer flow at the limit, if looking ahead saves nothing, or the whole move between.
        low, high = rarer / load, rarer / (load - rarer * between / SECONDS_PER_HOUR)
        mostly_stores = flows[0] > flows[1]
        # A faster flow of retrievals gives more choice. Find the one that keeps up the mix.
        while mostly_stores and high > 1.002 * low:
            rate = (low + high) / 2
            stores = self._log((math.inf, rate), _TRIAL // 2, seed=0)[1]
            low, high = (rate, high) if _at_least(stores) > commoner / sum(flows) else (low, rate)
        trial = (math.inf, low) if mostly_stores else (high, math.inf)
        _, stores, _, work, _ = self._log(trial, _TRIAL, seed=0)
        is_rarer = stores != mostly_stores
        saved = _TRIAL * max(0.0, _at_least(np.where(is_rarer, pairing, single) - work))
        return load - rarer * saved / max(1, int(is_rarer.sum())) / SECONDS_PER_HOUR

    def _costs(self, flows: Flows) -> tuple[float, float, float]:
        """Seconds of the commoner kind's single cycle, what pairing adds, and the move between."""
        station = self.input_point if flows[0] > flows[1] else self.output_point
        alone, paired = (
            cycle_times(self.rack, self.crane, input_point=inward, output_point=outward)
            for inward, outward in ((station, station), (self.input_point, self.output_point))
        )
        single = with_handling(alone, self.handling_time)[0]
        return single, with_handling(paired, self.handling_time)[1] - single, paired.between

    def queue(self, flows: Flows, requests: int, seed: int) -> Queue:
        waits, stores, pairs, work, idle = self._log(flows, requests, seed)
        kinds = (waits[stores == kind] for kind in (1, 0))
        storage_wait, retrieval_wait = (float(w.mean()) if w.size else math.nan for w in kinds)
        duals = float(pairs[1:].sum())  # The first one's storage belongs to the warm-up.
        return Queue(
            utilisation=float(work.sum() / (work.sum() + idle.sum())),
            dual_share=duals / (requests - duals),
            wait=float(waits.mean()),
            storage_wait=storage_wait,
            retrieval_wait=retrieval_wait,
            wait_95=float(np.quantile(waits, 0.95)),
            wait_error=estimate(waits, in_batches=True).standard_error,
        )

    def _log(self, flows: Flows, requests: int, seed: int) -> Array:
        log, skipped = array("d"), requests // 10
        for entry in islice(self._serve(flows, seed), skipped, skipped + requests):
            log.extend(entry)
        return np.frombuffer(log).reshape(requests, -1).T

    def _serve(self, flows: Flows, seed: int) -> Iterator[tuple[float, bool, bool, float, float]]:
        """For each request: its wait, if it stores, if it ends a dual cycle, work and idle time."""
        storages = self._requests(flows[0], self.input_point, Stream([seed, 0]))
        retrievals = self._requests(flows[1], self.output_point, Stream([seed, 1]))
        storage, oldest = next(storages), list(islice(retrievals, self.look_ahead))
        along, up = _timer(self.crane.travel), _timer(self.crane.lift)
        (x, y), now, has_stored = self.input_point, 0.0, False

        def run(to_x: float, to_y: float) -> float:
            return max(along(abs(to_x - x)), up(abs(to_y - y)))

        while True:
            work = idle = 0.0
            if (first := min(storage[0], oldest[0][0])) > now:
                if self.dwell == "input":
                    work, (x, y) = run(*self.input_point), self.input_point
                idle = max(0.0, first - now - work)
                now, has_stored = max(now + work, first), False
            is_dual = has_stored and oldest[0][0] <= now
            has_stored = not is_dual and storage[0] <= now
            if has_stored:
                arrival, cell_x, cell_y, carrying = storage
                busy, storage = run(*self.input_point) + carrying, next(storages)
                x, y = cell_x, cell_y
            else:
                choices = oldest if is_dual else oldest[:1]
                runs = [run(each[1], each[2]) for each in choices if each[0] <= now]
                arrival, _, _, carrying = oldest.pop(runs.index(min(runs)))
                oldest.append(next(retrievals))
                busy, (x, y) = min(runs) + carrying, self.output_point
            yield now - arrival, has_stored, is_dual, work + busy, idle
            now += busy

    def _requests(self, per_hour: float, station: Point, random: Stream) -> Iterator[Request]:
        if not per_hour:
            yield from repeat((math.inf, 0.0, 0.0, 0.0))
        last = 0.0
        while True:
            gaps = -np.log1p(-random.random(_AT_ONCE)) * (SECONDS_PER_HOUR / per_hour)
            arrivals = last + np.cumsum(gaps)
            x, y = random_cells(self.rack, _AT_ONCE, random)
            carrying = self.crane.time(x - station[0], y - station[1]) + 2 * self.handling_time
            yield from zip(*(each.tolist() for each in (arrivals, x, y, carrying)), strict=True)
            last = arrivals[-1]


def _at_least(values: Array) -> float:
    """A trial's mean less three standard errors, so that chance passes no demand too high."""
    found = estimate(values, in_batches=True)
    return found.mean - 3 * found.standard_error


def _timer(drive: Drive) -> Callable[[float], float]:
    """``drive.time`` for one distance, on which NumPy would take thirty times as long."""
    speed, ramp, short = drive.speed, drive.ramp_time, drive.ramp_distance
    rate = drive.acceleration or math.inf
    return lambda metres: 2 * math.sqrt(metres / rate) if metres < short else metres / speed + ramp
