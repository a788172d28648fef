import hashlib
import json
import math
from itertools import pairwise

import numpy as np
import pytest

import asrs_repro as ar
from asrs_repro import resources
from asrs_repro.ledger import published_table
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.studies.cunkas.data_sets import scenarios

FROZEN = {"storage": "6b73cf4757b475dd", "rack": "3c4f1f6314279ce6"}


def stored(kind):
    return json.loads((resources.DATA / "problems" / f"{kind}.json").read_bytes())


def eq_2_5_or_6(data, columns, levels, depth):
    """The objective as rack.json words it."""
    h = np.arange(1, columns + 1)[:, None, None] * data["column_time"]
    v = np.arange(1, levels + 1)[:, None] * data["level_time"]
    p = np.arange(1, depth // 2 + 1) * data["aisle_time"]
    if data["system"] == "flow-rack":
        a, b = np.maximum(h[::2], v).mean(), np.maximum(h[1::2], v).mean()
        n, step = data["load_rate"] * depth, max(data["column_time"], data["level_time"])
        return (2 * a * b / (a + b) + (n - 1) * (a + b)) / n + (n - 1) * step
    back = np.maximum(h + p, v).mean()
    if data["system"] == "multi-aisle":
        return 2 * back
    return np.maximum(h + np.maximum(p, data["rack_time"]), v).mean() + back


@pytest.mark.parametrize(("kind", "count"), [("storage", 20), ("rack", 105)])
def test_the_files_are_frozen_and_every_entry_has_the_same_fields(kind, count):
    file = stored(kind)
    assert hashlib.sha256(json.dumps(file).encode()).hexdigest()[:16] == FROZEN[kind]
    assert (file["format_version"], len({p["name"] for p in file["problems"]})) == (1, count)
    assert len({tuple(entry) for entry in file["problems"]}) == 1
    assert [problem.data for problem in ar.problems(kind)] == file["problems"]


def test_the_storage_problems_are_the_racks_that_the_chapter_shows():
    shown = [each for size in scenarios(Parameters()) for each in size.data_sets]
    for problem, data_set in zip(ar.problems("storage"), shown, strict=True):
        assert problem.name == data_set.name
        assert problem.data["empty"] == data_set.task.empty.tolist()
        assert problem.data["retrievals"] == data_set.task.retrievals.tolist()


def test_brute_force_gives_every_storage_optimum():
    for problem in ar.problems("storage"):
        cells = np.array(problem.data["empty"]) @ [1, 1j]
        first, second = np.array(problem.data["retrievals"]) @ [1, 1j]
        home = abs(first - second) + abs(second)
        lengths = abs(cells)[:, None] + abs(cells[:, None] - cells) + abs(cells - first) + home
        np.fill_diagonal(lengths, np.inf)
        assert problem.optimum == pytest.approx(lengths.min(), abs=1e-11)
        assert problem.cost(problem.solution) == pytest.approx(problem.optimum, abs=1e-11)
        assert problem.data["minimum"] == pytest.approx(abs(first) + home)


def test_a_cost_keeps_the_order_of_the_stops():
    problem = ar.problems("storage")[3]
    a, b = problem.data["empty"][-1], problem.data["empty"][5]
    stops = [(0, 0), a, b, *problem.data["retrievals"], (0, 0)]
    assert problem.cost(a + b) == pytest.approx(sum(math.dist(*leg) for leg in pairwise(stops)))
    assert problem.cost(b + a) != pytest.approx(problem.cost(a + b))


def test_every_rack_problem_is_solved_again():
    given = ("system", "capacity", "column_time", "level_time", "aisle_time", "rack_time")
    for problem in ar.problems("rack"):
        data = problem.data
        best = ar.optimal_rack(*(data[name] for name in given), data["load_rate"])
        assert problem.solution in best.ties
        for time in (best.cycle_time, problem.cost(problem.solution)):
            assert time == pytest.approx(problem.optimum, rel=1e-12)
        assert eq_2_5_or_6(data, *problem.solution) == pytest.approx(problem.optimum, rel=1e-12)


def test_the_rack_problems_are_those_of_tables_1_to_3():
    systems = {"table1": "flow-rack", "table2": "multi-aisle", "table3": "mobile-rack"}
    printed = {
        (system, row.size * (100 + row.tolerance_percent) // 100, row.t_h, row.t_v)
        for table, system in systems.items()
        for row in published_table("hamzaoui", f"{table}_designs").astype(float).itertuples()
    }
    data = (problem.data for problem in ar.problems("rack"))
    assert printed == {
        (d["system"], d["capacity"][1], d["column_time"], d["level_time"]) for d in data
    }


def test_a_long_low_flow_rack_has_the_cost_of_the_printed_sum():
    problem = ar.problems("rack")[0]
    assert problem.cost([2500, 2, 2]) == pytest.approx(eq_2_5_or_6(problem.data, 2500, 2, 2))


@pytest.mark.parametrize("form", [tuple, np.array, lambda s: list(np.array(s, np.float32))])
def test_a_solution_may_be_any_row_of_whole_numbers(form):
    problem = ar.problems("storage")[0]
    assert problem.cost(form(problem.solution)) == problem.cost(list(problem.solution))
    assert problem.evaluations == 2
    assert ar.problems("storage")[0].evaluations == 0


@pytest.mark.parametrize(
    ("kind", "solution", "cause"),
    [
        ("storage", [0, 3, 0, 3], "both loads in the cell"),
        ("storage", [0, 3, 0, 0], r"\(0, 0\), which is not an empty cell"),
        ("storage", [0, 3, -1, 4], "not an empty cell"),
        ("storage", [0, 3, 0, 4.5], "y2 must be a whole number"),
        ("storage", [0, 3, math.nan, 4], "x2"),
        ("storage", [False, 3, 0, 4], "x1"),
        ("storage", [0, 3, 0], r"must be \[x1, y1, x2, y2\]"),
        ("storage", "0304", "must be"),
        ("rack", [22, 22, 22], "10,648 cells, not 9,500 to 10,500"),
        ("rack", [25, 20, 20], "even number of columns"),
        ("rack", [100, 100, 1], "depth above"),
        ("rack", [-100, -50, 2], "must have"),
        ("rack", [10**30, 2, 2], "cells, not"),
    ],
)
def test_an_infeasible_solution_is_refused_with_its_cause(kind, solution, cause):
    with pytest.raises(ValueError, match=cause):
        ar.problems(kind)[0].cost(solution)
