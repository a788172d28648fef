"""Programs, files and notebooks from release 0.1.0 (commit 39bcb9f) still work."""

import io
import json
import pkgutil
import warnings
from pathlib import Path

import pandas as pd
import pytest

import asrs_repro as ar
from asrs_repro import resources
from asrs_repro.parameters import parameters_of
from asrs_repro.parameters.request import requested_parameters
from asrs_repro.publish import outputs
from asrs_repro.publish.execute import read_notebook, run_notebooks
from tests.release import offer

FOLDER = Path(__file__).parent / "v0_1_0"
RELEASED = json.loads((FOLDER / "offer.json").read_text(encoding="utf-8"))
NOTEBOOKS = list(RELEASED["parameters"])


def test_a_released_call_still_binds():
    for name, released in RELEASED["signatures"].items():
        today = offer.signature(pkgutil.resolve_name(name))
        by_position = [argument for argument in released if "POSITIONAL" in argument]
        assert today[: len(by_position)] == by_position, name
        assert set(released) <= set(today), name
        required = [new for new in today if new not in released and len(new.split()) < 3]
        assert required == [], name


def test_flags():
    today = offer.flags()
    assert all(set(flags) <= set(today[name]) for name, flags in RELEASED["flags"].items())


def test_parameters_keep_their_names_and_order():
    for notebook, names in RELEASED["parameters"].items():
        assert [name for name in parameters_of(notebook).model_fields if name in names] == names


def test_your_warehouse_keeps_its_defaults():
    today = parameters_of("your_warehouse")().model_dump()
    assert RELEASED["your_warehouse"].items() <= today.items()


def test_the_ledger_keeps_its_columns_and_ids():
    ledger = ar.claims()
    assert list(ledger.columns[:10]) == RELEASED["columns"]
    assert set((FOLDER / "claim_ids.txt").read_text().split()) - set(ledger.id) == set()


def test_the_names_that_saved_notebooks_use_exist():
    for name in RELEASED["names"]:
        pkgutil.resolve_name(name)
    assert "asrs_repro.studies.lerher.views.readings" in RELEASED["names"]


@pytest.mark.parametrize("call", RELEASED["results"])
def test_a_released_call_keeps_its_result(call):
    with warnings.catch_warnings(action="ignore"):
        today = offer.result(call)
    for field, value in RELEASED["results"][call].items():
        assert today[field] == (pytest.approx(value, 1e-7) if isinstance(value, float) else value)


@pytest.mark.parametrize("file", sorted(FOLDER.glob("*/*.yaml")), ids=lambda file: file.name)
def test_a_stored_parameter_file_opens(file):
    assert requested_parameters(file.stem, [file], []).changed


def assert_same_files(released, today):
    assert set(released) - set(today) == set()
    assert [file for file, header in released.items() if not today[file].startswith(header)] == []


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_run_writes_the_released_files_and_columns(name):
    assert_same_files(RELEASED["files"][name], offer.output_files(name, read_notebook(name)))


@pytest.mark.parametrize("file", sorted(FOLDER.glob("*.csv")), ids=lambda file: file.name)
def test_your_warehouse_keeps_its_results(file):
    content = outputs.downloads("your_warehouse", read_notebook("your_warehouse"))[file.name]
    released = pd.read_csv(file)
    today = pd.read_csv(io.BytesIO(content)).loc[released.index, released.columns]
    pd.testing.assert_frame_equal(today, released, rtol=1e-7)


@pytest.mark.release
@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_stored_parameter_file_gives_the_released_files_and_columns(name):
    today = offer.files_of_a_run(name, FOLDER / "inputs" / f"{name}.yaml")
    assert_same_files(RELEASED["files_on_other_inputs"][name], today)


@pytest.mark.release
@pytest.mark.parametrize("inputs", ["files", "files_on_other_inputs"])
@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_saved_notebook_runs(name, inputs, monkeypatch):
    monkeypatch.setattr(resources, "NOTEBOOKS", FOLDER / "notebooks")
    values = {}
    if inputs == "files_on_other_inputs":
        given = requested_parameters(name, [FOLDER / "inputs" / f"{name}.yaml"], [])
        values = given.model_dump(include=set(RELEASED["parameters"][name]))
    notebook = run_notebooks([name], values)[name].notebook
    assert_same_files(RELEASED[inputs][name], offer.output_files(name, notebook))
