from itertools import product
from types import SimpleNamespace

import numpy as np
import pytest

from asrs_repro.ledger.published import stated_inputs
from asrs_repro.models.double_deep import (
    DesignModel,
    Geometry,
    Limits,
    Machine,
    Prices,
    Scenario,
    investments,
    lanes,
)
from asrs_repro.models.double_deep.cycles import mean_cycles
from asrs_repro.models.double_deep.machine import drive_grid
from asrs_repro.models.double_deep.simulation import simulate_aisle
from asrs_repro.models.kinematics import Drive
from asrs_repro.models.stream import Stream

GEOMETRY, MACHINE = Geometry(), Machine()


def cycles_at(fill_grade, columns, levels, machine=MACHINE):
    drives = [machine.travel], [machine.lift]
    return mean_cycles(GEOMETRY, machine, fill_grade, *drives, columns, levels)


@pytest.mark.parametrize(("columns", "levels", "aisles"), [(2, 3, 2), (5, 1, 3)])
def test_investments_price_a_building_that_is_laid_out_piece_by_piece(columns, levels, aisles):
    stated = stated_inputs("rajkovic")
    rack, price = SimpleNamespace(**stated["rack"]), SimpleNamespace(**stated["prices"])
    span = [rack.a1, *[rack.Wpal, rack.a1] * rack.n]
    along = [rack.LTZ, rack.a4, rack.a3, *[*span, rack.a3] * columns, rack.a5]
    lane = [rack.Lpal, rack.b3, rack.Lpal]
    across = [rack.b5, *([*lane, rack.WRD, *lane, rack.b4] * aisles)[:-1], rack.b5]
    up = [rack.c1, *([rack.c3, rack.Hpal, rack.c2] * levels)[:-1], rack.c4]
    length, width, height = map(sum, (along, across, up))
    sides = list(product(range(aisles), ("left", "right")))
    rows = list(product(sides, ("front", "rear")))
    uprights = list(product(rows, range(columns + 1), ("near", "far")))
    shelves = list(product(rows, range(columns), range(levels)))
    places = list(product(shelves, range(rack.n)))
    stations = list(product(sides, ("in", "out")))
    # Assumed, as the paper does not say: 70 % of the site is built on, with two of each vehicle.
    assert investments(columns, levels, aisles, GEOMETRY, Prices()) == pytest.approx(
        {
            "land": length * width / 0.7 * price.land,
            "foundation": length * width * price.foundation,
            "walls": sum(side * height * price.wall for side in (length, width, length, width)),
            "roof": length * width * price.roof,
            "frames": len(uprights) * price.frame,
            "beams": sum(sum(span) * price.beam for _ in product(shelves, ("near", "far"))),
            "buffers": len(stations) * price.buffer,
            "assembly": len(places) * price.assembly,
            "fire safety": len(places) * price.fire_safety,
            "air conditioning": length * width * height * price.air_conditioning,
            "runners": 2 * price.runner,
            "forklifts": 2 * price.forklift,
            "machines": aisles * price.machine,
            "conveyor": price.conveyor + len(stations) * price.diverter,
            "software": price.software,
        }
    )


def test_prices_by_the_metre_follow_the_racks_height_and_the_buildings_width():
    items = investments(2, 3, 2, GEOMETRY, Prices(frame_per_metre=7, conveyor_per_metre=11))
    assert items["frames"] == pytest.approx(48 * (30 + 7 * (3 * 1.61 + 0.62)))
    assert items["conveyor"] == pytest.approx(40 + 11 * 14.6 + 8 * 500)


def test_a_building_exactly_at_a_limit_is_allowed():
    for levels in range(1, 40):
        height = round(1.62 + 1.61 * levels, 2)
        assert Limits(height=(height, height)).counts(GEOMETRY)[1] == range(levels, levels + 1)


def test_energy_of_single_moves():
    machine = Machine(efficiency=0.5, recovery=0.25, rolling_resistance=0.02)
    drive = Drive(2, 1)
    # 10 m reach 2 m/s and 1 m only 1 m/s. Speed costs 1/0.5 and returns 0.25.
    assert machine.travel_energy(drive, 10.0) == pytest.approx(2 * 1.75 + 0.02 * 9.81 * 10 / 0.5)
    assert machine.travel_energy(drive, 1.0) == pytest.approx(0.5 * 1.75 + 0.02 * 9.81 / 0.5)
    up, down = (2 + 98.1) / 0.5 - 0.25 * 2, 2 / 0.5 - 0.25 * (2 + 98.1)
    assert machine.lift_energy(drive, 10.0) == pytest.approx((up + down) / 2)
    assert machine.travel_energy(Drive(2), np.array([0.0])) == 0


@pytest.mark.parametrize("travel", [Drive(3, 1), Drive(0.7)])
def test_cycles_without_blocking_equal_brute_force(travel):
    machine = Machine(travel=travel)
    cycles = cycles_at(0.4, 4, 5, machine)
    stroke = 2 * (2.6625 / 0.6 + 0.6 / 0.3)
    for columns, levels in (1, 1), (2, 5), (4, 3):
        places = np.array(list(product(np.arange(3 * columns) + 0.5, 1.61 * np.arange(levels))))
        pairs = np.abs(places[:, None] - places).reshape(-1, 2)
        mass = 6000 + 250 * (1.61 * levels + 0.62)

        def time(moves):
            return np.maximum(travel.time(moves[:, 0]), machine.lift.time(moves[:, 1])).mean()

        def energy(moves, load, mass=mass):
            along = (mass + load) * machine.travel_energy(travel, moves[:, 0])
            return (along + (1000 + load) * machine.lift_energy(machine.lift, moves[:, 1])).mean()

        at = (0, 0, columns - 1, levels - 1)
        assert cycles.single_time[at] == pytest.approx(8 + 2 * time(places) + stroke)
        assert cycles.dual_time[at] == pytest.approx(
            12 + 2 * time(places) + time(pairs) + 2 * stroke
        )
        assert cycles.single_energy[at] == pytest.approx(energy(places, 1000) + energy(places, 0))
        assert cycles.dual_energy[at] == pytest.approx(2 * energy(places, 1000) + energy(pairs, 0))


def test_blocking_delays_a_single_cycle_half_as_much_as_a_dual_one():
    full, half = cycles_at(0.9, 5, 5), cycles_at(0.5, 5, 5)
    assert full.dual_time - half.dual_time == pytest.approx(
        2 * (full.single_time - half.single_time)
    )


@pytest.mark.parametrize("fill_grade", [0.55, 0.85, 0.99])
@pytest.mark.parametrize("lift", [Drive(2, 1), Drive(0.05, 0.05)])
def test_relocation_time_equals_a_sum_over_all_nearby_lanes(fill_grade, lift):
    along, up = np.meshgrid(np.arange(-300, 301), np.arange(-30, 31))
    times = np.maximum(MACHINE.travel.time(along), lift.time(1.61 * up))
    nearest_first = np.sort(np.repeat(times.ravel(), 2))[1:]
    full = 2 * fill_grade - 1
    expected = (nearest_first * (1 - full) * full ** np.arange(len(nearest_first))).sum()
    derived = cycles_at(fill_grade, 1, 1, Machine(lift=lift)).relocation_time[0, 0]
    assert derived == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("fill_grade", [0.3, 0.6, 0.85, 0.95])
def test_formulas_agree_with_the_simulation(fill_grade):
    simulated = simulate_aisle(GEOMETRY, MACHINE, 18, 14, fill_grade, cycles=40_000, seed=1)
    derived = cycles_at(fill_grade, 18, 14)
    blocked = lanes.blocking_probability(simulated.fill_grade)
    assert simulated.blocked.mean == pytest.approx(
        blocked, abs=4 * simulated.blocked.standard_error
    )
    assert simulated.dual_time.mean == pytest.approx(derived.dual_time[0, 0, -1, -1], rel=0.005)
    assert simulated.dual_energy.mean == pytest.approx(derived.dual_energy[0, 0, -1, -1], rel=0.01)
    if blocked:
        assert simulated.relocation_time == pytest.approx(derived.relocation_time[0, 0], abs=0.25)


def test_the_simulation_follows_its_seed():
    first, again, other = (simulate_aisle(GEOMETRY, MACHINE, 3, 3, 0.8, 500, s) for s in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("back_first", [True, False])
@pytest.mark.parametrize(("fill_grade", "loads"), [(0.01, 1), (0.99, 3)])
def test_the_smallest_rack_keeps_a_load_and_a_free_place(fill_grade, loads, back_first):
    tiny = Geometry(pallets=1)
    result = simulate_aisle(tiny, MACHINE, 1, 1, fill_grade, 2000, back_first=back_first)
    assert result.fill_grade == loads / 4
    assert result.blocked.mean == pytest.approx(0 if loads == 1 else 1 / 3, abs=0.05)


def test_throughput_and_co2_equal_a_day_that_is_worked_move_by_move():
    # At a fill grade of 0.4 no load is blocked, and every place in use is a rear one.
    model = DesignModel(Scenario(drive_steps=1, fill_grade=0.4))
    result = model.evaluate(*np.array([[18], [14], [5], [0], [0]]))
    # 200 pallets a day, with 75 of the 125 cycles dual. Each move is (load in kg, destination).
    store, fetch = [(1000, "lane"), (0, "station")], [(0, "lane"), (1000, "station")]
    day = [store] * 25 + [fetch] * 25 + [[(1000, "lane"), (0, "lane"), (1000, "station")]] * 75
    pallets = sum(load > 0 for cycle in day for load, _ in cycle)
    random, days, seconds, joules = Stream(0), 2000, 0, 0
    for cycle in day:
        here = np.zeros((2, days))
        seconds += 8 if len(cycle) == 2 else 12
        for load, destination in cycle:
            lane = random.integers(54, size=days) + 0.5, 1.61 * random.integers(14, size=days)
            there = np.array(lane) * (destination == "lane")
            (x, y), here = np.abs(there - here), there
            seconds += np.maximum(MACHINE.travel.time(x), MACHINE.lift.time(y)).mean()
            seconds += MACHINE.strokes(GEOMETRY)[1] * (load > 0)
            mass = MACHINE.travelling_mass(GEOMETRY.rack_height(14)) + load
            joules += mass * MACHINE.travel_energy(MACHINE.travel, x).mean()
            joules += (1000 + load) * MACHINE.lift_energy(MACHINE.lift, y).mean()
    assert pallets == model.scenario.throughput
    assert result.cycle_time == pytest.approx(seconds / len(day), rel=0.002)
    # Five cranes work a shift of 8 h and draw 0.5 kW meanwhile, on 250 days at 0.4 kg a kWh.
    assert result.throughput == pytest.approx(pallets * 5 * 8 * 3600 / seconds, rel=0.002)
    assert result.co2 == pytest.approx((joules / 3.6e6 + 5 * 8 * 0.5) * 250 * 0.4, rel=0.002)


def test_the_drive_grid_ends_at_the_top():
    assert drive_grid(Drive(3, 1), 2) == (
        Drive(1.5, 0.5),
        Drive(1.5, 1),
        Drive(3, 0.5),
        Drive(3, 1),
    )
    assert drive_grid(Drive(0.7), 3)[-1] == Drive(0.7)
