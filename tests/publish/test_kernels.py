import os
import subprocess
import sys

import nbformat
import pytest

from asrs_repro import resources
from asrs_repro.publish.execute import run_notebooks


@pytest.fixture
def printed(tmp_path, monkeypatch):
    monkeypatch.setattr(resources, "NOTEBOOKS", tmp_path)

    def run(code):
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
        nbformat.write(notebook, tmp_path / "probe.ipynb")
        return run_notebooks(["probe"])["probe"].notebook.cells[0].outputs[0].text

    return run


def test_a_kernel_gets_todays_environment_and_nothing_of_an_earlier_kernel(printed, monkeypatch):
    code = "import os\nprint(os.getenv('PROBE'), hasattr(os, 'mark'), end='')\nos.mark = 1"
    assert printed(code) == "None False"
    monkeypatch.setenv("PROBE", "set")
    assert printed(code) == "set False"


def test_a_kernel_that_dies_while_starting_is_quoted(tmp_path):
    (tmp_path / "ipykernel.py").write_text("raise MemoryError('none left')")
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(resources.ROOT)])}
    command = [sys.executable, "-m", "asrs_repro", "run", "primer", "--out", tmp_path / "out"]
    result = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (
        1,
        "Error: notebook primer failed to start: the kernel died (exit code 1); "
        "its last message: MemoryError: none left\n",
    )
