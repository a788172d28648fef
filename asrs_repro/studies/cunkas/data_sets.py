"""The racks that the methods are run on: the paper's data sets rebuilt, or a user's own rack."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from asrs_repro.inputs.rack_cells import RackCells
from asrs_repro.ledger import stated_inputs
from asrs_repro.models.quadruple_cycle import ORIGIN, Floats, StorageTask, distance
from asrs_repro.models.stream import Stream
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.studies.cunkas.printed import STUDY, printed_numbers
from asrs_repro.studies.cunkas.recovery import Recovery, grid_cells, recover


@dataclass(frozen=True)
class Reading:
    """How a printed data set becomes a rack. No reading is ever applied to a reader's own rack."""

    title: str
    first_retrieval: Literal["farther", "nearer", "either"] = "farther"
    origin_takes_a_load: bool = False
    occupancy_counts: Literal["empty", "full"] = "empty"
    random_retrievals: bool = False


FITTED = Reading("Fitted")
USUAL_OCCUPANCY = Reading("Nothing fitted", occupancy_counts="full")
PLAIN = Reading("Plain", "either", True, "full")
BLIND = Reading("Blind", "either", True, "full", random_retrievals=True)
OTHER_READINGS = (
    Reading("Fitted, with a load at (0, 0)", origin_takes_a_load=True),
    Reading("Fitted, nearer retrieval first", "nearer"),
    PLAIN,
)
_READINGS = {"fitted": FITTED, "usual-occupancy": USUAL_OCCUPANCY, "plain": PLAIN}


@dataclass(frozen=True, eq=False)
class DataSet:
    """Racks with the same number of empty cells and the same retrievals. ``task`` is the first.

    ``occupancy_percent`` is the printed figure, or the share of a user's cells that are full.
    """

    name: str
    occupancy_percent: float
    racks: tuple[StorageTask, ...]
    recovery: Recovery | None = None

    @property
    def task(self) -> StorageTask:
        return self.racks[0]


@dataclass(frozen=True, eq=False)
class Scenario:
    """Data sets that share their ``cells``: ``small``, ``large`` or ``own``.

    The cells of a bin list, and the empty cells of its tasks, are rows (x, y, side).
    """

    size: str
    cells: Floats
    data_sets: tuple[DataSet, ...]
    bins: RackCells | None = None

    @property
    def grid(self) -> tuple[Floats, Floats]:
        return np.unique(self.cells[:, 0]), np.unique(self.cells[:, 1])


def scenarios(
    parameters: Parameters, racks: int = 1, reading: Reading | None = None
) -> tuple[Scenario, ...]:
    """The user's rack, which no reading touches, or else the paper's two sizes."""
    if parameters.rack_file is not None:
        return (_own(parameters, racks),)
    reading = reading or _READINGS[parameters.reading]
    levels = {"small": parameters.small_levels, "large": parameters.large_levels}
    return tuple(_generated(parameters, *each, racks, reading) for each in levels.items())


def draw_retrievals(cells: Floats, stream: Stream) -> Floats:
    """Two different cells, drawn uniformly."""
    first, step = (stream.integers(low, len(cells), size=1)[0] for low in (0, 1))
    return cells[[first, (first + step) % len(cells)]]


def draw_empty(cells: Floats, retrievals: Floats, count: int, stream: Stream) -> Floats:
    """``count`` cells, drawn uniformly from all but the retrievals."""
    order = stream.permutation(len(cells))[: count + len(retrievals)]
    is_wanted = (cells[order, None] == retrievals).all(axis=2).any(axis=1)
    return cells[np.sort(order[~is_wanted][:count])]


def _own(parameters: Parameters, racks: int) -> Scenario:
    rack, wanted = parameters.own_rack()
    retrievals, empty = np.array(wanted), np.array(rack.having("empty"))
    cells, stream = np.array(rack.having("empty") + rack.having("full")), Stream(parameters.seed)
    drawn = (draw_empty(cells, retrievals, len(empty), stream) for _ in range(racks - 1))
    tasks = tuple(StorageTask(each, retrievals[:, :2]) for each in (empty, *drawn))
    data_set = DataSet("your rack", 100 * (1 - len(empty) / len(cells)), tasks)
    return Scenario("own", cells, (data_set,), rack if rack.names else None)


def _generated(
    parameters: Parameters, size: str, levels: int, racks: int, reading: Reading
) -> Scenario:
    stated = stated_inputs(STUDY)["rack"]
    printed_shape = stated["columns"], stated["levels"][size]
    printed = printed_numbers().xs("PSO", level="method")
    printed = printed[printed["size"] == size].head(parameters.data_sets)
    recoveries = recover(tuple(printed["minimum_m"]), *printed_shape)
    cells = grid_cells(parameters.columns, levels)
    usable = cells if reading.origin_takes_a_load else cells[cells.any(axis=1)]
    stretch = cells.max(axis=0) / (np.array(printed_shape) - 1)
    data_sets = []
    for (name, percent), found in zip(
        printed["occupancy_percent"].items(), recoveries, strict=True
    ):
        if not found.pairs:
            raise ValueError(f"no pair of cells gives the printed minimum of data set {name}")
        stream = Stream([parameters.seed, *name.encode()])
        share = percent if reading.occupancy_counts == "empty" else 100 - percent
        count, tasks = round(len(cells) * share / 100), []
        for rack in range(racks):
            # Which of the fitting pairs the authors used is unknown, so the racks take turns.
            pair = _stretched(np.array(found.pairs[rack % len(found.pairs)]), stretch)
            if reading.random_retrievals:
                pair = draw_retrievals(cells, stream)
            pair = pair[np.argsort(distance(pair, ORIGIN), kind="stable")]
            tasks.append(
                StorageTask(
                    draw_empty(usable, pair, count, stream),
                    pair[::-1] if reading.first_retrieval == "farther" else pair,
                    in_order=reading.first_retrieval != "either",
                )
            )
        data_sets.append(DataSet(name, percent, tuple(tasks), found))
    return Scenario(size, cells, tuple(data_sets))


def _stretched(pair: Floats, stretch: Floats) -> Floats:
    """Two cells moved to the same relative places in a rack of another size, and kept apart."""
    moved = np.rint(pair * stretch)
    if (moved[0] == moved[1]).all():
        moved[0, 0] += -1 if moved[0, 0] else 1
    return moved
