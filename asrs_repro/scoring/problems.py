"""The frozen test problems of ``data/problems``, each with the cost of a solution."""

import json
import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from asrs_repro import checks, resources
from asrs_repro.models.discrete_cycles import cycle_time
from asrs_repro.models.quadruple_cycle import ORIGIN, way_home
from asrs_repro.models.rack_systems import Design, RackSystem

Objective = Callable[..., float]


@dataclass(eq=False)
class Problem:
    """A problem to minimise. It counts the calls of :meth:`cost`."""

    name: str
    optimum: float
    """The least cost, proven by an exact search: metres for storage, seconds for a rack."""
    solution: tuple[int, ...]
    """One solution that reaches it."""
    kind: str
    """``"storage"`` or ``"rack"``."""
    _entry: str = field(repr=False)
    _objective: Objective = field(repr=False)
    evaluations: int = field(default=0, init=False)
    """The calls of :meth:`cost` so far, those with an infeasible solution too."""

    @cached_property
    def data(self) -> dict[str, Any]:
        """The problem's entry in its file. This is your own copy: a change alters no cost."""
        return json.loads(self._entry)

    def cost(self, solution: Any) -> float:
        """The cost of ``[x1, y1, x2, y2]`` for storage, or ``[columns, levels, depth]`` for a rack.

        :raises ValueError: For a solution that is infeasible, with the cause.
        """
        self.evaluations += 1
        names = KINDS[self.kind].variables
        values = solution.tolist() if hasattr(solution, "tolist") else solution
        if not isinstance(values, list | tuple) or len(values) != len(names):
            raise ValueError(f"solution must be [{', '.join(names)}], got {solution!r:.60}")
        for name, value in zip(names, values, strict=True):
            # Plain whole numbers skip the check, which takes longer than the cost.
            if not (
                type(value) in (int, np.int64) or (isinstance(value, float) and value.is_integer())
            ):
                checks.whole(name, value, minimum=0)
        return self._objective(*map(int, values))


def _storage(data: dict[str, Any]) -> Objective:
    cells = data["empty"]
    onward = dict(zip(map(tuple, cells), way_home(cells, data["retrievals"]).tolist(), strict=True))

    def length(x1: int, y1: int, x2: int, y2: int) -> float:
        first, second = (x1, y1), (x2, y2)
        for cell in (first, second):
            if cell not in onward:
                raise ValueError(f"solution stores a load in {cell}, which is not an empty cell")
        if first == second:
            raise ValueError(f"solution stores both loads in the cell {first}")
        return math.dist(ORIGIN, first) + math.dist(first, second) + onward[second]

    return length


def _rack(data: dict[str, Any]) -> Objective:
    given = ("system", "column_time", "level_time", "aisle_time", "rack_time", "load_rate")
    system, (least, most) = RackSystem(*(data[name] for name in given)), data["capacity"]

    def seconds(*sides: int) -> float:
        design = Design(*sides)
        if not least <= design.capacity <= most:
            raise ValueError(
                f"solution {design} has {design.capacity:,} cells, not {least:,} to {most:,}"
            )
        if not system.admits(*design):
            raise ValueError(f"solution {design} must have {system.constraints}")
        return cycle_time(system, design)

    return seconds


class Kind(NamedTuple):
    """The names of a solution's numbers, and what makes the objective from a problem's data."""

    variables: tuple[str, ...]
    objective: Callable[[dict[str, Any]], Objective]


KINDS = {"storage": Kind(("x1", "y1", "x2", "y2"), _storage), "rack": Kind(Design._fields, _rack)}


def problems(kind: str) -> list[Problem]:
    """Test problems with proven optima.

    :param kind: ``"storage"`` gives the 20 racks of the Cunkas chapter. Two loads are stored, and
        then the ``retrievals`` are made in the order listed, as in the paper's Eq. 1. ``"rack"``
        gives the 105 designs of Hamzaoui et al.'s Tables 1 to 3.

    >>> first = problems("rack")[0]
    >>> first.solution, round(first.cost(first.solution), 2), first.evaluations
    ((14, 68, 10), 35.95, 1)
    """
    return [replace(each) for each in _stored(checks.choice("kind", kind, KINDS))]


@cache
def _stored(kind: str) -> list[Problem]:
    file = resources.DATA / "problems" / f"{kind}.json"
    return [
        Problem(
            *(entry["name"], entry["optimum"], tuple(entry["solution"]), kind),
            *(json.dumps(entry), KINDS[kind].objective(entry)),
        )
        for entry in json.loads(file.read_text(encoding="utf-8"))["problems"]
    ]
