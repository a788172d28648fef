import io
import json

import numpy as np
import pandas as pd
import pytest
import yaml

import asrs_repro as ar
from asrs_repro import resources
from asrs_repro.parameters import parameters_of, which_model
from asrs_repro.publish import outputs
from asrs_repro.publish.execute import read_notebook

CRANE = ar.Crane(ar.Drive(3, 0.5), ar.Drive(0.8, 0.8), ar.Drive(0.6, 0.4))


@pytest.fixture(scope="module")
def model():
    namespace = {}
    for cell in read_notebook("which_model").cells:
        if outputs.has_tag(cell, "model"):
            exec(cell.source, namespace)
    return namespace


def table(notebook, name):
    files = outputs.downloads(notebook, read_notebook(notebook))
    return pd.read_csv(io.BytesIO(files[f"{notebook}-{name}.csv"]))


@pytest.mark.parametrize("height", [3, 16, 40])
def test_the_ramp_term_is_the_slope_of_the_exact_time(model, height):
    rack, ramps = ar.Rack(60, height), (2e-3, 5e-4)
    crane = ar.Crane(ar.Drive(3, 3 / ramps[0]), ar.Drive(0.8, 0.8 / ramps[1]))
    times, exact = model["formulas"](rack, crane), ar.cycle_times(rack, crane).dual
    steady = times["Bozer and White"]
    assert times["Ramp formula"] - steady == pytest.approx(exact - steady, rel=1e-3)


def test_the_answer_is_set_against_the_mean_over_all_pairs_of_cells():
    x, y = np.meshgrid(np.arange(60) + 0.5, 1.2 * (np.arange(10) + 0.5))
    exact = ar.cycle_times(ar.Rack.from_grid(x[0], y[:, 0]), CRANE, 3, 4.1).dual
    answer = table("which_model", "answer").set_index("Formula")
    assert np.allclose(answer["Dual cycle (s)"] / (1 + answer["Error (%)"] / 100), exact)
    lerher = ar.paper_times(ar.Rack(60, 12), CRANE, "lerher", 3, 4.1).dual
    assert answer.loc["Lerher", "Dual cycle (s)"] == pytest.approx(lerher)
    assert f"{exact:.1f}" in json.dumps(read_notebook("your_warehouse"))


def test_the_rules_are_tested_on_a_thousand_warehouses_and_their_misses_counted():
    sample, rules = table("which_model", "warehouses"), table("which_model", "rules")
    assert len(sample) >= 1000
    shared = sample[(sample["M"] > 1) & sample["same"]]["Lerher"]
    row = rules.set_index("Aisles served").loc["several, same aisle"]
    assert (row["Tested"], row["Misses"]) == (len(shared), (shared.abs() > 5).sum())


def test_a_file_for_the_planner_opens_and_says_what_is_ignored():
    for path in resources.EXAMPLES.glob("*.yaml"):
        values = yaml.safe_load(path.read_text(encoding="utf-8"))
        if values.keys() <= parameters_of("your_warehouse").model_fields.keys():
            planned = parameters_of("your_warehouse").checked(values)
            counts = planned.column_count, planned.level_count
            assert which_model.Parameters.checked(values).counts == counts
    assert "ignores depth" in which_model.Parameters.checked({"depth": 2}).warnings[0]
    with pytest.raises(ValueError, match="levels is 9, but height holds 10"):
        which_model.Parameters.checked({"levels": 9, "height": 12})
