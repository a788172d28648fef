import subprocess
import sys
from itertools import product

import numpy as np
import pytest

import asrs_repro as ar
from asrs_repro.models.double_deep import DesignModel, Limits, Machine, Scenario
from asrs_repro.search.nsga2 import evolve
from asrs_repro.search.pareto_designs import exact_front, non_dominated

SMALL = {
    "capacity": 1500,
    "throughput": 1700,
    "drive_steps": 2,
    "limits": Limits(length=(30, 60), width=(0, 30), height=(5, 14)),
}


def test_the_front_equals_brute_force():
    model = DesignModel(Scenario(**SMALL))
    points, too_slow = set(), 0
    for columns, levels, aisles in product(range(1, 20), range(1, 12), range(1, 8)):
        fits = (
            30 <= 3 * columns + 23.185 <= 60
            and 7 * aisles + 0.6 <= 30
            and 5 <= 1.61 * levels + 1.62 <= 14
            and 1500 <= 12 * columns * levels * aisles <= 1800
        )
        for travel, lift in product(range(4), repeat=2) if fits else ():
            result = model.evaluate(columns, levels, aisles, travel, lift)
            too_slow += result.throughput < 1700
            if result.throughput >= 1700:
                points.add(tuple(result.objectives))
    expected = {p for p in points if not any(q != p and np.less_equal(q, p).all() for q in points)}
    front = ar.pareto_designs(**SMALL)
    assert front.evaluated - front.feasible == too_slow > 0
    assert list(map(tuple, front.objectives)) == sorted(expected)
    best = front.cheapest.cost, front.fastest.cycle_time, front.cleanest.co2
    assert best == tuple(np.min(list(points), axis=0))


def test_dear_land_gives_a_smaller_footprint():
    free, dear = (
        ar.pareto_designs(prices={"land": price, "machine": 0, "wall": 3000}).cheapest
        for price in (0, 5000)
    )
    assert dear.length * dear.width < free.length * free.width


def test_drives_of_constant_speed_are_searched_by_speed_alone():
    machine = Machine(travel=ar.Drive(3), lift=ar.Drive(1))
    model = DesignModel(Scenario(**SMALL, machine=machine))
    front = exact_front(model)
    assert front.evaluated == 4 * front.layouts
    assert 0 < front.hypervolume_share(evolve(model, 20, 10).final) <= 1


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ({"capacity": 50_000}, r"capacity \(g1\).*46,200"),
        ({"capacity": 100}, r"surplus \(g3\)"),
        ({"capacity": 15_001, "limits": {"surplus": 0}}, r"surplus \(g3\)"),
        ({"throughput": 1e5}, r"throughput \(g2\)"),
        ({"limits": {"length": (5, 20)}}, "the length limit"),
        ({"limits": {"width": (0, 7)}}, "the width limit"),
        ({"limits": {"height": (24.5, 25)}}, "the height limit"),
        ({"limits": {"height": (30, 25)}}, "least height"),
        ({"limits": {"height": 25}}, "height must be a pair"),
        ({"limits": dict.fromkeys(("length", "width", "height"), (0, 9999))}, "narrow the limits"),
        ({"limits": 3}, "limits must be"),
        ({"prices": {"lnad": 1}}, "prices has no field 'lnad'"),
        ({"prices": {"land": -1}}, "land"),
        ({"prices": {"site_coverage": 1.5}}, "site_coverage"),
        ({"machine": {"efficiency": 0}}, "efficiency"),
        ({"machine": {"lift": 2}}, "lift must be a Drive"),
        ({"geometry": {"level_height": 0}}, "level_height"),
        ({"capacity": 1.5}, "capacity"),
        ({"capacity": "many"}, "capacity"),
        ({"throughput": float("nan")}, "throughput"),
        ({"fill_grade": 1}, "fill_grade"),
        ({"fill_grade": 0}, "fill_grade"),
        ({"dual_share": 1.1}, "dual_share"),
        ({"shift_hours": 25}, "shift_hours"),
        ({"drive_steps": 11}, "drive_steps"),
    ],
)
def test_errors_name_their_cause(arguments, named):
    with pytest.raises(ValueError, match=named):
        ar.pareto_designs(**arguments)


def test_narrow_integers_and_arrays_count_as_the_numbers_they_hold():
    plain = ar.pareto_designs(
        prices={"runners": 200, "runner": 20_000}, limits={"surplus": 1}, drive_steps=1
    )
    narrow = ar.pareto_designs(
        prices={"runners": np.uint8(200), "runner": np.int16(20_000)},
        limits={"surplus": np.uint8(1), "height": np.array([10, 25])},
        drive_steps=1,
    )
    assert narrow.designs == plain.designs


@pytest.mark.parametrize(
    ("group", "name", "value"),
    [
        ("prices", "machine", 10**18),
        ("machine", "load_mass", 1e308),
        ("geometry", "level_height", 1e-20),
    ],
)
def test_amounts_that_would_overflow_are_refused(group, name, value):
    with pytest.raises(ValueError, match=f"{name} must be at"):
        ar.pareto_designs(**{group: {name: value}})


def test_the_throughput_in_the_error_can_be_reached():
    with pytest.raises(ValueError) as refusal:
        ar.pareto_designs(throughput=1e5)
    most = int(str(refusal.value).split(" is ")[1].split()[0].replace(",", ""))
    assert ar.pareto_designs(throughput=most).fastest.throughput >= most
    with pytest.raises(ValueError, match="g2"):
        ar.pareto_designs(throughput=most + 1)


def test_of_equal_rows_the_first_is_kept():
    rows = np.array([[2.0, 1], [1, 2], [2, 1], [2, 2], [1, 3]])
    assert non_dominated(rows).tolist() == [1, 0]


def test_hypervolume_share_of_one_point_is_its_box():
    front = ar.pareto_designs(**SMALL)
    best, worst = front.objectives.min(axis=0), front.objectives.max(axis=0)
    ratio = front.hypervolume_share(best[None]) / front.hypervolume_share(worst[None])
    assert ratio == pytest.approx((1.1 / 0.1) ** 3)
    assert front.hypervolume_share(front.objectives) == 1
    assert front.hypervolume_share(np.empty((0, 3))) == 0


def test_the_public_function_loads_no_heavy_library():
    code = (
        "import sys, asrs_repro; asrs_repro.pareto_designs();"
        "print({'sympy', 'matplotlib', 'IPython'} & set(sys.modules))"
    )
    result = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert result.stdout.strip() == "set()"
