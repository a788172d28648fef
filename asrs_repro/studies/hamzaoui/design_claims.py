"""Tables 1 to 3 as printed, and the claims on their optimal designs."""

from collections.abc import Iterator

import pandas as pd

from asrs_repro.ledger import Claim, Kind, Place, judge_statement, published_table
from asrs_repro.models.discrete_cycles import cycle_time
from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, MULTI_AISLE, Design, RackSystem
from asrs_repro.search.capacity_band import Band
from asrs_repro.search.optimal_rack import OptimalRack
from asrs_repro.studies.hamzaoui.readings import AISLE_TIME, DESIGN_TABLES, STILL_RACKS, STUDY
from asrs_repro.studies.hamzaoui.results import Instance, Results

_ASSUMPTIONS = {FLOW_RACK: (), MULTI_AISLE: (AISLE_TIME,), MOBILE_RACK: (AISLE_TIME, STILL_RACKS)}


def design_column(system: RackSystem) -> str:
    """The ledger's name for a machine's column of Tables 1 to 3."""
    return f"design_{system.column_time:g}_{system.level_time:g}"


def beside(printed: Design, system: RackSystem, optimum: OptimalRack) -> tuple[str, bool, str]:
    """Our optimum as text, whether the printed design is among our optima, and a note."""
    note = f"Cycle time {optimum.cycle_time:.4f} s"
    if printed not in optimum.ties:
        slower = f"against {cycle_time(system, printed):.4f} s for the printed design"
        return str(optimum.design), False, f"{note}, {slower}"
    if len(optimum.ties) == 1:
        return str(optimum.design), True, note
    tie = f"{' and '.join(map(str, optimum.ties))} tie, and the printed design is one"
    return f"{optimum.design} (tie)", True, f"{note}; {tie}"


def printed_designs(results: Results) -> Iterator[tuple[Design, Instance]]:
    """Each printed design, with our solution of the same problem."""
    for kind, table in DESIGN_TABLES.items():
        solved = results.instances[kind]
        ours = {(i.band, i.system.column_time, i.system.level_time): i for i in solved}
        for row in published_table(STUDY, f"{table}_designs").apply(pd.to_numeric).itertuples():
            band = Band.around(row.size, row.tolerance_percent)
            yield Design(row.H, row.V, row.M), ours[band, row.t_h, row.t_v]


def design_claims(results: Results) -> Iterator[Claim]:
    for printed, found in printed_designs(results):
        kind = found.system.kind
        place = Place(STUDY, DESIGN_TABLES[kind], f"N{found.size}", design_column(found.system))
        ours, holds, note = beside(printed, found.system, found.optimum)
        basis = _ASSUMPTIONS[kind]
        yield judge_statement(
            place, str(printed), ours, holds, assumptions=basis, note=note, kind=Kind.RESULT
        )


def printed_timings() -> pd.DataFrame:
    """The authors' seconds as numbers, by ``kind`` and ``size``. A printed dash is NaN."""
    tables = [
        published_table(STUDY, f"{table}_timings").apply(pd.to_numeric).assign(kind=kind)
        for kind, table in DESIGN_TABLES.items()
    ]
    return pd.concat(tables, ignore_index=True)
