import subprocess
import sys
from pathlib import Path

import pytest

from asrs_repro import resources
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.parameters.request import requested_parameters
from asrs_repro.studies import cunkas
from asrs_repro.studies.cunkas import tables

QUICK = {"runs": 2, "population": 20, "generations": 5, "extra_racks": 6, "extra_runs": 1}
BINS = """Aisle,Side,Bay,Level,Status
A1,L,1,1,Available
A1,R,1,1,Available
A1,L,1,2,Occupied
A1,R,1,2,Occupied
A1,L,3,1,Reserved
A1,R,3,1,Occupied
A1,L,3,2,Available
A1,R,3,2,Occupied
A2,L,2,1,Available
"""


@pytest.fixture
def values(tmp_path):
    (path := tmp_path / "bins.csv").write_text(BINS, encoding="utf-8")
    layout = {"rack_file": str(path), "rack_aisle": "a1", "bay_width": 1.4, "level_height": 5.6}
    return QUICK | layout | {"first_retrieval": [3 * 1.4, 0], "second_retrieval": [4.2, 5.6]}


def test_both_loads_go_to_one_position_and_a_retrieval_faces_a_free_bin(values):
    results = cunkas.run(Parameters.checked(values))
    best = tables.best_cycles(results).iloc[0]
    # The stores lie on a side of the right triangle of 4.2, 5.6 and 7 m.
    assert best["Length (m)"] == pytest.approx(16.8)
    assert best["Bins"] == (
        "side L, bay 1, level 1; side R, bay 1, level 1; "
        "side R, bay 3, level 1; side R, bay 3, level 2"
    )
    assert results.protocol["length_m"].tolist() == pytest.approx([16.8] * 4)
    assert results.protocol["occupancy_percent"].tolist() == pytest.approx([100 * 4 / 7] * 4)
    drawn = [task.empty.tolist() for task in results.scenarios[0].data_sets[0].racks[1:]]
    assert all(len(empty) == 3 and [4.2, 5.6, 1] not in empty for empty in drawn)
    assert any([4.2, 5.6, 0] in empty for empty in drawn)


def test_both_retrievals_come_from_a_position_that_is_full_on_both_sides(values):
    both = dict.fromkeys(("first_retrieval", "second_retrieval"), (1.4, 5.6))
    best = tables.best_cycles(cunkas.run(Parameters.checked(values | both))).iloc[0]
    assert best["Length (m)"] == pytest.approx(1.4 + 5.6 + (1.4**2 + 5.6**2) ** 0.5)
    assert best["Bins"].endswith("side L, bay 1, level 2; side R, bay 1, level 2")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rack_aisle": None}, "needs rack_aisle .one of 'A1', 'A2'"),
        ({"level_height": None}, "needs level_height"),
        ({"bay_width": 0}, "bay_width: must be"),
        ({"first_retrieval": [4.2, 5.6]}, "second_retrieval: repeats"),
        ({"first_retrieval": [1.4, 0]}, r"is empty \(side L, bay 1, level 1\) and empty \(side R"),
        ({"first_retrieval": [3, 1]}, "not in rack_file, where x = bay × bay_width"),
        (dict.fromkeys(("rack_file", "first_retrieval", "second_retrieval")), "rack_aisle needs"),
    ],
)
def test_parameters_name_what_a_bin_list_lacks(values, change, message):
    with pytest.raises(ValueError, match=message):
        Parameters.checked(values | change)


def test_a_cycle_of_no_length_is_refused(values):
    Path(values["rack_file"]).write_text(BINS + "A1,L,0,1,full\nA1,R,0,1,full", encoding="utf-8")
    with pytest.raises(ValueError, match="both retrievals lie at the I/O point"):
        Parameters.checked(values | {"first_retrieval": [0, 0], "second_retrieval": [0, 0]})


def test_the_example_retrieves_the_bins_that_its_comments_name():
    example = requested_parameters("cunkas", [resources.EXAMPLES / "cunkas_bins.yaml"], [])
    rack, retrievals = example.own_rack()
    names = [rack.names[cell] for cell in retrievals]
    assert names == ["side L, bay 9, level 4", "side R, bay 11, level 2"]


def test_a_spreadsheet_error_exits_2_with_its_line(tmp_path):
    (rack := tmp_path / "rack.csv").write_text("x,y,state\n#N/A,0,empty\n", encoding="utf-8")
    command = [Path(sys.executable).with_name("asrs-repro"), "run", "cunkas", "-p", "rack_file"]
    result = subprocess.run([*command, rack, "--out", tmp_path], capture_output=True, text=True)
    assert result.returncode == 2
    assert "line 2: the column 'x' holds the spreadsheet error #N/A" in result.stderr
