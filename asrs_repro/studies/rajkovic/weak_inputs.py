"""What our statements about the design model owe to its three weakest inputs."""

from dataclasses import replace

import numpy as np
import pandas as pd

from asrs_repro.ledger import published_table
from asrs_repro.models.double_deep import DesignModel, Scenario
from asrs_repro.search.pareto_designs import Design, ParetoFront, exact_front
from asrs_repro.studies.rajkovic import printed as paper
from asrs_repro.studies.rajkovic.results import Results

Trial = tuple[DesignModel, ParetoFront]


def standby_co2(given: Scenario, design: Design) -> float:
    """The kg a year that a design's cranes emit by standby power alone."""
    hours = given.shift_hours * given.working_days
    return design.aisles * given.machine.standby_power * hours * given.emission_factor


def trials(results: Results) -> dict[str, Trial]:
    """The model and its front as run, then with each weak input changed alone."""
    given = results.model.scenario
    machine, prices = given.machine, given.prices
    by_metre = replace(
        prices,
        frame=0,
        frame_per_metre=prices.frame,
        conveyor=0,
        conveyor_per_metre=prices.conveyor,
    )
    fork = replace(machine.fork, speed=paper.STATED["machine"]["vz"])
    changed = {
        "No standby power": replace(given, machine=replace(machine, standby_power=0)),
        "Prices by the metre": replace(given, prices=by_metre),
        "Slower fork": replace(given, machine=replace(machine, fork=fork)),
    }
    models = {name: DesignModel(scenario) for name, scenario in changed.items()}
    others = {name: (model, exact_front(model)) for name, model in models.items()}
    return {"Defaults": (results.model, results.front), **others}


def statements(found: dict[str, Trial]) -> pd.DataFrame:
    """Whether each of our statements is true in each trial, with its figure."""
    table = pd.DataFrame({name: _statements(*trial) for name, trial in found.items()})
    says = published_table(paper.STUDY, "statements").set_index("name").statement
    return table.rename(says).rename_axis("Our statement").reset_index()


def _statements(model: DesignModel, front: ParetoFront) -> dict[str, str]:
    cheap, fast, clean = front.cheapest, front.fastest, front.cleanest
    drives = np.indices((len(model.travels), len(model.lifts)))
    slowed = model.evaluate(cheap.columns, cheap.levels, cheap.aisles, *drives)
    least = slowed.co2[slowed.throughput >= model.scenario.throughput].min()

    def more(value: float, other: float) -> tuple[bool, str]:
        return value > other, f"{100 * (value / other - 1):+.0f} %"

    checked = {
        "fast_cost": more(fast.cost, cheap.cost),
        "top_speed_co2": more(slowed.co2[-1, -1], least),
        "fast_co2": more(fast.co2, cheap.co2),
        "clean_aisles": (clean.aisles < fast.aisles, f"{clean.aisles} vs {fast.aisles}"),
    }
    return {
        name: f"{'yes' if true else 'NO'}, {size}".replace(" ", "\N{NO-BREAK SPACE}")
        for name, (true, size) in checked.items()
    }
