"""Tables 1 and 3 recomputed, beside the exact times."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from asrs_repro.ledger import SecondOpinion
from asrs_repro.models.approximations import constant_speed_times, lerher_times
from asrs_repro.models.cycle_times import cycle_times
from asrs_repro.models.distributions import between_points, expected_maximum, sum_of_two_uniform
from asrs_repro.models.kinematics import Crane
from asrs_repro.models.rack import Rack, transfer_times
from asrs_repro.models.simulation import simulate_cycles
from asrs_repro.parameters.lerher import Parameters
from asrs_repro.studies.lerher.geometry import Layout, layouts
from asrs_repro.studies.lerher.printed import KEYS, deviation, printed_cases

# Each column removes one more approximation, from the paper's model to the exact time.
ERROR_STEPS = {
    "Short length in the step": ("proposed_s", "full_length_s"),
    "Continuous cross aisle": ("full_length_s", "real_aisles_s"),
    "Uniform trip times": ("real_aisles_s", "true_trips_s"),
    "Hoist moves in transfer": ("true_trips_s", "hoist_down_s"),
    "Continuous face": ("hoist_down_s", "exact_s"),
}

# From L, H, M, the aisles' pitch and whether a cycle keeps to one aisle: E(SC) and E(TB).
Times = Callable[[float, float, int, float, bool], tuple[float, float]]


class Model(NamedTuple):
    """The two models of Table 3, as a notebook has them."""

    proposed: Times
    constant_speed: Times


@dataclass(frozen=True)
class Results:
    """``cases`` has the notebook's model, if one was given, and ``packages`` the package's."""

    layouts: list[Layout]
    crane: Crane
    stop_search: pd.DataFrame
    stop: tuple[str, str]
    table1: pd.DataFrame
    cases: pd.DataFrame
    packages: pd.DataFrame
    second_opinion: SecondOpinion

    @property
    def unedited(self) -> "Results":
        return replace(self, cases=self.packages)

    @property
    def error_split(self) -> pd.DataFrame:
        """The model's error by cause, in seconds. The causes add up to the total."""
        steps = {name: self.cases[a] - self.cases[b] for name, (a, b) in ERROR_STEPS.items()}
        return self.cases[KEYS].assign(**steps, Total=self.cases.proposed_s - self.cases.exact_s)


def run(parameters: Parameters, model: Model | None = None) -> Results:
    racks = layouts(parameters)
    search = stop_search()
    stop = (search["along"].iloc[0], search["up"].iloc[0])
    counts = range(1, parameters.aisles + 1)
    table1 = pd.DataFrame(
        {"rack": rack.name, "L_m": rack.face.length, "H_m": rack.face.height}
        | {f"W{aisles}_m": rack.width(aisles) for aisles in counts}
        for rack in racks
    )
    keys = list(product(racks, counts, (True, False)))
    seeds = np.random.SeedSequence(parameters.seed).generate_state(len(keys)).tolist()
    rows: list[dict[str, object]] = []
    for (rack, aisles, same), seed in zip(keys, seeds, strict=True):
        row = _case(rack, stop, aisles, same, parameters, seed) if same or aisles > 1 else rows[-1]
        condition = "same_aisle" if same else "any_aisle"
        rows.append(row | {"rack": rack.name, "M": aisles, "condition": condition})
    cases = packages = _with_deviations(pd.DataFrame(rows))
    opinion = SecondOpinion()
    if model:
        own = pd.DataFrame(_by_model(model, *key) for key in keys)
        cases = _with_deviations(packages.assign(**own))
        opinion = SecondOpinion.of(own, packages[own.columns])
    return Results(racks, parameters.crane, search, stop, table1, cases, packages, opinion)


def _with_deviations(cases: pd.DataFrame) -> pd.DataFrame:
    names = ("constant_speed", "proposed")
    return cases.assign(
        **{f"{name}_percent": deviation(cases[f"{name}_s"], cases.simulation_s) for name in names}
    )


def _by_model(model: Model, rack: Layout, aisles: int, same: bool) -> dict[str, float]:
    def times(formula: Times, face: Rack, same_aisle: bool) -> tuple[float, float]:
        return formula(face.length, face.height, aisles, rack.aisle_pitch, same_aisle)

    single, between = times(model.proposed, rack.face, same)
    step = sum(times(model.proposed, rack.short_face, same))
    step -= sum(times(model.proposed, rack.short_face, True))
    return {
        "single_s": single,
        "full_length_s": single + between,
        "proposed_s": sum(times(model.proposed, rack.face, True)) + step,
        "constant_speed_s": sum(times(model.constant_speed, rack.short_face, same)),
    }


def stop_search() -> pd.DataFrame:
    """Each stop point, best first, by its distance from the printed one-aisle simulations.

    The values for several aisles take no part, so they remain a test of the choice.
    """
    paper = Parameters()
    racks = layouts(paper)
    printed = printed_cases().query("M == 1").groupby("rack").simulation_s.first()
    rows = []
    for stop, (x, y) in racks[0].stop_points().items():
        exact = {
            rack.name: cycle_times(rack.locations(stop), paper.crane, distinct_cells=True).dual
            for rack in racks
        }
        gap = deviation(pd.Series(exact), printed).abs().max()
        rows.append({"along": stop[0], "up": stop[1], "x": x, "y": y, "gap": gap})
    return pd.DataFrame(rows).sort_values("gap", kind="stable", ignore_index=True)


def _case(
    rack: Layout, stop: tuple[str, str], aisles: int, same: bool, parameters: Parameters, seed: int
) -> dict[str, object]:
    crane, grid = parameters.crane, rack.locations(stop)
    system = (crane, aisles, rack.aisle_pitch, same)
    simulated = simulate_cycles(grid, *system, cycles=parameters.cycles, seed=seed)
    model, short = lerher_times(rack.face, *system), lerher_times(rack.short_face, *system)
    wide = lerher_times(rack.face, *system, width=rack.width(aisles))
    hoist_down = cycle_times(rack.face, *system)
    true_trips = lerher_times(rack.face, *system, uniform_trips=False)
    # Table 3's step from i = j to i ≠ j follows from the length L - s_x, and its level from L.
    level = lerher_times(rack.face, crane).between - lerher_times(rack.short_face, crane).between
    visited = (crane, 1 if same else aisles, rack.aisle_pitch)
    as_printed = model.single + level + _between_as_printed(rack.short_face, *visited)
    exact, as_published = cycle_times(grid, *system), _between_as_printed(rack.face, *visited)
    return {
        "simulation_s": simulated.dual,
        "standard_error_s": simulated.dual_error,
        "margin_s": simulated.interval()[1] - simulated.dual,
        "constant_speed_s": constant_speed_times(rack.short_face, *system).dual,
        "published_s": wide.single + as_published,
        "width_only_s": model.single + as_published,
        "literal_s": wide.dual,
        "proposed_s": model.single + level + short.between,
        "printed_transfer_s": as_printed,
        "short_between_s": model.single + short.between,
        "short_s": short.dual,
        "full_length_s": model.dual,
        "real_aisles_s": hoist_down.single + model.between,
        "true_trips_s": hoist_down.single + true_trips.between,
        "hoist_down_s": hoist_down.dual,
        "exact_s": exact.dual,
        "exact_distinct_s": cycle_times(grid, *system, distinct_cells=True).dual,
        "no_acceleration_s": cycle_times(grid, crane.at_constant_speed(), *system[1:]).dual,
        "single_s": model.single,
        "published_single_s": wide.single,
        "exact_single_s": exact.single,
    }


def _between_as_printed(face: Rack, crane: Crane, aisles: int, pitch: float) -> float:
    """Eq. 37 with the paper's A(i, j) = |a(i) - a(j)|, in place of the time from stop to stop."""
    arrivals = transfer_times(face, crane, aisles, pitch)
    waits, pairs = np.unique(np.abs(arrivals[:, None] - arrivals).round(9), return_counts=True)
    trips = sum_of_two_uniform(float(crane.travel.time(face.length)))
    along = [between_points(crane.travel, face.length), *map(trips.delayed, waits[1:])]
    up = between_points(crane.lift, face.height)
    return float(np.average([expected_maximum(each, up) for each in along], weights=pairs))
