"""Programs, files and notebooks of 0.1.0 (39bcb9f), 0.2.0 (8015419) and 0.3.0 (e122a69) work."""

import io
import json
import pkgutil
import warnings
from pathlib import Path

import nbformat
import pandas as pd
import pytest

import asrs_repro as ar
from asrs_repro import resources
from asrs_repro.ledger import store
from asrs_repro.parameters import parameters_of
from asrs_repro.parameters.request import requested_parameters
from asrs_repro.publish import outputs
from asrs_repro.publish.execute import read_notebook, run_notebooks
from tests.release import offer

HERE = Path(__file__).parent
OFFERS = {
    path.parent.name: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted(HERE.glob("v*/offer.json"))
}
SAVED = [(release, name) for release, offered in OFFERS.items() for name in offered["parameters"]]
RESULTS = [
    pytest.param(call, result, id=f"{release}-{call}")
    for release, offered in OFFERS.items()
    for call, result in offered["results"].items()
]
each_release = pytest.mark.parametrize("release", OFFERS)
each_notebook = pytest.mark.parametrize(("release", "name"), SAVED)


def short(file):
    return file.relative_to(HERE).as_posix()


@each_release
def test_a_released_call_still_binds(release):
    for name, released in OFFERS[release]["signatures"].items():
        today = offer.signature(pkgutil.resolve_name(name))
        by_position = [argument for argument in released if "POSITIONAL" in argument]
        assert today[: len(by_position)] == by_position, name
        assert set(released) <= set(today), name
        required = [new for new in today if new not in released and offer.is_required(new)]
        assert required == [], name


@each_release
def test_flags(release):
    today = offer.flags()
    assert all(set(flags) <= set(today[name]) for name, flags in OFFERS[release]["flags"].items())


@each_release
def test_parameters_keep_their_names_and_order(release):
    for notebook, names in OFFERS[release]["parameters"].items():
        assert [name for name in parameters_of(notebook).model_fields if name in names] == names


@each_release
def test_your_warehouse_keeps_its_defaults(release):
    today = parameters_of("your_warehouse")().model_dump()
    assert OFFERS[release]["your_warehouse"].items() <= today.items()


@each_release
def test_the_ledger_keeps_its_columns_and_ids(release):
    tables = {"claims": OFFERS[release]["columns"]} | OFFERS[release].get("tables", {})
    for table, columns in tables.items():
        assert list(store.stored(table).columns[: len(columns)]) == columns
    released = (HERE / release / "claim_ids.txt").read_text().split()
    assert set(released) - {*ar.claims().id, *ar.conclusions().id} == set()


@each_release
def test_the_names_that_saved_notebooks_use_exist(release):
    saved = (nbformat.read(path, 4) for path in (HERE / release).glob("notebooks/*.ipynb"))
    for name in set(OFFERS[release]["names"]).union(*map(offer.names_used, saved)):
        pkgutil.resolve_name(name)


def test_a_name_is_followed_through_an_alias():
    code = "from asrs_repro.studies import lerher as study\nv, n = study.views, 1\nv.readings"
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    assert "asrs_repro.studies.lerher.views.readings" in offer.names_used(notebook)


@pytest.mark.parametrize(("call", "released"), RESULTS)
def test_a_released_call_keeps_its_result(call, released):
    with warnings.catch_warnings(action="ignore"):
        today = offer.result(call)
    for field, value in released.items():
        assert today[field] == (pytest.approx(value, 1e-7) if isinstance(value, float) else value)


@pytest.mark.parametrize("file", sorted(HERE.glob("v*/*/*.yaml")), ids=short)
def test_a_stored_parameter_file_opens(file):
    notebook = next(name for name in OFFERS["v0_1_0"]["parameters"] if is_for(file, name))
    assert requested_parameters(notebook, [file], []).changed


def is_for(file, notebook):
    return file.stem in (notebook, f"{notebook}_bins", f"{notebook}_feet", f"{notebook}_waits")


def assert_same_files(released, today):
    assert set(released) - set(today) == set()
    assert [file for file, header in released.items() if not today[file].startswith(header)] == []


@each_notebook
def test_a_run_writes_the_released_files_and_columns(release, name):
    today = offer.output_files(name, read_notebook(name))
    assert_same_files(OFFERS[release]["files"][name], today)


@pytest.mark.parametrize(("release", "name"), [s for s in SAVED if "exhibits" in OFFERS[s[0]]])
def test_an_exhibit_keeps_its_anchor_and_its_number(release, name):
    assert OFFERS[release]["exhibits"][name].items() <= offer.exhibits(read_notebook(name)).items()


def test_your_warehouse_keeps_its_results():
    run = run_notebooks(["your_warehouse"])["your_warehouse"]
    files, tables = outputs.downloads(run.name, run.notebook), sorted(HERE.glob("v*/*.csv"))
    assert {file.parent.name for file in tables} == set(OFFERS)
    for file in tables:
        released = pd.read_csv(file)
        today = pd.read_csv(io.BytesIO(files[file.name])).loc[released.index, released.columns]
        pd.testing.assert_frame_equal(today, released, rtol=1e-7, obj=short(file))


@pytest.mark.release
@each_notebook
def test_a_stored_parameter_file_gives_the_released_files_and_columns(release, name):
    today = offer.files_of_a_run(name, HERE / release / "inputs" / f"{name}.yaml")
    assert_same_files(OFFERS[release]["files_on_other_inputs"][name], today)


@pytest.mark.release
@pytest.mark.parametrize("inputs", ["files", "files_on_other_inputs"])
@each_notebook
def test_a_saved_notebook_runs(release, name, inputs, monkeypatch):
    monkeypatch.setattr(resources, "NOTEBOOKS", HERE / release / "notebooks")
    values = {}
    if inputs == "files_on_other_inputs":
        given = requested_parameters(name, [HERE / release / "inputs" / f"{name}.yaml"], [])
        values = given.model_dump(include=set(OFFERS[release]["parameters"][name]))
    notebook = run_notebooks([name], values)[name].notebook
    assert_same_files(OFFERS[release][inputs][name], offer.output_files(name, notebook))
