"""The racks that the methods are run on: the paper's data sets rebuilt, or a user's own rack."""

from dataclasses import dataclass

import numpy as np

from asrs_repro.inputs.rack_cells import RackCells
from asrs_repro.ledger import stated_inputs
from asrs_repro.models.quadruple_cycle import Floats, StorageTask
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.studies.cunkas.printed import STUDY, printed_numbers
from asrs_repro.studies.cunkas.recovery import Recovery, grid_cells, recover

OWN = "own"


@dataclass(frozen=True, eq=False)
class DataSet:
    """A rack with two retrievals (``task``), and further racks drawn at the same occupancy."""

    name: str
    task: StorageTask
    further: tuple[StorageTask, ...]
    recovery: Recovery | None = None


@dataclass(frozen=True, eq=False)
class Scenario:
    """Data sets that share their usable ``cells``: ``small``, ``large`` or ``own``.

    The cells of a bin list, and the empty cells of its tasks, are rows (x, y, side).
    """

    size: str
    cells: Floats
    data_sets: tuple[DataSet, ...]
    bins: RackCells | None = None

    @property
    def grid(self) -> tuple[Floats, Floats]:
        return np.unique(self.cells[:, 0]), np.unique(self.cells[:, 1])

    def occupancy_percent(self, data_set: DataSet) -> float:
        return 100 * (len(self.cells) - len(data_set.task.empty)) / len(self.cells)


def scenarios(parameters: Parameters) -> tuple[Scenario, ...]:
    """The user's rack if there is one, else the paper's two sizes."""
    if parameters.rack_file is not None:
        return (_own(parameters),)
    return (
        _generated(parameters, "small", parameters.small_levels),
        _generated(parameters, "large", parameters.large_levels),
    )


def draw_task(
    cells: Floats, retrievals: Floats, empty: int, rng: np.random.Generator
) -> StorageTask:
    """A rack in which ``empty`` cells, drawn uniformly from all but the retrievals, are empty."""
    others = cells[~((cells == retrievals[0]).all(axis=1) | (cells == retrievals[1]).all(axis=1))]
    return StorageTask(others[np.sort(rng.permutation(len(others))[:empty])], retrievals[:, :2])


def _own(parameters: Parameters) -> Scenario:
    rack, wanted = parameters.own_rack()
    retrievals = np.array(wanted)
    task = StorageTask(np.array(rack.having("empty")), retrievals[:, :2])
    cells = np.array(rack.having("empty") + rack.having("full"))
    rng = np.random.default_rng(parameters.seed)
    further = tuple(
        draw_task(cells, retrievals, len(task.empty), rng) for _ in range(parameters.extra_racks)
    )
    return Scenario(
        OWN, cells, (DataSet("your rack", task, further),), rack if rack.names else None
    )


def _generated(parameters: Parameters, size: str, levels: int) -> Scenario:
    stated = stated_inputs(STUDY)["rack"]
    printed_shape = stated["columns"], stated["levels"][size]
    printed = printed_numbers().xs("PSO", level="method")
    printed = printed[printed["size"] == size].head(parameters.data_sets)
    recoveries = recover(printed["minimum_m"].tolist(), *printed_shape)
    cells = grid_cells(parameters.columns, levels)
    stretch = cells.max(axis=0) / (np.array(printed_shape) - 1)
    data_sets = []
    for (name, row), recovery in zip(printed.iterrows(), recoveries, strict=True):
        if not recovery.pairs:
            raise ValueError(f"no pair of cells gives the printed minimum of data set {name}")
        rng = np.random.default_rng([parameters.seed, *name.encode()])
        pairs = [_stretched(np.array(pair), stretch) for pair in recovery.pairs]
        empty = round(len(cells) * (100 - row["occupancy_percent"]) / 100)
        # Which of the fitting pairs the authors used is unknown, so the racks take them in turn.
        task, *further = (
            draw_task(cells, pairs[rack % len(pairs)], empty, rng)
            for rack in range(1 + parameters.extra_racks)
        )
        data_sets.append(DataSet(name, task, tuple(further), recovery))
    return Scenario(size, cells, tuple(data_sets))


def _stretched(pair: Floats, stretch: Floats) -> Floats:
    """Two cells moved to the same relative places in a rack of another size, and kept apart."""
    moved = np.rint(pair * stretch)
    if (moved[0] == moved[1]).all():
        moved[0, 0] += -1 if moved[0, 0] else 1
    return moved
