import gc
import shutil
import signal
import subprocess

import nbformat
import pytest
from hypothesis import settings

from asrs_repro import resources
from asrs_repro.cli import main
from asrs_repro.terminal import INTERRUPTIONS

# The libraries fill the heap with objects that never die, and each collection walks them all.
gc.set_threshold(100_000, 50, 100)
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A notebook's cells share one worker, and so do the tests that share a study's results."""
    for item in items:
        if item.path.suffix == ".ipynb" or item.path.parent.name in ("studies", "display"):
            item.add_marker(pytest.mark.xdist_group(item.path.stem))


@pytest.fixture
def cli(capsys):
    """Run the command line in this process. Gives the exit code, the output and the errors."""

    def run(*arguments):
        code, handlers = 0, {number: signal.getsignal(number) for number in INTERRUPTIONS}
        try:
            main([str(argument) for argument in arguments])
        except SystemExit as exit_:
            code = exit_.code
        finally:
            for number, handler in handlers.items():
                signal.signal(number, handler)
        return code, *capsys.readouterr()

    return run


@pytest.fixture
def data(tmp_path, monkeypatch):
    """A copy of ``data/`` that the package reads instead."""
    copy = shutil.copytree(resources.DATA, tmp_path / "data")
    monkeypatch.setattr(resources, "DATA", copy)
    return copy


@pytest.fixture
def write_notebook(tmp_path, monkeypatch):
    """Write a notebook of code cells, which the package reads in place of the book's.

    An empty first cell stands for the parameters.
    """
    (folder := tmp_path / "notebooks").mkdir()
    monkeypatch.setattr(resources, "NOTEBOOKS", folder)

    def write(name, *sources):
        cells = [nbformat.v4.new_code_cell(source) for source in sources]
        cells[0].metadata.tags = ["parameters"] if sources[0] == "" else []
        nbformat.write(nbformat.v4.new_notebook(cells=cells), folder / f"{name}.ipynb")

    return write


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """The files of the work tree, as a fresh clone would have them."""
    copy = tmp_path_factory.mktemp("checkout") / "asrs-repro"
    command = ["git", "ls-files", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.check_output(command, cwd=resources.ROOT, text=True).splitlines():
        (copy / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(resources.ROOT / name, copy / name)
    return copy
