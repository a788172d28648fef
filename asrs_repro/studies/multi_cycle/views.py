"""The chapter's own tables: the cases, the searches, and what follows from the true optimum."""

import numpy as np
import pandas as pd
from scipy.optimize import minimize

from asrs_repro.models.multi_cycle import unit_volume_cycle
from asrs_repro.old_names import old_names
from asrs_repro.parameters.multi_cycle import Parameters
from asrs_repro.search.near_optimal_shapes import near_optimal_ranges
from asrs_repro.search.shape_in_bins import best_layouts
from asrs_repro.studies.multi_cycle import printed
from asrs_repro.studies.multi_cycle.curves import CURVES, as_digits, refit, worst_deviation
from asrs_repro.studies.multi_cycle.results import SCENARIOS, Check, Results, Search, true_optima
from asrs_repro.symbolic import multi_cycle as symbolic
from asrs_repro.symbolic import multi_cycle_latex as latex

SYMBOLS = {"tp": "$t_p$", "th": "$t_h$", "tv": "$t_v$", "e_mc": "$E(MC)$"}


def ramp_definitions() -> list[str]:
    """The terms R1, R2, ... of which every case of the aisle change is made, as LaTeX."""
    change = symbolic.aisle_change()
    return [
        f"R_{number} = {' '.join(latex.ramp_terms(change, at)).removeprefix('+ ')}"
        for number, at in enumerate(change.ramps, start=1)
    ]


def aisle_change_domains() -> pd.DataFrame:
    """Each case of the aisle change, its domain, and the terms that it adds up."""
    numbers = {at: number for number, at in enumerate(symbolic.aisle_change().ramps, start=1)}
    rows = [
        (
            case.number,
            f"${latex.cross_range(case)}$",
            f"${latex.height_range(case)}$",
            f"${' + '.join(f'R_{n}' for n in sorted(numbers[at] for at in case.active))}$",
        )
        for case in symbolic.aisle_change_cases()
    ]
    return pd.DataFrame(rows, columns=["Case", "Width", "Height", "$S$"])


def simulation_checks(single: list[Check], change: list[Check]) -> pd.DataFrame:
    """Every case's formula beside a simulation at a point of its domain."""
    groups = (
        ("E(SC)", symbolic.one_way_cases(), single),
        ("E(TB)", symbolic.aisle_change_cases(), change),
    )
    rows = [
        (
            *(name, case.number, *case.inside, check.formula, check.simulated.mean),
            check.simulated.errors_from(check.formula),
        )
        for name, cases, checks in groups
        for case, check in zip(cases, checks, strict=True)
    ]
    sides = [SYMBOLS[name] for name in printed.DIMENSIONS]
    columns = ["Time", "Case", *sides, "Formula", "Simulated", "Gap in standard errors"]
    return pd.DataFrame(rows, columns=columns)


def optima_table(results: Results, same_aisle: bool) -> pd.DataFrame:
    """The true optima in the layout of Tables 1 and 4."""
    return results.optima[same_aisle][list(SYMBOLS)].reset_index()


def search_summary(results: Results, searches: list[Search], with_printed: bool) -> pd.DataFrame:
    """How close each set of runs comes to the optimum, and if asked the printed tables."""
    rows = []
    for same_aisle, scenario in SCENARIOS.items():
        true = results.proven[same_aisle]
        for search in (each for each in searches if each.same_aisle == same_aisle):
            settings = search.found.settings
            name = f"genes up to {settings.gene_limit:g}"
            name += ", roulette favours short cycles" if settings.favour_short else ""
            cross, length = search.found.cross_time, search.found.length_time
            rows.append((scenario, name, *_gaps(cross, length, true, same_aisle)))
        if with_printed:
            item = printed.optima_item(same_aisle)
            table = printed.numbers(item)
            gaps = _gaps(
                table.tp.to_numpy(), 1 / (table.tp * table.tv).to_numpy(), true, same_aisle
            )
            rows.append((scenario, item.replace("table", "printed Table "), *gaps))
    measures = ("Extra time", "Error in a dimension")
    columns = [f"{measure}, {which} (%)" for measure in measures for which in ("median", "worst")]
    return pd.DataFrame(rows, columns=["Cycles in", "Search", *columns])


def _gaps(cross: np.ndarray, length: np.ndarray, true: pd.DataFrame, same: bool) -> list[float]:
    times = unit_volume_cycle(cross, length, true.index.to_numpy(), same)
    extra = 100 * (times / true.e_mc.to_numpy() - 1)
    shapes = np.stack([cross, length, 1 / (cross * length)], axis=-1)
    error = 100 * np.abs(shapes / true[list(printed.DIMENSIONS)].to_numpy() - 1).max(axis=-1)
    return [float(summary(gap)) for gap in (extra, error) for summary in (np.median, np.max)]


def refitted_equations() -> pd.DataFrame:
    """Eqs. 7 to 12 refitted to the printed optima, with digits enough to use."""
    rows = []
    for curve in CURVES:
        digits = as_digits(curve, refit(curve).coefficients)
        errors = (worst_deviation(curve, each) for each in (curve.coefficients, digits))
        rows.append((curve.label, SYMBOLS[curve.dimension], ", ".join(digits.values()), *errors))
    columns = ["Equation", "For", "Refitted coefficients, in the printed order"]
    return pd.DataFrame(rows, columns=[*columns, "Worst as printed (%)", "Worst refitted (%)"])


def near_optimal_table(parameters: Parameters) -> pd.DataFrame:
    """The range of each dimension among the shapes within the margin."""
    rows = []
    for same_aisle, scenario in SCENARIOS.items():
        best = true_optima([parameters.operations], same_aisle).iloc[0]
        margin = parameters.margin_percent / 100
        ranges = near_optimal_ranges(parameters.operations, same_aisle, margin)
        rows += [
            (scenario, SYMBOLS[name], low, best[name], high)
            for name, (low, high) in zip(printed.DIMENSIONS, ranges, strict=True)
        ]
    return pd.DataFrame(rows, columns=["Cycles in", "Dimension", "Least", "Optimum", "Greatest"])


def shuttle_times(max_shuttles: int) -> pd.DataFrame:
    """Time per operation with n full shuttles, in the best store and in the best for n = 1."""
    frames = []
    for same_aisle, scenario in SCENARIOS.items():
        true = true_optima(range(2, 2 * max_shuttles + 1, 2), same_aisle)
        k = true.index.to_numpy()
        kept = unit_volume_cycle(true.tp[2], true.th[2], k, same_aisle)
        columns = {"Cycles in": scenario, "Shuttles": k // 2}
        times = {"Store reshaped": true.e_mc.to_numpy() / k, "Store unchanged": kept / k}
        frames.append(pd.DataFrame(columns | times))
    return pd.concat(frames, ignore_index=True)


def store_layouts(parameters: Parameters) -> pd.DataFrame:
    """The best store for the capacity and speeds, in bins, metres and seconds."""
    sizes = np.array([parameters.aisle_pitch, parameters.bin_length, parameters.bin_height])
    speeds = (parameters.transfer_speed, parameters.travel_speed, parameters.lift_speed)
    steps = tuple(sizes / speeds)
    table: dict[str, list[str]] = {
        "Quantity": [
            *("Aisles", "Columns", "Levels", "Bins", "Width (m)", "Length (m)", "Height (m)"),
            *("Cycle time (s)", "Time per operation (s)"),
        ]
    }
    for same_aisle, scenario in SCENARIOS.items():
        layouts = best_layouts(parameters.capacity, steps, parameters.operations, same_aisle)
        for layout, kind, decimals in zip(layouts, ("ideal", "whole bins"), (2, 0), strict=True):
            counts = (layout.aisles, layout.columns, layout.levels)
            times = (layout.cycle_time, layout.cycle_time / parameters.operations)
            table[f"{scenario.capitalize()}, {kind}"] = [
                *(f"{count:.{decimals}f}" for count in counts),
                f"{layout.bins:.0f}",
                *(f"{value:.2f}" for value in (*(sizes * counts), *times)),
            ]
    return pd.DataFrame(table)


def curves_to_draw(same_aisle: bool) -> dict[str, dict[str, np.ndarray]]:
    """For each dimension, the refitted curve and the equation with its printed digits."""
    return {
        curve.dimension: {
            "least-squares refit": refit(curve).values,
            "equation as printed": curve.evaluate(curve.coefficients, refit(curve).k),
        }
        for curve in CURVES
        if curve.same_aisle == same_aisle
    }


def optimum_with_slip(k: int, same_aisle: bool) -> list[float]:
    """tp, th, tv and E(MC) at the optimum, if the last case of Eq. 2 is taken as printed."""

    def time(sides: np.ndarray) -> float:
        tp, th = sides
        return unit_volume_cycle(tp, th, k, same_aisle) - tp * (tp - th) * tp * th / 6

    last_case = {"type": "ineq", "fun": lambda sides: 1 / sides.prod() - sides.sum()}
    best = minimize(time, [1.2, 0.45], bounds=[(0.05, 8)] * 2, constraints=last_case, tol=1e-13)
    true = true_optima([k], same_aisle).loc[k, list(SYMBOLS)]
    return [*best.x, 1 / best.x.prod(), best.fun] if best.fun < true.e_mc else true.tolist()


__getattr__ = old_names("multi_cycle", "table4_guide")
