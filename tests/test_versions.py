"""One ledger from the oldest packages allowed, and from the newest on a newer Python."""

import os
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import pytest

from asrs_repro import resources
from asrs_repro.catalog import STUDIES

pytestmark = pytest.mark.versions


def newest_python():
    """The newest interpreter that starts, from the PATH and from pyenv's folder."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    for minor in range(30, sys.version_info.minor, -1):
        in_pyenv = sorted(pyenv.glob(f"versions/3.{minor}.*[0-9]/bin/python"), reverse=True)
        for python in filter(None, (shutil.which(f"python3.{minor}"), *in_pyenv)):
            if subprocess.run([python, "-c", ""], capture_output=True).returncode == 0:
                return python
    warnings.warn("No second Python was found: the newest packages run on this one.", stacklevel=1)
    return sys.executable


def run(*command, cwd):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=900)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.mark.parametrize("resolution", ["lowest-direct", "highest"])
def test_the_ledger_is_the_same_and_a_notebook_runs(resolution, tmp_path):
    python = newest_python() if resolution == "highest" else sys.executable
    uv, environment = (sys.executable, "-m", "uv"), tmp_path / "environment"
    run(*uv, "venv", "--python", python, environment, cwd=tmp_path)
    options = ("--python", environment, "--resolution", resolution)
    run(*uv, "pip", "install", *options, resources.ROOT, cwd=tmp_path)
    command = environment / "bin" / "asrs-repro"
    assert run(command, "verify", cwd=tmp_path).count(" 0 moved") == len(STUDIES)
    run(command, "run", "your_warehouse", "-p", "length", "280ft", "--out", "out", cwd=tmp_path)
