"""The chapter's tables on the design model."""

from collections.abc import Iterable, Mapping

import pandas as pd

from asrs_repro.models.double_deep import investments
from asrs_repro.search.nsga2 import Evolution
from asrs_repro.search.pareto_designs import Design, ParetoFront
from asrs_repro.studies.rajkovic.paper import layout_name


def _layout(design: Design) -> str:
    return layout_name((design.columns, design.levels, design.aisles))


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
