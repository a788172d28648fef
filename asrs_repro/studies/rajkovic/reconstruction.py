"""The paper's cost and time models as far as they can be rebuilt. Open constants are arguments."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from asrs_repro.models.double_deep import Geometry, Prices, investments
from asrs_repro.studies.rajkovic import printed as paper

Constants = Mapping[str, float]

_RACK = paper.STATED["rack"]
# What each constant is while it is not fitted. Every length is a sum of stated ones.
COST_DEFAULTS = {
    "fixed_sum": 0.0,
    "end_length": paper.GEOMETRY.end_length - _RACK["a3"],
    "aisle_width": paper.STATED["machine"]["WRD"],
    "beam_length": paper.GEOMETRY.beam_length,
    "rack_depth": 2 * (_RACK["Lpal"] + _RACK["b3"]),
    # Eq. 11 prints the places Q, but its price is per compartment, and Table 1 follows the price.
    "assemblies_per_place": 1 / paper.GEOMETRY.capacity(1, 1, 1),
}
FREE_COSTS = ("fixed_sum", "end_length", "aisle_width", "beam_length")
LEAST_DRIVES = tuple(f"least_{name}" for name in paper.DRIVES[:4])
TIME_DEFAULTS = dict.fromkeys(("added_time", *LEAST_DRIVES, "fork_distance"), 0.0)
TOP_DRIVES = paper.numbers()[paper.DRIVES].max().to_numpy()

# The share of ramp time (v/a) taken from the axis that needs longer, at shape factor b.
RAMP_SHARES = {
    "both axes by $b$": lambda b: 1 - b / 2,
    "both axes equally": lambda b: 0.5,
    "the axis that sets $T$": lambda b: 1.0,
}
RAMP = next(iter(RAMP_SHARES))


class Timing(NamedTuple):
    """The fixed seconds of a single and a dual cycle, and the share of dual cycles."""

    single: float = paper.STATED["machine"]["t01"]
    dual: float = paper.STATED["machine"]["t02"]
    dual_share: float = paper.DUAL_SHARE


_STATED_TIMING = Timing()


def geometry(constants: Constants) -> Geometry:
    """The stated geometry with the lengths among ``constants``."""
    lengths: dict[str, Any] = {k: v for k, v in constants.items() if hasattr(paper.GEOMETRY, k)}
    return replace(paper.GEOMETRY, **lengths)


def printed_fire_safety(layouts: NDArray) -> NDArray:
    """I9 by Eq. 12, which has no factor R."""
    return layouts[:, 0] * layouts[:, 1] * 3 * 2 * paper.PRICES.fire_safety


def cost_per_place(
    layouts: NDArray,
    constants: Constants,
    omit: tuple[str, ...] = (),
    prices: Prices = paper.PRICES,
) -> NDArray:
    """Euros per pallet place. One fixed sum stands for land and vehicles (I1, I11, I12)."""
    shape = geometry(constants)
    columns, levels, aisles = layouts.T
    items = investments(columns, levels, aisles, shape, prices)
    items |= {"land": constants["fixed_sum"], "runners": 0, "forklifts": 0}
    items["fire safety"] = printed_fire_safety(layouts)
    items["assembly"] *= constants["assemblies_per_place"]
    total = sum(euros for name, euros in items.items() if name not in omit)
    return total / shape.capacity(columns, levels, aisles)


def decode_drives(drives: NDArray, constants: Constants) -> NDArray:
    """Rows of (Vx, ax, Vy, ay, Vz), moved from the scale 0..top to least..top."""
    least = np.array([*(constants[name] for name in LEAST_DRIVES), 0.0])
    return least + (TOP_DRIVES - least) * drives / TOP_DRIVES


def cycle_time(
    layouts: NDArray,
    drives: NDArray,
    constants: Constants,
    ramp: str = RAMP,
    timing: Timing = _STATED_TIMING,
) -> NDArray:
    """Mean seconds per cycle on a continuous rack, if every move reaches top speed."""
    vx, ax, vy, ay, vz = decode_drives(drives, constants).T
    along = paper.GEOMETRY.rack_length(layouts[:, 0]) / vx
    up = paper.GEOMETRY.rack_height(layouts[:, 1]) / vy
    longer = np.maximum(along, up)
    b = np.minimum(along, up) / longer
    share = RAMP_SHARES[ramp](b)
    x_share = np.where(along >= up, share, 1 - share)
    ramp_time = x_share * vx / ax + (1 - x_share) * vy / ay
    single = timing.single + 2 * ramp_time + longer * (1 + b**2 / 3)
    dual = timing.dual + 3 * ramp_time + longer * (4 / 3 + b**2 / 2 - b**3 / 30)
    mean = (1 - timing.dual_share) * single + timing.dual_share * dual
    return mean + constants["added_time"] + constants["fork_distance"] / vz
