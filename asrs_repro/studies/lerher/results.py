"""Tables 1 and 3 recomputed, beside the exact times."""

from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd

from asrs_repro.ledger import published_table
from asrs_repro.models.approximations import constant_speed_times, lerher_times
from asrs_repro.models.cycle_times import cycle_times
from asrs_repro.models.kinematics import Crane
from asrs_repro.models.rack import Rack
from asrs_repro.models.simulation import simulate_cycles
from asrs_repro.parameters.lerher import Parameters
from asrs_repro.studies.lerher.geometry import Layout, layouts

KEYS = ["rack", "M", "condition"]
# Each column removes one more approximation, from the paper's model to the exact time.
ERROR_STEPS = {
    "Short length in the step": ("proposed_s", "full_length_s"),
    "Continuous cross aisle": ("full_length_s", "real_aisles_s"),
    "Uniform trip times": ("real_aisles_s", "true_trips_s"),
    "Hoist moves in transfer": ("true_trips_s", "hoist_down_s"),
    "Continuous face": ("hoist_down_s", "exact_s"),
}


@dataclass(frozen=True)
class Results:
    layouts: list[Layout]
    crane: Crane
    stop_search: pd.DataFrame
    stop: tuple[str, str]
    table1: pd.DataFrame
    cases: pd.DataFrame

    @property
    def error_split(self) -> pd.DataFrame:
        """The model's error by cause, in seconds. The causes add up to the total."""
        steps = {name: self.cases[a] - self.cases[b] for name, (a, b) in ERROR_STEPS.items()}
        return self.cases[KEYS].assign(**steps, Total=self.cases.proposed_s - self.cases.exact_s)


def run(parameters: Parameters) -> Results:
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
    cases = pd.DataFrame(
        _case(rack, rack.locations(stop), aisles, same_aisle, parameters, seed)
        for (rack, aisles, same_aisle), seed in zip(keys, seeds, strict=True)
    )
    for model in ("constant_speed", "proposed"):
        cases[f"{model}_percent"] = deviation(cases[f"{model}_s"], cases.simulation_s)
    return Results(racks, parameters.crane, search, stop, table1, cases)


def deviation(model: pd.Series, simulation: pd.Series) -> pd.Series:
    """Eq. 41."""
    return 100 * model / simulation - 100


def printed_cases() -> pd.DataFrame:
    """Table 3 as numbers."""
    table = published_table("lerher", "table3")
    return table.astype(dict.fromkeys(table.columns.drop(KEYS), float) | {"M": int})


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
    rack: Layout, grid: Rack, aisles: int, same_aisle: bool, parameters: Parameters, seed: int
) -> dict[str, object]:
    crane = parameters.crane
    system = (crane, aisles, rack.aisle_pitch, same_aisle)
    simulated = simulate_cycles(grid, *system, cycles=parameters.cycles, seed=seed)
    model = lerher_times(rack.face, *system)
    hoist_down = cycle_times(rack.face, *system)
    true_trips = lerher_times(rack.face, *system, uniform_trips=False)
    # Table 3's step from i = j to i ≠ j follows from the length L - s_x, and its level from L.
    short_between = lerher_times(rack.short_face, *system).between
    step = short_between - lerher_times(rack.short_face, crane).between
    return {
        "rack": rack.name,
        "M": aisles,
        "condition": "same_aisle" if same_aisle else "any_aisle",
        "simulation_s": simulated.dual,
        "standard_error_s": simulated.dual_error,
        "margin_s": simulated.interval()[1] - simulated.dual,
        "constant_speed_s": constant_speed_times(rack.short_face, *system).dual,
        "literal_s": lerher_times(rack.face, *system, width=rack.width(aisles)).dual,
        "proposed_s": model.single + lerher_times(rack.face, crane).between + step,
        "short_between_s": model.single + short_between,
        "full_length_s": model.dual,
        "real_aisles_s": hoist_down.single + model.between,
        "true_trips_s": hoist_down.single + true_trips.between,
        "hoist_down_s": hoist_down.dual,
        "exact_s": cycle_times(grid, *system).dual,
        "exact_distinct_s": cycle_times(grid, *system, distinct_cells=True).dual,
    }
