"""The chapter's tables: first on the reconstruction, then on the design model."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from asrs_repro.ledger import published_table
from asrs_repro.models.double_deep import investments
from asrs_repro.search.nsga2 import Evolution
from asrs_repro.search.pareto_designs import Design, ParetoFront
from asrs_repro.studies.rajkovic import printed as paper
from asrs_repro.studies.rajkovic.calibrated_front import dominated
from asrs_repro.studies.rajkovic.calibration import Calibration, Fit, top_speed_fits
from asrs_repro.studies.rajkovic.results import Results

_CONSTANTS = published_table(paper.STUDY, "constants").set_index("name")


def equations(calibration: Calibration) -> pd.DataFrame:
    """Every equation of the calibrated model with its source, then every fitted constant."""
    values = {**calibration.cost.constants, **calibration.time.constants}
    constants = [
        ("", meaning, f"{symbol} = {values[name]:{spec}} {unit}", "fitted")
        for name, symbol, meaning, unit, spec in _CONSTANTS.itertuples()
        if name in calibration.cost.fitted + calibration.time.fitted
    ]
    forms = published_table(paper.STUDY, "reconstruction")
    return pd.concat([forms, pd.DataFrame(constants, columns=forms.columns)], ignore_index=True)


def literal_rows(calibration: Calibration) -> pd.DataFrame:
    """Table 1 from its variables as printed, with no fitted time constant and the best cost fit."""
    table = paper.numbers()
    counts = table[paper.LAYOUT].to_numpy()
    return pd.DataFrame(
        {
            "ID": table["id"],
            "Places": paper.GEOMETRY.capacity(*counts.T).round().astype(int),
            "Capacity allowed": paper.meets_capacity(counts).tolist(),
            "Time printed (s)": table[paper.TIME],
            "Time ours (s)": calibration.literal_time,
            "Cost printed (€)": table[paper.COST],
            "Cost ours (€)": calibration.readings[paper.LITERAL][0].values,
        }
    ).round(4)


def readings(calibration: Calibration) -> pd.DataFrame:
    """How well each reading of the counts can be made to fit."""
    counts = paper.numbers()[paper.LAYOUT].to_numpy()
    return pd.DataFrame(
        {
            "Counts": name,
            "Rows with an allowed capacity": paper.meets_capacity(
                paper.READINGS[name](counts)
            ).sum(),
            "Largest cost error (€)": cost.worst,
            "Largest time error (s)": time.worst,
        }
        for name, (cost, time) in calibration.readings.items()
    ).round(4)


def fit_steps(calibration: Calibration) -> pd.DataFrame:
    """Errors in the fit and on held-out rows, as constants are added."""

    def row(model: str, fit: Fit) -> dict:
        return {
            "Model": model,
            "Fitted": ", ".join(_CONSTANTS.symbol[list(fit.fitted)]),
            "Data points": fit.distinct,
            "Largest error": fit.worst,
            "Left out: median": float(np.median(np.abs(fit.held_out))),
            "Left out: largest": fit.worst_held_out,
        }

    return pd.DataFrame(
        [row("Cost (€)", fit) for fit in calibration.cost_steps]
        + [row("Time (s)", fit) for fit in calibration.time_steps]
        + [row(f"Time at top speed (s), ramp of {k}", fit) for k, fit in top_speed_fits().items()]
        + [row("Cost (€), with Eq. 11 as printed", calibration.eq11_as_printed)]
        + [row("Time (s), with round least drives", calibration.round_bounds)]
    ).round(4)


def rows_against_front(results: Results) -> pd.DataFrame:
    """Each printed row beside the cheapest layout that is at least as fast, at Table 1's height."""
    calibration, tall, table = results.calibration, results.tall_front, paper.numbers()
    times = calibration.time.values[:, None]
    costs = np.where(tall.time <= times + 1e-9, tall.cost, np.inf)
    best = tall.layouts[costs.argmin(axis=1)]
    places, printed = paper.GEOMETRY.capacity, table[list(paper.OBJECTIVES)].to_numpy()
    return pd.DataFrame(
        {
            "ID": table["id"],
            "Layout": [paper.layout_name(layout) for layout in calibration.layouts],
            "Time (s)": table[paper.TIME],
            "Cost (€)": table[paper.COST],
            "Dominated within Table 1": dominated(printed, printed).tolist(),
            "Cheapest layout as fast": [paper.layout_name(layout) for layout in best],
            "More places": places(*best.T) - places(*calibration.layouts.T),
            "Saving (€)": (calibration.cost.values - costs.min(axis=1)).round(6),
        }
    )


def _layout(design: Design) -> str:
    return paper.layout_name((design.columns, design.levels, design.aisles))


def _ends(front: ParetoFront) -> dict[str, Design]:
    return {"Cheapest": front.cheapest, "Fastest": front.fastest, "Least CO2": front.cleanest}


def extremes(front: ParetoFront) -> pd.DataFrame:
    """The best design for each objective."""
    return pd.DataFrame(
        {
            "Design": name,
            "Layout": _layout(each),
            "Travel (m/s, m/s²)": f"{each.travel.speed:.3g}, {each.travel.acceleration:.3g}",
            "Lift (m/s, m/s²)": f"{each.lift.speed:.3g}, {each.lift.acceleration:.3g}",
            "Places": each.capacity,
            "Pallets a day": int(each.throughput),
            "Cost (million €)": each.cost / 1e6,
            "Cycle time (s)": each.cycle_time,
            "CO2 (t/year)": each.co2 / 1e3,
        }
        for name, each in _ends(front).items()
    )


def all_designs(front: ParetoFront) -> pd.DataFrame:
    """The whole front, for download."""
    return pd.DataFrame(
        {
            "columns": each.columns,
            "levels": each.levels,
            "aisles": each.aisles,
            "travel_m_s": each.travel.speed,
            "travel_m_s2": each.travel.acceleration,
            "lift_m_s": each.lift.speed,
            "lift_m_s2": each.lift.acceleration,
            "places": each.capacity,
            "pallets_per_day": int(each.throughput),
            "cost_eur": round(each.cost),
            "cycle_time_s": round(each.cycle_time, 3),
            "co2_kg_per_year": round(each.co2, 2),
        }
        for each in front.designs
    )


def cost_items(front: ParetoFront) -> pd.DataFrame:
    """I1 to I15 for the best design of each objective, in thousands of euros."""
    given = front.scenario
    items = pd.DataFrame(
        {
            name: investments(each.columns, each.levels, each.aisles, given.geometry, given.prices)
            for name, each in _ends(front).items()
        }
    )
    items = items.rename({"machines": "cranes", "runners": "pallet trucks"})
    items.index = [f"I{number}, {name}" for number, name in enumerate(items.index, 1)]
    return (items / 1e3).rename_axis("Item").reset_index()


def formula_check(check: pd.DataFrame) -> pd.DataFrame:
    """Formula beside simulation. ``check`` comes from ``experiments.formula_check``."""
    headings = {
        "fill_grade": "Fill grade",
        "blocked": "Blocked",
        "blocked_simulated": "Blocked, sim.",
        "relocation": "Move aside (s)",
        "relocation_simulated": "Move aside, sim.",
        "time": "Dual cycle (s)",
        "time_simulated": "Dual cycle, sim.",
        "energy": "Energy (Wh)",
        "energy_simulated": "Energy, sim.",
    }
    return check[list(headings)].rename(columns=headings)


def runs(front: ParetoFront, evolutions: Iterable[Evolution]) -> pd.DataFrame:
    """How much of the exact front each run of NSGA-II found."""
    exact = set(map(tuple, front.objectives))
    return pd.DataFrame(
        {
            "Seed": str(run.seed),
            "Evaluations": run.evaluated,
            "Hypervolume, last population": front.hypervolume_share(run.final),
            "Hypervolume, all evaluated": front.hypervolume_share(run.archives[-1]),
            "Exact points found": len(exact & set(map(tuple, run.archives[-1]))),
            "Points kept that are not optimal": len(set(map(tuple, run.final)) - exact),
            "Run": number,
        }
        for number, run in enumerate(evolutions, 1)
    )


def by_fill_grade(fronts: Mapping[float, ParetoFront | None]) -> pd.DataFrame:
    """The ends of the front at each fill grade."""

    def ends(fill_grade: float, front: ParetoFront | None) -> dict:
        if front is None:
            return {"Cheapest layout": "none reaches the throughput"}
        cheapest = front.cheapest
        return {
            "Cheapest layout": _layout(cheapest),
            "Its cost per stored pallet (€)": cheapest.cost / (fill_grade * cheapest.capacity),
            "Its cycle time (s)": cheapest.cycle_time,
            "Fastest layout": _layout(front.fastest),
            "Least cycle time (s)": front.fastest.cycle_time,
            "Least CO2 (kg/year)": front.cleanest.co2,
        }

    return pd.DataFrame(
        {"Fill grade": f"{key:g}"} | ends(key, each) for key, each in fronts.items()
    )
