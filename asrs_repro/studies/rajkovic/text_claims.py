"""The paper's equations, assumptions and stated inputs."""

import math
from dataclasses import replace

import numpy as np

from asrs_repro.ledger import Ledger
from asrs_repro.models.double_deep import Geometry, investments
from asrs_repro.models.double_deep.geometry import DEPTH
from asrs_repro.models.estimate import Estimate
from asrs_repro.models.kinematics import Drive
from asrs_repro.studies.rajkovic import printed as paper
from asrs_repro.studies.rajkovic import reconstruction
from asrs_repro.studies.rajkovic.calibration import Calibration
from asrs_repro.studies.rajkovic.printed import GEOMETRY, STATED
from asrs_repro.studies.rajkovic.results import Results

_STANDARD_ERRORS = 4


def check_equations(ledger: Ledger, calibration: Calibration) -> None:
    price, counts = paper.PRICES.fire_safety, paper.numbers()[paper.LAYOUT].to_numpy()
    paid = reconstruction.printed_fire_safety(counts) / paper.CAPACITY
    ledger.know(unpaid=price - paid.min())
    ledger.check("eq12", holds=paid.min() >= price, counted=list(100 * paid / price))
    defined = len(investments(1, 1, 1, GEOMETRY, paper.PRICES))
    ledger.check(
        "eq22",
        holds=STATED["equations"]["last_investment"] == defined,
        defined=defined,
        whole_sum_fits_better=calibration.cost.worst < calibration.short_sum.worst,
    )


def _exceeds(more: Estimate, less: Estimate) -> bool:
    noise = math.hypot(more.standard_error, less.standard_error)
    return more.mean - less.mean > _STANDARD_ERRORS * noise


def check_assumptions(ledger: Ledger, results: Results) -> None:
    ours, other = results.back_first.blocked, results.any_lane.blocked
    ledger.check(
        "text/back_places_first",
        holds=_exceeds(other, ours),
        blocked={"back_first": 100 * ours.mean, "any_lane": 100 * other.mean},
    )
    blocked = [aisle.blocked for aisle in results.by_fill_grade.values()]
    ledger.check("text/blocking_grows", holds=all(map(_exceeds, blocked[1:], blocked)))
    ledger.know(
        fill_grade=results.parameters.fill_grade,
        standard_errors=_STANDARD_ERRORS,
        fill_grades=list(results.by_fill_grade),
        blocked_percent=[100 * each.mean for each in blocked],
    )
    ledger.check("text/fill_grades")
    columns, levels, _ = results.model.layouts.T
    aisles = paper.CAPACITY / GEOMETRY.capacity(columns, levels, 1)
    saving = 100 * (1 - np.ceil(aisles) / np.ceil(DEPTH * aisles)).max()
    claimed, search = STATED["introduction"]["aisle_saving_percent"], STATED["search"]
    ledger.check("text/aisle_saving_percent", str(claimed), saving)
    evaluated = search["population"] * search["generations"]
    ledger.check("text/solutions", str(search["solutions"]), evaluated)


def check_inputs(ledger: Ledger) -> None:
    """Stated inputs and symbols that can be set against each other or against Table 1."""
    crane, table = STATED["machine"], paper.numbers()
    lift, travel = Drive(crane["vy"], table.ay.max()), Drive(crane["vx"], crane["ax"])
    ledger.know(lift=lift, travel=travel, stated_lift=Drive(crane["vy"], crane["ay"]))
    brisker = (table.ay > crane["ay"]).sum()
    ledger.check("text/lift_acceleration", holds=not brisker, brisker=brisker)
    length, height = GEOMETRY.rack_length(table.Nx.min()), GEOMETRY.rack_height(table.Ny.min())
    reached = travel.ramp_distance <= length and lift.ramp_distance <= height
    ledger.check("text/top_speed_reached", holds=reached, length=length, height=height)
    ledger.check("text/pallets_per_day", pallets=paper.CYCLES + STATED["demand"]["dual_cycles"])
    spelt = {"sek": "seconds", "eur": "euros"}
    units = {
        symbol: spelt.get(unit) for symbol, unit, *_ in (n.split("_") for n in paper.OBJECTIVES)
    }
    ledger.check("text/objective_symbols", holds=units["fC"] == "euros", units=units)
    listed = STATED["search"]["variables"]
    more = [name for name in paper.DRIVES if table[name].nunique() > 1 and name not in listed]
    ledger.check("text/decision_variables", holds=not more, more=more)
    ledger.check("text/machine_width", holds=STATED["rack"]["WRD"] == crane["WRD"])
    unfit = [name for name, power in STATED["price_per"].items() if power != _metres_in(name)]
    ledger.check("text/price_units", holds=not unfit, unfit=unfit)


def _metres_in(price: str) -> int:
    """The power of length in what ``price`` multiplies, found by doubling every length."""
    lengths = {name: 2 * size for name, size in vars(GEOMETRY).items() if name != "pallets"}
    alone = replace(paper.PRICES, **dict.fromkeys(STATED["prices"], 0) | {price: 1})
    plain, doubled = (
        sum(investments(1, 1, 1, each, alone).values()) for each in (GEOMETRY, Geometry(**lengths))
    )
    return round(math.log2(doubled / plain))
