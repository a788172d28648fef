"""The usual heuristic for a rack's dimensions: optimise a continuous rack, then round."""

import math

import numpy as np
from scipy.optimize import minimize, minimize_scalar

from asrs_repro.models.continuous_cycles import continuous_cycle_time
from asrs_repro.models.rack_systems import FLOW_RACK, Design, RackSystem
from asrs_repro.search.capacity_band import Band, all_designs, no_design

Sides = tuple[float, float, float]


def relaxed_optimum(system: RackSystem, capacity: float) -> Sides:
    """The real H, V and M with the given product that give the shortest continuous cycle."""
    column, level = system.column_time, system.level_time
    if system.has_aisles:
        scale = math.cbrt(capacity * column * level * system.aisle_time / 2)

        def sides(logs: np.ndarray) -> Sides:
            columns, levels = scale * math.exp(logs[0]) / column, scale * math.exp(logs[1]) / level
            return columns, levels, capacity / (columns * levels)

        found = minimize(
            lambda logs: continuous_cycle_time(system, *sides(logs)) / scale,
            np.zeros(2),
            method="Nelder-Mead",
            options={"initial_simplex": [[0, 0], [-0.2, 0], [0, 0.3]], "xatol": 1e-8},
        )
        return sides(found.x)

    # At any depth the best face is square in time.
    def square(depth: float) -> Sides:
        span = math.sqrt(capacity / depth * column * level)
        return span / column, span / level, depth

    if system.kind != FLOW_RACK:
        return square(1)
    found = minimize_scalar(
        lambda log_depth: continuous_cycle_time(system, *square(math.exp(log_depth))),
        bounds=(-math.log(system.load_rate), math.log(capacity)),
        options={"xatol": 1e-10},
    )
    return square(math.exp(found.x))


def nearest_design(system: RackSystem, band: Band, sides: Sides) -> Design:
    """The feasible design nearest to real ``sides``, by the sum of squared relative changes."""
    designs = all_designs(system, band)
    if not designs.size:
        raise no_design(system, band)
    distances = ((designs / np.array(sides)[:, None] - 1) ** 2).sum(axis=0)
    nearest = designs[:, distances <= distances.min() * (1 + 1e-5)]
    return min(Design(*design) for design in nearest.T.tolist())


def round_each_side(system: RackSystem, sides: Sides) -> Design:
    """The nearest allowed value of each side, whatever capacity results."""
    return Design(
        *(
            max(allowed.start, allowed.step * round(side / allowed.step))
            for side, allowed in zip(sides, system.sides, strict=True)
        )
    )
