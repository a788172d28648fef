"""How a build fails. A build that succeeds is tested in tests/site."""

import shutil

import nbformat
import pytest

from asrs_repro import resources
from asrs_repro.catalog import NOTEBOOKS
from asrs_repro.publish import book
from asrs_repro.publish.destination import Destination
from asrs_repro.publish.execute import Run, read_notebook, run_notebooks


@pytest.fixture
def good_book(tmp_path):
    out = tmp_path / "out"
    Destination(out, "build").write({"html/index.html": b"the last good book"})
    return out


@pytest.fixture
def write_notebook(tmp_path, monkeypatch):
    monkeypatch.setattr(resources, "NOTEBOOKS", tmp_path)

    def write(name, *sources):
        cells = [nbformat.v4.new_code_cell(source) for source in sources]
        nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / f"{name}.ipynb")

    return write


@pytest.mark.parametrize(
    ("failure", "reason"),
    [
        ("1 / 0", "ZeroDivisionError: division by zero"),
        ("import os; os._exit(1)", "the kernel died"),
    ],
)
def test_a_failing_notebook_stops_the_build_and_is_named(
    cli, monkeypatch, good_book, write_notebook, tmp_path, failure, reason
):
    finished = tmp_path / "finished"
    write_notebook("broken", "x = 1", failure, "x = 2")
    write_notebook("slow", "import time; time.sleep(120)", f"open({str(finished)!r}, 'w')")
    monkeypatch.setattr(book, "NOTEBOOKS", ("broken", "slow"))
    code, _, errors = cli("build", "--out", good_book)
    assert (code, errors) == (1, f"Error: notebook broken failed in cell 2: {reason}\n")
    assert not finished.exists()
    assert (good_book / "html" / "index.html").read_bytes() == b"the last good book"


def test_a_warning_fails_the_book(cli, monkeypatch, good_book, tmp_path):
    prose = shutil.copytree(
        resources.BOOK, tmp_path / "book", ignore=shutil.ignore_patterns("_build")
    )
    with (prose / "index.md").open("a") as page:
        page.write("\n[A dead link](nowhere.md)\n")
    stored = {name: Run(name, read_notebook(name), 0) for name in NOTEBOOKS}
    monkeypatch.setattr(resources, "BOOK", prose)
    monkeypatch.setattr(book, "run_notebooks", lambda names: stored)
    code, _, errors = cli("build", "--out", good_book)
    assert code == 1
    assert "nowhere.md" in errors
    assert (good_book / "html" / "index.html").read_bytes() == b"the last good book"


def test_a_run_shows_current_data_and_two_runs_are_identical(write_notebook, tmp_path):
    value = tmp_path / "value"
    write_notebook("reader", f"print(open({str(value)!r}).read())")
    runs = []
    for text in ("old", "new", "new"):
        value.write_text(text)
        runs.append(run_notebooks(["reader"])["reader"].notebook)
    assert [run.cells[0].outputs[0].text for run in runs] == ["old\n", "new\n", "new\n"]
    assert runs[1] == runs[2]
