"""Fit the open constants to Table 1, and test each fit on rows that it has not seen."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from asrs_repro.studies.rajkovic import printed as paper
from asrs_repro.studies.rajkovic import reconstruction
from asrs_repro.studies.rajkovic.reconstruction import COST_DEFAULTS, TIME_DEFAULTS, Constants

# Rounding the constants keeps a solver's last digits out of the ledger.
_DIGITS = 6
HALF_DIGIT = 0.005
_SCALES = {"fixed_sum": 1e6}
ROUND_BOUNDS = {"least_Vx": 0.2, "least_ax": 0.5, "least_Vy": 0.5, "least_ay": 0.5}
LATE_ITEMS = ("forklifts", "machines", "conveyor", "software")  # I12 to I15


@dataclass(frozen=True)
class Fit:
    """A least-squares fit. Errors are ours less printed, for each row of Table 1.

    ``held_out`` errors come from fits that left out the row and any row with the same inputs.
    ``without`` has the constants of those fits.
    """

    fitted: tuple[str, ...]
    constants: Constants
    values: NDArray
    errors: NDArray
    held_out: NDArray
    distinct: int
    without: tuple[Constants, ...] = ()

    @property
    def worst(self) -> float:
        return float(np.abs(self.errors).max())

    @property
    def worst_held_out(self) -> float:
        return float(np.abs(self.held_out).max())


@dataclass(frozen=True)
class Calibration:
    """Fits with ever more constants on the decoded layouts, and fits on other readings."""

    layouts: NDArray
    cost_steps: tuple[Fit, ...]
    time_steps: tuple[Fit, ...]
    readings: dict[str, tuple[Fit, Fit]]  # cost and time, with all constants
    literal_time: NDArray  # from the variables as printed, with nothing fitted
    short_sum: Fit  # cost without I12 to I15
    eq11_as_printed: Fit  # cost with assembly paid for each place
    round_bounds: Fit  # time with the drives' least values set, not fitted
    time_rounding: NDArray  # how far the rounding of a row's printed drives can move its time

    @property
    def cost(self) -> Fit:
        return self.cost_steps[0]

    @property
    def time(self) -> Fit:
        return self.time_steps[-1]


def fit(
    model: Callable[[Constants], NDArray],
    defaults: Constants,
    names: Sequence[str],
    inputs: NDArray,
    target: NDArray,
    hold_out: bool = True,
) -> Fit:
    """Fit the constants in ``names``, none below zero. Rows with equal ``inputs`` count once."""
    _, rows, group = np.unique(inputs, axis=0, return_index=True, return_inverse=True)
    group = group.ravel()  # NumPy 2.0.0 gives it a second axis
    scales = np.array([_SCALES.get(name, 1.0) for name in names])

    def constants(point: NDArray) -> Constants:
        return {**defaults, **dict(zip(names, (point * scales).tolist(), strict=True))}

    def solve(used: NDArray, start: NDArray) -> NDArray:
        return least_squares(
            lambda point: (model(constants(point)) - target)[used],
            start,
            jac="3-point",
            method="trf",  # "dogbox" can stall at a bound
            bounds=(0, np.inf),
            **dict.fromkeys(("xtol", "ftol", "gtol"), 1e-13),
        ).x

    best = solve(rows, np.array([defaults[name] or 0.1 for name in names]))
    held_out = np.full(len(target), np.nan)
    without: tuple[Constants, ...] = ()
    if hold_out:
        others = [solve(np.delete(rows, index), best) for index in range(len(rows))]
        without = tuple(constants(others[index].round(_DIGITS)) for index in group)
        held_out = np.array([model(each)[row] for row, each in enumerate(without)]) - target
    final = constants(best.round(_DIGITS))
    values = model(final)
    return Fit(tuple(names), final, values, values - target, held_out, len(rows), without)


@cache
def calibrate() -> Calibration:
    """All fits. They depend on the paper alone."""
    table = paper.numbers()
    counts, drives = table[paper.LAYOUT].to_numpy(), table[paper.DRIVES].to_numpy()
    costs, times = table[paper.COST].to_numpy(), table[paper.TIME].to_numpy()
    cost_names, time_names = list(reconstruction.FREE_COSTS), list(TIME_DEFAULTS)

    def fit_cost(layouts: NDArray, size: int, hold_out: bool, omit: tuple[str, ...] = ()) -> Fit:
        model = partial(reconstruction.cost_per_place, layouts, omit=omit)
        return fit(model, COST_DEFAULTS, cost_names[:size], layouts, costs, hold_out)

    def fit_time(layouts: NDArray, size: int, hold_out: bool) -> Fit:
        model = partial(reconstruction.cycle_time, layouts, drives)
        return fit(model, TIME_DEFAULTS, time_names[:size], np.c_[layouts, drives], times, hold_out)

    decoded = paper.decode(counts)
    all_cost, all_time = len(cost_names), len(time_names)
    time_steps = tuple(fit_time(decoded, size, True) for size in (all_time - 1, all_time))
    cost_steps = tuple(fit_cost(decoded, size, True) for size in range(1, all_cost + 1))
    readings = {
        name: (fit_cost(read(counts), all_cost, False), fit_time(read(counts), all_time, False))
        for name, read in paper.PLAIN_READINGS.items()
    }
    return Calibration(
        layouts=decoded,
        cost_steps=cost_steps,
        time_steps=time_steps,
        readings=readings | {paper.DECODED: (cost_steps[-1], time_steps[-1])},
        literal_time=reconstruction.cycle_time(counts, drives, TIME_DEFAULTS),
        short_sum=fit_cost(decoded, all_cost, False, LATE_ITEMS),
        eq11_as_printed=fit(
            partial(reconstruction.cost_per_place, decoded),
            COST_DEFAULTS | {"assemblies_per_place": 1},
            *(["fixed_sum"], decoded, costs),
        ),
        round_bounds=fit(
            partial(reconstruction.cycle_time, decoded, drives),
            TIME_DEFAULTS | ROUND_BOUNDS,
            *(["added_time", "fork_distance"], np.c_[decoded, drives], times),
        ),
        time_rounding=_drive_rounding(decoded, drives, time_steps[-1]),
    )


def _drive_rounding(layouts: NDArray, drives: NDArray, time: Fit) -> NDArray:
    """The sum over a row's drives of what half a printed digit does to its time."""
    shifts = [
        reconstruction.cycle_time(layouts, drives - step, time.constants) - time.values
        for step in HALF_DIGIT * np.eye(drives.shape[1])
    ]
    return np.abs(shifts).sum(axis=0)


def at_top_speed() -> NDArray:
    """Which rows print every drive at its highest value."""
    return (paper.numbers()[paper.DRIVES].to_numpy() == reconstruction.TOP_DRIVES).all(axis=1)


@cache
def top_speed_fits() -> dict[str, Fit]:
    """For each way to mix the ramp times: one constant, fitted to the rows at top speed."""
    table = paper.numbers()[at_top_speed()]
    layouts = paper.decode(table[paper.LAYOUT].to_numpy())

    def fit_ramp(ramp: str) -> Fit:
        model = partial(reconstruction.cycle_time, layouts, reconstruction.TOP_DRIVES, ramp=ramp)
        return fit(model, TIME_DEFAULTS, ["added_time"], layouts, table[paper.TIME].to_numpy())

    return {ramp: fit_ramp(ramp) for ramp in reconstruction.RAMP_SHARES}


@cache
def co2_curve(reading: str, with_aisles: bool = False) -> Fit:
    """A smooth curve through the printed CO2, to which no reading of the counts was fitted."""
    table = paper.numbers()
    layouts = paper.READINGS[reading](table[paper.LAYOUT].to_numpy())
    columns, levels, aisles = layouts.T
    terms = {"base": 1, "columns": -columns, "square": columns**2, "levels": -levels}
    terms |= {"aisles": aisles} if with_aisles else {}

    def model(constants: Constants) -> NDArray:
        return np.asarray(sum(constants[name] * term for name, term in terms.items()))

    start, hold_out = dict.fromkeys(terms, 0.0), reading == paper.DECODED and not with_aisles
    return fit(model, start, list(terms), layouts, table[paper.CO2].to_numpy(), hold_out)
