import numpy as np
import pytest

import asrs_repro as ar
from asrs_repro.ledger.published import published_table
from asrs_repro.models.stream import Stream

CRANE = ar.Crane(ar.Drive(3, 0.5), ar.Drive(0.8, 0.8), ar.Drive(0.6, 0.4))
FACE = ar.Rack(60, 18)
PAPERS = ("bozer_white", "lerher", "multi_cycle")


def triple(times):
    return times.single, times.between, times.dual


def test_reference_cycles():
    assert ar.paper_times(FACE, CRANE, "lerher", 4, 4.1).dual == pytest.approx(91.913, abs=5e-4)
    assert ar.paper_times(FACE, CRANE, "bozer_white").dual == pytest.approx(38.362, abs=5e-4)


@pytest.mark.parametrize("paper", PAPERS)
def test_in_one_aisle_a_paper_is_exact_for_the_crane_that_it_assumes(paper):
    assumed = CRANE if paper == "lerher" else CRANE.at_constant_speed()
    exact = triple(ar.cycle_times(FACE, assumed))
    assert triple(ar.paper_times(FACE, CRANE, paper)) == pytest.approx(exact)
    grid = ar.Rack.from_grid([1, 60], [0, 18])
    assert triple(ar.paper_times(grid, CRANE, paper)) == pytest.approx(exact)


@pytest.mark.parametrize("same_aisle", [True, False])
@pytest.mark.parametrize(("height", "aisles"), [(18, 2), (18, 4), (60, 3)])
def test_the_multi_cycle_model_equals_random_stops_in_a_box(height, aisles, same_aisle):
    sides = np.array([(aisles - 1) * 4.1 / 0.6, 60 / 3, height / 0.8])
    across, along, up = sides[:, None, None] * Stream(0).random((3, 2, 100_000))
    floor = abs(along[0] - along[1]) if same_aisle else along.sum(0) + abs(across[0] - across[1])
    single, between = 2 * np.maximum(across + along, up), np.maximum(floor, abs(up[0] - up[1]))
    times = ar.paper_times(ar.Rack(60, height), CRANE, "multi_cycle", aisles, 4.1, same_aisle)
    for ours, drawn in ((times.single, single), (times.between, between)):
        assert ours == pytest.approx(drawn.mean(), abs=4 * drawn.std() / np.sqrt(drawn.size))
    assert times.dual == pytest.approx(times.single + times.between)


@pytest.mark.parametrize(("table", "same_aisle"), [("table1", True), ("table4", False)])
def test_the_multi_cycle_model_gives_its_papers_dual_cycle(table, same_aisle):
    row = published_table("multi_cycle", table).astype(float).set_index("k").loc[2]
    in_seconds, rack = ar.Crane(*[ar.Drive(1)] * 3), ar.Rack(row.th, row.tv)
    times = ar.paper_times(rack, in_seconds, "multi_cycle", 5, row.tp / 4, same_aisle)
    assert times.dual == pytest.approx(row.e_mc, abs=1e-3)


@pytest.mark.parametrize("paper", PAPERS)
@pytest.mark.parametrize(
    "bad",
    [
        {"paper": "Lerher"},
        {"rack": None},
        {"rack": ar.Rack.from_grid([1, 2], [-1, 1])},
        {"rack": ar.Rack.from_grid([1, 2], [0])},
        {"crane": 3},
        {"aisles": 1.5},
        {"aisle_pitch": -1},
        {"same_aisle": "no"},
    ],
)
def test_a_bad_argument_is_named(paper, bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        ar.paper_times(**{"rack": FACE, "crane": CRANE, "paper": paper} | bad)


def test_bozer_and_white_are_refused_for_several_aisles():
    with pytest.raises(ValueError, match="aisles must be 1 for Bozer and White"):
        ar.paper_times(FACE, CRANE, "bozer_white", 4, 4.1)
