"""A reader's settings change nothing of ours, and we change none of theirs."""

import inspect
import os
import pkgutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import matplotlib as mpl
import nbformat

from asrs_repro.display import figures, show
from asrs_repro.display.figures import drawings

RC_FILE = Path(__file__).parents[1] / "readers_matplotlibrc"


def test_a_figure_ignores_the_readers_style_and_leaves_it_alone(monkeypatch):
    shown = []
    monkeypatch.setattr(show, "display", lambda data, **_: shown.append(data.get("image/png")))
    show.figure(drawings.aisle_plan(2), "", "")
    with mpl.rc_context(fname=RC_FILE):
        before = repr(mpl.rcParams)
        show.figure(drawings.aisle_plan(2), "", "")
        assert repr(mpl.rcParams) == before
    assert shown[0] == shown[2]


def test_every_figure_is_drawn_in_the_books_style():
    for found in pkgutil.walk_packages(figures.__path__, f"{figures.__name__}."):
        for name, draw in inspect.getmembers(import_module(found.name), inspect.isfunction):
            if draw.__annotations__.get("return") is mpl.figure.Figure and name[0] != "_":
                assert hasattr(draw, "__wrapped__"), f"{found.name}.{name}"


def test_a_report_shows_nothing_of_a_home_that_cannot_be_written(tmp_path):
    (tmp_path / "file").touch()
    kept = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    settings = {"HOME": str(tmp_path / "file" / "home"), "MATPLOTLIBRC": str(RC_FILE)}
    command = [sys.executable, "-m", "asrs_repro", "run", "primer", "--out", tmp_path / "out"]
    result = subprocess.run(command, env=kept | settings, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")
    notebook = nbformat.read(tmp_path / "out" / "primer.ipynb", as_version=4)
    assert [
        o for c in notebook.cells for o in c.get("outputs", []) if o.get("name") == "stderr"
    ] == []
