"""The exact front of cost and time under the calibrated model."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from numpy.typing import NDArray

from asrs_repro.models.double_deep.performance import feasible_layouts
from asrs_repro.search.pareto_designs import non_dominated
from asrs_repro.studies.rajkovic import printed as paper
from asrs_repro.studies.rajkovic import reconstruction
from asrs_repro.studies.rajkovic.calibration import Calibration

DRIVE_STEPS = 4


@dataclass(frozen=True)
class CalibratedFront:
    """Every feasible layout at its quickest drives. ``front`` indexes them, cheapest first."""

    layouts: NDArray
    cost: NDArray
    time: NDArray
    front: NDArray
    all_at_top_speed: bool


def calibrated_front(
    calibration: Calibration, max_height: float, decodable: bool = False
) -> CalibratedFront:
    """Enumerate the layouts within the stated limits, but for ``max_height``.

    With ``decodable``, only those that ``paper.decode`` can give. Cost does not depend on the
    drives, so each layout takes its quickest from a grid. One crane meets the throughput.
    """
    limits = replace(paper.LIMITS, height=(paper.LIMITS.height[0], max_height))
    geometry = reconstruction.geometry(calibration.cost.constants)
    layouts = feasible_layouts(paper.CAPACITY, geometry, limits)
    layouts = layouts[paper.meets_capacity(layouts)]
    if decodable:
        columns, levels, aisles = layouts.T
        fewest = aisles == paper.fewest_aisles(columns, levels)
        layouts = layouts[fewest & (columns <= paper.COLUMN_SCALE)]
    shares = np.arange(DRIVE_STEPS, 0, -1) / DRIVE_STEPS
    grid = np.array([(*four, 1.0) for four in product(shares, repeat=4)])
    times = np.array(
        [
            reconstruction.cycle_time(layouts, drives, calibration.time.constants)
            for drives in grid * reconstruction.TOP_DRIVES
        ]
    )
    cost = reconstruction.cost_per_place(layouts, calibration.cost.constants)
    time = times.min(axis=0)
    front = non_dominated(np.column_stack([cost, time]))
    return CalibratedFront(layouts, cost, time, front, not times.argmin(axis=0)[front].any())


def dominated(objectives: NDArray, others: NDArray) -> NDArray:
    """For each row of ``objectives``, whether a row of ``others`` dominates it."""
    gaps = (others[None] - objectives[:, None]).round(9)
    return ((gaps <= 0).all(axis=2) & (gaps < 0).any(axis=2)).any(axis=1)
